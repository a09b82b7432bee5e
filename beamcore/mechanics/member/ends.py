"""Recognise the textbook members, whose eigenvalues have closed forms."""

from beamcore.mechanics.member.pieces import SUPPORTS, Pieces

_NAMES = {"pin": "pinned", "roller": "pinned", "fixed": "fixed", "guided": "guided"}


def plain_ends(pieces: Pieces) -> str | None:
    """Such as 'fixed-free', in alphabetical order; None with springs, hinges or inner supports."""
    study = pieces.member.study
    ends = {0: "free", pieces.count: "free"}
    for node, support in zip(pieces.node_of[SUPPORTS].tolist(), study.supports, strict=True):
        if node not in ends or support.k or support.k_rot or support.type == "spring":
            return None
        ends[node] = _NAMES[support.type]
    return None if study.hinges else "-".join(sorted(ends.values()))
