"""-j changes nothing but speed, and slow or endless inputs are searched as they come."""

import os
import re
import subprocess
from pathlib import Path

import pytest
from support import PATIENCE, READ_BYTES, expect, found, prose, run, start, write

THREADS = ["-j1", "-j3"]


@pytest.mark.parametrize("options", [
    "-ns", "-c", "-vc", "-l", "-q", "-m5 -A9000", "-nb -C3", "-B", "-o --color=always", "--json",
    r"-n -d \n\n",
])
def test_same_output_in_the_same_order(long_file, options):
    files = [long_file, "missing", *(write(f"f{seed}", prose(500, seed)) for seed in range(9)),
             write("binary", b"zebra\0"), long_file]
    alone, several = (run(threads, "-1", *options.split(), "zebro", *files) for threads in THREADS)
    assert alone.stdout or options == "-q"
    assert (several.stdout, several.stderr, several.returncode) == (
        alone.stdout, alone.stderr, alone.returncode)


@pytest.mark.parametrize("threads", ["-j0", *THREADS])
def test_a_pipe_gives_what_its_file_does(long_file, threads):
    arguments = "-nb", "-C2", "zebra"
    assert found(threads, *arguments, text=Path(long_file).read_bytes()) == (
        found(*arguments, long_file))


@pytest.mark.parametrize("threads", THREADS)
@pytest.mark.parametrize("options", [[], ["--line-buffered"]])
def test_lines_are_searched_as_they_come(threads, options):
    with start(threads, *options, "-1", "-n", "cat") as process:
        process.stdin.write(b"cot\ndog\nc")
        expect(process, b"1:cot\n")
        process.stdin.write(b"at\n")
        expect(process, b"3:cat\n")
        process.stdin.close()
        assert process.wait(PATIENCE) == 0


@pytest.mark.parametrize("delimiter, sent", [(";", b"cat;"), (";+", b"cat;d")])
def test_records_are_searched_as_they_come(delimiter, sent):
    with start("-d", delimiter, "-M", "cat") as process:
        process.stdin.write(sent)
        expect(process, b"cat;")


def test_a_mark_that_comes_byte_by_byte():
    with start("-x", "é") as process:
        for byte in "é\n".encode("utf-16"):
            process.stdin.write(bytes([byte]))
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(0.02)
        expect(process, "é\n".encode())


@pytest.mark.parametrize("threads", THREADS)
@pytest.mark.parametrize("option", ["-q", "-l", "-m1"])
def test_it_stops_without_waiting_for_the_end(threads, option):
    with start(threads, option, "cat") as process:
        process.stdin.write(b"cat\nand then")
        assert process.wait(PATIENCE) == 0


@pytest.mark.parametrize("threads", THREADS)
def test_memory_does_not_grow_with_a_stream(threads):
    chunk = prose(READ_BYTES) + b"\n"

    def peak_after(chunks):
        for _ in range(chunks):
            process.stdin.write(chunk)
        status = Path(f"/proc/{process.pid}/status").read_text()
        return int(re.search(r"VmHWM:\s*(\d+) kB", status)[1]) << 10

    with start(threads, "-n", "-C9", "unicorn") as process:
        early = peak_after(16)
        assert peak_after(256) - early < 128 * READ_BYTES


@pytest.mark.parametrize("threads", THREADS)
def test_a_long_line_that_shrinks_meanwhile(threads):
    files = write("a", b"cat " * (2 * READ_BYTES)), write("b", "last cat\n")
    with start(threads, "-h", "cat", *files) as process:
        expect(process, b"cat ")
        os.truncate("a", 0)
        assert process.stdout.read().endswith(b"\nlast cat\n")
        assert process.wait(PATIENCE) == 2


def test_a_file_that_shrinks_meanwhile():
    write("a", b"cat\n" * (8 * READ_BYTES))
    with start("cat", "a") as process:
        expect(process, b"cat\n")
        os.truncate("a", 0)
        rest = process.stdout.read()
        assert process.wait(PATIENCE) == 0
    assert set(rest.splitlines()) == {b"cat"} and len(rest) < 4 * READ_BYTES
