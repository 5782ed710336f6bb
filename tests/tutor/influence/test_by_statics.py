"""Influence lines by statics, against ordinary solutions with the load put there, and closed forms."""

import random
from dataclasses import replace

import pytest
import sympy

import handcalc
from handcalc.algebra import symbol
from handcalc.mechanics.influence.question import Effect, Question, path_along
from handcalc.model import Sense
from handcalc.reading.places import read_place
from handcalc.sheet import Notation, Sheet
from handcalc.sheet.style import Style
from handcalc.trace.blocks import lines_of
from handcalc.trace.evaluation import keyed_in
from handcalc.trace.formula import Symbol
from handcalc.tutor.influence.asking import named_effects
from handcalc.tutor.influence.determinate import work_lines
from tests.support import generated
from tests.support.determinate import determinate
from tests.support.trusses import random_truss

ARCH = {
    "members": {"AB": {"EI": "EI", "rise": 4, "hinge": "crown"}},
    "supports": {"A": "pin", "B": "pin"},
}
PRATT = {
    "joints": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [12, 0], "F": [4, 3], "G": [8, 3]},
    "bars": ["AB", "BC", "CD", "AF", "FG", "GD", "BF", "CG", "FC"],
    "supports": {"A": "pin", "D": "roller"},
}


def rightward(problem):
    """The longest run of members that always goes to the right."""

    def runs(joint):
        onward = (end for end in problem.ends_at(joint) if problem.estimate(problem.chord(end).x) > 0)
        return max(((end, *runs(end.far)) for end in onward), key=len, default=())

    return max(map(runs, problem.joints), key=len)


def assert_as_solved(spec, seed):
    rng, problem = random.Random(seed), handcalc.load(spec).unloaded
    path, sense = path_along(problem, rightward(problem)), rng.choice(list(Sense))
    bending = [member for member in problem.members if not member.bar]
    places = [f"{m.start}-{m.end}@0.25L" for m in rng.sample(bending, min(2, len(bending)))]
    cuts = [
        (place, Effect(kind, location=read_place(problem, place, path.run), label="Z" + str(n)))
        for n, place in enumerate(places)
        for kind in ("moment", "shear")
    ]
    named = list(named_effects(problem))
    effects = [*rng.sample(named, min(4, len(named))), *(effect for _, effect in cuts)]
    sheet = Sheet(Notation(problem, Style(sense.word)))
    lines = work_lines(sheet, Question(problem, effects[0], path), effects)
    for _, start, stop in rng.sample(path.stretches, min(2, len(path.run))):
        x = start + (stop - start) * sympy.Rational(rng.choice([1, 3, 5]), 7)
        loaded = replace(problem, loads=path.unit_loads(problem, x))
        solved = handcalc.solve(loaded, "statics", at=places, sign=sense.word)
        for effect, line in zip(effects, lines, strict=True):
            if effect.joint:
                expected = solved.reactions[effect.joint][effect.component]
            elif effect.member:
                expected = solved.axial_forces[effect.label]
            else:
                expected = solved.sections[next(p for p, e in cuts if e is effect)][effect.kind]
            assert float(line.at(x)) == pytest.approx(float(expected), abs=1e-9), effect
    assert_keys_in(sheet)
    return sheet


def assert_keys_in(sheet):
    """Every side that holds no force's name comes to the same, from its printed digits."""
    samples = {symbol("x"): sympy.Rational(17, 10)}
    for line in (line for step in sheet.steps for block in step.blocks for line in lines_of(block)):
        bare = (s for s in line.sides if all(p.name == "x" for p in s.walk() if isinstance(p, Symbol)))
        sizes = [keyed_in(side, samples) for side in bare]
        assert sizes == pytest.approx(sizes[-1:] * len(sizes), abs=0.03, rel=0.005)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("make", [generated.beam, generated.frame])
def test_beams_and_frames_agree_with_an_ordinary_solution(make, seed):
    assert_as_solved(determinate(make, seed), seed)


@pytest.mark.parametrize("seed", range(2))
def test_trusses_agree_with_an_ordinary_solution(seed):
    assert_as_solved(random_truss(seed), seed)


@pytest.mark.parametrize("lift", [0, 2])
def test_three_hinged_arches_agree_with_an_ordinary_solution(lift):
    assert_as_solved(ARCH | {"joints": {"A": [0, 0], "B": [20, lift]}}, lift)


def test_a_diagonal_is_worked_on_each_side_of_its_panel_and_is_straight_across_it():
    line, x = handcalc.influence(PRATT, "N_FC"), symbol("x")
    assert [(each["from"], each["to"]) for each in line.pieces] == [(0, 4), (4, 8), (8, 12)]
    shears = [-x / 12, x / 6 - 1, 1 - x / 12]
    assert [sympy.expand(each["expression"] * 3 / 5) for each in line.pieces] == shears
    assert "Cut BC, FG and FC" in str(line)


def test_a_line_in_symbols_peaks_at_ab_over_l():
    spec = {"symbols": ["L"], "joints": {"A": 0, "B": "L"}, "supports": {"A": "pin", "B": "roller"}}
    line = handcalc.influence(spec, "moment", at="L/3")
    assert str(line.greatest["size"]) == "2*L/9"


def test_only_the_reactions_that_are_needed_are_found():
    spec = {"spans": [5, 5], "supports": {"A": "fixed", "C": "pin"}, "hinges": ["B"]}
    page = str(handcalc.influence(spec, "R_A"))
    assert "R_C = (1)(x − 5)/5 = x/5 − 1" in page
    assert "M_A =" not in page


@pytest.mark.parametrize("kind", ["moment", "shear"])
@pytest.mark.parametrize("place", ["AB@4", "BC@3", "DE@0"])
def test_a_section_at_the_end_of_a_member_of_a_three_hinged_frame(kind, place):
    spec = {
        "joints": {"A": [0, 0], "B": [0, 4], "C": [3, 4], "D": [6, 4], "E": [6, 1]},
        "members": ["AB", "BC", "CD", "DE"],
        "hinges": ["C"],
        "supports": {"A": "pin", "E": "pin"},
    }
    solved = handcalc.solve(spec | {"loads": [{"member": "BC", "point": 1, "at": 2}]}, "statics", at=[place])
    assert (
        handcalc.influence(spec, kind, at=place, load_at=[2]).ordinates["2"] == solved.sections[place][kind]
    )
