"""In each text, | stands for a new line."""

import pytest

from handcalc.basics.errors import HandcalcError, Place
from handcalc.reading.problem import read_problem_text

BOMB = "a0: &a0 [1, 1]|" + "|".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}1]" for n in range(1, 10))
CORNER = "joints: {A: [0, 0], B: [0, 4], C: [3, 4]}|"

FILES = [
    ("spans: [4]|suports: {}", 2, "'suports' is not a key of a problem.\nDid you mean 'supports'?"),
    ("spans: [4]|spans: [5]", 2, "given twice (first on line 1)"),
    ("spans: [4]|Spans: [5]", 2, "given twice"),
    ("spans: [4|title: x", 1, "'[' is not closed"),
    ("spans: [4]|supports: A: pin", 2, "colon is out of place"),
    ("title: Beam|  units: kip, ft|spans: [4]", 2, "colon is out of place"),
    ("title:|  units: kip, ft|spans: [4]", 2, "colon is out of place"),
    ("spans:|- 6|  - 4", 2, "runs on"),
    ("spans: [4]|---|spans: [5]", 3, "second document"),
    ("spans: !!python/tuple [4]", 1, "tag"),
    ("spans: " + "[" * 5000, 1, "nested more than 20"),
    ("spans: &a [*a]", 1, "nested more than 20"),
    (BOMB, 1, "more than 20000 values"),
    (BOMB + "|empty:", 1, "more than 20000 values"),
    ("joints: {A: [0, 0] B: [4, 0]}", 1, "a comma is missing"),
    ("symbols: [K]|spans: [4]|loads: [{joint: B, point: 10k}]", 3, "thousands or kips"),
    ("just words", 1, "Keys with values are expected"),
    ("title: x|joints: {A: (0, 1) m, B: (4, 0) m}", 2, "a unit after each number"),
    ("spans: [4]|loads:|- member: AB|  udl: (1,5)", 4, "A single value is expected"),
    (f"joints: {{A: 0, {'B' * 31}: 4}}", 1, "is longer than 30 characters"),
    (f"spans: [4]|symbols: [{'w' * 31}]", 2, "is longer than 30 characters"),
    ("spans: [4, 4]|supports: [pin, roller]", 2, "two supports for the joints A, B and C"),
    ("spans: [4]|supports: [fixed]", 2, "one support for the joints A and B"),
    ("spans: [4, 4]|supports: simply supported", 2, "{A: pin, C: roller}. With a support at each joint"),
    ("spans: [4]|supports: pin", 2, "does not say how"),
    ("spans: [4]|supports: cantilver", 2, "Did you mean 'cantilever'?"),
    ("spans: [4]|supports: [pin, {B: roller}]", 2, "Names with values"),
    ("spans: [4]|supports: {A: {type: fixed, kr: 0}}", 2, "already holds"),
    ("title: x|spans: [4, 6] m", 2, "unit follows a closing bracket"),
    ("spans: [4]|loads:|- {member: AB, linear: [5, 12] kN/m}", 3, "unit follows a closing bracket"),
    ("spans: [4]|given:|  E = 200|  I = 3", 3, "Write 'E: 200'"),
    ("spans: [4]|units = kN, m|title: x", 2, "equals sign"),
    ("spans: [4, 4]|members: {AB: 2, BC: EI}", 2, "could be a number or a multiple of EI"),
    ("spans: [4, 4]|members: {BC: 1.5}|given: {EI: 8e4}", 2, "Write 1.5*EI"),
    ("title: x|spans: [4,5, 6]", 2, "comma in '4,5'"),
    ("spans: [4,05]", 1, "comma in '4,05'"),
    ("spans: [4,5]|supports: {A: pin, B: roller}", 1, "decimal comma"),
    ("joints: {A: 0, B: 4,5, C: 9}", 1, "comma in '4,5'"),
    ("joints: {A: 0, B: [4,5,3]}", 1, "Two values are expected"),
    ("new: 1|format: 2", 2, "format '2'"),
    ("spans: [4]|kind: grid|supports: {A: guided}", 3, "A grid cannot have a support like that"),
    ("spans: [4]|members: {AB: {EI: EI, rise: 1}}|loads: [{member: AB, udl: 2}]", 3, "per unit of span"),
    ("spans: [4]|members: {AB: {EI: EI, GJ: 1}}", 2, "only a grid twists"),
    ("spans: [4]|units: kN", 2, "not one force and one length"),
    ("spans: [4]|symbols: [2a]", 2, "cannot be the name of a symbol"),
    ("spans: [4]|symbols: [lambda]", 2, "reserved word"),
    ("spans: [4]|given: {El: 5}", 2, "El is given, but nothing"),
    ("spans: [4]|given: {GA: 5}", 2, "GA is given, but nothing"),
    ("spans: [4]|given: {E: 5}", 2, "E is given, but I is not"),
    ("spans: [4]|given: {E: 5, I: 2, EI: 7}", 2, "differs from"),
    ("spans: [4]|given: {EI: 200 GPa}", 2, "EI is a flexural rigidity"),
    ("spans: [4]|given: {EI: 0}", 2, "greater than zero"),
    ("spans: [a]|given: {a: b, b: a}", 2, "depends on itself"),
    ("spans: [a]|symbols: [b]|given: {a: b}", 3, "b has no value"),
    ("title: x", 1, "neither 'spans' nor 'joints'"),
    ("joints: {A: 0, B: 4}|spans: [4]", 2, "Both"),
    ("spans: []", 1, "at least two joints"),
    (f"spans: {[1] * 1000}", 1, "more than 1000 joints"),
    ("spans:|- 4|- 0", 3, "greater than zero"),
    ("symbols: [a, b]|spans:|- a - b|- b - a", 4, "greater than zero"),
    ("joints: {A: 0, B-1: 4}", 1, "cannot be the name of a joint"),
    ("joints:|  A: 0|  B: 4|  C: 4000 mm", 4, "B and C are in the same place"),
    (CORNER, 1, "members must be listed"),
    (CORNER + "members: [AB]", 1, "No member reaches the joint C"),
    (CORNER + "members: [AB, BD]", 2, "does not join two joints"),
    (CORNER + "members: [AB, BB]", 2, "starts and ends at one joint"),
    (CORNER + "members:|- AB|- BA", 4, "given twice"),
    ("joints: {A: 0, B: [1.3333, 1], C: [4, 3]}|members: [AB, AC]", 2, "overlap between A and B"),
    ("joints: {1: 0, 11: 1, 12: 2, 2: 3}|members: [112]", 2, "could be the member 1-12 or 11-2"),
    ("spans: [4]|members: {AB: -EI}", 2, "greater than zero"),
    ("spans: [4]|members: {AB: 2El}", 2, "Did you mean 'EI'?"),
    ("spans: [4]|members: {AB: }", 2, "No value"),
    ("spans: [4]|members: {AB: GA}", 2, "not clear which rigidity"),
    ("spans: [4]|members: {AB: {GA: 5}}", 2, "has no EI"),
    ("spans: [4]|members: {AB: {EI: 5, cable: true}}", 2, "must have EA and no EI"),
    ("spans: [4]|supports: {A: roler}", 2, "Did you mean 'roller'?"),
    ("spans: [4]|supports: {C: pin}", 2, "no joint 'C'"),
    ("spans: [4]|supports: {A: pin, a: fixed}", 2, "given twice"),
    ("spans: [4]|supports: {A: {}}", 2, "holds nothing"),
    ("spans: [4]|supports: {A: {ky: -1}}", 2, "greater than zero"),
    ("spans: [4]|supports: {A: {type: roller, ky: 5}}", 2, "already holds"),
    ("spans: [4]|supports: {A: {type: pin, angle: 5}}", 2, "Only a roller"),
    ("spans: [4]|hinges: [Q]", 2, "neither a joint nor"),
    ("spans: [4, 4]|hinges: [AC]", 2, "no member 'AC'"),
]

