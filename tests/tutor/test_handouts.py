import csv
import os
import re

import pytest
from click.testing import CliRunner

import handcalc
from handcalc.basics.examples import example_text, examples
from handcalc.cli import main
from tests.support.pages import PHONE, overflowing_elements, overfull_boxes

VARIED = example_text("two-span-variants")


def handout(folder, *arguments, text=VARIED, name="beam.yaml"):
    (folder / name).write_text(text, encoding="utf-8")
    return CliRunner().invoke(
        main, ["handout", str(folder / name), "-o", str(folder / "out"), *map(str, arguments)]
    )


def key(folder):
    with open(folder / "out" / "key.csv", encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("method", ["slope-deflection", "stiffness"])
def test_each_variants_file_solves_to_the_key(tmp_path, method):
    title = "Week 3: 50% of #2, 'null'"
    text = re.sub("title:.*", f"title: {title}", VARIED)
    assert handout(tmp_path, "--variants", 5, "--seed", 3, "-m", method, text=text).exit_code == 0
    problems = {f"0{n}": handcalc.load(tmp_path / "out" / f"0{n}" / "beam.yaml") for n in range(1, 6)}
    assert len({str(problem.given) for problem in problems.values()}) == 5
    assert {problem.title for problem in problems.values()} == {title}
    for variant, problem in problems.items():
        rows = {row["quantity"]: float(row["value"]) for row in key(tmp_path) if row["variant"] == variant}
        found = handcalc.solve(problem).quantities
        assert len(rows) == 9
        assert rows == pytest.approx({name: float(found.get(name, 0)) for name in rows})


def test_a_seed_draws_the_same_numbers_again(tmp_path):
    keys = []
    for seed in (1, 1, 2):
        handout(tmp_path, "--variants", 2, "--seed", seed, "--format", "text")
        keys.append(key(tmp_path))
    assert keys[0] == keys[1] != keys[2]


def test_a_draw_that_puts_a_load_off_its_member_is_drawn_again(tmp_path):
    text = (
        "vary: {a: [1, 2, 7, 8, 9]}\nspans: [6]\nsupports: {A: fixed}\nloads: [{member: AB, point: 5, at: a}]"
    )
    handout(tmp_path, "--variants", 2, text=text)
    assert {row["value"] for row in key(tmp_path) if row["quantity"] == "M_AB"} == {"-5", "-10"}
    for count, words in ((3, "only 2 combinations that make sound problems"), (6, "only 5 combinations")):
        refused = handout(tmp_path, "--variants", count, text=text)
        assert (refused.exit_code, words in refused.stderr) == (2, True)


def test_no_text_becomes_a_formula_in_the_key(tmp_path):
    handout(tmp_path, "--variants", 1, text=example_text("fixed-beam-symbolic"), name="=SUM(1).yaml")
    cells = [cell for row in key(tmp_path) for cell in row.values()]
    assert "'=SUM(1)" in cells and "'-L**2*w/12" in cells
    assert [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))] == []


def test_a_failed_run_leaves_the_folder_as_it_was(tmp_path):
    handout(tmp_path, "--variants", 2)
    (tmp_path / "out" / "01" / "notes.txt").write_text("mine")
    before = contents(tmp_path / "out")
    truss = examples()["braced-truss"]
    assert handout(tmp_path, truss, "--variants", 2, "--seed", 9, "-m", "slope-deflection").exit_code == 2
    assert contents(tmp_path / "out") == before
    assert "02" in handout(tmp_path, "--variants", 1, "--seed", 9).stderr
    assert contents(tmp_path / "out").keys() == before.keys()


@pytest.mark.parametrize(
    "method", ["slope-deflection", "moment-distribution", "reduced-stiffness", "stiffness"]
)
def test_no_answer_is_in_the_questions_or_the_worksheet(tmp_path, method):
    handout(tmp_path, "-m", method, text=example_text("overhang-beam"))
    pages = {
        kind: re.sub("<[^>]*>", " ", (tmp_path / "out" / f"{kind}.html").read_text())
        for kind in ("questions", "worksheet", "solutions")
    }
    found = {kind: re.findall(r"84\.5|55\.8|179\.7|77\.7|14\.7", page) for kind, page in pages.items()}
    assert found["solutions"] and not found["questions"] and not found["worksheet"]


