"""A rolled section's properties, and the lightest of a family that meets a limit."""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from beamcore import units
from beamcore.common.errors import StudyError
from beamcore.explore.sizing import SectionRun, made_of
from beamcore.explore.solve import solve
from beamcore.mechanics.outputs import Entry
from beamcore.study.catalogue import Family, Rolled, catalogue
from beamcore.study.member_study import MemberStudy
from beamcore.study.rolled import rolled_of
from beamcore.study.view import Limit
from beamcore.units import System, Unit
from beamcore.views.blocks import Block, Drawing, Pair, Prose, Table, TableColumn
from beamcore.views.budget import within_budget
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.limit_line import marks, with_limit
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.section_drawing import section_drawing
from beamcore.views.charts.style import nth_style
from beamcore.views.limit import SPAN_RATIO, entry_of
from beamcore.views.load_labels import loads_behind
from beamcore.views.solved import SolvedStudy
from beamcore.wording.labels import label_of

_STEEL = 185e9, 215e9  # Young's modulus
_MOST_LISTED = 12
_LEFT_OFF = "Sections far from the limit are left off."
_NO_CODE = "Only this limit is checked: no strength, no buckling of the section, no design code."


def chosen_segments(study: MemberStudy) -> list[int]:
    every, one = range(len(study.member.segments)), study.view.segment
    return [one - 1] if one and one - 1 in every else list(every)


def own_section(study: MemberStudy) -> Rolled | None:
    """The one that all the chosen segments have."""
    found = {rolled_of(study.member.segments[row].section) for row in chosen_segments(study)}
    return found.pop() if len(found) == 1 else None


def chosen_family(study: MemberStudy) -> Family:
    own = own_section(study)
    usual: Family = "W" if study.units.startswith("kip") else "IPE"
    return study.view.family or (own.family if own else usual)


def chosen_limit(solved: SolvedStudy[Any]) -> Limit:
    limit = solved.view.limit
    return limit if limit and entry_of(solved, limit.output) else Limit(output=solved.main_output)


def material_warnings(study: MemberStudy) -> Iterator[Prose]:
    moduli = (study.member.segments[row].E or study.member.E for row in chosen_segments(study))
    if odd := [E for E in moduli if not _STEEL[0] <= E <= _STEEL[1]]:
        yield Prose(
            f"These sections are steel, but E is {units.MODULUS.text(odd[0], study.units)} here. "
            "The Edit tab has the material.",
            is_warning=True,
        )


def _mass_unit(system: System) -> Unit:
    own: System = "kip-ft" if system.startswith("kip") else "SI"
    mass, length = units.MASS.unit(own), units.LENGTH.unit(own)
    return Unit(f"{mass.label}/{length.label}", mass.size / length.size)


def properties(rolled: Rolled, system: System) -> Pair:
    short, axes = (
        units.SMALL_LENGTH.unit(system),
        (rolled.about(weak=weak) for weak in (False, True)),
    )
    inertia = units.INERTIA.unit(system)
    modulus = Unit(inertia.label.replace("⁴", "³"), inertia.size**0.75)
    columns = [
        TableColumn(
            f"{'Weak' if each.is_weak else 'Strong'} axis",
            [
                inertia.text(each.I),
                modulus.text(2 * each.I / each.depth),
                short.text(math.sqrt(each.I / each.A), 3),
                units.AREA.text(each.kappa * each.A, system, 3),
            ],
        )
        for each in axes
    ]
    names = ["Second moment of area", "Section modulus", "Radius of gyration", "Shear area"]
    source = "AISC's figures." if rolled.family == "W" else "Computed from its sizes."
    caption = (
        f"Area {units.AREA.text(rolled.A, system)}, {_mass_unit(system).text(rolled.mass, 3)}."
    )
    return Pair(
        Drawing(
            "section", rolled.name, section_drawing(rolled, short), "It bends about the dashes."
        ),
        Table(
            "properties", "Properties", [TableColumn("", names), *columns], f"{caption} {source}"
        ),
    )


