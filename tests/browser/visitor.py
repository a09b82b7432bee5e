"""Use the dashboard as a person would."""

import re
import time
from pathlib import Path

from playwright.sync_api import expect
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

import beamcore

CHART = ".chart canvas:not(.ghost)"
PATIENCE = 60  # seconds
_PAINTED = "() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"


class Runs:
    """Hears from the socket whether a run of the page has been asked for and has not ended."""

    def __init__(self, page):
        self.state = "ended"
        page.on("websocket", self._listen)

    def _listen(self, socket):
        socket.on("framesent", self._sent)
        socket.on("framereceived", self._received)

    def _sent(self, payload):
        if BackMsg.FromString(payload).HasField("rerun_script"):
            self.state = "asked"

    def _received(self, payload):
        message = ForwardMsg.FromString(payload)
        if message.HasField("new_session"):
            self.state = "running"
        elif message.HasField("script_finished") and self.state == "running":
            is_cut_short = message.script_finished == ForwardMsg.FINISHED_EARLY_FOR_RERUN
            self.state = "running" if is_cut_short else "ended"


class Visitor:
    def __init__(self, browser, url, *, is_patient=True, **options):
        usual = {
            "viewport": {"width": 1400, "height": 1800},
            "permissions": ["clipboard-read", "clipboard-write"],
            "reduced_motion": "reduce",  # drawn in software, a swinging shape takes a whole core
        }
        self._context = browser.new_context(**usual | options)
        self._context.set_default_timeout(1000 * PATIENCE)
        self.page, self._faults = self._context.new_page(), []
        self._runs = Runs(self.page)
        own = ("http://127.0.0.1", "data:", "blob:", "file:")
        self.page.on(
            "request",
            lambda request: request.url.startswith(own) or self._faults.append(request.url),
        )
        self.page.on(
            "dialog", lambda dialog: (self._faults.append(dialog.message), dialog.dismiss())
        )
        self.page.on("pageerror", lambda error: self._faults.append(str(error)))
        self.page.goto(url)
        if is_patient:
            self.page.wait_for_selector("h1")
            self.settle()

    def leave(self):
        self._faults += self.page.get_by_test_id("stException").all_inner_texts()
        self._context.close()
        return self._faults

    def settle(self):
        """Until no run is under way, and the page has been painted since."""
        deadline = time.monotonic() + PATIENCE
        quiet = 0
        while quiet < 2:
            assert time.monotonic() < deadline, "The page did not settle."
            self.page.evaluate(_PAINTED)
            is_busy = self.page.locator('body.sliding, [data-test-script-state="running"]').count()
            quiet = 0 if is_busy or self._runs.state != "ended" else quiet + 1

    def sees(self, text):
        expect(self.page.get_by_text(text).first).to_be_visible()

    @property
    def headline(self):
        return self.page.locator(".headlines")

    def chart(self, which=0):
        """The pixels of one chart."""
        return self.page.locator(CHART).nth(which).evaluate("canvas => canvas.toDataURL()")

    def study(self):
        """What the address bar holds."""
        self.settle()
        self.page.wait_for_url(lambda url: "s=" in url)
        return beamcore.load(self.page.evaluate("location.href"))

    def share(self):
        self.click("Share")
        self.sees("Link copied")
        return self.page.evaluate("navigator.clipboard.readText()")

    def open_dialog(self):
        """Every drop-down list has a button named Open too."""
        self.page.locator(".st-key-open button").click()
        self.settle()

    def close_dialog(self):
        self.click("Close")
        expect(self.page.get_by_role("dialog")).to_be_hidden()

    def handle(self, label):
        return self.page.get_by_role("slider", name=label).first

    def place(self, label, fraction=None):
        """A point along a slider; by default, that of its handle."""
        handle = self.handle(label)
        box = handle.bounding_box()
        if fraction is None:
            fraction = handle.evaluate("handle => handle.value / handle.max")
        return box["x"] + 8 + fraction * (box["width"] - 16), box["y"] + box["height"] / 2

    def hold(self, label, *fractions):
        """Drag a handle through these fractions of its track, and keep the button down."""
        self.page.mouse.move(*self.place(label))
        self.page.mouse.down()
        for fraction in fractions:
            self.page.mouse.move(*self.place(label, fraction), steps=4)

    def slide(self, label, *fractions):
        self.hold(label, *fractions)
        self.page.mouse.up()
        self.settle()

    def boxes(self, label):
        """Apart from those of the drawing and the tables."""
        return self.page.get_by_role("textbox", name=label).and_(self.page.locator(":not(.cell)"))

    def box(self, label):
        return self.boxes(label).first

    def type(self, label, text):
        box = self.boxes(label)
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

    def unfold(self, label):
        """Until it has opened fully: reaching in sooner would scroll it, which closes a list."""
        fold = self.page.locator("details", has=self.page.get_by_text(label))
        fold.locator("summary").click()
        fold.evaluate(
            "fold => Promise.allSettled(fold.getAnimations().map((each) => each.finished))"
        )

    def tab(self, name, pane=None):
        self.click(name, "tab")
        if pane:
            self.click(pane, "radio")

    def click(self, name, role="button"):
        self.page.get_by_role(role, name=name, exact=role != "button").first.click()
        self.settle()

    def cell(self, table, row, column):
        """Rows count from 0, and a column is named by the start of its heading."""
        name = re.compile(rf"^{column}( \(.*\))?, row {row + 1} of {table}$")
        return self.page.get_by_label(name)

    def edit(self, table, row, column, text):
        cell = self.cell(table, row, column)
        cell.fill(text)
        cell.press("Enter")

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
