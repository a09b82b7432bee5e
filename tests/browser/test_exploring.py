from itertools import product

import numpy as np
import pytest
from playwright.sync_api import expect

import beamcore
from tests.browser.visitor import CHART

PINNED = beamcore.example("pinned-column")
MORE = "Spacing, count and a second input"


@pytest.mark.parametrize("page", ["beam", "truss", "column", "modes"])
def test_a_sweeps_chart_is_seen_at_once_on_a_laptop(arrive, server, page):
    visitor = arrive(f"{server.url}/{page}", viewport={"width": 1366, "height": 650})
    visitor.tab("Explore", "Sweep")
    expect(visitor.page.locator(CHART).first).to_be_in_viewport(ratio=1)


def test_a_mistyped_end_is_named_as_its_box_is(arrive, server):
    visitor = arrive(beamcore.link(PINNED, server.url))
    visitor.tab("Explore", "Sweep")
    visitor.type("To", "banana")
    expect(visitor.page.get_by_text("To: 'banana' is not a number")).to_be_visible()


def test_a_sweep_travels_in_the_link_and_a_click_adopts_a_point(arrive, server):
    sender = arrive(beamcore.link(PINNED, server.url))
    sender.tab("Explore", "Sweep")
    sender.pick("Vary", "Span (m)")
    sender.type("From", "100 cm")
    sender.type("To", "3")
    sender.unfold(MORE)
    sender.type("Count", "3")
    colleague = arrive(sender.share())
    expect(colleague.page.get_by_role("table", name="Sweep")).to_contain_text(f"{np.pi**2 / 9:.6g}")
    chart = colleague.page.locator(CHART).last
    size = chart.bounding_box()
    # The middle point lies in the middle of the plot, low down; look for the hand that marks it.
    for x, y in product(range(-10, 50, 6), range(-70, -130, -5)):
        place = {"x": size["width"] / 2 + x, "y": size["height"] + y}
        colleague.page.mouse.move(size["x"] + place["x"], size["y"] + place["y"])
        if chart.evaluate("canvas => getComputedStyle(canvas).cursor") == "pointer":
            break
    chart.click(position=place)
    expect(colleague.headline).to_contain_text("2.467 N")
    assert colleague.study().span == 2


def test_two_inputs_give_a_map_with_gaps_and_their_reason(arrive, server):
    visitor = arrive(beamcore.link(PINNED, server.url))
    visitor.tab("Explore", "Sweep")
    visitor.unfold(MORE)
    visitor.pick("And also", "Axial load (N)")
    visitor.pick("Show", "Largest deflection (m)")
    visitor.page.keyboard.press("Escape")
    visitor.sees("cases leave a gap")
    expect(
        visitor.page.get_by_role("img", name="Largest deflection").locator("canvas")
    ).to_be_visible()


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


def test_a_pinned_baseline_travels_in_the_link(arrive, server):
    sender = arrive(f"{server.url}/beam")
    sender.click("Pin as baseline")
    sender.type("Load peak (kN/m), typed", "6")
    colleague = arrive(sender.share())
    expect(colleague.page.get_by_role("table", name="Against the baseline")).to_contain_text(
        "15.47 kN·m³30.95 kN·m³15.47 kN·m³100"
    )
    expect(colleague.headline).to_contain_text("was 15.47 kN·m³")
    colleague.click("Unpin baseline")
    assert colleague.study().view.baseline is None


def test_how_fine_is_enough_for_a_typed_tolerance(arrive, server):
    visitor = arrive(beamcore.link(PINNED, server.url))
    visitor.tab("Explore", "Convergence")
    visitor.sees("10 divisions of up to 0.1 m")
    visitor.type("Tolerance", "0.25")
    visitor.sees("19 divisions of")


def test_one_cursor_reads_all_four_diagrams(arrive, server):
    visitor = arrive(
        beamcore.link(
            beamcore.example("uniform-load").with_values({"view.tab": "Diagrams"}), server.url
        )
    )
    visitor.page.locator(CHART).hover(position={"x": 400, "y": 60})
    rows = visitor.page.locator("#vg-tooltip-element tr")
    expect(rows).to_have_count(9)  # the position, and each diagram with shear and without
