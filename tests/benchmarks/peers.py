"""The benchmark's problems, solved by other programs in the way that their users would."""

import numpy as np
import openseespy.opensees as ops
import sympy
from anastruct import SystemElements
from scipy.linalg import eigh
from sympy.core.cache import clear_cache
from sympy.physics.continuum_mechanics.beam import Beam


def _static_analysis():
    ops.system("BandSPD")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    ops.analyze(1)


def _new_model(freedoms):
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", freedoms)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)


def opensees_frequencies(ratio):
    """The classic cantilever in ten stepped elements; OpenSees has no tapered mass matrix."""
    _new_model(3)
    ops.geomTransf("Linear", 1)
    for node in range(11):
        ops.node(node, 0.07 * node, 0.0)
        ops.fix(node, 1, *[int(node == 0)] * 2)
    for element in range(10):
        depth = 0.05 * (1 + (ratio - 1) * (element + 0.5) / 10)
        area = 0.02 * depth
        section = area, 200e9, area * depth**2 / 12
        ops.element(
            "elasticBeamColumn",
            element,
            element,
            element + 1,
            *section,
            1,
            "-mass",
            7851.4 * area,
            "-cMass",
        )
    # At this size its dense solver is several times faster than its default, ARPACK.
    return np.sqrt(ops.eigen("-fullGenLapack", 5))


def opensees_truss(joints, bars, loads, probe):
    """Joints are (x, y), bars (start, end, A) and loads (joint, fy); supports are at the ends."""
    _new_model(2)
    ops.uniaxialMaterial("Elastic", 1, 200e9)
    for tag, point in enumerate(joints):
        ops.node(tag, *point)
    ops.fix(0, 1, 1)
    ops.fix(len(joints) // 2, 0, 1)
    for tag, bar in enumerate(bars):
        ops.element("Truss", tag, *bar, 1)
    for joint, force in loads:
        ops.load(joint, 0.0, force)
    _static_analysis()
    return ops.nodeDisp(probe, 2)


def _classic_elements(span, rising, falling):
    """The ends and load ordinates of five elements, given the two ordinates at the peak."""
    ordinates = [(rising * i / 3, rising * (i + 1) / 3) for i in range(3)]
    ordinates += [(falling, falling / 2), (falling / 2, 0.0)]
    return [(span * i / 5, span * (i + 1) / 5, *pair) for i, pair in enumerate(ordinates)]


def opensees_beam(span, rising, falling):
    """The classic beam's deflection at its four inner stations."""
    _new_model(3)
    ops.geomTransf("Linear", 1)
    ops.node(0, 0.0, 0.0)
    for tag, (_, x, start, end) in enumerate(_classic_elements(span, rising, falling)):
        ops.node(tag + 1, x, 0.0)
        ops.element("elasticBeamColumn", tag, tag, tag + 1, 1.0, 1.0, 1000.0, 1)
        ops.eleLoad("-ele", tag, "-type", "-beamUniform", -start, 0.0, 0.0, 1.0, -end, 0.0)
    ops.fix(0, 1, 1, 0)
    ops.fix(5, 0, 1, 0)
    _static_analysis()
    return [-ops.nodeDisp(node, 2) for node in range(1, 5)]


def anastruct_beam(span, rising, falling):
    system = SystemElements(EI=1000.0, mesh=3)
    for a, b, start, end in _classic_elements(span, rising, falling):
        system.q_load([-start, -end], system.add_element([[a, 0], [b, 0]]))
    system.add_support_hinged(1)
    system.add_support_roll(6)
    system.solve(naked=True)
    return np.abs(system.system_displacement_vector[4:15:3])


def eigh_critical_load(ratio):
    """A pinned column of unit length in six divisions, with I falling linearly from 1."""
    rigidity = 1 + (ratio - 1) * np.arange(1, 6) / 6
    stencil = 2 * np.eye(5) - np.eye(5, k=1) - np.eye(5, k=-1)
    return 36 * eigh(stencil, np.diag(1 / rigidity), eigvals_only=True)[0]


def sympy_beam():
    """The classic beam's slopes and deflections at its stations, times EI, in kN and m."""
    clear_cache()
    left, right = sympy.symbols("R1 R2")
    beam = Beam(5, 1, 1)
    for load in ((left, 0, -1), (right, 5, -1), (1, 0, 1), (sympy.Rational(-5, 2), 3, 1)):
        beam.apply_load(*load)
    beam.bc_deflection = [(0, 0), (5, 0)]
    beam.solve_for_reaction_loads(left, right)
    return [
        [curve.subs(beam.variable, x) for x in range(6)]
        for curve in (beam.slope(), beam.deflection())
    ]
