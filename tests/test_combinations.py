"""Load cases and their combinations, held against the same loads factored by hand."""

import csv
import json

import pytest
from click.testing import CliRunner

import handcalc
from handcalc.cli import main
from tests.support.examples import printed_lines
from tests.support.lines import false_lines

SPAN = {"spans": [6], "supports": {"A": "fixed", "B": "roller"}}
CASES = SPAN | {
    "loads": [{"udl": 10, "case": "dead"}, {"udl": 8, "case": "live"}],
    "combinations": {"ULS": "1.35 dead + 1.5 live", "SLS": "dead + live"},
}
# wL²/8, clockwise
ULS, SLS = -25.5 * 36 / 8, -18 * 36 // 8


def page(problem, **options):
    return " ".join(handcalc.solve(problem, **options).to_text().split())


@pytest.mark.parametrize(
    ("written", "dead", "live"),
    [
        ("1.35*dead + 1.5*live", 1.35, 1.5),
        ("1.35dead+1.5live", 1.35, 1.5),
        ("1.35 x Dead + 1.5 × LIVE", 1.35, 1.5),
        ("1.2(dead + live/2)", 1.2, 0.6),
        ("0.9 dead − 0.7*1.5 live", 0.9, -1.05),
        ("dead + 0 live", 1, 0),
        ({"dead": 1.2, "live": 1.6}, 1.2, 1.6),
    ],
)
def test_a_combination_as_it_is_spelt(written, dead, live):
    [load] = handcalc.load(CASES | {"combinations": {"U": written}}).loads
    assert float(load.first) == pytest.approx(10 * dead + 8 * live)


def scaled(size, factor):
    if isinstance(size, dict):
        return {face: scaled(each, factor) for face, each in size.items()}
    return [scaled(each, factor) for each in size] if isinstance(size, list) else f"{factor}*({size})"


@pytest.mark.parametrize("live", [1.5, -1.5, -1.2])
@pytest.mark.parametrize(
    ("kind", "size", "rest"),
    [
        ("udl", "w", {"to": 2, "direction": "up"}),
        ("point", 7, {"at": 2}),
        ("point", 7, {"joint": "B", "direction": [3, -4]}),
        ("linear", [2, -5], {"member": "BA", "from": 1}),
        ("distributed", "3 + x^2", {}),
        ("moment", 7, {"at": 2, "direction": "cw"}),
        ("moment", 7, {"joint": "B", "direction": "ccw"}),
        ("settlement", 0.01, {"joint": "B"}),
        ("rotation", 0.002, {"joint": "A", "direction": "cw"}),
        ("misfit", 0.002, {}),
        ("temperature", {"top": 30, "bottom": 10}, {"alpha": 1e-5, "depth": 0.4}),
    ],
)
def test_every_kind_of_load_is_factored_in_true_lines(kind, size, rest, live):
    structure = SPAN | {"symbols": ["w"]}
    loads = [{kind: size, "case": case} | rest for case in ("G", "Q")]
    problem = handcalc.load(structure | {"loads": loads, "combinations": {"U": {"G": 1.2, "Q": live}}})
    solution = handcalc.solve(problem)
    by_hand = handcalc.solve(structure | {"loads": [{kind: scaled(size, f)} | rest for f in (1.2, live)]})
    assert solution.reactions == by_hand.reactions
    assert "1.2(" in printed_lines(solution)[0]
    assert false_lines(solution.to_dict(), problem.samples) == []


def test_the_page_factors_the_loads_and_says_when_it_chose_the_combination():
    assert "w = 1.35(10) + 1.5(8) = 25.5 kN/m [downward]" in page(CASES)
    assert "the first is worked, and not SLS" in page(CASES)
    assert "combination SLS: 1 × dead + 1 × live" in page(CASES, combination="sls")
    assert "the first is worked" not in page(CASES, combination="ULS")


def test_a_reversed_total_and_the_end_of_a_varying_load_are_told_truly():
    loads = [{"udl": 10, "case": "dead"}, {"member": "BA", "linear": [0, 4], "case": "dead"}]
    written = page(SPAN | {"loads": loads, "combinations": {"up": "-2 dead"}})
    assert "= −20 kN/m [positive downward]" in written
    assert "= −8 kN/m [positive downward, at A]" in written


def test_a_curved_load_is_factored_as_a_formula():
    problem = SPAN | {"loads": [{"distributed": "3 + x^2", "case": "G"}], "load_combinations": {"U": "2G"}}
    assert "w = 2(3 + x²) = 6 + 2x² [downward, with x measured from A]" in page(problem)


