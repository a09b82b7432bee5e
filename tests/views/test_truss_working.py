"""A truss's working can be redone from what it prints, whatever the redundants."""

import re

import numpy as np
import pytest

import beamcore
from beamcore.units import SYSTEMS
from beamcore.views.blocks import Choice, Drawing, Math, Prose, Table
from beamcore.views.kinds import VIEWS, solved_study
from tests.arithmetic import check_working, written
from tests.studies import close, random_truss

TRUSSES = [name for name in beamcore.examples() if beamcore.example(name).kind == "truss"]
TEN_BAR = beamcore.example("ten-bar-cantilever")


def truss(joints, bars, supports, **fields):
    return beamcore.load(
        {
            "kind": "truss",
            "units": "kN-m",
            "joints": [{"id": name, "x": x, "y": y} for name, (x, y) in joints.items()],
            "bars": [
                {"id": a + b, "start": a, "end": b, "A": 1e-3, "E": 2e11, "alpha": 1.2e-5}
                for a, b in bars.split()
            ],
            "supports": supports,
            **fields,
        }
    )


def pins(joints):
    return [{"joint": joint, "type": "pin"} for joint in joints]


PANEL = truss(
    {"A": (0, 0), "B": (4, 0), "C": (4, 3), "D": (0, 3)},
    "AB BC CD DA AC BD",
    [
        {"joint": "A", "type": "pin", "settlement_y": -0.004},
        {"joint": "B", "type": "roller", "angle_deg": 30, "settlement_y": -0.01},
    ],
    loads=[{"joint": "D", "fx": 2e4, "fy": -1e4}],
    probe={"joint": "C", "angle_deg": 0},
).with_values({"bars.2.dT": 30, "bars.4.misfit": 0.002})
ARCH = truss(
    {"A": (0, 0), "B": (1, 3), "C": (4, 4), "D": (7, 3), "E": (8, 0)},
    "AB BC AC CD DE CE",
    pins("AE"),
    loads=[{"joint": "B", "fx": 3e3, "fy": -1e4}],
)
NESTED = truss(
    {"A": (0, 0), "B": (9, 0), "C": (4, 8), "D": (3, 1), "E": (6, 2), "F": (4, 5)},
    "AB BC CA DE EF FD AD BE CF",
    [*pins("A"), {"joint": "B", "type": "roller"}],
    loads=[{"joint": "F", "fx": 3e3, "fy": -1e4}],
)


def working(study):
    return list(VIEWS["truss"].working(solved_study(study)))


def redone(study):
    """Checks each equation and table, and holds the outcome to the stiffness method's."""
    blocks, result = working(study), beamcore.solve(study).to_dict()
    tally = check_working(blocks)
    assert [
        each
        for each in tally.skipped
        if re.search(r"[0-9] = |= -?[0-9]", each) and r"\sum" not in each
    ] == []
    assert tally.checked >= len(result["forces"])
    *_, last = opened = list(written(blocks))
    assert last.tex.startswith(r"\boxed{\Delta = ")
    assert tally.values[r"\Delta"] == pytest.approx(
        result["stiffness"]["total"], rel=1e-4, abs=1e-15
    )
    tables = {each.id: each for each in opened if isinstance(each, Table)}
    _, n, real, flexibility, product, *_ = tables["work-sums"].columns
    close(real.values[:-1], list(result["forces"].values()), 1e-8)
    close(
        printed(n)[:-1] * printed(real)[:-1] * printed(flexibility)[:-1],
        printed(product)[:-1],
        3e-4,
    )
    if "released-forces" in tables:
        products_follow(tables)
    return tally


def printed(column):
    return np.array([float(text.replace("−", "-") or "nan") for text in column.texts()])


def products_follow(tables):
    factors = {each.label: printed(each) for each in tables["released-forces"].columns[1:]}
    factors["n₀"] = printed(tables["final-unit-forces"].columns[1])
    sums = [
        each
        for name in tables
        if name.endswith("-sums") or "-sums-" in name
        for each in tables[name].columns
    ]
    matches = [(re.fullmatch("(n[₁-₈])(²|[nN].)(L/AE)", each.label), each) for each in sums]
    assert any(found for found, _ in matches)
    for found, column in matches:
        if found:
            a, b, c = (factors[found[1] if name == "²" else name] for name in found.groups())
            close(a * b * c, printed(column)[:-1], 3e-4)


def with_more_supports(study, seed):
    supports = study.to_dict()["supports"]
    extra = {"joint": "j2", "type": ["pin", "roller"][seed % 2], "settlement_y": -3e-3}
    return study.with_values({"supports": [*supports, extra]})


