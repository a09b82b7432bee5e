"""The beam's Shear pane."""

from collections.abc import Iterator

from beamcore.views.beam.solved import SolvedBeam
from beamcore.views.blocks import Block, Prose
from beamcore.views.slenderness import against_slenderness, why_not


def charts(solved: SolvedBeam) -> Iterator[Block]:
    solution = solved.solution
    outputs = {"Largest deflection": "reference.max_deflection"}
    if solution.restraints.redundant:
        outputs["Largest moment"] = "reference.max_moment"
    if solution.largest("moment")[0]:
        yield why_not(solution) or against_slenderness(solution, outputs)
    else:
        yield Prose("Nothing bends this beam, so shear changes nothing. Add a load.")
