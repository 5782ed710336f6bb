"""Working done by hand. A line that starts with ✗ is wrong, → follows through, and ? cannot be marked."""

import re

import pytest

import handcalc

LOADS = [{"member": "AB", "udl": 20}, {"member": "BC", "point": 60, "at": 2}]
PROPPED = {"spans": [6, 4], "supports": ["fixed", "roller", "roller"], "loads": LOADS}
NUMERIC = PROPPED | {"given": {"EI": 12000}}
PINNED = PROPPED | {"supports": ["pin", "roller", "roller"]}
OVERHANG = {
    "spans": [6, 4, 2],
    "supports": ["fixed", "roller", "roller", "free"],
    "loads": [*LOADS, {"joint": "D", "point": 10}],
}
SETTLED = {
    "spans": [6, 4],
    "supports": ["fixed", "roller", "fixed"],
    "given": {"EI": 12000},
    "loads": [{"joint": "B", "settlement": "12 mm"}],
}
SIMPLE = {"spans": [4, 2], "supports": {"A": "pin", "C": "roller"}, "loads": [{"joint": "B", "point": 90}]}
CANTILEVER = {"spans": [6], "supports": ["fixed", "roller"], "loads": LOADS[:1]}
LETTERS = {
    "symbols": ["w", "L"],
    "spans": ["L", "L"],
    "supports": ["fixed", "roller", "fixed"],
    "loads": [{"member": "AB", "udl": "w"}],
}
SYMMETRIC = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [4, 4], "D": [4, 0]},
    "members": ["AB", "BC", "CD"],
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"member": "BC", "udl": 45}],
}
PORTAL = SYMMETRIC | {"loads": [*SYMMETRIC["loads"], {"joint": "B", "point": 28, "direction": "right"}]}
NUDGED = SYMMETRIC | {"loads": [*SYMMETRIC["loads"], {"joint": "B", "point": 0.1, "direction": "right"}]}
STOREYS = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [0, 8], "D": [4, 8], "E": [4, 4], "F": [4, 0]},
    "members": ["AB", "BC", "CD", "DE", "EF", "BE"],
    "supports": {"A": "fixed", "F": "fixed"},
    "loads": [{"joint": joint, "point": 20, "direction": "right"} for joint in "BC"],
}
TRUSS = {
    "kind": "truss",
    "joints": {"A": [0, 0], "B": [4, 3], "C": [8, 0]},
    "members": ["AB", "BC", "AC"],
    "supports": {"A": "pin", "C": "roller"},
    "loads": [{"joint": "B", "point": 60}],
}
VERDICTS = {"✗": "wrong", "→": "follow-through", "?": "not-marked"}

