"""How much of a long step or table goes on paper. Whatever is cut is said to be."""

from itertools import islice

from beamcore.views.blocks import Block, Prose, Step, Table

_MOST_ROWS = 120
_MOST_BLOCKS = 300


def written_out(step: Step) -> list[Block]:
    blocks = list(islice(step.write(), _MOST_BLOCKS + 1))
    if blocks[_MOST_BLOCKS:]:
        blocks[-1] = Prose("This step goes on in the same way; the dashboard has the rest.")
    return blocks


def rows_of(table: Table) -> tuple[int, str]:
    """How many are printed, and the caption for them."""
    if len(table) <= _MOST_ROWS:
        return len(table), table.caption
    cut = f"The first {_MOST_ROWS} of {len(table):,} rows; the dashboard has them all."
    return _MOST_ROWS, f"{table.caption} {cut}".strip()
