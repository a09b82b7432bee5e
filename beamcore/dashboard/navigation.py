"""The pages, and the way into them."""

import threading
from functools import cache
from typing import Any

import streamlit as st
from threadpoolctl import threadpool_limits

from beamcore.dashboard.components import asset
from beamcore.views.kinds import SCENES

_run = threading.local()


@cache
def _prepare_process() -> None:
    # Visitors already run in parallel; BLAS threads would only spin between small matrices.
    threadpool_limits(1)


def run_app() -> None:
    _prepare_process()
    # No Material icons for pages: as favicons, the browser fetches them from the internet.
    st.set_page_config(page_icon=asset("icon.svg"), layout="wide")
    st.html(f"<style>{asset('page.css')}</style>")
    _run.is_routed = True
    _navigation().run()


def ensure_routed() -> None:
    """A server that nobody has opened yet runs a deep link's page without app.py; start over."""
    if not getattr(_run, "is_routed", False):
        _navigation()
        st.rerun()


def page_file(kind: str) -> str:
    return f"pages/{kind}.py"


def _navigation() -> Any:
    home = st.Page(page_file("home"), title="beamcore", default=True)
    studies = [
        st.Page(page_file(kind), title=solved.heading, url_path=kind)
        for kind, solved in SCENES.items()
    ]
    return st.navigation([home, *studies], position="top")
