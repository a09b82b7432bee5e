"""Every result that a working prints passes Check, typed as it is printed."""

import pytest

import beamcore
from beamcore import units
from beamcore.explore.checks import judge
from beamcore.explore.solve import analyse
from beamcore.mechanics.beam.solution import BENDS
from beamcore.mechanics.truss.virtual_work import CAUSES
from beamcore.numerics.runge_kutta import TABLEAUX
from beamcore.study.view import Check
from beamcore.views.beam.working.steps import beam_working
from beamcore.views.blocks import Math, Table
from beamcore.views.column.working.steps import column_steps
from beamcore.views.kinds import solved_study
from tests.arithmetic import written as opened
from tests.panes import tab_blocks
from tests.printed import NUMBER, amounts, deflections, statements
from tests.studies import at, random_member, random_truss, spread

PROPPED_IN_KIPS = {
    "kind": "beam",
    "member": {
        "E": "29000 ksi",
        "segments": [{"length": "20 ft", "section": {"shape": "general", "I": "500 in^4"}}],
    },
    "supports": [at(0, "fixed"), at("20 ft", "roller", settlement="0.5 in")],
    "loads": [spread(0, "20 ft", "2 kip/ft")],
}
BEAMS = [
    beamcore.load(PROPPED_IN_KIPS),
    *map(beamcore.example, ["triangular-load", "gerber-beam", "beam-on-springs"]),
    random_member(1, tapered=True),
]
TRUSSES = [*map(beamcore.example, ["heated-bracket", "ten-bar-cantilever"]), random_truss(3)]
COLUMNS = [
    *map(beamcore.example, ["pinned-column", "flagpole", "braced-column", "column-past-its-grid"])
]

pytestmark = pytest.mark.parametrize("system", units.SYSTEMS)


def typed(column):
    return [f"{text} {column.unit.label}".strip() for text in column.texts()]


def refused(solution, printed, system):
    checks = tuple(Check(output=path, value=value) for path, value in printed)
    assert checks
    return [verdict for verdict in judge(solution, checks, system) if not verdict.is_right]


def unboxed(blocks):
    lines = (getattr(block, "tex", "") for block in blocks)
    return [Math(line.removeprefix(r"\boxed{")[:-1]) for line in lines if "boxed" in line]


def beam_numbers(solution, system, station):
    steps = {step.id: list(step.write()) for step in beam_working(solution, system, station)}
    if "unit-load-shear" in steps and solution.has_timoshenko:
        yield f"timoshenko.deflection.{station}", amounts(unboxed(steps["unit-load-shear"]))[-1]
    reactions = unboxed(steps.get("force-method") or steps["equilibrium-reactions"])
    found = list(statements(reactions, r"([RM])_\{([0-9]+)\}"))
    assert len(found) >= len(solution.restraints.all)
    for symbol, support, value in found:
        yield f"reactions.{int(support) - 1}.{'force' if symbol == 'R' else 'moment'}", value
    exact = {
        "integration": "double-integration",
        "conjugate_beam": "conjugate-beam",
        "unit_load": "unit-load",
    }
    for method in (*exact, *TABLEAUX):
        blocks = steps[exact.get(method, method)]
        for bend, symbol in zip(BENDS, (r"\\theta", "y"), strict=True):
            found = list(statements(unboxed(blocks)[:1], rf"\S*?{symbol}\S*?\({NUMBER}\)"))
            assert found
            for (value,) in found:
                yield f"methods.{method}.{bend}.{station}", value
                yield from [(f"reference.{bend}.{station}", value)] * (method in exact)
    for method in TABLEAUX:
        tables = [block for block in steps[method] if isinstance(block, Table)]
        for bend, table in zip(BENDS, tables, strict=True):
            yield from marched_numbers(solution.study, f"methods.{method}.{bend}", table)


def marched_numbers(study, path, table):
    """The rows that end on a station."""
    x, h, *_, ends = table.columns
    for reached, value in zip(x.values + h.values, typed(ends), strict=True):
        for row, station in enumerate(study.stations):
            # Two marches end where they meet, and the slope has two values at a hinge.
            is_two_valued = station in study.hinges or (
                study.scheme == "quadrature" and station == study.meet
            )
            if abs(station - reached) < 1e-12 and not is_two_valued:
                yield f"{path}.{row}", value


def truss_numbers(study):
    shown = solved_study(study)
    blocks = list(opened(tab_blocks(shown, "Working")))
    found = list(statements(blocks, r"R_\{(\w+)([xy])\}"))
    assert found
    yield from ((f"reactions.{joint}.{axis}", value) for joint, axis, value in found)
    (table,) = (each for each in blocks if isinstance(each, Table) and each.id == "work-sums")
    for path, column in zip(("virtual_work.n", "forces"), table.columns[1:], strict=False):
        values = zip(shown.solution.truss.bar_ids, typed(column), strict=False)
        yield from ((f"{path}.{bar}", value) for bar, value in values)
    for cause in CAUSES:
        lines = [each for each in blocks if rf"\text{{{cause}}}" in getattr(each, "tex", "")]
        yield from ((f"virtual_work.{cause}", value) for value in amounts(lines))
    yield "virtual_work.total", amounts(blocks)[-1]


def column_numbers(solution, system, count):
    steps = {step.id: list(step.write()) for step in column_steps(solution, system, count)}
    yield f"finite_difference.{count}.critical_load", amounts(steps["newton"])[-1]
    for step, name in (("gauss", "first_order.deflection"), ("loaded-gauss", "deflection")):
        for node, value in deflections(steps.get(step, [])).items():
            yield f"finite_difference.{count}.{name}.{node}", value


@pytest.mark.parametrize("study", BEAMS)
def test_beams(study, system):
    solution, stations = analyse(study), len(study.stations)
    for station in (stations // 2, stations - 2):
        assert not refused(solution, beam_numbers(solution, system, station), system)


@pytest.mark.parametrize("study", TRUSSES)
def test_trusses(study, system):
    solution = analyse(study)
    assert not refused(solution, truss_numbers(study.with_values({"units": system})), system)


@pytest.mark.parametrize("study", COLUMNS)
def test_columns(study, system):
    solution = analyse(study.with_values({"divisions": [6]}))
    assert not refused(solution, column_numbers(solution, system, 6), system)


@pytest.mark.parametrize("name", ["uniform-load", "pratt-bridge", "flagpole", "turbine-tower"])
def test_headlines(name, system):
    shown = solved_study(beamcore.example(name).with_values({"units": system}))
    printed = [(each.path, each.text) for each in shown.headlines() if each.path]
    assert not refused(shown.solution, printed, system)
