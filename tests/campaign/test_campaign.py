"""fuzz/campaign.py reports whatever fails, wherever it came from."""
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = Path(__file__).resolve().parents[2] / "fuzz" / "campaign.py"


@pytest.fixture
def home(tmp_path):
    (tmp_path / "fuzz").mkdir()
    for build in ("sanitized", "guarded", "fast"):
        (tmp_path / build).mkdir()
        shutil.copy(os.environ["AREX_HARNESS"], tmp_path / build / "fuzz-cases")
    shutil.copy(os.environ["AREX_CLOCK"], tmp_path)
    add_line(tmp_path, b"seed")
    return tmp_path


def add_line(home, data):
    with (home / "fuzz" / "cases.hex").open("a") as corpus:
        corpus.write(f"{data.hex()} # a comment\n")


def campaign(home, *arguments, crash_on="never in any input"):
    return subprocess.run([sys.executable, "-B", SCRIPT, *arguments, "--home", home, "--corpus",
                           home, "--harness", "cases", "--time", "1"], capture_output=True,
                          text=True, timeout=300, env=os.environ | {"CRASH_ON": crash_on})


@pytest.mark.parametrize("action", ["run", "seeded"])
def test_a_seed_that_crashes_is_a_finding(home, action):
    add_line(home, b"a long and unlikely input")
    done = campaign(home, action, crash_on="a long and unlikely input")
    assert done.returncode == 1 and done.stdout.endswith("1 findings\n")


def test_a_resumed_campaign_takes_in_new_lines_and_replays_old_finds(home):
    def kept():
        return {path.read_bytes() for path in home.glob("campaign/cases/kept/queue/*")}

    assert campaign(home, "run").returncode == 0
    before = kept()
    add_line(home, b"a new line")
    assert campaign(home, "run").returncode == 0
    assert len(before) > 1 and kept() >= before | {b"a new line"}
    (home / "fuzz" / "cases.hex").write_text(b"seed".hex() + "\n")
    assert campaign(home, "run", crash_on="a new line").returncode == 1


def test_a_crash_is_found_minimised_and_kept(home):
    done = campaign(home, "seeded", crash_on="\x7f")
    assert done.returncode == 1
    assert "\n7f # the harness cases crashed\n" in (home / "fuzz" / "cases.hex").read_text()
    assert json.loads((home / "regressions.jsonl").read_text())["op"] == "match"


def test_a_seeded_run_depends_only_on_its_seed(home):
    one, again, other = (campaign(home, "seeded", "--seed", seed) for seed in "112")
    assert one.returncode == 0 and one.stdout == again.stdout != other.stdout


def test_comparisons_are_counted_across_processes(home):
    done = campaign(home, "run", "--jobs", "2")
    counts = [[int(number.replace(",", "")) for number in pair] for pair in
              re.findall(r"([\d,]+) executions, ([\d,]+) comparisons", done.stdout)]
    assert len(counts) == 2 and all(abs(compared / 3 - runs) < 20 for runs, compared in counts)
    assert done.stdout.endswith(f"\n{counts[0][1] + counts[1][1]:,} comparisons, 0 findings\n")


def test_a_campaign_that_compares_nothing_is_no_pass(home, monkeypatch):
    monkeypatch.setenv("COMPARE_NOTHING", "1")
    done = campaign(home, "run")
    assert done.returncode == 2 and "compared nothing" in done.stderr


def test_what_the_fast_builds_keep_is_replayed_under_the_sanitizers(home):
    script = home / "sanitized" / "fuzz-cases"
    script.write_text('#!/bin/sh\nfor input; do grep -qx seed "$input" || exit 1; done\n')
    assert campaign(home, "run", "--jobs", "2").returncode == 1


def test_quiet_time_adds_up_until_a_finding_or_a_new_program(home):
    def run_until_quiet(**options):
        done = campaign(home, "run", "--jobs", "2", "--quiet-minutes", "0.01", **options)
        return done.returncode, "executions" in done.stdout

    assert run_until_quiet() == (0, True)
    assert run_until_quiet() == (0, False)
    assert campaign(home, "run", crash_on="seed").returncode == 1
    assert run_until_quiet() == (0, True)
    with (home / "sanitized" / "fuzz-cases").open("ab") as program:
        program.write(b"changed")
    assert run_until_quiet(crash_on="seed") == (1, False)


def test_a_crash_that_afl_does_not_save_is_still_found(home, monkeypatch):
    forgetful = home / "afl-fuzz"
    forgetful.write_text(f'#!/bin/sh\ntrap "" USR1\n{shutil.which("afl-fuzz")} "$@"\n'
                         f'rm {home}/campaign/cases/*/crashes/id*\n')
    forgetful.chmod(0o755)
    monkeypatch.setenv("PATH", f"{home}:{os.environ['PATH']}")
    monkeypatch.setenv("AFL_BENCH_UNTIL_CRASH", "1")
    assert campaign(home, "run", "--quiet-minutes", "2", crash_on="\x7f").returncode == 1
    assert "\n7f # " in (home / "fuzz" / "cases.hex").read_text()
