"""A truss on its grid, finished or not."""

import math
from collections.abc import Iterator, Sequence

from beamcore import units
from beamcore.numerics.arrays import Array
from beamcore.storage.tables import Row
from beamcore.views.charts.style import GREEN, GREY, INK, PURPLE, VERMILION
from beamcore.views.charts.svg import Canvas, Point, Spacer, trace
from beamcore.views.editing.board import mark
from beamcore.views.editing.cells import number_in
from beamcore.views.editing.truss.plan import Plan, point_of
from beamcore.views.editing.window import HEIGHT, WIDTH, Window
from beamcore.views.load_labels import factor_on, load_words, truss_weight_words

ARROW = 44  # pixels, for the largest load
_FAINT, _FAINTER = "#8b919c55", "#8b919c24"


def force_of(load: Row) -> complex:
    return complex(*(max(min(number_in(load, key) or 0, 1e50), -1e50) for key in ("fx", "fy")))


class TrussPicture:
    def __init__(self, plan: Plan, window: Window) -> None:
        self._plan, self._window, self._system = plan, window, window.system
        self._canvas, self._labels = Canvas(WIDTH, HEIGHT, "The truss on its grid"), Spacer()
        self._grid()
        for is_altered, colour in ((False, GREY), (True, PURPLE)):
            lines = (
                trace(map(window.px, ends))
                for bar in plan.bars
                if (ends := plan.ends(bar)) and is_altered == bool({"dT", "misfit"} & bar.keys())
            )
            self._canvas.path("".join(lines), colour, 3)
        for support in plan.supports:
            if (at := plan.place(support)) and support.get("type") in ("pin", "roller"):
                turn = -(number_in(support, "angle_deg") or 0) * (support["type"] == "roller")
                self._canvas.symbol(str(support["type"]), window.px(at), turn)
        self._joints()
        self._loads()
        if words := truss_weight_words(plan.work.study):
            self._canvas.text(
                (WIDTH - 4, 12), words, VERMILION, "end", cells=["self_weight.density"]
            )

    def svg(self) -> str:
        return self._canvas.svg()

    def _label(self, at: Point, words: str, colour: str, cells: Sequence[str] = ()) -> bool:
        if fits := self._labels.fits(at, words):
            self._canvas.text(at, words, colour, cells=cells)
        return fits

    def _grid(self) -> None:
        """The joints' own coordinates are labelled first, and can be typed over."""
        window, unit = self._window, units.LENGTH.unit(self._system)
        pitch = window.step * 2 ** max(math.ceil(math.log2(12 / (window.step * window.scale))), 0)
        for side, (way, low, size) in enumerate(
            (("x", window.left, WIDTH), ("y", window.bottom, HEIGHT))
        ):
            own: dict[float, list[str]] = {}
            for row, joint in enumerate(self._plan.joints):
                if point := point_of(joint):
                    own.setdefault(point[side], []).append(f"joints.{row}.{way}")
            first = math.ceil(low / pitch)
            lines = range(first, first + int(size / (pitch * window.scale)) + 1)
            across = {line: window.px((line * pitch, line * pitch))[side] for line in lines}
            rule = f"M{{:.1f}} 0V{HEIGHT}" if way == "x" else f"M0 {{:.1f}}H{WIDTH}"
            for is_even, colour in ((False, _FAINTER), (True, _FAINT)):
                chosen = (
                    at for line, at in across.items() if is_even != line % 2 and 0 <= at <= size
                )
                self._canvas.path("".join(map(rule.format, chosen)), colour, 1)
            for line in lines[-first % 4 :: 4]:
                own.setdefault(units.tidy(line * pitch), [])
            for value, cells in own.items():
                at = window.px((value, value))[side]
                if (40 if way == "x" else 8) < at < size - 22:
                    words = unit.text(value) if value == 0 else units.significant(unit.show(value))
                    place = (at, HEIGHT - 9.0) if way == "x" else (6 + 3.6 * len(words), at)
                    self._label(place, words, INK if cells else GREY, cells)

    def _joints(self) -> None:
        for row, joint in enumerate(self._plan.joints):
            if point := point_of(joint):
                (x, y), name = self._window.px(point), str(joint.get("id", "?"))[:12]
                self._canvas.dot((x, y), 4.2, hollow=True)
                at = x - 9 - 3.6 * len(name), y - 14
                if self._labels.fits(at, name):
                    self._canvas.text(at, name, bold=True, cells=[f"joints.{row}.id"])

    def arrows(self) -> Iterator[tuple[int, Point, Point]]:
        """Each load's row, joint and tip."""
        for row, load in enumerate(self._plan.loads):
            if at := self._plan.place(load):
                force, (x, y) = force_of(load), self._window.px(at)
                way = force / abs(force) if force else -1j
                yield row, (x, y), (x + ARROW * way.real, y - ARROW * way.imag)

    def _loads(self) -> None:
        for row, (x, y), tip in self.arrows():
            force = force_of(self._plan.loads[row])
            study, case = self._plan.work.study, str(self._plan.loads[row].get("case", "")) or None
            tail = x + (tip[0] - x) / 7, y + (tip[1] - y) / 7
            self._canvas.arrow(
                tail, tip, VERMILION if force * factor_on(study, case) else GREY, 2.2, 9
            )
            sizes = {"fx": force.real, "down": force.imag}
            shown = {key: size for key, size in sizes.items() if size} or {"down": 0}
            for line, (key, size) in enumerate(shown.items()):
                way = ("→←"[size < 0] if key == "fx" else "↑↓"[size < 0]) * (len(shown) > 1)
                words = f"{way} {load_words(study, abs(size), case, units.FORCE)}".strip()
                side = -1 if force.real < 0 else 1
                at = tip[0] + side * (3.6 * len(words) + 10), tip[1] - 4 + 15 * line
                self._label(at, words, VERMILION, [f"loads.{row}.{key}"])

    def reactions(self, reactions: Array) -> None:
        for support, (along_x, along_y) in zip(self._plan.supports, reactions, strict=True):
            x, y = self._window.px(self._plan.points[str(support["joint"])])
            parts = [("→←"[int(along_x < 0)], along_x), ("↑↓"[int(along_y < 0)], along_y)]
            words = "  ".join(
                f"{way} {units.FORCE.text(abs(size), self._system, 3)}"
                for way, size in parts
                if size
            )
            if not self._label((x, y + 36), words, GREEN):
                self._label((x, y + 62), words, GREEN)

    def probe(self, joint: str) -> None:
        x, y = self._window.px(self._plan.points[joint])
        self._canvas.path(f"M{x - 8:.1f} {y:.1f}a8 8 0 1 0 0-.1z", GREEN, 1.5)

    def marks(self, marks: Sequence[tuple[Point, str]]) -> None:
        placed = [(self._window.px(at), words) for at, words in marks]
        mark(self._canvas, self._labels, placed, (24, -31, 40))
