import csv
import io
import json
import re
import signal
import socket
import subprocess
import sys

import pandas as pd
import pytest

import beamcore
from beamcore import cli
from beamcore.explore.sweep import SweepRun


def test_a_source_is_an_example_a_file_or_a_link(run):
    assert run("run", "braced-panel", "--out", "panel.json")[0] == 0
    for source in (
        "braced-panel",
        "panel.json",
        run("link", "panel.json", "--base-url", "https://example.org")[1],
    ):
        assert "Joint 3 moves 1.75 mm to the right" in run("run", source)[1]
    assert json.loads(run("run", "panel.json", "--json")[1])["forces"]["1-3"] == pytest.approx(
        12500
    )


def test_out_writes_each_kind_of_file_and_import_reads_tables(run, tmp_path):
    starts = {
        "html": b"<!doctype",
        "tex": b"% Written by beamcore",
        "xlsx": b"PK",
        "csv": b"\xef\xbb\xbfResult",
        "svg": b"<svg",
        "png": b"\x89PNG",
        "py": b"import",
    }
    for ending, start in starts.items():
        assert run("run", "heated-bracket", "--out", f"out.{ending}")[0] == 0
        assert (tmp_path / f"out.{ending}").read_bytes().startswith(start)
    assert len(list(tmp_path.iterdir())) == len(starts)
    assert (
        "26.63 mm down"
        in run("run", "pratt-bridge", "--import", "out.xlsx", "--out", "new.json")[1]
        + run("run", "out.xlsx")[1]
    )
    assert beamcore.load(tmp_path / "new.json").bars == beamcore.example("heated-bracket").bars


def test_a_live_page_carries_its_study(run, tmp_path):
    assert run("run", "braced-panel", "--live", "--out", "live.html")[0] == 0
    assert b'id="frames"' in (tmp_path / "live.html").read_bytes()
    assert beamcore.load(tmp_path / "live.html") == beamcore.example("braced-panel")


def test_the_sweep_is_the_librarys_table(run):
    status, printed = run(
        "sweep",
        "pinned-column",
        "--vary",
        "axial=0:0.012kN:4",
        "--vary",
        "taper=0.5,1",
        "--output",
        "reference.max_deflection",
    )
    table = beamcore.sweep(
        beamcore.example("pinned-column"),
        {"axial": [0, 4, 8, 12], "taper": [0.5, 1]},
        ["reference.max_deflection"],
    )
    read = pd.read_csv(io.StringIO(printed))
    assert status == 0
    pd.testing.assert_frame_equal(read.iloc[:, :3], table.iloc[:, :3], rtol=1e-14)
    assert read["problem"].fillna("").tolist() == table["problem"].fillna("").tolist()


def test_a_report_has_the_sections_and_methods_that_are_named(run, tmp_path):
    run("run", "uniform-load", "--out", "a.html", "--sections", "working", "--methods", "heun")
    page = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert re.findall("<h2>(.*)</h2>", page) == ["Working"]
    assert "<h3>Heun" in page
    assert "<h3>Double integration" not in page


def test_a_sweep_as_a_grid_with_its_definition(capsys):
    ranges = ["span=0.1:0.4:4", "elements=2,4"]
    cli.sweep("cone", ranges, ["reference.dimensionless.0"], as_grid=True)
    printed = capsys.readouterr()
    title, top, *rows = csv.reader(io.StringIO(printed.out))
    assert (title, top[1:]) == (["reference.dimensionless.0"], ["2.0", "4.0"])
    assert [row[0] for row in rows] == ["0.1", "0.2", "0.3", "0.4"]
    assert "note: The dimensionless frequency is ω L² √(ρA/EI)" in printed.err


def test_a_sweep_says_which_cases_pass_the_theory(capsys):
    cli.sweep("uniform-load", ["span=6,30,60,7"], ["reference.max_slope"])
    said = capsys.readouterr().err
    assert "warning: 2 of 4 cases have a warning: Span = 30 m to 60 m." in said


def test_an_interrupted_sweep_keeps_what_is_done(run, monkeypatch, tmp_path):
    advance = SweepRun.advance

    def interrupted(self):
        yield next(advance(self))
        signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(SweepRun, "advance", interrupted)
    assert (
        run(
            "sweep",
            "braced-panel",
            "--vary",
            "load=1:9:9000",
            "--output",
            "max_stress",
            "--out",
            "part.csv",
        )[0]
        == 130
    )
    assert 0 < pd.read_csv(tmp_path / "part.csv")["max_stress"].notna().sum() < 9000


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("run braced-panle", "Did you mean 'braced-panel'"),
        ("run nowhere/study.json", "cannot read"),
        ("run wedge --out old.doc", "cannot write a '.doc' file"),
        ("run wedge --out a.html --sections answr", "--sections: there is no 'answr'"),
        ("run uniform-load --out a.tex --methods guess", "conjugate-beam"),
        ("run wedge --out a.csv --sections answer", "is for a report"),
        ("run wedge --methods all", "is for a working"),
        ("sweep wedge --vary taper=1,2 --output total_mass --grid", "--vary twice"),
        ("run wedge --live --out a.csv", ".html"),
        ("run wedge --live --together taper,colour --out a.html", "not a slider"),
        ("run wedge --out nowhere/a.csv", "cannot write"),
        ("run http://127.0.0.1/beam?s=abc --out old.doc", "cut off"),
        ("sweep wedge --vary taper=1:2 --output x", "START:STOP:COUNT"),
        ("sweep wedge --vary taper=0:2:5:log --output x", "logarithmic"),
        ("--base-url nonsense", "not an address"),
    ],
)
def test_bad_input_gives_one_line_and_leaves_files_alone(run, tmp_path, arguments, message):
    (tmp_path / "old.doc").write_text("kept")
    said, printed = run(*arguments.split())
    assert message in said
    assert "\n" not in said
    assert printed == ""
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("old.doc", "kept")]


def test_a_taken_port_is_a_plain_failure():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        command = [sys.executable, "-m", "beamcore", "serve", "--port", str(taken.getsockname()[1])]
        ended = subprocess.run(command, capture_output=True, text=True, timeout=60, check=False)
    assert ended.returncode == 1
    assert ended.stderr.startswith("beamcore: --port: cannot listen")
