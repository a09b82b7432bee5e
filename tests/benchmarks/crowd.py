"""Twenty browsers dragging at once on loopback: `python -m tests.benchmarks.crowd`.

Each visitor sets a span that is theirs alone, and then keeps dragging something else. All hold
their handles at once, and each must see its results change before it lets go. After every round,
each page must still show its own study, and no request may have failed.
"""

import time
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

import beamcore
from tests.browser.harness import Server, launch

VISITORS, SECONDS, MOST_ROUNDS = 20, 120, 400
EXAMPLES = {
    "beam": "uniform-load",
    "truss": "pratt-bridge",
    "column": "tapered-column",
    "modes": "tapered-cantilever",
}
LABELS = {"beam": "Load peak", "truss": "Warming", "column": "Axial load", "modes": "Depth taper"}
FAILED = []


def megabytes(process):
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(status.partition("VmRSS:")[2].split()[0]) / 1e3


def arrive(browser, url, number):
    kind = list(EXAMPLES)[number % 4]
    path, span = "generator.span" if kind == "truss" else "span", 4 + number / 8
    study = beamcore.example(EXAMPLES[kind]).with_values({path: span, "title": f"Visitor {number}"})
    screen = {"width": 1000, "height": 700}
    page = browser.new_context(viewport=screen, reduced_motion="reduce").new_page()
    page.on(
        "response", lambda each: "/live/" in each.url and not each.ok and FAILED.append(each.url)
    )
    page.set_default_timeout(120_000)
    page.goto(beamcore.link(study, url))
    slider = page.get_by_role("slider", name=LABELS[kind]).first
    slider.wait_for(state="attached")
    return page, slider, span


def drag_together(visitors, fraction):
    before = [page.locator(".summary").inner_html() for page, _, _ in visitors]
    for page, slider, _ in visitors:
        box = slider.bounding_box()
        y = box["y"] + box["height"] / 2
        page.mouse.move(box["x"] + 20, y)
        page.mouse.down()
        page.mouse.move(box["x"] + fraction * box["width"], y, steps=3)
    changed = "before => document.querySelector('.summary').innerHTML !== before"
    for (page, _, _), summary in zip(visitors, before, strict=True):
        page.wait_for_function(changed, arg=summary)
    for page, _, _ in visitors:
        page.mouse.up()


def main():
    with Server() as server, sync_playwright() as playwright:
        browser = launch(playwright)
        visitors = [arrive(browser, server.url, number) for number in range(VISITORS)]
        began, memory = time.monotonic(), []
        while time.monotonic() - began < SECONDS and len(memory) < MOST_ROUNDS:
            addresses = [page.url for page, _, _ in visitors]
            drag_together(visitors, 0.2 + 0.6 * (len(memory) * 0.618 % 1))
            for number, (page, _, span) in enumerate(visitors):
                expect(page).not_to_have_url(addresses[number], timeout=120_000)
                study = beamcore.load(page.url)
                assert (study.generator if study.kind == "truss" else study).span == span
                assert page.locator("h1").text_content() == study.title == f"Visitor {number}"
                assert (
                    page.locator(
                        '[data-testid="stException"], [data-testid="stAlertContentError"]'
                    ).count()
                    == 0
                )
            memory.append(megabytes(server.process))
        assert "Traceback" not in server.log()
        assert FAILED == []
    marks = [memory[round(part * (len(memory) - 1) / 5)] for part in range(6)]
    print(
        f"{len(memory) * VISITORS:,} drags by {VISITORS} visitors, with no error and no crossed "
        "state."
    )
    print(
        "Server memory at the start and after each fifth:",
        ", ".join(f"{mark:.0f}" for mark in marks),
        "MB",
    )


if __name__ == "__main__":
    main()
