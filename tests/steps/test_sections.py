"""Places, and the forces and movements at them."""

import random

import pytest
import sympy
from sympy import Rational, sqrt

import handcalc
from handcalc.algebra import symbol
from tests.support import generated
from tests.support.curved_and_crossed import grid
from tests.support.lines import false_lines

L, P, w, EI = map(symbol, ("L", "P", "w", "EI"))
x = sympy.Symbol("x")
SIMPLE = {"supports": {"A": "pin", "B": "roller"}}
BEAM = SIMPLE | {"spans": [8], "given": {"EI": 58800}, "loads": [{"member": "AB", "point": 70, "at": 3}]}
IN_SYMBOLS = SIMPLE | {"symbols": ["L", "w"], "spans": ["L"]}
UNIFORM = IN_SYMBOLS | {"loads": [{"member": "AB", "udl": "w"}]}
TRIANGLE = IN_SYMBOLS | {"loads": [{"member": "AB", "linear": [0, "w"]}]}
ANYWHERE = SIMPLE | {
    "symbols": ["L", "P", "a"],
    "spans": ["L"],
    "loads": [{"member": "AB", "point": "P", "at": "a"}],
}
HINGED = {
    "spans": [4, 2, 6],
    "given": {"EI": 10000},
    "supports": {"A": "fixed", "C": "roller", "D": "roller"},
    "hinges": ["B"],
    "loads": [{"member": "AB", "udl": 12}, {"member": "BC", "point": 20, "at": 0}],
}
PORTAL = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
    "members": {"AB": 1000, "BC": 1000, "CD": 1000},
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"joint": "B", "point": 12, "direction": "right"}],
}
ARCH = {
    "joints": {"A": [0, 0], "B": [15, 0]},
    "members": {"AB": {"EI": "EI", "rise": 3, "hinge": "crown"}},
    "supports": {"A": "pin", "B": "pin"},
    "loads": [{"member": "AB", "linear": [0, 32], "to": 7.5, "per": "projection"}],
}


def section(spec, place, method=None, **options):
    return handcalc.solve(spec, method, at=place, **options).sections[str(place)]


def words(solution):
    return " ".join(solution.to_text().split())


@pytest.mark.parametrize(
    "place", [2, 2.0, "AB@2", "A-B@2", "BA@6", "AB@0.25L", "AB @ 2000mm", "200 cm", "L/4"]
)
def test_a_place_has_many_spellings(place):
    found = section(BEAM, place)
    assert (found["member"], found["at"], found["moment"]) == ("A-B", 2, Rational(175, 2))


def test_a_joints_name_wins_over_a_distance():
    spec = {"joints": {"1": 0, "2": 5}, "supports": {"1": "fixed"}, "loads": [{"joint": "2", "point": 3}]}
    found = handcalc.solve(spec, at="2,2.0,1-2@3").sections
    assert [each["at"] for each in found.values()] == [5, 2, 3]


def test_the_problems_own_l_is_not_the_members_length():
    spec = UNIFORM | {"spans": ["2L"]}
    assert (section(spec, "AB@0.5L")["at"], section(spec, "AB@mid")["at"]) == (L / 2, L)


def test_a_distance_runs_on_past_joints():
    found = handcalc.solve(HINGED, at=["AD@5", "DA@7", 5]).sections
    assert [(each["member"], each["at"]) for each in found.values()] == [("B-C", 1)] * 3


@pytest.mark.parametrize(
    ("spec", "options", "message"),
    [
        (BEAM, {"at": 9}, "not on the beam, which runs from 0 to 8 m"),
        (BEAM, {"at": "BA@-1"}, "from 0 to 8 m, measured from B"),
        (BEAM, {"at": "Z"}, "no joint called 'Z'"),
        (BEAM, {"at": "AB"}, "AB@mid"),
        (BEAM, {"at": "AC@1"}, "no member called 'AC'"),
        (BEAM, {"at": "AB@3 kN"}, "a length"),
        (BEAM, {"at": "AB@2,5"}, "could be part of a number"),
        (BEAM, {"at": "AB@"}, "Cannot read the place"),
        (BEAM, {"by": "macaulay"}, "none is asked for"),
        (BEAM, {"deflection": "A", "by": "guessing"}, "conjugate-beam"),
        (UNIFORM, {"at": 2}, "depends on the symbols"),
        (UNIFORM, {"at": "AB@w"}, "not one of the problem's lengths"),
        (
            ANYWHERE | {"loads": [{"member": "AB", "udl": "P/L", "to": "a"}, {"member": "AB", "udl": "P/L"}]},
            {"deflection": "max-deflection"},
            "depends on the values of the symbols L, a",
        ),
        (PORTAL, {"at": 2}, "only on a beam or a single arch"),
        (PORTAL, {"deflection": "B", "by": "double-integration"}, "is for beams"),
        (PORTAL, {"deflection": "B", "method": "portal"}, "exact method"),
    ],
)
def test_refusals(spec, options, message):
    with pytest.raises(handcalc.HandcalcError) as refusal:
        handcalc.solve(spec, **options)
    assert message in f"{refusal.value.cause} {refusal.value.mend}"


