"""Blocks as a file holds them."""

from collections.abc import Iterable, Iterator

from beamcore.views.blocks import Amount, BeamPlot, Block, Choice, Pair, Switch
from beamcore.views.charts.beam_drawings import beam_plot


def flattened(blocks: Iterable[Block]) -> Iterator[Block]:
    """One after another, and without the controls."""
    for block in blocks:
        if isinstance(block, Pair):
            yield from flattened([block.left, block.right])
        elif not isinstance(block, Choice | Switch | Amount):
            yield beam_plot(block) if isinstance(block, BeamPlot) else block
