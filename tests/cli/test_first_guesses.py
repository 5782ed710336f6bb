"""What a new user types does what the spelling in the manual does."""

import json
import shlex

import pytest
from click.testing import CliRunner

import handcalc
from handcalc.basics.examples import example_text
from handcalc.basics.method_names import letters_of
from handcalc.cli import main
from handcalc.methods import METHODS

BEAM = "spans: [4]\nsupports: {A: fixed, B: roller}\nloads: [{member: AB, udl: 7}]\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "beam.yaml").write_text(BEAM)
    (tmp_path / "q1.2.yml").write_text(BEAM)
    (tmp_path / "mine.yaml").write_text("M_AB: -14\n")
    (tmp_path / "copy.yaml").write_text(example_text("one-settlement"), encoding="utf-8")
    (tmp_path / "beam").mkdir()
    return tmp_path


def run(line):
    return CliRunner().invoke(main, shlex.split(line), catch_exceptions=False)


@pytest.mark.parametrize(
    ("guess", "plain"),
    [
        ("beam.yaml", "solve beam.yaml"),
        ("beam", "solve beam.yaml"),
        ("run ./q1.2", "solve beam.yaml"),
        ("Solve beam --format TEX", "solve beam.yaml --format latex"),
        ("one-settlement", "solve copy.yaml"),
        ("-m mdm beam", "solve beam.yaml -m moment-distribution"),
        ("-m flex compare beam", "compare beam.yaml -m force"),
        ("beam -m 'Hardy Cross'", "solve beam.yaml -m moment-distribution"),
        ("solve -m moment distribution method beam", "solve beam.yaml -m moment-distribution"),
        ("beam --method=matrix", "solve beam.yaml -m stiffness"),
        ("compare beam -m slope stiff", "compare beam.yaml -m slope-deflection -m stiffness"),
        ("compare beam -m mdm hardy-cross sd", "compare beam.yaml -m moment-distribution slope-deflection"),
        ("check beam mine -m md", "check beam.yaml mine.yaml -m moment-distribution"),
        ("help", "--help"),
        ("help solve", "solve --help"),
        ("examples", "example"),
        ("version", "--version"),
    ],
)
def test_a_guess_does_what_the_plain_spelling_does(guess, plain):
    guessed = run(guess)
    assert (guessed.exit_code, guessed.stdout) == (0, run(plain).stdout)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("slove beam", "Did you mean solve?"),
        ("help chek", "Did you mean check?"),
        ("baem", "Did you mean beam.yaml?"),
        ("absent.yaml", "There is no such file"),
        ("gable-frame.yaml", "Did you mean the example gable-frame?"),
        ("gable", "Did you mean the example gable-frame?"),
        ("beam -m s", "could be slope-deflection or stiffness"),
        ("beam -m moment-area", "There is no method called 'moment-area'.\nChoose from"),
        ("beam -m ''", "There is no method"),
        ("beam -m", "requires an argument"),
        ("beam -o beam.yaml --format text", "one of the files being read"),
    ],
)
def test_a_wrong_guess_is_told_why(line, words):
    refused = run(line)
    assert (refused.exit_code, refused.stdout) == (2, "")
    assert words in refused.stderr


def test_a_file_comes_before_an_example(folder):
    (folder / "gable-frame.yaml").write_text(BEAM)
    assert run("gable-frame").stdout == run("solve beam.yaml").stdout


def test_two_candidates_are_refused(folder):
    (folder / "beam.json").write_text("{}")
    refused = run("beam")
    assert (refused.exit_code, "beam.json or beam.yaml" in refused.stderr) == (2, True)
    assert run("beam.yaml").exit_code == 0


def test_an_alias_works_in_a_file_and_in_python(folder):
    (folder / "named.yaml").write_text(f"{BEAM}method: The flexibility method\n")
    assert json.loads(run("named --format json").stdout)["method"] == "force"
    assert handcalc.solve("beam.yaml", "Moment dist").to_dict()["method"] == "moment-distribution"
    assert list(handcalc.compare("beam.yaml", ["matrix", "sdm"]).solutions) == [
        "stiffness",
        "slope-deflection",
    ]
    by_alias, by_name = (handcalc.check("beam.yaml", "mine.yaml", name) for name in ("matrix", "stiffness"))
    assert by_alias.to_dict() == by_name.to_dict()
    (folder / "named.yaml").write_text(f"{BEAM}method: s\n")
    assert "named.yaml, line 4: The method 's' could be" in run("named").stderr


def test_no_two_methods_share_a_spelling():
    spellings = [letters_of(word) for method in METHODS for word in (method.name, *method.aliases)]
    assert len(set(spellings)) == len(spellings)


@pytest.mark.parametrize(
    ("line", "hint"),
    [
        ("beam mdm", "-m moment-distribution"),
        ("beam slope deflection", "-m slope-deflection"),
        ("beam.yaml out.html", "-o out.html"),
        ("mdm beam", "handcalc PROBLEM -m mdm"),
        ("methods", "'handcalc help solve'"),
        ("help methods", "moment-distribution"),
    ],
)
def test_a_word_that_lacks_its_flag_is_told_the_flag(line, hint, folder):
    result = run(line)
    assert result.exit_code == 2 and hint in result.output
    assert not (folder / "out.html").exists()
