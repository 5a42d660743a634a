"""Runs the corpus on other matchers, and prints the tables of specs/guides/differences.md.

A wrong answer counts as a fault unless a rule below traces it to a difference of meaning: something
that the matcher documents, or leaves open. Rules look at the shrunk case, where one cause is left.
A case that is declined or that times out says nothing about the matcher's answers.
"""
import json
import os
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any, Callable, NamedTuple

HERE = Path(__file__).resolve().parent
BUILD = Path(os.environ.get("AREX_BUILD", "build"))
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

    def is_longer(self, field: str, most: int) -> bool:
        return len(self.request[field]) > most

    def needs_first_symbol_edited(self) -> bool:
        """Whether a literal pattern has no match that leaves its first symbol as it is."""
        pattern, k = self.request["pattern"], self.request.get("k", 0)
        request = {"op": "contains", "pattern": f"{pattern[:1]}({pattern[1:]}){{e<={k}}}",
                   "text": self.request["text"]}
        reply = subprocess.check_output([BUILD / "arex-serve", "production"],
                                        input=json.dumps(request).encode())
        return json.loads(reply)["result"] is False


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
        "its word symbols are Unicode's Alphabetic ones, which are more":
            lambda f: f.has(r"\\[wWbB]|:word:") and not f.request.get("text", "").isascii(),
        "a class with no member can be edited": lambda f: f.has(r"\[\^(\\[wWsSdD]){2}\]")},
    "Hyperscan": {"`$` also takes a last newline, which can be edited": lambda f: f.has(r"\$")},
    "ugrep": {
        "the first symbol of the pattern is never edited":
            lambda f: f.expected and f.needs_first_symbol_edited(),
        "the empty pattern is left open": lambda f: not f.request["pattern"]},
    "agrep": {
        "the empty pattern is left open": lambda f: not f.request["pattern"],
        "a line may have 1,024 symbols": lambda f: f.is_longer("text", 1024),
        "a pattern that is not simple may have about 30 symbols":
            lambda f: f.is_longer("pattern", 29) and not f.is_exact()}}


def run_kit(command: list[str], options: list[str], given: str = "") -> Any:
    done = subprocess.run(
        [str(BUILD / "arex-conform"), "run", "--keep-going", "--json=-", *options, "--", *command],
        input=given, capture_output=True, encoding="utf-8")
    if done.returncode not in (0, 1):
        sys.exit(done.stderr)
    return json.loads(done.stdout)


def literal_vectors() -> Path:
    """Each literal case of the corpus under each op, since few were made for any one of them."""
    vectors = [json.loads(line) for name in sorted(VECTORS.glob("*.jsonl"))
               for line in name.read_text(encoding="utf-8").splitlines()]
    cases = {(vector["pattern"], vector["text"], vector.get("k", 0)): vector["id"]
             for vector in vectors
             if vector["profiles"] in (["core"], ["literal"]) and not vector.get("flags")
             and "text" in vector and re.fullmatch("[A-Za-z0-9 ]*", vector.get("pattern", "-"))}
    requests = [{"id": f"{name}/{op}", "op": op, "pattern": pattern, "text": text, "k": k}
                for (pattern, text, k), name in cases.items()
                for op in ("match", "best", "contains", "cost", "align")]
    path = BUILD / "literal.jsonl"
    path.write_bytes(subprocess.check_output([BUILD / "arex-conform", "answer", "-"],
                                             input="\n".join(map(json.dumps, requests)).encode()))
    return path


def survey(command: list[str], vectors: Path) -> Any:
    """A report whose failures are shrunk, less the unanswered cases, which need no shrinking."""
    report = run_kit(command, [f"--corpus={vectors}", "--shrink-time=0"])
    requests = "\n".join(json.dumps(failure["request"] | {"id": failure["id"]})
                         for failure in report["failures"] if failure["outcome"] not in UNANSWERED)
    shrunk = run_kit(command, ["--corpus=-", "--shrink-time=20"], requests)
    return report | {"failures": [failure for failure in shrunk["failures"]
                                  if failure["outcome"] not in UNANSWERED]}


def failures_by_cause(report: Any) -> dict[tuple[str, str], list[Failure]]:
    causes = defaultdict(list)
    for entry in report["failures"]:
        smallest = entry.get("shrunk", entry)
        failure = Failure(smallest.get("symptom", entry["outcome"]), smallest["request"],
                          smallest["expected"]["result"],
                          smallest.get("reply", {}).get("result", entry["outcome"]))
        if "died of signal" in smallest.get("reply", {}).get("message", ""):
            failure = failure._replace(symptom="crashed", got="crashed")
        rules = {} if failure.symptom == "crashed" else DIFFERENCES.get(report["port"]["name"], {})
        difference = next((name for name, fits in rules.items() if fits(failure)), None)
        cause = ("difference", difference) if difference else ("fault", failure.symptom)
        causes[cause].append(failure)
    return causes


def row(*cells: object) -> str:
    return "| " + " | ".join(str(cell).replace("|", r"\|") for cell in cells) + " |"


def compact(value: Any) -> str:
    return "`" + json.dumps(value, separators=(",", ":")) + "`"


def abridged(request: dict[str, Any]) -> dict[str, Any]:
    return {field: f"{value[:6]}... ({len(value)})" if isinstance(value, str) and len(value) > 40
            else value for field, value in request.items()}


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
        print(row(kind, cause, len(failures), compact(abridged(smallest.request)),
                  compact(smallest.expected), compact(smallest.got)))


def grep(version_command: str, template: str, *options: str) -> list[str]:
    said = subprocess.run(version_command.split(), capture_output=True, encoding="utf-8")
    version = re.findall(r"\d+(?:\.\d+)+", said.stdout + said.stderr)[0]
    return [str(BUILD / "arex-serve"), "grep", f"--name={template.split()[0]} {version}", *options,
            "--", *template.split()]


def write_page(reports: list[Any]) -> None:
    paths = [BUILD / f"port-{number}.json" for number in range(len(reports))]
    for path, report in zip(paths, reports):
        path.write_text(json.dumps(report))
    subprocess.run([BUILD / "arex-conform", "report", "--html", BUILD / "ports.html", *paths],
                   check=True)


def main() -> None:
    literal_commands = [[str(BUILD / "edlib-port")], ["Rscript", str(HERE / "aregexec.R")],
                        grep("ugrep --version", "ugrep -a -q -Z{k} -e {pattern}", "--omit-zero"),
                        grep("agrep -V", "agrep -{k} -e {pattern} {file}")]
    commands = [[str(BUILD / "tre-port")], [sys.executable, str(HERE / "python_regex.py")]]
    if (BUILD / "hyperscan-port").exists():
        commands.append([str(BUILD / "hyperscan-port")])
    literal = literal_vectors()
    reports = [survey(command, literal) for command in literal_commands]
    reports += [survey(command, VECTORS) for command in commands]
    write_page(reports)
    print_totals(reports)
    for report in reports:
        if report["failures"]:
            print_causes(report)


if __name__ == "__main__":
    main()