def test_a_jump_has_both_sides():
    assert section(BEAM, 3)["before"] == {"shear": Rational(175, 4)}
    assert "before" not in section(BEAM, "B")
    hinge = section(HINGED, "B", sign="clockwise")
    assert (hinge["before"]["rotation"], hinge["rotation"]) == (Rational(16, 1875), Rational(-19, 1250))


def test_beyond_is_to_the_right_on_a_beam_and_onward_in_a_frame():
    assert section(BEAM, "BA@5") == section(BEAM, 3)
    loaded = PORTAL | {"loads": [{"member": "BC", "point": 10, "at": 3}]}
    assert [section(loaded, place)["shear"] for place in ("BC@3", "CB@3")] == [-5, 5]


def test_each_end_at_a_hinge_in_a_frame_has_its_own_forces_and_rotation():
    solution = handcalc.solve(PORTAL | {"hinges": ["B"]}, at="BA@0,BC@0", deflection="B,BA@0,BC@0")
    joint, column, beam = (solution.sections[place] for place in ("B", "BA@0", "BC@0"))
    assert (joint["before"]["rotation"], joint["rotation"]) == (column["rotation"], beam["rotation"])
    assert (solution.quantities["V_B_BA"], solution.quantities["V_B_BC"]) == (column["shear"], beam["shear"])


def test_a_beam_that_macaulay_cannot_take_gets_a_unit_load():
    deep = BEAM | {"members": {"AB": {"EI": "EI", "GA": 9000}}}
    assert "unit load" in words(handcalc.solve(deep, deflection="max-deflection"))


def test_a_frames_joint_has_only_movements_and_a_members_end_has_forces():
    solution = handcalc.solve(PORTAL, at=["B", "BC@0"])
    assert solution.sections["B"] == solution.displacements["B"]
    assert solution.sections["BC@0"]["moment"] == solution.end_moments["BC"]


def test_an_estimate_has_forces_and_no_movements():
    found = section(PORTAL, "AB@mid", "portal")
    assert found.pop("member") == "A-B"
    assert {part: float(size) for part, size in found.items()} == {
        "at": 2,
        "moment": 0,
        "shear": 6,
        "axial": 4,
    }


def test_a_tidy_root_is_exact_and_another_is_a_decimal():
    found = handcalc.solve(TRIANGLE, at="max-moment,max-deflection").sections
    assert (found["max-moment"]["at"], found["max-moment"]["moment"]) == (
        L / sqrt(3),
        w * L**2 / (9 * sqrt(3)),
    )
    deepest = found["max-deflection"]
    assert float(deepest["at"] / L) == pytest.approx((1 - (8 / 15) ** 0.5) ** 0.5)
    assert float(deepest["y"] * EI / (w * L**4)) == pytest.approx(-0.006522, rel=1e-4)
    assert deepest["at"].has(sympy.Float)


def test_the_page_says_when_the_symbols_decide():
    assert "other values may put it elsewhere" not in words(handcalc.solve(ANYWHERE, at="max-moment"))
    assert "taking" in words(handcalc.solve(ANYWHERE, at="AB@0.9L"))
    both = UNIFORM | {"symbols": ["L", "w", "P"], "spans": ["L", "L"]}
    both["loads"] = [*both["loads"], {"joint": "C", "point": "P"}]
    assert "other values may put it elsewhere" in words(handcalc.solve(both, at="max-moment"))


def test_a_peak_that_every_load_shares_needs_no_caveat():
    spec = UNIFORM | {"symbols": ["L", "w", "P"]}
    spec["loads"] = [*spec["loads"], *({"member": "AB", "point": "P", "at": at} for at in ("L/3", "2L/3"))]
    solution = handcalc.solve(spec, at="max-moment,max-deflection")
    assert [each["at"] for each in solution.sections.values()] == [L / 2, L / 2]
    assert "elsewhere" not in words(solution)


def test_the_textbooks_root_for_a_load_anywhere():
    at = section(ANYWHERE, "max-deflection")["at"]
    assert at.subs({L: 8, symbol("a"): 3}) == section(BEAM, "max-deflection")["at"]


