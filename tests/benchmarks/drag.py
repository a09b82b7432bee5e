"""Redraws a second while a slider is dragged, in Chromium: `python -m tests.benchmarks.drag`."""

import statistics
import time
from itertools import chain, cycle
from pathlib import Path

from playwright.sync_api import sync_playwright

import beamcore
from beamcore.storage.kinds import STORAGE
from beamcore.views.kinds import VIEWS
from tests.benchmarks.mouse import SteadyMouse
from tests.browser.harness import Server, free_port, launch, streamlit_run
from tests.browser.visitor import CHART, Visitor

SCREEN = {"width": 1366, "height": 768}
SECONDS, RELEASES = 2, 4
IDLE = (8, 0)  # seconds for which the page has stood, with the pointer elsewhere
DEBUGGING_PORT = free_port()
PLAIN_CHART = '[data-testid="stVegaLiteChart"]'

# The plain page redraws on release. Its clock stops at the first paint after a chart's last change.
WATCH_PLAIN = f"""() => {{
  document.addEventListener("pointerup", () => {{
    window.released = performance.now();
    window.drawn = null;
  }}, true);
  new MutationObserver((changes) => {{
    if (changes.some((change) => change.target.closest?.('{PLAIN_CHART}'))) {{
      requestAnimationFrame(() => {{ window.drawn = performance.now(); }});
    }}
  }}).observe(document.body, {{
    subtree: true, childList: true, attributeFilter: ["d", "transform"],
  }});
}}"""
# A redraw counts once its sketch, numbers and charts are all drawn, and at most once a paint.
WATCH_OURS = """() => {
  window.redraws = 0;
  document.addEventListener("beamcore-frame", () => { window.redraws += 1; });
}"""


class PlainPage:
    def __init__(self, browser, url):
        self.page = browser.new_page(viewport=SCREEN)
        self.page.goto(url)
        self.page.wait_for_selector(f"{PLAIN_CHART} svg")
        self.page.wait_for_timeout(1500)
        self.page.evaluate(WATCH_PLAIN)
        self._turn = 0
        self.release()

    def release(self):
        """Milliseconds for one redraw, at a place not visited before."""
        self._turn += 1
        page, slider = self.page, self.page.get_by_test_id("stSlider")
        box = slider.bounding_box()
        handle = slider.get_by_test_id("stSliderThumbValue").locator("..").bounding_box()
        y = handle["y"] + handle["height"] / 2
        page.mouse.move(handle["x"] + handle["width"] / 2, y)
        page.mouse.down()
        page.mouse.move(
            box["x"] + box["width"] * (0.15 + 0.6 * (self._turn * 0.618 % 1)), y, steps=2
        )
        page.wait_for_timeout(150)
        page.mouse.up()
        page.wait_for_function("window.drawn && performance.now() - window.drawn > 700")
        return page.evaluate("window.drawn - window.released")


def drag_rate(browser, url, which, idle):
    """On a fresh page the pointer arrives, presses at once, and runs along the track and back."""
    visitor = Visitor(browser, url, viewport=SCREEN, reduced_motion="no-preference")
    page = visitor.page
    page.wait_for_selector(CHART)
    page.wait_for_timeout(1000 * idle)
    page.evaluate(WATCH_OURS)
    handle = page.get_by_role("slider").nth(which)
    label = handle.get_attribute("aria-label")
    own, last = handle.evaluate("handle => [Number(handle.value), Number(handle.max)]")
    (left, y), (right, _) = visitor.place(label, 0), visitor.place(label, 1)
    there_and_back = cycle([*range(last, 0, -1), *range(last)])
    stops, mouse = chain(range(own, last), there_and_back), SteadyMouse(page, DEBUGGING_PORT)

    began = time.perf_counter()
    mouse.drag(((left + (right - left) * stop / last, y) for stop in stops), SECONDS)
    rate = page.evaluate("window.redraws") / (time.perf_counter() - began)
    assert visitor.leave() == []
    return rate


def rates_of(browser, url, kind, idle):
    """Each drag has a title of its own, so that the server has kept nothing for it."""
    study = beamcore.example(STORAGE[kind].opening_example)
    for which, path in enumerate(VIEWS[kind].sliders(study)):
        link = beamcore.link(study.with_values({"title": f"{path} after {idle} s"}), url)
        yield drag_rate(browser, link, which, idle)


def main():
    plain = Server(command=streamlit_run(Path(__file__).with_name("plain_page.py").resolve()))
    with plain, Server() as ours, sync_playwright() as playwright:
        browser = launch(playwright, f"--remote-debugging-port={DEBUGGING_PORT}")
        yardstick, times, rates = PlainPage(browser, plain.url), [], {}
        for kind in VIEWS:
            times += [yardstick.release() for _ in range(RELEASES)]
            for idle in IDLE:
                rates[kind, idle] = list(rates_of(browser, ours.url, kind, idle))
    plain_rate = 1000 / statistics.median(times)
    print(f"The plain page takes {1000 / plain_rate:.0f} ms: {plain_rate:.1f} redraws a second.\n")
    print("| Page | Idle first | Redraws a second, by slider | Median | Slowest |")
    print("|---|---|---|---|---|")
    for (kind, idle), found in rates.items():
        each = ", ".join(f"{rate:.0f}" for rate in found)
        middle, slowest = (pick(found) / plain_rate for pick in (statistics.median, min))
        print(f"| {kind} | {idle} s | {each} | {middle:.1f}× | {slowest:.1f}× |")


if __name__ == "__main__":
    main()
