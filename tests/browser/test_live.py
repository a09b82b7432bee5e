"""Sliders that redraw while they are held, and always agree with the study."""

import random

import pytest
from playwright.sync_api import expect

import beamcore
from beamcore.storage.kinds import STORAGE
from beamcore.storage.origins import as_opened, made_own
from beamcore.storage.work import Work
from beamcore.views.kinds import solved_study
from beamcore.views.sliders import Sliding
from tests.browser.visitor import CHART

LAPTOP, PHONE = {"width": 1366, "height": 650}, {"width": 390, "height": 760}
# A label, its input, and its value at the end of its track.
SLIDERS = {
    "beam": ("Step size", "step", 2.5),
    "truss": ("Temperature change", "temperature", 100),
    "column": ("Divisions", "finest_divisions", 40),
    "modes": ("Depth taper", "taper", 2),
}
# The strip left of the plot, with the vertical axis's numbers.
AXIS = "canvas => String(canvas.getContext('2d').getImageData(0, 30, 38, canvas.height - 80).data)"


def opening(kind):
    return as_opened(STORAGE[kind].opening_example)


def slid(study, values):
    """An example whose structure is changed becomes the visitor's own."""
    return made_own(Work(study.with_values(values)), Work(study)).study


def shows(visitor, study):
    solved = solved_study(study)
    expect(visitor.page.locator(".headlines .value")).to_have_text(
        [each.text for each in solved.headlines()]
    )
    expect(visitor.page.locator(".sentence")).to_have_text(solved.sentence())


def agrees_with_its_address(visitor):
    study = visitor.study()
    shows(visitor, study)
    for slider in Sliding(study, study).sliders():
        label, text = slider.as_data()["label"], slider.as_data()["text"]
        if slider.input.path != "peak_position":  # which load that is depends on the way there
            expect(visitor.box(f"{label}, typed")).to_have_value(text)
            expect(visitor.handle(label)).to_have_attribute("aria-valuetext", text)
    return study


@pytest.mark.parametrize("kind", SLIDERS)
def test_results_follow_a_held_handle_and_release_commits(arrive, server, kind):
    label, path, end = SLIDERS[kind]
    visitor = arrive(f"{server.url}/{kind}", viewport=LAPTOP)
    before, chart = visitor.study(), visitor.chart()
    for part in visitor.page.locator(".slider, .slot").all():
        box = part.bounding_box()
        assert box["y"] + box["height"] <= LAPTOP["height"]
    assert visitor.page.get_by_role("tab").count() <= 6

    visitor.hold(label, 1)
    moved = slid(before, {path: end})
    shows(visitor, moved)
    expect(visitor.box(f"{label}")).to_have_value(f"{end:g}")
    expect(visitor.page.locator(".ghost").first).to_be_attached()
    assert visitor.chart() != chart
    assert beamcore.load(visitor.page.url) == before

    visitor.page.mouse.up()
    assert visitor.study() == moved
    expect(visitor.page.locator(".ghost")).to_have_count(0)
    visitor.click("Undo")
    assert agrees_with_its_address(visitor) == before
    visitor.click("Redo")
    assert visitor.study() == moved


def test_a_slider_that_another_carries_says_so_during_the_drag(arrive, server):
    visitor = arrive(f"{server.url}/beam")
    visitor.hold("Span", 1)
    expect(visitor.box("Peak position")).to_have_value("7.44")
    expect(visitor.handle("Peak position")).to_have_css("opacity", "0.3")
    visitor.page.mouse.up()
    expect(visitor.handle("Peak position")).to_have_css("opacity", "1")
    expect(visitor.box("Peak position")).to_have_value("7.44")


