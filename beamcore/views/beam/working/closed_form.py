"""A prismatic beam's answer in symbols, such as 5qL⁴/384EI, by superposition."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple

import sympy

from beamcore import units
from beamcore.common.errors import listed
from beamcore.mechanics.beam.solution import BENDS, BeamSolution
from beamcore.mechanics.member.heat import start_curvature
from beamcore.mechanics.member.pieces import Pieces
from beamcore.study.batch import Batch
from beamcore.views import typeset
from beamcore.views.beam.working.notation import SYMBOLS, Notation
from beamcore.views.beam.working.sums import Power, Term, packed
from beamcore.views.blocks import Block, Math, Prose


class _Cause(NamedTuple):
    symbol: str
    meaning: str
    dimension: units.Dimension
    power: int  # of L, which turns it into a deflection
    over_rigidity: bool = True

    @property
    def length_power(self) -> int:
        """In its own dimension."""
        return (3 if self.over_rigidity else 1) - self.power


_CAUSES = {
    "distributed": _Cause("q", "q is the largest load intensity", units.LINE_FORCE, 4),
    "point": _Cause("P", "P is the largest point load", units.FORCE, 3),
    "moment": _Cause("Q", "Q is the largest couple", units.MOMENT, 2),
    "self_weight": _Cause("w", "w is the largest weight per length", units.LINE_FORCE, 4),
    "temperature": _Cause(
        r"\kappa", "κ is the largest curvature from heat", units.PER_LENGTH, 2, False
    ),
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
    parts: dict[str, list[Term]] = {bend: [] for bend in BENDS}
    totals = dict.fromkeys(BENDS, 0)
    for name, values in acting.items():
        others = {path: 0 for other in acting if other != name for path in acting[other]}
        alone = next(
            BeamSolution.groups(Batch(study.with_values(others | {"stations": [station]})))
        )
        beam, cause = alone.exact or alone.analytic, _CAUSES[name]
        member = beam.pieces.member
        if not (size := _largest(name, values, beam.pieces)):
            continue
        sizes[cause] = size
        shown = notation.units.of(size, int(cause.over_rigidity), cause.length_power)
        factors = [shown] if cause.over_rigidity else [shown, notation.shown_rigidity]
        size = size / member.root_rigidity[0] if cause.over_rigidity else size
        found = zip(BENDS, beam.at_stations("integration"), (-1, 0), strict=True)
        for bend, value, offset in found:
            power = cause.power + offset
            coefficient = value[0, 0] / size / member.span[0] ** power
            if abs(coefficient) > 1e-13:
                length = [Power(notation.x(-1), power)] * bool(power)
                formulas[bend].append(_term(coefficient, cause, power))
                parts[bend].append((coefficient, *factors, *length))
                totals[bend] += value[0, 0]

    springs = (
        " The coefficients hold for these ratios of spring to beam stiffness."
        if any(each.k or each.k_rot for each in study.supports)
        else ""
    )
    yield Prose(
        f"L is the whole length. {listed([each.meaning for each in sizes])}. Each has its "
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
    yield from notation.conclusion({bend: (parts[bend], totals[bend]) for bend in BENDS})


def _largest(cause: str, values: dict[str, float], pieces: Pieces) -> Any:
    """With its sign."""
    if cause == "self_weight":
        return max(pieces.own_weight[0][0], key=abs)
    if cause == "temperature":
        return max(start_curvature(pieces)[0], key=abs)
    return pieces.member.batch.number(max(values, key=lambda path: abs(values[path])))[0]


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
    length = sympy.latex(sympy.Symbol("L") ** abs(power)) if power else ""
    digits = "" if top == 1 else str(top) if isinstance(top, int) else typeset.number(top)
    above = f"{digits} {cause.symbol} {length if power > 0 else ''}".strip()
    divisor = "EI" if cause.over_rigidity else length * (power < 0)
    below = f"{'' if bottom == 1 else bottom} {divisor}".strip()
    return -1 if coefficient < 0 else 1, rf"\frac{{{above}}}{{{below}}}" if below else above
