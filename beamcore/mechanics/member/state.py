"""The state of a member at a section: deflection, slope, moment and shear, in that order."""

from beamcore.numerics.arrays import Array, copied, join

DEFLECTION, SLOPE, MOMENT, SHEAR = range(4)


def with_point_loads(carried: Array, point_loads: Array) -> Array:
    """What arrives at each node: what the piece before carries there, and the node's own loads."""
    arriving = copied(join([carried[:, :1] * 0, carried]), len(point_loads))
    arriving[..., SHEAR] -= point_loads[..., 0]
    arriving[..., MOMENT] += point_loads[..., 1]
    return arriving[..., None]
