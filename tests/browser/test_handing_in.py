import csv
import io
import struct

import pytest
from playwright.sync_api import expect

import beamcore
from tests.browser.visitor import CHART


def opened(arrive, server, name, values):
    return arrive(beamcore.link(beamcore.example(name).with_values(values), server.url))


def test_a_chart_downloads_from_where_it_stands(arrive, server):
    visitor = arrive(f"{server.url}/beam")
    chart = visitor.page.locator(".slot.chart").first
    visitor.page.locator(CHART).first.hover()
    svg = visitor.download("Download as SVG").decode()
    assert svg.startswith("<svg")
    assert chart.locator("h3").inner_text() in svg
    assert "RK4" in svg
    png = visitor.download("Download as PNG")
    assert (png[:4], *struct.unpack(">I", png[16:20])) == (b"\x89PNG", 2400)


def test_a_report_holds_the_sections_and_methods_that_were_picked(arrive, server):
    visitor = opened(arrive, server, "uniform-load", {})
    visitor.click("Save")
    usual = visitor.download("Report").decode()
    assert "<h3>Double integration" in usual
    assert "<h3>Conjugate beam" not in usual
    visitor.page.get_by_text("Choose sections and methods").click()
    for name in ("Conjugate beam", "Double integration", "Sensitivity"):
        visitor.page.get_by_test_id("stPopoverBody").get_by_text(name, exact=True).click()
        visitor.settle()
    picked = visitor.download("Report").decode()
    assert "<h3>Double integration" not in picked
    assert "<h3>Conjugate beam" in picked
    assert ">Sensitivity</h2>" in picked
    assert ">Sensitivity</h2>" not in usual
    assert "*{Conjugate beam}" in visitor.download("Working as LaTeX").decode()


def test_a_sweep_of_two_inputs_downloads_as_a_grid_with_its_definition(arrive, server):
    inputs = [
        {"path": "taper", "start": 0.1, "stop": 0.5, "count": 5},
        {"path": "elements", "spacing": "list", "values": [2, 4]},
    ]
    sweep = {"inputs": inputs, "outputs": ["reference.dimensionless.0"]}
    visitor = opened(arrive, server, "wedge", {"view.tab": "Sweep", "view.sweep": sweep})
    rows = list(csv.reader(io.StringIO(visitor.download("As a grid").decode("utf-8-sig"))))
    assert [row[0] for row in rows[2:7]] == ["0.1", "0.2", "0.3", "0.4", "0.5"]
    result = beamcore.solve(beamcore.example("wedge").with_values({"taper": 0.3}))
    assert float(rows[4][2]) == pytest.approx(result.value(sweep["outputs"][0]), rel=1e-8)
    visitor.sees(rows[7][0])


def test_a_working_is_revealed_line_by_line(arrive, server):
    visitor = opened(arrive, server, "uniform-load", {"view.tab": "Working"})
    visitor.page.get_by_text("Double integration", exact=True).click()
    step = visitor.page.get_by_test_id("stExpander").filter(has_text="Double integration").first
    equations = step.locator(".katex-display").filter(visible=True)
    expect(equations.nth(3)).to_be_visible()
    visitor.settle()
    whole = equations.count()
    visitor.page.get_by_text("Line by line").click()
    expect(equations).to_have_count(1)
    step.get_by_role("button", name="Next line").click()
    visitor.page.keyboard.press("PageDown")
    expect(step.get_by_role("status").last).to_contain_text("3 of")
    assert 1 < equations.count() < whole
    step.get_by_role("button", name="Show all").click()
    expect(equations).to_have_count(whole)
    assert visitor.study().view.reveal
