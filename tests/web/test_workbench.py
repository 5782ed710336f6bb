"""The page around the drawing: reading, checking, and losing nothing. Each test is long, as a visit is."""

import base64
import json
import re
import zlib

from playwright.sync_api import expect

from handcalc.reading import limits

expect.set_options(timeout=30_000)

# Both spans are 6 m and AB alone is loaded, so M_BA = wL²/16 = 22.5.
TWO_SPANS = """# my note
title: Two spans
spans: [6, 6]
supports: {A: pin, B: roller, C: roller}
loads:
  - {member: AB, udl: 10}
"""
MARKUP = "<img src=x onerror=alert(1)> & co"
PASTED = "<b>First</b> the ends\nFEM_AB = -45 kNm"


def press(page, *names):
    for name in names:
        page.get_by_role("button", name=name, exact=True).click()


def write(page, text):
    if not page.locator("#text").is_visible():
        page.locator("#file-fold > summary").click()
    page.locator("#text").fill(text)


def write_two_spans(page):
    write(page, TWO_SPANS)
    expect(page.locator("#working [data-kind=answer]")).to_contain_text("22.5")


def follow(page, content, options="", cut=None):
    """A link made here, without the page's help."""
    packed = base64.urlsafe_b64encode(zlib.compress(content)).decode().rstrip("=")
    page.evaluate("fragment => { location.hash = fragment }", f"{options}problem={packed[:cut]}")


def downloaded(page, name):
    with page.expect_download() as saved:
        press(page, "Download", name)
    return saved.value.suggested_filename, saved.value.path().read_text()


def test_a_typed_file_is_read_in_each_tab_and_its_faults_are_shown(served):
    write_two_spans(served)
    subtitles = {
        "Moment distribution": "moment distribution",
        "Stiffness": "conventional",
        "Force": "force method",
        "Compare": "Methods compared",
    }
    for tab, words in subtitles.items():
        served.get_by_role("tab", name=tab, exact=True).click()
        expect(served.locator("#working header")).to_contain_text(words)
        expect(served.locator("#working .step").nth(1)).to_contain_text("22.5")
    assert served.get_by_role("tab", name="Portal").count() == 0
    assert served.locator("#working .step").first.bounding_box()["width"] == 800

    write(served, TWO_SPANS.replace("10", "10 kg"))
    expect(served.locator("#error")).to_contain_text("10 kg")
    assert served.locator("body").inner_text().count("10 kg") == 1
    expect(served.locator("#working")).to_be_empty()
    press(served, "Line 6")
    served.keyboard.type("  - {member: AB, udl: 7, case: dead}\ncombinations: {ULS: 4 dead, SLS: 2 dead}")
    expect(served.locator("#working .step").nth(1)).to_contain_text("63")
    expect(served.locator(".error:visible")).to_have_count(0)
    served.get_by_label("Combination", exact=False).last.select_option("SLS")
    expect(served.locator("#working .step").nth(1)).to_contain_text("31.5")
    assert served.evaluate("""async () => (await document.fonts.load('1em "handcalc maths"')).length""") == 1


def test_working_is_marked_and_survives_another_problem_undo_and_a_reload(bench):
    first, text, typed = bench.locator("#text").input_value(), bench.locator("#text"), bench.locator("#typed")
    write_two_spans(bench)
    bench.get_by_label("Check my answers").check()
    expect(bench.locator("#glance")).to_be_hidden()
    bench.locator("#blanks [name=FEM_AB]").fill("-45")
    bench.keyboard.press("Enter")
    expect(bench.locator("#advice")).to_have_text("Look again at the fixed-end moments for AB.")
    expect(bench.locator("#verdict-FEM_AB")).to_have_text("✗ wrong")
    press(bench, "Name the slip")
    expect(bench.locator("#advice")).to_contain_text("/8 for the distributed load on AB")

    typed.fill(PASTED)
    press(bench, "Check")
    expect(bench.locator("#report tr").first).to_contain_text("<b>First</b> the ends")
    expect(bench.locator("#report")).to_contain_text("✗ wrong")
    assert "30" not in bench.locator("#panel").inner_text()
    press(bench, "Show the answer")
    expect(bench.locator("#report")).to_contain_text("30")

    text.press("Control+End")
    bench.keyboard.type("# later")
    bench.keyboard.press("Control+z")
    expect(text).to_have_value(TWO_SPANS)
    bench.keyboard.press("Control+Shift+z")
    expect(text).to_have_value(f"{TWO_SPANS}# later")
    press(bench, "Open", "Roof truss", "Open", "Fixed beam under a uniform load")
    expect(typed).to_have_value("")

    bench.reload()
    expect(text).to_have_value(re.compile("Fixed beam"))
    press(bench, "Undo", "Undo")
    expect(text).to_have_value(f"{TWO_SPANS}# later")
    expect(typed).to_have_value(PASTED)
    press(bench, "Redo", "Open")
    expect(bench.locator("#recent button")).to_have_text([re.compile("^Two spans")])
    bench.locator("#recent button").click()
    expect(typed).to_have_value(PASTED)
    press(bench, *["Undo"] * 6)
    expect(text).to_have_value(first)
    expect(bench.locator("#undo")).to_be_disabled()


