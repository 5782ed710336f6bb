"""Whatever goes in, either a sound problem or a refusal comes out."""

import re
from contextlib import suppress
from random import Random

import pytest

import handcalc
from handcalc.basics.errors import HandcalcError
from handcalc.basics.files import shipped
from handcalc.reading.problem import read_problem_text

EXAMPLES = [path.read_text(encoding="utf-8") for path in sorted(shipped("examples").glob("*.yaml"))]
OPERANDS = [
    "0",
    "1",
    "2.5",
    "1e39",
    "1e-39",
    "L",
    "a",
    "h",
    "EI",
    "I",
    "sqrt(2)",
    "(L - a)",
    "3 mm",
    "20 deg",
]
SIGNS = ["+", "-", "*", "/", "^", " ", "^-"]
DEBRIS = [*"[]{}:,-#&*!|>'\"\\%?\t\n ²×°\0\ud800", "", "A", "rigid", "normal", "[1, 2]", "{ky: L}", *OPERANDS]


def expression(random, depth=3):
    if depth == 0 or random.random() < 0.35:
        return random.choice(OPERANDS)
    form = random.choice(["{}", "({})", "sqrt({})", "-{}"])
    return form.format(expression(random, depth - 1) + random.choice(SIGNS) + expression(random, depth - 1))


def with_expressions(random):
    slots = ["3", "4", "L", "EI", "5", "30", "7", "1", "2"]
    for index in random.sample(range(len(slots)), 2):
        slots[index] = expression(random)
    return (
        "symbols: [L, a, h]\njoints: {{A: [0, 0], B: [{}, {}], C: [{}, 0]}}\nmembers: {{AB: {}, BC: EI}}\n"
        "supports: {{A: {{ky: {}}}, C: {{type: roller, angle: {}}}}}\n"
        "loads: [{{member: BA, point: {}, at: {}, direction: [{}, 1]}}]"
    ).format(*slots)


def damaged(random):
    pieces = re.findall(r"[\w.]+|\W", re.sub("#.*\n", "", random.choice(EXAMPLES)))
    for _ in range(random.randint(1, 2)):
        pieces[random.randrange(len(pieces))] = random.choice(DEBRIS)
    return "".join(pieces)


def is_accepted(text):
    try:
        problem = read_problem_text(text)
    except HandcalcError as error:
        assert error.cause.endswith("."), text
        return False
    for member in problem.members:
        assert problem.estimate(member.length) > 0, text
        assert member.length.free_symbols <= problem.samples.keys(), text
    for load in problem.loads:
        if hasattr(load, "at"):
            assert 0 <= problem.estimate(load.at) <= problem.estimate(problem.member(load.member).length), (
                text
            )
    return True


@pytest.mark.parametrize(("make", "count"), [(with_expressions, 250), (damaged, 600)])
def test_fuzz(make, count):
    random = Random(1)
    accepted = sum(is_accepted(make(random)) for _ in range(count))
    assert 0 < accepted < count


ANSWERS = (
    "sign: clockwise\nanswers:\n  M_AB: -wL^2/8\n  EI*theta_B: 0.02 w L^3\n  R_B: 3/8 wL up\n  DF_BA: 1\n"
)
PROPPED = {
    "symbols": ["w", "L"],
    "spans": ["L"],
    "supports": {"A": "fixed", "B": "roller"},
    "loads": [{"member": "AB", "udl": "w"}],
}


def test_fuzzed_answers_are_marked_or_refused(tmp_path):
    random, path, problem, marked = Random(2), tmp_path / "answers.yaml", handcalc.load(PROPPED), 0
    for _ in range(150):
        pieces = re.findall(r"[\w.]+|\W", ANSWERS)
        pieces[random.randrange(len(pieces))] = random.choice([*DEBRIS, expression(random), "K_99", "X_1"])
        path.write_bytes("".join(pieces).encode(errors="surrogatepass"))
        with suppress(HandcalcError):
            marked += "correct" in handcalc.check(problem, path).to_text()
    assert 0 < marked < 150
