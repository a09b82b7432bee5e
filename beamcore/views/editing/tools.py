"""The palettes. Each icon is a path in a box of 20 by 20."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Tool:
    id: str
    label: str
    icon: str
    hint: str
    gesture: str = "click"  # or "stroke", which has two ends; "move", which adds nothing; "look"
    stays: bool = False  # in hand after it has been used


_PIN, _ROLLER = (
    "M10 3l-6 11h12zM2 17h16",
    "M10 2l-6 9h12zM4 14.5a2.2 2.2 0 1 0 0-.1zM11.6 14.5a2.2 2.2 0 1 0 0-.1zM2 18h16",
)
_ARROW = "M10 2v15M5.5 11l4.5 6l4.5-6"
_ON_MEMBER, _ON_JOINT = "Click where it goes.", "Click a joint."

SUPPORTS = (
    Tool("pin", "Pin", _PIN, _ON_MEMBER),
    Tool("roller", "Roller", _ROLLER, _ON_MEMBER),
    Tool("fixed", "Fixed support", "M7 2v16M7 8h12v4h-12M7 3l-4 3M7 8l-4 3M7 13l-4 3", _ON_MEMBER),
    Tool("spring", "Spring", "M10 1v3l5 2l-10 3l10 3l-5 2v4M3 18h14", _ON_MEMBER),
    Tool("hinge", "Hinge", "M1 10h5M14 10h5M6 10a4 4 0 1 0 0-.1z", _ON_MEMBER),
    Tool("step", "Change of section", "M1 5h9v3h9v4h-9v3h-9z", _ON_MEMBER),
)
LOADS = (
    Tool("point", "Point load", _ARROW, _ON_MEMBER),
    Tool(
        "distributed",
        "Distributed load",
        "M3 4h14M3 4v12l-2-4M3 16l2-4M10 4v12l-2-4M10 16l2-4M17 4v12l-2-4M17 16l2-4",
        "Drag along the member, or click a span.",
        "stroke",
    ),
    Tool("moment", "Couple", "M5 16a7.5 7.5 0 1 1 11-1M15 10l1 5l4-2", _ON_MEMBER),
    Tool(
        "self_weight",
        "Self-weight",
        "M1 3h18v5h-18zM10 5.5v12M6.5 13l3.5 4.5l3.5-4.5",
        "Click the member.",
    ),
    Tool(
        "temperature",
        "Temperature difference",
        "M8 12V4a2 2 0 0 1 4 0v8a3.6 3.6 0 1 1-4 0zM10 8v7",
        "Drag along the member, or click a span.",
        "stroke",
    ),
)
MASS = Tool("mass", "Point mass", "M7 7a3 3 0 1 1 6 0M5 7h10l2 11h-14z", _ON_MEMBER)
TRUSS = (
    Tool(
        "bar",
        "Draw joints and bars",
        "M6 14l8-8M2 16a2.5 2.5 0 1 0 0-.1zM13 4a2.5 2.5 0 1 0 0-.1z",
        "Click for a joint. Drag for a bar.",
        "stroke",
        stays=True,
    ),
    Tool(
        "move",
        "Select and move",
        "M5 2v14l4-4l3 6l2-1l-3-6h5z",
        "Drag a joint to move it. Drag round bars to select them.",
        "move",
        stays=True,
    ),
    Tool("pin", "Pin", _PIN, _ON_JOINT),
    Tool("roller", "Roller", _ROLLER, _ON_JOINT),
    Tool("point", "Point load", _ARROW, _ON_JOINT),
    Tool("wider", "Zoom out", "M2 8a6 6 0 1 0 0-.1zM12.5 12.5l6 6M5 8h6", "", "look"),
    Tool("fit", "Zoom to fit", "M2 7v-5h5M13 2h5v5M18 13v5h-5M7 18h-5v-5", "", "look"),
)
