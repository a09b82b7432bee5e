"""A vehicle that stands somewhere, as point loads after the study's own."""

from dataclasses import replace
from typing import Any

import numpy as np

from beamcore.study.batch import Batch
from beamcore.study.member import PointLoad
from beamcore.study.member_batch import MemberBatch
from beamcore.study.vehicle import HEADINGS
from beamcore.units import tidy


def with_axles_as_loads(batch: Batch[Any]) -> Batch[Any]:
    """An axle that is off the beam in only some cases is a load of zero at the end in those."""
    study, member = batch.study, MemberBatch(batch)
    behind = HEADINGS[study.vehicle.heading] * batch.column("vehicle.axles", "offset")
    x, span = batch.number("vehicle.position")[:, None] - behind, member.span[:, None]
    is_on = (x >= -member.tolerance) & (x <= span + member.tolerance)
    values = batch.column("vehicle.axles", "value") * is_on
    x = np.clip(x, 0, span)
    loads = list(study.loads)
    changes = {path: new for path, new in batch.changes.items() if not path.startswith("vehicle.")}
    for axle in np.flatnonzero(is_on.any(axis=0)):
        for name, column in (("x", x[:, axle]), ("value", values[:, axle])):
            if len(column) > 1:
                changes[f"loads.{len(loads)}.{name}"] = column
        at = tidy(float(x[0, axle]))
        loads.append(PointLoad(type="point", x=at, value=float(values[0, axle])))
    parked = study.model_copy(update={"loads": tuple(loads), "vehicle": None})
    return replace(batch, study=parked, changes=changes)
