"""Slider release to redrawn charts, in Chromium: `python -m tests.benchmarks.latency`."""

import statistics
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.harness import Server, launch, streamlit_run

ROUNDS, RELEASES = 6, 5
SLIDERS = {
    "beam": "Peak position",
    "truss": "Temperature change",
    "column": "Axial load",
    "modes": "Depth taper",
}
CHART = '[data-testid="stVegaLiteChart"]'

# The clock stops at the first frame after the last change inside any chart.
WATCH = f"""() => {{
  document.addEventListener("pointerup", () => {{
    window.released = performance.now();
    window.drawn = null;
  }}, true);
  new MutationObserver((changes) => {{
    if (changes.some((change) => change.target.closest?.('{CHART}'))) {{
      requestAnimationFrame(() => {{ window.drawn = performance.now(); }});
    }}
  }}).observe(document.body, {{
    subtree: true, childList: true, attributeFilter: ["d", "transform"],
  }});
}}"""


class Subject:
    def __init__(self, browser, url, label):
        self.page = browser.new_page(viewport={"width": 1440, "height": 1250})
        self.page.goto(url)
        self.page.wait_for_selector(f"{CHART} svg")
        self.page.wait_for_timeout(1500)
        self.page.evaluate(WATCH)
        self.slider = self.page.get_by_test_id("stSlider").filter(has_text=label)
        self.times, self._turn = [], 0
        self.release()

    def release(self):
        """Drag to a place not visited before, so that no cache can answer."""
        self._turn += 1
        box, page = self.slider.bounding_box(), self.page
        handle = self.slider.get_by_test_id("stSliderThumbValue").locator("..").bounding_box()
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


def main():
    plain = Server(command=streamlit_run(Path(__file__).with_name("plain_page.py").resolve()))
    with plain, Server() as ours, sync_playwright() as playwright:
        browser = launch(playwright)
        subjects = {"plain page": Subject(browser, plain.url, "Rate")}
        subjects |= {
            kind: Subject(browser, f"{ours.url}/{kind}", label) for kind, label in SLIDERS.items()
        }
        for _ in range(ROUNDS):
            for subject in subjects.values():
                subject.page.bring_to_front()
                subject.times += [subject.release() for _ in range(RELEASES)]
    yardstick = statistics.median(subjects["plain page"].times)
    print("| Page | Median | Slowest | Of the plain page |\n|---|---|---|---|")
    for name, subject in subjects.items():
        median = statistics.median(subject.times)
        print(
            f"| {name} | {median:.0f} ms | {max(subject.times):.0f} ms | {median / yardstick:.2f} |"
        )


if __name__ == "__main__":
    main()
