"""A distance that is written or drawn is the true one, from the place that is named."""

import re
from itertools import pairwise

import pytest

from tests.support.figure_reader import Picture, positions
from tests.support.meaning_cases import Worked, worked
from tests.support.page_reader import NUMBER, calculated

PLACES = {"A": 0, "B": 7}


def span(name, load, support):
    joints = {joint: [x, 0] for joint, x in PLACES.items()}
    loads = [{"member": name} | load]
    return Worked({"joints": joints, "members": [name], "supports": support, "loads": loads})


@pytest.mark.parametrize("name", ["AB", "BA"])
@pytest.mark.parametrize("load", [{"point": 13, "at": 2}, {"udl": 13, "from": 1, "to": 4}])
def test_a_load_is_said_to_stand_where_its_reactions_put_it(load, name):
    case = span(name, load, {"A": "pin", "B": "roller"})
    centre = 7 * case.reaction("B") / (case.reaction("A") + case.reaction("B"))
    said = case.page.saying(r"\b13 kN", r"from [AB]\b")[0]
    distances = [float(size) for size in re.findall(rf"({NUMBER}) m\b", said)]
    origin = PLACES[re.search(r"from ([AB])\b", said)[1]]
    assert abs(centre - origin) == pytest.approx(sum(distances) / len(distances))


@pytest.mark.parametrize("name", ["AB", "BA"])
def test_the_stated_a_and_b_give_the_fixed_end_moments(name):
    case = span(name, {"point": 13, "at": 2}, {"A": "fixed", "B": "fixed"})
    stated = re.findall(rf"\b([ab]) = ({NUMBER}) m", " ".join(case.page.saying(r"\b[ab] = ")))
    names = {letter: float(size) for letter, size in stated} | {"P": 13, "L": 7}
    for end in ("AB", "BA"):
        said = case.page.saying(f"^FEM_{end} = ")[0]
        assert calculated(said.formulas[1], names) == pytest.approx(case.turn * case.end_moment(end))


@pytest.mark.parametrize("name", ["mixed-beam", "sloping-leg-frame", "backward-frame"])
def test_a_dimension_is_as_long_as_its_label_says(name):
    case = worked(name)
    picture = Picture(case.page.drawings("supported at")[0][0], positions(case.problem))
    ticks = [
        (a + b) / 2 for a, b, *_ in picture.lines("dimension") if abs(b - a) < 10 and ((b - a) ** 4).real < 0
    ]
    gaps = []
    for turn in (1, 1j):
        in_order = sorted(ticks, key=lambda at: (round((at / turn).imag, 3), (at / turn).real))
        gaps += [(a, b) for a, b in pairwise(in_order) if abs(((b - a) / turn).imag) < 0.01]
    labels = [(words, at) for words, at in picture.labels("dimension") if words.endswith(" m")]
    assert len(labels) > 2
    for words, at in labels:
        start, stop = min(gaps, key=lambda gap: abs(sum(gap) / 2 - at))
        assert words.value() == pytest.approx(abs(stop - start) / picture.scale)


@pytest.mark.parametrize("name", ["mixed-beam", "overhang-beam", "backward-frame"])
def test_contraflexure_is_marked_and_tabulated_where_the_diagram_crosses_the_member(name):
    case = worked(name)
    picture = Picture(case.page.drawings("contraflexure")[-1][0], positions(case.problem))
    crossings, distances = [], []
    for member in case.problem.members:
        for (a, near, first), (b, far, last) in pairwise(picture.ordinates(member)):
            if (first < 0) != (last < 0) and far - near > 1e-9 and abs(first * last) > 1e-12:
                share = first / (first - last)
                crossings.append(a + (b - a) * share)
                distances.append(near + (far - near) * share)
    circles = picture.rings("result")
    assert len(circles) == len(crossings) > 1
    for circle in circles:
        assert min(abs(circle - crossing) for crossing in crossings) < 1
    [table] = case.page.tables_with("zero at")
    index = table.head.index(table.heading("zero at"))
    places = [calculated(place, {}) for cells in table.rows for place in cells[index].formulas]
    assert sorted(places) == pytest.approx(sorted(distances), abs=0.02)
