"""What check, compare, derive and the handouts say is what their numbers show."""

import csv
import re
from functools import cache

import pytest
from click.testing import CliRunner

import handcalc
from handcalc.basics.examples import example_text
from handcalc.cli import main
from handcalc.tutor.derivations import Derivation
from tests.support.lines import blocks_of
from tests.support.meaning_cases import Worked, problem_of, worked
from tests.support.page_reader import Page, number


def shear_flexible(loads):
    members = {name: {"EI": 90000, "GA": 240000} for name in ("AB", "BC")}
    supports = {"A": "fixed", "B": "roller", "C": "fixed"}
    return {"spans": [3, 4], "members": members, "supports": supports, "loads": loads}


def test_the_checker_follows_a_slip_through_members_that_deform_in_shear():
    """Its own solver works out what wL²/8 would give: the same as half as much load again."""
    slipped = handcalc.solve(shear_flexible([{"member": "BC", "udl": 90}]))
    answers = {f"M_{end}": round(number(slipped.end_moments[end]), 2) for end in ("AB", "BA", "BC", "CB")}
    report = handcalc.check(shear_flexible([{"member": "BC", "udl": 60}]), answers)
    said = " ".join(report.to_text().split())
    assert "wL²/8" in said
    assert "That accounts for all your answers" in said


@pytest.mark.parametrize(
    "load, used, taught, right",
    [
        ({"udl": 10}, 10 * 36 / 8, r"wL²/(\d+)", 10 * 36),
        ({"point": 10, "at": 3}, 10 * 6 / 4, r"PL/(\d+)", 10 * 6),
    ],
)
def test_the_checker_teaches_the_formula_that_gives_the_right_answer(load, used, taught, right):
    beam = {"spans": [6], "supports": {"A": "fixed", "B": "fixed"}, "loads": [{"member": "AB"} | load]}
    page = Page(handcalc.check(beam, {"M_AB": -used, "M_BA": used}))
    slipped, corrected = (int(re.search(taught, said)[1]) for said in page.saying(taught)[:2])
    assert right / slipped == used
    assert right / corrected == number(handcalc.solve(beam).end_moments["BA"])


@pytest.mark.parametrize("name, way", [("R_A", 1j), ("H_D", 1)])
def test_a_reversed_reaction_is_told_its_positive_direction_and_its_value(name, way):
    case = worked("sloping-leg-frame")
    right = round((case.reaction(name[-1]) / way).real, 2)
    page = Page(handcalc.check(case.problem, {name: -right, "M_AB": round(case.quantity("M_AB"), 2)}))
    assert page.saying("reaction is positive")[0].ways == [way]
    [table] = page.tables_with("yours", "should")
    assert table.column("yours")[name].value() == -right
    assert table.column("should")[name].value() == pytest.approx(right, abs=0.01)


@cache
def comparison():
    return Page(handcalc.compare(problem_of("sloping-leg-frame")))


def test_the_work_that_is_counted_is_that_of_the_usual_working():
    """The caption says so: the detail that is asked for, and the statics that all share, add nothing."""
    problem = problem_of("sloping-leg-frame")
    usual, full = (
        page.tables_with("method", "lines")[0].column("lines")
        for page in (comparison(), Page(handcalc.compare(problem, detail="full")))
    )
    assert usual == full
    assert usual["Slope-deflection"].value() < usual["Reduced stiffness"].value() < usual["Stiffness"].value()
    steps = handcalc.solve(problem, "slope-deflection", sign="clockwise").to_dict()["steps"]
    kinds = [step["kind"] for step in steps]
    own = {"steps": steps[kinds.index("answer") + 1 : kinds.index("end-moments") + 1]}
    lines = [line for line in blocks_of(own, "equation") if not line["general"]]
    assert usual["Slope-deflection"].value() == len(lines)


def test_the_effort_counts_each_methods_unknowns_and_equations():
    """Moment distribution has two rotations and a sway, and solves for the sway alone."""
    [table] = comparison().tables_with("unknowns", "equations")
    counts = {
        m: (cell.value(), table.column("equations")[m].value())
        for m, cell in table.column("unknowns").items()
    }
    assert counts["Moment distribution"] == (3, 1)
    assert counts["Slope-deflection"] == counts["Force"] == (3, 3)


