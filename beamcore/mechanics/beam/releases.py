"""The force method's redundants, and the determinate beam that is left without them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from beamcore.mechanics.member.pieces import HINGES
from beamcore.mechanics.member.restraints import Restraint, Restraints


@dataclass(frozen=True)
class Release:
    """A support's force or its couple, or the bending moment over it, which a hinge releases."""

    kind: Literal["force", "couple", "hinge"]
    restraint: Restraint

    @classmethod
    def of(cls, restraint: Restraint) -> "Release":
        return cls("couple" if restraint.of_slope else "force", restraint)

    @property
    def node(self) -> int:
        return self.restraint.node


def possible_releases(restraints: Restraints) -> list[Release]:
    """From left to right."""
    no_hinge = {0, restraints.pieces.count, *restraints.hinges}
    no_hinge |= {each.node for each in restraints.all if each.of_slope}
    hinges = [Release("hinge", each) for each in restraints.all if each.node not in no_hinge]
    return _in_order([*map(Release.of, restraints.all), *hinges])


def released(restraints: Restraints, releases: Sequence[Release]) -> Restraints:
    """What still holds the beam. It has `stand_ins` if it is a mechanism."""
    pieces = restraints.pieces
    hinges = [*restraints.hinges, *(each.node for each in releases if each.kind == "hinge")]
    return Restraints(
        replace(pieces, node_of=pieces.node_of | {HINGES: np.array(hinges, int)}),
        without={each.restraint for each in releases if each.kind != "hinge"},
    )


def completed(restraints: Restraints, chosen: Sequence[Release] = ()) -> list[Release]:
    """These, which must leave no mechanism, and as many more as make the beam determinate.

    Among several redundants moments come first. Each bends only the spans beside it, so the
    equations are short, and lose few digits when they are solved by hand.
    """
    releases, degree = list(chosen), len(restraints.redundant)
    moments = [each for each in possible_releases(restraints) if each.kind != "force"]
    for each in moments if degree > 1 else ():
        is_wanted = len(releases) < degree and each not in releases
        if is_wanted and not released(restraints, [*releases, each]).stand_ins:
            releases.append(each)
    return _in_order([*releases, *map(Release.of, released(restraints, releases).redundant)])


def _in_order(releases: list[Release]) -> list[Release]:
    return sorted(releases, key=lambda each: (each.node, each.kind != "force"))
