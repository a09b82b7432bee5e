"""The manual's examples run, and its links lead somewhere."""

import json
import re
from pathlib import Path

import pytest

import beamcore

ROOT = Path(__file__).parents[1]
PAGES = {
    page: page.read_text(encoding="utf-8")
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
}
SAMPLES = [
    sample
    for text in PAGES.values()
    for sample in re.findall(r"```(python|json)\n(.*?)```(?:\s+```text\n(.*?)```)?", text, re.DOTALL)
]


@pytest.mark.parametrize(("language", "code", "quoted"), SAMPLES, ids=range(len(SAMPLES)))
def test_a_sample_runs_and_prints_what_the_manual_quotes(language, code, quoted, capsys):
    if language == "json":
        assert beamcore.solve(beamcore.load(json.loads(code))).warnings == []
    else:
        exec(code, {})
        printed = capsys.readouterr().out
        assert printed == quoted if quoted else printed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", PAGES[page]):
        target = (page.parent / name).resolve() if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", PAGES[target], re.MULTILINE)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]
