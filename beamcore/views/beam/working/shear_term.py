"""Working: the term that shear adds to the unit-load method."""

from collections.abc import Iterator

import numpy as np

from beamcore import units
from beamcore.mechanics.beam.unit_load import work_with_shear
from beamcore.views.beam.working.notation import Notation
from beamcore.views.blocks import PLAIN, Block, Math, Prose, Table, TableColumn

_AT_MIDDLES = "κ and κGA are those at the middle of each piece."
_OWN_STATICS = "The beam is indeterminate, so shear changes its reactions, and with them M and V."


def shear_term(notation: Notation) -> Iterator[Block]:
    solution = notation.solution
    if no_area := notation.studied.no_area:
        yield Prose(
            "Shear would add ∫ vV/κGA dx. To see that term, give segment "
            f"{no_area.segment + 1} an area."
        )
        return
    yield Prose("By Timoshenko's theory, shear adds a term. v is the shear from the unit force.")
    yield Math(
        r"y_{\text{shear}} = \int \frac{m\,M}{EI}\,dx + \int \frac{v\,V}{\kappa GA}\,dx + \sum r\,s"
    )
    if notation.is_heated:
        yield Prose("Here κ is the shear factor. The curvature from heat is counted with M/EI.")
    point = solution.pieces.locate(notation.beam.pieces.position(*notation.point).astype(float))
    work, in_shear = work_with_shear(solution.timoshenko, *point)
    pieces = solution.pieces
    middles = pieces.points(pieces.every, pieces.lengths[..., None] / 2)
    rigidity = solution.member.shear_rigidity(*middles)[0, :, 0]
    factor = np.broadcast_to(solution.member.shear_factor(*middles)[0, :, 0], pieces.count)
    yield Table(
        "unit-force-shear",
        "Unit force: both integrals, with shear",
        [
            TableColumn("From", pieces.x[0, :-1], notation.units.length),
            TableColumn("To", pieces.x[0, 1:], notation.units.length),
            TableColumn("κ", factor, PLAIN, 4),
            TableColumn("κGA", rigidity, units.FORCE.unit(notation.system)),
            notation.column("∫ mM/EI dx", work.integrals[0], "deflection"),
            notation.column("∫ vV/κGA dx", in_shear[0], "deflection"),
        ],
        " ".join(
            [_AT_MIDDLES] * solution.member.is_tapered
            + [_OWN_STATICS] * bool(solution.restraints.redundant)
        ),
    )
    terms = [work.integrals.sum(), in_shear.sum(), work.support_work.sum()]
    shown = [(notation.times_ei(term, "deflection"),) for term in terms]
    yield from notation.conclusion({"deflection": (shown, sum(terms))}, mark=r"_{\text{shear}}")
