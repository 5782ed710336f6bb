"""Times a built site in Chromium, and weighs it. It needs `npm install`: python -m tests.benchmark site"""

import gzip
import shutil
import statistics

from handcalc.web.site.building import build_site
from tests.benchmark import problems
from tests.support.hosting import PYODIDE, hosted

# Notes when the solution of a typed text reaches the page, from the start of the visit. An edit is timed
# from its first job, which leaves out the pause in which the page waits for another key.
WATCH = """
window.Worker = class extends Worker {
  constructor(...given) {
    super(...given);
    this.addEventListener("message", ({ data }) => {
      if (data.reply?.includes('"html"') && data.reply.includes(window.awaited)) setTimeout(() => {
        document.body.getBoundingClientRect();
        window.onSolved(performance.now());
      });
    });
  }
  postMessage(message) {
    if (message.asked?.includes(window.awaited)) window.askedAt ??= performance.now();
    super.postMessage(message);
  }
};
window.secondsToSolve = (problem) => new Promise((resolve) => {
  const box = document.getElementById("text");
  window.awaited = problem.title;
  window.askedAt = null;
  window.onSolved = (now) => resolve([(now - askedAt) / 1000, now / 1000]);
  box.value = JSON.stringify(problem);
  box.dispatchEvent(new Event("input", { bubbles: true }));
});
"""


def can_run():
    return PYODIDE.is_dir() and bool(shutil.which("chromium"))


def visit(playwright, address):
    """In a new browser: the seconds to the first live solution, and the median for an edit."""
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
    page = browser.new_page()
    page.add_init_script(WATCH)
    page.goto(address)
    page.locator("#working h1").wait_for()
    three = problems.beam(3)
    times = [
        page.evaluate(
            "edited => secondsToSolve(edited)", three | {"title": f"Edit {run}", "spans": [4 + run / 8, 5, 6]}
        )
        for run in range(10)
    ]
    browser.close()
    return times[0][1], statistics.median(edit for edit, _ in times[1:])


def measure(folder):
    """The seconds to the first solution and for an edit, each the best of three visits, and the megabytes."""
    from playwright.sync_api import sync_playwright

    build_site(folder, pyodide=str(PYODIDE))
    size = sum(len(gzip.compress(path.read_bytes(), 6)) for path in folder.rglob("*") if path.is_file())
    with hosted(folder) as address, sync_playwright() as playwright:
        firsts, edits = zip(*(visit(playwright, address) for _ in range(3)), strict=True)
    return min(firsts), min(edits), size / 1e6
