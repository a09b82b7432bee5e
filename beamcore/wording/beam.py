"""The names of a beam's outputs, and its sentences."""

from collections.abc import Sequence

from beamcore.mechanics import notices
from beamcore.mechanics.beam.solution import BeamSolution
from beamcore.mechanics.notices import Gap, Notice
from beamcore.mechanics.outputs import TIMOSHENKO, Output
from beamcore.units import System
from beamcore.wording import general, member
from beamcore.wording.general import Pick

_LABELS = {
    "max_deflection": "Largest deflection",
    "max_deflection_at": "Position of the largest deflection",
    "max_slope": "Largest slope",
    "max_slope_at": "Position of the largest slope",
    "max_moment": "Largest moment",
    "max_moment_at": "Position of the largest moment",
    "max_shear": "Largest shear",
    "max_shear_at": "Position of the largest shear",
    "max_stress": "Largest stress",
    "max_stress_at": "Position of the largest stress",
    "span_over_deflection": "Span ÷ largest deflection",
    "reactions.*.force": "Reaction force at {}",
    "reactions.*.moment": "Reaction moment at {}",
    "shear.*": "Shear at {}",
    "moment.*": "Moment at {}",
    "slope.*": "Slope at {}",
    "deflection.*": "Deflection at {}",
    "spans.*.start": "Start of {}",
    "spans.*.end": "End of {}",
    "spans.*.max_deflection": "Largest deflection of {} from its chord",
    "spans.*.max_deflection_at": "Position of the largest deflection of {}",
    "spans.*.span_over_deflection": "Length ÷ deflection of {}",
}
_METHOD_LABELS = {
    "error.deflection": "{method}: largest deflection error",
    "deflection.*": "{method}: deflection at {}",
    "station_error.deflection.*": "{method}: deflection error at {}",
    "absolute_error.deflection.*": "{method}: absolute deflection error at {}",
    "error.slope": "{method}: largest slope error",
    "slope.*": "{method}: slope at {}",
    "station_error.slope.*": "{method}: slope error at {}",
    "absolute_error.slope.*": "{method}: absolute slope error at {}",
    "max_deflection": "{method}: deflection at the exact peak",
}
_TIMOSHENKO_LABELS = {
    "max_deflection": "{method}: largest deflection",
    "max_slope": "{method}: largest rotation of a section",
    "max_moment": "{method}: largest moment",
    "max_shear": "{method}: largest shear",
    "reactions.*.force": "{method}: reaction force at {}",
    "reactions.*.moment": "{method}: reaction moment at {}",
    "shear.*": "{method}: shear at {}",
    "moment.*": "{method}: moment at {}",
    "slope.*": "{method}: rotation of the section at {}",
    "deflection.*": "{method}: deflection at {}",
}


def label(output: Output, places: Sequence[str]) -> str:
    of_method = _TIMOSHENKO_LABELS if output.method == TIMOSHENKO else _METHOD_LABELS
    return general.label_by_method(output, places, _LABELS, of_method)


def warning(notice: Notice, pick: Pick, system: System) -> str:
    match notice:
        case notices.StressUnknown(bends_without_depth=segments):
            first = pick(segments).argmax() + 1
            return (
                f"The largest stress is not given: segment {first} carries moment, and its "
                "section has no depth. Give that section a depth or a shape."
            )
        case notices.ShearDeflects(change=change):
            return (
                "The beam is too deep for Euler-Bernoulli theory: with shear, which it leaves out, "
                f"the largest deflection is {_more_or_less(pick(change))}."
            )
        case notices.ShearMovesMoments(change=change):
            return (
                "Shear, which Euler-Bernoulli theory leaves out, changes the reactions of this "
                f"beam: with it, the largest moment is {_more_or_less(pick(change))}."
            )
        case notices.OutOfEquilibrium(size=misfit):
            return (
                "The reactions and moments are not in equilibrium with the loads: they miss by "
                f"{pick(misfit):.0e} of their size. Do not rely on these results, and please "
                "report this study."
            )
        case notices.MethodsDisagree(size=disagreement):
            return (
                f"The analytic methods differ by {pick(disagreement):.0e}, which is more than "
                "rounding can explain. Do not rely on these results, and please report this study."
            )
        case notices.RoundingCostsDigits(size=disagreement):
            return (
                "Rounding costs digits on this beam: the analytic methods agree only to "
                f"{pick(disagreement):.0e}."
            )
    return member.warning(notice, pick)


def _more_or_less(change: float) -> str:
    return f"{member.percent(change)} {'greater' if change > 0 else 'smaller'}"


def gap_reason(gap: Gap) -> str:
    match gap:
        case notices.NoDepth(segment=segment):
            return (
                f"member.segments.{segment}.section: carries moment but has no depth, so its "
                "stress is unknown."
            )
    return member.gap_reason(gap)


def problems(solution: BeamSolution) -> dict[str, str | None]:
    gap = solution.entry("reference.max_stress").output.first_gap()
    return {"reference.max_stress_problem": gap_reason(gap) if gap else None} | member.problems(
        solution
    )
