"""A page's state, driven by the moves that a browser would send."""

from itertools import count

from beamcore.dashboard.state import PageState
from beamcore.storage.kinds import STORAGE
from beamcore.storage.work import Work
from beamcore.views.editing.edits import Edit
from beamcore.views.editing.kinds import problems_of
from beamcore.views.editing.shown import Shown
from beamcore.views.sliders import Move
from beamcore.views.solving import cached_solution

_serials = count(1)


def starter(kind, label, system="kN-m"):
    study, tables = STORAGE[kind].starters[label](system)
    return Work(study).with_rows(tables)


class Page(PageState):
    def __init__(self, work):
        work = work if isinstance(work, Work) else Work(work)
        super().__init__(work.study.kind)
        self.open(work)

    def do(self, do, **more):
        self.take([Edit(serial=next(_serials), do=do, **more)])
        return self.editing.outcome

    def type(self, values):
        return self.do("set", values=values)

    def fill(self, values):
        return self.do("set", values=values, in_table=True)

    def add(self, tool, *at):
        return self.do("add", tool=tool, at=at)

    def delete(self, *parts, in_table=False):
        return self.do("delete", parts=parts, in_table=in_table)

    def move(self, path, value):
        given = {"text" if isinstance(value, str) else "value": value}
        self.take([Move(serial=next(_serials), path=path, **given)])

    @property
    def problems(self):
        return {each.path: each.sentence for each in problems_of(self.work)}

    @property
    def shown(self):
        return Shown(self.editing, cached_solution)
