import pytest

from handcalc.algebra.values import symbol
from handcalc.reading.problem import read_problem_text

SYMBOLS = "symbols: [a, b, c, d, h, k, w, L, P]\n"


def points(*positions):
    return f"\nloads: [{', '.join(f'{{member: AB, point: P, at: {at}}}' for at in positions)}]"


@pytest.mark.parametrize(
    ("text", "assumptions"),
    [
        ("spans: [L]" + points("L/3", "L/2"), set()),
        ("spans: [a + b]" + points("a"), set()),
        ("spans: [L]" + points("a"), {"a < L"}),
        ("spans: [L]" + points("L - a"), {"a < L"}),
        ("spans: [L]" + points(50), {"50 < L"}),
        ("spans: [6000]" + points("a"), {"a < 6000"}),
        ("spans: [a, b]" + points("b"), {"b < a"}),
        ("spans: [L]" + points("a", "b"), {"a < L", "b < L", "a < b"}),
        ("spans: [L]" + points("a", "L/2"), {"a < L", "a < L/2"}),
        ("spans: [a, L - 9a]", {"a < L/9"}),
        ("spans: [L]\nloads: [{member: AB, udl: w, from: b, to: a}]", {"a < L", "b < L", "b < a"}),
        ("joints: {A: 0, B: L, C: a}", {"L < a"}),
        ("joints: {A: 0, B: L, C: a}\nmembers: [AC, CB]", {"a < L"}),
        ("joints: {A: [0, 0], B: [0, h], C: [L, h], D: [a, h]}\nmembers: [AB, BC, CD]", {"L < a"}),
        ("joints: {A: [0, 0], B: [a, h], C: [L, 0]}\nmembers: [AB, BC]", set()),
        ("joints: {A: [0, 0], B: [L, h]}\nmembers: [AB]" + points("L"), set()),
    ],
)
def test_assumptions(text, assumptions):
    problem = read_problem_text(SYMBOLS + text)
    size = problem.estimate
    assert {f"{smaller} < {larger}" for smaller, larger in problem.assumptions} == assumptions
    assert all(size(smaller) < size(larger) for smaller, larger in problem.assumptions)
    assert all(size(member.length) > 0 for member in problem.members)
    assert len(set(problem.samples.values())) == len(problem.samples)


def test_a_chain_of_orders_is_met():
    pairs = ["dc", "cb", "ba", "ah"]
    loads = ", ".join(f"{{member: AB, udl: w, from: {start}, to: {stop}}}" for start, stop in pairs)
    samples = read_problem_text(f"{SYMBOLS}spans: [L]\nloads: [{loads}]").samples
    assert sorted("abcdhL", key=lambda name: samples[symbol(name)]) == list("dcbahL")


@pytest.mark.parametrize("span", ["L", "6000", "0.2"])
def test_samples_are_comparable(span):
    problem = read_problem_text(
        f"{SYMBOLS}spans: [{span}]\nmembers: {{AB: {{EI: EI, GA: GA}}}}\nsupports: {{B: {{ky: k}}}}\n"
        "loads: [{member: AB, udl: w}, {joint: B, point: 5000}]"
    )
    length = problem.estimate(problem.members[0].length)
    EI, GA, k, w = (float(problem.samples[symbol(name)]) for name in ("EI", "GA", "k", "w"))
    assert 1 < k * length**3 / EI < 50
    assert 5 < GA * length**2 / EI < 100
    assert 0.3 < w * length / 5000 < 5
