"""What must hold for any truss."""

import numpy as np
import pytest

import beamcore
from beamcore.explore.solve import analyse
from tests.studies import close, random_truss, solved

every_truss = pytest.mark.parametrize(
    ("seed", "redundant"), [(seed, seed % 3) for seed in range(24)]
)


def total(study):
    return beamcore.solve(study).value("virtual_work.total")


@every_truss
def test_virtual_work_equals_the_stiffness_solve(seed, redundant):
    study = random_truss(seed, redundant=redundant)
    result, angle = solved(study), np.radians(study.probe.angle_deg)
    moved, work = result["displacements"][study.probe.joint], result["virtual_work"]
    assert work["total"] == pytest.approx(
        moved["x"] * np.cos(angle) + moved["y"] * np.sin(angle), rel=1e-9
    )
    assert work["total"] == pytest.approx(
        sum(work[cause] for cause in ("load", "temperature", "misfit", "settlement"))
    )
    assert result["indeterminacy"] == redundant


@every_truss
def test_each_cause_alone_gives_its_own_part(seed, redundant):
    study = random_truss(seed, redundant=redundant)
    if redundant == 0:
        assert solved(study)["virtual_work"]["load"] == pytest.approx(
            total(study) - total(study.with_values({"loads": []})), rel=1e-9
        )
    heated = study.with_values(
        {"loads": [], "misfit": 0, "supports.1.settlement_x": 0, "supports.1.settlement_y": 0}
    )
    assert solved(study)["virtual_work"]["temperature"] == pytest.approx(
        solved(heated)["stiffness"]["total"], rel=1e-9
    )


@every_truss
def test_joints_balance_and_bars_fit(seed, redundant):
    study = random_truss(seed, redundant=redundant)
    result = solved(study)
    place = {joint.id: np.array([joint.x, joint.y]) for joint in study.joints}
    moved = {name: np.array(list(each.values())) for name, each in result["displacements"].items()}
    pulls = {
        name: np.array(list(result["reactions"].get(name, {"x": 0.0, "y": 0.0}).values()))
        for name in place
    }
    for load in study.loads:
        pulls[load.joint] += load.fx, load.fy
    for bar in study.bars:
        length = np.linalg.norm(place[bar.end] - place[bar.start])
        along, force = (place[bar.end] - place[bar.start]) / length, result["forces"][bar.id]
        pulls[bar.start] += force * along
        pulls[bar.end] -= force * along
        stretch = force * length / (bar.A * bar.E) + bar.alpha * bar.dT * length + bar.misfit
        assert (moved[bar.end] - moved[bar.start]) @ along == pytest.approx(stretch, abs=1e-12)
    assert np.abs(list(pulls.values())).max() < 1e-6


@every_truss
def test_reciprocity(seed, redundant):
    study = random_truss(seed, redundant=redundant, actions=False)
    there = study.with_values(
        {"loads": [{"joint": "j1", "fx": 1}], "probe": {"joint": "j2", "angle_deg": 90}}
    )
    back = study.with_values(
        {"loads": [{"joint": "j2", "fy": 1}], "probe": {"joint": "j1", "angle_deg": 0}}
    )
    assert total(there) == pytest.approx(total(back), rel=1e-9, abs=0)


@every_truss
def test_turning_the_whole_truss_changes_no_force(seed, redundant):
    study, degrees = random_truss(seed, redundant=redundant), 15.0 * seed + 7
    data = study.to_dict()
    for table, x, y in (
        ("joints", "x", "y"),
        ("loads", "fx", "fy"),
        ("supports", "settlement_x", "settlement_y"),
    ):
        for row in data[table]:
            turned = complex(row[x], row[y]) * np.exp(1j * np.radians(degrees))
            row[x], row[y] = turned.real, turned.imag
    for row in (*data["supports"], data["probe"]):
        row["angle_deg"] += degrees
    close(
        list(solved(beamcore.load(data))["forces"].values()), list(solved(study)["forces"].values())
    )
    assert total(beamcore.load(data)) == pytest.approx(total(study), rel=1e-9)


@pytest.mark.parametrize("seed", range(12))
def test_a_determinate_truss_takes_no_force_from_heat_misfit_or_settlement(seed):
    result = solved(random_truss(seed, redundant=0).with_values({"loads": []}))
    assert set(result["forces"].values()) == {0}
    assert result["max_displacement"] > 1e-4


@every_truss
def test_the_derivative_matches_a_finite_difference(seed, redundant):
    study = random_truss(seed, redundant=redundant)
    differences = [
        (
            total(study.with_values({f"bars.{row}.A": bar.A * 1.0001}))
            - total(study.with_values({f"bars.{row}.A": bar.A * 0.9999}))
        )
        / (2e-4 * bar.A)
        for row, bar in enumerate(study.bars)
    ]
    close(analyse(study).virtual_work.per_area[0], differences, 1e-6)


@every_truss
def test_camber_cancels_the_displacement(seed, redundant):
    study = random_truss(seed, redundant=redundant)
    work = analyse(study).virtual_work
    rows = np.argsort(-np.abs(work.n[0]))[[0, 2]].tolist()
    change = work.camber(rows)[0]
    cambered = study.with_values(
        {f"bars.{row}.misfit": study.bars[row].misfit + change for row in rows}
    )
    assert abs(total(cambered)) < 1e-9 * abs(total(study))
