"""Every tab of every example, and of awkward and random studies."""

import re
from xml.etree import ElementTree

import altair as alt
import pytest

import beamcore
from beamcore.export.contents import Contents
from beamcore.export.images import to_svg, whole_spec
from beamcore.mechanics.solution import guarded
from beamcore.storage.kinds import STORAGE
from beamcore.study.document import mechanics
from beamcore.study.kinds import KINDS
from beamcore.units import SYSTEMS
from beamcore.views.blocks import Drawing, Figure, Math, Prose, Step, Table
from beamcore.views.flatten import flattened
from beamcore.views.kinds import solved_study
from tests.panes import tab_blocks
from tests.studies import at, ends, member, point, random_study, spread

PANEL = beamcore.example("braced-panel")
STUDIES = {name: beamcore.example(name) for name in beamcore.examples()}
STUDIES |= {
    f"random {kind} {seed}": random_study(seed, kind).with_values(
        {"units": SYSTEMS[seed], "view.baseline": mechanics(random_study(seed + 9, kind))}
    )
    for kind in KINDS
    for seed in range(5)
}
STUDIES |= {
    "unloaded beam": member("beam"),
    "load on a support": member(
        "beam", loads=[point(0)], step=9, view={"quantity": "slope", "times_EI": True}
    ),
    "settling beam": member("beam", [at(0, "pin"), at(1, "pin", settlement=0.01)]),
    "unloaded column": member("column"),
    "buckled column": member("column", loads=[spread(0, 1)], axial=50),
    "column at a grid's limit": member("column", loads=[spread(0, 1)], axial=8, view={"grid": 2}),
    "column in tension": member(
        "column",
        ends("fixed", "free"),
        loads=[point(1)],
        axial=-30,
        divisions=[1, 3],
        view={"mode": 3},
    ),
    "no usable grid": member(
        "column", [*ends("pin", "pin"), at(2**-0.5, "pin")], loads=[point(0.3)]
    ),
    "no modes": member("modes", ends("fixed", "fixed"), elements=1, view={"mode": 9, "element": 7}),
    "one element": member("modes", [], elements=1, modes=1),
    "unloaded truss": PANEL.with_values({"loads": [], "view.camber": ["1-2", "gone"]}),
    "probe on a pin": PANEL.with_values({"probe.joint": "1", "view.camber": ["1-3"]}),
    "one bar": PANEL.with_values(
        {
            "joints": PANEL.to_dict()["joints"][::3],
            "bars": PANEL.to_dict()["bars"][3:4],
            "loads": [{"joint": "4", "fx": 5}],
            "probe": {},
        }
    ),
}


def everything(study):
    shown = solved_study(study)
    with guarded():
        blocks = [
            block for section in Contents(study, shown).sections.values() for block in section
        ]
        blocks += [
            part for block in blocks if isinstance(block, Step) for part in flattened(block.write())
        ]
        said = [Prose(f"{each.label} {each.text} {each.note}") for each in shown.headlines()]
        return [
            shown.sketch(),
            Prose(shown.sentence()),
            *said,
            *blocks,
        ]


def written(name, title, **view):
    shown = solved_study(beamcore.example(name).with_values({"view": view}))
    step = next(
        block
        for block in tab_blocks(shown, "Working")
        if isinstance(block, Step) and block.title.startswith(title)
    )
    parts = (
        block.tex
        if isinstance(block, Math)
        else " ".join(text for column in block.columns for text in column.texts())
        for block in flattened(step.write())
        if isinstance(block, Math | Table)
    )
    return re.sub(r"\\[,;]|\\left|\\right", "", " ".join(parts))


@pytest.mark.parametrize("name", STUDIES)
def test_every_block_is_well_formed(name):
    for block in everything(STUDIES[name]):
        if isinstance(block, Drawing):
            assert ElementTree.fromstring(block.svg).tag.endswith("svg")
        if isinstance(block, Table | Figure):
            columns = (
                [column.values for column in block.columns]
                if isinstance(block, Table)
                else block.data.values()
            )
            assert len(set(map(len, columns))) == 1
        if isinstance(block, Math):
            assert block.tex.count("{") == block.tex.count("}")
        text = " ".join(
            str(getattr(block, field, "")) for field in ("text", "tex", "svg", "caption")
        )
        assert not re.search(r"\b(nan|inf|None|np\.\w+)\b", text), text[:300]


