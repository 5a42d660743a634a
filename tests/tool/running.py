"""Runs the program that the environment variable AREX_TOOL names."""

import itertools
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TOOL = str(Path(os.environ.get("AREX_TOOL", ROOT / "build" / "arex-tool")).resolve())
PATIENCE = 120  # seconds; only a hang takes this long

# A sanitizer's report must not pass for one of the tool's own exit statuses.
ENVIRONMENT = {**os.environ, "ASAN_OPTIONS": "exitcode=99", "UBSAN_OPTIONS": "exitcode=99"}


def run(*command, text="", **options):
    options.setdefault("stdout", subprocess.PIPE)
    return subprocess.run(command, input=text, stderr=subprocess.PIPE, timeout=PATIENCE,
                          env=ENVIRONMENT, encoding="utf-8", errors="surrogateescape", check=False,
                          **options)


def printed(*arguments, status=0, **options):
    result = run(TOOL, *arguments, **options)
    assert result.returncode == status, result.stderr
    assert status or not result.stderr
    return result.stdout


def refusal(*arguments):
    result = run(TOOL, *arguments)
    assert (result.returncode, result.stdout) == (2, "")
    return result.stderr


def words(alphabet, longest):
    return ["".join(word) for length in range(longest + 1)
            for word in itertools.product(alphabet, repeat=length)]


def distance(one, other):
    """Levenshtein's."""
    row = list(range(len(other) + 1))
    for i, symbol in enumerate(one):
        above, row = row, [i + 1]
        for j, other_symbol in enumerate(other):
            row.append(min(above[j] + (symbol != other_symbol), above[j + 1] + 1, row[j] + 1))
    return row[-1]
