import pytest
from sympy import Rational, S, sqrt

from handcalc.algebra.values import symbol
from handcalc.basics.errors import HandcalcError
from handcalc.model.structure import End, Support
from handcalc.model.vector import RIGHT, UP, Vector
from handcalc.reading.problem import read_problem, read_problem_text

EI, EA, GA = symbol("EI"), symbol("EA"), symbol("GA")


def test_spans_name_their_joints():
    problem = read_problem({"spans": [2] * 27})
    assert list(problem.joints)[24:] == ["Y", "Z", "A1", "B1"]
    assert problem.position("B1") == Vector(S(54), S(0))


def test_a_list_without_spaces_is_still_a_list():
    problem = read_problem_text("spans: [4,5,6]\nsupports: {A: fixed, D: pin}")
    assert [member.length for member in problem.members] == [4, 5, 6]


def test_a_beam_is_filled_in_from_left_to_right():
    problem = read_problem_text("joints: {N: 9, 1: 0, on: 4}\nmembers: {N-on: 2EI}")
    assert [(str(m.key), m.flexural_rigidity) for m in problem.members] == [("1-on", EI), ("on-N", 2 * EI)]


@pytest.mark.parametrize(
    ("head", "written", "section"),
    [
        ("", "2I", (2 * EI, None, None, False)),
        ("", "1.5 ei", (3 * EI / 2, None, None, False)),
        ("", "8e10 kNmm^2", (80000, None, None, False)),
        ("", "rigid", (None, None, None, False)),
        ("", "{EI: 2I, GA: GA, EA: 4e6}", (2 * EI, GA, 4_000_000, False)),
        ("", "2EA", (None, None, 2 * EA, False)),
        ("", "{EA: 5, cable: true}", (None, None, 5, True)),
        ("symbols: [E, I]", "2*E*I", (2 * EI, None, None, False)),
        ("given: {EA: 7}", "2EA", (None, None, 14, False)),
        ("given: {E: 3, A: 7}", "E*A", (None, None, 21, False)),
        ("given: {E: 200 GPa, I: 4e8 mm^4}", "2I", (160000, None, None, False)),
        ("given: {E: 200 GPa, I: 4e8 mm^4}", "2 E I", (160000, None, None, False)),
        ("given: {I: 4e8 mm^4}", "200 GPa * I", (80000, None, None, False)),
        ("given: {EI_b: 2EI, EI: 5}", "EI_b", (10, None, None, False)),
        ("symbols: [P, a]\ngiven: {EI: 2e11 Pa * 1e-4 m^4}", "EI", (20000, None, None, False)),
    ],
)
def test_section(head, written, section):
    [member] = read_problem_text(f"{head}\nspans: [4]\nmembers: {{AB: {written}}}").members
    assert (member.flexural_rigidity, member.shear_rigidity, member.axial_rigidity, member.cable) == section


@pytest.mark.parametrize(
    ("in_file", "overrides", "rigidity"),
    [
        ({}, {"EI": "5 kN m^2"}, 5),
        ({"EI": 7}, {"EI": 5}, 5),
        ({"E": 2, "I": 3}, {}, 6),
        ({"E": 2, "I": 3}, {"I": 4}, 8),
        ({"E": 2, "I": 3}, {"EI": 5}, 5),
        ({"EI": 7}, {"E": 2, "I": 1.5}, 3),
    ],
)
def test_given_rigidity(in_file, overrides, rigidity):
    problem = read_problem({"spans": [4], "given": in_file}, overrides)
    assert problem.given[EI] == problem.members[0].flexural_rigidity == rigidity
    assert not problem.samples


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"l": 4}, "no such symbol.\nDid you mean 'L'"),
        ({"GA": 4}, "set for GA, but"),
        ({"E": 4}, "E is given, but I is not"),
        ({"L": "4 kN"}, "dimension force, but a span"),
        ({"L": -4}, "greater than zero"),
    ],
)
def test_bad_override(overrides, message):
    with pytest.raises(HandcalcError, match=message):
        read_problem({"symbols": ["L"], "spans": ["L"]}, overrides)


@pytest.mark.parametrize(
    ("written", "support"),
    [
        ("fixed", Support("A", (RIGHT, UP), True)),
        *((word, Support("A", (RIGHT, UP))) for word in ("pin", "pinned", "hinge", "hinged")),
        ("roller", Support("A", (UP,))),
        ("wall-roller", Support("A", (RIGHT,))),
        ("guided", Support("A", (RIGHT,), True)),
        ("guided-horizontal", Support("A", (UP,), True)),
        ("free", Support("A")),
        ("{type: roller, angle: 30}", Support("A", (Vector(-S.Half, sqrt(3) / 2),))),
        ("{type: roller, angle: 150 deg}", Support("A", (Vector(S.Half, sqrt(3) / 2),))),
        ("{type: roller, angle: 90}", Support("A", (RIGHT,))),
        ("{kx: 2, ky: 5 kN/mm}", Support("A", kx=2, ky=5000)),
        ("{type: pin, kr: 4e3 kNm/rad}", Support("A", (RIGHT, UP), kr=4000)),
    ],
)
def test_support(written, support):
    assert read_problem_text(f"spans: [4]\nsupports: {{A: {written}}}").support("A") == support


@pytest.mark.parametrize(("written", "ends"), [("[B]", {"BA", "BC"}), ("[BC]", {"BC"}), ("C-B", {"CB"})])
def test_hinges(written, ends):
    assert read_problem_text(f"spans: [4, 4]\nhinges: {written}").hinges == {End(*end) for end in ends}


def chain(steps):
    joints = {n: [sum(s[0] for s in steps[:n]), sum(s[1] for s in steps[:n])] for n in range(len(steps) + 1)}
    return {"joints": joints, "members": [f"{n}-{n + 1}" for n in range(len(steps))]}


@pytest.mark.parametrize(
    ("steps", "exact"),
    [
        ([(1, 1), (2, 1), (3, 1)], True),  # √10 is √2 times √5
        ([(1, 1), (2, 1), (3, 2)], False),
        ([(1, 1), *[(1, 0)] * 11], True),
        ([(1, 1), *[(1, 0)] * 12], False),
    ],
)
def test_many_roots_are_rounded(steps, exact):
    problem = read_problem(chain(steps))
    assert problem.exact is exact
    assert problem.members[0].length == (sqrt(2) if exact else Rational("1.41421356237309504880168872421"))


def test_a_load_can_reach_the_end_of_a_rounded_member():
    loads = [{"member": "1-0", "udl": 1, "to": "sqrt(2)"}]
    problem = read_problem(chain([(1, 1), (2, 1), (3, 2)]) | {"loads": loads})
    assert (problem.loads[0].start, problem.loads[0].stop) == (0, problem.members[0].length)
