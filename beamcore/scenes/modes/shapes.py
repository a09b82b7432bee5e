"""The modes page's Shapes tab."""

from collections.abc import Iterator

import numpy as np

from beamcore.charts.beam_drawings import swinging_modes
from beamcore.charts.style import BLUE
from beamcore.content import PLAIN, Block, Column, Drawing, Table
from beamcore.model import units
from beamcore.modes.vibration import MODELS
from beamcore.outputs import METHOD_NAMES
from beamcore.scenes.base import PERCENT
from beamcore.scenes.modes.scene import HERTZ, MOST_DRAWN_MODES, ModesScene


def shapes_tab(scene: ModesScene) -> Iterator[Block]:
    if scene.solution.models["tapered"].count:
        yield _in_motion(scene)
    yield _effective_masses(scene)
    yield scene.mode_choice()
    yield _at_nodes(scene)


def _in_motion(scene: ModesScene) -> Drawing:
    model = scene.solution.models["tapered"]
    end = min(max(scene.mode + 1, MOST_DRAWN_MODES), model.count)
    modes, (x, shapes) = list(range(end))[-MOST_DRAWN_MODES:], model.curves
    labels = [f"{mode + 1}:  {HERTZ.text(model.omega[0, mode])}" for mode in modes]
    return Drawing(
        "The mode shapes",
        swinging_modes(x[0], shapes[0, modes], labels, BLUE),
        "Tapered elements, drawn through their Hermite functions. Rings are the nodes.",
        "All are slowed to one pace.",
    )


def _effective_masses(scene: ModesScene) -> Table:
    solution, columns = scene.solution, [Column("Mode", [*scene.mode_numbers, "Sum"])]
    for method in ("reference", *MODELS):
        shares = scene.padded(solution.vibration(method).effective_mass)
        columns.append(
            Column(METHOD_NAMES[method], np.append(shares, np.nansum(shares)), PERCENT, 4)
        )
    whole = scene.unit(units.MASS).text(solution.models["tapered"].total_mass[0])
    caption = f"As a share of the whole mass, {whole}, when the supports shake sideways."
    if any(solution.vibration(method).is_repeat.any() for method in ("reference", *MODELS)):
        caption += " Of modes that share a frequency, the first has their whole effective mass."
    return Table("Effective modal mass", columns, caption, ends_in_sum=True)


def _at_nodes(scene: ModesScene) -> Table:
    mode, columns = scene.mode, [Column("x", scene.solution.mesh.x[0], scene.length)]
    for name, model in scene.solution.models.items():
        if mode < model.count:
            deflection, slope = (model.nodal(slope=each)[0, mode] for each in (False, True))
            columns.append(Column(f"{name.title()} deflection", deflection, PLAIN))
            columns.append(Column(f"{name.title()} slope", slope, scene.unit(units.PER_LENGTH)))
    return Table(
        f"Mode {mode + 1} at the nodes",
        columns,
        "Scaled so that the largest nodal deflection is +1.",
    )
