"""However it was typed, saved or built in Python, the same problem comes out."""

import json
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest
import yaml

from handcalc.basics.errors import HandcalcError, Place
from handcalc.reading.problem import read_problem, read_problem_text

ROOT = Path(__file__).parents[2]
CLEAN = """\
title: Träger 1
spans: [4.5, 6]
supports: {A: fixed, B: wall-roller}
loads:
  - member: AB
    udl: -12
  - {joint: C, point: "2 kN"}
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_saved(tmp_path, encoding, line_end):
    path = tmp_path / "beam.yaml"
    path.write_bytes(CLEAN.replace("\n", line_end).encode(encoding))
    assert read_problem(path) == read_problem_text(CLEAN)


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        (": ", ":"),
        (", ", ","),
        ("\n  ", "\n\t"),
        ("\n  - member: AB\n    ", "\n\t- member: AB\n\t\t"),
        (": ", ":\u00a0"),
        ("-12", "−12"),
        ('"2 kN"', "“2kn”"),
        ("- {", "-{"),
        ("supports: {A: fixed", "Supports: {a: FIXED"),
        ("wall-roller", "Wall roller"),
        ("member: AB", "member: a - b"),
        ("title", "```yaml\n---\n# a comment\ntitle"),
    ],
)
def test_typed(clean, typed):
    assert clean in CLEAN
    assert read_problem_text(CLEAN.replace(clean, typed)) == read_problem_text(CLEAN)


@pytest.mark.parametrize(
    ("written", "title"),
    [
        ("Example 2: a beam", "Example 2: a beam"),
        ("Problem #3  # from the exam", "Problem #3"),
        ("[Draft] “A” − B", "[Draft] “A” − B"),
        (r"50% of <b>A&B</b> \input{x}", r"50% of <b>A&B</b> \input{x}"),
        ("'It''s quoted'", "It's quoted"),
        ('"Rigid" beam', '"Rigid" beam'),
        ("连续梁\n  on two lines", "连续梁 on two lines"),
        ("|\n  a:b\n  c", "a:b\nc"),
        (r'"\ud835\udf03"', "𝜃"),
    ],
)
def test_title(written, title):
    assert read_problem_text(f"title: {written}\nspans: [4]").title == title


def test_json_and_mappings():
    data = yaml.safe_load(CLEAN)
    texts = [json.dumps(data, separators=(",", ":")), json.dumps(data, indent="\t")]
    assert [read_problem(data), *map(read_problem_text, texts)] == [read_problem_text(CLEAN)] * 3


def test_python_numbers_are_exact():
    problem = read_problem({"joints": {1: 0, 2: 1.7, 3: (Fraction(7, 3), 0), 4: Decimal("2.5")}})
    assert [str(problem.position(name).x) for name in "1234"] == ["0", "17/10", "7/3", "5/2"]


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (4, "cannot be read from"),
        ({"spans": {4, 5}}, "type set"),
        ({"spans": [float("nan")]}, "neither a declared symbol"),
        ({"spans": [10**5000]}, "more than 100 digits"),
        ({"joints": {1: 0, "1": 4}}, "given twice"),
        ("a\0b", "cannot be read"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_bad_source(source, cause):
    with pytest.raises(HandcalcError, match=cause):
        read_problem(source)


@pytest.mark.parametrize(
    ("content", "cause", "line"),
    [
        (None, "no such file", None),
        (b"", "empty", None),
        (b"#" * 300_000, "larger than 200 kB", None),
        (b"spans: [4]\n\x01", "control character U+0001", 2),
        (b"\x89PNG\r\n\x1a\n", "not text", 1),
        ("spans: [4]\ntitle: Балка".encode("cp1251"), "encoding is unknown", 2),
        ("title: 连续梁".encode("gbk"), "encoding is unknown", 1),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_file(tmp_path, content, cause, line):
    path = tmp_path / "beam.yaml"
    if content is not None:
        path.write_bytes(content)
    with pytest.raises(HandcalcError) as refusal:
        read_problem(str(path))
    assert cause in refusal.value.cause
    assert refusal.value.place == Place(str(path), line)


def test_a_folder_is_not_a_file(tmp_path):
    with pytest.raises(HandcalcError, match="folder"):
        read_problem(tmp_path)


@pytest.mark.parametrize("command", ["solve {}", "compare {}", "check {} --template", "--help"])
def test_help_and_a_slip_of_syntax_do_not_wait_for_sympy(command, tmp_path):
    path = tmp_path / "beam.yaml"
    path.write_text("spans: [4")
    arguments = [sys.executable, "-X", "importtime", "-m", "handcalc", *command.format(path).split()]
    run = subprocess.run(arguments, capture_output=True, text=True, cwd=ROOT)
    assert "beam.yaml, line 1" in run.stderr or "Usage" in run.stdout
    assert "click" in run.stderr and "sympy" not in run.stderr


@pytest.mark.parametrize(("page", "title"), [("cp1251", "Балка"), ("cp932", "連続梁"), ("cp1250", "Przęsło")])
def test_another_code_page_is_read_if_the_file_or_the_computer_names_it(page, title, tmp_path, monkeypatch):
    path, beam = tmp_path / "beam.yaml", f"title: {title}\nspans: [4]\nsupports: {{A: fixed}}\n"
    path.write_text(f"# encoding: {page}\n{beam}", encoding=page)
    assert read_problem(path).title == title
    path.write_text(beam, encoding=page)
    monkeypatch.setattr("locale.getencoding", lambda: page)
    assert read_problem(path).title == title


def test_a_member_takes_a_hundred_loads():
    beam, load = {"spans": [4], "supports": {"A": "fixed"}}, {"member": "AB", "udl": 1}
    assert len(read_problem(beam | {"loads": [load] * 100}).loads) == 100
    with pytest.raises(HandcalcError, match="AB has more than 100 loads"):
        read_problem(beam | {"loads": [load] * 101})
