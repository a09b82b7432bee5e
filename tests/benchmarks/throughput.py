"""beamcore beside other programs: `python -m tests.benchmarks.throughput`.

Both sides of a row run in turn, on one thread, with no result kept between runs. A row beside
another program fails unless their answers agree. Times are CPU time. It needs the `bench` group.
"""

import statistics
import time
import warnings
from fractions import Fraction

import numpy as np
from threadpoolctl import threadpool_limits

import beamcore
from beamcore.explore.solve import analyse
from beamcore.explore.sweep import SweepRun
from beamcore.study.truss_batch import as_tables
from tests.benchmarks import peers
from tests.studies import at, member

CASES, REPEATS = 2000, 5
RATIOS = np.linspace(0.2, 1, CASES)
KEPT, REBUILT = "OpenSeesPy, model kept", "OpenSeesPy, built anew"


def timed(solvers, cases, repeats):
    """Each side's median time for a case, and its answer."""
    times, answers = [[] for _ in solvers], []
    for _ in range(repeats):
        answers = []
        for solver, spent in zip(solvers, times, strict=True):
            start = time.process_time()
            answers.append(solver())
            spent.append((time.process_time() - start) / cases)
    return *map(statistics.median, times), answers


def shown(seconds):
    return f"{seconds * 1e6:.1f} µs" if seconds < 1e-3 else f"{seconds * 1e3:,.1f} ms"


def print_row(name, own, peer, other, ratio, target, is_met):
    verdict = f"{target}×, {'met' if is_met else 'missed'}" if target else ""
    print(f"| {name} | {shown(own)} | {peer} | {shown(other)} | {ratio:.1f}× | {verdict} |")


def faster(name, ours, peer, theirs, target=None, cases=CASES, tolerance=1e-7):
    own, other, answers = timed((ours, theirs), cases, REPEATS)
    np.testing.assert_allclose(*(np.array(each, float) for each in answers), rtol=tolerance)
    print_row(name, own, peer, other, other / own, target, target and other / own >= target)


def costs(name, ours, peer, theirs, target, cases=CASES, repeats=REPEATS):
    own, other, answers = timed((ours, theirs), cases, repeats)
    assert all(np.isfinite(each).all() for each in answers)
    print_row(name, own, peer, other, own / other, target, own / other <= target)
    return answers


def swept(study, path, values, *outputs):
    return lambda: (
        beamcore.sweep(study, {path: values}, outputs)[list(outputs)].to_numpy().squeeze()
    )


def unflagged(study, path, values, *outputs):
    """As the dashboard's own charts sweep: with no check of each case against the theory."""

    def solve():
        run = SweepRun(study, {path: values}, outputs)
        run.finish()
        return run.results.T.squeeze()

    return solve


def cantilevers(sweep, output, ratios=RATIOS):
    study, outputs = beamcore.example("tapered-cantilever"), [f"{output}.{n}" for n in range(5)]
    return sweep(study, "member.segments.0.taper.h", ratios, *outputs)


def columns(output):
    return swept(beamcore.example("pinned-column"), "member.segments.0.taper.I", RATIOS, output)


def each_of(peer, values, *model):
    return lambda: list(peer(values.tolist(), *model))


def modes():
    name, theirs = "Taper; 10 elements, 5 modes", each_of(peers.opensees_frequencies, RATIOS)
    faster(name, cantilevers(swept, "methods.stepped.omega"), KEPT, theirs, 15)
    faster("The same, unflagged", cantilevers(unflagged, "methods.stepped.omega"), KEPT, theirs, 15)
    few = RATIOS[::4]
    faster(
        "Taper; 5 Timoshenko modes",
        cantilevers(swept, "timoshenko.omega", few),
        REBUILT,
        each_of(peers.opensees_timoshenko_frequencies, few),
        cases=len(few),
        tolerance=0.02,  # its ten stepped elements are that far from converged
    )


