"""Generated, huge, nearly loose and refused trusses."""

import copy
import pickle

import numpy as np
import pytest

import beamcore
from beamcore.study.truss_batch import as_tables
from tests.studies import close, solved


def truss(joints, bars, supports, **fields):
    return beamcore.load(
        {
            "kind": "truss",
            "joints": [{"id": name, "x": x, "y": y} for name, (x, y) in joints.items()],
            "bars": [
                {"id": f"{row}", "start": a, "end": b, "A": 1e-3, "E": 2e11}
                for row, (a, b) in enumerate(bars)
            ],
            "supports": [
                {"joint": name, "type": "pin"}
                if angle is None
                else {"joint": name, "type": "roller", "angle_deg": angle}
                for name, angle in supports.items()
            ],
            **fields,
        }
    )


def generated(pattern, panels, depth=2, **more):
    return beamcore.load(
        {
            "kind": "truss",
            "generator": {
                "type": pattern,
                "span": 2 * panels,
                "depth": depth,
                "panels": panels,
                **more,
            },
        }
    )


TRIANGLE, SIDES = {"A": (0, 0), "B": (4, 0), "C": (2, 2)}, ["AB", "BC", "CA"]


@pytest.mark.parametrize("panels", [2, 3, 6, 7])
@pytest.mark.parametrize("pattern", ["pratt", "howe", "warren", "roof"])
def test_a_generated_truss_is_determinate_and_equals_its_tables(pattern, panels):
    study = generated(pattern, panels, dT=20, misfit=1e-3)
    result, tables = solved(study), solved(as_tables(study))
    assert result["indeterminacy"] == 0
    assert result["probe"] == tables["probe"] == {"joint": f"L{panels // 2}", "angle_deg": -90}
    assert result["forces"].keys() == tables["forces"].keys()
    assert tables["virtual_work"]["total"] == pytest.approx(
        result["virtual_work"]["total"], rel=1e-12
    )


def test_pratt_diagonals_pull_and_howe_diagonals_push():
    assert solved(generated("pratt", 6))["forces"]["U1-L2"] == pytest.approx(15e3 * 2**0.5)
    assert solved(generated("howe", 6))["forces"]["L1-U2"] == pytest.approx(-15e3 * 2**0.5)


@pytest.mark.parametrize("depth", [2, 0.2, 0.02])
def test_a_long_slender_truss_is_sound_and_accurate(depth):
    result = solved(generated("pratt", 2000, depth))
    moment = 10e3 * 2 * 2000**2 / 8
    assert result["forces"]["U999-U1000"] == pytest.approx(-moment / depth, rel=1e-9)
    close([result["reactions"][joint]["y"] for joint in ("L0", "L2000")], [9995e3] * 2, 1e-8)
    assert result["virtual_work"]["total"] == pytest.approx(
        -result["displacements"]["L1000"]["y"], rel=1e-8
    )
    assert any("too large for linear theory" in warning for warning in result["warnings"])


def test_conditioning_is_reported_when_it_costs_digits():
    assert "ill-conditioned" in solved(generated("pratt", 2000, 0.002))["warnings"][0]


@pytest.mark.parametrize(
    ("study", "moving"),
    [
        (
            truss({"A": (0, 0), "B": (1, 0), "C": (2, 0)}, ["AB", "BC"], {"A": None, "C": None}),
            "joint B ",
        ),
        (
            truss(
                {"A": (1e3, 0), "B": (1e3 + 0.1, 0.3), "C": (1e3 + 0.3, 0.9)},
                ["AB", "BC"],
                {"A": None, "C": None},
            ),
            "joint B ",
        ),
        (truss(TRIANGLE, SIDES, {"A": 0, "B": 0, "C": 0}), "joints A, B and C "),
        (truss(TRIANGLE, SIDES, {"A": None, "B": 90}), "joints B and C "),
        (truss(TRIANGLE, SIDES, {"A": -45, "B": 45, "C": 0}), "joints A and B "),
        (truss(TRIANGLE | {"D": (5, 5)}, [*SIDES, "AB", "CD"], {"A": None, "B": None}), "joint D "),
        (truss(TRIANGLE, SIDES, {}), "joints A, B and C "),
    ],
    ids=[
        "collinear",
        "collinear but for rounding",
        "parallel",
        "through the pin",
        "concurrent",
        "dangling",
        "unsupported",
    ],
)
def test_a_mechanism_is_refused_with_the_joints_that_move(study, moving):
    with pytest.raises(beamcore.StudyError, match=f"mechanism: {moving}can move"):
        beamcore.solve(study)


def test_one_misplaced_diagonal_in_a_long_truss_is_found():
    study = as_tables(generated("pratt", 1000))
    with pytest.raises(beamcore.StudyError, match="mechanism"):
        beamcore.solve(study.with_values({"bars.3500.start": "L1", "bars.3500.end": "U2"}))


