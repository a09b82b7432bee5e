"""Why an output or a grid has no answer."""

from beamcore.mechanics.column.grid_solution import GridSolution
from beamcore.mechanics.outputs import Output
from beamcore.wording import column
from beamcore.wording.kinds import WORDING


def gap_reason(output: Output) -> str:
    """Why the first case's value cannot be relied on; empty if it can."""
    gap = output.first_gap()
    return WORDING[output.source.kind].gap_reason(gap) if gap else ""


def unfit_grid(grid: GridSolution) -> str:
    """Why a grid cannot represent its member; empty if it can."""
    return column.unfit(grid.count, grid.problem) if grid.problem else ""
