"""The sentence above an envelope: the largest moment, and what causes it."""

from typing import Any, TypeVar

from beamcore import units
from beamcore.study.vehicle import HEADING_OF
from beamcore.views.solved import SolvedStudy

Solved = TypeVar("Solved", bound=SolvedStudy[Any])


def first_to_cross(solved: Solved) -> Solved:
    """Driving the vehicle changes no envelope, so a drag keeps those that it began with."""
    if solved.start is None:
        return solved
    ignored = {"vehicle": {"position"}, "view": True}
    now, then = (each.study.model_dump(exclude=ignored) for each in (solved, solved.start))
    return solved.start if now == then else solved


def worst_sentence(solved: SolvedStudy[Any]) -> str:
    """Empty unless an envelope is on show."""
    study, moment, length = solved.study, solved.unit(units.MOMENT), solved.length
    if solved.view.tab == "Vehicle" and study.vehicle:
        worst = first_to_cross(solved).solution.moving.crossings[0].worst["moment"]
        return (
            f"The vehicle's largest moment is {moment.text(worst.value)} at "
            f"x = {length.text(worst.x)}, with its first axle at {length.text(worst.position)}, "
            f"heading {HEADING_OF[int(worst.sign)]}."
        )
    if solved.view.tab != "Envelope" or not study.has_envelope:
        return ""
    size, x = (solved.solution.entry(f"envelope.max_moment{at}").values()[0] for at in ("", "_at"))
    name = solved.solution.combinations.governing("max_moment")
    where = f"The envelope's largest moment is {moment.text(size)} at x = {length.text(x)}"
    return f"{where}. {study.combination_labels[name]} governs." if name else f"{where}."
