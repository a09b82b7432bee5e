"""What a link at the limits costs a server: `python -m tests.benchmarks.heaviest`."""

import multiprocessing
import resource
import time
from functools import partial
from itertools import islice

import numpy as np
from threadpoolctl import threadpool_limits

import beamcore
from beamcore.mechanics.solution import guarded
from beamcore.views.blocks import Step
from beamcore.views.kinds import solved_study
from beamcore.views.tabs import panes_of
from tests.studies import SECTIONS, at, ends, member, spread

BLOCKS_SHOWN = 41


def scattered(count, seed=0):
    return np.random.default_rng(seed).uniform(0.01, 0.99, count).tolist()


def tapered_segments():
    sections = [SECTIONS[index % len(SECTIONS)] for index in range(200)]
    return [
        {
            "length": 0.005,
            "section": each,
            "taper": {next(name for name in "hdI" if name in each): 0.5},
        }
        for each in sections
    ]


def example(name, values):
    return beamcore.example(name).with_values(values)


PINS = [at(x, "pin") for x in scattered(200)]
LOADS = [spread(*pair) for pair in zip(scattered(200, 1), scattered(200, 2), strict=True)]
STEEP = [{"length": 0.2, "section": SECTIONS[0], "taper": {"h": 1e-6, "b": 1e6}}] * 5
STUDIES = {
    "Beam, 20,000 steps": partial(example, "triangular-load", {"step": 5e-5}),
    "Beam, 200 tapered segments, supports and loads": partial(
        member, "beam", PINS, tapered_segments(), loads=LOADS, step=2e-4, scheme="quadrature"
    ),
    "Beam, 20 axles on 20 spans": partial(
        member,
        "beam",
        [at(x / 20, "pin") for x in range(21)],
        vehicle={"axles": [{"offset": x / 67, "value": 1} for x in range(20)]},
    ),
    "Column, four grids of about 10,000 divisions": partial(
        member,
        "column",
        ends("fixed", "pin"),
        loads=LOADS,
        axial=1,
        divisions=[10_000, 9_999, 9_998, 9_997],
    ),
    "Column, 200 supports, tapers of a million": partial(
        member, "column", PINS, STEEP, loads=LOADS, axial=0
    ),
    "Modes, 100 of 500 elements": partial(example, "wedge", {"elements": 500, "modes": 100}),
    "Modes, 200 tapered segments and supports too": partial(
        member, "modes", PINS, tapered_segments(), elements=500, modes=100
    ),
    "Modes, 100 of 500 elements, with 200 masses": partial(
        example,
        "tapered-cantilever",
        {
            "elements": 500,
            "modes": 100,
            "masses": [{"x": 0.7 * x, "mass": 0.1} for x in scattered(200)],
        },
    ),
    "Truss, 2,000 generated panels": partial(
        example, "pratt-bridge", {"generator.panels": 2_000, "generator.span": 6_000}
    ),
}


def seconds_to_write(blocks):
    start = time.perf_counter()
    for block in blocks:
        if isinstance(block, Step):
            list(islice(block.write(), BLOCKS_SHOWN))
    return time.perf_counter() - start


def row(name):
    with threadpool_limits(1), guarded():
        start = time.perf_counter()
        shown = solved_study(STUDIES[name]())
        shown.sketch(), shown.headlines(), shown.sentence()
        headlines = time.perf_counter() - start
        panes = [
            each for each in panes_of(shown.study.kind).values() if each.is_offered(shown.study)
        ]
        tabs = {pane.id: pane.blocks(shown) for pane in panes}
        seconds, tab = max((seconds_to_write(blocks), tab) for tab, blocks in tabs.items())
    memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
    return f"| {name} | {headlines:.1f} s | {tab}, {seconds:.1f} s | {memory:.0f} MB |"


if __name__ == "__main__":
    print("| Study | Headlines | Slowest pane | Peak memory of the process |\n|---|---|---|---|")
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for line in pool.imap(row, STUDIES):
            print(line, flush=True)
