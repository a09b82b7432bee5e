"""Textbook values, awkward beams and refusals."""

import numpy as np
import pytest

import beamcore
from beamcore.explore.solve import analyse
from tests.studies import at, close, couple, ends, member, point, segment, solved, spread


def test_classic_fractions():
    for method in ("integration", "conjugate_beam", "unit_load"):
        fractions = solved(beamcore.example("triangular-load"))["methods"][method]["fractions"]
        assert fractions["slope"] == [
            "1141/120",
            "39/5",
            "127/40",
            "-43/15",
            "-1903/240",
            "-148/15",
        ]
        assert fractions["deflection"] == ["0", "134/15", "877/60", "74/5", "737/80", "0"]


def test_a_tenth_is_read_as_a_tenth():
    study = member(
        "beam",
        ends("fixed", "free"),
        [segment(0.1), segment(0.2)],
        loads=[point(0.3, 0.1)],
        stations=[0.3],
    )
    assert solved(study)["methods"]["integration"]["fractions"]["deflection"] == ["9/10000"]


def test_extremes_come_from_roots():
    exact = solved(member("beam", ends("fixed", "roller"), loads=[spread(0, 1)]))["reference"]
    assert exact["max_deflection_at"] == pytest.approx((15 - 33**0.5) / 16, abs=1e-12)
    assert exact["max_deflection"] == pytest.approx((39 + 55 * 33**0.5) / 65536, rel=1e-13)
    assert (exact["max_moment"], exact["max_moment_at"]) == pytest.approx((1 / 8, 0))


def test_signs_and_jumps():
    result = solved(
        member(
            "beam", ends("fixed", "free"), loads=[point(0.5, 2), point(1, 3)], stations=[0, 0.5, 1]
        )
    )
    assert result["reactions"] == [pytest.approx({"force": 5, "moment": -4})]
    assert result["reference"]["shear"] == pytest.approx([5, 3, 3])
    assert result["reference"]["moment"] == pytest.approx([-4, -1.5, 0])


def test_tapered_cantilever_deflection_and_stress():
    wedge = {"length": 1, "section": {"shape": "rectangle", "b": 12, "h": 1}, "taper": {"h": 0.25}}
    exact = solved(member("beam", ends("fixed", "free"), [wedge], loads=[point(1)]))["reference"]
    # ∫ (1 − x)² / (1 − 0.75 x)³ dx; the stress peaks where the depth is twice the tip's.
    assert exact["max_deflection"] == pytest.approx(
        (np.log(4) - 1.5 + 0.46875) / 0.75**3, rel=1e-12
    )
    assert exact["max_stress_at"] == pytest.approx(2 / 3, abs=1e-6)
    assert exact["max_stress"] == pytest.approx(2 / 3, rel=1e-10)


@pytest.mark.parametrize("ratio", [1e-4, 1e-2, 1e3])
def test_steep_taper_keeps_ten_digits(ratio):
    study = member("beam", ends("fixed", "free"), [segment(taper={"I": ratio})], loads=[couple(1)])
    assert solved(study)["reference"]["slope"][-1] == pytest.approx(
        np.log(ratio) / (ratio - 1), rel=1e-10
    )


@pytest.mark.parametrize(
    "study",
    [
        member(
            "beam",
            [at(0, "pin"), at(0.4, "spring", k=1e25), at(1, "spring", k=1e25)],
            loads=[spread(0, 1)],
        ),
        member(
            "beam",
            [at(0, "spring", k=1e-9), at(0.4, "spring", k=1e-9), at(1, "spring", k=1e-9)],
            loads=[spread(0, 1)],
        ),
        member(
            "beam",
            ends("fixed", "fixed"),
            [segment(0.5), segment(1e-9, 7), segment(0.499999999)],
            loads=[spread(0, 1)],
        ),
        member(
            "beam",
            [at(0, "fixed"), at(0.5, "pin"), at(0.500001, "pin"), at(1, "pin")],
            loads=[spread(0, 0.8)],
        ),
        member(
            "beam", ends("fixed", "fixed"), [segment(0.5, 1e12), segment(0.5)], loads=[spread(0, 1)]
        ),
        member("beam", [at(x / 30, "spring", k=1e8) for x in range(31)], loads=[point(0.1)]),
        member("beam", ends("fixed", "pin", 1e-7), [segment(1e-7, 1e-22)], loads=[spread(0, 1e-7)]),
    ],
    ids=[
        "stiff springs",
        "soft springs",
        "short segment",
        "close supports",
        "rigid half",
        "spring bed",
        "nanobeam",
    ],
)
def test_awkward_beams_match_their_exact_fractions(study):
    solution = analyse(study)
    for index, quantity in enumerate(("slope", "deflection")):
        for method in ("reference", "integration", "conjugate_beam", "unit_load"):
            close(
                solution.at_stations(method, quantity),
                solution.exact.at_stations("reference")[index],
                1e-9,
            )
    close(solution.reaction("shear"), solution.exact.reference.diagram.reactions[..., 0], 1e-9)


