"""Every equation of a beam's working holds, redone from its printed numbers."""

import re

import numpy as np
import pytest

import beamcore
from beamcore import units
from beamcore.explore.solve import analyse
from beamcore.study.view import View
from beamcore.views.beam.working.steps import beam_working
from beamcore.views.blocks import Drawing, Math, Prose, Table
from tests.arithmetic import check_working, written
from tests.explore.test_printed_numbers import PROPPED_IN_KIPS
from tests.studies import at, ends, point, random_beam, spread
from tests.tex_reader import Side, exactly

# What takes a new value on each piece, or for each span.
VARIABLES = ("x", "M", "M_0", "w", r"\kappa", *(f"m_{{{index}}}" for index in range(1, 12)))
STATICS = ("given-data", "equilibrium-reactions", "force-method", "bending-moment-piece")
EXACT = ("double-integration", "conjugate-beam", "unit-load", "closed-form-symbols")
STEEL = {
    "E": 200e9,
    "segments": [{"length": 6, "section": {"shape": "rectangle", "b": 0.1, "h": 0.3}}],
}
PROPPED = beamcore.load(
    {
        "kind": "beam",
        "member": STEEL,
        "supports": ends("fixed", "pin", 6),
        "loads": [spread(0, 6, 1e4)],
    }
)


def working(study, system="kN-m", station=6, **view):
    steps = beam_working(analyse(study), system, station, View(**view))
    return {step.id: list(written([step])) for step in steps}


def text(blocks):
    return "\n".join(getattr(block, "tex", None) or getattr(block, "text", "") for block in blocks)


def near(got, want, scale):
    assert got == pytest.approx(want, rel=1e-4, abs=1e-9 * scale)


def marked(blocks, symbol):
    """The first boxed value of a symbol that starts so, in SI."""
    boxes = (line[7:-1] for line in text(blocks).splitlines() if line.startswith(r"\boxed{"))
    statements = (each for box in boxes for each in box.split(r", \qquad "))
    value = next(each for each in statements if each.startswith(symbol)).rpartition("=")[2]
    return Side(value).value({}, True).value


def redo(study, system, station, **view):
    solution, steps = analyse(study), working(study, system, station, **view)
    statics = [block for name in STATICS for block in steps.get(name, [])]
    assert check_working(statics, VARIABLES).checked >= 2
    for each in solution.restraints.all:
        quantity = "moment" if each.of_slope else "shear"
        symbol = f"{'M' if each.of_slope else 'R'}_{{{each.support + 1}}}"
        scale = solution.largest("shear")[0] * study.span + 1
        near(marked(statics, symbol), solution.reaction(quantity)[0, each.support], scale)
    for name in steps.keys() - set(STATICS):
        tally = check_working(steps["given-data"] + steps[name], VARIABLES)
        says_why_not = name in ("moment-distribution", "unit-load-shear") and not steps[name][1:]
        assert tally.answers or says_why_not, name
        for bend, symbol in (("slope", r"\theta("), ("deflection", "y(")) * (name in EXACT):
            want = solution.at_stations("reference", bend)[0, station]
            near(marked(steps[name], symbol), want, solution.largest(bend)[0] + 1e-6)
        if name in EXACT:
            check_working(statics + steps[name], VARIABLES)


@pytest.mark.parametrize("seed", range(14))
def test_random_beams(seed):
    """Each system meets a beam with taper, and one without."""
    study = random_beam(seed, tapered=seed % 2, continuous=seed % 3 == 0)
    redo(study, units.SYSTEMS[seed % 7], seed % 11)


@pytest.mark.parametrize("system", units.SYSTEMS)
def test_a_settling_prop_in_kips(system):
    redo(beamcore.load(PROPPED_IN_KIPS), system, 9)


@pytest.mark.parametrize("names", [["R2", "R3"], ["R1"], ["B2", "R4"]])
def test_any_redundants_give_the_same_reactions(names):
    redo(beamcore.example("continuous-beam"), "kip-ft", 3, redundants=names)


def polynomials(blocks, symbol):
    """For each piece, its ends and the printed polynomial as a function of x."""
    found = {}
    for line in text(blocks).replace(r", \qquad ", "\n").splitlines():
        if extent := re.match(r"(.*) \\le x \\le (.*):\\quad +(.*)", line):
            *limits, line = extent.groups()
            piece = tuple(float(Side(each).value({}, False).value) for each in limits)
        if line.startswith(f"{symbol} = "):
            side = Side(line.partition(" = ")[2])
            found[piece] = np.vectorize(
                lambda x, side=side: side.value({"x": [exactly(x)]}, False).value
            )
    return found


