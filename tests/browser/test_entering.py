import re

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import calculator, press
from tests.workbooks import xlsx

WANTED = "options: A, B, C, D\n1: A > B = C\n"


def text(page):
    return page.locator("#id_text")


def with_text(page, content):
    press(calculator(page), "Text")
    text(page).fill(content)
    return page


def paste(locator, content):
    locator.evaluate(
        """(target, content) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text", content);
            const how = {clipboardData, bubbles: true, cancelable: true};
            target.dispatchEvent(new ClipboardEvent("paste", how));
        }""",
        content,
    )


def test_by_touch_alone_on_a_phone(visitor):
    page = calculator(visitor(phone=True))
    page.get_by_role("button", name="Start empty").tap()
    for name in "ABCD":
        page.get_by_label("Name of a new option").tap()
        page.keyboard.insert_text(name)
        page.get_by_role("button", name="Add", exact=True).tap()
    for name in "ABC":
        page.locator(".waiting").get_by_role("button", name=name).tap()
    page.get_by_label("Tie C with the one above").tap()
    expect(text(page)).to_have_value(WANTED)
    expect(page.locator(".headline")).to_contain_text("A leads")
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_by_keyboard_alone(page):
    def tab_to(locator, key="Tab"):
        for _press in range(40):
            if locator.evaluate("element => element === document.activeElement"):
                return
            page.keyboard.press(key)
        pytest.fail(f"The keyboard cannot reach {locator}")

    calculator(page)
    tab_to(page.get_by_role("button", name="Start empty"))
    page.keyboard.press("Enter")
    expect(page.get_by_label("Name of a new option")).to_be_focused()
    page.keyboard.type("A\nB\nC\nD\n")
    tab_to(page.locator(".waiting").get_by_role("button", name="A"))
    page.keyboard.type("\n\n\n")
    tab_to(page.get_by_label("Tie C with the one above"), "Shift+Tab")
    page.keyboard.press("Space")
    expect(text(page)).to_have_value(WANTED)
    tab_to(page.get_by_role("button", name="Open the full result"))
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile("/p/"))


def test_with_javascript_off(visitor):
    page = visitor(java_script_enabled=False)
    page.goto("/")
    page.get_by_role("link", name="Start empty").click()
    press(page, "Grid")
    for number, (name, rank) in enumerate(zip("ABCD", ["1", "2", "x", ""], strict=True), 1):
        page.get_by_label(f"Name of option {number}").fill(name)
        page.get_by_label(f"Ballot 1, option {number}").fill(rank)
    press(page, "Open the full result")
    expect(page.get_by_role("alert")).to_contain_text("Ballot 1, option 3: A rank is a number")
    page.get_by_label("Ballot 1, option 3").fill("2")
    press(page, "Matrix")
    expect(page.get_by_label("Option 2 against 3")).to_have_value("0.5")
    press(page, "Text")
    expect(text(page)).to_have_value(WANTED)
    press(page, "Open the full result")
    expect(page.locator(".headline")).to_contain_text("A leads")


def test_a_matrix_with_javascript_off(visitor):
    page = visitor(java_script_enabled=False)
    page.goto("/?from=")
    press(page, "Matrix")
    page.get_by_label("Name of option 1").fill("A")
    page.get_by_label("Name of option 2").fill("B")
    page.get_by_label("Option 1 against 2").fill("1")
    page.locator("[name=voters]").fill("4")
    page.get_by_label("Fill an empty cell").check()
    press(page, "Open the full result")
    expect(page.locator(".headline")).to_contain_text("B leads with a rate of 1.25")


def test_dragging_reorders_and_ties(page):
    press(with_text(page, "A > B > C"), "Ballots")
    rows = page.locator(".ranked li")
    rows.nth(2).locator(".grip").drag_to(rows.nth(0), target_position={"x": 80, "y": 3})
    expect(text(page)).to_have_value(re.compile("1: C > A > B"))
    rows.nth(2).locator(".grip").drag_to(rows.nth(0))
    expect(text(page)).to_have_value(re.compile("1: B = C > A"))


def test_renaming_removing_copying_and_undoing(page):
    typed = "# mine\n2: A > B > C\nC > A"
    press(with_text(page, typed), "Ballots")
    expect(page.locator(".ballot")).to_have_count(2)
    expect(text(page)).to_have_value(typed)
    page.get_by_label("Name of option 1").fill('1: "x" > y')
    press(page, "Remove option 2")
    press(page, "Copy ballot 2")
    name = '"1: ""x"" > y"'
    expect(text(page)).to_have_value(
        f"options: {name}, C\n2: {name} > C\n1: C > {name}\n1: C > {name}\n"
    )
    expect(page.locator(".headline")).to_contain_text('1: "x" > y and C tie')
    for _step in range(3):
        page.locator("#undo").click()
    expect(text(page)).to_have_value(typed)


