"""Runs AFL++ on each harness, and turns what it finds into regression vectors.

    campaign.py run --time SECONDS --jobs N   fuzz at random, going on from the last run
    campaign.py run --quiet-minutes N         the same, until N minutes in a row bring no finding
    campaign.py seeded --seed N --jobs N      fuzz from the corpus alone, in a way that repeats
    campaign.py keep                          fold what the runs have kept into the corpus
    campaign.py pack                          write seeds and dictionaries as OSS-Fuzz wants them

The Makefile builds the harnesses and calls this; see specs/internals/testing.md.
The status is 0 with no finding, 1 with one, and 2 if the campaign could not run.

AFL++ passes over a seed that crashes, and reads no new seed when it resumes. So it never resumes
here: each run starts afresh from the corpus and from what earlier runs kept, after replaying both.
"""

import argparse
import hashlib
import json
import math
import os
import shutil
import signal
import struct
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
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

# AFL++ gives an input a number of mutations, so one slow input can take up a whole run. It is
# told to move on after this long, which gives slow and fast inputs the same time.
SECONDS_FOR_AN_INPUT = 0.25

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

# Memory that glibc hands back to the system after one input would be faulted in again by the next.
FAST_MALLOC = ("glibc.malloc.trim_threshold=268435456:glibc.malloc.mmap_threshold=4194304:"
               "glibc.malloc.mxfast=0")

# harnesses/counts.c writes the answers compared and unjudged, then the last input that crashed.
COUNTS = struct.Struct("=QQ")


class Trouble(Exception):
    """The campaign could not run."""


@dataclass(frozen=True)
class Harness:
    name: str
    share: int  # of a random run's time
    executions: int  # of a seeded run
    longest_input: int
    dictionaries: tuple[str, ...] = ()

    @property
    def is_raw(self) -> bool:
        """Whether an input is text to parse, and not the generator's choices."""
        return bool(self.dictionaries)

    def dictionary_paths(self) -> list[Path]:
        return [HERE / "dictionaries" / f"{name}.dict" for name in self.dictionaries]


