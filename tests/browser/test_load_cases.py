"""Combinations and a vehicle, in the page."""

from playwright.sync_api import expect

import beamcore

LAPTOP = {"width": 1366, "height": 650}


def test_a_truck_is_driven_across_and_put_at_its_worst(arrive, server):
    bridge = beamcore.example("bridge-with-a-truck")
    visitor = arrive(beamcore.link(bridge, server.url), viewport=LAPTOP)
    sketch = visitor.page.locator('[data-id="sketch"]')
    expect(sketch).to_contain_text("145 + 145 + 35 kN")
    before = visitor.chart()
    visitor.hold("Vehicle position", 0.04)
    expect(sketch).not_to_contain_text("145 +")  # only the first axle is on
    expect(sketch).to_be_visible()
    assert visitor.chart() != before
    visitor.page.mouse.up()
    visitor.settle()

    visitor.click("At the largest moment", "radio")
    result = beamcore.solve(visitor.study())
    ratio = result.value("reference.max_moment") / result.value("moving.max_moment")
    assert abs(ratio - 1) < 1e-9


def test_a_combination_is_typed_shown_and_slid(arrive, server):
    study = beamcore.example("uniform-load").with_values({"loads.0.case": "L", "view.tab": "Edit"})
    visitor = arrive(beamcore.link(study, server.url))
    visitor.page.get_by_text("Load combinations and a vehicle").click()
    visitor.edit("combinations", 0, "Factors", "1.6L")
    visitor.click("1.6 L", "radio")
    visitor.slide("Factor on L", 1)
    assert visitor.study().combinations[0].factors == {"L": 2}
    visitor.tab("Diagrams", "Envelope")
    visitor.sees("2 L governs.")


def test_the_floor_beams_sidebar_needs_no_scroll(arrive, server):
    visitor = arrive(beamcore.link(beamcore.example("floor-beam"), server.url), viewport=LAPTOP)
    expect(visitor.handle("Factor on live")).to_be_visible()
    expect(visitor.page.locator(".st-key-carry-modes")).to_be_in_viewport(ratio=1)
