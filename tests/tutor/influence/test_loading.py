"""Permanent and moving loads on one line, against ordinary solutions and closed forms."""

import pytest

import handcalc
from handcalc.documents.solving import options_from, run
from tests.support.lines import false_lines

SPAN = {"spans": [12], "supports": {"A": "pin", "B": "roller"}}
CONTINUOUS = {"spans": [6, 8, 2], "supports": {"A": "fixed", "B": "roller", "C": "roller"}, "EI": 9000}
BEAM_LOADS = [
    {"member": "AB", "udl": 3},
    {"member": "CB", "linear": [2, 9], "from": 1, "to": 6},
    {"member": "BC", "point": 20, "at": 3},
    {"member": "BC", "moment": 7, "at": 3, "direction": "cw"},
    {"member": "AB", "moment": 4, "at": 1, "direction": "ccw"},
    {"joint": "B", "moment": 11, "direction": "cw"},
    {"joint": "B", "point": 13},
    {"joint": "D", "point": 5, "direction": "up"},
    {"joint": "A", "moment": 3, "direction": "cw"},
    {"joint": "B", "settlement": "5 mm"},
]
FRAME = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [4, 7], "D": [8, 4], "E": [8, 0]},
    "members": ["AB", "BC", "DC", "DE"],
    "supports": {"A": "fixed", "E": "pin"},
    "loads": [
        {"member": "BC", "udl": 2},
        {"member": "DC", "linear": [1, 5]},
        {"member": "DC", "moment": 6, "at": 2, "direction": "cw"},
        {"joint": "B", "point": 9, "direction": "right"},
    ],
}
ARCH = {
    "joints": {"A": [0, 0], "B": [20, 0]},
    "members": {"AB": {"rise": 4}},
    "supports": {"A": "pin", "B": "pin"},
    "loads": [
        {"udl": 2, "to": 8, "per": "projection"},
        {"point": 10, "at": 14},
        {"moment": 6, "at": 3, "direction": "cw"},
    ],
}
TRUSS = {
    "kind": "truss",
    "joints": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [4, 3]},
    "members": ["AB", "BC", "AD", "DC", "BD"],
    "supports": {"A": "pin", "C": "roller"},
    "loads": [{"joint": "B", "point": 10}, {"joint": "D", "point": 7}],
}
LOADED = CONTINUOUS | {"loads": BEAM_LOADS}


def solved_by_force(problem, **asked):
    return run(handcalc.load(problem), "force", options_from("clockwise", **asked)).results


def extremes(problem, quantity, **asked):
    document = handcalc.influence(problem, quantity, **asked)
    data = document.to_dict()
    assert not false_lines(data, handcalc.load(problem).samples)
    return [data[key]["size"]["value"] for key in ("greatest", "least")], " ".join(document.to_text().split())


@pytest.mark.parametrize(
    ("problem", "quantity", "joint", "part", "path"),
    [
        (LOADED, "R_B", "B", "y", None),
        (LOADED, "M_A", "A", "moment", None),
        (FRAME, "H_A", "A", "x", "B,C,D"),
        (ARCH, "H_A", "A", "x", None),
    ],
)
def test_permanent_loads_give_the_solved_reaction(problem, quantity, joint, part, path):
    solved = solved_by_force(problem).reactions[joint][part]
    sizes, _ = extremes(problem, quantity, path=path, sign="clockwise")
    assert sizes == pytest.approx([float(solved)] * 2)


@pytest.mark.parametrize(("problem", "at"), [(LOADED, "9"), (LOADED, "B"), (LOADED, "A"), (ARCH, "14")])
def test_permanent_loads_give_the_solved_forces_even_under_themselves(problem, at):
    solved = solved_by_force(problem, at=[at]).sections[at].values
    for kind in ("moment", "shear"):
        if (kind, at) != ("shear", "B"):
            assert extremes(problem, kind, at=at)[0][0] == pytest.approx(float(solved[kind]))


def test_a_load_off_the_path_is_named_and_added():
    sizes, page = extremes(TRUSS | {"moving": {"axles": [6]}}, "N_AB")
    assert sizes == pytest.approx([23 * 2 / 3, 17 * 2 / 3])
    assert "cannot give the effect of this: • A force of 7 kN downward at D" in page


def test_a_triangle_is_judged_by_the_average_loads():
    sizes, page = extremes(SPAN | {"moving": {"axles": [50, 30], "spacing": [2.5]}}, "moment", at=4)
    assert sizes == pytest.approx([565 / 3, 0])
    assert "50/4 = 12.5 against 30/8 = 3.75 before, and 0 against (50 + 30)/8 = 10 after" in page


def test_a_list_is_factored_and_added_to_the_permanent_loads():
    problem = SPAN | {
        "loads": [{"udl": 2, "case": "dead"}],
        "moving": [{"axles": ["P"], "case": "live"}, {"udl": "3000 N/m", "case": "live"}],
        "given": {"P": 30},
        "combinations": {"ULS": "dead + 1.5 live", "empty": "dead"},
    }
    sizes, page = extremes(problem, "shear", at=4)
    assert sizes == pytest.approx([4 + 30 + 12, 4 - 15 - 3])
    assert "1.5(30) = 45 kN" in page
    assert "each is placed for its own worst" in page
    assert extremes(problem, "shear", at=4, combination="empty")[0] == [4, 4]


def test_every_line_on_a_curve_is_true():
    moving = [{"axles": [50, 30], "spacing": 2.5, "reversible": True}, {"udl": 4, "length": 3}, {"udl": 2}]
    _, page = extremes(CONTINUOUS | {"moving": moving}, "moment", at=1)
    assert "stationary" in page


def test_symbols_that_decide_the_position_are_stated():
    problem = SPAN | {"symbols": ["P", "Q"], "moving": {"axles": ["P", "Q"], "spacing": [2]}}
    assert "It is found here for" in extremes(problem, "moment", at=4)[1]


def test_an_ordinary_solution_says_that_it_leaves_them_out():
    problem = SPAN | {"loads": [{"udl": 2}], "moving": {"udl": 4}}
    assert "The moving loads are not in this solution" in handcalc.solve(problem).to_text()


@pytest.mark.parametrize(
    ("moving", "words"),
    [
        ({"axles": [5, 3, 2], "spacing": [2]}, "3 axles need 2 spacings, but 1 is given"),
        ({"axles": [5, 3]}, "2 axles need 1 spacing, but none is given"),
        ({"axles": [5], "spacing": [2]}, "A single axle has no spacing"),
        ({"axles": [5, -3], "spacing": [2]}, "acts downward"),
        ({"axles": [5, 3], "spacing": [0]}, "greater than zero"),
        ({"axles": ["5 m"]}, "a force"),
        ({"axles": [5], "length": 2}, "'length' goes with 'udl'"),
        ({"udl": 4, "at": 2}, "goes under 'loads'"),
        ({"udl": 4, "case": "live"}, "no combination"),
        (50, "Keys with values"),
    ],
)
def test_refusals_name_the_cause(moving, words):
    with pytest.raises(handcalc.HandcalcError, match=words):
        handcalc.solve(SPAN | {"moving": moving})
