"""A study's sliders, and what moving one does."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, Self

from pydantic import BaseModel, Field, FiniteFloat

from beamcore.common.errors import StudyError
from beamcore.common.lazy import lazy
from beamcore.study.base import Input
from beamcore.study.document import Study
from beamcore.study.editing import field_values, read_number
from beamcore.study.inputs import find_input, shortcuts
from beamcore.study.paths import FACTOR, value_at
from beamcore.units import Unit, significant, tidy
from beamcore.views.kinds import VIEWS
from beamcore.views.reach import Reach, stops_in, usual_reach
from beamcore.views.typed import typed_number


@dataclass(frozen=True)
class Slider:
    input: Input  # at the study's value
    unit: Unit
    stops: list[float]  # in SI

    def text(self, value: float | None) -> str:
        return _text(value, self.unit)

    def as_data(self) -> dict[str, Any]:
        """What the browser needs to draw it."""
        value = self.input.value
        return {
            "path": self.input.path,
            "label": self.unit.heading(self.input.label),
            "stops": self.stops,
            "texts": list(map(self.text, self.stops)),
            "index": self.stops.index(value) if value in self.stops else 0,
            "text": self.text(value),
        }


class Move(BaseModel, frozen=True):
    """A slider released at a value in SI, or text typed into its box. It comes from the browser."""

    serial: int
    path: str = Field(max_length=200)
    value: FiniteFloat = 0.0
    text: str | None = None


@dataclass(frozen=True)
class Sliding:
    """A study, and the earlier one whose proportions and ranges its sliders keep.

    Without that `basis`, a range would shift under the hand, and loads slid to zero would lose
    their pattern.
    """

    study: Study
    basis: Study

    @lazy
    def _usual(self) -> dict[str, Input]:
        paths = [*self.basis.loading_inputs(), *VIEWS[self.study.kind].sliders(self.basis)]
        return {path: find_input(self.basis, path) for path in paths}

    @property
    def usual_paths(self) -> list[str]:
        return list(self._usual)

    def _input(self, path: str) -> Input:
        return self._usual.get(path) or find_input(self.basis, path)

    def sliders(self) -> list[Slider]:
        found = []
        own = {each.path: Reach(each.start, each.stop) for each in self.study.view.sliders}
        for path in dict.fromkeys([*self.usual_paths, *own]):
            with suppress(StudyError):  # the user's own may name an input that has gone
                chosen = self._input(path)
                reach = own.get(path) or reach_of(chosen, self.study)
                unit = chosen.measure.dimension.unit(self.study.units)
                now = _as_now(chosen, self.study)
                if stops := stops_in(reach, now, unit):
                    found.append(Slider(now, unit, stops))
        return found

    def readings(self) -> dict[str, str]:
        """What each slider's box says. One slider can carry another, as a span does a position."""
        texts = {}
        for path in (*self.usual_paths, *(each.path for each in self.study.view.sliders)):
            with suppress(StudyError):
                now = _as_now(self._input(path), self.study)
                texts[path] = _text(now.value, now.measure.dimension.unit(self.study.units))
        return texts

    def after(self, move: Move) -> Self:
        if move.text is None:
            return self.moved(move.path, move.value)
        dimension = self._input(move.path).measure.dimension
        return self.moved(
            move.path, typed_number(move.text, move.path, dimension, self.study.units)
        )

    def moved(self, path: str, value: float) -> Self:
        chosen = self._input(path)
        values = field_values(chosen, read_number(chosen, value))
        moved = replace(
            self, study=self.study.with_values(values | VIEWS[self.study.kind].slid_with(path))
        )
        if path not in self._usual:
            return moved.rebased()  # it may change the proportions that the usual sliders keep
        vars(moved)["_usual"] = self._usual  # the basis is the same
        return moved

    def rebased(self) -> Self:
        """With the study as the basis, but for loads at zero, which keep the pattern they had."""
        basis = self.study
        patterns = {each.path: each for each in shortcuts(self.basis) if each.value}
        for each in shortcuts(basis):
            if each.value == 0 and each.path in patterns and not each.measure.is_position:
                fields = patterns[each.path].fields
                table = next(iter(fields)).partition(".")[0]
                if len(value_at(self.basis, table)) == len(value_at(basis, table)):
                    with suppress(StudyError):
                        basis = basis.with_values(
                            {path: value_at(self.basis, path) for path in fields}
                        )
        return replace(self, basis=basis)


def reach_of(chosen: Input, study: Study) -> Reach:
    if chosen.measure is FACTOR:
        return Reach(-2 * ((chosen.value or 0) < 0), 2)
    return VIEWS[study.kind].reach(chosen, study) or usual_reach(chosen, study.units)


def _text(value: float | None, unit: Unit) -> str:
    return "" if value is None else significant(tidy(unit.show(value)), 6)


def _as_now(chosen: Input, study: Study) -> Input:
    """The same input, at its value in a later study."""
    path, factor = max(chosen.fields.items(), key=lambda item: abs(item[1]))
    value = value_at(study, path)
    if isinstance(value, tuple):
        return replace(chosen, value=max(value))
    return replace(chosen, value=value if value is None or factor == 1 else tidy(value / factor))
