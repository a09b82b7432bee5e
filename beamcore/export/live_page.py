"""One HTML file with a study's sketch, headlines and charts, and sliders over stored frames."""

import base64
import gzip
import json
import math
import re
import time
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, product
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

import beamcore
from beamcore.common.errors import StudyError, listed, quoted
from beamcore.explore.solve import analyse
from beamcore.export.images import vega_script
from beamcore.storage.files import study_element
from beamcore.study.document import Study
from beamcore.views.browser import SCRIPTS, browser_asset
from beamcore.views.frames import Frame, frame_of, held_domains
from beamcore.views.kinds import VIEWS
from beamcore.views.slid_frames import slid_frames
from beamcore.views.sliders import Slider, Sliding
from beamcore.views.tabs import open_pane

MOST_BYTES = 5_000_000
_SECONDS = 20  # to solve all frames; a large study gets fewer stops
_MOST_STOPS, _MOST_PAIRED_STOPS, _FEWEST_STOPS = 41, 17, 2
Stops = tuple[int, ...]  # for each slider, the stop at which it stands


def live_page(sliding: Sliding, together: Sequence[str] | None = None) -> bytes:
    """`together` names the two sliders that can be combined; by default, the first two."""
    sliding, study = _on_a_live_pane(sliding), sliding.study
    sliders = [each for each in sliding.sliders() if each.input.value in each.stops]
    paths = [each.input.path for each in sliders]
    pair = _pair(paths, together)
    began = time.thread_time()
    start = frame_of(sliding.study, analyse)
    seconds, size = time.thread_time() - began, len(_packed(start.as_data({})))
    room = MOST_BYTES - len(vega_script()) - len(study_element(study).encode()) - 100_000
    frames = int(min(0.9 * max(room, 0) / size, _SECONDS / max(seconds, 0.02)))
    while True:
        thinned = _thinned(sliders, pair, frames)
        page = _page(study, _stored(sliding, thinned, pair, start))
        if len(page) < MOST_BYTES:
            return page
        if all(len(each.stops) <= _FEWEST_STOPS + 1 for each in thinned):
            raise StudyError("study", "is too large for a live page. Send its study file.")
        frames = int(0.8 * frames * MOST_BYTES / len(page))


def _on_a_live_pane(sliding: Sliding) -> Sliding:
    if open_pane(sliding.study).is_live:
        return sliding
    return replace(sliding, study=sliding.study.with_values({"view.tab": None}))


def _pair(paths: list[str], together: Sequence[str] | None) -> list[int]:
    wanted = list(dict.fromkeys(paths[:2] if together is None else together))
    for path in wanted:
        if path not in paths:
            raise StudyError(
                "--together", f"{quoted(path)} is not a slider. There are {listed(paths, 20)}."
            )
    if len(wanted) > 2:
        raise StudyError("--together", "takes two sliders.")
    return sorted(map(paths.index, wanted)) if len(wanted) == 2 else []


def _thinned(sliders: list[Slider], pair: list[int], frames: int) -> list[Slider]:
    """The pair's grid takes up to two thirds of the frames."""
    paired = min(math.isqrt(2 * frames // 3), _MOST_PAIRED_STOPS) if pair else 0
    alone = min((frames - paired**2) // max(len(sliders) - len(pair), 1), _MOST_STOPS)
    thinned = []
    for index, slider in enumerate(sliders):
        count = max(paired if index in pair else alone, _FEWEST_STOPS)
        stride = math.ceil((len(slider.stops) - 1) / (count - 1)) or 1
        own = slider.stops.index(slider.input.value or 0)
        kept = sorted({0, len(slider.stops) - 1, *range(own % stride, len(slider.stops), stride)})
        thinned.append(replace(slider, stops=[slider.stops[stop] for stop in kept]))
    return thinned


def _stored(
    sliding: Sliding, sliders: list[Slider], pair: list[int], start: Frame
) -> dict[str, Any]:
    data = [each.as_data() for each in sliders]
    home: Stops = tuple(each["index"] for each in data)

    def moved(changes: dict[int, int]) -> Stops:
        return tuple(changes.get(slider, stop) for slider, stop in enumerate(home))

    def position(stops: Stops) -> dict[str, float]:
        return {
            slider.input.path: slider.stops[stop]
            for slider, stop, own in zip(sliders, stops, home, strict=True)
            if stop != own
        }

    ranges = [range(len(each.stops)) for each in sliders]
    wanted = [moved({slider: stop}) for slider, stops in enumerate(ranges) for stop in stops]
    wanted += [
        moved(dict(zip(pair, both, strict=True))) for both in product(*(ranges[i] for i in pair))
    ]
    specs: dict[str, Any] = {}
    wanted = list(dict.fromkeys(wanted))
    solved = chain.from_iterable(slid_frames(sliding, map(position, wanted), start))
    frames = {stops: replace(each, solved=None) for stops, each in zip(wanted, solved, strict=True)}

    def axes_along(slider: int) -> dict[str, Any]:
        """For a drag of this slider, by where the other sliders stand."""
        lines: dict[Stops, list[Frame]] = {}
        for stops, frame in frames.items():
            lines.setdefault((*stops[:slider], home[slider], *stops[slider + 1 :]), []).append(
                frame
            )
        return {
            _key(stops): held_domains(frames[stops], line)
            for stops, line in lines.items()
            if line[1:] or stops == home
        }

    return {
        "sliders": data,
        "pair": pair,
        "frames": {_key(stops): frame.as_data(specs) for stops, frame in frames.items()},
        "held": [axes_along(slider) for slider in range(len(sliders))],
        "specs": specs,
    }


def _key(stops: Stops) -> str:
    return ",".join(map(str, stops))


def _packed(data: object) -> str:
    text = json.dumps(data, separators=(",", ":"))
    return base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()


def _page(study: Study, stored: dict[str, Any]) -> bytes:
    folder = Path(__file__).with_name("assets")
    modules = {name: browser_asset(name) for name in SCRIPTS}
    modules["live_page.js"] = (folder / "live_page.js").read_text(encoding="utf-8")
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined)
    template = environment.from_string((folder / "live_page.html").read_text(encoding="utf-8"))
    page = template.render(
        title=study.title or VIEWS[study.kind].solved.heading,
        notes=study.notes,
        version=beamcore.__version__,
        style=Markup(browser_asset("live.css")),
        study=Markup(study_element(study)),
        frames=_packed(stored),
        vega=Markup(vega_script().replace("</script", "<\\/script").replace("<!--", "<\\!--")),
        imports={"imports": {name: _as_address(source) for name, source in modules.items()}},
    )
    return page.encode()


def _as_address(module: str) -> str:
    """A module inside the file finds its neighbours by name, through the import map."""
    source = re.sub(r'from "\./', 'from "', module)
    return f"data:text/javascript;base64,{base64.b64encode(source.encode()).decode()}"
