"""The names of a vibrating member's outputs, and its sentences."""

from collections.abc import Sequence

from beamcore.common.errors import StudyError, listed
from beamcore.mechanics import notices, refusals
from beamcore.mechanics.modes.repeats import groups
from beamcore.mechanics.notices import Gap, Notice
from beamcore.mechanics.outputs import REFERENCE, Output
from beamcore.mechanics.refusals import RefusalError
from beamcore.numerics.arrays import Array
from beamcore.units import FORCE, System
from beamcore.wording import general, member
from beamcore.wording.general import Pick
from beamcore.wording.methods import METHOD_NAMES

_LABELS = {
    "frequency.*": "Frequency of {}",
    "omega.*": "Circular frequency of {}",
    "dimensionless.*": "Dimensionless frequency of {}",
    "effective_mass.*": "Effective mass of {}",
    "total_mass": "Total mass",
}
_METHOD_LABELS = {
    "frequency.*": "{method}: frequency of {}",
    "omega.*": "{method}: circular frequency of {}",
    "dimensionless.*": "{method}: dimensionless frequency of {}",
    "effective_mass.*": "{method}: effective mass of {}",
    "error.*": "{method}: frequency error of {}",
    "shapes.*.deflection.*": "{method}: shape of {} at {}",
    "shapes.*.slope.*": "{method}: slope of {} at {}",
}


def label(output: Output, places: Sequence[str]) -> str:
    return general.label_by_method(output, places, _LABELS, _METHOD_LABELS)


def warning(notice: Notice, pick: Pick, system: System) -> str:
    match notice:
        case notices.RigidBodyModes():
            return f"{_rigid_motion(notice)} Only the elastic modes are numbered."
        case notices.MeshEnlarged(asked=asked, used=used):
            return (
                f"The mesh has {pick(used)} elements, not {pick(asked)}: every step, support, "
                "hinge and mass needs a node."
            )
        case notices.TooFewModes(asked=asked, counts=counts):
            few = listed(f"{count} with {METHOD_NAMES[model].lower()}" for model, count in counts)
            return (
                f"This mesh has fewer modes than the {asked} asked for: {few}. Add elements for "
                "the rest."
            )
        case notices.FewMasses(asked=asked, count=count):
            return (
                f"A massless member has one mode for each mass that can bend it: here {count}, "
                f"not the {asked} asked for."
            )
        case notices.ModelBuckled(method=method):
            return (
                f"With {METHOD_NAMES[method].lower()} the model has buckled, though the member has "
                "not, so it gives no frequencies. Add elements."
            )
        case notices.BuckledByShear(axial=axial, critical_load=critical):
            return (
                f"With shear the member has buckled: the axial load, "
                f"{FORCE.text(pick(axial), system)}, is at or past the critical load by "
                f"Timoshenko's theory, {FORCE.text(pick(critical), system)}. Do not rely on these "
                "frequencies."
            )
        case notices.LoadsIgnored():
            return (
                "Loads do not change free vibration, and are ignored. Use point masses for weights."
            )
        case notices.Stocky(size=drop):
            return (
                "The member is too stocky for Euler-Bernoulli theory: shear and rotary inertia, "
                f"which it leaves out, lower mode 1 by {member.percent(pick(drop))}."
            )
        case notices.ShortWaves(first_mode=first_mode, size=drop):
            mode = pick(first_mode) + 1
            return (
                f"From mode {mode} on, the waves are too short for Euler-Bernoulli theory: shear "
                f"and rotary inertia, which it leaves out, lower mode {mode} by "
                f"{member.percent(pick(drop))}."
            )
        case notices.RepeatedFrequency(method=method, is_repeat=is_repeat):
            return _repeats(method, pick(is_repeat))
    return member.warning(notice, pick)


def gap_reason(gap: Gap) -> str:
    match gap:
        case notices.ModelBuckled(method=method):
            return f"axial: is at or past the critical load of the method “{METHOD_NAMES[method]}”."
        case notices.NoMassAtStart():
            return "member.density: is zero at x = 0, so a frequency has no dimensionless form."
    return member.gap_reason(gap)


def refusal(error: RefusalError, system: System) -> StudyError:
    match error.cause:
        case refusals.HasBuckled(axial=axial, critical_load=critical):
            problem = (
                f"{FORCE.text(axial, system)} is at or past the critical load, "
                f"{FORCE.text(critical, system)}. The member has buckled, and has no frequencies. "
                "Lower the load."
            )
        case refusals.AxialLoadOnMechanism():
            problem = (
                "needs a member of which no part can turn without bending. Add a support, or set "
                "it to 0."
            )
        case refusals.MovesWithoutMass():
            problem = "a massless part can move without bending. Add a support or a mass there."
        case refusals.NothingVibrates():
            problem = (
                "the member is massless, and no mass can bend it. Add a point mass away from the "
                "supports, or give a density."
            )
        case _:
            return member.refusal(error, system)
    return StudyError(error.field, problem)


def _repeats(method: str, is_repeat: Array) -> str:
    sentences = []
    for group in groups(is_repeat):
        modes = listed(group + 1)
        sentences.append(
            f"Modes {modes} share one frequency."
            if method == REFERENCE
            else f"With {METHOD_NAMES[method].lower()}, modes {modes} share one frequency."
        )
    rule = (
        "Any mix of such modes is also a mode, so the first is taken as the mix that shaking the "
        "supports excites: it has their whole effective mass, and the others have none. A mesh "
        "that parts their frequencies also parts that mass, so compare the sums."
    )
    return " ".join([*sentences, rule])


def _rigid_motion(notice: notices.RigidBodyModes) -> str:
    if notice.has_hinges and notice.count == 1:
        return (
            "The member can move as a mechanism without bending, in 1 rigid-body mode of zero "
            "frequency."
        )
    if notice.has_hinges:
        return (
            f"The member can move as a mechanism without bending, in {notice.count} rigid-body "
            "modes of zero frequency."
        )
    if notice.count == 1:
        return (
            "The member can move as a whole without bending, in 1 rigid-body mode of zero "
            "frequency."
        )
    return (
        f"The member can move as a whole without bending, in {notice.count} rigid-body modes of "
        "zero frequency."
    )
