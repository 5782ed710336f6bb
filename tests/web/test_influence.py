"""The Influence tab, on a file with no loads."""

from playwright.sync_api import expect

from tests.web.test_workbench import press, write


def test_a_dragged_load_moves_the_point_on_its_line(served):
    write(served, "spans: [10]\nsupports: {A: pin, B: roller}\n")
    expect(served.locator("#working header")).to_contain_text("A beam")
    served.get_by_role("tab", name="Influence").click()
    ordinate, track, place = (served.locator(part) for part in ("#ordinate", "#track", "#section input"))
    expect(ordinate).to_contain_text("0.7")  # R_A = 1 − x/10, with the load at 3 m

    served.get_by_label("Line for").select_option("shear")
    expect(place).to_have_value("AB@mid")
    place.fill("AB@11")
    place.press("Enter")
    expect(served.locator("#line-fault")).to_be_visible()
    expect(track).to_be_hidden()
    place.fill("AB@3")
    place.press("Enter")
    expect(ordinate).to_contain_text("just")

    def point():
        box = served.locator(".travelling .point").bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    track.press("End")
    right, base = point()
    track.press("Home")
    left, _ = point()
    served.locator(".travelling .grip").hover()
    served.mouse.down()
    served.mouse.move(left + 0.305 * (right - left) - 1, base)
    served.mouse.up()
    expect(ordinate).to_contain_text("just right of")
    expect(ordinate).to_contain_text("0.7")
    assert point()[1] < base
    served.keyboard.press("ArrowLeft")
    expect(ordinate).to_contain_text("−0.3")
    assert point()[1] > base

    expect(served.locator("#working")).to_contain_text("Influence line")
    with served.expect_download() as saved:
        press(served, "Download", "LaTeX")
    assert "Influence line" in saved.value.path().read_text()
    served.get_by_role("tab", name="Compare").click()
    expect(track).to_be_hidden()
