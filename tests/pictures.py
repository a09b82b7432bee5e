"""Take the manual's pictures: `python -m tests.pictures docs/pictures`."""

import io
import sys
from pathlib import Path

from PIL import Image
from playwright.sync_api import expect, sync_playwright

import beamcore
from tests.browser.hand import Hand
from tests.browser.harness import Server, launch
from tests.browser.test_drawing import BARS, LAPTOP, WARREN, load_the_homework_beam
from tests.browser.visitor import CHART, Visitor

LEFT, TOP = 296, 40  # of the page beside the sidebar
WORKED = {
    "beam": "uniform-load",
    "truss": "braced-panel",
    "column": "loaded-column",
    "modes": "tapered-cantilever",
}


def beam(hand):
    hand.new("Simple span")
    hand.click(hand.label("span"))
    hand.type("10")
    hand.visitor.settle()
    hand.hold(hand.grip("supports.1"), hand.along(0.8, 25))
    expect(hand.box("Position (m)")).to_have_value("8")
    yield "beam-drag", 630
    hand.page.mouse.up()
    load_the_homework_beam(hand)
    hand.press("Escape", "Escape")
    hand.visitor.sees("14.44 mm")
    hand.visitor.settle()
    yield "beam-done", 305


def truss(hand):
    hand.new("Empty grid")
    *others, last = ([hand.on_grid(*WARREN[joint]) for joint in bar] for bar in BARS)
    for ends in others:
        hand.drag(*ends)
    for tool, joint in (("Pin", "A"), ("Roller", "C")):
        hand.drag(hand.tool(tool), hand.on_grid(*WARREN[joint]))
    hand.visitor.settle()
    yield "truss-unfinished", 462
    hand.drag(*last)
    hand.fill("Area (mm²)", "1500")
    hand.drag(hand.tool("Point load"), hand.on_grid(*WARREN["B"]))
    hand.type("30")
    hand.visitor.sees("0.7875 mm")
    hand.visitor.settle()
    yield "truss-done", 462


def main(folder):
    folder.mkdir(exist_ok=True)
    with Server() as server, sync_playwright() as playwright:
        browser = launch(playwright)
        for steps in (beam, truss):
            visitor = Visitor(browser, f"{server.url}/{steps.__name__}", viewport=LAPTOP)
            for name, bottom in steps(Hand(visitor)):
                image = Image.open(io.BytesIO(visitor.page.screenshot())).convert("RGB")
                part = image.crop((LEFT, TOP, LAPTOP["width"] - 14, bottom))
                part.save(folder / f"{name}.png", optimize=True)
        for kind, name in WORKED.items():
            study = beamcore.example(name).with_values({"checks": []})
            page = Visitor(browser, beamcore.link(study, server.url), viewport=LAPTOP).page
            expect(page.locator(".chart .body:empty")).to_have_count(0, timeout=60_000)
            page.wait_for_selector(CHART)
            page.screenshot(path=folder / f"{kind}.png")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
