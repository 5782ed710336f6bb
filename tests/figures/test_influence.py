"""Influence lines: what their labels say, and which way the unit action goes."""

import pytest

import handcalc
from handcalc.basics.examples import example_text
from handcalc.documents.problems import read_problem_text
from handcalc.trace.blocks import Figure
from handcalc.trace.drawing import Path
from tests.figures.inspection import arrowheads, centre_of, faults, points, shapes, turnings, words

OVERHANG = "spans: [10, 3]\nsupports: {A: pin, B: roller}\n"
BACKWARDS = "joints: {A: [0, 0], B: [10, 0]}\nmembers: [BA]\nsupports: {A: pin, B: roller}\n"


def drawings(source, quantity, about="released structure in", **asked):
    steps = handcalc.influence(read_problem_text(source), quantity, **asked)._trace.steps
    figures = [block for step in steps for block in step.blocks if isinstance(block, Figure)]
    return [drawing for figure in figures for drawing in figure.drawings if about in drawing.description]


def test_a_shear_line_has_both_sides_of_its_jump_and_each_area():
    [drawing] = drawings(OVERHANG, "shear", at="AB@3", load_at="AB@6")
    assert sorted(words(drawing, "result")) == sorted(["VD", "−0.3", "0.7", "0.4", "−0.3"])
    areas = [said for said in words(drawing) if said.startswith("area")]
    assert areas == ["area −0.45", "area 2.45", "area −0.45"]


@pytest.mark.parametrize("source", [OVERHANG, BACKWARDS])
def test_the_unit_pair_is_a_positive_one_and_the_release_is_over_the_section(source):
    [shear], [moment] = (drawings(source, kind, at="AB@3") for kind in ("shear", "moment"))
    heads = sorted(arrowheads(shear, "load"), key=lambda head: head[0].real)
    assert [way for _, way in heads] == [-1j, 1j]
    assert turnings(moment, "load") == ["anticlockwise", "clockwise"]
    beam = [point for path in shapes(moment, Path, "structure") if path.width > 2 for point in points(path)]
    assert max(beam, key=lambda point: point.imag).real == pytest.approx(centre_of(moment, "2.1").real)


def test_axles_stand_over_their_ordinates():
    source = OVERHANG + "moving: {axles: [50, 30], spacing: [2.5]}"
    drawing, *_ = drawings(source, "moment", "standing on", at="AB@3")
    tips = sorted(tip.real for tip, _ in arrowheads(drawing, "load"))
    assert tips == pytest.approx([centre_of(drawing, size).real for size in ("2.1", "1.35")], abs=20)


@pytest.mark.parametrize(
    ("example", "quantity", "at"),
    [
        ("five-span-beam", "shear", "C left"),
        ("fixed-beam-symbolic", "M_A", None),
        ("roof-truss", "N_DG", None),
        ("fixed-arch", "moment", "AB@6"),
        ("symmetric-portal", "moment", "B"),
    ],
)
def test_nothing_collides(example, quantity, at):
    found = drawings(example_text(example), quantity, "influence line", at=at)
    assert found
    assert [fault for drawing in found for fault in faults(drawing)] == []
