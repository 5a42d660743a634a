"""arex as a replacement for tre-agrep: the same output, less its faults."""

import re
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import SHARED, found, run, write

SUITE = SHARED / "data" / "tre-agrep"
CASE = re.compile(rb"#### TEST: agrep (.*?)\n(.*?)\nExit status (\d+)\.\n", re.DOTALL)

# Under -M, tre-agrep follows a last record that has no delimiter with stale bytes of its buffer,
# and its transcript has them. They are not in the input there, and arex does not print them.
LAST_RECORD, STRAY_BYTES = b"Mailbox format file.\n", b" c"

ANIMALS = "the cat sat\na cot\n\nconcatenate\nCAT\ncart horse\nct\nbird\n"


@pytest.mark.skipif(not SUITE.is_dir(), reason="../shared/data/tre-agrep is absent")
@pytest.mark.parametrize("name", ["basic", "delimiters", "exitstatus", "records"])
def test_its_own_suite(name, tmp_path):
    (tmp_path / f"{name}.in").symlink_to(SUITE / f"{name}.input")
    transcript = (SUITE / f"{name}.ok").read_bytes()
    cases = CASE.findall(transcript)
    assert len(cases) == transcript.count(b"#### TEST") > 0

    def check(command, output, status):
        arguments, redirected, _ = command.partition(b" < ")
        text = (SUITE / f"{name}.input").read_bytes() if redirected else b""
        if output.endswith(LAST_RECORD + STRAY_BYTES):
            output = output.removesuffix(STRAY_BYTES)
        result = run(*arguments.split(), text=text)
        assert (command, result.stdout, result.returncode) == (command, output, int(status))

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(check, *zip(*cases)))


@pytest.mark.skipif(not shutil.which("tre-agrep"), reason="tre-agrep is not installed")
@pytest.mark.parametrize("options", [
    "-1", "-2 -s", "-E 1 -n", "--max-errors=1 --record-number --show-cost", "-1 -c", "-1 -l",
    "-1 -v", "-1 -v -c", "-1 -h", "-1 -q", "-1 -y --nothing", "-i --line-number", "-k", "-w",
    "-2 -D 2 -s", "-2 -S 3 -s", "-2 -I 2 -D 3 -S 3 -s", "-2 -1 -s", "-B -s", "-B -n", "-B -l",
    "--delete-cost=2 --insert-cost=1 --substitute-cost=2 -E 2 -s", "--color", "--colour -n",
    "--show-position", "-v --show-position -s", "--ignore-case --word-regexp --no-filename",
    "--invert-match --count --with-filename", "--best-match --files-with-matches", "--silent",
    "--quiet --literal", r"-1 -n -d \n\n -M", r"-1 -n --delimiter=\n --delimiter-after",
])
def test_same_output_as_the_installed_one(options):
    files = [write("a", ANIMALS + "\n"), write("b", "cut\nfish\n\n"), write("empty", "")]
    arguments = [*options.split(), "--regexp=cat", *files]
    ours, theirs = run(*arguments), run(*arguments, program="tre-agrep")
    assert (ours.stdout, ours.returncode) == (theirs.stdout, theirs.returncode)


def test_an_edit_may_fall_at_the_edge_of_a_word():
    assert found("-1", "-w", "cat", text="cats\nscat\nconcatenate\n") == "cats\nscat\n"


def test_lines_go_on_after_an_invalid_byte():
    assert found("-n", "cat", text=b"caf\xe9\ncat\ndog\ncat\n") == "2:cat\n4:cat\n"


def test_digits_that_touch_are_one_number():
    pattern = "x" * 12
    assert found("-12", "-s", pattern, text="a\n") == "12:a\n"
    assert found(pattern, "-s12", text="a\n") == "12:a\n"
    assert found(pattern, "-12s", "-", text="a\n") == "12:a\n"
    assert found("-1", "-2", pattern, text="a\n", status=1) == ""
    assert found("-1", pattern, "-2", text="a\n", status=1) == ""
    assert found("-1s2", pattern, text="a\n", status=1) == ""


