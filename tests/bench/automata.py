"""Repeats Le Charlier's experiments beside libfa, and checks every count that can be checked."""

import subprocess
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

from expressions import UniformExpressions, family_g, family_h
from timing import recorded, row, start_table

EXPRESSIONS_PER_SIZE = 100
LIBFA_SECONDS = 15  # of processor time for one row; after that it sits out the larger rows
AREX_SECONDS = 600

# From the paper: the mean derivatives (table 1), and its best mean time for them (table 2).
RANDOM_IN_PAPER = {10: (1.76, 66.2e-6), 20: (3.6, 96.1e-6), 40: (8.34, 200e-6), 80: (17.2, 283e-6),
                   160: (45.2, 649e-6), 320: (160, 1.59e-3), 640: (592, 8.53e-3),
                   1280: (5850, 0.122), 2560: (53100, 4.87)}


@dataclass
class Result:
    states: int
    seconds: float
    kibibytes: int


def measure(engine: str, patterns: Sequence[str], rounds: int) -> list[Result]:
    """The results of as many of the patterns, from the first on, as the engine finishes."""
    seconds = LIBFA_SECONDS if engine == "libfa" else AREX_SECONDS
    output = subprocess.run(["prlimit", f"--cpu={seconds}", sys.argv[1], engine, str(rounds)],
                            input="\n".join(patterns).encode(), stdout=subprocess.PIPE,
                            check=False).stdout
    results = [Result(int(states), float(taken), int(memory))
               for states, taken, memory in map(bytes.split, output.splitlines())]
    if any(result.states < 0 for result in results) or (
            engine != "libfa" and len(results) < len(patterns)):
        sys.exit(f"{engine} did not build every automaton")
    return results


def duration(seconds: float) -> str:
    scale, unit = (1, "s") if seconds >= 1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs")
    return f"{float(f'{seconds * scale:.3g}'):g} {unit}"


def mean_time(results: Sequence[Result]) -> str:
    return duration(mean(result.seconds for result in results))


class Rival:
    """libfa, for the rows of one table."""

    COLUMNS = ("libfa, minimal", "Ratio")

    def __init__(self) -> None:
        self.keeps_up = True

    def cells(self, patterns: Sequence[str], minimal: Sequence[Result]) -> tuple[str, str]:
        slowest = max(result.seconds for result in minimal)
        results = measure("libfa", patterns, 3 if slowest < 5e-5 else 1) if self.keeps_up else []
        for pattern, theirs, ours in zip(patterns, results, minimal):
            if theirs.states != ours.states:
                sys.exit(f"libfa has {theirs.states} states, and arex {ours.states}: {pattern}")
        if len(results) < len(patterns):
            was_tried, self.keeps_up = self.keeps_up, False
            return f"over {LIBFA_SECONDS} s in all" if was_tried else "—", "—"
        ratio = sum(result.seconds for result in results) / sum(ours.seconds for ours in minimal)
        return mean_time(results), f"{ratio:,.0f}" if ratio >= 10 else f"{ratio:.1f}"


def random_expressions() -> None:
    start_table("Random expressions", "Size", "Derivatives",
                "Time", "Paper's derivatives", "Paper's time", "Minimal", "Time", *Rival.COLUMNS)
    expressions = UniformExpressions(max(RANDOM_IN_PAPER), seed=1)
    rival = Rival()
    for size, (paper_count, paper_seconds) in RANDOM_IN_PAPER.items():
        patterns = [expressions.draw(size) for _ in range(EXPRESSIONS_PER_SIZE)]
        rounds = 3 if size < 1000 else 1
        derivatives = measure("derivatives", patterns, rounds)
        minimal = measure("minimal", patterns, rounds)
        row(f"{size:,}", f"{mean(result.states for result in derivatives):,.1f}",
            mean_time(derivatives), f"{paper_count:,}", duration(paper_seconds),
            f"{mean(result.states for result in minimal):,.1f}", mean_time(minimal),
            *rival.cells(patterns, minimal))


def family(title: str, pattern_of: Callable[[int], str], shrinks_by: int,
           sizes: Sequence[int]) -> None:
    start_table(title, "n", "Derivatives", "Time", "Minimal", "Time", "Memory", *Rival.COLUMNS)
    rival = Rival()
    for n in sizes:
        patterns = [pattern_of(n)]
        derivatives = measure("derivatives", patterns, 3)
        minimal = measure("minimal", patterns, 3)
        if (derivatives[0].states, minimal[0].states) != (2 ** n, 2 ** n // shrinks_by):
            sys.exit(f"the counts are not the paper's: {patterns[0]}")
        row(n, f"{derivatives[0].states:,}", mean_time(derivatives), f"{minimal[0].states:,}",
            mean_time(minimal), f"{minimal[0].kibibytes / 1024:.0f} MiB",
            *rival.cells(patterns, minimal))


if __name__ == "__main__":
    sys.setrecursionlimit(10 * max(RANDOM_IN_PAPER))
    with recorded(Path(sys.argv[1]).parent, "algebra"):
        random_expressions()
        family("Appendix G: `(a|b)*a(a|b){n-1}`", family_g, 1, (4, 8, 12, 14, 16, 20))
        family("Appendix H: `(a|b)*b(ab*){n-2}((ab*){n-1})*`", family_h, 2, (4, 6, 7, 8, 16, 20))
