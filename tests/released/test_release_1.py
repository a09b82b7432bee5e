"""What release 1 made and promised. The files in release-1/ are permanent: never rewrite them."""

import json
from pathlib import Path

import pytest

import beamcore
from beamcore.export.contents import Contents
from beamcore.export.formats import item_titled
from beamcore.views.kinds import solved_study
from beamcore.views.tabs import open_pane

RECORDED = Path(__file__).with_name("release-1")
EXAMPLES = {
    path.stem: json.loads(path.read_text(encoding="utf-8"))
    for path in sorted((RECORDED / "examples").glob("*.json"))
}
TAB_LINKS = json.loads((RECORDED / "tabs.json").read_text())
KINDS = ["beam", "truss", "column", "modes"]
# Release 1 divided the whole length by the deflection, which is right only for one simple span.
CORRECTED = {"reference.span_over_deflection"}
# Their warnings quote what shear changes.
REWORDED = {"gerber-beam": {"warnings"}, "tapered-cantilever": {"warnings.0"}}
ESTIMATES = {"reference.estimated_error", "stiffness.disagreement"}


def differences(old, new, path="", tolerance=0.0):
    """Later releases may add fields, and must keep these."""
    if isinstance(old, dict):
        for key, value in old.items():
            yield from differences(value, new[key], f"{path}.{key}".strip("."), tolerance)
    elif isinstance(old, list) and len(old) == len(new):
        if all(isinstance(each, float) for each in [*old, *new]) and old:
            floor = tolerance * (1 if "error" in path else max(map(abs, old)))
            if new != pytest.approx(old, rel=tolerance, abs=floor):
                yield path
        else:
            for index, pair in enumerate(zip(old, new, strict=True)):
                yield from differences(*pair, f"{path}.{index}", tolerance)
    elif isinstance(old, float) and isinstance(new, float):
        is_relative = "error" in path or path in ESTIMATES
        if new != pytest.approx(old, rel=tolerance, abs=tolerance * is_relative):
            yield path
    elif old != new:
        yield path


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_keeps_its_results(name):
    old = EXAMPLES[name]
    assert name in beamcore.examples()
    for study in (beamcore.example(name), beamcore.load(old["study"])):
        result = beamcore.solve(study).to_dict()
        changed = set(differences(old["result"], result, tolerance=1e-9))
        assert changed <= CORRECTED | REWORDED.get(name, set())


@pytest.mark.parametrize("kind", KINDS)
def test_links_files_and_workbooks_open_whole(kind):
    study = beamcore.load(RECORDED / f"{kind}.json")
    assert beamcore.load((RECORDED / f"{kind}.link").read_text()) == study
    assert beamcore.load(RECORDED / f"{kind}.xlsx") == study
    saved = json.loads((RECORDED / f"{kind}.json").read_text(encoding="utf-8"))
    assert list(differences(saved, study.to_dict())) == []
    swept = study.view.sweep.inputs[0]
    assert len(beamcore.sweep(study, {swept.path: [swept.stop]}, study.view.sweep.outputs)) == 1


@pytest.mark.parametrize("kind", KINDS)
def test_a_link_to_any_tab_opens(kind):
    assert [beamcore.load(link).view.tab for link in TAB_LINKS[kind].values()] == [*TAB_LINKS[kind]]


def test_the_python_calls():
    study = beamcore.example(name="tapered-cantilever")
    other = study.with_values(values={"member.segments.0.taper.h": 0.5, "span": "3 ft"})
    assert beamcore.load(source=beamcore.link(study=other, base="https://example.org/a")) == other
    result = beamcore.solve(study=other)
    assert (
        result.value(path="reference.frequency.0") == result.to_dict()["reference"]["frequency"][0]
    )
    assert result.warnings == result.to_dict()["warnings"]
    table = beamcore.sweep(
        study=study, inputs={"elements": [4, 8]}, outputs=["methods.stepped.error.0"]
    )
    assert list(table.columns) == ["elements", "methods.stepped.error.0", "problem"]
    assert table["problem"].tolist() == [None, None]
    trend = beamcore.converge(
        study=beamcore.example("pinned-column"), output="critical_load", tolerance=0.01
    )
    assert trend["enough"][0] == 10
    assert " ".join(trend.columns) == (
        "method count size work value error reference theoretical_order status order "
        "three_grid_order extrapolated extrapolated_error gci enough enough_size"
    )
    with pytest.raises(beamcore.StudyError) as refusal:
        study.with_values({"member.E": -1})
    assert refusal.value.field == "member.E"


@pytest.mark.parametrize(
    ("name", "shortcuts"),
    [
        ("triangular-load", {"span": 7, "peak_load": 2, "peak_position": 1, "taper": 0.5}),
        ("pinned-column", {"finest_divisions": 5}),
        ("braced-panel", {"load": 9, "area": 1e-3, "depth": 2, "temperature": 9, "misfit": 1e-3}),
    ],
)
def test_the_shortcuts(name, shortcuts):
    study = beamcore.example(name)
    assert all(study.with_values({path: value}) != study for path, value in shortcuts.items())


@pytest.mark.parametrize(
    "command",
    [
        "run wedge --json",
        "run wedge --out a.html --base-url https://example.org",
        "run braced-panel --out a.csv --item Reactions",
        "run braced-panel --import loads.csv --import loads2.csv --out a.json",
        "sweep cone --vary span=1:2:3:log --vary elements=2,4 --output total_mass --out a.xlsx",
        "link wedge --base-url https://example.org",
        "serve --host 127.0.0.1 --port 8501 --base-url https://example.org --no-browser --help",
    ],
)
def test_the_commands(run, tmp_path, command):
    (tmp_path / "loads.csv").write_text("joint,fx (kN)\n3,1")
    (tmp_path / "loads2.csv").write_text("joint,type\n1,pin\n4,pin")
    status, printed = run(*command.split())
    assert status == 0
    assert printed or any(tmp_path.glob("a.*"))


@pytest.mark.parametrize("name", EXAMPLES)
def test_item_titles(name):
    study = beamcore.example(name)
    contents = Contents(study, solved_study(study))
    for ending, titles in ((".csv", "tables"), (".svg", "pictures")):
        for title in EXAMPLES[name][titles]:
            assert item_titled(contents, ending, title).title == title


@pytest.mark.parametrize("kind", KINDS)
def test_a_link_opens_its_own_view_or_the_nearest(kind):
    for name, link in TAB_LINKS[kind].items():
        pane = open_pane(beamcore.load(link))
        assert pane.is_live if name in ("Scrub", "Files") else pane.id == name
