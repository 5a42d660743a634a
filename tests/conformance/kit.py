"""What the tests of the kit share: where things are, and how to call the programs."""
import json
import os
import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BUILD = Path(os.environ.get("AREX_BUILD", ROOT / "build")).resolve()
SERVE, CONFORM = BUILD / "arex-serve", BUILD / "arex-conform"
ENGINES = ("production", "reference")
TRE = [BUILD / "tre-port"]
PYTHON_REGEX = [sys.executable, HERE.parent / "kit" / "ports" / "python_regex.py"]


def execute(command, given=b"", **options):
    """Output is decoded strictly, so a byte that is not UTF-8 fails the test."""
    done = subprocess.run([str(word) for word in command], input=given, capture_output=True,
                          timeout=600, **options)
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    return done


def conform(*arguments, **options):
    return execute([CONFORM, *arguments], **options)


def json_lines(values):
    return "".join(json.dumps(value) + "\n" for value in values).encode()


def parse_lines(text):
    return [json.loads(line) for line in text.split("\n") if line]


def replies(command, given):
    done = execute(command, given if isinstance(given, bytes) else json_lines(given))
    assert (done.returncode, done.stderr) == (0, "")
    return parse_lines(done.stdout)


def report_of(*arguments):
    """The JSON report of a run, with its exit status and its text report."""
    done = conform("run", "--json", "-", *arguments)
    assert done.returncode in (0, 1), done.stderr
    return json.loads(done.stdout) | {"status": done.returncode, "text": done.stderr}


def fake(habit, trigger="!", **hello):
    """The end of a command line of `run`, for a port with a habit from fake_port.py."""
    return ["--", sys.executable, "-S", HERE / "fake_port.py", SERVE, habit, trigger,
            json.dumps(hello)]


def table_rows(page, *columns):
    """The rows of each table of a Markdown page that has these columns, by heading."""
    headings = None
    for line in page.read_text(encoding="utf-8").splitlines():
        cells = [cell.strip().replace(r"\|", "|") for cell in re.split(r"(?<!\\)\|", line)[1:-1]]
        if not line.startswith("|"):
            headings = None
        elif headings is None:
            headings = cells
        elif set(columns) <= set(headings) and not line.startswith("|---"):
            yield {heading: cell.removeprefix("`").removesuffix("`")
                   for heading, cell in zip(headings, cells)}
