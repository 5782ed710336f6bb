"""Every example is also a test: each line of its working is true, and is fit to print."""

import re

import pytest

from handcalc.methods import METHODS
from handcalc.trace.formula import Formula, Fraction, Negative, Sum
from tests.support.examples import NAMES, printed_lines, problem, refused_by, solved
from tests.support.lines import blocks_of, calculate, false_lines
from tests.support.pages import PHONE, overflowing_elements, overfull_boxes

UGLY = re.compile(r"[+−] −|−0(\.0+)?(?![.\d])|(?<![\w.,_/])1 ?EI|\b0\.0+(?!\d)|\d{13}|nan|zoo")
KEYED_IN = ["overhang-beam", "five-span-beam", "gable-frame"]
WAYS = [{}, {"shortcuts": "none", "sign": "anticlockwise"}, *({"method": each.name} for each in METHODS[1:5])]


def every_part(thing):
    """Of the lines, sentences and cells."""
    if isinstance(thing, Formula):
        yield from thing.walk()
    elif isinstance(thing, tuple):
        for each in thing:
            yield from every_part(each)
    else:
        for name in ("steps", "why", "blocks", "sides", "text", "items", "rows", "cells"):
            if hasattr(thing, name):
                yield from every_part(getattr(thing, name))


def has_sign_on_sign(part):
    """Plain text brackets a negative numerator, and so hides what a stacked fraction shows."""
    signed = part.terms[1:] if isinstance(part, Sum) else part.parts() if isinstance(part, Negative) else ()
    return any(isinstance(term, Fraction) and isinstance(term.top, Negative) for term in signed)


@pytest.mark.parametrize("options", WAYS)
@pytest.mark.parametrize("name", NAMES)
def test_every_line_is_true_and_tidy(name, options):
    if options.get("method") in refused_by(name):
        options = {"fractions": True}
    solution = solved(name, **options)
    lines = printed_lines(solution)
    assert len(lines) > 5
    assert false_lines(solution.to_dict(), problem(name).samples) == []
    assert [line for line in lines if UGLY.search(line)] == []
    assert re.findall(r".*\S [+−] −\d.*", solution.to_text()) == []
    assert [part for part in every_part(solution._trace) if has_sign_on_sign(part)] == []


def test_a_false_line_is_noticed():
    data = solved("overhang-beam").to_dict()
    line = next(line for line in blocks_of(data, "equation") if line["finds"] == "FEM_BC")
    line["sides"][2] = line["sides"][2].replace("1.25", "1.26")
    assert len(false_lines(data, problem("overhang-beam").samples)) == 1


@pytest.mark.parametrize("decimals", [None, 1, 5])
@pytest.mark.parametrize("name", KEYED_IN)
def test_a_line_holds_within_the_rounding_of_its_digits(name, decimals):
    fewest = 2 if decimals == 1 else 4  # to one place, even 5.2 is a rounded number
    assert false_lines(solved(name, decimals=decimals).to_dict(), problem(name).samples, fewest) == []


@pytest.mark.parametrize("decimals", [None, 5])
@pytest.mark.parametrize("name", KEYED_IN)
def test_a_calculator_comes_within_half_a_percent(name, decimals):
    """A reader who asks for one decimal has chosen coarser digits than that."""
    checked = 0
    for line in blocks_of(solved(name, decimals=decimals).to_dict(), "equation"):
        keyed, result = line["sides"][-2:]
        if not re.search("[A-Za-z]", keyed + result) and (printed := calculate(result, {})[0]):
            # 0.5% of the exact value, and then the result's own rounding
            assert calculate(keyed, {})[0] == pytest.approx(printed, rel=0.0055), line["text"]
            checked += 1
    assert checked > 20


@pytest.mark.parametrize(
    "name", ["overhang-beam", "sloping-leg-frame", "two-storey-frame", "fixed-beam-symbolic"]
)
def test_nothing_runs_off_the_page(name, page, tex):
    solution = solved(name)
    assert overflowing_elements(page, solution.to_html(), PHONE) == []
    assert overfull_boxes(solution.to_latex()) == []
