"""beamcore beside other programs: `python -m tests.benchmarks.throughput`.

Both sides of a row run in turn, on one thread, with no result kept between runs. A row fails
unless their answers agree. Times are CPU time. It needs the `bench` dependency group.
"""

import statistics
import time
from fractions import Fraction

import numpy as np
from threadpoolctl import threadpool_limits

import beamcore
from beamcore.explore.solve import analyse
from beamcore.study.truss_batch import as_tables
from tests.benchmarks import peers

CASES, REPEATS = 2000, 7


def compare(name, ours, theirs, peer, target, cases=CASES, tolerance=1e-7):
    times = [], []
    for _ in range(REPEATS):
        answers = []
        for solver, spent in zip((ours, theirs), times, strict=True):
            start = time.process_time()
            answers.append(solver())
            spent.append((time.process_time() - start) / cases)
    np.testing.assert_allclose(*(np.array(each, float) for each in answers), rtol=tolerance)
    own, other = (statistics.median(spent) * 1e6 for spent in times)
    verdict = "met" if other / own >= target else "missed"
    print(
        f"| {name} | {own:,.1f} µs | {peer} | {other:,.1f} µs | {other / own:.1f}× | {target}×, "
        f"{verdict} |"
    )


def swept(study, path, values, *outputs):
    return lambda: (
        beamcore.sweep(study, {path: values}, outputs)[list(outputs)].to_numpy().squeeze()
    )


def modes():
    ratios = np.linspace(0.2, 1, CASES)
    outputs = [f"methods.stepped.omega.{mode}" for mode in range(5)]
    ours = swept(
        beamcore.example("tapered-cantilever"), "member.segments.0.taper.h", ratios, *outputs
    )
    compare(
        "Taper ratios; 10 elements, 5 modes",
        ours,
        lambda: [peers.opensees_frequencies(r) for r in ratios.tolist()],
        "OpenSeesPy",
        20,
    )


def pratt(panels, depth):
    generator = {"type": "pratt", "span": 3 * panels, "depth": depth, "panels": panels}
    study = as_tables(beamcore.load({"kind": "truss", "generator": generator}))
    rows = {joint.id: row for row, joint in enumerate(study.joints)}
    joints = [(joint.x, joint.y) for joint in study.joints]
    bars = [(rows[bar.start], rows[bar.end], bar.A) for bar in study.bars]
    return study, joints, bars, [(rows[load.joint], load.fy) for load in study.loads]


def trusses():
    study, joints, bars, loads = pratt(10, 3.5)
    areas, heights = np.linspace(5e-4, 5e-3, CASES), np.linspace(2, 5, CASES)

    def by_area():
        return [
            peers.opensees_truss(joints, [(*bars[0][:2], area), *bars[1:]], loads, 5)
            for area in areas.tolist()
        ]

    def by_height():
        return [
            peers.opensees_truss([*joints[:15], (joints[15][0], y), *joints[16:]], bars, loads, 5)
            for y in heights.tolist()
        ]

    for name, path, values, theirs in (
        ("A bar's area", "bars.0.A", areas, by_area),
        ("A joint's height", "joints.15.y", heights, by_height),
    ):
        compare(
            f"{name}; 37 bars",
            swept(study, path, values, "displacements.L5.y"),
            theirs,
            "OpenSeesPy",
            2,
        )
        work = swept(study, path, values, "virtual_work.total")
        compare(f"{name}; by virtual work", lambda work=work: -work(), theirs, "OpenSeesPy", 2)

    large, *model = pratt(501, 30)
    compare(
        f"One truss of {len(large.bars):,} bars",
        lambda: beamcore.solve(large).value("displacements.L250.y"),
        lambda: peers.opensees_truss(*model, 250),
        "OpenSeesPy",
        1,
        cases=1,
        tolerance=1e-5,
    )


def beams():
    study = beamcore.example("triangular-load")
    outputs = [f"reference.deflection.{station}" for station in range(1, 5)]

    def seconds(solver):
        start = time.process_time()
        [solver(5.0, 3000.0, 3000.0) for _ in range(50)]
        return time.process_time() - start

    candidates = {"OpenSeesPy": peers.opensees_beam, "anaStruct": peers.anastruct_beam}
    peer = min(candidates, key=lambda name: seconds(candidates[name]))
    spans, ordinates = np.linspace(2, 10, CASES), np.linspace(1e3, 5e3, CASES)
    compare(
        "Spans; classic beam",
        swept(study, "member.segments.0.length", spans, *outputs),
        lambda: [candidates[peer](span, 3000.0, 3000.0) for span in spans.tolist()],
        peer,
        10,
    )
    compare(
        "Load ordinates; classic beam",
        swept(study, "loads.0.value_end", ordinates, *outputs),
        lambda: [candidates[peer](5.0, q, 3000.0) for q in ordinates.tolist()],
        peer,
        10,
    )

    def fractions():
        return [part[0].tolist() for part in analyse(study).exact.at_stations("integration")]

    assert fractions() == [[Fraction(str(value)) for value in row] for row in peers.sympy_beam()]
    compare("Classic beam in fractions", fractions, peers.sympy_beam, "SymPy's Beam", 20, cases=1)


def columns():
    ratios = np.linspace(0.2, 1, CASES)
    ours = swept(
        beamcore.example("pinned-column"),
        "member.segments.0.taper.I",
        ratios,
        "finite_difference.6.critical_load",
    )
    compare(
        "Taper ratios; critical load, 6 divisions",
        ours,
        lambda: [peers.eigh_critical_load(r) for r in ratios.tolist()],
        "a loop over eigh",
        5,
    )


def main():
    print(
        "| Work | beamcore, a case | Beside | A case there | Faster by | Target "
        "|\n|---|---|---|---|---|---|"
    )
    with threadpool_limits(1):
        for rows in (modes, trusses, beams, columns):
            rows()


if __name__ == "__main__":
    main()
