"""`handcalc site`: what it writes, and how that behaves on a plain host."""

import gzip
import json
import re
import shutil
import tarfile
from collections import Counter
from contextlib import closing

import pytest
from click.testing import CliRunner
from playwright.sync_api import expect

from handcalc.basics.examples import example_text, examples
from handcalc.cli import main
from handcalc.web.jobs import answer
from handcalc.web.site import runtime
from tests.support.hosting import hosted

# The reactions of a propped cantilever are 5wL/8 and 3wL/8.
PROPPED = "title: {title}\nspans: [8]\nsupports: {{A: fixed, B: roller}}\nloads: [{{member: AB, udl: {w}}}]\n"
SLOW = f"spans: {[4, 5, 6] * 300}\nsupports: {{A: fixed}}\nloads: [{{joint: B, point: 1}}]"
A_BOOT = 120_000
KEPT = "async () => (await (await caches.open((await caches.keys())[0])).keys()).map(each => each.url)"
NOTE_A_REPLACEMENT = """window.replaced = new Promise(done => {
  navigator.serviceWorker.oncontrollerchange = () => {
    const newer = navigator.serviceWorker.controller;
    newer.state === "activated" ? done() : (newer.onstatechange = done);
  };
})"""
TRANSPORT = """async () => {
  const main = document.querySelector("script[type=module]").src;
  window.transport = await (await import(new URL("transport/index.js", main))).chooseTransport();
}"""


def site(*arguments):
    return CliRunner().invoke(main, ["site", *map(str, arguments)])


def propped(folder, title, w):
    (folder / "propped.yaml").write_text(PROPPED.format(title=title, w=w))
    return folder / "propped.yaml"


def type_in(page, text):
    page.locator("#text").evaluate(
        "(box, text) => { box.value = text; box.dispatchEvent(new Event('input')); }", text
    )


def shows(page, words):
    expect(page.locator("#working")).to_contain_text(words, timeout=A_BOOT)


def test_a_site_needs_no_node_and_names_what_it_carries(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", "")
    out = tmp_path / "out"
    (out / ".git").mkdir(parents=True)
    done = site("-o", out, propped(tmp_path, "Week 1", 7), "overhang-beam", "--hide-solutions")
    assert done.exit_code == 0, done.output
    written = json.loads(next(out.glob("app-*/site.json")).read_text())
    start = written["start"]
    assert [each["name"] for each in start["examples"]] == ["propped", "overhang-beam"]
    assert start["hideSolutions"] and "Week 1" in start["ready"]["solve"]["html"]
    assert written["python"]["wasm"] == f"{runtime.CDN}pyodide.asm.wasm"
    with tarfile.open(out / written["python"]["archive"]) as archive:
        assert [name for name in archive.getnames() if "/tests/" in name or name.endswith(".so")] == []
    notices = (out / "licences.txt").read_text(encoding="utf-8")
    for words in (
        "Mozilla Public License",
        "Python Software Foundation",
        "SymPy Development Team",
        "Pallets",
    ):
        assert words in notices
    assert notices.count("THIS SOFTWARE IS PROVIDED") + notices.count("THE SOFTWARE IS PROVIDED") >= 7


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["faulty.yaml"], "faulty.yaml, line 3"),
        (["loose.yaml"], "loose.yaml"),
        (["--pyodide", "notes"], "it has no pyodide.mjs"),
        (["--pyodide", "ftp://127.0.0.1/"], "not the address of a folder"),
        (["-o", "notes"], "holds other things"),
        (["-o", "loose.yaml"], "cannot be written"),
    ],
)
def test_a_refusal_writes_nothing(arguments, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "faulty.yaml").write_text("spans: [8]\nsupports: {A: fixed}\nloads: [{member: XY, udl: 1}]")
    (tmp_path / "loose.yaml").write_text("spans: [8]\nsupports: {A: pin}\nloads: [{member: AB, udl: 1}]")
    (tmp_path / "notes").mkdir()
    (tmp_path / "notes/index.html").write_text("mine")
    before = sorted(tmp_path.rglob("*"))
    done = site("-o", "out", *arguments)
    assert done.exit_code and words in " ".join(done.output.split())
    assert sorted(tmp_path.rglob("*")) == before and (tmp_path / "notes/index.html").read_text() == "mine"


def test_the_download_is_small_and_the_default_runtime_is_the_one_tested(site_folder, pyodide):
    files = [path.read_bytes() for path in site_folder.rglob("*") if path.is_file()]
    assert sum(len(gzip.compress(content, 6)) for content in files) < 12e6
    assert json.loads((pyodide / "package.json").read_text())["version"] == runtime.VERSION


