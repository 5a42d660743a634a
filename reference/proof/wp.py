"""Runs Frama-C's WP on one part of the proof.

A part is either the functions of a C file or the lemmas of a file in lemmas/. The steps towards
the main lemmas of FILE.acsl are seen only while PROVING_FILE is defined, so that they do not slow
the provers elsewhere. A lemma is proved from those before it, so no argument can be circular.
"""

import json
import os
import re
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

PROOF = Path("reference/proof")
THOMPSON = "reference/core/thompson.c"
CLONES = "reference/core/clones.c"
MATCHER = "reference/core/matcher.c"
CHECKER = "reference/core/checker.c"
THEOREM = "reference/core/theorem.c"


@dataclass(frozen=True)
class Part:
    source: str
    lemmas: str = ""  # the name of a file in lemmas/, or "" for the functions of the source

    def provers(self) -> str:
        """CVC4 is several times as fast on the lemmas when it leaves products alone."""
        if self.lemmas == "arithmetic":
            return "cvc4"
        return "script,z3," + ("cvc4-linear" if self.lemmas else "cvc4")

    def __str__(self) -> str:
        return f"{self.lemmas}.acsl" if self.lemmas else Path(self.source).name


PARTS = [
    Part(THOMPSON, "spelling"),
    Part(THOMPSON, "thompson_edges"),
    Part(THOMPSON, "thompson_complete"),
    Part(THOMPSON, "thompson_sound"),
    Part(THOMPSON),
    Part(CLONES, "arithmetic"),
    Part(CLONES, "clone_arcs"),
    Part(CLONES, "clone_ranges"),
    Part(CLONES, "clone_links"),
    Part(CLONES, "arcs_are_links"),
    Part(CLONES, "links_are_arcs"),
    Part(CLONES, "clones_sound"),
    Part(CLONES, "clones_complete"),
    Part(CLONES),
    Part(MATCHER, "running"),
    Part(MATCHER, "matcher"),
    Part(MATCHER),
    Part(THEOREM),
    Part(CHECKER, "checker"),
    Part(CHECKER),
]


@dataclass(frozen=True)
class Tally:
    name: str
    proved: int
    total: int


@dataclass(frozen=True)
class Outcome:
    part: Part
    tallies: list[Tally]
    complaints: list[str]
    log: str


def expected_names(root: Path, part: Part) -> list[str]:
    """The lemmas or functions that must have goals: WP is content when a filter selects none."""
    if part.lemmas:
        text = (root / PROOF / "lemmas" / f"{part.lemmas}.acsl").read_text()
        return re.findall(r"^lemma (\w+)", text, re.MULTILINE)
    return re.findall(r"^\w[\w ]* \**(\w+)\(", (root / part.source).read_text(), re.MULTILINE)


def selection(part: Part, names: list[str], whole: bool) -> str:
    if part.lemmas:
        return "-wp-prop=" + ",".join(names)
    return "-wp-prop=-@lemma" if whole else "-wp-fct=" + ",".join(names)


def command(part: Part, session: Path, timeout: int) -> list[str]:
    return [
        "frama-c", part.source,
        f"-cpp-extra-args=-Ireference -Ispecs/standard/acsl -DPROVING_{part.lemmas.upper()}",
        "-warn-unsigned-overflow", "-warn-signed-downcast", "-warn-unsigned-downcast",
        "-wp", "-wp-rte", "-wp-par", "1", "-wp-timeout", str(timeout),
        "-wp-prover", part.provers(), "-wp-session", str(session),
        "-wp-report-json", str(session / "report.json"),
    ]


def read_tallies(report: Path, part: Part, names: list[str]) -> list[Tally]:
    results = json.loads(report.read_text()) if report.exists() else {}
    tallies = []
    for name in names:
        if part.lemmas:
            entry = results.get("wp:axiomatics", {}).get("", {}).get(f"lemma_{name}", {})
        else:
            entry = results.get("wp:functions", {}).get(name, {}).get("wp:section", {})
        counts = entry.get("wp:main", {})
        tallies.append(Tally(name, counts.get("valid", 0), counts.get("total", 0)))
    return tallies


def run(root: Path, part: Part, timeout: int, only: list[str] | None = None,
        options: tuple[str, ...] = ()) -> Outcome:
    """Proves a part of the tree at `root`, or only some of its functions or lemmas."""
    names = only or expected_names(root, part)
    with tempfile.TemporaryDirectory() as scratch:
        session = Path(scratch)
        (session / "script").mkdir()
        for name in names:
            if name.endswith("_by_induction"):
                shutil.copy(root / PROOF / "induction.json", session / f"script/lemma_{name}.json")
        finished = subprocess.run(
            [*command(part, session, timeout), selection(part, names, not only), *options],
            cwd=root, check=False, text=True,
            env={**os.environ, "PWD": str(root), "WHY3CONFIG": str(root / PROOF / "why3.conf")},
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        tallies = read_tallies(session / "report.json", part, names)

    # A warning may be a hypothesis that WP made, or an annotation that it skipped.
    complaints = [line for line in finished.stdout.splitlines()
                  if re.search(r"Warning|User Error|\[Failed\]|Goal .* : (?!Valid)", line)]
    complaints += [f"{tally.name}: {tally.proved} of {tally.total} goals proved"
                   for tally in tallies if not 0 < tally.proved == tally.total]
    if not re.search(r"Proved goals: +(\d+) / \1$", finished.stdout, re.MULTILINE):
        complaints.append("WP does not say that it proved every goal")
    if finished.returncode:
        complaints.append(f"frama-c exited with status {finished.returncode}")
    return Outcome(part, tallies, complaints, finished.stdout)
