"""arex-conform run, against ports that misbehave on purpose."""
import hashlib
import json
import os
import pty
import signal
import subprocess
from xml.etree import ElementTree

import pytest
from kit import CONFORM, conform, execute, fake, json_lines, report_of

BAD = {"id": "bad", "why": "the <trigger>", "op": "best", "pattern": "(don't|x)+ go!",
       "text": "I don't go! now", "k": 1, "flags": ["icase"], "costs": {"ins": 2}}
GOOD = [{"id": f"good-{n}", "op": "match", "pattern": "a", "text": "a", "result": 0}
        for n in (1, 2)]
ANSWERS_ONLY_HELLO = r"""
    IFS=':,' read -r _ id _
    printf '{"id":%s,"result":{"profiles":["weighted"],"ops":["best"]}}\n' "$id"
    read -r _"""


def write_corpus(folder, vectors):
    (folder / "few.jsonl").write_bytes(json_lines(vectors))
    return ["--corpus", folder / "few.jsonl"]


@pytest.fixture
def few(tmp_path):
    return write_corpus(tmp_path, [GOOD[0], BAD, GOOD[1]])


def counts(report):
    return {outcome: count for outcome, count in report["total"].items() if count}


@pytest.mark.parametrize("habit", ["honest", "chatter"])
def test_a_right_port_passes_in_one_process(few, habit):
    report = report_of(*few, *fake(habit))
    assert (report["status"], counts(report), report["port"]["starts"]) == (0, {"passed": 3}, 1)


@pytest.mark.parametrize("habit, outcome, detail", [
    ("lie", "wrong", "misses a match"), ("refuse", "wrong", "refuses a good request"),
    ("decline", "unsupported", "unsupported"),
    ("crash", "crashed", "signal 9 (Killed): last words"),
    ("exit", "crashed", "status 0"), ("flood", "malformed", "no end"),
    ("garbage", "malformed", "not a JSON object"), ("twice", "malformed", "more than one line"),
    ("wrong-id", "malformed", "id"), ("no-result", "malformed", "neither"),
    ("wrong-shape", "malformed", "neither"), ("hang", "timed_out", "no whole line"),
    ("unfinished", "timed_out", '"result"')])
def test_each_failure_is_counted_apart_and_the_run_goes_on(few, habit, outcome, detail):
    timeout = 2 if outcome == "timed_out" else 60
    report = report_of(*few, "--timeout", timeout, "--shrink-time", 0, *fake(habit))
    assert (report["status"], counts(report)) == (1, {"passed": 2, outcome: 1})
    assert report["failures"][0]["id"] == "bad" and detail in report["failures"][0]["detail"]
    assert report["port"]["starts"] == (1 if outcome in ("wrong", "unsupported") else 2)


def test_a_crash_is_not_a_right_refusal():
    refused = json.dumps(BAD | {"pattern": "("})
    report = report_of("--case", refused, "--shrink-time", 0, *fake("crash"))
    assert counts(report) == {"crashed": 1}


@pytest.mark.parametrize("habit", ["lie", "crash"])
def test_a_failure_is_shrunk_and_can_be_repeated(few, habit):
    failure, = report_of(*few, "--shrink-time", 1000, *fake(habit, "'"))["failures"]
    smallest = failure["shrunk"]["request"]
    assert set(smallest) == {"op", "pattern", "text"} and len(smallest["pattern"]) == 1
    assert smallest["text"].strip(smallest["pattern"].replace("'", "")) == "'"
    again = execute(["sh", "-c", failure["repeat"]])
    assert again.returncode == 1 and again.stdout.endswith("0 passed, 1 failed\n")


def test_a_large_failure_is_repeated_by_its_id(tmp_path):
    corpus = write_corpus(tmp_path, [GOOD[0], BAD | {"text": BAD["text"] * 20000}])
    failure, = report_of(*corpus, "--shrink-time", 0, *fake("lie"))["failures"]
    assert "--only bad" in failure["repeat"]
    assert execute(["sh", "-c", failure["repeat"]]).stdout.endswith("0 passed, 1 failed\n")


