"""Runs the corpus on other matchers, and prints the tables of specs/guides/ports.md.

A wrong answer counts as a fault unless a rule below traces it to a difference of meaning: something
that the matcher documents, or leaves open. Rules look at the shrunk case, where one cause is left.
A case that is declined or that times out says nothing about the matcher's answers.
"""
import json
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any, Callable, NamedTuple

HERE = Path(__file__).resolve().parent
VECTORS = HERE.parents[2] / "corpus" / "vectors"


class Failure(NamedTuple):
    symptom: str
    request: dict[str, Any]
    expected: Any
    got: Any

    def has(self, expression: str) -> bool:
        return bool(re.search(expression, self.request.get("pattern", "")))

    def is_exact(self) -> bool:
        return self.request.get("k", 0) == 0 and not self.has(r"\{[^\d,]")


UNANSWERED = ("unsupported", "timed_out")

Rules = dict[str, Callable[[Failure], bool]]

NESTED_LIMITS = r"\{[^\d,].*\).*\{[^\d,]"
DIFFERENCES: dict[str, Rules] = {
    "libtre": {
        "the text or pattern is not valid in the locale":
            lambda f: "text_hex" in f.request or "pattern_hex" in f.request,
        "case is folded by the locale":
            lambda f: "icase" in f.request.get("flags", [])
            and not (f.request["pattern"] + f.request["text"]).isascii(),
        "a cost of 0 means an exact search, even with free edits":
            lambda f: f.is_exact() and 0 in f.request.get("costs", {}).values(),
        "a lazy repeat shortens the match":
            lambda f: f.symptom == "another span" and f.has(r"[*+?}]\?"),
        "another match of the same cost":
            lambda f: f.symptom == "another span" and not f.is_exact()},
    "Python regex": {
        "the first match of that cost, not the longest": lambda f: f.symptom == "another span",
        "it counts edits, and does not report their price":
            lambda f: f.symptom == "too low a cost" and f.has(r"[{,+]\d+[ids]"),
        "an outer limit counts the edits of inner ones": lambda f: f.has(NESTED_LIMITS),
        "a class with no member can be edited": lambda f: f.has(r"\[\^(\\[wWsSdD]){2}\]")},
    "Hyperscan": {"`$` also takes a last newline, which can be edited": lambda f: f.has(r"\$")}}


def run_kit(build: Path, command: list[str], options: list[str], given: str = "") -> Any:
    done = subprocess.run(
        [str(build / "arex-conform"), "run", "--keep-going", "--json=-", *options, "--", *command],
        input=given, capture_output=True, encoding="utf-8")
    if done.returncode not in (0, 1):
        sys.exit(done.stderr)
    return json.loads(done.stdout)


def survey(build: Path, command: list[str]) -> Any:
    """A report whose failures are shrunk, less the unanswered cases, which need no shrinking."""
    report = run_kit(build, command, [f"--corpus={VECTORS}", "--shrink-time=0"])
    requests = "\n".join(json.dumps(failure["request"]) for failure in report["failures"]
                         if failure["outcome"] not in UNANSWERED)
    shrunk = run_kit(build, command, ["--corpus=-", "--shrink-time=120"], requests)
    return report | {"failures": [failure for failure in shrunk["failures"]
                                  if failure["outcome"] not in UNANSWERED]}


def failures_by_cause(report: Any) -> dict[tuple[str, str], list[Failure]]:
    causes = defaultdict(list)
    for entry in report["failures"]:
        smallest = entry.get("shrunk", entry)
        failure = Failure(smallest.get("symptom", entry["outcome"]), smallest["request"],
                          smallest["expected"]["result"],
                          smallest.get("reply", {}).get("result", entry["outcome"]))
        rules = DIFFERENCES[report["port"]["name"]] if entry["outcome"] == "wrong" else {}
        difference = next((name for name, fits in rules.items() if fits(failure)), None)
        cause = ("difference", difference) if difference else ("fault", failure.symptom)
        causes[cause].append(failure)
    return causes


def row(*cells: object) -> str:
    return "| " + " | ".join(str(cell).replace("|", r"\|") for cell in cells) + " |"


def compact(value: Any) -> str:
    return "`" + json.dumps(value, separators=(",", ":")) + "`"


def print_totals(reports: list[Any]) -> None:
    print(row("Matcher", "Ops", "Cases", "Passed", "Declined", "Timed out", "Differences",
              "Faults"))
    print("|---" * 8 + "|")
    for report in reports:
        port, total, causes = report["port"], report["total"], failures_by_cause(report)
        counts = [sum(len(found) for (kind, _), found in causes.items() if kind == wanted)
                  for wanted in ("difference", "fault")]
        print(row(f"{port['name']} {port['version'].split()[0]}", ", ".join(port["ops"]),
                  sum(total.values()), total["passed"], *(total[key] for key in UNANSWERED),
                  *counts))


def print_causes(report: Any) -> None:
    print(f"\n### {report['port']['name']}\n")
    print(row("Kind", "Cause", "Cases", "Smallest request", "Right", "Given"))
    print("|---" * 6 + "|")
    for (kind, cause), failures in sorted(failures_by_cause(report).items(), reverse=True):
        smallest = min(failures, key=lambda failure: len(compact(failure.request)))
        print(row(kind, cause, len(failures), compact(smallest.request), compact(smallest.expected),
                  compact(smallest.got)))


def main() -> None:
    build = Path(sys.argv[1])
    commands = [[str(build / "tre-port")], [sys.executable, str(HERE / "python_regex.py")]]
    if (build / "hyperscan-port").exists():
        commands.append([str(build / "hyperscan-port")])
    reports = [survey(build, command) for command in commands]
    print_totals(reports)
    for report in reports:
        print_causes(report)


if __name__ == "__main__":
    main()
