"""Working: the choice of redundants, and the released beam."""

from collections.abc import Iterator, Sequence

from beamcore.common.errors import listed
from beamcore.mechanics.beam.releases import Release, completed, possible_releases, released
from beamcore.mechanics.member.restraints import Restraints
from beamcore.views.beam.working.notation import Notation, reaction_name, support_number
from beamcore.views.beam.working.plots import support_symbols
from beamcore.views.beam.working.sums import subscript
from beamcore.views.blocks import Block, Choice, Drawing, Prose
from beamcore.views.charts.free_body import FreeBody

_LETTERS = {"force": "R", "couple": "M", "hinge": "B"}
_HELP = "Pick some or all of them. Any more that are needed are picked for you."


class Redundants:
    """`names` are the reader's, such as R2, M1 or B3. One that the beam lacks is passed over."""

    def __init__(self, notation: Notation, names: Sequence[str]) -> None:
        self._notation = notation
        self._restraints = restraints = notation.solution.restraints
        self._offered = {
            f"{_LETTERS[each.kind]}{support_number(each.restraint)}": each
            for each in possible_releases(restraints)
        }
        self._names = [name for name in dict.fromkeys(names) if name in self._offered]
        chosen = [self._offered[name] for name in self._names]
        self._as_chosen = released(restraints, chosen)
        self.releases = completed(restraints, [] if self._as_chosen.stand_ins else chosen)
        self.beam = released(restraints, self.releases)

    def blocks(self) -> Iterator[Block]:
        options = {name: _capital(self._meaning(each)) for name, each in self._offered.items()}
        yield Choice("view.redundants", "Redundants", options, self._names, "many", _HELP)
        if self._as_chosen.stand_ins:
            yield Prose(self._why_not(self._as_chosen), is_warning=True)
        meanings = [
            f"X{subscript(index)} is {self._meaning(each)}"
            for index, each in enumerate(self.releases, 1)
        ]
        count = "one redundant" if len(meanings) == 1 else f"{len(meanings)} redundants"
        has_hinge = any(each.kind == "hinge" for each in self.releases)
        yield Prose(
            f"Release {count}, to leave a determinate beam: {listed(meanings, len(meanings))}."
            + " A hinge releases a bending moment, which is positive sagging." * has_hinge
        )
        yield self._drawing()

    def _meaning(self, release: Release) -> str:
        support = f"support {support_number(release.restraint)}"
        if release.kind != "hinge":
            return f"the {release.kind} {reaction_name(release.restraint)} at {support}"
        has_couple = self._notation.solution.pieces.point_loads[0, release.node, 1]
        return f"the bending moment {'just left of' if has_couple else 'over'} {support}"

    def _why_not(self, loose: Restraints) -> str:
        length, degree = self._notation.units.length, len(self._restraints.redundant)
        start, end = (length.text(x) for x in loose.pieces.x[0, loose.loose_part()])
        meanings = [self._meaning(self._offered[name]) for name in self._names]
        reason = (
            f"Only {degree} can be spared."
            if len(meanings) > degree
            else "What is left must hold every part of the beam still."
        )
        return (
            f"Releasing {listed(meanings)} leaves a mechanism: from x = {start} to {end} the beam "
            f"can move without bending. {reason} The usual choice is worked instead."
        )

    def _drawing(self) -> Drawing:
        notation, pieces = self._notation, self.beam.pieces
        sketch = FreeBody(notation.solution.study, notation.system, "The released beam")
        for x, symbol in support_symbols(pieces, self.beam.all, self.beam.hinges):
            sketch.support(x, symbol)
        draw = {"force": sketch.force, "couple": sketch.couple, "hinge": sketch.bending_moment}
        for index, each in enumerate(self.releases, 1):
            draw[each.kind](pieces.x[0, each.node], f"X{subscript(index)}")
        return Drawing("released-beam", "The released beam", sketch.svg())


def _capital(text: str) -> str:
    return text.removeprefix("the ")[0].upper() + text.removeprefix("the ")[1:]
