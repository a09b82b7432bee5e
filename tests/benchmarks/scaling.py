"""How time and memory grow with size: `python -m tests.benchmarks.scaling`."""

import multiprocessing
import os
import resource
import statistics
import time
import timeit
import tracemalloc
import warnings
import zlib
from functools import partial

import numpy as np
from threadpoolctl import threadpool_limits

import beamcore
from tests.benchmarks.tables import print_head, print_row, shown, verdict
from tests.studies import at, member

FEW, MANY = 25_000, 250_000
TARGET = 15  # times as long, for ten times the size
SWEEPS = {
    "triangular-load": ("span", 2, 10, "reference.max_deflection"),
    "pratt-bridge": ("generator.depth", 2, 6, "virtual_work.total"),
    "pinned-column": ("taper", 0.2, 1, "finite_difference.6.critical_load"),
    "tapered-cantilever": ("taper", 0.2, 1, "methods.tapered.omega.0"),
}


def girder(bars):
    """A strip of joints, each tied to the four before it."""
    joints = bars // 4
    pairs = [
        (joint - back, joint) for joint in range(joints) for back in range(1, min(joint, 4) + 1)
    ]
    pairs += pairs[: bars - len(pairs)]
    return {
        "kind": "truss",
        "joints": [
            {"id": joint, "x": joint, "y": 20 * (joint % 2) + joint % 3} for joint in range(joints)
        ],
        "bars": [
            {"id": row, "start": a, "end": b, "A": 1, "E": 2e11} for row, (a, b) in enumerate(pairs)
        ],
        "supports": [{"joint": 0, "type": "pin"}, {"joint": joints - 1, "type": "roller"}],
        "loads": [{"joint": joints // 2, "fy": -1e3}],
    }


def by_both_routes(bars):
    data = girder(bars)

    def solve():
        result = beamcore.solve(beamcore.load(data)).to_dict()
        assert result["stiffness"]["disagreement"] < 1e-9

    return solve


def on_pins(kind, output, supports):
    """Each span buckles and vibrates as if alone, so both answers are (π ÷ its length)²."""
    study = member(kind, [at(x, "pin") for x in np.linspace(0, 1, supports).tolist()])

    def solve():
        found = beamcore.solve(study).value(output)
        np.testing.assert_allclose(found, (np.pi * (supports - 1)) ** 2, rtol=1e-9)

    return solve


def peak_memory(solve):
    tracemalloc.start()
    solve()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"{peak / 1e6:.0f} MB"


def large_studies():
    print_head("Study", "Small", "Large", "Ratio", "Target", "Memory of the large")
    for name, solver, size in (
        ("Truss, 2,000 and 20,000 bars", by_both_routes, 2_000),
        ("Column, 20 and 200 supports", partial(on_pins, "column", "reference.critical_load"), 20),
        ("Modes, 20 and 200 supports", partial(on_pins, "modes", "reference.omega.0"), 20),
    ):
        solvers = solver(size), solver(10 * size)
        small, large = (
            statistics.median(timeit.repeat(each, "gc.enable()", time.process_time, 5, 1))
            for each in solvers
        )
        ratio = verdict(large / small, most=TARGET)
        print_row(name, shown(small), shown(large), *ratio, peak_memory(solvers[1]))


def timed_sweep(name, count, threads):
    """Time by the clock, the process's peak memory, and a digest of the answers."""
    path, start, stop, output = SWEEPS[name]
    study = beamcore.example(name)
    warnings.simplefilter("ignore", UserWarning)
    with threadpool_limits(threads):
        beamcore.sweep(study, {path: [start]}, [output])
        began = time.perf_counter()
        table = beamcore.sweep(study, {path: np.linspace(start, stop, count)}, [output])
        seconds = time.perf_counter() - began
    assert table[output].notna().all()
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
    return seconds, f"{memory:.0f} MB", zlib.crc32(table[output].to_numpy().tobytes())


def long_sweeps():
    cores = len(os.sched_getaffinity(0))
    sizes = f"{FEW:,} cases", f"{MANY:,} cases"
    print_head("Sweep of", *sizes, "Ratio", "Target", f"On {cores} cores", "Faster by", "Memory")
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for name in SWEEPS:
            (few, _, _), (many, _, digest), (shared, memory, shared_digest) = (
                pool.apply(timed_sweep, (name, *run))
                for run in ((FEW, 1), (MANY, 1), (MANY, cores))
            )
            assert digest == shared_digest
            on_one = shown(few), shown(many), *verdict(many / few, most=TARGET)
            print_row(f"`{name}`", *on_one, shown(shared), f"{many / shared:.1f}×", memory)


if __name__ == "__main__":
    long_sweeps()  # first, since a new process inherits this one's peak memory
    with threadpool_limits(1):
        large_studies()
