import pytest
from playwright.sync_api import expect

import handcalc
from tests.support.examples import problem

expect.set_options(timeout=30_000)


def build_two_spans(page):
    """Both 6 m, pinned and under 10 kN/m on AB alone, so that M_BA = wL²/16 = 22.5."""
    page.get_by_role("button", name="New beam").click()
    expect(page.locator("#working h1")).to_have_text("Continuous beam")
    page.get_by_role("button", name="Add a load").click()
    page.get_by_label("Name of load 1").fill("AB")
    page.get_by_label("Size of load 1").fill("10")
    expect(page.locator("[data-kind=answer]")).to_contain_text("22.5")


def test_a_beam_built_in_the_forms_is_read_in_each_tab(bench):
    build_two_spans(bench)
    assert "- {member: AB, udl: 10}" in bench.locator("#text").input_value()
    subtitles = {
        "Moment distribution": "moment distribution",
        "Reduced stiffness": "reduced-element",
        "Stiffness": "conventional",
        "Force": "force method",
        "Compare": "Methods compared",
    }
    for tab, words in subtitles.items():
        bench.get_by_role("tab", name=tab, exact=True).click()
        expect(bench.locator("#working header")).to_contain_text(words)
        expect(bench.locator("#working .step").nth(1)).to_contain_text("22.5")
    assert bench.get_by_role("tab", name="Portal").count() == 0


def test_a_determinate_beam_opens_at_statics_and_its_forms_keep_what_is_asked(bench):
    bench.locator("#text").fill(
        '{"spans": [8], "supports": "simply supported", "loads": [{"udl": 6}], "ask": {"at": ["AB@3"]}}'
    )
    expect(bench.get_by_role("tab", name="Statics")).to_have_attribute("aria-selected", "true")
    bench.get_by_label("Length of span 1").fill("10")
    expect(bench.locator("[data-kind=section]")).to_contain_text("63")
    bench.get_by_label("Check my answers").check()
    bench.get_by_label("M(AB@3)").fill("63")
    bench.keyboard.press("Enter")
    expect(bench.locator("#advice")).to_have_text("Everything is right.")


def test_a_hint_comes_before_the_slip_and_the_answer(bench):
    build_two_spans(bench)
    bench.get_by_label("Check my answers").check()
    bench.get_by_label("FEM_AB", exact=True).fill("-45")
    bench.keyboard.press("Enter")
    expect(bench.locator("#advice")).to_have_text("Look again at the fixed-end moments for AB.")
    expect(bench.locator("#verdict-FEM_AB")).to_have_text("✗ wrong")
    bench.get_by_role("button", name="Name the slip").click()
    expect(bench.locator("#advice")).to_contain_text("wL²/8 for the distributed load on AB")
    assert "30" not in bench.locator("#panel").inner_text()
    bench.get_by_role("button", name="Show the answer").click()
    expect(bench.locator("#report")).to_contain_text("30")


def test_typed_working_comes_back_marked_and_as_text(bench):
    build_two_spans(bench)
    bench.get_by_label("Check my answers").check()
    bench.get_by_label("Type or paste your working").fill("<b>First</b> the ends\nFEM_AB = -45 kNm")
    bench.get_by_role("button", name="Check", exact=True).click()
    expect(bench.locator("#report tr").first).to_contain_text("<b>First</b> the ends")
    expect(bench.locator("#report")).to_contain_text("✗ wrong")
    assert "30" not in bench.locator("#panel").inner_text()
    bench.get_by_role("button", name="Show the answer").click()
    expect(bench.locator("#report")).to_contain_text("30")


def test_a_bad_entry_is_shown_at_its_field_and_can_be_mended(bench):
    build_two_spans(bench)
    drawing, size = bench.locator("#figure").inner_html(), bench.get_by_label("Size of load 1")
    size.fill("10 kg")
    expect(size).to_have_attribute("aria-invalid", "true")
    expect(bench.locator(".loads .row .error")).to_contain_text("10 kg")
    assert bench.locator("#figure").inner_html() == drawing
    size.fill("20")
    expect(bench.locator("[data-kind=answer]")).to_contain_text("45")
    expect(bench.locator(".error:visible")).to_have_count(0)


