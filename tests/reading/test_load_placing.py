"""Loads as people place and spell them, held against the same loads written plainly."""

import re
from collections import Counter

import pytest

import handcalc
from handcalc.basics.errors import HandcalcError
from handcalc.documents.problems import read_problem_text

BEAM = "spans: [4, 6, 2]\nsupports: {A: pin, B: roller, C: roller}\n"
SHIFTED = "joints: {A: 10, B: 14, C: 20}\nsupports: {A: pin, C: roller}\n"
SYMBOLIC = "symbols: [L, w]\nspans: [L, 2L]\nsupports: {A: pin, B: roller, C: roller}\n"
FRAME = "joints: {A: [0, 0], B: [3, 3], C: [9, 3]}\nmembers: [AB, BC]\nsupports: {A: fixed, C: pin}\n"
RAFTER = "joints: {A: [0, 0], B: [4, 3], C: [12, 9]}\nmembers: [AB, CB]\nsupports: {A: fixed, C: pin}\n"
SPLIT = "joints: {A: [0, 0], B: [4, 3], C: [12, 9]}\nmembers: [AC]\nsupports: {A: pin, B: pin, C: pin}\n"
ARCH = "joints: {A: [0, 0], B: [20, 0]}\nmembers: {AB: {EI: EI, rise: 5}}\nsupports: {A: pin, B: pin}\n"
SLOPING_ARCH = ARCH.replace("[20, 0]", "[20, 10]")
HINGED_ARCH = ARCH.replace("rise: 5", "rise: 5, hinge: crown")
TRUSS = "kind: truss\njoints: {A: [0, 0], B: [8, 0], C: [4, 3]}\nmembers: [AB, BC, AC]\n"
TRUSS += "supports: {A: pin, B: pin}\n"
ON_EACH = "{member: AB, udl: 3}, {member: BC, udl: 3}, {member: CD, udl: 3}"
ON_TWO = "{member: AB, udl: 3}, {member: BC, udl: 3}"


def read(structure, loads):
    return read_problem_text(f"{structure}loads: [{loads}]")


