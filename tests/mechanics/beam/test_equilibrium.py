import pytest

import beamcore
from beamcore.explore.solve import analyse
from beamcore.mechanics.beam.equilibrium import imbalance
from beamcore.mechanics.beam.integration import Integration
from beamcore.mechanics.member.pieces import Pieces
from tests.studies import at, couple, ends, member, point, random_member, segment, spread

LOADED = member(
    "beam",
    ends("fixed", "pin"),
    loads=[spread(0.9, 0.1, 1, 3), point(0.4), couple(0.7)],
    stations=[0.25, 0.5],
)


@pytest.mark.parametrize("seed", range(20))
def test_a_sound_beam_is_in_equilibrium(seed):
    solution = analyse(random_member(seed, tapered=seed % 2))
    assert imbalance(solution.analytic.reference.diagram) < 1e-12


@pytest.mark.parametrize(
    ("name", "spoil"),
    [
        ("line_loads", lambda terms: (terms[0] * 1.0001, terms[1])),
        ("line_loads", lambda terms: (terms[0], terms[1] / 2)),
        ("point_loads", lambda terms: terms * [1.0001, 1]),
        ("point_loads", lambda terms: terms * [1, -1]),
        # A couple in the wrong place leaves the totals right.
        ("point_loads", lambda terms: terms * [1, 0] + terms[:, ::-1] * [0, 1]),
    ],
)
def test_a_wrong_load_term_is_caught(monkeypatch, name, spoil):
    assert beamcore.solve(LOADED).warnings == []
    right = vars(Pieces)[name]._compute
    monkeypatch.setattr(Pieces, name, property(lambda pieces: spoil(right(pieces))))
    (warning,) = beamcore.solve(LOADED).warnings
    assert "not in equilibrium" in warning


def test_a_wrong_method_is_not_blamed_on_rounding(monkeypatch):
    right = Integration.bend
    monkeypatch.setattr(Integration, "bend", lambda *at: [y * (1 + 1e-6) for y in right(*at)])
    (warning,) = beamcore.solve(LOADED).warnings
    assert "more than rounding can explain" in warning


def test_rounding_is_blamed_where_it_is_magnified():
    supports = [at(0, "fixed"), at(0.5, "pin"), at(1, "pin")]
    segments = [segment(0.25, 1e-11), segment(0.75)]
    study = member("beam", supports, segments, loads=[spread(0.3, 1)], stations=[0.4, 0.8])
    study = study.with_values({"hinges": [0.5 - 1e-10]})
    (warning,) = beamcore.solve(study).warnings
    assert warning.startswith("Rounding costs digits")
