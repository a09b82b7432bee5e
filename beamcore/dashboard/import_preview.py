"""An import before it replaces anything: the sketch, and every guess, open to change."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import count
from typing import Any

import streamlit as st

from beamcore import units
from beamcore.dashboard import components, text
from beamcore.dashboard.state import PageState
from beamcore.storage.import_account import block_fates, import_warnings, outcome
from beamcore.storage.import_preview import Preview, preview
from beamcore.storage.importing.blocks import CellBlock
from beamcore.storage.importing.plan import SKIP, Choices, Plan
from beamcore.storage.importing.unit_sets import AS_DISPLAYED, COMMON_SETS, consistent_with
from beamcore.storage.kinds import STORAGE
from beamcore.storage.work import Work
from beamcore.views.kinds import VIEWS
from beamcore.views.markup import paragraph

_COLUMNS_ACROSS = 4
_SAMPLE_ROWS = 3
_MOST_BLOCKS = 40
_MARKS = {"": "As the file shows", ".": "Point: 1,200.5", ",": "Comma: 1.200,5"}
_PROPERTIES = {"A": ("Area", units.AREA), "E": ("Young's modulus", units.MODULUS)}
_serials = count()


@dataclass
class PendingImport:
    sources: dict[str, bytes | str]
    blocks: list[CellBlock]
    choices: Choices = field(default_factory=Choices)
    serial: int = field(default_factory=lambda: next(_serials))  # keeps two imports' widgets apart

    def widget(self, name: str, shown: Any, store: Callable[[Any], None]) -> dict[str, Any]:
        """Arguments that make a widget show one value and store a new one."""
        key = f"import:{self.serial}:{name}"
        st.session_state[key] = shown
        return {"key": key, "on_change": lambda: store(st.session_state[key])}


def import_preview(state: PageState, pending: PendingImport) -> bool:
    """Says whether the tables were taken."""
    found = preview(state.study, pending.blocks, pending.choices)
    blocks, result = st.columns([3, 2], gap="medium")
    with result, st.container(key="import-result"):
        if _result(state, found):
            return True
    with blocks:
        _conventions(state, pending, found)
        tables = [index for index, plan in enumerate(found.plans) if _can_be_table(plan)]
        tables.sort(key=lambda index: index >= _MOST_BLOCKS and index not in found.refusals)
        for index in tables[:_MOST_BLOCKS]:
            _block(state, pending, found, index)
    return False


def _can_be_table(plan: Plan) -> bool:
    return not plan.block.is_text and not plan.block.skipped_because


def _result(state: PageState, found: Preview) -> bool:
    if found.study:
        components.drawing(
            VIEWS[state.kind].unsolved_sketch(found.study, None, 460), "import-sketch"
        )
    else:
        text.error(found.problem)
    if st.button("Use these tables", type="primary", disabled=found.study is None) and found.study:
        taken = found.assembly.tables if found.assembly else {}
        pending = {name: rows for name, rows in state.work.pending.items() if name not in taken}
        state.replace_work(Work(found.study).with_rows(pending))
        return True
    for warning in import_warnings(found):
        text.warning(warning)
    said = [*map(paragraph, outcome(found))]
    said += [paragraph(fate, "fate") for fate in block_fates(found)]
    st.html(f"<div>{''.join(said)}</div>")
    return False


def _conventions(state: PageState, pending: PendingImport, found: Preview) -> None:
    choices, system = pending.choices, state.study.units
    sets = {each.name: each for each in (AS_DISPLAYED, consistent_with(system), *COMMON_SETS)}
    in_use = found.reading.unit_set if found.reading else choices.unit_set or AS_DISPLAYED
    left, right = st.columns(2)
    left.selectbox(
        "Numbers with no unit are in",
        list(sets),
        **pending.widget("set", in_use.name, lambda name: setattr(choices, "unit_set", sets[name])),
    )
    right.selectbox(
        "Decimal mark",
        list(_MARKS),
        format_func=_MARKS.__getitem__,
        **pending.widget(
            "mark", choices.decimal_mark or "", lambda mark: setattr(choices, "decimal_mark", mark)
        ),
    )
    bars = found.assembly.tables.get("bars") if found.assembly else None
    for column, (key, (name, dimension)) in zip((left, right), _PROPERTIES.items(), strict=True):
        if key in choices.for_every_bar or (bars and any(key not in row for row in bars.rows)):
            column.text_input(
                text.literal(dimension.unit(system).heading(f"{name} of bars that have none")),
                **pending.widget(
                    key,
                    choices.for_every_bar.get(key, ""),
                    lambda typed, key=key: choices.for_every_bar.update({key: typed}),  # type: ignore[misc]
                ),
            )


def _block(state: PageState, pending: PendingImport, found: Preview, index: int) -> None:
    plan, choices = found.plans[index], pending.choices
    options = {each.name: each.name.capitalize() for each in STORAGE[state.kind].importer.layouts}
    options[SKIP] = "Skip"
    shown = plan.layout.name if plan.layout else SKIP if plan.skipped_because else None

    def choose(name: str) -> None:
        choices.forget_columns(index)
        choices.layouts[index] = name

    with st.container(border=True, key=f"import-block-{index}", gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center"):
            title = plan.block.title if plan.block.title not in plan.block.sheet.name else ""
            text.write(" · ".join(filter(None, [plan.block.place, title])), "place")
            st.selectbox(
                "Read as",
                list(options),
                index=None,
                format_func=options.__getitem__,
                placeholder="What is this?",
                label_visibility="collapsed",
                width=170,
                **pending.widget(f"layout:{index}", shown, choose),
            )
        if plan.skipped_because:
            return
        filled = [each for each in range(plan.block.width) if plan.block.column(each)]
        for start in range(0, len(filled), _COLUMNS_ACROSS):
            places = st.columns(_COLUMNS_ACROSS, gap="xsmall")
            for place, column in zip(places, filled[start:], strict=False):
                with place:
                    _column(pending, found, index, column)


def _column(pending: PendingImport, found: Preview, index: int, column: int) -> None:
    plan, choices = found.plans[index], pending.choices
    heading = plan.block.headings()[column] or f"Column {column + 1}"
    sample = ", ".join(str(cell)[:14] for cell in plan.block.column(column)[:_SAMPLE_ROWS])
    st.html(paragraph(heading, "place") + paragraph(f"{sample} …", "sample"))
    if plan.layout is None:
        return
    guess = plan.columns[column]
    options = {key: role.label for key, role in plan.layout.roles.items()} | {SKIP: "Skip"}
    st.selectbox(
        text.literal(f"{heading} holds"),
        list(options),
        index=None,
        format_func=options.__getitem__,
        placeholder="What is this?",
        label_visibility="collapsed",
        **pending.widget(
            f"role:{index}:{plan.layout.name}:{column}",
            guess.role and guess.role.key,
            lambda key: choices.roles.update({(index, column): key}),
        ),
    )
    if guess.role and any(dimension.si for dimension in guess.role.dimensions):
        assumed = found.reading.assumed_unit(plan, column) if found.reading else ""
        st.text_input(
            text.literal(f"Unit of {heading}"),
            placeholder=f"{assumed} (assumed)" if assumed else "unit",
            label_visibility="collapsed",
            **pending.widget(
                f"unit:{index}:{column}",
                guess.unit,
                lambda unit: choices.units.update({(index, column): unit.strip()}),
            ),
        )
