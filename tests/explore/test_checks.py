"""Slips seeded into studies other than the classic ones."""

import math
from importlib.resources import files

import numpy as np
import pytest

import beamcore
from beamcore.explore.checks import judge
from beamcore.explore.pasted_checks import pasted_checks
from beamcore.explore.solve import analyse
from beamcore.study.view import Check
from tests.studies import at, ends, member, point, solved, spread


def verdicts(name, typed):
    study = beamcore.example(name).with_values(
        {"checks": [{"output": path, "value": value} for path, value in typed.items()]}
    )
    return judge(analyse(study), study.checks, study.units)


def value(name, path):
    return beamcore.solve(beamcore.example(name)).value(path)


@pytest.mark.parametrize(
    ("typed", "is_right"),
    [
        ("1.75 mm", True),
        ("1.8 mm", True),
        ("1.7500 mm", True),
        ("0.00175", True),
        ("7/4 mm", True),
        ("0.0689 in", True),
        ("1.751 mm", False),
        ("1.80 mm", False),
        ("175e-5", True),
        ("1.75 kg", None),
        ("about two", None),
    ],
)
def test_a_value_is_judged_to_the_digits_typed(typed, is_right):
    assert verdicts("braced-panel", {"virtual_work.total": typed})[0].is_right is is_right


@pytest.mark.parametrize(
    ("name", "path", "factor", "cause"),
    [
        ("pratt-bridge", "forces.U1-L2", -1, "Reversed sign."),
        ("pratt-bridge", "virtual_work.total", 1000, "10^3 times too large"),
        ("flagpole", "reference.critical_load", 0.01, "10^2 times too small"),
        ("flagpole", "reference.critical_load", 1 / 9.80665, "value in kgf"),
        ("haunched-beam", "reference.max_deflection", 1 / 0.0254, "value in in"),
        ("cone", "reference.omega.1", 1 / math.tau, "Hz given for rad/s"),
        ("turbine-tower", "reference.frequency.0", math.tau, "rad/s given for Hz"),
        ("wedge", "methods.stepped.omega.2", 1000**-0.5, "√1000"),
        ("gerber-beam", "reference.slope.0", 180 / math.pi, "Degrees"),
        ("gerber-beam", "reference.max_moment", 1.37, "No known pattern"),
    ],
)
def test_the_cause_of_a_wrong_factor_is_named(name, path, factor, cause):
    (verdict,) = verdicts(name, {path: f"{value(name, path) * factor:.4e}"})
    assert verdict.is_right is False
    assert cause in verdict.cause


@pytest.mark.parametrize(
    ("name", "path", "other", "cause"),
    [
        ("uniform-load", "methods.heun.deflection.2", "methods.euler.deflection.2", "Euler"),
        (
            "uniform-load",
            "methods.heun.deflection.2",
            "reference.deflection.2",
            "the exact solution",
        ),
        (
            "flagpole",
            "finite_difference.8.critical_load",
            "finite_difference.4.critical_load",
            "the grid of 4 divisions",
        ),
        ("cone", "methods.tapered.omega.0", "methods.lumped.omega.0", "Lumped masses"),
    ],
)
def test_another_methods_value_is_recognised(name, path, other, cause):
    assert (
        verdicts(name, {path: f"{value(name, other):.4e}"})[0].cause
        == f"This is the value from {cause}."
    )


@pytest.mark.parametrize(
    ("first", "cause"), [(0, "from a wrong start value"), (3, "carried down the table")]
)
def test_the_first_wrong_row_and_its_offset(first, cause):
    slopes = solved(beamcore.example("uniform-load"))["methods"]["heun"]["slope"]
    found = verdicts(
        "uniform-load",
        {
            f"methods.heun.slope.{row}": f"{slope + 3.7e-4 * (row >= first):.6f}"
            for row, slope in enumerate(slopes)
        },
    )
    assert [each.is_first_wrong for each in found] == [row == first for row in range(7)]
    assert all(each.is_right for each in found[:first])
    assert all(
        "constant offset of 0.00037" in each.cause and cause in each.cause for each in found[first:]
    )


def on_a_simple_beam(path, typed, **fields):
    """By default it sags 3.75 mm at midspan, which is station 5."""
    study = member("beam", **{"loads": [spread(0, 1, 0.288)]} | fields)
    return judge(analyse(study), (Check(output=path, value=typed),), "SI")[0]


@pytest.mark.parametrize("typed", ["0", "0 m", "0.0", "-0", "0.00", "0e3 mm", "0 in", "0 N·m³"])
def test_zero_passes_only_for_zero(typed):
    assert on_a_simple_beam("reference.deflection.0", typed).is_right
    for path in ("reference.deflection.5", "reference.max_deflection"):
        verdict = on_a_simple_beam(path, typed)
        assert verdict.is_right is False
        assert "Too coarse" in verdict.cause


