"""What may go unjudged, and what may not. The faults are those of faulty_*.c."""
import os

import pytest
from kit import BUILD, SERVE, conform, execute, json_lines, parse_lines, report_of

CONFORM, FAULTY_SERVE = BUILD / "arex-conform-faulty", BUILD / "arex-serve-faulty"
REQUEST = {"op": "best", "pattern": "a", "text": "ax"}


def planted(fault, command, given=b"", **variables):
    return execute(command, given, env=os.environ | {"PLANTED_FAULT": fault} | variables)


def replay(folder, cases, fault="over-budget", flags=0, **variables):
    """Runs the harness `patterns` on (pattern, text) pairs."""
    corpus = folder / "inputs.hex"
    corpus.write_text("".join(f"{chr(flags)}{pattern}\1{text}".encode().hex() + "\n"
                              for pattern, text in cases))
    return planted(fault, [BUILD / "fuzz-patterns-faulty", corpus], **variables)


@pytest.mark.parametrize("fault, error", [("internal", "internal"), ("over-budget", "limit")])
def test_the_protocol_tells_the_two_apart(fault, error):
    done = planted(fault, [FAULTY_SERVE, "reference"], json_lines([REQUEST]))
    assert parse_lines(done.stdout)[0]["error"] == error


def test_an_internal_error_is_never_right(tmp_path):
    port = ["--", "env", "PLANTED_FAULT=internal", FAULTY_SERVE, "reference"]
    (tmp_path / "one.jsonl").write_bytes(json_lines([REQUEST]))
    failure, = report_of("--corpus", tmp_path / "one.jsonl", *port)["failures"]
    assert (failure["outcome"], failure["symptom"]) == ("wrong", "fails internally")
    (tmp_path / "one.jsonl").write_bytes(json_lines([REQUEST | {"error": "internal"}]))
    assert conform("run", "--corpus", tmp_path / "one.jsonl", *port).returncode == 2


@pytest.mark.parametrize("fault, status, cause", [
    ("internal", 2, "would need more memory"), ("over-budget", 1, "could afford too few")])
def test_a_run_does_not_pass_with_a_broken_reference(fault, status, cause):
    done = planted(fault, [CONFORM, "run", "--corpus", "/dev/null", "--cases", 200,
                           "--profile", "core", "--", SERVE, "production"])
    assert done.returncode == status and cause in done.stdout + done.stderr


@pytest.mark.parametrize("command", [["generate"], ["answer", "-"]])
def test_no_vector_comes_of_an_internal_failure(command):
    assert planted("internal", [CONFORM, *command], json_lines([REQUEST])).returncode == 2


def test_a_script_does_not_pass_for_want_of_a_reference():
    """The judge asks the reference about the script's word, which alone has the x."""
    case = '{"op":"align","pattern":"ax","text":"ab","k":1,"costs":{"del":null}}'
    command = [CONFORM, "run", "--shrink-time", 0, "--case", case, "--", SERVE, "production"]
    assert planted("over-budget", command).returncode == 0
    done = planted("internal", command)
    assert done.returncode == 1 and "the reference failed" in done.stdout


@pytest.mark.parametrize("fault, text, status", [
    ("over-budget", b"a\na\nx\n", 0), ("over-budget", b"a\nx\nx\n", 2),
    ("internal", b"a\na\nx\n", 1)])
def test_cross(fault, text, status):
    assert planted(fault, [CONFORM, "cross", "a", "-"], text).returncode == status


def test_a_harness_excuses_only_a_few_cases_over_the_budget(tmp_path):
    cases = [("a", "a")] * 50 + [("a", "x")]
    assert replay(tmp_path, cases).returncode == 0
    assert "the reference failed" in replay(tmp_path, cases, "internal").stderr
    done = replay(tmp_path, cases[-5:])
    assert done.returncode == 1 and "too little was compared" in done.stderr


def test_production_may_refuse_only_a_rare_shufflestar(tmp_path):
    others, shuffled, literal = [("a", "a")] * 50, ("(*shufflestar:ab)", "%"), 4
    assert replay(tmp_path, others + [shuffled]).returncode == 0
    assert replay(tmp_path, others + [shuffled] * 9).returncode == 1
    for done in (replay(tmp_path, others + [("ab", "%")]),
                 replay(tmp_path, others + [shuffled], flags=literal)):
        assert done.returncode != 0 and "refuses a good request" in done.stderr


def test_an_explanation_blames_no_crash_for_a_difference(tmp_path):
    done = replay(tmp_path, [("a", "ba$")], AREX_FUZZ_EXPLAIN="1")
    assert "crash" not in done.stdout
    assert parse_lines(done.stdout.splitlines()[-1])[0]["why"].endswith("too high a cost")
    crashed = replay(tmp_path, [("a", "a!")], AREX_FUZZ_EXPLAIN="1")
    assert crashed.returncode < 0 and "why" not in parse_lines(crashed.stdout)[-1]
