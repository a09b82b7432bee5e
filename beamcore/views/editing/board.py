"""The drawing as the browser's editor needs it: what can be picked, dragged and typed."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import Any, NamedTuple

from beamcore.mechanics.refusals import Cause
from beamcore.storage.tables import Field, InputTable, Row
from beamcore.units import Dimension, System, tidy
from beamcore.views.charts.style import VERMILION
from beamcore.views.charts.svg import Canvas, Point, Spacer
from beamcore.views.editing.cells import cell_text
from beamcore.views.editing.problems import Problem
from beamcore.views.frames import Frame
from beamcore.wording import cells

Data = dict[str, Any]
WHOLE = ""  # the part that is picked when no other is
_MOST_MARKS, _LONGEST_MARK = 60, 60


class Findings(NamedTuple):
    frame: Frame
    problems: list[Problem]  # that keep it from being a study
    cause: Cause | None  # for which a study has no answer


def round_step(size: float, dimension: Dimension, system: System) -> float:
    """Rounded down to 1, 2.5 or 5 times a power of ten, in the unit on show."""
    unit = dimension.unit(system)
    decade = 10.0 ** math.floor(math.log10(unit.show(size)) + 1e-9)
    steps = (step for step in (5, 2.5) if step * decade <= unit.show(size) * (1 + 1e-9))
    return tidy(next(steps, 1) * decade * unit.size)


def axis(
    value: float,
    per_pixel: float,
    step: float,
    paths: Iterable[str] = (),
    **limits: Any,
) -> Data:
    """A value that a drag one way changes. Each cell becomes factor × value + offset.

    `limits` are `low`, `high`, and `magnets`: values that are kept though they are not round.
    """
    written = dict.fromkeys(paths, (1.0, 0.0))
    return {"value": value, "perPixel": per_pixel, "step": step, "cells": written} | limits


def box(key: str, label: str, unit: str = "", *, is_folded: bool = False, **more: Any) -> Data:
    return {"key": key, "label": label, "unit": unit, "isFolded": is_folded} | more


def choices_of(column: Field) -> dict[str, str]:
    return {choice: cells.choice_label(choice) for choice in column.choices}


def row_boxes(table: InputTable, row: Row, system: System, usual: Sequence[str] = ()) -> list[Data]:
    """Those that the row needs or uses come first; the others are folded away."""
    return [
        box(
            each.key,
            cells.heading(each),
            each.dimension(row).unit(system).label if each.dimensions else "",
            is_folded=not (each.is_required or each.key in row or each.key in usual),
            **({"choices": choices_of(each)} if each.choices else {}),
        )
        for each in table.fields
        if table.applies(each.key, row)
    ]


@dataclass
class Board:
    picture: str  # SVG, with what the structure lacks marked on it
    plane: Data = field(default_factory=dict)  # how the picture's points snap to positions
    parts: dict[str, Data] = field(default_factory=dict)
    forms: list[list[Data]] = field(default_factory=list)  # the parts' boxes, each set once
    texts: dict[str, str] = field(default_factory=dict)  # by cell
    grips: dict[str, Data] = field(default_factory=dict)
    targets: list[str] = field(default_factory=list)

    def part(self, part: str, name: str, boxes: list[Data], **more: Any) -> None:
        if boxes not in self.forms:
            self.forms.append(boxes)
        self.parts[part] = {"name": name, "form": self.forms.index(boxes)} | more

    def row(
        self, table: InputTable, index: int, row: Row, system: System, boxes: list[Data]
    ) -> str:
        part = f"{table.name}.{index}"
        self.part(part, cells.row_name(table.name, index, row), boxes)
        for each in table.fields:
            if each.key in row:
                self.texts[f"{part}.{each.key}"] = cell_text(row, each, system)
        return part

    def target(self, part: str, outline: str, **axes: Data) -> None:
        """The part is picked, and with `x` or `y` dragged, anywhere along this outline."""
        self.targets.append(f'<path class="target" d="{outline}" {self._hold(part, "", axes)}/>')

    def grip(self, part: str, name: str, at: Point, **axes: Data) -> None:
        self.targets.append(
            f'<circle class="grip" cx="{at[0]:.1f}" cy="{at[1]:.1f}" r="4" '
            f"{self._hold(part, name, axes)}/>"
        )

    def _hold(self, part: str, name: str, axes: Data) -> str:
        key, label = f"{part}:{name}", ", ".join(filter(None, [self.parts[part]["name"], name]))
        if axes:
            self.grips[key] = axes
        return (
            f'data-part="{part}" data-grip="{key}" tabindex="0" role="button" '
            f'aria-label="{escape(label)}"'
        )

    def item(self) -> Data:
        """An image would hide its targets from a screen reader."""
        svg = self.picture.replace('role="img"', 'role="group"', 1).removesuffix("</svg>")
        return {"id": "board", "svg": svg and f"{svg}{''.join(self.targets)}</svg>"}

    def as_data(self) -> Data:
        return {name: getattr(self, name) for name in ("plane", "parts", "forms", "texts", "grips")}


def mark(
    canvas: Canvas, labels: Spacer, marks: Sequence[tuple[Point, str]], drops: Sequence[float]
) -> None:
    """A ring on each place, and its words at the first of these drops below it that is free."""
    for (x, y), words in marks[:_MOST_MARKS]:
        x = min(max(x, 12), canvas.width - 12)
        canvas.path(f"M{x - 10:.1f} {y:.1f}a10 10 0 1 0 0-.1z", VERMILION, 1.6, fill=0.15)
        words = words if len(words) <= _LONGEST_MARK else f"{words[:_LONGEST_MARK]}…"
        across = min(max(x, 3.6 * len(words)), canvas.width - 3.6 * len(words))
        drop = next((each for each in drops if labels.fits((across, y + each), words)), None)
        if drop is not None:
            canvas.text((across, y + drop), words, VERMILION)
