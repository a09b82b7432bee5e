"""An engineer's question, from New."""

import pytest
from playwright.sync_api import expect

import beamcore
from tests.browser.hand import Hand

LAPTOP = {"width": 1366, "height": 650}


def test_is_a_w12x26_within_its_limit_and_what_is_the_longest_span(arrive, server):
    visitor = arrive(f"{server.url}/beam", viewport=LAPTOP)
    hand = Hand(visitor)
    hand.pick("Units", "kip-in")
    hand.new("Simple span")
    hand.fill("Rolled", "W12x26")
    visitor.settle()
    hand.click(hand.label("span"))
    hand.type("24 ft")
    visitor.settle()
    hand.click(hand.label("loads.0.value"))
    hand.type("0.5 kip/ft dead + 1 kip/ft live")
    visitor.settle()
    expect(visitor.headline).to_contain_text("1.893 in")
    hand.choose("live only", "radio")
    expect(visitor.headline).to_contain_text("1.262 in")
    hand.choose("Explore", "tab")
    hand.choose("Sweep", "radio")
    hand.enter("Limit", "L/360")
    visitor.sees("is now 228.2, below the limit. It meets 360 at Span = 247.4 in.")
    visitor.sees("Case live alone. ")
    assert hand.actions <= 15

    colleague = arrive(visitor.share())
    colleague.click("Adopt 247.4 in")
    study = colleague.study()
    assert study.member.segments[0].section.name == "W12x26"
    kip_per_foot = 4448.2216152605 / 0.3048
    loads = {load.case: load.value / kip_per_foot for load in study.loads}
    assert loads == pytest.approx({"dead": 0.5, "live": 1})
    assert beamcore.solve(study).value("reference.span_over_deflection") == pytest.approx(360)


def test_the_lightest_section_is_adopted(arrive, server):
    study = beamcore.example("uniform-load").with_values({"view.tab": "Sections"})
    visitor = arrive(beamcore.link(study, server.url))
    visitor.pick("Rolled section", "HEB200")
    expect(visitor.page.get_by_role("table", name="Properties")).to_contain_text("Weak axis")
    visitor.pick("Family", "IPE")
    visitor.type("Limit", "L/360")
    visitor.sees("The lightest IPE section")
    visitor.page.get_by_role("button", name="Adopt").first.click()
    visitor.settle()
    adopted = visitor.study()
    name = adopted.member.segments[0].section.name
    visitor.sees(f"at least 360 is {name},")
    assert beamcore.solve(adopted).value("reference.span_over_deflection") >= 360
