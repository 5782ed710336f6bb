"""What a reply has beside the working: the answer at a glance, a name, and typeset names."""

import re
from html import unescape

import pytest

from handcalc.basics.examples import example_text
from handcalc.web.jobs import answer

TWO_SPANS = "spans: [4, 4]\nsupports: [pin, roller, roller]\nloads: [{udl: 8}]\n"
PROPPED = "spans: [4]\nsupports: propped cantilever\nloads: [{udl: 8}]\n"


def words(html):
    return "".join(unescape(re.sub("<[^>]*>", "", html)).split())


def glance(text, **asked):
    return answer("solve", {"text": text, **asked})["glance"]


def drawings(html):
    return re.findall("<svg xmlns.*?</svg>", html, flags=re.DOTALL)


@pytest.mark.parametrize("method", ["slope-deflection", "force", "compare"])
def test_it_has_the_reactions_and_diagrams_of_the_textbook(method):
    seen = words(glance(TWO_SPANS, method=method))
    assert "Reactions(kN)RA=12RB=40RC=12" in seen  # 3wL/8 and 5wL/4
    assert "−16" in seen
    assert "MBA" not in seen


@pytest.mark.parametrize("name", ["simple-beam", "roof-truss", "sloping-leg-frame", "crossed-beams-grid"])
def test_its_drawings_are_the_pages_own(name):
    reply = answer("solve", {"text": example_text(name), "method": "auto"})
    assert set() < set(drawings(reply["glance"])) < set(drawings(reply["html"]))


@pytest.mark.parametrize(("sign", "moment"), [("clockwise", "−16"), ("anticlockwise", "16")])
def test_it_says_which_way_a_moment_is_positive(sign, moment):
    assert f"MA={moment}Reactionsarepositiveupwardand{sign}." in words(
        glance(PROPPED, options={"sign": sign})
    )


def test_it_opens_with_what_was_asked():
    html = glance(TWO_SPANS + "given: {EI: 1000}\nask: {at: AB@1, deflection: AB@2}")
    assert words(html).startswith("AtD,1mfromAMD=8kN·m(sagging)VD=4kN")
    assert "−0.01067m" in words(html)  # wL⁴/192EI
    assert len(drawings(html)) == 2


def test_an_estimate_says_that_it_is_one():
    assert "An estimate" in glance(example_text("three-storey-frame"), method="portal")


@pytest.mark.parametrize(
    ("title", "name"),
    [("", "two-span-beam"), ("Q3: Euler's ../beam <b>", "q3-eulers-beam-b"), ("Балка 2", "балка-2")],
)
def test_a_download_is_named_by_the_title_or_the_shape(title, name):
    assert answer("solve", {"text": f'{TWO_SPANS}title: "{title}"'})["name"] == name


def test_blanks_hints_and_reports_have_typeset_names():
    text = example_text("overhang-beam")
    typeset = answer("blanks", {"text": text})["typeset"]
    assert (words(typeset["EI*theta_B"]), "<msub>" in typeset["R_C"]) == ("EIθB", True)
    reply = answer("check", {"text": text, "answers": {"R_C": "3"}, "level": "hint"})
    assert [words(reply["typeset"][line]) for line in reply["advice"]] == [
        "Lookagainatthereactions,startingwithRC."
    ]
    assert "R_C" not in answer("check", {"text": text, "answers": {"R_C": "3"}, "level": "answer"})["html"]
    assert "R_C = 3" in answer("check", {"text": text, "answers": "R_C = 3", "level": "answer"})["html"]


def test_a_dash_in_a_members_name_is_no_minus_sign():
    text = "joints: {1: 0, 2: 4}\nsupports: [fixed, roller]\nloads: [{udl: 8}]"
    assert re.fullmatch("<math>.*</math>", answer("blanks", {"text": text})["typeset"]["M_1-2"])
