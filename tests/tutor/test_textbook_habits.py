"""Working as several books teach it. ✗ is wrong, → follows through, ? is not marked."""

import pytest

import handcalc

OVERHANG = {
    "spans": [6, 2],
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"member": "AB", "udl": 10}, {"joint": "C", "point": 20}],
}
FRAME = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4]},
    "members": ["AB", "BC"],
    "supports": {"A": "pin", "C": "roller"},
    "loads": [{"member": "BC", "udl": 12}, {"joint": "B", "point": 10, "direction": "right"}],
}
TRUSS = {
    "kind": "truss",
    "joints": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [4, 3]},
    "members": ["AB", "BC", "AD", "CD", "BD"],
    "supports": {"A": "pin", "C": "roller"},
    "loads": [{"joint": "B", "point": 30}, {"joint": "D", "point": 12, "direction": "right"}],
}
ARCH = {
    "joints": {"A": [0, 0], "B": [20, 0]},
    "members": {"AB": {"EI": "EI", "rise": 4, "hinge": "crown"}},
    "supports": {"A": "pin", "B": "pin"},
    "loads": [{"member": "AB", "point": 100, "at": 5}],
    "ask": {"at": "AB@5"},
}
SECTION = {
    "spans": [8],
    "supports": "simply supported",
    "loads": [{"udl": 5}, {"member": "AB", "point": 24, "at": 2}],
    "ask": {"at": "AB@5"},
}
TWO_SPANS = {
    "spans": [4, 6],
    "supports": ["fixed", "roller", "roller"],
    "method": "stiffness",
    "loads": [{"member": "AB", "udl": 15}, {"member": "BC", "point": 40, "at": 3}],
}
PROPPED = {"spans": [6], "supports": "propped cantilever", "loads": [{"udl": 10}]}
EQUAL_SPANS = {
    "spans": [6, 6],
    "supports": ["pin", "roller", "roller"],
    "loads": [{"member": "AB", "udl": 10}],
}
TWICE = {"spans": [6, 6], "supports": ["fixed", "roller", "roller"], "loads": [{"udl": 10}]}
VERDICTS = {"✗": "wrong", "→": "follow-through", "?": "not-marked"}

