"""The study: one frozen document that a page edits, a link carries and `solve` reads."""

import json
from collections.abc import Mapping
from typing import Any, Self

from pydantic import ValidationError

from beamcore.common.errors import StudyError
from beamcore.study.base import PRESENTATION, StudyBase
from beamcore.study.editing import edited_data
from beamcore.study.formats import format_of, lowest_format, migrated, written
from beamcore.study.refusals import refusal


class Study(StudyBase):
    """A study of any kind. Make one with `beamcore.load` or `beamcore.example`."""

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        """A study of this kind from untrusted data, or one clear refusal."""
        return cls._checked(data)._with_checked_baseline()

    @property
    def format(self) -> int:
        """The lowest format that holds this study and its baseline."""
        return max(lowest_format(self), format_of(self.view.baseline or {}))

    def with_values(self, values: Mapping[str, Any]) -> Self:
        """A copy with new values at dotted paths, such as `{"loads.0.value": "5 kN"}`.

        A changed length carries the things placed along the member with it.
        """
        study = self._checked(edited_data(self, values))
        if study.view.baseline == self.view.baseline:
            return study
        return study._with_checked_baseline()

    def to_dict(self) -> dict[str, Any]:
        """Plain JSON data in SI, in the lowest format that holds it, defaults written out."""
        return written(self, self.format)

    def baseline(self) -> Self | None:
        """The pinned study, if any, shown as this one is and asked the same question."""
        if self.view.baseline is None:
            return None
        pinned = self._checked(self.view.baseline).with_question_of(self)
        return pinned.model_copy(update={"units": self.units, "view": self.view})

    @classmethod
    def _checked(cls, data: Mapping[str, Any]) -> Self:
        try:
            study = cls.model_validate(migrated(data))
        except ValidationError as error:
            raise refusal(error) from None
        study.check_rules()
        return study

    def _with_checked_baseline(self) -> Self:
        pinned = self.view.baseline
        if pinned is None:
            return self
        if pinned.get("kind") != self.kind or "view" in pinned:
            raise StudyError(
                "view.baseline", f"must be a {self.kind} study with no view of its own."
            )
        try:
            baseline = mechanics(self._checked(pinned))
        except StudyError as error:
            raise StudyError(f"view.baseline.{error.field}", error.problem) from None
        return self.model_copy(update={"view": self.view.model_copy(update={"baseline": baseline})})


def require_study(given: object) -> Study:
    if not isinstance(given, Study):
        raise StudyError("study", "is not a study yet. Pass it through beamcore.load first.")
    return given


def mechanics(study: Study) -> dict[str, Any]:
    """The fields that a result depends on, as a saved study of their own."""
    return written(study, lowest_format(study, PRESENTATION), PRESENTATION)


def mechanics_key(study: Study) -> str:
    return study.model_dump_json(exclude=set(PRESENTATION))


def compact_json(study: Study) -> str:
    return json.dumps(study.to_dict(), separators=(",", ":"), ensure_ascii=False)
