"""Working: the virtual-work sums, which give the displacement."""

import math
from collections.abc import Collection, Iterator
from dataclasses import replace

import numpy as np

from beamcore.numerics.arrays import Array
from beamcore.units import Unit
from beamcore.views import typeset
from beamcore.views.blocks import Block, Math, Prose, Table, TableColumn
from beamcore.views.truss.solved import agreement
from beamcore.views.truss.working.notation import Loading, Notation
from beamcore.views.typeset import amount

HEADINGS = {"load": "{n}{N}L/AE", "temperature": "{n}αΔTL", "misfit": "{n}ΔL"}
_FORMULAS = {
    "load": r"\sum \frac{n\,N\,L}{AE}",
    "temperature": r"\sum n\,\alpha\,\Delta T\,L",
    "misfit": r"\sum n\,\Delta L",
}


def displacement(notation: Notation, real: Loading, virtual: Loading) -> Iterator[Block]:
    short, bars, solved = notation.short, notation.joints.bars, notation.solved
    stretches = {"load": real.forces[:bars] * notation.flexibility}
    stretches |= {cause: each for cause, each in notation.too_long.items() if each.any()}
    yield from _principle(stretches, settles=bool(notation.settlement.any()))

    terms = {cause: virtual.forces[:bars] * each for cause, each in stretches.items()}
    parts = {cause: total(each) for cause, each in terms.items()}
    settling = settlement_work(notation, virtual)
    if notation.settlement.any():
        parts["settlement"] = total(-virtual.forces[bars:] * notation.settlement)
    digits = typeset.digits_to_add(parts.values())
    sums = [
        summed(HEADINGS[cause].format(n="n", N="N"), each, short, digits)
        for cause, each in terms.items()
    ]
    most = max(each.digits for each in sums)
    factors = [notation.forces_column(each, most) for each in (virtual, real)]
    factors.append(notation.flexibility_column(most))
    columns = [notation.bar_column(summed=True), *map(unsummed, factors), *sums]
    yield Table("work-sums", "The sums", columns, ends_in_sum=True)

    whole = total(np.array(list(parts.values())))
    if len(parts) > 1:
        for cause, part in parts.items():
            name = rf"\Delta_{{\text{{{cause}}}}} = " + _FORMULAS.get(cause, r"-\sum r\,s")
            written = [] if cause in terms else settling
            yield Math(typeset.worked(name, written, amount(part, short, digits), digits))
        added = [(short.show(part),) for part in parts.values()]
        yield Math(typeset.worked(r"\Delta", added, amount(whole, short)))
    motion = f"moves {short.text(abs(whole), 5)} {solved.direction(whole)}"
    size = max(np.abs(solved.solution.displacements).max(), np.abs(notation.geometry.slack).max())
    yield Prose(
        f"Joint {solved.joint} {motion if whole else f'does not move {solved.direction()}'}. "
        + against_stiffness(abs(whole - solved.solution.by_stiffness[0]), size)
    )
    yield typeset.answer(rf"\Delta = {amount(whole, short)}")


def _principle(causes: Collection[str], *, settles: bool) -> Iterator[Block]:
    inside = " + ".join(_FORMULAS[cause] for cause in causes)
    if not settles:
        yield Prose(
            "Move the unit load and its forces n through the real displacements. The load's work "
            "equals the work done in stretching the bars:"
        )
        yield Math(rf"1 \cdot \Delta = {inside}")
        return
    yield Prose(
        "Move the unit load and its forces through the real displacements. The load works through "
        "Δ, and each of its reactions r through that support's settlement s. Together that equals "
        "the work done in stretching the bars, so Σ r s changes sign as it crosses over:"
    )
    yield Math(rf"1 \cdot \Delta + \sum r\,s = {inside}")
    yield Math(rf"\Delta = {inside} - \sum r\,s")


def settlement_work(
    notation: Notation, virtual: Loading, released: Collection[int] = ()
) -> list[tuple[float, ...]]:
    """The terms of −Σ r s, over the supports that are kept."""
    return [
        (-1, virtual.forces[force], notation.short.show(each.movement))
        for force, each in notation.joints.reactions.items()
        if each.movement and virtual.forces[force] and force not in released
    ]


def total(terms: Array) -> float:
    found = math.fsum(terms)
    return found if abs(found) > 1e-12 * np.abs(terms).max() else 0.0


def summed(label: str, terms: Array, unit: Unit, digits: int) -> TableColumn:
    digits = max(digits, typeset.digits_to_add(terms))
    return TableColumn(label, np.append(terms, total(terms)), unit, digits)


def unsummed(column: TableColumn) -> TableColumn:
    return replace(column, values=np.append(column.values, np.nan))


def against_stiffness(gap: float, size: float) -> str:
    if not np.isfinite(gap):
        return "The stiffness method gives no answer to compare."
    return f"The stiffness method, solved separately, {agreement(gap / (size or 1))}."