@pytest.mark.parametrize(
    "label, load",
    [
        ("Uniform", {"udl": 7}),
        ("rising", {"linear": [0, 7]}),
        ("falling", {"linear": [7, 0]}),
        ("Force P at x", {"point": 7, "at": 2}),
        ("Clockwise couple", {"moment": 7, "at": 2, "direction": "clockwise"}),
    ],
)
def test_the_derived_table_gives_the_end_moments_that_its_headings_name(label, load):
    page = Page(Derivation("fixed-end-moments"))
    [signs], [table] = page.saying("positive"), page.tables_with("fixed", "simple", "guided")
    assert signs.ways == [-1j]
    [cells] = (cells for cells in table.rows if label in cells[0])
    for heading, cell in zip(table.head[1:], cells[1:], strict=True):
        if far := {"fixed": "fixed", "simple": "roller", "guided": "guided"}.get(heading.words[0]):
            case = Worked(
                {"spans": [5], "supports": {"A": "fixed", "B": far}, "loads": [{"member": "AB"} | load]}
            )
        moment = case.end_moment(heading.formulas[0].subscript)
        assert signs.turns[0] * cell.value(w=7, P=7, M=7, a=2, L=5) == pytest.approx(moment), heading


def test_the_derived_flexibilities_integrate_the_moments_that_are_stated():
    page = Page(Derivation("unit-displacements"))
    stated = dict(re.findall(r"m_(\d) = (-?\w+)", " ".join(page.saying(r"m_\d = "))))
    moments = {
        name: lambda x, said=said: {"x": x, "-x": -x, "1": 1, "-1": -1}[said] for name, said in stated.items()
    }
    for said in page.saying(r"^f_\d\d = "):
        first, second = (moments[index] for index in said.formulas[0].subscript)
        simpson = sum(weight * first(x) * second(x) for x, weight in ((0, 1), (3, 4), (6, 1)))
        assert said.value(L=6) == pytest.approx(simpson)


def test_the_key_gives_each_quantity_its_unit(tmp_path):
    (tmp_path / "beam.yaml").write_text(example_text("two-span-variants"), encoding="utf-8")
    arguments = ["handout", str(tmp_path / "beam.yaml"), "-o", str(tmp_path / "out"), "--variants", "1"]
    assert CliRunner().invoke(main, [*arguments, "--format", "text"]).exit_code == 0
    with open(tmp_path / "out" / "key.csv", encoding="utf-8-sig", newline="") as file:
        units = {(row["quantity"][0], row["unit"]) for row in csv.DictReader(file)}
    assert units - {("H", "kN")} == {("M", "kN*m"), ("R", "kN")}


def test_a_reversed_bar_force_is_told_the_sign_of_tension():
    case = worked("braced-truss")
    bars = [str(member.key) for member in case.problem.members]
    answers = {f"N_{bar}": round(number(case.solution.axial_forces[bar]), 2) for bar in bars}
    answers[f"N_{bars[0]}"] *= -1
    page = Page(handcalc.check(case.problem, answers))
    assert page.saying("(?i)axial force", "positive")
    for said in page.saying("positive", "tension|compression"):
        assert "compression" not in said.words


def test_each_row_of_the_convergence_table_is_the_distribution_stopped_at_that_cycle():
    [table] = Page(handcalc.compare(problem_of("mixed-beam"), detail="full")).tables_with("cycles", "error")
    exact, ends = worked("mixed-beam"), ("AB", "BA", "BC", "CB", "CD")
    for cycles in (1, 2, 3):
        stopped = worked("mixed-beam", "moment-distribution", cycles=cycles)
        moment = stopped.turn * stopped.end_moment("BA")
        assert table.column("M_BA")[str(cycles)].value() == pytest.approx(moment, abs=0.02)
        error = max(abs(stopped.end_moment(end) - exact.end_moment(end)) for end in ends)
        share = 100 * error / max(abs(exact.end_moment(end)) for end in ends)
        assert table.column("error")[str(cycles)].value() == pytest.approx(share, abs=0.1)