LOADED = """symbols: [a]
joints: {A: [0, 0], B: [0, 4], C: [3, 4], D: [6, 4]}
members: {AB: EI, BC: EI, CD: EA}
supports: {A: pin, C: roller, D: pin}
loads:
"""
LOADS = [
    ("member: BC, udl: 1,5", "comma in '1,5'"),
    ("member: BC, ud1: 1", "Did you mean 'udl'?"),
    ("member: BC, udl: ", "No value"),
    ("udl: 1", "has no 'joint' or 'member'"),
    ("member: BC", "has no 'point'"),
    ("member: BC, joint: B, point: 1", "both 'member' and 'joint'"),
    ("member: BC, udl: 1, point: 1", "both 'udl' and 'point'"),
    ("member: AC, udl: 1", "no member 'AC'"),
    ("joint: E, point: 1", "no joint 'E'"),
    ("joint: B, udl: 1", "acts on a member"),
    ("joint: B, point: 1, at: 1", "'at' does not belong"),
    ("member: BC, udl: 1, at: 1", "'at' does not belong"),
    ("member: BC, misfit: 1, direction: up", "'direction' does not belong"),
    ("member: BC, point: 1", "has no 'at'"),
    ("member: BC, point: 1, at: 3.001", "off the member BC, whose length is 3 m"),
    ("member: BC, point: 1, at: -a", "off the member"),
    ("member: BC, udl: 1, to: 3 + a", "off the member"),
    ("member: BC, udl: 1, from: 2, to: 1", "covers no length"),
    ("member: BC, udl: 1, from: 3", "covers no length"),
    ("member: BC, linear: 1", "Two values"),
    ("member: AB, udl: 1", "vertical member"),
    ("member: AB, udl: 1, direction: down, per: projection", "no projection"),
    ("member: CD, udl: 1", "pin-ended bar"),
    ("member: CD, moment: 1, at: 1, direction: cw", "pin-ended bar"),
    ("joint: B, moment: 1", "has no 'direction'"),
    ("joint: B, moment: 1, direction: down", "not a direction for a moment"),
    ("joint: D, moment: 1, direction: cw", "Every member is pinned at D"),
    ("joint: B, point: 1, direction: cw", "not a direction for a force"),
    ("joint: B, point: 1, direction: -1", "not a direction for a force"),
    ("joint: B, point: 1, direction: normal", "no meaning at a joint"),
    ("joint: B, point: 1, direction: [0, 0]", "points nowhere"),
    ("joint: B, point: 1, direction: a * 1 deg", "not a symbol"),
    ("joint: B, point: 1, direction: 240 rad", "full turn"),
    ("joint: B, settlement: 1", "no support"),
    ("joint: C, settlement: 1, direction: left", "free to slide"),
    ("joint: A, rotation: 1, direction: cw", "not held against rotation"),
    ("member: BC, temperature: 1", "has no 'alpha'"),
    ("member: BC, temperature: 1, alpha: 1, depth: 1", "uniform"),
    ("member: BC, temperature: 1 degF, alpha: 1/degC", "mixes"),
    ("member: BC, temperature: {top: 1}, alpha: 1, depth: 1", "both 'top' and 'bottom'"),
    ("member: BC, temperature: {top: 1, bottom: 0}, alpha: 1", "has no 'depth'"),
    ("member: CD, temperature: {top: 1, bottom: 0}, alpha: 1, depth: 1", "cannot bend"),
]
CASES = FILES + [(f"{LOADED}- {{{entry}}}", 6, words) for entry, words in LOADS]


@pytest.mark.parametrize(("text", "line", "words"), CASES, ids=[words for _, _, words in CASES])
def test_refusal(text, line, words):
    with pytest.raises(HandcalcError) as refusal:
        read_problem_text(text.replace("|", "\n"), "beam.yaml")
    assert words in str(refusal.value)
    assert refusal.value.place == Place("beam.yaml", line)
    assert refusal.value.mend
