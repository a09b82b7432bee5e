"""Warnings for a sweep. They cost a full solve each, so only the ends of its ranges are asked."""

import re
import time
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, product

from beamcore.analyses import analyse
from beamcore.explore.sweep import SweepRun
from beamcore.model.errors import StudyError, listed
from beamcore.model.study import Study
from beamcore.model.units import System
from beamcore.solution import guarded

_MOST_CORNERS = 16
_SECONDS = 2


def corner_warnings(study: Study, run: SweepRun, system: System) -> Iterator[str]:
    """Each kind of warning once, with the case in which it was met."""
    ends = [dict.fromkeys([values.max(), values.min()]) for values in run.values]
    seen: set[str] = set()
    deadline = time.monotonic() + _SECONDS
    for corner in islice(product(*ends), _MOST_CORNERS):
        if time.monotonic() > deadline:
            yield "Not every end of the ranges was checked for warnings: the study is too large."
            return
        case = list(zip(run.inputs, corner, strict=True))
        found = []
        with suppress(StudyError), guarded():  # a refused case already has its gap and reason
            changed = study.with_values({each.path: value for each, value in case})
            found = analyse(changed).warnings(system)
        where = listed(
            f"{each.label} = {each.measure.dimension.text(value, system)}" for each, value in case
        )
        for warning in found:
            if (kind := re.sub(r"[-0-9.e]+", "", warning)[:30]) not in seen:
                seen.add(kind)
                yield f"At {where}: {warning}"
