"""The command, the function and `ask`: what they read, refuse and give."""

import csv
import json

import pytest
import yaml
from click.testing import CliRunner
from sympy import Rational, Symbol

import handcalc
from handcalc.cli import main
from handcalc.mechanics.influence.paths import usual_run
from handcalc.web.editing import apply_edits
from tests.support.examples import problem
from tests.support.lines import false_lines

SPAN = {"spans": [12], "supports": {"A": "pin", "B": "roller"}}
TRAIN = SPAN | {"moving": {"axles": [50, 30], "spacing": [2.5]}}
OVERHANG = SPAN | {"spans": [8, 2]}
PORTAL = {
    "joints": {"A": [0, 0], "B": [3, 4], "C": [9, 4], "D": [9, 0]},
    "members": ["AB", "CB", "CD"],
    "supports": {"A": "pin", "D": "roller"},
}
STRUCTURES = {"span": SPAN, "overhang": OVERHANG, "portal": PORTAL}


def test_the_json_has_the_pieces_the_ordinates_and_the_extremes(tmp_path):
    (path := tmp_path / "span.json").write_text(json.dumps(TRAIN))
    words = ["influence", str(path), "shear", "--at", "3", "--load-at", "AB@mid", "--load-at", "3"]
    data = json.loads(CliRunner().invoke(main, [*words, "--format", "json"]).stdout)
    pieces = [(each["from"]["value"], each["to"]["value"], each["expression"]) for each in data["pieces"]]
    assert pieces == [(0, 3, "-x/12"), (3, 12, "1 - x/12")]
    assert data["ordinates"]["AB@mid"]["value"] == 0.5
    assert [data["ordinates"]["3"][side]["value"] for side in ("left", "right")] == [-0.25, 0.75]
    greatest = [data["greatest"][part]["value"] for part in ("size", "section", "load_at")]
    assert greatest == pytest.approx([50 * 9 / 12 + 30 * 6.5 / 12, 3, 3])
    assert false_lines(data, {}) == []


def test_a_peak_is_worked_on_the_page():
    found = handcalc.influence({"spans": [6], "supports": {"A": "fixed", "B": "fixed"}}, "M_A")
    assert (found.least["size"], found.least["load_at"]) == (-Rational(4, 27) * 6, 2)
    assert "The slope is zero at x = 2" in found.to_text()
    assert false_lines(found.to_dict(), {"EI": 1}) == []


def test_a_line_is_in_the_symbols_of_its_spans():
    found = handcalc.influence(SPAN | {"symbols": ["L"], "spans": ["L"]}, "R_B", load_at="L/4")
    [piece] = found.pieces
    assert (str(piece["expression"]), found.ordinates["L/4"]) == ("x/L", Rational(1, 4))
    assert isinstance(piece["to"], Symbol)


@pytest.mark.parametrize(("at", "ordinate"), [("B", 0), ("B+", 0), ("BC@0", 0), ("B-", -0.5), ("AB@8", -0.5)])
def test_the_shear_has_a_line_on_each_side_of_a_support(at, ordinate):
    assert float(handcalc.influence(OVERHANG, "shear", at=at, load_at=4).ordinates["4"]) == ordinate


@pytest.mark.parametrize(
    ("name", "joints"), [("roof-truss", "AFGHE"), ("gable-frame", "BCD"), ("overhang-beam", "ABCDE")]
)
def test_the_usual_path(name, joints):
    run = usual_run(problem(name))
    assert run[0].near + "".join(end.far for end in run) == joints


def test_a_path_leaves_out_the_legs_and_may_be_named_backwards():
    assert handcalc.influence(PORTAL, "R_D", load_at=0).ordinates["0"] == Rational(1, 3)
    assert handcalc.influence(PORTAL, "R_D", load_at=0, path="C,B,A").ordinates["0"] == 0


@pytest.mark.parametrize(
    ("structure", "quantity", "options", "words"),
    [
        ("overhang", "R_C", {}, "C has no support.*R_A, R_B, moment, shear"),
        ("overhang", "M_B", {}, "moment --at B"),
        ("span", "H_B", {}, "no horizontal reaction"),
        ("span", "momnet", {}, "Did you mean .?moment"),
        ("span", "moment", {}, "there are none.*moving:"),
        ("span", "R_A", {"at": 3}, "--load-at"),
        ("span", "shear", {"at": [3, 4]}, "one section"),
        ("span", "moment", {"at": "max-moment"}, "leave --at out"),
        ("span", "R_A", {"load_at": 13}, "from 0 to 12"),
        ("portal", "R_A", {"path": "A,C"}, "not continuous: no member joins A to C.*--path B,C"),
        ("portal", "R_A", {"path": "B,C,D"}, "CD is upright"),
        ("portal", "R_A", {"path": "B,C,B"}, "turns back at C"),
        ("portal", "R_A", {"load_at": "A"}, "not on its path"),
        ("portal", "shear", {"at": "C"}, "CB@0 or CD@0"),
        ("roof-truss", "N_AC", {}, "N_AB"),
        ("roof-truss", "moment", {"at": "G"}, "carry no moment"),
    ],
)
def test_a_refusal_gives_the_mend(structure, quantity, options, words):
    with pytest.raises(handcalc.HandcalcError, match=f"(?s){words}"):
        handcalc.influence(STRUCTURES.get(structure) or problem(structure), quantity, **options)


