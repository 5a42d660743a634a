"""The Python package beside `regex`: the same calls on the same patterns, in one process."""

import gzip
import random
import statistics
import sys
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

from texts import GENOME, WORDS, text
from timing import milliseconds, row, start_table

ROUNDS = 5
SECONDS_FOR_ROUNDS = 3.0

Work = Callable[[Any], object]  # from the module to its answer


class Task(NamedTuple):
    name: str
    work: Work
    with_a_set: Work | None = None  # how arex does it, if not in the same way


def mutated(word: str, substitutions: int, letters: str, chance: random.Random) -> str:
    symbols = list(word)
    for at in chance.sample(range(len(word)), substitutions):
        symbols[at] = chance.choice(letters)
    return "".join(symbols)


def word_on_each_line(lines: list[str]) -> Task:
    def work(module: Any) -> object:
        search = module.compile("(?:government){e<=2}").search
        return [number for number, line in enumerate(lines) if search(line)]

    return Task(f"a word with 2 edits, on each of {len(lines):,} lines", work)


def compile_and_match_once(words: list[str], chance: random.Random) -> Task:
    pairs = [(f"(?:{word}){{e<=2}}", f"it was {mutated(word, chance.randrange(4), 'xyz', chance)}.")
             for word in chance.sample(words, 1000)]

    def work(module: Any) -> object:
        module.purge()
        return [bool(module.search(pattern, line)) for pattern, line in pairs]

    return Task(f"compile and search once, for {len(pairs):,} words", work)


def barcodes(chance: random.Random) -> Task:
    """An inDrop read has the two halves of a cell's barcode round an adapter, and then a UMI."""
    adapter = "GAGTGATTGCTTGTGACGCCTT"
    genome = "".join(gzip.decompress(GENOME.read_bytes()).decode().splitlines()[1:])

    def bases(count: int) -> str:
        start = chance.randrange(len(genome) - count)
        return genome[start:start + count]

    reads = [bases(chance.randint(8, 12))
             + mutated(adapter, chance.choice([0, 0, 0, 0, 0, 1, 1, 2, 3, 12]), "ACGT", chance)
             + bases(14) + "TTT" + bases(20) for _ in range(50_000)]

    def work(module: Any) -> object:
        match = module.compile(f"(?P<cell_1>.{{8,12}})(?P<discard_1>{adapter}){{s<=2}}"
                               "(?P<cell_2>.{8})(?P<umi_1>.{6})T{3}.*").match
        return [found and hash(tuple(found.groupdict().values())) for found in map(match, reads)]

    return Task(f"barcodes, with `groupdict`, from {len(reads):,} reads", work)


def list_of_names(lines: list[str], names: list[str]) -> Task:
    patterns = [f"(?:{name}){{e<=1}}" for name in names]

    def work(module: Any) -> object:
        searches = [module.compile(pattern).search for pattern in patterns]
        return [[index for index, search in enumerate(searches) if search(line)] for line in lines]

    def with_a_set(module: Any) -> object:
        search_each = module.Set(patterns).search_each
        return [[found.index for found in search_each(line)] for line in lines]

    return Task(f"{len(names)} names with 1 edit, on each of {len(lines):,} lines", work,
                with_a_set)


def long_quotation(prose: str, chance: random.Random) -> Task:
    start = len(prose) * 3 // 4
    quotation = mutated(prose[start:start + 200], 4, "#", chance)

    def work(module: Any) -> object:
        found = module.search(f"(?b)(?:{module.escape(quotation)}){{e<=5}}", prose)
        return found.span(), sum(found.fuzzy_counts)

    return Task(f"200 symbols with 5 edits, in {len(prose) // 1000} kB", work)


def tasks(build: Path) -> list[Task]:
    chance = random.Random(1)
    with text(build, "english").open(encoding="latin-1") as english:
        lines = english.read(12_000_000).splitlines()[-50_000:]
    words = [word for word in WORDS.read_text(encoding="utf-8").split()
             if len(word) >= 7 and word.isalpha()]
    names = chance.sample([word for word in words if word.istitle()], 200)
    return [word_on_each_line(lines), compile_and_match_once(words, chance), barcodes(chance),
            list_of_names(lines[:2000], names),
            long_quotation(" ".join(" ".join(lines).split())[:100_000], chance)]


def best_time(work: Work, module: Any) -> tuple[float, object]:
    times: list[float] = []
    while len(times) < ROUNDS and sum(times) < SECONDS_FOR_ROUNDS:
        module.purge()
        started = time.process_time()
        answer = work(module)
        times.append(time.process_time() - started)
    return min(times), answer


def python_package(build: Path) -> None:
    sys.path.insert(0, str(build / "python"))
    arex, regex = import_module("arex"), import_module("regex")
    start_table("The Python package (ms)", "Task", "arex", f"regex {regex.__version__}", "Ratio")
    ratios = []
    for task in tasks(build):
        ours, our_answer = best_time(task.with_a_set or task.work, arex)
        theirs, their_answer = best_time(task.work, regex)
        if our_answer != their_answer:
            sys.exit(f"{task.name}: the answers differ")
        ratios.append(theirs / ours)
        row(task.name, milliseconds(ours), milliseconds(theirs), f"{ratios[-1]:,.1f}")
    print(f"\nGeometric mean {statistics.geometric_mean(ratios):.0f}, least {min(ratios):.1f}.")
