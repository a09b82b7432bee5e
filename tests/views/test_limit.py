import numpy as np
import pytest

import beamcore
from beamcore.storage.kinds import STORAGE
from beamcore.views.blocks import Figure
from beamcore.views.kinds import solved_study
from beamcore.views.sections import Candidates
from beamcore.views.sweep import start_sweep, sweep_blocks

RATIO = "reference.span_over_deflection"
SPANS = {"path": "span", "start": 1.8288, "stop": 18.288}
LOADS = {"path": "peak_load", "start": 1e4, "stop": 2e4, "count": 3}
BEAM = (
    STORAGE["beam"]
    .starters["Simple span"]("kip-in")[0]
    .with_values({"member.segments.0.section": "W12x26", "span": "24 ft", "peak_load": "1 kip/ft"})
)


def swept(inputs, limit=360, output=RATIO, style="curves"):
    plan = {"inputs": inputs, "outputs": [output], "style": style}
    study = BEAM.with_values({"view.sweep": plan, "view.limit": {"output": output, "value": limit}})
    run = start_sweep(study, study.view.sweep)
    list(run.advance())
    blocks = list(sweep_blocks(solved_study(study), study.view.sweep, run))
    return blocks[0], next(each for each in blocks if isinstance(each, Figure))


def test_a_crossing_is_solved_for_and_the_axis_suits_the_limit():
    sentence, chart = swept([SPANS])
    assert sentence.text.endswith("228.2, below the limit. It meets 360 at Span = 247.4 in.")
    assert chart.data["x"][chart.data["row"] == 41] == pytest.approx([247.41], abs=0.01)
    assert 360 < chart.domains["y_domain"].high <= 1080


def test_no_crossing_says_how_near():
    sentence, _ = swept([SPANS], 10)
    assert "from 72 in to 720 in. The nearest is 14.6" in sentence.text


def test_each_curve_of_a_family_has_its_crossing():
    _, chart = swept([SPANS, LOADS])
    spans = 247.41 * (14_593.9 / np.array([1e4, 1.5e4, 2e4])) ** (1 / 3)
    assert chart.data["x"][chart.data["row"] >= 123] == pytest.approx(spans, rel=1e-4)


def test_a_map_is_pale_above_the_limit():
    _, chart = swept([SPANS, LOADS], style="map")
    assert chart.data["is_pale"].tolist() == (chart.data["value"] > 360).tolist()


@pytest.mark.parametrize(
    ("limit", "words"),
    [
        # I must be 204 × 360 ÷ 228.2 = 322 in⁴. W16x26 has 301, and W16x31 has 375.
        ({"output": RATIO, "value": 360}, "at least 360 is W16x31,"),
        ({"output": "reference.max_deflection", "value": 0.02032}, "at most 0.8 in is W16x31,"),
        ({"output": RATIO, "value": 360, "side": "most"}, "at most 360 is W6x8.5,"),
        ({"output": RATIO, "value": 1e6}, "The nearest is W36x925,"),
    ],
)
def test_the_lightest_section(limit, words):
    study = BEAM.with_values({"view.limit": limit})
    found = Candidates(solved_study(study), study.view.limit)
    assert words in found.sentence()
    assert list(found.blocks())


@pytest.mark.parametrize(
    ("example", "output", "side"),
    [
        ("stepped-column", "reference.critical_load", "least"),
        ("stepped-column", "timoshenko.critical_load", "least"),
        ("stepped-column", "reference.max_moment", "most"),
        ("tapered-cantilever", "reference.frequency.0", "least"),
    ],
)
def test_the_side_that_passes_follows_the_result(example, output, side):
    view = {"limit": {"output": output, "value": 1}, "segment": 1}
    study = beamcore.example(example).with_values({"view": view})
    assert Candidates(solved_study(study), study.view.limit).side == side
