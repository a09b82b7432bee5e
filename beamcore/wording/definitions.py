"""What each dimensionless output means, since it has no unit to say so."""

from fnmatch import fnmatchcase

from beamcore.mechanics.outputs import Output

# The first pattern that fits the output's quantity counts.
_DEFINITIONS = {
    "dimensionless.*": "The dimensionless frequency is ω L² √(ρA/EI), with the section at x = 0.",
    "effective_mass.*": (
        "A mode's effective mass is the share of the whole mass that it moves when the supports "
        "shake sideways."
    ),
    "shapes.*.deflection.*": "A mode's shape is scaled so that its largest nodal deflection is +1.",
    "effective_length_factor": (
        "The effective length factor is K in Pcr = π² EI/(KL)², with the EI of the stiffest "
        "section."
    ),
    "amplification": "The amplification is the largest deflection with axial load ÷ that without.",
    "amplification_estimate": (
        "1/(1 − P/Pcr) estimates the amplification of deflection, from the axial load P and the "
        "critical load Pcr."
    ),
    "stable": "Stable is 1 below the critical load, and 0 at or past it.",
    "ratio.*": "A grid's ratio is its own value ÷ the exact one.",
    "span_over_deflection": (
        "Span ÷ largest deflection is the least, over spans and overhangs, of length ÷ largest "
        "deflection, measured from a span's chord or from an overhang's support."
    ),
    "spans.*.span_over_deflection": (
        "Length ÷ deflection takes the largest deflection from a span's chord, or from an "
        "overhang's support."
    ),
    **{
        f"error.{bend}": (
            f"The largest {bend} error is the largest |exact − method| at any grid point or "
            f"station, ÷ the largest exact {bend}."
        )
        for bend in ("deflection", "slope")
    },
    "station_error.*": "The error at a station is (exact − method) ÷ exact.",
    "error.*": "The error is (exact − method) ÷ exact.",
    "stiffness.disagreement": (
        "The disagreement is the gap between the probed displacement by virtual work and by "
        "stiffness, ÷ the largest displacement or free change of a bar's length."
    ),
    "virtual_work.n.*": "n is the bar's force, tension positive, per unit of load at the probe.",
    "virtual_work.shares.*": "A bar's share is the displacement due to it ÷ the probed one.",
    "large_displacement.limit_factor": (
        "The load factor is the fraction of the study's loads, heat, misfit and settlement at "
        "which the truss loses stability."
    ),
}


def definition_of(output: Output) -> str:
    """Empty for an output that has a unit."""
    if output.dimension.unit("SI").label not in ("", "%"):
        return ""
    fitting = (words for key, words in _DEFINITIONS.items() if fnmatchcase(output.quantity, key))
    return next(fitting, "")