def test_a_link_carries_the_problem_and_its_options_as_text(bench):
    shared = TWO_SPANS.replace("Two spans", MARKUP) + "# θ, Träger\n"
    write(bench, shared)
    bench.get_by_role("tab", name="Moment distribution").click()
    press(bench, "Options")
    bench.get_by_label("Positive").select_option("anticlockwise")
    press(bench, "Share")
    expect(bench.locator("#link")).to_have_value(re.compile("#.*problem="))
    link = bench.locator("#link").input_value()

    # Someone else, who has work of their own, follows it.
    bench.get_by_role("tab", name="Force").click()
    press(bench, "Options")
    bench.get_by_label("Positive").select_option("clockwise")
    write(bench, TWO_SPANS)
    bench.goto("about:blank")
    bench.goto(link)
    expect(bench.locator("#working h1")).to_have_text(MARKUP)
    expect(bench.locator("#working header")).to_contain_text("moment distribution")
    expect(bench.locator("#working")).to_contain_text("positive anticlockwise")
    expect(bench.locator("#text")).to_have_value(shared)
    assert bench.locator("img").count() == 0
    assert "#" not in bench.url
    press(bench, "Undo")
    expect(bench.locator("#text")).to_have_value(TWO_SPANS)

    for content, cut, words in [
        (b"#" * (limits.FILE_BYTES + 1), None, "larger than 200 kB"),
        (shared.encode(), -3, "cut short"),
        (b"#" * 100_000_000, None, "larger than 200 kB"),
        (b"\xff\xfe", None, "damaged"),
    ]:
        follow(bench, content, cut=cut)
        expect(bench.locator("#note")).to_contain_text(words)
        expect(bench.locator("#text")).to_have_value(TWO_SPANS)
    follow(bench, b"title: Other\nspans: [4]\nsupports: {A: fixed}", "method=x&decimals=99&mode=%3Cb%3E&")
    expect(bench.locator("#working h1")).to_have_text("Other")
    expect(bench.get_by_role("tab", name="Statics")).to_have_attribute("aria-selected", "true")


def test_files_open_and_downloads_are_named_after_the_problem(bench, tmp_path):
    write_two_spans(bench)
    assert downloaded(bench, "Problem file") == ("two-spans.yaml", TWO_SPANS)
    assert downloaded(bench, "HTML")[0] == "two-spans.html"
    file = tmp_path / "week 3.yaml"
    file.write_text("title: Träger\nspans: [4]\nsupports: {A: fixed}\n", encoding="utf-16")
    bench.locator("#file").set_input_files(file)
    expect(bench.locator("#working h1")).to_have_text("Träger")
    name, content = downloaded(bench, "LaTeX")
    assert name == "week 3.tex"
    assert r"\begin{document}" in content


def test_on_a_phone_each_part_is_a_tap_away_and_steps_mark_the_joint(served):
    served.set_viewport_size({"width": 390, "height": 800})
    press(served, "Answer")
    expect(served.locator("#glance svg").first).to_be_in_viewport()
    press(served, "Working")
    expect(served.locator("#working h1")).to_be_in_viewport()
    served.get_by_role("tab", name="Slope-deflection").press("ArrowRight")
    expect(served.locator("#working header")).to_contain_text("moment distribution")
    served.get_by_label("Step by step").press("Space")
    expect(served.locator("#working .step:visible")).to_have_count(1)
    for _ in range(5):
        served.get_by_role("button", name="Next").press("Enter")
    expect(served.locator("#where")).to_contain_text("Balance 1: balancing B, C")
    expect(served.locator("#marked .ring")).to_have_count(2)
    expect(served.locator("[data-kind=distribution] tbody tr:visible")).to_have_count(4)
    assert served.evaluate("document.documentElement.scrollWidth") <= 390


def visit(page, address, **start):
    """The served page, told that it has no TeX, say."""
    page.route("**/api/start", lambda route: route.fulfill(json=route.fetch().json() | start))
    page.goto(address)


def test_an_earlier_release_s_work_is_kept_and_prints_where_there_is_no_tex(page, address):
    before = ["title: Before\nspans: [4]\nsupports: {A: fixed}\n", "problem.yaml", {"": "M_AB = 3"}]
    kept = {"text": TWO_SPANS, "name": "problem.yaml", "method": "force", "mode": "check"}
    kept |= {"switches": {"sign": "anticlockwise"}, "answers": {"": PASTED}, "before": before}
    page.add_init_script(f"localStorage['handcalc-workbench'] = {json.dumps(json.dumps(kept))}")
    page.add_init_script("window.print = () => { window.printed = document.title }")
    visit(page, address, pdf=False)
    expect(page.locator("#typed")).to_have_value(PASTED)

    press(page, "Download", "PDF")
    page.wait_for_function("() => window.printed === 'two-spans'")
    page.emulate_media(media="print")
    assert page.locator("body").inner_text() == page.locator("#working").inner_text()
    expect(page.locator("#working header")).to_contain_text("force method")
    expect(page.locator("#working")).to_contain_text("positive anticlockwise")
    expect(page.locator("#working h1")).to_be_visible()
    page.emulate_media(media="screen")
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    expect(page.locator("#working")).to_be_hidden()

    press(page, "Undo")
    expect(page.locator("#text")).to_have_value(before[0])
    expect(page.locator("#typed")).to_have_value("M_AB = 3")


def test_hidden_solutions_leave_checking_and_hints(page, address):
    visit(page, address, hideSolutions=True, opening={"name": "two.yaml", "text": TWO_SPANS})
    follow(page, TWO_SPANS.encode() + b"given: {EI: 777}", "method=compare&mode=read&")
    expect(page.locator("#given")).to_contain_text("777")
    page.locator("#blanks [name=FEM_AB]").fill("-45")
    press(page, "Check")
    expect(page.locator("#advice")).to_contain_text("Look again")
    press(page, "Download")
    for name in ("Show the answer", "PDF", "HTML"):
        expect(page.get_by_role("button", name=name)).to_have_count(0)
    assert "22.5" not in page.locator("body").text_content()
