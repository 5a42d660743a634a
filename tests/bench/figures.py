"""Copies the results of `make bench` into the manual.

Each part of the benchmarks leaves what it printed in BUILD/bench/results. The page on performance
has a marked place for some of those tables. The chart and the README's paragraph on speed are then
made from the page, so that the three cannot disagree.

Usage: figures.py BUILD
"""

import hashlib
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "specs/internals/performance.md"
CHART = ROOT / "specs/pictures/searches.svg"
README = ROOT / "README.md"

MAIN = "The main searches (ms)"
SEQUENCES = "Sequences (ms of processor time)"

# A place that names some columns gets only those, and none of the lines below the table.
PLACE = re.compile(r'(?P<mark><!-- `make figures` writes "(?P<title>[^"]*)"(?:: (?P<columns>.*))?'
                   r' -->\n\n)(?P<table>(?s:.*?))(?P<end>\n\n<!-- end of the figures -->)')

Rows = list[dict[str, str]]


def tables_printed(output: str) -> dict[str, str]:
    parts = re.split(r"^### (.*)\n", output, flags=re.MULTILINE)
    return {title: table.strip() for title, table in zip(parts[1::2], parts[2::2])}


def tables_on(page: str) -> dict[str, str]:
    return {place["title"]: place["table"] for place in PLACE.finditer(page)}


def rows_of(table: str) -> Rows:
    headings, _, *rows = (line[2:-2].split(" | ") for line in table.splitlines()
                          if line.startswith("|"))
    return [dict(zip(headings, row)) for row in rows]


def with_only(columns: list[str], table: str) -> str:
    lines = [f"| {' | '.join(row[column] for column in columns)} |" for row in rows_of(table)]
    return "\n".join([f"| {' | '.join(columns)} |", "|---" * len(columns) + "|", *lines])


def filled(page: str, tables: dict[str, str]) -> str:
    def fill(place: re.Match[str]) -> str:
        table = tables.get(place["title"], place["table"])
        if place["columns"]:
            table = with_only(place["columns"].split(", "), table)
        return place["mark"] + table + place["end"]

    return PLACE.sub(fill, page)


def number(cell: str) -> float:
    return float(cell.replace(",", ""))


def headline(tables: dict[str, str]) -> str:
    times = [number(row["arex"]) for row in rows_of(tables[MAIN])]
    [to_best] = re.findall(r"geometric mean ([\d.,]+\d)", tables[MAIN])
    [to_tre] = re.findall(r"To tre-agrep.*: (.*)\.", tables[MAIN])
    to_fuzznuc = min(number(row["Ratio"]) for row in rows_of(tables[SEQUENCES])
                     if row["Peer"] == "fuzznuc")
    return (f"On {len(times)} searches of 40 MB of English and DNA, `arex -c` takes "
            f"{min(times):.0f} to {max(times):.0f} ms on one core with AVX-512.\n"
            f"As a geometric mean that is {to_best} times as fast as the best of Hyperscan, agrep "
            "and edlib for each search, and\n"
            f"about {float(f'{number(to_tre):.2g}'):,.0f} times as fast as tre-agrep. `arex-seq` "
            f"finds a primer in a genome {to_fuzznuc:.0f} times as fast as EMBOSS fuzznuc.")


def chart_label(table: str) -> str:
    """Stands in the chart, so that a test can see which table it was drawn from."""
    return f"Drawn from the table {hashlib.sha256(table.encode()).hexdigest()[:16]}"


def draw(table: str, path: Path) -> None:
    import chart  # here, because only `make bench` and `make figures` install matplotlib
    chart.draw(rows_of(table), chart_label(table), path)


def main() -> None:
    results = sorted(Path(sys.argv[1]).glob("bench/results/*.md"))
    measured = tables_printed("".join(path.read_text("utf-8") for path in results))
    page = filled(PAGE.read_text("utf-8"), measured)
    tables = tables_on(page)
    readme = filled(README.read_text("utf-8"), {"The headline": headline(tables)})
    draw(tables[MAIN], CHART)
    PAGE.write_text(page, "utf-8")
    README.write_text(readme, "utf-8")
    for title in tables:
        print(f"{'written' if title in measured else 'not run, so kept'}: {title}")


if __name__ == "__main__":
    main()
