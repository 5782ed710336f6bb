"""Every method's rules give its own values back, and follow a spoiled value as another calculation does."""

import pytest

import handcalc
from handcalc.methods import METHODS
from handcalc.trace.reworking import Reworking
from tests.support import trusses
from tests.support.curved_and_crossed import grid
from tests.support.determinate import determinate
from tests.support.examples import NAMES, problem, solved
from tests.support.generated import beam, frame
from tests.support.reworked import book_of, misses, named_values

ELSEWHERE = ("slope-deflection", "moment-distribution", "kani", "plastic")
HERE = [method for method in METHODS if method.name not in ELSEWHERE]
WAYS = ("unit-load", "castigliano", "macaulay", "moment-area", "conjugate-beam")
EI = 1000
SPAN = {
    "given": {"EI": EI},
    "spans": [8],
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"member": "AB", "udl": 6}, {"member": "AB", "point": 24, "at": 6}],
}
KNEE = {
    "given": {"EI": EI},
    "joints": {"A": [0, 0], "B": [0, 5], "C": [4, 8], "D": [9, 8]},
    "members": {"AB": "2EI", "CB": {"EI": "EI", "EA": 900}, "CD": {"EI": "EI", "GA": 700}},
    "supports": {"A": "fixed", "D": "roller"},
    "loads": [{"member": "CD", "udl": 10}, {"joint": "B", "point": 20, "direction": "right"}],
}
ARCH = {
    "spans": [24],
    "members": {"AB": {"EI": EI, "rise": 6}},
    "supports": {"A": "pin", "B": "pin"},
    "loads": [{"member": "AB", "point": 80, "at": 6}],
}
TRIANGLE = {
    "joints": {"A": [0, 0], "B": [4, 3], "C": [8, 0]},
    "members": {name: {"EA": 1000} for name in ("AB", "BC", "AC")},
    "kind": "truss",
    "supports": {"A": "pin", "C": "roller"},
    "loads": [{"joint": "B", "point": 60}],
}


def assert_reworks(solution):
    book = book_of(solution)
    right, values = Reworking(book), named_values(solution, book)
    assert not misses(right, values, 1e-8)
    scale = max([1, *map(abs, values.values())])
    assert all(abs(right.value(name)) < 1e-8 * scale for name in book.conditions)


def values_of(spec, method, letters, **options):
    """Of joints and members' ends, with the movements that a page only tabulates."""
    solution = handcalc.solve(spec, method, **options)
    book = book_of(solution)
    values = named_values(solution, book)
    for joint, moved in solution.displacements.items():
        names = {"x": "u", "y": "v", "rotation": "theta"}
        values |= {f"{names[part]}_{joint}": float(moved[part]) for part in names if part in moved}
    return {n: size for n, size in values.items() if n.split("_")[0] in letters and n.count("_") == 1}


def spoiled(spec, method, name, change, **options):
    book = book_of(handcalc.solve(spec, method, **options))
    right = Reworking(book)
    return right, Reworking(book, {name: right.value(name) + change})


@pytest.mark.parametrize(
    ("name", "method"),
    [
        (name, method.name)
        for name in NAMES
        for method in HERE
        if method.applies(problem(name)) and (method.estimate or name != "three-storey-frame")
    ],
)
def test_an_example_reworks_to_its_own_values(name, method):
    assert_reworks(solved(name, method))


@pytest.mark.parametrize("method", ["force", "stiffness", "reduced-stiffness"])
@pytest.mark.parametrize(
    ("make", "seed"), [(beam, 0), (beam, 1), (beam, 2), (frame, 3), (grid, 0), (grid, 1)]
)
def test_a_random_structure_reworks_to_its_own_values(make, seed, method):
    spec = make(seed) if make is grid else make(seed, exotic=True)
    assert_reworks(handcalc.solve(spec, method, sign=("clockwise", "anticlockwise")[seed % 2]))


@pytest.mark.parametrize("seed", range(1, 4))
@pytest.mark.parametrize("make", [beam, frame])
def test_statics_reworks_to_its_own_values(make, seed):
    assert_reworks(handcalc.solve(determinate(make, seed, exotic=True), "statics"))


@pytest.mark.parametrize("truss", [trusses.PRATT, trusses.COMPLEX, trusses.THREE_HINGED])
def test_a_truss_reworks_to_its_own_values(truss):
    assert_reworks(handcalc.solve(truss, "statics"))


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize(
    ("name", "method"), [("hinged-beam", "force"), ("stepped-fixed-beam", "slope-deflection")]
)
def test_places_rework_to_their_own_values(name, method, way):
    places = ["AB@mid", "B", "max-deflection"]
    assert_reworks(handcalc.solve(problem(name), method, at=places[:2], deflection=places, by=way))


