import re

from playwright.sync_api import expect

from tests.browser.conftest import calculator, press

NAME = '<b>Lunch</b> "שלום"'


def test_save_in_one_browser_copy_in_a_second_and_edit_by_the_link_in_a_third(visitor, site):
    first = calculator(visitor())
    press(first, "Save…")
    first.get_by_label("Name").fill(NAME)
    press(first, "Save")
    view_link = first.get_by_label("View link").input_value()
    edit_link = first.get_by_label("Edit link").input_value()

    second = visitor(phone=True)
    second.goto(view_link)
    expect(second.get_by_role("heading", level=1)).to_have_text(NAME)
    expect(second.get_by_role("link", name="Edit", exact=True)).to_have_count(0)
    second.get_by_role("link", name="Make a copy").click()
    press(second, "Save")
    assert second.get_by_label("View link").input_value() != view_link

    third, sent = visitor(), []
    third.on("request", lambda request: sent.append(request.url + str(request.headers)))
    third.goto(edit_link)
    expect(third).to_have_url(view_link + "edit/")
    third.get_by_label("Votes of ballot 1").fill("80")
    third.locator("#id_name").fill("Pizza day")
    third.reload()
    expect(third.get_by_label("Votes of ballot 1")).to_have_value("80")
    press(third, "Save the changes")
    expect(third).to_have_url(view_link)
    key = edit_link.split("#")[1]
    assert not any(key in each for each in [*sent, site.log.read_text()])

    first.goto(view_link)
    expect(first.locator(".headline")).to_contain_text("Pizza leads")
    expect(first).to_have_title(re.compile("Pizza day"))


def test_cancelling_an_edit_discards_it(page):
    press(calculator(page), "Save…")
    page.get_by_label("Name").fill("Lunch")
    press(page, "Save")
    edit = page.get_by_label("View link").input_value() + "edit/"
    calculator(page, edit).get_by_label("Votes of ballot 1").fill("80")
    expect(calculator(page, edit).locator("#obstacle")).to_contain_text("unsaved changes")
    page.get_by_role("link", name="Cancel").click()
    expect(calculator(page, edit).get_by_label("Votes of ballot 1")).to_have_value("8")
