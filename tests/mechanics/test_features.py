"""A method gives no number for a study that holds what it does not declare."""

import warnings
from dataclasses import replace

import numpy as np
import pytest

import beamcore
from beamcore.explore.solve import analyse
from beamcore.mechanics import features
from beamcore.mechanics.beam.integration import Integration
from beamcore.mechanics.kinds import MECHANICS
from beamcore.views.frames import frame_of
from beamcore.wording.gaps import gap_reason
from beamcore.wording.methods import METHOD_NAMES, feature_name
from tests.studies import at, couple, ends, member, point, random_truss, segment, spread

SUPPORTS = [at(0, "fixed"), at(0.5, "spring", k=50), at(1, "pin", settlement=1e-3)]
STRUCTURE = {"supports": SUPPORTS, "segments": [segment(taper={"I": 0.5})], "hinges": [0.25]}
LOADS = {
    "member.alpha": 1e-5,
    "member.segments.0.section.depth": 0.1,
    "loads": [
        point(0.4),
        couple(0.6),
        spread(0, 1),
        {"type": "self_weight"},
        at(0, "temperature", x_end=1, value=9),
    ],
}
# Each has every feature of its kind.
STUDIES = {
    "beam": member("beam", **STRUCTURE, stations=[0.3, 0.7]).with_values(LOADS),
    "column": member("column", **STRUCTURE, axial=1, divisions=[8]).with_values(LOADS),
    "modes": member("modes", **STRUCTURE, masses=[{"x": 0.75, "mass": 1}], modes=2, axial=1),
    "truss": random_truss(1).with_values({"self_weight": {"density": 7850}}),
}
METHODS = [(kind, method) for kind, solution in MECHANICS.items() for method in solution.methods]


@pytest.fixture
def narrow(monkeypatch):
    def without(kind, name, feature):
        methods = [
            replace(each, handles=set(each.handles) - {feature}) if each.name == name else each
            for each in MECHANICS[kind].methods
        ]
        monkeypatch.setattr(MECHANICS[kind], "methods", tuple(methods))

    return without


@pytest.mark.parametrize("kind", STUDIES)
def test_each_declared_feature_is_found_in_a_study(kind):
    found = {feature for feature, cases in analyse(STUDIES[kind]).features() if cases.all()}
    assert all(set(method.handles) == found for method in MECHANICS[kind].methods)


@pytest.mark.parametrize(("kind", "method"), METHODS, ids=lambda each: getattr(each, "name", each))
def test_a_narrowed_method_gives_reasons_and_the_others_keep_their_numbers(narrow, kind, method):
    study = STUDIES[kind]
    before = {output.pattern: output.read() for output in analyse(study).outputs}
    feature = features.MISFIT if kind == "truss" else features.HINGES
    narrow(kind, method.name, feature)

    reason = f"method “{METHOD_NAMES[method.name]}” does not handle {feature_name(feature)}"
    withheld = []
    for output in analyse(study).outputs:
        if method.name in output.needs:
            withheld.append(next(output.entries()).path)
            assert np.isnan(output.read()).all()
            assert reason in gap_reason(output)
        else:
            assert output.method != method.name
            np.testing.assert_array_equal(output.read(), before[output.pattern])
    result = beamcore.solve(study)
    assert {result.value(path) for path in withheld} == {None}
    assert sum(reason in warning for warning in result.to_dict()["warnings"]) == 1

    swept = "bars.0.E" if kind == "truss" else "member.E"
    table = beamcore.sweep(study, {swept: [1, 2]}, withheld[:1])
    assert table[withheld[0]].isna().all()
    assert all(reason in problem for problem in table["problem"])


def test_a_narrowed_method_is_never_run(narrow, monkeypatch):
    study = member("beam", loads=[point(0.5)], stations=[0.5])
    narrow("beam", "integration", features.POINT_LOAD)
    monkeypatch.delattr(Integration, "bend")
    methods = beamcore.solve(study).to_dict()["methods"]
    assert methods["integration"]["deflection"] == [None]
    assert methods["integration"]["fractions"] is None
    assert methods["unit_load"]["fractions"]["deflection"] == ["1/48"]


def test_a_page_gives_the_reason_and_no_number(narrow):
    narrow("beam", "heun", features.HINGES)
    frame = frame_of(STUDIES["beam"], analyse)
    assert "“Heun” does not handle" in frame.notes
    assert not frame.headlines
    assert not frame.blocks


def test_only_the_cases_that_have_the_feature_lose_their_numbers(narrow):
    study = member("beam", ends("fixed", "pin"), loads=[point(0.5)], stations=[0.5])
    inputs = {"supports.1.settlement": [0, 1e-3], "member.segments.0.taper.I": [0.5, 1]}
    outputs = ["methods.heun.deflection.0", "methods.rk4.deflection.0"]
    with warnings.catch_warnings(action="error"):
        before = beamcore.sweep(study, inputs, outputs)
        narrow("beam", "heun", features.SETTLEMENT)
        narrow("beam", "heun", features.TAPER)
        table = beamcore.sweep(study, inputs, outputs)
    assert table[outputs[0]].notna().tolist() == [False, True, False, False]
    assert table[outputs[0]][1] == pytest.approx(before[outputs[0]][1], rel=1e-12)
    assert table[outputs[1]].tolist() == pytest.approx(before[outputs[1]].tolist(), rel=1e-12)
    assert table["problem"][1] is None
    assert table["problem"][3] == "supports: the method “Heun” does not handle settlement."


@pytest.mark.parametrize("kind", ["beam", "column"])
def test_an_unknown_type_of_load_is_unsupported(kind):
    study = member(kind, loads=[point(0.5)])
    snow = study.loads[0].model_copy(update={"type": "snow"})
    study = study.model_copy(update={"loads": (snow,)})
    assert all(np.isnan(output.read()).all() for output in analyse(study).outputs)
    told = beamcore.solve(study).to_dict()["warnings"]
    assert len(told) == len(MECHANICS[kind].methods)
    assert all("does not handle 'snow'" in warning for warning in told)


def test_convergence_leaves_out_what_cannot_be_used(narrow):
    study = member("beam", loads=[point(0.5)])
    narrow("beam", "heun", features.POINT_LOAD)
    assert set(beamcore.converge(study, "max_deflection")["method"]) == {"euler", "rk4"}
    narrow("beam", "reference", features.POINT_LOAD)
    with pytest.raises(beamcore.StudyError, match="does not handle point loads"):
        beamcore.converge(study, "max_deflection")
