import beamcore
from beamcore.explore.solve import analyse
from beamcore.export.contents import Contents
from beamcore.study.view import Sweep
from beamcore.views.blocks import Figure, Prose
from beamcore.views.kinds import solved_study
from beamcore.views.sweep import start_sweep, sweep_blocks


def blocks(study, path, values, output):
    span = {"path": path, "spacing": "list", "values": values}
    plan = Sweep.model_validate({"inputs": [span], "outputs": [output]})
    run = start_sweep(study, plan)
    list(run.advance())
    return list(sweep_blocks(solved_study(study, analyse), plan, run))


def chart_title(*sweep):
    return next(block.title for block in blocks(*sweep) if isinstance(block, Figure))


def test_a_bar_named_like_an_error_keeps_its_own_chart():
    data = beamcore.example("braced-panel").to_dict()
    data["bars"][0]["id"] = "error1"
    title = chart_title(beamcore.load(data), "load", [1e3, 2e3], "virtual_work.shares.error1")
    assert title.startswith("Share of bar error1 against")


def test_an_error_is_charted_by_its_size():
    study = beamcore.example("uniform-load")
    title = chart_title(study, "member.E", [1e11, 2e11], "methods.euler.error.slope")
    assert title == "Size of the error against Young's modulus"


def test_a_sweep_says_which_cases_pass_the_theory():
    found = blocks(beamcore.example("uniform-load"), "span", [6, 60, 30], "reference.max_slope")
    (warning,) = (block.text for block in found if isinstance(block, Prose) and block.is_warning)
    assert warning.startswith(
        "2 of 3 cases have a warning: Span = 30 m to 60 m. At Span = 60 m: The slope reaches 6.8"
    )
    assert found[-1].rows()[1:] == [("1", 60), ("1", 30)]


def test_a_workbook_lists_the_sweeps_warnings():
    span = {"path": "span", "spacing": "list", "values": [6, 30]}
    plan = {"inputs": [span], "outputs": ["reference.max_slope"]}
    study = beamcore.example("uniform-load").with_values({"view.sweep": plan})
    _, (warning,) = Contents(study, solved_study(study, analyse)).tables()[0].rows()
    assert warning.startswith("One case has a warning. At Span = 30 m: The slope reaches")
