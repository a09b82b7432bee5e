"""Every layer has a whole record for every kind of study."""

import dataclasses
import inspect
from pathlib import Path

import pytest

import beamcore
from beamcore.dashboard.kinds import PAGES
from beamcore.explore.kinds import EXPLORATION
from beamcore.mechanics.kinds import MECHANICS
from beamcore.storage.kinds import STORAGE
from beamcore.study.kinds import KINDS
from beamcore.views.kinds import VIEWS, solved_study
from beamcore.views.sliders import Sliding
from beamcore.views.tabs import panes_of, tabs_of
from beamcore.wording.kinds import WORDING

LAYERS = [KINDS, STORAGE, MECHANICS, WORDING, EXPLORATION, VIEWS, PAGES]


def test_every_layer_has_every_kind():
    assert [set(layer) for layer in LAYERS] == [set(KINDS)] * len(LAYERS)


@pytest.mark.parametrize("kind", KINDS)
def test_no_record_leaves_anything_to_a_default(kind):
    for record in (*(layer[kind] for layer in LAYERS), VIEWS[kind].solved):
        if inspect.isclass(record):
            assert not inspect.isabstract(record)
        else:
            assert all(each.default is dataclasses.MISSING for each in dataclasses.fields(record))
    assert (Path(__file__).parents[1] / "pages" / f"{kind}.py").exists()


@pytest.mark.parametrize("kind", KINDS)
def test_a_kinds_views_fit_its_opening_example(kind):
    study, views = beamcore.example(STORAGE[kind].opening_example), VIEWS[kind]
    solved = solved_study(study)
    assert all((solved.heading, solved.summary, solved.assumptions))
    assert beamcore.solve(study).value(solved.main_output)
    assert [each.input.path for each in Sliding(study, study).sliders()] == views.sliders(study)
    assert views.emblem(solved.solution).startswith("<svg")
    assert len(tabs_of(kind)) == 6
    assert next(iter(panes_of(kind).values())).is_live
    assert ("Convergence" in panes_of(kind)) == (solved.headline_measure is not None)
