"""Study files, workbooks, reports and scripts."""

import csv
import io
import json
import re
import subprocess
import sys
from html.parser import HTMLParser
from pathlib import Path
from xml.etree.ElementTree import fromstring

import jsonschema
import pytest
from openpyxl import load_workbook

import beamcore
from beamcore.export.contents import Contents
from beamcore.export.formats import export
from beamcore.export.selection import Selection
from beamcore.storage.files import read_study, study_json, study_schema
from beamcore.storage.kinds import STORAGE
from beamcore.storage.workbook import write_workbook
from beamcore.study.document import mechanics
from beamcore.study.kinds import KINDS
from beamcore.units import SYSTEMS
from beamcore.views.kinds import solved_study
from beamcore.views.limit import meeting_of
from beamcore.views.sweep import start_sweep
from tests.studies import random_study

HOSTILE = "=1+1 <script>alert(1)</script> $\\frac$ ''' \"); {{7*7}}"
SWEEP = {
    "inputs": [{"path": "span", "start": 1, "stop": 9, "count": 3}],
    "outputs": ["reference.max_deflection"],
}


def exported(study, ending, title=None, **chosen):
    contents = Contents(study, solved_study(study))
    return export(contents, ending, "http://127.0.0.1:8501", title, Selection(**chosen))


def hostile_truss():
    text = (
        study_json(beamcore.example("braced-panel"))
        .replace('"3"', json.dumps(HOSTILE))
        .replace('"1-3"', json.dumps(HOSTILE))
    )
    checks = [{"output": f"forces.{HOSTILE}", "value": "12.5 kN", "note": HOSTILE}]
    sweep = {
        "inputs": [{"path": "bars.4.A", "start": 1e-4, "stop": 1e-3}],
        "outputs": [f"forces.{HOSTILE}"],
    }
    return beamcore.load(json.loads(text)).with_values(
        {"title": HOSTILE, "notes": HOSTILE, "checks": checks, "view.sweep": sweep}
    )


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("kind", KINDS)
def test_random_studies_round_trip_through_link_file_and_workbook(kind, seed):
    study = random_study(seed, kind)
    checks = [
        {"output": "a.b", "value": "1.500 mm", "note": "=A1"},
        {"output": "c", "value": "1.200"},
    ]
    study = study.with_values(
        {
            "units": SYSTEMS[seed % len(SYSTEMS)],
            "title": "007",
            "notes": "två\nrader",
            "checks": checks,
            "view": {"tab": "Sweep", "sweep": SWEEP, "baseline": mechanics(study)},
        }
    )
    assert beamcore.load(beamcore.link(study)) == study
    assert read_study(study_json(study).encode()) == study
    assert read_study(write_workbook(study, [])) == study


@pytest.mark.parametrize("name", beamcore.examples())
def test_examples_fit_the_schema_and_round_trip(name):
    study = beamcore.example(name)
    source = Path(beamcore.__file__).parent / "examples" / study.kind / f"{name}.json"
    for data in (study.to_dict(), json.loads(source.read_text(encoding="utf-8"))):
        jsonschema.validate(data, study_schema())
    assert read_study(write_workbook(study, [])) == study


def test_the_published_schema_is_current_and_strict():
    published = json.loads(
        (Path(__file__).parents[2] / "docs" / "study.schema.json").read_text(encoding="utf-8")
    )
    assert published == study_schema()
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(beamcore.example("wedge").to_dict() | {"elements": 0}, published)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le"])
def test_a_study_file_in_any_usual_encoding(encoding):
    study = beamcore.example("wedge").with_values({"title": "Kegel für 20 °C"})
    assert read_study(study_json(study).encode(encoding)) == study


def test_a_study_file_saved_in_a_windows_code_page():
    data = beamcore.example("heated-bracket").to_dict() | {
        "title": "Kragträger – 20 °C",
        "notes": "",
        "checks": [],
    }
    data["bars"][0] |= {"A": "400 mm²", "dT": "36 °F"}
    study = read_study(json.dumps(data, ensure_ascii=False).encode("cp1252"))
    assert (study.title, study.bars[0].A, study.bars[0].dT) == ("Kragträger – 20 °C", 4e-4, 20)


def test_a_workbook_has_numbers_in_cells_and_units_in_headers():
    study = beamcore.example("braced-panel")
    content = exported(study, ".xlsx")
    header, *rows = load_workbook(io.BytesIO(content))["Virtual work"].values
    assert (header[2], rows[2][2], rows[-1][-1]) == (
        "N (kN)",
        pytest.approx(-27.5),
        pytest.approx(1.75),
    )
    assert read_study(content) == study


