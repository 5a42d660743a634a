"""The chart of the main searches: a row for each search, with a dot at the time of each program."""

import re
from pathlib import Path

import matplotlib  # type: ignore[import]
from matplotlib.figure import Figure  # type: ignore[import]

# Okabe and Ito's colours, which stay apart for the colour-blind. The shapes differ too.
PROGRAMS = {"arex": ("#000000", "o"), "hyperscan": ("#0072b2", "s"), "edlib": ("#009e73", "P"),
            "agrep": ("#e69f00", "^"), "ugrep": ("#cc79a7", "v"), "tre-agrep": ("#d55e00", "D")}


def draw(rows: list[dict[str, str]], label: str, path: Path) -> None:
    # Text stays text, and the same table gives the same bytes.
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "arex"})
    figure = Figure(figsize=(8, 4.4), layout="constrained", facecolor="white")
    axes = figure.subplots()
    for program, (colour, shape) in PROGRAMS.items():
        # Any other cell is of a peer that refused, ran out of time, or counted other lines.
        places = [place for place, row in enumerate(rows) if re.fullmatch(r"[\d,.]+", row[program])]
        times = [float(rows[place][program].replace(",", "")) for place in places]
        axes.scatter(times, places, color=colour, marker=shape, s=55, label=program, zorder=2)
    axes.set_xscale("log")
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.xaxis.set_minor_formatter("")
    axes.set_xlabel("Milliseconds to count the matching lines of 40 MB (log scale; left is faster)")
    axes.set_yticks(range(len(rows)), [f"{row['Search']}, k = {row['k']}" for row in rows])
    axes.invert_yaxis()
    axes.grid(color="#dddddd", zorder=0)
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(ncol=len(PROGRAMS), loc="lower center", bbox_to_anchor=(0.5, 1), frameon=False,
                handletextpad=0.1, columnspacing=1.2)
    figure.savefig(path, metadata={"Date": None, "Description": label})
