"""What grep users expect. For exact searches, GNU grep itself says what that is."""

import json
import os
import subprocess
import time

import pytest
from support import AREX, ENVIRONMENT, PATIENCE, READ_BYTES, found, refusal, run, write


def assert_same_as_grep(*arguments):
    ours, theirs = run(*arguments), run("-E", *arguments, program="grep")
    assert ours.stdout.split(b"\n") == theirs.stdout.split(b"\n")
    assert ours.returncode == theirs.returncode


@pytest.mark.parametrize("options", [
    "", "-n", "-v", "-vn", "-c", "-vc", "-l", "-L", "-vl", "-vL", "-q", "-lc", "-b", "-o", "-onb",
    "-oc", "-ov", "-h", "-hv", "-x", "-i", "-Z", "-lZ", "-m1", "-m7 -n", "-m9000 -v",
    "-m4000 -c", "-m9000 -vc", "-m0 -L", "-A2 -n", "-A0", "--before-context=3 -nb", "-C2 -vn",
    "-C1 -A3", "-C30000 -n", "-m3 -A9000 -n", "-C1 --group-separator=@", "-C1 -c",
    "-C1 --no-group-separator",
])
def test_same_output_as_grep(long_file, options):
    files = [write("short", "a fox\n\nzebra\n"), long_file, write("empty", "")]
    for pattern in "zebra", "f[aeiou]x|^$":
        assert_same_as_grep(*options.split(), pattern, *files)


def test_whole_words(long_file):
    assert_same_as_grep("-wo", "a|fa|run", long_file)


@pytest.mark.parametrize("options", ["", "-v", "-n", "-vc", "-o", "-l", "-x"])
def test_nul_ends_lines(options):
    write("a", b"one\nfox\0two\r\0fox\0\0last fox")
    assert_same_as_grep("-z", *options.split(), "fox", "a")


