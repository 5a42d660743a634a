"""Takes the manual's picture of the playground, and writes it to the file that is named."""

import sys

from browser import Browser

WIDTH = 1120


def main() -> None:
    browser = Browser()
    try:
        browser.emulate(WIDTH, 1400)
        browser.load()
        browser.settle()
        browser.click("#next")
        for _ in "walrv":
            browser.click("#step")
        browser.driver.execute_script("document.activeElement.blur(); scrollTo(0, 0)")
        browser.emulate(WIDTH, int(browser.find("#snippets").rect["y"]))
        browser.driver.save_screenshot(sys.argv[1])
    finally:
        browser.driver.quit()


if __name__ == "__main__":
    main()
