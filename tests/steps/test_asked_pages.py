"""What a page says, and leaves unsaid, about statics and the places that are asked for."""

import re

import pytest
from sympy import Rational, sqrt

import handcalc
from handcalc.algebra import symbol
from handcalc.steps.deflections.directions import has_one_sign
from tests.support import generated
from tests.support.determinate import determinate
from tests.support.lines import false_lines
from tests.support.trusses import K_TRUSS

PINS = {"A": "pin", "B": "pin"}
HALF_LOADED_ARCH = {
    "joints": {"A": [0, 0], "B": [20, 0]},
    "members": {"AB": {"EI": "EI", "rise": 4, "hinge": "crown"}},
    "supports": PINS,
    "loads": [{"member": "AB", "udl": 10, "to": 10, "per": "projection"}],
}
TRIANGLE = {
    "kind": "truss",
    "joints": {"A": [0, 0], "B": [8, 0], "C": [4, 3]},
    "members": ["AB", "BC", "AC"],
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"joint": "C", "point": 51}],
}
UNEVEN_GABLE = {
    "joints": {"A": [0, 0], "B": [4, 4], "C": [7, 1]},
    "members": ["AB", "BC"],
    "hinges": ["B"],
    "supports": {"A": "pin", "C": "pin"},
    "loads": [{"member": "AB", "point": 14, "at": 1}],
}


def words(spec, method="auto", **options):
    return " ".join(handcalc.solve(spec, method, **options).to_text(400).split())


def test_a_root_is_also_given_as_a_decimal():
    beam = {"symbols": ["w", "L"], "spans": ["L"], "supports": "propped cantilever", "loads": [{"udl": "w"}]}
    assert "(15 − √33)L/16 = 0.5785L from A" in words(beam, deflection="max-deflection")


def test_equal_peaks_of_an_arch_are_both_named():
    arch = HALF_LOADED_ARCH | {"members": {"AB": {"EI": "EI", "rise": 4}}}
    # H = 25PL/(128h), and M = Px/2 − Hy is least at 9L/50 from each end.
    assert "at 3.6 and 16.4 m from A" in words(arch | {"loads": [{"member": "AB", "point": 50, "at": 10}]})
    assert "as large in size at 15 m in plan from A" in words(HALF_LOADED_ARCH, at="max-moment")


def test_a_lone_peak_has_no_equal_at_its_own_joint():
    beam = {"spans": [6, 6], "supports": ["pin", "roller", "roller"], "loads": [{"udl": 10}]}
    assert "as large" not in words(beam, at="max-moment")


def test_a_simple_place_on_a_sloping_chord_stays_exact():
    found = handcalc.solve(HALF_LOADED_ARCH, "auto", deflection="max-deflection").sections["max-deflection"]
    assert (found["at"], found["y"] * symbol("EI")) == (5, Rational(-15625, 24))


@pytest.mark.parametrize(
    "more",
    [{}, {"symbols": ["E", "A"]}, {"given": {"EA": 1000}}, {"symbols": ["E", "A"], "E": "E", "A": "A"}],
)
def test_a_movement_repeats_no_side(more):
    page = words(TRIANGLE | more, deflection="C")
    assert "v_C = −535.5/" in page
    assert not re.search(r"v_C = (\S+) = \1 ", page.replace("(", "").replace(")", ""))


def test_a_direction_is_given_only_where_no_value_could_turn_it():
    L, a = symbol("L"), symbol("a")
    assert has_one_sign(-(L + a) * (L - a) ** 2 / a)
    assert has_one_sign((3 - sqrt(5)) * L + 7)
    assert not has_one_sign((2 - sqrt(5)) * L + 7)
    assert not has_one_sign(a * (L - 2 * a))


def test_a_lever_arm_of_one_is_not_written_before_a_name():
    page = words(UNEVEN_GABLE)
    assert "H_C" in page and not re.search(r"\(1\)[A-Z]", page)


def test_a_check_names_its_cut_where_there_are_two():
    assert "Cut BC, FG, BJ and JF, horizontal" in words(K_TRUSS, bars="FG,BC,JC")


def test_a_right_hand_cut_is_dimensioned_to_the_force_in_its_formula():
    beam = {
        "spans": [4, 3, 3],
        "supports": {"A": "pin", "D": "roller"},
        "loads": [{"point": 10, "at": at} for at in (1, 2, 3, 5)],
    }
    solution = handcalc.solve(beam, "statics")
    drawn = re.sub(r"<[^>]*>|\s", "", "".join(re.findall(r"<svg.*?</svg>", solution.to_html(), re.DOTALL)))
    assert "R_D(10 − x)" in solution.to_text()
    assert "10−" in drawn and "7−" not in drawn


def test_arms_are_tabulated_only_where_a_moment_is_taken():
    beam = {"spans": [4, 3], "supports": ["fixed", "roller", "free"], "loads": [{"udl": 10}]}
    assert "Arm about" not in words(beam, deflection="B", by="conjugate-beam")
    assert "Arm about C" in words(beam, deflection="C", by="conjugate-beam")


def test_full_detail_works_an_asked_sway_once():
    portal = {
        "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
        "members": ["AB", "BC", "CD"],
        "supports": {"A": "fixed", "D": "pin"},
        "loads": [{"joint": "B", "point": 12, "direction": "right"}],
    }
    page = words(portal, "force", deflection="B", detail="full")
    assert "Sway of B" not in page
    assert page.index("Movement of B") < page.index("Lateral stiffness")


@pytest.mark.parametrize("by", ["unit-load", "castigliano"])
def test_reactions_that_need_two_equations_are_worked_under_a_unit_or_dummy_load(by):
    assert "statics gives" not in (page := words(UNEVEN_GABLE, deflection="B", by=by))
    assert re.search(r"ΣM_\w = 0( on \w+)? and ΣM_\w = 0", page[page.index("Movement of B") :])


@pytest.mark.parametrize("seed", range(4))
def test_unit_reactions_are_those_of_the_same_load_worked_alone(seed):
    spec = determinate(generated.frame, seed)
    joint = next(name for name in spec["joints"] if name not in spec["supports"])
    solution = handcalc.solve(spec, "statics", deflection=joint)
    assert false_lines(solution.to_dict(), {}) == []
    page = " ".join(solution.to_text(400).split())
    said = page.partition(f"Under the unit force to the right at {joint}, ")[2].partition(". ")[0]
    unit = {"joint": joint, "point": 1, "direction": "right"}
    alone = handcalc.solve(spec | {"loads": [unit]}, "statics").reactions
    printed = re.findall(r"\b([rh])_(\w) = (?:[^=;]*= )?(−?[\d.]+)(?=$|[;,]| and)", said)
    assert printed
    for letter, support, size in printed:
        expected = float(alone[support]["y" if letter == "r" else "x"])
        assert float(size.replace("−", "-")) == pytest.approx(expected, rel=1e-3, abs=1e-9)
