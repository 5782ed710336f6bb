"""The forms, by keyboard."""

import re

from playwright.sync_api import expect

from handcalc.basics.examples import examples
from tests.support.examples import problem


def type_file(page, text):
    for fold in ("#forms-fold", "#file-fold"):
        page.locator(fold).evaluate("fold => (fold.open = true)")
    page.locator("#text").fill(text)


def field(page, name):
    return page.locator("#forms").get_by_label(name, exact=True)


def press(page, name):
    page.locator("#forms").get_by_role("button", name=name, exact=True).press("Enter")


def enter(page, name, value, key="Enter"):
    field(page, name).focus()
    page.keyboard.type(value)
    page.keyboard.press(key)


def expect_in_file(page, part):
    expect(page.locator("#text")).to_have_value(re.compile(re.escape(part)))


def test_spans_come_and_go_and_joints_are_renamed_with_nothing_lost(served):
    type_file(
        served,
        "# my note\nspans: [4, 6]  # metres\nsupports: {A: pin, B: roller, C: roller}\n"
        "loads:\n  - {member: AB, udl: 7, case: dead}\n  - {member: BC, udl: 10, case: dead}\n"
        "combinations: {ULS: 1.5 dead}\n",
    )
    expect(field(served, "case of load 2")).to_have_value("dead")

    press(served, "Add a span")
    served.keyboard.type("3\n")
    expect(field(served, "Length of member CD")).to_be_focused()
    expect_in_file(served, "spans: [4, 6, 3]  # metres")

    press(served, "Remove member AB")
    expect(field(served, "Size of load 2")).to_have_count(0)
    expect(field(served, "Size of load 1")).to_have_value("10")
    loaded = field(served, "Member of load 1").input_value()
    expect(field(served, f"Length of member {loaded}")).to_have_value("6")

    # The x is half typed while the new name is on its way.
    enter(served, f"Name of joint {loaded[1]}", "P", "Tab")
    served.keyboard.type("7.")
    expect(field(served, "Member of load 1")).to_have_value(f"{loaded[0]}P")
    expect(field(served, "x of joint P")).to_be_focused()
    expect(field(served, "x of joint P")).to_have_value("7.")
    served.keyboard.press("Escape")
    expect(field(served, f"Length of member {loaded[0]}P")).to_have_value("6")
    expect(served.locator("#forms .field-error:visible")).to_have_text([])
    expect_in_file(served, "# my note")
    expect_in_file(served, "case: dead")


def test_a_bad_entry_is_told_at_its_field_in_the_forms_words(served):
    type_file(served, "spans: [6, 6]\nsupports: [pin, roller, roller]\nloads:\n  - {member: AB, udl: 10}\n")
    errors = served.locator("#forms .field-error:visible")
    span, size = field(served, "Length of member BC"), field(served, "Size of load 1")
    expect(span).to_have_value("6")
    span.fill("")
    span.press("Enter")
    expect(span).to_have_attribute("aria-invalid", "true")
    expect(errors).to_have_text("Give the length of BC.")
    span.press("Escape")
    expect(span).to_have_value("6")

    enter(served, "Size of load 1", "10 kg")
    expect(size).to_have_attribute("aria-invalid", "true")
    expect(field(served, "load 1").locator(".field-error")).to_contain_text("kg")
    assert not re.search(r"YAML|\bline\b|dash|[{}]|udl:", errors.inner_text())
    size.fill("20")
    size.press("Enter")
    expect(served.locator("#working [data-kind=answer]")).to_contain_text("45")  # wL²/16
    expect(errors).to_have_count(0)


def test_a_frame_is_built_in_the_forms_alone(served):
    type_file(served, "joints: {A: [0, 0]}\n")
    expect(field(served, "x of joint B")).to_have_count(0)
    press(served, "Add a joint")
    expect(field(served, "x of joint B")).to_be_focused()
    enter(served, "y of joint B", "5")
    enter(served, "x of joint B", "0")
    press(served, "Add a member")
    field(served, "Support of joint A").select_option("fixed")
    field(served, "New load's place").select_option("on AB")
    press(served, "Add a load")
    expect(field(served, "Size of load 1")).to_be_focused()
    enter(served, "Size of load 1", "6")
    expect(field(served, "Direction of load 1")).to_have_value("right")
    enter(served, "Given", "EI = 1000")
    field(served, "Place to ask about").fill("B")
    press(served, "Ask for the deflection")
    expect(served.locator("#working")).to_contain_text("75")  # wL²/2
    expect(served.locator("#working")).to_contain_text(re.compile(r"468\.[78]|0\.469|0\.468[78]"))  # wL⁴/8EI
    expect(field(served, "Given")).to_have_value("EI = 1000")


def test_passing_through_every_field_changes_nothing(served):
    for name in ("heated-frame", "sloping-roller-frame", "cable-stayed-truss"):
        text = examples()[name].read_text(encoding="utf-8")
        type_file(served, text)
        expect(field(served, "Title")).to_have_value(problem(name).title)
        served.locator("#forms .field :is(input, select)").evaluate_all(
            """inputs => inputs.forEach(input =>
                ["input", "change", "blur"].forEach(type => input.dispatchEvent(new Event(type))))"""
        )
        enter(served, "Title", "Mine")
        expect_in_file(served, "title: Mine")
        assert served.locator("#text").input_value() == text.replace(problem(name).title, "Mine")