@pytest.mark.parametrize("kind", KINDS)
def test_every_chart_is_valid_and_draws_marks(kind):
    for block in everything(beamcore.example(STORAGE[kind].opening_example)):
        if isinstance(block, Figure):
            spec = whole_spec(block)
            alt.Root.validate(spec | {"datasets": {"table": []}})
            assert re.search(r'role-mark[^>]*><path [^>]*d="M', to_svg(block)), block.title
            assert "tooltip" in str(spec)


def test_zero_error_is_shown_as_exact():
    shown = solved_study(
        beamcore.example("triangular-load").with_values({"view.quantity": "slope"})
    )
    assert ">exact<" in to_svg(list(tab_blocks(shown, "Errors"))[1].right)
    assert shown.sentence().endswith("Heun's 4.0 times. RK4 is exact to round-off for this slope.")


@pytest.mark.parametrize("seed", range(30))
def test_a_force_diagram_draws_every_bar(seed):
    study = random_study(seed, "truss")
    for drawing in list(flattened(tab_blocks(solved_study(study), "Forces")))[:2]:
        strokes = re.findall(
            r'<path d="([^"z]*)" stroke="#(?:8b919c|1b82c9|d55e00)" stroke-width="(?!2.2)',
            drawing.svg,
        )
        assert "".join(strokes).count("M") >= len(study.bars)


def test_jumps_are_drawn_as_jumps():
    figure = next(tab_blocks(solved_study(beamcore.example("influence-line")), "Diagrams"))
    assert figure.data["y0"][figure.data["x"] == 4].tolist() == pytest.approx([0.516, -0.484])


@pytest.mark.parametrize(
    ("name", "step", "view", "expected"),
    [
        ("triangular-load", "Equilibrium", {}, ["R_{1} = 3.5", "R_{2} = 4"]),
        ("triangular-load", "Bending moment", {}, [r"M = 3.5x - \frac{1}{6}x^{3}"]),
        ("triangular-load", "Double integration", {}, [r"C_{1} = \frac{1141}{120}"]),
        (
            "triangular-load",
            "Conjugate",
            {"station": 2},
            ["12.375 7", "1.8909 3.7048", r"\frac{877}{60}"],
        ),
        ("triangular-load", "Unit load", {"station": 1}, [r"\frac{134}{15}", "(1) = 7.8"]),
        ("triangular-load", "RK4", {}, ["−3.3333 −5.6667"]),
        ("uniform-load", "Closed form", {"station": 3}, [r"\frac{5 q L^{4}}{384 EI}"]),
        ("braced-panel", "Bar forces", {}, [r"N_{\text{1-3}} = 12.5"]),
        ("heated-bracket", "The virtual", {}, ["= -0.2376", "= 26.87"]),
        ("pinned-column", "The matrix", {}, ["0 & 2 & s - 2", "s^{3} - 6s^{2} + 9s - 2"]),
        ("pinned-column", "Newton", {}, ["0.2 ", "P_{cr} = 0.26795"]),
        ("pinned-column", "Gauss", {}, ["0.24306", "0.41667", "0.47917"]),
        ("tapered-cantilever", "Mass matrix", {}, ["580 & - 65 L"]),
    ],
)
def test_the_working_has_the_textbooks_numbers(name, step, view, expected):
    text = written(name, step, **view)
    for part in expected:
        assert part in text


def test_a_baseline_truss_is_read_at_the_same_joint_or_names_its_own():
    study = beamcore.example("pratt-bridge")
    pinned = study.with_values({"view.baseline": mechanics(study), "probe.joint": "L2"})
    assert solved_study(pinned).comparison().columns[-1].values[0] == 0
    longer = pinned.with_values({"generator.panels": 14, "probe.joint": "L12"})
    assert "(joint L5, down)" in solved_study(longer).comparison().columns[1].values[0]
