"""What is on screen, and hand-calculated values to compare. Neither changes a result."""

from typing import Annotated, Any, Literal, get_args

from pydantic import Field, StrictBool

from beamcore.study import limits
from beamcore.study.fields import Id, Line, Measure, Part, Phrase, count, position
from beamcore.study.formats import Since

Number = Annotated[float, Measure("value")]
Points = Annotated[int, count("count", 2, limits.DASHBOARD_CASES)]
Distribution = Literal["uniform", "normal"]
DISTRIBUTIONS: tuple[Distribution, ...] = get_args(Distribution)


class Check(Part):
    output: Phrase
    value: Phrase  # kept as typed, since its digits set the tolerance
    note: Line = ""


class SweepRange(Part):
    path: Phrase
    spacing: Literal["linear", "log", "list"] = "linear"
    start: Number = 0.0
    stop: Number = 1.0
    count: Points = 41
    values: tuple[Number, ...] = Field(default=(), max_length=1000)


class Sweep(Part):
    inputs: tuple[SweepRange, ...] = Field(min_length=1, max_length=2)
    outputs: tuple[Phrase, ...] = Field(max_length=8)
    style: Literal["curves", "map"] = "map"


class Limit(Part):
    """On one result, in SI: a sweep draws it, and sections are tried against it."""

    output: Phrase
    value: Annotated[float | None, Measure("limit", optional=True)] = None
    side: Literal["most", "least"] | None = None  # by default, the usual one for that result


class SliderRange(Part):
    """A slider that the user added, or gave another range. Its ends are in SI."""

    path: Phrase
    start: Number
    stop: Number


class Tolerance(Part):
    """How well one input is known. `size` is half the range, or one standard deviation."""

    path: Phrase
    size: Annotated[float, Measure("tolerance", low=0)]
    relative: StrictBool = False  # then the size is a fraction of the input; otherwise it is in SI
    distribution: Distribution = "uniform"
    assumed: StrictBool = False  # a typical size, which the user has not confirmed


class View(Part):
    tab: Id | None = None
    times_EI: StrictBool = False
    quantity: Literal["deflection", "slope"] = "deflection"
    station: Annotated[float | None, position("station", optional=True)] = None
    mode: Annotated[int, count("mode", 1, limits.MODES)] = 1
    element: Annotated[int, count("element", 1, 2 * limits.ELEMENTS)] = 1
    grid: Annotated[int, count("divisions", 2, 12)] = 6
    bar: Id | None = None
    influence: Annotated[Id | None, Since(2)] = None  # the bar whose influence line is drawn
    camber: tuple[Id, ...] = Field(default=(), max_length=limits.BARS)
    # The force method's, as its working names them. One that the structure lacks is passed over.
    redundants: Annotated[tuple[Phrase, ...], Since(2)] = Field(
        default=(), max_length=limits.REDUNDANTS
    )
    sensitivity: Phrase | None = None
    convergence: Phrase | None = None
    tolerance: Annotated[float, Measure("tolerance", low=1e-14, high=1)] = 0.01
    sweep: Sweep | None = None
    limit: Annotated[Limit | None, Since(2)] = None
    family: Annotated[Literal["W", "IPE", "HE", "UB", "UC"] | None, Since(2)] = None
    segment: Annotated[
        int | None,
        Measure("segment", low=1, high=limits.MEMBER_ROWS, whole=True, optional=True),
        Since(2),
    ] = None
    sliders: Annotated[tuple[SliderRange, ...], Since(2)] = Field(
        default=(), max_length=limits.SLIDERS
    )
    tolerances: Annotated[tuple[Tolerance, ...], Since(2)] = Field(
        default=(), max_length=limits.TOLERANCES
    )
    budget: Annotated[Phrase | None, Since(2)] = None
    reveal: Annotated[StrictBool, Since(2)] = False
    baseline: dict[str, Any] | None = None
