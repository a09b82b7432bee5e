"""A beam-column's reactions, from the equilibrium of each element in its bent shape:

    Q₀ h = ΔM − P Δy + ∫ q (h − t) dt

Q is the force across the original axis. A support makes the jump in Q and M that the loads do not.
"""

import numpy as np

from beamcore.mechanics.column.second_order import SecondOrder, load_up_to
from beamcore.mechanics.member.heat import locked_moment
from beamcore.mechanics.member.pieces import SUPPORTS
from beamcore.numerics.arrays import Array, join, largest, without_noise

_NOISE = 1e-9


def reactions(bent: SecondOrder, axial: Array) -> tuple[Array, Array]:
    """Upward forces and clockwise couples, each (cases, supports)."""
    mesh, moment, deflection = bent.mesh, bent.moment, bent.deflection
    h = mesh.lengths
    load, load_moment = (part[..., 0] for part in load_up_to(mesh, h[..., None]))
    rise_in_moment = moment[..., -1] - moment[..., 0]
    drop = deflection[..., -1] - deflection[..., 0]
    start_shear = (rise_in_moment - axial[:, None] * drop + load_moment) / h
    end_shear = start_shear - load

    forces = _jumps(start_shear, end_shear) + mesh.point_loads[..., 0]
    couples = _jumps(moment[..., 0], moment[..., -1]) - mesh.point_loads[..., 1]
    moment_scale = largest(moment) + locked_moment(mesh)
    force_scale = np.maximum(largest(forces), moment_scale / mesh.member.span)
    supports = mesh.node_of[SUPPORTS]
    return (
        without_noise(forces[:, supports], force_scale, _NOISE),
        without_noise(couples[:, supports], force_scale * mesh.member.span, _NOISE),
    )


def _jumps(at_starts: Array, at_ends: Array) -> Array:
    nothing = at_starts[:, :1] * 0
    return np.asarray(join([at_starts, nothing]) - join([nothing, at_ends]))
