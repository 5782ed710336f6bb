"""The starters, and the popover on a joint, a member or a load."""

import yaml
from playwright.sync_api import expect


def part(page, name):
    return page.locator("#drawing").get_by_role("button", name=name).first


def click_part(page, name, share=0.5):
    """The popover is on the screen, and off what was clicked."""
    expect(part(page, name)).to_be_attached()
    box = part(page, name).bounding_box()
    x, y = box["x"] + box["width"] * share, box["y"] + box["height"] / 2
    page.mouse.click(x, y)
    own, screen = page.locator(".popover").bounding_box(), page.viewport_size
    right, bottom = own["x"] + own["width"], own["y"] + own["height"]
    assert min(own["x"], own["y"], screen["width"] - right, screen["height"] - bottom + 0.5) >= 0
    assert not (own["x"] < x < right and own["y"] < y < bottom)


def choose(page, name):
    page.locator(".popover").get_by_role("button", name=name, exact=True).click()


def type_size(page, keys):
    expect(page.locator(".popover").get_by_label("Size")).to_be_focused()
    page.keyboard.type(f"{keys}\n")
    expect(page.locator(".popover")).to_have_count(0)


def file_of(page):
    return yaml.safe_load(page.locator("#text").input_value())


def test_a_textbook_beam_takes_a_dozen_actions(served):
    served.set_viewport_size({"width": 1366, "height": 768})
    served.get_by_role("button", name="New", exact=True).click()
    served.get_by_label("Span 1", exact=True).click()
    served.keyboard.type("4\n")
    expect(part(served, "Length of AB: 4 m")).to_be_attached()
    click_part(served, "Joint A")
    choose(served, "Fixed")
    expect(part(served, "Joint A, fixed")).to_be_attached()
    click_part(served, "Member BC", 1 / 3)
    choose(served, "+ Point")
    type_size(served, "54")
    click_part(served, "Member AB")
    choose(served, "+ Uniform")
    type_size(served, "12")

    assert file_of(served) == {
        "spans": [4, 6],
        "supports": {"A": "fixed", "B": "roller", "C": "roller"},
        "loads": [{"member": "BC", "point": 54, "at": 2}, {"member": "AB", "udl": 12}],
    }
    # B holds 16 and 60, and AB takes two thirds of the difference.
    expect(served.locator("#working [data-kind=answer]")).to_contain_text("45.3")


def test_a_portal_is_changed_from_the_sheet_of_a_phone(served):
    served.set_viewport_size({"width": 390, "height": 800})
    popover = served.locator(".popover")
    served.get_by_role("button", name="New", exact=True).click()
    served.get_by_role("button", name="Portal", exact=True).click()
    expect(part(served, "Joint D, fixed")).to_be_attached()
    click_part(served, "Member AB")
    assert popover.bounding_box()["width"] == 390
    choose(served, "+ Uniform")
    served.keyboard.type("1,5\n")  # with no wait for the field
    expect(popover.get_by_label("Size")).to_have_attribute("aria-invalid", "true")
    expect(popover.get_by_label("Size")).to_have_value("1,5")
    served.keyboard.press("Escape")
    part(served, "Member AB").press("Enter")
    choose(served, "Mend load 1")
    type_size(served, "5")

    click_part(served, "Member BC")
    choose(served, "Deflection here")
    expect(popover.get_by_role("button", name="Deflection here")).to_have_attribute("aria-pressed", "true")
    popover.get_by_label("Rigidity").fill("2EI")
    served.get_by_role("button", name="Share").click()  # a click elsewhere keeps what was typed
    expect(popover).to_have_count(0)
    expect(part(served, "Rigidity of BC: 2")).to_be_attached()
    served.keyboard.press("Escape")

    part(served, "Joint C").press("Enter")
    popover.get_by_label("Name").fill("B")
    served.keyboard.press("Enter")
    expect(popover.get_by_label("Name")).to_have_attribute("aria-invalid", "true")
    popover.get_by_label("Name").fill("K")
    served.keyboard.press("Tab")
    expect(popover).to_contain_text("Joint K")
    served.keyboard.type("99")
    served.keyboard.press("Escape")  # and Escape drops it
    expect(part(served, "Joint K")).to_be_focused()

    written = file_of(served)
    assert written["joints"]["K"] == [6, 4]
    assert written["loads"] == [{"member": "AB", "udl": 5, "direction": "right"}]
    assert "BK@3" in str(written["ask"])

    part(served, "5 kN/m").press("Enter")
    choose(served, "Remove")
    expect(popover).to_have_count(0)
    assert not file_of(served).get("loads")
