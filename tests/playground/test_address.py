"""The state in the URL."""
import pytest
from browser import fragment


def wait_for_fragment(page, wanted):
    page.wait(lambda: page.evaluate("location.hash") == wanted)


def test_typing_writes_the_address(page):
    page.show(pattern="", text="")
    page.retype("#pattern", "walrus")
    page.retype("#text", "the walrvs")
    page.retype("#k", "1")
    wait_for_fragment(page, "#pattern=walrus&text=the%20walrvs&k=1")


def test_every_field_survives_a_reload(page):
    page.show(pattern="", text="É+&=#%41\r\n😀", swap=3)
    page.retype("#pattern", r"é\+&=#%41\r")
    page.retype("#del", "")
    page.click("#icase")
    page.click("#newline")
    page.find("#table").send_keys("ocr")
    wait_for_fragment(page, fragment(pattern=r"é\+&=#%41\r", text="É+&=#%41\r\n😀", k=0, **{
        "del": "none"}, swap=3, table="ocr", flags="icase,newline"))
    page.driver.refresh()
    page.settle()
    assert page.texts("mark") == ["É+&=#%41\r"]
    assert [page.find(field).get_property("value") for field in ("#del", "#swap", "#table")] == [
        "", "3", "ocr"]


def test_back_returns_from_an_example(page):
    page.show(pattern="ca", text="my own cat")
    page.find("#pattern").send_keys("t")
    wait_for_fragment(page, fragment(pattern="cat", text="my own cat", k=0))
    page.navigate("arguments[0].click()", page.driver.find_element("link text", "DNA"))
    page.navigate("history.back()")
    page.settle()
    assert page.texts("mark") == ["cat"]
    assert page.find("#text").get_property("value") == "my own cat"


def test_an_address_may_be_typed_without_escapes(page):
    page.navigate("location.hash = 'pattern=é+%|=&text=é éé% =&'")
    page.settle()
    assert page.texts("mark") == ["éé%", "="] and page.text("#address-error") == ""


@pytest.mark.parametrize("field, complaint", [
    ("k=two", "k must be a whole number"), ("k=-1", "k must be"), ("k=1000001", "to 1,000,000"),
    ("sub=1.5", "sub must be"), ("table=constructor", "keyboard, ocr"),
    ("flags=icase,x", "literal"), ("toString=1", "is not one of pattern, text"),
    ("text=%E9", "not UTF-8"), ("pattern=a%0Ab", "line break")])
def test_a_bad_value_is_named_and_the_rest_is_used(page, field, complaint):
    page.navigate("location.hash = arguments[0]", f"pattern=cat&text=cat%20cot&{field}")
    page.settle()
    message = page.find("#address-error").text
    assert field in message and complaint in message
    assert page.texts("mark") == ["cat"]


def test_a_long_text_stays_out_of_the_address_but_is_not_lost(page):
    page.show(pattern="cat", text="é " * 5000 + "cot")
    page.find("#text").send_keys("!")
    wait_for_fragment(page, "#pattern=cat&k=0")
    assert "too long" in page.find("#text-note").text
    page.show(pattern="cat!", k=1)
    assert page.texts("mark") == ["cot!"]
