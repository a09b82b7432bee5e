"""Each kind of study answers for itself."""

import inspect
from pathlib import Path
from typing import Literal

import pytest

import beamcore
from beamcore.storage.kinds import STORAGE
from beamcore.study.document import Study, mechanics
from beamcore.study.kinds import KINDS
from beamcore.study.member_study import MemberStudy
from beamcore.study.truss_batch import as_tables

PACKAGE = Path(beamcore.__file__).parent


def test_storage_has_a_record_for_every_kind():
    assert STORAGE.keys() == KINDS.keys()


@pytest.mark.parametrize("kind", KINDS)
def test_a_kinds_records_are_complete(kind):
    assert not inspect.isabstract(KINDS[kind])
    record = STORAGE[kind]
    study = beamcore.example(record.opening_example)
    assert type(study) is KINDS[kind]
    assert all(isinstance(table.rows(study), list) for table in record.tables)
    assert {table.name for table in record.tables} <= {x.name for x in record.importer.layouts}
    assert not {each.path for each in study.shortcuts()} & set(KINDS[kind].model_fields)


def test_a_kind_with_no_rules_cannot_be_loaded(monkeypatch):
    class Frame(Study):
        kind: Literal["frame"]

    class Shaft(MemberStudy):
        kind: Literal["shaft"]

    monkeypatch.setitem(KINDS, "frame", Frame)
    monkeypatch.setitem(KINDS, "shaft", Shaft)
    with pytest.raises(TypeError, match="check_rules"):
        beamcore.load({"kind": "frame"})
    with pytest.raises(TypeError, match="check_own_rules"):
        beamcore.load({"kind": "shaft", "member": beamcore.example("wedge").to_dict()["member"]})


def test_a_baseline_is_asked_the_same_question():
    small = beamcore.example("pratt-bridge").with_values(
        {"generator.panels": 4, "probe.joint": "L1"}
    )
    assert small.baseline() is None
    study = small.with_values(
        {"view.baseline": mechanics(small), "generator.panels": 8, "units": "kip-ft"}
    )
    for each in (study, as_tables(study)):
        pinned = each.with_values({"probe.joint": "L3"}).baseline()
        assert (pinned.probe.joint, pinned.generator.panels, pinned.units) == ("L3", 4, "kip-ft")
        assert each.with_values({"probe.joint": "L7"}).baseline().probe.joint == "L1"


def test_an_edit_to_the_baseline_is_checked():
    beam = beamcore.example("uniform-load")
    study = beam.with_values({"view.baseline": mechanics(beam)})
    with pytest.raises(beamcore.StudyError, match=r"view\.baseline\.member\.E"):
        study.with_values({"view.baseline.member.E": -1})
