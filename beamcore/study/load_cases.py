"""Load cases, and the combinations that give each a factor."""

from abc import abstractmethod
from collections.abc import Iterator
from contextlib import suppress
from typing import Annotated, Any, ClassVar, Self

from pydantic import AfterValidator, Field, field_validator, model_validator

from beamcore.common.errors import StudyError, listed, quoted
from beamcore.study import limits
from beamcore.study.document import Study
from beamcore.study.factors import factors_text, read_factors
from beamcore.study.fields import Id, Part, Phrase
from beamcore.study.formats import Since
from beamcore.study.paths import FACTOR

_DEAD = {"dead", "permanent", "mati", "d", "dl", "g"}


def _fits_in_a_path(name: str) -> str:
    if "." in name or '"' in name:
        raise ValueError("must have no full stop or double quote. Rename the case.")
    return name


CaseName = Annotated[Id, AfterValidator(_fits_in_a_path)]
Case = Annotated[CaseName | None, Since(2)]


class Action(Part):
    """Whatever a combination scales. Each subclass ends with the field `case: Case = None`."""

    magnitudes: ClassVar[tuple[str, ...]] = ("value",)  # the fields that a factor multiplies


class Combination(Part):
    name: Phrase
    factors: dict[CaseName, Annotated[float, FACTOR]] = Field(max_length=limits.LOAD_CASES)

    @model_validator(mode="before")
    @classmethod
    def _named_as_written(cls, data: object) -> object:
        if isinstance(data, dict) and not data.get("name") and isinstance(data.get("factors"), str):
            name = data["factors"]
            with suppress(ValueError):  # the factors' own check says why
                name = factors_text(read_factors(name))
            return {**data, "name": name[:200]}
        return data

    @field_validator("factors", mode="before")
    @classmethod
    def _from_text(cls, factors: object) -> object:
        return read_factors(factors) if isinstance(factors, str) else factors

    @property
    def text(self) -> str:
        return factors_text(self.factors)

    @property
    def label(self) -> str:
        """Its name, unless that is a sum, such as 1.2D+1.6L, whose factors have since been slid."""
        with suppress(ValueError):
            named = read_factors(self.name)
            is_sum = any(map(str.isdigit, self.name)) and named.keys() == self.factors.keys()
            return self.text if is_sum and named != self.factors else self.name
        return self.name


class LoadCases(Study):
    """A study whose loads may be sorted into cases."""

    # Path patterns of the other things that act, such as settlement. They have no case.
    imposed: ClassVar[tuple[str, ...]]

    combinations: Annotated[tuple[Combination, ...], Since(2)] = Field(
        default=(), max_length=limits.COMBINATIONS
    )
    combination: Annotated[Phrase | None, Since(2)] = None  # or a case, which then acts alone

    @abstractmethod
    def actions(self) -> Iterator[tuple[str, Any]]:
        """The path of each `Action`, and the action."""

    @property
    def cases(self) -> list[str]:
        return list(dict.fromkeys(each.case for _, each in self.actions() if each.case))

    @property
    def dead_case(self) -> str | None:
        """Where a new self-weight belongs, if a case is plainly named so."""
        return next((case for case in self.cases if case.lower() in _DEAD), None)

    @property
    def patterned_cases(self) -> tuple[str, ...]:
        return ()

    @property
    def has_envelope(self) -> bool:
        return bool(self.combinations or self.patterned_cases)

    @property
    def shown_row(self) -> int | None:
        """The row of the combination that the main results show, if they show one."""
        names = [each.name for each in self.combinations]
        return names.index(self.combination) if self.combination in names else None

    @property
    def combination_labels(self) -> dict[str, str]:
        return {each.name: each.label for each in self.combinations}

    def without_combinations(self) -> Self:
        return self.model_copy(update={"combinations": (), "combination": None})

    def factor_on(self, case: str | None) -> float:
        """In the main results."""
        if self.combination is None:
            return 1.0
        if (row := self.shown_row) is None:
            return float(case == self.combination)
        return 1.0 if case is None else self.combinations[row].factors.get(case, 0.0)

    def loading_inputs(self) -> list[str]:
        row = self.shown_row
        factors = () if row is None else self.combinations[row].factors
        return [f"combinations.{row}.factors.{case}" for case in factors]

    def check_combinations(self, most: int) -> None:
        """`most` is how many combinations a structure of this size may have."""
        cases, names = self.cases, [each.name for each in self.combinations]
        if len(cases) > limits.LOAD_CASES:
            raise StudyError(
                "loads", f"have more cases than the limit of {limits.LOAD_CASES}. Merge some."
            )
        if len(names) > most:
            raise StudyError(
                "combinations",
                f"are more than {most}, the limit for a structure of this size. Use fewer.",
            )
        for row, name in enumerate(names):
            if name in names[:row]:
                raise StudyError(
                    f"combinations.{row}.name", f"{quoted(name)} is repeated. Rename one."
                )
        known = [*names, *cases]
        if self.combination is not None and self.combination not in known:
            advice = f"Use one of {listed(map(quoted, known))}." if known else "Clear it."
            raise StudyError(
                "combination", f"no combination or case is {quoted(self.combination)}. {advice}"
            )
