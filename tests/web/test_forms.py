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


def test_spans_come_and_go_and_joints_are_renamed_with_nothing_lost(bench):
    type_file(
        bench,
        "# my note\nspans: [4, 6]  # metres\nsupports: {A: pin, B: roller, C: roller}\n"
        "loads:\n  - {member: AB, udl: 7, case: dead}\n  - {member: BC, udl: 10, case: dead}\n"
        "combinations: {ULS: 1.5 dead}\n",
    )
    expect(field(bench, "case of load 2")).to_have_value("dead")

    press(bench, "Add a span")
    bench.keyboard.type("3\n")
    expect(field(bench, "Length of member CD")).to_be_focused()
    expect_in_file(bench, "spans: [4, 6, 3]  # metres")

    press(bench, "Remove member AB")
    expect(field(bench, "Size of load 2")).to_have_count(0)
    expect(field(bench, "Size of load 1")).to_have_value("10")
    loaded = field(bench, "Member of load 1").input_value()
    expect(field(bench, f"Length of member {loaded}")).to_have_value("6")

    # The x is half typed while the new name is on its way.
    enter(bench, f"Name of joint {loaded[1]}", "P", "Tab")
    bench.keyboard.type("7.")
    expect(field(bench, "Member of load 1")).to_have_value(f"{loaded[0]}P")
    expect(field(bench, "x of joint P")).to_be_focused()
    expect(field(bench, "x of joint P")).to_have_value("7.")
    bench.keyboard.press("Escape")
    expect(field(bench, f"Length of member {loaded[0]}P")).to_have_value("6")
    expect(bench.locator("#forms .field-error:visible")).to_have_text([])
    expect_in_file(bench, "# my note")
    expect_in_file(bench, "case: dead")


def test_a_bad_entry_is_told_at_its_field_in_the_forms_words(bench):
    type_file(bench, "spans: [6, 6]\nsupports: [pin, roller, roller]\nloads:\n  - {member: AB, udl: 10}\n")
    errors = bench.locator("#forms .field-error:visible")
    span, size = field(bench, "Length of member BC"), field(bench, "Size of load 1")
    expect(span).to_have_value("6")
    span.fill("")
    span.press("Enter")
    expect(span).to_have_attribute("aria-invalid", "true")
    expect(errors).to_have_text("Give the length of BC.")
    span.press("Escape")
    expect(span).to_have_value("6")

    enter(bench, "Size of load 1", "10 kg")
    expect(size).to_have_attribute("aria-invalid", "true")
    expect(field(bench, "load 1").locator(".field-error")).to_contain_text("kg")
    assert not re.search(r"YAML|\bline\b|dash|[{}]|udl:", errors.inner_text())
    size.fill("20")
    size.press("Enter")
    expect(bench.locator("#working [data-kind=answer]")).to_contain_text("45")  # wL²/16
    expect(errors).to_have_count(0)


def test_a_frame_is_built_in_the_forms_alone(bench):
    type_file(bench, "joints: {A: [0, 0]}\n")
    expect(field(bench, "x of joint B")).to_have_count(0)
    press(bench, "Add a joint")
    expect(field(bench, "x of joint B")).to_be_focused()
    enter(bench, "y of joint B", "5")
    enter(bench, "x of joint B", "0")
    press(bench, "Add a member")
    field(bench, "Support of joint A").select_option("fixed")
    field(bench, "New load's place").select_option("on AB")
    press(bench, "Add a load")
    expect(field(bench, "Size of load 1")).to_be_focused()
    enter(bench, "Size of load 1", "6")
    expect(field(bench, "Direction of load 1")).to_have_value("right")
    enter(bench, "Given", "EI = 1000")
    field(bench, "Place to ask about").fill("B")
    press(bench, "Ask for the deflection")
    expect(bench.locator("#working")).to_contain_text("75")  # wL²/2
    expect(bench.locator("#working")).to_contain_text(re.compile(r"468\.[78]|0\.469|0\.468[78]"))  # wL⁴/8EI
    expect(field(bench, "Given")).to_have_value("EI = 1000")


def test_passing_through_every_field_changes_nothing(bench):
    for name in ("heated-frame", "sloping-roller-frame", "cable-stayed-truss"):
        text = examples()[name].read_text(encoding="utf-8")
        type_file(bench, text)
        expect(field(bench, "Title")).to_have_value(problem(name).title)
        bench.locator("#forms .field :is(input, select)").evaluate_all(
            """inputs => inputs.forEach(input =>
                ["input", "change", "blur"].forEach(type => input.dispatchEvent(new Event(type))))"""
        )
        enter(bench, "Title", "Mine")
        expect_in_file(bench, "title: Mine")
        assert bench.locator("#text").input_value() == text.replace(problem(name).title, "Mine")
