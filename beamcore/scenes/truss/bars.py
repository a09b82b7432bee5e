"""The truss's Bars tab: where material does most good, and camber."""

from collections.abc import Iterator

import numpy as np

from beamcore.charts.axes import Scale
from beamcore.charts.ranking import ranking_chart
from beamcore.content import Block, Choice, Column, Pair, Prose, Table
from beamcore.model import units
from beamcore.model.errors import listed
from beamcore.scenes.base import PERCENT
from beamcore.scenes.truss.scene import TrussScene


def bars_tab(scene: TrussScene) -> Iterator[Block]:
    ids, work = scene.solution.truss.bar_ids, scene.solution.virtual_work
    per_volume, unit = work.per_volume[0], scene.unit(units.PER_VOLUME)
    growth = per_volume * np.sign(work.total[0])
    if growth.min() < 0:
        yield Prose(
            f"To reduce this displacement, material does most good in bar {ids[growth.argmin()]}."
        )
    chart = ranking_chart(
        "Change in displacement per added volume",
        ids,
        per_volume,
        Scale("Change", unit, from_zero=True),
        "From the exact derivative, −nN/(A²E).",
    )
    order = np.argsort(-np.abs(work.by_bar[0]), kind="stable")
    columns = [
        Column("Bar", [ids[row] for row in order]),
        Column("Share", work.shares[0, order], PERCENT, 3),
        Column("Displacement", work.by_bar[0, order], scene.short, 4),
        Column("Per volume", per_volume[order], unit, 4),
    ]
    yield Pair(chart, Table("Bars by share", columns))
    yield from _camber(scene)


def _camber(scene: TrussScene) -> Iterator[Block]:
    rows = {name: row for row, name in enumerate(scene.solution.truss.bar_ids)}
    picked = [name for name in dict.fromkeys(scene.view.camber) if name in rows]
    label = "Camber: pick the bars to make longer or shorter"
    yield Choice("view.camber", label, {name: name for name in rows}, picked, many=True)
    if not picked:
        return
    change = scene.solution.virtual_work.camber([rows[name] for name in picked])[0]
    bars = f"bar {picked[0]}" if len(picked) == 1 else f"each of the bars {listed(picked)}"
    if np.isfinite(change):
        amount = f"{scene.short.text(abs(change))} {'longer' if change > 0 else 'shorter'}"
        yield Prose(f"Make {bars} {amount} to cancel the displacement of joint {scene.joint}.")
    else:
        yield Prose(f"Σ n is zero, so a change in {bars} cannot move joint {scene.joint} this way.")
