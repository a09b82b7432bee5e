"""Self-weight and heat as they are added, typed, drawn, slid, saved and imported."""

import pytest

import beamcore
from beamcore.explore.solve import analyse
from beamcore.storage.import_preview import import_tables
from beamcore.storage.input_sheets import template
from beamcore.storage.work import Work
from beamcore.storage.workbook import read_workbook, write_workbook
from beamcore.views.frames import frame_of
from beamcore.views.slid_frames import slid_frames
from beamcore.views.sliders import Sliding
from tests.dashboard.editing import Page, starter
from tests.studies import at

OWN, HEAT = {"type": "self_weight", "case": "D"}, at(1, "temperature", x_end=4, value=-20)
BEAM = starter("beam", "Continuous").study
LOADS = {"member.alpha": 1.2e-5, "loads": [at(2, "point", value=1e3), OWN, HEAT]}
STUDIES = {
    "beam": BEAM.with_values(LOADS | {"units": "kip-ft", "taper": 1.5}),
    "column": starter("column", "Simple span").study.with_values(LOADS),
    "truss": beamcore.example("pratt-bridge").with_values(
        {"self_weight": {"density": 7850, "case": "D"}}
    ),
    "modes": beamcore.example("turbine-tower").with_values({"axial": 1e6}),
    "massless": beamcore.example("turbine-tower").with_values({"member.density": 0}),
}


@pytest.mark.parametrize("name", STUDIES)
def test_links_and_workbooks_hold_it_all(name):
    study = STUDIES[name]
    assert study.format == 2
    assert beamcore.load(beamcore.link(study)) == study
    assert read_workbook(write_workbook(study, [])) == study


def test_a_template_names_degrees_only_where_they_are_used_and_reads_back():
    table, study = Work(BEAM).table("loads"), BEAM.with_values(LOADS)
    assert "°C" not in template(BEAM, table).decode()
    emptied = study.with_values({"loads": []})
    assert import_tables(emptied, {"loads.csv": template(study, table)})[0] == study


@pytest.mark.parametrize(
    "text",
    [
        "type,x (m),x end (m),value,case\nSelf-weight,,,,D\nTemperature,1,4,-36 °F,\n",
        "jenis,x (m),x end (m),ΔT (°C),case\nberat sendiri,,,,D\n,1,4,-20,\n",
    ],
)
def test_tables_are_imported(text):
    sources = {"loads.csv": text, "material.csv": "E (GPa),alpha (1/K)\n200,1.2e-5\n"}
    study, _ = import_tables(BEAM, sources)
    assert study == BEAM.with_values({"member.alpha": 1.2e-5, "loads": [OWN, HEAT]})


@pytest.mark.parametrize(
    "text",
    ["type,x,x end,value\nself weight,0,6,2.5\n", "type,x,value (kN/m)\nself weight,,2.5\n"],
)
def test_a_weight_worked_out_by_hand_is_not_taken_for_a_multiple(text):
    with pytest.raises(beamcore.StudyError, match="row 2"):
        import_tables(BEAM, {"loads.csv": text})


def test_a_truss_takes_its_weight_from_a_table():
    bare = beamcore.example("braced-panel")
    study, _ = import_tables(bare, {"a.csv": "Self-weight\nDensity (kg/m³),Case\n7850,D\n"})
    assert study.self_weight == STUDIES["truss"].self_weight


def test_the_tools_fill_in_a_known_material():
    page = Page(BEAM.with_values({"member.density": None, "loads": []}))
    page.add("self_weight", 3)
    page.add("self_weight", 4)
    page.type({page.add("temperature", 8).made: "-27 °F summer"})
    weight, heat = page.study.loads
    assert (weight.value, heat.x, heat.x_end, heat.value, heat.case) == (1, 6, 12, -15, "summer")
    assert (page.study.member.density, page.study.member.alpha) == (7850, 12e-6)
    assert {"loads.1:", "loads.1:start", "loads.1:end"} <= page.shown.board.grips.keys()


def test_the_editor_asks_for_what_is_lacking():
    section = {"member.segments.0.section": {"shape": "general", "I": 1e-4}}
    bare = {"member.E": 1e9, "member.density": None, "member.segments.0.taper": {}}
    page = Page(BEAM.with_values(section | bare))
    page.add("self_weight", 3)
    page.add("temperature", 1, 2)
    for path, sentence, typed in (
        ("member.density", "The member needs a density.", "500"),
        ("segments.0.A", "Segment 1 needs an area.", "1000"),
        ("member.alpha", "The member needs an expansion coefficient.", "1e-5"),
        ("segments.0.depth", "Segment 1 needs an overall depth.", "300"),
    ):
        assert page.problems[path] == sentence
        board = page.shown.board
        assert "nan" not in board.picture
        assert path in [
            box["key"] for box in board.forms[board.parts[""]["form"]] if not box["isFolded"]
        ]
        assert not page.type({path: typed}).is_refused
    assert page.work.is_finished


def test_a_truss_gains_and_loses_its_weight_with_its_density():
    page = Page(beamcore.example("braced-panel"))
    page.type({"self_weight.density": "7850 kg/m3"})
    page.type({"self_weight.case": "D"})
    assert page.study.self_weight == STUDIES["truss"].self_weight
    assert "self-weight" in page.shown.board.picture
    page.type({"self_weight.density": ""})
    assert page.study.self_weight is None


def test_the_sketch_shows_them_as_they_act():
    combined = {"combinations": [{"factors": "2 D"}], "combination": "2 D"}
    sketch = frame_of(BEAM.with_values(LOADS | combined), analyse).sketch
    assert "2 × self-weight, 0.808 kN/m D" in sketch  # 2 × 7850 × 9.80665 × 5246 mm²
    assert "ΔT -20 °C" in sketch.replace("−", "-")
    alone = frame_of(BEAM.with_values(LOADS | {"combination": "D"}), analyse).sketch
    assert "ΔT" not in alone


@pytest.mark.parametrize(
    ("name", "path", "values"),
    [
        ("beam", "self_weight", [0, 0.5, 2]),
        ("beam", "temperature", [-5, 0, 40]),
        ("column", "temperature", [0, 40]),
        ("truss", "self_weight.density", [0, 2700]),
        ("modes", "axial", [-1e6, 0, 5e6, 1e12]),
    ],
)
def test_a_drags_frames_are_those_of_single_studies(name, path, values):
    study = STUDIES[name].with_values({"view.tab": None})
    sliding, positions = Sliding(study, study), [{path: value} for value in values]
    assert path in sliding.usual_paths
    runs = slid_frames(sliding, positions, frame_of(study, analyse))
    for frame, position in zip((each for run in runs for each in run), positions, strict=True):
        alone = frame_of(study.with_values(position), analyse)
        assert (frame.sketch, frame.notes) == (alone.sketch, alone.notes)
