"""Draw a structure from New, by mouse, by keyboard and by touch."""

import random

import pytest
from playwright.sync_api import expect

import beamcore
from beamcore.storage.links import token_in, unpack_work
from beamcore.views.kinds import solved_study
from tests.browser.hand import Hand
from tests.browser.visitor import CHART

LAPTOP, PHONE = {"width": 1366, "height": 650}, {"width": 390, "height": 760}
WARREN = {"A": (0, 0), "B": (4, 0), "C": (8, 0), "D": (2, 3), "E": (6, 3)}
BARS = ["AB", "BC", "AD", "DB", "BE", "EC", "DE"]


@pytest.fixture
def start(arrive, server):
    def new(kind, starter, **options):
        hand = Hand(arrive(f"{server.url}/{kind}", **{"viewport": LAPTOP} | options))
        hand.new(starter)
        return hand.visitor, hand

    return new


def work(visitor):
    visitor.settle()
    return unpack_work(token_in(visitor.page.evaluate("location.href")))


def shows(visitor, study):
    values = [each.text for each in solved_study(study).headlines()]
    expect(visitor.page.locator(".headlines .value")).to_have_text(values)


def load_the_homework_beam(hand):
    hand.drag(hand.grip("loads.0", "end"), hand.along(0.4, -40))
    hand.visitor.settle()  # the label moves with the load
    hand.click(hand.label("loads.0.value"))
    hand.type("5")
    hand.drag(hand.tool("Point load"), hand.along(1))
    hand.type("20")
    hand.click(hand.along(0.6))
    hand.fill("I (cm⁴)", "60e6 mm4")


def warren_truss(hand):
    for start, end in BARS:
        hand.drag(hand.on_grid(*WARREN[start]), hand.on_grid(*WARREN[end]))
    hand.fill("Area (mm²)", "1500")
    for tool, joint in (("Pin", "A"), ("Roller", "C"), ("Point load", "B")):
        hand.drag(hand.tool(tool), hand.on_grid(*WARREN[joint]))
    hand.type("30")


def test_a_homework_beam_takes_at_most_14_actions(start):
    visitor, hand = start("beam", "Simple span")
    hand.click(hand.label("span"))
    hand.type("10")
    hand.drag(hand.grip("supports.1"), hand.along(0.8, 25))
    load_the_homework_beam(hand)
    expect(visitor.headline).to_contain_text("14.44 mmexact, at x = 10 m")
    assert hand.actions <= 14
    assert beamcore.solve(visitor.study()).value("reference.max_deflection") == pytest.approx(
        0.13 / 9
    )


@pytest.mark.parametrize("places_joints_first", [False, True])
def test_a_warren_truss_takes_at_most_20_actions(start, places_joints_first):
    visitor, hand = start("truss", "Empty grid")
    for point in WARREN.values() if places_joints_first else ():
        hand.click(hand.on_grid(*point))
    warren_truss(hand)
    typed = {
        "kind": "truss",
        "units": "kN-m",
        "joints": [{"id": name, "x": x, "y": y} for name, (x, y) in WARREN.items()],
        "bars": [{"id": f"{a}-{b}", "start": a, "end": b, "A": 15e-4, "E": 2e11} for a, b in BARS],
        "supports": [{"joint": "A", "type": "pin"}, {"joint": "C", "type": "roller"}],
        "loads": [{"joint": "B", "fy": -30e3}],
    }
    shows(visitor, beamcore.load(typed))
    assert hand.actions <= 20
    drawn, expected = (
        beamcore.solve(each).to_dict() for each in (visitor.study(), beamcore.load(typed))
    )
    assert drawn["forces"] == pytest.approx(expected["forces"])


