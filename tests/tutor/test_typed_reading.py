"""What a student types or pastes is read as they meant it, or is not marked."""

import random
import re
from contextlib import suppress

import pytest

import handcalc
from handcalc.reading.answers import answers_in
from handcalc.tutor.marking.answers.page import read_page
from handcalc.tutor.marking.quantities import Quantity
from handcalc.tutor.marking.reference import Reference

BEAM = {
    "given": {"w": 20, "P": 60, "L": 6},
    "spans": ["L", 4],
    "supports": {"A": "fixed", "B": "roller", "C": "roller"},
    "loads": [{"member": "AB", "udl": "w"}, {"member": "BC", "point": "P", "at": 2}],
}
M_AB, M_BA = Quantity("moment", "A", "B"), Quantity("moment", "B", "A")
THETA_B, THETA_C = Quantity("rotation", "B"), Quantity("rotation", "C")


@pytest.fixture(scope="module")
def reference():
    return Reference(handcalc.load(BEAM), None)


def page(reference, text):
    return read_page(reference, answers_in(text))


def values(reference, text):
    return {answer.quantity: answer.value * answer.scale for answer in page(reference, text).answers}


@pytest.mark.parametrize(
    "text",
    [
        "MAB=-63.5 kNm MBA=52.9 kNm",
        "MAB = -63.5 MBA = 52.9",
        "Mab: −63,5; Mba: 52,9",
        "MAB=-63,5, MBA=52,9",
        "- M_AB ≈ -63.5 kN·m (from equation 1)\n- M_BA => 52.9",
        "1. So M(AB) = -6.35×10^1 and ∴ MBA = 52900 Nm ...(ii)",
        "Name,Value\nMAB,-63.5\nMBA,52.9",
        'MAB [kNm]\t-63,5\n"MBA","52,9"',
        "MAB\tMBA (Nm)\n-63.5\t52900",
        "Member  AB  BA\nFinal  -63.5  52.9",
        "| Member | Moment (kNm) |\n|---|---|\n| AB | -63.5 |\n| BA | 52.9 |",
        "MAB = 0.333 EIθB - 60\n    = -63.5\n52.9 = MBA",
        r"$M_{AB} = -\frac{127}{2}$" "\nMBA =\n52.9",
    ],
)
def test_two_moments_however_they_are_typed(reference, text):
    assert values(reference, text) == pytest.approx({M_AB: -63.5, M_BA: 52.9})


@pytest.mark.parametrize(
    "side",
    [
        "0.33333EIθB - 60",
        "-60 + 1/3EIθb",
        "(2EI/6)(θB) - 20 x 6²/12",
        "2E(I/6)[2(0) + thetaB] + (-60)   (1)",
        "EI*theta_B/3\n   - 60",
        "2EI/L(2θA + θB - 3Δ/L) + FEM_AB = EI/3 θ_B - 60",
    ],
)
def test_an_expression_is_multiplied_out(reference, side):
    [statement] = page(reference, f"Span AB: MAB = {side}").statements
    last = statement.sides[-1]
    assert (statement.subject, statement.answer, len(statement.sides)) == (M_AB, None, 2)
    assert last.constant.value == pytest.approx(-60)
    assert last.terms[THETA_B].value / reference.rigidity == pytest.approx(1 / 3, rel=1e-4)


def test_an_equation_keeps_its_label_and_its_rounding(reference):
    [statement] = page(reference, "ΣM_B = 0: 1,667EIθB + 0,5EIθC = -30 ...(i)").statements
    terms = statement.sides[0].terms
    assert (statement.subject, statement.label) == (None, "ΣM_B = 0")
    assert terms[THETA_C].value / reference.rigidity == pytest.approx(0.5)
    assert terms[THETA_B].rounding / reference.rigidity == pytest.approx(0.0005)


def test_a_textbook_length_is_not_taken_for_the_given_one(reference):
    [statement] = page(reference, "FEM_BC = -PL/8 = -60*4/8\n= -30").statements
    assert [(side.line, side.constant.value) for side in statement.sides[1:]] == [(1, -30), (2, -30)]


