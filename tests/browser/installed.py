"""Open every page of an installed beamcore: `python -m tests.browser.installed ITS_PYTHON`."""

import sys

from playwright.sync_api import expect, sync_playwright

from beamcore.study.kinds import KINDS
from tests.browser.harness import Server, launch
from tests.browser.visitor import Visitor


def main(python):
    expect.set_options(timeout=30_000)
    with Server(python=python) as server, sync_playwright() as playwright:
        browser = launch(playwright)
        for kind in KINDS:
            visitor = Visitor(browser, f"{server.url}/{kind}")
            assert visitor.chart()
            assert visitor.leave() == []
        visitor = Visitor(browser, server.url)
        visitor.click("Wedge", "link")
        visitor.click("Save")
        assert visitor.download("Report").startswith(b"<!doctype html>")
        visitor.page.keyboard.press("Escape")
        visitor.share()
        assert b"importmap" in visitor.download("Live page")
        assert visitor.leave() == []
    print("The installed wheel serves every page.")


if __name__ == "__main__":
    main(sys.argv[1])
