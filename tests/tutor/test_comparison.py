import pytest

import handcalc
from tests.support.examples import problem, solved
from tests.support.lines import blocks_of
from tests.support.pages import PHONE, overflowing_elements, overfull_boxes, show


@pytest.fixture(scope="module")
def compared():
    return handcalc.compare(problem("overhang-beam"))


def table(document, first_head):
    return next(t for t in blocks_of(document.to_dict(), "table") if first_head in t["head"])


def test_every_method_is_in_one_sign_convention(compared):
    moments = [float(each.end_moments["BA"]) for each in compared.solutions.values()]
    assert len(moments) >= 4
    assert moments == pytest.approx([84.58] * len(moments), abs=0.02)
    assert 0 < compared.largest_difference < 5e-4


def test_exact_methods_do_not_differ():
    assert handcalc.compare(problem("gable-frame"), ["slope-deflection", "stiffness"]).largest_difference == 0


def test_each_cycle_is_what_stopping_there_gives():
    methods = ["slope-deflection", "moment-distribution"]
    cycles = table(handcalc.compare(problem("overhang-beam"), methods, detail="full"), "Cycles")
    stopped = solved("overhang-beam", "moment-distribution", cycles=2, decimals=6)
    printed = cycles["rows"][1][cycles["head"].index("M_BA")]
    assert printed == f"{float(stopped.end_moments['BA']):.2f}"
    errors = [float(line[-1].rstrip("%")) for line in cycles["rows"][:-1]]
    assert errors == sorted(errors, reverse=True)


def test_effort_is_counted_from_the_working(compared):
    counts = table(compared, "Unknowns")
    effort = {line[0]: dict(zip(counts["head"], line, strict=True)) for line in counts["rows"]}
    assert effort["Slope-deflection"]["Unknowns"] == effort["Slope-deflection"]["Equations"] == "2"
    assert effort["Stiffness"]["Matrix"] == "6 × 6, from 10 × 10"


def test_a_method_that_does_not_apply_is_listed_with_its_reason():
    truss = handcalc.compare(problem("braced-truss"))
    assert "has an EA" in truss.refusals["moment-distribution"]
    assert "Methods that do not apply" in truss.to_text()


def test_an_unstable_structure_is_refused():
    with pytest.raises(handcalc.HandcalcError, match="unstable"):
        handcalc.compare({"spans": [4], "supports": {"A": "pin"}})


def test_the_figure_stands_once_and_each_working_is_folded(compared, page, tex):
    html = compared.to_html()
    assert html.count('data-kind="problem"') == 1
    show(page, html, PHONE)
    assert page.locator("details:not([open])").count() == len(compared.solutions)
    assert overflowing_elements(page, html.replace("<details", "<details open"), PHONE) == []
    assert overfull_boxes(compared.to_latex()) == []


@pytest.mark.parametrize(
    ("methods", "claim"),
    [
        (None, "Only the force method and the three-moment equation are independent checks"),
        (["slope-deflection", "stiffness"], "their agreement is no check of those"),
        (["slope-deflection", "force"], "independent checks of each other"),
    ],
)
def test_it_says_which_of_the_agreeing_methods_are_independent(methods, claim):
    assert claim in handcalc.compare(problem("overhang-beam"), methods).to_text(width=400)
