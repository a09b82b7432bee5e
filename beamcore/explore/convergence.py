"""How an output settles as the grid is refined, and how fine is enough."""

import math
import time
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING

from scipy.optimize import brentq

from beamcore.common.errors import StudyError
from beamcore.explore.refinement import refinement
from beamcore.explore.solve import analyse
from beamcore.explore.trials import Refinement, Trial
from beamcore.mechanics.solution import guarded
from beamcore.study.document import Study

if TYPE_CHECKING:
    import pandas as pd

SAFETY_FACTOR = 1.25
EXACT = "exact to round-off"
ROUND_OFF = "limited by round-off"
OSCILLATING = "oscillating"
EARLY = "not yet asymptotic"
ASYMPTOTIC = "asymptotic"
TOO_FEW = "needs three grids"


@dataclass(frozen=True)
class Rung:
    """One grid, and what it and the two before it say about convergence."""

    trial: Trial
    status: str = TOO_FEW
    order: float = math.nan  # from the true errors of this grid and the one before
    three_grid_order: float = math.nan  # from three values alone, as one must without a reference
    extrapolated: float = math.nan
    extrapolated_error: float = math.nan
    gci: float = math.nan


def converge(study: Study, output: str, tolerance: float | None = None) -> "pd.DataFrame":
    """One row for each method and grid, from coarse to fine.

    With a relative `tolerance`, the `enough` column holds the count of the coarsest grid that
    meets it and keeps meeting it. It is missing where no grid within the limits does.
    """
    import pandas as pd

    if tolerance is not None and not (
        isinstance(tolerance, int | float) and 0 < tolerance < math.inf
    ):
        raise StudyError("tolerance", "must be a number greater than zero, such as 0.01 for 1 %.")
    with guarded():
        chosen = refinement(analyse(study), output)
        rows = []
        for method, order in chosen.orders.items():
            enough = coarsest(chosen, method, tolerance) if tolerance else None
            for rung in climb(chosen, method):
                findings = asdict(rung)
                rows.append(
                    {
                        "method": method,
                        **findings.pop("trial"),
                        "reference": chosen.reference,
                        "theoretical_order": order,
                    }
                    | findings
                    | {
                        "enough": enough and enough.count,
                        "enough_size": enough.size if enough else math.nan,
                    }
                )
    if not rows:
        raise StudyError(
            output, "no grid within the limits gives it a value. See the study's warnings."
        )
    return pd.DataFrame(rows).astype({"enough": "Int64"})


def noise_floor(chosen: Refinement, trial: Trial) -> float:
    """A relative error that rounding, or the reference's own error, could explain."""
    return max(2e-13 * max(1, math.sqrt(trial.count) / 10), 2 * chosen.reference_error)


def climb(chosen: Refinement, method: str, finest: int | None = None) -> list[Rung]:
    trials: list[Trial] = []
    for count in chosen.ladder(finest):
        trial = chosen.trial(method, count)
        if trial and (not trials or trial.size < trials[-1].size * (1 - 1e-9)):
            trials.append(trial)
    rungs: list[Rung] = []
    for index in range(len(trials)):
        rungs.append(_assess(chosen, trials[: index + 1], chosen.orders[method], rungs))
    return rungs


