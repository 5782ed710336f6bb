"""Kani's method, against PyNite, the stiffness method and cycles worked by hand."""

import random
from string import ascii_uppercase

import pytest

import handcalc
from handcalc.trace.reworking import Reworking
from tests.support.generated import beam, frame, mirrored
from tests.support.lines import false_lines
from tests.support.pynite_referee import pynite_results
from tests.support.reworked import book_of
from tests.support.specs import disagreements

PORTAL = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [4, 4], "D": [4, 0]},
    "members": ["AB", "BC", "CD"],
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"joint": "B", "point": 30, "direction": "right"}, {"member": "BC", "udl": 18}],
}


def building(seed):
    rng = random.Random(seed)
    bays, storeys, names = rng.randint(1, 2), rng.randint(1, 3), iter(ascii_uppercase)
    grid = {(i, j): next(names) for i in range(bays + 1) for j in range(storeys + 1)}
    joints = {name: [6 * i, 4 * j if j else rng.choice([0, 0, 1, -2])] for (i, j), name in grid.items()}
    columns = [(grid[i, j - 1] + name)[:: rng.choice([1, -1])] for (i, j), name in grid.items() if j]
    beams = [(grid[i - 1, j] + name)[:: rng.choice([1, -1])] for (i, j), name in grid.items() if i and j]
    supports = {grid[i, 0]: rng.choice(["fixed", "pin"]) for i in range(bays + 1)}
    loads = [{"member": name, "udl": rng.randint(5, 30)} for name in beams] + [
        {"member": rng.choice(columns), "udl": 5, "direction": "right"},
        {"member": rng.choice(columns), "point": 20, "at": 1, "direction": "left"},
        {"joint": grid[0, storeys], "point": 25, "direction": "right"},
        {"joint": grid[1, rng.randint(0, 1)], "moment": 15, "direction": "cw"},
        {"joint": "A", "settlement": 0.01},
    ]
    members = {name: rng.choice([8000, 12000, 20000]) for name in columns + beams}
    return {"joints": joints, "members": members, "supports": supports, "hinges": [], "loads": loads}


def assert_close(ours, theirs):
    largest = max(1, *(abs(float(each)) for each in theirs.values()))
    assert {end: float(ours[end]) for end in theirs} == pytest.approx(
        {end: float(each) for end, each in theirs.items()}, abs=1e-3 * largest
    )


@pytest.mark.parametrize("seed", range(4))
def test_buildings_agree_with_the_stiffness_method(seed):
    spec, options = building(seed), {"sign": ("clockwise", "anticlockwise")[seed % 2]}
    ours = handcalc.solve(spec, "kani", shortcuts="none" if seed % 3 == 2 else "all", **options)
    exact = handcalc.solve(spec, "reduced-stiffness", **options)
    assert_close(ours.end_moments, exact.end_moments)
    for part in ("x", "rotation"):
        moved = ({j: 1e4 * each[part] for j, each in s.displacements.items()} for s in (ours, exact))
        assert_close(*moved)
    reworked = Reworking(book_of(ours))
    assert_close(
        {end: reworked.value(f"M_{end}") for end in spec["members"]},
        {end: exact.end_moments[end] for end in spec["members"]},
    )


@pytest.mark.parametrize("seed", range(6, 9))
def test_buildings_agree_with_pynite_and_every_line_keys_in(seed):
    solution = handcalc.solve(building(seed), "kani", sign="anticlockwise", decimals=4)
    assert disagreements(solution, pynite_results(building(seed)), 1e-3) == {}
    assert false_lines(solution.to_dict(), {}) == []


@pytest.mark.parametrize("make", [beam, frame, mirrored])
def test_any_structure_is_right_or_refused(make):
    taken = 0
    for seed in range(11):
        try:
            ours = handcalc.solve(spec := make(seed, exotic=seed >= 8), "kani")
        except handcalc.HandcalcError as refusal:
            assert "slope-deflection" in str(refusal) or "stiffness" in str(refusal)
            continue
        taken += 1
        assert_close(ours.end_moments, handcalc.solve(spec, "slope-deflection").end_moments)
    assert taken


def test_the_first_cycle_is_the_one_worked_by_hand():
    found = handcalc.solve(PORTAL, "kani").quantities
    by_hand = {"mu_BA": -0.25, "nu_AB": -0.75, "RM_B": -24, "SM_1": 40, "Mp_BC_1": 6, "Mp_CD_1": -7.5}
    by_hand["Mpp_AB_1"] = -0.75 * (40 + 6 - 7.5)
    assert {name: float(found[name]) for name in by_hand} == by_hand


def test_stopping_early_gives_that_cycle_and_its_error():
    solution = handcalc.solve(PORTAL, "kani", cycles=1, decimals=3)
    assert float(solution.end_moments["AB"]) == 6 - 28.875
    assert "Stopping after one cycle" in solution.to_text()


def test_one_joint_is_exact_in_symbols():
    spec = {
        "symbols": ["w", "L"],
        "spans": ["L", "L"],
        "supports": {"A": "fixed", "B": "roller", "C": "pin"},
        "loads": [{"member": "AB", "udl": "w"}],
    }
    assert dict(handcalc.solve(spec, "kani").end_moments) == dict(
        handcalc.solve(spec, "slope-deflection").end_moments
    )


def test_a_right_script_is_not_accused():
    turned = 16.57  # 8 from the load on the beam, and 60/7 from the sway
    answers = {"μ_BA": -0.25, "nu_AB": -0.75, "M'_AB": 0, "RM_B": -24, "M'_BA": turned, "M''_AB": -42.86}
    report = handcalc.check(PORTAL, {"sign": "clockwise", "answers": answers})
    assert len(report.verdicts) == len(answers) and {*map(str, report.verdicts.values())} == {"correct"}


def test_compare_sets_the_two_iterations_side_by_side():
    page = handcalc.compare(PORTAL, ["moment-distribution", "kani"]).to_text()
    assert "Cycle by cycle" in page


def test_a_contribution_alone_is_never_marked_as_an_end_moment():
    assert handcalc.check(PORTAL, {"answers": {"M'_BA": 16.57}}).correct
    with pytest.raises(handcalc.HandcalcError, match="has a prime"):
        handcalc.check(PORTAL, {"answers": {"M'_BA": 3}})


def test_the_reference_height_is_stated():
    problem = PORTAL | {"joints": PORTAL["joints"] | {"D": [4, 1]}}
    assert "h_r = 4 m" in " ".join(handcalc.solve(problem, "kani").to_text().split())
