"""The wording of each kind of study. Each sentence is whole, so that it could be translated."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from beamcore.common.errors import StudyError
from beamcore.mechanics.notices import Gap, Notice
from beamcore.mechanics.outputs import Output
from beamcore.mechanics.refusals import RefusalError
from beamcore.units import System
from beamcore.wording import beam, column, member, modes, truss
from beamcore.wording.general import Pick


@dataclass(frozen=True)
class Wording:
    label: Callable[[Output, Sequence[str]], str]  # given the entry's place on each axis
    warning: Callable[[Notice, Pick, System], str]
    gap_reason: Callable[[Gap], str]
    refusal: Callable[[RefusalError, System], StudyError]
    problems: Callable[[Any], dict[str, str | None]]  # a solution's sentences in `to_dict`, by path


WORDING = {
    "beam": Wording(
        label=beam.label,
        warning=beam.warning,
        gap_reason=beam.gap_reason,
        refusal=member.refusal,
        problems=beam.problems,
    ),
    "truss": Wording(
        label=truss.label,
        warning=truss.warning,
        gap_reason=truss.gap_reason,
        refusal=truss.refusal,
        problems=truss.problems,
    ),
    "column": Wording(
        label=column.label,
        warning=column.warning,
        gap_reason=column.gap_reason,
        refusal=column.refusal,
        problems=column.problems,
    ),
    "modes": Wording(
        label=modes.label,
        warning=modes.warning,
        gap_reason=modes.gap_reason,
        refusal=modes.refusal,
        problems=member.problems,
    ),
}
