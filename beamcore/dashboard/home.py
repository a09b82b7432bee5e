"""The home page: the four studies, a way in for links and files, and the examples."""

from functools import cache

import streamlit as st

from beamcore.common.errors import StudyError
from beamcore.dashboard import components, text
from beamcore.dashboard.address import go_to, token_of
from beamcore.dashboard.navigation import page_file
from beamcore.dashboard.opening import study_opener
from beamcore.dashboard.starting import starter_menu
from beamcore.storage.kinds import STORAGE
from beamcore.storage.links import token_in, unpack_work
from beamcore.storage.origins import as_opened
from beamcore.storage.sources import example, examples_of
from beamcore.storage.work import Work
from beamcore.views.kinds import VIEWS, solved_study
from beamcore.views.markup import paragraph

_PER_ROW = 4


def home_page() -> None:
    st.html(
        paragraph("The answer, the working, and how wrong each method is", "hero", "h1")
        + paragraph(
            "Draw a structure, slide a parameter and watch the errors move. Send any study as a "
            "link, or as one file whose sliders work anywhere.",
            "lead",
        )
    )
    for column, (kind, views) in zip(st.columns(len(VIEWS)), VIEWS.items(), strict=True):
        with column, st.container(border=True, height="stretch"):
            components.drawing(_emblem(kind), f"emblem:{kind}", is_thumbnail=True)
            st.page_link(
                page_file(kind),
                label=f"**{views.solved.heading}**",
                icon=":material/arrow_forward:",
                icon_position="right",
            )
            text.write(views.solved.summary)
            st.space("stretch")
            if work := starter_menu(kind):
                go_to(work)
    pasted, uploaded = st.columns(2)
    with uploaded:
        study_opener()
    with pasted:
        link = st.text_input(
            "Open a link from a colleague, wherever it was made",
            placeholder="Paste the link and press Enter",
        )
        if link.strip():
            try:
                go_to(unpack_work(token_in(link)))
            except StudyError as error:
                text.error(error)
    st.header("Examples", anchor=False)
    for kind, views in VIEWS.items():
        st.subheader(views.solved.heading, anchor=False)
        _gallery(kind)


def _gallery(kind: str) -> None:
    names = examples_of(kind)
    for start in range(0, len(names), _PER_ROW):
        for column, name in zip(
            st.columns(_PER_ROW), names[start : start + _PER_ROW], strict=False
        ):
            svg, token = _card(name)
            with column, st.container(border=True, height="stretch", gap="xsmall"):
                components.drawing(svg, f"card:{name}", is_thumbnail=True)
                st.page_link(
                    page_file(kind),
                    label=f"**{text.literal(example(name).title)}**",
                    query_params={"s": token},
                )
                text.write(example(name).notes, "notes small")


@cache
def _card(name: str) -> tuple[str, str]:
    study = as_opened(name)
    return VIEWS[study.kind].unsolved_sketch(study, None, 460), token_of(Work(study))


@cache
def _emblem(kind: str) -> str:
    return VIEWS[kind].emblem(solved_study(example(STORAGE[kind].opening_example)).solution)