def test_a_hinge_on_a_support_makes_two_simple_spans():
    fields = {
        "supports": [at(x, "pin") for x in (0, 1, 2)],
        "segments": [segment(2)],
        "hinges": [1],
    }
    beam = solved(member("beam", **fields, loads=[spread(0, 1)], stations=[0.5, 1, 1.5]))
    for method in ("integration", "conjugate_beam", "unit_load", "rk4"):
        close(
            [beam["methods"][method][each] for each in ("deflection", "slope")],
            [[5 / 384, 0, 0], [0, 0, 0]],
        )
    assert solved(member("column", **fields))["finite_difference"]["4"][
        "critical_loads"
    ] == pytest.approx([8, 8])
    assert solved(member("modes", **fields))["reference"]["omega"][:2] == pytest.approx(
        [np.pi**2] * 2
    )


def test_two_hundred_supports():
    study = member(
        "beam",
        [at(x, "pin") for x in range(200)],
        [segment(199)],
        loads=[spread(0, 199)],
        stations=[99.5],
    )
    result = solved(study)
    for method in (
        result["reference"],
        *(result["methods"][m] for m in ("integration", "conjugate_beam", "unit_load")),
    ):
        assert method["deflection"] == pytest.approx([1 / 384], rel=1e-9)
    assert result["warnings"] == []


def test_error_is_absolute_where_the_exact_value_is_zero():
    euler = solved(member("beam", ends("fixed", "fixed"), loads=[point(0.3)], stations=[0.5, 1]))[
        "methods"
    ]["euler"]
    assert euler["station_error"]["deflection"][1] is None
    assert euler["absolute_error"]["deflection"][1] == -euler["deflection"][1] != 0


@pytest.mark.parametrize(
    ("supports", "hinges", "part"),
    [
        ([], [], "0 m to 1 m"),
        ([at(0.5, "pin")], [], "0 m to 1 m"),
        (ends("guided", "guided"), [], "0 m to 1 m"),
        (ends("fixed", "free"), [0.6], "0.6 m to 1 m"),
        ([at(0.5, "fixed"), at(0.7, "pin"), at(1, "fixed")], [0.25], "0 m to 0.25 m"),
        (ends("fixed", "fixed"), [0.2, 0.4, 0.6], "0.2 m to 0.6 m"),
    ],
)
def test_a_mechanism_is_refused_with_the_part_that_moves(supports, hinges, part):
    with pytest.raises(beamcore.StudyError, match=f"mechanism: the part from {part} can move"):
        beamcore.solve(member("beam", supports, hinges=hinges))


def test_warnings():
    floppy = beamcore.example("uniform-load").with_values({"member.E": 1e9})
    assert "Small-deflection" in solved(floppy)["warnings"][0]
    assert "carries nothing" in solved(member("beam", loads=[spread(0.5, 0.5)]))["warnings"][0]
    assert solved(member("beam"))["reference"]["max_deflection"] == 0


def test_stress_is_unknown_where_a_section_without_depth_carries_moment():
    bar = {"length": 3, "section": {"shape": "rectangle", "b": 0.1, "h": 0.3}}
    study = member("beam", ends("fixed", "free"), [bar, segment(3)], loads=[point(4, 1e4)])
    result = solved(study)
    assert result["reference"]["max_stress"] is result["reference"]["max_stress_at"] is None
    assert "segments.1.section" in result["reference"]["max_stress_problem"]
    assert "segment 2 carries moment" in result["warnings"][0]
    table = beamcore.sweep(study, {"loads.0.x": [1.5, 3, 3.01]}, ["reference.max_stress"])
    assert table["reference.max_stress"][:2].tolist() == pytest.approx([1e7, 2e7])
    assert table["problem"].notna().tolist() == [False, False, True]
    assert "no depth" in table["problem"][2]
    assert solved(member("beam", loads=[point(0.5)]))["reference"]["max_stress"] is None
