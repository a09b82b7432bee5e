"""Edits and slides change what the user changed, and nothing else."""

import pytest

import beamcore
from beamcore.dashboard.drafts import current_draft
from beamcore.dashboard.editor import submit_drafts
from beamcore.dashboard.state import PageState
from beamcore.storage.kinds import STORAGE
from beamcore.views.sliders import Move
from tests.studies import at, ends, member, point, segment


def state_with(study):
    state = PageState(study.kind)
    state.open(study)
    return state


def shown(state, name):
    table = next(each for each in STORAGE[state.kind].tables if each.name == name)
    return current_draft(state.drafts, table, state.study, state.runs)


def edit(state, name, **record):
    shown(state, name).apply(record)
    submit_drafts(state)


def slide(state, path, value):
    state.slide(Move(serial=1, path=path, value=value))
    if state.table_problem:
        submit_drafts(state)


def test_loads_keep_their_pattern_through_zero_and_a_table_edit():
    state = state_with(member("beam", loads=[point(0.2, 10), point(0.6, -5)]))
    slide(state, "peak_load", 0)
    edit(state, "loads", edited_rows={1: {"x": "0.7 m"}})
    slide(state, "peak_load", 20)
    assert [(load.x, load.value) for load in state.study.loads] == [(0.2, 20), (0.7, -10)]


def test_truss_loads_with_no_pattern_left_act_downwards():
    study = beamcore.example("ten-bar-cantilever").with_values({"load": 0})
    assert {(load.fx, load.fy) for load in study.with_values({"load": 7}).loads} == {(0, -7)}


def test_a_refused_cell_does_not_undo_the_slides_made_while_it_waits():
    state = state_with(member("beam", loads=[point(0.1, 1), point(0.2, 2), point(0.6, 4)]))
    edit(state, "loads", deleted_rows=[0], edited_rows={2: {"x": "1.5 m"}})
    slide(state, "peak_load", 8)
    assert "off the member" in str(state.table_problem)
    assert [row["value"] for row in shown(state, "loads").rows] == [4, 8]
    slide(state, "span", 2)
    assert state.table_problem is None
    assert [(load.x, load.value) for load in state.study.loads] == [(0.4, 4), (1.5, 8)]
    assert [row["x"] for row in shown(state, "loads").base] == [0.4, 1.5]


@pytest.mark.parametrize("kind", ["beam", "column", "modes"])
@pytest.mark.parametrize(
    ("record", "span"),
    [
        ({"deleted_rows": [2]}, 8),
        ({"added_rows": [{"length": "2 m", "shape": "circle", "d": "1 m"}]}, 12),
    ],
)
def test_a_segment_comes_or_goes_without_moving_the_rest(kind, record, span):
    supports = [*ends("pin", "pin", 4), at(8, "pin")]
    study = member(kind, supports, [segment(4), segment(4), segment(2)], loads=[point(6)])
    state = state_with(study)
    edit(state, "segments", **record)
    assert state.study.span == span
    assert (state.study.supports, state.study.loads) == (study.supports, study.loads)


def test_a_uniform_load_stays_uniform_when_its_value_is_typed():
    state = state_with(beamcore.example("uniform-load"))
    edit(state, "loads", edited_rows={0: {"value": "20 kN/m"}})
    assert (state.study.loads[0].value, state.study.loads[0].value_end) == (20e3, 20e3)


def test_a_load_can_change_its_type_and_a_segment_its_shape():
    state = state_with(beamcore.example("uniform-load"))
    edit(state, "loads", edited_rows={0: {"type": "point", "x": "2"}})
    assert state.study.loads[0].model_dump() == {"type": "point", "x": 2, "value": 12e3}
    edit(state, "segments", edited_rows={0: {"shape": "circle"}})
    assert state.table_problem.field == "member.segments.0.section.d"
    edit(state, "segments", edited_rows={0: {"d": "0.3 m"}})
    assert state.study.member.segments[0].section.model_dump() == {"shape": "circle", "d": 0.3}