def test_axes_hold_still_and_slow_views_fade(arrive, server):
    visitor = arrive(f"{server.url}/column")
    axes = set()
    visitor.hold("Load peak")
    for fraction in (0.1, 0.9):
        numbers = visitor.headline.text_content()
        visitor.page.mouse.move(*visitor.place("Load peak", fraction))
        expect(visitor.headline).not_to_have_text(numbers)
        axes.add(visitor.page.locator(CHART).first.evaluate(AXIS))
    assert len(axes) == 1
    table = visitor.page.locator(".scroll")
    expect(table).to_have_css("opacity", "0.25")
    visitor.page.mouse.up()
    expect(table).to_have_css("opacity", "1")

    visitor.tab("Explore")
    visitor.hold("Axial load", 0.2)
    expect(visitor.page.locator(".chart.stale")).to_have_count(2)
    visitor.page.mouse.up()
    expect(visitor.page.locator(".stale")).to_have_count(0)


def test_an_idle_page_fetches_frames_that_a_drag_then_needs_no_server_for(arrive, server):
    visitor = arrive(f"{server.url}/truss")
    with visitor.page.expect_response("**/live/axes"):  # it follows a slider's first frames
        visitor.page.reload()
    visitor.settle()
    numbers = visitor.headline.text_content()
    visitor.page.route("**/live/frames", lambda route: None)  # never answered
    visitor.hold("Largest load", 0.5)
    expect(visitor.headline).not_to_have_text(numbers)
    visitor.page.unroute_all(behavior="ignoreErrors")


def test_keyboard_and_play(arrive, server):
    visitor = arrive(f"{server.url}/column")
    visitor.handle("Divisions").press("ArrowRight")
    visitor.handle("Divisions").press("ArrowRight")
    assert agrees_with_its_address(visitor).divisions == (2, 4, 8)
    visitor.slide("Divisions", 0.85)
    visitor.page.get_by_role("button", name="Play Divisions").click()
    expect(visitor.box("Divisions")).to_have_value("40")
    assert agrees_with_its_address(visitor).divisions == (2, 4, 40)


def test_on_a_phone_a_finger_slides_under_the_chart(arrive, server):
    visitor = arrive(f"{server.url}/beam", viewport=PHONE, has_touch=True, is_mobile=True)
    visitor.page.get_by_role("combobox", name="Slider").select_option(label="Span (m)")
    chart = visitor.page.locator(CHART).first
    chart.evaluate("chart => chart.scrollIntoView({block: 'center'})")
    expect(chart).to_be_in_viewport(ratio=1)
    expect(visitor.handle("Span")).to_be_in_viewport(ratio=1)
    screen = visitor.page.context.new_cdp_session(visitor.page)
    for kind, fraction in (("touchStart", None), ("touchMove", 0.7), ("touchMove", 1)):
        x, y = visitor.place("Span", fraction)
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    shows(visitor, slid(opening("beam"), {"span": 12.4}))
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert visitor.study().span == 12.4


def test_any_input_becomes_a_slider_that_travels_in_the_link(arrive, server):
    sender = arrive(f"{server.url}/column")
    sender.click("Add or change a slider")
    sender.pick("Input to slide", "Young's modulus (GPa)")
    sender.type("modulus from", "100")
    sender.type("to (GPa)", "0.3 TPa")
    colleague = arrive(beamcore.link(sender.study(), server.url))
    colleague.slide("Young's modulus", 1)
    assert agrees_with_its_address(colleague).member.E == 300e9


def test_a_box_shows_a_long_number_whole(arrive, server):
    visitor = arrive(f"{server.url}/column")
    visitor.type("Axial load", "-3.66899e7")
    assert visitor.box("Axial load").evaluate("box => box.scrollWidth <= box.clientWidth")


@pytest.mark.parametrize(
    ("name", "label", "fractions"),
    [("stepped-column", "Axial load", (0, 1)), ("cone", "taper ratio", (1,))],
)
def test_a_handle_stays_where_it_was_left(arrive, server, name, label, fractions):
    visitor = arrive(beamcore.link(beamcore.example(name), server.url))
    for fraction in fractions:
        visitor.slide(label, fraction)
    assert visitor.handle(label).evaluate("handle => handle.value / handle.max") == 1
    agrees_with_its_address(visitor)


