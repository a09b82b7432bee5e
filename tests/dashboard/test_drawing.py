"""What each gesture on the drawing does to the study."""

import pytest

import beamcore
from beamcore.storage import links
from beamcore.storage.work import Work
from beamcore.views.editing.member.carry import carried
from tests.dashboard.editing import Page, starter


def sliders(*paths):
    return {"view.sliders": [{"path": path, "start": 0, "stop": 1} for path in paths]}


def triangle():
    page = Page(starter("truss", "Empty grid"))
    for stroke in ((0, 0, 4, 0), (4, 0, 2, 3), (2, 3, 0, 0)):
        page.add("bar", *stroke)
    return page


@pytest.mark.parametrize(
    ("typed", "x"),
    [
        ("L/2", 3),
        ("2L/3", 4),
        ("0,25 L", 1.5),
        ("3/4*l", 4.5),
        ("L - 500 mm", 5.5),
        ("4 ft", 1.2192),
    ],
)
def test_a_position_may_be_a_share_of_the_span(typed, x):
    drawn, slid = (Page(starter("beam", "Simple span")) for _ in range(2))
    assert drawn.type({"loads.0.x": typed}).note == f"{typed} read as {x} m"
    slid.move("peak_position", typed)
    assert drawn.study.loads[0].x == slid.study.loads[0].x == x


@pytest.mark.parametrize(
    ("path", "typed", "reason"),
    [
        ("supports.1.x", "2L", "Support 2: 12 m is off the member"),
        ("supports.1.x", "L/0", "Support 2: 'L/0' is not a number"),
        ("loads.0.value", "3 m", "'m' is not a unit of force per length"),
        ("span", "0", "Span: must be greater than zero"),
        ("member.E", "", "Young's modulus: needs a number"),
        ("segments.0.I", "1e999", "Segment 1: the second moment of area"),
    ],
)
def test_a_bad_value_is_refused_and_stays_in_its_box(path, typed, reason):
    page = Page(starter("beam", "Simple span"))
    outcome = page.type({path: typed})
    assert reason in outcome.note
    assert (outcome.typed, page.work) == ({path: typed}, starter("beam", "Simple span"))


def test_a_support_put_on_another_changes_its_type():
    page = Page(starter("beam", "Simple span"))
    page.add("spring", 0)
    assert page.study.supports[0].k == 1e6
    page.add("fixed", 0)
    assert [(each.type, each.k) for each in page.study.supports] == [
        ("fixed", None),
        ("roller", None),
    ]


def test_a_click_loads_one_span_and_a_stroke_its_own_length():
    page = Page(starter("beam", "Continuous"))
    page.add("distributed", 7)
    page.add("distributed", 5, 1)
    assert [(each.x, each.x_end) for each in page.study.loads[1:]] == [(6, 12), (1, 5)]


@pytest.mark.parametrize("name", ["tapered-cantilever", "cone", "tapered-column"])
def test_a_change_of_section_alone_changes_no_result(name):
    study = beamcore.example(name)
    page = Page(study)
    page.add("step", 0.3 * study.span)
    output = "reference.omega.0" if study.kind == "modes" else "reference.critical_load"
    assert len(page.study.member.segments) == len(study.member.segments) + 1
    assert beamcore.solve(page.study).value(output) == pytest.approx(
        beamcore.solve(study).value(output), rel=1e-8
    )


def test_a_change_of_section_moves_or_goes_and_nothing_else_does():
    page = Page(starter("beam", "Continuous"))
    before = page.study
    page.add("step", 3)
    page.type({"segments.0.end": "2L/3"})
    assert [each.length for each in page.study.member.segments] == [8, 4]
    page.delete("segments.1")
    assert page.study == before


def test_sliders_follow_their_rows_when_one_is_deleted():
    page = Page(
        starter("beam", "Continuous").study.with_values(sliders("supports.1.x", "supports.2.x"))
    )
    page.delete("supports.1")
    assert [each.path for each in page.study.view.sliders] == ["supports.1.x"]
    assert page.study.supports[1].x == 12


def test_a_mechanism_is_marked_where_it_moves_and_has_no_results():
    beam, truss = Page(starter("beam", "Simple span")), triangle()
    beam.add("hinge", 2)
    truss.add("pin", 0, 0)
    truss.add("roller", 4, 0)
    truss.add("bar", 2, 3, 6, 3)
    assert "this part can still move" in beam.shown.board.picture
    assert truss.shown.board.picture.count("can still move") == 1
    assert "joint D can still move" in truss.shown.board.picture
    assert beam.shown.frame.headlines == truss.shown.frame.headlines == ""


def test_unfinished_work_travels_in_a_link_that_only_the_dashboard_opens():
    page = triangle()
    page.add("bar", 7, 1)
    assert "Joint D needs a bar" in page.shown.board.picture
    assert page.shown.frame.solved is None
    token = links.pack_work(page.work)
    assert links.unpack_work(token) == page.work
    with pytest.raises(beamcore.StudyError, match="unfinished"):
        beamcore.load(f"https://example.org/truss?s={token}")