def test_a_case_that_no_combination_has_is_warned_of():
    solution = handcalc.solve(CASES | {"combinations": {"U": "2 dead"}})
    assert solution.end_moments["AB"] == -90
    assert "No combination has the case 'live'" in solution.warnings[0]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"combinations": {"U": "1.35 dead + 1.5 lve"}}, "'lve', but no load does"),
        ({"combinations": {"U": "1.35 dead 1.5 live"}}, "a sign is missing"),
        ({"combinations": {"U": "dead + live + 1.5"}}, "no load case"),
        ({"combinations": {"U": "dead * live"}}, "two cases"),
        ({"combinations": {"U": "dead + live + dead"}}, "twice"),
        ({"combinations": {"U": "dead + live/0"}}, "other than zero"),
        ({"combinations": {"U": {}}}, "empty"),
        ({"combinations": {}}, "total: dead + live"),
        ({"loads": [*CASES["loads"], {"udl": 1}]}, "no 'case'"),
        ({"loads": [*CASES["loads"], {"udl": 1, "case": "deadd"}]}, "Did you mean 'dead'"),
        ({"self-weight": 7, "combinations": {"U": "dead + live + SW"}}, "self-weight: 7, case: dead"),
    ],
)
def test_refusals(change, words):
    with pytest.raises(handcalc.HandcalcError) as refusal:
        handcalc.load(CASES | change)
    assert words in str(refusal.value)


@pytest.mark.parametrize("dead", ["dead", "Dead load", "G", "DL", "permanent"])
@pytest.mark.parametrize("others", [0, 10])
def test_self_weight_joins_the_one_dead_case(dead, others):
    loads = [{"udl": 8, "case": "live"}] + [{"udl": others, "case": dead}] * bool(others)
    problem = SPAN | {"self-weight": 2, "loads": loads, "combinations": {"U": f"1.25 {dead} + 1.5 live"}}
    [load] = handcalc.load(problem).loads
    assert float(load.first) == 1.25 * (2 + others) + 1.5 * 8
    assert f"taken to be in the case {dead}." in page(problem)


@pytest.mark.parametrize("cases", [("dead", "permanent"), ("C", "D"), ("superimposed dead", "live")])
def test_self_weight_is_given_no_case_by_a_guess(cases):
    loads = [{"udl": 8, "case": case} for case in cases]
    with pytest.raises(handcalc.HandcalcError, match="self-weight: 2, case"):
        handcalc.load(SPAN | {"self-weight": 2, "loads": loads, "combinations": {"U": " + ".join(cases)}})


@pytest.mark.parametrize(("problem", "words"), [(CASES, "It has ULS and SLS"), (SPAN, "no combinations")])
def test_a_combination_that_the_problem_lacks_is_refused(problem, words):
    with pytest.raises(handcalc.HandcalcError, match=words):
        handcalc.solve(problem, combination="wind")


def test_python_takes_a_combination_at_every_door():
    loaded = handcalc.load(CASES, combination="SLS")
    assert handcalc.solve(loaded).end_moments["AB"] == SLS
    assert float(handcalc.solve(loaded, combination="ULS").end_moments["AB"]) == ULS
    assert {s.end_moments["AB"] for s in handcalc.compare(CASES, combination="SLS").solutions.values()} == {
        SLS
    }
    assert handcalc.check(CASES, {"M_AB": SLS}, combination="SLS").correct
    assert not handcalc.check(CASES, {"M_AB": SLS}).correct


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "beam.json").write_text(json.dumps(CASES))
    (tmp_path / "answers.yaml").write_text(f"M_AB: {SLS}")
    return lambda command: CliRunner().invoke(main, command.split())


def test_the_commands_take_a_combination(run):
    for flag, name, moment in (("", "ULS", ULS), ("--combination SLS", "SLS", SLS)):
        data = json.loads(run(f"solve beam.json --format json {flag}").stdout)
        assert (data["combination"], data["results"]["end_moments"]["A-B"]["value"]) == (name, moment)
        assert f"combination {name}" in run(f"compare beam.json {flag}").stdout
        assert f"combination {name}" in run(f"check beam.json --template {flag}").stdout
        assert run(f"check beam.json answers.yaml {flag}").exit_code == (name == "ULS")


def test_a_students_own_file_is_marked_for_the_handouts_combination(run, tmp_path):
    assert run("handout beam.json -o out --variants 1 --format text --combination SLS").exit_code == 0
    [file] = (tmp_path / "out").glob("*/beam.json")
    assert handcalc.solve(file).end_moments["AB"] == SLS
    assert "combination SLS" in (file.parent / "questions.txt").read_text(encoding="utf-8")
    with open(tmp_path / "out" / "key.csv", encoding="utf-8-sig", newline="") as key:
        assert f"{SLS:g}" in [cell for row in csv.reader(key) for cell in row]