def test_results_follow_a_drag_which_is_one_step(start):
    visitor, hand = start("beam", "Simple span")
    before, chart = visitor.study(), visitor.chart()
    hand.hold(hand.grip("supports.1"), hand.along(0.76, 25))
    moved = before.with_values({"supports.1.x": 4.5})
    shows(visitor, moved)
    expect(visitor.page.locator(".ghost").first).to_be_attached()
    assert visitor.chart() != chart
    assert beamcore.load(visitor.page.url) == before
    visitor.page.mouse.up()
    assert visitor.study() == moved

    x, y = hand.grip("loads.0", "size")
    hand.hold((x, y), (x, y - 14))
    expect(hand.box("Value (kN/m)")).to_have_value("15")
    assert hand.grip("loads.0", "size")[1] == pytest.approx(y - 14, abs=2)
    hand.press("Escape")
    visitor.page.mouse.up()
    assert visitor.study() == moved
    shows(visitor, moved)
    hand.press("Control+z")
    assert visitor.study() == before
    expect(visitor.page.locator(".ghost, .stale")).to_have_count(0)


def test_a_slider_and_the_drawing_take_turns(arrive, server):
    visitor = arrive(f"{server.url}/beam", viewport=LAPTOP)
    hand, asked = Hand(visitor), []
    visitor.page.on("request", lambda request: asked.append(request.url))
    visitor.hold("Span", 1)
    expect(visitor.page.locator('[data-id="sketch"] > .body > .content')).to_contain_text("12.4 m")
    expect(hand.board).to_be_hidden()
    expect(visitor.box("Span (m), typed")).to_have_value("12.4")
    held = visitor.headline.text_content()
    visitor.page.mouse.up()
    assert visitor.study().meet == 6.2
    expect(visitor.headline).to_have_text(held)
    assert not any(url.endswith("/edit") for url in asked)
    hand.drag(hand.grip("loads.1", "start"), hand.along(0.4, -40))
    assert [(load.x, load.x_end) for load in visitor.study().loads] == [(0, 5), (5, 12.4)]


def test_an_unfinished_truss_is_marked_in_place_and_survives_a_reload(start):
    visitor, hand = start("truss", "Empty grid")
    for begin, end in (((0, 0), (4, 0)), ((4, 0), (2, 3)), ((2, 3), (0, 0))):
        hand.drag(hand.on_grid(*begin), hand.on_grid(*end))
    hand.drag(hand.tool("Pin"), hand.on_grid(0, 0))
    hand.click(hand.tool("Roller"))
    hand.click(hand.on_grid(4, 0))
    expect(visitor.headline).to_be_visible()
    hand.click(hand.on_grid(6, 3))
    expect(hand.board).to_contain_text("Joint D needs a bar")
    expect(visitor.headline).to_have_count(0)
    unfinished = work(visitor)
    visitor.page.reload()
    expect(hand.board).to_contain_text("Joint D needs a bar")
    assert work(visitor) == unfinished
    hand.drag(hand.grip("joints.2"), hand.grip("joints.3"))
    expect(hand.board).to_contain_text("joint D can still move")
    hand.drag(hand.grip("joints.1"), hand.grip("joints.3"))
    expect(visitor.headline).to_be_visible()


def test_joints_move_and_are_renamed_and_bars_are_set_together(start):
    visitor, hand = start("truss", "Empty grid")
    warren_truss(hand)
    hand.click(hand.tool("Select and move"))
    hand.drag(hand.on_grid(2, 3), hand.on_grid(2, 4))
    hand.drag(hand.on_grid(-1, -0.5), hand.on_grid(9, 0.5))
    visitor.sees("2 bars")
    hand.fill("Area (mm²)", "9 cm2")
    hand.click(hand.label("joints.1.id"))
    hand.type("Mid")
    study = visitor.study()
    assert [(bar.id, bar.A) for bar in study.bars[:3]] == [
        ("A-Mid", 9e-4),
        ("Mid-C", 9e-4),
        ("A-D", 15e-4),
    ]
    assert (study.joints[3].y, study.loads[0].joint) == (4, "Mid")
    hand.click(hand.on_grid(8, 0))
    hand.press("Delete")
    assert len(visitor.study().bars) == 5
    visitor.click("Undo")
    visitor.click("Done")
    expect(visitor.page.locator(CHART).first).to_be_in_viewport(ratio=1)


def test_a_refused_value_stays_with_its_reason(start):
    visitor, hand = start("column", "Simple span")
    before = visitor.study()
    hand.click(hand.label("axial"))
    hand.type("3 m")
    visitor.sees("'m' is not a unit of force")
    expect(hand.box("P (kN)")).to_have_value("3 m")
    assert visitor.study() == before