@pytest.mark.parametrize("kind", KINDS)
def test_a_report_is_complete_and_needs_no_network(kind):
    study = beamcore.example(STORAGE[kind].opening_example)
    page = exported(study, ".html", sections=["all"], methods=["all"]).decode()
    for section in (
        "Problem",
        "Answer",
        "Error budget",
        "Working",
        *["Checks"] * (kind != "column"),
        *["Convergence"] * (kind != "truss"),
    ):
        assert f"<h2>{section}</h2>" in page
    assert all(
        part in page for part in ("<svg", "<math", "data:image/svg+xml", beamcore.__version__)
    )
    assert re.findall(r'(?:src|href)="(?!data:)([^"]*)', page) == [beamcore.link(study)]
    assert not re.search(r"\\[a-z]{2,}", page), "TeX that was not typeset"


def test_text_stays_text_in_every_file():
    study, tags = hostile_truss(), set()
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, _: tags.add(tag)
    page = exported(study, ".html", sections=["all"]).decode()
    parser.feed(page + exported(study, ".svg").decode())
    assert "script" not in tags
    assert "&lt;script&gt;" in page
    assert "{{7*7}}" in page
    content = exported(study, ".xlsx")
    cells = [
        cell for sheet in load_workbook(io.BytesIO(content)) for row in sheet.rows for cell in row
    ]
    assert {cell.data_type for cell in cells if cell.value == HOSTILE} == {"s"}
    assert read_study(content) == study
    assert [f"'{HOSTILE}"] in [
        row[:1] for row in csv.reader(io.StringIO(exported(study, ".csv", "Virtual work").decode()))
    ]


def test_pictures():
    study = beamcore.example("pinned-column")
    png = exported(study, ".png", "error against divisions")
    assert png.startswith(b"\x89PNG")
    assert int.from_bytes(png[16:20]) == 2400
    words = list(fromstring(exported(study, ".svg", "Error against divisions")).itertext())
    assert words[0] == "Error against divisions"
    assert "Critical load" in words
    with pytest.raises(beamcore.StudyError, match="This study has"):
        exported(study, ".svg", "No such chart")


@pytest.mark.parametrize(
    "study",
    [
        hostile_truss(),
        beamcore.example("uniform-load").with_values(
            {
                "view": {
                    "tab": "Convergence",
                    "sweep": SWEEP,
                    "baseline": mechanics(beamcore.example("gerber-beam")),
                }
            }
        ),
        beamcore.example("flagpole"),
        beamcore.example("cone").with_values({"view.mode": 2}),
    ],
    ids=lambda study: study.kind,
)
def test_the_script_runs_and_prints_what_is_on_screen(study):
    printed = subprocess.run(
        [sys.executable, "-X", "utf8", "-"],
        input=exported(study, ".py"),
        capture_output=True,
        check=True,
    ).stdout.decode()
    first = solved_study(study).headlines()[0]
    path, number = printed.splitlines()[0].split()
    assert path == first.path
    assert float(number) == pytest.approx(first.shown if study.kind == "modes" else first.value)
    assert ("problem" in printed) == bool(study.view.sweep)


@pytest.mark.filterwarnings("ignore:.*a warning")
@pytest.mark.parametrize(
    ("name", "inputs", "output", "level"),
    [
        ("tapered-cantilever", [("taper", 1.1, 2, 4)], "methods.stepped.error.0", 0.004),
        (
            "uniform-load",
            [("span", 5, 9, 5), ("peak_load", 5e3, 9e3, 2)],
            "reference.max_deflection",
            0.01,
        ),
        (
            "pinned-column",
            [("finest_divisions", 2, 30, 29)],
            "finite_difference.finest.error.critical_load",
            0.01,
        ),
    ],
)
def test_the_script_finds_the_crossings_that_the_page_marks(name, inputs, output, level, capsys):
    ranges = [dict(zip(("path", "start", "stop", "count"), each, strict=True)) for each in inputs]
    sweep = {"inputs": ranges, "outputs": [output], "style": "curves"}
    study = beamcore.example(name).with_values(
        {"view.sweep": sweep, "view.limit": {"output": output, "value": level}}
    )
    exec(exported(study, ".py"), {})
    printed = re.findall(r"meets \S+ at \[(.*?)\]", capsys.readouterr().out)
    plan = study.view.sweep
    marked = meeting_of(solved_study(study), plan, start_sweep(study, plan)).crossings
    assert len(marked) == len(inputs)
    assert list(map(float, printed)) == pytest.approx(
        [each.inputs[inputs[0][0]] for each in marked]
    )


def test_a_chart_is_kept_though_another_block_has_its_title():
    ranges = [
        {"path": "axial", "start": 0, "stop": 2, "count": 3},
        {"path": "taper", "start": 0.5, "stop": 1, "count": 3},
    ]
    plan = {"inputs": ranges, "outputs": ["reference.max_moment"]}
    study = beamcore.example("pinned-column").with_values({"view.sweep": plan})
    contents = Contents(study, solved_study(study))
    assert contents.sections["Sweep"][0].title == "Largest moment"
    assert exported(study, ".csv", "Largest moment").decode("utf-8-sig").startswith("Divisions")
    assert b"Axial load" in exported(study, ".svg", "Largest moment")
