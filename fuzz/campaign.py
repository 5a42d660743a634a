"""Runs AFL++ on each harness in turn, and turns what it finds into regression vectors.

    campaign.py run --time SECONDS --jobs N     fuzz, going on from the last run
    campaign.py keep                            fold the queues into corpus/fuzz

`make fuzz` and `make fuzz-corpus` build the harnesses and call this; see specs/guides/fuzzing.md.
The status is 0 with no finding, 1 with one, and 2 if the campaign could not run.
"""

import argparse
import hashlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CORPUS = ROOT / "corpus" / "fuzz"
REGRESSIONS = ROOT / "corpus" / "regressions.jsonl"
DICTIONARIES = ROOT / "fuzz" / "dictionaries"

# AFL++ sets aside an input that takes longer than this. It is a finding only if it also outlasts
# HANG_SECONDS, since the reference is slow by design.
SLOW_MILLISECONDS = 2000
HANG_SECONDS = 120
MINIMISE_SECONDS = 30
FINDINGS_PER_HARNESS = 5
SLOW_INPUTS_CHECKED = 3  # for each harness in each run; the rest wait for the next

ENVIRONMENT = {
    # These let AFL++ start on shared and virtual machines, whose settings it cannot change.
    "AFL_SKIP_CPUFREQ": "1",
    "AFL_NO_AFFINITY": "1",
    "AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES": "1",
    "AFL_NO_UI": "1",
    "AFL_AUTORESUME": "1",
    "AFL_FAST_CAL": "1",
    "AFL_CMPLOG_ONLY_NEW": "1",
}

# Stack traces and a large quarantine take much of each run, and a finding is run again with both.
FAST_ASAN = ("abort_on_error=1:symbolize=0:detect_leaks=0:malloc_context_size=0:"
             "quarantine_size_mb=8:allocator_release_to_os_interval_ms=-1")


class Trouble(Exception):
    """The campaign could not run."""


@dataclass(frozen=True)
class Harness:
    name: str
    share: int  # of the campaign's time
    longest_input: int
    dictionaries: tuple[str, ...] = ()


HARNESSES = (
    Harness("cases", 4, 400),
    Harness("patterns", 2, 100, ("patterns",)),
    Harness("buffers", 2, 300),
    Harness("tables", 1, 100, ("patterns",)),
    Harness("protocol", 1, 400, ("patterns", "protocol")),
)


@dataclass(frozen=True)
class Target:
    """A harness, with the folder that holds its builds and its campaign."""

    harness: Harness
    home: Path

    def program(self, build: str) -> str:
        return str(self.home / build / f"fuzz-{self.harness.name}")

    @property
    def output(self) -> Path:
        return self.home / "campaign" / self.harness.name

    @property
    def packed_corpus(self) -> Path:
        return CORPUS / f"{self.harness.name}.hex"

    def corpus_lines(self) -> list[str]:
        return self.packed_corpus.read_text(encoding="utf-8").splitlines()

    def corpus(self) -> list[bytes]:
        return [bytes.fromhex(line.partition("#")[0]) for line in self.corpus_lines()]

    def saved(self, folder: str) -> list[Path]:
        """What every instance has kept in `folder`, in this run or in one that it resumed."""
        return sorted(self.output.glob(f"*/{folder}*/id:*"))


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


