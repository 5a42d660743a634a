"""Compressed input: each format, several members, pipes, damage and missing libraries."""

import fcntl
import gzip
import random
import struct
import subprocess
import termios
import zlib

import pytest
from support import READ_BYTES, expect, found, prose, refusal, run, start, write

FORMATS = ["gzip", "zstd", "xz", "bzip2"]
LIBRARIES = {"gzip": ["libisal.so.2", "libz.so.1"], "zstd": ["libzstd.so.1"],
             "xz": ["liblzma.so.5"], "bzip2": ["libbz2.so.1"]}
TEXT = b"a fox\nno dog\nthe last fox"
FOXES = "a fox\nthe last fox\n"
LONG_TEXT = prose(2 * READ_BYTES + 1000)


def packed(tool, text, *options):
    return subprocess.run([tool, "-c", "-1", *options], input=text, stdout=subprocess.PIPE,
                          check=True).stdout


def without(*libraries):
    """An environment in which these libraries cannot be loaded."""
    for library in libraries:
        write(f"hidden/{library}", "")
    return {"LD_LIBRARY_PATH": "hidden"}


def bgzip_member(text):
    body = zlib.compress(text, wbits=-15)
    return (b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0" + struct.pack("<H", len(body) + 25) +
            body + struct.pack("<II", zlib.crc32(text), len(text)))


@pytest.fixture(params=[*FORMATS, "gzip by zlib"])
def codec(request):
    """A format's name, and an environment in which to read it."""
    return request.param.split()[0], without("libisal.so.2") if "zlib" in request.param else {}


def test_a_file_or_pipe_reads_as_its_text(codec):
    tool, env = codec
    data = packed(tool, LONG_TEXT)
    wanted = found("-nb", "-1", "zebro", text=LONG_TEXT)
    assert found("-nb", "-1", "zebro", write("no-suffix", data), env=env) == wanted
    assert found("-nb", "-B", "-j3", "zebro", text=data, env=env) == wanted


def test_members_join_even_inside_a_line_and_may_be_empty_or_padded(codec):
    tool, env = codec
    data = b"".join(packed(tool, part) + bytes(padding)
                    for part, padding in [(TEXT[:3], 0), (b"", 8), (TEXT[3:], 512)])
    assert found("fox", text=data, env=env) == FOXES
    assert found("-c", "", text=packed(tool, b""), env=env, status=1) == "0\n"


def test_what_bgzip_pzstd_and_a_long_window_make():
    members = [bgzip_member(LONG_TEXT[at:at + 65280]) for at in range(0, len(LONG_TEXT), 65280)]
    assert found("", text=b"".join(members) + bgzip_member(b"")) == found("", text=LONG_TEXT)
    assert found("fox", text=packed("pzstd", TEXT, "-q")) == FOXES
    assert found("fox", text=packed("zstd", TEXT, "--long=28")) == FOXES


def test_the_bytes_may_come_one_at_a_time():
    every_field = b"\x1f\x8b\x08\x1e" + bytes(6) + b"\x04\0ab\0\0name\0comment\0"
    header = every_field + struct.pack("<H", zlib.crc32(every_field) & 0xFFFF)
    data = header + gzip.compress(b"fox\n")[10:] + b"".join(packed(t, b"fox\n") for t in FORMATS)
    with start("-c", "fox") as process:
        for byte in data:
            process.stdin.write(bytes([byte]))
            while fcntl.ioctl(process.stdin, termios.FIONREAD, bytes(4)) != bytes(4):
                assert process.poll() is None
        assert process.communicate()[0] == b"5\n"
    assert process.returncode == 0


def test_a_match_is_shown_while_the_pipe_is_still_open():
    packer = zlib.compressobj(wbits=31)
    with start("fox") as process:
        process.stdin.write(packer.compress(b"a fox\n") + packer.flush(zlib.Z_SYNC_FLUSH))
        expect(process, b"a fox\n")
        process.stdin.write(packer.flush())
    assert process.returncode == 0


def test_all_the_text_before_a_cut_is_searched(codec):
    tool, env = codec
    data = packed(tool, LONG_TEXT)
    for length in len(data) * 2 // 3, len(data) - 1:
        result = run("", write("cut", data[:length]), write("next", "end\n"), "-h", env=env)
        rescued = subprocess.run([tool, "-dc"], input=data[:length], capture_output=True,
                                 check=False).stdout
        text = result.stdout.removesuffix(b"\nend\n")
        assert LONG_TEXT.startswith(text) and len(text) + 1 >= len(rescued) > 0
        assert (result.returncode, result.stderr.decode()) == (
            2, f"arex: cut: the {tool} data is cut short\n")


def test_corrupt_data_is_reported_after_the_matches_before_it(codec):
    tool, env = codec
    data = bytearray(packed(tool, b"first\n" + LONG_TEXT))
    data[-6 if tool != "zstd" else -2] ^= 0x55
    result = run("-c", "first", text=bytes(data), env=env)
    assert (result.returncode, result.stdout) == (2, b"1\n")
    assert f"the {tool} data is corrupt" in result.stderr.decode()


def test_zstd_loses_no_block_before_the_damage():
    data = bytearray(packed("zstd", TEXT))
    data[-1] ^= 1
    assert run("fox", text=bytes(data)).stdout.decode() == FOXES


@pytest.mark.parametrize("rest, message", [(b"a plain fox\n", "followed by bytes that are not"),
                                           (b"\x1f", "cut short")])
def test_what_follows_the_last_member_is_not_passed_over(rest, message):
    result = run("fox", text=gzip.compress(TEXT) + rest)
    assert (result.returncode, result.stdout.decode()) == (2, FOXES)
    assert message in result.stderr.decode()


@pytest.mark.parametrize("tool", FORMATS)
def test_a_missing_library_is_an_error_and_plain_text_needs_none(tool):
    env = without(*LIBRARIES[tool])
    assert f"cannot read {tool} data" in refusal("-c", "fox", text=packed(tool, TEXT), env=env)
    assert found("fox", text=TEXT, env=env) == FOXES


@pytest.mark.parametrize("text", [b"(", b"B", b"BZh9", b"BZh91AY is no bzip2", b"\x1f\x8b", b"P*M"])
def test_a_text_may_begin_like_a_signature(text):
    assert run("", write("t", text)).stdout == run("", text=text).stdout == text + b"\n"


def test_binary_reads_the_bytes_as_they_are():
    data = gzip.compress(TEXT * 9)
    assert run("-Ua", "", text=data).stdout == data + b"\n"
    assert found("--bytes", "-c", "^a fox$", text=data) == "1\n"


def test_the_expanded_text_is_decoded_and_a_long_line_is_not_mapped():
    assert found("fox", text=gzip.compress(TEXT.decode().encode("utf-16"))) == FOXES
    line = random.Random(1).randbytes(2 * READ_BYTES).hex().encode()
    assert found("-ob", "fox", write("t", gzip.compress(line + b"fox", 1))) == f"{len(line)}:fox\n"


def test_a_pattern_file_may_be_compressed():
    assert found("-f", write("p", gzip.compress(b"fox\n")), text=TEXT) == FOXES
    assert "p: the gzip data is cut" in refusal("-f", write("p", gzip.compress(b"fox\n")[:-1]))
