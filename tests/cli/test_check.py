"""The doors by which working comes in, and the page that goes out."""

import json
import re

import pytest
from click.testing import CliRunner

import handcalc
from handcalc.cli import main

BEAM = (
    "spans: [6, 4]\nsupports: {A: fixed, B: roller, C: roller}\n"
    "loads: [{member: AB, udl: 20}, {member: BC, point: 60, at: 2}]\n"
)
WORKING = "# span AB\nThe ends <i>first</i> \\relax & 100%\nFEM_AB = -60\n\nFEM_BA = 90 kNm\n"


@pytest.fixture
def beam(tmp_path):
    (tmp_path / "beam.yaml").write_text(BEAM)
    return tmp_path / "beam.yaml"


def check(beam, *words, typed=None):
    return CliRunner().invoke(main, ["check", str(beam), *map(str, words)], input=typed)


def test_every_door_gives_the_same_lines(beam):
    file = beam.with_name("mine.working")
    file.write_text(WORKING, encoding="utf-16")
    runs = [((file,), None), (("-",), WORKING), ((), WORKING.encode("utf-8-sig"))]
    reports = [
        json.loads(check(beam, *words, "--format", "json", typed=typed).stdout) for words, typed in runs
    ]
    for report in (*reports, handcalc.check(beam, WORKING).to_dict()):
        verdicts = {2: "not-marked", 3: "correct", 5: "wrong"}
        assert report["lines"] == [{"line": line, "verdict": verdict} for line, verdict in verdicts.items()]
        assert report["first_wrong"] | {"message": ""} == {"line": 5, "column": None, "message": ""}


def test_answers_on_the_command_line(beam):
    assert check(beam, "M_BA=52,9", "RA=61.8", "kN").exit_code == 0
    assert check(beam, "M_BA=45", "RA=61.8").exit_code == 1


def test_a_page_with_nothing_to_mark_is_refused(beam):
    assert "Name an answers file" in check(beam).stderr
    refused = check(beam, "-", typed="Dear tutor\nMBAA = 3\n")
    assert refused.exit_code == 2
    assert "line 2" in refused.stderr and "M_BA" in refused.stderr


def test_an_answers_file_keeps_its_lines_and_its_refusals(beam):
    file = beam.with_name("mine.yaml")
    file.write_text("answers:\n  M_AB: -63,53\n\n  M_BA: 45\n")
    assert handcalc.check(beam, file).first_wrong["line"] == 4
    for entry, words in (("M_XY: 3", "no quantity called"), ("M_AB: -63,529", "thousands separator")):
        file.write_text(f"M_BA: 45\n{entry}\n")
        with pytest.raises(handcalc.HandcalcError, match=words):
            handcalc.check(beam, file)


def test_their_text_stays_text(beam):
    report = handcalc.check(beam, WORKING)
    assert re.search(r"5 +FEM_BA = 90 kNm +✗ wrong\n +↑ ", report.to_text())
    assert "&lt;i&gt;first" in report.to_html()
    assert r"\relax &" not in report.to_latex(fragment=True)


@pytest.mark.parametrize(
    "typed", ["M_BA = 45", "M_BA = 0.8EIθB + 60", "FEM_BC = -60*4/8 = -35", "RA = 50, RB = 7, RC = 4"]
)
def test_a_hint_has_no_number_of_ours(beam, typed):
    report = handcalc.check(beam, typed, hint=True)
    assert report.first_wrong["line"] == 1
    for written in (report.to_text(), report.to_json(), report.to_latex(fragment=True)):
        assert not re.search(r"52\.9|0\.66|[-−]30\b|61\.[78]|\b180\b", written)
