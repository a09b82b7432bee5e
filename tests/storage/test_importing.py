import datetime
import io

import pytest
from openpyxl import Workbook

import beamcore
from beamcore.storage.import_account import outcome
from beamcore.storage.import_preview import import_tables
from beamcore.storage.input_sheets import template
from beamcore.storage.kinds import STORAGE

PANEL, BEAM = beamcore.example("braced-panel"), beamcore.example("propped-cantilever")
BARS = (
    "id,start,end,A (mm²),E (GPa),dT "
    "(°C)\n1-2,1,2,412.5,200,\nÄ,2,3,400,210.5,20\n3-4,3,4,400,200,\n1-4,1,4,400,200,\n1-3,1,3,1200,200,\n"
)


def imported(content, study=PANEL):
    return import_tables(study, {"bars.csv": content})[0]


def workbook(rows, title="Sheet1"):
    book, content = Workbook(), io.BytesIO()
    book.active.title = title
    for row in rows:
        book.active.append(row)
    book.save(content)
    return content.getvalue()


def typed_rows():
    return [
        [
            float(cell) if cell.replace(".", "").isdigit() else cell or None
            for cell in line.split(",")
        ]
        for line in BARS.splitlines()
    ]


def test_a_clean_file():
    bar = imported(BARS.encode()).bars[1]
    assert (bar.id, bar.start, bar.A, bar.E, bar.dT) == ("Ä", "2", 4e-4, 210.5e9, 20)