def test_the_grid_takes_keys_and_pasted_blocks(page):
    press(with_text(page, "A > B"), "Grid")
    page.get_by_label("Ballot 1, rank of A").click()
    for key in ("Enter", "2", "ArrowRight", "1"):
        page.keyboard.press(key)
    paste(page.get_by_label("Ballot 3, rank of A"), "1\t1\r\n\t1\r\n")
    expect(text(page)).to_have_value("options: A, B\n1: A > B\n1: B > A\n1: A = B\n1: B\n")
    page.get_by_label("Ballot 2, rank of B").fill("x")
    expect(page.get_by_role("alert")).to_contain_text("“x” is not a rank")
    paste(page.get_by_label("Ballot 1, rank of A"), "Name\tTea\tMilk\nAnn\t2\t1")
    expect(page.get_by_label("Ballot 1, rank of Milk")).to_have_value("1")


def test_the_matrix_fills_the_opposite_cell_and_has_no_ballots(page):
    calculator(page, "/?from=blackpool-2007")
    page.get_by_label("3 against 4", exact=True).fill("30.5")
    expect(page.get_by_label("4 against 3", exact=True)).to_have_value("13.5")
    before = text(page).input_value()
    press(page, "Grid")
    expect(page.locator("#obstacle")).to_contain_text("no ballots")
    assert text(page).input_value() == before


def test_unsent_text_and_files_survive_a_reload(page):
    expect(with_text(page, "Yes > No").locator(".headline")).to_contain_text("Yes leads")
    page.reload()
    expect(page.locator(".headline")).to_contain_text("Yes leads")

    rows = [["Email", "Q [A]", "Q [B]", "R [X]", "R [Y]"], ["ann@example.org", 1, 2, 2, 1]]
    file = {"name": "form.xlsx", "mimeType": "application/zip", "buffer": xlsx({"Form": rows})}
    page.locator("#id_file").set_input_files(file)
    page.get_by_label("Question").select_option("2")
    expect(page.locator("#reading")).to_contain_text("1 × Y, then X")
    page.reload()
    expect(page.locator(".headline")).to_contain_text("Y leads")
    press(page, "Open the full result")
    expect(page).to_have_url(re.compile("/p/"))
    expect(page.locator(".headline")).to_contain_text("Y leads")


def test_the_inputs_own_rule_holds_until_the_user_chooses(page):
    with_text(page, "#/Candidates: A;B;C\nA")
    expect(page.get_by_label("Tied for last")).to_be_checked()
    page.get_by_label("No opinion").check()
    expect(page.locator(".headline")).to_contain_text("tie for first place")


@pytest.mark.parametrize("cell", ["Votes of ballot 1", "Ballot 1, rank of Pizza"])
@pytest.mark.parametrize("block", ["2\t1\t3\t4\n1\tn/a\t2\t3", "Ann\t2\t1\t3\t4\nBo\t1\t\t2\t3"])
def test_pasted_ranks_go_under_the_options_and_replace_the_sample(page, cell, block):
    press(calculator(page), "Grid")
    paste(page.get_by_label(cell), block)
    expect(text(page)).to_have_value(
        re.compile("Salad\n1: Sushi > Pizza > Tacos > Salad\n1: Pizza > Tacos > Salad\n$")
    )


def test_a_pasted_slip_stays_in_the_grid_with_the_users_own_votes(page):
    press(with_text(page, "5: A > B > C"), "Grid")
    paste(page.get_by_label("Ballot 1, rank of A"), "2\t1\t3\n1\tx\t2")
    expect(page.get_by_role("alert")).to_contain_text("“x” is not a rank")
    expect(page.get_by_label("Votes of ballot 1")).to_have_value("5")


def test_new_options_start_with_no_votes_and_commas_can_part_them(page):
    calculator(page)
    for _option in range(4):
        press(page, "Remove option 1")
    page.keyboard.type("A, B, C\n")
    press(page, "Make it 3 options")
    expect(text(page)).to_have_value("options: A, B, C\n")


def test_a_stray_paste_says_what_it_did(page):
    before = text(calculator(page)).input_value()
    paste(page.get_by_role("heading", level=1), "hello")
    press(page, "Bring it back")
    expect(text(page)).to_have_value(before)
