"""The keyboard, labels, colours and narrow screens. Screenshots are left in build/screenshots."""
import re

import pytest
from browser import BUILD
from selenium.webdriver import ActionChains, Keys

CONTROLS = "a, button, input, select, textarea, summary, [tabindex='0']"


def press(page, *keys):
    ActionChains(page.driver, duration=0).send_keys(*keys).perform()
    page.settle()


def test_tab_reaches_every_control_and_each_has_a_name_and_a_ring(page):
    page.load()
    page.settle()
    controls = page.evaluate("[...document.querySelectorAll(arguments[0])]"
                             ".filter(control => control.checkVisibility())", CONTROLS)
    assert len(controls) > 30
    for control in controls:
        press(page, Keys.TAB)
        assert page.driver.switch_to.active_element == control
        assert control.value_of_css_property("outline-style") == "solid"
        assert control.tag_name in ("mark", "pre") or control.accessible_name


def test_keys_choose_a_match_and_step(page):
    page.show(pattern="cat", text="cat cot cut ct", k=1)
    page.find("#pattern").send_keys(Keys.ENTER)
    page.find("#next").send_keys(Keys.TAB)
    for key, match in [(Keys.RIGHT, "cot"), (Keys.END, "ct"), (Keys.RIGHT, "ct"),
                       (Keys.HOME, "cat"), (Keys.DOWN * 3 + Keys.UP, "cut")]:
        press(page, key)
        assert page.driver.switch_to.active_element.text == page.text("[aria-current]") == match
    assert page.texts(".edits li") == ["Substitution: u for a, cost 1"]
    page.find("#step").send_keys(Keys.ENTER, Keys.SPACE)
    assert page.texts("#tape .read") == ["c", "u"]


def luminance(colour):
    parts = [int(part) / 255 for part in re.findall(r"\d+", colour)[:3]]
    linear = [part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4
              for part in parts]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


# The colour of each element that has text of its own, and the nearest background behind it.
COLOURS = """[...document.querySelectorAll('body :not(svg *, script, noscript)')]
    .filter(element => [...element.childNodes].some(node => node.data?.trim()))
    .map(element => {
        let back = element;
        while (getComputedStyle(back).backgroundColor === 'rgba(0, 0, 0, 0)')
            back = back.parentElement;
        return [getComputedStyle(element).color, getComputedStyle(back).backgroundColor];
    })"""


@pytest.mark.parametrize("width, scheme", [(1280, "light"), (1280, "dark"), (320, "light"),
                                           (390, "dark")])
def test_the_page_fits_and_can_be_read(page, width, scheme):
    page.emulate(width, 900, scheme)
    page.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)")
    for fields in [{"pattern": "W" * 300 + ")", "x" * 300: 1},
                   {"pattern": f"(?<{'n' * 200}>.+)", "text": "W" * 500},
                   {"pattern": "(walrus) (tusk)", "text": "a awlrus tsk, walrvs tusks", "k": 2,
                    "swap": 1}, {"pattern": "walrus", "text": "the walrvs", "k": 1}]:
        page.show(**fields)
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        for colours in set(map(tuple, page.evaluate(COLOURS))):
            darker, lighter = sorted(map(luminance, colours))
            assert (lighter + 0.05) / (darker + 0.05) >= 4.5, colours
    background = page.find("body").value_of_css_property("background-color")
    assert (luminance(background) > 0.5) == (scheme == "light")

    page.evaluate("document.querySelectorAll('details').forEach(part => part.open = false)")
    page.emulate(width, page.evaluate("document.body.scrollHeight"), scheme)
    (BUILD / "screenshots").mkdir(exist_ok=True)
    assert page.driver.save_screenshot(str(BUILD / "screenshots" / f"{width}-{scheme}.png"))
