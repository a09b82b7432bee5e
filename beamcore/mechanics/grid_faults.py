"""Why a grid cannot represent its member."""

from dataclasses import dataclass


@dataclass(frozen=True)
class SupportOffGrid:
    row: int
    fitting_count: int | None  # the fewest divisions that would fit, if any do


@dataclass(frozen=True)
class HingeOffGrid:
    row: int
    fitting_count: int | None


@dataclass(frozen=True)
class SharedNode:
    """Two supports or hinges fall on one node."""


@dataclass(frozen=True)
class EveryNodeHeld:
    pass


GridFault = SupportOffGrid | HingeOffGrid | SharedNode | EveryNodeHeld
