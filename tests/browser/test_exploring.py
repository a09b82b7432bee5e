import numpy as np
import pytest
from playwright.sync_api import expect

import beamcore
from beamcore.storage.sources import CLASSIC
from tests.browser.visitor import CHART


def test_a_sweep_travels_in_the_link_and_a_click_adopts_a_point(arrive, server):
    sender = arrive(f"{server.url}/column")
    sender.click("Sweep", "tab")
    sender.pick("Vary", "Span (m)")
    sender.type("From", "100 cm")
    sender.type("To", "3")
    sender.type("Count", "3")
    colleague = arrive(sender.share())
    expect(colleague.page.get_by_role("table", name="Sweep")).to_contain_text(f"{np.pi**2 / 9:.6g}")
    colleague.page.locator(f"{CHART} .mark-symbol.role-mark").last.locator("path").nth(1).click(
        force=True
    )
    expect(colleague.headline).to_contain_text("2.467 N")
    assert colleague.study().span == 2


def test_two_inputs_give_a_map_with_gaps_and_their_reason(arrive, server):
    visitor = arrive(f"{server.url}/column")
    visitor.click("Sweep", "tab")
    visitor.pick("And also", "Axial load (N)")
    visitor.pick("Show", "Largest deflection (m)")
    visitor.sees("cases leave a gap")
    assert visitor.page.locator(CHART).last.locator(".mark-rect.role-mark path").count() > 400


def test_a_long_sweep_pauses_continues_and_stops(arrive, server):
    plan = {
        "inputs": [{"path": "taper", "start": 0.2, "stop": 1, "count": 40_000}],
        "outputs": ["methods.tapered.omega.0"],
    }
    study = beamcore.example("tapered-cantilever").with_values(
        {"elements": 150, "view": {"tab": "Sweep", "sweep": plan}}
    )
    visitor = arrive(beamcore.link(study, server.url))
    paused = visitor.page.get_by_text("Paused at")
    before = paused.text_content()
    visitor.page.get_by_role("button", name="Continue").click()
    visitor.page.get_by_test_id("stMain").get_by_role("button", name="Stop").click()
    expect(paused).not_to_have_text(before)


@pytest.mark.parametrize("kind", CLASSIC)
def test_scrubbing_redraws_while_the_handle_is_held(arrive, server, kind):
    sender = arrive(f"{server.url}/{kind}")
    sender.click("Scrub", "tab")
    visitor = arrive(sender.share())
    before, label = visitor.chart(), visitor.page.locator(f"{CHART} .mark-text.role-mark text")
    said, box = label.text_content(), visitor.page.locator(".vega-bind input").bounding_box()
    visitor.drag(
        box["x"] + box["width"] / 2, box["x"] + box["width"] * 0.7, box["y"] + box["height"] / 2
    )
    expect(label).not_to_have_text(said)
    assert visitor.chart() != before


def test_a_pinned_baseline_travels_in_the_link(arrive, server):
    sender = arrive(f"{server.url}/beam")
    sender.click("Pin as baseline")
    sender.type("Load peak (kN/m), typed", "6")
    colleague = arrive(sender.share())
    expect(colleague.page.get_by_role("table", name="Against the baseline")).to_contain_text(
        "15.47 kN·m³30.95 kN·m³15.47 kN·m³100"
    )
    expect(colleague.page.locator(CHART).first).to_contain_text("Baseline")
    colleague.click("Unpin baseline")
    assert colleague.study().view.baseline is None


def test_how_fine_is_enough_for_a_typed_tolerance(arrive, server):
    visitor = arrive(f"{server.url}/column")
    visitor.click("Convergence", "tab")
    visitor.sees("10 divisions of 0.1 m")
    visitor.type("Tolerance", "0.25")
    visitor.sees("19 divisions of")


def test_one_cursor_reads_all_four_diagrams(arrive, server):
    visitor = arrive(
        beamcore.link(
            beamcore.example("uniform-load").with_values({"view.tab": "Diagrams"}), server.url
        )
    )
    visitor.page.locator(CHART).hover(position={"x": 400, "y": 60})
    expect(visitor.page.locator(f"{CHART} .mark-text.role-mark text")).to_have_count(4)