@pytest.mark.parametrize("seed", range(7))
def test_the_printed_moments_give_the_printed_coefficients(seed):
    system = units.SYSTEMS[seed]
    study = random_beam(seed, continuous=True)
    study = study.with_values({"member.segments": [{**STEEL["segments"][0], "length": 10}]})
    steps, length = working(study, system), units.LENGTH.unit(system).size
    blocks, (nodes, weights) = steps["force-method"], np.polynomial.legendre.leggauss(3)
    pattern = r"EI\\,(f|\\delta)_\{(\d)(\d)\}.*= (.*?)(?: \\end.*)?$"
    printed = re.findall(pattern, text(blocks).replace(r", \qquad ", "\n"), re.MULTILINE)
    assert len(printed) >= 2
    for _, i, j, value in printed:
        first = polynomials(blocks, f"m_{{{i}}}")
        second = polynomials(blocks, "M_0" if j == "0" else f"m_{{{j}}}")
        terms = []
        for a, b in first.keys() & second.keys():
            x = (a + b + (b - a) * nodes) / 2
            terms.append((b - a) / 2 * weights @ (first[a, b](x) * second[a, b](x)))
        want = Side(value).value({}, False).value
        assert sum(terms) == pytest.approx(want, abs=1e-3 * np.abs(terms).sum())

    solution = analyse(study)
    for (a, b), moment in polynomials(steps["bending-moment-piece"], "M").items():
        x = 0.3 * a + 0.7 * b
        want = solution.analytic.reference.diagram.moment(
            *solution.pieces.locate(np.array([[x * length]]))
        )
        got = moment(x) * units.MOMENT.unit(system).size
        assert got == pytest.approx(want[0, 0], abs=1e-3 * solution.largest("moment")[0])


@pytest.mark.parametrize("seed", range(6))
def test_the_distribution_table_follows_its_own_factors(seed):
    study = random_beam(seed, tapered=seed % 2, continuous=True)
    (table,) = (each for each in working(study)["moment-distribution"] if isinstance(each, Table))
    labels, names = table.columns[0].values, [each.label for each in table.columns[1:]]
    cells = [[float(cell.replace("−", "-") or 0) for cell in c.texts()] for c in table.columns[1:]]
    _, carry_over, *rows, total, _ = np.transpose(cells)
    slack = 2e-4 * np.abs(rows).max()
    np.testing.assert_allclose(np.sum(rows, axis=0), total, atol=slack)
    for index in np.flatnonzero(np.array(labels[2:-2]) == "Carry over"):
        for end in np.flatnonzero(rows[index]):
            far = names.index(",".join(names[end].split(",")[::-1]))
            carried = rows[index - 1][far] * carry_over[far]
            assert rows[index][end] == pytest.approx(carried, abs=slack)


def test_a_propped_cantilever_has_the_textbooks_numbers():
    steps = working(PROPPED)
    assert r"= 45000\ \text{kN}\cdot\text{m}^2" in text(steps["given-data"])
    for line in ("m_{1} = 6 - x", "dx = -1620", "dx = 72", r"X_{1} = 22.5\ \text{kN}"):
        assert line in text(steps["force-method"])
    assert r"y(3.4708) = 1.5598\ \text{mm}}" in text(steps["double-integration"])  # qL⁴/185EI
    assert r"X_{1} = -45\ " in text(working(PROPPED, redundants=["M1", "gone"])["force-method"])


@pytest.mark.parametrize(
    ("names", "reason"), [(["R1", "R2"], "Only 1 can be spared"), (["R3"], "from x = 4 m to 6 m")]
)
def test_a_choice_that_leaves_a_mechanism_is_explained(names, reason):
    supports = [at(0, "fixed"), at(2, "pin"), at(6, "pin")]
    study = PROPPED.with_values({"supports": supports, "hinges": [4]})
    steps = working(study, redundants=names)["force-method"]
    (warning,) = (each for each in steps if isinstance(each, Prose) and each.is_warning)
    assert "leaves a mechanism" in warning.text
    assert reason in warning.text
    assert check_working(steps, VARIABLES).answers


def test_areas_are_split_where_the_moment_changes_sign_and_nowhere_else():
    halves = [{**STEEL["segments"][0], "length": 3}] * 2
    loads = [spread(0, 2, 1e4), spread(2, 6, 1e4), point(5, 0)]
    study = PROPPED.with_values({"scheme": "quadrature", "member.segments": halves, "loads": loads})
    steps = working(study)
    (table,) = (each for each in steps["conjugate-beam"] if isinstance(each, Table))
    assert table.columns[0].values == ["0 to 1.5", "1.5 to 6"]
    assert sum(isinstance(each, Math) for each in steps["bending-moment-piece"]) == 1


def test_a_labelled_peak_is_exact():
    """wL²/9√3 at L/√3, which no even spacing meets."""
    study = PROPPED.with_values(
        {"supports": ends("pin", "pin", 6), "loads": [spread(0, 6, 0, 9e3)]}
    )
    (drawing,) = (each for each in working(study)["conjugate-beam"] if isinstance(each, Drawing))
    assert f">{36 / 3**0.5:.5g} kN·m<" in drawing.svg


def test_a_symbol_is_given_with_its_sign():
    loads = [point(2, -3e4), point(6, 2e4)]
    study = PROPPED.with_values({"supports": [at(0, "fixed")], "loads": loads})
    assert r"P = -30\ \text{kN}" in text(working(study, station=10)["closed-form-symbols"])
    redo(study, "kN-m", 10)


def test_equations_too_long_to_read_are_left_out():
    study = PROPPED.with_values({"supports": [at(x / 7, "pin") for x in range(43)]})
    blocks = working(study, redundants=[f"R{row}" for row in range(2, 43)])["force-method"]
    assert "too many terms" in text(blocks)
    assert marked(blocks, "R_{22}") == pytest.approx(1e4 / 7, rel=1e-4)
