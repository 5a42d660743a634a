"""Plants each fault of faults.toml in a copy of production, and sees what catches it.

A fault is caught when replaying corpus/fuzz fails, or else when the conformance kit does. The
status is 0 if every fault was caught, 1 if one survived or could not be planted, and 2 if the
unchanged copy does not build or pass.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tomllib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from recording import Trouble, first_difference, read_log, record

ROOT = Path(__file__).resolve().parents[2]
COPIED = ("Makefile", "production", "reference", "fuzz", "tests", "corpus", "specs")

# The quickest and likeliest first.
HARNESSES = ("sets", "cases", "buffers", "patterns", "tables")

# A mutant may loop for ever, and report matches as it goes. Past this budget it is caught.
CONFINED = ["timeout", "600", "prlimit", f"--as={2 << 30}", "--cpu=30"]


class BuildFailure(Trouble):
    """Make failed in the copy."""


@dataclass(frozen=True)
class Fault:
    name: str
    right: str
    wrong: str
    needs: str = ""


def load_faults() -> list[Fault]:
    with Path(__file__).with_name("faults.toml").open("rb") as file:
        return [Fault(name, **fields) for name, fields in tomllib.load(file).items()]


def processor_has(feature: str) -> bool:
    return not feature or feature in Path("/proc/cpuinfo").read_text().split()


def copy_tree(copy: Path) -> None:
    shutil.rmtree(copy, ignore_errors=True)
    copy.mkdir(parents=True)
    for name in COPIED:
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, copy / name)
        else:
            shutil.copy(ROOT / name, copy)


def build(copy: Path, programs: list[str]) -> None:
    # The caller's variables, BUILD above all, must not reach this make.
    environment = {key: value for key, value in os.environ.items() if key != "MAKEFLAGS"}
    result = subprocess.run(["make", "-s", "BUILD=build", "CFLAGS=-O1", *programs], cwd=copy,
                            env=environment, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        raise BuildFailure(f"the copy does not build:\n{result.stderr}")


def replay_fails(copy: Path, harness: str) -> bool:
    build(copy, [f"build/fuzz-{harness}"])
    command = [f"build/fuzz-{harness}", f"corpus/fuzz/{harness}.hex"]
    result = subprocess.run(CONFINED + command, cwd=copy, capture_output=True, check=False)
    return result.returncode != 0


class Checks:
    """They must pass on the unchanged copy. The kit's run is recorded then, to be replayed."""

    def __init__(self, copy: Path) -> None:
        self.copy, self.conform = copy, copy / "build/arex-conform"
        self.serve = [str(copy / "build/arex-serve"), "production"]
        for harness in HARNESSES:
            if replay_fails(copy, harness):
                raise Trouble(f"corpus/fuzz/{harness}.hex fails with no fault planted")
        build(copy, ["build/arex-conform", "build/arex-serve"])
        record(self.conform, [], self.serve, copy / "run.log")
        self.exchanges = read_log(copy / "run.log")

    def first_failing(self) -> str | None:
        for harness in HARNESSES:
            if replay_fails(self.copy, harness):
                return f"corpus/fuzz/{harness}.hex"
        build(self.copy, ["build/arex-serve"])
        return "the kit" if first_difference(self.conform, self.serve, self.exchanges) else None


def find_site(copy: Path, fault: Fault) -> tuple[Path, re.Match[str]] | None:
    """None unless the right code stands exactly once in the library."""
    pattern = re.compile(r"\s*".join(map(re.escape, re.findall(r"\w+|\S", fault.right))))
    sites = [(path, match) for path in sorted(copy.glob("production/library/*/*.[ch]"))
             for match in pattern.finditer(path.read_text(encoding="utf-8"))]
    return sites[0] if len(sites) == 1 else None


def try_fault(copy: Path, checks: Checks, fault: Fault) -> tuple[str, str]:
    """The outcome, and a detail."""
    if not processor_has(fault.needs):
        return "skipped", f"needs {fault.needs}"
    site = find_site(copy, fault)
    if not site:
        return "stale", "its code does not stand exactly once"
    path, match = site
    source = match.string
    try:
        path.write_text(source[:match.start()] + fault.wrong + source[match.end():], "utf-8")
        catcher = checks.first_failing()
    except BuildFailure:
        return "stale", "it does not compile"
    finally:
        path.write_text(source, "utf-8")
    return ("caught", catcher) if catcher else ("SURVIVED", str(path.relative_to(copy)))


def try_faults(copy: Path, faults: list[Fault]) -> Counter[str]:
    copy_tree(copy)
    checks = Checks(copy)
    outcomes: Counter[str] = Counter()
    for fault in faults:
        outcome, detail = try_fault(copy, checks, fault)
        outcomes[outcome] += 1
        print(f"{outcome:8} {fault.name} ({detail})", flush=True)
    return outcomes


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the copy goes to its subfolder mutant")
    parser.add_argument("--only", default="", help="the faults whose names match this pattern")
    arguments = parser.parse_args()
    copy = arguments.build.resolve() / "mutant"
    try:
        faults = [fault for fault in load_faults() if re.search(arguments.only, fault.name)]
        outcomes = try_faults(copy, faults)
    except (Trouble, OSError, re.error) as trouble:
        print(f"mutants: {trouble}", file=sys.stderr)
        return 2
    print(", ".join(f"{outcomes[name]} {name.lower()}"
                    for name in ("caught", "SURVIVED", "stale", "skipped")))
    return 0 if outcomes["caught"] and not outcomes["SURVIVED"] and not outcomes["stale"] else 1


if __name__ == "__main__":
    sys.exit(main())
