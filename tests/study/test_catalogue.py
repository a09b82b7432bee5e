import io

import openpyxl
import pytest

import beamcore
from beamcore import StudyError
from beamcore.explore.sizing import SectionRun, made_of
from beamcore.storage.files import read_study
from beamcore.storage.kinds import STORAGE
from beamcore.storage.work import Work
from beamcore.storage.workbook import write_workbook
from beamcore.study.catalogue import FAMILIES, catalogue, find, with_fillets
from beamcore.views.editing.edits import Edit, Editing

INCH, SECTION = 0.0254, "member.segments.0.section"
PLAIN, _ = STORAGE["beam"].starters["Simple span"]("kip-in")
BEAM = PLAIN.with_values({SECTION: "W12x26", "span": "24 ft", "peak_load": "1 kip/ft"})


def section(study):
    return study.member.segments[0].section


def typed(study, values, **how):
    return Editing(Work(study)).after(Edit(do="set", values=values, **how))


@pytest.mark.parametrize(
    ("name", "published", "tolerance"),
    [
        ("IPE300", (53.81, 8356, 603.8), 5e-4),
        ("HEA200", (53.83, 3692, 1336), 5e-4),
        ("HEB300", (149.1, 25170, 8563), 5e-4),
        ("UB305x165x40", (51.3, 8503, 764), 2e-3),
        ("UB457x191x67", (85.5, 29380, 1452), 2e-3),
        ("UB610x229x101", (128.9, 75780, 2910), 2e-3),
        ("UC203x203x46", (58.7, 4568, 1548), 2e-3),
        ("UC254x254x73", (93.1, 11410, 3908), 2e-3),
    ],
)
def test_computed_properties_match_published_tables(name, published, tolerance):
    rolled = find(name)
    in_cm = rolled.A * 1e4, rolled.I_strong * 1e8, rolled.I_weak * 1e8
    assert in_cm == pytest.approx(published, rel=tolerance)


def test_every_row_agrees_with_itself():
    assert {each.family for each in catalogue().values()} == set(FAMILIES)
    for each in catalogue().values():
        computed = with_fillets(each.h, each.b, each.tw, each.tf, each.r)
        assert computed == pytest.approx((each.A, each.I_strong, each.I_weak), rel=0.025), each
        assert each.mass == pytest.approx(7850 * each.A, rel=0.025), each
        assert 0.8 * (each.h - 2 * each.tf) < each.kappa * each.A / each.tw < 1.1 * each.h, each
        assert find(each.name) == each
        if each.family in ("UB", "UC"):
            assert each.mass == pytest.approx(float(each.name.split("x")[-1]), rel=0.025)


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("w 12 × 26", "W12x26"),
        ("W6X8.5", "W6x8.5"),
        ("HE 200 B", "HEB200"),
        ("305x165x40 UKB", "UB305x165x40"),
        ("ipe 300 (weak axis)", "IPE300 weak"),
    ],
)
def test_names_are_read_as_people_write_them(written, name):
    assert section(PLAIN.with_values({SECTION: written})).name == name


def test_a_w12x26_spans_247_inches():
    assert pytest.approx(204 * INCH**4) == section(BEAM).I
    assert beamcore.solve(BEAM).value("reference.span_over_deflection") == pytest.approx(
        228.2, abs=0.05
    )
    longest = (384 * 29_000 * 204 * 12 / (5 * 360)) ** (1 / 3) * INCH
    assert beamcore.seek(BEAM, "span", "reference.span_over_deflection", 360) == pytest.approx(
        [longest]
    )


def test_shear_goes_through_the_web():
    result = beamcore.solve(BEAM)
    extra = result.value("timoshenko.max_deflection") - result.value("reference.max_deflection")
    assert extra / INCH == pytest.approx(288**2 / 12 / (8 * 29_000 / 2.6 * 12.2 * 0.23), rel=0.08)


@pytest.mark.parametrize("path", ["section.I", "section.A", "section.kappa", "taper.I"])
def test_a_name_does_not_outlive_its_numbers(path):
    assert section(BEAM.with_values({f"member.segments.0.{path}": 0.5})).name is None


def test_saved_numbers_are_never_overruled():
    for name in ("W12x26", "W99x1"):
        data = BEAM.to_dict()
        data["member"]["segments"][0]["section"] |= {"name": name, "I": 1e-4}
        assert (section(beamcore.load(data)).I, section(beamcore.load(data)).name) == (1e-4, None)


def test_a_new_name_brings_its_numbers():
    for study in (PLAIN, BEAM):
        weak = section(study.with_values({f"{SECTION}.name": "W14x22 weak"}))
        assert (weak.I / INCH**4, weak.depth / INCH) == pytest.approx((7, 5))
    with pytest.raises(StudyError, match=r"segments\.0\.section .*Did you mean 'W12x2"):
        BEAM.with_values({SECTION: "W12x27"})


def test_a_name_travels_in_links_and_workbooks():
    assert beamcore.load(beamcore.link(BEAM)) == BEAM
    content = write_workbook(BEAM, [])
    assert read_study(content) == BEAM
    book = openpyxl.load_workbook(io.BytesIO(content))
    next(cell for cell in book["Segments"][2] if cell.value == "W12x26").value = "IPE300"
    book.save(edited := io.BytesIO())
    assert read_study(edited.getvalue()) == BEAM.with_values({SECTION: "IPE300"})


@pytest.mark.parametrize("in_table", [False, True])
def test_a_name_is_typed_on_the_drawing_or_in_the_table(in_table):
    tapered = PLAIN.with_values({"taper": 0.5})
    for key in ("rolled", "shape", "I"):
        edited = typed(tapered, {f"segments.0.{key}": "w12x26"}, in_table=in_table)
        assert section(edited.work.study) == section(BEAM)
    refused = typed(BEAM, {"segments.0.rolled": "W12x27"}, in_table=in_table)
    assert refused.work.study == BEAM
    assert "not in the catalogue" in refused.outcome.note
    for key, text in (("I", "200"), ("rolled", ""), ("shape", "circle")):
        (row,) = typed(BEAM, {f"segments.0.{key}": text}, in_table=in_table).work.rows("segments")
        assert "rolled" not in row


def test_a_name_gives_a_bar_its_area():
    truss = beamcore.example("braced-panel")
    for study in (
        truss.with_values({"bars.0.A": "HEA 200"}),
        typed(truss, {"bars.0.A": "HEA 200"}).work.study,
    ):
        assert pytest.approx(53.83e-4) == study.bars[0].A


@pytest.mark.parametrize(
    ("example", "output"),
    [
        ("haunched-beam", "timoshenko.max_deflection"),
        ("stepped-column", "reference.critical_load"),
        ("tapered-cantilever", "reference.frequency.0"),
    ],
)
def test_a_family_in_one_batch_equals_single_solves(example, output):
    study, family = beamcore.example(example), [find(f"IPE{h}") for h in (600, 200, 300)]
    run = SectionRun(study, [0], family, output)
    list(run.advance())
    singles = [beamcore.solve(study.with_values(made_of(each, [0]))) for each in run.sections]
    assert run.results[0] == pytest.approx([each.value(output) for each in singles], rel=1e-8)