def test_text_and_forms_stay_in_step_and_survive_a_reload(bench):
    title = "<img src=x onerror=alert(1)> & co"
    bench.locator("#text").fill(
        f"# my note\ntitle: {title}\nspans: [3, 7]  # metres\nsupports: "
        f"{{A: fixed, C: {{ky: 9}}}}\ngiven: {{EI: 5}}\n"
    )
    expect(bench.get_by_label("Length of span 2")).to_have_value("7")
    bench.get_by_label("Length of span 2").fill("8")
    bench.get_by_label("Stiffness of support 2").fill("12")
    bench.reload()
    expect(bench.locator("#working h1")).to_have_text(title)
    text = bench.locator("#text").input_value()
    assert all(part in text for part in ("# my note", "# metres", "- 8", "C: {ky: 12}"))


def test_an_edit_replaces_a_key_however_it_was_spelt(bench):
    bench.locator("#text").fill("span: 7\nself-weight: 2\nsupport: simply supported\n")
    expect(bench.get_by_label("Length of span 1")).to_have_value("7")
    bench.get_by_label("Length of span 1").fill("8")
    bench.get_by_label("Kind of support 1").select_option("fixed")
    expect(bench.locator("#text")).to_have_value(
        "spans:\n  - 8\nself-weight: 2\nsupports:\n  A: fixed\n  B: roller\n"
    )


@pytest.mark.parametrize(
    "name", ["five-span-beam", "heated-frame", "sloping-roller-frame", "cable-stayed-truss"]
)
def test_touching_every_form_changes_nothing(bench, name):
    bench.get_by_label("Example").select_option(name)
    expect(bench.locator("#working h1")).to_have_text(problem(name).title)
    for field in bench.locator(
        "#forms fieldset .row:first-of-type label:first-child :is(input, select)"
    ).all():
        field.dispatch_event("input")
    with bench.expect_download() as saved:
        bench.get_by_role("button", name="Save problem").click()
    assert "\nloads:\n  - {" in saved.value.path().read_text()
    assert handcalc.load(saved.value.path()) == problem(name)


def test_files_open_and_download(bench, tmp_path):
    (tmp_path / "week 3.yaml").write_text(
        "title: Träger\nspans: [4]\nsupports: {A: fixed}\n", encoding="utf-16"
    )
    bench.locator("#file").set_input_files(tmp_path / "week 3.yaml")
    expect(bench.locator("#working h1")).to_have_text("Träger")
    with bench.expect_download() as saved:
        bench.get_by_role("button", name="LaTeX").click()
    assert saved.value.suggested_filename == "week 3.tex"
    assert r"\begin{document}" in saved.value.path().read_text()
    bench.get_by_role("button", name="Back to my last problem").click()
    expect(bench.locator("#working h1")).to_contain_text("overhang")


def test_step_by_step_marks_the_joint_by_keyboard_on_a_phone(bench):
    bench.set_viewport_size({"width": 390, "height": 800})
    bench.get_by_role("tab", name="Slope-deflection").press("ArrowRight")
    expect(bench.locator("#working header")).to_contain_text("moment distribution")
    bench.get_by_label("Step by step").press("Space")
    expect(bench.locator("#working .step:visible")).to_have_count(1)
    for _ in range(5):
        bench.get_by_role("button", name="Next").press("Enter")
    expect(bench.locator("#where")).to_contain_text("Balance 1: balancing B, C")
    expect(bench.locator("#marked .ring")).to_have_count(2)
    expect(bench.locator("[data-kind=distribution] tbody tr:visible")).to_have_count(4)
    assert bench.evaluate("document.documentElement.scrollWidth") <= 390


def test_a_combination_is_chosen_from_a_list(bench):
    expect(bench.get_by_label("Combination")).to_be_hidden()
    bench.locator("#text").fill(
        "spans: [4]\nsupports: {A: fixed, B: roller}\nloads:\n  - {udl: 7, case: dead}\n"
        "combinations: {ULS: 3 dead, SLS: dead}\n"
    )
    expect(bench.locator("[data-kind=answer]")).to_contain_text("42")
    bench.get_by_label("Combination").select_option("SLS")
    expect(bench.locator("[data-kind=answer]")).to_contain_text("14")


def test_the_maths_font_is_let_load(bench):
    assert bench.evaluate("""async () => (await document.fonts.load('1em "handcalc maths"')).length""") == 1
