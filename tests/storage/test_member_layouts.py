"""Members' tables as people keep them."""

import pytest

import beamcore
from beamcore.storage.import_account import import_warnings
from beamcore.storage.import_preview import import_tables
from tests.studies import at, close, member

BEAM = beamcore.example("uniform-load").with_values({"units": "kN-m", "span": 6})
TOWER = beamcore.load(
    {
        "kind": "modes",
        "member": {
            "E": 210e9,
            "density": 7850,
            "segments": [{"length": 70, "section": {"shape": "tube", "d": 3, "t": 0.02}}],
        },
        "supports": [at(0, "fixed")],
        "masses": [{"x": 20, "mass": 1500}, {"x": 45, "mass": 1100}, {"x": 70, "mass": 1e5}],
    }
)


def imported(content, study=BEAM):
    return import_tables(study, {"member.csv": content})[0]


@pytest.mark.parametrize(
    "content",
    [
        "Height (m),Outer diameter (m),Shell thickness (m)\n"
        "0,4,0.026\n20,3.7,0.022\n45,3.1,0.017\n70,2.4,0.012",
        "Elevasi;Diameter (mm);Tebal (mm)\n70;2400;12\n45;3100;17\n20;3700;22\n0;4000;26",
        "z,OD,Inner diameter\n0,4,3.948\n20,3.7,3.656\n45,3.1,3.066\n70,2.4,2.376",
    ],
)
def test_sections_listed_by_station(content):
    found = [
        (each.length, each.section.d, each.section.t, *each.taper.values())
        for each in imported(content, TOWER).member.segments
    ]
    close(
        found,
        [
            (20, 4, 0.026, 3.7 / 4, 22 / 26),
            (25, 3.7, 0.022, 3.1 / 3.7, 17 / 22),
            (25, 3.1, 0.017, 2.4 / 3.1, 12 / 17),
        ],
    )


def test_a_station_listed_twice_is_a_step():
    first, second = imported(
        "x,Width,Height\n0,100,300\n2,100,300\n2,100,200\n6,100,100"
    ).member.segments
    assert (first.length, first.section.h, first.taper["h"]) == (2, 0.3, 1)
    assert (second.length, second.section.h, second.taper["h"]) == (4, 0.2, 0.5)


def test_a_whole_beam_in_indonesian():
    study = imported(
        "E = 25 GPa\n\nPanjang (m);Lebar (cm);Tinggi (cm)\n4,0;30;60\n\n"
        "Posisi;Tumpuan\n0;jepit\n4;rol\n\nJenis;Dari;Sampai;Beban\nmerata;0;4;12,5\n"
    )
    assert (study.member.E, study.span, max(study.stations)) == (25e9, 4, 4)
    assert beamcore.solve(study).value("reactions.1.force") == pytest.approx(3 / 8 * 12.5e3 * 4)


@pytest.mark.parametrize(
    ("content", "loads"),
    [
        ("x,P\n2,10\n4,(5)\nTotal,5", [("point", 10e3), ("point", -5e3)]),
        ("x,Load (kN)\n2,10", [("point", 10e3)]),
        ("From,To,Load (kN/m)\n0,6,3", [("distributed", 3e3)]),
        (
            "x,P,M\n2,10,4\n\nx1,x2,w\n0,6,3",
            [("point", 10e3), ("moment", 4e3), ("distributed", 3e3)],
        ),
    ],
)
def test_a_loads_type_follows_from_its_heading(content, loads):
    assert [(load.type, load.value) for load in imported(content).loads] == loads


def test_supports_as_flags():
    study = imported("x,Ry,Rz\n0,1,1\n3,0,0\n6,1,0")
    assert [(each.x, each.type) for each in study.supports] == [(0, "fixed"), (6, "pin")]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("x,Load\n2,10", "could be a force, a couple or a distributed load"),
        ("x,b,h\n0,1,1\n4,1,1\n2,1,1\n6,1,1", "row 4, column x: is out of order"),
        ("Length,h\n6,300", "make no one shape"),
        ("Length,b,h\n2,100,300", "still the study's own"),
        ("x (m),P (ton)\n2,1", "column P: .*ton"),
    ],
)
def test_what_is_unclear_is_refused(content, message):
    with pytest.raises(beamcore.StudyError, match=message):
        imported(content)


def test_loads_that_all_point_up_are_warned_of():
    preview = import_tables(member("beam"), {"loads": "x,P\n0.5,-10"})[1]
    assert "acts upward" in import_warnings(preview)[0]


def test_a_depth_belongs_to_a_general_section_and_shear_to_the_material():
    study = imported("Length (m),I (cm4),A (cm2),Depth (mm)\n6,8356,53.8,300")
    assert study.member.segments[0].section.depth == 0.3
    study = imported("E (GPa),Shear modulus (GPa),Shear factor\n210,81,0.4")
    assert (study.member.G, study.member.shear_factor) == (81e9, 0.4)