def test_statics_follows_a_reaction():
    _, theirs = spoiled(SPAN, "statics", "R_B", 3, at=["3"])
    R_A = 48 + 24 - (42 + 3)
    assert theirs.value("R_A") == theirs.value("V_AB") == pytest.approx(R_A)
    assert theirs.value("M_C") == pytest.approx(3 * R_A - 6 * 3**2 / 2)
    assert theirs.value("M_AB_max") == pytest.approx(R_A**2 / 12)
    assert abs(theirs.value("statics:A:moment")) == pytest.approx(3 * 8)
    assert theirs.value("statics:all:y") == pytest.approx(0)


def test_each_load_has_its_own_term_and_lever_arm():
    case = handcalc.load(SPAN)
    book = book_of(handcalc.solve(case, "statics"))
    terms = book.rules["R_B"].terms
    assert [(term.load, abs(term.arm)) for term in terms] == [(case.loads[0], 4), (case.loads[1], 6)]
    assert Reworking(book, scaled={("R_B", 1): 0.0}).value("R_B") == pytest.approx(24)


def test_a_truss_follows_a_bar():
    right, theirs = spoiled(TRIANGLE, "statics", "N_AB", 10)
    assert theirs.value("N_AC") == pytest.approx(0.8 * 40)
    assert theirs.value("joint:A:y") == pytest.approx(0.6 * 10)
    assert theirs.value("u_C") - right.value("u_C") == pytest.approx(-8 * 8 / 1000)


@pytest.mark.parametrize("sign", ["clockwise", "anticlockwise"])
@pytest.mark.parametrize(
    ("spec", "redundant", "supports", "load"),
    [
        (KNEE, "R_D", {"A": "fixed"}, {"joint": "D", "direction": "up"}),
        (ARCH, "H_B", {"A": "pin", "B": "roller"}, {"joint": "B", "direction": "right"}),
    ],
)
def test_a_wrong_redundant_is_a_load_on_the_released_structure(spec, redundant, supports, load, sign):
    options = {"sign": sign, "at": ["AB@mid"], "deflection": ["AB@mid"]}
    solution = handcalc.solve(spec, "force", redundants=[redundant], **options)
    book = book_of(solution)
    released = spec | {"supports": supports, "loads": [*spec["loads"], load | {"point": 7}]}
    expected = values_of(released, "statics", ("M", "V", "N", "Q", "R", "H", "u", "v", "theta"), **options)
    expected = {name: size for name, size in expected.items() if name in book.rules}
    expected.pop(f"{'v' if load['direction'] == 'up' else 'u'}_{load['joint']}", None)
    expected.pop(redundant, None)
    assert len(expected) > 8
    assert not misses(Reworking(book, {"X_1": 7.0}), expected, 1e-8)
    assert book.rules["X_1"].place == load["joint"]


def test_an_arch_peaks_with_its_thrust():
    book = book_of(handcalc.solve(ARCH, "force", redundants=["H_B"]))
    theirs = Reworking(book, {"X_1": -30.0})
    assert theirs.value("M_AB_max") == pytest.approx(60 * 6 - 30 * 4.5)
    assert theirs.value("M_AB_min") == pytest.approx(-20)  # 20x − 30(x − x²/24), at x = 4 from B


def test_a_grid_follows_its_redundant():
    book = book_of(handcalc.solve(problem("crossed-beams-grid"), "force", redundants=["P_B", "P_C"]))
    right = Reworking(book)
    theirs = Reworking(book, {"X_1": right.value("X_1") + 4, "X_2": right.value("X_2")})
    changes = {joint: theirs.value(f"R_{joint}") - right.value(f"R_{joint}") for joint in "ADEFGH"}
    assert sum(changes.values()) == pytest.approx(0, abs=1e-9)
    assert sorted(map(abs, changes.values())) == pytest.approx([0, 0, 4 / 3, 2, 2, 8 / 3], abs=1e-9)


def test_a_redundant_follows_its_coefficients_and_the_primary_reactions():
    propped = SPAN | {"supports": {"A": "pin", "B": "fixed"}}
    book = book_of(handcalc.solve(propped, "force", redundants=["M_B"]))
    assert Reworking(book, {"D_1L": 6.0, "f_11": 2.0}).value("M_B") == pytest.approx(-3)
    right, theirs = Reworking(book), Reworking(book, {"R_A_0": Reworking(book).value("R_A_0") + 1})
    assert abs(theirs.value("D_1L") - right.value("D_1L")) == pytest.approx(8**2 / 3 / EI)


