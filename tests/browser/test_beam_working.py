"""The reader picks the force method's redundants, and slides moment distribution's cycles."""

from playwright.sync_api import expect

import beamcore


def test_chosen_redundants_travel_in_the_link(arrive, server):
    study = beamcore.example("propped-cantilever").with_values({"view.tab": "Working"})
    sender = arrive(beamcore.link(study, server.url))
    sender.page.get_by_text("Force method", exact=True).click()
    sender.pick("Redundants", "Couple M₁ at support 1")
    sender.sees("X₁ is the couple M₁ at support 1")
    assert sender.study().view.redundants == ("M1",)
    sender.pick("Redundants", "Force R₂ at support 2")
    sender.sees("leaves a mechanism")


def test_the_cycles_have_a_slider_only_beside_their_chart(arrive, server):
    visitor = arrive(beamcore.link(beamcore.example("continuous-beam"), server.url))
    expect(visitor.handle("Cycles")).to_have_count(0)
    visitor.tab("Errors", "By cycles")
    visitor.sees("largest error against cycles")
    before = visitor.chart(1)
    visitor.slide("Cycles", 0)
    assert visitor.study().cycles == 1
    assert visitor.chart(1) != before
