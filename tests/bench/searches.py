"""Counting matching lines: arex beside its peers."""

import csv
import shutil
import sys
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import geometric_mean

from texts import text
from timing import Command, Timing, milliseconds, row, run_once, side_by_side, start_table


@dataclass
class Search:
    name: str
    text: Path
    k: str
    lines: int
    pattern: str
    for_agrep: str  # the same search without + ? and {}, which agrep lacks

    def arex(self, build: Path, *options: str) -> Command:
        return [build / "arex", *options, "-E", self.k, "-e", self.pattern, self.text]


def searches(build: Path, group: str) -> list[Search]:
    with Path(__file__).with_name("searches.tsv").open(encoding="utf-8") as table:
        return [Search(line["name"], text(build, line["text"]), line["k"], int(line["lines"]),
                       line["pattern"], line["for_agrep"] or line["pattern"])
                for line in csv.DictReader(table, delimiter="\t") if line["group"] == group]


def checked(timing: Timing, name: str, lines: int) -> float:
    if timing.seconds is None or timing.count != lines:
        sys.exit(f"{name}: expected {lines} lines, got {timing.output!r} {timing.failure}")
    return timing.seconds


def block_peers(build: Path, search: Search, peer: str) -> dict[str, Command]:
    program = build / "bench" / f"{peer}_count"
    return {f"{peer} {how}": [program, how, search.k, search.pattern, search.text]
            for how in ("read", "map") if program.is_file()}


def faster_way(timings: dict[str, Timing], peer: str) -> Timing:
    ways = [timing for name, timing in timings.items() if name.split()[0] == peer]
    return min(ways, key=lambda way: way.seconds or 1e9, default=Timing(failure="—"))


def commands_for(build: Path, search: Search, slow_peers: bool) -> dict[str, Command]:
    commands = {"arex": search.arex(build, "-c"), **block_peers(build, search, "hyperscan")}
    if search.name.startswith("read"):
        commands |= block_peers(build, search, "edlib")
    # With no errors, -0 and -Z0 would send these two down a slower path than they need.
    exact = search.k == "0"
    greps = {"agrep": ["agrep", "-c", *([] if exact else [f"-{search.k}"])]}
    if slow_peers:
        greps["ugrep"] = ["ugrep", "-c", "-U", *([] if exact else [f"-Z{search.k}"])]
        greps["tre-agrep"] = ["tre-agrep", "-c", "-E", search.k]
    for name, grep in greps.items():
        if shutil.which(grep[0]):
            commands[name] = [*grep, "-e", search.for_agrep if name == "agrep" else search.pattern,
                              search.text]
    return commands


def verify(command: Command, name: str, lines: int) -> None:
    timing = Timing()
    run_once(command, timing)
    checked(timing, name, lines)


def peer_cell(timing: Timing, differs: bool) -> str:
    """Another count need not be a wrong one: ugrep, for one, never edits the first symbol."""
    if timing.seconds is None:
        return timing.failure
    return milliseconds(timing.seconds) + (f" ({timing.count} lines)" if differs else "")


def compare(build: Path, group: str, title: str, slow_peers: bool) -> None:
    block = ["hyperscan", "edlib"]
    peers = block + ["agrep"] + (["ugrep", "tre-agrep"] if slow_peers else [])
    start_table(f"{title} (ms)", "Search", "k", "Lines", "arex", *peers, "Best peer / arex")
    to_best = []
    to_each: dict[str, list[float]] = {"hyperscan": [], "tre-agrep": []}
    for search in searches(build, group):
        timings = side_by_side(commands_for(build, search, slow_peers))
        ours = checked(timings["arex"], search.name, search.lines)
        verify(replace(search, pattern=search.for_agrep).arex(build, "-c"),
               f"{search.name} as spelled for agrep", search.lines)
        cells, ratios = [], {}
        for peer in peers:
            timing = faster_way(timings, peer)
            differs = peer not in block and timing.count != search.lines
            cells.append(peer_cell(timing, differs))
            if timing.seconds is not None and not differs:
                ratios[peer] = timing.seconds / ours
                if peer in block:
                    # As one block a peer may match across lines, so it is checked by lines.
                    verify([build / "bench" / f"{peer}_count", "check", search.k, search.pattern,
                            search.text], f"{search.name} by {peer}", search.lines)
        for peer in to_each.keys() & ratios.keys() if search.k != "0" else ():
            to_each[peer].append(ratios[peer])
        best = min((ratios[peer] for peer in (*block, "agrep") if peer in ratios), default=None)
        to_best += [best] if best else []
        row(search.name, search.k, search.lines, milliseconds(ours), *cells,
            f"{best:.1f}" if best else "—")
    if to_best:
        print(f"\nTo the best peer: geometric mean {geometric_mean(to_best):.1f}, "
              f"least {min(to_best):.1f}.")
    for peer, values in to_each.items():
        if values:
            print(f"To {peer}, on the approximate searches that it finishes: "
                  f"{geometric_mean(values):,.1f}.")
