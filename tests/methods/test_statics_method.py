"""Determinate beams, frames and arches by statics."""

import re

import pytest
from sympy import Rational

import handcalc
from handcalc.algebra import S, same, symbol
from handcalc.sheet import Notation, Sheet, Style
from handcalc.steps.equilibrium.cuts import axis_of, stretches_of
from handcalc.steps.equilibrium.reactions import work_reactions
from handcalc.steps.primary.actions import structure_of
from handcalc.steps.primary.primary_reactions import PrimaryReactions
from handcalc.steps.primary.redundants import choose_redundants
from handcalc.trace.blocks import lines_of
from handcalc.trace.formula import Symbol
from tests.support import generated, specs
from tests.support.determinate import determinate
from tests.support.lines import false_lines
from tests.support.pynite_referee import pynite_results

SPAN = {"joints": {"A": 0, "B": 6}, "loads": [{"member": "AB", "udl": 30, "from": 3, "to": 5}]}
SIMPLE = SPAN | {"supports": {"A": "pin", "B": "roller"}}
ARCH = {
    "joints": {"A": [0, 0], "B": [20, 0]},
    "members": {"AB": {"EI": "EI", "rise": 4, "hinge": "midspan"}},
    "supports": {"A": "pin", "B": "pin"},
    "loads": [{"member": "AB", "point": 50, "at": 5}],
}
AWKWARD = {
    "tied arch": ARCH
    | {"members": {"AB": ARCH["members"]["AB"] | {"tie": "EA"}}, "supports": {"A": "pin", "B": "roller"}},
    "stepped arch": ARCH
    | {
        "joints": {"A": [0, 0], "B": [20, 4]},
        "loads": [{"member": "AB", "udl": 5, "to": 8, "per": "projection"}],
    },
    "arch pushed sideways": ARCH | {"loads": [{"member": "AB", "point": 9, "at": 14, "direction": "left"}]},
    "hung beam": {
        "joints": {"A": [0, 0], "B": [4, 0], "C": [6, 0], "D": [0, 3]},
        "members": {"AB": "EI", "CB": "EI", "BD": {"EA": "EA"}},
        "supports": {"A": "pin", "D": "pin"},
        "loads": [{"member": "CB", "udl": 5}],
    },
    "trussed beam": {
        "joints": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [4, -3]},
        "members": {"AB": "EI", "BC": "EI"} | {bar: {"EA": "EA"} for bar in ("AD", "BD", "DC")},
        "supports": {"A": "pin", "C": "roller"},
        "hinges": ["B"],
        "loads": [{"member": "AB", "udl": 5}],
    },
    "closed loop": {
        "joints": {"A": [0, 0], "B": [0, 3], "C": [4, 3], "D": [4, 0]},
        "members": ["AB", "BC", "CD", "DA"],
        "supports": {"A": "pin", "D": "roller"},
        "hinges": ["A", "B", "D"],
        "loads": [{"member": "BC", "udl": 5}, {"member": "AB", "point": 4, "at": 1, "direction": "right"}],
    },
    "symbols": {
        "symbols": ["a", "b", "w", "P"],
        "spans": ["a", "b"],
        "supports": {"A": "fixed", "C": "roller"},
        "hinges": ["B"],
        "loads": [{"member": "BC", "linear": [0, "w"]}, {"member": "AB", "point": "P", "at": "a/2"}],
    },
    "two pins": SPAN | {"supports": {"A": "pin", "B": "pin"}},
    "rollers only": SPAN | {"supports": {"A": "roller", "B": "roller"}},
    "springs": SPAN | {"supports": {"A": {"type": "pin", "kr": 900}}},
}


def words(spec, method="statics", **options):
    return " ".join(handcalc.solve(spec, method, **options).to_text().split())


def assert_true_to_force_method(spec, sign):
    ours, theirs = (handcalc.solve(spec, method, sign=sign) for method in ("statics", "force"))
    assert not specs.differences(ours, theirs)
    assert not false_lines(ours.to_dict(), handcalc.load(spec).samples)
    return ours


def assert_sums_are_the_curves(spec, solution):
    """Each stretch's sums, against the curves that the end forces and the loads give."""
    problem = handcalc.load(spec)
    sheet = Sheet(Notation(problem, Style()))
    state = work_reactions(sheet, structure_of(sheet.notation))
    for member in (each for each in problem.members if not each.bar and each.rise is None):
        axis = axis_of(problem, member)
        curves = [solution.curve(kind, str(member.key)) for kind in ("shear", "moment", "axial")]
        for stretch in stretches_of(state, axis):
            x = stretch.moment.start + (stretch.moment.stop - stretch.moment.start) * Rational(3, 7)
            for piece, curve in zip((stretch.shear, stretch.moment, stretch.tension), curves, strict=True):
                place = {name: axis.distance(x) for name in curve.free_symbols if str(name) == "x"}
                expected = float(curve.xreplace(place).xreplace(problem.samples))
                assert problem.estimate(piece.at(x)) == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("make", [generated.beam, generated.frame])