RIGHT = {
    "simple end": (PROPPED, """MBA = 0.667EIθB + 60; MBC = 0.75EIθB - 45
        MBA + MBC = 0
        1.417EIθB + 15 = 0
        θB = -10.59/EI
        MAB = 0.333(-10.59) - 60 = -63.53
        EIθC = -24.7"""),
    "elimination": (PROPPED, """5EIθB + 1.5EIθC = -90
        EIθB + 2EIθC + 60 = 0
        EIθC = -30 - 0.5EIθB
        4.25EIθB = -45
        6EIθB + 3.5EIθC = -150
        EIθB = -10.6
        EIθC = -30 + 5.3 = -24.7"""),
    "two figures": (PROPPED, """MAB = 0.33EIθB - 60
        MBA = 0.66EIθB + 60
        1.66EIθB + 0.5EIθC = -30
        0.5EIθB + EIθC = -30
        EIθB = -10.6; EIθC = -24.7
        MBA = 0.66*(-10.6) + 60 = 53"""),
    "anticlockwise": (PROPPED, """M_AB = 60 + (2EI/6)(2θ_A + θ_B) = 60 + EIθ_B/3
        M_BA = FEM_BA + 4EI/6 θ_B
        M_CB = -30 + 0.5EIθ_B + EIθ_C = 0
        M_BA + M_BC = 1.667EIθ_B + 0.5EIθ_C - 30 = 0
        θ_A = 0
        EIθ_B = 10.59"""),
    "EI understood": (NUMERIC, """MBA = 0.667θB + 60
        MBC = 0.75θB - 45
        1.417θB = -15
        θB = -10.59
        MBA = 52.94"""),
    "EI inside": (NUMERIC, """MBA = 8000θB + 60
        MBC = 9000θB - 45
        17000θB = -15
        θB = -0.000882
        MBA = 52.94"""),
    "relative stiffness": (PROPPED, """MAB = 2θB - 60
        MBA = 4θB + 60
        MBC = 6θB + 3θC - 30
        10θB + 3θC = -30
        3θB + 6θC = -30
        θB = -1.765; θC = -4.118
        MAB = -63.53"""),
    "EK": (SYMMETRIC, """MAB = 2EK(θB)
        MBC = 2EK(2θB + θC) - 60
        EKθB = 10
        MAB = 20"""),
    "one simple end of two": (PINNED, """MBA = 0.5EIθB + 90
        MBC = EIθB + 0.5EIθC - 30
        1.5EIθB + 0.5EIθC = -60
        0.5EIθB + EIθC = -30
        EIθB = -36; EIθC = -12; EIθA = 108"""),
    "overhang": (OVERHANG, """MCD = -10*2 = -20
        MBC = 0.75EIθB - 35
        MCB + MCD = 0
        1.417EIθB = -25
        EIθB = -17.65"""),
    "settlement": (SETTLED, """ψAB = 0.012/6 = 0.002
        ψBC = -0.003
        MBA = 2EI/6(2θB - 3ψAB) = 8000θB - 24
        MBC = EIθB + 54
        20000θB + 30 = 0
        θB = -0.0015"""),
    "symmetry": (SYMMETRIC, """θC = -θB
        MBA = EIθB - 0.375EIΔ
        MAB = 0.5EIθB
        MBC = 0.5EIθB - 60
        1.5EIθB = 60
        EIθB = 40"""),
    "chords": (PORTAL, """ψAB = Δ/4
        ψCD = ψAB
        MAB = 0.5EI(θB - 3ψ)
        MCD = EIθC - 1.5EIψCD
        2EIθB + 0.5EIθC - 1.5EIψAB = 60
        MAB + MBA + MCD + MDC + 112 = 0
        1.5EIθB + 1.5EIθC - 6EIψAB = -112
        EIψAB = 26.67
        EIθB = 56
        HA + HD + 28 = 0"""),
    "sway to the left": (PORTAL, """MAB = 0.5EIθB + 0.375EIΔ
        MDC = 0.5EIθC + 0.375EIΔ
        EIθB + EIθC + EIΔ = -74.67
        EIΔ = -106.7
        HA + HD = 28"""),
    "drifts": (STOREYS, """MAB = 0.5EIθB - 0.375EIΔ1
        MBC = EIθB + 0.5EIθC - 0.375EIΔ2
        (MBC + MCB)/4 + (MDE + MED)/4 + 20 = 0
        1.5EIθB + 1.5EIθC - 0.75EIΔ2 = -40"""),
    "whole sways": (STOREYS, """MAB = 0.5EIθB - 0.375EIΔ1
        MBC = EIθB + 0.5EIθC - 0.375EI(Δ2 - Δ1)
        MCB = 0.5EIθB + EIθC - 0.375EIΔ2 + 0.375EIΔ1"""),
    "letters": (LETTERS, """MAB = 2EIθB/L - wL^2/12
        8EIθB/L + wL^2/12 = 0
        θB = -wL^3/(96EI)
        MAB = -5wL^2/48"""),
    "three moments": (PROPPED, """12MA + 6MB = -1080
        6MA + 20MB = -1440
        MA = -63.53; MB = -52.94"""),
    "statics": (SIMPLE, """RA + RC = 90
        4RA - 2RC = 0
        RA*7 + RC*1 = 270
        6RC = 90*4
        RC = 60
        RA = 90 - RC = 30
        MB = 4RA = 120"""),
    "truss": (TRUSS, """RA = RC = 30
        0.6FAB + RA = 0
        FAB = -50
        0.8FAB + FAC = 0
        FAC = 0.8*50 = 40"""),
    "compatibility": (CANTILEVER, """72RB/EI - 3240/EI = 0
        RB = 3240/72 = 45
        RA + RB = 120
        MA + 6RB = 360
        RA = 75"""),
    "gap measured downward": (CANTILEVER, """redundants: R_B
        D_1L = 20*6^4/(8EI) = 3240/EI
        f_11 = 6^3/(3EI) = 72/EI
        X_1 = 3240/72 = 45"""),
    "one decimal": (PROPPED, """MAB = 0.3EIθB - 60
        MBA = 0.7EIθB + 60
        1.7EIθB + 0.5EIθC = -30
        0.5EIθB + EIθC = -30
        EIθB = -10.3"""),
    "several lines": (PROPPED, """FEM_AB = -wL^2/12
            = -20*6^2/12
            = -60 kNm
        FEM_BA = -FEM_AB
        FEM_BC = 60*4/8 = -30"""),
}  # fmt: skip

