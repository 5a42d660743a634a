"""Runs the arex-seq in the folder that the environment variable AREX_BUILD names."""

import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("AREX_BUILD", ROOT / "build")).resolve()
PATIENCE = 120  # seconds; only a hang takes this long
READ_BYTES = 256 << 10  # how much of a file is read at a time
HEADER = "record\tpattern\tstrand\tstart\tend\tcost\tmatch\tcigar"

# A sanitizer's report must not pass for one of the program's own exit statuses.
ENVIRONMENT = {"PATH": f"{BUILD}:{os.environ['PATH']}", "TERM": "xterm",
               "ASAN_OPTIONS": "exitcode=99", "UBSAN_OPTIONS": "exitcode=99"}


def as_bytes(text):
    return text.encode() if isinstance(text, str) else text


def run(*arguments, text=b""):
    """The status, output and messages."""
    done = subprocess.run([BUILD / "arex-seq", *arguments], input=as_bytes(text), env=ENVIRONMENT,
                          capture_output=True, timeout=PATIENCE, check=False)
    assert done.returncode in (0, 1, 2), done.stderr.decode(errors="replace")
    return done.returncode, done.stdout.decode(errors="surrogateescape"), done.stderr.decode()


def printed(*arguments, **options):
    status, output, messages = run(*arguments, **options)
    assert status < 2 and not messages
    return output


def sites(*arguments, **options):
    """The rows of locate, each as a list of its fields."""
    header, *rows = printed("locate", *arguments, **options).split("\n")[:-1]
    assert header == HEADER
    return [row.split("\t") for row in rows]


def refusal(*arguments, **options):
    status, output, messages = run(*arguments, **options)
    assert (status, output) == (2, "")
    return messages


def write(name, content):
    Path(name).write_bytes(as_bytes(content))
    return name
