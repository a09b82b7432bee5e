"""What Streamlit has no widget for: pictures that follow a drag, sliders, editors, a copy box."""

import secrets
import zlib
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

import beamcore
from beamcore.views.blocks import Drawing, Figure
from beamcore.views.browser import SCRIPTS, browser_asset
from beamcore.views.frames import Item, picture_item
from beamcore.views.kinds import VIEWS

Pick = Callable[[int], None]
ACKNOWLEDGED = "acknowledged"  # in the session: the serial of the last move taken on this page


@cache
def asset(name: str) -> str:
    return (Path(__file__).with_name("assets") / name).read_text(encoding="utf-8")


@cache
def scripts() -> dict[str, str]:
    paths = sorted(Path(__file__).with_name("assets").glob("*.js"))
    own = [path.name for path in paths if path.name != "component.js"]
    return {name: browser_asset(name) for name in SCRIPTS} | {name: asset(name) for name in own}


@cache
def scripts_version() -> str:
    """Part of their address, so that a browser may keep them for good."""
    return f"{zlib.crc32(''.join([beamcore.__version__, *scripts().values()]).encode()):x}"


def session_id() -> str:
    return str(st.session_state.setdefault("session", secrets.token_hex(4)))


def mount(widget: str, key: str, data: dict[str, Any], **options: Any) -> None:
    # Registered on use, since each server runtime has its own registry.
    component = st.components.v2.component(
        "beamcore", js=asset("component.js"), isolate_styles=False
    )
    common = {
        "widget": widget,
        "pages": list(VIEWS),
        "version": scripts_version(),
        "session": session_id(),
        "acknowledged": st.session_state.get(ACKNOWLEDGED, 0),
    }
    component(key=key, data=common | data, **options)


def items(
    key: str,
    shown: list[Item],
    layout: str,
    specs: dict[str, Any] | None = None,
    on_pick: Pick | None = None,
) -> None:
    data = {"items": shown, "specs": specs or {}, "layout": layout, "clickable": bool(on_pick)}
    mount("pictures", key, data, on_row_change=row_picker(key, on_pick))


def row_picker(key: str, on_pick: Pick | None) -> Callable[[], None]:
    """`on_pick` gets the row of a point or a joint that is clicked."""

    def picked() -> None:
        row = st.session_state[key].get("row")
        if on_pick and isinstance(row, int) and row >= 0:
            on_pick(row)

    return picked


def pictures(key: str, shown: Sequence[Figure | Drawing], on_pick: Pick | None = None) -> None:
    specs: dict[str, Any] = {}
    items(key, [picture_item(each, specs) for each in shown], "pictures", specs, on_pick)


def drawing(svg: str, key: str, *, is_thumbnail: bool = False) -> None:
    items(key, [{"id": key, "svg": svg}], "thumbnail" if is_thumbnail else "")
