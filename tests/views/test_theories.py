"""Timoshenko's results are drawn beside the first reference's, where they mean something."""

import numpy as np
import pytest

import beamcore
from beamcore.explore.solve import analyse
from beamcore.views.frames import frame_of


def frame(name, values):
    return frame_of(beamcore.example(name).with_values(values), analyse)


def test_the_diagrams_carry_the_deflection_with_shear():
    (figure,) = frame("uniform-load", {"view.tab": "Diagrams"}).pictures
    result = beamcore.solve(beamcore.example("uniform-load"))
    ratio = result.value("timoshenko.max_deflection") / result.value("reference.max_deflection")
    assert ratio > 1.001
    assert figure.data["sheared3"].max() / figure.data["y3"].max() == pytest.approx(ratio)
    assert figure.data["sheared1"] == pytest.approx(figure.data["y1"])  # it is determinate


def test_a_beam_in_multiples_of_ei_has_no_second_curve():
    (figure,) = frame("triangular-load", {"view.tab": "Diagrams"}).pictures
    assert "sheared3" not in figure.data


def test_a_uniform_pinned_column_buckles_into_the_same_sine_with_shear():
    figure = frame("loaded-column", {"view.tab": "Buckling", "taper": 1}).pictures[1]
    series = figure.params["names"].index("With shear")
    x, shape = (figure.data[name][figure.data["series"] == series] for name in ("x", "value"))
    assert shape == pytest.approx(np.sin(np.pi * x / x[-1]), abs=1e-3)


@pytest.mark.parametrize(
    ("name", "times_ei", "is_explained"),
    [
        ("triangular-load", False, True),
        ("triangular-load", True, False),
        ("uniform-load", False, False),
    ],
)
def test_a_deflection_with_no_material_says_why_it_is_absurd(name, times_ei, is_explained):
    assert ("E is 1 here" in frame(name, {"view.times_EI": times_ei}).notes) == is_explained
