"""Load cases and vehicles as they are typed, drawn, slid, saved and imported."""

import re

import pytest

import beamcore
from beamcore.explore.solve import analyse
from beamcore.export.contents import Contents
from beamcore.export.selection import Selection
from beamcore.storage.import_preview import import_tables
from beamcore.storage.work import Work
from beamcore.storage.workbook import read_workbook, write_workbook
from beamcore.views.blocks import Math, Step
from beamcore.views.editing.edits import Edit, Editing
from beamcore.views.editing.member.carry import carried
from beamcore.views.editing.shown import Shown
from beamcore.views.flatten import flattened
from beamcore.views.frames import frame_of
from beamcore.views.kinds import VIEWS, solved_study
from beamcore.views.loading import combination_choice
from beamcore.views.slid_frames import slid_frames
from beamcore.views.sliders import Sliding
from beamcore.views.tabs import open_pane

FLOOR, BRIDGE = map(beamcore.example, ("floor-beam", "bridge-with-a-truck"))
PLAIN = beamcore.example("uniform-load")


def with_cases(name):
    study = beamcore.example(name)
    loads = [load.model_dump() | {"case": "W+x"} for load in study.loads]
    combinations = [{"name": "Total", "factors": {"W+x": 1.5}}, {"factors": '0.9 "W+x"'}]
    return study.with_values({"loads": loads, "combinations": combinations, "combination": "Total"})


COMBINED = {name: with_cases(name) for name in ("uniform-load", "braced-panel", "loaded-column")}


def compared(figure):
    """Beside a march's marked points, a batch draws the exact curve through points of its own."""
    values, is_marked = figure.data["value"], figure.data["marker"]
    return values[is_marked] if is_marked.any() else values


def typed(study, *steps):
    editing = Editing(Work(study))
    for values in steps:
        editing = editing.after(Edit(do="set", values=values))
    return editing


@pytest.mark.parametrize("study", [FLOOR, BRIDGE, *COMBINED.values()], ids=lambda each: each.title)
def test_links_and_workbooks_hold_it_all(study):
    assert study.format == 2
    assert beamcore.load(beamcore.link(study)) == study
    assert read_workbook(write_workbook(study, [])) == study


def test_tables_of_cases_combinations_and_axles_are_imported():
    text = (
        "type,x (m),x_end (m),value (kN/m),Load case\nudl,0,2,3,D\nudl,0,1,4,L\n\n"
        "Combination,Factors\nTotal,1.2D+1.6L\n\n"
        "Axle,Offset (m),Load (kN)\n1,0,30\n2,1.5,60\n"
    )
    study, _ = import_tables(PLAIN, {"loads.csv": text})
    assert study.cases == ["D", "L"]
    assert [(each.name, each.factors) for each in study.combinations] == [
        ("Total", {"D": 1.2, "L": 1.6})
    ]
    assert [(each.offset, each.value) for each in study.vehicle.axles] == [(0, 3e4), (1.5, 6e4)]


@pytest.mark.parametrize(
    "text",
    [
        "Offset (m),Axle load (kN)\n0,8\n14,32\n",
        '"Offset (m)","Axle load (kN)"\n"0","8"\n"14","32"\n',
        "Offset\tAxle load\n0 m\t8 kN\n14 m\t32 kN\n",
    ],
)
def test_a_cell_of_two_words_is_not_cut_at_its_space(text):
    study, _ = import_tables(PLAIN, {"a.csv": text})
    assert [(each.offset, each.value) for each in study.vehicle.axles] == [(0, 8e3), (14, 32e3)]


@pytest.mark.parametrize("error", ["#DIV/0!", "#N/A", "#NAME?", "#REF!"])
def test_a_row_that_opens_with_a_spreadsheets_error_is_not_taken_for_a_comment(error):
    with pytest.raises(beamcore.StudyError, match="row 2"):
        import_tables(PLAIN, {"a.csv": f"Offset (m),Axle load (kN)\n{error},8\n14,32\n"})


def test_a_case_is_typed_with_its_load_and_can_then_be_shown_alone():
    assert not list(combination_choice(PLAIN))
    study = typed(PLAIN, {"loads.0.value": "3 kN/m live"}).work.study
    assert (study.loads[0].value_end, study.loads[0].case) == (3e3, "live")
    assert next(combination_choice(study)).options == {"": "All", "live": "live only"}
    truss = typed(beamcore.example("braced-panel"), {"loads.0.down": "2 snow"}).work.study
    assert truss.loads[0].case == "snow"


def test_a_sum_of_cases_is_a_load_for_each_and_can_be_typed_again():
    def sizes(editing):
        return [(load.case, load.value_end, load.x_end) for load in editing.work.study.loads]

    first = {"loads.0.value": "2 dead + 3e+3 N/m Crane"}
    assert sizes(typed(PLAIN, first)) == [("dead", 2e3, PLAIN.span), ("Crane", 3e3, PLAIN.span)]
    again = {"loads.0.value": "4 dead+5 Crane"}
    assert [each[:2] for each in sizes(typed(PLAIN, first, again))] == [
        ("dead", 4e3),
        ("Crane", 5e3),
    ]
    truss = typed(beamcore.example("pratt-bridge"), {"loads.0.down": "2 kN D + 3 kN L"}).work.study
    ends = [(load.joint, load.fy, load.case) for load in (truss.loads[0], truss.loads[-1])]
    assert ends == [(ends[0][0], -2e3, "D"), (ends[0][0], -3e3, "L")]