def test_the_first_steps_can_stay_filled_in(tmp_path):
    handout(tmp_path, "--filled", 4, "--format", "text", text=example_text("overhang-beam"))
    worksheet = (tmp_path / "out" / "worksheet.txt").read_text()
    assert "−77.78" in worksheet and "−23.47" in worksheet  # steps 2 and 4
    assert "19.60" not in worksheet and "84.58" not in worksheet  # steps 5 and 6


def test_a_sheet_of_four_problems_fits_its_pages(tmp_path, tex, page):
    others = [examples()[name] for name in ("overhang-beam", "sloping-leg-frame", "fixed-beam-symbolic")]
    text = example_text("rigid-leg-frame") + "method: reduced-stiffness\nfind: Find K & D.\n"
    for format in ("latex", "html"):
        handout(
            tmp_path,
            *others,
            "--format",
            format,
            "--paper",
            "letter",
            "--title",
            "Sheet #3",
            "--course",
            "CE_301",
            text=text,
        )
    for kind in ("questions", "worksheet", "solutions"):
        latex, html = ((tmp_path / "out" / f"{kind}.{suffix}").read_text() for suffix in ("tex", "html"))
        assert "letterpaper" in latex and "CE_301" in html and "Problem 4" in html
        assert overfull_boxes(latex) == []
        assert overflowing_elements(page, html, PHONE) == []
    assert "reduced-element" in html


@pytest.mark.parametrize(
    "vary, words",
    [
        ("{q: [1, 2]}", "q is varied, but nothing"),
        ("{w: {from: 5, to: 1}}", "never gets from its start"),
        ("{w: {from: 1, to: 1e9}}", "more than 1000000 values"),
        ("{w: []}", "No value is listed"),
    ],
)
def test_a_bad_range_is_refused(tmp_path, vary, words):
    refused = handout(tmp_path, "--variants", 2, text=re.sub("vary:.*", f"vary: {vary}", VARIED))
    assert (refused.exit_code, words in refused.stderr) == (2, True)


@pytest.mark.parametrize(
    "method", ["slope-deflection", "moment-distribution", "reduced-stiffness", "stiffness", "force"]
)
def test_a_worksheet_gives_no_worked_number_away(method, tmp_path):
    names = ["overhang-beam", "sloping-leg-frame", "two-settlements", "two-storey-frame"]
    names += ["braced-truss"] * ("stiffness" in method or method == "force")
    files = [str(examples()[name]) for name in names]
    CliRunner().invoke(main, ["handout", *files, "-o", str(tmp_path), "--format", "text", "-m", method])
    questions, worksheet, solutions = (
        set(re.findall(r"\d+\.\d\d+", (tmp_path / f"{kind}.txt").read_text(encoding="utf-8")))
        for kind in ("questions", "worksheet", "solutions")
    )
    assert len(solutions - questions) > 50
    assert worksheet <= questions


@pytest.mark.parametrize("locked", ["key.csv", "02/solutions.txt"])
def test_a_locked_file_leaves_the_whole_handout_as_it_was(tmp_path, monkeypatch, locked):
    handout(tmp_path, "--variants", 2, "--format", "text")
    out, replace = tmp_path / "out", os.replace
    (out / "01" / "questions.txt").unlink()
    before = contents(out), set(out.rglob("*"))

    def as_on_windows(source, target):
        if out / locked in (source, target):
            raise PermissionError(13, "Access is denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", as_on_windows)
    refused = handout(tmp_path, "--variants", 3, "--seed", 9, "--format", "text")
    assert refused.exit_code == 2
    assert f"{locked} cannot be written" in refused.stderr and "close it" in refused.stderr
    assert (contents(out), set(out.rglob("*"))) == before
    monkeypatch.undo()
    assert handout(tmp_path, "--variants", 2, "--seed", 9, "--format", "text").exit_code == 0
    assert contents(out).keys() == {*before[0], out / "01" / "questions.txt"}
    assert contents(out)[out / locked] != before[0][out / locked]


def test_the_key_can_have_semicolons_and_decimal_commas(tmp_path):
    text = "vary: {P: [5]}\nspans: [2.5]\nsupports: {A: fixed}\nloads: [{joint: B, point: P}]"
    handout(tmp_path, "--variants", 1, "--decimal-comma", text=text, name="q1.2.yaml")
    lines = (tmp_path / "out" / "key.csv").read_text().splitlines()
    assert lines[:2] == ["variant;problem;quantity;value;unit", "01;q1.2;M_AB;-12,5;kN*m"]
    assert "--variants" in handout(tmp_path, "--decimal-comma", text=text).stderr