def test_a_fault_under_ask_is_blamed_on_its_line(tmp_path):
    path = tmp_path / "beam.yaml"
    path.write_text("spans: [6]\nsupports: {A: pin, B: roller}\nask:\n  influence:\n    - R_A\n    - R_Z\n")
    with pytest.raises(handcalc.HandcalcError, match="R_Z") as refusal:
        handcalc.solve(path)
    assert refusal.value.place.line == 6


def test_solve_says_that_it_leaves_the_moving_loads_out():
    assert "moving loads are not in" in handcalc.solve(TRAIN).warnings[0]


def test_solve_adds_the_lines_and_keeps_its_own_results():
    asked = TRAIN | {"ask": {"influence": ["R_B", "moment at AB@4"]}}
    alone, added = handcalc.solve(asked, "auto"), handcalc.solve(asked | {"loads": [{"udl": 2}]}, "auto")
    assert ["diagrams" in {s["kind"] for s in each.to_dict()["steps"]} for each in (alone, added)] == [
        False,
        True,
    ]
    assert (added.quantities["R_A"], added.warnings) == (12, ())
    assert [each["greatest"]["size"]["value"] for each in added.to_dict()["influence"]] == pytest.approx(
        [30 + 50 * 9.5 / 12 + 12, 565 / 3 + 32]
    )
    assert false_lines(added.to_dict(), {}) == []


def test_a_variant_is_set_and_keyed(tmp_path):
    lines = ["moment", {"quantity": "R_B", "load-at": 3}, {"quantity": "shear at AB@4", "load-at": 4}]
    varied = SPAN | {"moving": {"udl": "w"}, "vary": {"w": [4]}, "ask": {"influence": lines}}
    (path := tmp_path / "span.json").write_text(json.dumps(varied))
    words = ["handout", str(path), "--variants", "1", "--format", "text", "-o", str(tmp_path / "out")]
    assert CliRunner().invoke(main, words).exit_code == 0
    rows = csv.DictReader((tmp_path / "out/key.csv").read_text().splitlines())
    key = {row["quantity"]: float(row["value"]) for row in rows}
    assert [key[name] for name in ("max M", "x max M", "max R_B", "IL R_B at 3")] == [72, 6, 24, 0.25]
    question = " ".join((tmp_path / "out/01/questions.txt").read_text(encoding="utf-8").split())
    assert "Draw the influence lines for the vertical reaction at B and for the shear at C." in question
    assert "72" not in question + (tmp_path / "out/01/worksheet.txt").read_text(encoding="utf-8")
    report = handcalc.check(tmp_path / "out/01/span.json", key).to_dict()
    assert {each["verdict"] for each in report["answers"].values()} == {"correct"}


def test_an_edit_keeps_what_is_asked():
    lines = ["R_B", "shear at B-", {"quantity": "moment", "at": "AB@2", "load-at": ["B", 3]}]
    edit = {"op": "rename-joint", "id": "B", "name": "P"}
    text = apply_edits(json.dumps(OVERHANG | {"ask": {"influence": lines}}), [edit])["text"]
    wanted = ["R_P", "shear at P-", {"quantity": "moment", "at": "AP@2", "load-at": ["P", "3"]}]
    assert yaml.load(text, yaml.BaseLoader)["ask"]["influence"] == wanted


@pytest.mark.parametrize("quantity", ["R_A", "moment"])
def test_an_indeterminate_haunched_beam_is_refused_before_anything_is_drawn(quantity):
    haunch = {"end": "A", "length": 2, "depth": 2, "shape": "straight"}
    beam = {"spans": [8], "members": {"AB": {"haunch": haunch}}, "moving": {"udl": 4}}
    with pytest.raises(handcalc.HandcalcError, match="haunched"):
        handcalc.influence(beam | {"supports": "propped cantilever"}, quantity)
    assert handcalc.influence(beam | {"supports": "simply supported"}, quantity).to_html()