@pytest.mark.parametrize(
    ("structure", "typed", "plain"),
    [
        (BEAM, "{member: all, udl: 3}", ON_EACH),
        (BEAM, "{udl: 3}", ON_EACH),
        (BEAM, "{self-weight: 3}", ON_EACH),
        (BEAM + "Self weight: 3 kN/m\n", "", ON_EACH),
        (BEAM, "{members: [AB, CD], udl: 3}", "{member: AB, udl: 3}, {member: CD, udl: 3}"),
        (BEAM, "{joints: [B, D], point: 3}", "{joint: B, point: 3}, {joint: D, point: 3}"),
        *((BEAM, f"{{member: {run}, udl: 3}}", ON_TWO) for run in ("AC", "ca", "A-C", "ABC", "A to C")),
        (BEAM, "{udl: 3, from: A, to: C}", ON_TWO),
        (
            BEAM,
            "{member: AC, linear: [0, 10]}",
            "{member: AB, linear: [0, 4]}, {member: BC, linear: [4, 10]}",
        ),
        (
            BEAM,
            "{member: CA, linear: [0, 8], from: 1, to: 9}",
            "{member: AB, linear: [8, 5], from: 1}, {member: BC, linear: [5, 0], to: 5}",
        ),
        (
            BEAM,
            "{member: AC, distributed: x^2}",
            "{member: AB, distributed: x^2}, {member: BC, distributed: (x + 4)^2}",
        ),
        (BEAM, "{member: AC, point: 3, at: 5}", "{member: BC, point: 3, at: 1}"),
        (BEAM, "{member: CA, point: 3, at: 7}", "{member: AB, point: 3, at: 3}"),
        (BEAM, "{member: CA, point: 3, at: 6}", "{joint: B, point: 3}"),
        (BEAM, "{moment: 3, at: 11, direction: cw}", "{member: CD, moment: 3, at: 1, direction: cw}"),
        (BEAM, "{member: AC, misfit: 5 mm}", "{member: AB, misfit: 2 mm}, {member: BC, misfit: 3 mm}"),
        (SHIFTED, "{point: 3, at: 5}", "{member: BC, point: 3, at: 1}"),
        (SYMBOLIC, "{linear: [0, 3w]}", "{member: AB, linear: [0, w]}, {member: BC, linear: [w, 3w]}"),
        (RAFTER, "{member: AC, point: 3, at: 7}", "{member: CB, point: 3, at: 8}"),
        (
            RAFTER,
            "{member: AC, udl: 3, direction: normal}",
            "{member: AB, udl: 3, direction: [3, -4]}, {member: CB, udl: 3, direction: [3, -4]}",
        ),
        (SPLIT, "{member: all, udl: 3}", ON_TWO),
        (FRAME, "{self-weight: 3}", ON_TWO),
        (TRUSS, "{self-weight: 2}", "{joints: [A, B], point: 13}, {joint: C, point: 10}"),
        (TRUSS, "{self-weight: 2, member: BC}", "{joints: [B, C], point: 5}"),
        *(
            (lone, "{point: 3, at: 4}", "{member: AB, point: 3, at: 4}")
            for lone in (ARCH, HINGED_ARCH, HINGED_ARCH.replace("AB: {", "BA: {tie: 4e5, "))
        ),
        (BEAM, "{point: 3, position: free end}", "{member: CD, point: 3, at: 2}"),
        ("span: 6\nsupports: {B: fixed}\n", "{point: 3, at: tip}", "{member: AB, point: 3, at: 0}"),
        *(
            (BEAM, f"{{member: BC, point: 3, at: {word}}}", "{member: BC, point: 3, at: 3}")
            for word in ("midspan", "Mid-span", "mid", "middle", "centre", "center")
        ),
        (BEAM, "{member: CB, point: 3, at: end}", "{member: BC, point: 3, at: 0}"),
        (BEAM, "{member: AC, point: 3, at: midspan}", "{member: BC, point: 3, at: 1}"),
        (BEAM + "given: {mid: 1}\n", "{member: BC, point: 3, at: mid}", "{member: BC, point: 3, at: 1*mid}"),
        (ARCH, "{member: AB, point: 3, at: crown}", "{member: AB, point: 3, at: 10}"),
        *((FRAME, f"{{member: AB, udl: 3, to: {to}}}", "{member: AB, udl: 3}") for to in (4.243, "4243 mm")),
        (FRAME, "{member: AB, udl: 3, to: 4.24}", "{member: AB, udl: 3, to: 106/25}"),
        (BEAM, "{member: AB, type: UDL, magnitude: 3}", "{member: AB, udl: 3}"),
        (BEAM, "{type: point load, value: 3, position: 5}", "{member: BC, point: 3, at: 1}"),
        (BEAM, "{node: B, type: force, value: 3}", "{joint: B, point: 3}"),
        (BEAM, "{member: AB, type: distributed, value: [1, 2]}", "{member: AB, linear: [1, 2]}"),
        (BEAM, "{member: AB, triangular: [0, 12]}", "{member: AB, linear: [0, 12]}"),
        (BEAM, "{member: AB, udl: 2 x 10^3}", "{member: AB, udl: 2000}"),
    ],
)
def test_a_load_is_the_one_written_plainly(structure, typed, plain):
    problem = read(structure, typed)
    assert Counter(problem.loads) == Counter(read(structure.partition("Self")[0], plain).loads)
    assert problem.warnings == ()


def test_a_triangle_over_a_run_has_the_reactions_of_one_span():
    reactions = handcalc.solve(read(SHIFTED, "{member: CA, linear: [0, 12]}")).reactions
    assert (reactions["A"]["y"], reactions["C"]["y"]) == (40, 20)  # wL/3 and wL/6


