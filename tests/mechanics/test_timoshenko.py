"""The second reference against closed forms, against shooting, and against the first."""

import numpy as np
import pytest

import beamcore
from beamcore.explore.solve import analyse
from beamcore.mechanics.beam.unit_load import work_with_shear
from beamcore.numerics.arrays import peak
from tests.mechanics.shooting import Shot, root_near
from tests.studies import (
    SECTIONS,
    at,
    close,
    ends,
    member,
    point,
    random_member,
    segment,
    solved,
    spread,
)

pytestmark = pytest.mark.filterwarnings("ignore:.* a warning:UserWarning")
E, G, RHO, L, B, H = 2e11, 8e10, 7850, 2, 0.1, 0.4
EI, KGA = E * B * H**3 / 12, 5 / 6 * G * B * H
STEEL = {"member.E": E, "member.G": G, "member.shear_factor": 5 / 6, "member.density": RHO}
MAIN = {"beam": "max_deflection", "column": "critical_load", "modes": "omega.0"}


def deep(kind, left, right, taper=None, **fields):
    bar = {"length": L, "section": {"shape": "rectangle", "b": B, "h": H}, "taper": taper or {}}
    return member(kind, ends(left, right, L), [bar], **fields).with_values(STEEL)


def soft(seed, kind):
    return random_member(seed, kind, tapered=seed % 3).with_values({"member.G": 2e9})


def test_a_cantilever_with_a_tip_load():
    found = solved(deep("beam", "fixed", "free", loads=[point(L)], stations=[0, L]))["timoshenko"]
    close(found["deflection"], [0, L**3 / (3 * EI) + L / KGA], 1e-14)
    close(found["slope"], [0, L**2 / (2 * EI)], 1e-14)


def test_shear_eases_the_forces_of_settlement():
    study = deep("beam", "fixed", "fixed").with_values({"supports.1.settlement": 1e-3})
    result, phi = solved(study), 12 * EI / (KGA * L**2)
    close(result["timoshenko"]["reactions"][0]["force"], 12e-3 * EI / L**3 / (1 + phi), 1e-13)
    (warning,) = result["warnings"]
    assert f"largest moment is {100 * phi / (1 + phi):.0f} % smaller" in warning


@pytest.mark.parametrize("seed", range(9))
def test_a_beam_against_shooting(seed):
    study = soft(seed, "beam")
    shot, found = Shot(study, loaded=True, stations=study.stations), solved(study)["timoshenko"]
    states = shot.solved([shot.states[x] for x in study.stations])
    for name, values in zip(("deflection", "slope", "moment", "shear"), states.T, strict=True):
        close(found[name], values, 1e-9)
    reactions = shot.solved([shot.reactions[each] for each in study.supports])
    close([list(each.values()) for each in found["reactions"]], reactions, 1e-9)
    assert found["estimated_error"] < 1e-10


@pytest.mark.parametrize("seed", range(20))
def test_the_peak_the_bounds_and_the_unit_load(seed):
    solution = analyse(soft(seed, "beam"))
    beam, effect = solution.timoshenko, solution.shear_effect
    top = beam.extremes.deflection
    x = np.concatenate(
        [np.linspace(0, 10, 1001), np.clip(top.x + np.linspace(-0.01, 0.01, 201), 0, 10)]
    )
    close(np.abs(beam.bend(*solution.pieces.locate(x[None]))[1]).max(), top.size[0], 1e-11)
    for bound, change in zip(
        effect.bounds(), (effect.of_deflection(), effect.of_moment()), strict=True
    ):
        assert bound >= np.abs(change) - 1e-12
    work, in_shear = work_with_shear(beam, *solution.analytic.stations)
    close(work.total + in_shear.sum(axis=2), solution.at_stations("timoshenko", "deflection"), 1e-9)


@pytest.mark.parametrize(
    "held",
    ["pin pin", "fixed free", "fixed guided", "guided pin", "fixed pin", "fixed fixed"],
)
def test_engessers_closed_forms_against_the_elements(held):
    found = analyse(deep("column", *held.split())).timoshenko
    assert found.is_exact.all()
    close(found.critical_load, found.loads[:, 0], 1e-12)


def test_a_pinned_column():
    euler = (np.pi * np.arange(1, 4) / L) ** 2 * EI
    found = solved(deep("column", "pin", "pin"))["timoshenko"]
    close(found["critical_loads"], euler / (1 + euler / KGA), 1e-12)


@pytest.mark.parametrize("seed", range(5))
def test_a_column_against_shooting(seed):
    study = random_member(seed, "column", tapered=seed % 3)
    load = beamcore.solve(study).value("timoshenko.critical_load")
    close(load, root_near(study, "axial", load), 1e-9)


