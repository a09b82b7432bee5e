"""Lay blocks out on the page."""

import zlib
from collections.abc import Iterable, Iterator
from itertools import count, islice
from typing import Any

import pandas as pd
import streamlit as st

from beamcore.dashboard import components, fields, text
from beamcore.dashboard.components import Pick
from beamcore.dashboard.state import PageState
from beamcore.export.contents import file_stem
from beamcore.storage.delimited import rows_csv
from beamcore.views.blocks import (
    Amount,
    BeamPlot,
    Block,
    Choice,
    Drawing,
    Figure,
    Math,
    Pair,
    Prose,
    Step,
    Switch,
    Table,
)
from beamcore.views.charts.beam_drawings import beam_plot
from beamcore.views.markup import paragraph, table_html

_MOST_PLAIN_ROWS = 60  # longer tables go in a grid, which scrolls and sorts
_BLOCKS_PER_PAGE = 40
_MOST_BUTTONS, _MOST_LETTERS_ON_BUTTONS, _MOST_PILLS = 8, 30, 12


def _lines(blocks: Iterable[Block]) -> Iterator[list[Block]]:
    """Each equation, table or drawing, with the words and controls that lead up to it."""
    line: list[Block] = []
    for block in blocks:
        line.append(block)
        if not isinstance(block, Prose | Choice | Switch | Amount):
            yield line
            line = []
    if line:
        yield line


