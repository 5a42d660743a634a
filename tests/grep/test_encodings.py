"""Texts, pattern files and cost tables as people save them."""

import pytest
from support import READ_BYTES, found, refusal, run, write

FORMS = {
    "utf-8 mark": (lambda text: text.encode("utf-8-sig"), []),
    **{f"{name} mark": (lambda text, name=name: ("\ufeff" + text).encode(name), [])
       for name in ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")},
    "crlf": (lambda text: text.replace("\n", "\r\n").encode(), []),
    "notepad": (lambda text: text.replace("\n", "\r\n").encode("utf-16"), []),
    "no final newline": (lambda text: text.rstrip("\n").encode(), []),
    "latin-1": (lambda text: text.encode("latin-1"), ["--encoding=latin1"]),
    "utf-16 unmarked": (lambda text: text.encode("utf-16-be"), ["--encoding=UTF-16BE"]),
    "mark overrides": (lambda text: text.encode("utf-16"), ["--encoding=latin1"]),
}
TEXT = "café\nthé\n\ncafe\ncafés\n"


@pytest.mark.parametrize("form", FORMS)
def test_text(form):
    save, options = FORMS[form]
    write("a", save(TEXT))
    output = found(*options, "-1", "-xns", "--show-position", "café", "a")
    assert output.replace("\r", "") == "1:0:0-5:café\n4:1:0-4:cafe\n5:1:0-6:cafés\n"
    assert found(*options, "-c", "é$|^$", "a") == "3\n"
    assert found(*options, "-d", r"\n\n", "-M", "é.thé$", "a") == "café\nthé\n\n"


@pytest.mark.parametrize("form", FORMS)
def test_pattern_file_and_cost_table(form):
    save, options = FORMS[form]
    write("patterns", save("thé\ncafé\n"))
    write("costs", save('{\n"rules": [["é", "e", 1]]\n}\n'))
    text = TEXT.encode("utf-8-sig")
    assert found(*options, "-1", "-xs", "--costs=costs", "-f", "patterns", text=text) == (
        "0:café\n0:thé\n1:cafe\n")


def test_lines_keep_their_crs():
    assert found("a$", text="a\r\nb\r\n") == "a\r\n"
    assert found("-vn", "a$", text="a\r\nb\r\n") == "2:b\r\n"
    assert found("-o", "a.*", text="ab\r\n") == "ab\n"


def test_bytes_can_be_taken_as_they_are():
    assert found("-Uc", r"\r$", text="a\r\nb\n") == "1\n"
    assert found("-Uc", r"^\x{FEFF}", text="\ufeffa\n") == "1\n"
    assert found("--bytes", "-c", r"^\xFF\xFE", text=b"\xff\xfea\n") == "1\n"
    assert found("-d", r"\r\n", "-M", "b", text="a\r\nb\r\n") == "b\r\n"


def test_offsets_count_a_utf8_mark():
    assert found("-bo", "b", text="\ufeffab\nb\n") == "4:b\n6:b\n"


@pytest.mark.parametrize("content", [b"\xef", b"\xef\xbb", b"\xff", b"\xfe"])
def test_a_file_that_only_starts_like_a_mark(content):
    assert run("", write("a", content)).stdout == content + b"\n"


def test_latin1_bytes_are_searched_and_printed():
    result = run("-1", "-s", "cafe", text=b"caf\xe9\n")
    assert (result.stdout, result.stderr) == (b"1:caf\xe9\n", b"")


def test_a_utf8_pattern_file_is_not_converted():
    write("patterns", "café\n")
    assert found("--encoding=latin1", "-f", "patterns", text=b"caf\xe9\n") == "café\n"


@pytest.mark.parametrize("encoding, word", [("utf-16", "😀é"), ("shift_jis", "日本")])
def test_symbols_that_straddle_reads(encoding, word):
    lines = 3 * READ_BYTES // 5
    write("a", ("x\n" + f"{word}\n" * lines).encode(encoding))
    assert found(f"--encoding={encoding}", "-cx", word, "a") == f"{lines}\n"


@pytest.mark.parametrize("content, advice", [
    ("café\n".encode("latin-1"), b"--encoding=latin1"),
    ("café\n".encode("utf-16-le"), b"--encoding=UTF-16LE"),
    ("thé\rcafé\r".encode(), b"CR alone"),
])
def test_a_text_that_would_be_misread_is_pointed_out(content, advice):
    result = run("-x", "café", write("a", content))
    assert result.returncode == 1 and advice in result.stderr


def test_damage_is_reported_and_the_rest_is_searched():
    content = "a\n".encode("utf-16") + b"\x00\xd8" + "b\nc\n".encode("utf-16-le") + b"d"
    result = run("-n", "", write("a", content))
    assert result.stdout.decode() == "1:a\n2:\ufffdb\n3:c\n4:\ufffd\n"
    assert result.returncode == 2 and b"a: not valid UTF-16LE at byte 6" in result.stderr


@pytest.mark.parametrize("encoding, bad, valid", [
    ("cp949", b"\xa2\xe8", "abc"), ("cp949", b"\xa2\xe8", "한글"), ("cp949", b"\xa2\xe8", ""),
    ("euc-kr", b"\xad\xa1", "한글"), ("euc-jp", b"\xa9\xa1", "日本"), ("euc-jp", b"\xa4", "abc"),
    ("shift_jis", b"\x85\x9f", "日本"), ("gb18030", b"\x81", " 中文"), ("big5", b"\xa4", " 中文"),
    ("cp1252", b"\x81", "é"), ("utf-8", b"\xe9", "é日本"), ("utf-8", b"\xff", "")])
def test_an_invalid_sequence_takes_no_valid_text_with_it(encoding, bad, valid):
    result = run(f"--encoding={encoding}", "", text=b"x" + bad + valid.encode(encoding))
    assert (result.returncode, result.stdout.decode()) == (2, f"x\ufffd{valid}\n")
    assert f"not valid {encoding} at byte ".encode() in result.stderr


def test_checked_utf8_keeps_its_offsets():
    write("a", ("\ufeff" + "日本😀\n" * READ_BYTES + "é\n").encode())
    assert found("--encoding=UTF-8", "-b", "é", "a") == f"{3 + 11 * READ_BYTES}:é\n"


@pytest.mark.parametrize("option", ["-f", "--costs"])
def test_a_small_file_that_would_be_misread_is_refused(option):
    assert "f:2: byte 0xE9 is not valid UTF-8" in refusal(option, write("f", b"a\n\xe9\n"), "-")
    assert "UTF-16LE" in refusal(option, write("f", "abcd\n".encode("utf-16-le")), "-")
    assert "not valid UTF-16LE" in refusal(option, write("f", b"\xff\xfea"), "-")
