"""Combinations, patterns and vehicles, held to ordinary studies solved one at a time."""

from itertools import pairwise, product

import numpy as np
import pytest

import beamcore
from beamcore.explore.solve import analyse
from beamcore.mechanics.truss.influence import bottom_chord, influence_on
from beamcore.study.factors import factors_text, read_factors

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")  # these beams are deep

SECTION = {"shape": "rectangle", "b": 0.2, "h": 0.6}
COMBINATIONS = [
    {"name": "1.4D", "factors": {"D": 1.4}},
    {"name": "ULS", "factors": {"D": 1.1, "L": 1.6}},
    {"name": "Uplift", "factors": {"D": 0.9, "L": -1.3}},
]
LOADS = [
    {"type": "distributed", "x": 0, "x_end": 12, "value": 3, "value_end": 7e3, "case": "D"},
    {"type": "point", "x": 2, "value": 3e4, "case": "L"},
    {"type": "moment", "x": 7, "value": 1e4},
]
TRUCK = [{"offset": 0, "value": 3e4}, {"offset": 1.5, "value": 9e4}, {"offset": 4, "value": 7e4}]
PINS = [{"x": x, "type": "pin"} for x in (1.5, 6, 12)]
STRUCTURES = {
    "overhang": {"supports": PINS},
    "hinged and sprung": {
        "supports": [
            {"x": 0, "type": "fixed"},
            {"x": 6, "type": "spring", "k": 2e7, "k_rot": 1e7},
            {"x": 10, "type": "pin", "settlement": 0.002},
        ],
        "hinges": [4],
    },
    "tapered": {
        "supports": PINS,
        "member": {
            "E": 2e11,
            "segments": [
                {"length": 6, "section": SECTION, "taper": {"h": 3}},
                {"length": 6, "section": SECTION, "taper": {"h": 0.6, "b": 0.5}},
            ],
        },
    },
}
EFFECTS = ("moment", "shear", "deflection")
ARCH = beamcore.example("braced-panel")


def member(kind="beam", **fields):
    plain = {"E": 2e11, "segments": [{"length": 12, "section": SECTION}]}
    return beamcore.load({"kind": kind, "member": plain, "supports": PINS, **fields})


def results(study):
    return beamcore.solve(study).to_dict()


def close(found, expected, tolerance=1e-9):
    scale = np.abs(expected).max()
    assert scale > 0
    np.testing.assert_allclose(found, expected, rtol=0, atol=tolerance * scale)


BY_HAND = [
    LOADS[0] | {"value": 3.3, "value_end": 7700, "case": None},
    LOADS[1] | {"value": 48e3, "case": None},
    LOADS[2],
]


@pytest.mark.parametrize(("kind", "more"), [("beam", {}), ("column", {"axial": 5e7})])
def test_a_combination_is_the_study_with_its_loads_factored(kind, more):
    combined = member(kind, loads=LOADS, combinations=COMBINATIONS, combination="ULS", **more)
    found, expected = results(combined), results(member(kind, loads=BY_HAND, **more))
    assert {name: found[name] for name in expected} == expected  # exact fractions too
    own = found["combinations"]["ULS"]["max_moment"]
    assert own == pytest.approx(expected["reference"]["max_moment"], rel=1e-9)
    moments = {name: each["max_moment"] for name, each in found["combinations"].items()}
    assert found["envelope"]["governing"]["max_moment"] == max(moments, key=moments.get)


def test_a_case_alone_leaves_out_everything_else():
    structure = STRUCTURES["hinged and sprung"]
    alone = member(
        **structure, loads=LOADS, combination="L", vehicle={"axles": TRUCK, "position": 5}
    )
    expected = member(**structure, loads=LOADS[1:2]).with_values({"supports.2.settlement": 0})
    close(*(results(each)["reference"]["moment"] for each in (alone, expected)))