SCRIPTS = {
    "small subscripts": (OVERHANG, """Vb x 6 = 10 x 6 x 3 + 20 x 8
        Va = 80 - 56.67 = 23.33 kN
        B.M. at B = -20 x 2 = -40 kNm"""),
    "a factor or a tag": (OVERHANG, """RB = 28.33 (2)
        RA = 23.33 (3)"""),
    "a thrust as a size": (FRAME, """RA,H = 10 kN
        RC,V × 6 − 10 × 4 − 12 × 6 × 3 = 0
        RC,V = 42.7 kN"""),
    "struts drawn pushing": (TRUSS, """Ay = 10.5 kN
        Ax = 12 kN
        ΣFy = 0; 10.5 - (3/5)FAD = 0
        FAD = 17.5 kN (C)
        ΣFx = 0; FAB - 17.5(4/5) - 12 = 0
        FAB = 26 kN (T)"""),
    "angles": (TRUSS, """FAD sin 37 = 10.5
        FAD = 17.5 kN (Comp.)
        ✗ FAB = 12 + 17.5 sin(36.87°) = 22.5 kN (Tensile)"""),
    "an arch's thrust": (ARCH, """VA = 75 kN
        ✗ ΣMC = 0: 75*10 - 4H = 0
        → H = 187.5 kN
        → M = 75*5 - 187.5*3 = -187.5 kNm"""),
    "a section": (SECTION, """RA = 38 kN
        38 - 24 - 5(5) - V = 0
        V = -11 kN
        ✗ M + 25(2.5) + 24(2) - 38(5) = 0
        → M = 79.5 kNm
        ? V = 0 at x = 14/5 = 2.8
        Mmax = 67.6 kNm"""),
    "a section after a wrong reaction": (SECTION, """✗ RA = 20 + 24*2/8 = 26 kN
        → RB = 64 - 26 = 38 kN
        → SF = 26 - 24 - 25 = -23 kN
        → BM = 26*5 - 24*3 - 25*2.5 = -4.5 kNm"""),
    "a gap named by its joint": (PROPPED, """? Redundant: By
        ΔB = 10(6)^4/(8EI) = 1620/EI ↓
        fBB = 6^3/(3EI) = 72/EI
        ? ΔB = By*6^3/(3EI)
        By = 22.5 kN"""),
    "compatibility in letters": (PROPPED, """X1 = RB
        Δ10 = -1620/EI
        ✗ δ11 = 6^3/(2EI) = 108/EI
        → Δ10 + δ11X1 = 0
        → X1 = -Δ10/δ11 = 15 kN ↑"""),
    "a moment released": (PROPPED, """θA = 90/EI
        αAA = 2/EI
        0 = θA + MA αAA
        MA = -45 kNm"""),
    "undeclared, with a slip": (PROPPED, """Δ10 = 90/EI
        ✗ δ11 = 3/EI
        → X1 = -30"""),
    "either end released": (EQUAL_SPANS, """Δ10 = 540/EI
        δ11 = 144/EI
        ✗ X1 = -7.35"""),
    "the other end released": (EQUAL_SPANS, """Δ10 = -3780/EI
        δ11 = 144/EI
        ✗ X1 = 62.25"""),
    "two joints": (TWICE, """✗ ΔBO = -9810/EI
        ΔCO = -25920/EI
        fBB = 72/EI
        fBC = fCB = 180/EI
        fCC = 576/EI
        → ΔBO + fBB By + fBC Cy = 0
        ΔCO + fCB By + fCC Cy = 0"""),
    "a release that cannot be told": (TWICE, """? Δ10 = -25920/EI
        ? Δ20 = -9180/EI
        ? f11 = 576/EI
        RB = 68.57"""),
    "a unit load's bar force": (TRUSS | {"ask": {"deflection": "B"}}, """NAB = 26
        ? nAB = 0.667"""),
    "the primary structure's forces": (PROPPED, """? Primary structure:
        ? Ay = 60 kN
        Δ10 = -1620/EI
        ? Unit load: MA = 6
        δ11 = 72/EI
        Ay = 60 - 22.5 = 37.5 kN"""),
    "the same with no heading": (PROPPED, """? Ay = 60 kN
        ? MA = -180
        Δ10 = -1620/EI
        δ11 = 72/EI
        Ay = 60 - 22.5 = 37.5 kN"""),
    "shears at joints": (OVERHANG, """RB = 56.67 kN
        ? VB = 23.33 - 60 = -36.67 kN
        ? VC = 20"""),
    "a moment elsewhere": (SECTION, """RA = 38
        ? At x = 2 m, M = 66 kNm"""),
    "y downward": (SECTION | {"ask": {"deflection": "AB@4"}}, "EIyC = 442.7"),
    "over AE": (TRUSS | {"ask": {"deflection": "C"}}, "uC = 208/AE"),
}  # fmt: skip


def check(tmp_path, problem, text):
    path = tmp_path / "working.txt"
    path.write_text(text, encoding="utf-8")
    return handcalc.check(handcalc.load(problem), path)


@pytest.mark.parametrize("name", SCRIPTS)
def test_each_line_has_its_verdict(tmp_path, name):
    problem, script = SCRIPTS[name]
    lines = [line.strip() for line in script.splitlines()]
    report = check(tmp_path, problem, "\n".join(line.lstrip("✗→? ") for line in lines))
    assert [each["verdict"] for each in report.lines] == [VERDICTS.get(line[0], "correct") for line in lines]


def test_a_constant_over_the_rigidity_is_given_as_typed(tmp_path):
    message = check(tmp_path, PROPPED, "0 = -1260/EI + 72By/EI").first_wrong["message"]
    assert "−1620, not −1260" in message


def test_a_joints_equation_is_placed_at_that_joint(tmp_path):
    message = check(tmp_path, TRUSS, "Cy = 19.5\nAy = 10.5\n19.5 + 0.8 FCD = 0").first_wrong["message"]
    assert "vertical forces on joint C" in message and "should be 0.6" in message


@pytest.mark.parametrize(
    ("problem", "method"),
    [(TRUSS, "statics"), (SECTION, "statics"), (TWO_SPANS, "stiffness"), (TWO_SPANS, "reduced-stiffness")],
)
def test_our_own_page_has_no_wrong_line(tmp_path, problem, method):
    page = handcalc.solve(handcalc.load(problem), method=method).to_text()
    assert check(tmp_path, problem, page).first_wrong is None
