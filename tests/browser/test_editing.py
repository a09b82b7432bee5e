import pytest
from playwright.sync_api import expect

import beamcore
from beamcore.study.truss_batch import as_tables
from tests.export.test_files import HOSTILE, hostile_truss


def editing(name, server):
    return beamcore.link(beamcore.example(name).with_values({"view.tab": "Edit"}), server.url)


def paste(visitor, cell, text):
    visitor.page.evaluate("text => navigator.clipboard.writeText(text)", text)
    cell.focus()
    cell.press("Control+v")


def test_three_cells_in_a_row_reach_the_link(arrive, server):
    visitor = arrive(editing("braced-panel", server))
    visitor.edit("bars", 4, "Area", "8 cm2")
    visitor.edit("bars", 2, "E", "70")
    visitor.edit("joints", 2, "x", "4.5")
    study = beamcore.load(visitor.share())
    assert (study.bars[4].A, study.bars[2].E, study.joints[2].x) == (8e-4, 70e9, 4.5)


def test_a_bad_cell_is_marked_and_kept_with_no_results_until_it_is_mended(arrive, server):
    visitor = arrive(editing("uniform-load", server))
    visitor.edit("loads", 0, "To", "9")
    visitor.sees("Load 1: 9 m is off the member")
    expect(visitor.headline).to_have_count(0)
    visitor.click("Errors", "tab")
    expect(visitor.page.locator(".chart")).to_have_count(0)
    visitor.page.reload()
    visitor.click("Edit", "tab")
    expect(visitor.cell("loads", 0, "To")).to_have_value("9")
    expect(visitor.cell("loads", 0, "To")).to_have_attribute("aria-invalid", "true")
    visitor.edit("segments", 0, "Length", "9")
    study = visitor.study()
    assert (study.loads[0].x_end, study.supports[1].x) == (9, 9)


def test_each_problem_stands_on_its_own_cell(arrive, server):
    visitor = arrive(editing("braced-panel", server))
    visitor.edit("loads", 1, "Force right", "5")
    visitor.edit("bars", 3, "Area", "")
    expect(visitor.page.locator('td:has(> [aria-invalid="true"])')).to_have_text(
        ["Bar 1–4 needs an area.", "Load 2 needs a joint."]
    )
    visitor.edit("loads", 1, "Joint", "2")
    visitor.edit("bars", 3, "Area", "1")
    assert visitor.study().loads[1].model_dump(exclude_none=True) == {
        "joint": "2",
        "fx": 5e3,
        "fy": 0,
    }


def test_a_truss_is_pasted_into_empty_tables(arrive, server):
    visitor = arrive(editing("braced-panel", server))
    visitor.click("New")
    visitor.click("Empty grid", "menuitem")
    visitor.tab("Edit")
    paste(visitor, visitor.cell("joints", 0, "Name"), "A\t0\t0\r\nB\t4\t0\r\nC\t2\t150 cm\r\n")
    paste(visitor, visitor.cell("bars", 0, "From"), "From\tTo\nA\tB")
    visitor.sees("without their headings")
    paste(visitor, visitor.cell("bars", 0, "From"), "A\tB\t300\nB\tC\nC\tA\nA\tA")
    visitor.click("Delete row 4 of bars")
    paste(visitor, visitor.cell("supports", 0, "Joint"), "A\tPin\nB\troller")
    study = visitor.study()
    assert [(bar.id, bar.A) for bar in study.bars] == [("A-B", 3e-4), ("B-C", 3e-4), ("C-A", 3e-4)]
    assert (study.joints[2].y, study.supports[1].type) == (1.5, "roller")
    expect(visitor.headline).to_contain_text("determinate")


def test_ctrl_z_undoes_the_last_change_wherever_the_focus_is(arrive, server):
    visitor = arrive(editing("uniform-load", server))
    steps = [visitor.study()]
    for change in (
        lambda: visitor.type("Span (m), typed", "8"),
        lambda: visitor.edit("loads", 0, "Value", "3"),
        lambda: visitor.type("Young's modulus", "70"),
        lambda: visitor.type("Title", "Mine"),
    ):
        change()
        steps.append(visitor.study())
    for keys, expected in (("Control+z", steps[-2::-1]), ("Control+Shift+z", steps[1:])):
        for study in expected:
            visitor.page.keyboard.press(keys)
            assert visitor.study() == study
            expect(visitor.box("Title")).to_have_value(study.title)
            expect(visitor.box("Young's modulus")).to_have_value(f"{study.member.E / 1e9:g}")
    for keys, study in (("Control+z", steps[0]), ("Control+y", steps[-1])) * 2:
        for _ in steps[1:]:
            visitor.page.keyboard.press(keys, delay=90)  # each cuts the last one's run short
        assert visitor.study() == study
    visitor.cell("loads", 0, "Value").click()
    visitor.page.keyboard.type("9")
    visitor.page.keyboard.press("Control+z")  # what has not been entered is the box's own
    expect(visitor.cell("loads", 0, "Value")).to_have_value("3")
    assert visitor.study() == steps[-1]


def test_a_refused_value_stays_in_its_box(arrive, server):
    visitor = arrive(f"{server.url}/truss")
    visitor.type("Largest bar area (mm²), typed", "3 kg")
    visitor.sees("'kg' is not a unit of area")
    expect(visitor.page.get_by_role("textbox", name="Largest bar area")).to_have_value("3 kg")
    visitor.type("Largest bar area (mm²), typed", "40000")
    visitor.sees("Joint 3 moves 0.0175 mm")
    expect(visitor.page.get_by_role("slider", name="Largest bar area").first).to_have_attribute(
        "aria-valuetext", "40000"
    )


