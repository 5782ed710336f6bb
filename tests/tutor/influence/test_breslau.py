"""Müller-Breslau's lines and shapes, against ordinary solutions with the unit load put in place."""

from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import pytest

import handcalc
from handcalc.algebra import Rational, symbol, tidy
from handcalc.basics.errors import HandcalcError
from handcalc.mechanics.influence.question import Effect, Question, path_along
from handcalc.methods.force import engine as force
from handcalc.methods.stiffness import engine as stiffness
from handcalc.model import End
from handcalc.model.places import Location, Point, Side
from handcalc.sheet import Notation, Options, Sheet, Style
from handcalc.steps.sections.curves import MemberCurves
from handcalc.tutor.influence.breslau import displaced_shape, work_line, work_lines
from tests.support.lines import false_lines

FOLDER = Path(__file__).parents[3] / "examples"
SPANS = {"joints": {"A": 0, "B": 4, "C": 10, "D": 13, "E": 15}}
CASES = {
    "overhang": (SPANS | {"supports": {"A": "fixed", "B": "roller", "C": "roller", "D": "roller"}}, "ABCDE"),
    "hinged": (SPANS | {"supports": {"A": "fixed", "C": "roller", "E": "pin"}, "hinges": ["B"]}, "ABCDE"),
    "determinate": (SPANS | {"supports": {"A": "fixed", "D": "roller"}, "hinges": ["B"]}, "ABCDE"),
    "tied": (
        {
            "joints": {"A": [0, 0], "B": [20, 0]},
            "members": {"AB": {"EI": 1000, "rise": 4, "tie": 500}},
            "supports": {"A": "pin", "B": "roller"},
        },
        "AB",
    ),
    "continuous truss": (
        {
            "joints": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [16, 0], "F": [4, 3], "G": [12, 3]},
            "members": dict.fromkeys(["FC", "AB", "BC", "CD", "AF", "FG", "GD", "CG", "BF"], "EA"),
            "supports": {"A": "pin", "C": "roller", "D": "roller"},
        },
        "ABCD",
    ),
    "backward": (
        {
            "joints": {"A": [0, 0], "B": [0, 4], "C": [4, 7], "D": [9, 7], "E": [9, 0]},
            "members": ["AB", "CB", "DC", "DE"],
            "supports": {"A": "pin", "E": "fixed"},
        },
        "BCD",
    ),
}
EXAMPLES = ["spring-propped-cantilever", "fixed-arch", "braced-truss", "shear-flexible-beam"]


def posed(name):
    source, joints = CASES.get(name, (FOLDER / f"{name}.yaml", ""))
    problem = handcalc.load(source).unloaded
    if not joints:
        low = min(problem.estimate(joint.position.y) for joint in problem.joints.values())
        level = (j for j in problem.joints if problem.estimate(problem.position(j).y) == low)
        joints = sorted(level, key=lambda j: problem.estimate(problem.position(j).x))
    return problem, path_along(problem, tuple(End(*pair) for pair in pairwise(joints)))


def section(kind, member, share):
    at = tidy(member.length * share)
    location = Location(Point(member.key, at), Side(member.key, at, share != 1), None, (member.key, at))
    return Effect(kind, location=location, label="K")


def effects_of(problem):
    for joint, support in problem.supports.items():
        yield Effect("reaction", joint, "y", label=joint)
        if support.holds_rotation:
            yield Effect("reaction", joint, "moment", label=joint)
    yield Effect("reaction", next(iter(problem.supports)), "x", label="A")
    for member in dict.fromkeys([*problem.members[:2], problem.members[-1]]):
        if member.bar:
            yield Effect("bar", member=member.key, label=problem.label(member.key))
        else:
            yield section("moment", member, Rational(1, 4))
            yield section("shear", member, Rational(1, 2))


def read(problem, results, effect):
    if effect.joint:
        return results.reactions[effect.joint][effect.component]
    if effect.member:
        return results.axial_forces[effect.member]
    curves = MemberCurves(problem, results, problem.member(effect.section.member), Style().sense)
    return curves.at(effect.kind, effect.section)


def agrees(problem, path, effects):
    loaded, engine = {}, stiffness if problem.is_plain else force
    for _, start, stop in path.stretches:
        x = tidy(start + (stop - start) * Rational(2, 5))
        own = replace(problem, loads=path.unit_loads(problem, x))
        loaded[x] = own, engine.solve(own, Options()).results
    for effect in effects:
        question = Question(problem, effect, path)
        line, shape = (
            work_line(Sheet(Notation(problem, Style())), question),
            displaced_shape(question, Style()),
        )
        for x, (own, results) in loaded.items():
            key, at = path.point_at(problem, x)
            rise = next(piece for piece in shape.up[key] if problem.estimate(piece.stop - at) > 0).at(at)
            expected = pytest.approx(problem.estimate(read(own, results, effect)), abs=1e-9)
            assert problem.estimate(line.at(x)) == expected, (effect, x)
            assert problem.estimate(rise) == expected, (effect, x)


@pytest.mark.parametrize("name", [*CASES, *EXAMPLES])
def test_line_and_shape_equal_an_ordinary_solution(name):
    problem, path = posed(name)
    agrees(problem, path, effects_of(problem))


def test_a_prop_in_symbols_has_the_cantilever_s_curve():
    problem = handcalc.load(
        {"symbols": ["L"], "joints": {"A": 0, "B": "L"}, "supports": {"A": "fixed", "B": "roller"}}
    )
    sheet, L = Sheet(Notation(problem, Style())), symbol("L")
    question = Question(problem, Effect("reaction", "B", label="B"), path_along(problem, (End("A", "B"),)))
    [piece] = work_line(sheet, question).pieces
    assert piece.coefficients == (0, 0, 3 / (2 * L**2), -1 / (2 * L**3))
    found = {b.finds.name: b.finds.value for s in sheet.steps for b in s.blocks if getattr(b, "finds", None)}
    assert found["delta"] == L**3 / (3 * symbol("EI"))


def test_several_lines_share_one_working():
    problem, path = posed("overhang")
    effects = [replace(section("moment", member, 0), label=member.start) for member in problem.members]
    question = Question(problem, effects[0], path)
    together = work_lines(Sheet(Notation(problem, Style())), question, effects)
    assert together == [work_line(Sheet(Notation(problem, Style())), question.about(e)) for e in effects]


@pytest.mark.parametrize(
    ("name", "quantity", "at"),
    [
        ("overhang", "moment", 6),
        ("hinged", "shear", 12),
        ("hinged", "M_A", None),
        ("continuous truss", "N_FC", None),
    ],
)
def test_every_printed_line_can_be_keyed_in(name, quantity, at):
    data = handcalc.influence(CASES[name][0], quantity, at=at).to_dict()
    assert false_lines(data, posed(name)[0].samples) == []


def test_a_force_that_only_rigid_members_share_is_refused():
    source = CASES["backward"][0] | {"supports": {"A": "pin", "B": "pin", "E": "fixed"}}
    with pytest.raises(HandcalcError, match="do not deform"):
        handcalc.influence(source, "R_A", path="B,C,D")
