"""Put text on the page as text, whoever wrote it."""

import re

import streamlit as st

from beamcore.views.markup import paragraph

_PUNCTUATION = re.compile(r"([\\`*_\[\]<>$~&#|]|^[-+](?= )|(?<=[0-9])[.)](?= ))")
# Streamlit makes links, emoji and arrows of these even after they are escaped.
_REWRITTEN = re.compile(r"(?i)(?<=www)(?=\.)|(?<=:)(?=\S)|(?<=\S)(?=@)|(?<=[-<>~])(?=[->=])")
_WORD_JOINER = "\u2060"


def literal(text: str) -> str:
    """For a label or an alert, which Streamlit reads as Markdown."""
    return _PUNCTUATION.sub(r"\\\1", _REWRITTEN.sub(_WORD_JOINER, " ".join(text.split())))


def write(text: str, style: str = "text", tag: str = "p") -> None:
    if text:
        st.html(paragraph(text, style, tag))


def error(problem: object) -> None:
    st.error(literal(str(problem)), icon=":material/error:")


def warning(words: str) -> None:
    st.warning(literal(words), icon=":material/warning:")