@pytest.mark.parametrize("shift", range(-3, 4))
def test_a_match_at_the_edge_of_a_read(shift):
    filler = b"-" * 63 + b"\n"
    head = (filler * (READ_BYTES // len(filler)))[4 + shift:]
    write("a", head + "née\r\nnext\n".encode())
    assert found("-n", "-A1", "-x", "née", "a") == "4097:née\r\n4098-next\n"


def test_a_very_long_line():
    line = "x" * (10 * READ_BYTES) + " neddle"
    write("a", f"first\n{line}\nneedle\n")
    start = len(line) - 6
    assert found("-1", "-ns", "--show-position", "needle", "a") == (
        f"2:1:{start}-{start + 6}:{line}\n3:0:0-6:needle\n")
    assert found("-1", "-nso", "needle", "a") == "2:1:neddle\n3:0:needle\n"


@pytest.mark.parametrize("options", ["-nb", "-c", "-v", "-bo", "-n -C1"])
def test_several_very_long_lines(options):
    long = "-" * (4 * READ_BYTES + 5)
    write("a", f"{long}fox\nfox\n{long}\n{long}\nfox{long}")
    assert_same_as_grep(*options.split(), "fox", "a")


def test_a_very_long_line_from_a_pipe_or_in_another_encoding():
    text = "-" * (4 * READ_BYTES) + "fox\r\nfox"
    wanted = f"{4 * READ_BYTES}:fox\n{4 * READ_BYTES + 5}:fox\n"
    assert found("-bo", "fox$", text=text) == wanted
    assert found("-bo", "fox$", write("a", text.encode("utf-16"))) == wanted
    assert found("-bo", "fox$", write("b", text[3:].encode("utf-8-sig"))) == wanted


def test_each_match_has_its_own_cost_and_position():
    assert found("-1", "-osw", "--show-position", "cat", text="a cot, cat\n") == (
        "1:2-5:cot\n0:7-10:cat\n")


def test_context_has_no_cost():
    assert found("-1", "-sn", "-A1", "cat", text="cot\ndog\n") == "1:1:cot\n2-dog\n"


def test_no_line_is_selected_under_m0():
    assert found("-m0", "a", text="a\n", status=1) == ""
    assert found("-m0", "-q", "a", text="a\n", status=1) == ""


@pytest.mark.parametrize("options", [
    "-m1", "-m3 -A2", "-m2 -v", "-m4000", "-m4000 -c", "-m9000 -vc", "-m999999"])
def test_m_leaves_standard_input_where_grep_does(long_file, options):
    def offset_after(*arguments, **program):
        with open(long_file, "rb", buffering=0) as text:
            text.seek(100)
            run(*arguments, *options.split(), "fox", stdin=text, **program)
            return text.tell()
    assert offset_after() == offset_after("-j3") == offset_after(program="grep")


@pytest.mark.parametrize("arguments", [["-B", "cat"], ["-f", "-", "text"], ["cat"]])
def test_a_non_blocking_pipe(arguments):
    write("text", "cat\n")
    reader, writer = os.pipe()
    os.set_blocking(reader, False)
    with subprocess.Popen([AREX, *arguments], stdin=reader, stdout=subprocess.PIPE,
                          env=ENVIRONMENT) as process:
        for piece in b"c", b"at\n":
            time.sleep(0.1)
            os.write(writer, piece)
        os.close(writer)
        assert (process.communicate(timeout=PATIENCE)[0], process.returncode) == (b"cat\n", 0)
    os.close(reader)


def test_standard_input_has_a_label():
    assert found("a", "-", write("b", "a\n"), text="a\n") == "(standard input):a\nb:a\n"
    assert found("-H", "--label=pipe", "a", text="a\n") == "pipe:a\n"


class TestPatterns:
    def test_several(self):
        patterns = "-e", "^a", "-f", write("p", "b$\nc+d\n"), "-e", "x\ny"
        assert found(*patterns, text="ab\nba\nccd\ny\n") == "ab\nccd\ny\n"

    @pytest.mark.parametrize("first, line", [
        ("(?i)cat", "CAT"), ("(?x)(?i) c at # pet", "CAT"), ("(?x)(?-x)a b#", "a b#"),
        (r"\Qa|b", "a|b"), (r"(?i)\Qa\E", "A"), (r"(?x)[\] # c", "\\"), (r"[\]\Q(", "\\(")])
    def test_inline_flags_and_quotations_end_with_their_pattern(self, first, line):
        text = f"{line}\nd og\nD OG\ndog\n"
        assert found("-x", "-e", first, "-e", "d [o]g", text=text) == f"{line}\nd og\n"
        assert found("-x", "-e", "d [o]g", "-e", first, text=text) == f"{line}\nd og\n"

    @pytest.mark.parametrize("first", ["(?i)(m+){@t}", "(?x)(?i)(*hom m=rn:m+)"])
    def test_an_opening_i_still_reaches_rules_and_mappings(self, first):
        table = write("t.json", '{"rules": [["m", "rn", 1]]}')
        assert found("-o", "--costs", table, "-e", first, "-e", "x", text="RN X x\n") == "RN\nx\n"

    def test_each_may_use_the_same_names(self):
        output = found("--json", "-e", "(?P<pet>cat)(?<s>s)?", "-e", "a (?P<pet>dog)", "-e", "(x)",
                       text="cat\na dog\nx\n")
        assert [json.loads(line).get("names") for line in output.splitlines()] == [
            {"pet": [0, 3]}, {"pet": [2, 5]}, None]

    def test_flags_and_limit_apply_to_each(self):
        text = "cot\ndig\ncat dog\n"
        assert found("-1", "-x", "-e", "cat", "-e", "dog", text=text) == "cot\ndig\n"

    @pytest.mark.parametrize("flag", ["-k", "-F"])
    def test_literals(self, flag):
        odd = r"\.[](){}*+?|^$&~-,:é"
        text = f"{odd}\naxb\na.b\n"
        assert found(flag, "--infix", "-x", "-e", odd, "-e", "a.b", text=text) == f"{odd}\na.b\n"

    def test_an_empty_file_matches_nothing(self):
        assert found("-2", "-f", write("p", ""), text="a\n\n", status=1) == ""
        assert found("-v", "-f", "p", text="a\n") == "a\n"

    def test_an_empty_line_matches_everything_and_is_pointed_out(self):
        result = run("-f", write("p", "a\n\n"), text="b\n")
        assert result.stdout == b"b\n" and b"p:2: warning: an empty pattern" in result.stderr

    def test_from_standard_input(self):
        assert found("-f", "-", write("a", "cat\ndog\n"), text="dog\n") == "dog\n"

    def test_one_does_not_leak_into_the_next(self):
        assert refusal("-e", "(a", "-e", "b)").endswith("^\n")
        assert found("-e", r"[\]", "-e", r"x\]", "-e", "[yz]", text="\\\n|\nx]\nz\n") == (
            "\\\nx]\nz\n")


class TestDirectories:
    @pytest.fixture(autouse=True)
    def tree(self, in_empty_folder):
        for name in "d/b.txt", "d/a.c", "d/sub/c.txt", "d/.hidden", "outside/e.txt":
            write(name, "cat\n")
        os.symlink("../outside", "d/link")
        os.symlink("..", "d/sub/loop")
        os.mkfifo("d/fifo")

    @pytest.mark.parametrize("options, names", [
        ("-r", ".hidden a.c b.txt sub/c.txt"),
        ("-R", ".hidden a.c b.txt link/e.txt sub/c.txt"),
        ("-r --include=*.txt", "b.txt sub/c.txt"),
        ("-r --exclude=*.txt", ".hidden a.c"),
        ("-r --include=*.txt --exclude=b*", "sub/c.txt"),
        ("-r --exclude-dir=sub/", ".hidden a.c b.txt"),
    ])
    def test_files_come_sorted(self, options, names):
        assert found(*options.split(), "cat", "d") == "".join(
            f"d/{name}:cat\n" for name in names.split())

    @pytest.mark.parametrize("arguments", [
        "--exclude=.* .", "--exclude=sub* d", "--include=d* d", "--exclude-dir=d d outside",
        "--exclude-dir=sub d/sub d/a.c", "--exclude-dir=d/sub d/sub", "--exclude-dir=ou* .",
        "--include=?.txt d", "--include=[éx].* d", "--exclude=d/*.c d/a.c d/b.txt"])
    def test_globs_choose_as_in_grep(self, arguments):
        write("d/é.txt", "cat\n")
        theirs = run("-rl", "cat", *arguments.split(), program="grep", env={"LC_ALL": "C.UTF-8"})
        assert sorted(run("-rl", "cat", *arguments.split()).stdout.split()) == sorted(
            theirs.stdout.split())

    def test_globs_that_do_more_than_in_grep(self):
        assert found("-rl", "--include=sub/*", "cat", "d") == "d/sub/c.txt\n"
        assert found("-rl", "--exclude-dir=.*", "cat", ".", cwd="outside") == "./e.txt\n"
        assert found("-r", "--exclude-dir=d", "cat", "d/", status=1) == ""

    def test_the_default_is_this_directory(self):
        assert found("-r", "cat", cwd="outside") == "e.txt:cat\n"

    def test_operands(self):
        assert found("-r", "cat", "d/link/") == "d/link/e.txt:cat\n"
        assert found("-r", "cat", "d/a.c") == "cat\n"
        assert found("-rh", "cat", "outside") == "cat\n"

    def test_a_broken_link_is_an_error_only_if_it_is_followed(self):
        os.symlink("nowhere", "outside/broken")
        assert found("-rh", "cat", "outside") == "cat\n"
        result = run("-Rh", "cat", "outside")
        assert (result.returncode, result.stdout) == (2, b"cat\n")
        assert b"outside/broken: No such file" in result.stderr

    def test_best_match_walks_again(self):
        write("d/sub/z", "cart\n")
        assert found("-Br", "carts", "d", "outside") == "d/sub/z:cart\n"

    def test_without_r(self):
        assert "d: Is a directory" in refusal("cat", "d")


class TestBinaryFiles:
    TEXT = b"\0\1\2\ncat\n"

    def test_a_notice_stands_for_the_lines(self):
        result = run("cat", write("a", self.TEXT))
        assert (result.returncode, result.stdout) == (0, b"")
        assert result.stderr == b"arex: a: binary file matches\n"
        assert found("dog", "a", status=1) == ""

    def test_options(self):
        assert found("-c", "cat", text=self.TEXT) == "1\n"
        assert found("-a", "cat", text=self.TEXT) == "cat\n"
        assert found("--binary-files=without-match", "cat", text=self.TEXT, status=1) == ""

    @pytest.mark.parametrize("options", [[], ["-H", "-h", "-m9"], ["-A1"]])
    def test_a_late_nul_is_not_printed(self, options):
        write("a", b"-\n" * READ_BYTES + b"cat 1\ncat \0\ncat 3\n")
        result = run(*options, "cat", "a")
        assert (result.stdout, result.stderr) == (b"cat 1\n", b"arex: a: binary file matches\n")
