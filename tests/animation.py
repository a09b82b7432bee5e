"""Film a drag on the beam page, for the README: `python -m tests.animation docs/drag.gif`."""

import io
import sys

from PIL import Image, ImageDraw
from playwright.sync_api import expect, sync_playwright

from tests.browser.harness import Server, launch
from tests.browser.visitor import CHART, Visitor

SCREEN = {"width": 1280, "height": 660}
SLIDER, STOPS = "Step size", 20
MILLISECONDS, PAUSE = 110, 900
ARROW = [(0, 0), (0, 19), (5, 15), (8, 22), (11, 21), (8, 14), (14, 14)]


def picture(page, x, y):
    """A screenshot leaves the pointer out, so it is drawn in."""
    image = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    ImageDraw.Draw(image).polygon([(x + dx, y + dy) for dx, dy in ARROW], "black", "white")
    return image


def film(visitor):
    page, handle = visitor.page, visitor.handle(SLIDER)
    page.wait_for_selector(CHART)
    own, last = handle.evaluate("handle => [Number(handle.value), Number(handle.max)]")
    visitor.hold(SLIDER)
    page.locator(".ghost").first.wait_for(state="attached")
    yield picture(page, *visitor.place(SLIDER))
    for stop in range(own - 1, own - STOPS, -1):
        before, place = visitor.box(SLIDER).input_value(), visitor.place(SLIDER, stop / last)
        page.mouse.move(*place)
        expect(visitor.box(SLIDER)).not_to_have_value(before)
        yield picture(page, *place)


def main(target):
    with Server() as server, sync_playwright() as playwright:
        frames = list(film(Visitor(launch(playwright), f"{server.url}/beam", viewport=SCREEN)))
    # With one palette, the file stores only what changes between frames.
    palette = frames[0].quantize(255, Image.Quantize.FASTOCTREE)
    there = [frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames]
    back = there[-2:0:-2]
    times = [PAUSE, *[MILLISECONDS] * (len(there) - 2), PAUSE, *[MILLISECONDS] * len(back)]
    there[0].save(target, save_all=True, append_images=there[1:] + back, duration=times, loop=0)


if __name__ == "__main__":
    main(sys.argv[1])
