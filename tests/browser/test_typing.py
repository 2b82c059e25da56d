from playwright.sync_api import expect

from tests.browser.conftest import calculator


def test_type_ballots_read_the_result_and_open_detailed_mode(page):
    calculator(page)
    page.get_by_role("button", name="Text").click()
    box = page.get_by_label("Ballots, one on each line")
    box.fill("4: C > A > B\n3: A > B > A")
    expect(page.get_by_role("alert")).to_contain_text("Line 2: “A” is on this ballot twice")
    expect(page.locator(".gutter .wrong")).to_have_text("2")

    box.fill("4: C > A > B\n3: A > B > C\n2: B > C > A")
    expect(page.locator(".headline")).to_contain_text("C leads with a rate of 1.8889")
    expect(page.locator("#unlisted")).to_be_hidden()
    page.get_by_label("Detailed mode").check()
    expect(page.locator("#llull-0-1")).to_contain_text("6")

    page.get_by_role("button", name="Open the full result").click()
    page.wait_for_url("**/detailed/")
    page.reload()
    expect(page.locator("#indirect_scores-1-0")).to_contain_text("5")
