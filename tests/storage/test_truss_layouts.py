"""One small truss, laid out in the ways that people keep theirs."""

import io
import warnings

import pytest
from openpyxl import Workbook

import beamcore
from beamcore.storage.import_account import block_fates, import_warnings, outcome
from beamcore.storage.import_preview import import_tables
from beamcore.storage.importing.plan import SKIP, Choices
from beamcore.storage.importing.unit_sets import UnitSet

OLD = beamcore.example("braced-panel").with_values({"units": "SI", "checks": []})
JOINTS = "Node,X,Y\n1,0,0\n2,3,0\n3,6,0\n4,3,4\n"
ENDS = ["1,1,2", "2,2,3", "3,1,4", "4,2,4", "5,3,4"]
LINKS = "id,From,To\n" + "".join(f"{row}\n" for row in ENDS)
BARS = "id,From,To,Area,E\n" + "".join(f"{row},0.0005,2e11\n" for row in ENDS)
SUPPORTS = "Node,Type\n1,Pinned\n3,Roller\n"
LOADS = "Node,Fx,Fy\n2,0,-24000\n4,6000,0\n"
SIDE_BY_SIDE = """Nodes,x,y,dof_x,dof_y,load_x,load_y,bars_SN,node_i,node_j
1,0,0,0,0,0,0,1,1,2
2,3,0,1,1,0,-24000,2,2,3
3,6,0,1,0,0,0,3,1,4
4,3,4,1,1,6000,0,4,2,4
,,,,,,,5,3,4
"""


def stacked(joints=JOINTS, bars=BARS, supports=SUPPORTS, loads=LOADS, gap="\n"):
    return gap.join([joints, bars, supports, loads])


def headed(table, header):
    return header + "\n" + table.partition("\n")[2]


def book(**sheets):
    def typed(cell):
        try:
            return float(cell)
        except ValueError:
            return cell or None

    workbook, content = Workbook(), io.BytesIO()
    workbook.remove(workbook.active)
    for name, text in sheets.items():
        sheet = workbook.create_sheet(name)
        for line in text.splitlines():
            sheet.append([typed(cell) for cell in line.split(",")])
    workbook.save(content)
    return content.getvalue()


def beside(left, right, down=0):
    lefts, rights = left.splitlines(), [""] * down + right.splitlines()
    blank = "," * lefts[0].count(",")
    lefts += [blank] * (len(rights) - len(lefts))
    rights += [""] * (len(lefts) - len(rights))
    return "".join(f"{a},,{b}\n" for a, b in zip(lefts, rights, strict=True))


def lettered(names):
    """With joints that look like headings."""
    a, b, c, d = names
    pairs = [(a, b), (b, c), (a, d), (b, d), (c, d)]
    return stacked(
        f"Joint,X,Y\n{a},0,0\n{b},3,0\n{c},6,0\n{d},3,4\n",
        "From,To\n" + "".join(f"{i},{j}\n" for i, j in pairs) + "\nA,E\n0.0005,2e11\n",
        f"Joint,Support\n{a},hinge\n{c},roller\n",
        f"Joint,Fx,Fy\n{b},0,-24000\n{d},6000,0\n",
    )


def assert_is_the_truss(study):
    result = beamcore.solve(study).to_dict()
    assert list(result["forces"].values()) == pytest.approx([12e3, 12e3, -10e3, 24e3, -20e3])
    assert list(result["displacements"].values())[1]["y"] == pytest.approx(-0.0021675)


def imported(content, study=OLD, **choices):
    return import_tables(study, {"truss.csv": content}, Choices(**choices))


def said(preview):
    return "\n".join([*block_fates(preview), *outcome(preview), *import_warnings(preview)])