class TestBestMatch:
    def test_on_a_pipe(self):
        assert found("-B", "-s", "-n", "-x", "carts", text="cot\ncats\nc\ncart\n") == (
            "2:1:cats\n4:1:cart\n")

    def test_on_standard_input_that_was_partly_read(self):
        with open(write("a", "cat\ncot\n"), "rb", buffering=0) as stdin:
            stdin.seek(4)
            assert found("-B", "-s", "cat", stdin=stdin) == "1:cot\n"

    def test_counts_across_files(self):
        files = write("a", "cut\ndog\n"), write("b", "cat\ncot\ncat\n")
        assert found("-B", "-c", "cat", *files) == "a:0\nb:2\n"

    @pytest.mark.parametrize("cost", [0, 1, 4, 5, 7, 13, 19, 20, 25])
    def test_at_any_cost(self, cost):
        text = "".join("a" * (30 - missing) + "\n" for missing in (cost + 2, cost + 1, cost))
        assert found("-Bsn", "a" * 30, text=text) == f"3:{cost}:{'a' * (30 - cost)}\n"

    def test_keeps_to_the_limit(self):
        assert found("-B", "-1", "horse", text="house\nhose\nmouse\n") == "house\nhose\n"
        assert found("-B", "-1", "horse", text="mouse\n", status=1) == ""

    def test_counts_inner_limits(self):
        assert found("-Bs", "(abcd){e<=2}ef", text="axxdef\nabcdxf\n") == "1:abcdxf\n"

    def test_with_other_options(self):
        text = "cot cxx cut\nxxt\n"
        assert found("-Bow", "cat", text=text) == "cot\ncut\n"
        assert found("-Bv", "cat", text=text) == "xxt\n"
        assert found("-B", "cat", text="", status=1) == ""

    def test_reports_an_error_once(self):
        result = run("-B", "cat", "missing", write("a", "cxx\n"))
        assert (result.returncode, result.stdout) == (2, b"a:cxx\n")
        assert result.stderr.count(b"missing") == 1

    def test_says_when_it_cannot_keep_a_pipe(self):
        result = run("-B", "cat", text="cat\n", env={"TMPDIR": "missing"})
        assert result.returncode == 2 and b"cannot keep a copy" in result.stderr


class TestDelimiters:
    @pytest.mark.parametrize("delimiter", [r"\n\n+", "zebra", "^the |dog$", r"\s+"])
    @pytest.mark.parametrize("after", [False, True])
    def test_across_blocks(self, long_file, delimiter, after):
        with open(long_file, encoding="ascii") as file:
            parts = ["", *re.split(f"({delimiter})", file.read(), flags=re.MULTILINE), ""]
        wanted = [f"{index // 2 + 1}:" + "".join(parts[index - 1 + after:index + 1 + after])
                  for index in range(1, len(parts), 2) if "fox" in parts[index]]
        output = found("-n", "-d", delimiter, *["-M"] * after, "fox", long_file)
        assert output.splitlines() == "".join(wanted).splitlines()

    def test_empty_records_count_but_not_after_the_last_delimiter(self):
        assert found("-n", "-d", ";", "", text=";a;;b;") == "1:2:;a3:;4:;b"

    def test_an_anchored_delimiter_sees_the_real_text(self):
        assert found("-c", "-d", "^>", "", text=">>a\n>b\n") == "3\n"

    def test_a_record_is_one_text(self):
        assert found("-d", ";", "-M", "^a.b$", text="a\nb;x\na b;") == "a\nb;"

    def test_context_and_inversion(self):
        assert found("-d", ";", "-M", "-n", "-C1", "c", text="a;b;c;d;e") == "2-b;3:c;4-d;"
        assert found("-d", ";", "-vc", "c", text="a;b;c;d;e") == "4\n"
