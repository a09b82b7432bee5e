"""The sentences that every kind of study shares. A record with no sentence is a fault."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from beamcore.mechanics import notices
from beamcore.mechanics.combinations import CaseLeftOut, CaseWithoutLoads
from beamcore.mechanics.notices import Gap, Notice
from beamcore.mechanics.outputs import REFERENCE, Output
from beamcore.numerics.arrays import Array
from beamcore.wording import loading
from beamcore.wording.methods import METHOD_NAMES, feature_name

Pick = Callable[[Array], Any]  # takes one case's entry from an array


def label_by_method(
    output: Output, places: Sequence[str], labels: Mapping[str, str], of_methods: Mapping[str, str]
) -> str:
    if output.method is None or output.method == REFERENCE:
        return labels[output.quantity].format(*places)
    return of_methods[output.quantity].format(*places, method=METHOD_NAMES[output.method])


def warning(notice: Notice) -> str:
    match notice:
        case CaseWithoutLoads() | CaseLeftOut():
            return loading.warning(notice)
        case notices.Unchecked():
            return "The theory's limits could not be checked. Solve such a case alone to see why."
        case notices.Unsupported(method=method, feature=feature):
            return (
                f"The method “{METHOD_NAMES[method]}” does not handle {feature_name(feature)}, so "
                "the results that need it are not given."
            )
    raise TypeError(notice)


def gap_reason(gap: Gap) -> str:
    match gap:
        case notices.Unsupported(method=method, feature=feature):
            return (
                f"{feature.field}: the method “{METHOD_NAMES[method]}” does not handle "
                f"{feature_name(feature)}."
            )
    raise TypeError(gap)
