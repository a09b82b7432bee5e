"""Find a motion that stretches no bar. Only the geometry counts, never the stiffness."""

import numpy as np

from beamcore.common.errors import StudyError
from beamcore.mechanics.refusals import RefusalError, TrussMechanism
from beamcore.mechanics.truss.forces import MixedSystem
from beamcore.mechanics.truss.geometry import Geometry
from beamcore.mechanics.truss.stiffness import arbitrary_load
from beamcore.numerics.arrays import Array, largest, of_case

_SHIFT = 1e-13
_NO_STRETCH = 1e-12  # per unit of movement; a sound 2,000-panel truss is near 1e-6
_IN_LINE = 1e-10  # rad


class MechanismError(StudyError):
    """A refusal that carries the motion, (joints, 2), so that it can be drawn."""

    motion: Array


def softest_motion(geometry: Geometry) -> tuple[Array, Array]:
    """The movement that stretches the bars least, and that stretch.

    Inverse iteration on the mixed system, which avoids squaring the geometry matrix: squared, a
    long sound truss cannot be told from a mechanism.
    """
    system = MixedSystem(geometry, np.full((1, geometry.bars), _SHIFT), _SHIFT)
    motion = arbitrary_load(len(geometry.free))
    for _ in range(4):
        motion = system.solve(np.zeros((1, geometry.bars, 1)), motion)[1]
        motion = motion / largest(motion)[:, None, None]
    whole = geometry.whole(motion)
    return geometry.to_joints(whole), largest(geometry.stretch(whole))


def refuse_mechanisms(geometry: Geometry) -> None:
    truss = geometry.truss
    motions, stretch = softest_motion(geometry)
    # Joints far from the origin are placed less precisely, and so are their bars' directions.
    wobble = (
        _IN_LINE + 1e-15 * np.maximum(largest(truss.x), largest(truss.y))[:, None] / truss.length
    )
    rounding = largest((motions[:, truss.end] - motions[:, truss.start]) * wobble[..., None])

    def mechanism(case: int, _: int) -> RefusalError:
        motion = of_case(motions, case)
        moving = [truss.joint_ids[row] for row in np.flatnonzero(np.abs(motion).max(axis=1) > 1e-6)]
        shortage = max(-geometry.indeterminacy, 0)
        return RefusalError("bars", TrussMechanism(motion, tuple(moving), shortage))

    truss.batch.refuse(
        ~(stretch > _NO_STRETCH + rounding) | (geometry.indeterminacy < 0), mechanism
    )
