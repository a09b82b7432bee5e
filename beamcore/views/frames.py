"""Frames: all that follows a slider, for one value of it, as plain data for the browser."""

import json
import math
import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np

from beamcore.common.errors import StudyError
from beamcore.mechanics.solution import guarded
from beamcore.numerics.arrays import Array, plain
from beamcore.study.document import Study
from beamcore.views.blocks import Block, Drawing, Figure, Pair
from beamcore.views.domains import Domain, held
from beamcore.views.kinds import VIEWS, Solver, solved_study
from beamcore.views.markup import headlines_html, paragraph
from beamcore.views.solved import SKETCH_WIDTH, SolvedStudy
from beamcore.views.tabs import open_pane

Item = dict[str, Any]
_DIGITS = 7  # charts and their tooltips show five


@dataclass(frozen=True)
class Frame:
    sketch: str
    headlines: str  # HTML, as are the notes
    notes: str
    blocks: Sequence[Block] = ()  # the open pane's charts, if it is live
    solved: SolvedStudy[Any] | None = None
    readings: dict[str, str] = field(default_factory=dict)  # of the sliders, by path

    def summary_items(self) -> list[Item]:
        return [
            *([{"id": "sketch", "svg": self.sketch}] if self.sketch else []),
            {"id": "headlines", "html": self.headlines},
            {"id": "notes", "html": self.notes},
        ]

    @property
    def pictures(self) -> list[Figure | Drawing]:
        return pictures_in(self.blocks)

    def as_data(self, specs: dict[str, Any]) -> list[Item]:
        """Charts name their specs by key. The specs, which frames share, are added to `specs`."""
        return [
            *self.summary_items(),
            *(picture_item(each, specs) for each in self.pictures),
            {"id": "readings", "texts": self.readings},
        ]


def frame_of(study: Study, solver: Solver, start: SolvedStudy[Any] | None = None) -> Frame:
    """`start` is the study as the drag began, whose scale of drawing is kept."""
    try:
        with guarded():
            solved = solved_study(study, solver)
            solved.start = start
            return frame_from(solved)
    except StudyError as error:
        sketch = VIEWS[study.kind].unsolved_sketch(study, error, SKETCH_WIDTH)
        return Frame(sketch, "", paragraph(str(error), "problem"))


def frame_from(solved: SolvedStudy[Any]) -> Frame:
    pane, warnings = open_pane(solved.study), solved.warnings()
    before = solved.baseline.headlines() if solved.baseline else None
    return Frame(
        solved.sketch().svg,
        headlines_html(solved.headlines(), before),
        paragraph(solved.sentence(), "sentence")
        + "".join(paragraph(warning, "warning") for warning in warnings),
        list(pane.charts(solved)) if pane.is_live else (),
        solved,
    )


def held_domains(start: Frame, others: Iterable[Frame]) -> dict[str, dict[str, list[float]]]:
    """By chart, the axes for a whole drag: the start's, widened towards the other frames'."""
    later = [each for frame in others for each in frame.pictures if isinstance(each, Figure)]
    return {
        figure.id: _held(figure, [each for each in later if each.id == figure.id])
        for figure in start.pictures
        if isinstance(figure, Figure)
    }


def _held(start: Figure, later: list[Figure]) -> dict[str, list[float]]:
    params = {
        name: _limits(held(domain, [each.domains[name] for each in later if name in each.domains]))
        for name, domain in start.domains.items()
    }
    if "key_widths" in start.params:  # a legend that wraps midway would push the axes down
        widths = [each.params["key_widths"] for each in (start, *later)]
        params["key_widths"] = np.max(widths, axis=0).tolist()
    return params


def pictures_in(blocks: Iterable[Block]) -> list[Figure | Drawing]:
    parts = (
        part
        for block in blocks
        for part in ((block.left, block.right) if isinstance(block, Pair) else (block,))
    )
    return [part for part in parts if isinstance(part, Figure | Drawing)]


def picture_item(picture: Figure | Drawing, specs: dict[str, Any]) -> Item:
    caption = f"{picture.caption} {picture.hint}".strip()
    item: Item = {
        "id": picture.id,
        "title": picture.title,
        "caption": caption,
        "hint": picture.hint,
        "ghost": picture.leaves_ghost,
    }
    if isinstance(picture, Drawing):
        return item | {"svg": picture.svg}
    key = _key_of(_Spec(picture.spec))
    specs[key] = picture.spec
    return item | {
        "spec": key,
        "params": picture.params,
        "domains": {name: _limits(domain) for name, domain in picture.domains.items()},
        "columns": {name: _short(values) for name, values in picture.data.items()},
    }


@dataclass(frozen=True, eq=False)
class _Spec:
    """Frames share the one spec that was built for their chart, so it is known by identity."""

    content: Mapping[str, Any]

    def __hash__(self) -> int:
        return id(self.content)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Spec) and other.content is self.content


@lru_cache(maxsize=64)
def _key_of(spec: _Spec) -> str:
    return f"{zlib.crc32(json.dumps(spec.content).encode()):x}"


def _limits(domain: Domain) -> list[float]:
    return [domain.low, domain.high]


def _short(values: Array) -> list[Any]:
    """Rounded, since digits that are never shown would be most of a frame."""
    if values.dtype.kind != "f":
        return list(values.astype(int).tolist() if values.dtype == bool else plain(values))
    return [
        float(f"{value:.{_DIGITS}g}") if math.isfinite(value) else None
        for value in np.asarray(values).tolist()
    ]
