"""The kinds of field that a study is made of: measured numbers, counts, ids and text."""

import math
import numbers
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field
from pydantic_core import CoreSchema, core_schema

from beamcore import units
from beamcore.common.errors import quoted
from beamcore.study import limits
from beamcore.units import Dimension, quantity

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")

AS_GIVEN, AS_READ = "as given", "as read"  # one of these ends the location of a field's fault


def _plain_or(plain: CoreSchema, read: CoreSchema) -> CoreSchema:
    """A plain value is taken as it is, with no call to Python. A large truss has thousands."""
    return core_schema.union_schema(
        [(plain, AS_GIVEN), (read, AS_READ)],
        mode="left_to_right",
        serialization=core_schema.simple_ser_schema("any"),
    )


class Part(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


@dataclass(frozen=True)
class Measure:
    """A numeric field's plain name, dimension and range."""

    label: str
    dimension: Dimension = units.RATIO
    low: float = -limits.LARGEST
    high: float = limits.LARGEST
    whole: bool = False
    optional: bool = False
    look_up: Callable[[object], object] | None = None  # turns a name into its number

    @property
    def is_position(self) -> bool:
        return self.dimension is units.LENGTH and self.low < 0

    def read(self, value: object) -> float | None:
        if value is None and self.optional:
            return None
        if isinstance(value, str):
            value = quantity.parse(value, self.dimension)
        elif type(value) is not float and (
            isinstance(value, bool) or not isinstance(value, numbers.Real)
        ):
            raise ValueError("needs a number." if value is None else "must be a number.")
        fault = self.fault(value)  # type: ignore[arg-type]
        if fault:
            raise ValueError(fault)
        return int(value) if self.whole else float(value)  # type: ignore[arg-type]

    def fault(self, value: float) -> str | None:
        """Why a value is refused, if it is."""
        if self.low <= value <= self.high:
            return "must be a whole number." if self.whole and value % 1 else None
        if isinstance(value, float) and not math.isfinite(value):
            return f"is {value}. Give a finite number."
        if value <= 0 < self.low and not self.whole:
            return "must be greater than zero."
        side, bound = ("most", self.high) if value > self.high else ("least", self.low)
        shown = f"{bound:,.0f}" if self.whole else f"{bound:g} {self.dimension.si}".strip()
        return f"is past the limit. It must be at {side} {shown}."

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        read: CoreSchema = core_schema.no_info_plain_validator_function(self.read)
        if self.look_up:
            read = core_schema.no_info_before_validator_function(self.look_up, read)
        if self.whole:
            return read
        # Alone, even a strict float would take whatever converts to one, such as NumPy's True.
        is_float = core_schema.is_instance_schema(float)
        in_range = core_schema.float_schema(ge=self.low, le=self.high, allow_inf_nan=False)
        return _plain_or(core_schema.chain_schema([is_float, in_range]), read)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        types = ["integer" if self.whole else "number", "string"] + ["null"] * self.optional
        in_unit = f", in {self.dimension.si}" if self.dimension.si else ""
        return {
            "type": types,
            "minimum": self.low,
            "maximum": self.high,
            "description": self.label + in_unit,
        }


def positive(label: str, dimension: Dimension, *, optional: bool = False) -> Measure:
    return Measure(label, dimension, low=1 / limits.LARGEST, optional=optional)


def extent(label: str, dimension: Dimension = units.LENGTH, *, optional: bool = False) -> Measure:
    return Measure(label, dimension, limits.SHORTEST, limits.LONGEST, optional=optional)


def position(label: str = "position", *, optional: bool = False) -> Measure:
    return Measure(label, units.LENGTH, -limits.LONGEST, limits.LONGEST, optional=optional)


def count(label: str, low: int, high: int) -> Measure:
    return Measure(label, low=low, high=high, whole=True)


def _printable(text: object) -> object:
    if isinstance(text, str):
        text = text.replace("\r\n", "\n").strip()
        if _UNPRINTABLE.search(text):
            raise ValueError("holds a control character. Remove it.")
    return text


def _word(value: object) -> object:
    """Numbers stand for their digits, and a spreadsheet's 1.0 for 1."""
    if isinstance(value, str):
        if not (word := value.strip()):
            raise ValueError("is empty. Fill it in.")
        if not word.isprintable():
            raise ValueError(f"{quoted(value)} holds a control character. Remove it.")
        return word
    if isinstance(value, int | float) and not isinstance(value, bool):
        return str(value).removesuffix(".0")
    return value


@dataclass(frozen=True)
class Words:
    """Text on one line, which is not blank."""

    longest: int

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        text = core_schema.str_schema(max_length=self.longest)
        plain = core_schema.str_schema(max_length=self.longest, pattern="^[!-~]+$", strict=True)
        return _plain_or(plain, core_schema.no_info_before_validator_function(_word, text))

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return {"type": "string", "maxLength": self.longest}


TAPER = Measure("taper ratio", low=0, high=limits.STEEPEST_TAPER)
Id = Annotated[str, Words(60)]
Phrase = Annotated[str, Words(200)]
Line = Annotated[str, Field(max_length=500), BeforeValidator(_printable)]
Text = Annotated[str, Field(max_length=20_000), BeforeValidator(_printable)]