def test_a_generated_case_is_found_by_its_id(few):
    options = [*few, "--shrink-time", 0]
    failure = report_of(*options, "--seed", 9, "--cases", 5, *fake("decline", ""))["failures"][-1]
    assert failure["id"].startswith("seed9-")
    again, = report_of(*options, "--only", failure["id"], *fake("decline", ""))["failures"]
    assert again["request"] == failure["request"]


def test_it_gives_up_on_a_port_that_always_crashes(tmp_path):
    options = write_corpus(tmp_path, [BAD | {"id": n} for n in range(60)]) + ["--shrink-time", 0]
    port = ["--", "sh", "-c", ANSWERS_ONLY_HELLO]
    report = report_of(*options, *port)
    assert counts(report) == {"crashed": 50} and "gave up" in report["reason"]
    assert counts(report_of(*options, "--keep-going", *port)) == {"crashed": 60}


def test_it_gives_up_on_a_port_that_always_hangs(tmp_path):
    options = write_corpus(tmp_path, [BAD | {"id": n} for n in range(60)]) + ["--shrink-time", 0]
    port = ["--", "sh", "-c", ANSWERS_ONLY_HELLO + "; sleep 1000"]
    report = report_of(*options, "--timeout", 0.01, *port)
    assert counts(report) == {"timed_out": 6} and "gave up" in report["reason"]


@pytest.mark.parametrize("hello", [{"profiles": []}, {"profiles": ["future"]}, {"ops": ["hello"]}])
def test_a_port_that_claims_nothing_does_not_pass(few, hello):
    report = report_of(*few, *fake("honest", **hello))
    assert report["status"] == 1 and "claims nothing" in report["reason"]


def test_only_what_is_claimed_or_asked_for_is_run(few):
    assert counts(report_of(*few, *fake("lie", profiles=["core"]))) == {"passed": 2}
    assert counts(report_of(*few, *fake("lie", ops=["match"]))) == {"passed": 2}
    assert counts(report_of(*few, "--profile", "weighted", *fake("lie"))) == {"wrong": 1}
    report = report_of(*few, "--profile", "tables", *fake("honest"))
    assert (report["status"], report["reason"]) == (1, "no case was run")


@pytest.mark.parametrize("claimed, asked", [
    (["literal"], {"literal": 2}), (["core"], {"core": 6}),
    (["core", "literal"], {"core": 4, "literal": 2}), (["weighted"], {"weighted": 1})])
def test_literal_is_a_part_of_core(tmp_path, claimed, asked):
    plain = {"op": "contains", "pattern": "Route 66", "text": "\0\n.", "k": 1}
    changes = [{}, {"profiles": ["literal"]}, {"pattern": "a."}, {"pattern": "a_"},
               {"flags": ["literal"]}, {"pattern": None, "pattern_hex": "61"}, {"k": None}]
    corpus = write_corpus(tmp_path, [plain | change for change in changes])
    report = report_of(*corpus, *fake("honest", "never", profiles=claimed))
    assert {name: row["passed"] for name, row in report["profiles"].items()} == asked


@pytest.mark.parametrize("result", ["1", "null", "[]"])
def test_contains_is_true_or_false(result):
    case = json.dumps({"op": "contains", "pattern": "!", "text": "!"})
    assert counts(report_of("--case", case, "--shrink-time", 0, *fake(result))) == {"malformed": 1}


def test_shards_add_up_to_the_whole(few):
    def ids(*shard):
        report = report_of(*few, "--cases", 7, "--shrink-time", 0, *shard, *fake("decline", ""))
        return [failure["id"] for failure in report["failures"]]

    parts = [ids("--shard", f"{index}/3") for index in (1, 2, 3)]
    assert all(parts) and sorted(sum(parts, [])) == sorted(ids())


