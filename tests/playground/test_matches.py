"""Searching: the marks, the chosen match, errors, and searches that are slow or find very much."""
import random

import pytest
from browser import PAGE, fragment
from selenium.webdriver import Keys

# Each of the text's symbols steps hundreds of thousands of cells, which takes minutes in all.
SLOW = {"pattern": "((a|bb){1000}){100}c", "k": 1000000,
        "text": "".join(random.Random(1).choices("ab", k=99000))}


def rows(page, selector):
    return page.evaluate("[...document.querySelectorAll(arguments[0])]"
                         ".map(row => [...row.children].map(cell => cell.textContent))", selector)


def alignment(page):
    return rows(page, ".column:not(.legend)")


def test_the_page_is_one_file_with_its_notices(page):
    assert list(PAGE.parent.iterdir()) == [PAGE]
    for holder in "Chris Pettitt", "Rich Felker", "Unicode, Inc", "lodash":
        assert holder in page.text("footer")


def marks_on_opening(page, address):
    """The marks when the page has just been parsed, before any worker can have answered."""
    source = ("addEventListener('DOMContentLoaded', () => window.early = "
              "[...document.querySelectorAll('mark')].map(mark => mark.textContent))")
    spy = page.driver.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": source})
    page.load(address)
    page.driver.execute_cdp_cmd("Page.removeScriptToEvaluateOnNewDocument", spy)
    return page.evaluate("window.early")


def test_a_page_opens_with_its_matches_marked(page):
    assert marks_on_opening(page, "#pattern=walrus&text=the%20walrvs&k=1") == ["walrvs"]


def test_a_longer_search_does_not_hold_up_the_opening(page):
    address = fragment(pattern="((a|bb){50}){50}c|x", k=40, text=SLOW["text"][:19000] + "x",
                       **{"del": "none"}, sub=41)
    assert marks_on_opening(page, address) == []
    page.settle()
    assert page.texts("mark") == ["x"]


def test_matches_follow_the_typing(page):
    page.show(text="a cat, a cot, a cart")
    assert page.text("#status") == "Type a pattern"
    for field, keys, marks in [("#pattern", "ca", ["ca", "ca"]), ("#pattern", "t", ["cat"]),
                               ("#k", "1", ["cat", "cot", "cart"]), ("#sub", "", ["cat", "cart"]),
                               ("#ins", "2", ["cat", "ca"]), ("#text", " ct", ["cat", "ca", "ct"])]:
        if field in ("#pattern", "#text"):
            page.find(field).send_keys(keys)
        else:
            page.retype(field, keys)
        page.settle()
        assert page.texts("mark") == marks
    assert page.texts("mark.exact") == ["cat"]


@pytest.mark.parametrize("pattern, k, text, marks", [
    ("café", 1, "😀 cafe 𝒳 café😀", ["cafe", "café"]),
    ("a😀b", 1, "é a😁b é a😀b", ["a😁b", "a😀b"]),
    (r"e\p{M}", 0, "cafe\u0301 e\u0308", ["e\u0301", "e\u0308"]),
    ("cafe", 0, "cafe\u0301", ["cafe"]),
    (r"b\r\nc", 0, "a\r\nb\r\nc\r\n", ["b\r\nc"]),
    ("a", 0, "\ufeffa\0a", ["a", "a"]),
    ("a*", 0, "baab", ["aa"]),
])
def test_marks_stand_on_the_symbols_that_matched(page, pattern, k, text, marks):
    page.show(pattern=pattern, k=k, text=text)
    assert page.texts("mark") == marks
    assert page.text("#marked") == text


def test_an_empty_match_is_explained(page):
    page.show(pattern="x*", text="abc")
    assert "empty" in page.text("#status") and page.texts("mark") == []
    page.show(pattern="x", text="abc")
    assert page.text("#status") == "No match"


def test_a_chosen_match_shows_its_alignment_cost_and_groups(page):
    page.show(pattern="(?<first>ab😀)(x)?(cdefghij)", text="ab😀cdefghij\né zb😀c-defgij", k=3)
    assert page.text("#cost") == "Cost 0"
    page.click("mark:nth-of-type(2)")
    assert (page.text("#cost"), page.text("#place")) == ("Cost 3", "line 2, 14 bytes at offset 18")
    assert [column for column in alignment(page) if column[2]] == [
        ["a", "z", "+1"], ["–", "-", "+1"], ["h", "–", "+1"]]
    assert ["".join(row) for row in zip(*alignment(page))][:2] == ["ab😀c–defghij", "zb😀c-defg–ij"]
    assert rows(page, "#groups tbody tr") == [
        ["1 first", "zb😀", "18–24"], ["2", "not set", ""], ["3", "c-defgij", "24–32"]]


