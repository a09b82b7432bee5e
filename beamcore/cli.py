"""The command line."""

import json
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.progress import Progress

import beamcore
from beamcore.common.errors import StudyError, quoted
from beamcore.explore.seek_command import print_solutions
from beamcore.explore.solve import Result, analyse
from beamcore.explore.sweep import SweepRun, spaced
from beamcore.export.selection import Selection
from beamcore.mechanics.solution import guarded
from beamcore.storage.delimited import sheets_csv
from beamcore.storage.files import read_bytes, study_json, write_whole
from beamcore.storage.links import DEFAULT_BASE, checked_base
from beamcore.study import limits
from beamcore.study.document import Study
from beamcore.study.editing import read_number
from beamcore.study.inputs import find_input
from beamcore.views.definitions import definitions
from beamcore.wording.warnings import sweep_warning

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)

Source = Annotated[
    str,
    typer.Argument(
        metavar="SOURCE", help="A study file, workbook or live page, a link, or an example's name."
    ),
]
Host = Annotated[
    str, typer.Option(help="The address to listen on; 0.0.0.0 serves a whole network.")
]
Port = Annotated[int, typer.Option(min=1, max=65535, help="The port to listen on.")]
BaseUrl = Annotated[str | None, typer.Option(help="The address that links should carry.")]
NoBrowser = Annotated[bool, typer.Option("--no-browser", help="Do not open a browser.")]
_INTERRUPTED = 130


@app.callback(invoke_without_command=True)
def _default(
    context: typer.Context,
    host: Host = "127.0.0.1",
    port: Port = 8501,
    base_url: BaseUrl = None,
    no_browser: NoBrowser = False,
) -> None:
    """Parametric studies in structural mechanics. With no command, serve the dashboard."""
    if context.invoked_subcommand is None:
        serve(host, port, base_url, no_browser)


@app.command()
def serve(
    host: Host = "127.0.0.1",
    port: Port = 8501,
    base_url: BaseUrl = None,
    no_browser: NoBrowser = False,
) -> None:
    """Serve the dashboard."""
    from beamcore.dashboard.server import run_server

    run_server(host, port, base_url and checked_base(base_url), opens_browser=not no_browser)


@app.command()
def run(
    source: Source,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print the whole result as JSON, in SI.")
    ] = False,
    out: Annotated[
        Path | None,
        typer.Option(help="Write .html, .tex, .xlsx, .csv, .svg, .png, .py, or the study (.json)."),
    ] = None,
    item: Annotated[
        str | None, typer.Option(help="The title of the table or chart for .csv, .svg or .png.")
    ] = None,
    live: Annotated[
        bool, typer.Option("--live", help="Write --out as one HTML page with working sliders.")
    ] = False,
    together: Annotated[
        str | None, typer.Option(help="The two sliders that a live page can combine, as A,B.")
    ] = None,
    tables: Annotated[
        list[Path] | None,
        typer.Option("--import", help="A CSV or XLSX file of tables to put in first."),
    ] = None,
    table_units: Annotated[
        str | None,
        typer.Option("--import-units", help="The units of tables that give none, such as kN,m."),
    ] = None,
    base_url: BaseUrl = None,
    sections: Annotated[
        str | None, typer.Option(help="The report's sections, such as answer,working, or all.")
    ] = None,
    methods: Annotated[
        str | None,
        typer.Option(help="The methods to work in .html or .tex, such as unit-load,heun, or all."),
    ] = None,
) -> None:
    """Solve a study."""
    selection = _selection(sections, methods, "" if live or not out else out.suffix.lower())
    study = _open(source)
    if tables:
        study = _with_imports(study, tables, table_units)
    if out and out.suffix.lower() == ".json" and not (as_json or live):
        write_whole(out, study_json(study).encode())
        return
    result = Result(study, solution := analyse(study))
    if live:
        _write_live_page(study, out, together)
        out = None
    if as_json:
        print(json.dumps(result.to_dict(), indent=1, allow_nan=False))
    if out or not (as_json or live):
        _present(study, solution, out, item, checked_base(base_url or DEFAULT_BASE), selection)
    for warning in result.warnings:
        print(f"warning: {warning}", file=sys.stderr)


def _selection(sections: str | None, methods: str | None, ending: str) -> Selection:
    if sections is not None and ending != ".html":
        raise StudyError("--sections", "is for a report. Add --out with a .html file.")
    if methods is not None and ending not in (".html", ".tex"):
        raise StudyError("--methods", "is for a working. Add --out with a .html or .tex file.")
    return Selection(
        *(
            None if text is None else text.lower().replace(",", " ").split()
            for text in (sections, methods)
        )
    )


def _with_imports(study: Study, paths: list[Path], units: str | None) -> Study:
    from beamcore.storage.import_account import block_fates, import_warnings, outcome
    from beamcore.storage.import_preview import import_tables
    from beamcore.storage.importing.plan import Choices
    from beamcore.storage.importing.unit_sets import parse_unit_set

    choices = Choices(unit_set=parse_unit_set(units, "--import-units") if units else None)
    study, preview = import_tables(study, {str(path): read_bytes(path) for path in paths}, choices)
    print(*block_fates(preview), *outcome(preview), sep="\n", file=sys.stderr)
    for warning in import_warnings(preview):
        print(f"warning: {warning}", file=sys.stderr)
    return study


def _write_live_page(study: Study, out: Path | None, together: str | None) -> None:
    from beamcore.export.live_page import live_page
    from beamcore.views.sliders import Sliding

    if out is None or out.suffix.lower() != ".html":
        raise StudyError("--live", "needs --out with a file that ends in .html.")
    pair = None if together is None else [path.strip() for path in together.split(",")]
    write_whole(out, live_page(Sliding(study, study), pair))


