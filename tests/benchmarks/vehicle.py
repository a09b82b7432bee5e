"""A vehicle's envelope beside PyCBA's: `python -m tests.benchmarks.vehicle`.

Each side builds a bridge of three spans, crosses it both ways with a truck, and finds the envelopes
of moment and shear at every tenth of each span. PyCBA solves the beam at each step of the truck.
It is asked for those sections alone, and takes the longest of `STEPS` at which its moments agree
with beamcore's to 1 % of the largest. At the shortest they must agree to 0.01 %, or the run fails.
It needs the `bench` dependency group.
"""

import statistics
import time
from functools import partial
from itertools import pairwise, product

import numpy as np
import pycba
from threadpoolctl import threadpool_limits

import beamcore

SUPPORTS, TENTHS = [0.0, 20.0, 50.0, 75.0], 10
STATIONS = [x for ends in pairwise(SUPPORTS) for x in np.linspace(*ends, TENTHS + 1)[:-1].tolist()]
OFFSETS, LOADS = [0.0, 4.3, 8.6], [35e3, 145e3, 145e3]
STEPS, REPEATS = (4, 2, 1, 0.5, 0.25, 0.2, 0.1), 7


def ours():
    section = {"shape": "general", "I": 0.05}
    axles = [{"offset": x, "value": load} for x, load in zip(OFFSETS, LOADS, strict=True)]
    study = {
        "kind": "beam",
        "member": {"E": 200e9, "segments": [{"length": SUPPORTS[-1], "section": section}]},
        "supports": [{"x": x, "type": "pin"} for x in SUPPORTS],
        "stations": STATIONS,
        "vehicle": {"axles": axles},
    }
    result = beamcore.solve(beamcore.load(study))
    envelopes = [
        [result.value(f"moving.{effect}.{side}.{row}") for row in range(len(STATIONS))]
        for effect, side in product(("moment", "shear"), ("max", "min"))
    ]
    return np.array(envelopes[:2])


def theirs(step):
    beam = pycba.BeamAnalysis(np.diff(SUPPORTS), 1e10, [-1, 0] * len(SUPPORTS))
    beam.npts = TENTHS
    trucks = [pycba.Vehicle(np.diff(OFFSETS)[::way], np.array(LOADS)[::way]) for way in (1, -1)]
    bridges = [pycba.BridgeAnalysis(beam, truck) for truck in trucks]
    envelope, back = (bridge.run_vehicle(step) for bridge in bridges)
    envelope.augment(back)
    # Each span's values have one more at either end, to close its diagram.
    moments = np.reshape([envelope.Mmax, envelope.Mmin], (2, -1, TENTHS + 3))
    return moments[..., 1:-2].reshape(2, -1)


def difference(step):
    exact = ours()
    return np.abs(theirs(step) - exact).max() / np.abs(exact).max()


def main():
    assert difference(STEPS[-1]) < 1e-4, "The two programs disagree."
    step = next(each for each in STEPS if difference(each) < 1e-2)
    times = [], []
    for _ in range(REPEATS):
        for solver, spent in zip((ours, partial(theirs, step)), times, strict=True):
            start = time.process_time()
            solver()
            spent.append(time.process_time() - start)
    own, other = (statistics.median(spent) * 1e3 for spent in times)
    print(
        f"| A truck on three spans; envelopes at {len(STATIONS)} sections | {own:.1f} ms | "
        f"PyCBA, in steps of {step} m, {100 * difference(step):.1f} % off | {other:.1f} ms | "
        f"{other / own:.1f}× |"
    )


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
