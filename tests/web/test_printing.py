def test_the_printed_page_is_the_working_and_nothing_else(served):
    served.emulate_media(media="print")
    working = served.locator("#working").inner_text().split()
    assert working[0] == "Three-span" and working[-2:] == ["tension", "side."]
    printed = served.locator("body").inner_text().split()
    assert printed[:20] == working[:20]
    assert printed[-20:] == working[-20:]
    assert served.locator("button:visible, input:visible, summary:visible").count() == 0
