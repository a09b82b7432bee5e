"""New starts clean, and an example leaves nothing behind in someone's own problem."""

import pytest

import beamcore
from beamcore import units
from beamcore.dashboard.report_picker import chosen_selection
from beamcore.export.contents import Contents
from beamcore.export.selection import USUAL
from beamcore.storage.kinds import STORAGE
from beamcore.storage.origins import PRINTED_IN, as_opened, with_printed_values
from beamcore.views.checks import check_blocks
from beamcore.views.kinds import solved_study
from tests.dashboard.editing import Page, starter

STARTERS = [(kind, label) for kind, storage in STORAGE.items() for label in storage.starters]
TRIANGLE = beamcore.example("triangular-load")
OWN = {"output": "reference.max_deflection", "value": "1 mm", "note": ""}


@pytest.mark.parametrize("system", units.SYSTEMS)
@pytest.mark.parametrize(("kind", "label"), STARTERS)
def test_a_starter_is_plain_steel_in_the_units_asked(kind, label, system):
    page = Page(starter(kind, label, system))
    study = page.study
    assert (study.units, study.title, study.notes, study.checks) == (system, "", "", ())
    assert page.work.is_finished == (label != "Empty grid")
    if page.work.is_finished:
        assert page.shown.frame.solved
        assert getattr(study, "member", None) or study.generator
        assert pytest.approx(200e9, 1e-3) == (getattr(study, "member", None) or study.generator).E
        texts = page.shown.board.texts
        assert len(texts.get("span", texts.get("generator.span"))) <= 5


@pytest.mark.parametrize(
    "change",
    [
        lambda page: page.move("span", 8),
        lambda page: page.move("peak_position", 2),
        lambda page: (page.move("step", 0.5), page.type({"span": "8"})),
        lambda page: page.add("point", 1),
        lambda page: (page.fill({"loads.2.type": "point"}), page.delete("loads.2")),
        lambda page: page.change("box", {"member.E": 200e9}),
    ],
    ids=range(6),
)
def test_another_structure_is_no_longer_the_example(change):
    checks = [OWN, *TRIANGLE.to_dict()["checks"]]
    page = Page(TRIANGLE.with_values({"checks": checks}))
    change(page)
    study = page.study
    assert (study.title, study.notes, study.meet) == ("", "", study.span / 2)
    assert [check.model_dump() for check in study.checks] == [OWN]
    for _ in range(2):
        page.do("undo")
    assert (page.study.title, len(page.study.checks)) == ("Triangular load", 37)


def test_an_older_link_to_a_slid_example_is_let_go_too():
    page = Page(TRIANGLE.with_values({"span": 10}))
    assert (page.study.title, page.study.meet) == ("Triangular load", 6)
    page.add("point", 1)
    assert (page.study.title, page.study.meet, page.study.checks) == ("", 5, ())


def test_what_the_user_wrote_stays():
    page = Page(as_opened("triangular-load"))
    page.change("boxes", {"title": "Homework 3", "meet": 1})
    page.type({"loads.0.value": "1"})
    assert (page.study.title, page.study.notes, page.study.meet) == ("Homework 3", "", 1)
    page.change("boxes", {"title": "Triangular load", "meet": 3})
    page.type({"loads.0.value": "2"})
    assert (page.study.title, page.study.meet) == ("Triangular load", 3)


def test_another_step_keeps_the_example_and_switches_its_printed_values_off():
    page = Page(TRIANGLE)
    page.move("step", 0.5)
    assert (page.study.title, page.study.meet, page.study.checks) == ("Triangular load", 3, ())
    assert with_printed_values(page.study, "triangular-load") == TRIANGLE


def test_printed_values_start_off_and_name_their_source():
    assert {name for name in beamcore.examples() if beamcore.example(name).checks} == {*PRINTED_IN}
    for name, source in PRINTED_IN.items():
        assert list(check_blocks(solved_study(as_opened(name)))) == []
        prose, table = check_blocks(solved_study(with_printed_values(as_opened(name), name)))
        assert source in prose.text
        assert [column.label for column in table.columns[:3]] == ["Output", "Printed", "Computed"]


def test_a_typed_value_that_equals_a_printed_one_is_still_the_users():
    typed = [{"output": "virtual_work.n.3-4", "value": "-0.75"}]
    _, table = check_blocks(solved_study(as_opened("braced-panel").with_values({"checks": typed})))
    assert table.columns[1].label == "Yours"


def test_the_save_menu_sets_out_no_working_until_a_method_is_picked():
    page, contents = Page(TRIANGLE), Contents(TRIANGLE, solved_study(TRIANGLE))
    assert chosen_selection(page, contents) == USUAL
    assert "methods" not in vars(contents)
    page.report_choices["Methods"] = ["moment-distribution", "unit-load"]
    assert chosen_selection(page, contents).methods == ["unit-load"]
