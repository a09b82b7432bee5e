"""Lay blocks out on the page."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import count, islice
from typing import Any

import pandas as pd
import pyarrow as pa
import streamlit as st

from beamcore.dashboard import components, fields, text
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
    Table,
)
from beamcore.views.charts.axes import DATASET
from beamcore.views.charts.beam_drawings import beam_plot
from beamcore.views.markup import table_html

_MOST_PLAIN_ROWS = 60  # longer tables go in a grid, which scrolls and sorts
_BLOCKS_PER_PAGE = 24
_CHART_CONFIG = {
    "axis": {"titlePadding": 8, "labelPadding": 8, "labelFontSize": 12},
    "legend": {"padding": 0},
}
Pick = Callable[[int], None]


class BlockWriter:
    """`on_point` gets the row of a chart's clicked point, and `on_joint` that of a drawing's."""

    def __init__(
        self,
        state: PageState,
        name: str,
        *,
        on_point: Pick | None = None,
        on_joint: Pick | None = None,
    ) -> None:
        self._desk, self._name = state, name
        self._on_point, self._on_joint = on_point, on_joint
        self._serial, self._has_steps = count(), False

    def _key(self) -> str:
        return self._desk.key(f"{self._name}:{next(self._serial)}")

    def show(self, blocks: Iterable[Block]) -> None:
        # Work everything out first: the browser redraws once for each burst of elements.
        for block in list(blocks):
            self._show(block)

    def _show(self, block: Block) -> None:
        match block:
            case Prose(is_warning=True):
                text.warning(block.text)
            case Prose():
                text.write(block.text)
            case Math():
                st.latex(block.tex)
            case Table():
                self._table(block)
            case Figure():
                self._figure(block)
            case BeamPlot():
                self._show(beam_plot(block))
            case Drawing():
                text.write(block.title, "heading", "h3")
                components.drawing(block.svg, self._key(), self._on_joint)
                text.write(f"{block.caption} {block.hint}".strip(), "caption")
            case Choice():
                width: Any = {"width": 420} if len(block.options) > 8 and not block.many else {}
                fields.choice(
                    self._desk,
                    block.path,
                    block.label,
                    block.options,
                    chosen=block.chosen,
                    many=block.many,
                    as_buttons=True,
                    **width,
                )
            case Amount():
                fields.amount_box(self._desk, block.path, block.label, block.dimension)
            case Pair():
                for column, side in zip(
                    st.columns(2, gap="medium"), (block.left, block.right), strict=True
                ):
                    with column:
                        self._show(side)
            case Step():
                self._step(block)

    def _table(self, table: Table) -> None:
        heading = text.paragraph(table.title, "heading", "h3")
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

    def _figure(self, figure: Figure) -> None:
        key, options = self._key(), {}
        if self._on_point and figure.is_clickable:
            options = {"on_select": partial(self._clicked, key), "selection_mode": "pick"}
        text.write(figure.title, "heading", "h3")
        spec = dict(figure.spec) | {
            "config": _CHART_CONFIG,
            "padding": {"left": 2, "right": 8, "top": 4, "bottom": 4},
            "data": {"name": DATASET},
            "datasets": {DATASET: pa.table(dict(figure.data))},
        }
        st.vega_lite_chart(spec=spec, width="stretch", key=key, alt=figure.title, **options)  # type: ignore[call-overload]
        text.write(f"{figure.caption} {figure.hint}".strip(), "caption")

    def _clicked(self, key: str) -> None:
        for point in st.session_state[key]["selection"].get("pick") or ():
            if self._on_point and isinstance(row := point.get("row"), int | float) and row >= 0:
                self._on_point(int(row))

    def _step(self, step: Step) -> None:
        key = self._desk.key(f"step:{step.id}")
        fold = st.expander(
            text.literal(step.title), expanded=not self._has_steps, key=key, on_change="rerun"
        )
        self._has_steps = True
        if not fold.open:
            return
        page = st.session_state.get(f"{key}:page", 0)
        blocks = list(
            islice(step.write(), page * _BLOCKS_PER_PAGE, (page + 1) * _BLOCKS_PER_PAGE + 1)
        )
        if not blocks:
            page, blocks = 0, list(islice(step.write(), _BLOCKS_PER_PAGE + 1))
        with fold:
            BlockWriter(self._desk, f"in:{step.id}").show(blocks[:_BLOCKS_PER_PAGE])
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