def test_the_page_says_that_a_rounded_position_is_the_end():
    page = handcalc.solve(read(FRAME, "{member: AB, point: 3, at: 4.243}")).to_text(400)
    assert "'at: 4.243' on AB is taken to be at B" in page


@pytest.mark.parametrize(
    ("structure", "typed", "words"),
    [
        (BEAM, "{member: AB, triangular: 12}", ["linear: [0, 12]", "linear: [12, 0]"]),
        (BEAM, "{member: AB, type: triangular, value: 12}", ["linear: [0, 12]", "linear: [12, 0]"]),
        (BEAM, "{member: all, linear: [0, 5]}", ["members: [AB, BC, CD]", "member: AD"]),
        (BEAM, "{point: 3, at: midspan}", ["member: AB", "member: AD"]),
        (SPLIT, "{member: all, point: 3, at: 2}", ["members: [AC]", "members: [AB, BC]"]),
        (BEAM + "hinges: [B]\n", "{moment: 3, at: 4, direction: cw}", ["member: BA", "member: BC"]),
        (BEAM, "{members: [AC, BC], udl: 3}", ["BC twice"]),
        (BEAM, "{member: [A, C], udl: 3}", ["A is a joint"]),
        (BEAM, "{member: ACD, udl: 3}", ["no member 'ACD'"]),
        (BEAM, "{point: 3}", ["'joint'", "'at'"]),
        (BEAM, "{point: 3, at: 13}", ["off the member AD"]),
        (BEAM, "{member: AB, point: 3, at: tip}", ["not a position", "'end'"]),
        (BEAM, "{member: AB, point: 3, at: D}", ["D is not on AB"]),
        (BEAM, "{member: AB, point: 3, at: 4.001}", ["off the member"]),
        (FRAME, "{member: AB, point: 3, at: 4.244}", ["off the member"]),
        (FRAME.replace("[3, 3]", "[2, 3]"), "{member: AB, point: 3, at: 4}", ["off the member"]),
        (FRAME, "{member: AC, udl: 3}", ["no straight run"]),
        (FRAME, "{udl: 3}", ["no 'joint' or 'member'"]),
        (SLOPING_ARCH, "{member: AB, point: 3, at: crown}", ["not a position"]),
        (ARCH, "{self-weight: 3}", ["per: projection"]),
        (HINGED_ARCH, "{udl: 3}", ["the arch AB"]),
        ("spans: [2, 2]\nsupports: {B: fixed}\n", "{point: 3, at: tip}", ["Write A or C"]),
        (BEAM, "{type: linear, value: 10-20}", ["linear: [10, 20]"]),
        (BEAM, "{udl: 10 to 20 kN/m}", ["linear: [10 kN/m, 20 kN/m]"]),
        (BEAM, "{member: AB, point: 3, at: L/2}", ["'midspan'", "4 m long"]),
        (BEAM, "{type: udl, value: 3, position: [2, 4]}", ["from: 2", "to: 4"]),
        (BEAM, "{udl: 3, from: 2, length: 3}", ["'from' and 'to'"]),
        (BEAM, "{joint: D, force: [5, -10]}", ["5, direction: right", "point: 10, direction: down"]),
        (BEAM, "{point: 3, at: [2, 4]}", ["two loads", "at: 2", "at: 4"]),
        (BEAM, "{self-weight: true}", ["needs a value"]),
        (BEAM, "{self-weight: -3}", ["cannot be negative"]),
        (BEAM, "{member: AB, value: 3}", ["no 'type'"]),
        (BEAM, "{member: AB, type: udl, point: 3}", ["type 'udl'", "'point'"]),
        (BEAM, "{member: AB, type: dead, udl: 3}", ["case: dead"]),
        (BEAM, "{member: AB, udl: 2x^2}", ["distributed: 2x^2"]),
        (BEAM, "{member: AB, udl: w*x/L}", ["distributed: w*x/L"]),
        (BEAM, "{member: AB, linear: 2x}", ["distributed: 2x"]),
    ],
)
def test_a_refusal_says_what_to_write(structure, typed, words):
    with pytest.raises(HandcalcError) as refusal:
        read(structure, typed)
    assert [each for each in words if each not in str(refusal.value)] == []


