"""Bad input gets a message that names the cause, and the status 2."""

import signal
import unicodedata

import pytest
from support import PATIENCE, found, refusal, run, start, write


def columns(text):
    return sum(0 if unicodedata.combining(symbol) else
               2 if unicodedata.east_asian_width(symbol) in "WF" else 1 for symbol in text)


@pytest.mark.parametrize("before", [
    "", "abc", "café", "日本語", "e\u0301e\u0301", "a\tb\x1b", "\udcff", "x" * 5000, "語" * 500,
], ids=lambda text: ascii(text[:5]))
@pytest.mark.parametrize("after", ["", "y" * 5000], ids=len)
def test_the_caret_stands_under_the_cause(before, after):
    message, shown, caret = refusal(before + ")" + after).splitlines()
    assert message.startswith("arex: ") and ")" in message
    assert caret == " " * columns(shown[:shown.index(")")]) + "^"
    assert columns(shown) <= 80 and shown.isprintable()


def test_a_pattern_file_is_named_with_the_line():
    message, shown, _ = refusal("-f", write("words", "good\r\nb[ad\r\n")).splitlines()
    assert message.startswith("arex: words:2: ") and shown.strip() == "b[ad"


@pytest.mark.parametrize("arguments, cause", [
    ([], "Usage: arex"),
    (["--frobnicate", "a"], "--frobnicate"),
    (["a", "-E"], "requires an argument"),
    (["-E", "2x", "a"], "-E takes a whole number"),
    (["-E", "-1", "a"], "-E takes a whole number"),
    (["-E", "", "a"], "-E takes a whole number"),
    (["-E", "1000001", "a"], "limit of 1000000"),
    (["-1000001", "a"], "limit of 1000000"),
    (["-I", "9" * 30, "a"], "limit of 1000000"),
    (["-j", "1000", "a"], "limit of 256"),
    (["--color=blue", "a"], "auto, always or never"),
    (["--memory-limit=1X", "a"], "a size such as"),
    (["--encoding=klingon", "a"], "unknown encoding 'klingon'"),
    (["-f", "missing"], "missing: No such file"),
    (["-f", "."], "Is a directory"),
    (["-f", "/dev/zero"], "limit of 128 MiB"),
    (["--costs=missing", "a"], "missing: No such file"),
    (["-d", "x*", "a"], "must not match the empty string"),
    (["-d", "(", "a"], "record delimiter"),
    ([r"(a)\1"], "back-reference"),
    (["a{40000}"], "32767"),
], ids=lambda value: " ".join(value) if isinstance(value, list) else "")
def test_refusals(arguments, cause):
    assert cause in refusal(*arguments)


def test_too_many_patterns():
    assert "limit of 2000000 patterns" in refusal("-k", "-f", write("p", "a\n" * 2000001))


def test_a_search_that_outgrows_its_memory():
    pattern = "(*shufflestar:abcdefgh|hgfedcba|aceg|bdfh)x"
    assert "memory limit" in refusal("--memory-limit=1M", pattern, text="abhgcdfe" * 2000 + "x")


def test_the_other_files_are_still_searched():
    write("a", "cat\n")
    result = run("cat", "missing", "a")
    assert (result.returncode, result.stdout) == (2, b"a:cat\n")
    assert result.stderr == b"arex: missing: No such file or directory\n"
    assert found("--no-messages", "-c", "cat", "missing", "a", status=2) == "a:1\n"
    assert run("-q", "cat", "missing", "a").returncode == 0
    assert run("-q", "dog", "missing", "a").returncode == 2


def test_a_failed_read():
    with open("a", "wb") as write_only:
        assert "(standard input): Bad file descriptor" in refusal("a", stdin=write_only)


@pytest.mark.parametrize("options", [[], ["-c"], ["--json"], ["-j2"], ["--help"], ["-V"]])
def test_a_failed_write(long_file, options):
    with open("/dev/full", "wb") as full:
        result = run(*options, "fox", long_file, stdout=full)
    assert (result.returncode, result.stderr) == (
        2, b"arex: write error: No space left on device\n")


def test_a_closed_pipe_ends_it_quietly(long_file):
    with start("", long_file) as process:
        process.stdout.close()
        assert process.wait(PATIENCE) == -signal.SIGPIPE


def test_the_output_is_not_searched():
    with open(write("a", "cat\n"), "ab") as output:
        result = run("cat", "a", stdout=output)
    assert result.returncode == 2 and b"also the output" in result.stderr
