"""Runs AFL++ on each harness, and turns what it finds into regression vectors.

    campaign.py run --time SECONDS --jobs N   fuzz at random, going on from the last run
    campaign.py seeded --seed N --jobs N      fuzz from the corpus alone, in a way that repeats
    campaign.py keep                          fold what the runs have kept into the corpus
    campaign.py pack                          write seeds and dictionaries as OSS-Fuzz wants them

The Makefile builds the harnesses and calls this; see specs/guides/fuzzing.md.
The status is 0 with no finding, 1 with one, and 2 if the campaign could not run.

AFL++ passes over a seed that crashes, and reads no new seed when it resumes. So it never resumes
here: each run starts afresh from the corpus and from what earlier runs kept, after replaying both.
"""

import argparse
import hashlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

HERE = Path(__file__).resolve().parent

# AFL++ sets aside an input that takes longer than this. It is a finding only if it also outlasts
# HANG_SECONDS, since the reference is slow by design.
SLOW_MILLISECONDS = 2000
HANG_SECONDS = 120
MINIMISE_SECONDS = 30
FINDINGS_PER_HARNESS = 5
SLOW_INPUTS_CHECKED = 3  # for each harness in each run; the rest wait for the next
INPUTS_PER_REPLAY = 50

ENVIRONMENT = {
    # These let AFL++ start on shared and virtual machines, whose settings it cannot change.
    "AFL_SKIP_CPUFREQ": "1",
    "AFL_NO_AFFINITY": "1",
    "AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES": "1",
    "AFL_NO_UI": "1",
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
    share: int  # of a random run's time
    executions: int  # of a seeded run
    longest_input: int
    dictionaries: tuple[str, ...] = ()

    def dictionary_paths(self) -> list[Path]:
        return [HERE / "dictionaries" / f"{name}.dict" for name in self.dictionaries]


HARNESSES = (
    Harness("cases", 4, 8000, 400),
    Harness("buffers", 2, 1500, 300),
    Harness("patterns", 2, 8000, 100, ("patterns",)),
    Harness("tables", 1, 4000, 100, ("patterns",)),
    Harness("protocol", 1, 8000, 400, ("patterns", "protocol")),
)


@dataclass(frozen=True)
class Target:
    """A harness, with the folders of its builds, its corpus, and the state of its runs."""

    harness: Harness
    home: Path
    corpus_folder: Path
    state: Path

    def program(self, build: str) -> str:
        return str(self.home / build / f"fuzz-{self.harness.name}")

    @property
    def packed_corpus(self) -> Path:
        return self.corpus_folder / "fuzz" / f"{self.harness.name}.hex"

    def corpus_lines(self) -> list[str]:
        return self.packed_corpus.read_text(encoding="utf-8").splitlines()

    def corpus(self) -> set[bytes]:
        return {bytes.fromhex(line.partition("#")[0]) for line in self.corpus_lines()}

    def kept(self, kind: str) -> list[Path]:
        return sorted(self.state.glob(f"kept/{kind}/*"))

    def gather(self) -> None:
        """Moves what each instance of AFL++ saved into `kept`, and clears the way for the next."""
        for kind in ("queue", "crashes", "hangs"):
            unpack(contents(self.state.glob(f"*/{kind}*/id:*")), self.state / "kept" / kind)
        for setup in list(self.state.glob("*/fuzzer_setup")):
            shutil.rmtree(setup.parent)


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


def contents(paths: Iterable[Path]) -> set[bytes]:
    return {path.read_bytes() for path in paths}


def unpack(inputs: Iterable[bytes], folder: Path) -> list[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    paths = {folder / digest(data): data for data in inputs}
    for path, data in paths.items():
        path.write_bytes(data)
    return sorted(paths)


def call(command: list[str], seconds: int | None = None,
         **variables: str) -> subprocess.CompletedProcess[str] | None:
    """None if the command ran out of time."""
    try:
        return subprocess.run(command, env=os.environ | ENVIRONMENT | variables, timeout=seconds,
                              capture_output=True, text=True, errors="replace", check=False)
    except subprocess.TimeoutExpired:
        return None


def fails(target: Target, *paths: Path) -> bool:
    result = call([target.program("sanitized"), *map(str, paths)], HANG_SECONDS)
    return result is None or result.returncode != 0


def failing(target: Target, paths: list[Path]) -> Iterable[Path]:
    """Many go to one process, since starting it takes longer than most inputs do."""
    for start in range(0, len(paths), INPUTS_PER_REPLAY):
        batch = paths[start:start + INPUTS_PER_REPLAY]
        if fails(target, *batch):
            # If none fails alone, the fault needs the inputs before it.
            yield from [path for path in batch if fails(target, path)] or batch[-1:]


# ---- Running AFL++ ----

@dataclass(frozen=True)
class Plan:
    """How to run AFL++: for each instance, the build to fuzz and its own options."""

    instances: list[tuple[str, list[str]]]
    environment: dict[str, str]


def random_plan(target: Target, seconds: int, jobs: int) -> Plan:
    """The main instance has the sanitizers and CmpLog; every other secondary runs bare and fast."""
    options = ["-V", str(seconds), "-t", str(SLOW_MILLISECONDS)]
    return Plan([("sanitized", [*options, "-M", "main", "-c", target.program("cmplog")])]
                + [("bare" if job % 2 else "sanitized", [*options, "-S", f"secondary-{job}"])
                   for job in range(1, jobs)], {})


def seeded_plan(target: Target, seed: int) -> Plan:
    """Nothing may hang on timing: no second instance to trade with, and no slow input set aside."""
    options = ["-s", str(seed), "-E", str(target.harness.executions),
               "-t", str(1000 * HANG_SECONDS)]
    return Plan([("sanitized", options)],
                {"LD_PRELOAD": str(target.home.resolve() / "steady_clock.so"),
                 "AFL_DISABLE_TRIM": "1"})


def fuzz(target: Target, seeds: Path, plan: Plan) -> None:
    command = ["afl-fuzz", "-i", str(seeds), "-o", str(target.state),
               "-G", str(target.harness.longest_input),
               *(f"-x{path}" for path in target.harness.dictionary_paths())]
    environment = os.environ | ENVIRONMENT | plan.environment | {"ASAN_OPTIONS": FAST_ASAN}
    fuzzers = {}
    try:
        for job, (build, options) in enumerate(plan.instances):
            log = target.state / f"job-{job}.log"
            with log.open("w") as out:
                fuzzers[log] = subprocess.Popen([*command, *options, "--", target.program(build)],
                                                env=environment, stdout=out, stderr=out)
        for log, fuzzer in fuzzers.items():
            if fuzzer.wait() != 0:
                tail = "\n".join(log.read_text(errors="replace").splitlines()[-12:])
                raise Trouble(f"afl-fuzz failed; {log} ends:\n{tail}")
    finally:
        for fuzzer in fuzzers.values():
            fuzzer.terminate()
            fuzzer.wait()


def summary(target: Target) -> str:
    """The names in a queue say how and when each input was made, so they are in its digest."""
    lines = [line.split() for path in target.state.glob("*/fuzzer_stats")
             for line in path.read_text(errors="replace").splitlines()]
    executions = sum(int(line[2]) for line in lines if line[:1] == ["execs_done"])
    edges = max(int(line[2]) for line in lines if line[:1] == ["edges_found"])
    queue = sorted(target.state.glob("*/queue/id:*"))
    history = digest(b"".join(path.name.encode() + path.read_bytes() for path in queue))
    return f"{executions:,} executions, {edges:,} edges, {len(queue):,} inputs, digest {history}"


def search(target: Target, plan: Plan) -> set[bytes]:
    """The inputs that fail."""
    target.gather()
    with tempfile.TemporaryDirectory() as folder:
        inputs = target.corpus() | contents(target.kept("queue") + target.kept("crashes"))
        seeds = unpack(inputs, Path(folder))
        if found := contents(islice(failing(target, seeds), FINDINGS_PER_HARNESS)):
            print(f"{target.harness.name}: not fuzzed, since seeds fail", flush=True)
            return found
        fuzz(target, Path(folder), plan)
    print(f"{target.harness.name}: {summary(target)}", flush=True)
    # A crash counts even if it does not repeat alone: the inputs before it may have mattered.
    found = contents(sorted(target.state.glob("*/crashes/id:*"))[:FINDINGS_PER_HARNESS])
    target.gather()
    for path in target.kept("hangs")[:SLOW_INPUTS_CHECKED]:
        if fails(target, path):
            found.add(path.read_bytes())
        else:
            path.unlink()
    if waiting := len(target.kept("hangs")):
        print(f"  {waiting} slow inputs wait in {target.state / 'kept' / 'hangs'}")
    return found


# ---- Findings ----

def minimise(target: Target, data: bytes) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path, smaller = *unpack([data], Path(folder)), Path(folder) / "smaller"
        # On SIGINT afl-tmin writes what it has so far.
        call(["timeout", "-s", "INT", str(MINIMISE_SECONDS), "afl-tmin", "-i", str(path),
              "-o", str(smaller), "-t", str(SLOW_MILLISECONDS), "--", target.program("sanitized")])
        return smaller.read_bytes() if smaller.exists() and fails(target, smaller) else data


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
    output = result.stdout + result.stderr if result else ""
    vectors = [json.loads(line) for line in output.split("\n") if line.startswith('{"')][-1:]
    if not result or result.returncode == 0:
        why = "it passes when run alone" if result else f"no answer in {HANG_SECONDS} s"
    else:
        why = f"the harness {target.harness.name} crashed"
        for vector in vectors:
            why = vector.setdefault("why", why)
            append_new_line(target.corpus_folder / "regressions.jsonl",
                            json.dumps(vector, separators=(",", ":")))
        if data not in target.corpus():
            append_new_line(target.packed_corpus, f"{data.hex()} # {why}")
    path.with_suffix(".txt").write_text(f"{why}\n{output}", encoding="utf-8")
    print(f"finding ({why}): {path.with_suffix('.txt')}")


def run_plans(plans: dict[Target, Plan], at_a_time: int) -> int:
    if not shutil.which("afl-fuzz"):
        raise Trouble("AFL++ is not installed; `make setup` installs it")
    pool = ThreadPoolExecutor(at_a_time)
    try:
        results = list(pool.map(search, plans, plans.values()))
    finally:
        pool.shutdown(cancel_futures=True)
    count = 0
    for target, found in zip(plans, results):
        for data in sorted({data if data in target.corpus() else minimise(target, data)
                            for data in found}):
            record(target, data)
            count += 1
    print(f"{count} findings")
    return 1 if count else 0


# ---- The corpus ----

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
    target.gather()
    inputs = target.corpus() | contents(target.kept("queue"))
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


def pack(target: Target) -> None:
    stem = target.home / f"fuzz-{target.harness.name}"
    with zipfile.ZipFile(f"{stem}_seed_corpus.zip", "w") as seeds:
        for data in sorted(target.corpus()):
            seeds.writestr(digest(data), data)
    stem.with_suffix(".options").write_text(
        f"[libfuzzer]\nmax_len = {target.harness.longest_input}\ntimeout = {HANG_SECONDS}\n")
    if paths := target.harness.dictionary_paths():
        stem.with_suffix(".dict").write_bytes(b"".join(path.read_bytes() for path in paths))


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def perform(arguments: argparse.Namespace) -> int:
    runs = arguments.home / ("seeded" if arguments.action == "seeded" else "campaign")
    targets = [Target(harness, arguments.home, arguments.corpus, runs / harness.name)
               for harness in HARNESSES
               if not arguments.harness or harness.name in arguments.harness]
    if arguments.action == "seeded":
        shutil.rmtree(runs, ignore_errors=True)
        return run_plans({target: seeded_plan(target, arguments.seed) for target in targets},
                         arguments.jobs)
    if arguments.action == "run":
        seconds_a_share = arguments.time / sum(target.harness.share for target in targets)
        return run_plans({target: random_plan(
            target, max(1, int(seconds_a_share * target.harness.share)), arguments.jobs)
            for target in targets}, 1)
    for target in targets:
        (pack if arguments.action == "pack" else keep_corpus)(target)
    return 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("action", choices=("run", "seeded", "keep", "pack"))
    parser.add_argument("--home", type=Path, required=True, help="where the builds are")
    parser.add_argument("--corpus", type=Path, default=HERE.parent / "corpus")
    parser.add_argument("--time", type=positive, default=120, help="seconds, for all harnesses")
    parser.add_argument("--seed", type=positive, default=1)
    parser.add_argument("--jobs", type=positive, default=1, help="instances of AFL++ at a time")
    parser.add_argument("--harness", action="append", choices=[one.name for one in HARNESSES])
    try:
        return perform(parser.parse_args())
    except (Trouble, OSError, ValueError) as trouble:
        print(f"campaign: {trouble}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
