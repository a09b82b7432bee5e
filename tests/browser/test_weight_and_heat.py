"""Self-weight and heat, put on a beam by hand."""

from playwright.sync_api import expect

from tests.browser.hand import Hand


def test_a_beam_is_weighed_and_warmed(arrive, server):
    visitor = arrive(f"{server.url}/beam", viewport={"width": 1366, "height": 650})
    hand = Hand(visitor)
    hand.pick("Units", "kN-m")
    hand.new("Simple span")
    hand.click(hand.tool("Self-weight"))
    hand.click(hand.along(0.5))
    visitor.settle()
    expect(hand.board).to_contain_text("self-weight, 0.404 kN/m")
    hand.click(hand.tool("Temperature difference"))
    hand.drag(hand.along(0.25), hand.along(0.75))
    hand.type("30")
    visitor.settle()
    hand.drag(hand.grip("loads.2", "start"), hand.along(0.125))
    visitor.settle()
    heat = visitor.study().loads[2]
    assert (heat.x < 1, heat.x_end, heat.value) == (True, 4.5, 30)
    expect(visitor.handle("Temperature difference")).to_be_visible()