SLIPPED = {
    "set-up": (PROPPED, """✗ FEM_BA = 20*6^2/8 = 90
        → MBA = 0.667EIθB + 90
        MBC = 0.75EIθB - 45
        → 1.417EIθB = -45
        → EIθB = -31.76""", "The arithmetic is right, but the set-up is wrong. FEM_BA should be 60."),
    "arithmetic": (PROPPED, """FEM_AB = -60
        ✗ FEM_BA = 20*6^2/12 = 30
        → 1.667EIθB + 0.5EIθC = 0""",
        "The set-up is right, but the arithmetic is wrong: 20*6^2/12 comes to 60, not 30. It is half"),
    "coefficient": (PROPPED, """MBA = 0.667EIθB + 60
        ✗ MBC = EIθB + EIθC - 30
        → EIθB = 0; EIθC = -30""",
        "The coefficient of EIθ_C should be 0.5, not 1. It is twice"),
    "constant": (PROPPED, """MBA = 0.667EIθB + 60
        ✗ 1.667EIθB + 0.5EIθC = 30
        0.5EIθB + EIθC = -30
        → 1.417EIθB = 45
        → EIθB = 31.76
        → MBA = 81.18
        → RA = 54.7""", "the balance of joint B. The constant term should be −30, not 30. The sign"),
    "elimination": (PROPPED, """5EIθB + 1.5EIθC = -90
        EIθB + 2EIθC = -60
        ✗ EIθC = -30 - 0.05EIθB
        → 4.925EIθB = -45
        → EIθB = -9.137
        → EIθC = -29.54""", "should be −0.5, not −0.05. The decimal point"),
    "solving": (PROPPED, """1.667EIθB + 0.5EIθC = -30
        0.5EIθB + EIθC = -30
        ✗ EIθB = -15.09
        → EIθC = -22.46
        → MAB = -65.03""", "From your equations, EIθB should be −10.59. Two digits"),
    "term left out": (PORTAL, """MAB = 0.5EIθB - 0.375EIΔ
        ✗ 2EIθB + 0.5EIθC = 60""", "The term in EIΔ has been left out. Its coefficient should be −0.375."),
    "chord": (PORTAL, """ψAB = Δ/4
        ✗ ψCD = Δ/5
        → MCD = EIθC - 0.3EIΔ
        → 0.5EIθB + 2EIθC - 0.3EIΔ = -60""", "The coefficient of Δ should be 0.25, not 0.2."),
    "storey": (PORTAL, """MAB = 0.5EIθB - 0.375EIΔ
        ✗ MAB + MBA + MCD + MDC + 28 = 0
        → 1.5EIθB + 1.5EIθC - 1.5EIΔ = -28
        → EIΔ = 26.67""", "The constant term should be 112, not 28."),
    "overhang": (OVERHANG, """FEM_BA = 60
        ✗ MCD = -10*3 = -30
        → MBC = 0.75EIθB - 30
        → 1.417EIθB = -30""", "MCD should be −20"),
    "settlement": (SETTLED, """ψAB = 0.002
        ✗ ψBC = 0.003
        MBA = 8000θB - 24
        → MBC = 12000θB - 54
        → θB = 0.0039""", "The sign is reversed"),
    "lever arm": (SIMPLE, """✗ 6RC - 90*2 = 0
        → RC = 30
        RA + RC = 90
        → RA = 60
        → MB = 240""", "moments about A for the whole structure. The constant term should be −360"),
    "truss": (TRUSS, """RA = 30
        ✗ 0.8FAB + RA = 0
        → FAB = -37.5
        0.8FAB + FAC = 0
        → FAC = 30""", "the vertical forces on joint A. The coefficient of N_AB should be 0.6, not 0.8."),
    "compatibility": (CANTILEVER, """redundants: R_B
        D_1L = -3240/EI
        ✗ f_11 = 27/EI
        → 27X_1 = 3240
        → X_1 = 120""", "f_11 should be 72/EI. Two digits"),
    "letters": (LETTERS, """MAB = 2EIθB/L - wL^2/12
        ✗ MBA = 2EIθB/L + wL^2/12
        → θB = -wL^3/(72EI)""", "The coefficient of EIθ_B is wrong. It is half"),
    "stiffness": (PROPPED, """✗ k_AB = 4EI/8
        k_BC = 4EI/4
        → MBA = 0.5EIθB + 60
        → 1.5EIθB + 0.5EIθC = -30""", "k_AB should be 0.6667EI"),
    "matrix": (PROPPED, """K_11 = 1.667EI
        ✗ K_12 = 0.25EI
        K_22 = EI
        → 1.667EIθB + 0.25EIθC = -30
        → 0.25EIθB + EIθC = -30""", "K_12 should be 0.5EI. It is half"),
    "small term": (NUDGED, """MAB = 0.5EIθB - 0.375EIΔ
        ✗ 2EIθB + 0.5EIθC - 0.357EIΔ = 60""", "should be −0.375, not −0.357. Two digits"),
    "three moments": (PROPPED, """12MA + 6MB = -1080
        ✗ 6MA + 20MB = -1400
        → MA = -64.71; MB = -50.59""", "the three-moment equation at B. The constant term should be −1440"),
    "small share of a set-up": (PROPPED, """MAB = -63.53; MBA = 52.94
        ✗ RA = 20*6/2 + (63.53 - 52.94)/8 = 61.32""", "RA should be 61.7"),
}  # fmt: skip


