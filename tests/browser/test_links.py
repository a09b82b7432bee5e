from pathlib import Path

import pytest
from playwright.sync_api import expect

import beamcore
from beamcore.storage.kinds import STORAGE
from beamcore.storage.origins import as_opened
from tests.browser.harness import Server, streamlit_run

SLIDERS = {
    "beam": "Step size",
    "truss": "Temperature change",
}


@pytest.mark.parametrize("kind", ["beam", "truss"])
def test_a_slid_study_opens_from_its_link_on_a_restarted_server(arrive, kind):
    with Server() as server:
        sender = arrive(f"{server.url}/{kind}")
        assert sender.chart()
        assert sender.study() == as_opened(STORAGE[kind].opening_example)
        numbers = sender.headline.text_content()
        sender.slide(SLIDERS[kind], 0.4)
        expect(sender.headline).not_to_have_text(numbers)
        link, numbers = sender.share(), sender.headline.text_content()
        sender.sees("works only on this machine")
        assert link == sender.page.url
        sender.page.goto("about:blank")

        server.restart()
        colleague = arrive(link)
        expect(colleague.headline).to_have_text(numbers)
        assert colleague.chart()
        assert colleague.page.url == link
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
    visitor.click("Open an example instead")
    assert visitor.study() == as_opened("tapered-cantilever")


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
        assert visitor.chart()
        assert visitor.share().startswith("https://example.org/beams/truss?s=")
        visitor.sees("Nothing is stored on the server")
        expect(visitor.page.get_by_role("img", name="QR code")).to_be_visible()
        visitor.page.get_by_text("Embed it in a course page").click()
        visitor.sees("embed=true")


def test_a_server_under_a_prefix_serves_frames(arrive, monkeypatch):
    monkeypatch.setenv("STREAMLIT_SERVER_BASE_URL_PATH", "beams")
    with Server(prefix="/beams") as server:
        visitor = arrive(f"{server.url}/column")
        assert visitor.chart()
        visitor.hold("Divisions", 1)
        expect(visitor.headline).to_contain_text("With 40 divisions")


def test_an_embedded_link_has_no_navigation_and_still_slides(arrive, server):
    visitor = arrive(beamcore.link(beamcore.example("cone"), server.url) + "&embed=true")
    expect(visitor.page.get_by_role("link", name="Beam-column")).to_have_count(0)
    visitor.slide("Elements", 1)
    assert visitor.study().elements == 40
    assert "embed=true" in visitor.page.url


def test_plain_streamlit_run_works(arrive):
    with Server(command=streamlit_run(Path(__file__).parents[2] / "app.py")) as server:
        visitor = arrive(f"{server.url}/column")
        assert visitor.chart()
        visitor.hold("Divisions", 1)
        expect(visitor.headline).to_contain_text("With 40 divisions")
