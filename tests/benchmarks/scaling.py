"""How time and memory grow with size: `python -m tests.benchmarks.scaling`."""

import multiprocessing
import os
import resource
import statistics
import time
import tracemalloc
import warnings

import numpy as np
from threadpoolctl import threadpool_limits

import beamcore

FEW, MANY = 50_000, 500_000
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


def trusses():
    print(
        "| Bars | Load, solve by both routes, `to_dict` | Memory | The routes differ by "
        "|\n|---|---|---|---|"
    )
    for bars in (2_000, 20_000):
        data, times = girder(bars), []
        for _ in range(7):
            start = time.process_time()
            result = beamcore.solve(beamcore.load(data)).to_dict()
            times.append(time.process_time() - start)
        tracemalloc.start()
        beamcore.solve(beamcore.load(data)).to_dict()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        gap = result["stiffness"]["disagreement"]
        print(
            f"| {bars:,} | {statistics.median(times) * 1e3:.0f} ms | {peak / 1e6:.1f} MB | "
            f"{gap:.0e} |"
        )


def timed_sweep(name, count, threads=1):
    """CPU time on one thread, and time by the clock on more."""
    path, start, stop, output = SWEEPS[name]
    study, clock = beamcore.example(name), time.perf_counter if threads > 1 else time.process_time
    warnings.simplefilter("ignore", UserWarning)
    with threadpool_limits(threads):
        beamcore.sweep(study, {path: [start]}, [output])
        began = clock()
        table = beamcore.sweep(study, {path: np.linspace(start, stop, count)}, [output])
        seconds = clock() - began
    assert table[output].notna().all()
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3


def sweeps():
    cores = os.cpu_count()
    print(
        f"\n| Sweep of | {FEW:,} cases | {MANY:,} cases | Ratio | On {cores} cores | Peak memory |"
    )
    print("|---" * 6 + "|")
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for name in SWEEPS:
            (few, _), (many, _), (shared, memory) = (
                pool.apply(timed_sweep, (name, *run)) for run in ([FEW], [MANY], [MANY, cores])
            )
            print(
                f"| `{name}` | {few:.2f} s | {many:.1f} s | {many / few:.1f} | {shared:.1f} s | "
                f"{memory:.0f} MB |"
            )


if __name__ == "__main__":
    with threadpool_limits(1):
        trusses()
    sweeps()