def _assess(chosen: Refinement, trials: list[Trial], theory: int, before: list[Rung]) -> Rung:
    fine = trials[-1]
    floor = noise_floor(chosen, fine)
    if abs(fine.error) <= floor:
        if not before or before[-1].status == EXACT:
            return Rung(fine, EXACT)
        # An error that vanishes far faster than its order allows has cancelled, not dwindled.
        expected = abs(trials[-2].error) * (fine.size / trials[-2].size) ** theory
        return Rung(fine, EXACT if expected > 1e3 * floor else ROUND_OFF)
    if abs(fine.error) < 10 * floor:
        return Rung(fine, ROUND_OFF)
    rung = Rung(fine)
    if before and fine.error * trials[-2].error > 0 and before[-1].status not in (EXACT, ROUND_OFF):
        rung = replace(
            rung,
            order=math.log(trials[-2].error / fine.error) / math.log(trials[-2].size / fine.size),
        )
    if len(trials) < 3:
        return rung
    coarse, middle, _ = trials[-3:]
    first, second = (b.error - a.error for a, b in pairwise(trials[-3:]))
    if first * second < 0 and min(abs(first), abs(second)) > floor:
        return Rung(fine, OSCILLATING)
    order = (
        three_grid_order([coarse.size, middle.size, fine.size], first / second)
        if abs(second) > floor
        else None
    )
    if order is None:
        return replace(rung, status=EARLY, order=math.nan)
    orders = [*(each.three_grid_order for each in before[2:]), order]
    change = abs(second) / abs(_base(chosen, fine))
    refined_by = middle.size / fine.size
    gci = SAFETY_FACTOR * change / (refined_by ** cautious_order(orders, theory) - 1)
    # No test on the values alone is proof, so the reference has the last word.
    is_trusted = is_steady(orders, theory) and abs(fine.error) <= gci
    rung = replace(rung, status=ASYMPTOTIC if is_trusted else EARLY, three_grid_order=order)
    if chosen.is_norm:
        return rung
    correction = (fine.value - middle.value) / (refined_by**order - 1)
    return replace(
        rung,
        extrapolated=fine.value + correction,
        extrapolated_error=fine.error - correction / (chosen.scale or 1),
        gci=gci,
    )


def _base(chosen: Refinement, trial: Trial) -> float:
    """The grid's own value, which its index is relative to, in units of the error's scale."""
    if chosen.is_norm or not (chosen.reference and trial.value):
        return 1.0
    return trial.value / chosen.scale


def is_steady(orders: Sequence[float], theory: int) -> bool:
    """The test that needs no reference, on each three-grid order so far; NaN where none fits.

    One triple of values can fit an order by luck, and two can on the way out of an oscillation.
    """
    if len(orders) < 2 or any(map(math.isnan, orders[-3:])):
        return False
    previous, last = orders[-2:]
    follow_theory = all(abs(order - theory) < 0.1 * theory for order in (previous, last))
    return follow_theory or abs(last - previous) < 0.05 * last


def cautious_order(orders: Sequence[float], theory: int) -> float:
    """The lowest of theory and the last two orders seen, which gives the widest index."""
    return min(order for order in (theory, *orders[-2:]) if not math.isnan(order))


def three_grid_order(sizes: list[float], change_ratio: float) -> float | None:
    """The p for which values that go as hᵖ change in this ratio. The sizes need no fixed ratio."""
    coarse, middle = (size / sizes[2] for size in sizes[:2])

    def mismatch(p: float) -> float:
        return float((coarse**p - middle**p) / (middle**p - 1) - change_ratio)

    return float(brentq(mismatch, 0.1, 12)) if mismatch(0.1) < 0 < mismatch(12) else None


def coarsest(
    chosen: Refinement, method: str, tolerance: float, seconds: float = math.inf
) -> Trial | None:
    """The coarsest grid that meets the tolerance while every finer one tried does too.

    Finer ones are tried densely just above it, where an error that wanders could come back, and
    then at up to four times its count. Raises TimeoutError when the seconds run out.
    """
    deadline = time.monotonic() + seconds
    top = chosen.limit // chosen.stride

    def meets(multiple: int) -> bool:
        if time.monotonic() > deadline:
            raise TimeoutError
        trial = chosen.trial(method, multiple * chosen.stride)
        return trial is not None and abs(trial.error) <= tolerance

    if tolerance < chosen.reference_error:
        return None
    failed = 0
    while failed < top:
        passed = failed + 1
        while not meets(passed):
            if passed == top:
                return None
            failed = passed
            passed = min(2 * passed, top)
        while passed - failed > 1:
            middle = (passed + failed) // 2
            failed, passed = (failed, middle) if meets(middle) else (middle, passed)
        is_cheap = passed * chosen.stride <= chosen.limit / 10
        finer = {
            *range(passed + 1, passed + (24 if is_cheap else 3)),
            *(int(passed * k) for k in (1.5, 2, 3, 4)[: 4 if is_cheap else 1]),
        }
        relapse = next((n for n in sorted(finer, reverse=True) if n <= top and not meets(n)), None)
        if relapse is None:
            return chosen.trial(method, passed * chosen.stride)
        failed = relapse
    return None