def test_known_failures(few, tmp_path):
    known = tmp_path / "known.txt"
    assert conform("run", *few, "--write-known-failures", known, *fake("lie")).returncode == 1
    options = [*few, "--known-failures", known]
    report = report_of(*options, *fake("lie"))
    assert (report["status"], counts(report)) == (0, {"passed": 2, "known": 1})
    assert report_of(*options, "--shard", "1/3", *fake("honest"))["status"] == 0

    report = report_of(*options, *fake("honest"))
    assert (report["status"], report["stale"]) == (1, {"bad": "it passes now"})
    known.write_bytes(b"\xef\xbb\xbf# list\r\n bad # why\r\n\r\nseed3-core-1\r\ngone")
    report = report_of(*options, *fake("lie"))
    assert (report["status"], report["stale"]) == (1, {"gone": "no case has this id"})


FAILURES = {"decline": "unsupported", "crash": "crashed", "garbage": "malformed",
            "lie": "wrong null", "refuse": "wrong syntax", "[0,0,777]": "wrong [0,0,777]"}


def excused(few, known, habit):
    return conform("run", *few, "--known-failures", known, "--shrink-time", 0,
                   *fake(habit)).returncode == 0


@pytest.mark.parametrize("listed", FAILURES)
def test_a_known_failure_excuses_no_other(few, tmp_path, listed):
    known = tmp_path / "known.txt"
    conform("run", *few, "--write-known-failures", known, "--shrink-time", 0, *fake(listed))
    assert known.read_text().splitlines()[1:] == ["format 2", f"bad {FAILURES[listed]}"]
    assert [habit for habit in FAILURES if excused(few, known, habit)] == [listed]


def test_a_long_wrong_answer_is_known_by_its_digest(tmp_path):
    few, known = write_corpus(tmp_path, [BAD | {"id": "is wrong", "op": "ends"}]), tmp_path / "k"
    one, other = (json.dumps([[end, 0] for end in range(count)]) for count in (30, 31))
    conform("run", *few, "--write-known-failures", known, "--shrink-time", 0, *fake(one))
    digest = hashlib.sha256(one.replace(" ", "").encode()).hexdigest()[:16]
    assert known.read_text().endswith(f"is wrong wrong sha256:{digest}\n")
    assert excused(few, known, one) and not excused(few, known, other)


@pytest.mark.parametrize("text, habits", [
    ("# The cases that x 1 fails.\nbad  # unsupported\n", ["decline"]),
    ("bad  # wrong\n", ["lie", "refuse", "[0,0,777]"]), ("bad # my note\n", list(FAILURES)),
    ("format 2\nbad crashed\nbad wrong null # at times\n", ["crash", "lie"])])
def test_what_an_entry_excuses(few, tmp_path, text, habits):
    (tmp_path / "known.txt").write_text(text)
    assert [habit for habit in FAILURES if excused(few, tmp_path / "known.txt", habit)] == habits


def test_an_old_list_is_upgraded_in_place(few, tmp_path):
    known = tmp_path / "known.txt"
    known.write_text("bad  # wrong\n")
    done = conform("run", *few, "--known-failures", known, "--write-known-failures", known,
                   *fake("lie"))
    assert done.returncode == 0 and "excuse any wrong answer" in done.stdout
    report = report_of(*few, "--known-failures", known, *fake("[0,0,777]"))
    assert report["status"] == 1 and "listed as wrong null" in report["text"]


@pytest.mark.parametrize("text, cause", [
    ("format 3\n", "up to format 2"), ("format 2\nbad\n", ":2:"),
    ("format 2\nbad crashed badly\n", ":2:")])
def test_a_bad_list_is_refused(few, tmp_path, text, cause):
    (tmp_path / "known.txt").write_text(text)
    done = conform("run", *few, "--known-failures", tmp_path / "known.txt", *fake("lie"))
    assert done.returncode == 2 and cause in done.stderr


@pytest.mark.parametrize("habit, element", [
    ("decline", "failure"), ("garbage", "error"), ("crash", "error")])
