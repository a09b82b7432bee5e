"""Bad input is refused at once, by field."""

import copy
import json
import subprocess
import sys
from decimal import Decimal

import numpy as np
import pytest

import beamcore
from beamcore.study.document import mechanics
from beamcore.study.fields import AS_GIVEN, AS_READ
from beamcore.study.paths import number_paths, put, value_at
from tests.studies import at, couple, ends, member, point, segment

BEAM, MODES = beamcore.example("propped-cantilever"), beamcore.example("wedge")
TUBE = {"shape": "tube", "d": 0.1, "t": 0.02}


@pytest.mark.parametrize(
    ("study", "change", "message"),
    [
        (BEAM, {"member.E": 0}, "member.E: must be greater than zero"),
        (BEAM, {"member.E": True}, "member.E: must be a number"),
        (BEAM, {"member.E": np.True_}, "member.E: must be a number"),
        (BEAM, {"member.E": Decimal(2)}, "member.E: must be a number"),
        (BEAM, {f"member.{AS_GIVEN}": 1}, f"member.{AS_GIVEN}: is an unknown field"),
        (BEAM, {f"member.{AS_READ}": 1}, f"member.{AS_READ}: is an unknown field"),
        (BEAM, {"view.tab": ""}, "view.tab: is empty"),
        (BEAM, {"view.tab": "a\x7f"}, "view.tab: .*control character"),
        (BEAM, {"view.tab": "a" * 61}, "view.tab: is longer than the limit of 60"),
        (BEAM, {"member.E": "200 mm"}, "member.E: 'mm' is not a unit of stress"),
        (
            BEAM,
            {"member.segments.0.section.h": -1},
            r"member.segments.0.section.h \(row 1\): must be greater",
        ),
        (
            BEAM,
            {"member.segments.0.section.shape": "oval"},
            "section.shape.*'oval' is not a choice",
        ),
        (BEAM, {"member.segments.0.taper.d": 2}, "taper.*has no 'd'"),
        (BEAM, {"member.segments.0.taper.h": 0}, "taper.h.*zero stiffness"),
        (BEAM, {"member.segments.0.power": 3}, "power.*general section"),
        (
            BEAM,
            {"member.segments": [{"length": 5, "section": TUBE | {"t": 0.06}}]},
            "section.t.*twice t",
        ),
        (
            BEAM,
            {"member.segments": [{"length": 5, "section": TUBE, "taper": {"d": 0.3}}]},
            "taper.d.*far end",
        ),
        (BEAM, {"loads.1.x": 5.01}, r"loads.1.x \(row 2\): 5.01 m is off the member"),
        (BEAM, {"loads.0.x_end": -1}, "loads.0.x_end.*off the member"),
        (BEAM, {"supports.1.x": 7}, "supports.1.x.*off the member"),
        (BEAM, {"stations": [9]}, "stations.0.*off the member"),
        (BEAM, {"supports.1.x": 1e-15}, "supports.1.x.*two supports"),
        (BEAM, {"supports.1.k": 5}, "supports.1.k.*cannot deflect"),
        (BEAM, {"supports.1": at(4, "spring")}, "supports.1.k.*needs a stiffness"),
        (BEAM, {"supports.1": at(4, "spring", k=-1)}, "supports.1.k.*greater than zero"),
        (BEAM, {"supports.1": at(4, "guided", settlement=0.1)}, "supports.1.settlement"),
        (BEAM, {"hinges": [2], "loads": [couple(2)]}, "loads.0.x.*couple exactly on a hinge"),
        (BEAM, {"hinges": [5]}, "hinges.0.*at an end"),
        (BEAM, {"hinges": [2, 2]}, "hinges.1.*two hinges"),
        (BEAM, {"loads.1.valeu": 3}, "loads.1.valeu.*unknown field"),
        (BEAM, {"lods.1.value": 3}, "Did you mean 'loads'"),
        (BEAM, {"loads.9.value": 3}, "no entry '9'"),
        (BEAM, {"loads": [point(1)] * 201}, "loads: is longer than the limit of 200"),
        (BEAM, {"step": 1e-5}, "step.*100,000"),
        (BEAM, {"step": 1e-4, "taper": 1e-5}, "step.*past the limit"),
        (
            MODES,
            {"member.segments": [segment(taper={"I": 1e-5})] * 20},
            "segments.12.taper.*past the limit",
        ),
        (
            member("column", [at(x / 150, "pin") for x in range(150)]),
            {"divisions": [9000, 9150, 9300]},
            "divisions.*limit",
        ),
        (BEAM, {"format": 3}, "newer beamcore"),
        (BEAM, {"format": True}, "format"),
        (BEAM, {"kind": "frame"}, "kind"),
        (BEAM, {"title": "a\0b"}, "title.*control character"),
        (BEAM, {"view.baseline": {"kind": "beam"}}, "view.baseline.member"),
        (MODES, {"elements": 501}, "elements.*at most 500"),
        (MODES, {"elements": 2.5}, "elements.*whole number"),
        (MODES, {"member.density": None}, "member.density"),
        (MODES, {"masses": [{"x": 1, "mass": 1}]}, "taper.h.*bare free tip"),
        (beamcore.example("pinned-column"), {"divisions": [10_001]}, "divisions.0.*10,000"),
        (
            beamcore.example("pinned-column"),
            {"divisions": list(range(9990, 10_000))},
            "divisions.*add up",
        ),
    ],
)
def test_refusal_names_the_field(study, change, message):
    with pytest.raises(beamcore.StudyError, match=message):
        study.with_values(change)


