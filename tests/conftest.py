"""Programs that some tests need. Without one such a test is skipped, but in CI it fails."""

import gc
import os
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import NoReturn

import pytest


def pytest_collection_finish() -> None:
    """Searching SymPy's objects for cycles would be a large part of the run."""
    gc.freeze()
    gc.set_threshold(200_000)


def _program(purpose: str, *names: str) -> str:
    found = next(filter(None, map(shutil.which, names)), None)
    return found or _lacking(f"{names[0]} is not on PATH, and is needed to {purpose}")


def _font(name: str) -> Path:
    return next(Path("/usr/share/fonts").rglob(name), None) or _lacking(f"{name} is not installed")


def _lacking(reason: str) -> NoReturn:
    if os.environ.get("CI") == "true":
        pytest.fail(reason)
    pytest.skip(reason)


@pytest.fixture(scope="session")
def chromium() -> str:
    return _program("lay out pages", "chromium", "chromium-browser", "google-chrome")


@pytest.fixture(scope="session")
def browser(chromium) -> Iterator[object]:
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium)
        yield launched
        launched.close()


@pytest.fixture
def page(browser) -> Iterator[object]:
    """A fresh tab in Chromium."""
    tab = browser.new_page()
    yield tab
    tab.close()


@pytest.fixture(scope="session")
def pyodide() -> Path:
    """The runtime's folder, with Node.js to run it."""
    _program("compile a site", "node")
    folder = Path(__file__).parents[1] / "node_modules" / "pyodide"
    return folder if folder.is_dir() else _lacking("Pyodide is not here, and `npm install` fetches it")


@pytest.fixture(scope="session")
def tex() -> str:
    return _program("compile LaTeX", "pdflatex")


@pytest.fixture(scope="session")
def lualatex() -> str:
    """With its font loader and the Noto fonts."""
    program = _program("set other scripts", "lualatex")
    if subprocess.run(["kpsewhich", "luaotfload.sty"], capture_output=True).returncode:
        _lacking("lualatex has no luaotfload")
    _font("NotoSansTamil-Regular.ttf")
    return program


@pytest.fixture(scope="session")
def liberation_fonts() -> Path:
    return _font("LiberationSerif-Regular.ttf").parent


@pytest.fixture(scope="session")
def poppler() -> str:
    return _program("read a PDF back", "pdftotext")
