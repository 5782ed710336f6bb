import pytest

from handcalc.figures.movement import draw_deflected
from handcalc.figures.sway import Sway, draw_sway
from handcalc.model.structure import End
from handcalc.model.vector import LEFT, ORIGIN
from handcalc.reading.problem import read_problem
from handcalc.trace.drawing import Path
from tests.figures.inspection import arrowheads, faults, points, shapes, words

PORTAL = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
    "members": ["AB", "BC", "CD"],
    "supports": {"A": "fixed", "D": "pin"},
}


def test_a_mode_moves_the_chords_with_their_joints():
    shifts = {"A": ORIGIN, "B": LEFT, "C": LEFT, "D": ORIGIN}
    labels = {"B": ("Δ",), "C": ("Δ",)}
    [drawing] = draw_sway(read_problem(PORTAL), Sway(shifts, labels, {End("A", "B"): ("ψ",)}), "Sway.")
    (a, b), (_, c), (_, d) = map(points, shapes(drawing, Path, "result"))
    assert (b - a).real == pytest.approx((c - d).real)
    assert (b - a).real < -15
    assert [way for _, way in arrowheads(drawing, "dimension")] == [-1, -1]
    assert sorted(words(drawing)) == ["A", "B", "C", "D", "Δ", "Δ", "ψ"]
    assert faults(drawing) == []


@pytest.mark.parametrize("sag", [1e-9, 1.0, 1e6])
def test_any_deflection_is_drawn_at_a_readable_size(sag):
    shape = [(0.0, 0.0, 0.0), (3.0, 0.0, -sag), (6.0, 0.0, 0.0)]
    [drawing] = draw_deflected(read_problem(PORTAL), {End("B", "C"): shape}, "Deflected shape.")
    [(start, middle, _)] = map(points, shapes(drawing, Path, "result"))
    assert 15 < (start - middle).imag < 40


def test_a_structure_that_does_not_move_is_drawn_where_it_stands():
    [drawing] = draw_deflected(read_problem(PORTAL), {End("B", "C"): [(0, 0, 0), (6, 0, 0)]}, "Still.")
    [beam] = shapes(drawing, Path, "result")
    assert points(beam) in [pytest.approx(points(path)) for path in shapes(drawing, Path, "faint")]
