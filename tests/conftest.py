"""Programs that some tests need. Without one such a test is skipped, but in CI it fails."""

import os
import shutil
from collections.abc import Iterator

import pytest


def _program(purpose: str, *names: str) -> str:
    if found := next(filter(None, map(shutil.which, names)), None):
        return found
    reason = f"{names[0]} is not on PATH, and is needed to {purpose}"
    if os.environ.get("CI") == "true":
        pytest.fail(reason)
    pytest.skip(reason)


@pytest.fixture(scope="session")
def browser() -> Iterator[object]:
    program = _program("lay out pages", "chromium", "chromium-browser", "google-chrome")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=program)
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser) -> Iterator[object]:
    """A fresh tab in Chromium."""
    tab = browser.new_page()
    yield tab
    tab.close()


@pytest.fixture(scope="session")
def tex() -> str:
    return _program("compile LaTeX", "pdflatex")


@pytest.fixture(scope="session")
def poppler() -> str:
    return _program("read a PDF back", "pdftotext")
