"""Which outputs of a study depend on a grid, and the refinement of any one of them."""

import re
from typing import Any

import numpy as np

from beamcore.common.errors import StudyError
from beamcore.explore.kinds import EXPLORATION, NoGrid
from beamcore.explore.trials import Refinement
from beamcore.mechanics.outputs import REFERENCE
from beamcore.mechanics.solution import Solution
from beamcore.wording.general import warning
from beamcore.wording.labels import label_of

__all__ = ["Refinement", "refinable_outputs", "refinement"]

# What a caller may write before an output's name. The method or grid need not be in the study.
_OPTIONAL_PREFIX = re.compile(r"^((reference|methods\.\w+|finite_difference\.\w+)\.)?(error\.)?")


def refinable_outputs(solution: Solution[Any]) -> dict[str, str]:
    """The outputs that depend on a grid, with their plain names. The main one comes first."""
    refined = EXPLORATION[solution.study.kind].refinement
    if isinstance(refined, NoGrid):
        return {}
    main, *others = (
        (entry.path.removeprefix(output.source.prefix), label_of(entry, solution.study.units))
        for output in solution.outputs
        if output.method == REFERENCE and output.quantity in refined.quantities
        for entry in output.entries()
    )
    return dict([main, *refined.norms.items(), *others])


def refinement(solution: Solution[Any], output: str) -> Refinement:
    """`output` is a path below `reference`; one method's path for the same number also serves."""
    refined = EXPLORATION[solution.study.kind].refinement
    if isinstance(refined, NoGrid):
        raise StudyError("kind", refined.reason)
    name = _OPTIONAL_PREFIX.sub("", output)
    known = refinable_outputs(solution)
    if name not in known:
        raise StudyError(
            output[:200], f"does not depend on the grid. Try one such as {next(iter(known))}."
        )
    if obstacle := solution.obstacle(REFERENCE):
        raise StudyError(output[:200], f"has no value to converge to. {warning(obstacle)}")
    chosen = refined(solution, name)
    if not np.isfinite(chosen.reference):
        raise StudyError(
            output[:200],
            "has no value to converge to, since the member has buckled. Lower the axial load.",
        )
    return chosen
