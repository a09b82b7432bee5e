"""The working of modes leads from the given data to the tapered elements' frequency."""

import numpy as np
import pytest
from scipy.linalg import eigvals

import beamcore
from beamcore.explore.solve import analyse
from beamcore.mechanics.modes.assembly import Assembly, geometric_matrix
from beamcore.units import SYSTEMS
from beamcore.views.blocks import Math, Step
from beamcore.views.kinds import VIEWS, solved_study
from beamcore.views.modes.derivation import L, derivation
from tests.arithmetic import check_working
from tests.studies import close, ends, member, random_member
from tests.tex_reader import Side

EXAMPLES = [name for name in beamcore.examples() if beamcore.example(name).kind == "modes"]
NUMERIC = ("given", "this-element-numbers", "assembly", "frequency")


def steps_of(study):
    blocks = VIEWS["modes"].working(solved_study(study))
    return {each.id: each for each in blocks if isinstance(each, Step)}


def redone(study):
    steps, solution = steps_of(study), analyse(study)
    tally = check_working([steps[name] for name in NUMERIC], variables=("k", "m"))
    assert tally.checked >= 8
    assert tally.answers == 1
    mode = min(study.view.mode, solution.mode_count) - 1
    omega = solution.models["tapered"].omega[0, mode]
    assert tally.values["f"] == pytest.approx(omega / (2 * np.pi), rel=1e-4)
    if "K" in tally.values:
        k, m, phi = (np.atleast_2d(tally.values[name]) for name in ("K", "M", r"\phi"))
        assert (phi.T @ k @ phi / (phi.T @ m @ phi)).item() == pytest.approx(omega**2, rel=1e-3)
    return tally


def random_modes(seed):
    """By turns under axial load, massless, and on a mesh whose matrices are printed."""
    study = random_member(seed, "modes", tapered=seed % 2)
    values = {"units": SYSTEMS[seed % 7], "elements": [1, 9, 30][seed % 3]}
    study = study.with_values(values | {"view": {"mode": 1 + seed % 2, "element": 1 + seed % 5}})
    if seed % 5 == 0:
        study = study.with_values({"member.density": 0})
    if seed % 4 == 1 and not analyse(study).rigid_body_modes:
        study = study.with_values({"axial": (seed % 8 - 2) / 4 * analyse(study).critical_load[0]})
    return study


@pytest.mark.parametrize("seed", range(21))
def test_random_members_in_every_system(seed):
    try:
        study = random_modes(seed)
        analyse(study)
    except beamcore.StudyError:  # with no mass of its own, a part of it is free to flap
        study = random_modes(seed + 421)
    redone(study)


@pytest.mark.parametrize("name", EXAMPLES)
def test_examples(name):
    redone(beamcore.example(name))


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.parametrize("axial", [0, 1.5])
def test_a_small_mesh_prints_matrices_that_have_its_frequencies(system, axial):
    masses = [{"x": 0.5, "mass": 2}]
    study = member(
        "modes", ends("fixed", "free"), masses=masses, axial=axial, elements=2, units=system
    )
    values = redone(study).values
    squares = np.sort(eigvals(values["K"], values["M"]).real)[:2]
    assert squares == pytest.approx(analyse(study).omega("tapered")[0, :2] ** 2, rel=1e-3)


@pytest.mark.parametrize("seed", [1, 2, 3, 4, 6, 7, 9])
def test_the_assembled_matrices_hold_the_mode(seed):
    solution = analyse(random_modes(seed))
    model = solution.models["tapered"]
    assembly = Assembly(model, 0, solution.study.axial)
    stiffness, mass = assembly.matrices()
    phi = [assembly.shape[each] for each in assembly.free]
    close(stiffness @ phi, model.omega[0, 0] ** 2 * mass @ phi, 1e-4)


def test_an_elements_products_use_the_matrices_printed_for_it():
    study = beamcore.example("tapered-cantilever").with_values({"units": "kip-in", "view.mode": 3})
    steps = steps_of(study)
    printed = [each.tex for each in steps["this-element-numbers"].write() if isinstance(each, Math)]
    products = [each.tex for each in steps["frequency"].write() if isinstance(each, Math)]
    k, m = (Side(each.split(" = ")[1]).value({}, False).value for each in printed[-2:])
    row, column = products[3].split(" = ")[1].split(r"\end{bmatrix} ")
    phi = Side(row + r"\end{bmatrix}").value({}, False).value.T
    close(m @ phi, Side(column).value({}, False).value, 1e-3)
    bending = Side(products[2].split(" = ")[-1]).value({}, False).value
    assert (phi.T @ k @ phi).item() == pytest.approx(bending, rel=1e-3)


def test_the_geometric_matrix_is_the_one_derived():
    close(geometric_matrix(0.7), derivation().geometric().subs(L, 0.7).tolist())
