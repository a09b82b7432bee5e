"""A truss on its grid, with something to take hold of on each of its parts."""

from collections.abc import Iterator

from beamcore import units
from beamcore.mechanics.refusals import Cause, TrussMechanism
from beamcore.storage.starters import typical
from beamcore.storage.work import Work
from beamcore.study.inputs import find_input
from beamcore.study.paths import value_at
from beamcore.views.charts.svg import Point, trace
from beamcore.views.editing.board import (
    WHOLE,
    Board,
    Data,
    Findings,
    axis,
    box,
    round_step,
    row_boxes,
)
from beamcore.views.editing.cells import number_in, place_of
from beamcore.views.editing.problems import Problem
from beamcore.views.editing.truss.picture import ARROW, TrussPicture, force_of
from beamcore.views.editing.truss.plan import Plan, point_of
from beamcore.views.editing.window import HEIGHT, WIDTH, Window
from beamcore.views.typed import number_text

_GENERATOR = {
    "span": "Span",
    "depth": "Depth",
    "panels": "Panels",
    "load": "Load",
    "A": "Area",
    "E": "E",
}
_INSET = 10  # pixels of the grid's edge on which no joint can be put


class TrussBoard:
    def __init__(self, work: Work, window: Window, findings: Findings) -> None:
        frame = findings.frame
        self._plan, self._window, self._system = Plan(work), window, work.study.units
        self._picture = picture = TrussPicture(self._plan, window)
        if frame.solved:
            picture.reactions(frame.solved.solution.reactions[0])
            truss = frame.solved.solution.truss
            picture.probe(truss.joint_ids[int(truss.probed[0])])
        else:
            picture.marks([*self._moving(findings.cause), *self._faulty(findings.problems)])
        origin = window.px((0, 0))
        plane = {
            way: each | {"origin": at}
            for (way, each), at in zip(self._axes((0, 0)).items(), origin, strict=True)
        }
        self.board = Board(picture.svg(), plane | {"points": list(self._plan.points.values())})
        self._forms(work)
        self._targets()

    def _axes(self, at: Point, cells: str = "") -> dict[str, Data]:
        """Across and up. Their cells are `cells` with x or y after it."""
        window, inset = self._window, _INSET / self._window.scale
        sides = ("x", 1, window.left, WIDTH), ("y", -1, window.bottom, HEIGHT)
        return {
            way: axis(
                value,
                sense / window.scale,
                window.step,
                [cells + way] if cells else [],
                low=low + inset,
                high=low + size / window.scale - inset,
                isGrid=True,
            )
            for value, (way, sense, low, size) in zip(at, sides, strict=True)
        }

    def _forms(self, work: Work) -> None:
        plan, board, system = self._plan, self.board, self._system
        for name, rows in plan.tables.items():
            table = plan.work.table(name)
            for index, row in enumerate(rows):
                usual = ["fx", "case"] + ["angle_deg"] * (row.get("type") == "roller")
                boxes = row_boxes(table, row, system, usual)
                for each in boxes:
                    each["isFolded"] |= each["key"] in ("start", "end", "joint", "alpha")
                    if each["key"] == "fy":
                        each |= {"key": "down", "label": "Force down", "isFolded": False}
                        down = -(number_in(row, "fy") or 0) or None
                        board.texts[f"loads.{index}.down"] = number_text(down, units.FORCE, system)
                board.row(table, index, row, system, boxes)
        grid = box("grid", "Grid", units.LENGTH.unit(system).label, do="look", needsBoard=True)
        board.texts["grid"] = number_text(self._window.step, units.LENGTH, system)
        last = [*self._weight_boxes(work), grid]
        if getattr(work.study, "generator", None):
            board.part(WHOLE, "", [*self._generator_boxes(work), *last])
        else:
            board.part(WHOLE, "All bars" * bool(plan.bars), [*self._boxes_of_every_bar(), *last])

    def _weight_boxes(self, work: Work) -> Iterator[Data]:
        weight, texts = value_at(work.study, "self_weight"), self.board.texts
        unit = units.DENSITY.unit(self._system).label
        yield box(
            "self_weight.density", "Self-weight: density", unit, is_folded=not weight, blank="none"
        )
        if weight:
            texts["self_weight.density"] = number_text(weight.density, units.DENSITY, self._system)
            texts["self_weight.case"] = weight.case or ""
            yield box("self_weight.case", "Its case")

    def _generator_boxes(self, work: Work) -> Iterator[Data]:
        for name, label in _GENERATOR.items():
            chosen = find_input(work.study, f"generator.{name}")
            dimension = chosen.measure.dimension
            self.board.texts[chosen.path] = number_text(chosen.value, dimension, self._system)
            yield box(chosen.path, label, dimension.unit(self._system).label)

    def _boxes_of_every_bar(self) -> Iterator[Data]:
        """Empty where the bars differ."""
        table, texts = self._plan.work.table("bars"), self.board.texts
        for each in row_boxes(table, {}, self._system):
            own = {
                texts.get(f"bars.{row}.{each['key']}", "") for row in range(len(self._plan.bars))
            }
            if own and each["unit"]:
                path, is_mixed = f"bars.*.{each['key']}", len(own) > 1
                texts[path] = "" if is_mixed else own.pop()
                yield each | {"key": path, "blank": "mixed" * is_mixed}

    def _targets(self) -> None:
        plan, board, px = self._plan, self.board, self._window.px
        for row, bar in enumerate(plan.bars):
            if ends := plan.ends(bar):
                board.target(f"bars.{row}", trace(map(px, ends)))
        for row, support in enumerate(plan.supports):
            if at := plan.place(support):
                (x, y), part = px(at), f"supports.{row}"
                board.target(
                    part, trace([(x, y + 14), (x, y + 16)]), **self._axes(at, f"{part}.near_")
                )
        for row, joint, tip in self._picture.arrows():
            part, force = f"loads.{row}", force_of(plan.loads[row])
            at = plan.points[str(plan.loads[row]["joint"])]
            board.target(part, trace([joint, tip]), **self._axes(at, f"{part}.near_"))
            size = abs(force) or typical(units.FORCE, self._system)
            step = round_step(size / 4, units.FORCE, self._system)
            across = axis(force.real, size / ARROW, step, [f"{part}.fx"])
            up = axis(force.imag, -size / ARROW, step, [f"{part}.fy"])
            board.grip(part, "size", tip, x=across, y=up)
        for row, each in enumerate(plan.joints):
            if at := point_of(each):
                (x, y), part = px(at), f"joints.{row}"
                board.target(part, trace([(x, y), (x, y + 0.1)]), **self._axes(at, f"{part}."))

    def _moving(self, cause: Cause | None) -> list[tuple[Point, str]]:
        names = cause.moving if isinstance(cause, TrussMechanism) else ()
        return [(self._plan.points[name], f"joint {name} can still move") for name in names]

    def _faulty(self, problems: list[Problem]) -> Iterator[tuple[Point, str]]:
        plan = self._plan
        for problem in problems:
            place = place_of(problem.path)
            if place and place.table in plan.tables:
                row = plan.tables[place.table][place.row]
                ends = plan.ends(row)
                middle = ends and ((ends[0][0] + ends[1][0]) / 2, (ends[0][1] + ends[1][1]) / 2)
                named = (plan.points.get(str(row.get(key))) for key in ("joint", "start", "end"))
                if at := middle or point_of(row) or next(filter(None, named), None):
                    yield at, problem.finding
