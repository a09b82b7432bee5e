from playwright.sync_api import expect

import beamcore
from tests.browser.visitor import CHART


def test_tolerances_are_assumed_edited_and_travel_in_the_link(arrive, server):
    sender = arrive(f"{server.url}/truss")
    sender.tab("Explore", "Error budget")
    sender.click("Assume typical tolerances")
    sender.sees("are assumptions")
    sender.type("Tolerance on Largest load", "2 mm")
    sender.sees("is not a unit of force")
    expect(sender.box("Tolerance on Largest load")).to_have_value("2 mm")
    sender.type("Tolerance on Largest load", "0.5")
    sender.click("Normal, as σ", "radio")
    sender.page.get_by_role("button", name="Remove").nth(1).click()
    sender.pick("Add a tolerance on", "Depth")
    colleague = arrive(sender.share())
    colleague.sees("the middle 90 %")
    expect(colleague.page.locator(CHART)).to_have_count(3)
    load, *others = colleague.study().view.tolerances
    assert (load.size, load.relative, load.distribution, load.assumed) == (
        500,
        False,
        "normal",
        False,
    )
    assert [each.path for each in others] == ["modulus", "depth"]


def test_a_tolerance_whose_input_has_gone_can_be_removed(arrive, server):
    view = {"tab": "Budget", "tolerances": [{"path": "loads.7.value", "size": 1}]}
    study = beamcore.example("uniform-load").with_values({"view": view})
    visitor = arrive(beamcore.link(study, server.url))
    visitor.sees("A tolerance is left out")
    visitor.click("Remove")
    assert visitor.study().view.tolerances == ()


def test_an_arch_snaps_through_during_a_drag(arrive, server):
    visitor = arrive(beamcore.link(beamcore.example("shallow-arch"), server.url))
    visitor.sees("virtual work is 30 % low")
    visitor.hold("Largest load", 0.9)
    visitor.sees("so the curve ends there")
