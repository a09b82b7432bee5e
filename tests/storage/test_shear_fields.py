"""The fields that shear needs survive every way of saving a study."""

import pytest

import beamcore
from beamcore.export.inputs import readable_inputs
from beamcore.storage.workbook import read_workbook, write_workbook
from tests.studies import SECTIONS, member

GENERAL = {"length": 0.5, "section": {**SECTIONS[5], "depth": 0.3}, "taper": {"depth": 0.7}}
RECTANGLE = {"length": 0.5, "section": SECTIONS[0], "taper": {"h": 0.9}}
STUDIES = {
    "member": member("beam").with_values({"member.G": 7.7e10, "member.shear_factor": 0.4}),
    "depth": member("column", segments=[GENERAL, GENERAL]),
    "depth beside h": member("modes", segments=[GENERAL, RECTANGLE]),
    "segment": member("beam", segments=[RECTANGLE, RECTANGLE | {"G": 7.7e10}]),
}


@pytest.mark.parametrize("name", STUDIES)
def test_a_link_and_a_workbook_keep_them(name):
    study = STUDIES[name]
    assert study.format == 2
    assert beamcore.load(beamcore.link(study)) == study
    assert read_workbook(write_workbook(study, [])) == study


def test_a_report_lists_them():
    *_, settings = readable_inputs(STUDIES["member"])
    assert "Shear modulus: " in settings.text
    assert "Shear factor: " in settings.text
    segments = next(readable_inputs(STUDIES["depth"]))
    assert ["0.3", "0.3"] in [list(column.values) for column in segments.columns]
