"""Short ways to write a study, and seeded random ones."""

import numpy as np

import beamcore

SECTIONS = [
    {"shape": "rectangle", "b": 0.2, "h": 0.4},
    {"shape": "circle", "d": 0.3},
    {"shape": "tube", "d": 0.4, "t": 0.02},
    {"shape": "box", "b": 0.3, "h": 0.4, "t": 0.02},
    {"shape": "i_section", "b": 0.2, "h": 0.5, "tw": 0.01, "tf": 0.02},
    {"shape": "general", "I": 4e-4, "A": 0.02},
]


def segment(length=1, I=1, **more):
    return {"length": length, "section": {"shape": "general", "I": I, "A": 1}, **more}


def at(x, kind, **more):
    return {"x": x, "type": kind, **more}


def point(x, value=1):
    return at(x, "point", value=value)


def couple(x, value=1):
    return at(x, "moment", value=value)


def spread(x, x_end, value=1, value_end=None):
    return at(x, "distributed", x_end=x_end, value=value, value_end=value_end)


def ends(left, right, span=1):
    return [at(x, kind) for x, kind in ((0, left), (span, right)) if kind != "free"]


def member(kind, supports=None, segments=None, **fields):
    """By default of unit length, E, I, area and density, and pinned at both ends."""
    described = {"E": 1, "density": 1, "segments": segments or [segment()]}
    supports = ends("pin", "roller") if supports is None else supports
    return beamcore.load({"kind": kind, "member": described, "supports": supports, **fields})


def solved(study):
    return beamcore.solve(study).to_dict()


def close(got, want, tolerance=1e-10):
    """Within a tolerance of the largest expected magnitude."""
    scale = np.abs(np.array(want, float)).max() or 1
    np.testing.assert_allclose(
        np.array(got, float), np.array(want, float), rtol=0, atol=tolerance * scale, equal_nan=False
    )


def order(sizes, errors):
    return np.polyfit(np.log(sizes), np.log(np.abs(errors)), 1)[0]


def random_member(seed, kind="beam", *, tapered=False, settles=True):
    """Ten metres long and never a mechanism. Supports and hinges stand on whole half-metres."""
    random = np.random.default_rng(seed)
    while True:
        data = _member_data(random, kind, tapered, settles)
        try:
            study = beamcore.load(data)
            beamcore.solve(study)
        except beamcore.StudyError as error:
            if "mechanism" not in str(error):
                raise
        else:
            return study


def _member_data(random, kind, tapered, settles):
    def number(low, high):
        return round(float(random.uniform(low, high)), 2)

    cuts = np.sort(random.choice(np.arange(1, 100), random.integers(0, 3), replace=False))
    segments = []
    for length in np.diff([0, *cuts, 100]) / 10:
        section = SECTIONS[random.integers(len(SECTIONS))]
        sizes = [name for name in section if name in ("b", "h", "d", "I")]
        taper = {name: number(0.4, 1.8) for name in sizes} if tapered else {}
        segments.append({"length": length, "section": section, "taper": taper})
    places = random.permutation(np.arange(21) / 2).tolist()
    supports = []
    for x in places[: random.integers(1, 5)]:
        support = at(x, str(random.choice(["pin", "roller", "fixed", "guided", "spring"])))
        if support["type"] == "spring" or (support["type"] == "guided" and random.random() < 0.5):
            support["k"] = 10 ** random.integers(5, 10).item()
        if support["type"] in ("pin", "spring") and random.random() < 0.3:
            support["k_rot"] = 10 ** random.integers(5, 10).item()
        if settles and support["type"] != "guided" and random.random() < 0.3:
            support["settlement"] = number(-5, 5) / 1000
        supports.append(support)
    hinges = [x for x in places[5 : 5 + random.integers(0, 3)] if 0 < x < 10]
    loads = [
        spread(number(0, 10), abs(number(0, 10) - 0.001), 1e3 * number(-5, 9), 1e3 * number(-5, 9)),
        point(places[random.integers(8)], 1e3 * number(1, 20)),
        couple(places[random.choice([0, 10])], 1e3 * number(-9, 9)),
        couple(int(random.integers(0, 99)) / 10 + 0.03, 1e3 * number(-9, 9)),
    ]
    extra = {"loads": loads} if kind != "modes" else {"masses": [{"x": number(0, 10), "mass": 100}]}
    described = {"E": 30e9, "density": 2400, "segments": segments}
    return {"kind": kind, "member": described, "supports": supports, "hinges": hinges, **extra}


def random_beam(seed, *, tapered=False, continuous=False):
    """Under its own weight and heat too. A continuous one has rigid supports and no hinge."""
    random = np.random.default_rng([seed, 1])
    data = random_member(seed, tapered=tapered).to_dict()
    data["member"]["alpha"] = 1e-5
    for each in data["member"]["segments"]:
        if each["section"]["shape"] == "general":
            each["section"]["depth"] = 0.5
    start, end = random.choice(np.arange(11.0), 2, replace=False).tolist()
    more = [{"type": "self_weight", "value": 1.35}, at(start, "temperature", x_end=end, value=15)]
    data["loads"] += [each for each in more if random.random() < 0.7]
    if continuous:
        places = random.choice(np.arange(11.0), random.integers(3, 6), replace=False).tolist()
        data["hinges"], data["supports"] = [], []
        for x in places:
            kind, settlement = random.choice(["pin", "pin", "fixed"]), random.choice([0, 0, 0.002])
            data["supports"].append(at(x, str(kind), settlement=float(settlement)))
    return beamcore.load(data)


def random_truss(seed, *, redundant=2, actions=True):
    """Each new joint hangs from two earlier ones, which keeps the truss rigid."""
    random = np.random.default_rng(seed)
    count = int(random.integers(4, 12))
    points = np.column_stack([np.arange(count) * 1.5, np.arange(count) % 2 * 2.5]) + random.uniform(
        -0.5, 0.5, (count, 2)
    )
    pairs = [(0, 1), *((joint - back, joint) for joint in range(2, count) for back in (1, 2))]
    pairs += [tuple(random.choice(count, 2, replace=False)) for _ in range(redundant)]
    bars = [
        {
            "id": f"b{row}",
            "start": f"j{a}",
            "end": f"j{b}",
            "A": random.uniform(1e-3, 5e-3),
            "E": 2e11,
            "alpha": 1.2e-5,
        }
        | (
            {"dT": random.uniform(-30, 30), "misfit": random.uniform(-1e-3, 1e-3)}
            if actions
            else {}
        )
        for row, (a, b) in enumerate(pairs)
    ]
    settlement = {"settlement_x": 1e-3, "settlement_y": -2e-3} if actions else {}
    return beamcore.load(
        {
            "kind": "truss",
            "joints": [
                {"id": f"j{row}", "x": x, "y": y} for row, (x, y) in enumerate(points.tolist())
            ],
            "bars": bars,
            "supports": [
                {"joint": "j0", "type": "pin"},
                {
                    "joint": f"j{count - 1}",
                    "type": "roller",
                    "angle_deg": random.uniform(-25, 25),
                    **settlement,
                },
            ],
            "loads": [
                {"joint": f"j{row}", "fx": random.uniform(-1e4, 1e4), "fy": random.uniform(-5e4, 0)}
                for row in (0, 1, count - 2, count - 1)
            ],
            "probe": {
                "joint": f"j{random.integers(1, count)}",
                "angle_deg": random.uniform(-180, 180),
            },
        }
    )


def random_study(seed, kind):
    return random_truss(seed) if kind == "truss" else random_member(seed, kind, tapered=seed % 2)