def unpack(inputs: list[bytes], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for data in inputs:
        (folder / digest(data)).write_bytes(data)


def call(command: list[str], seconds: int | None = None,
         **variables: str) -> subprocess.CompletedProcess[str] | None:
    """None if the command ran out of time."""
    try:
        return subprocess.run(command, env=os.environ | ENVIRONMENT | variables, timeout=seconds,
                              capture_output=True, text=True, errors="replace", check=False)
    except subprocess.TimeoutExpired:
        return None


def fuzzer_command(target: Target, job: int, seeds: Path, seconds: int) -> list[str]:
    """The main instance has the sanitizers and CmpLog; every other secondary runs bare and fast."""
    command = ["afl-fuzz", "-i", str(seeds), "-o", str(target.output), "-V", str(seconds),
               "-t", str(SLOW_MILLISECONDS), "-G", str(target.harness.longest_input)]
    for name in target.harness.dictionaries:
        command += ["-x", str(DICTIONARIES / f"{name}.dict")]
    if job == 0:
        command += ["-M", "main", "-c", target.program("cmplog")]
    else:
        command += ["-S", f"secondary-{job}"]
    return command + ["--", target.program("bare" if job % 2 else "sanitized")]


def statistic(target: Target, name: str) -> list[int]:
    """One value for each instance."""
    lines = [line for path in target.output.glob("*/fuzzer_stats")
             for line in path.read_text(errors="replace").splitlines()]
    return [int(line.split(":")[1]) for line in lines if line.split()[:1] == [name]]


def fuzz(target: Target, seconds: int, jobs: int) -> None:
    target.output.mkdir(parents=True, exist_ok=True)
    logs = [target.output / f"job-{job}.log" for job in range(jobs)]
    with tempfile.TemporaryDirectory() as seeds:
        unpack(target.corpus(), Path(seeds))
        fuzzers = []
        try:
            for job, log in enumerate(logs):
                with log.open("w") as out:
                    fuzzers.append(subprocess.Popen(
                        fuzzer_command(target, job, Path(seeds), seconds),
                        env=os.environ | ENVIRONMENT | {"ASAN_OPTIONS": FAST_ASAN},
                        stdout=out, stderr=subprocess.STDOUT))
            for fuzzer, log in zip(fuzzers, logs):
                if fuzzer.wait() != 0:
                    tail = "\n".join(log.read_text(errors="replace").splitlines()[-12:])
                    raise Trouble(f"afl-fuzz failed; {log} ends:\n{tail}")
        finally:
            for fuzzer in fuzzers:
                fuzzer.terminate()
                fuzzer.wait()


def fails(program: str, path: Path) -> bool:
    result = call([program, str(path)], HANG_SECONDS)
    return result is None or result.returncode != 0


def minimise(target: Target, path: Path) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        smaller = Path(folder) / "input"
        # On SIGINT afl-tmin writes what it has so far.
        call(["timeout", "-s", "INT", str(MINIMISE_SECONDS), "afl-tmin", "-i", str(path),
              "-o", str(smaller), "-t", str(SLOW_MILLISECONDS), "--", target.program("sanitized")])
        kept = smaller.exists() and fails(target.program("sanitized"), smaller)
        return (smaller if kept else path).read_bytes()


def append_new_line(path: Path, line: str) -> None:
    if not path.exists() or line not in path.read_text(encoding="utf-8").split("\n"):
        with path.open("a", encoding="utf-8") as file:
            file.write(line + "\n")


def record(target: Target, data: bytes) -> None:
    """Saves a finding with its explanation, and adds it to the corpora, which fail until a fix."""
    path = target.home / "findings" / f"{target.harness.name}-{digest(data)}"
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(data)
    result = call([target.program("sanitized"), str(path)], HANG_SECONDS, AREX_FUZZ_EXPLAIN="1")
    explanation = result.stdout + result.stderr if result else f"No answer in {HANG_SECONDS} s.\n"
    path.with_suffix(".txt").write_text(explanation, encoding="utf-8")
    vectors = [line for line in explanation.split("\n") if line.startswith('{"')]
    why = json.loads(vectors[-1])["why"] if vectors else "no vector"
    if result:
        append_new_line(target.packed_corpus, f"{data.hex()} # {why}")
    if vectors:
        append_new_line(REGRESSIONS, vectors[-1])
    print(f"  finding ({why}): {path.with_suffix('.txt')}")


def open_findings(target: Target) -> list[Path]:
    """The crashes and hangs that still fail. The others have been fixed, or were only slow."""
    still_failing: list[Path] = []
    for path in target.saved("crashes") + target.saved("hangs")[:SLOW_INPUTS_CHECKED]:
        if len(still_failing) == FINDINGS_PER_HARNESS:
            break
        if fails(target.program("sanitized"), path):
            still_failing.append(path)
        else:
            path.unlink()
    return still_failing


def run_campaign(targets: list[Target], seconds: int, jobs: int) -> int:
    shares = sum(target.harness.share for target in targets)
    finding_count = 0
    for target in targets:
        fuzz(target, max(1, seconds * target.harness.share // shares), jobs)
        print(f"{target.harness.name}: {sum(statistic(target, 'execs_done')):,} executions in "
              f"{max(statistic(target, 'run_time'))} s so far, "
              f"{max(statistic(target, 'edges_found')):,} edges", flush=True)
        findings = {minimise(target, path) for path in open_findings(target)}
        for data in sorted(findings):
            record(target, data)
        finding_count += len(findings)
    print(f"{finding_count} findings")
    return 1 if finding_count else 0


def edges_by_input(target: Target, inputs: list[bytes]) -> dict[bytes, set[str]]:
    """Inputs that crash, or are too slow to replay in every test run, reach nothing."""
    with tempfile.TemporaryDirectory() as folder:
        given, maps = Path(folder) / "inputs", Path(folder) / "maps"
        unpack(inputs, given)
        result = call(["afl-showmap", "-q", "-e", "-t", "100", "-i", str(given), "-o", str(maps),
                       "--", target.program("bare")])
        if result is None or not any(maps.glob("*")):
            raise Trouble(f"afl-showmap measured nothing for {target.harness.name}")
        return {data: set((maps / digest(data)).read_text().split())
                for data in inputs if (maps / digest(data)).exists()}


def keep_corpus(target: Target) -> None:
    """Greedy set cover: keeps the input that adds the most edges, until none adds any.

    A line with a comment guards a known fault, and stays whatever it covers.
    """
    inputs = set(target.corpus()) | {path.read_bytes() for path in target.saved("queue")}
    edges = edges_by_input(target, sorted(inputs, key=lambda data: (len(data), data)))
    kept = []
    while edges:
        best = max(edges, key=lambda data: len(edges[data]))
        kept.append(best)
        covered = edges[best]
        edges = {data: rest for data, reached in edges.items() if (rest := reached - covered)}
    lines = [line for line in target.corpus_lines() if "#" in line]
    pinned = {line.partition("#")[0].strip() for line in lines}
    lines += sorted({data.hex() for data in kept} - pinned)
    target.packed_corpus.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
    print(f"{target.harness.name}: kept {len(lines)} of {len(inputs)} inputs")


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("action", choices=("run", "keep"))
    parser.add_argument("--home", type=Path, required=True, help="where the AFL++ builds are")
    parser.add_argument("--time", type=positive, default=120, help="seconds, for all harnesses")
    parser.add_argument("--jobs", type=positive, default=1, help="instances of AFL++ at a time")
    parser.add_argument("--harness", action="append", choices=[one.name for one in HARNESSES])
    arguments = parser.parse_args()
    targets = [Target(harness, arguments.home) for harness in HARNESSES
               if not arguments.harness or harness.name in arguments.harness]
    try:
        if not shutil.which("afl-fuzz"):
            raise Trouble("AFL++ is not installed; `make setup` installs it")
        if arguments.action == "run":
            return run_campaign(targets, arguments.time, arguments.jobs)
        for target in targets:
            keep_corpus(target)
    except (Trouble, OSError) as trouble:
        print(f"campaign: {trouble}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
