import pytest
from playwright.sync_api import expect

import beamcore
from beamcore.study.truss_batch import as_tables
from tests.export.test_files import HOSTILE, hostile_truss


def editing(name, server):
    return beamcore.link(beamcore.example(name).with_values({"view.tab": "Edit"}), server.url)


def test_three_cells_in_a_row_reach_the_link(arrive, server):
    visitor = arrive(editing("braced-panel", server))
    visitor.edit("bars", 4, 3, "8 cm2")
    visitor.edit("bars", 2, 4, "70")
    visitor.edit("joints", 2, 1, "4.5")
    study = beamcore.load(visitor.share())
    assert (study.bars[4].A, study.bars[2].E, study.joints[2].x) == (8e-4, 70e9, 4.5)


def test_a_bad_cell_is_flagged_and_kept_until_it_is_mended(arrive, server):
    visitor = arrive(editing("uniform-load", server))
    visitor.edit("loads", 0, 2, "9")
    visitor.sees("loads.0.x_end (row 1): 9 m is off the member")
    visitor.click("Errors", "tab")
    visitor.click("Edit", "tab")
    expect(visitor.page.locator(".st-key-table-loads td").nth(2)).to_have_text("9")
    assert visitor.study().loads[0].x_end == 6
    visitor.edit("segments", 0, 0, "9")
    study = visitor.study()
    assert (study.loads[0].x_end, study.supports[1].x) == (9, 9)


def test_a_half_filled_row_is_flagged_and_kept(arrive, server):
    visitor = arrive(editing("braced-panel", server))
    table = visitor.page.locator(".st-key-table-loads")
    table.get_by_role("button", name="Add row").press("Enter")
    visitor.settle()
    visitor.edit("loads", 1, 1, "5")
    visitor.sees("loads.1.joint (row 2): is missing")
    visitor.edit("loads", 1, 0, "2")
    assert visitor.study().loads[1].model_dump() == {"joint": "2", "fx": 5e3, "fy": 0}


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
    visitor.edit("supports", 1, 2, "90")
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
    expect(visitor.page.locator(".st-key-table-bars td").nth(3)).to_have_text("0.62000124")
    assert visitor.study() == before.with_values({"units": "kip-in"})
    visitor.edit("bars", 0, 6, "9")
    assert visitor.study() == before.with_values({"units": "kip-in", "bars.0.dT": 5})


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
    expect(visitor.page.locator(".st-key-table-bars canvas").first).to_be_visible()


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
    visitor.edit("segments", 0, 0, "12'-6\"")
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
    visitor.edit("segments", 0, 0, "30")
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
