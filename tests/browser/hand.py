"""Draw as a person would, and count each click, drag and typed value. It never waits its turn."""

from beamcore.views.charts.member_layout import MARGIN
from beamcore.views.editing.window import Window
from beamcore.views.solved import SKETCH_WIDTH

BOARD = '[data-id="board"]'
_ON_SCREEN = """(board, [x, y]) => {
  const point = new DOMPoint(x, y).matrixTransform(board.querySelector("svg").getScreenCTM());
  return [point.x, point.y];
}"""
_MIDDLE = """(board, selector) => {
  const box = board.querySelector(selector).getBoundingClientRect();
  return [box.x + box.width / 2, box.y + box.height / 2];
}"""


class Hand:
    def __init__(self, visitor):
        self.visitor, self.page, self.actions = visitor, visitor.page, 0
        self.board = self.page.locator(BOARD)

    def new(self, starter):
        self.visitor.click("New")
        self.visitor.click(starter, "menuitem")
        self.actions += 2

    def choose(self, name, role):
        self.visitor.click(name, role)
        self.actions += 1

    def pick(self, label, option):
        self.visitor.pick(label, option)
        self.actions += 2

    def enter(self, label, text):
        """In a box of the page's own: a click, and a typed value."""
        self.visitor.type(label, text)
        self.actions += 2

    def along(self, share, height=0):
        """A place on the screen, at this share of the member's length."""
        return self.board.evaluate(
            _ON_SCREEN, [MARGIN + share * (SKETCH_WIDTH - 2 * MARGIN), height]
        )

    def on_grid(self, x, y):
        """In metres, on a fresh grid."""
        return self.board.evaluate(_ON_SCREEN, Window.blank("kN-m").px((x, y)))

    def find(self, selector):
        self.board.locator(selector).first.wait_for(state="attached")
        return self.board.evaluate(_MIDDLE, selector)

    def grip(self, part, name=""):
        return self.find(f'[data-grip="{part}:{name}"]')

    def label(self, cell):
        return self.find(f'[data-cells~="{cell}"]')

    def tool(self, name):
        box = self.page.get_by_role("button", name=name, exact=True).bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def click(self, place):
        self.page.mouse.click(*place)
        self.actions += 1

    def hold(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)

    def drag(self, start, end):
        self.hold(start, end)
        self.page.mouse.up()
        self.actions += 1

    def type(self, text):
        """At once, into whichever box has the focus or is about to."""
        self.page.keyboard.type(text)
        self.page.keyboard.press("Enter")
        self.actions += 1

    def box(self, label):
        return self.page.locator(".inspector").get_by_label(label, exact=True)

    def fill(self, label, text):
        """Two actions: a click, and a typed value."""
        self.box(label).click()
        self.actions += 1
        self.type(text)

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
