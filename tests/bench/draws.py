"""Drawn searches, each beside the yardstick, the best forced path and the best peer that is right.

Only rivals that come near arex matter, so each is cut off once it has clearly lost, and only close
calls are repeated. A rival of arex's own that was cut off is checked on the start of the text.
"""

import re
import shlex
import sys
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from drawing import SHORTEST_TEXT, Draw, draw_search
from rivals import Commands, forced_paths, on_text, start_of_text
from timing import Run, milliseconds, processor_run, row, start_table

# How many times as long as each kind of rival arex may take.
YARDSTICK, PATH, PEER = "the yardstick", "the best forced path", "the best peer"
ALLOWED = {YARDSTICK: 1.5, PATH: 1.5, PEER: 1.0}

SIZES = [SHORTEST_TEXT << 2 * step for step in range(7)]
MOST_OF_SMALL_FILES = 2 << 20
LONG_ENOUGH = 0.012  # seconds, which the next size would make at most four times as many
LONG_START_UP = 0.1
MOST_SECONDS = 5.0
SECONDS_TO_CHECK = 0.25
CLEARLY = 1.6  # times from what is allowed, either way, a ratio needs no second look
MORE_ROUNDS = 4
WORST_SHOWN = 10
LEAST_SHOWN = 0.125  # ratio


@dataclass
class Result:
    draw: str
    rival: str
    ours: float
    theirs: float
    command: str

    @property
    def ratio(self) -> float:
        return self.ours / self.theirs


def spelled(command: list[str], path: Path) -> str:
    """As a shell takes it."""
    return f"{shlex.join([*command, str(path)])}{'/*' * path.is_dir()}"


class Race:
    """One draw, on as much of its text as takes arex some tens of milliseconds."""

    def __init__(self, build: Path, draw: Draw, arguments: list[str], notes: Counter[str]) -> None:
        self.draw, self.notes = draw, notes
        self.command = [str(build / "arex"), *arguments]
        self.runs: list[tuple[Path, Run]] = []
        for size in SIZES:
            if draw.kind.is_many_files and size > MOST_OF_SMALL_FILES:
                break
            self.text = start_of_text(build, draw, size)
            self.ours = processor_run(on_text(self.command, self.text), MOST_SECONDS)
            self.runs.append((self.text, self.ours))
            start_up = self.runs[0][1].seconds
            if self.ours.status is not None and self.ours.status < 0:
                self.stop("arex crashes", self.command, self.text)
            enough = min(max(LONG_ENOUGH, 2 * start_up), LONG_START_UP)
            if self.ours.seconds > enough or not self.ours.answered:
                break

    def stop(self, cause: str, command: list[str], text: Path) -> None:
        sys.exit(f"Draw {self.draw.name}: {cause}:\n    {spelled(command, text)}")

    def is_checked(self, name: str, command: list[str], run: Run, text: Path, ours: Run) -> bool:
        """For the yardstick and the paths. A refusal is an answer too, but a crash is not."""
        if run.status is not None and run.status < 0:
            self.stop(f"{name} crashes", command, text)
        if run.answered and not run.agrees_with(ours):
            self.stop(f"{name} prints something else than arex", command, text)
        self.notes[f"{name} refused"] += run.status is not None and not run.answered
        return run.status is not None

    def check(self, name: str, command: list[str], run: Run) -> None:
        if self.is_checked(name, command, run, self.text, self.ours):
            return
        for text, ours in reversed(self.runs[:2]):
            run = processor_run(on_text(command, text), SECONDS_TO_CHECK + 2 * ours.seconds)
            if self.is_checked(name, command, run, text, ours):
                return
        self.notes[f"{name} was too slow to check"] += 1

    def against(self, kind: str, rivals: dict[str, list[str]], shown: float) -> Result | None:
        """The best of these, unless each is wrong, or gives a fine ratio under `shown`."""
        best = None
        most_seconds = self.ours.seconds / min(ALLOWED[kind] / CLEARLY, shown) + 0.001
        for name, command in rivals.items():
            run = processor_run(on_text(command, self.text), most_seconds)
            if kind != PEER:
                self.check(name, command, run)
            is_right = run.answered and run.agrees_with(self.ours)
            self.notes[f"{name} printed something else"] += run.answered and not is_right
            if is_right and (not best or run.seconds < best.theirs):
                best = Result(self.draw.name, name, self.ours.seconds, run.seconds,
                              spelled(self.command, self.text))
                most_seconds = min(most_seconds, run.seconds)
        for round_number in range(MORE_ROUNDS):
            if not best:
                break
            # What would make the run unclean is always looked at twice.
            excess = best.ratio / ALLOWED[kind]
            if excess < 0.85 or (excess > CLEARLY and (round_number > 0 or best.ours > 0.2)):
                break
            ours, theirs = (processor_run(on_text(command, self.text), MOST_SECONDS)
                            for command in (self.command, rivals[best.rival]))
            best.ours, best.theirs = min(best.ours, ours.seconds), min(best.theirs, theirs.seconds)
        return best


