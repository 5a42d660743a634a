"""The kit's files, as people save them. tests/grep has the same for patterns, tables and texts."""

import gzip
import lzma

import pytest
from programs import printed, run

FORMS = {"mark": lambda text: text.encode("utf-8-sig"),
         "notepad": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
         "cr": lambda text: text.replace("\n", "\r").encode()}
REQUESTS = '{"op":"best","pattern":"café","text":"cafe","k":1}\n' * 2


@pytest.mark.parametrize("form", FORMS)
def test_requests_and_automata(form, tmp_path):
    path = tmp_path / "saved"
    path.write_bytes(FORMS[form](REQUESTS))
    assert printed("arex-conform answer", path).count('"result":[0,4,1]') == 2
    path.write_bytes(FORMS[form](printed("arex-tool dfa", "--json", "café")))
    assert printed("arex-conform certify", "--dfa", path, "café").startswith("certified")


def test_the_server_points_out_utf16():
    text = REQUESTS.replace("é", "e").encode("utf-16-le").decode()
    assert "UTF-16" in run("arex-serve production", text=text).stderr


@pytest.mark.parametrize("command", ["arex", "arex-conform cross"])
def test_a_text_that_would_be_misread_is_pointed_out(command, tmp_path):
    path = tmp_path / "saved"
    path.write_bytes("thé\ncafé\n".encode("latin-1"))
    assert "--encoding" in run(command, "café", path).stderr
    assert run(command, "--encoding=latin1", "café", path).stderr == ""
    assert "CR alone" in run(command, "café", text="thé\rcafé\r").stderr


def test_every_program_expands_compressed_files(tmp_path):
    text, patterns = tmp_path / "text", tmp_path / "patterns"
    text.write_bytes(gzip.compress(b"cat\ndog\ncot\n"))
    patterns.write_bytes(lzma.compress(b"cat\n"))
    assert "of which 2 match" in printed("arex-conform cross", "-1", "-f", patterns, text)
    assert printed("arex-tool simplify", "-f", patterns) == "cat\n"
    text.write_bytes(text.read_bytes()[:-1])
    assert "cut short" in run("arex-conform cross", "cat", text).stderr
