"""Why an output or a grid has no answer."""

from beamcore.mechanics.column.grid_solution import GridSolution
from beamcore.mechanics.outputs import Output


def gap_reason(output: Output) -> str:
    """Why the first case's value cannot be relied on; empty if it can."""
    return str(output.doubt()[0]) if output.doubt else ""


def unfit_grid(grid: GridSolution) -> str:
    return f"With {grid.count} divisions, {grid.problem}"
