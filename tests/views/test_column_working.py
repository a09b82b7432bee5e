"""The working gives the grid's own answers, however far apart the stiffnesses lie."""

import numpy as np
import pytest

import beamcore
from beamcore.explore.solve import analyse
from beamcore.export.contents import Contents
from beamcore.views.blocks import Prose, Table
from beamcore.views.column.working import ColumnWorking
from beamcore.views.kinds import solved_study
from tests.printed import amounts, deflections
from tests.studies import at, close, ends, member, point, segment, spread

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


def steps_given_up(study):
    """Holds every answer that is printed to the grid's own, and counts those that are not."""
    solution, (count,) = analyse(study), study.divisions
    grid = solution.grids[count]
    steps = [list(step.write()) for step in ColumnWorking(solution, "SI", count).steps()]
    given_up = 0
    for blocks, quantity in zip(
        steps[3:], ("critical_load", "first_order.deflection", "deflection"), strict=True
    ):
        own = grid.value(quantity)[0]
        if any(isinstance(block, Prose) and block.is_warning for block in blocks):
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
    last = ColumnWorking(analyse(study), "SI", study.divisions[0]).steps()[-1]
    prose = " ".join(block.text for block in last.write() if isinstance(block, Prose))
    assert ("too few to repeat" in prose) is is_said


def test_a_symmetric_member_is_halved():
    working = ColumnWorking(analyse(member("column", loads=[spread(0, 1)])), "SI", 4)
    *_, polynomial = working.steps()[2].write()
    assert polynomial.tex == r"p(s) = s^{2} - 4\,s + 2 = 0"
    assert deflections(list(working.steps()[4].write())).keys() == {1, 2}


def test_a_polynomial_too_large_to_write_gives_a_reason():
    springs = [at(node / 12, "spring", k=1e45) for node in range(13)]
    assert steps_given_up(loaded(supports=springs, divisions=[12])) >= 1
