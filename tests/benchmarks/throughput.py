"""beamcore beside other programs: `python -m tests.benchmarks.throughput`.

Both sides of a row run in turn, on one thread, with no result kept between runs. A row fails
unless its answers agree. Times are CPU time. It needs the `bench` group.
"""

import statistics
import time
import warnings
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
from threadpoolctl import threadpool_limits

import beamcore
from beamcore.explore.solve import analyse
from beamcore.study.document import Study
from beamcore.study.truss_batch import as_tables
from tests.benchmarks import peers
from tests.benchmarks.tables import print_head, print_row, shown, verdict

CASES, REPEATS = 2000, 9
RATIOS = np.linspace(0.2, 1, CASES)
KEPT = "OpenSeesPy, model kept"


@dataclass(frozen=True)
class Sweep:
    study: Study
    path: str
    values: np.ndarray
    outputs: list[str]
    warns: bool = True

    def __call__(self):
        table = beamcore.sweep(self.study, {self.path: self.values}, self.outputs, warn=self.warns)
        return np.transpose([table[output].to_numpy() for output in self.outputs]).squeeze()

    def assert_equals_single_solves(self, rows):
        for value, row in zip(self.values[::199], rows[::199], strict=True):
            alone = beamcore.solve(self.study.with_values({self.path: value}))
            expected = [alone.value(output) for output in self.outputs]
            np.testing.assert_allclose(row, expected, rtol=1e-9, atol=1e-9 * self.is_of_errors)

    @property
    def is_of_errors(self):
        """An error is already a fraction of its reference."""
        return ".error." in self.outputs[0]


def timed(solvers, cases, tolerance):
    """Each side's median time for a case. With no tolerance, they answer different questions."""
    answers = [solver() for solver in solvers]
    if tolerance:
        np.testing.assert_allclose(*(np.array(each, float) for each in answers), rtol=tolerance)
    else:
        for sweep, rows in zip(solvers, answers, strict=True):
            sweep.assert_equals_single_solves(rows)
    times = [[] for _ in solvers]
    for _ in range(REPEATS):
        for solver, spent in zip(solvers, times, strict=True):
            solver()  # untimed, so that neither side pays for the memory that the other has taken
            start = time.process_time()
            solver()
            spent.append((time.process_time() - start) / cases)
    return map(statistics.median, times)


def faster(name, ours, peer, theirs, target=None, cases=CASES, tolerance=1e-7):
    own, other = timed((ours, theirs), cases, tolerance)
    print_row(name, shown(own), peer, shown(other), *verdict(other / own, least=target))


def costs(name, ours, peer, theirs, target, tolerance=None):
    own, other = timed((ours, theirs), CASES, tolerance)
    print_row(name, shown(own), peer, shown(other), *verdict(own / other, most=target))


def cantilevers(output, ratios=RATIOS):
    study, outputs = beamcore.example("tapered-cantilever"), [f"{output}.{n}" for n in range(5)]
    return Sweep(study, "member.segments.0.taper.h", ratios, outputs)


def columns(output):
    return Sweep(beamcore.example("pinned-column"), "member.segments.0.taper.I", RATIOS, [output])


def each_of(peer, values, *model):
    return lambda: list(peer(values.tolist(), *model))


def modes():
    ours, theirs = cantilevers("methods.stepped.omega"), each_of(peers.opensees_frequencies, RATIOS)
    faster("Taper; 10 elements, 5 modes", ours, KEPT, theirs, 15)
    faster("The same, without warnings", replace(ours, warns=False), KEPT, theirs, 15)

    # The peer is timed on ten elements. On many more, it must come much closer to our answer.
    peer, few = peers.opensees_timoshenko_frequencies, RATIOS[::4]
    ours = cantilevers("timoshenko.omega", few)
    np.testing.assert_allclose(ours()[0], next(peer([few[0]], 160)), rtol=2e-4)
    name, theirs = "Taper; 5 Timoshenko modes", each_of(peer, few)
    faster(name, ours, "OpenSeesPy, nodes kept", theirs, cases=len(few), tolerance=0.02)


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
        ours = Sweep(study, path, values, ["displacements.L5.y"])
        faster(f"{name}; 37 bars", ours, KEPT, theirs, 2)
        faster("The same, without warnings", replace(ours, warns=False), KEPT, theirs, 2)
        work = replace(ours, outputs=["virtual_work.total"])
        faster(f"{name}; by virtual work", lambda work=work: -work(), KEPT, theirs, 2)

    large, *model = pratt(501, 30)
    data = large.model_dump(mode="json", exclude_defaults=True)
    faster(
        f"{len(large.bars):,} bars, from plain data",
        lambda: beamcore.solve(beamcore.load(data)).value("displacements.L250.y"),
        "OpenSeesPy, built anew",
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
        ours = Sweep(study, path, values, outputs)
        faster(f"{name}; classic beam", ours, KEPT, each_of(peer, values), 10)

    def fractions():
        return [part[0].tolist() for part in analyse(study).exact.at_stations("integration")]

    assert fractions() == [[Fraction(str(value)) for value in row] for row in peers.sympy_beam()]
    faster("Classic beam in fractions", fractions, "SymPy's Beam", peers.sympy_beam, 20, cases=1)


def references():
    errors, alone = (cantilevers(f"methods.stepped.{name}") for name in ("error", "omega"))
    costs("Taper; error of 5 modes", errors, "the method alone", alone, 3)
    errors, alone = (replace(each, warns=False) for each in (errors, alone))
    costs("The same, without warnings", errors, "the method alone", alone, 3)
    grid, exact = columns("finite_difference.6.critical_load"), columns("reference.critical_load")
    costs("Taper; reference critical load", exact, "6 divisions", grid, 15)
    costs(
        "Taper; critical load, 6 divisions",
        grid,
        "batched `eigvalsh`",
        lambda: peers.eigvalsh_critical_loads(RATIOS),
        2,
        tolerance=1e-7,
    )


def main():
    warnings.simplefilter("ignore", UserWarning)
    with threadpool_limits(1):
        for ratio, parts in {"Faster by": (modes, trusses, beams), "Costs": (references,)}.items():
            print_head("Work", "beamcore, a case", "Beside", "A case there", ratio, "Target")
            for rows in parts:
                rows()


if __name__ == "__main__":
    main()
