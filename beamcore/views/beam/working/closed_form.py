"""A prismatic beam's answer in symbols, such as 5qL⁴/384EI, by superposition."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import sympy

from beamcore.mechanics.beam.solution import BeamSolution
from beamcore.study.batch import Batch
from beamcore.views import typeset
from beamcore.views.blocks import Block, Math, Prose

# Each cause's symbol, its meaning, and the power of L that turns it into EI × deflection.
_CAUSES = {
    "distributed": ("q", "q is the largest load intensity", 4),
    "point": ("P", "P is the largest point load", 3),
    "moment": ("M_0", "M₀ is the largest couple", 2),
    "settlement": (r"\Delta", "Δ is the largest settlement", 0),
}


def closed_form(solution: BeamSolution, station: int) -> Iterator[Block]:
    study = solution.study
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

    slopes, deflections = [], []
    for cause, values in acting.items():
        others = {path: 0 for other in acting if other != cause for path in acting[other]}
        alone = next(
            BeamSolution.groups(
                Batch(study.with_values(others | {"stations": [study.stations[station]]}))
            )
        )
        beam = alone.exact or alone.analytic
        member, (symbol, _, power) = beam.pieces.member, _CAUSES[cause]
        size = max(values.values(), key=abs)
        scale = (Fraction(repr(size)) if alone.exact else size) * member.span[0] ** power
        scale = scale / member.root_rigidity[0] if power else scale
        slope, deflection = (part[0, 0] for part in beam.at_stations("integration"))
        slopes.append(_term(slope * member.span[0] / scale, symbol, power - 1, bool(power)))
        deflections.append(_term(deflection / scale, symbol, power, bool(power)))

    meanings = ", ".join(_CAUSES[cause][1] for cause in acting)
    springs = (
        " The coefficients hold for these ratios of spring to beam stiffness."
        if any(each.k or each.k_rot for each in study.supports)
        else ""
    )
    yield Prose(
        f"L is the whole length, and {meanings}. The other loads and all positions keep their "
        f"proportions.{springs}"
    )
    at = typeset.combination([(typeset.simple(study.stations[station] / study.span), "L")])
    yield Math(rf"y\left({at}\right) = {typeset.combination(deflections)}")
    yield Math(rf"\theta\left({at}\right) = {typeset.combination(slopes)}")


def _term(coefficient: Any, symbol: str, power: int, over_rigidity: bool) -> tuple[int, str]:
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
    above = f"{digits} {symbol} {length if power > 0 else ''}".strip()
    below = f"{'' if bottom == 1 else bottom} {'EI' if over_rigidity else length}".strip()
    return -1 if coefficient < 0 else 1, rf"\frac{{{above}}}{{{below}}}" if below else above
