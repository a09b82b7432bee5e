"""A prismatic beam's answer in symbols, such as 5qL⁴/384EI, by superposition."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple

import sympy

from beamcore import units
from beamcore.common.errors import listed
from beamcore.mechanics.beam.solution import BENDS, BeamSolution
from beamcore.study.batch import Batch
from beamcore.views import typeset
from beamcore.views.beam.working.notation import SYMBOLS, Notation
from beamcore.views.beam.working.sums import packed
from beamcore.views.blocks import Block, Math, Prose


class _Cause(NamedTuple):
    symbol: str
    meaning: str
    dimension: units.Dimension
    power: int  # of L, which turns it into a deflection
    over_rigidity: bool = True


_CAUSES = {
    "distributed": _Cause("q", "q is the largest load intensity", units.LINE_FORCE, 4),
    "point": _Cause("P", "P is the largest point load", units.FORCE, 3),
    "moment": _Cause("Q", "Q is the largest couple", units.MOMENT, 2),
    "settlement": _Cause(r"\Delta", "Δ is the largest settlement", units.LENGTH, 0, False),
}


def closed_form(notation: Notation) -> Iterator[Block]:
    study = notation.solution.study
    fields: dict[str, dict[str, float]] = {cause: {} for cause in _CAUSES}
    for row, load in enumerate(study.loads):
        names = ("value", "value_end") if load.type == "distributed" else ("value",)
        fields[load.type] |= {f"loads.{row}.{name}": getattr(load, name) for name in names}
    fields["settlement"] = {
        f"supports.{row}.settlement": each.settlement for row, each in enumerate(study.supports)
    }
    acting = {cause: values for cause, values in fields.items() if any(values.values())}
    if not acting:
        yield Prose("Nothing acts on this beam.")
        return

    station, sizes = study.stations[notation.station], {}
    formulas: dict[str, list[tuple[int, str]]] = {bend: [] for bend in BENDS}
    parts: dict[str, list[Any]] = {bend: [] for bend in BENDS}
    for name, values in acting.items():
        others = {path: 0 for other in acting if other != name for path in acting[other]}
        alone = next(BeamSolution.groups(Batch(study.with_values(others | {"stations": [station]}))))
        beam, cause = alone.exact or alone.analytic, _CAUSES[name]
        member = beam.pieces.member
        sizes[cause] = size = member.batch.number(max(values, key=lambda at: abs(values[at])))[0]
        size = size / member.root_rigidity[0] if cause.over_rigidity else size
        found = zip(BENDS, beam.at_stations("integration"), (-1, 0), strict=True)
        for bend, value, offset in found:
            power = cause.power + offset
            formulas[bend].append(_term(value[0, 0] / size / member.span[0] ** power, cause, power))
            parts[bend].append(value[0, 0])

    springs = (
        " The coefficients hold for these ratios of spring to beam stiffness."
        if any(each.k or each.k_rot for each in study.supports)
        else ""
    )
    yield Prose(
        f"L is the whole length, and {listed([each.meaning for each in sizes])}. Each has its "
        "sign: positive down, or clockwise. The other loads and all positions keep their "
        f"proportions.{springs}"
    )
    given = [("L", study.span, units.LENGTH), ("EI", notation.rigidity, units.RIGIDITY)]
    given += [(cause.symbol, size, cause.dimension) for cause, size in sizes.items()]
    yield from packed(
        f"{symbol} = {typeset.amount(size, dimension.unit(notation.system))}"
        for symbol, size, dimension in given
    )
    at = typeset.combination([(typeset.simple(station / study.span), "L")])
    yield Prose("At the station, by superposition of what each does alone:")
    for bend, terms in formulas.items():
        yield Math(rf"{SYMBOLS[bend]}\left({at}\right) = {typeset.combination(terms)}")
    yield from notation.conclusion(
        {
            bend: ([(notation.times_ei(each, bend),) for each in own], sum(own))
            for bend, own in parts.items()
        }
    )


def _term(coefficient: Any, cause: _Cause, power: int) -> tuple[int, str]:
    """The factors stand in the textbook's order: number, load, length, EI."""
    top: float
    if (
        isinstance(coefficient, Fraction)
        and abs(coefficient.numerator) * coefficient.denominator < 10**12
    ):
        top, bottom = abs(coefficient.numerator), coefficient.denominator
    else:
        top, bottom = abs(float(coefficient)), 1
    if top < 1e-14:
        return 0, ""
    length = sympy.latex(sympy.Symbol("L") ** abs(power)) if power else ""
    digits = "" if top == 1 else str(top) if isinstance(top, int) else typeset.number(top)
    above = f"{digits} {cause.symbol} {length if power > 0 else ''}".strip()
    divisor = "EI" if cause.over_rigidity else length * (power < 0)
    below = f"{'' if bottom == 1 else bottom} {divisor}".strip()
    return -1 if coefficient < 0 else 1, rf"\frac{{{above}}}{{{below}}}" if below else above
