"""libarex-fuzz finds what is wrong with a linked matcher, and nothing in a right one."""
import json
import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["AREX_BUILD"]).resolve()
EXAMPLES = ROOT / "fuzz" / "examples"
EVERY_OP = "match,ends,best,all,contains,cost,spans,groups,align,kinds"
EVERY_PROFILE = "core,weighted,unicode,assertions,inner-limits,tables,operators,policies,errors"


def build(folder, source, *more, compiler="clang"):
    program = folder / "fuzzer"
    subprocess.run([compiler, "-O1", "-fsanitize=fuzzer", "-x", "c", "-", "-x", "none", *more,
                    f"-I{ROOT}/fuzz/library", f"-I{ROOT}/reference/include",
                    BUILD / "libarex-fuzz.a", "-ljansson", "-o", program],
                   input=source, text=True, check=True)
    return program


def run(*command, folder, **variables):
    return subprocess.run(command, cwd=folder, env=os.environ | variables, capture_output=True,
                          text=True, errors="replace", timeout=300, check=False)


def fuzz(program, runs, **variables):
    return run(program, "-seed=1", f"-runs={runs}", folder=program.parent, **variables)


def compared(done):
    return int(re.search(r"(\d+) cases compared", done.stderr)[1])


def finding(program, done, **variables):
    """The vector that was printed, once the kit has been seen to fail the program on it."""
    assert done.returncode == 1, done.stderr
    (program.parent / "finding.jsonl").write_text(done.stdout)
    repeated = run(BUILD / "arex-conform", "run", "--corpus", "finding.jsonl", "--shrink-time", "0",
                   "--", program, "--serve", folder=program.parent, **variables)
    assert repeated.returncode == 1 and "0 passed, 1 failed" in repeated.stdout, repeated.stderr
    return json.loads(done.stdout)


def textbook(right="", wrong=""):
    source = (EXAMPLES / "textbook.c").read_text()
    assert right in source
    return source.replace(right, wrong)


def test_a_real_fault_of_libtre_is_found_from_no_seeds(tmp_path):
    program = build(tmp_path, (EXAMPLES / "tre.c").read_text(), "-ltre")
    vector = finding(program, fuzz(program, 200000))
    assert len(vector["pattern"]) <= 8 and len(vector["text"]) <= 8


def test_a_right_matcher_passes(tmp_path):
    done = fuzz(build(tmp_path, textbook()), 2000)
    assert done.returncode == 0 and done.stdout == "" and compared(done) > 1900


@pytest.mark.parametrize("right, wrong, why", [
    ("!is_better(best, column[last])", "is_better(column[last], best)", "another span"),
    ("plus(column[i], 1)", "plus(column[i], 1 + (i == 7))", "misses a match|too high a cost")])
def test_a_planted_fault_is_found(tmp_path, right, wrong, why):
    program = build(tmp_path, textbook(right, wrong))
    assert re.fullmatch(why, finding(program, fuzz(program, 100000))["why"])


def test_afl_finds_a_planted_fault(tmp_path):
    program = build(tmp_path, textbook("plus(column[i], 1)", "plus(column[i], 1 + (i == 5))"),
                    compiler="afl-clang-fast")
    (tmp_path / "seeds").mkdir()
    for seed in "abcd":
        (tmp_path / "seeds" / seed).write_text(seed)
    run("afl-fuzz", "-i", "seeds", "-o", "out", "-s", "1", "-E", "100000", "--", program,
        folder=tmp_path, AFL_BENCH_UNTIL_CRASH="1", AFL_NO_UI="1", AFL_SKIP_CPUFREQ="1",
        AFL_NO_AFFINITY="1", AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES="1")
    crash = min(tmp_path.glob("out/default/crashes/id:*"))
    assert len(finding(program, run(program, crash, folder=tmp_path))["pattern"]) >= 5


@pytest.fixture(scope="module")
def echo(tmp_path_factory):
    return build(tmp_path_factory.mktemp("echo"), (ROOT / "tests/campaign/echo.c").read_text(),
                 BUILD / "libarex-reference.a")


def test_every_op_and_profile_can_be_answered(echo):
    done = fuzz(echo, 600, OPS=EVERY_OP, PROFILES=EVERY_PROFILE)
    assert done.returncode == 0 and compared(done) > 550, done.stderr


@pytest.mark.parametrize("fault, ops, profiles, why", [
    ("crash", "best", "core", "crashes"),
    ("kinds", "kinds", "core", "other kinds"),
    ("policy", "groups", "core,policies", "other groups"),
    ("lenient", "best", "core,errors", "takes a bad request")])
def test_each_kind_of_answer_is_judged(echo, fault, ops, profiles, why):
    variables = {"FAULT": fault, "OPS": ops, "PROFILES": profiles}
    vector = finding(echo, fuzz(echo, 100000, **variables), **variables)
    assert vector["why"] == why and "b" in vector["text"] and len(vector["text"]) < 5


def test_a_malformed_script_is_a_finding(echo):
    done = fuzz(echo, 10000, FAULT="script", OPS="align", PROFILES="core")
    assert done.returncode == 1 and "unknown kind of edit" in done.stderr


@pytest.mark.parametrize("ops, fault, message", [
    ("best", "lazy", "nothing was compared"),
    ("bset", "", 'no op "bset"'),
    ("", "", "claim an op")])
def test_a_run_that_tests_nothing_is_no_pass(echo, ops, fault, message):
    done = fuzz(echo, 200, FAULT=fault, OPS=ops, PROFILES="core")
    assert done.returncode == 2 and message in done.stderr
