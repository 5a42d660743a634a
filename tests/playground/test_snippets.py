"""The command, the Python and the request that the page gives are run, and must find its marks."""
import json
import os
import subprocess
import sys

import pytest
from browser import BUILD

ENVIRONMENT = os.environ | {"PATH": f"{BUILD}:{os.environ['PATH']}", "PYTHONUTF8": "1",
                            "PYTHONPATH": str(BUILD / "python"), "PYTHONDONTWRITEBYTECODE": "1"}

# For each mark: the text before it, its own, and its cost.
MARKS = """[...document.querySelectorAll('mark')].map(mark => {
    const before = new Range();
    before.setStart(mark.parentNode, 0);
    before.setEndBefore(mark);
    return [before.toString(), mark.textContent, Number(mark.title.split(' ')[1])];
})"""


def output(command, folder, given=""):
    done = subprocess.run(command, input=given.encode(), capture_output=True, cwd=folder,
                          env=ENVIRONMENT, timeout=120)
    assert (done.returncode, done.stderr) == (0, b"")
    return done.stdout.decode()


def check_snippets(page, folder, request=None):
    marks = page.evaluate(MARKS)
    assert marks
    spans = [[len(before.encode()), len((before + match).encode()), cost]
             for before, match, cost in marks]
    for shell in "sh", "bash":
        assert output([shell], folder, page.text("#command")) == "".join(
            f"{len(before.encode())}:{cost}:{match}\n" for before, match, cost in marks)
    assert output([sys.executable, "-W", "error"], folder, page.text("#python")) == "".join(
        f"{len(before), len(before + match)} {cost} {match!r}\n" for before, match, cost in marks)
    reply = output(["arex-serve", "production"], folder, request or page.text("#protocol"))
    assert json.loads(reply) == {"result": spans}


@pytest.mark.parametrize("name, marks", [
    ("Typos", ["walrus", "walrvs", "walus", "wallrus"]),
    ("OCR", ["MILL", "rnodern", "rni1l", "mi11", "modem", "m0clern", "mi1l"]),
    ("DNA", ["TATAAAGGCTCGCCACCATG", "TATGAACCGTCGGCCGCATG", "CATATAGGCCGCTCGATG"]),
    ("Names", ["Katherine Müller", "Catharine Mueller", "Katharina Muller", "Kathreine Miller"]),
    ("Logs", ["Connection refused by db-1.internal:5432", "conection refused by smtp.internal:587",
              "connection-refusd by cache.internal:6379",
              "connection_refused by cache.internal:6379"])])
def test_the_examples(page, tmp_path, name, marks):
    page.example(name)
    assert page.texts("mark") == marks
    check_snippets(page, tmp_path)


@pytest.mark.parametrize("fields", [
    {"pattern": "-it's \"\\$HOME\" `x`!", "text": "-it's \"$HOME\" `y`! %s \\n \\c", "k": 1},
    {"pattern": r"\\c\t?|\x001", "text": "%d\\c\t\0" "1\x1b\x7f\\0101\r\n\\c"},
    {"pattern": "a.b$|^c", "text": "c a\nb\nc a\nb"},
    {"pattern": "b$|a", "text": "ab\n"},
    {"pattern": "^a.*b$", "text": "a\nb\naxb\r\nab\n", "flags": "newline"},
    {"pattern": "A.(\\", "text": "a.(\\\nab(\\", "flags": "literal,icase"},
    {"pattern": "😀é\u2028", "text": "\ufeff😀e\u2028 😀é\u2028", "k": 1},
    {"pattern": "form", "text": "from fom farm foorm", "k": 3, "swap": 1, "sub": "none", "ins": 2,
     "del": 3},
    {"pattern": "(modern){ @ocr<=1} cat", "text": "rnodern cst", "k": 1, "table": "keyboard"},
    {"pattern": "h9", "text": "BZh91AY&SY"},
], ids=["quotes", "controls", "lines", "last newline", "newline", "literal", "unicode", "prices",
        "tables", "like bzip2"])
def test_awkward_searches(page, tmp_path, fields):
    page.show(**fields)
    check_snippets(page, tmp_path)


def test_a_long_text_is_saved_for_the_programs_and_copied_whole_in_the_request(page, tmp_path):
    page.driver.execute_cdp_cmd("Browser.setDownloadBehavior",
                                {"behavior": "allow", "downloadPath": str(tmp_path)})
    text = "cot\r\n" + "é123456789" * 5000 + "\r\ncat"
    page.show(pattern="cat", text=text, k=1)
    page.click("#save")
    saved = tmp_path / "arex-text.txt"
    page.wait(lambda: saved.exists() and saved.read_bytes() == text.encode())
    page.click("#copy-protocol")
    page.wait(lambda: page.text("#copied-protocol") == "Copied")
    assert page.find("#cut-request").is_displayed()
    check_snippets(page, tmp_path, page.evaluate("navigator.clipboard.readText()"))
