"""Where one feature meets another: cases, sections, vehicles, baselines and files."""

import re

import pytest

import beamcore
from beamcore.explore.sensitivity import sensitivities
from beamcore.export.contents import Contents
from beamcore.export.formats import export
from beamcore.export.selection import Selection
from beamcore.storage.work import Work
from beamcore.study.document import mechanics
from beamcore.study.view import Limit
from beamcore.views.blocks import Prose
from beamcore.views.editing.edits import Edit, Editing
from beamcore.views.editing.member.additions import added
from beamcore.views.editing.member.carry import carried
from beamcore.views.kinds import solved_study
from beamcore.views.loading import combination_tables
from beamcore.views.sections import Candidates

FLOOR = beamcore.example("floor-beam").with_values({"member.density": 7850})
TRUCK = {"axles": [{"offset": 0, "value": 3e4}, {"offset": 2, "value": 5e4}]}
WEIGHT = {"type": "self_weight", "value": 1}


def with_loads(study, *loads):
    return study.with_values({"loads": [*study.to_dict()["loads"], *loads]})


def labels(study):
    return re.findall(">([^<]+)</text>", solved_study(study).sketch().svg)


def run_script(study):
    found = {}
    exec(export(Contents(study, solved_study(study)), ".py", ""), found)
    return found


def test_the_axial_load_goes_with_a_member_to_its_modes_and_back():
    column = beamcore.example("loaded-column")
    modes = carried(Work(column.with_values({"member.density": 7850})), "modes")
    assert modes.study.axial == carried(modes, "column").study.axial == column.axial != 0


@pytest.mark.parametrize("x", [0, 3, 22])
def test_point_loads_at_one_place_are_each_labelled(x):
    loads = [
        {"type": "point", "x": x, "value": value, "case": case}
        for value, case in ((2e4, "dead"), (3e4, "live"))
    ]
    study = FLOOR.with_values({"loads": loads, "combination": None})
    assert {"20 kN dead,", "30 kN live"} <= set(labels(study))


def test_a_busy_sketch_still_names_its_self_weight_and_its_vehicle():
    study = with_loads(FLOOR, WEIGHT, {"type": "point", "x": 5, "value": 5e3})
    words = " ".join(labels(study.with_values({"vehicle": TRUCK | {"position": 6}})))
    assert "self-weight" in words
    assert "50 + 30 kN" in words


def test_a_settlement_is_drawn_only_while_it_acts():
    study = FLOOR.with_values({"supports.1.settlement": 0.004})
    assert "↓ 4 mm" in labels(study)
    assert "↓ 4 mm" not in labels(study.with_values({"combination": "live"}))


def test_a_new_self_weight_is_factored_with_the_dead_load():
    assert added(Work(FLOOR), "self_weight", [1])[0].study.loads[-1].case == "dead"
    truss = beamcore.example("braced-panel").with_values({"loads.0.case": "G"})
    edit = Edit(do="set", values={"self_weight.density": "7850 kg/m3"})
    assert Editing(Work(truss)).after(edit).work.study.self_weight.case == "G"


def test_the_combinations_table_names_what_it_does_not_factor():
    study = with_loads(FLOOR, WEIGHT).with_values({"vehicle": TRUCK | {"position": 6}})
    plain, mixed = (list(combination_tables(solved_study(each)))[-1] for each in (FLOOR, study))
    assert "no case" not in plain.caption
    assert mixed.caption.endswith("a factor of 1 in each: self-weight and the vehicle.")


def test_the_lightest_section_says_which_loads_it_carries():
    solved = solved_study(FLOOR.with_values({"vehicle": TRUCK}))
    shown, worst = (
        Candidates(solved, Limit(output=f"{owner}.max_deflection", value=0.02)).sentence()
        for owner in ("reference", "envelope")
    )
    assert shown.startswith("Combination: Strength. All spans are loaded;")
    assert worst.startswith("The vehicle is not placed, so it is left out. The lightest")


def test_each_candidate_carries_its_own_weight_and_gives_its_warning():
    study = FLOOR.with_values({"loads": [WEIGHT], "combinations": [], "combination": None})
    study = study.with_values({"patterned": []})
    found = Candidates(solved_study(study), Limit(output="reference.max_deflection", value=2e-4))
    name = found.sections[found.passing[0]].name
    adopted = beamcore.solve(study.with_values({"member.segments.0.section": name}))
    assert (
        f"{name}, with {1e3 * adopted.value('reference.max_deflection'):.4g} mm" in found.sentence()
    )
    warnings = [block.text for block in found.blocks() if isinstance(block, Prose)]
    assert warnings == [f"With {name}: {each}" for each in adopted.warnings] != []


def test_a_baseline_of_other_loads_says_so():
    study = FLOOR.with_values({"view.baseline": mechanics(FLOOR)})
    assert not solved_study(study).comparison().caption
    caption = solved_study(study.with_values({"combination": "live"})).comparison().caption
    assert "Strength" in caption
    assert "Case live alone" in caption


def test_the_script_probes_its_baseline_where_the_page_does():
    truss = beamcore.example("pratt-bridge")
    study = truss.with_values({"view.baseline": mechanics(truss), "probe.angle_deg": 0})
    found = run_script(study)
    assert found["baseline"].value("stiffness.total") == found["result"].value("stiffness.total")


def test_the_script_samples_the_tolerances():
    tolerance = {"path": "member.E", "size": 0.1, "relative": True}
    study = beamcore.example("uniform-load").with_values({"view.tolerances": [tolerance]})
    output = "reference.max_deflection"
    assert run_script(study)["sample"][output].equals(
        beamcore.spread(study, None, [output])[output]
    )


@pytest.mark.parametrize("ending", [".html", ".tex"])
def test_files_warn_of_a_beam_with_no_material(ending):
    study = beamcore.example("triangular-load").with_values({"view.times_EI": False})
    contents = Contents(study, solved_study(study))
    assert b"E is 1 here" in export(contents, ending, "", selection=Selection(["answer"], None))


def test_a_workbook_warns_of_a_combination_that_is_not_on_show():
    study = FLOOR.with_values({"combinations.0.factors.dead": 400, "patterned": []})
    warnings = Contents(study, solved_study(study)).tables()[0]
    assert any(str(row[0]).startswith("Under ") for row in warnings.rows())


def test_the_probes_direction_is_not_ranked():
    found = sensitivities(beamcore.example("braced-panel"), "stiffness.total")
    assert found.ranked
    assert "probe.angle_deg" not in [each.path for each, _ in found.ranked]
