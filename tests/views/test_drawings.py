"""What the sketches and diagrams say."""

import re

import numpy as np
import pytest

import beamcore
from beamcore.explore.solve import analyse
from beamcore.export.images import to_svg
from beamcore.mechanics.column.reactions import reactions
from beamcore.views.blocks import Figure, Table
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.lines import Series, line_chart
from beamcore.views.charts.member_layout import MemberLayout
from beamcore.views.charts.style import Style
from beamcore.views.domains import Domain, held
from beamcore.views.flatten import flattened
from beamcore.views.kinds import solved_study
from beamcore.views.solved import SKETCH_WIDTH
from tests.panes import tab_blocks
from tests.studies import at, close, ends, member, point, random_member, solved, spread

PROPPED = member("beam", ends("fixed", "pin"), loads=[spread(0, 1, 8)])


def blocks(study, pane, kind):
    return [
        each for each in flattened(tab_blocks(solved_study(study), pane)) if isinstance(each, kind)
    ]


def test_the_sketch_shows_the_reactions():
    sketch = solved_study(PROPPED).sketch().svg
    assert ">5 N, 1 N·m<" in sketch
    assert ">3 N<" in sketch
    assert ">↑ 27.5 kN<" in solved_study(beamcore.example("braced-panel")).sketch().svg


def test_diagrams_label_exact_peaks_and_zero_crossings():
    (figure,) = blocks(PROPPED, "Diagrams", Figure)
    labels = {
        name: [*filter(None, figure.data[name])] for name in ("peak0", "root0", "peak1", "root1")
    }
    assert labels == {
        "peak0": ["5", "−3"],
        "root0": ["0.625"],
        "peak1": ["−1", "0.5625"],
        "root1": ["0.25"],
    }


@pytest.mark.parametrize("seed", range(12))
def test_without_axial_load_a_column_has_the_beams_reactions(seed):
    column = analyse(random_member(seed, "column", tapered=seed % 2))
    found = np.array(reactions(column.first_order, np.zeros(1)))[:, 0].T
    beam = solved(random_member(seed, "beam", tapered=seed % 2))["reactions"]
    close(found, [[each["force"], each["moment"]] for each in beam], 1e-8)


def test_an_axial_load_adds_to_a_flagpoles_base_moment():
    column = analyse(member("column", [at(0, "fixed")], loads=[point(1)], axial=1))
    close(np.ravel(reactions(column.second_order, column.axial)), [1, -np.tan(1)])


def test_convergence_opens_on_the_headlines_own_measure():
    study = member("beam", [at(0, "pin"), at(0.8, "pin")], loads=[point(1)], step=0.2)
    euler = next(each for each in blocks(study, "Convergence", Table) if each.id == "euler-grids")
    errors = next(each.values for each in euler.columns if each.label == "True error")
    assert pytest.approx(solved_study(study).headlines()[1].value) in errors


def test_the_taper_chart_has_every_grid():
    loads, errors = blocks(beamcore.example("loaded-column"), "Taper", Figure)
    assert (
        errors.params["names"] == loads.params["names"][2:] == [f"{n} divisions" for n in (2, 4, 6)]
    )


def test_a_held_axis_makes_room_but_never_flattens_the_starting_curve():
    assert held(Domain(0, 10), [Domain(0, 2), Domain(0, 14)]) == Domain(0, 14)
    assert held(Domain(0, 10), [Domain(0, 400)]) == Domain(0, 25)
    assert held(Domain(-3, 1, False), [Domain(-12, 2, False)]) == Domain(-12, 2, False)


def test_a_node_on_a_falling_diagram_is_no_peak():
    (figure,) = blocks(beamcore.example("triangular-load"), "Diagrams", Figure)
    assert [*filter(None, figure.data["peak0"])] == ["3.5", "−4"]


@pytest.mark.parametrize("widths", [[2], [2, 1, 4]])
def test_each_line_and_its_sign_in_the_legend_have_their_own_width(widths):
    series = [Series(str(each), Style("red", width=each), [0, 1], [0, each]) for each in widths]
    svg = to_svg(line_chart("lines", "Lines", series, Scale("x"), Scale("y")))
    assert re.findall(r'stroke="red" stroke-width="([^"]*)"', svg) == list(map(str, widths)) * 2


def test_a_covered_loads_label_lies_inside_it_and_clear_of_the_arrows():
    study = beamcore.example("floor-beam")
    svg = solved_study(study).sketch().svg
    x, y = map(float, re.search(r'<text x="(\S+)" y="(\S+)"[^>]*>[^<]*dead<', svg).groups())
    dead = MemberLayout(study, SKETCH_WIDTH).stack.bands[0]
    assert dead.over[0] < y < dead.under[0]
    shafts = re.findall(r'd="M([\d.]+) (-[\d.]+)L?\s*\1 (-[\d.]+)"', svg)
    tips = [float(tip) for at, _, tip in shafts if abs(float(at) - x) < 60]
    assert tips
    assert max(tips) < y - 6
