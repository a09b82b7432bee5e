"""The force method and moment distribution find the reference's reactions and moments."""

from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

from beamcore.explore.solve import analyse
from beamcore.mechanics.beam.force_method import ForceMethod
from beamcore.mechanics.beam.moment_distribution import MomentDistribution, Obstacle, obstacle
from beamcore.mechanics.beam.releases import completed, possible_releases, released
from tests.studies import at, close, ends, member, random_beam, segment, spread


def reference_reactions(beam, unknowns):
    found = beam.reference.diagram.reactions[0]
    return [found[each.support, int(each.of_slope)] for each in unknowns]


@pytest.mark.parametrize("seed", range(24))
def test_every_sound_choice_of_redundants_gives_the_reactions(seed):
    solution = analyse(random_beam(seed, tapered=seed % 2, continuous=seed % 3 == 0))
    restraints = solution.restraints
    for chosen in [(), *combinations(possible_releases(restraints), 2)]:
        if not released(restraints, chosen).stand_ins:
            releases = completed(restraints, chosen)
            assert set(chosen) <= set(releases)
            method = ForceMethod(restraints, releases)
            close(method.reactions, reference_reactions(solution.analytic, method.unknowns), 1e-8)


@pytest.mark.parametrize("seed", range(6))
def test_in_fractions_the_force_method_is_exact(seed):
    beam = analyse(random_beam(seed, continuous=seed % 2)).exact
    method = ForceMethod(beam.restraints, completed(beam.restraints))
    assert list(method.reactions) == reference_reactions(beam, method.unknowns)


def test_two_hundred_supports_lose_no_digits_that_are_shown():
    supports = [at(x, "pin") for x in range(200)]
    solution = analyse(member("beam", supports, [segment(199)], loads=[spread(0, 199)]))
    method = ForceMethod(solution.restraints, completed(solution.restraints))
    close(method.reactions, reference_reactions(solution.analytic, method.unknowns), 1e-7)


@pytest.mark.parametrize("seed", range(16))
def test_distribution_converges_to_the_moments(seed):
    solution = analyse(random_beam(seed, tapered=seed % 2, continuous=True))
    method, diagram = MomentDistribution(solution.restraints), solution.analytic.reference.diagram
    close(method.end_moments(50), method.exact_end_moments(diagram), 1e-8)
    middles = solution.pieces.every, solution.pieces.lengths / 2
    close(method.moment(50, *middles), diagram.moment(*middles), 1e-8)


def test_three_equal_spans_lose_a_share_of_two_sevenths_each_cycle():
    supports = [at(x, "pin") for x in range(4)]
    beam = analyse(member("beam", supports, [segment(3)], loads=[spread(0, 3)])).exact
    method = MomentDistribution(beam.restraints)
    assert method.factors[1].tolist() == [Fraction(3, 7), Fraction(4, 7)]
    errors = [method.end_moments(count)[1, 0] - Fraction(1, 10) for count in (1, 2, 3)]
    assert errors[1] / errors[0] == errors[2] / errors[1] == Fraction(2, 7)


def test_a_tapered_span_has_the_factors_of_the_closed_form():
    """With I = 1 + x, each flexibility is a polynomial in ln 2."""
    study = member("beam", ends("fixed", "fixed"), [segment(taper={"I": 2})])
    (span,) = MomentDistribution(analyse(study).restraints).spans
    aa, ab, bb = 4 * np.log(2) - 2.5, 1.5 - 2 * np.log(2), np.log(2) - 0.5
    close(span.carry_over, [ab / bb, ab / aa])
    close(span.stiffness, np.array([bb, aa]) / (aa * bb - ab**2))


@pytest.mark.parametrize(
    ("supports", "hinges", "reason"),
    [
        (ends("pin", "pin"), [], Obstacle.DETERMINATE),
        (ends("fixed", "fixed"), [0.5], Obstacle.HINGE),
        ([at(0, "fixed"), at(1, "spring", k=1)], [], Obstacle.SPRING),
        (ends("fixed", "guided"), [], Obstacle.GUIDED),
        (ends("fixed", "pin"), [], None),
    ],
)
def test_where_distribution_does_not_apply(supports, hinges, reason):
    assert obstacle(analyse(member("beam", supports, hinges=hinges)).restraints) is reason
