"""What happens to the rest of a member when its segments change."""

from contextlib import suppress
from itertools import accumulate

import numpy as np

from beamcore.common.errors import StudyError
from beamcore.storage.tables import Row
from beamcore.storage.work import Work
from beamcore.study import limits
from beamcore.units import tidy
from beamcore.views.editing.cells import number_in


def sound_lengths(segments: list[Row]) -> list[float] | None:
    found = [number_in(row, "length") or 0.0 for row in segments]
    is_sound = found and all(limits.SHORTEST <= each <= limits.LONGEST for each in found)
    return found if is_sound else None


def lengths_of(work: Work) -> list[float]:
    """While a length is missing, the last ones that were whole."""
    return sound_lengths(work.rows("segments")) or list(work.study.lengths().values())


def edges_of(lengths: list[float]) -> list[float]:
    return [0.0, *map(tidy, accumulate(lengths))]


def with_segments(work: Work, segments: list[Row], *, carries: bool) -> Work:
    """If it `carries`, each position keeps its fraction of its segment.

    Otherwise the structure stays put, and only the points at which it is read follow the span.
    """
    old, new = lengths_of(work), sound_lengths(segments)
    if new is None or new == old:
        return work.with_rows({"segments": segments})
    carries = carries and len(old) == len(new)
    before, after = (edges_of(each if carries else [sum(each)]) for each in (old, new))
    tables = {"segments": segments}
    for name, table in work.tables.items():
        keys = [each.key for each in table.fields if each.is_position]
        if keys:
            tables[name] = work.rows(name)
        for row in tables.get(name, ()) if carries or name == "stations" else ():
            for key in keys:
                x = number_in(row, key)
                if x is not None and 0 <= x <= before[-1] * (1 + limits.SAME_POSITION):
                    row[key] = tidy(float(np.interp(x, before, after)))
    study = work.study
    with suppress(StudyError):  # for what is in no table: a meeting point, a sweep's range
        paths = study.lengths()
        is_alike = carries and len(paths) == len(new)
        lengths = dict(zip(paths, new, strict=True)) if is_alike else {"span": sum(new)}
        study = study.with_values(lengths)
    return Work(study, work.pending).with_rows(tables)
