import pytest

import beamcore
from tests.studies import at, ends, member, segment, solved

MODELS = ("tapered", "stepped", "lumped")


def masses(study):
    result = solved(study)
    parts = [result["reference"], *(result["methods"][model] for model in MODELS)]
    return [part["effective_mass"] for part in parts]


def clamped_spans(count, **fields):
    supports = [at(100 * x, "fixed") for x in range(count + 1)]
    return member("modes", supports, [segment(100 * count)], elements=6 * count, **fields)


@pytest.mark.parametrize(("spans", "modes"), [(2, 1), (2, 2), (2, 5), (3, 2), (7, 1), (7, 8)])
def test_the_first_of_a_group_has_its_whole_effective_mass(spans, modes):
    alone = masses(clamped_spans(1, modes=3))
    for found, single in zip(masses(clamped_spans(spans, modes=modes)), alone, strict=True):
        wanted = [0 if mode % spans else single[mode // spans] for mode in range(modes)]
        assert found == pytest.approx(wanted, abs=1e-7)


def test_the_first_shape_is_the_one_that_shaking_excites_and_a_warning_says_so():
    result = solved(clamped_spans(2, modes=1))
    shape = result["methods"]["tapered"]["shapes"][0]["deflection"]
    assert shape == pytest.approx(shape[::-1], abs=1e-9)
    (warning,) = result["warnings"]
    assert warning.startswith("Modes 1 and 2 share one frequency.")


def test_a_sweep_through_a_repeat_equals_single_solves():
    supports = [*ends("pin", "pin", 200), at(100, "fixed")]
    study = member("modes", supports, [segment(200)], modes=1)
    places, path = [99, 100, 101], "reference.effective_mass.0"
    with pytest.warns(UserWarning, match="share one frequency"):
        table = beamcore.sweep(study, {"supports.2.x": places}, [path])
    wanted = [beamcore.solve(study.with_values({"supports.2.x": x})).value(path) for x in places]
    assert table[path].tolist() == pytest.approx(wanted)
    assert list(table.attrs["warnings"].values()) == [[1]]