def test_a_chain_of_names_gives_each_its_value(reference):
    assert values(reference, "MBA = -MAB = 52.9") == {M_BA: 52.9, M_AB: -52.9}


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("First I find the fixed-end moments.", ""),
        ("MAB - 63.5", ""),
        ("Under RB = 1, equilibrium gives MA = -4", ""),
        ("x = 3.088", "no quantity"),
        ("FEM'BC = FEMBC - FEMCB/2", "general formula"),
        ("MABB = 3", "The nearest is M_AB"),
        ("MAB = 63,529", "63.529 or 63529"),
        ("MAB = 63·5", "decimal point or a times sign"),
        ("MAB, MBA = -63.5, 52.9", "its own value"),
        ("MAB = 3 m", "dimension length"),
        ("RB = 5 tonnes", "tonnes"),
        ("M'AB = 12", "no quantity"),
        ("FEM_BC = -PL/8", "general formula"),
        ("RB = 9^999", "too large"),
        ("RB = " + "(" * 30 + "1" + ")" * 30, "nested"),
        ("RB = " + "1+" * 600 + "1", "longer than"),
    ],
)
def test_a_doubtful_line_is_not_marked_and_stops_nothing(reference, line, reason):
    found = page(reference, f"{line}\nRA = 61.8")
    assert [statement.line for statement in found.statements] == [2]
    assert [(each.line, reason in each.reason) for each in found.unmarked] == [(1, True)]


ROWS = [["DF", "", "0.4", "0.6", "1"], ["FEM", "-60", "60", "-30", "30"], ["Bal 1", "", "-12", "-18", ""]]


@pytest.mark.parametrize(
    "joined",
    [
        "\t".join,
        ",".join,
        lambda cells: "\t".join([*cells, "Remarks"]),
        lambda cells: "\t".join([*cells[1:], cells[0]]),
        lambda cells: ";".join(cells).replace(".", ","),
        lambda cells: f"| {' | '.join(cells)} |",
        lambda cells: " ".join(cell or "-" for cell in cells),
        lambda cells: "".join(cell.ljust(8) for cell in cells),
        lambda cells: "".join(cell.rjust(9) for cell in cells),
    ],
)
def test_a_table_with_blank_cells(reference, joined):
    text = "\n".join(["Joint A B C", joined(["End", "AB", "BA", "BC", "CB"]), "-----", *map(joined, ROWS)])
    found = page(reference, f"{text}\n\n{text}")
    assert (len(found.tables), found.unmarked) == (2, ())
    assert [
        (row.line, row.role, [cell and cell.value for cell in row.cells]) for row in found.tables[0].rows
    ] == [
        (4, "share", [None, 0.4, 0.6, 1]),
        (5, "fixed", [-60, 60, -30, 30]),
        (6, "balance", [None, -12, -18, None]),
    ]


def test_the_column_of_a_number_is_never_guessed(reference):
    found = page(reference, "End AB BA BC CB\nDF 0 .4 .6 1\nFEM -60 60 -30 30\nBal -12 -18\nCO -6 0 0 -9")
    assert [row.line for row in found.tables[0].rows] == [2, 3]
    assert [each.line for each in found.unmarked] == [4, 5]


@pytest.mark.parametrize("cell", ["(60)", "#DIV/0!"])
def test_a_spreadsheets_cell_is_not_misread(reference, cell):
    found = page(reference, f"End\tAB\tBA\nDF\t0\t0.4\nFEM\t{cell}\t60")
    assert [(each.line, cell in each.reason) for each in found.unmarked] == [(3, True)]


def test_the_force_method_in_a_books_letters():
    propped = {"spans": [4], "supports": {"A": "fixed", "B": "roller"}, "loads": [{"udl": 6}]}
    reference = Reference(handcalc.load(propped), "force")
    found = page(reference, "Δ10 = -192/EI, δ11 = 64/3EI\n-192/EI + 21.33/EI X1 = 0")
    scaled = {answer.quantity.near: answer.value * reference.rigidity for answer in found.answers}
    assert scaled == pytest.approx({"D_1L": -192, "f_11": 64 / 3})
    [(quantity, coefficient)] = found.statements[-1].sides[0].terms.items()
    assert (quantity.near, coefficient.value * reference.rigidity) == ("X_1", pytest.approx(21.33))


def test_settings_are_lines_too():
    answers = answers_in("Sign: anti-clockwise positive\nredundants: R_B, R_C\nX1 = 3")
    assert (answers.sign, answers.redundants, len(answers.working)) == ("anticlockwise", ("R_B", "R_C"), 1)


def test_any_jumble_is_read_or_refused(reference):
    chance = random.Random(16)
    words = re.findall(
        r"\S+", r'MAB AB BA θB EI RA w L X1 DF Bal kNm up Σ = = = : , ; | " ( ) + - * / ^ x . 0 1.5 3,5 => e9'
    )
    read = 0
    for _ in range(1500):
        parts = (
            chance.choice(words) + chance.choice(["", " ", " ", "\t", "\n"])
            for _ in range(chance.randint(1, 14))
        )
        with suppress(handcalc.HandcalcError):
            read += bool(
                page(reference, chance.choice(["", "MAB = ", "AB\tBA\n", "AB  BA\n"]) + "".join(parts))
            )
    assert read > 20
