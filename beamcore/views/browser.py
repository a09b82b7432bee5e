"""The scripts and styles that draw frames, in the dashboard and in a live page alike."""

from functools import cache
from pathlib import Path

SCRIPTS = ("chart.js", "download.js", "stage.js", "slider.js")


@cache
def browser_asset(name: str) -> str:
    return (Path(__file__).with_name("assets") / name).read_text(encoding="utf-8")
