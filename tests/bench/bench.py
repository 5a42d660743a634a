"""Runs the benchmarks of specs/internals/performance.md, and prints their tables."""

import argparse
import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from cliffs import cliffs
from draws import draws
from figures import MAIN, draw, tables_printed
from groups import groups
from python_package import python_package
from searches import checked, compare, searches
from sequences import sequences
from texts import TO_CYRILLIC, WORDS, text
from timing import Command, milliseconds, recorded, row, side_by_side, start_table


def variations(build: Path) -> None:
    """Each beside the plain search for `government`, and Hyperscan where it can do the same."""
    start_table("Variations (ms)", "Search", "Text", "Lines", "arex", "To the plain search",
                "hyperscan")
    english = text(build, "english")
    plain: Command = [build / "arex", "-c", "-2", "government", english]
    cases: list[tuple[list[str], str, str, int, list[str] | None]] = [
        (["-i", "-2"], "government", "english", 922, ["icase"]),
        (["-2"], "government".translate(TO_CYRILLIC), "cyrillic", 921, None),
        (["-1"], "water", "english", 8172, []),
        (["-1"], "the", "english", 608110, []),
        (["-w", "-1"], "cat", "english", 19358, None),
        (["-0"], "(necessary){e<=1} (to|for){s<=1}", "english", 171, None),
        (["-I2", "-D2", "-3"], "government", "english", 998, None),
        (["-2"], "characteristically zzz", "one-line", 0, []),
    ]
    for options, pattern, name, lines, hyperscan_flags in cases:
        path = text(build, name)
        commands: dict[str, Command] = {
            "plain": plain, "arex": [build / "arex", "-c", *options, pattern, path]}
        hyperscan = build / "bench" / "hyperscan_count"
        if hyperscan_flags is not None and hyperscan.is_file():
            commands["peer"] = [hyperscan, "read", options[-1][1:], pattern, path, *hyperscan_flags]
        timings = side_by_side(commands)
        ours = checked(timings["arex"], pattern, lines)
        theirs = timings["peer"].seconds if "peer" in timings else None
        row(f"`{' '.join(options)} '{pattern}'`", name, lines, milliseconds(ours),
            f"{ours / checked(timings['plain'], 'plain', 921):.1f}",
            milliseconds(theirs) if theirs else "—")


def printing(build: Path) -> None:
    start_table("Printing costs and spans (ms)", "Search", "`-c`", "`-s --show-position`", "Ratio")
    for search in searches(build, "main"):
        timings = side_by_side({"count": search.arex(build, "-c"),
                                "print": search.arex(build, "-s", "--show-position")})
        counting = checked(timings["count"], search.name, search.lines)
        showing = timings["print"].seconds
        if showing is None or timings["print"].output.count(b"\n") != search.lines:
            sys.exit(f"{search.name}: the wrong number of lines was printed")
        row(search.name, milliseconds(counting), milliseconds(showing), f"{showing / counting:.2f}")


def library_times(build: Path, *arguments: str | Path) -> list[list[str]]:
    output = subprocess.check_output([build / "bench" / "library_times", *arguments], text=True)
    return [line.split("\t") for line in output.splitlines()]


def library(build: Path) -> None:
    start_table("Each word of a dictionary (ms)", "Pattern", "k", "Words found", "`arex_best`",
                "`tre_regaexec`", "Ratio")
    for pattern, k, ours, theirs, our_time, their_time in library_times(build, "words", WORDS):
        row(f"`{pattern}`", k, ours if ours == theirs else f"{ours} (TRE: {theirs})",
            milliseconds(float(our_time)), milliseconds(float(their_time)),
            f"{float(their_time) / float(our_time):.0f}")
    seconds = float(library_times(build, "compile")[0][0])
    print(f"\nCompiling 20 symbols at k=2, one `arex_best`, and freeing: {seconds * 1e6:.0f} µs.")


def threads(build: Path) -> None:
    """Two processes at once share nothing, so they show what the machine's second core can give."""
    start_table("Two threads (ms)", "Search", "One", "Two", "Ratio", "Ratio for two processes")
    for search in searches(build, "heavy"):
        commands = {jobs: search.arex(build, "-n", "-j", jobs) for jobs in "12"}
        commands["twice"] = ["sh", "-c", '"$@" & "$@"; wait', "sh", *commands["1"]]
        one, two, twice = side_by_side(commands, cores=2).values()
        if not (one.seconds and two.seconds and twice.seconds and one.output == two.output
                and one.output.count(b"\n") == search.lines):
            sys.exit(f"{search.name}: the output is wrong")
        row(search.name, milliseconds(one.seconds), milliseconds(two.seconds),
            f"{one.seconds / two.seconds:.2f}", f"{2 * one.seconds / twice.seconds:.2f}")


def scaling(build: Path) -> None:
    start_table("Ten times the text (ms)", "Pattern", "k", "Search", "0.5 MB", "5 MB", "Ratio")
    for pattern, k, op, short, long in library_times(build, "scaling"):
        row(f"`{pattern}`", k, op, milliseconds(float(short)), milliseconds(float(long)),
            f"{float(long) / float(short):.1f}")


def memory(build: Path) -> None:
    start_table("Peak memory on 400 MB from a pipe", "Search", "MB")
    for search in searches(build, "heavy"):
        with subprocess.Popen(["cat", *[search.text] * 10], stdout=subprocess.PIPE) as source:
            # A child of Python would start with Python's own peak.
            run = subprocess.run(["time", "-f", "%M", *search.arex(build, "-c")[:-1]], check=True,
                                 stdin=source.stdout, capture_output=True)
        if int(run.stdout) != 10 * search.lines:
            sys.exit(f"{search.name}: the count is wrong")
        row(search.name, int(run.stderr) // 1000)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("parts", nargs="*")
    parser.add_argument("--seed", type=int, default=1, help="of the draws")
    parser.add_argument("--draws", type=int, default=300, help="how many")
    parser.add_argument("--only", default="", help="a pattern for the names of cliffs and draws")
    options = parser.parse_args()
    parts: dict[str, Callable[[Path], None]] = {
        "main": lambda build: compare(build, "main", "The main searches", slow_peers=True),
        "others": lambda build: compare(build, "others", "Others of these kinds", slow_peers=False),
        "variations": variations,
        "printing": printing,
        "library": library,
        "groups": groups,
        "python": python_package,
        "threads": threads,
        "scaling": scaling,
        "memory": memory,
        "sequences": sequences,
        "cliffs": lambda build: cliffs(build, options.only),
        "draws": lambda build: draws(build, options.seed, options.draws, options.only),
    }
    for part in options.parts:
        if part not in parts:
            sys.exit(f"there is no part named {part}; the parts are {', '.join(parts)}")
    if os.getloadavg()[0] > 1:
        print("The machine is busy, so these times will be high.", file=sys.stderr)
    for part in options.parts or parts:
        if options.only:  # a few rows must not replace a whole table of the manual
            parts[part](options.build)
            continue
        with recorded(options.build / "bench", part) as output:
            parts[part](options.build)
        if part == "main":
            chart = options.build / "bench" / "searches.svg"
            draw(tables_printed(output.getvalue())[MAIN], chart)
            print(f"\nThe chart is {chart}.")


if __name__ == "__main__":
    main()
