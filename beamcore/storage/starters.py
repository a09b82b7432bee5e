"""Plain starting points in steel, whose numbers are round in the units on show."""

from collections.abc import Callable
from functools import partial
from typing import Any

from beamcore import units
from beamcore.storage.tables import Row
from beamcore.study.document import Study
from beamcore.study.member import MATERIALS, Material
from beamcore.study.validation import validate
from beamcore.units import Dimension, System, round_down, tidy

# A study, and any tables that are to stand in place of its own.
Starter = Callable[[System], tuple[Study, dict[str, list[Row]]]]

_TYPICAL = {
    units.FORCE: 10e3,
    units.MOMENT: 10e3,
    units.LINE_FORCE: 10e3,
    units.TEMPERATURE: 20.0,
    units.MASS: 100.0,
    units.AREA: 1e-3,
    units.LENGTH: 0.5,
}
_METRIC = {"span": 6.0, "E": 200e9, "density": 7850.0, "sizes": (0.15, 0.3, 0.007, 0.011)}
_IMPERIAL = {
    "span": 6.096,
    "E": tidy(29_000 * units.MODULUS.unit("kip-in").size),
    "density": tidy(490 * units.DENSITY.unit("kip-ft").size),
    "sizes": ("6.5 in", "12 in", "0.25 in", "0.375 in"),
}
# Lengths and positions, in spans.
_MEMBERS = {
    "Simple span": (1, {0: "pin", 1: "roller"}),
    "Cantilever": (0.5, {0: "fixed"}),
    "Continuous": (2, {0: "pin", 1: "roller", 2: "roller"}),
}


def typical(dimension: Dimension, system: System, times: float = 1) -> float:
    """The size of a load, a mass, a bar or a grid that has just been added, in SI."""
    unit = dimension.unit(system)
    return tidy(round_down(unit.show(times * _TYPICAL[dimension])) * unit.size)


def steel(system: System) -> dict[str, Any]:
    return _IMPERIAL if system.startswith("kip") else _METRIC


def materials(system: System) -> dict[str, Material]:
    """Steel is 29,000 ksi in US units."""
    usual = steel(system)
    return MATERIALS | {
        "Steel": MATERIALS["Steel"]._replace(E=usual["E"], density=usual["density"])
    }


def material_with(modulus: float) -> Material | None:
    every = (each for system in ("SI", "kip-in") for each in materials(system).values())
    return next((each for each in every if modulus == each.E), None)


def _member(kind: str, layout: str, system: System) -> tuple[Study, dict[str, list[Row]]]:
    usual, (spans, supports) = steel(system), _MEMBERS[layout]
    length = tidy(spans * usual["span"])
    section = dict(zip(("b", "h", "tw", "tf"), usual["sizes"], strict=True), shape="i_section")
    load = {"type": "distributed", "x": 0, "x_end": length}
    loads = [load | {"value": typical(units.LINE_FORCE, system)}]
    own: dict[str, dict[str, Any]] = {
        "beam": {"loads": loads},
        "column": {
            "loads": loads,
            "axial": typical(units.FORCE, system, 100),
            "divisions": [max(spans, 1) * each for each in (2, 4, 6)],
        },
        "modes": {},
    }
    data = {
        "kind": kind,
        "units": system,
        "member": {
            "E": usual["E"],
            "density": usual["density"],
            "segments": [{"length": length, "section": section}],
        },
        "supports": [{"x": tidy(x * usual["span"]), "type": how} for x, how in supports.items()],
    }
    return validate(data | own[kind]), {}


def _empty_grid(system: System) -> tuple[Study, dict[str, list[Row]]]:
    joints = [{"id": name, "x": x, "y": 0} for x, name in enumerate("AB")]
    bar = {
        "id": "A-B",
        "start": "A",
        "end": "B",
        "A": typical(units.AREA, system),
        "E": steel(system)["E"],
    }
    least = validate({"kind": "truss", "units": system, "joints": joints, "bars": [bar]})
    return least, {"joints": [], "bars": []}


def _generated(pattern: str, system: System) -> tuple[Study, dict[str, list[Row]]]:
    span = steel(system)["span"]
    generator = {
        "type": pattern,
        "span": tidy(3 * span),
        "depth": tidy(span / 2),
        "panels": 6,
        "load": typical(units.FORCE, system),
        "A": typical(units.AREA, system, 2),
        "E": steel(system)["E"],
    }
    return validate({"kind": "truss", "units": system, "generator": generator}), {}


BEAM_STARTERS, COLUMN_STARTERS, MODES_STARTERS = (
    {layout: partial(_member, kind, layout) for layout in _MEMBERS}
    for kind in ("beam", "column", "modes")
)
TRUSS_STARTERS: dict[str, Starter] = {
    "Empty grid": _empty_grid,
    "Pratt truss": partial(_generated, "pratt"),
    "Howe truss": partial(_generated, "howe"),
    "Warren truss": partial(_generated, "warren"),
    "Pitched roof": partial(_generated, "roof"),
}
