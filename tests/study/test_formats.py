"""A study is saved in the lowest format that holds it. format-1.schema.json is release 1's."""

import io
import json
from pathlib import Path
from typing import Annotated, Literal, get_args, get_origin

import jsonschema
import openpyxl
import pytest
from pydantic import BaseModel

import beamcore
from beamcore.storage.files import read_study, study_element, study_json, study_schema
from beamcore.storage.workbook import write_workbook
from beamcore.study.document import mechanics, mechanics_key
from beamcore.study.fields import Part
from beamcore.study.formats import Since, lowest_format, written
from beamcore.study.kinds import KINDS

RELEASED = Path(__file__).parents[1] / "released" / "release-1"
FORMAT_1 = json.loads(Path(__file__).with_name("format-1.schema.json").read_text(encoding="utf-8"))
BEAM = beamcore.example("propped-cantilever")
SLIDER = {"path": "loads.1.x", "start": 1, "stop": 4}
NEW = [{"view.sliders": [SLIDER]}, {"units": "kip-ft"}, {"units": "tf-m"}]


def within(annotation):
    yield annotation
    for argument in get_args(annotation):
        yield from within(argument)


def unmarked(model, released=FORMAT_1["$defs"]):
    """The fields and choices that release 1 would refuse, and that carry no `Since`."""
    marks = {
        name: [mark for mark in field.metadata if isinstance(mark, Since)]
        for name, field in model.model_fields.items()
    }
    new = {name for name in marks if any(not mark.choices for mark in marks[name])}
    if any(model.model_fields[name].is_required() for name in new):
        assert model.__name__ not in released, "a field added to an old part needs a default"
        return
    old = released.get(model.__name__, {}).get("properties", {})
    for name, field in model.model_fields.items():
        if name in new:
            continue
        if name not in old:
            yield f"{model.__name__}.{name}"
            continue
        known = [*old[name].get("enum", [old[name].get("const")])]
        known += [choice for mark in marks[name] for choice in mark.choices]
        for inner in within(field.annotation):
            if get_origin(inner) is Literal:
                yield from (f"{name}={each}" for each in get_args(inner) if each not in known)
            elif isinstance(inner, type) and issubclass(inner, BaseModel):
                yield from unmarked(inner)


@pytest.mark.parametrize("kind", KINDS)
def test_whatever_release_1_lacks_is_marked(kind):
    assert list(unmarked(KINDS[kind])) == []


def test_a_missing_mark_is_found():
    class Support(Part):
        type: Literal["pin", "sliding"]
        gap: float = 0
        friction: Annotated[float, Since(2)] = 0

    assert list(unmarked(Support)) == ["type=sliding", "Support.gap"]


def test_a_mark_works_at_any_depth():
    class Row(Part):
        G: Annotated[float | None, Since(2)] = None

    class Weight(Part):
        type: Annotated[Literal["weight"], Since(2)]

    class Whole(Part):
        rows: tuple[Row | Weight, ...]
        spare: Row | None = None

    assert lowest_format(Whole(rows=[Row()])) == 1
    assert written(Whole(rows=[Row()]), 1) == {"format": 1, "rows": [{}], "spare": None}
    assert lowest_format(Whole(rows=[Row(), Row(G=1)])) == 2
    assert lowest_format(Whole(rows=[], spare=Row(G=1))) == 2
    assert lowest_format(Whole(rows=[Weight(type="weight")])) == 2


def headings(workbook):
    return {sheet.title: next(sheet.values) for sheet in openpyxl.load_workbook(workbook)}


@pytest.mark.parametrize("kind", ["beam", "truss", "column", "modes"])
def test_a_study_with_nothing_new_is_written_as_release_1_wrote_it(kind):
    study = beamcore.load(RELEASED / f"{kind}.json")
    assert study.to_dict() == json.loads((RELEASED / f"{kind}.json").read_text(encoding="utf-8"))
    jsonschema.validate(study.to_dict(), FORMAT_1)
    now = headings(io.BytesIO(write_workbook(study, [])))
    assert now.items() <= headings(RELEASED / f"{kind}.xlsx").items()


@pytest.mark.parametrize("change", NEW)
def test_something_new_makes_format_2_everywhere(change):
    study = BEAM.with_values(change | {"view.baseline": mechanics(BEAM)})
    assert study.format == study.to_dict()["format"] == 2
    assert study.view.baseline["format"] == mechanics(study)["format"] == 1
    assert mechanics_key(study) == mechanics_key(BEAM)
    jsonschema.validate(study.to_dict(), study_schema())
    workbook = write_workbook(study, [])
    assert ("format", 2, None) in openpyxl.load_workbook(io.BytesIO(workbook))["Study"].values
    for content in (workbook, study_json(study).encode(), study_element(study).encode()):
        assert read_study(content) == study
    assert beamcore.load(beamcore.link(study)) == study
    plain = study.with_values({"view": BEAM.to_dict()["view"], "units": BEAM.units})
    assert plain == BEAM
    assert plain.format == 1


def test_the_format_follows_the_content_and_not_the_label():
    assert beamcore.load(BEAM.to_dict() | {"format": 2}) == BEAM
    assert beamcore.load(BEAM.to_dict() | {"units": "tf-m"}).format == 2
    assert BEAM.model_copy(update={"units": "tf-m"}).format == 2
    pinned = BEAM.with_values({"view.baseline": mechanics(BEAM) | {"format": 2, "units": "tf-m"}})
    assert pinned.format == 1


def test_a_newer_workbook_is_refused_before_its_tables_are_read():
    book = openpyxl.load_workbook(io.BytesIO(write_workbook(BEAM, [])))
    next(row for row in book["Study"] if row[0].value == "format")[1].value = 3
    book["Supports"]["A2"] = "left end"
    book.save(content := io.BytesIO())
    with pytest.raises(beamcore.StudyError, match="newer beamcore"):
        read_study(content.getvalue())


def test_a_slider_of_positions_follows_the_member():
    others = [SLIDER | {"path": path} for path in ("span", "loads.1.value", "loads.7.x")]
    study = BEAM.with_values({"view.sliders": [SLIDER, *others]})
    longer = study.with_values({"span": 2 * BEAM.span})
    assert [(each.start, each.stop) for each in longer.view.sliders] == [(2, 8), *[(1, 4)] * 3]
    with pytest.raises(beamcore.StudyError, match=r"view\.sliders.*limit of 12"):
        BEAM.with_values({"view.sliders": [SLIDER] * 13})


def test_a_live_page_opens_whatever_its_text(tmp_path):
    study = BEAM.with_values({"notes": f"<!-- é {study_element(BEAM)}"})
    assert study_element(study).count("<") == 2
    page = tmp_path / "live.html"
    page.write_text(f"<!doctype html>{study_element(study)}<script>1</script>", encoding="utf-8")
    assert beamcore.load(page) == study


@pytest.mark.parametrize(
    ("page", "message"),
    [
        ("<html></html>", "no whole study"),
        (study_element(BEAM)[:-20], "no whole study"),
        (study_element(BEAM) * 2, "several studies"),
    ],
    ids=["none", "cut off", "two"],
)
def test_a_page_without_one_study_is_refused(page, message):
    with pytest.raises(beamcore.StudyError, match=message):
        read_study(page.encode())