def test_a_shape_that_all_cases_share_is_judged_whatever_the_first_case_is():
    areas = {"bars.1.A": np.geomspace(1e14, 1e-4, 120)}
    loads = [{"joint": "C", "fy": -2}]
    sound = truss(TRIANGLE, SIDES, {"A": None, "B": 0}, loads=loads)
    with pytest.warns(UserWarning, match="ill-conditioned"):
        table = beamcore.sweep(sound, areas, ["forces.0"])
    assert list(table["forces.0"]) == pytest.approx([1] * 120)
    loose = truss(TRIANGLE, SIDES, {"A": None, "B": 90}, loads=loads)
    assert beamcore.sweep(loose, areas, ["forces.0"])["problem"].str.contains("mechanism").all()


def test_a_copy_of_a_solved_truss_has_its_own_connections():
    study = truss(TRIANGLE, SIDES, {"A": None, "B": 0}, loads=[{"joint": "C", "fy": -2}])
    assert list(solved(study)["forces"]) == ["0", "1", "2"]
    turned = study.model_copy(update={"bars": study.bars[::-1]})
    assert list(solved(turned)["forces"]) == ["2", "1", "0"]
    assert pickle.loads(pickle.dumps(study)) == copy.deepcopy(study) == study


def test_stiffness_contrast_is_not_a_mechanism():
    study = truss(
        TRIANGLE, SIDES, {"A": None, "B": 0}, loads=[{"joint": "C", "fy": -2}]
    ).with_values({"bars.1.A": 1e14})
    assert list(solved(study)["forces"].values()) == pytest.approx([1, -(2**0.5), -(2**0.5)])


def test_twin_bars_share_a_load_and_a_bar_between_pins_takes_its_heat():
    study = truss(
        TRIANGLE, [*SIDES, "CA"], {"A": None, "B": None}, loads=[{"joint": "C", "fy": -2}]
    )
    forces = solved(study.with_values({"bars.0.alpha": 1e-5, "bars.0.dT": 10}))["forces"]
    assert list(forces.values()) == pytest.approx([-2e4, -(2**0.5), -(0.5**0.5), -(0.5**0.5)])
    alone = truss({"A": (0, 0), "B": (2, 0)}, ["AB"], {"A": None, "B": None}).with_values(
        {"bars.0.misfit": 1e-3}
    )
    assert solved(alone)["forces"]["0"] == pytest.approx(-1e5)


def test_a_wheel_has_no_narrow_band_but_still_solves():
    rim = {
        f"r{i}": (np.cos(a), np.sin(a))
        for i, a in enumerate(np.linspace(0, 2 * np.pi, 400, endpoint=False))
    }
    bars = [("hub", name) for name in rim] + [(f"r{i}", f"r{(i + 1) % 400}") for i in range(400)]
    result = solved(
        truss(
            rim | {"hub": (0, 0)},
            bars,
            {"r0": None, "r200": 0},
            loads=[{"joint": "hub", "fy": -1}],
            probe={"joint": "hub"},
        )
    )
    assert result["stiffness"]["disagreement"] < 1e-9
    assert result["reactions"]["r200"]["y"] == pytest.approx(0.5)


def test_a_nearly_flat_pair_of_bars_warns_of_linear_theory():
    study = truss(
        {"A": (0, 0), "B": (1, 0.001), "C": (2, 0)},
        ["AB", "BC"],
        {"A": None, "C": None},
        loads=[{"joint": "B", "fy": -1}],
    )
    assert "too large for linear theory" in solved(study)["warnings"][0]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"bars.1.end": "Z"}, r"bars.1.end \(row 2\): unknown joint 'Z'"),
        ({"joints.2.id": "A"}, r"joints.2.id \(row 3\): the id 'A' is repeated"),
        ({"bars.2.id": "0"}, r"bars.2.id \(row 3\).*repeated"),
        ({"joints.2.x": 4, "joints.2.y": 0}, r"bars.1 \(row 2\).*zero length"),
        ({"bars.1.end": "A", "bars.2.start": "B"}, r"joints.2 \(row 3\).*unconnected"),
        ({"supports.1.joint": "A"}, "supports.1.joint.*two supports"),
        ({"loads": [{"joint": "Q"}]}, "loads.0.joint"),
        ({"probe.joint": "Q"}, "probe.joint"),
        ({"generator": {"type": "howe", "span": 4, "depth": 1, "panels": 2}}, "generator"),
    ],
)
def test_bad_rows_are_refused_by_row(change, message):
    with pytest.raises(beamcore.StudyError, match=message):
        truss(TRIANGLE, SIDES, {"A": None, "B": 0}).with_values(change)
