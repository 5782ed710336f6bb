"""Runs the manual's commands and code as a reader would, and follows its links."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

import handcalc
from handcalc.cli import main
from handcalc.reading import limits
from handcalc.tutor.marking import slips

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# Installing, testing and serving have tests of their own, and the measurements take minutes.
INSTALLING = ("python3 -m venv .venv", ". .venv/bin/activate", "pip install ")
RUN_ELSEWHERE = (*INSTALLING, "python -m pytest", "python -m tests.", "handcalc serve")
RUN_HERE = (
    "README",
    "checking",
    "handouts",
    "influence",
    "methods",
    "python-and-json",
    "sections",
    "site",
    "statics",
)


def blocks(page):
    """Each with the words before it."""
    return re.findall(r"(.*?)```(\w+)\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def run(command, folder):
    words, _, redirected = command.partition(" #")[0].partition(" > ")
    arguments = [word.strip('"') for word in re.findall(r'"[^"]*"|\S+', words)]
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run(
        [sys.executable, "-m", *arguments], cwd=folder, env=environment, capture_output=True
    )
    assert done.returncode == ("exits with 1" in command), (command, done.stderr)
    if redirected:
        (folder / redirected.strip()).write_bytes(done.stdout)
    return done.stdout.decode()


def follow(page, folder):
    """What each command printed."""
    shutil.copytree(ROOT / "examples", folder / "examples")
    printed = []
    for before, language, code in blocks(page):
        if saved := re.search(r"as `([\w/.]+)`[^`]*(`[^`]*`[^`]*){0,2}$", before):
            (folder / saved[1]).parent.mkdir(parents=True, exist_ok=True)
            (folder / saved[1]).write_text(code, encoding="utf-8")
        elif language == "sh":
            commands = (part.strip() for line in code.splitlines() for part in line.split("&&"))
            printed += [run(command, folder) for command in commands if not command.startswith(RUN_ELSEWHERE)]
    return printed


@pytest.mark.parametrize("name", RUN_HERE)
def test_every_command_runs(name, tmp_path):
    assert follow(next(page for page in PAGES if page.stem == name), tmp_path)


@pytest.mark.parametrize("command", re.findall(r"\| `handcalc (.*)` \|", PAGES[0].read_text("utf-8")))
def test_each_kind_of_question_is_answered_by_its_command(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    done = CliRunner().invoke(main, command.split(), catch_exceptions=False)
    assert done.exit_code == 0, done.output


def test_no_other_page_has_a_command_that_goes_unrun():
    commands = {
        page.stem
        for page in PAGES
        for _, language, code in blocks(page)
        if language == "sh" and not all(line.startswith(RUN_ELSEWHERE) for line in code.splitlines())
    }
    assert commands <= {*RUN_HERE, "first-problem"}


def test_ci_finds_each_of_the_readmes_commands():
    patterns = re.findall(r"grep '(.*)' README.md", (ROOT / ".ci/run").read_text(encoding="utf-8"))
    commands = [code for _, language, code in blocks(ROOT / "README.md") if language == "sh"]
    assert [[code for code in commands if re.match(pattern, code)] for pattern in patterns] == [
        [code] for code in commands
    ]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_pip_is_run_only_in_a_virtual_environment(page):
    lines = (line for _, language, code in blocks(page) if language == "sh" for line in code.splitlines())
    assert [line for line in lines if "pip " in line and not line.startswith(" && ".join(INSTALLING))] == []


def test_the_first_problem_gives_what_its_page_says(tmp_path):
    printed = "".join(follow(ROOT / "docs/first-problem.md", tmp_path))
    assert "M_AB = −70.8" in printed and "M_BA = 38.4" in printed
    assert re.search(r"wL²/8.*AB.*accounts\s+for\s+all\s+your\s+answers", printed, re.DOTALL)


def code_on(name, language):
    return next(code for _, own, code in blocks(ROOT / f"docs/{name}.md") if own == language)


def test_the_python_example_runs(tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    exec(code_on("python-and-json", "python"), {})
    assert "{'M_BA': 'correct'}" in capsys.readouterr().out
    assert (tmp_path / "beam.html").exists()


def test_the_example_of_a_new_slip_is_diagnosed(monkeypatch):
    names = {}
    exec(code_on("architecture", "python"), names)
    monkeypatch.setattr(slips, "_IN_THE_PROBLEM", (names["doubled"],))
    monkeypatch.setattr(slips, "_IN_ANY_WORKING", ())
    propped = {
        "spans": [6],
        "supports": {"A": "fixed", "B": "roller"},
        "loads": [{"member": "AB", "udl": 11}],
    }
    assert handcalc.check(propped, {"M_AB": -99.0}).diagnoses[0]["mistake"] == "load-doubled"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text("utf-8").lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]


def test_the_stated_limits_are_the_readers():
    stated = (ROOT / "docs/limits.md").read_text(encoding="utf-8")
    for words in (
        f"{limits.FILE_BYTES // 1000} kB, {limits.VALUES:,} keys",
        f"nested {limits.NESTING} deep",
        f"{limits.JOINTS:,} joints, {limits.MEMBERS:,} members, {limits.LOADS_ON_A_MEMBER} loads",
        f"{limits.SYMBOLS} symbols",
        f"{limits.QUANTITY_LENGTH} characters, {limits.TERMS} terms",
        f"1e-{limits.MAGNITUDE} to 1e{limits.MAGNITUDE}",
    ):
        assert words in stated
