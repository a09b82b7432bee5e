import pytest

import beamcore
from beamcore.storage.kinds import STORAGE


def numbers(tree, path=()):
    for key, value in tree.items() if isinstance(tree, dict) else enumerate(tree):
        if isinstance(value, dict | list):
            yield from numbers(value, (*path, str(key)))
        elif isinstance(value, int | float):
            yield ".".join((*path, str(key))), value


@pytest.mark.parametrize(
    "name", [*(each.opening_example for each in STORAGE.values()), "braced-panel", "free-free-bar"]
)
def test_every_number_of_a_result_can_be_read_by_its_path(name):
    result = beamcore.solve(beamcore.example(name))
    whole = dict(numbers(result.to_dict()))
    assert {path: result.value(path) for path in whole} == whole
