"""What the open tab shows of a solved study."""

from typing import Any

import streamlit as st

from beamcore.dashboard.blocks import BlockWriter
from beamcore.dashboard.check_tab import check_tab
from beamcore.dashboard.components import Pick
from beamcore.dashboard.sections_tab import sections_tab
from beamcore.dashboard.state import PageState
from beamcore.dashboard.sweep_tab import sweep_tab
from beamcore.dashboard.tolerance_form import tolerance_buttons, tolerance_rows
from beamcore.views.blocks import Choice
from beamcore.views.frames import Frame
from beamcore.views.kind import Pane, Tab
from beamcore.views.solved import SolvedStudy
from beamcore.views.tabs import BUDGET, CHECK, SECTIONS, SWEEP


def show_pane(
    state: PageState,
    tab: Tab,
    pane: Pane,
    frame: Frame,
    solved: SolvedStudy[Any],
    on_joint: Pick | None,
) -> None:
    writer = BlockWriter(state, pane.id, on_joint=on_joint)
    offered = [each for each in tab.panes if each.is_offered(state.study)]
    if len(offered) > 1:
        writer.show(
            [
                Choice(
                    "view.tab",
                    "View",
                    {each.id: each.label for each in offered},
                    pane.id,
                    style="panes",
                )
            ]
        )
    if pane is SWEEP:
        sweep_tab(state, solved)
    elif pane is SECTIONS:
        sections_tab(state, solved)
    elif pane is CHECK:
        check_tab(state, solved)
    elif pane is BUDGET:
        _error_budget(state, solved, writer)
    elif pane.is_live:
        writer.show([*frame.blocks, *pane.tables(solved)])
    else:
        with st.spinner("Working it out"):
            blocks = list(pane.blocks(solved))
        writer.show(blocks)


def _error_budget(state: PageState, solved: SolvedStudy[Any], writer: BlockWriter) -> None:
    """The advice and the buttons stand beside the chart, so that all fit a laptop's screen."""
    with st.spinner("Working it out"):
        picker, advice, *chart = BUDGET.charts(solved)
        spread = list(BUDGET.tables(solved))
    writer.show([picker])
    left, right = st.columns([2, 3], gap="medium")
    with left:
        writer.show([advice])
        tolerance_buttons(state)
    with right:
        writer.show(chart)
    tolerance_rows(state)
    writer.show(spread)
