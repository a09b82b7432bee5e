from pathlib import Path

import pytest
from playwright.sync_api import expect

import beamcore
from beamcore.storage.sources import CLASSIC
from tests.browser.harness import Server, streamlit_run

SLIDERS = {
    "beam": "Step size",
    "truss": "Temperature change",
    "column": "Axial load",
    "modes": "Depth taper",
}


@pytest.mark.parametrize("kind", SLIDERS)
def test_a_slid_study_opens_from_its_link_on_a_restarted_server(arrive, kind):
    with Server() as server:
        sender = arrive(f"{server.url}/{kind}")
        assert sender.study() == beamcore.example(CLASSIC[kind])
        numbers, chart = sender.headline.text_content(), sender.chart()
        sender.slide(SLIDERS[kind], 0.4)
        expect(sender.headline).not_to_have_text(numbers)
        assert sender.chart() != chart
        link, numbers, chart = sender.share(), sender.headline.text_content(), sender.chart()
        sender.sees("works only on this machine")
        assert link == sender.page.url
        sender.page.goto("about:blank")

        server.restart()
        colleague = arrive(link)
        expect(colleague.headline).to_have_text(numbers)
        assert colleague.page.url == link
        assert colleague.chart().count("M") == chart.count("M")
        expect(colleague.page.get_by_role("link", name="Beam-column")).to_be_visible()


def test_the_study_survives_reload_back_and_a_switch_of_page(arrive, server):
    visitor = arrive(f"{server.url}/beam")
    visitor.type("Span (m), typed", "12 ft")
    visitor.click("Diagrams", "tab")
    edited = visitor.study()
    assert (edited.span, edited.supports[1].x, edited.view.tab) == (3.6576, 3.6576, "Diagrams")
    visitor.page.reload()
    visitor.sees("Shear, moment, slope and deflection")

    visitor.click("Truss", "link")
    visitor.sees("Joint 3 moves 1.75 mm to the right")
    assert visitor.study().kind == "truss"
    visitor.click("Beam", "link")
    assert visitor.study() == edited
    for _ in range(2):
        visitor.page.go_back()
        visitor.settle()
    assert visitor.study() == edited
    for _ in range(2):
        visitor.page.go_back()
        visitor.settle()
    expect(visitor.page.get_by_role("textbox", name="Span (m), typed")).to_have_value("5")
    expect(visitor.page.get_by_role("tab", name="Errors")).to_have_attribute(
        "aria-selected", "true"
    )
    visitor.page.go_forward()
    expect(visitor.page.get_by_role("textbox", name="Span (m), typed")).to_have_value("3.6576")


def test_a_cut_link_gets_a_message_and_no_study(arrive, server):
    visitor = arrive(beamcore.link(beamcore.example("wedge"), server.url)[:-20])
    visitor.sees("is cut off or altered")
    expect(visitor.headline).to_have_count(0)
    visitor.click("Open the classic problem instead")
    assert visitor.study() == beamcore.example("tapered-cantilever")


def test_the_home_page_opens_a_link_from_anywhere_and_an_example(arrive, server):
    visitor = arrive(server.url)
    visitor.type("Open a link", "not a link")
    visitor.sees("holds no study")
    visitor.type("Open a link", beamcore.link(beamcore.example("flagpole"), "https://example.org"))
    visitor.sees("Tapered mast in the wind")
    assert visitor.study() == beamcore.example("flagpole")
    visitor.click("beamcore", "link")
    visitor.click("Pratt bridge", "link")
    assert visitor.study() == beamcore.example("pratt-bridge")


def test_a_link_under_the_wrong_page_goes_to_the_right_one(arrive, server):
    visitor = arrive(beamcore.link(beamcore.example("cone"), server.url).replace("/modes", "/beam"))
    visitor.sees("A round aluminium antenna")
    assert "/modes?s=" in visitor.page.url


def test_base_url_sets_the_address_in_links(arrive):
    with Server("--base-url", "https://example.org/beams") as server:
        visitor = arrive(f"{server.url}/truss")
        assert visitor.share().startswith("https://example.org/beams/truss?s=")
        visitor.sees("Nothing is stored on the server")


def test_plain_streamlit_run_works(arrive):
    with Server(command=streamlit_run(Path(__file__).parents[2] / "app.py")) as server:
        arrive(f"{server.url}/column").sees("With 6 divisions the critical load is 2.3 % low")