def print_worst(kind: str, results: list[Result], count: int) -> int:
    over = sum(result.ratio > ALLOWED[kind] for result in results)
    print(f"\n### The worst against {kind}\n\nOf {count} draws, {over} take over {ALLOWED[kind]} "
          f"times as long. In {count - len(results)} there was no rival, or it was cut off.\n")
    for result in sorted(results, key=lambda result: -result.ratio)[:WORST_SHOWN]:
        print(f"    # {result.ratio:.2f} times {result.rival} ({milliseconds(result.ours)} ms to "
              f"{milliseconds(result.theirs)}), draw {result.draw}\n    {result.command}")
    return over


def draws(build: Path, seed: int, count: int, only: str) -> None:
    paths = forced_paths(build / "arex")
    chosen = [draw for number in range(1, count + 1)
              if re.search(only, (draw := draw_search(build, seed, number)).name)]
    results: dict[str, list[Result]] = {kind: [] for kind in ALLOWED}
    notes: Counter[str] = Counter()
    unfinished = []
    for draw in chosen:
        if sys.stderr.isatty():
            print(f"{draw.name}\033[K", end="\r", file=sys.stderr)
        commands = Commands(build, draw, build / f"bench/draws/list-{seed}-{draw.number}")
        race = Race(build, draw, commands.arguments(), notes)
        if not race.ours.answered:
            unfinished.append(f"# draw {draw.name}\n    {spelled(race.command, race.text)}")
            continue
        rivals = {
            YARDSTICK: {YARDSTICK: [str(build / "bench/yardstick"), *commands.arguments()]},
            PATH: {f"--path={path}": [*race.command, f"--path={path}"] for path in paths},
            PEER: commands.peers()}
        for kind, each in rivals.items():
            ratios = [LEAST_SHOWN] * WORST_SHOWN + [result.ratio for result in results[kind]]
            if result := race.against(kind, each, sorted(ratios)[-WORST_SHOWN]):
                results[kind].append(result)
    over = [print_worst(kind, results[kind], len(chosen)) for kind in ALLOWED]
    if unfinished:
        print(f"\n### Refused by arex, or not done in {MOST_SECONDS:.0f} s\n", *unfinished,
              sep="\n    ")
    print("".join(f"\nIn {times}, {note}." for note, times in sorted((+notes).items())))
    is_clean = chosen and not any(over) and not unfinished
    print(f"Seed {seed}, {len(chosen)} draws: {'clean' if is_clean else 'NOT clean'}.")
    start_table("The drawn searches", "Rival", "Threshold", "Draws over it", "Worst ratio")
    for (kind, allowed), times in zip(ALLOWED.items(), over):
        worst = max((f"{result.ratio:.1f}" for result in results[kind]), key=float, default="—")
        row(kind, allowed, times, worst)
    print(f"\nOf the {len(chosen)} draws of seed {seed}, arex refused or did not finish "
          f"{len(unfinished)}.")