@pytest.mark.parametrize(("seed", "kind"), list(enumerate(SLIDERS)))
def test_hasty_moves_leave_handles_boxes_results_and_address_agreeing(arrive, server, seed, kind):
    dice = random.Random(seed)
    visitor = arrive(beamcore.link(opening(kind), server.url), is_patient=False)
    page = visitor.page
    page.get_by_role("tab").nth(1).click()
    page.get_by_role("slider").first.wait_for()
    labels = [each.get_attribute("aria-label") for each in page.get_by_role("slider").all()]
    wanted = {}
    for _ in range(12):
        label, action = dice.choice(labels), dice.random()
        if action < 0.25:
            page.get_by_role("tab").nth(dice.choice([0, 1, 2, 4])).click()
            continue
        if action < 0.45:
            visitor.handle(label).press(dice.choice(["ArrowLeft", "ArrowRight"]))
        else:
            visitor.hold(label, dice.uniform(0.1, 0.9), dice.uniform(0.1, 0.45))
            page.mouse.up()
        wanted = {label: visitor.box(f"{label}, typed").input_value()}
    study = agrees_with_its_address(visitor)
    assert study != opening(kind)
    for label, text in wanted.items():
        expect(visitor.box(f"{label}, typed")).to_have_value(text)


def test_a_warning_in_mid_drag_covers_nothing_and_moves_nothing(arrive, server):
    visitor = arrive(f"{server.url}/column", viewport=LAPTOP)
    tab, warning = visitor.page.get_by_role("tab").first, visitor.page.locator(".slot .warning")
    visitor.page.wait_for_selector(CHART)
    place = tab.bounding_box()
    visitor.hold("Axial load", 1)
    expect(warning).to_contain_text("has buckled")
    assert tab.bounding_box() == place
    assert warning.evaluate("p => p.getBoundingClientRect().bottom") <= place["y"]
    visitor.page.mouse.up()
    visitor.settle()
    expect(warning).to_be_visible()
    expect(visitor.page.locator(".sentence")).to_be_visible()


def test_a_list_that_appears_late_does_not_change_the_units(arrive, server):
    visitor, held = arrive("about:blank", is_patient=False), []
    visitor.page.route("**/Selectbox*.js", lambda route: held.append(route))
    visitor.page.goto(beamcore.link(opening("modes"), server.url))
    visitor.tab("Shapes")
    assert held
    for route in held:
        route.continue_()
    visitor.page.unroute("**/Selectbox*.js")
    visitor.page.get_by_role("combobox", name="Units").wait_for()
    example = visitor.page.get_by_role("combobox", name="Example")
    assert example.input_value() == opening("modes").title
    visitor.slide("Elements", 1)
    assert visitor.study().units == "N-mm"


def test_the_live_page_slides_from_disk_with_no_network(arrive, server, tmp_path):
    sender = arrive(f"{server.url}/beam")
    sender.share()
    file = tmp_path / "live.html"
    file.write_bytes(sender.download("Live page"))
    assert file.stat().st_size < 5e6
    assert beamcore.load(file) == opening("beam")

    colleague = arrive(file.as_uri(), offline=True)
    chart = colleague.chart()
    colleague.slide("Step size", 0.6)
    colleague.hold("Span", 1)
    expect(colleague.box("Span")).to_have_value("12.4")
    step = float(colleague.box("Step size").input_value())
    both = opening("beam").with_values({"step": step, "span": 12.4})
    shows(colleague, both)
    error = beamcore.solve(both).value("methods.heun.error.deflection")
    expect(colleague.headline).to_contain_text(f"{100 * error:.3g} %")
    assert colleague.chart() != chart
    colleague.page.mouse.up()

    colleague.slide("Load peak", 1)
    colleague.sees("cannot combine it with Load peak")
    shows(colleague, opening("beam").with_values({"peak_load": 7500}))
