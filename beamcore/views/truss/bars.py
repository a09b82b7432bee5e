"""The truss's Bars pane: where material does most good, and camber."""

from collections.abc import Iterator

import numpy as np

from beamcore import units
from beamcore.common.errors import listed
from beamcore.views.blocks import Block, Choice, Pair, Prose, Table, TableColumn
from beamcore.views.charts.axes import Scale
from beamcore.views.charts.ranking import ranking_chart
from beamcore.views.solved import PERCENT
from beamcore.views.truss.solved import SolvedTruss


def charts(solved: SolvedTruss) -> Iterator[Block]:
    ids, work = solved.solution.truss.bar_ids, solved.solution.virtual_work
    per_volume, unit = work.per_volume[0], solved.unit(units.PER_VOLUME)
    growth, caption = per_volume * np.sign(work.total[0]), "From the exact derivative, −nN/(A²E)."
    if growth.min() < 0:
        best = ids[growth.argmin()]
        caption = f"To reduce this displacement, material does most good in bar {best}. {caption}"
    title, axis = "Change in displacement per added volume", Scale("Change", unit, from_zero=True)
    order = np.argsort(-np.abs(work.by_bar[0]), kind="stable")
    columns = [
        TableColumn("Bar", [ids[row] for row in order]),
        TableColumn("Share", work.shares[0, order], PERCENT, 3),
        TableColumn("Displacement", work.by_bar[0, order], solved.short, 4),
        TableColumn("Per volume", per_volume[order], unit, 4),
    ]
    yield Pair(
        ranking_chart("per-volume", title, ids, per_volume, axis, caption),
        Table("bars-by-share", "Bars by share", columns),
    )


def tables(solved: SolvedTruss) -> Iterator[Block]:
    """Camber."""
    rows = {name: row for row, name in enumerate(solved.solution.truss.bar_ids)}
    picked = [name for name in dict.fromkeys(solved.view.camber) if name in rows]
    label = "Camber: pick the bars to make longer or shorter"
    yield Choice("view.camber", label, {name: name for name in rows}, picked, style="many")
    if not picked:
        return
    change = solved.solution.virtual_work.camber([rows[name] for name in picked])[0]
    bars = f"bar {picked[0]}" if len(picked) == 1 else f"each of the bars {listed(picked)}"
    if np.isfinite(change):
        amount = f"{solved.short.text(abs(change))} {'longer' if change > 0 else 'shorter'}"
        yield Prose(f"Make {bars} {amount} to cancel the displacement of joint {solved.joint}.")
    else:
        yield Prose(
            f"Σ n is zero, so a change in {bars} cannot move joint {solved.joint} this way."
        )