def test_random_structures_agree_with_pynite_and_the_force_method(make, seed):
    spec = determinate(make, seed)
    solution = assert_true_to_force_method(spec, "anticlockwise")
    assert not specs.disagreements(solution, pynite_results(spec), 1e-4)
    assert_sums_are_the_curves(spec, solution)


@pytest.mark.parametrize("seed", [1, 3])
def test_heat_misfit_and_sloping_rollers(seed):
    assert_true_to_force_method(determinate(generated.beam, seed, exotic=True), "clockwise")


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_structures_are_solved_and_drawn(name):
    solution = assert_true_to_force_method(AWKWARD[name], "clockwise")
    assert_sums_are_the_curves(AWKWARD[name], solution)
    assert "as a free body" in solution.to_html()


def test_a_simple_beam_is_worked_as_by_hand():
    page = words(SIMPLE)
    for line in (
        "W = (30)(2) = 60 kN",
        "ΣM_A = 0: R_B = 4W/6 = 4(60)/6 = 40 kN",
        "ΣF_y = 0: R_A = W − R_B = 60 − 40 = 20 kN",
        "Check, about B: 6R_A = 6(20) = 120 kN·m",
        "R_A − 30(x − 3) = 110 − 30x",
        "V = 0 at x = 110/30 = 3.667",
    ):
        assert line in page
    assert page.count("66.67") == 2  # worked once, and in the answer


def test_the_usual_names_are_among_the_quantities():
    found = handcalc.solve(SIMPLE, "statics").quantities
    expected = {"R_A": 20, "H_A": 0, "M_AB": 0, "V_AB": 20, "V_BA": 40, "N_AB": 0, "M_AB_max": S(200) / 3}
    assert {name: found[name] for name in expected} == expected


def test_a_suspended_span_is_taken_first_and_one_unknown_at_a_time():
    spec = {
        "joints": {"A": 0, "B": 6, "C": 8, "D": 12, "E": 14, "F": 20},
        "supports": {"A": "pin", "B": "roller", "E": "roller", "F": "roller"},
        "hinges": ["C", "D"],
        "loads": [{"member": "CD", "point": 40, "at": 1}],
    }
    page = words(spec)
    assert "together" not in page
    assert page.index("Part CD") < page.index("R_B = ", page.index("1. Reactions"))


def test_only_supports_at_different_levels_need_two_equations_together():
    assert "together" not in words(ARCH)
    assert "H_B and R_B are found together" in words(AWKWARD["stepped arch"])


def test_a_uniform_load_leaves_a_three_hinged_arch_unbent():
    spec = ARCH | {"symbols": ["w"], "loads": [{"member": "AB", "udl": "w", "per": "projection"}]}
    solution = handcalc.solve(spec, "statics")
    assert solution.quantities["H_A"] == symbol("w") * 20**2 / (8 * 4)
    assert "w x²/2 = 0".replace(" ", "") in solution.to_text().replace(" ", "")


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"supports": {"A": "fixed", "B": "roller"}}, "indeterminate to degree 1,(.|\n)*slope-deflection"),
        ({"supports": {"A": "fixed", "B": "fixed"}}, r"degree 3 \(2 in bending\)"),
        (
            AWKWARD["two pins"] | {"loads": [{"member": "AB", "point": 5, "at": 2, "direction": "right"}]},
            "indeterminate to degree 1,",
        ),
        ({"supports": {"A": "pin"}}, "unstable"),
        (
            {"joints": {"A": 0, "B": 6, "C": 8}, "supports": {"A": "fixed", "B": "fixed"}, "hinges": ["BC"]},
            "unstable",
        ),
    ],
)
def test_what_statics_cannot_solve_is_refused_with_the_reason(changes, cause):
    with pytest.raises(handcalc.HandcalcError, match=cause):
        handcalc.solve(SIMPLE | changes, "statics")


