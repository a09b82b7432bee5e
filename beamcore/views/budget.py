"""Keep a chart's own sweep short, however large the study."""

import time

from beamcore.explore.sweep import SweepRun

SECONDS = 2.5


def within_budget(run: SweepRun) -> str:
    """Advance a sweep for a few seconds at most. Returns a remark for a caption if it was cut."""
    deadline = time.monotonic() + SECONDS
    for done in run.advance():
        if time.monotonic() > deadline and done < run.total:
            return (
                f" Only {done} of {run.total} cases fitted in the time; Sweep, on the Explore "
                "tab, can do the rest."
            )
    return ""