def test_a_thin_end_shears_through():
    result = solved(deep("column", "fixed", "free", {"b": 1e-4}))["timoshenko"]
    close(result["critical_load"], KGA * 1e-4, 1e-8)
    assert result["estimated_error"] < 1e-8


def test_both_spectra_of_a_pinned_beam():
    mass, rotary = RHO * B * H, RHO * B * H**3 / 12
    squares = [KGA / rotary]  # the sections turn, and nothing deflects
    for k in np.pi * np.arange(1, 13) / L:
        middle = KGA * k**2 * rotary + mass * (EI * k**2 + KGA)
        squares += list(np.roots([mass * rotary, -middle, KGA * EI * k**4]))
    found = analyse(deep("modes", "pin", "pin", modes=12)).timoshenko
    np.testing.assert_allclose(found.omega[0], np.sqrt(np.sort(squares)[:12]), rtol=1e-9)
    sizes = np.abs(found.curves[1][0]).max(axis=1)
    close(sizes, np.sort(squares)[:12] != squares[0])


@pytest.mark.parametrize(
    "study",
    [
        *(soft(seed, "modes") for seed in range(4)),
        deep("modes", "free", "free", {"h": 0.3}, hinges=[0.7], masses=[{"x": L, "mass": 90}]),
        deep("modes", "fixed", "pin").with_values(
            {
                "supports": [
                    at(0, "fixed"),
                    at(1.2, "spring", k=1e30, k_rot=1e30),
                    at(L, "spring", k=1),
                ]
            }
        ),
    ],
)
def test_modes_against_shooting(study):
    for omega in analyse(study).timoshenko.omega[0, [0, 3]]:
        close(omega, root_near(study, "omega", omega), 1e-9)


@pytest.mark.parametrize("taper", [{"h": 0}, {"b": 0}, {"b": 0, "h": 0}])
def test_a_tip_is_the_limit_of_a_blunt_one(taper):
    """The frequencies are linear in a small ratio."""
    sharp, blunt, blunter = (
        analyse(deep("modes", "fixed", "free", dict.fromkeys(taper, ratio))).timoshenko
        for ratio in (0, 1e-6, 2e-6)
    )
    np.testing.assert_allclose(sharp.omega, 2 * blunt.omega - blunter.omega, rtol=1e-8)
    assert sharp.estimated_error < 1e-8


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", MAIN)
def test_nothing_locks_when_g_is_great(kind, seed):
    """Rotary inertia does not go with G, so those members are made slender too."""
    study = random_member(seed, kind, tapered=seed % 2).with_values({"member.G": 1e30})
    if kind == "modes":
        study = study.with_values({"span": 1e7})
    result = beamcore.solve(study)
    close(result.value(f"timoshenko.{MAIN[kind]}"), result.value(f"reference.{MAIN[kind]}"), 1e-9)


@pytest.mark.parametrize("kind", MAIN)
@pytest.mark.parametrize(
    ("path", "values"),
    [
        ("member.G", [3e8, 1e10, 1e13]),
        ("member.segments.0.G", [3e8, 1e10]),
        ("member.shear_factor", [0.1, 0.9]),
        ("member.E", [1e9, 1e11]),
        ("taper", [0.3, 1, 1.5]),
        ("span", [3, 10, 40]),
    ],
)
def test_a_sweep_is_its_single_solves(kind, path, values):
    study, output = random_member(1, kind), f"timoshenko.{MAIN[kind]}"
    alone = [beamcore.solve(study.with_values({path: value})).value(output) for value in values]
    np.testing.assert_allclose(beamcore.sweep(study, {path: values}, [output])[output], alone, 1e-8)


def test_shapes_lie_beside_the_first_references():
    modes = analyse(deep("modes", "pin", "pin", modes=3))
    x, shapes = modes.timoshenko.curves
    close(shapes, modes.reference.vibration.curves[1], 1e-6)
    close(modes.timoshenko.shapes_at(np.array([L / 6]))[:, 0], [0.5, 0.75**0.5, 1], 1e-6)
    column = analyse(deep("column", "pin", "pin"))
    x, first = column.buckling.shapes()
    close(column.timoshenko.shapes()[0], x)
    close(column.timoshenko.shapes()[1], first / peak(first), 1e-6)


@pytest.mark.parametrize(
    ("section", "expected"),
    [
        (SECTIONS[0], 13 / 15.3),
        (SECTIONS[1], 7.8 / 8.8),
        ({"shape": "tube", "d": 1, "t": 0.5}, 7.8 / 8.8),
        ({"shape": "tube", "d": 1, "t": 1e-9}, 2.6 / 4.9),
        ({"shape": "box", "b": 1, "h": 1, "t": 0.01}, 26 / 59.7),
        ({"shape": "i_section", "b": 0.01, "h": 1, "tw": 0.01, "tf": 1e-12}, 13 / 15.3),
        # m = 1 and n = 1/2
        ({"shape": "i_section", "b": 0.5, "h": 1.01, "tw": 0.01, "tf": 0.01}, 208 / 435.975),
        (SECTIONS[5], 13 / 15.3),
    ],
)
def test_cowpers_factors(section, expected):
    found = analyse(member("beam", segments=[{"length": 1, "section": section}])).member
    close(found.shear_factor(np.zeros((1, 1), int), np.zeros((1, 1, 1))).item(), expected, 1e-8)