HARNESSES = (
    Harness("cases", 4, 8000, 400),
    Harness("buffers", 2, 1500, 300),
    Harness("sets", 2, 1500, 1000),
    Harness("patterns", 2, 8000, 100, ("patterns",)),
    Harness("tables", 1, 4000, 100, ("patterns",)),
    Harness("files", 1, 4000, 400, ("files",)),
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


def fails(target: Target, path: Path) -> bool:
    result = call([target.program("sanitized"), str(path)], HANG_SECONDS)
    return result is None or result.returncode != 0


def failing_paths(target: Target, paths: list[Path]) -> Iterable[Path]:
    """Many go to one process, since starting it takes longer than most inputs do."""
    for start in range(0, len(paths), INPUTS_PER_REPLAY):
        batch = paths[start:start + INPUTS_PER_REPLAY]
        result = call([target.program("sanitized"), *map(str, batch)], HANG_SECONDS)
        if result is None or result.returncode != 0:
            # If the batch crashes and none fails alone, the fault needs the inputs before it.
            yield from ([path for path in batch if fails(target, path)]
                        or (batch[-1:] if result else []))


def failing(target: Target, inputs: set[bytes]) -> set[bytes]:
    """The first few that fail with both engines under the sanitizers."""
    with tempfile.TemporaryDirectory() as folder:
        paths = unpack(inputs, Path(folder))
        return contents(islice(failing_paths(target, paths), FINDINGS_PER_HARNESS))


# ---- Running AFL++ ----

@dataclass(frozen=True)
class Turn:
    """Instances of AFL++ that run together: for each, the build to fuzz and its own options."""

    instances: list[tuple[str, list[str]]]
    environment: dict[str, str]
    seconds: int = 0  # unless it runs for a number of executions


@dataclass
class Outcome:
    found: set[bytes]
    comparisons: int = 0


def random_turns(target: Target, seconds: int, jobs: int) -> list[Turn]:
    """Builds with and without sanitizers alternate, side by side or else one after the other."""
    def turn(builds: list[str], seconds: int) -> Turn:
        options = ["-V", str(seconds), "-t", str(SLOW_MILLISECONDS)]
        instances = [(build, [*options, "-S", f"job-{job}"]) for job, build in enumerate(builds)]
        if target.harness.is_raw:
            instances[0] = (builds[0], [*options, "-M", "job-0", "-c", target.program("cmplog")])
        # To cut bytes out of the generator's choices gives another case, so trimming gains nothing.
        return Turn(instances, {} if target.harness.is_raw else {"AFL_DISABLE_TRIM": "1"}, seconds)

    careful = "sanitized" if target.harness.is_raw else "guarded"
    if jobs == 1 and not target.harness.is_raw:
        return [turn([build], math.ceil(seconds / 2)) for build in ("fast", careful)]
    return [turn(["fast" if job % 2 else careful for job in range(jobs)], seconds)]


def seeded_turn(target: Target, seed: int) -> Turn:
    """Nothing may hang on timing: no second instance to trade with, and no slow input set aside."""
    options = ["-s", str(seed), "-E", str(target.harness.executions),
               "-t", str(1000 * HANG_SECONDS), "-S", "job-0"]
    return Turn([("sanitized", options)],
                {"LD_PRELOAD": str(target.home.resolve() / "steady_clock.so"),
                 "AFL_DISABLE_TRIM": "1"})


def fuzz(target: Target, seeds: Path, turn: Turn) -> None:
    command = ["afl-fuzz", "-i", str(seeds), "-o", str(target.state),
               "-G", str(target.harness.longest_input),
               *(f"-x{path}" for path in target.harness.dictionary_paths())]
    environment = (os.environ | ENVIRONMENT | turn.environment
                   | {"ASAN_OPTIONS": FAST_ASAN, "GLIBC_TUNABLES": FAST_MALLOC})
    fuzzers = {}
    try:
        for job, (build, options) in enumerate(turn.instances):
            log, counts = (target.state / f"job-{job}.{kind}" for kind in ("log", "counts"))
            counts.write_bytes(COUNTS.pack(0, 0))
            with log.open("w") as out:
                fuzzers[log] = subprocess.Popen(
                    [*command, *options, "--", target.program(build)], stdout=out, stderr=out,
                    env=environment | {"AREX_FUZZ_COUNTS": str(counts.resolve())})
        while turn.seconds and not target.harness.is_raw and any(
                fuzzer.poll() is None for fuzzer in fuzzers.values()):
            time.sleep(SECONDS_FOR_AN_INPUT)
            for log, fuzzer in fuzzers.items():
                # The signal would end an instance that is still starting.
                if (log.with_suffix("") / "fuzzer_stats").exists():
                    fuzzer.send_signal(signal.SIGUSR1)
        for log, fuzzer in fuzzers.items():
            if fuzzer.wait() != 0:
                tail = "\n".join(log.read_text(errors="replace").splitlines()[-12:])
                raise Trouble(f"afl-fuzz failed; {log} ends:\n{tail}")
    finally:
        for fuzzer in fuzzers.values():
            fuzzer.terminate()
            fuzzer.wait()


def report_instance(target: Target, turn: Turn, job: int) -> int:
    """Prints what one instance did, and returns its number of comparisons."""
    folder = target.state / f"job-{job}"
    lines = (folder / "fuzzer_stats").read_text(errors="replace").splitlines()
    stats = {name.strip(): value for name, _, value in (line.partition(":") for line in lines)}
    executions = int(stats["execs_done"])
    compared, unjudged = COUNTS.unpack_from(folder.with_suffix(".counts").read_bytes())
    queue = sorted(folder.glob("queue/id:*"))
    # The names in a queue say how and when each input was made, so they are in its digest.
    history = digest(b"".join(path.name.encode() + path.read_bytes() for path in queue))
    print(f"{target.harness.name}, {turn.instances[job][0]}: {executions:,} executions, "
          f"{compared:,} comparisons, {unjudged:,} unjudged, {int(stats['edges_found']):,} edges, "
          f"{len(queue):,} inputs, "
          + (f"{turn.seconds} s" if turn.seconds else f"digest {history}"), flush=True)
    if compared == 0:
        raise Trouble(f"the harness {target.harness.name} compared nothing")
    return int(compared)


def crashing(target: Target, turn: Turn) -> set[bytes]:
    """A crash counts even if it does not repeat alone: the inputs before it may have mattered.

    AFL++ ignores the execution during which it is told to move on, so the harness is asked too.
    """
    saved = contents(sorted(target.state.glob("*/crashes/id:*"))[:FINDINGS_PER_HARNESS])
    return saved or {(target.state / f"job-{job}.counts").read_bytes()[COUNTS.size:]
                     for job in range(len(turn.instances))} - {b""}


def hanging(target: Target) -> set[bytes]:
    found = set()
    for path in target.kept("hangs")[:SLOW_INPUTS_CHECKED]:
        if fails(target, path):
            found.add(path.read_bytes())
        else:
            path.unlink()
    if waiting := len(target.kept("hangs")):
        print(f"  {waiting} slow inputs wait in {target.state / 'kept' / 'hangs'}")
    return found


def search(target: Target, turns: list[Turn]) -> Outcome:
    def known_inputs() -> set[bytes]:
        target.gather()
        return target.corpus() | contents(target.kept("queue") + target.kept("crashes"))

    seeds = known_inputs()
    outcome = Outcome(failing(target, seeds))
    if outcome.found:
        print(f"{target.harness.name}: not fuzzed, since seeds fail", flush=True)
        return outcome
    for turn in turns:
        with tempfile.TemporaryDirectory() as folder:
            unpack(known_inputs(), Path(folder))
            fuzz(target, Path(folder), turn)
        outcome.comparisons += sum(report_instance(target, turn, job)
                                   for job in range(len(turn.instances)))
        outcome.found = crashing(target, turn)
        if outcome.found:
            break
    fresh = known_inputs() - seeds
    if any(build != "sanitized" for turn in turns for build, _ in turn.instances):
        outcome.found = outcome.found or failing(target, fresh)
    outcome.found |= hanging(target)
    return outcome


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


def conclude(outcomes: dict[Target, Outcome]) -> int:
    count = 0
    for target, outcome in outcomes.items():
        for data in sorted({data if data in target.corpus() else minimise(target, data)
                            for data in outcome.found}):
            record(target, data)
            count += 1
    print(f"{sum(one.comparisons for one in outcomes.values()):,} comparisons, {count} findings")
    return 1 if count else 0


# ---- Campaigns ----

def run_seeded(targets: list[Target], seed: int, jobs: int) -> int:
    pool = ThreadPoolExecutor(jobs)
    try:
        outcomes = list(pool.map(lambda one: search(one, [seeded_turn(one, seed)]), targets))
    finally:
        pool.shutdown(cancel_futures=True)
    return conclude(dict(zip(targets, outcomes)))


@dataclass
class Streak:
    """The fuzzing that a harness has had since its last finding, or since its program changed."""

    program: str
    seconds: int = 0
    comparisons: int = 0


def streak_of(target: Target) -> Streak:
    fresh = Streak(digest(Path(target.program("sanitized")).read_bytes()))
    path = target.state / "streak.json"
    saved = Streak(**json.loads(path.read_text())) if path.exists() else fresh
    return saved if saved.program == fresh.program else fresh


def run_random(targets: list[Target], seconds: int, jobs: int, until_quiet: bool) -> int:
    """With `until_quiet`, the streaks so far count towards the time, and a finding ends the run."""
    streaks = {target: streak_of(target) for target in targets}
    outcomes = {}
    for target in targets:
        due = math.ceil(seconds * target.harness.share / sum(one.harness.share for one in targets))
        due -= streaks[target].seconds if until_quiet else 0
        if due <= 0:
            continue
        outcome = outcomes[target] = search(target, random_turns(target, due, jobs))
        streaks[target].seconds += due
        streaks[target].comparisons += outcome.comparisons
        if outcome.found:
            streaks = {one: Streak(streak.program) for one, streak in streaks.items()}
        for one, streak in streaks.items():
            one.state.mkdir(parents=True, exist_ok=True)
            (one.state / "streak.json").write_text(json.dumps(asdict(streak)))
        if outcome.found and until_quiet:
            break
    if not any(outcome.found for outcome in outcomes.values()):
        print(f"no finding in the last {sum(one.seconds for one in streaks.values()) / 60:.1f} "
              f"minutes and {sum(one.comparisons for one in streaks.values()):,} comparisons")
    return conclude(outcomes)


# ---- The corpus ----

def edges_by_input(target: Target, inputs: list[bytes]) -> dict[bytes, set[str]]:
    """Inputs that crash, or are too slow to replay in every test run, reach nothing."""
    with tempfile.TemporaryDirectory() as folder:
        given, maps = Path(folder) / "inputs", Path(folder) / "maps"
        unpack(inputs, given)
        result = call(["afl-showmap", "-q", "-e", "-t", "100", "-i", str(given), "-o", str(maps),
                       "--", target.program("cmplog")])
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


def minutes(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number above 0")
    return float(text)


def perform(arguments: argparse.Namespace) -> int:
    runs = arguments.home / ("seeded" if arguments.action == "seeded" else "campaign")
    targets = [Target(harness, arguments.home, arguments.corpus, runs / harness.name)
               for harness in HARNESSES
               if not arguments.harness or harness.name in arguments.harness]
    if arguments.action != "pack" and not shutil.which("afl-fuzz"):
        raise Trouble("AFL++ is not installed; `make setup` installs it")
    if arguments.action == "seeded":
        shutil.rmtree(runs, ignore_errors=True)
        return run_seeded(targets, arguments.seed, arguments.jobs)
    if arguments.action == "run":
        seconds = math.ceil(60 * arguments.quiet_minutes) or arguments.time
        return run_random(targets, seconds, arguments.jobs, arguments.quiet_minutes > 0)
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
    parser.add_argument("--quiet-minutes", type=minutes, default=0, help="in place of --time")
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
