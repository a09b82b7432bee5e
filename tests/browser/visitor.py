"""Use the dashboard as a person would."""

from pathlib import Path

from playwright.sync_api import expect

import beamcore

CHART = '[data-testid="stVegaLiteChart"]'


class Visitor:
    def __init__(self, browser, url):
        self._context = browser.new_context(
            viewport={"width": 1400, "height": 1800},
            permissions=["clipboard-read", "clipboard-write"],
        )
        self._context.set_default_timeout(30_000)
        self.page, self._faults = self._context.new_page(), []
        own = ("http://127.0.0.1", "data:", "blob:")
        self.page.on(
            "request",
            lambda request: request.url.startswith(own) or self._faults.append(request.url),
        )
        self.page.on(
            "dialog", lambda dialog: (self._faults.append(dialog.message), dialog.dismiss())
        )
        self.page.goto(url)
        self.page.wait_for_selector("h1")
        self.settle()

    def leave(self):
        self._faults += self.page.get_by_test_id("stException").all_inner_texts()
        self._context.close()
        return self._faults

    def settle(self):
        for _ in range(2):
            self.page.wait_for_timeout(250)
            self.page.wait_for_selector(
                '[data-testid="stApp"][data-test-script-state="notRunning"]'
            )

    def sees(self, text):
        expect(self.page.get_by_text(text).first).to_be_visible()

    @property
    def headline(self):
        return self.page.locator(".headlines")

    def chart(self):
        """The outlines of the first chart's marks."""
        marks = self.page.locator(CHART).first.locator(".role-mark path")
        marks.first.wait_for(state="attached")
        return marks.evaluate_all("paths => paths.map(path => path.getAttribute('d')).join()")

    def study(self):
        """What the address bar holds."""
        self.settle()
        return beamcore.load(self.page.url)

    def share(self):
        self.settle()
        self.page.get_by_role("button", name="Share", exact=True).click()
        self.sees("Link copied")
        return self.page.evaluate("navigator.clipboard.readText()")

    def slide(self, label, fraction):
        slider = self.page.get_by_test_id("stSlider").filter(has_text=label)
        box, handle = (
            slider.bounding_box(),
            slider.get_by_test_id("stSliderThumbValue").locator("..").bounding_box(),
        )
        self.drag(
            handle["x"] + handle["width"] / 2,
            box["x"] + fraction * box["width"],
            handle["y"] + handle["height"] / 2,
        )
        self.page.mouse.up()
        self.settle()

    def drag(self, start, end, y):
        self.page.mouse.move(start, y)
        self.page.mouse.down()
        self.page.mouse.move(end, y, steps=4)

    def type(self, label, text):
        box = self.page.get_by_role("textbox", name=label)
        box.fill(text)
        box.press("Enter")
        self.settle()

    def pick(self, label, option):
        self.settle()
        box = self.page.get_by_role("combobox", name=label).first
        box.click()
        box.fill(option)
        self.page.get_by_role("option", name=option, exact=True).click()
        self.settle()

    def click(self, name, role="button"):
        self.page.get_by_role(role, name=name, exact=role != "button").first.click()
        self.settle()

    def edit(self, table, row, column, text):
        """Type into a cell of an editor, counting from 0."""
        grid = self.page.locator(f".st-key-table-{table} canvas").first
        grid.scroll_into_view_if_needed()
        box = grid.bounding_box()
        cell = box["x"] + 60, box["y"] + 33 * (row + 1.5)
        self.page.mouse.move(*cell, steps=8)  # a grid drops a click that comes with no approach
        self.page.wait_for_timeout(300)
        self.page.mouse.click(*cell, delay=70)
        for key in ["ArrowRight"] * column + ["Enter"]:
            self.page.wait_for_timeout(120)
            self.page.keyboard.press(key)
        entry = self.page.locator("#portal textarea")
        entry.fill(text)
        entry.press("Enter")
        expect(entry).to_be_hidden()
        self.page.wait_for_timeout(200)  # the grid takes its focus back

    def download(self, name):
        with self.page.expect_download(timeout=90_000) as arrival:
            self.page.get_by_role("button", name=name).first.click()
        return Path(arrival.value.path()).read_bytes()

    def upload(self, label, name, content):
        uploader = self.page.get_by_test_id("stFileUploader").filter(has_text=label)
        uploader.locator("input").set_input_files(
            {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        )
        self.settle()
