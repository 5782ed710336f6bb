"""The Influence tab, on a file with no loads."""

from playwright.sync_api import expect

from tests.web.test_workbench import press, write


def test_a_dragged_load_moves_the_point_on_its_line(bench):
    write(bench, "spans: [10]\nsupports: {A: pin, B: roller}\n")
    expect(bench.locator("#working header")).to_contain_text("A beam")
    bench.get_by_role("tab", name="Influence").click()
    ordinate, track, place = (bench.locator(part) for part in ("#ordinate", "#track", "#section input"))
    expect(ordinate).to_contain_text("0.7")  # R_A = 1 − x/10, with the load at 3 m

    bench.get_by_label("Line for").select_option("shear")
    expect(place).to_have_value("AB@mid")
    place.fill("AB@11")
    place.press("Enter")
    expect(bench.locator("#line-fault")).to_be_visible()
    expect(track).to_be_hidden()
    place.fill("AB@3")
    place.press("Enter")
    expect(ordinate).to_contain_text("just")

    def point():
        box = bench.locator(".travelling .point").bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    track.press("End")
    right, base = point()
    track.press("Home")
    left, _ = point()
    bench.locator(".travelling .grip").hover()
    bench.mouse.down()
    bench.mouse.move(left + 0.305 * (right - left) - 1, base)
    bench.mouse.up()
    expect(ordinate).to_contain_text("just right of")
    expect(ordinate).to_contain_text("0.7")
    assert point()[1] < base
    bench.keyboard.press("ArrowLeft")
    expect(ordinate).to_contain_text("−0.3")
    assert point()[1] > base

    expect(bench.locator("#working")).to_contain_text("Influence line")
    with bench.expect_download() as saved:
        press(bench, "Download", "LaTeX")
    assert "Influence line" in saved.value.path().read_text()
    bench.get_by_role("tab", name="Compare").click()
    expect(track).to_be_hidden()
