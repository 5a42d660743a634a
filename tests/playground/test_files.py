"""Texts that are opened, dropped or pasted."""
import gzip

import pytest
from selenium.webdriver import Keys

TEXT = "Müller\nMuller\n"


@pytest.fixture
def drop(page, tmp_path):
    page.show(pattern="^Müller$", k=1, flags="newline", text="Miller")

    def drop(content):
        path = tmp_path / "<b>names.txt"
        path.write_bytes(content)
        page.drop(path)

    return drop


@pytest.mark.parametrize("content", [
    TEXT.encode(), TEXT.encode("utf-8-sig"), TEXT.encode("utf-16"),
    ("\ufeff" + TEXT).encode("utf-16-be"), TEXT.replace("\n", "\r\n").encode(),
    TEXT.replace("\n", "\r").encode()], ids=["plain", "mark", "utf-16", "big-endian", "crlf", "cr"])
def test_a_file_that_can_be_read_for_certain_is_read(page, drop, content):
    drop(content)
    assert page.texts("mark") == ["Müller", "Muller"] and page.text("#marked") == TEXT
    assert "<b>names.txt" in page.text("#file-note")


@pytest.mark.parametrize("encoding, complaint", [("windows-1252", "not valid UTF-8 at line 2"),
                                                 ("utf-16le", "NUL")])
def test_an_encoding_is_asked_for_and_not_guessed(page, drop, encoding, complaint):
    drop(("x\n" + TEXT).encode(encoding))
    assert complaint in page.find("#file-error").text and page.texts("mark") == ["Miller"]
    page.find(f"option[value={encoding}]").click()
    page.wait(lambda: page.texts("mark") == ["Müller", "Muller"])
    assert page.text("#file-error") == ""


def test_a_stray_byte_is_replaced_on_request(page, drop):
    drop(TEXT.encode() + b"M\xfcller")
    page.find("option[value=utf-8]").click()
    page.wait(lambda: page.texts("mark") == ["Müller", "Muller", "M\ufffdller"])
    assert "first at line 3" in page.text("#file-note")


@pytest.mark.parametrize("content, complaint", [
    (lambda: gzip.compress(TEXT.encode()), "gzip"), (lambda: bytes(range(256)), "binary"),
    (lambda: b"a" * 32_000_001, "32 MB")], ids=["gzip", "binary", "too large"])
def test_a_refused_file_leaves_the_text_alone(page, drop, content, complaint):
    drop(content())
    assert complaint in page.find("#file-error").text and page.text("#marked") == "Miller"


def test_a_large_file_is_searched_to_its_end(page, drop):
    drop(("Müller\n" + "nobody é\n" * 500_000 + "Möller").encode())
    assert page.texts("mark") == ["Müller", "Möller"] and len(page.text("#marked")) < 1000
    assert page.find("#text").get_property("readOnly")
    page.click("#next")
    assert page.text("#place") == "line 500,002, 7 bytes at offset 5,000,008"
    page.retype("#k", "0")
    page.retype("#pattern", ".")
    assert page.text("#status") == "The first 1,000,000 matches; there are more"
    page.click("#clear")
    page.find("#text").send_keys("ab")
    page.settle()
    assert page.texts("mark") == ["a", "b"]


def test_a_file_can_be_opened(page, tmp_path):
    page.show(pattern="Muller", text="")
    (tmp_path / "names.txt").write_bytes(TEXT.encode())
    page.find("#file").send_keys(str(tmp_path / "names.txt"))
    page.wait(lambda: page.texts("mark") == ["Muller"])


@pytest.mark.parametrize("lines", [1, 50_000])
def test_a_text_can_be_pasted(page, lines):
    page.show(pattern=r"^a|z\nb$", text="a")
    page.click("#text")
    page.evaluate("navigator.clipboard.writeText(arguments[0])", "xyz\r\n" * lines + "b")
    page.find("#text").send_keys(Keys.CONTROL, "v")
    page.wait(lambda: page.texts("mark") == ["a", "z\nb"])
    assert page.find("#text").get_property("readOnly") == (lines > 1)