def test_the_force_method_works_its_unit_cases_by_the_same_equations():
    page = words(SPAN | {"supports": {"A": "fixed", "B": "roller"}}, "force")
    assert "ΣM_A = 0: M_{A,0} = −(30)(2)(4) = −240 kN·m" in page
    assert "Under X_1 = 1: ΣF_y = 0 gives R_{A,1} = −1; ΣM_A = 0 gives M_{A,1} = 6(1) = 6." in page


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("make", [generated.beam, generated.frame])
def test_a_primary_structure_is_given_the_reactions_that_its_figures_show(make, seed):
    sheet = Sheet(Notation(handcalc.load(make(seed)), Style()))
    primary = choose_redundants(structure_of(sheet.notation), ())
    statics = PrimaryReactions(sheet, primary)
    for number, state in enumerate([primary.loaded, *primary.units]):
        blocks = sheet.begin("primary", "A case")
        statics.under_unit(state, (), str(number)) if number else statics.under_loads(state)
        lines = [line for block in blocks for line in lines_of(block)]
        written = {
            line.sides[0].name: line.sides[0].value for line in lines if isinstance(line.sides[0], Symbol)
        }
        for action in primary.structure.actions:
            if action.is_reaction and action not in primary.redundants and state[action] != 0:
                assert same(written[f"{action.name.name}_{number}"], state[action])


WITH_A_COUPLE = {
    "spans": [8],
    "supports": "simply supported",
    "loads": [{"udl": 10}, {"moment": 40, "at": 3, "direction": "ccw"}],
}


@pytest.mark.parametrize("member", ["AB", "BA"])
def test_a_peak_that_a_couple_outdoes_is_not_called_the_greatest(member):
    # R_A = 45, so M is 90 and 50 beside the couple, and 61.25 where the shear is zero.
    spec = WITH_A_COUPLE | {"members": [member]}
    assert_true_to_force_method(spec, "clockwise")
    page = words(spec)
    assert "Most sagging 90 kN·m x = 3 " in page
    assert "= 90 kN·m just before the couple" in page
    assert "= 50 kN·m just beyond it" in page
    assert "61.25" in page
    assert "max" not in page
    ours, theirs = (handcalc.solve(spec, method).quantities for method in ("statics", "force"))
    assert all(ours[name] == theirs[name] for name in ours if name.startswith(f"M_{member}"))


@pytest.mark.parametrize("seed", range(4))
def test_the_answer_has_the_greatest_moments_of_the_curve(seed):
    spec = determinate(generated.beam, seed)
    solution, page = handcalc.solve(spec, "statics"), words(spec).replace("−", "-")
    members = handcalc.load(spec).members
    moments = [size for member in members for size in solution.sample("moment", str(member.key))[1]]
    for word, size in (("sagging", max(0, *moments)), ("hogging", min(0, *moments))):
        said = re.search(rf"Most {word} (\S+)", page)
        assert (float(said[1]) if said else 0) == pytest.approx(size, rel=2e-3, abs=1e-6)


def test_a_greatest_moment_in_symbols_is_given_only_if_it_holds_for_any_values():
    spec = {"symbols": ["w", "P", "L"], "spans": ["L"], "supports": "simply supported"}
    assert "Most sagging wL²/8 x = L/2" in words(spec | {"loads": [{"udl": "w"}]})
    assert "Most" not in words(spec | {"loads": [{"udl": "w"}, {"point": "P", "at": "L/4"}]})
    # The span sags only if the load on it is large enough.
    loads = [{"joint": "C", "point": "P"}, {"member": "AB", "point": "w", "at": "L/2"}]
    page = words(spec | {"spans": ["L", "L"], "supports": {"A": "pin", "B": "roller"}, "loads": loads})
    assert "Most sagging" not in page
    assert "Most hogging −PL at B" in page


def test_the_opening_says_only_what_the_page_uses():
    assert "acts on" not in words(SIMPLE) + words(ARCH)
    assert "acts on" in words(SIMPLE, detail="full")
    assert "acts on" in words(AWKWARD["springs"])
    assert "secant" not in words(ARCH)
    assert "secant" in words(ARCH, deflection="C")


def test_a_small_negative_peak_in_a_column_is_not_called_the_greatest():
    spec = {
        "joints": {"A": [0, 0], "B": [0, 4], "C": [4, 7], "D": [8, 4], "E": [8, 1]},
        "members": ["AB", "BC", "CD", "DE"],
        "supports": {"A": "pin", "E": "pin"},
        "hinges": ["C"],
        "loads": [
            {"member": "BC", "udl": 10, "per": "projection"},
            {"member": "AB", "udl": 3, "direction": "right"},
        ],
    }
    assert "where M = −4(1.333) + 1.5(1.333)² = −2.667" in words(spec)


def test_a_falling_load_is_said_to_be_split():
    spec = {"spans": [6], "supports": {"B": "fixed"}}
    assert "rectangle less a triangle" in words(spec | {"loads": [{"linear": [9, 0]}]})
    assert "rectangle less a triangle" not in words(spec | {"loads": [{"linear": [0, 9]}]})


def test_a_comparison_counts_the_lines_of_statics():
    page = " ".join(handcalc.compare(SIMPLE).to_text().split())
    assert int(re.findall(r"Statics 0 0 – (\d+)", page)[0]) >= 4