@pytest.mark.parametrize(
    "name", ["haunched-beam", "locked-in-forces", "pratt-bridge", "braced-column", "turbine-tower"]
)
def test_no_number_may_be_nan_infinite_or_vast(name):
    study = beamcore.example(name)
    for path in number_paths(mechanics(study)):
        for value in (float("nan"), float("inf"), -1e300, 10**400, "1e999", [], {}):
            with pytest.raises(beamcore.StudyError) as refusal:
                study.with_values({path: value} if value not in ([], {}) else {path: [value]})
            assert refusal.value.field == path


@pytest.mark.parametrize(
    "name", ["influence-line", "heated-bracket", "pitched-roof", "flagpole", "turbine-tower"]
)
def test_any_mangling_gives_a_study_or_a_refusal(name):
    def every_path(node, prefix=""):
        for key, child in (
            node.items()
            if isinstance(node, dict)
            else enumerate(node)
            if isinstance(node, list)
            else ()
        ):
            yield f"{prefix}{key}"
            yield from every_path(child, f"{prefix}{key}.")

    original, refused = beamcore.example(name).to_dict(), 0
    for path in every_path(original):
        for value in (None, "", "x", 0, -1, 1e-45, 1e45, [], {}, [None], True):
            data = copy.deepcopy(original)
            put(data, path, value)
            try:
                study = beamcore.load(data)
                if mechanics(study) != mechanics(beamcore.example(name)):
                    json.dumps(beamcore.solve(study).to_dict(), allow_nan=False)
            except beamcore.StudyError as error:
                refused += 1
                assert "\n" not in str(error)
    assert refused > 100


@pytest.mark.parametrize(("given", "word"), [("a\n", "a"), (" é b", "é b"), (1.0, "1"), ("a", "a")])
def test_a_word_is_tidied(given, word):
    assert BEAM.with_values({"view.tab": given}).view.tab == word


def test_plain_data_in_place_of_a_study_is_refused():
    data = BEAM.to_dict()
    for call in (
        beamcore.solve,
        beamcore.link,
        lambda given: beamcore.sweep(given, {"span": [1]}, ["x"]),
    ):
        with pytest.raises(beamcore.StudyError, match=r"beamcore\.load"):
            call(data)


def test_a_new_length_carries_everything_along():
    longer = beamcore.example("triangular-load").with_values({"member.segments.0.length": 6})
    assert (longer.supports[1].x, longer.loads[0].x_end, longer.meet, longer.stations[1]) == (
        6,
        3.6,
        3.6,
        1.2,
    )
    stepped = member(
        "beam", [*ends("pin", "pin", 3), at(1, "pin")], [segment(1), segment(2)], loads=[point(2)]
    )
    assert [each.x for each in stepped.with_values({"member.segments.0.length": 2}).supports] == [
        0,
        4,
        2,
    ]
    assert stepped.with_values({"span": "600 cm", "loads.0.x": 1}).loads[0].x == 1


def test_shortcuts_move_their_fields_together():
    moved = beamcore.example("triangular-load").with_values(
        {"peak_position": 2, "peak_load": "6 kN/m"}
    )
    assert [(load.x, load.x_end, load.value, load.value_end) for load in moved.loads] == [
        (0, 2, 0, 6e3),
        (2, 5, 6e3, 0),
    ]
    assert beamcore.example("pinned-column").with_values(
        {"finest_divisions": np.int64(3)}
    ).divisions == (2, 3)
    assert (
        value_at(beamcore.example("braced-panel").with_values({"load": 40e3}), "loads.0.fx") == 20e3
    )


def test_importing_beamcore_loads_nothing_heavy():
    code = (
        "import sys, beamcore; print(*{'streamlit', 'altair', 'sympy', 'pint', 'pandas', "
        "'openpyxl'} & set(sys.modules))"
    )
    assert (
        subprocess.run(
            [sys.executable, "-c", code], capture_output=True, text=True, check=True
        ).stdout
        == "\n"
    )