@pytest.mark.parametrize("seed", range(28))
def test_random_trusses_in_every_system(seed):
    study = random_truss(seed, redundant=seed % 4).with_values({"units": SYSTEMS[seed % 7]})
    if seed % 3 == 0:
        study = with_more_supports(study, seed)
    if seed % 5 == 0:
        study = study.with_values({"self_weight": {"density": 7850}})
    if seed % 2 and isinstance(choice := working(study)[0], Choice):
        names = np.random.default_rng(seed).permutation(list(choice.options))
        study = study.with_values({"view.redundants": names[:3].tolist()})
    redone(study)


@pytest.mark.parametrize("name", TRUSSES)
def test_examples(name):
    redone(beamcore.example(name))


def test_four_reactions_are_found_at_the_joints():
    redone(ARCH)
    assert [step.id for step in working(ARCH)][1:3] == ["bar-forces-n", "reactions"]


def test_joints_that_must_be_solved_together():
    redone(NESTED)
    assert any(
        "solved as one set" in getattr(each, "text", "") for each in written(working(NESTED))
    )


def test_the_ten_bar_truss_can_be_cut_at_its_top_chord():
    study = TEN_BAR.with_values({"view.redundants": ["bar 5-3", "bar 3-1"]})
    values, kip = redone(study).values, 4448.2216
    assert [values["X_{1}"] / kip, values["X_{2}"] / kip] == pytest.approx([195.365, 40.125], 1e-4)


def test_settlement_uses_the_reactions_that_it_derives():
    """A unit load to the right at C tips the panel, so A must hold it down: r = −3/4."""
    values = redone(PANEL).values
    assert values[r"r_{\text{A}y}"] == pytest.approx(-0.75)
    assert values[r"s_{\text{A}y}"] == pytest.approx(-0.004)
    assert values[r"\Delta_{\text{settlement}}"] == pytest.approx(0.75 * (0.01 - 0.004))
    text = " ".join(each.tex for each in written(working(PANEL)) if isinstance(each, Math))
    assert r"-\sum r\,s = - \left(-0.75\right) \times \left(-4\right) - 0.86603" in text


@pytest.mark.parametrize(
    ("study", "picked", "said"),
    [
        (PANEL, ["reaction at B"], "joints B, C and D can move.*releases bar BD"),
        (PANEL, ["bar AC", "bar BD"], "BD as well as bar AC.*degree is only 1.*releases bar AC"),
        (TEN_BAR, ["bar 3-2", "bar 4-1"], "joints 1 and 2 can move.*not redundant"),
    ],
)
def test_a_choice_that_leaves_a_mechanism_is_explained(study, picked, said):
    study = study.with_values({"view.redundants": picked})
    choice, warning, drawing, *_ = working(study)
    assert choice.chosen == picked
    assert warning.is_warning
    assert re.search(said, warning.text)
    assert "<animate" in drawing.svg
    redone(study)


def test_a_combination_is_named_and_its_factors_are_in_the_loads():
    study = PANEL.with_values(
        {
            "loads.0.case": "live",
            "self_weight": {"density": 7850, "case": "dead"},
            "combinations": [{"name": "Strength", "factors": {"dead": 1.2, "live": 1.6}}],
            "combination": "Strength",
        }
    )
    redone(study)
    _, named, joints, *_ = written(working(study))
    assert "Strength" in named.text
    at_d = {each.label: each.values[3] for each in joints.columns}
    weight = 1.2 * 7850 * 9.80665 * 1e-3 * (3 + 4 + 5) / 2
    assert (at_d["Weight"], at_d["Load in y"]) == pytest.approx((weight, -16e3 - weight))


def test_a_stale_choice_is_passed_over():
    study = PANEL.with_values({"view.redundants": ["bar gone", "bar AB", "bar AB"]})
    assert working(study)[0].chosen == ["bar AB"]
    assert beamcore.load(study.to_dict()).view.redundants == study.view.redundants


def test_the_whole_truss_and_each_joint_that_is_solved_are_drawn():
    titles = [each.title for each in written(working(PANEL)) if isinstance(each, Drawing)]
    assert titles[:2] == ["The released truss", "Free body of the released truss"]
    assert len(set(titles[2:]) & {f"Joint {name}" for name in "ABCD"}) == 3


def test_too_many_redundants_are_given_in_outline():
    study = random_truss(1, redundant=9)
    assert any(
        "up to 8 redundants" in each.text
        for each in written(working(study))
        if isinstance(each, Prose)
    )
    assert check_working(working(study)).answers == 1
