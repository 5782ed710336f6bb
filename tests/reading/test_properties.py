"""E, I, A and rectangles. In each text, | stands for a new line."""

import pytest

import handcalc
from handcalc.algebra.values import symbol
from handcalc.reading.problem import read_problem_text
from handcalc.tutor.handouts.variants import Original

E, EI, d = symbol("E"), symbol("EI"), symbol("d")
STEEL, CONCRETE = "E: 200 GPa|I: 80e6 mm^4|", "E: 25 GPa|b: 300 mm|h: 500 mm|"


def read(text, **given):
    return read_problem_text(f"spans: [4, 6]|{text}".replace("|", "\n"), given=given)


def rigidities(problem):
    return [(member.flexural_rigidity, member.axial_rigidity) for member in problem.members]


@pytest.mark.parametrize(
    ("text", "first", "second"),
    [
        (STEEL + "members: {AB: 2I}", (32000, None), (16000, None)),
        (STEEL + "members: {AB: {I: 3I}, BC: {E: 100 GPa}}", (48000, None), (8000, None)),
        (STEEL + "members: {AB: 40e6 mm^4, BC: {GA: 5e5}}", (8000, None), (16000, None)),
        (STEEL + "A: 1000 mm^2", (16000, 200000), (16000, 200000)),
        (STEEL + "A: 1000 mm^2|bars: [BC]", (16000, None), (None, 200000)),
        (STEEL + "A: 1000 mm^2|kind: truss|members: {AB: 500 mm^2}", (None, 100000), (None, 200000)),
        (CONCRETE + "members: {BC: {h: 1 m}}", (78125, None), (625000, None)),
        (CONCRETE + "kind: truss|members: {BC: 2A}", (None, 3750000), (None, 7500000)),
        ("members: {AB: {E: 3, I: 5, A: 7}, BC: {E: 3, A: 2}}", (15, 21), (None, 6)),
        ("members: {AB: {E: 2E, I: 3I}}", (6 * EI, None), (EI, None)),
        ("EI: 500|members: {AB: {I: 2I}}", (1000, None), (500, None)),
        ("EI: constant", (EI, None), (EI, None)),
        ("I: 3|members: {AB: {I: 2}}", (2 * E, None), (3 * E, None)),
        ("symbols: [d]|E: 12|b: 2|h: d", (2 * d**3, None), (2 * d**3, None)),
    ],
)
def test_rigidities(text, first, second):
    problem = read(text + "|supports: [fixed, roller, roller]")
    assert rigidities(problem) == [first, second]
    assert not problem.warnings


def test_a_value_that_is_set_replaces_one_at_the_top():
    assert rigidities(read(STEEL, E="100 GPa"))[0] == (8000, None)
    assert rigidities(read(CONCRETE, EI="7"))[0] == (7, None)


@pytest.mark.parametrize(
    ("top", "drawn", "expected"),
    [
        ("E: 3|I: 5|A: 7|vary: {E: [1, 2]}", {"E": "2"}, (10, 14)),
        ("E: 12|b: 5|h: d|vary: {d: [1, 2]}", {"d": "2"}, (40, None)),
    ],
)
def test_a_variant_keeps_the_section(top, drawn, expected, tmp_path):
    original = Original(tmp_path / "beam.yaml", f"span: 4|{top}".replace("|", "\n"), {})
    assert rigidities(original.version(drawn).read()) == [expected]


@pytest.mark.parametrize(
    ("text", "words"), [("E: 200|I: 80e6 mm^4", "read in kN/m²"), ("E: 25 GPa|b: 300|h: 500", "deeper than")]
)
def test_a_forgotten_unit_is_warned_of(text, words):
    assert words in "".join(read(text).warnings)


@pytest.mark.parametrize("on_the_member", [True, False])
def test_the_page_shows_how_a_rigidity_was_got(on_the_member):
    section = {"E": "25 GPa", "b": "300 mm", "h": "500 mm"}
    problem = {"span": 3, "supports": "cantilever", "loads": [{"joint": "B", "point": 10}]}
    page = handcalc.solve(problem | ({"members": {"AB": section}} if on_the_member else section)).to_text()
    assert all(figure in page for figure in ("(0.5)³", "0.003125", "78125"))


def test_a_width_of_one_is_written():
    problem = {"units": "kip, ft", "span": 9, "supports": "cantilever", "b": "12 in", "h": "24 in"}
    assert "(1)(2)³/12" in handcalc.solve(problem | {"loads": [{"udl": 1}]}).to_text()
