"""Every kind's stiffnesses are the inverse of its flexibility, and a new kind needs nothing more."""

import pytest
import sympy
from sympy import Matrix, Rational, S

import handcalc
from handcalc.algebra import symbol
from handcalc.model import End, Member
from handcalc.model.members import Flexibility, Law, PrismaticBeam, PrismaticMoments, ShearFlexibleBeam
from handcalc.reading.structure.sections import Section
from handcalc.trace.evaluation import evaluate
from handcalc.trace.formula import ONE, whole
from handcalc.trace.symbols import declared
from tests.support.lines import false_lines

EI, L, beta, first, second, couple = map(declared, ("EI", "L", "b", "M1", "M2", "C"))
AB = End("A", "B")


class SpringAtStart(Member):
    """Joined to its first joint by a spring of stiffness 2EI/L, which adds L/2EI to the flexibility there."""

    def law(self, end, ratios):
        near, far = (5, 2) if end == self.key else (2, 5)
        return Law(Flexibility(whole(near), ONE, whole(far), whole(6)))


def law_of(kind, end=AB):
    return kind("A", "B", S.One, S.One).law(end, {"β": beta})


def same(formula, expected):
    return sympy.simplify(evaluate(formula) - expected) == 0


@pytest.mark.parametrize("end", [AB, AB.other])
@pytest.mark.parametrize("kind", [PrismaticBeam, ShearFlexibleBeam, SpringAtStart])
def test_all_that_follows_from_a_flexibility(kind, end):
    law, length = law_of(kind, end), symbol("L")
    near, cross, far, divisor = map(evaluate, law.flexibility)
    f = Matrix([[near, -cross], [-cross, far]]) * length / (divisor * symbol("EI"))
    k, held = f.inv(), law.stiffness(EI, L)
    assert same(held.near, k[0, 0])
    assert same(held.far, k[0, 1])
    assert same(held.chord, -k[0, 0] - k[0, 1])
    assert same(law.shear_for_rotation(EI, L), (k[0, 0] + k[1, 0]) / length)
    assert same(law.shear_for_sway(EI, L), sum(k) / length**2)
    assert same(law.carry_over(), k[1, 0] / k[0, 0])
    assert same(law.stiffness(EI, L, "simple").near, 1 / f[0, 0])
    assert same(law.stiffness(EI, L, "guided").near, 1 / (f[0, 0] - 2 * f[0, 1] + f[1, 1]))
    turns = f * Matrix([symbol("M1"), symbol("M2")])
    assert same(law.rotation(first, second, EI, L), turns[0])
    assert same(law.relative_rotation(first, second, EI, L), turns[0] - turns[1])
    slide = (symbol("C") - symbol("M1") - symbol("M2")) / sum(k)
    assert same(law.guided_moment(first, second, couple), symbol("M1") + (k[0, 0] + k[0, 1]) * slide)


def test_a_shear_flexible_beams_fixed_end_moment_undoes_the_rotations_of_a_simple_span():
    """Shear strain turns both ends of a simple span by C/(GA·L) under a couple, and not under a force."""
    b, moments = symbol("b"), Matrix([symbol("M1"), symbol("M2")])
    bending, shear = Matrix([[2, -1], [-1, 2]]) / 6, Matrix([[1, 1], [1, 1]]) * b / 12
    rotations = -bending * moments + Matrix([1, 1]) * symbol("C") * b / 12
    found = law_of(ShearFlexibleBeam).fixed_end_moment(
        PrismaticMoments(first, second, first + second + couple)
    )
    assert same(found, -((bending + shear).inv() * rotations)[0])


def test_a_new_kind_gets_the_stiffnesses_of_a_semi_rigid_joint():
    """With the fixity r = 1/(1 + 3EI/kL) = 0.4, they are 12r/(4 − r), 6r/(4 − r) and 12/(4 − r)."""
    at_spring, at_other = law_of(SpringAtStart), law_of(SpringAtStart, AB.other)
    assert evaluate(at_spring.stiffness(ONE, ONE).near) == Rational(4, 3)
    assert evaluate(at_spring.stiffness(ONE, ONE).far) == Rational(2, 3)
    assert evaluate(at_other.stiffness(ONE, ONE).near) == Rational(10, 3)
    assert [evaluate(law.carry_over()) for law in (at_spring, at_other)] == [S.Half, Rational(1, 5)]


def test_a_kind_without_a_law_cannot_be_made():
    with pytest.raises(TypeError, match="law"):
        type("Lawless", (Member,), {})("A", "B", S.One, S.One)


@pytest.mark.parametrize("method", ["slope-deflection", "moment-distribution"])
@pytest.mark.parametrize("far", ["fixed", "roller", "guided"])
def test_a_new_kind_is_solved_as_the_spring_that_it_stands_for(method, far, monkeypatch):
    loads = [{"member": "AB", "point": 12, "at": 1}]
    spec = {"spans": [4], "given": {"EI": 1000}, "loads": loads}
    root = {"type": "pin", "kr": 500}
    expected = handcalc.solve(spec | {"supports": {"A": root, "B": far}}, "force", sign="clockwise")
    monkeypatch.setattr(Section, "kind", SpringAtStart)
    solution = handcalc.solve(spec | {"supports": {"A": "fixed", "B": far}}, method, sign="clockwise")
    assert solution.end_moments == expected.end_moments
    assert solution.displacements["B"] == expected.displacements["B"]
    assert false_lines(solution.to_dict(), {}) == []


def test_a_kind_whose_ends_differ_is_not_taken_for_its_own_mirror_image(monkeypatch):
    loads = [{"member": name, "udl": 3} for name in ("AB", "BC")]
    spec = {"spans": [4, 4], "supports": {"A": "fixed", "B": "roller", "C": "fixed"}, "loads": loads}
    monkeypatch.setattr(Section, "kind", SpringAtStart)
    moments = handcalc.solve(spec, "slope-deflection", sign="clockwise").end_moments
    # Each span's fixed-end moments are −4/3 and 16/3, and B shares its 4 in the ratio 10 to 4.
    assert [21 * moments[end] for end in ("AB", "BA", "BC", "CB")] == [-40, 52, -52, 100]
