import math

import numpy as np
import pytest
from typer.testing import CliRunner

import beamcore
from beamcore import StudyError
from beamcore.cli import app
from beamcore.numerics.crossings import crossings, first_passing

EI = 200e9 * 1e-4
BEAM = beamcore.load(
    {
        "kind": "beam",
        "units": "kN-m",
        "member": {
            "E": 200e9,
            "segments": [{"length": 6, "section": {"shape": "general", "I": 1e-4}}],
        },
        "supports": [{"x": 0, "type": "pin"}, {"x": 6, "type": "roller"}],
        "loads": [{"type": "point", "x": 2, "value": 12e3}],
        "stations": [0, 3, 6],
    }
)
MIDDLE = BEAM.with_values({"loads.0.x": 3})
PINNED = beamcore.example("pinned-column")


@pytest.mark.parametrize(
    ("function", "roots"),
    [
        (lambda x: (x - 0.31234) ** 2, [0.31234]),
        (lambda x: np.abs(x - 0.31234), [0.31234]),
        (lambda x: (x - 0.31234) * (x - 0.31235), [0.31234, 0.31235]),
        (lambda x: (x - 0.5) * (x - 0.5001), [0.5, 0.5001]),
        (lambda x: (x - 0.311) * (x - 0.314) * (x - 0.318), [0.311, 0.314, 0.318]),
        (lambda x: (x - 0.31234) ** 2 + 1e-9, []),
        (lambda x: 1 / (x - 0.31234), []),
        (lambda x: 1 / (x - 0.31234) - 1e4, [0.31244]),
        (lambda x: np.where(x < 0.31234, -1.0, 1.0), []),
        (lambda x: np.where(x < 0.315, x - 0.314, -0.002), [0.314]),
        (lambda x: np.where(x < 0.31234, 1 / (0.31234 - x) - 1e6, np.nan), [0.312339]),
        (lambda x: np.maximum(x - 0.31234, 0), [0, 0.31234]),
        (lambda x: x * (x - 1), [0, 1]),
        (lambda x: np.exp(-60 * x), []),
        (lambda x: x * np.nan, []),
    ],
)
def test_awkward_functions(function, roots):
    with np.errstate(divide="ignore"):
        found = crossings(function, 0, np.linspace(0, 1, 101))
    assert found.roots == pytest.approx(roots, abs=1e-8)


@pytest.mark.parametrize("first", [2, 64, 68, 778, 9998])
def test_the_first_whole_number_is_found_among_gaps(first):
    found = first_passing(lambda n: np.where(n % 2, np.nan, n), lambda n: n >= first, 2, 10_000)
    assert found.roots == [first]
    assert len(found.x) < 250


def test_targets_and_ranges_carry_units():
    span = (48 * EI * 0.0254 / 12e3) ** (1 / 3)
    for between in (None, ("100 ft", "3 ft")):
        found = beamcore.seek(MIDDLE, "span", "reference.max_deflection", "1 in", between)
        assert found == pytest.approx([span], rel=1e-12)


def test_a_load_of_either_sign_will_do():
    load = 48 * EI * 0.01 / 6**3
    for study in (MIDDLE, MIDDLE.with_values({"loads.0.value": 0})):
        found = beamcore.seek(study, "loads.0.value", "reference.max_deflection", 0.01)
        assert found == pytest.approx([-load, load], rel=1e-12)


@pytest.mark.parametrize("offset", [0, 1e-3, 1])
def test_a_tangent_and_close_roots(offset):
    moment = 12e3 * (9 - offset**2) / 6
    found = beamcore.seek(BEAM, "loads.0.x", "reference.max_moment", moment, (0.1, 5.3))
    assert found == pytest.approx(sorted({3 - offset, 3 + offset}), abs=1e-6)


def test_a_whole_stretch_gives_its_ends_and_says_so():
    with pytest.warns(UserWarning, match="all the way from Young's modulus = 100 GPa to 300 GPa"):
        found = beamcore.seek(BEAM, "member.E", "reference.max_moment", 16e3, (1e11, 3e11))
    assert found == [1e11, 3e11]


def test_a_jump_is_no_solution():
    with pytest.raises(StudyError, match=r"from 1 m to 5 m\. .* jumps past the target at 3 m"):
        beamcore.seek(BEAM, "loads.0.x", "reference.shear.1", "1 kN", (1, 5))


def test_none_found_says_how_near_it_came():
    with pytest.raises(StudyError, match=r"reach 20 kN·m .* The nearest is 18 kN·m, at 3 m"):
        beamcore.seek(BEAM, "loads.0.x", "reference.max_moment", "20 kN m")


def test_a_solution_beside_buckling_is_found_and_flagged():
    column = beamcore.example("loaded-column")
    critical = beamcore.solve(column).value("reference.critical_load")
    near = beamcore.solve(column.with_values({"axial": 0.9999 * critical}))
    target = near.value("reference.max_deflection")
    with pytest.warns(UserWarning, match="has a warning"):
        found = beamcore.seek(column, "axial", "reference.max_deflection", target)
    assert found == pytest.approx([0.9999 * critical], rel=1e-9)


def test_a_whole_number_is_the_first_that_passes():
    def error(n):
        return 1 - (2 * n * math.sin(math.pi / (2 * n)) / math.pi) ** 2

    output = "finite_difference.finest.error.critical_load"
    for target in (0.01, 1e-4, 0.5):
        first = next(n for n in range(2, 200) if error(n) <= target)
        assert beamcore.seek(PINNED, "finest_divisions", output, f"{100 * target} %") == [first]


@pytest.mark.parametrize(
    ("arguments", "field"),
    [
        (("spam", "reference.max_moment", 1), "spam"),
        (("span", "reference.max_momen", 1), "reference.max_momen"),
        (("span", ["reference.max_moment"], 1), "output"),
        (("span", "reference.max_moment", "3 m"), "target"),
        (("span", "reference.max_moment", math.nan), "target"),
        (("span", "reference.max_moment", None), "target"),
        (("span", "reference.max_moment", 1, (1, "2 kN")), "between"),
        (("span", "reference.max_moment", 1, (1, 2, 3)), "between"),
        (("span", "reference.max_moment", 1, (2, 2)), "between"),
        (("span", "reference.max_moment", 1, (-2, -1)), "between"),
    ],
)
def test_bad_input_names_its_field(arguments, field):
    with pytest.raises(StudyError) as refusal:
        beamcore.seek(BEAM, *arguments)
    assert refusal.value.field == field


def test_the_command_prints_each_value():
    options = ["--vary", "loads.0.x=0:600 cm", "--output", "reference.max_moment"]
    done = CliRunner().invoke(app, ["seek", beamcore.link(BEAM), *options, "--target", "16 kN m"])
    assert done.stdout == "2\n4\n"