LAYOUTS = {
    "stacked": stacked(),
    "no gaps": stacked(gap=""),
    "titles": stacked(
        "NODES\n" + JOINTS, "ELEMENTS\n" + BARS, "BCs\n" + SUPPORTS, "Loads:\n" + LOADS, ""
    ),
    "a preamble": "Project,Roof 7\nRevision,2\nNumber of nodes,4\n\n"
    + stacked()
    + "Drawn from the site survey\n",
    "sheets": book(Nodes=JOINTS, Members=BARS, Supports=SUPPORTS, Loads=LOADS),
    "sheets of any name": book(One=JOINTS, Two=BARS, Three=SUPPORTS, Loads=LOADS, Notes="Hello"),
    "x_coor": stacked(
        headed(JOINTS, "Node_Number,x_coor,y_coor"),
        loads=headed(LOADS, "Node_Number,x_force,y_force"),
    ),
    **{
        header: stacked(bars=headed(BARS, header))
        for header in (
            "Element,StartNode,EndNode,Area,E",
            "MEMBER,STARTNODE,ENDNODE,AREA,YOUNGSMODULUS",
            "Bar #,Node A,Node B,Cross-sectional area,Young's modulus",
            "No.,i,j,A_m2,E_Pa",
            "Element ID,Node 1,Node 2,A [m^2],Modulus of Elasticity (N/m2)",
            "elem,n1,n2,area,Elasticity",
            "Member,Near joint,Far joint,A,E",
            "Batang,Titik Awal,Titik Akhir,Luas Penampang,Modulus Elastisitas",
        )
    },
    "Indonesian": stacked(
        headed(JOINTS, "Titik,Koordinat X (m),Koordinat Y (m)"),
        headed(BARS, "No. Batang,Titik i,Titik j,A (cm2),E (MPa)").replace(
            "0.0005,2e11", "5.0,200000"
        ),
        "Titik,Tumpuan\n1,sendi\n3,rol\n",
        "Titik,Gaya X (kN),Gaya Y (kN)\n2,0,-24.0\n4,6.0,0\nJumlah,6.0,-24.0\n",
    )
    .replace(",", ";")
    .replace(".0", ",0"),
    "a sheet for each property": book(
        Nodes=JOINTS,
        Elements=LINKS,
        Area="Element,Area\n" + "".join(f"{n},0.0005\n" for n in (5, 4, 3, 2, 1)),
        Elasticity="E\n" + "2e11\n" * 5,
        Supports=SUPPORTS,
        Forces=LOADS,
    ),
    "materials and sections": stacked(
        bars="id,From,To,Material,Section\n"
        + "".join(f"{row},steel,L50\n" for row in ENDS)
        + "\nMaterial,E (GPa)\ntimber,11\nSteel,200\n\nSection,Area (mm2)\nL50,500\n"
    ),
    "given once": stacked(bars=LINKS.replace("To\n1,1,2", "To,A,E\n1,1,2,0.0005,2e11")),
    "given above": "E = 200 GPa\nArea,500,mm2\n" + stacked(bars=LINKS),
    "given below": stacked(bars=LINKS + "\nA (mm2),500\nE,2e11\n"),
    "joints in one cell": stacked(
        bars="Member,A,E\n" + "".join(f"{row[2]}-{row[4]},0.0005,2e11\n" for row in ENDS)
    ),
    "flags": stacked(supports="Node,Rx,Ry\n1,1,1\n3,0,1\n"),
    "flags for all": stacked(
        supports="Node,Xfixed,Yfixed\n1,TRUE,TRUE\n2,FALSE,FALSE\n3,FALSE,TRUE\n"
    ),
    "flags reversed": stacked(supports="Node,Rx (0=fixed),Ry (0=fixed)\n1,0,0\n3,1,0\n"),
    "x and y under titles": stacked(
        supports="Supports\nNode,X,Y\n1,fixed,fixed\n3,free,fixed\n",
        loads="Nodal loads\n" + headed(LOADS, "Node,X,Y"),
    ),
    "fixed": stacked(supports="Node,Support\n1,jepit\n2,-\n3,rol\n"),
    "all in the joint table": "Node,X,Y,Z,Support,Fx,Fy\n1,0,0,0,hinge,,\n"
    "2,3,0,0,,,(24000)\n3,6,0,0,roller,0,0\n4,3,4,0,free,6000,-\n\n" + BARS,
    "two rows of headings": "Node,Coordinates (mm),,Load (kN),\n,X,Y,X,Y\n1,0,0,,\n"
    "2,3000,0,0,-24\n3,6000,0,,\n4,3000,4000,6,0\n\n" + BARS + SUPPORTS,
    "a direction": stacked(loads="No,Node,Load (kN),Direction\n1,2,24,down\n2,4,6,right\n"),
    "a total": stacked(loads=LOADS + "Total,6000,-24000\n"),
    "a total with no label": stacked(loads=LOADS + ",6000,-24000\n"),
    "units in a title": stacked(loads="Loads (kN)\nNode,Fx,Fy\n2,0,-24\n4,6,0\n"),
    "units in a note": "Units: kN and m\n"
    + stacked().replace("2e11", "2e8").replace("000,", ",").replace("000\n", "\n"),
    "thousands": stacked(loads="Node,Fx,Fy\n2,0,-24.000\n4,6.000,0\n")
    .replace(",", "\t")
    .replace("0.0005", "0,0005"),
    "beside each other": beside(JOINTS, BARS) + "\n" + beside(SUPPORTS, LOADS),
    "beside, lower down": book(Truss=beside(JOINTS, BARS, down=2), Rest=SUPPORTS + LOADS),
    "no names": stacked("x,y\n0,0\n3,0\n6,0\n3,4\n"),
    "spaces": stacked().replace(",", "   "),
    "single spaces": "# the roof truss\n"
    + stacked(headed(JOINTS, "# Node,X (m),Y (m)")).replace(",", " "),
    "aligned, with gaps": stacked(loads="").replace(",", "    ")
    + "Node    Force X    Force Y\n----    -------    -------\n"
    + "   2                -24000\n   4       6000\n",
    "a Markdown table": "".join(
        f"| {line.replace(',', ' | ')} |\n" if line else "\n" for line in stacked().splitlines()
    ),
    **{
        f"joints {names}": lettered(names.split())
        for names in ("A E B D", "I J X Y", "N1 N2 N3 N4")
    },
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_layout_gives_the_same_truss(name):
    study, preview = imported(LAYOUTS[name])
    assert_is_the_truss(study)
    assert import_warnings(preview) == []


REFUSALS = {
    "looks like bars, but has no column for From joint.*'Von'": stacked(
        bars=BARS.replace("From", "Von")
    ),
    "rows 1–5: .*not known: 'Punto'": stacked(headed(JOINTS, "Punto,Abscisa,Ordenada")),
    "rows 18–20: .*'Carga x'": stacked(loads=headed(LOADS, "Punto,Carga x,Carga y")),
    "Cargas, rows 1–3": book(Nodes=JOINTS, Cargas=headed(LOADS, "Punto,Cx,Cy")),
    "not known: 'Punto' and 'Apoyo'": stacked(supports="Punto,Apoyo\nA,pin\nB,roller\n"),
    "'Weight' is not a column of bars": stacked(
        bars=BARS.replace(",E\n", ",E,Weight\n").replace("2e11", "2e11,3")
    ),
    "numbers with no header": stacked(loads=LOADS + "Load case 2\n2,0,-5000\n"),
    "rows? 1.*no header": "Load factor,1.5\n" + stacked(),
    "second table of loads": stacked(loads=LOADS + "\nLive loads\n" + LOADS),
    "row 5, column Z: varies": "Node,X,Y,Z\n1,0,0,0\n2,3,0,0\n3,6,0,0\n4,3,4,1\n",
    "column Fz: a plane truss": stacked(loads="Node,Fx,Fy,Fz\n2,0,1,0\n4,0,1,0.5\n"),
    "'Pinn' is not a choice": stacked(supports="Node,Type\n1,Pinn\n3,Roller\n"),
    "'rolr' is not a choice": lettered("ABCD").replace("roller", "rolr"),
    "'12.5' is not a choice": stacked(supports="Node,Rx,Ry\n1,12.5,1\n"),
    "'ux' and 'uy'": stacked(supports="Node,ux,uy\n1,0,0\n3,1,0\n"),
    "needs a direction": stacked(loads="Node,Load,Direction\n2,24000,\n"),
    "there is no bar '9'": stacked(bars=LINKS + "\nBar,A,E\n9,1,1\n"),
    "row 2: has a cell, '7', under no heading. Give": "Node\tFx\n2\t5\t7\n",
    "still the study's own": "Node,X,Y\nP,0,0\nQ,1,0\n",
    "'dof_x' is not a column": SIDE_BY_SIDE,
}


@pytest.mark.parametrize("message", REFUSALS)
def test_what_is_not_understood_stops_the_import(message):
    with pytest.raises(beamcore.StudyError, match=message):
        imported(REFUSALS[message])


def test_every_block_is_accounted_for():
    results = "Node,dx,dy\n1,0,0\n"
    content = book(
        Nodes="Survey of May\n" + JOINTS,
        Bars=BARS,
        Loads=LOADS + "Sum,6000,-24000",
        Results=results,
    )
    words = said(imported(content)[1])
    assert "Nodes, row 1: skipped 'Survey of May', because it is only text" in words
    assert "Nodes, rows 2–6: read as joints." in words
    assert "Row 4 is a total" in words
    assert "Results, rows 1–2: skipped, because its title says" in words
    assert "These remain the study's own: supports (2)." in words


def test_properties_alone_change_the_studys_own_bars():
    study = imported("Bar,A (mm2)\n1-3,123\n")[0]
    assert [bar.A for bar in study.bars] == [*(bar.A for bar in OLD.bars[:4]), 123e-6]


def test_a_thousands_mark_in_one_number_holds_for_the_file():
    study, preview = imported("Node\tFx (N)\tFy (N)\n2\t0\t-1.200.000\n4\t6.000\t0\n")
    assert (study.loads[0].fy, study.loads[1].fx, import_warnings(preview)) == (-1.2e6, 6000, [])
    study, preview = imported("Node\tFx (N)\n4\t6.000\n")
    assert study.loads[0].fx == 6
    assert "'6.000' is read as a decimal point" in said(preview)
    assert imported("Node\tFx (N)\n4\t6.000\n", decimal_mark=",")[0].loads[0].fx == 6000


IN_KN_AND_M = stacked(loads="Node,Fx,Fy\n2,0,-24\n4,6,0\n").replace("2e11", "2e8")


@pytest.mark.parametrize(("content", "name"), [(IN_KN_AND_M, "kN and m"), (stacked(), "N and m")])
def test_absurd_display_units_give_way_to_a_consistent_set(content, name):
    study, preview = imported(content, OLD.with_values({"units": "kN-m"}))
    assert_is_the_truss(study)
    assert f"read as {name} throughout, because" in import_warnings(preview)[0]


def test_an_unlikely_value_is_warned_of_and_the_likely_units_offered():
    (warning,) = import_warnings(imported(IN_KN_AND_M)[1])
    assert "E comes to 2e8 Pa" in warning
    assert "may be in kN and m throughout" in warning
    assert_is_the_truss(imported(IN_KN_AND_M, unit_set=UnitSet("kN", "m"))[0])
    forced = imported(IN_KN_AND_M, OLD.with_values({"units": "kN-m"}), unit_set=UnitSet())
    assert "E comes to 2e8 GPa" in said(forced[1])


def test_flags_that_hold_most_joints_are_warned_of():
    reversed_flags = "Node,Rx,Ry\n1,0,0\n2,1,1\n3,1,0\n4,1,1\n"
    assert "3 of the 4 joints are held" in said(imported(stacked(supports=reversed_flags))[1])


def test_choices_read_a_workbook_in_another_language():
    content = book(
        Nos="x [m],y [m],,Número de nós\n0,0,,4\n3,0\n6,0\n3,4",
        Incidencia="nó 1,nó 2,E [Pa],A [m²]\n"
        + "".join(f"{row[2:]},2e11,0.0005\n" for row in ENDS),
        Carregamento="nó,1 = x  2 = y,Carga [N]\n2,2,-24000\n4,1,6000",
        Restricao="nó,1 = x  2 = y\n1,1\n1,2\n3,2",
    )
    roles = {(0, 3): SKIP, (1, 0): "start", (1, 1): "end"}
    roles |= {(2, 0): "joint", (2, 1): "direction", (2, 2): "force"}
    roles |= {(3, 0): "joint", (3, 1): "held_direction"}
    assert_is_the_truss(
        imported(content, layouts={1: "bars", 2: "loads", 3: "supports"}, roles=roles)[0]
    )


def test_reading_a_workbook_leaves_other_threads_warnings_alone(monkeypatch):
    import openpyxl

    load, seen = openpyxl.load_workbook, []

    def watched(*arguments, **options):
        seen.append(list(warnings.filters))
        return load(*arguments, **options)

    monkeypatch.setattr(openpyxl, "load_workbook", watched)
    imported(LAYOUTS["sheets"])
    assert seen == [warnings.filters] * 2