def test_an_arch_is_measured_as_it_was_written():
    solution = handcalc.solve(ARCH, at=[5, "AB@5", 11])
    found = solution.sections["5"]
    assert found == solution.sections["AB@5"]
    assert (found["member"], found["at"], found["moment"], found["shear"]) == ("A-B", 5, Rational(400, 9), 0)
    assert float(found["axial"]) == pytest.approx(-103.494, rel=1e-5)
    for part in ("moment", "shear", "axial"):
        assert float(solution.curve(part, "AB").subs(x, 11)) == pytest.approx(
            float(solution.sections["11"][part])
        )
    assert not false_lines(solution.to_dict(), {EI: 1})


def test_a_grids_member_is_cut_in_its_own_elevation():
    spec = grid(1)
    member = "".join(handcalc.load(spec).members[0].key)
    solution = handcalc.solve(spec, at=[f"{member}@L", f"{member}@0.3L"], sign="clockwise")
    end = solution.sections[f"{member}@L"]
    assert (end["moment"], end["y"]) == (
        -solution.end_moments[member[::-1]],
        solution.displacements[member[1]]["y"],
    )


def test_a_rounded_table_gives_way_to_its_limit():
    spec = PORTAL | {"loads": [{"member": "BC", "point": 10, "at": 1}]}
    exact = handcalc.solve(spec, "slope-deflection", deflection="BC@2").sections["BC@2"]
    stopped = handcalc.solve(spec, "moment-distribution", cycles=1, deflection="BC@2")
    assert float(stopped.sections["BC@2"]["y"]) == pytest.approx(float(exact["y"]))
    assert "closes on" in words(stopped)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("make", [generated.beam, generated.frame])
def test_each_cut_is_true_and_finds_what_the_diagram_has(make, seed):
    spec, rng = make(seed, exotic=True), random.Random(seed)
    members = rng.choices(list(spec["members"]), k=2)
    places = [f"{member}@{rng.choice(['0.25L', 'mid'])}" for member in members]
    solution = handcalc.solve(spec, "auto", at=places, sign=rng.choice(["clockwise", "anticlockwise"]))
    for found in solution.sections.values():
        member = found["member"]
        for part in ("moment", "shear", "axial"):
            sides = [float(each[part]) for each in (found, found | found.get("before", {}))]
            nearby = (
                solution.curve(part, member).subs(x, float(found["at"]) + step) for step in (-1e-9, 1e-9)
            )
            assert sorted(sides) == pytest.approx(sorted(map(float, nearby)), abs=1e-5)
    data = solution.to_dict()
    assert not false_lines(data | {"steps": [s for s in data["steps"] if s["kind"] == "section"]}, {})


def test_what_was_asked_opens_the_answer():
    answer = handcalc.solve(BEAM, at=2, deflection=3).to_dict()["steps"][1]["blocks"][0]
    cells = " ".join(cell for row in answer["rows"] for cell in row).replace("\u00a0", " ")
    assert "M_C = 87.5 kN·m (sagging)" in cells
    assert "v_D = −0.01116 m (down)" in cells


def test_deflection_alone_still_selects_the_force_method():
    solution = handcalc.solve(HINGED, deflection="B C")
    assert (solution.method, list(solution.sections)) == ("force", ["B", "C"])
    assert handcalc.solve(HINGED, deflection=0).method == "force"


def test_a_beams_deflected_shape_carries_its_largest_value():
    assert "largest" in handcalc.solve(UNIFORM, detail="full").to_html().partition("deflected shape")[2]


def test_curves():
    solution = handcalc.solve(UNIFORM)
    [(moment, _)], [(sag, _)] = (solution.curve(part, "AB").args for part in ("moment", "deflection"))
    assert sympy.expand(moment - w * x * (L - x) / 2) == 0
    assert sympy.expand(sag + w * x * (L**3 - 2 * L * x**2 + x**3) / (24 * EI)) == 0
    assert handcalc.solve(BEAM).curve("moment", "BA").subs(x, 5) == Rational(525, 4)


def test_a_problems_own_x_is_not_the_distance():
    spec = SIMPLE | {"symbols": ["x"], "spans": ["x"], "loads": [{"member": "AB", "udl": 8}]}
    assert handcalc.solve(spec).curve("moment", "AB").subs(symbol("x"), 2).subs(x, 1) == 4


def test_samples_have_both_sides_of_a_jump():
    places, shears = handcalc.solve(BEAM).sample("shear", "AB", 3)
    assert (list(places), list(shears)) == ([0, 3, 3, 4, 8], [43.75, 43.75, -26.25, -26.25, -26.25])
    with pytest.raises(handcalc.HandcalcError, match="in symbols"):
        handcalc.solve(UNIFORM).sample("moment", "AB")