def pratt(panels, depth):
    generator = {"type": "pratt", "span": 3 * panels, "depth": depth, "panels": panels}
    study = as_tables(beamcore.load({"kind": "truss", "generator": generator}))
    rows = {joint.id: row for row, joint in enumerate(study.joints)}
    joints = [(joint.x, joint.y) for joint in study.joints]
    bars = [(rows[bar.start], rows[bar.end], bar.A) for bar in study.bars]
    return study, joints, bars, [(rows[load.joint], load.fy) for load in study.loads]


def trusses():
    study, *model = pratt(10, 3.5)
    areas, heights = np.linspace(5e-4, 5e-3, CASES), np.linspace(2, 5, CASES)
    by_area = each_of(peers.opensees_areas, areas, *model, 5)
    by_height = each_of(peers.opensees_heights, heights, 15, *model, 5)
    for name, path, values, theirs in (
        ("A bar's area", "bars.0.A", areas, by_area),
        ("A joint's height", "joints.15.y", heights, by_height),
    ):
        faster(
            f"{name}; 37 bars", swept(study, path, values, "displacements.L5.y"), KEPT, theirs, 2
        )
        work = swept(study, path, values, "virtual_work.total")
        faster(f"{name}; by virtual work", lambda work=work: -work(), KEPT, theirs, 2)

    large, *model = pratt(501, 30)
    data = large.model_dump(mode="json", exclude_defaults=True)
    faster(
        f"{len(large.bars):,} bars, from plain data",
        lambda: beamcore.solve(beamcore.load(data)).value("displacements.L250.y"),
        REBUILT,
        lambda: peers.opensees_truss(*model, 250),
        1,
        cases=1,
        tolerance=1e-5,
    )


def beams():
    study = beamcore.example("triangular-load")
    outputs = [f"reference.deflection.{station}" for station in range(1, 5)]
    for name, path, values, peer in (
        ("Spans", "member.segments.0.length", np.linspace(2, 10, CASES), peers.opensees_spans),
        ("Load ordinates", "loads.0.value_end", RATIOS * 5e3, peers.opensees_ordinates),
    ):
        ours = swept(study, path, values, *outputs)
        faster(f"{name}; classic beam", ours, KEPT, each_of(peer, values), 10)

    def fractions():
        return [part[0].tolist() for part in analyse(study).exact.at_stations("integration")]

    assert fractions() == [[Fraction(str(value)) for value in row] for row in peers.sympy_beam()]
    faster("Classic beam in fractions", fractions, "SymPy's Beam", peers.sympy_beam, 20, cases=1)


def references():
    errors, alone = (
        cantilevers(unflagged, f"methods.stepped.{name}") for name in ("error", "omega")
    )
    costs("Taper; error of 5 modes, unflagged", errors, "the method alone", alone, 3)
    grid = columns("finite_difference.6.critical_load")
    exact = columns("reference.critical_load")
    costs("Taper; reference critical load", exact, "6 divisions", grid, 15)
    answers = costs(
        "Taper; critical load, 6 divisions",
        grid,
        "batched `eigvalsh`",
        lambda: peers.eigvalsh_critical_loads(RATIOS),
        2,
    )
    np.testing.assert_allclose(*answers, rtol=1e-7)


def supports():
    def on_pins(kind, output, count):
        study = member(kind, [at(x, "pin") for x in np.linspace(0, 1, count).tolist()])
        return lambda: beamcore.solve(study).value(output)

    for kind, output in (("column", "reference.critical_load"), ("modes", "reference.omega.0")):
        many, few = (on_pins(kind, output, count) for count in (200, 20))
        costs(f"{kind.title()}, 200 supports", many, "20 supports", few, 15, cases=1, repeats=3)


def main():
    warnings.simplefilter("ignore", UserWarning)
    tables = {"Faster by": (modes, trusses, beams), "Costs": (references, supports)}
    with threadpool_limits(1):
        for ratio, parts in tables.items():
            print(f"\n| Work | beamcore, a case | Beside | A case there | {ratio} | Target |")
            print("|---" * 6 + "|")
            for rows in parts:
                rows()


if __name__ == "__main__":
    main()