VARIANTS = {
    "BOM": BARS.encode("utf-8-sig"),
    "UTF-16": BARS.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a mark": BARS.encode("utf-16-le"),
    "Windows": BARS.replace("\n", "\r\n").encode("cp1252"),
    "old Mac": BARS.replace("\n", "\r"),
    "decimal commas": BARS.replace(",", ";").replace(".", ","),
    "quoted decimal commas": BARS.replace("412.5", '"412,5"').replace("210.5", '"210,5"'),
    "capitals": BARS.upper(),
    "lower case": BARS.lower().replace("ä", "Ä").replace("°c", "°C"),
    "spaces": BARS.replace(",", " ,\u00a0"),
    "empty rows": "\n,,\n" + BARS.replace("\n", "\n,,,,,\n\n"),
    "a title": "Bars of the panel, rev. 2\nsep=,\n" + BARS,
    "ids as floats": BARS.replace(",1,", ",1.0,").replace(",3,", ",3.00,"),
    "units in cells": BARS.replace(" (mm²)", "").replace("412.5", "4.125 cm2"),
    "a row of units": BARS.replace("A (mm²),E (GPa),dT (°C)", "A,E,dT\n,,,cm²,GPa,°C")
    .replace("412.5", "4.125")
    .replace(",400,", ",4,")
    .replace("1200", "12"),
    "a Cyrillic title": ("Стержни Ѓ\n".encode("cp1251") + BARS.encode("cp1252")),
    "brackets": BARS.replace("(mm²)", "[mm^2]"),
    "grouped digits": BARS.replace("1200", '"1,200.0"'),
    "a thousands comma beside a decimal point": BARS.replace("1200", '"1,200"'),
    "a thousands point beside a decimal comma": BARS.replace(",", ";")
    .replace(".", ",")
    .replace("1200", "1.200"),
    "full-width digits": BARS.replace("1200", "１２００"),
    "a column of remarks": BARS.replace("(°C)", "(°C),Comment").replace(",20\n", ",20,hot\n"),
    "workbook": workbook([["A title"], [], *typed_rows()]),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_files_as_people_save_them_give_the_same_study(name):
    assert imported(VARIANTS[name]) == imported(BARS)


WHOLE = BARS.replace(".5", "")  # no number shows which the decimal mark is
FAULTS = {
    "row 6, column A: '1,200' is ambiguous": WHOLE.replace("1200", '"1,200"'),
    "row 6, column A: '1.200' is ambiguous": WHOLE.replace(",", ";").replace("1200", "1.200"),
    "'1,200' is ambiguous": BARS.replace("1200", '"1,200"').replace("210.5", '"210,5"'),
    "row 6: has a cell under no heading": BARS.replace("1200", "1,200"),
    "row 2, column id: '02-Jan' is a date": BARS.replace("1-2,", "02-Jan,"),
    "row 2, column id: '2026-01-02.*' is a date": workbook(
        [typed_rows()[0], [datetime.date(2026, 1, 2), 1, 2, 400, 200]]
    ),
    "row 2, column A: '=2\\*3' is not a number": workbook(
        [typed_rows()[0], ["a", 1, 2, "=2*3", 200]]
    ),
    "row 2, column A: 'kg' is not a unit of area": BARS.replace("mm²", "kg"),
    "row 4, column end: unknown joint '9'": BARS.replace("3,4,400", "3,9,400"),
    "row 3, column E: is missing": BARS.replace("210.5", ""),
    "'misfitt' is not a column of bars. Did you mean 'misfit'": BARS.replace("dT (°C)", "misfitt"),
    "row 2: E is missing": "id,start,end,A\na,1,2,3",
    "no header": "1,2,3\n4,5,6",
    "not a workbook": b"PK\x03\x04 and then nothing",
    "larger than the limit": b"x" * 10_000_001,
}


@pytest.mark.parametrize("message", FAULTS)
def test_a_fault_is_named_with_its_row_and_cause(message):
    with pytest.raises(beamcore.StudyError, match=message):
        imported(FAULTS[message])


def test_a_guessed_code_page_is_mentioned():
    for encoding in ("cp1252", "utf-8"):
        said = " ".join(outcome(import_tables(PANEL, {"a": BARS.encode(encoding)})[1]))
        assert ("Windows-1252" in said) == (encoding == "cp1252")


def test_a_whole_new_truss_in_one_paste():
    pasted = "Joints\nid\tx\ty\nA\t0\t0\nB\t4\t0\nC\t2\t2\n\n"
    pasted += "Bars\nstart\tend\tA\tE\na\tb\t100\t200\nB\tC\t100\t200\nC\tA\t100\t200\n"
    pasted += "joint\ttype\nA\tPin\nB\tRoller\nLoads\njoint\tfy (kip)\nC\t-1\n"
    study, preview = import_tables(PANEL, {"pasted": pasted})
    assert [bar.id for bar in study.bars] == ["A-B", "B-C", "C-A"]
    assert beamcore.solve(study).value("reactions.A.y") == pytest.approx(4448.2216 / 2)
    assert "A (mm²) and E (GPa)" in " ".join(outcome(preview))


def test_a_loads_value_takes_its_unit_from_its_type():
    study = imported(
        "type,x,x_end,value\npoint,1,,2\nUDL,0,5,3\ncouple,2,,4 kip*in",
        BEAM.with_values({"units": "kN-m"}),
    )
    assert [load.value for load in study.loads] == pytest.approx([2e3, 3e3, 451.939316])
    with pytest.raises(
        beamcore.StudyError, match="row 2, column value: 'kN' is not a unit of force per length"
    ):
        imported("type,x,x_end,value (kN)\ndistributed,0,5,3", BEAM)


def test_checks_keep_the_digits_that_were_typed():
    study = imported(
        "output;value (mm);note\nvirtual_work.total;1,750;'=ok\nvirtual_work.load;1,8;"
    )
    assert [(each.value, each.note) for each in study.checks] == [
        ("1.750 mm", "=ok"),
        ("1.8 mm", ""),
    ]


@pytest.mark.parametrize(
    "name",
    ["haunched-beam", "propped-cantilever", "locked-in-forces", "stepped-column", "turbine-tower"],
)
def test_every_template_imports_back(name):
    study = beamcore.example(name)
    for table in STORAGE[study.kind].tables:
        assert imported(template(study, table), study) == study
