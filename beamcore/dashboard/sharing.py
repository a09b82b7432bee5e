"""The Share dialog: a link, a code for a class to scan, an embedding, and a live page."""

from functools import partial
from html import escape

import streamlit as st

from beamcore.dashboard import components, text
from beamcore.dashboard.address import base_url
from beamcore.dashboard.fields import told_apart
from beamcore.dashboard.saving import download
from beamcore.dashboard.state import PageState
from beamcore.export.contents import file_stem
from beamcore.export.live_page import live_page
from beamcore.export.qr_code import qr_code
from beamcore.storage import links


@st.dialog("Share", width="medium")
def share_dialog(state: PageState, token: str) -> None:
    base = base_url(state.kind)
    link = None if token == links.TOO_LARGE else f"{base}/{state.kind}?s={token}"
    is_local = links.is_local(base)
    # What reaches a colleague comes first.
    if is_local or link is None:
        _live_page(state)
        _link(state, link, is_local=is_local)
    else:
        _link(state, link, is_local=False)
        _live_page(state)


def _link(state: PageState, link: str | None, *, is_local: bool) -> None:
    text.write("Send a link", "heading", "h3")
    if link is None:
        text.write("This study is too large for a link. Send the live page, or its study file.")
        return
    components.mount("copy", "share:link", {"link": link})
    if is_local:
        text.write(
            "This link works only on this machine. A colleague who runs beamcore can paste it into "
            "their home page. To serve others, restart with: beamcore --host 0.0.0.0 --base-url "
            "http://YOUR-ADDRESS:8501",
            "caption",
        )
    else:
        text.write(
            "It holds the whole study and the open tab. Nothing is stored on the server.", "caption"
        )
    if len(link) > links.LONG_LINK:
        text.warning(
            f"At {len(link):,} characters this link may be cut on its way. A file is safer."
        )
    if not is_local:
        _for_a_class(state, link)


def _for_a_class(state: PageState, link: str) -> None:
    if code := qr_code(link):
        st.html(f'<img class="qr" tabindex="0" alt="QR code of the link" src="{code}">')
        text.write("For a class to scan. Click it to fill the screen.", "caption centred")
    else:
        text.write("This link is too long for a QR code.", "caption")
    with st.expander("Embed it in a course page"):
        title = escape(state.study.title or "beamcore")
        source = escape(f"{link}&embed=true")
        frame = f'<iframe src="{source}" title="{title}" width="100%" height="700"></iframe>'
        st.code(frame, language="html")


def _live_page(state: PageState) -> None:
    text.write("Send as a live page", "heading", "h3")
    if not state.work.is_finished:
        text.write("Finish the structure first. A link holds it as it is.")
        return
    text.write(
        "One HTML file with working sliders. It needs no server, Python or network, and opens here "
        "again as the study."
    )
    sliders = state.sliding.sliders()
    names = told_apart({each.input.path: each.input.label for each in sliders})
    together = st.multiselect(
        "Two sliders that can be combined; the others move one at a time",
        list(names),
        default=list(names)[:2],
        format_func=names.__getitem__,
        max_selections=2,
        select_all=False,
    )
    name = f"{file_stem(state.study.title or state.kind)}-live.html"
    download("Live page", partial(live_page, state.sliding, together), name, type="primary")
    text.write("Solving its frames takes some seconds.", "caption")
