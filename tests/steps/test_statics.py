from sympy import symbols

import handcalc

P, L, EI = symbols("P L EI", positive=True)


def test_cantilever():
    loads = [{"joint": "B", "point": "P"}]
    solution = handcalc.solve(
        {"symbols": ["P", "L"], "spans": ["L"], "supports": {"A": "fixed"}, "loads": loads}
    )
    assert solution.unknowns == ()
    assert solution.reactions["A"] == {"x": 0, "y": P, "moment": -P * L}
    assert solution.displacements["B"] == {"x": 0, "y": -P * L**3 / (3 * EI), "rotation": P * L**2 / (2 * EI)}


def test_an_axial_load_between_walls_is_shared_as_by_equal_ea():
    loads = [{"member": "AB", "point": 50, "at": 2, "direction": "right"}]
    solution = handcalc.solve({"spans": [10], "supports": {"A": "pin", "B": "pin"}, "loads": loads})
    assert dict(solution.axial_forces) == {"A-B": 40, "B-A": -10}
    assert "equal EA" in " ".join(solution.to_text().split())


def test_a_joint_at_which_every_member_is_pinned_has_no_rotation():
    supports, loads = {"A": "fixed", "C": "roller"}, [{"member": "BC", "udl": 4}]
    solution = handcalc.solve({"spans": [3, 5], "supports": supports, "hinges": ["B"], "loads": loads})
    assert set(solution.displacements["B"]) == {"x", "y"}
    assert solution.end_moments["AB"] == -30


def test_a_symbol_of_the_problem_is_never_reused_for_something_else():
    spec = {
        "symbols": ["Delta", "L", "w"],
        "joints": {"A": [0, 0], "B": [0, "2L"], "C": ["L", "2L"], "D": ["L", "L"]},
        "members": ["AB", "BC", "CD"],
        "supports": {"A": "fixed", "D": "fixed"},
        "loads": [{"joint": "D", "settlement": "Delta"}, {"member": "AB", "udl": "2w", "direction": "right"}],
    }
    solution = handcalc.solve(spec)
    assert solution.unknowns == ("theta_B", "theta_C", "Deltap")
    assert "FEM_AB = −w_AB L_AB²/12" in solution.to_text()


def kinds(solution):
    return [step["kind"] for step in solution.to_dict()["steps"]]


def test_joint_movements_wait_for_full_detail():
    example = "examples/overhang-beam.yaml"
    assert "Joint movements" not in handcalc.solve(example, "slope-deflection").to_text()
    assert "The joints that move" in handcalc.solve(example, "slope-deflection", detail="full").to_text()


def test_no_section_says_that_nothing_moves():
    spec = {"spans": [6], "supports": {"A": "fixed", "B": "fixed"}, "loads": [{"member": "AB", "udl": 4}]}
    assert "Joint movements" not in handcalc.solve(spec, "slope-deflection", detail="full").to_text()


def test_shears_reactions_and_the_check_are_one_section_and_keep_their_kinds():
    solution = handcalc.solve("examples/overhang-beam.yaml", "slope-deflection")
    assert solution.to_text().count("Shears and reactions") == 1
    assert kinds(solution)[-4:] == ["shears", "reactions", "checks", "diagrams"]


def test_the_table_of_shears_adds_up_to_the_textbook_values():
    spec = {"spans": [8], "supports": {"A": "fixed", "B": "roller"}, "loads": [{"member": "AB", "udl": 3}]}
    [step] = (step for step in handcalc.solve(spec).to_dict()["steps"] if step["kind"] == "shears")
    figure, _, table = step["blocks"]
    assert figure["type"] == "figure"
    assert [[cell.split("= ")[-1] for cell in row] for row in table["rows"]] == [
        ["AB", "12", "3", "15"],
        ["BA", "12", "−3", "9"],
    ]