def test_a_mechanism_is_refused_and_drawn_moving(arrive, server):
    visitor = arrive(editing("braced-panel", server))
    visitor.page.locator('.grid:has([aria-label$="of supports"])').get_by_text(
        "More columns"
    ).click()
    visitor.edit("supports", 1, "Rolls towards", "90")
    visitor.sees("mechanism: joints 2, 3 and 4 can move")
    expect(visitor.page.locator(".drawing animate").first).to_be_attached()


def test_clicking_a_joint_probes_it(arrive, server):
    visitor = arrive(beamcore.link(beamcore.example("pratt-bridge"), server.url))
    visitor.page.locator('[data-row="2"]').first.click()
    visitor.sees("Joint L2 moves 20.39 mm down")
    visitor.click("Edit", "tab")
    visitor.click("Turn it into editable tables")
    assert len(visitor.study().bars) == 37


def test_a_unit_switch_changes_the_numbers_and_not_the_study(arrive, server):
    visitor = arrive(editing("braced-panel", server))
    before = visitor.study()
    visitor.pick("Units", "kip-in")
    visitor.sees("Joint 3 moves 0.0689 in to the right")
    expect(visitor.cell("bars", 0, "Area")).to_have_value("0.62000124")
    assert visitor.study() == before.with_values({"units": "kip-in"})
    visitor.edit("joints", 2, "x", "200")
    study = visitor.study()
    assert (study.joints[2].x, study.bars, study.loads) == (5.08, before.bars, before.loads)


def test_two_thousand_bars_stay_usable(arrive, server):
    bridge = {
        "generator.panels": 501,
        "generator.span": 1503,
        "generator.depth": 60,
        "generator.A": 1,
    }
    study = as_tables(beamcore.example("pratt-bridge").with_values(bridge))
    visitor = arrive(beamcore.link(study, server.url))
    visitor.type("Largest load (kN), typed", "25")
    link = visitor.share()
    visitor.sees("may be cut on its way")
    visitor.close_dialog()
    assert beamcore.load(link).loads[0].fy == pytest.approx(-25e3)
    for tab in ("Forces", "Working", "Edit"):
        visitor.click(tab, "tab")
    visitor.page.get_by_label("Rows of bars").select_option(index=40)
    visitor.edit("bars", 2000, "Area", "2 m2")
    assert visitor.study().bars[2000].A == 2


def test_text_stays_text_on_every_tab(arrive, server):
    marked = "**b** [l](http://x.test) ![i](http://x.test/i) :red[r] :smile: www.x.test"
    study = hostile_truss().with_values(
        {
            "view.bar": HOSTILE,
            "bars.0.id": marked[:60],
            "bars.0.alpha": 0,
            "bars.0.dT": 5,
            "notes": marked,
        }
    )
    visitor = arrive(beamcore.link(study, server.url))
    expect(visitor.page.locator("h1")).to_have_text(HOSTILE)
    for tab in visitor.page.get_by_role("tab").all():
        tab.click()
        visitor.settle()
        page = visitor.page.locator('[data-testid="stMain"], [data-testid="stSidebar"]')
        expect(
            page.locator(
                'a[href*="x.test"], img, script, .katex-error, [data-testid="stAlert"] strong'
            )
        ).to_have_count(0)
    expect(visitor.page.locator(".slot .warning").first).to_contain_text(marked[:60].strip())


def test_a_cell_says_how_it_was_read(arrive, server):
    visitor = arrive(editing("uniform-load", server))
    visitor.edit("segments", 0, "Length", "12'-6\"")
    visitor.sees("12'-6\" read as 3.81 m")
    assert visitor.study().span == 3.81


def test_a_sweep_keeps_its_outputs_when_the_span_renames_them(arrive, server):
    example = beamcore.example("influence-line")
    visitor = arrive(beamcore.link(example, server.url))
    visitor.slide("Span", 1)
    visitor.type("Load peak (kN), typed", "2")
    visitor.sees("Moment at 25 m")
    sweep = visitor.study().view.sweep
    assert sweep.outputs == example.view.sweep.outputs
    assert sweep.inputs[0].stop == 50
    assert visitor.chart()


def test_a_slider_keeps_its_value_when_its_range_moves(arrive, server):
    visitor = arrive(editing("influence-line", server))
    visitor.type("Load peak (kN), typed", "15")
    visitor.edit("segments", 0, "Length", "30")
    assert visitor.study().span == 30
    expect(visitor.handle("Load peak")).to_have_attribute("aria-valuetext", "15")


def test_a_sliders_box_says_how_it_was_read_until_the_next_change(arrive, server):
    visitor = arrive(beamcore.link(beamcore.example("uniform-load"), server.url))
    visitor.type("Span", "12 ft 6 in")
    visitor.sees("12 ft 6 in read as 3.81 m")
    visitor.type("Load peak", "1,5 t/m")
    visitor.sees("1,5 t/m read as 14.71 kN/m")
    expect(visitor.page.get_by_text("read as 3.81 m")).to_have_count(0)
    visitor.type("Load peak", "2 ton/m")
    visitor.sees("short ton")
    expect(visitor.box("Load peak")).to_have_value("2 ton/m")
