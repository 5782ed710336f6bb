import pytest

import handcalc
from tests.support import generated
from tests.support.element_referee import element_results
from tests.support.lines import false_lines
from tests.support.pynite_referee import pynite_results
from tests.support.specs import differences, disagreements

each_kind = pytest.mark.parametrize("make", [generated.beam, generated.frame, generated.mirrored])


@each_kind
@pytest.mark.parametrize("seed", range(8))
def test_agrees_with_pynite(make, seed):
    spec = make(seed)
    solution = handcalc.solve(spec, sign="anticlockwise")
    assert disagreements(solution, pynite_results(spec), 1e-4) == {}
    assert false_lines(solution.to_dict(), {}) == []


@each_kind
@pytest.mark.parametrize("seed", range(8))
def test_agrees_with_finite_elements_where_pynite_cannot_go(make, seed):
    spec = make(seed, exotic=True)
    solution = handcalc.solve(spec, sign="anticlockwise")
    assert disagreements(solution, element_results(spec), 1e-7) == {}
    assert false_lines(solution.to_dict(), {}) == []


@each_kind
@pytest.mark.parametrize("seed", range(10, 14))
def test_shortcuts_change_nothing(make, seed):
    problem = handcalc.load(make(seed, exotic=seed % 4 > 1))
    some = ["overhang", "simple-end,symmetry", "guided-end", "symmetry"][seed % 4]
    long_way, *others = (handcalc.solve(problem, shortcuts=chosen) for chosen in ("none", "all", some))
    for other in others:
        assert len(other.unknowns) <= len(long_way.unknowns)
        assert differences(other, long_way) == {}


def test_the_referee_notices_a_wrong_answer():
    spec = generated.frame(0)
    assert disagreements(handcalc.solve(spec, sign="clockwise"), pynite_results(spec), 1e-4)
