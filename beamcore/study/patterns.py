"""The layouts of generated trusses, on a unit span and a unit depth."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from beamcore.study.truss import Pattern


@dataclass(frozen=True)
class Layout:
    joints: dict[str, tuple[float, float]]
    bars: list[tuple[str, str]]
    top_chord: range  # rows of `bars`
    loaded: list[str]
    supported: tuple[str, str]


@lru_cache(maxsize=16)
def layout(pattern: Pattern, panels: int) -> Layout:
    """Lower joints are L0, L1, … and upper joints U1, U2, …"""
    lower = {f"L{index}": (index / panels, 0.0) for index in range(panels + 1)}
    ends = ("L0", f"L{panels}")
    if pattern == "warren":
        upper = {f"U{index}": ((index - 0.5) / panels, 1.0) for index in range(1, panels + 1)}
        web = [(f"L{i - side}", f"U{i}") for i in range(1, panels + 1) for side in (1, 0)]
    else:
        upper = {
            f"U{i}": (i / panels, min(i, panels - i) / (panels // 2) if pattern == "roof" else 1.0)
            for i in range(1, panels)
        }
        web = [(f"L{i}", f"U{i}") for i in range(1, panels)]
        for i in range(1, panels - 1):
            falls_to_the_right = (2 * i < panels) != (pattern == "howe")
            web.append((f"U{i}", f"L{i + 1}") if falls_to_the_right else (f"L{i}", f"U{i + 1}"))
    top = list(pairwise(upper if pattern == "warren" else [ends[0], *upper, ends[1]]))
    return Layout(
        joints=lower | upper,
        bars=[*pairwise(lower), *top, *web],
        top_chord=range(panels, panels + len(top)),
        loaded=list(upper) if pattern == "roof" else list(lower)[1:-1],
        supported=ends,
    )
