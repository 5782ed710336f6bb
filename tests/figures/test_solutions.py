"""The figures of whole worked solutions."""

from pathlib import Path as File

import pytest

from handcalc.api import load
from handcalc.documents.choosing import usual_method
from handcalc.documents.solving import options_from, run
from handcalc.trace.blocks import Figure
from handcalc.trace.drawing import Path
from tests.figures import generated
from tests.figures.inspection import faults, members, points, shapes
from tests.support.panels import panels

EXAMPLES = sorted((File(__file__).parents[2] / "examples").glob("*.yaml"))


def drawings(source, side="tension"):
    problem = load(source)
    trace = run(problem, usual_method(problem).name, options_from("clockwise", moment_side=side)).trace
    figures = [block for step in trace.steps for block in step.blocks if isinstance(block, Figure)]
    return [drawing for figure in figures for drawing in figure.drawings]


def all_faults(source):
    found = drawings(source)
    assert len(found) > 3
    return [(drawing.description, fault) for drawing in found for fault in faults(drawing)]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_nothing_collides_in_an_example(example):
    assert all_faults(example) == []


@pytest.mark.parametrize("kind", [generated.beam, generated.frame])
@pytest.mark.parametrize("seed", range(4))
def test_nothing_collides_in_a_generated_solution(kind, seed):
    assert all_faults(kind(seed) | {"given": {"EI": 20000}}) == []


@pytest.mark.parametrize("member", ["AB", "BA"])
@pytest.mark.parametrize(("tip", "push", "stretched"), [([3, 0], "down", 1j), ([0, 3], "right", -1)])
@pytest.mark.parametrize(("side", "sign"), [("tension", 1), ("compression", -1)])
def test_a_cantilevers_moment_is_on_the_side_asked_for(member, tip, push, stretched, side, sign):
    cantilever = {
        "joints": {"A": [0, 0], "B": tip},
        "members": [member],
        "supports": {"A": "fixed"},
        "loads": [{"joint": "B", "point": 5, "direction": push}],
    }
    [diagram] = [
        p for d in drawings(cantilever, side) for p in panels(d) if p.description.startswith("Bending")
    ]
    [(start, _)] = members(diagram)
    [wash] = [points(path) for path in shapes(diagram, Path) if path.fill == "tint"]
    assert max(sign * ((point - start) / stretched).real for point in wash) > 20
