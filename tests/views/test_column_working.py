"""The working gives the grid's own answers, however far apart the stiffnesses lie."""

import numpy as np
import pytest

import beamcore
from beamcore.explore.solve import analyse
from beamcore.export.contents import Contents
from beamcore.units import SMALL_LENGTH, SYSTEMS
from beamcore.views.blocks import Math, Prose, Step, Table
from beamcore.views.column.working.steps import column_steps
from beamcore.views.kinds import VIEWS, solved_study
from beamcore.views.typeset import amount, number
from tests.arithmetic import check_working
from tests.printed import amounts, deflections
from tests.studies import at, close, ends, member, point, random_member, segment, spread

FINDS = {"newton": "critical_load", "gauss": "first_order.deflection", "loaded-gauss": "deflection"}
EXTREMES = {
    "stiff brace": {"supports": [*ends("pin", "pin"), at(0.5, "spring", k=1e16)]},
    "stiff end": {"supports": [at(0, "pin"), at(1, "spring", k=1e16)]},
    "soft end": {"supports": [at(0, "pin"), at(1, "spring", k=1e-16)]},
    "soft and off centre": {"supports": [at(0.5, "guided"), at(2 / 3, "spring", k=1e-14)]},
    "rigid half": {
        "supports": ends("fixed", "fixed"),
        "segments": [segment(0.5, E=5e13), segment(0.5)],
    },
    "six equal bays": {"supports": [at(x / 6, "fixed") for x in range(7)], "divisions": [12]},
}


def extreme_column(seed, decades):
    """Springs and segments up to so many powers of ten stiffer or softer than the rest."""
    random = np.random.default_rng(seed)

    def stiffness():
        return 10 ** random.uniform(-decades, decades)

    while True:
        count = int(random.integers(2, 13))
        places = random.permutation(count + 1) / count
        supports = []
        for x in places[: random.integers(1, 5)]:
            kind = str(random.choice(["pin", "fixed", "guided", "spring", "spring"]))
            more = {"k": stiffness()} if kind == "spring" else {}
            if kind in ("pin", "spring") and random.random() < 0.3:
                more |= {"k_rot": stiffness(), "settlement": 0.002}
            supports.append(at(x, kind, **more))
        lengths = [[1], [0.5, 0.5], [0.23, 0.4, 0.37]][random.integers(3)]
        segments = [segment(each, E=random.choice([1, stiffness()])) for each in lengths]
        hinges = [x for x in places[5:6] if 0 < x < 1 and random.random() < 0.3]
        try:
            return loaded(supports=supports, segments=segments, hinges=hinges, divisions=[count])
        except beamcore.StudyError:
            continue


def loaded(**fields):
    study = member("column", **{"loads": [point(0.3), spread(0, 1)], "divisions": [6]} | fields)
    critical = beamcore.solve(study).value("reference.critical_load")
    return study.with_values({"axial": 0.3 * critical})


def by_id(steps):
    return {step.id: list(step.write()) for step in steps if isinstance(step, Step)}


def steps_given_up(study):
    """Holds every answer that is printed to the grid's own, and counts those that are not."""
    solution, (count,) = analyse(study), study.divisions
    grid = solution.grids[count]
    steps = by_id(column_steps(solution, "SI", count))
    given_up = 0
    for name, quantity in FINDS.items():
        own, blocks = grid.value(quantity)[0], steps.get(name)
        if blocks is None:
            assert not own.any()
        elif any(isinstance(block, Prose) and block.is_warning for block in blocks):
            assert not amounts(blocks)
            given_up += 1
        elif quantity == "critical_load":
            (table,) = (block for block in blocks if isinstance(block, Table))
            per_s = solution.member.root_rigidity[0] * count**2
            assert table.columns[-1].values[-1] * per_s == pytest.approx(own, rel=1e-6, abs=0)
            assert float(amounts(blocks)[-1].split()[0]) == pytest.approx(own, rel=1e-4, abs=0)
        else:
            printed = deflections(blocks)
            found = [float(text.split()[0]) for text in printed.values()]
            close(found, own[list(printed)], 1e-4)
    return given_up


@pytest.mark.parametrize("name", EXTREMES)
def test_extreme_members_are_worked_in_full(name):
    assert steps_given_up(loaded(**EXTREMES[name])) == 0


@pytest.mark.parametrize("name", ["stiff end", "rigid half"])
def test_the_files_of_an_extreme_member_can_be_written(name):
    study = loaded(**EXTREMES[name])
    assert "newton-iterations" in Contents(study, solved_study(study)).items


@pytest.mark.parametrize("decades", [8, 16, 40])
def test_random_extremes(decades):
    with np.errstate(all="ignore"):
        assert sum(steps_given_up(extreme_column(seed, decades)) for seed in range(15)) == 0


@pytest.mark.parametrize(("name", "is_said"), [("soft end", True), ("six equal bays", False)])
def test_it_says_when_the_digits_shown_are_too_few(name, is_said):
    study = loaded(**EXTREMES[name])
    last = by_id(column_steps(analyse(study), "SI", study.divisions[0]))["loaded-gauss"]
    prose = " ".join(block.text for block in last if isinstance(block, Prose))
    assert ("too few to repeat" in prose) is is_said


def test_a_symmetric_member_is_halved():
    steps = by_id(column_steps(analyse(member("column", loads=[spread(0, 1)])), "SI", 4))
    *_, polynomial = steps["matrix"]
    assert polynomial.tex == r"p(s) = s^{2} - 4\,s + 2 = 0"
    assert deflections(steps["gauss"]).keys() == {1, 2}


