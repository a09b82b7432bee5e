"""The two things that Streamlit has no widget for: a clickable drawing, and a Share button."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st


@cache
def asset(name: str) -> str:
    return (Path(__file__).with_name("assets") / name).read_text(encoding="utf-8")


def _component(name: str) -> Any:
    # Registered on use, since each server runtime has its own registry.
    return st.components.v2.component(
        f"beamcore_{name}", js=asset(f"{name}.js"), css=asset(f"{name}.css")
    )


def drawing(
    svg: str, key: str, on_pick: Callable[[int], None] | None = None, *, is_thumbnail: bool = False
) -> None:
    """`on_pick` gets the row of a target that is clicked."""

    def picked() -> None:
        row = st.session_state[key].get("row")
        if on_pick and isinstance(row, int):
            on_pick(row)

    data = {"svg": svg, "clickable": on_pick is not None, "thumbnail": is_thumbnail}
    _component("drawing")(key=key, data=data, on_row_change=picked)


def share_button(kind: str, link: str | None, token: str, notes: list[str]) -> None:
    _component("share")(
        key="share",
        data={"kind": kind, "link": link, "token": token, "notes": notes},
        width="content",
    )
