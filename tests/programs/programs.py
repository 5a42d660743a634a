"""Runs the programs in the folder that the environment variable AREX_BUILD names."""

import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("AREX_BUILD", ROOT / "build")).resolve()
PATIENCE = 120  # seconds; only a hang takes this long

# A sanitizer's report must not pass for one of a program's own exit statuses.
ENVIRONMENT = {**os.environ, "ASAN_OPTIONS": "exitcode=99", "UBSAN_OPTIONS": "exitcode=99"}

SEARCHERS = ["arex", "arex-tool dfa", "arex-conform cross", "arex-conform certify",
             "arex-conform suite"]


def run(command, *arguments, text=""):
    program, *words = command.split()
    return subprocess.run([BUILD / program, *words, *arguments], input=text, capture_output=True,
                          encoding="utf-8", env=ENVIRONMENT, timeout=PATIENCE, check=False)


def printed(command, *arguments, **options):
    done = run(command, *arguments, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def refusal(command, *arguments):
    done = run(command, *arguments)
    assert (done.returncode, done.stdout) == (2, ""), done.stderr
    return done.stderr
