"""Looking inside matches, beside finding them, and beside Python's regex."""

import random
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import regex  # type: ignore

from texts import english, random_bases, with_edits, write_lines
from timing import row, start_table

LINKER = "GAGTGATTGCTTGTGACGCCTT"
ROUNDS = 5


@dataclass(frozen=True)
class Case:
    name: str
    pattern: str
    k: int
    texts: list[str]
    suits_regex: bool = False  # it takes the first match within the bounds, and not the cheapest


def barcoded_read(dice: random.Random) -> str:
    linker = list(LINKER)
    for _ in range(dice.choice([0, 0, 1, 2])):
        linker[dice.randrange(len(linker))] = dice.choice("ACGT")
    return random_bases(dice, dice.randint(8, 12)) + "".join(linker) + random_bases(dice, 14)


def cases() -> list[Case]:
    dice = random.Random(1)

    def halves(name: str, string: str, k: int, count: int) -> Case:
        """The string as two groups, in texts that hold little else."""
        middle = len(string) // 2
        alphabet = "".join(sorted(set(string)))
        return Case(name, f"({string[:middle]})({string[middle:]})", k,
                    [with_edits(dice, string, k, alphabet) for _ in range(count)])

    prose = " ".join(regex.findall("[a-z]+", english()[1_000_000:1_050_000]))
    return [
        Case("barcodes round a linker, 46 bases", f"(.{{8,12}})({LINKER}){{s<=2}}(.{{8}})(.{{6}})",
             0, [barcoded_read(dice) for _ in range(100_000)], suits_regex=True),
        halves("a primer of 20 bases", random_bases(dice, 20), 2, 100_000),
        halves("a read of 150 bases", random_bases(dice, 150), 15, 2000),
        halves("a read of 1,000 bases", random_bases(dice, 1000), 100, 100),
        halves("a quotation of 6,000 symbols", prose[:6000], 200, 10),
    ]


def time_regex(case: Case, sum_of_ends: int) -> float:
    search = regex.compile(case.pattern).search
    if sum(search(text).end(1) for text in case.texts) != sum_of_ends:
        sys.exit(f"{case.name}: regex finds other groups")
    times = []
    for _ in range(ROUNDS):
        started = time.process_time()
        for text in case.texts:
            search(text)
        times.append(time.process_time() - started)
    return min(times)


def groups(build: Path) -> None:
    start_table("Inside a match (µs for each text)", "Pattern", "k", "Texts", "`arex_best`",
                "`arex_groups`", "`arex_align`", "`regex.search`")
    path = build / "bench" / "inside-matches"
    for case in cases():
        write_lines(path, case.texts)
        sum_of_ends, *fields = subprocess.check_output(
            [build / "bench" / "library_times", "inside", case.pattern, str(case.k), path]).split()
        times = [float(field) for field in fields]
        if case.suits_regex:
            times.append(time_regex(case, int(sum_of_ends)))
        each = [seconds * 1e6 / len(case.texts) for seconds in times]
        cells = [f"{micros:.2f}" if micros < 10 else f"{micros:,.0f}" for micros in each]
        row(case.name, case.k, f"{len(case.texts):,}", *cells, *["—"] * (4 - len(cells)))