def test_a_truss_has_an_envelope_of_its_bar_forces():
    loads = [each.model_dump() | {"case": "L"} for each in ARCH.loads]
    truss = ARCH.with_values({"loads": loads, "combinations": COMBINATIONS})
    each = []
    for factor in (0, 1.6, -1.3):
        scaled = [load | {name: factor * load[name] for name in ("fx", "fy")} for load in loads]
        each.append(list(results(ARCH.with_values({"loads": scaled}))["forces"].values()))
    found = results(truss)
    close(list(found["envelope"]["forces"]["max"].values()), np.max(each, axis=0))
    close(list(found["envelope"]["forces"]["min"].values()), np.min(each, axis=0))
    assert any("No load has the case 'D'" in warning for warning in found["warnings"])


@pytest.mark.parametrize(
    ("path", "values"),
    [
        ("combinations.1.factors.L", [0, 1, 2.5]),
        ("combinations.2.factors.D", [0, 4]),
        ("loads.1.value", [0, 5e4]),
        ("loads.1.x", [1, 2, 8]),
        ("span", [9, 14]),
        ("vehicle.position", [-1, 0, 3, 7.5, 13, 20]),
        ("vehicle.axles.1.offset", [1, 3, 9]),
    ],
)
def test_a_sweep_agrees_with_single_solves(path, values):
    study = member(
        loads=LOADS,
        combinations=COMBINATIONS,
        combination="ULS",
        patterned=["L"],
        vehicle={"axles": TRUCK, "position": 5},
    )
    outputs = [
        "reference.max_moment",
        "methods.rk4.deflection.3",
        "envelope.moment.min.4",
        "envelope.max_deflection",
        "combinations.Uplift.max_shear",
        "moving.max_moment",
        "moving.shear.max.3",
    ]
    table = beamcore.sweep(study, {path: values}, outputs)
    singles = [beamcore.solve(study.with_values({path: value})) for value in values]
    for output in outputs:
        close(table[output], [each.value(output) for each in singles])


@pytest.mark.parametrize("name", STRUCTURES)
def test_patterns_give_the_worst_of_every_arrangement(name):
    def live(start, end):
        ends = {"value": 1e3 * (start - 3), "value_end": 1e3 * (end - 3)}
        return [
            {"type": "distributed", "x": start, "x_end": end, **ends, "case": "L"},
            *LOADS[1:2] * (start <= 2 < end),
        ]

    study = member(**STRUCTURES[name], combinations=COMBINATIONS[1:])
    spans = list(pairwise(sorted({0, 12, *(each.x for each in study.supports)})))
    solved = []
    for row, is_on in product(("ULS", "Uplift"), product((0, 1), repeat=len(spans))):
        loads = [load for span, on in zip(spans, is_on, strict=True) for load in live(*span) * on]
        solved.append(
            beamcore.solve(study.with_values({"loads": loads + LOADS[::2], "combination": row}))
        )
    patterned = study.with_values({"loads": live(0, 12) + LOADS[::2], "patterned": ["L"]})
    envelope = results(patterned)["envelope"]
    for effect in EFFECTS:
        each = [[one.value(f"reference.{effect}.{row}") for row in range(11)] for one in solved]
        close(envelope[effect]["max"], np.max(each, axis=0))
        close(envelope[effect]["min"], np.min(each, axis=0))
        close(
            envelope[f"max_{effect}"], max(one.value(f"reference.max_{effect}") for one in solved)
        )