class BlockWriter:
    """`on_point` gets the row of a chart's clicked point, and `on_joint` that of a drawing's."""

    def __init__(
        self,
        state: PageState,
        name: str,
        *,
        on_point: Pick | None = None,
        on_joint: Pick | None = None,
        is_narrow: bool = False,
    ) -> None:
        self._state, self._name, self._is_narrow = state, name, is_narrow
        self._on_point, self._on_joint = on_point, on_joint
        self._serial, self._has_steps = count(), False
        self._controls: Any = None  # the row that controls are being added to

    def _key(self) -> str:
        return self._state.key(f"{self._name}:{next(self._serial)}")

    def show(self, blocks: Iterable[Block]) -> None:
        # Work everything out first: the browser redraws once for each burst of elements.
        for block in list(blocks):
            if not isinstance(block, Choice | Switch | Amount):
                self._controls = None
                self._show(block)
            elif self._is_narrow:
                self._show(block)
            else:
                self._controls = self._controls or st.container(
                    horizontal=True,
                    vertical_alignment="center",
                    gap="medium",
                    key=f"controls-{self._key()}",
                )
                with self._controls:
                    self._show(block)

    def show_by_line(self, blocks: Iterable[Block], name: str) -> None:
        """All are sent, and the browser uncovers them, so that a lecturer never waits."""
        lines, key = list(_lines(blocks)), f"lines-{zlib.crc32(name.encode()):x}"
        with st.container(key=key):
            for line in lines:
                self._controls = None
                with st.container():
                    self.show(line)
        components.mount("reveal", self._key(), {"lines": key, "count": len(lines)})

    def _show(self, block: Block) -> None:
        match block:
            case Prose(is_warning=True):
                text.warning(block.text)
            case Prose():
                text.write(block.text, "text result")
            case Math():
                st.latex(block.tex)
            case Table():
                self._table(block)
            case Figure() | Drawing():
                self._pictures([block])
            case BeamPlot():
                self._pictures([beam_plot(block)])
            case Choice():
                self._choice(block)
            case Switch():
                fields.switch(self._state, block.path, block.label)
            case Amount():
                with st.container(width=190):
                    fields.amount_box(self._state, block.path, block.label, block.dimension)
            case Pair(Figure() | Drawing() as left, Figure() | Drawing() as right):
                self._pictures([left, right])
            case Pair():
                columns = st.columns(2, gap="small" if self._is_narrow else "medium")
                for column, side in zip(columns, (block.left, block.right), strict=True):
                    with column:
                        self._show(side)
            case Step():
                self._step(block)

    def _pictures(self, pictures: list[Figure | Drawing]) -> None:
        has_drawing = any(isinstance(each, Drawing) for each in pictures)
        components.pictures(
            self._key(), pictures, self._on_joint if has_drawing else self._on_point
        )

    def _choice(self, choice: Choice) -> None:
        def values(option: Any) -> dict[str, Any]:
            cleared = {choice.clears: None} if choice.clears else {}
            own = {choice.path: None if option == "" else option}
            also = {} if choice.style == "many" else choice.also.get(option, {})
            return {**own, **cleared, **also}

        labels = choice.options.values()
        is_short = len(labels) <= _MOST_BUTTONS and sum(map(len, labels)) < _MOST_LETTERS_ON_BUTTONS
        as_buttons = choice.style == "panes" or (choice.style == "buttons" and is_short)
        options: dict[str, Any] = {"help": choice.help}
        if choice.style == "pills" and len(labels) <= _MOST_PILLS:
            as_buttons, options["widget"] = True, st.pills
        if choice.style == "panes":
            options["label_visibility"] = "collapsed"
        fields.choice(
            self._state,
            choice.path,
            choice.label,
            choice.options,
            chosen=choice.chosen,
            values=values,
            many=choice.style == "many",
            as_buttons=as_buttons,
            resets_sliders=choice.resets_sliders,
            **options,
        )

    def _table(self, table: Table) -> None:
        heading = paragraph(table.title, "heading", "h3")
        if len(table) <= _MOST_PLAIN_ROWS:
            st.html(f'{heading}<div class="scroll" tabindex="0">{table_html(table)}</div>')
        else:
            st.html(heading)
            frame = pd.DataFrame(
                {str(index): column.cells() for index, column in enumerate(table.columns)}
            )
            config: Any = {
                str(index): st.column_config.NumberColumn(
                    column.heading, format=f"%.{column.digits}g"
                )
                if column.unit
                else column.heading
                for index, column in enumerate(table.columns)
            }
            st.dataframe(
                frame, column_config=config, hide_index=True, placeholder="", key=self._key()
            )
        with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
            st.download_button(
                "CSV",
                lambda: rows_csv(table.rows()),
                f"{file_stem(table.title)}.csv",
                "text/csv",
                key=self._key(),
                on_click="ignore",
                type="tertiary",
                icon=":material/download:",
            )
            text.write(table.caption, "caption beside")

    def _step(self, step: Step) -> None:
        key = self._state.key(f"step:{step.id}")
        fold = st.expander(
            text.literal(step.title), expanded=not self._has_steps, key=key, on_change="rerun"
        )
        self._has_steps = True
        if not fold.open:
            return
        page = st.session_state.get(f"{key}:page", 0)
        with fold, st.spinner("Writing it out"):
            first = page * _BLOCKS_PER_PAGE
            blocks = list(islice(step.write(), first, first + _BLOCKS_PER_PAGE + 1))
        if not blocks:
            page, blocks = 0, list(islice(step.write(), _BLOCKS_PER_PAGE + 1))
        with fold:
            writer = BlockWriter(self._state, f"in:{step.id}")
            if self._state.study.view.reveal:
                writer.show_by_line(blocks[:_BLOCKS_PER_PAGE], f"{key}:{page}")
            else:
                writer.show(blocks[:_BLOCKS_PER_PAGE])
            if page or blocks[_BLOCKS_PER_PAGE:]:
                with st.container(horizontal=True):
                    for label, target, is_possible in (
                        ("Earlier lines", page - 1, page > 0),
                        ("Later lines", page + 1, len(blocks) > _BLOCKS_PER_PAGE),
                    ):
                        st.button(
                            label,
                            key=f"{key}:{label}",
                            disabled=not is_possible,
                            on_click=st.session_state.__setitem__,
                            args=(f"{key}:page", target),
                        )
