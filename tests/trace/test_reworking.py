"""A trace's rules give its own values back, and follow a change as the engine would."""

import subprocess
import sys
from dataclasses import replace
from functools import cache

import pytest

import handcalc
from handcalc.basics.examples import examples
from handcalc.trace.reworking import Form, Reworking, Table, Unworkable
from tests.support.examples import NAMES, problem, solved
from tests.support.generated import beam, frame, mirrored
from tests.support.reworked import book_of, misses, named_values

TOLERANCES = {"slope-deflection": 1e-9, "moment-distribution": 1e-2}
"""Each method that is tested here. A table is rounded, and its reworking is not."""
EXAMPLES = [
    name
    for name in NAMES
    if problem(name).is_plain
    and not (problem(name).stretches or problem(name).is_grid)
    and name not in ("simple-beam", "three-storey-frame")
]
RANDOM = [(beam, seed) for seed in range(8)] + [(frame, seed) for seed in range(4)]
RESULTS = ("M", "V", "N", "R", "H", "theta", "u", "v")
TWO_SPANS = {
    "joints": {"A": [0, 0], "B": [6, 0], "C": [10, 0]},
    "members": {"AB": "EI", "BC": "EI"},
    "supports": {"A": "fixed", "B": "roller", "C": "fixed"},
    "loads": [{"member": "AB", "udl": 20}],
}
PORTAL = {
    "given": {"EI": 1000},
    "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
    "members": {"AB": "EI", "BC": "EI", "CD": "EI"},
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"joint": "B", "point": 12, "direction": "right"}, {"member": "BC", "point": 9, "at": 2}],
}


@cache
def random_case(make, seed, method, shortcuts="all"):
    spec = make(seed, exotic=seed % 3 == 0)
    options = {"sign": ("clockwise", "anticlockwise")[seed % 2], "shortcuts": shortcuts}
    return spec, options, handcalc.solve(spec, method, **options)


def exact_results(spec, book, **options):
    """Those of another problem that this book has names for. Its span moments may lie elsewhere."""
    solution = handcalc.solve(spec, "slope-deflection", **options)
    values = named_values(solution, book_of(solution))
    kept = (name for name in values if name in book.rules and name.split("_")[0] in RESULTS)
    return values, {name: values[name] for name in kept if name.count("_") == 1}


def two_spans(method="slope-deflection"):
    return book_of(handcalc.solve(TWO_SPANS, method))


@pytest.mark.parametrize("method", TOLERANCES)
@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_reworks_to_its_own_values(name, method):
    solution = solved(name, method)
    book = book_of(solution)
    assert not misses(Reworking(book), named_values(solution, book), TOLERANCES[method])


@pytest.mark.parametrize("method", TOLERANCES)
@pytest.mark.parametrize(("make", "seed"), [*RANDOM, *((mirrored, seed) for seed in range(4))])
def test_a_random_structure_reworks_to_its_own_values(make, seed, method):
    *_, solution = random_case(make, seed, method)
    book = book_of(solution)
    assert not misses(Reworking(book), named_values(solution, book), TOLERANCES[method])


@pytest.mark.parametrize("method", TOLERANCES)
@pytest.mark.parametrize(("make", "seed"), RANDOM)
def test_other_fixed_end_moments_give_the_results_of_another_load(make, seed, method):
    """A difference of temperature changes a member's fixed-end moments, and nothing else in the working."""
    spec, options, solution = random_case(make, seed, method)
    book = book_of(solution)
    member = next(name for name, section in spec["members"].items() if isinstance(section, int))
    heat = {"member": member, "temperature": {"top": 60, "bottom": -60}, "alpha": 1e-4, "depth": 0.5}
    values, expected = exact_results(spec | {"loads": [*spec["loads"], heat]}, book, **options)
    replaced = {name: values[name] for name in (f"FEM_{member}", f"FEM_{member[::-1]}")}
    assert misses(Reworking(book), expected, 1e-6)
    assert not misses(Reworking(book, replaced), expected, 1e-8)


@pytest.mark.parametrize("method", TOLERANCES)
@pytest.mark.parametrize("left_out", [0, 1])
def test_leaving_out_the_terms_of_a_load_gives_the_results_without_it(left_out, method):
    case = handcalc.load(PORTAL)
    book = book_of(handcalc.solve(case, method))
    terms = (
        (name, index, term) for name, rule in book.rules.items() for index, term in enumerate(rule.terms)
    )
    scaled = {(name, index): 0.0 for name, index, term in terms if term.load == case.loads[left_out]}
    _, expected = exact_results(PORTAL | {"loads": [PORTAL["loads"][1 - left_out]]}, book, shortcuts="none")
    assert not misses(Reworking(book, scaled=scaled), expected, 1e-9)


