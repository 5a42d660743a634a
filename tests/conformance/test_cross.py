"""arex-conform cross."""
import pytest
from kit import BUILD, ROOT, conform, execute

DEMO = ROOT / "corpus" / "demo.txt"
TABLES = ROOT / "corpus" / "tables"


@pytest.mark.parametrize("arguments, matching", [
    (["lighthouse"], 1), (["-i", "lighthouse"], 2), (["-E", 2, "-i", "lighthouse"], 6),
    (["-1", "lantern"], 2), (["-1", "-T", 1, "lantern"], 3),
    (["-1", "-S", "none", "-D", 2, "lantern"], 1), (["-k", "("], 0),
    (["--flag", "infix", r"^(.*door.*&~(.*colour.*))$"], 1),
    (["--costs", TABLES / "ocr.json", "-E", 2, "modern"], 2),
    (["--costs", TABLES / "ocr.json", "(modern){@ocr<=2}"], 2),
    (["--path", "uncached", "--smallest-cache", "-1", "colour"], 2)])
def test_agreement(arguments, matching):
    done = conform("cross", *arguments, DEMO)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "agree on 15 lines" in done.stdout and f"of which {matching} match" in done.stdout


def test_a_pipe_with_awkward_lines():
    done = conform("cross", "^cat$", "-", given=b"\xef\xbb\xbfcat\r\n\n\xffcat\0\ncat\r\r\ncat")
    assert done.returncode == 0
    assert "on 5 lines" in done.stdout and "of which 2 match" in done.stdout


@pytest.mark.parametrize("text, place, evidence", [
    (b"cat\ncat $\ncat $\n", "-:2:", '{"result":[0,3,1]}'),
    (b"cat\n#\ncat\n", "-:3:", "misses this line")])
def test_the_first_difference_is_reported(text, place, evidence):
    done = execute([BUILD / "arex-conform-faulty", "cross", "cat", "-"], text)
    assert done.returncode == 1 and done.stdout.count("the engines differ") == 1
    assert done.stdout.startswith(place) and evidence in done.stdout


def test_lines_past_the_reference_are_counted_apart():
    done = conform("cross", "(*shufflestar:<>)", "-", given=b"<>\n" + b"<" * 40)
    assert done.returncode == 0 and "on 1 line " in done.stdout and "1 more" in done.stdout


def test_other_files_are_compared_after_an_unreadable_one():
    done = conform("cross", "cat", "/no/such/file", DEMO)
    assert done.returncode == 2 and "/no/such/file" in done.stderr and "agree" in done.stdout


@pytest.mark.parametrize("arguments, cause", [
    (["é)", DEMO], "  é)\n   ^\n"), ([], "one pattern is needed"),
    (["-E", "x", "cat", DEMO], "-E takes"), (["-E", 1000001, "cat", DEMO], "1000000"),
    (["--flag", "loud", "cat", DEMO], "loud"), (["--costs", DEMO, "cat", DEMO], "not valid JSON"),
    (["cat", ROOT], "Is a directory"), (["cat", "-"], "not valid UTF-16LE at byte 10")])
def test_bad_input(arguments, cause):
    done = conform("cross", *arguments, given="cat\n".encode("utf-16") + b"x")
    assert (done.returncode, done.stdout) == (2, "") and cause in done.stderr
