"""A truss's four tables, as far as they can be placed on a plane."""

import math
from collections.abc import Iterator
from itertools import count, product
from string import ascii_uppercase

from beamcore.storage.tables import Row
from beamcore.storage.work import Work
from beamcore.study import limits
from beamcore.study.truss_batch import as_tables
from beamcore.study.truss_study import TrussStudy
from beamcore.views.charts.svg import Point
from beamcore.views.editing.cells import number_in


def tabled(work: Work) -> Work:
    """A generated truss is written out once a part of it is edited."""
    assert isinstance(work.study, TrussStudy)
    return work if work.study.generator is None else Work(as_tables(work.study), work.pending)


def point_of(joint: Row) -> Point | None:
    x, y = number_in(joint, "x"), number_in(joint, "y")
    return None if x is None or y is None or max(abs(x), abs(y)) > limits.LONGEST else (x, y)


class Plan:
    def __init__(self, work: Work) -> None:
        self.work = work = tabled(work)
        self.tables = {name: work.rows(name) for name in ("joints", "bars", "supports", "loads")}
        self.joints, self.bars, self.supports, self.loads = self.tables.values()
        self.points: dict[str, Point] = {}  # by name
        for joint in self.joints:
            if "id" in joint and (point := point_of(joint)):
                self.points.setdefault(str(joint["id"]), point)

    def ends(self, bar: Row) -> tuple[Point, Point] | None:
        start, end = (self.points.get(str(bar.get(key, ""))) for key in ("start", "end"))
        return (start, end) if start and end else None

    def place(self, row: Row) -> Point | None:
        """Of a support or a load."""
        return self.points.get(str(row.get("joint", "")))

    def nearest(self, point: Point) -> str | None:
        return min(self.points, key=lambda name: math.dist(self.points[name], point), default=None)

    def new_name(self) -> str:
        """A, B, C and on; or the next number, where the joints are numbered."""
        taken = {str(joint.get("id")) for joint in self.joints}
        is_numbered = taken and all(name.isdigit() for name in taken)
        names = map(str, count(1)) if is_numbered else _letters()
        return next(name for name in names if name not in taken)

    def saved(self) -> Work:
        return self.work.with_rows(self.tables)


def _letters() -> Iterator[str]:
    for length in count(1):
        yield from map("".join, product(ascii_uppercase, repeat=length))
