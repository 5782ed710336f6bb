"""The figure, the answer, the unknowns and the fixed-end table say what is so."""

import re

import pytest

import handcalc
from handcalc.trace.blocks import Table, lines_of
from handcalc.trace.formula import Symbol
from tests.support.figure_reader import Picture, positions
from tests.support.meaning_cases import Worked, problem_of, worked
from tests.support.page_reader import Page, calculated, number

METHODS = ["slope-deflection", "moment-distribution", "stiffness", "reduced-stiffness", "force"]


def held_span(far, name, load):
    joints = {"A": [0, 0], "B": far}
    supports = {"A": "fixed", "B": "fixed"}
    return Worked(
        {"joints": joints, "members": [name], "supports": supports, "loads": [{"member": name} | load]}
    )


def sketch_of(case):
    blocks = (block for step in case.solution._trace.steps for block in step.blocks)
    [row] = (row for block in blocks if isinstance(block, Table) for row in block.rows if row.sketch)
    picture = Picture(row.sketch[0])
    left, right = (name for name, _ in sorted(picture.labels("structure"), key=lambda label: label[1].real))
    start, stop = max(picture.lines("structure"), key=lambda line: abs(line[-1] - line[0]))
    return picture, left + right, start.real, stop.real - start.real


@pytest.mark.parametrize("name", ["AB", "BA"])
@pytest.mark.parametrize("far", [[5, 0], [0, 5], [3, 4], [-3, 4]])
@pytest.mark.parametrize("size", [13, -13])
def test_a_sketched_force_would_cause_the_moments_beside_it(far, name, size):
    case = held_span(far, name, {"point": size, "at": 1.5, "direction": "normal"})
    picture, ends, origin, length = sketch_of(case)
    [arrow] = picture.arrows("load")
    a = 5 * (arrow.tip.real - origin) / length
    assert case.end_moment(ends) == pytest.approx(-13 * arrow.way.imag * a * (5 - a) ** 2 / 25)
    letters = dict(picture.labels("dimension"))
    assert (letters["a"].real < letters["b"].real) == (ends[0] == case.problem.members[0].start)


@pytest.mark.parametrize("name", ["AB", "BA"])
@pytest.mark.parametrize(
    "load",
    [
        {"moment": 13, "at": 2.5, "direction": "clockwise"},
        {"linear": [0, -13]},
        {"temperature": {"top": 9, "bottom": -9}, "alpha": 1e-5, "depth": 0.5},
    ],
)
def test_other_sketches_agree_with_their_moments(name, load):
    case = held_span([5, 0], name, load)
    picture, ends, origin, length = sketch_of(case)
    left, right = case.end_moment(ends), case.end_moment(ends[::-1])
    arrows, faces = picture.arrows("load"), dict(picture.labels("load"))
    if "moment" in load:
        assert left == pytest.approx(arrows[0].turn * 13 / 4)
    elif "linear" in load:
        assert all(arrow.way.imag * left < 0 for arrow in arrows)
        assert (faces["w"].real < origin + length / 2) == (abs(left) > abs(right))
    else:
        # Held straight, a span that is warmer on top sags.
        assert (faces["warmer"].imag > faces["cooler"].imag) == (left < 0)


@pytest.mark.parametrize("sign", ["clockwise", "anticlockwise"])
@pytest.mark.parametrize("name", ["overhang-beam", "sloping-leg-frame", "hinged-beam"])
def test_each_unknown_is_marked_at_its_joint_the_way_that_it_is_positive(name, sign):
    case = worked(name, "slope-deflection", sign=sign)
    picture = Picture(case.page.drawings("unknown movements")[0][0])
    joints = dict(picture.labels("structure"))
    marks = picture.labelled("result", picture.arrows("result"))
    assert {label for _, label in marks} == set(case.solution.unknowns)
    for arrow, label in marks:
        joint = min(joints, key=lambda each: abs(joints[each] - arrow.middle))
        moved = arrow.turn * case.rotation(joint) if arrow.turn else (case.shift(joint) / arrow.way).real
        assert moved == pytest.approx(case.quantity(label))


@pytest.mark.parametrize("name", ["overhang-beam", "hinged-beam", "symmetric-portal", "swaying-half-frame"])
def test_what_statics_is_said_to_give_is_what_the_stiffness_method_finds(name):
    whole = worked(name, "stiffness")
    [step] = (s for s in worked(name, "slope-deflection").solution._trace.steps if s.title == "Unknowns")
    found = [line.finds for block in step.blocks for line in lines_of(block)]
    assert found
    for quantity in found:
        end = quantity.subscript
        if name != "symmetric-portal":
            moments = [whole.end_moment(each) for each in (end, end[::-1])[: 1 + (quantity.letter == "S")]]
            assert -number(quantity.value) == pytest.approx(sum(moments))
        else:
            # The hogging moment at B and the sagging one at mid-span make up a simple span's.
            assert -number(quantity.value) == 200 * 6 / 4 + 50 * 6**2 / 8


