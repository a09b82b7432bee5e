"""What an unfinished truss lacks, beyond the faults of single cells."""

import math
from collections import Counter
from collections.abc import Iterator

from beamcore.common.errors import quoted
from beamcore.storage.tables import bar_name
from beamcore.storage.work import Work
from beamcore.study import limits
from beamcore.views.editing.problems import Problem
from beamcore.views.editing.truss.plan import Plan
from beamcore.wording.cells import row_name


def rule_problems(work: Work) -> Iterator[Problem]:
    plan = Plan(work)
    if not plan.joints and not plan.bars:
        yield Problem("", "The truss has no bars yet. Drag across the grid to draw one.")
    yield from _repeats(plan)
    known = {joint.get("id") for joint in plan.joints}
    for table, keys in (
        ("bars", ("start", "end")),
        ("supports", ("joint",)),
        ("loads", ("joint",)),
    ):
        for index, row in enumerate(plan.tables[table]):
            for key in keys:
                if key in row and row[key] not in known:
                    words = f"{row_name(table, index, row)}: there is no joint {quoted(row[key])}."
                    yield Problem(f"{table}.{index}.{key}", words)
    size = math.hypot(*(max(side) - min(side) for side in zip(*plan.points.values(), strict=True)))
    for index, bar in enumerate(plan.bars):
        if (ends := plan.ends(bar)) and math.dist(*ends) <= limits.SAME_POSITION * size:
            words = f"{row_name('bars', index, bar)} has no length. Move one of its joints."
            yield Problem(f"bars.{index}.end", words)
    joined = {bar.get(key) for bar in plan.bars for key in ("start", "end")}
    for index, joint in enumerate(plan.joints):
        if "id" in joint and joint["id"] not in joined:
            yield Problem(f"joints.{index}.id", f"Joint {joint['id']} needs a bar.")


def _repeats(plan: Plan) -> Iterator[Problem]:
    for table, key, words in (
        ("joints", "id", "Two joints are named {}. Rename one."),
        ("bars", "id", "Two bars are named {}. Rename one, or delete it."),
        ("supports", "joint", "Joint {} has two supports. Keep one; a pin holds both ways."),
    ):
        names = [
            row.get(key) or (bar_name(row) if {"start", "end"} <= row.keys() else None)
            for row in plan.tables[table]
        ]
        uses = Counter(filter(None, names))
        for index, name in enumerate(names):
            if name and uses[name] > 1:
                yield Problem(f"{table}.{index}.{key}", words.format(name))
