import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser import chromium

expect.set_options(timeout=15_000)
PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}


# Playwright's event loop upsets Django's database guard, so it ends with this package.
@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        path = chromium.find(playwright)
        if not path:
            pytest.fail(chromium.ADVICE)
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
        launched = playwright.chromium.launch(executable_path=path, args=quiet)
        yield launched
        launched.close()


@pytest.fixture
def visitor(browser, site):
    """Open a page in a browser of its own. Any script error fails the test."""
    contexts, errors = [], []

    def arrive(phone=False, **options):
        contexts.append(
            browser.new_context(base_url=site.url, **(PHONE if phone else {}), **options)
        )
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: errors.append(error.stack))
        page.on(
            "console", lambda said: "Content Security" in said.text and errors.append(said.text)
        )
        return page

    yield arrive
    for context in contexts:
        context.close()
    assert errors == []


def calculator(page, url="/"):
    page.goto(url)
    page.locator("#vote[data-ready]").wait_for()
    return page


def press(page, name, **how):
    page.get_by_role("button", name=name, exact=True, **how).click()


@pytest.fixture
def page(visitor):
    return visitor()
