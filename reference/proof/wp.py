"""Runs Frama-C's WP on one part of the proof.

A part is either the functions of a C file or the lemmas of a file in lemmas/. A lemma is proved
from those before it in its file and in the files that this includes, so no argument is circular
unless the includes are. The steps towards the main lemmas of FILE.acsl are seen only while
PROVING_FILE is defined, so that they do not slow the prover elsewhere.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

PROOF = Path("reference/proof")
CORE = Path("reference/core")
LEMMAS = PROOF / "lemmas"
DECODER = Path("production/library/base/symbol.h")  # all that is proved of production
INCLUDES = "-Ireference -Ispecs/standard/acsl -Iproduction/include"

# Z3 stops after a fixed effort, which takes a few seconds. The clock is only for a hung machine.
TIMEOUT = 300


@dataclass(frozen=True)
class Part:
    path: Path

    @property
    def is_lemmas(self) -> bool:
        return self.path.suffix == ".acsl"

    def __str__(self) -> str:
        return self.path.name


def parts(root: Path) -> list[Part]:
    """Everything that there is to prove. The C comes first, as it takes longest."""
    paths = [*sorted((root / CORE).glob("*.c")), root / DECODER,
             *sorted((root / LEMMAS).glob("*.acsl"))]
    every = [Part(path.relative_to(root)) for path in paths]
    return [part for part in every if not part.is_lemmas or expected_names(root, part)]


def chosen_parts(description: str | None, among: list[Part]) -> tuple[list[Part], int]:
    """The parts that the command line names, or else all; and how many to run at once."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("parts", nargs="*")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    arguments = parser.parse_args()
    unknown = set(arguments.parts) - {str(part) for part in among}
    if unknown:
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    chosen = [part for part in among if str(part) in arguments.parts or not arguments.parts]
    return chosen, arguments.jobs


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
    text = (root / part.path).read_text()
    if part.is_lemmas:
        return re.findall(r"^\s*lemma (\w+)", text, re.MULTILINE)
    return list(dict.fromkeys(re.findall(r"^\w[\w ]* \**(\w+)\(", text, re.MULTILINE)))


def selection(part: Part, names: list[str], whole: bool) -> str:
    if part.is_lemmas:
        return "-wp-prop=" + ",".join(names)
    return "-wp-prop=-@lemma" if whole else "-wp-fct=" + ",".join(names)


def command(part: Part, session: Path) -> list[str]:
    source, proving = part.path, ""
    if part.is_lemmas:
        source, proving = session / "lemmas.c", f"-DPROVING_{part.path.stem.upper()}"
        source.write_text(f'#include "proof/lemmas/{part}"\n')
    return [
        "frama-c", str(source), f"-cpp-extra-args={INCLUDES} {proving}",
        "-warn-unsigned-overflow", "-warn-signed-downcast", "-warn-unsigned-downcast",
        "-wp", "-wp-rte", "-wp-par", "1", "-wp-timeout", str(TIMEOUT), "-wp-cache", "none",
        "-wp-session", str(session), "-wp-report-json", str(session / "report.json"),
    ]


def read_tallies(report: Path, part: Part, names: list[str]) -> list[Tally]:
    results = json.loads(report.read_text()) if report.exists() else {}
    tallies = []
    for name in names:
        if part.is_lemmas:
            entry = results.get("wp:axiomatics", {}).get("", {}).get(f"lemma_{name}", {})
        else:
            entry = results.get("wp:functions", {}).get(name, {}).get("wp:section", {})
        counts = entry.get("wp:main", {})
        tallies.append(Tally(name, counts.get("valid", 0), counts.get("total", 0)))
    return tallies


def run(root: Path, part: Part, only: list[str] | None = None,
        options: tuple[str, ...] = ()) -> Outcome:
    """Proves a part of the tree at `root`, or only some of its functions or lemmas."""
    names = only or expected_names(root, part)
    with tempfile.TemporaryDirectory() as scratch:
        session = Path(scratch)
        (session / "script").mkdir()
        for name in names:
            if name.endswith("_by_induction"):
                shutil.copy(root / PROOF / "induction.json", session / f"script/lemma_{name}.json")
        provers = "z3-nonlinear" if str(part) == "arithmetic.acsl" else "script,z3"
        finished = subprocess.run(
            [*command(part, session), *(options or (
                "-wp-prover", provers, selection(part, names, not only)))],
            cwd=root, check=False, text=True,
            env={**os.environ, "PWD": str(root), "WHY3CONFIG": str(root / PROOF / "why3.conf"),
                 "PATH": f"{root / PROOF}{os.pathsep}{os.environ['PATH']}"},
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
