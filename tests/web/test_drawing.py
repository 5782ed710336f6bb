"""Structures drawn in Chromium as a student would draw them, and solved against closed forms."""

import re
import unicodedata

import pytest
from playwright.sync_api import expect

LONG = 60_000
NUMBER = r"-?\d+(?:\.\d+)?"


class Hand:
    """A user at the drawing. Each click, and each value typed into a field, is one action."""

    def __init__(self, page):
        page.set_viewport_size({"width": 1366, "height": 768})
        self.page, self.actions = page, 0
        self.origin, self.metre = (0, 0), 1

    def press(self, name, within="body"):
        self.actions += 1
        self.page.locator(within).get_by_role("button", name=name, exact=True).click()

    def click(self, x, y):
        self.actions += 1
        self.page.mouse.click(x, y)

    def type(self, field, value):
        """Over the old value, which must have been selected."""
        self.actions += 1
        expect(field).to_be_focused(timeout=LONG)
        self.page.keyboard.type(value)
        self.page.keyboard.press("Enter")
        expect(field).to_have_count(0, timeout=LONG)

    def part(self, key):
        return self.page.locator(f'#drawing .parts [data-key="{key}"]')

    def joint(self, name):
        self.part(f"joint {name}").wait_for(timeout=LONG)
        return self.page.evaluate(
            """key => {
              const box = document.querySelector(`.parts [data-key="${key}"] .halo`).getBoundingClientRect();
              return [box.x + box.width / 2, box.y + box.height / 2];
            }""",
            f"joint {name}",
        )

    def along(self, member, share):
        start, end = map(self.joint, member)
        return [first + share * (last - first) for first, last in zip(start, end, strict=True)]

    def start(self, shape):
        """On an empty sheet, whose bolder lines are a metre apart."""
        self.press("New")
        self.press(shape)
        expect(self.page.locator(".drawing-words")).to_contain_text("first joint", timeout=LONG)
        grid = self.page.locator(".bold-grid").get_attribute("d")
        lines = [float(x) for x in re.findall(r"M([\d.]+) 0V", grid)]
        sheet = self.page.locator(".drawing-sheet").bounding_box()
        self.metre = (lines[-1] - lines[0]) / (len(lines) - 1)
        rows = [float(y) for y in re.findall(r"M0 ([\d.]+)H", grid)]
        self.origin = (sheet["x"] + lines[2], sheet["y"] + rows[-4])

    def spot(self, x, y):
        """A little off the grid, as a hand would be."""
        return self.origin[0] + x * self.metre + 4, self.origin[1] - y * self.metre - 3

    def draw(self, *points):
        for point in points:
            self.click(*self.spot(*point))

    def finish(self, members):
        expect(self.page.locator(".parts .member")).to_have_count(members, timeout=LONG)
        self.press("Done")

    def support(self, joint, kind):
        self.click(*self.joint(joint))
        self.press(kind, ".popover")
        expect(self.part(f"joint {joint}")).to_have_accessible_name(re.compile(kind, re.I), timeout=LONG)

    def load(self, place, kind, size):
        self.click(*place)
        self.press(f"+ {kind}", ".popover")
        self.type(self.page.locator(".popover").get_by_label("Size"), size)

    def change(self, name, value):
        self.actions += 1
        self.part(name).click()
        self.type(self.page.locator(".value-field"), value)

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=3)
        expect(self.page.locator(".preview-parts .joint").first).to_be_attached()
        self.page.mouse.up()

    def reads(self, name, value):
        expect(self.part(name)).to_have_accessible_name(f"{name}: {value}", timeout=LONG)

    def answers(self, **wanted):
        """Waits for these to stand beside the drawing."""
        for _ in range(LONG // 100):
            cells = self.page.locator("#glance dd > span").all_text_contents()
            words = re.sub(r"\s", "", unicodedata.normalize("NFKC", ";".join(cells))).replace("−", "-")
            values = {name: float(value) for name, value in re.findall(rf"(\w+)=({NUMBER})", words)}
            shown = {name: values.get(name) for name in wanted}
            if shown == pytest.approx(wanted, rel=1e-3):
                return
            self.page.wait_for_timeout(100)
        pytest.fail(f"{wanted} is not in {words}")


def two_spans(left, right, udl):
    """The reactions of a beam on three simple supports with its second span loaded, by three moments."""
    hogging = udl * right**3 / (8 * (left + right))
    first, last = -hogging / left, udl * right / 2 - hogging / right
    return {"RA": first, "RB": udl * right - first - last, "RC": last}


def test_a_beam_a_portal_and_a_truss_are_drawn_with_the_pointer(bench):
    hand = Hand(bench)
    page, words = hand.page, hand.page.locator(".drawing-words")
    hand.start("Blank")
    hand.draw((0, 0))
    page.mouse.move(*hand.spot(4, 0))
    expect(page.locator(".band-text")).to_have_text("4 m")
    hand.draw((4, 0), (10, 0))
    hand.finish(members=2)
    expect(words).to_contain_text("no supports")
    for joint, kind in ("A", "Pin"), ("B", "Roller"), ("C", "Roller"):
        hand.support(joint, kind)
    hand.load(hand.along("BC", 0.3), "Uniform", "20")
    hand.answers(**two_spans(4, 6, 20))

    hand.change("Length of AB", "3")
    hand.reads("Length of BC", "6 m")
    hand.answers(**two_spans(3, 6, 20))
    hand.drag(hand.joint("B"), hand.along("BC", 1 / 3))
    hand.reads("Length of AB", "5 m")
    hand.answers(**two_spans(5, 4, 20))
    hand.press("Undo")
    hand.reads("Length of AB", "3 m")

    # Stray clicks offer a member, and add none.
    text = page.locator("#text").input_value()
    x, y = hand.joint("B")
    for place in (x, y - 150), (x + 90, y - 190), hand.joint("A"):
        hand.click(*place)
    expect(page.get_by_role("dialog", name="Joint A")).to_be_visible()
    assert page.locator("#text").input_value() == text

    hand.start("Blank")
    hand.draw((0, 0), (0, 4))
    page.mouse.move(*hand.spot(2, 4))
    page.keyboard.type("6\n")
    hand.draw((6, 0))
    hand.finish(members=3)
    hand.support("A", "Pin")
    expect(page.locator(".mechanism")).to_be_attached()
    hand.support("D", "Pin")
    expect(page.locator(".mechanism")).to_have_count(0)
    hand.load(hand.along("BC", 0.3), "Uniform", "12")
    hand.change("Rigidity of BC", "2EI")
    stiffness_ratio = 2 * 4 / 6
    thrust = 12 * 6**2 / (4 * 4 * (2 * stiffness_ratio + 3))
    hand.answers(RA=36, RD=36, HA=thrust, HD=-thrust)

    hand.start("Free truss")
    hand.draw((0, 0), (4, 0), (8, 0), (4, 3), (0, 0), (4, 0), (4, 3))
    hand.finish(members=5)
    hand.support("A", "Pin")
    hand.support("C", "Roller")
    hand.load(hand.joint("B"), "Force", "60")
    hand.answers(RA=30, RC=30, NAB=40, NBC=40, NBD=60, NCD=-50, NDA=-50)
    hand.change("Length of BD", "4")
    hand.answers(NAB=30, NCD=-30 * 2**0.5)


def test_a_textbook_beam_takes_a_dozen_actions(served):
    hand = Hand(served)
    page = hand.page
    hand.press("New")
    for span, length in (1, "4"), (2, "8"):
        hand.actions += 1
        page.get_by_label(f"Span {span}", exact=True).fill(length)
    hand.press("Beam")
    hand.reads("Length of BC", "8 m")
    hand.support("A", "Fixed")
    hand.load(hand.along("AB", 0.3), "Uniform", "15")
    hand.load(hand.along("BC", 0.5), "Point", "40")
    assert hand.actions <= 12

    def reactions(a):
        """By one distribution at B, with C a simple end and the point load `a` from B."""
        left, right = 15 * 4**2 / 12, 40 * a * (8 - a) * (16 - a) / (2 * 8**2)
        share = (right - left) * (4 / 4) / (4 / 4 + 3 / 8)
        at_a, at_b = left - share / 2, left + share
        return {"RA": 30 + (at_a - at_b) / 4, "RC": (40 * a - at_b) / 8}

    hand.answers(**reactions(4))
    (x, y), (quarter, _) = hand.along("BC", 0.5), hand.along("BC", 0.25)
    hand.drag((x, y - 30), (quarter, y - 30))
    hand.reads("Place of load 2", "2 m")
    hand.answers(**reactions(2))


def test_the_drawing_works_by_keyboard_and_by_touch(served):
    hand = Hand(served)
    page, keys = hand.page, hand.page.keyboard
    hand.start("Blank")
    page.get_by_role("button", name="Draw", exact=True).press("Enter")
    for key in "Enter", "ArrowRight", "ArrowRight", "ArrowRight", "Enter", "5", "Enter":
        keys.press(key)
    hand.reads("Length of BC", "5 m")
    keys.press("Escape")
    hand.part("Length of AB").press("Enter")
    keys.type("nonsense\n")
    expect(page.locator(".value-field")).to_have_attribute("aria-invalid", "true", timeout=LONG)
    keys.type("7\n")
    hand.reads("Length of AB", "7 m")
    hand.part("joint B").press("ArrowLeft")
    hand.reads("Length of AB", "6.5 m")
    keys.press("Enter")
    expect(page.get_by_role("dialog", name="Joint B")).to_be_visible()
    keys.press("Escape")
    expect(hand.part("joint B")).to_be_focused()
    hand.part("joint C").press("Delete")
    expect(page.locator(".parts .member")).to_have_count(1, timeout=LONG)

    page.set_viewport_size({"width": 390, "height": 760})
    page.wait_for_function("document.querySelector('.parts').getBoundingClientRect().right <= 390")
    screen = page.context.new_cdp_session(page)
    screen.send("Emulation.setTouchEmulationEnabled", {"enabled": True})

    def touch(*places):
        for index, (x, y) in enumerate(places):
            kind = "touchMove" if index else "touchStart"
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    touch(*(hand.along("AB", share) for share in (1, 0.9, 0.8, 4 / 6.5)))
    hand.reads("Length of AB", "4 m")
    x, y = hand.joint("B")
    touch((x, y - 100))
    expect(page.locator(".offer")).to_be_visible()
    touch((x, y - 100))
    hand.finish(members=2)
