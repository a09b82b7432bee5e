import beamcore
from beamcore.explore.corners import corner_warnings
from beamcore.explore.sweep import SweepRun


def warnings(inputs):
    study = beamcore.example("uniform-load")
    return list(corner_warnings(study, SweepRun(study, inputs, ["reference.max_slope"]), "SI"))


def test_a_sweep_that_leaves_the_theory_says_where_and_only_once():
    (warning,) = warnings({"span": [6, 60, 30], "step": [0.5, 1]})
    assert warning.startswith("At Span = 60 m and Step size = 1 m: The slope reaches 6.8 rad")


def test_a_sound_or_refused_corner_gives_no_warning():
    assert warnings({"span": [-1, 6]}) == []
