"""Tables that are easy to read wrongly are read rightly, refused, or get a warning."""

import pytest

import beamcore
from beamcore.storage.import_account import import_warnings
from beamcore.storage.import_preview import import_tables

TRUSS = beamcore.example("braced-panel").with_values({"units": "kN-m"})
BEAM = beamcore.example("uniform-load").with_values({"units": "kN-m", "span": 6})
TRIANGLE = {
    "joints": "id,x,y\n1,0,0\n2,4,0\n3,2,3",
    "bars": "id,start,end,A,E\na,1,2,1000,200\nb,2,3,1000,200\nc,1,3,1000,200",
    "supports": "joint,type\n1,pin\n2,roller",
    "loads": "joint,fx,fy\n3,0,-10",
}


def truss(**tables):
    return TRUSS, "\n\n".join((TRIANGLE | tables).values())


def beam(text):
    return BEAM, text


def imported(case):
    study, preview = import_tables(case[0], {"tables.csv": case[1]})
    return study, import_warnings(preview)


@pytest.mark.parametrize(
    "case",
    [
        truss(loads="Loads in N\njoint,fx,fy\n3,0,-10000"),
        truss(joints="Coordinates in cm\nid,x,y\n1,0,0\n2,400,0\n3,200,300"),
        truss(loads="Loads in global axes\njoint,fx,fy\n3,0,-10"),
        truss(supports="Supports (0 = fixed, 1 = free)\nNode,X,Y\n1,0,0\n2,1,0"),
        truss(supports="0 = fixed\nNode,Rx,Ry\n1,0,0\n2,1,0"),
        truss(supports="Node,Type,Rx,Ry\n1,pin,1,1\n2,roller,0,1"),
        truss(loads="Up is positive; down is negative\njoint,fx,fy\n3,0,-10"),
        truss(joints="Roof truss of 4 m span\n" + TRIANGLE["joints"]),
        truss(
            joints="Units: kN m mm2 GPa\n" + TRIANGLE["joints"],
            loads="Units: N\njoint,fx,fy\n3,0,-10000",
        ),
    ],
)
def test_the_same_truss_and_no_warning(case):
    assert imported(case) == (imported(truss())[0], [])


@pytest.mark.parametrize(
    "text",
    [
        "Support,x,Type\nA,0,fixed\nB,6,pin",
        "x,Rx,Ry,Rz\n0,1,1,1\n6,0,1,0",
        "x,Ry (0 = fixed),Rz (0 = fixed)\n0,0,0\n3,1,1\n6,0,1",
        "x,type,k,k_rot\n0,fixed,0,0\n6,pin,0,0",
    ],
)
def test_a_propped_cantilevers_supports(text):
    study, warnings = imported(beam(text))
    assert [(each.x, each.type) for each in study.supports] == [(0, "fixed"), (6, "pin")]
    assert warnings == []


def test_a_modulus_at_the_first_station_is_the_whole_members():
    study, _ = imported(beam("x,shape,d,E\n0,circle,90,70\n3,circle,80,\n6,circle,70,"))
    assert [each.E for each in study.member.segments] == [70e9, 70e9]


@pytest.mark.parametrize(
    ("case", "message"),
    [
        (truss(loads="Node,Fx,Fy ↓ (kN)\n3,0,10"), "'Fy ↓ .*not a column"),
        (truss(loads="Node,Fx,-Fy\n3,0,10"), "'-Fy' is not a column"),
        (truss(loads="Node,Fy,Angle\n3,10,30"), "inclined load"),
        (truss(loads="Node,Fy,Direction\n3,10,down"), "column Direction"),
        (truss(loads="Node,Load,Direction\n3,-10,down"), "either way"),
        (truss(loads="joint,fy\n3,-10\n\njoint,fy\n2,-5"), "second table of loads"),
        (truss(supports="Node,Type,Rx,Ry\n1,pin,0,1\n2,roller,1,1"), "does not agree"),
        (
            truss(bars="start,end,A,Material,E\n1,2,9,steel,200\n2,3,9,oak,\n1,3,9,oak,"),
            "column E: is missing",
        ),
        (beam("Start,End,P (kN)\n1,3,50"), "acts at one point"),
        (beam("x,P\n2,10\n\nx,P\n4,5"), "second table of loads"),
        (beam("x,type,Ry,Rz\n0,pin,1,1\n6,roller,1,0"), "does not agree"),
    ],
)
def test_refused(case, message):
    with pytest.raises(beamcore.StudyError, match=message):
        imported(case)


@pytest.mark.parametrize(
    ("case", "message"),
    [
        (truss(loads="Loads (downward positive)\nNode,Fy\n3,10"), "acts upward"),
        (truss(loads="Beban positif ke bawah\nNode,Fy\n3,10"), "acts upward"),
        (beam("Down is negative\nx,P\n2,-10\n4,5"), "acts downward"),
        (truss(loads="joint,fy\n# dead\n3,-10\n# live\n3,-5"), "more than once at '3'"),
        (truss(joints="id,x (cm),y\n1,0,0\n2,400,0\n3,200,300"), "y has no unit"),
        (truss(supports="Supports\nNode,Type,Direction\n1,pin,\n2,roller,x"), "it is held"),
        (
            truss(
                joints="Note: 0 = fixed\n" + TRIANGLE["joints"], supports="Node,Rx,Ry\n1,0,0\n2,1,0"
            ),
            "1 was read as held",
        ),
        (beam("x,Moment\n0,0\n1,25\n3,45\n6,0"), "bending-moment diagram"),
        (beam("x,P\n2,10\n\nUDL = 5 kN/m"), "'UDL = 5 kN/m' was not imported"),
        (beam("Span: 8 m\n\nx,P\n2,10"), "'Span: 8 m' was not imported"),
        (beam("x,b,h,E\n0,100,300,200\n6,100,200,70"), "material changes"),
    ],
)
def test_warned(case, message):
    (warning,) = imported(case)[1]
    assert message in warning
