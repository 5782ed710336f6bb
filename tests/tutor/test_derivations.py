import numpy
import pytest

import handcalc
from handcalc.tutor.derivations import Derivation
from tests.support.lines import blocks_of, calculate, false_lines
from tests.support.matrices import printed_matrices
from tests.support.pages import overfull_boxes

VALUES = {"EI": 3, "L": 2, "x": 0.7, "w": 5, "P": 7, "M": 11, "a": 0.5}
VALUES |= {f"{letter}_{n}": n + 0.5 for letter in "dF" for n in range(1, 5)}


def test_every_way_gives_the_textbook_matrix():
    derivation, L = Derivation("beam-stiffness"), VALUES["L"]
    book = numpy.array(
        [
            [12, 6 * L, -12, 6 * L],
            [6 * L, 4 * L**2, -6 * L, 2 * L**2],
            [-12, -6 * L, 12, -6 * L],
            [6 * L, 2 * L**2, -6 * L, 4 * L**2],
        ]
    )
    matrices = printed_matrices(derivation, "k", **VALUES)
    assert len(matrices) == 5
    for matrix in matrices:
        assert matrix == pytest.approx(book * VALUES["EI"] / L**3)
    assert printed_matrices(derivation, "k_r f", **VALUES)[0] == pytest.approx(numpy.eye(2))


@pytest.mark.parametrize("topic", ["beam-stiffness", "fixed-end-moments"])
def test_every_line_is_true_and_fits(topic, tex):
    assert false_lines(Derivation(topic).to_dict(), VALUES) == []
    assert overfull_boxes(Derivation(topic).to_latex()) == []


@pytest.mark.parametrize(
    "step, load",
    [
        (2, {"udl": 5}),
        (3, {"linear": [0, 5]}),
        (4, {"linear": [5, 0]}),
        (5, {"point": 7, "at": 1}),
        (6, {"point": 7, "at": 0.5}),
        (7, {"moment": 11, "at": 0.5, "direction": "cw"}),
    ],
)
def test_the_table_agrees_with_solved_spans(step, load):
    lines = blocks_of({"steps": [Derivation("fixed-end-moments").to_dict()["steps"][step]]}, "equation")
    derived = [calculate(line["sides"][-1], VALUES)[0] for line in lines if line["finds"] != "Q"]
    spans = (
        handcalc.solve(
            {"spans": [2], "supports": {"A": "fixed", "B": far}, "loads": [load | {"member": "AB"}]},
            "stiffness",
            sign="clockwise",
        )
        for far in ("fixed", "roller", "guided")
    )
    moments = [float(moment) for span in spans for moment in span.end_moments.values()]
    assert derived == pytest.approx(moments[:3] + moments[4:])