@pytest.mark.parametrize("fields, edits", [
    ({"pattern": "form", "text": "from", "k": 1, "swap": 1}, ["Swap: ro for or, cost 1"]),
    ({"pattern": "(modern){@ocr<=1}", "text": "rnodern"}, ["Rule: rn for m, cost 1"]),
    ({"pattern": r"\Bcat\B", "text": "𝒜cotx", "k": 1}, ["Substitution: o for a, cost 1"]),
    ({"pattern": "(abcd){d<=1}e", "text": "abxe", "k": 1, "ins": "none", "del": "none"},
     ["Substitution: x for ", "Deletion: "]),
])
def test_each_edit_is_named(page, fields, edits):
    page.show(**fields)
    named = page.texts(".edits li")
    assert len(named) == len(edits) and all(map(str.startswith, named, edits))


@pytest.mark.parametrize("pattern, fault, character", [
    ("ab)c", ")", 3), ("é😀\u0301a{3,1}", "{", 5), ("é" * 90 + r"\1", "\\", 91)])
def test_an_error_points_at_its_place(page, pattern, fault, character):
    page.show(pattern=pattern, text="abc")
    assert page.text(".fault") == fault
    assert f"Error at character {character}: " in page.find("#pattern-error").text
    assert page.texts("mark") == [] and not page.find("#snippets").is_displayed()
    page.retype("#pattern", "b")
    assert page.text("#pattern-error") == "" and page.texts("mark") == ["b"]


@pytest.mark.parametrize("written", ["-1", "1.5", "1000001", "e"])
def test_a_bad_price_is_named(page, written):
    page.show(pattern="a", text="a")
    page.retype("#sub", written)
    assert page.find("#number-error").text.startswith("Substitution must be a whole number")
    assert page.texts("mark") == []


def test_the_deepest_pattern_fits_the_stack(page):
    page.show(pattern="(" * 250 + "cat" + ")+" * 250, text="cot", k=1)
    assert page.texts("mark") == ["cot"] and len(rows(page, "#groups tbody tr")) == 201


def test_markup_stays_text(page):
    markup = "</script><img src=x onerror=document.title=1><b>&amp;"
    page.show(pattern=f"(?<n>{markup[:30]})|[<>&]{{2}}", text=markup, table=markup)
    assert page.text("#marked") == markup and page.texts("mark")[0] == markup[:30]
    assert markup[:20] in page.text("#groups") and markup[:9] in page.text("#picture")
    assert page.texts("body img, body b, main script") == []
    page.show(pattern=markup + ")", text=markup)
    assert "<b>&amp;" in page.text("#pattern-error")
    assert page.texts("body img, body b, main script") == []
    assert page.driver.title == "arex playground"


def worker_count(page):
    targets = page.driver.execute_cdp_cmd("Target.getTargets", {})["targetInfos"]
    return sum(target["type"] == "worker" for target in targets)


def test_a_slow_search_says_so_and_can_be_replaced_or_stopped(page):
    page.load(fragment(**SLOW))
    page.wait(page.find("#stop").is_displayed)
    assert "slow" in page.find("#matches .when-slow").text
    page.click("#stop")
    assert "stopped" in page.text("#status")
    page.wait(lambda: worker_count(page) <= 1)  # the automaton's may be idle

    page.find("#pattern").send_keys("?")
    page.wait(page.find("#stop").is_displayed)
    page.retype("#pattern", "^...")
    assert page.texts("mark")[:1] == [SLOW["text"][:3]] and not page.find("#stop").is_displayed()


def test_thousands_of_matches_are_shown_a_page_at_a_time(page):
    page.show(pattern=r"\d+", text=" ".join(map(str, range(1, 12001))))
    assert page.text("#status") == "12,000 matches"
    assert page.texts("mark") == [str(number) for number in range(1, 5001)]
    page.retype("#chosen", "10000" + Keys.ENTER)
    assert page.text("mark[aria-current]") == "10000"
    page.click("#next")
    assert page.text("mark[aria-current]") == "10001" and len(page.texts("mark")) == 2000
