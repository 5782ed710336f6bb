import json
import os
import subprocess
import sys

import pytest
from click.testing import CliRunner

from handcalc.basics.examples import examples
from handcalc.cli import main

BEAM = str(examples()["guided-half-beam"])


def run(*arguments):
    return CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False)


def test_json_has_the_agreed_shape():
    data = json.loads(run("solve", BEAM, "--format", "json").stdout)
    results = data.pop("results")
    assert data.pop("steps")
    assert data == {
        "format": 1,
        "method": "slope-deflection",
        "sign": "clockwise",
        "units": {"force": "kN", "length": "m"},
        "exact": True,
        "unknowns": ["theta_B"],
        "warnings": [],
    }
    assert results["end_moments"]["A-B"] == {"expression": "-15", "value": -15.0}
    assert results["end_shears"]["A-B"] == {"expression": "105/4", "value": 26.25}
    assert results["displacements"]["B"]["rotation"] == {"expression": "10/EI", "value": None}
    assert results["reactions"]["B"]["moment"] == {"expression": "0", "value": 0.0}


def test_options_reach_the_working():
    arguments = ["--sign", "anticlockwise", "--shortcuts", "none", "--set", "EI=2000", "--format", "json"]
    data = json.loads(run("solve", BEAM, *arguments).stdout)
    assert data["unknowns"] == ["theta_B", "Delta_C"]
    assert data["results"]["displacements"]["B"]["rotation"]["value"] == -0.005
    assert "105/4" in run("solve", BEAM, "--fractions").stdout
    assert "= 26.3" in run("solve", BEAM, "--decimals", 1).stdout


@pytest.mark.parametrize(
    ("name", "mark"), [("a.html", "<math"), ("a.TEX", r"\documentclass"), ("a.json", '"steps"')]
)
def test_the_format_follows_the_suffix(tmp_path, name, mark):
    assert run("solve", BEAM, "-o", tmp_path / name).stdout == ""
    assert mark in (tmp_path / name).read_text(encoding="utf-8")
    assert os.listdir(tmp_path) == [name]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--shortcuts", "overhangs"], "Did you mean overhang?"),
        (["-o", "a.docx"], "does not say which format"),
        (["-o", "no/such/folder.html"], "Make the folder"),
        (["--set", "EI"], "NAME=VALUE"),
        (["--decimals", "99"], "99"),
    ],
)
def test_a_bad_option_is_refused(arguments, message):
    result = run("solve", BEAM, *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_a_refusal_leaves_the_output_whole(tmp_path):
    problem, output = tmp_path / "beam.yaml", tmp_path / "solution.html"
    problem.write_text("spans: [4]\nsuports: {A: fixed}\n")
    output.write_text("earlier work")
    result = run("solve", problem, "-o", output)
    assert result.exit_code == 2
    assert "beam.yaml, line 2" in result.stderr and "supports" in result.stderr
    assert output.read_text() == "earlier work"


def test_the_problem_file_is_never_overwritten(tmp_path):
    problem = tmp_path / "beam.json"
    problem.write_text(written := '{"spans": [4], "supports": {"A": "fixed"}}')
    assert run("solve", problem, "-o", problem).exit_code == 2
    assert problem.read_text() == written


def test_examples_are_listed_and_printed():
    assert "overhang-beam" in run("example").stdout
    assert run("example", "overhang-beam").stdout == examples()["overhang-beam"].read_text(encoding="utf-8")
    assert "Did you mean overhang-beam?" in run("example", "overhang").stderr


def test_python_dash_m_writes_utf8_whatever_the_code_page():
    command = [sys.executable, "-m", "handcalc", "solve", BEAM]
    done = subprocess.run(
        command, capture_output=True, check=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"}
    )
    assert "θ_B" in done.stdout.decode()
