"""One browser for all the tests. Each fails if the page logs an error or asks for anything."""
from collections.abc import Iterator

import pytest
from browser import Browser


@pytest.fixture(scope="session")
def browser() -> Iterator[Browser]:
    browser = Browser()
    try:
        browser.driver.execute_cdp_cmd("Browser.grantPermissions", {
            "permissions": ["clipboardReadWrite", "clipboardSanitizedWrite"]})
        browser.load()
        yield browser
    finally:
        browser.driver.quit()


@pytest.fixture
def page(browser: Browser) -> Iterator[Browser]:
    yield browser
    browser.emulate()
    assert browser.driver.get_log("browser") == []
    asked = browser.evaluate("performance.getEntriesByType('resource').map(entry => entry.name)")
    assert [address for address in asked if not address.startswith(("blob:", "data:"))] == []
