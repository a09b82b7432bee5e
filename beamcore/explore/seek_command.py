"""What `beamcore seek` prints."""

import sys

from beamcore.common.errors import StudyError, quoted
from beamcore.explore.seek import seek_with_warnings
from beamcore.study.document import Study


def print_solutions(study: Study, vary: str, output: str, target: str) -> None:
    """One value on each line, in SI. `vary` is PATH, or PATH=START:STOP."""
    path, has_range, ends = vary.partition("=")
    if has_range and ends.count(":") != 1:
        raise StudyError("--vary", f"{quoted(vary)} should read PATH, or PATH=START:STOP.")
    between = ends.split(":") if has_range else None
    values, doubts = seek_with_warnings(study, path, output, target, between)
    for value in values:
        print(f"{value:.10g}")
    for doubt in doubts:
        print(f"warning: {doubt}", file=sys.stderr)
