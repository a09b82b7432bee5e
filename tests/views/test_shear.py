"""The Shear panes, and the shear term in the unit-load working."""

import numpy as np
import pytest

import beamcore
from beamcore.explore.solve import analyse
from beamcore.views.beam.working.notation import Notation
from beamcore.views.beam.working.shear_term import shear_term
from beamcore.views.blocks import Pair, Table
from beamcore.views.kinds import solved_study
from beamcore.views.tabs import panes_of


def pane(name):
    study = beamcore.example(name)
    return list(panes_of(study.kind)["Shear"].blocks(solved_study(study, analyse)))


@pytest.mark.parametrize(
    ("name", "output"),
    [
        ("deep-timber-beam", "max_deflection"),
        ("loaded-column", "critical_load"),
        ("tapered-cantilever", "omega.0"),
    ],
)
def test_the_ring_is_this_members_change(name, output):
    (block,) = pane(name)
    data = (block.left if isinstance(block, Pair) else block).data
    result = beamcore.solve(beamcore.example(name))
    change = result.value(f"timoshenko.{output}") / result.value(f"reference.{output}") - 1
    assert data["value"][data["ringed"]][0] == pytest.approx(100 * abs(change), rel=1e-5)
    assert (np.diff(data["value"][data["series"] == 0]) < 0).all()


def test_a_section_with_no_area_is_told_what_to_add():
    assert "give segment 1 an area" in pane("triangular-load")[0].text


def test_the_two_integrals_add_up_to_timoshenkos_deflection():
    solution = analyse(beamcore.example("deep-timber-beam"))
    blocks = shear_term(Notation(solution, "SI", 3))
    (table,) = (block for block in blocks if isinstance(block, Table))
    total = sum(np.sum(column.values) for column in table.columns[-2:])
    deflection = solution.at_stations("timoshenko", "deflection")[0, 3]
    assert total == pytest.approx(deflection * solution.member.root_rigidity[0], rel=1e-12)
