import pytest

import handcalc

BEAM = {"spans": [6, 4], "supports": {"A": "fixed", "B": "roller", "C": "roller"}, "given": {"EI": 8e4}}
GRADIENT = {"member": "AB", "temperature": {"top": 30, "bottom": 10}, "alpha": 1.2e-5, "depth": 0.4}


def page(**changes):
    return " ".join(handcalc.solve(BEAM | changes).to_text().split())


@pytest.mark.parametrize(
    ("load", "words"),
    [
        ({"joint": "B", "settlement": 10}, "the settlement of B is very large"),
        ({"joint": "A", "rotation": 0.5, "direction": "cw"}, "the rotation of A is very large"),
        ({"member": "BC", "misfit": -4}, "the misfit of BC is very large"),
        (GRADIENT | {"depth": 400}, "AB is deeper than it is long"),
        (GRADIENT | {"alpha": 12}, "the coefficient of expansion"),
    ],
)
def test_a_forgotten_unit_is_pointed_out(load, words):
    assert f"Check the data: {words}" in page(loads=[load], supports={"A": "fixed", "B": "roller"})


def test_a_span_in_another_unit_is_pointed_out():
    assert "AB is over 200 times as long as BC" in page(spans=[6000, "4000 mm"])


def test_ordinary_and_symbolic_sizes_draw_no_remark():
    loads = [GRADIENT, {"joint": "B", "settlement": "10 mm"}, {"joint": "C", "settlement": "d"}]
    assert "Check the data" not in page(loads=loads, symbols=["d"])