def check(tmp_path, problem, script, **options):
    """The report, and the verdicts that it should have."""
    lines = [line.strip() for line in script.splitlines()]
    path = tmp_path / "working.txt"
    path.write_text("\n".join(line.lstrip("✗→? ") for line in lines), encoding="utf-8")
    due = [
        {"line": number, "verdict": VERDICTS.get(line[0], "correct")}
        for number, line in enumerate(lines, 1)
        if not line.startswith("redundants")
    ]
    return handcalc.check(handcalc.load(problem), path, **options), due


@pytest.mark.parametrize("name", RIGHT)
def test_right_working_is_correct_in_any_habit(tmp_path, name):
    report, due = check(tmp_path, *RIGHT[name])
    assert (report.first_wrong, report.lines) == (None, due)


@pytest.mark.parametrize("name", SLIPPED)
def test_one_slip_gives_one_wrong_line_and_says_what_is_wrong(tmp_path, name):
    problem, script, words = SLIPPED[name]
    report, due = check(tmp_path, problem, script)
    assert report.lines == due
    assert words in report.first_wrong["message"]


@pytest.mark.parametrize("name", ["set-up", "arithmetic", "constant", "solving", "lever arm"])
def test_a_hint_has_no_number(tmp_path, name):
    report, _ = check(tmp_path, *SLIPPED[name][:2], hint=True)
    assert not re.search(r"\d", report.first_wrong["message"])