@pytest.mark.parametrize("name", STRUCTURES)
def test_a_vehicle_bounds_every_position_and_reaches_its_bounds(name):
    study = member(**STRUCTURES[name], stations=[0, 1.5, 3, 6, 8.5, 12], vehicle={"axles": TRUCK})
    moving = results(study)["moving"]
    study = study.with_values({"supports.2.settlement": 0})
    grid = np.arange(-4.5, 16.6, 0.125)
    positions = np.concatenate([grid, grid[::4] - 1e-7, grid[::4] + 1e-7])
    paths = [f"reference.{effect}.{row}" for effect in EFFECTS for row in range(6)]
    paths += [f"reference.max_{effect}" for effect in EFFECTS]
    scans = np.vstack(
        [
            beamcore.sweep(
                study.with_values({"vehicle.heading": way}), {"vehicle.position": positions}, paths
            )[paths]
            for way in ("left", "right")
        ]
    )
    for index, effect in enumerate(EFFECTS):
        scan, worst = scans[:, 6 * index : 6 * index + 6], moving[f"max_{effect}"]
        for side, sign in (("max", 1), ("min", -1)):
            spare = (sign * np.array(moving[effect][side]) - (sign * scan).max(axis=0)) / worst
            assert spare.min() > -1e-8
            assert spare.max() < 1e-3
        assert worst >= scans[:, 18 + index].max() * (1 - 1e-8)
        heading = "right" if moving[f"max_{effect}_heading"] > 0 else "left"
        there = {"vehicle.position": moving[f"max_{effect}_position"] + np.array([-1e-8, 0, 1e-8])}
        path = f"reference.max_{effect}"
        parked = beamcore.sweep(study.with_values({"vehicle.heading": heading}), there, [path])
        assert parked[path].max() == pytest.approx(worst, rel=1e-7)


def test_two_equal_axles_give_the_textbooks_largest_moment():
    axles = [{"offset": offset, "value": 1e5} for offset in (0, 3)]
    simple = [{"x": x, "type": "pin"} for x in (0, 12)]
    moving = results(member(supports=simple, vehicle={"axles": axles}))["moving"]
    assert moving["max_moment"] == pytest.approx(1e5 * (12 - 3 / 2) ** 2 / 24, rel=1e-12)
    assert abs(moving["max_moment_at"] - 6) == pytest.approx(3 / 4)


def test_a_bars_influence_line_is_its_force_under_each_unit_load():
    quiet = [bar.model_dump() | {"dT": 0, "misfit": 0} for bar in ARCH.bars]
    truss = ARCH.with_values({"bars": quiet})
    forces = [
        list(results(truss.with_values({"loads": [{"joint": at.id, "fy": -1}]}))["forces"].values())
        for at in truss.joints
    ]
    close([influence_on(analyse(ARCH), bar) for bar in range(len(quiet))], np.transpose(forces))
    warren = analyse(beamcore.example("pratt-bridge").with_values({"generator.type": "warren"}))
    chord = [warren.truss.joint_ids[row] for row in bottom_chord(warren.truss)]
    assert chord == [name for name in warren.truss.joint_ids if name.startswith("L")]


def test_a_combination_that_is_not_shown_is_still_warned_of():
    study = member(loads=LOADS, combinations=[{"name": "Huge", "factors": {"D": 1000, "L": 900}}])
    assert any(each.startswith("Under Huge:") for each in beamcore.solve(study).warnings)


def test_factors_are_read_as_they_are_written():
    assert read_factors("1.2D+1.6 live load − W") == {"D": 1.2, "live load": 1.6, "W": -1}
    assert read_factors("1.0E+1L") == {"E": 1, "L": 1}
    awkward = {"W+x": -1e-7, "2": 0.1 + 0.2, "G": 0.0}
    assert read_factors(factors_text(awkward)) == awkward


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"combination": "SLS"}, "combination"),
        ({"combinations": COMBINATIONS * 2}, "combinations.3.name"),
        ({"combinations": [{"factors": "1.2(D + L)"}]}, "combinations.0.factors"),
        ({"combinations": [{"factors": f"{n} D"} for n in range(51)]}, "combinations"),
        ({"loads": [LOADS[1] | {"case": f"c{n}"} for n in range(21)]}, "loads"),
        ({"loads": [LOADS[1] | {"case": "a.b"}]}, "loads.0.case"),
        ({"vehicle": {"axles": TRUCK * 7}}, "vehicle.axles"),
        ({"vehicle": {"axles": [{"offset": -1, "value": 1}]}}, "vehicle.axles.0.offset"),
        (
            {
                "vehicle": {"axles": TRUCK * 6},
                "supports": [{"x": x / 10, "type": "pin"} for x in range(100)],
            },
            "vehicle.axles",
        ),
    ],
)
def test_bad_input_is_refused_by_its_field(fields, field):
    with pytest.raises(beamcore.StudyError) as refusal:
        member(**{"loads": LOADS} | fields)
    assert refusal.value.field == field
