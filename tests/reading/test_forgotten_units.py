"""A student's slips of unit and of place. In each text, | stands for a new line."""

import pytest
import yaml
from click.testing import CliRunner

import handcalc
from handcalc.cli import main

SIMPLE = "supports: simply supported|"
BEAM = f"{SIMPLE}span: 6|loads: [{{udl: 10}}]|"
US = f"{SIMPLE}units: kip, ft|span: 20|loads: [{{udl: 2}}]|"
TWO = "spans: [6, 4]|supports: [pin, roller, roller]|loads: [{udl: 10}]|"
TRUSS = "kind: truss|joints: {A: [0, 0], B: [8, 0], C: [4, 3]}|supports: {A: pin, B: roller}|"
BARS = f"{TRUSS}members: [AB, BC, AC]|"


def data(text):
    return yaml.safe_load(text.replace("|", "\n"))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"{SIMPLE}span: 20 ft|loads: [{{point: 10 kip, at: 5}}]", ["'5' for a length"]),
        (f"{SIMPLE}span: 20|loads: [{{udl: 2 kip/ft}}]", ["add 'units: kip, ft'"]),
        (f"{SIMPLE}span: 20'|loads: [{{udl: 2}}]", ["'2' for a force per length"]),
        (f"{SIMPLE}span: L|given: {{L: 20, w: 90 plf}}|loads: [{{udl: w}}]", ["'units: lb, ft'"]),
        (f"{SIMPLE}span: 20-6", ["gives 14 m. For feet and inches, write '20 ft 6 in'"]),
        (f"{SIMPLE}units: kip, ft|span: L|given: {{L: 20–6}}", ["gives 14 ft"]),
        (f"{BEAM}E: 200 GPa|I: 8e7", ["The I has no unit, so it is read in m⁴"]),
        (f"{BEAM}I: 8e7", ["The I has no unit"]),
        (f"{BEAM}E: 200|I: 8e7", ["The E has no unit", "The I has no unit"]),
        (f"{BEAM}given: {{E: 200, I: 8e-5}}", ["The E has no unit"]),
        (f"{BEAM}E: 30|b: 0.3|h: 0.6", ["The E has no unit"]),
        (f"{BEAM}E: 200 GPa|members: {{AB: {{I: 8356}}}}", ["The I of AB has no unit"]),
        (f"{US}E: 29000|I: 510", ["'E: 29000 ksi'", "'I: 510 in^4'"]),
        (f"{BARS}E: 200 GPa|A: 2000", ["'A: 2000 mm^2'"]),
        (f"{BARS}units: kip, ft|E: 29000|A: 2", ["The E has no unit"]),
        (f"{TWO}members: {{AB: {{E: 200 GPa, I: 1e8 mm^4}}}}", ["EI stays a symbol for BC"]),
        (f"{TRUSS}members: [{{AB: {{E: 200 GPa, A: 9 cm^2}}}}, BC, AC]", ["EA stays a symbol for BC and AC"]),
    ],
)
def test_a_likely_slip_is_warned_of(text, words):
    warnings = handcalc.load(data(text)).warnings
    assert len(warnings) == len(words)
    assert all(word in warning for word, warning in zip(words, warnings, strict=True))


@pytest.mark.parametrize(
    "text",
    [
        f"{SIMPLE}units: kN, m|span: 20|loads: [{{udl: 2 kip/ft}}]",
        f"{SIMPLE}span: 20 ft|EI: 1|loads: [{{linear: [0, 2 klf], from: 0, to: 5 ft}}]",
        f"{SIMPLE}span: L|given: {{L: 20 ft}}|loads: [{{point: 2 kip, at: L/2}}]",
        f"{SIMPLE}span: 20 ft|loads: [{{point: 2 kip, at: midspan}}, {{udl: 1 klf}}]",
        f"{SIMPLE}span: 20 - 6",
        f"{SIMPLE}span: 2e-1",
        f"{SIMPLE}units: N, mm|span: 3000|E: 30000|I: 5.4e9",
        f"{SIMPLE}units: kip, in|span: 60|E: 29000|I: 510",
        f"{SIMPLE}span: 120|E: 35 GPa|I: 60",
        *(
            f"{BEAM}E: {e}|I: {i}"
            for e, i in [(1, 1), (3, 5), (1000, 2), (80000, 1), (1, 80000), (2e8, 8e-5)]
        ),
        f"{TWO}members: {{AB: {{I: 400}}, BC: {{I: 200}}}}",
        f"{TWO}E: 200 GPa|I: 1e8 mm^4|members: {{AB: 2I}}",
    ],
)
def test_what_is_plainly_meant_draws_no_warning(text):
    assert handcalc.load(data(text)).warnings == ()


def test_the_page_says_whose_rectangle_it_is_and_does_not_call_its_i_given():
    text = f"{TWO}E: 30 GPa|b: 300 mm|h: 300 mm|members: {{AB: {{h: 600 mm}}}}"
    page = " ".join(handcalc.solve(data(text)).to_text().split())
    assert "For BC, the section is a rectangle with I = bh³/12 = 0.3(0.3)³/12" in page
    assert "Given, in kN and m: E = 3×10⁷. " in page


@pytest.mark.parametrize(
    ("text", "mend"),
    [
        (f"{SIMPLE}span: 20 ft 6", "add 'in'"),
        (f"{SIMPLE}span: 20' 6 1/2", "add 'in'"),
        ("span: 4|supports: {A: fixed, B: {spring: 500}}", "{ky: 500}"),
        ("span: 20|rise: 5", "members: {AB: {rise: 5, hinge: crown}}"),
        ("span: 20|hinge: crown", "members: {AB: {rise: 5, hinge: crown}}"),
        ("span: 20|members: {AB: {h: 5, hinge: crown}}", "its 'rise'"),
        ("spans: [4, 4]|supports: [fixed, internal hinge, roller]", "'hinges: [B]'"),
        ("span: 10|supports: [{type: pin, position: 0}, {type: roller, position: 8}]", "spans: [8, 2]"),
        ("span: 10|supports: [{type: pin, at: 0}, {type: roller, at: 8}]", "spans: [8, 2]"),
        ("span: 10|supports: [{type: fixed, x: 0}]", "spans: [8, 2]"),
        (f"{SIMPLE}span: 6|udl: 10", "under 'loads'"),
        (f"{SIMPLE}span: 6|Point load: 10", "under 'loads'"),
    ],
)
def test_a_refusal_shows_what_to_write(text, mend):
    with pytest.raises(handcalc.HandcalcError) as refusal:
        handcalc.load(data(text))
    assert mend in refusal.value.mend


def test_a_length_drawn_from_a_range_in_feet_is_no_slip(tmp_path):
    path = tmp_path / "beam.yaml"
    text = f"{SIMPLE}span: L|vary: {{L: {{from: 10 ft, to: 20 ft, step: 10 ft}}}}|loads: [{{udl: 2 klf}}]"
    path.write_text(text.replace("|", "\n"))
    arguments = ["handout", str(path), "--variants", "1", "--format", "text", "-o", str(tmp_path / "out")]
    assert CliRunner().invoke(main, arguments).exit_code == 0
    drawn = handcalc.load(next((tmp_path / "out").rglob("beam.yaml")))
    assert drawn.warnings == ()
    assert float(drawn.members[0].length) in (3.048, 6.096)
