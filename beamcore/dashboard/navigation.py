"""The pages, and the way into them."""

import threading
from typing import Any

import streamlit as st

from beamcore.dashboard.components import asset
from beamcore.views.browser import browser_asset
from beamcore.views.kinds import VIEWS

_run = threading.local()


def run_app() -> None:
    # No Material icons for pages: as favicons, the browser fetches them from the internet.
    st.set_page_config(page_icon=asset("icon.svg"), layout="wide")
    st.html(f"<style>{browser_asset('live.css')}{asset('page.css')}{asset('editor.css')}</style>")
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
        st.Page(page_file(kind), title=views.solved.heading, url_path=kind)
        for kind, views in VIEWS.items()
    ]
    return st.navigation([home, *studies], position="hidden" if st.context.is_embedded else "top")
