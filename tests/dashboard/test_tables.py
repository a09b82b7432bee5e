"""Edits in the tables change what the user changed, and every problem stands on its own cell."""

import pytest

import beamcore
from beamcore.storage.kinds import STORAGE
from beamcore.storage.work import Work
from beamcore.views.editing.grids import grid_of
from tests.dashboard.editing import Page, starter
from tests.studies import at, ends, member, point, segment


def headings(work, table):
    columns = grid_of(work, table, [])["columns"]
    return [each["label"] for each in columns if not each["isFolded"]]


def test_headings_are_plain_and_unused_columns_are_folded():
    beam = Work(beamcore.example("uniform-load"))
    assert headings(beam, "supports") == ["Position (m)", "Type"]
    assert headings(beam, "loads")[:3] == ["Type", "From (m)", "To (m)"]
    sprung = Page(beam)
    sprung.fill({"supports.0.k_rot": "500"})
    assert headings(sprung.work, "supports")[-1] == "Rotational spring (kN·m/rad)"
    assert headings(Work(beamcore.example("braced-panel")), "bars")[:2] == ["From", "To"]
    assert "Area (mm²)" in headings(starter("truss", "Empty grid"), "bars")
    for kind, storage in STORAGE.items():
        work = Work(beamcore.example(storage.opening_example))
        for table in work.tables:
            labels = [each["label"] for each in grid_of(work, table, [])["columns"]]
            assert len(set(labels)) == len(labels), (kind, labels)
            assert "_" not in "".join(labels)


def test_a_trusss_problems_all_show_at_once():
    page = Page(beamcore.example("braced-panel"))
    page.fill({"bars.3.A": "", "bars.0.E": "-1", "bars.5.start": "2", "bars.5.end": "Z"})
    page.fill({"joints.4.id": "Q", "joints.4.x": "3 kg", "supports.2.joint": "1"})
    assert page.problems == {
        "joints.4.x": "Joint Q: 'kg' is not a unit of length. Use a unit such as m or ft.",
        "joints.4.y": "Joint Q needs a y coordinate.",
        "bars.0.E": "Bar 1–2: the Young's modulus must be greater than zero.",
        "bars.3.A": "Bar 1–4 needs an area.",
        "supports.2.type": "Support at 1 needs a type.",
        "supports.2.joint": "Joint 1 has two supports. Keep one; a pin holds both ways.",
        "supports.0.joint": "Joint 1 has two supports. Keep one; a pin holds both ways.",
        "bars.5.end": "Bar 2–Z: there is no joint 'Z'.",
        "joints.4.id": "Joint Q needs a bar.",
    }
    assert page.work.refusal.field == "joints.4.x"


def test_a_members_problems_all_show_at_once():
    page = Page(starter("beam", "Simple span"))
    page.fill({"loads.0.x_end": "9", "loads.1.type": "point", "loads.1.x": "7"})
    page.fill({"hinges.0.hinge": "L", "supports.1.type": "spring", "supports.2.x": "0"})
    assert {path: words.split(". ")[0] for path, words in page.problems.items()} == {
        "supports.1.k": "Support 2 needs a spring stiffness.",
        "supports.2.type": "Support 3 needs a type.",
        "supports.2.x": "Support 3: two supports stand at one point",
        "loads.0.x_end": "Load 1: 9 m is off the member",
        "loads.1.x": "Load 2: 7 m is off the member",
        "loads.1.value": "Load 2 needs a value.",
        "hinges.0.hinge": "Hinge 1: a hinge at an end joins nothing",
    }


def test_loads_keep_their_pattern_through_zero_and_a_table_edit():
    page = Page(member("beam", loads=[point(0.2, 10), point(0.6, -5)]))
    page.move("peak_load", 0)
    page.fill({"loads.1.x": "0.7 m"})
    page.move("peak_load", 20)
    assert [(load.x, load.value) for load in page.study.loads] == [(0.2, 20), (0.7, -10)]


def test_truss_loads_with_no_pattern_left_act_downwards():
    study = beamcore.example("ten-bar-cantilever").with_values({"load": 0})
    assert {(load.fx, load.fy) for load in study.with_values({"load": 7}).loads} == {(0, -7)}


def test_a_longer_member_carries_what_is_on_it_and_makes_room_for_what_is_not():
    page = Page(member("beam", loads=[point(0.2, 2), point(0.6, 4)]))
    page.fill({"loads.1.x": "1.5 m"})
    assert not page.work.is_finished
    page.fill({"segments.0.length": "2"})
    assert page.work.is_finished
    assert [load.x for load in page.study.loads] == [0.4, 1.5]
    assert (page.study.supports[1].x, page.study.meet, page.study.stations[-1]) == (2, 1, 2)


@pytest.mark.parametrize("kind", ["beam", "column", "modes"])
def test_a_segment_comes_or_goes_without_moving_the_rest(kind):
    supports = [*ends("pin", "pin", 4), at(8, "pin")]
    study = member(kind, supports, [segment(4), segment(4), segment(2)], loads=[point(6)])
    shorter, longer = Page(study), Page(study)
    shorter.delete("segments.2", in_table=True)
    for key, text in {"shape": "circle", "length": "2 m", "d": "1 m"}.items():
        longer.fill({f"segments.3.{key}": text})
    for page, span in ((shorter, 8), (longer, 12)):
        assert page.work.is_finished
        assert page.study.span == span
        assert (page.study.supports, page.study.loads) == (study.supports, study.loads)


def test_a_uniform_load_stays_uniform_when_its_value_is_typed():
    page = Page(beamcore.example("uniform-load"))
    page.fill({"loads.0.value": "20 kN/m"})
    assert (page.study.loads[0].value, page.study.loads[0].value_end) == (20e3, 20e3)


def test_a_load_can_change_its_type_and_a_segment_its_shape():
    page = Page(beamcore.example("uniform-load"))
    page.fill({"loads.0.type": "Point", "loads.0.x": "2"})
    load = page.study.loads[0].model_dump(exclude_none=True)
    assert load == {"type": "point", "x": 2, "value": 12e3}
    page.fill({"segments.0.shape": "circle"})
    assert page.problems == {"segments.0.d": "Segment 1 needs a diameter."}
    page.fill({"segments.0.d": "0.3 m"})
    assert page.study.member.segments[0].section.model_dump() == {"shape": "circle", "d": 0.3}


def test_a_table_stops_at_its_limit():
    page = Page(beamcore.example("uniform-load"))
    assert "limit of 200" in page.fill({"hinges.200.hinge": "1"}).note
    assert not page.past


def test_a_bad_check_is_refused_and_leaves_the_results():
    checks = [{"output": "reference.max_deflection", "value": "1 mm"}]
    page = Page(beamcore.example("uniform-load").with_values({"checks": checks}))
    assert page.fill({"checks.0.value": ""}).note == "Check 1 needs a value."
    assert page.work.is_finished


def test_only_the_first_axle_needs_no_offset():
    page = Page(beamcore.example("uniform-load"))
    page.fill({"axles.0.value": "35"})
    assert [(axle.offset, axle.value) for axle in page.study.vehicle.axles] == [(0, 35e3)]
    page.fill({"axles.1.value": "145"})
    assert list(page.problems) == ["axles.1.offset"]
