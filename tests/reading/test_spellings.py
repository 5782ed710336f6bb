"""Each way of typing a structure is held against the same structure written plainly. | is a new line."""

import pytest
from sympy import Rational

from handcalc.reading.document.spelling import suggestion
from handcalc.reading.problem import read_problem_text
from handcalc.reading.quantities.units import UNITS

ARCH = "spans: [20]|members: {AB: {EI: EI, rise: 5, hinge: crown}}|"
CORNER = "joints: {A: [0, 0], B: [0, 4], C: [3, 4]}|members: [AB, BC]"
TRIANGLE = "joints: {A: [0, 0], B: [8, 0], C: [4, 3]}|"
BARS = TRIANGLE + "members: {AB: EA, BC: EA, AC: EA}"


def read(text):
    return read_problem_text(text.replace("|", "\n"))


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        (TRIANGLE + "kind: truss|members: [AB, BC, AC]", BARS),
        (TRIANGLE + "bars: [(A, B), [B, C], AC]", BARS),
        (TRIANGLE + "type: Plane truss|members: {AB: A, BC: {EI: 5, EA: EA}, AC: {cable: no}}", BARS),
        (TRIANGLE + "members: [AC, BC]|bars: {AB: 5}", TRIANGLE + "members: {AC: EI, BC: EI, AB: {EA: 5}}"),
        ("kind: truss|span: 6|members: {AB: rigid}", "span: 6|members: {AB: rigid}|hinges: [A, B]"),
        ("span: 6", "spans: [6]"),
        ("Length: 6 m", "spans: [6]"),
        ("spans: (4, (1 + 2)/3, (5))", "spans: [4, 1, 5]"),
        ("nodes: {A: (0, 0), B: (0,4), C: (sqrt(9), (2 + 2))}|elements: [AB, BC]", CORNER),
        ("joints:|  A: (0, 0)  # (a, b)|  B:(0, 4)|  C: ( 3 m , 4 m )|members: (AB, BC)", CORNER),
        ("title: (a, b)|spans: [6]", "title: '(a, b)'|spans: [6]"),
        ("span: 6|supports: Simply-supported beam", "span: 6|supports: {A: pin, B: roller}"),
        ("span: 6|supports: cantilever", "span: 6|supports: {A: fixed}"),
        ("span: 6|supports: propped cantilever", "span: 6|supports: {A: fixed, B: roller}"),
        ("span: 6|supports: fixed", "span: 6|supports: {A: fixed, B: fixed}"),
        ("span: 6|supports: free-fixed", "span: 6|supports: {B: fixed}"),
        ("span: 6|supports: pin, roller", "span: 6|supports: {A: pin, B: roller}"),
        ("joints: {Q: 6, P: 0}|supports: cantilever", "joints: {Q: 6, P: 0}|supports: {P: fixed}"),
        ("joints: {Q: 6, P: 0}|supports: [fixed, free]", "joints: {Q: 6, P: 0}|supports: {Q: fixed}"),
        ("spans: [4, 5]|supports: [pin, none, {ky: 5}]", "spans: [4, 5]|supports: {A: pin, C: {ky: 5}}"),
        ("span: 6|supports: [{node: B, type: fixed}]", "span: 6|supports: [{B: fixed}]"),
        (ARCH + "supports: [pin, pin]", ARCH + "supports: {A: pin, B: pin}"),
        (
            "span: 6|supports: [{type: pin, kr: 0}, {type: roller, kx: 0 kN/m}]",
            "span: 6|supports: [pin, roller]",
        ),
        ("span: 6|supports: {A: fixed, B: {ky: 0}}", "span: 6|supports: {A: fixed}"),
    ],
)
def test_it_is_the_plain_structure(typed, plain):
    assert read(typed) == read(plain)


@pytest.mark.parametrize(
    ("typed", "inches"),
    [
        *((text, "246") for text in ("20 ft 6 in", "20ft6in", "20 ft-6 in.", "20 feet 6 inches", "20.5'")),
        *((text, "246") for text in ("20'-6\"", "20' 6\"", "20'6''", "20' - 6\"", "20′–6″", "20’-6”")),
        *((text, "246.5") for text in ("20'-6 1/2\"", "20'-6-1/2\"", "20 ft 6½ in", "20'-6.5\"")),
        ("20'-11/16\"", "240.6875"),
        ("-20'-6\"", "-246"),
        ("30'-0\" - 20'-6\"", "114"),
        ("20 ft 6 in/2", "123"),
        ('6 1/2"', "6.5"),
        ('11/2"', "5.5"),
    ],
)
def test_feet_and_inches(typed, inches):
    problem = read(f"units: kip, in|symbols: [f, t]|joints: {{A: ({typed}, 1'), B: [500', 12\"]}}")
    assert (problem.position("A").x, problem.position("A").y) == (Rational(inches), 12)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("suports", "supports"), ("memebrs", "members"), ("ud1", "udl"), ("temp", "temperature"), ("El", "EI")]
    + [(word, None) for word in ("midspan", "mid", "tip", "half", "AD", "points of support", "numbers7")],
)
def test_only_a_close_name_is_suggested(typed, meant):
    known = ["supports", "members", "udl", "temperature", "EI", "AB", *UNITS]
    assert suggestion(typed, known) == (f"Did you mean '{meant}'? " if meant else "")


def test_long_runs_of_one_character_are_read():
    title = f"a{' ' * 150_000}b"
    assert read(f"title: {title} # note|spans: [4]").title == title
    assert len(read("spans: [4]" + "\r" * 20_000).members) == 1
    assert read(f"title: 'a' {'# ' * 200}|  b|spans: [4]").title == "'a' b"