def test_a_unit_that_is_spelled_out_is_no_case():
    load = typed(PLAIN, {"loads.0.value": "3 kN per metre"}).work.study.loads[0]
    assert (load.value, load.case) == (3e3, None)


@pytest.mark.parametrize("text", ["3 kip", "3 kpi", "3 kN m", "1 dead + 2", "1 dead + 2 dead"])
def test_a_wrong_unit_or_a_broken_sum_is_refused(text):
    assert typed(PLAIN, {"loads.0.value": text}).outcome.is_refused


def test_a_vehicle_comes_with_its_first_axle_and_goes_with_its_last():
    begun = Editing(Work(PLAIN)).after(
        Edit(do="set", in_table=True, values={"axles.0.offset": "0"})
    )
    assert [each.path for each in Shown(begun, analyse).problems] == ["axles.0.value"]
    whole = begun.after(Edit(do="set", in_table=True, values={"axles.0.value": "9"}))
    assert Sliding(whole.work.study, whole.work.study).sliders()[0].input.path == "vehicle.position"
    assert whole.after(Edit(do="delete", parts=("axles.0",))).work.study.vehicle is None


def test_the_shown_combination_can_be_deleted():
    left = Editing(Work(FLOOR)).after(Edit(do="delete", parts=("combinations.1",))).work
    assert left.is_finished
    assert (left.study.combination, len(left.study.combinations)) == (None, 2)


def test_a_member_takes_its_combinations_to_a_kind_that_has_them():
    column = carried(Work(FLOOR), "column").study
    assert (column.combinations, column.combination) == (FLOOR.combinations, "Strength")
    assert carried(Work(FLOOR), "modes").is_finished


def test_a_name_that_is_a_sum_is_never_shown_with_other_factors():
    names = {"combinations.1.name": "1.2dead+1.6live", "combination": "1.2dead+1.6live"}
    named = FLOOR.with_values(names)
    assert "1.2dead+1.6live governs" in solved_study(named).sentence()
    slid = solved_study(named.with_values({"combinations.1.factors.live": 2}))
    assert "1.2 dead + 2 live governs" in slid.sentence()
    assert "1.6" not in "".join(re.findall(r">([^<]*)<", slid.sketch().svg))


def test_the_sketch_shows_the_loads_that_act():
    assert "1.6 × 7 = 11.2 kN/m live" in solved_study(FLOOR).sketch().svg
    alone = solved_study(FLOOR.with_values({"combination": "live"})).sketch().svg
    assert "7 kN/m live" in alone
    assert "dead" not in alone


@pytest.mark.parametrize("study", COMBINED.values(), ids=COMBINED)
def test_the_working_is_of_the_factored_loads(study):
    def lines(study):
        steps = (each for each in VIEWS[study.kind].working(solved_study(study)))
        blocks = [block for step in steps if isinstance(step, Step) for block in step.write()]
        return [each.tex for each in flattened(blocks) if isinstance(each, Math)]

    loads = [
        load.model_dump() | {name: 1.5 * getattr(load, name) for name in load.magnitudes}
        for load in study.loads
    ]
    by_hand = study.with_values({"loads": loads, "combination": None})
    assert lines(study) == lines(by_hand) != lines(study.with_values({"combination": None}))
    assert "by-combination" in Contents(study, solved_study(study)).items


@pytest.mark.parametrize(
    ("study", "path", "values"),
    [
        (FLOOR, "combinations.1.factors.live", [0.5, 1.5, 2.0]),
        (BRIDGE, "vehicle.position", [2.0, 3.0, 12.0, 13.0, 55.0]),
    ],
)
@pytest.mark.parametrize("is_first_pane", [True, False])
def test_a_drags_frames_are_those_of_single_studies(study, path, values, is_first_pane):
    study = study.with_values({"view.tab": None}) if is_first_pane else study
    sliding, positions = Sliding(study, study), [{path: value} for value in values]
    assert path in sliding.usual_paths
    runs = slid_frames(sliding, positions, frame_of(study, analyse))
    for frame, position in zip((each for run in runs for each in run), positions, strict=True):
        alone = frame_of(study.with_values(position), analyse)
        assert (frame.sketch, frame.headlines) == (alone.sketch, alone.headlines)
        for own, other in zip(frame.pictures, alone.pictures, strict=True):
            assert compared(own) == pytest.approx(compared(other), abs=1e-9, nan_ok=True)


def test_a_usual_report_has_the_envelopes_that_the_study_asks_for():
    def usual(study):
        return Contents(study, solved_study(study)).resolved(Selection())[0]

    assert set(usual(FLOOR)) - set(usual(PLAIN)) == {"envelope"}
    assert set(usual(BRIDGE)) - set(usual(PLAIN)) == {"vehicle"}
    assert "influence" not in usual(PLAIN)


def test_the_sentence_above_an_envelope_gives_its_largest_moment():
    spans = [{"x": x, "type": "pin"} for x in (0, 22)]
    floor = solved_study(FLOOR.with_values({"supports": spans, "combination": "Service"}))
    assert floor.sentence().endswith("is 1258 kN·m at x = 11 m. Strength governs.")  # 20.8 L²/8
    axle = {"vehicle.axles": [{"offset": 0, "value": 8e3}]}
    bridge = BRIDGE.with_values({"supports": [spans[0], spans[1] | {"x": 50}]} | axle)
    assert "is 100 kN·m at x = 25 m, with its first axle at 25 m" in solved_study(bridge).sentence()


def test_a_pane_that_is_not_offered_does_not_open():
    assert open_pane(BRIDGE).id == "Vehicle"
    assert open_pane(BRIDGE.with_values({"vehicle": None})).id == "Errors"
