import pytest

import beamcore
from tests.verification import GROUPS, cases, comparisons

CASES = [case for group in GROUPS for case in cases(group)]


@pytest.mark.parametrize("case", CASES, ids=[case["id"] for case in CASES])
def test_case(case):
    if "refuse" in case:
        with pytest.raises(beamcore.StudyError, match=case["refuse"]):
            beamcore.solve(beamcore.load(case["study"]))
    else:
        for path, _, _, difference in comparisons(case):
            assert difference <= case["tolerance"], path
