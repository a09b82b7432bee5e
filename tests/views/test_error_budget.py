"""The three errors side by side, against closed forms."""

import altair as alt
import numpy as np
import pytest

import beamcore
from beamcore.explore.solve import analyse
from beamcore.export.contents import Contents
from beamcore.export.images import to_svg, whole_spec
from beamcore.export.report import write_report
from beamcore.mechanics.solution import guarded
from beamcore.storage.kinds import STORAGE
from beamcore.study.tolerances import with_typical
from beamcore.views import spread
from beamcore.views.blocks import Figure, Prose
from beamcore.views.flatten import flattened
from beamcore.views.frames import frame_of
from beamcore.views.kinds import solved_study
from tests.panes import tab_blocks
from tests.studies import ends, member

BAR = {"length": 2, "section": {"shape": "rectangle", "b": 0.1, "h": 0.1}}
COLUMN = member("column", ends("pin", "roller", 2), [BAR], divisions=[4]).with_values(
    {"member.E": 2e11, "member.G": 8e10, "member.shear_factor": 0.8}
)
EULER = np.pi**2 * 2e11 * 0.1**4 / 12 / 4
SHEAR = 1 - 1 / (1 + EULER / (0.8 * 8e10 * 0.01))
ARCH = beamcore.example("shallow-arch")


def grid_error(divisions):
    half = np.pi / (2 * divisions)
    return 1 - (np.sin(half) / half) ** 2


def within(study, path, fraction):
    return study.with_values(
        {"view.tolerances": [{"path": path, "size": fraction, "relative": True}]}
    )


def shown(study, pane="Budget"):
    """The sentences, and the charts by id."""
    with guarded():
        blocks = list(flattened(tab_blocks(solved_study(study), pane)))
    said = [block.text for block in blocks if isinstance(block, Prose)]
    return said, {block.id: block for block in blocks if isinstance(block, Figure)}


def test_the_bars_are_the_three_errors():
    bars = shown(within(COLUMN, "member.E", 0.1))[1]["error-budget"].data
    assert bars["source"].tolist() == ["Method", "Theory", "Inputs"]
    sizes = 10 ** bars["decade"] / 100
    assert sizes[:2] == pytest.approx([grid_error(4), SHEAR], rel=1e-8)
    assert sizes[2] == pytest.approx(0.09, rel=3e-3)


def test_the_convergence_charts_have_the_other_two_as_floors():
    for chart in shown(within(COLUMN, "member.E", 0.1), "Convergence")[1].values():
        for name, size in (("Theory", SHEAR), ("Inputs", 0.09)):
            level = chart.data["value"][chart.data["series"] == chart.params["names"].index(name)]
            assert level == pytest.approx([100 * size] * 2, rel=3e-3)


def test_the_sentence_names_the_grid_that_is_enough():
    def enough(floor):
        return next(count for count in range(2, 99) if grid_error(count) <= floor / 10)

    assert shown(COLUMN)[0][0].startswith(f"Refine to {enough(SHEAR)} divisions: this grid is 5 %")
    advice = shown(within(COLUMN, "member.E", 0.1))[0][0]
    assert advice.startswith(f"Refining past {enough(0.09)} divisions gains nothing")
    assert advice.endswith("by ±9 %, so pin down “Young's modulus” first.")


@pytest.mark.parametrize(
    ("study", "words"),
    [
        (within(ARCH, "load", 0.01), "by 43 % and the tolerances by ±0.9 %, so use the better"),
        (ARCH.with_values({"load": 1e5}), "Do not rely on this result"),
        (ARCH.with_values({"load": 0}), "is zero or has no value"),
        (within(ARCH, "load", 0.5), "cases have a warning. In one of them: The load is too large"),
        (within(ARCH, "loads.3.fy", 0.1), "A tolerance is left out. loads.3.fy"),
        (within(COLUMN, "member.E", 2), "256 of 1,024 cases have no answer"),
        (within(COLUMN, "member.density", 0.1), "do not change this output"),
        (member("column"), "give the inputs tolerances to see whether that matters"),
    ],
)
def test_what_is_said(study, words):
    assert words in " ".join(shown(study)[0])


def test_a_study_in_multiples_of_EI_claims_no_error_from_shear():
    bars = shown(member("column"))[1]["error-budget"].data
    assert bars["text"][1] == "needs the real material and section"


@pytest.mark.parametrize("kind", STORAGE)
def test_every_page_draws_its_budget_and_spread(kind):
    study = beamcore.example(STORAGE[kind].opening_example)
    typical = [each.model_dump() for each in with_typical(study, [])]
    said, charts = shown(study.with_values({"view.tolerances": typical}))
    assert "the assumed tolerances" in said[0]
    assert list(charts) == ["error-budget", "spread", "spread-causes"]
    for chart in charts.values():
        alt.Root.validate(whole_spec(chart) | {"datasets": {"table": []}})
        assert "role-mark" in to_svg(chart)


def test_it_is_in_the_report():
    study = within(COLUMN, "member.E", 0.1)
    with guarded():
        report = write_report(Contents(study, solved_study(study)), "https://example.org").decode()
    assert all(words in report for words in ("Error budget", "gains nothing", "middle 90 %"))


def test_a_frame_neither_samples_nor_follows_a_stiff_truss(monkeypatch):
    monkeypatch.delattr(spread, "scatter")
    frame = frame_of(within(beamcore.example("braced-panel"), "load", 0.1), analyse)
    assert frame.pictures
    assert "load_path" not in vars(frame.solved.solution)