def _usual_side(entry: Entry) -> str:
    """More is better of a frequency, a critical load and span ÷ deflection."""
    is_frequency = entry.dimension in (units.FREQUENCY, units.OMEGA)
    is_critical = entry.output.ignores_loads and entry.dimension is units.FORCE
    is_ratio = entry.output.quantity.endswith(SPAN_RATIO)
    return "least" if is_frequency or is_critical or is_ratio else "most"


class Candidates:
    """A family's sections, each tried in the study. Results count by their size."""

    def __init__(self, solved: SolvedStudy[Any], limit: Limit) -> None:
        if limit.value is None:
            raise StudyError("Limit", "needs a number.")
        study, own = solved.study, own_section(solved.study)
        self._solved, self._family, self._level = solved, chosen_family(study), abs(limit.value)
        self._entry: Entry = solved.solution.entry(limit.output)
        family = [
            each.about(weak=bool(own and own.is_weak))
            for each in catalogue().values()
            if each.family == self._family
        ]
        self._run = run = SectionRun(study, chosen_segments(study), family, limit.output)
        self._is_cut_short = bool(within_budget(run))
        self.sections, self._sizes = run.sections, np.abs(run.results[0])
        self.side = limit.side or _usual_side(self._entry)
        margin = self._sizes - self._level
        self.passing = np.flatnonzero(margin >= 0 if self.side == "least" else margin <= 0)

    def sentence(self) -> str:
        solved, sizes = self._solved, self._sizes
        unit, label = solved.unit(self._entry.dimension), label_of(self._entry, solved.system)
        demand = f"“{label}” at {self.side} {unit.text(self._level, 6)}"
        done = self._run.done
        tried = f" Only {done} of {len(sizes)} could be tried in the time." * self._is_cut_short
        if np.isnan(sizes).all():
            return f"No {self._family} section gives an answer: {self._run.problems[0]}{tried}"
        if self.passing.size:
            row = self.passing[0]
            opening = f"The lightest {self._family} section with {demand} is"
        else:
            row = np.nanargmin(np.abs(sizes - self._level))
            opening = f"No {self._family} section has {demand}. The nearest is"
        found = f"{opening} {self.sections[row].name}, with {unit.text(sizes[row])}.{tried}"
        return " ".join([*loads_behind(solved.study, self._entry.output), found])

    def blocks(self) -> Iterator[Block]:
        solved, listed = self._solved, self.passing[:_MOST_LISTED]
        across = Scale("Mass", _mass_unit(solved.system), log=True)
        upward = Scale(label_of(self._entry, solved.system), solved.unit(self._entry.dimension))
        masses, sizes = np.array([each.mass for each in self.sections]), self._sizes
        # Series of a few points each, since a long one's markers would be thinned out.
        series = [
            Series(self._family, nth_style(0), masses[rows], sizes[rows], False, True, rows=rows)
            for rows in np.array_split(np.arange(len(masses)), len(masses) // 40 + 1)
        ]
        for rows in [listed[:1]] if listed.size else []:
            series += marks(self.sections[rows[0]].name, masses[rows], sizes[rows], rows)
        series, remark = with_limit(series, self._level, upward)
        title = f"{upward.name} against mass"
        chart = line_chart("sections", title, series, across, upward, remark and _LEFT_OFF)
        flagged = {row for flag in self._run.flags for row in flag.rows.tolist()}
        for row in [row for row in listed if row in flagged][:1]:
            yield from self._warnings(self.sections[row])
        notes = ["has a warning" * (row in flagged) for row in listed]
        columns = [
            TableColumn("Section", [self.sections[row].name for row in listed]),
            TableColumn("Mass", masses[listed], across.unit, 3),
            TableColumn(upward.name, sizes[listed], upward.unit, 4),
            *[TableColumn("Note", notes)] * any(notes),
        ]
        table = Table("candidates", "The lightest that meet the limit", columns, _NO_CODE)
        yield Pair(chart, table) if listed.size else chart

    def _warnings(self, rolled: Rolled) -> Iterator[Prose]:
        study = self._solved.study
        with suppress(StudyError):
            adopted = study.with_values(made_of(rolled, chosen_segments(study)))
            for warning in solve(adopted).warnings:
                yield Prose(f"With {rolled.name}: {warning}", is_warning=True)
