"""The short report, the working as LaTeX, and a sweep's grid and definitions."""

import io
import re
import shutil
import subprocess

import pytest
from openpyxl import load_workbook

import beamcore
from beamcore.export.inputs import readable_inputs
from beamcore.export.tex_text import tex_math, tex_text
from beamcore.storage.delimited import rows_csv
from beamcore.storage.kinds import STORAGE
from beamcore.study.kinds import KINDS
from beamcore.views.kinds import solved_study
from beamcore.wording.definitions import definition_of
from tests.export.test_files import HOSTILE, exported, hostile_truss

EVERY_SIGN = "\\input{x} ^^5c %#&_~ [a] -- !` Ünï łő ŧ ệ 梁 😀 σ₁ ≤ λ² ½ ℃ µm"


def headings(page, tag):
    return re.findall(f"<{tag}>(.*?)</{tag}>", page.decode())


def test_the_usual_report_works_one_method_and_what_it_rests_on():
    study = beamcore.example("uniform-load")
    page = exported(study, ".html")
    assert headings(page, "h2") == ["Problem", "Answer", "Error budget", "Diagrams", "Working"]
    steps = headings(page, "h3")
    assert {"Equilibrium and reactions", "Double integration"} <= set(steps)
    assert not {"Conjugate beam", "Unit load"} & set(steps)
    other = headings(exported(study, ".html", sections=["working"], methods=["unit-load"]), "h3")
    assert set(other) ^ set(steps) == {"Unit load", "Double integration"}


@pytest.mark.parametrize("ending", [".html", ".tex"])
def test_no_choice_leaves_a_warning_out(ending):
    written = exported(beamcore.example("deep-timber-beam"), ending, sections=[], methods=[])
    assert b"too deep for Euler-Bernoulli theory" in written


@pytest.mark.parametrize(
    ("text", "tex"),
    [
        (r"\input{a}", r"\textbackslash{}input\{a\}"),
        ("50% #1 & $_", r"50\% \#1 \& \$\_"),
        ("^^5c", r"\textasciicircum{}\textasciicircum{}5c"),
        ("a\n\nb--c", "a b-{}-c"),
        ("σ₁ ≤ Δλ²", r"$\sigma$\textsubscript{1} $\le$ $\Delta$$\lambda$\textsuperscript{2}"),
        ("Träger ệ 梁", "Träger e {[}U+6881{]}"),
    ],
)
def test_text_stays_text_in_latex(text, tex):
    assert tex_text(text) == tex


def test_mathematics_keeps_its_commands():
    assert tex_math(r"\frac12\ \text{%} µ") == r"\frac12\ \text{\%} \text{µ}"


def test_a_users_words_reach_latex_only_escaped():
    tex = exported(hostile_truss(), ".tex").decode()
    assert tex_text(HOSTILE) in tex
    assert r"$\frac$" not in tex
    assert tex.count(r"\begin{") == tex.count(r"\end{")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="No pdflatex on PATH.")
@pytest.mark.parametrize(
    "study",
    [hostile_truss(), *(beamcore.example(STORAGE[kind].opening_example) for kind in KINDS)],
    ids=lambda study: study.kind,
)
def test_the_latex_compiles(study, tmp_path):
    tex = exported(study.with_values({"notes": EVERY_SIGN}), ".tex", methods=["all"])
    (tmp_path / "working.tex").write_bytes(tex)
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "working.tex"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert b"Missing character" not in (tmp_path / "working.log").read_bytes()


def test_a_file_drops_noise_and_no_digit_that_counts():
    written = rows_csv([[0.1 + 0.2, 1 / 3, 1 + 1e-12, 3e-20 * 11 / 11, 7]])
    assert written.decode("utf-8-sig").strip() == "0.3,0.3333333333333333,1.000000000001,3e-20,7"


def test_a_workbook_has_a_sweep_of_two_inputs_as_a_grid():
    inputs = [
        {"path": "span", "start": 0.1, "stop": 0.4, "count": 4},
        {"path": "peak_load", "start": 1000, "stop": 3000, "count": 3},
    ]
    plan = {"inputs": inputs, "outputs": ["reference.max_moment", "reference.span_over_deflection"]}
    study = beamcore.example("uniform-load").with_values({"view.sweep": plan})
    book = load_workbook(io.BytesIO(exported(study, ".xlsx")))
    moments, ratios = (list(each.values) for each in book if each.title.startswith("Grid"))
    assert moments[0][0] == "Largest moment (kN·m)"
    assert moments[1][1:] == (1, 2, 3)
    assert moments[4] == (0.3, *(pytest.approx(q * 0.3**2 / 8) for q in (1, 2, 3)))
    assert ratios[6][0].startswith("Span ÷ largest deflection is")
    assert "Warning: " in moments[-1][0], "beams this short are too deep for the theory"


@pytest.mark.parametrize("kind", KINDS)
def test_every_dimensionless_output_is_defined_and_no_other(kind):
    for output in solved_study(beamcore.example(STORAGE[kind].opening_example)).solution.outputs:
        is_dimensionless = output.dimension.unit("SI").label in ("", "%")
        assert bool(definition_of(output)) == is_dimensionless, output.pattern


def test_the_problem_is_stated_in_plain_words_without_idle_columns():
    *tables, settings = readable_inputs(beamcore.example("continuous-beam"))
    assert [table.rows()[0] for table in tables[:2]] == [
        ["Length (m)", "Section", "Width (mm)", "Depth (mm)"],
        ["Position (m)", "Type", "Settlement (mm)"],
    ]
    assert settings.text.startswith("Young's modulus: 30 GPa.")


@pytest.mark.parametrize("scheme", ["shooting", "quadrature"])
def test_a_report_lists_only_the_settings_in_use(scheme):
    *_, settings = readable_inputs(beamcore.example("uniform-load").with_values({"scheme": scheme}))
    assert ("Meeting point" in settings.text) == (scheme == "quadrature")
    assert "Cycles" not in settings.text