@pytest.mark.parametrize("method", TOLERANCES)
@pytest.mark.parametrize(("make", "seed"), RANDOM)
def test_every_condition_holds(make, seed, method):
    book = book_of(random_case(make, seed, method)[2])
    right = Reworking(book)
    assert "statics:all:y" in book.conditions
    assert [right.value(name) for name in book.conditions] == pytest.approx(
        [0] * len(book.conditions), abs=1e-7
    )


def test_a_cut_does_not_take_the_name_of_a_tip():
    spec = {
        "joints": {name: [x, 0] for name, x in zip("ABCDEF", (0, 2, 6, 12, 16, 18), strict=True)},
        "members": dict.fromkeys(("AB", "BC", "CD", "DE", "EF"), "EI"),
        "supports": {"B": "pin", "C": "roller", "D": "roller", "E": "roller"},
        "loads": [{"joint": "A", "point": 10}, {"joint": "F", "point": -10}],
    }
    solution = handcalc.solve(spec, "slope-deflection")
    book = book_of(solution)
    assert "M_CG" in book.rules
    assert not misses(Reworking(book), named_values(solution, book), 1e-9)


def test_forms_and_conditions_are_those_of_the_textbook():
    book = two_spans()
    right, EI = Reworking(book), book.rigidity
    assert book.unknowns == ("theta_B",)
    moment, joint = right.form("M_BA"), right.form("joint:B")
    assert (moment["theta_B"] / EI, moment.constant) == pytest.approx((4 / 6, 60))
    assert (joint["theta_B"] / EI, joint.constant) == pytest.approx((4 / 6 + 4 / 4, 60))
    assert right.form("joint:B", book.uses("joint:B")).terms == {"M_BA": 1, "M_BC": 1}
    rule = book.rules["FEM_BA"]
    assert (rule.kind, rule.place, rule.end) == ("fixed-end-moments", "A-B", "B-A")


def test_a_replacement_is_followed_through():
    book = two_spans()
    EI = book.rigidity
    theirs = Reworking(book, {"FEM_BA": 50.0, "M_BC": Form({"theta_B": EI / 3})})
    assert theirs.value("theta_B") * EI == pytest.approx(-50)
    assert theirs.value("FEM_BA", by_rule=True) == pytest.approx(60)
    assert theirs.form("M_BC", by_rule=True)["theta_B"] == pytest.approx(EI)
    assert Reworking(book, {"theta_B": 0.0}).value("M_AB") == pytest.approx(-60)
    with pytest.raises(Unworkable):
        Reworking(book, {"joint:B": Form(None, 60.0)}).value("M_AB")


def test_a_peak_moves_with_the_end_shear():
    theirs = Reworking(two_spans(), {"M_AB": -50.0, "V_AB": 70.0})
    assert theirs.value("x_AB_max") == pytest.approx(3.5)
    assert theirs.value("M_AB_max") == pytest.approx(-50 + 70**2 / 40)


def test_a_storey_follows_the_form_of_a_shear_but_not_its_later_value():
    book = book_of(handcalc.solve(PORTAL, "slope-deflection"))
    right = Reworking(book)
    theirs = Reworking(book, {"V_AB": right.form("V_AB") * 2.0})
    assert theirs.value("V_AB") + theirs.value("V_DC") + 12 == pytest.approx(0, abs=1e-9)
    assert Reworking(book, {"V_AB": 1.0}).value("Delta") == pytest.approx(right.value("Delta"))


def test_a_table_can_be_run_another_way():
    book = two_spans("moment-distribution")
    table = Reworking(book).table(book.distributions[0])
    assert table.joints == {"B": [1, 2]}
    assert table.converged() == pytest.approx([-72, 36, -36, -18])

    def without_carry_over(table: Table):
        return replace(table, carries=[0.0] * 4).converged()

    theirs = Reworking(book, procedure=without_carry_over)
    assert theirs.value("R_A") == pytest.approx(60 + (60 - 36) / 6)
    assert Reworking(book, {"k_BC": 4 / 6 * book.rigidity}).value("M_BA") == pytest.approx(30)


def test_a_solution_loads_nothing_that_reworks():
    script = "import sys, handcalc; handcalc.solve(sys.argv[1]); print(*sys.modules)"
    run = subprocess.run(
        [sys.executable, "-c", script, examples()["overhang-beam"]],
        capture_output=True,
        text=True,
        check=True,
    )
    assert not {"handcalc.trace.rulebook", "handcalc.steps.diagrams.span_rules"} & set(run.stdout.split())