@pytest.mark.parametrize("name", ["overhang-beam", "five-span-beam", "hinged-beam", "braced-truss"])
def test_the_answer_is_one_table_that_names_each_result(name):
    solution = handcalc.solve(problem_of(name))
    [table] = next(step for step in solution.to_dict()["steps"] if step["kind"] == "answer")["blocks"]
    cells = re.findall(r"(\w+) = (\S+)", " ".join(cell for row in table["rows"] for cell in row))
    stated = {name: float(size.replace("−", "-")) for name, size in cells}
    expected = {f"R_{joint}": parts["y"] for joint, parts in solution.reactions.items()}
    for member in problem_of(name).members:
        for end in member.ends[: 1 if member.bar else 2]:
            letter, results = ("N", solution.axial_forces) if member.bar else ("M", solution.end_moments)
            expected[f"{letter}_{end.near}{end.far}"] = results[str(end)]
    for key, size in expected.items():
        assert stated[key] == pytest.approx(number(size), rel=1e-3, abs=1e-9)


def test_each_bar_has_its_own_rigidity_beside_it():
    case = worked("braced-truss")
    picture = Picture(case.page.drawings("supported at")[0][0], positions(case.problem))

    def gap(member, point):
        start, stop = picture.joints[member.start], picture.joints[member.end]
        return abs(((point - start) / (stop - start)).imag * (stop - start))

    labels = [(words, at) for words, at in picture.labels("structure") if "EA" in words]
    read = {min(case.problem.members, key=lambda m: gap(m, at)): words.value() for words, at in labels}
    assert read == {member: number(member.axial_rigidity) for member in case.problem.members}


def test_what_the_figure_cannot_hold_is_said_and_nothing_else():
    page = handcalc.solve(problem_of("heated-frame")).to_latex()
    assert "Expansion per degree" in page and "Depth" in page
    assert "Supports:" not in page and "Flexural rigidity" not in page


def test_a_settlement_alone_is_never_said_to_have_no_fixed_end_moments():
    for method in ("slope-deflection", "moment-distribution"):
        page = Page(handcalc.solve(problem_of("two-settlements"), method, detail="full"))
        assert not [said for said in page.statements if "no fixed-end" in said]


@pytest.mark.parametrize("method", METHODS)
def test_a_letter_that_the_problem_has_given_keeps_its_value(method):
    """Each is also a letter of the formulas, for something else."""
    given = {"L": 6, "P": 60, "w": 20, "a": 1, "b": 3}
    beam = {
        "given": given,
        "spans": ["L", 4, "b"],
        "supports": {"A": "fixed", "B": "roller", "C": "roller", "D": "pin"},
        "loads": [
            {"member": "AB", "udl": "w"},
            {"member": "BC", "point": "P/2", "at": 2.5},
            {"member": "CD", "point": "P", "at": "a"},
            {"member": "BC", "udl": 7},
        ],
    }
    steps = handcalc.solve(beam, method, detail="full")._trace.steps
    lines = [line for step in steps for block in step.blocks for line in lines_of(block)]
    parts = (part for line in lines for side in line.sides for part in side.walk())
    bare = [p for p in parts if isinstance(p, Symbol) and p.letter in given and not (p.subscript or p.primes)]
    assert bare or method == "force"
    assert {(p.letter, p.value) for p in bare} <= set(given.items())


def test_a_formula_does_not_borrow_the_look_of_a_symbol():
    loads = [{"member": "AB", "udl": "2*w"}, {"member": "AB", "udl": "w1"}]
    beam = {"symbols": ["w", "w1"], "spans": [6], "supports": {"A": "fixed", "B": "fixed"}, "loads": loads}
    first, second = (Worked(beam).page.saying(f"^FEM_AB_{n} = ")[0].formulas[1] for n in (1, 2))
    looks = [
        {(p.letter, p.subscript, p.primes) for p in f.walk() if isinstance(p, Symbol)}
        for f in (first, second)
    ]
    assert looks[0] != looks[1]
    assert calculated(second, {"w1": 1, "L": 6}) == -3


def test_only_a_brief_solution_lists_the_fixed_end_moments_in_place_of_their_table():
    def blocks(detail):
        steps = handcalc.solve(problem_of("overhang-beam"), "slope-deflection", detail=detail).to_dict()[
            "steps"
        ]
        return next(step for step in steps if step["kind"] == "fixed-end-moments")["blocks"]

    [summary] = blocks("brief")
    assert "FEM′_BA = 101.25" in summary["text"]
    assert summary not in blocks("normal") + blocks("full")
