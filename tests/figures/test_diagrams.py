import pytest

from handcalc.figures.diagrams.diagram import draw_diagram
from handcalc.figures.inputs import Curve, LabelledValue, Mark
from handcalc.model.structure import End
from handcalc.reading.problem import read_problem
from handcalc.trace.drawing import Circle, Path
from handcalc.trace.formula import total
from handcalc.trace.symbols import declared, named
from tests.figures.inspection import brief, centre_of, faults, members, points, shapes, shown, words

AB, BC = End("A", "B"), End("B", "C")
BEAM = {"spans": [4, 4], "supports": {"A": "fixed", "B": "roller", "C": "roller"}}
CORNER = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [4, 4]},
    "members": ["AB", "BC"],
    "supports": {"A": "fixed"},
}


def through(*stations):
    return Curve(stations, tuple(Mark(at, shown(size)) for at, size in stations))


def diagram(description, curves, **options):
    [drawing] = draw_diagram(read_problem(description), curves, "A diagram.", **options)
    assert faults(drawing) == []
    return drawing


def washes(drawing):
    return [points(path) for path in shapes(drawing, Path) if path.fill == "tint"]


def test_a_positive_ordinate_is_on_the_left_and_all_share_one_scale():
    drawing = diagram(CORNER, {AB: through((0, 20), (4, 10)), BC: through((0, 10), (4, -5))})
    (at_a, column_at_b, b, a), (beam_at_b, at_c, c, _) = washes(drawing)
    unit = abs(at_a - a) / 20
    ordinates = [at_a - a, column_at_b - b, beam_at_b - b, at_c - c]
    assert ordinates == pytest.approx([-20 * unit, -10 * unit, 10j * unit, -5j * unit])
    assert unit > 1


def test_equal_values_that_meet_are_written_once():
    drawing = diagram(BEAM, {AB: through((0, -8), (4, 30)), BC: through((0, 30), (4, 0))})
    assert sorted(words(drawing, "result")) == ["30", "8"]


def test_a_level_stretch_has_one_label_and_a_jump_two():
    drawing = diagram(BEAM, {AB: through((0, 9), (1, 9), (1, -3), (4, -3)), BC: through((0, 5), (4, 9))})
    assert sorted(words(drawing, "result")) == ["3", "5", "9", "9"]
    assert centre_of(drawing, "3").imag < members(drawing)[0][0].imag


def test_a_peak_and_a_point_of_contraflexure_carry_their_positions():
    marks = (Mark(1, shown(0), brief(1)), Mark(2.5, shown(-6), brief(2.5)))
    drawing = diagram(BEAM, {AB: Curve(((0, 4), (1, 0), (2.5, -6), (4, 0)), marks)})
    start, stop = members(drawing)[0]
    [circle] = [circle for circle in shapes(drawing, Circle) if circle.fill == "paper"]
    assert complex(*circle.centre) == pytest.approx(start + (stop - start) / 4)
    assert abs(centre_of(drawing, "1 m") - complex(*circle.centre)) < 35
    assert abs(centre_of(drawing, "x = 2.5") - centre_of(drawing, "6")) < 16


def test_a_long_label_gives_way_to_its_name():
    long = LabelledValue(5.0, total(declared(name) for name in "abcdefghij"), named("M", "AB"))
    short = LabelledValue(2.0, declared("P"), named("M", "BA"))
    drawing = diagram(BEAM, {AB: Curve(((0, 5), (4, 2)), (Mark(0, long), Mark(4, short)))})
    assert words(drawing, "result") == ["MAB", "P"]


def test_signs_writes_the_plus():
    curve = Curve(((0, 5), (4, -2)), (Mark(0, shown(5)), Mark(4, LabelledValue(-2.0, brief(-2)))))
    assert words(diagram(BEAM, {AB: curve}, signs=True), "result") == ["+5", "−2"]


def test_a_diagram_of_nothing_is_the_bare_structure():
    drawing = diagram(BEAM, {AB: through((0, 0), (4, 0))})
    assert (washes(drawing), words(drawing)) == ([], ["A", "B", "C"])