@pytest.mark.parametrize(
    ("typed", "is_right"), [("0.00 mm", True), ("0.001 mm", True), ("0 mm", False), ("0", False)]
)
def test_a_small_entry_may_round_away_in_a_table(typed, is_right):
    verdict = on_a_simple_beam("reference.deflection.0", typed, stations=[1e-4, 0.5])
    assert verdict.is_right is is_right


@pytest.mark.parametrize(
    ("force", "typed", "is_right"),
    [
        (27675, "27700", True),
        (27675, "28000", True),
        (27675, "27680 N", True),
        (27675, "27600", False),
        (27675, "27700.", False),
        (27675, "27700.0", False),
        (27675, "30000", False),
        (30040, "30000", True),
        (-27675, "-27700", True),
        (104, "100", False),
        (100.4, "100", True),
        (12, "10", False),
        (0.6, "1", False),
        (0.97, "1", True),
        (3.75, "4", True),
    ],
)
def test_what_a_round_number_claims(force, typed, is_right):
    cantilever = {"supports": ends("fixed", "free"), "loads": [point(1, force)]}
    assert on_a_simple_beam("reactions.0.force", typed, **cantilever).is_right is is_right


@pytest.mark.parametrize(("inches", "is_right"), [(150.3, True), (153, False)])
def test_feet_and_inches_are_held_to_the_inch(inches, is_right):
    sunk = {"supports": [at(0, "fixed", settlement=f"{inches} in")], "loads": []}
    assert on_a_simple_beam("reference.max_deflection", "12'-6\"", **sunk).is_right is is_right


def test_a_position_is_a_length_and_never_times_ei():
    path = "reference.max_deflection_at"
    found = [on_a_simple_beam(path, typed).is_right for typed in ("0.5 m", "0.42 m", "0.5 N·m³")]
    assert found == [True, False, None]


@pytest.mark.parametrize("kind", ["beam", "truss", "column", "modes"])
def test_every_output_of_every_example_can_be_checked(kind):
    random = np.random.default_rng(0)
    for file in sorted((files("beamcore") / "examples" / kind).iterdir(), key=str):
        solution = analyse(beamcore.example(file.name.removesuffix(".json")))
        for output in solution.outputs:
            if not (entries := list(output.entries())):
                continue
            entry = entries[random.integers(len(entries))]
            exact = entry.values()[0]
            odd = str(random.choice(["0", "1/3", "1e999", "1e-320", "2.5 m", "-70 kN·m²", "?"]))
            typed = [f"{exact:.5e}", f"{1.37 * exact + 0.123:.5e}", odd]
            checks = tuple(Check(output=entry.path, value=each) for each in typed)
            right, wrong, _ = judge(solution, checks, "kN-m")
            expected = (True, False) if np.isfinite(exact) else (None, None)
            assert (right.is_right, wrong.is_right) == expected, entry.path


def test_the_classic_examples_show_their_printed_slips():
    for name, wrong in (
        ("triangular-load", 30),
        ("braced-panel", 0),
        ("heated-bracket", 0),
        ("pinned-column", 2),
        ("column-past-its-grid", 3),
        ("tapered-cantilever", 10),
    ):
        study = beamcore.example(name)
        found = judge(analyse(study), study.checks, study.units)
        assert [each.is_right for each in found].count(True) == len(found) - wrong
        assert all(each.check.note for each in found if not each.is_right)


@pytest.mark.parametrize(
    "typed",
    [
        "1.5\n-2.25\n3",
        "1.5\t-2.25\t3",
        "1.5 -2.25 3",
        "1.5, -2.25, 3",
        "1,5; -2,25; 3",
        "1.5 mm -2.25 mm 3 mm",
    ],
)
def test_pasted_values_fill_successive_rows(typed):
    first = analyse(beamcore.example("uniform-load")).entry("methods.euler.deflection.2")
    assert pasted_checks(first, typed, "mm") == [
        {"output": f"methods.euler.deflection.{row}", "value": text}
        for row, text in ((2, "1.5 mm"), (3, "-2.25 mm"), (4, "3 mm"))
    ]
    with pytest.raises(beamcore.StudyError, match="only 5"):
        pasted_checks(first, "1 2 3 4 5 6", "mm")


def test_a_thousands_space_never_splits_a_value():
    first = analyse(beamcore.example("uniform-load")).entry("methods.euler.deflection.2")

    def values(typed):
        return [check["value"] for check in pasted_checks(first, typed, "mm")]

    assert values("36 000 mm") == ["36000 mm"]
    assert values("1 200; 2 400.5") == ["1200 mm", "2400.5 mm"]
    assert values("1.5 200") == ["1.5 mm", "200 mm"]
    with pytest.raises(beamcore.StudyError, match="one number or several"):
        values("1 200")


def test_a_pasted_power_of_ten_is_one_value():
    first = analyse(beamcore.example("uniform-load")).entry("reference.deflection.1")
    pasted = pasted_checks(first, "1.2346 × 10^8 N·mm³ 2 x 10^3", "mm")
    assert [each["value"] for each in pasted] == ["1.2346 × 10^8 N·mm³", "2 x 10^3 mm"]