def test_what_a_port_writes_stays_text_in_every_report(few, tmp_path, habit, element):
    report = report_of(*few, "--shrink-time", 0, "--seed", 42, "--junit", tmp_path / "junit.xml",
                       *fake(habit, name="<b>\x1b[31m\n"))
    assert report["text"].replace("\n", "").isprintable() and r"<b>\x1b[31m\x0a" in report["text"]
    suites = ElementTree.parse(tmp_path / "junit.xml")
    assert "]]></failure><b>&amp;" in suites.find(f".//testcase[@name='bad']/{element}").text
    assert suites.find(".//b") is None and len(suites.findall(".//testcase")) == 4
    for name in ("spec", "corpus", "seed"):
        assert suites.find(f".//property[@name='{name}']").get("value") == str(report[name])
        assert f"{name:8}{report[name]}\n" in report["text"]


def test_junit_times_each_case_and_suite(few, tmp_path):
    conform("run", *few, "--timeout", 0.5, "--shrink-time", 0, "--junit", tmp_path / "junit.xml",
            *fake("hang"))
    times = {element.get("name"): float(element.get("time"))
             for element in ElementTree.parse(tmp_path / "junit.xml").iter()
             if element.tag.startswith("test")}
    assert times["arex-conform"] >= times["weighted"] >= times["bad"] >= 0.5


def test_progress_shows_only_on_a_terminal(few):
    assert conform("run", *few, *fake("honest")).stderr == ""
    ours, theirs = pty.openpty()
    subprocess.run([CONFORM, "run", *few, *fake("honest")], stdout=subprocess.PIPE, stderr=theirs)
    assert b"case 0 of 3" in os.read(ours, 4096)


def test_a_port_and_its_children_end_with_the_runner(few, tmp_path):
    os.mkfifo(tmp_path / "held")
    port = ["sh", "-c", 'sleep 1000 > "$0" & wait', tmp_path / "held"]
    with subprocess.Popen([CONFORM, "run", *few, "--", *port]) as runner:
        with open(tmp_path / "held", "rb") as held:
            runner.terminate()
            assert held.read() == b""  # returns only once the grandchild is gone
    assert runner.returncode == -signal.SIGTERM


@pytest.mark.parametrize("arguments, cause", [
    ([], "name the command"), (["--", "/no/such/port"], "No such file"),
    (["--", "false"], "exited with status 1"), (["--", "cat"], "hello is malformed"),
    (["--", "yes"], "malformed"), (fake("honest", protocol=2), "protocol 2"),
    (["--profile", "core,x", "true"], "perl-syntax, not 'x'"),
    (["--shard", "0/2", "true"], "--shard"),
    (["--shard", "3", "true"], "--shard"), (["--timeout", "nan", "true"], "--timeout"),
    (["--seed", "-1", "true"], "--seed"), (["--only", "x", *fake("honest")], "no case has"),
    (["--known-failures", "/no/list", "true"], "/no/list"), (["--json", "/no/r", "true"], "/no/r"),
    (["--json", "-", "--junit", "-", "true"], "only one"),
    (["--junit", "/dev/full", *fake("honest")], "No space")])
def test_it_could_not_run(few, arguments, cause):
    done = conform("run", *few, *arguments)
    assert done.returncode == 2 and cause in done.stderr


@pytest.mark.parametrize("line, cause", [
    (GOOD[0], "the id good-1 too"), ([], "JSON object"),
    (GOOD[1] | {"result": [1]}, "does not fit"), (GOOD[1] | {"k": -1}, '"k"'),
    ({"op": "best", "pattern": "a", "txet": "a"}, '"text" is missing')])
def test_a_bad_vector_is_named_by_its_line(tmp_path, line, cause):
    done = conform("run", *write_corpus(tmp_path, [GOOD[0], line]), *fake("honest"))
    assert done.returncode == 2 and "few.jsonl:2:" in done.stderr and cause in done.stderr