def _present(
    study: Study, solution: Any, out: Path | None, item: str | None, base: str, selection: Selection
) -> None:
    from beamcore.export.contents import Contents
    from beamcore.export.formats import export
    from beamcore.views.checks import check_blocks
    from beamcore.views.kinds import solved_study

    solved = solved_study(study, lambda each: solution if each is study else analyse(each))
    if out:
        write_whole(out, export(Contents(study, solved), out.suffix.lower(), base, item, selection))
        return
    with guarded():
        print(" ".join((study.title or solved.heading).split()))
        for headline in solved.headlines():
            print(f"  {headline.label:<26}{headline.text:<18}{headline.note}")
        print(solved.sentence())
        if study.checks:
            print("Checks:", next(check_blocks(solved)).text)  # type: ignore[union-attr]


@app.command()
def sweep(
    source: Source,
    vary: Annotated[
        list[str], typer.Option(help="PATH=START:STOP:COUNT, with :log if wanted, or PATH=A,B,C.")
    ],
    output: Annotated[list[str], typer.Option(help="The path of a result.")],
    out: Annotated[
        Path | None, typer.Option(help="Write .csv or .xlsx, not standard output.")
    ] = None,
    as_grid: Annotated[
        bool, typer.Option("--grid", help="Put the first input down and the second across.")
    ] = False,
) -> None:
    """Solve a study over ranges of its inputs. Ctrl-C keeps the cases that are done."""
    study = _open(source)
    if out and out.suffix.lower() not in (".csv", ".xlsx"):
        raise StudyError("--out", "a sweep is written as .csv or .xlsx.")
    ranges = dict(_range(study, text) for text in vary)
    if len(ranges) < len(vary):
        raise StudyError("--vary", "names one input twice. Give each once.")
    job = SweepRun(study, ranges, output, flags_cases=True)
    if as_grid:
        _require_grid(job)
    console = Console(stderr=True)
    try:
        with Progress(console=console, transient=True, disable=not console.is_terminal) as progress:
            task = progress.add_task("Sweeping", total=job.total)
            for done in job.advance():
                progress.update(task, completed=done)
    except KeyboardInterrupt:
        print(f"Stopped after {job.done:,} of {job.total:,} cases.", file=sys.stderr)
    _write_sweep(job, out, as_grid=as_grid)
    with suppress(StudyError), guarded():  # the study itself may be one with no answer
        for definition in definitions(analyse(study), job.outputs):
            print(f"note: {definition}", file=sys.stderr)
    for flag in job.flags:
        warning = sweep_warning(job.flags, flag, study.units, in_full=True)
        print(f"warning: {warning}", file=sys.stderr)
    if job.done < job.total:
        raise typer.Exit(_INTERRUPTED)


def _require_grid(job: SweepRun) -> None:
    from beamcore.export.sweep_grid import MOST_ACROSS, has_grid

    if not has_grid(job):
        raise StudyError(
            "--grid", f"needs --vary twice, with at most {MOST_ACROSS:,} values in the second."
        )


def _write_sweep(job: SweepRun, out: Path | None, *, as_grid: bool) -> None:
    if as_grid:
        from beamcore.export.sweep_grid import grids

        sheets = list(grids(job))
    else:
        table = job.table()
        cells = table.astype(object).where(table.notna(), None).to_numpy().tolist()
        sheets = [("Sweep", [list(table.columns), *cells])]
    if out is None:
        sys.stdout.write(sheets_csv(sheets).decode("utf-8-sig").replace("\r\n", "\n"))
    elif out.suffix.lower() == ".csv":
        write_whole(out, sheets_csv(sheets))
    else:
        from beamcore.storage.workbook import results_workbook

        write_whole(out, results_workbook(sheets))


@app.command()
def seek(
    source: Source,
    vary: Annotated[str, typer.Option(help="PATH, or PATH=START:STOP.")],
    output: Annotated[str, typer.Option(help="The path of a result.")],
    target: Annotated[str, typer.Option(help="In SI, or with a unit.")],
) -> None:
    """Print the values of an input at which a result meets a target, in SI."""
    print_solutions(_open(source), vary, output, target)


@app.command()
def link(source: Source, base_url: BaseUrl = None) -> None:
    """Print the link that opens a study."""
    print(beamcore.link(_open(source), base_url or DEFAULT_BASE))


def _open(source: str) -> Study:
    is_name = source.replace("-", "").isalpha() and len(source) < 80 and not Path(source).is_file()
    return beamcore.example(source) if is_name else beamcore.load(source)


def _range(study: Study, text: str) -> tuple[str, Iterable[Any]]:
    path, _, values = text.partition("=")
    parts = values.split(":")
    if values and len(parts) == 1:
        return path, values.split(",")
    is_count = len(parts) >= 3 and parts[2].strip().isdecimal() and len(parts[2]) < 12
    if not is_count or parts[3:] not in ([], ["log"]) or not 1 <= int(parts[2]) <= limits.CASES:
        raise StudyError(
            "--vary",
            f"{quoted(text)} should read PATH=START:STOP:COUNT, with a count from 1 to "
            f"{limits.CASES:,}.",
        )
    chosen = find_input(study, path)
    start, stop = (read_number(chosen, part, in_range=False) for part in parts[:2])
    return path, spaced(path, start, stop, int(parts[2]), log=bool(parts[3:]))


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    try:
        app(prog_name="beamcore")
    except StudyError as error:
        sys.exit(f"beamcore: {error}")