def test_the_browser_answers_as_this_python_does(on_site):
    on_site.evaluate(TRANSPORT)
    beam = example_text("overhang-beam")
    jobs = [("solve", {"text": example_text(name)}) for name in list(examples())[::4]]
    jobs += [("solve", {"text": beam, "method": "compare"}), ("solve", {"text": "spans: [0]"})]
    jobs += [("check", {"text": beam, "answers": "M_BA = 3", "level": "answer"})]
    jobs += [("download", {"text": beam, "format": format}) for format in ("html", "latex", "text")]
    for job, asked in jobs:
        there = on_site.evaluate("([job, asked]) => transport.ask(job, asked)", [job, asked])
        assert there == json.loads(json.dumps(answer(job, asked))), (job, asked)
    opened = on_site.evaluate("bytes => transport.open(new Uint8Array(bytes))", list("é".encode("utf-16")))
    assert opened == {"text": "é"}


def test_a_site_is_read_at_once_and_works_offline_after_one_visit(browser, site_folder):
    requests, elsewhere = [], []
    with closing(browser.new_context()) as context:
        page = context.new_page()
        with hosted(site_folder.parents[1], requests) as host:
            context.on("request", lambda asked: asked.url.startswith(host) or elsewhere.append(asked.url))
            page.goto(f"{host}course/workbench/")
            page.locator("#working h1").wait_for()
            expect(page.locator("#progress")).to_be_visible()
            page.evaluate("navigator.serviceWorker.ready.then(() => {})")
        large = Counter(path for path in requests if path.endswith((".wasm", ".zip", ".bin")))
        assert list(large.values()) == [1, 1, 1] and elsewhere == []
        context.new_cdp_session(page).send("Network.clearBrowserCache")
        page.reload()
        page.locator("#working h1").wait_for()
        type_in(page, PROPPED.format(title="Offline", w=7.7))
        shows(page, "38.5")
        expect(page.locator("#progress")).to_be_hidden()

        # Then a slow problem holds up neither a sketch nor the next problem, and is stopped in the end.
        page.clock.install()
        type_in(page, SLOW)
        page.clock.run_for(1000)
        type_in(page, PROPPED.format(title="Next", w=9.9))
        expect(page).to_have_title(re.compile("Next"), timeout=A_BOOT)
        shows(page, "49.5")
        type_in(page, SLOW)
        expect(page).not_to_have_title(re.compile("Next"), timeout=A_BOOT)
        page.clock.fast_forward(21_000)
        expect(page.locator("#error")).to_contain_text("stopped after 20 seconds")
        type_in(page, PROPPED.format(title="Alive", w=5.5))
        shows(page, "27.5")


def test_without_its_runtime_a_site_says_so_and_its_first_problem_stays(page, site_folder, tmp_path):
    shutil.copytree(site_folder, tmp_path / "site", ignore=shutil.ignore_patterns("*.wasm"))
    with hosted(tmp_path / "site") as address:
        page.goto(address)
        expect(page.locator("#loading")).to_contain_text("could not be loaded", timeout=A_BOOT)
        expect(page.locator("#working h1")).to_be_visible()
        type_in(page, PROPPED.format(title="Another", w=1))
        expect(page.locator("#error")).to_contain_text("could not be loaded", timeout=A_BOOT)


def test_a_runtime_at_another_address_serves_and_a_rebuilt_site_replaces_the_kept_one(
    browser, pyodide, tmp_path
):
    out = tmp_path / "out"
    with closing(browser.new_context()) as context:
        page = context.new_page()
        with hosted(pyodide) as elsewhere, hosted(out) as address:
            assert site("-o", out, "--pyodide", elsewhere, propped(tmp_path, "Week 1", 7)).exit_code == 0
            earlier = next(out.glob("app-*")).name
            page.goto(address)
            shows(page, "Week 1")
            page.evaluate("navigator.serviceWorker.ready.then(() => {})")
            page.goto("about:blank")

            shutil.copy(tmp_path / "propped.yaml", out / "CNAME")
            assert site("-o", out, "--pyodide", elsewhere, propped(tmp_path, "Week 2", 9)).exit_code == 0
            assert (out / "CNAME").exists() and not (out / earlier).exists()
            context.add_init_script(NOTE_A_REPLACEMENT)
            page.goto(address)
            shows(page, "Week 2")
            page.evaluate("replaced.then(() => {})")
            assert [url for url in page.evaluate(KEPT) if earlier in url] == []
        context.new_cdp_session(page).send("Network.clearBrowserCache")
        page.reload()
        shows(page, "Week 2")
        type_in(page, PROPPED.format(title="Offline", w=7.7))
        shows(page, "38.5")
