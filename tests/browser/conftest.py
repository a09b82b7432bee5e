import os

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.harness import Server, chromium_path, launch
from tests.browser.visitor import Visitor

expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def browser():
    if chromium_path() is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            "No Chromium on PATH, and CHROMIUM is not set."
        )
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="session")
def server(browser):
    with Server() as running:
        yield running


@pytest.fixture
def arrive(browser):
    """Makes visitors, each in a new browser context. None of them may meet a fault."""
    visitors = []

    def new(url, **options):
        visitors.append(Visitor(browser, url, **options))
        return visitors[-1]

    yield new
    faults = [fault for visitor in visitors for fault in visitor.leave()]
    assert faults == []