def test_by_keyboard_alone(start):
    visitor, hand = start("beam", "Simple span")
    visitor.page.get_by_role("button", name="Point load").press("Enter")
    hand.press("Shift+ArrowRight", "ArrowRight", "Enter")
    hand.type("7")
    visitor.settle()
    visitor.page.get_by_role("button", name="Support 2").focus()
    hand.press("ArrowLeft", "ArrowLeft")
    study = visitor.study()
    assert (study.loads[1].x, study.loads[1].value, study.supports[1].x) == (1.25, 7e3, 5.5)
    hand.press("Shift+Tab", "Enter")
    hand.type("L/6")
    assert visitor.study().supports[0].x == 1

    visitor.click("Truss", "link")
    hand.new("Empty grid")
    visitor.page.get_by_role("button", name="Draw joints and bars").press("Enter")
    hand.press("Enter", "Shift+ArrowRight", "Enter", "Shift+ArrowUp", "Enter")
    hand.press("Shift+ArrowLeft", "Shift+ArrowDown", "Enter", "Escape")
    visitor.settle()
    visitor.page.get_by_role("button", name="Bar A–B").focus()
    hand.press("Space", "Tab", "Tab", "Space", "Enter")
    hand.type("500")
    bars = {bar.id: bar.A for bar in visitor.study().bars}
    assert bars == {"A-B": 5e-4, "B-C": 1e-3, "C-A": 5e-4}


def test_by_touch_on_a_phone(start):
    visitor, hand = start("beam", "Simple span", viewport=PHONE, has_touch=True, is_mobile=True)
    screen = visitor.page.context.new_cdp_session(visitor.page)

    def touch(kind, *places):
        points = [{"x": x, "y": y} for x, y in places]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    before = visitor.study()
    touch("touchStart", hand.grip("supports.1"))
    for share, x in ((0.75, 4.5), (2 / 3, 4)):
        touch("touchMove", hand.along(share, 25))
        shows(visitor, before.with_values({"supports.1.x": x}))
    touch("touchEnd")
    for place in (hand.tool("Point load"), hand.along(1)):
        visitor.page.touchscreen.tap(*place)
    study = visitor.study()
    assert (study.supports[1].x, study.loads[1].x) == (4, 6)
    visitor.page.get_by_role("button", name="Delete").tap()
    assert len(visitor.study().loads) == 1


def test_new_from_the_home_page_is_in_the_units_last_used_and_carries_over(arrive, server):
    visitor = arrive(f"{server.url}/beam")
    visitor.pick("Units", "kip-ft")
    visitor.click("beamcore", "link")
    Hand(visitor).new("Cantilever")
    beam = visitor.study()
    assert (beam.units, beam.span, beam.title) == ("kip-ft", 3.048, "")
    visitor.click("Modes")
    visitor.sees("Mode 1, reference")
    modes = visitor.study()
    assert (modes.kind, modes.member, modes.supports) == ("modes", beam.member, beam.supports)


@pytest.mark.parametrize(("kind", "starter"), [("beam", "Continuous"), ("truss", "Empty grid")])
def test_hasty_random_edits_undo_to_the_start_and_redo_to_the_end(start, kind, starter):
    visitor, hand = start(kind, starter)
    dice, first = random.Random(kind), work(visitor)
    tools = ["Pin", "Roller", "Point load"]

    def place():
        if kind == "truss":
            return hand.on_grid(2 * dice.randrange(4), 2 * dice.randrange(2))
        return hand.along(dice.randrange(9) / 8, dice.choice([25, -25]))

    for _ in range(16):
        hand.drag(hand.tool(dice.choice(tools)) if dice.random() < 0.4 else place(), place())
        if dice.random() < 0.2:
            hand.click(place())
            hand.press("Escape" if dice.random() < 0.5 else "Delete")
    last, undo, steps = work(visitor), visitor.page.get_by_role("button", name="Undo"), 0
    while work(visitor) != first:
        assert steps < 32
        undo.click()
        steps += 1
    assert steps >= 6
    hand.press(*["Control+Shift+z"] * steps)
    assert work(visitor) == last
