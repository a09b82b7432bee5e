import re

from playwright.sync_api import expect

import beamcore
from beamcore.storage.files import read_study, study_json
from tests.storage.test_truss_layouts import SIDE_BY_SIDE, assert_is_the_truss


def test_a_study_file_opens_on_its_own_page(arrive, server):
    visitor = arrive(f"{server.url}/beam")
    visitor.open_dialog()
    visitor.upload("A study file", "broken.json", b'{"kind": "beam",')
    visitor.sees("is not valid JSON at line 1")
    visitor.upload(
        "A study file", "cone.json", study_json(beamcore.example("cone")).encode("utf-16")
    )
    visitor.sees("A round aluminium antenna")
    assert visitor.study() == beamcore.example("cone")


def test_a_failed_import_changes_nothing_and_a_good_one_counts(arrive, server):
    visitor = arrive(f"{server.url}/truss")
    visitor.open_dialog()
    before, pasted = visitor.study(), visitor.page.get_by_role("textbox", name="Or paste")
    pasted.fill("joint\tfx (N)\n3\t1,200")
    visitor.click("Read the paste")
    visitor.sees("row 2, column fx: '1,200' is ambiguous")
    expect(visitor.page.get_by_role("button", name="Use these tables")).to_be_disabled()
    visitor.close_dialog()
    visitor.open_dialog()
    expect(pasted).to_have_value("joint\tfx (N)\n3\t1,200")
    assert visitor.study() == before
    pasted.fill("")
    visitor.click("Read the paste")
    visitor.upload(
        "Spreadsheets", "loads.csv", "Loads\r\nJoint;Fx (kN)\r\n3,0;2,5\r\n".encode("cp1252")
    )
    visitor.sees("These remain the study's own: joints (4), bars (5)")
    assert visitor.study() == before
    visitor.click("Use these tables")
    expect(visitor.page.get_by_role("dialog")).to_be_hidden()
    assert visitor.study().loads[0].fx == 2500


def test_a_layout_that_cannot_be_guessed_goes_in_through_the_preview(arrive, server):
    visitor = arrive(f"{server.url}/truss")
    visitor.open_dialog()
    visitor.upload("Spreadsheets", "side.csv", SIDE_BY_SIDE.encode())
    visitor.sees("'dof_x' is not a column of joints")
    visitor.pick(re.compile("dof.*x holds"), "Free in x (0 = held)")
    visitor.pick(re.compile("dof.*y holds"), "Free in y (0 = held)")
    visitor.type("Area of bars", "500")
    visitor.type("modulus of bars", "200")
    visitor.type(re.compile("Unit of load.*y"), "N")
    visitor.type(re.compile("Unit of load.*x"), "N")
    expect(visitor.page.get_by_role("dialog").get_by_role("img", name="Sketch")).to_be_visible()
    visitor.click("Use these tables")
    expect(visitor.page.get_by_role("dialog")).to_be_hidden()
    assert_is_the_truss(visitor.study())


def test_a_pasted_check_is_judged(arrive, server):
    visitor = arrive(f"{server.url}/beam")
    visitor.click("Check my work", "tab")
    visitor.pick("Output", "Heun: slope at 0 m")
    visitor.page.get_by_role("textbox", name="Your value").fill("9.508\n7.842\n-3.342")
    visitor.click("Check")
    visitor.sees("2 of 3 values are right")
    expect(visitor.page.get_by_role("row").last).to_contain_text("first wrong rowReversed sign")
    assert visitor.study().checks[1].value == "7.842 kN·m²"


def test_printed_values_are_shown_on_request_and_never_reach_ones_own_report(arrive, server):
    visitor = arrive(f"{server.url}/beam")
    visitor.tab("Check my work")
    expect(visitor.page.get_by_role("table", name="Checks")).to_have_count(0)
    visitor.page.get_by_text("Compare with the printed values").click()
    visitor.sees("6 of 36 values are right to the digits printed in A. Prihatiningsih")
    visitor.slide("Span", 1)
    expect(visitor.page.locator("h1")).to_have_text("Beam")
    visitor.click("Save")
    report = visitor.download("Report").decode()
    assert [each for each in ("Triangular", "hand calculation", "9.5052") if each in report] == []


def test_each_download(arrive, server):
    visitor = arrive(f"{server.url}/truss")
    assert "nNL/AE (mm)" in visitor.download("CSV").decode()
    visitor.click("Save")
    study = visitor.study()
    assert (
        read_study(visitor.download("Study file"))
        == read_study(visitor.download("Workbook"))
        == study
    )
    assert beamcore.link(study, server.url).encode() in visitor.download("Report")
    assert rb"\begin{document}" in visitor.download("Working as LaTeX")
    visitor.page.get_by_text("As Python").click()
    assert visitor.download("Script").startswith(b"import beamcore")
    visitor.page.keyboard.press("Escape")
    visitor.open_dialog()
    template = visitor.download(re.compile("(?<!and )bars$")).decode("utf-8-sig")
    assert template.startswith("id,start,end,A (mm²)")