@pytest.mark.parametrize(
    ("structure", "typed", "words"),
    [
        (BEAM, "{udl: -3, direction: down}, {joint: D, point: 3}", "also says 'down', so it acts upward"),
        (BEAM, "{udl: -3, direction: downwards}", "also says 'down'"),
        (BEAM, "{linear: [0, -3]}, {joint: D, point: -3}", "Every force is negative"),
        (BEAM, "{udl: -3}, {joint: B, moment: 3, direction: cw}", "Every force is negative"),
        (BEAM + "given: {A: 0.01}\n", "{udl: 3, from: A, to: C}", "For the joint A, write 'from: 0'"),
        (BEAM + "self-weight: 2\n", "{udl: -5}", "Every force is negative, apart from the self-weight"),
        (SYMBOLIC, "{udl: -w}", "Every force is negative"),
        (BEAM + "symbols: [x]\n", "{member: all, udl: 2x}", "distributed: 2x"),
        (SLOPING_ARCH, "{member: AB, point: 3, at: 5}", "5 m from A along its sloping chord, which is 4.472"),
        (SLOPING_ARCH, "{member: BA, udl: 3, to: 10, per: projection}", "from B along its sloping chord"),
    ],
)
def test_one_warning_gives_the_other_reading(structure, typed, words):
    [warning] = read(structure, typed).warnings
    assert words in warning


@pytest.mark.parametrize(
    ("structure", "typed"),
    [
        (BEAM, "{udl: 3}, {joint: D, point: -3}"),
        (BEAM, "{linear: [3, -3]}"),
        (BEAM, "{self-weight: 2}, {udl: 3}, {joint: D, point: -3}"),
        (BEAM, "{joint: B, settlement: -5 mm}, {joint: B, moment: -3, direction: cw}"),
        (ARCH, "{member: AB, point: 3, at: 5}"),
        (SLOPING_ARCH, "{member: AB, point: 3, at: midspan}, {member: AB, udl: 3, per: projection}"),
    ],
)
def test_a_load_with_one_reading_gets_no_warning(structure, typed):
    assert read(structure, typed).warnings == ()


def test_the_mend_for_a_sloping_chord_gives_the_textbooks_thrust():
    """A load W at the quarter point of a three-hinged arch has the thrust WL/8h."""
    halves = """
joints: {A: [0, 0], C: [10, 5], B: [20, 0]}
members: {AC: {EI: EI, rise: 1.25}, CB: {EI: EI, rise: 1.25}}
supports: {A: pin, B: pin}
hinges: [C]
"""
    [warning] = read(halves, "{member: AC, point: 10, at: 5}").warnings
    mend = warning.partition("write '")[2].partition("'")[0]
    mended = handcalc.solve(read(halves, f"{{member: AC, point: 10, {mend}}}"))
    assert mended.reactions["A"]["x"] == 5
    assert not mended.warnings


@pytest.mark.parametrize("name", ["AB", "BA"])
def test_an_arch_with_a_crown_hinge_is_stated_whole_and_in_plan(name):
    problem = read(HINGED_ARCH.replace("AB:", f"{name}:"), "{member: BA, point: 100, at: 4}")
    solution = handcalc.solve(problem)
    words = " ".join(solution.to_text(400).split())
    assert "a span of 20 m and a rise of 5 m" in words
    assert "downward on CB, 16 m in plan from A" in words
    assert "192 at 16 m in plan from A" in words  # 80(4) − 40(3.2)
    figure = next(each for each in re.findall("(?s)<svg.*?</svg>", solution.to_html()) if "100" in each)
    lengths = re.findall(r"([\d.]+)\sm\b", re.sub("<[^>]*>", " ", figure))
    assert sorted(map(float, lengths)) == [4, 5, 10, 10, 16]