def test_a_gap_in_a_truss_follows_a_primary_reaction():
    """One more unit at a support puts 4/3 into the tie AC, which alone a thrust strains."""
    spec = TRIANGLE | {"supports": {"A": "pin", "C": "pin"}}
    book = book_of(handcalc.solve(spec, "force", redundants=["H_C"]))
    right, theirs = Reworking(book), Reworking(book, {"R_A_0": 31.0, "R_C_0": 31.0})
    assert theirs.value("D_1L") - right.value("D_1L") == pytest.approx(4 / 3 * 8 / 1000)


@pytest.mark.parametrize("method", ["stiffness", "reduced-stiffness"])
def test_a_wrong_rotation_is_a_support_that_turns(method):
    spec = SPAN | {"spans": [8, 5, 6], "supports": {"A": "fixed", "B": "roller", "C": "roller", "D": "pin"}}
    turn = {"joint": "B", "rotation": 0.02, "direction": "anticlockwise"}
    held = spec | {"supports": spec["supports"] | {"B": "fixed"}, "loads": [*spec["loads"], turn]}
    expected = values_of(held, "force", ("M", "V", "R", "theta"), sign="anticlockwise")
    del expected["M_B"], expected["theta_A"]
    book = book_of(handcalc.solve(spec, method, sign="anticlockwise"))
    assert not misses(Reworking(book, {"theta_B": 0.02}), expected, 1e-8)
    assert Reworking(book, {"K_1_1": 1e12}).value("theta_B") == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("method", ["stiffness", "reduced-stiffness"])
def test_other_fixed_end_moments_give_the_results_of_another_load(method):
    heat = {"member": "AB", "temperature": {"top": 60, "bottom": -60}, "alpha": 1e-4, "depth": 0.5}
    letters = ("FEM", "M", "V", "N", "R", "H", "u", "v", "theta")
    spec = KNEE | {"loads": [*KNEE["loads"], {"member": "AB", "point": 5, "at": 2, "direction": "right"}]}
    heated = spec | {"loads": [*spec["loads"], heat]}
    expected = values_of(heated, "reduced-stiffness", letters, sign="clockwise", shortcuts="none")
    book = book_of(handcalc.solve(spec, method, sign="clockwise"))
    expected = {name: size for name, size in expected.items() if name in book.rules}
    assert misses(Reworking(book), expected, 1e-6)
    assert not misses(
        Reworking(book, {name: expected[name] for name in ("FEM_AB", "FEM_BA")}), expected, 1e-8
    )


@pytest.mark.parametrize("way", WAYS)
def test_a_deflection_follows_a_reaction(way):
    """One more unit of R_A adds x to the moment, and (x³ − L²x)/6EI to the deflection."""
    right, theirs = spoiled(SPAN, "statics", "R_A", 1, deflection=["3"], by=way, sign="anticlockwise")
    assert theirs.value("v_C") - right.value("v_C") == pytest.approx((3**3 - 64 * 3) / 6 / EI)
    assert theirs.value("theta_C") - right.value("theta_C") == pytest.approx((3 * 3**2 - 64) / 6 / EI)


def test_a_stepped_beam_follows_a_reaction():
    members = {"AB": "EI", "BC": "2EI"}
    spec = SPAN | {"spans": [7, 3], "members": members, "supports": {"A": "pin", "C": "roller"}}
    right, theirs = spoiled(spec, "statics", "R_A", 1, deflection=["B"], by="macaulay")
    beyond = 0.7 * (5 * (10**2 - 7**2) - (10**3 - 7**3) / 3) / 2
    assert theirs.value("v_B") - right.value("v_B") == pytest.approx(-(0.3 * 7**3 / 3 + beyond) / EI)


@pytest.mark.parametrize(
    ("way", "name", "change"),
    [("macaulay", "C_1", 3 / EI), ("conjugate-beam", "Vc_A", 3), ("moment-area", "A_1_C", 1)],
)
def test_a_deflection_follows_a_constant_or_an_area(way, name, change):
    right, theirs = spoiled(SPAN, "statics", name, 1, deflection=["3"], by=way)
    assert theirs.value("v_C") - right.value("v_C") == pytest.approx(change)


@pytest.mark.parametrize(("method", "name"), [("portal", "Q_1"), ("cantilever", "I_c")])
def test_an_estimate_follows_its_first_values(method, name):
    spec = {
        "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
        "members": ["AB", "BC", "CD"],
        "supports": {"A": "fixed", "D": "fixed"},
        "loads": [{"joint": "B", "point": 12, "direction": "right"}],
    }
    book = book_of(handcalc.solve(spec, method))
    theirs = Reworking(book, {name: 2 * Reworking(book).value(name)})
    assert abs(theirs.value("M_A")) == pytest.approx(24 if method == "portal" else 6)
