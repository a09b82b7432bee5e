"""The modes page's Shapes tab."""

from collections.abc import Iterator

import numpy as np

from beamcore import units
from beamcore.mechanics.modes.vibration import MODELS
from beamcore.views.blocks import PLAIN, Block, Drawing, Table, TableColumn
from beamcore.views.charts.beam_drawings import swinging_modes
from beamcore.views.charts.style import BLUE
from beamcore.views.modes.solved import HERTZ, MOST_DRAWN_MODES, SolvedModes
from beamcore.views.solved import PERCENT
from beamcore.wording.labels import METHOD_NAMES


def charts(solved: SolvedModes) -> Iterator[Block]:
    if solved.solution.models["tapered"].count:
        yield _in_motion(solved)


def tables(solved: SolvedModes) -> Iterator[Block]:
    yield _effective_masses(solved)
    yield solved.mode_choice()
    yield _at_nodes(solved)


def _in_motion(solved: SolvedModes) -> Drawing:
    model = solved.solution.models["tapered"]
    end = min(max(solved.mode + 1, MOST_DRAWN_MODES), model.count)
    modes, (x, shapes) = list(range(end))[-MOST_DRAWN_MODES:], model.curves
    labels = [f"{mode + 1}:  {HERTZ.text(model.omega[0, mode])}" for mode in modes]
    caption, sheared = (
        "Tapered elements, drawn through their Hermite functions. Rings are the nodes.",
        None,
    )
    if solved.solution.shear_is_real[0] and solved.solution.timoshenko.is_stable[0]:
        sheared = solved.solution.timoshenko.shapes_at(x[0])[modes]
        sheared *= np.copysign(1, (sheared * shapes[0, modes]).sum(axis=1, keepdims=True))
        caption += " The dashed shapes include shear and rotary inertia."
    return Drawing(
        "mode-shapes",
        "The mode shapes",
        swinging_modes(x[0], shapes[0, modes], labels, BLUE, sheared=sheared),
        caption,
        "All are slowed to one pace.",
    )


def _effective_masses(solved: SolvedModes) -> Table:
    solution, columns = solved.solution, [TableColumn("Mode", [*solved.mode_numbers, "Sum"])]
    for method in ("reference", *MODELS):
        shares = solved.padded(solution.vibration(method).effective_mass)
        columns.append(
            TableColumn(METHOD_NAMES[method], np.append(shares, np.nansum(shares)), PERCENT, 4)
        )
    whole = solved.unit(units.MASS).text(solution.models["tapered"].total_mass[0])
    caption = f"As a share of the whole mass, {whole}, when the supports shake sideways."
    if any(solution.vibration(method).is_repeat.any() for method in ("reference", *MODELS)):
        caption += " Of modes that share a frequency, the first has their whole effective mass."
    return Table("effective-modal-mass", "Effective modal mass", columns, caption, ends_in_sum=True)


def _at_nodes(solved: SolvedModes) -> Table:
    mode, columns = solved.mode, [TableColumn("x", solved.solution.mesh.x[0], solved.length)]
    for name, model in solved.solution.models.items():
        if mode < model.count:
            deflection, slope = (model.nodal(slope=each)[0, mode] for each in (False, True))
            columns.append(TableColumn(f"{name.title()} deflection", deflection, PLAIN))
            columns.append(
                TableColumn(f"{name.title()} slope", slope, solved.unit(units.PER_LENGTH))
            )
    return Table(
        "nodal-shape",
        f"Mode {mode + 1} at the nodes",
        columns,
        "Scaled so that the largest nodal deflection is +1.",
    )