@pytest.mark.parametrize(
    "pending",
    [
        [],
        {"no": []},
        {"joints": [3]},
        {"joints": [{"id": 1.0}]},
        {"joints": [{"x": [1]}]},
        {"joints": [{}] * 5001},
    ],
    ids=range(6),
)
def test_a_link_with_bad_tables_is_refused(pending):
    work = Work(beamcore.example("braced-panel"), pending or "rows")
    with pytest.raises(beamcore.StudyError):
        links.unpack_work(links.pack_work(work))


def test_new_bars_inherit_and_strokes_join_what_they_meet():
    page = triangle()
    page.type({"bars.2.A": "750", "bars.2.E": "70"})
    page.add("bar", 2, 3, 2, 0)  # ends on A-B
    page.add("bar", -2, 0, 4, 0)  # passes through A and D
    bars = {bar.id: (bar.A, bar.E) for bar in page.study.bars}
    assert list(bars) == ["A-D", "B-C", "C-A", "D-B", "C-D", "E-A"]
    assert bars["D-B"] == bars["A-D"] == (1e-3, 200e9)
    assert bars["C-D"] == bars["E-A"] == (750e-6, 70e9)


@pytest.mark.parametrize("is_finished", [True, False])
def test_a_joints_new_name_carries_through(is_finished):
    study = beamcore.example("braced-panel").with_values(
        {"bars.1.id": "top", "view.bar": "3-4", "checks": [{"output": "forces.1-3", "value": "1"}]}
    )
    page = Page(study)
    page.fill({"bars.0.A": "400" * is_finished})
    page.type({"joints.2.id": "Tip"})
    page.fill({"bars.0.A": "400"})
    renamed = page.study
    assert [bar.id for bar in renamed.bars] == ["1-2", "top", "Tip-4", "1-4", "1-Tip"]
    assert (renamed.loads[0].joint, renamed.probe.joint, renamed.view.bar) == (
        "Tip",
        "Tip",
        "Tip-4",
    )
    assert renamed.checks[0].output == "forces.1-Tip"
    assert page.type({"joints.0.id": "Tip"}).is_refused


@pytest.mark.parametrize("on_the_way", ["", "1"])
def test_a_name_carries_through_a_blank_or_a_clash(on_the_way):
    page = Page(beamcore.example("braced-panel"))
    for name in (on_the_way, "Tip"):
        page.fill({"joints.2.id": name})
    assert page.work.is_finished
    assert page.study.bars[4].id == "1-Tip"


def test_a_joint_takes_its_bars_support_and_loads_with_it():
    page = Page(beamcore.example("braced-panel"))
    page.delete("joints.2")
    assert ([bar.id for bar in page.study.bars], page.study.loads) == (["1-2", "1-4"], ())


def test_a_generated_truss_is_written_out_only_when_a_part_is_edited():
    page = Page(starter("truss", "Pratt truss"))
    page.type({"generator.span": "24"})
    assert page.study.generator.span == 24
    page.type({"bars.0.A": "50", "bars.1.A": "50"})
    assert [bar.A for bar in page.study.bars[:3]] == [50e-6, 50e-6, 2e-3]


def test_a_member_goes_round_the_three_kinds_whole():
    beam = beamcore.example("haunched-beam").with_values(sliders("member.E", "step"))
    modes = carried(carried(Work(beam), "column"), "modes")
    back = carried(modes, "beam").study
    assert beamcore.solve(modes.study).value("reference.omega.0") > 0
    assert (back.member.segments, back.supports, back.loads) == (
        beam.member.segments,
        beam.supports,
        beam.loads,
    )
    assert [each.path for each in back.view.sliders] == ["member.E"]
    assert (back.title, back.notes) == ("", "")


def test_edits_and_carrying_keep_the_shear_fields_and_tolerances():
    general = {"shape": "general", "I": 1e-4, "A": 0.01, "depth": 0.3}
    tolerances = [{"path": "member.G", "size": 0.1}, {"path": "supports.2.x", "size": 0.1}]
    own = {"member.G": 7e10, "member.shear_factor": 0.8, "member.segments.0.G": 6e10}
    study = starter("beam", "Continuous").study.with_values(
        own
        | {"member.segments.0.section": general, "member.segments.0.taper": {}}
        | {"view.tolerances": tolerances}
    )
    page = Page(study)
    page.add("step", 3)
    page.delete("segments.1")
    page.delete("supports.1")
    there = carried(page.work, "modes").study
    assert there.member == study.member
    assert [each.path for each in there.view.tolerances] == ["member.G", "supports.1.x"]


def test_a_member_arrives_unfinished_where_more_is_needed():
    page = Page(carried(Work(beamcore.example("triangular-load")), "modes"))
    assert list(page.problems.values()) == [
        "The member needs a density.",
        "Segment 1 needs an area.",
    ]
    page.type({"member.density": "7850"})
    page.type({"segments.0.A": "1 m2"})
    assert page.work.is_finished
    assert page.study.member.segments[0].density is None