BACKWARDS = {
    "joints": {"A": 0, "B": 4, "C": 6},
    "members": ["BA", "CB"],
    "loads": [
        {"member": "AB", "udl": 7},
        {"member": "AB", "moment": 9, "at": 1, "direction": "cw"},
        {"joint": "C", "point": 10, "direction": [3, -4]},
    ],
} | SIMPLE
LEANING = {
    "joints": {"A": [0, 0], "B": [3, 4], "C": [7, 4]},
    "members": ["AB", "CB"],
    "supports": {"A": "pin", "C": "roller"},
    "loads": [{"member": "AB", "udl": 5}, {"member": "BC", "point": 8, "at": 1, "direction": [3, -4]}],
}
TIED = {
    "joints": {"A": [0, 0], "B": [12, 2]},
    "members": {"BA": {"EI": "EI", "rise": 3, "hinge": "crown"}},
    "supports": {"A": "pin", "B": "pin"},
    "loads": [
        {"member": "AB", "point": 30, "at": "midspan"},
        {"member": "AB", "udl": 4, "per": "projection"},
    ],
}


@pytest.mark.parametrize(
    ("spec", "places"),
    [
        (BACKWARDS, ["A", "1", "2.5", "B", "C", "max-moment"]),
        (LEANING, ["AB@2", "BC@0", "BC@1", "CB@1", "max-moment"]),
        (ARCH, ["A", "3", "C", "11", "B", "max-moment"]),
        (TIED, ["2", "C", "9"]),
        (ANYWHERE, ["AB@a"]),
    ],
)
def test_statics_reads_a_section_from_its_formulas_and_agrees_with_a_cut(spec, places):
    read, cut = (handcalc.solve(spec, method, at=places) for method in ("statics", "force"))
    [step] = (step for step in read.to_dict()["steps"] if step["kind"] == "section")
    assert "figure" not in {block["type"] for block in step["blocks"]}
    assert "in the formulas for" in words(read)
    for place in places:
        ours, theirs = (each.to_dict()["results"]["sections"][place] for each in (read, cut))
        for found, wanted in ((ours, theirs), (ours.get("before", {}), theirs.get("before", {}))):
            for part in {"moment", "shear", "axial"} & (found.keys() | wanted.keys()):
                assert found[part] == wanted[part]
    if "symbols" not in spec:
        assert false_lines(read.to_dict(), {}) == []


def test_the_answer_is_one_table():
    solution = handcalc.solve(HINGED, at="AB@1", deflection="B")
    [[table]] = (step["blocks"] for step in solution.to_dict()["steps"] if step["kind"] == "answer")
    assert all(name in str(table) for name in ("v_B", "M_AB", "M_CD", "R_A", "R_D"))


def test_a_place_leaves_the_quantities_of_a_rounded_table_alone():
    spec = {"spans": [5, 4], "supports": ["fixed", "roller", "roller"], "loads": [{"udl": 17}]}
    plain, asked = (handcalc.solve(spec, "moment-distribution", **more) for more in ({}, {"deflection": "B"}))
    assert "theta_B" in plain.quantities and plain.quantities.items() <= asked.quantities.items()


def test_a_sway_that_is_asked_for_is_worked_once_and_before_its_stiffness():
    solution = handcalc.solve(PORTAL, "force", deflection="B")
    titles = [step["title"] for step in solution.to_dict()["steps"]]
    assert "Sway of B" not in titles and titles[-2:] == ["Movement of B, by a unit load", "Lateral stiffness"]


def test_an_arch_is_integrated_in_plan():
    spec = ARCH | {"loads": [{"joint": "C", "point": 24}]}
    page = words(handcalc.solve(spec, "statics", deflection="C"))
    assert "0 to 7.5" in page and "0 to 8.078" not in page


def test_a_number_of_six_digits_keeps_its_units():
    spec = SIMPLE | {"spans": [3], "loads": [{"member": "AB", "point": 166750, "at": 1}]}
    assert "R_A = 111167" in words(handcalc.solve(spec, "statics"))


@pytest.mark.parametrize("by", ["unit-load", "castigliano"])
def test_what_temperature_does_is_worked_before_its_table(by):
    heat = {"member": "AB", "temperature": {"top": 30, "bottom": 10}, "alpha": 1e-5, "depth": 0.4}
    found = handcalc.solve(
        SIMPLE | {"spans": [4], "loads": [heat]}, "statics", deflection="B", by=by
    ).quantities
    assert (found["e_AB"], found["kappa_AB"]) == (Rational(8, 10**4), Rational(-5, 10**4))


def test_the_tangents_show_a_fixed_end_as_no_pin(monkeypatch):
    from handcalc.steps.deflections import moment_area

    drawn, draw = [], moment_area.draw_tangents
    monkeypatch.setattr(moment_area, "draw_tangents", lambda *given: drawn.append(given[2]) or draw(*given))
    spec = {"spans": [4], "supports": "propped cantilever", "loads": [{"udl": 5}]}
    handcalc.solve(spec, "force", deflection="2", by="moment-area").to_html()
    assert drawn[0][0] is True and not drawn[0].get(4)
