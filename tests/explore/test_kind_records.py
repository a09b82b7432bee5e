"""Every kind of study has a whole record in the mechanics, the wording and explore."""

import inspect

import pytest

import beamcore
from beamcore.explore.kinds import EXPLORATION, NoGrid
from beamcore.explore.solve import analyse
from beamcore.mechanics.kinds import MECHANICS
from beamcore.mechanics.truss.mechanism import MechanismError
from beamcore.wording.kinds import WORDING
from beamcore.wording.labels import METHOD_NAMES, label_of
from tests.studies import at, member, random_truss

EXAMPLES = {study.kind: study for study in map(beamcore.example, beamcore.examples())}


def test_the_layers_know_the_same_kinds():
    assert MECHANICS.keys() == WORDING.keys() == EXPLORATION.keys() == EXAMPLES.keys()


@pytest.mark.parametrize("kind", MECHANICS)
def test_every_output_has_its_own_label_and_declared_methods(kind):
    solution = analyse(EXAMPLES[kind])
    methods = {method.name for method in solution.methods}
    assert methods <= METHOD_NAMES.keys()
    assert {name for output in solution.outputs for name in output.needs} == methods
    labels = [label_of(entry, "SI") for output in solution.outputs for entry in output.entries()]
    assert len(set(labels)) == len(labels)


@pytest.mark.parametrize("kind", EXPLORATION)
def test_a_kind_is_refined_or_says_why_not(kind):
    refined = EXPLORATION[kind].refinement
    if isinstance(refined, NoGrid):
        with pytest.raises(beamcore.StudyError, match=refined.reason):
            beamcore.converge(EXAMPLES[kind], "anything")
        return
    solution = analyse(EXAMPLES[kind])
    assert not inspect.isabstract(refined)
    assert set(refined.quantities) <= {output.quantity for output in solution.outputs}
    assert set(refined.theoretical_orders) <= {method.name for method in solution.methods}


def test_a_refusal_is_worded_in_a_solve_and_in_a_sweep():
    study = member("beam", [at(0, "pin")])
    sentence = (
        "supports: the member is a mechanism: the part from 0 m to 1 m can move without bending. "
        "Add a support there."
    )
    with pytest.raises(beamcore.StudyError) as refusal:
        beamcore.solve(study)
    assert str(refusal.value) == sentence
    table = beamcore.sweep(study, {"member.E": [1, 2]}, ["reference.max_moment"])
    assert table["problem"].tolist() == [sentence, sentence]


def test_a_truss_mechanism_carries_its_motion():
    data = random_truss(1, redundant=0).to_dict()
    del data["bars"][2]
    with pytest.raises(MechanismError, match="It is 1 short") as refusal:
        analyse(beamcore.load(data))
    assert refusal.value.motion.shape == (len(data["joints"]), 2)
