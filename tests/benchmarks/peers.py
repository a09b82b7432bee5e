"""The benchmark's problems, solved by other programs in their fastest ordinary set-ups."""

import os

import numpy as np
import openseespy.opensees as ops
import sympy
from sympy.core.cache import clear_cache
from sympy.physics.continuum_mechanics.beam import Beam

E, DENSITY = 200e9, 7851.4
_COWPER = 13 / 15.3  # κ of a rectangle, with Poisson's ratio 0.3
ops.logFile(os.devnull, "-noEcho")  # its advice would break into the table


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


def _stepped_sections(ratio, elements=10):
    """A and I at the middle of each of the classic cantilever's elements."""
    depths = (0.05 * (1 + (ratio - 1) * (tag + 0.5) / elements) for tag in range(elements))
    return [(0.02 * depth, 0.02 * depth**3 / 12) for depth in depths]


def _cantilever_nodes(elements=10):
    """Each is held along the axis, which leaves only the freedoms of bending."""
    _new_model(3)
    ops.geomTransf("Linear", 1)
    for node in range(elements + 1):
        ops.node(node, 0.7 * node / elements, 0.0)
        ops.fix(node, 1, *[int(node == 0)] * 2)


def _frequencies():
    # At this size its dense solver is several times faster than its default, ARPACK.
    ops.wipeAnalysis()
    return np.sqrt(ops.eigen("-fullGenLapack", 5))


def opensees_frequencies(ratios):
    """In stepped elements, since OpenSees has no tapered mass matrix. The model is kept."""
    _cantilever_nodes()
    for tag in range(10):
        ops.element("elasticBeamColumn", tag, tag, tag + 1, 1.0, E, 1.0, 1, "-mass", 1.0, "-cMass")
        for offset, name in enumerate(("A", "I", "rho")):
            ops.parameter(3 * tag + offset, "element", tag, name)
    for ratio in ratios:
        for tag, (A, I) in enumerate(_stepped_sections(ratio)):
            ops.updateParameter(3 * tag, A)
            ops.updateParameter(3 * tag + 1, I)
            ops.updateParameter(3 * tag + 2, DENSITY * A)
        yield _frequencies()


def opensees_timoshenko_frequencies(ratios, elements=10):
    """The nodes are kept. This element's mass is no parameter, so the elements are made again."""
    _cantilever_nodes(elements)
    for case, ratio in enumerate(ratios):
        for tag, (A, I) in enumerate(_stepped_sections(ratio, elements)):
            if case:
                ops.remove("element", tag)
            section = E, E / 2.6, A, I, A * _COWPER
            mass = "-mass", DENSITY * A, "-cMass"
            ops.element("ElasticTimoshenkoBeam", tag, tag, tag + 1, *section, 1, *mass)
        yield _frequencies()


def opensees_truss(joints, bars, loads, probe):
    """Joints are (x, y), bars (start, end, A) and loads (joint, fy); supports are at the ends."""
    _new_model(2)
    ops.uniaxialMaterial("Elastic", 1, E)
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


def opensees_areas(areas, joints, bars, loads, probe):
    """Of the first bar. The model is kept."""
    opensees_truss(joints, bars, loads, probe)
    ops.parameter(1, "element", 0, "A")
    for area in areas:
        ops.updateParameter(1, area)
        ops.analyze(1)
        yield ops.nodeDisp(probe, 2)


def opensees_heights(heights, joint, joints, bars, loads, probe):
    """A bar keeps its old direction when its joint moves, so that joint's bars are made again."""
    opensees_truss(joints, bars, loads, probe)
    moved = [(tag, bar) for tag, bar in enumerate(bars) if joint in bar[:2]]
    for height in heights:
        ops.reset()
        ops.setNodeCoord(joint, 2, height)
        for tag, bar in moved:
            ops.remove("element", tag)
            ops.element("Truss", tag, *bar, 1)
        ops.analyze(1)
        yield ops.nodeDisp(probe, 2)


def _load_classic_beam(rising):
    ordinates = [(rising * i / 3, rising * (i + 1) / 3) for i in range(3)]
    for tag, (start, end) in enumerate([*ordinates, (3000.0, 1500.0), (1500.0, 0.0)]):
        ops.eleLoad("-ele", tag, "-type", "-beamUniform", -start, 0.0, 0.0, 1.0, -end, 0.0)


def _classic_beam():
    """In five elements, to give the deflection at its four inner stations."""
    _new_model(3)
    ops.geomTransf("Linear", 1)
    ops.node(0, 0.0, 0.0)
    for tag in range(5):
        ops.node(tag + 1, tag + 1.0, 0.0)
        ops.element("elasticBeamColumn", tag, tag, tag + 1, 1.0, 1.0, 1000.0, 1)
    _load_classic_beam(3000.0)
    ops.fix(0, 1, 1, 0)
    ops.fix(5, 0, 1, 0)


def _deflections():
    ops.analyze(1)
    return [-ops.nodeDisp(node, 2) for node in range(1, 5)]


def opensees_spans(spans):
    """The model is kept, and its nodes move."""
    _classic_beam()
    _static_analysis()
    for node in range(1, 6):
        ops.parameter(node, "node", node, "coord", 1)
    for span in spans:
        for node in range(1, 6):
            ops.updateParameter(node, span * node / 5)
        yield _deflections()


def opensees_ordinates(ordinates):
    """The model is kept, and its loads are replaced."""
    _classic_beam()
    _static_analysis()
    for rising in ordinates:
        ops.remove("loadPattern", 1)
        ops.pattern("Plain", 1, 1)
        _load_classic_beam(rising)
        yield _deflections()


def eigvalsh_critical_loads(ratios):
    """A pinned column of unit length in six divisions, with I falling linearly from 1."""
    root = np.sqrt(1 + (ratios[:, None] - 1) * np.arange(1, 6) / 6)
    stencil = 2 * np.eye(5) - np.eye(5, k=1) - np.eye(5, k=-1)
    return 36 * np.linalg.eigvalsh(root[:, :, None] * stencil * root[:, None])[:, 0]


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