def test_g_is_the_segments_then_the_members_then_from_the_segments_e():
    def tip(**values):
        study = member("beam", ends("fixed", "free"), loads=[point(1)])
        study = study.with_values({"member.shear_factor": 1, "member.segments.0.E": 13} | values)
        return beamcore.solve(study).value("timoshenko.max_deflection") - 1 / 39

    close(tip(), 1 / 5)
    close(tip(**{"member.G": 2}), 1 / 2)
    close(tip(**{"member.G": 2, "member.segments.0.G": 4}), 1 / 4)


@pytest.mark.parametrize("kind", ["beam", "column"])
def test_a_section_with_no_area_says_what_to_add(kind):
    study = member(kind, loads=[point(0.5)]).with_values({"member.segments.0.section.A": None})
    result, output = solved(study), f"timoshenko.{MAIN[kind]}"
    assert result["timoshenko"][MAIN[kind]] is None
    assert result["timoshenko"]["problem"].startswith("member.segments.0.section.A: is needed")
    assert "Give the area" in beamcore.sweep(study, {"span": [2]}, [output])["problem"][0]
    assert beamcore.sweep(study, {"member.segments.0.section.A": [2]}, [output])[output][0] > 0


@pytest.mark.parametrize("kind", MAIN)
def test_multiples_of_ei_get_no_warning(kind):
    study = member(kind, **({} if kind == "modes" else {"loads": [point(0.5)]}))
    assert beamcore.solve(study).warnings == []
    table = beamcore.sweep(study, {"member.E": [1, 1e9]}, [f"reference.{MAIN[kind]}"])
    assert {tuple(rows) for rows in table.attrs["warnings"].values()} == {(1,)}


def test_warnings_quote_the_difference():
    beam = deep("beam", "pin", "pin", loads=[spread(0, L)])
    assert beamcore.solve(beam).warnings[0].endswith("deflection is 9.6 % greater.")
    weaker, buckled = reversed(
        beamcore.solve(deep("column", "pin", "pin", axial=2.5e8)).warnings[:2]
    )
    assert "lowers the critical load by 9 %, to 2.3955e8 N" in weaker
    assert buckled.startswith("With shear the member has buckled")
    assert beamcore.solve(deep("modes", "pin", "pin")).warnings[0].endswith("mode 1 by 5.9 %.")


def test_a_beam_that_moves_as_a_whole_gets_no_warning():
    supports = [at(x, "pin", settlement=1e-3 * (1 + x)) for x in (0, 0.7, 1.1, L)]
    assert solved(deep("beam", "pin", "pin").with_values({"supports": supports}))["warnings"] == []


@pytest.mark.parametrize(
    ("kind", "path", "counterpart"),
    [
        ("beam", "reference.max_deflection", "timoshenko.max_deflection"),
        ("beam", "reference.moment.3", "timoshenko.moment.3"),
        ("beam", "reactions.1.force", "timoshenko.reactions.1.force"),
        ("beam", "reference.max_deflection_at", None),
        ("beam", "methods.rk4.deflection.1", None),
        ("column", "reference.critical_loads.1", "timoshenko.critical_loads.1"),
        ("column", "reference.max_moment", None),
        ("modes", "reference.frequency.2", "timoshenko.frequency.2"),
        ("modes", "timoshenko.omega.0", None),
    ],
)
def test_the_better_theorys_path(kind, path, counterpart):
    solution = analyse(deep(kind, "pin", "pin"))
    assert solution.better_theory_path(path) == counterpart
    assert solution.entry(counterpart or path).dimension is solution.entry(path).dimension


def test_no_drop_is_quoted_from_frequencies_that_never_settle():
    needle = segment(taper={"I": 0}, power=7)
    (warning,) = beamcore.solve(
        member("modes", ends("fixed", "free"), [needle]).with_values(STEEL)
    ).warnings
    assert warning.startswith("The reference did not converge")


def test_a_general_section_with_a_depth_has_a_stress():
    study = member("beam", ends("fixed", "free"), loads=[point(1)])
    study = study.with_values({"member.segments.0.section.depth": 0.5})
    assert study.format == 2
    close(beamcore.solve(study).value("reference.max_stress"), 0.25)
    flared = study.with_values({"member.segments.0.taper.depth": 3})
    close(beamcore.solve(flared).value("reference.max_stress"), 0.25 * 9 / 8)
    assert study.with_values({"member.segments.0.section.depth": None}).format == 1