def test_a_polynomial_too_large_to_write_gives_a_reason():
    springs = [at(node / 12, "spring", k=1e45) for node in range(13)]
    assert steps_given_up(loaded(supports=springs, divisions=[12])) >= 1


def random_column(seed):
    """With supports on a small grid, and by turns with weight, heat, tension or plain ends."""
    random = np.random.default_rng(seed)
    count = int(random.integers(3, 11))
    data = random_member(seed, "column", tapered=seed % 2).to_dict()
    data |= {"divisions": [count], "units": SYSTEMS[seed % 7], "hinges": []}
    for each, node in zip(data["supports"], random.permutation(count + 1), strict=False):
        each["x"] = 10 * node / count
    if seed % 4 == 0:
        data |= {"supports": ends("pin", "pin", 10), "loads": data["loads"][:2]}
    if seed % 3 == 0:
        data["loads"].append({"type": "self_weight", "value": 1.35})
    if seed % 5 == 1:
        data["member"]["alpha"] = 1e-5
        data["loads"].append(at(1.3, "temperature", x_end=8, value=25))
        for each in data["member"]["segments"]:
            if each["section"]["shape"] == "general":
                each["section"]["depth"] = 0.3
    try:
        study = beamcore.load(data | {"format": 2})
        critical = beamcore.solve(study).value(f"finite_difference.{count}.critical_load")
    except beamcore.StudyError:
        return random_column(seed + 420)
    return study.with_values({"axial": critical * random.uniform(-0.5, 0.6)})


def redone(study):
    """Each solution is checked with the given data and the node equations that lead to it."""
    choice, *steps = VIEWS["column"].working(solved_study(study))
    steps, grid = by_id(steps), analyse(study).grid(choice.chosen)
    *_, iterations, _ = steps["newton"]
    root = Math(f"s = {number(iterations.columns[-1].values[-1], 7)}")
    *given, last = steps["given"]
    given.append(Math(last.tex.partition(r", \qquad P")[0]))  # P holds for the loaded step alone
    tally = check_working([*given, *steps["stencil"], *steps["matrix"], root, *steps["newton"]])
    assert tally.checked >= 3
    assert tally.values["P_{cr}"] == pytest.approx(grid.value("critical_load")[0], rel=1e-4)
    solved = [name for name in ("gauss", "loaded-gauss") if deflections(steps.get(name, []))]
    every_node = []
    for name in solved:
        y = grid.value(FINDS[name])[0]
        unit = SMALL_LENGTH.unit(study.units)
        every_node = [Math(f"y_{{{node}}} = {amount(each, unit)}") for node, each in enumerate(y)]
        s, *rest = steps[name]
        start = steps["given"] if name == "loaded-gauss" else given
        mirrored = [each for node, each in enumerate(every_node) if node not in deflections(rest)]
        tally = check_working([*start, s, *steps["node-equations"], *rest, *mirrored])
        assert tally.checked >= len(steps["node-equations"]) + 2
        assert [each for each in tally.skipped if "y_" in each] == []
    assert check_working([*steps["newton"], *every_node, *steps["answer"]]).answers == 1
    return steps, grid


@pytest.mark.parametrize("seed", range(21))
def test_random_columns_in_every_system(seed):
    redone(random_column(seed))


@pytest.mark.parametrize(
    "name", [name for name in beamcore.examples() if beamcore.example(name).kind == "column"]
)
def test_examples(name):
    redone(beamcore.example(name))


@pytest.mark.parametrize("name", EXTREMES)
def test_extreme_members_can_be_redone(name):
    redone(loaded(**EXTREMES[name]))


def test_the_table_of_nodes_gives_the_equations_as_the_stencil_says():
    loads = [spread(0, 1), point(0.3), at(0.2, "temperature", x_end=0.7, value=9)]
    tapered = {"length": 1, "section": {"shape": "rectangle", "b": 1, "h": 2}, "taper": {"h": 0.6}}
    study = member("column", ends("fixed", "pin"), [tapered], axial=2, divisions=[8]).with_values(
        {"member.alpha": 0.01, "loads": [*loads, {"type": "self_weight", "value": 0.1}]}
    )
    steps, grid = redone(study)
    (table,) = (each for each in steps["stencil"] if isinstance(each, Table))
    at_nodes = {column.label: np.array(column.values) for column in table.columns}
    bends = np.diff(grid.value("deflection")[0], 2) * 8**2
    moments = -at_nodes["EI"][1:-1] * (bends + at_nodes["κ"][1:-1])
    close(-np.diff(moments, 2) * 8 + 2 * bends[1:-1] / 8, at_nodes["F"][2:-2], 1e-8)


@pytest.mark.parametrize(
    ("divisions", "view", "worked", "is_own"),
    [
        ([4], {}, 4, True),
        ([4, 8, 40], {"grid": 8}, 8, True),
        ([40], {}, 6, False),
        ([4], {"grid": 3}, 3, False),
    ],
)
def test_the_grid_is_the_studys_own_or_is_said_not_to_be(divisions, view, worked, is_own):
    study = member("column", loads=[spread(0, 1)], divisions=divisions, view=view)
    choice, given, *_ = VIEWS["column"].working(solved_study(study))
    assert choice.chosen == worked
    assert f"grid of {worked} divisions" in given.title
    said = " ".join(each.text for each in given.write() if isinstance(each, Prose))
    assert ("the study's grid" in said, "not in the results" in said) == (is_own, not is_own)
