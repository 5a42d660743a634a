"""Writes the C tables of unicode.h from a folder of the Unicode Character Database."""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

# A set of code points is an integer with a bit for each, which makes the algebra below instant.
CodePoints = int
EVERY: CodePoints = (1 << 0x110000) - 1
NAME_SIZE = 32


def span(first: int, last: int) -> CodePoints:
    return (1 << last + 1) - (1 << first)


def listed(symbols: str) -> CodePoints:
    return sum(1 << ord(symbol) for symbol in symbols)


def records(path: Path) -> Iterator[list[str]]:
    for line in path.read_text(encoding="utf-8").splitlines():
        data = line.partition("#")[0].strip()
        if data:
            yield [field.strip() for field in data.split(";")]


def sets_by_value(path: Path) -> dict[str, CodePoints]:
    sets: dict[str, CodePoints] = defaultdict(int)
    for points, value, *_ in records(path):
        first, _dots, last = points.partition("..")
        sets[value] |= span(int(first, 16), int(last or first, 16))
    return sets


def union(sets: dict[str, CodePoints], names: list[str]) -> CodePoints:
    result = 0
    for name in names:
        result |= sets[name]
    return result


def loose(name: str) -> str:
    return re.sub("[ _-]", "", name).lower()


def general_categories(folder: Path) -> dict[str, CodePoints]:
    categories = sets_by_value(folder / "extracted" / "DerivedGeneralCategory.txt")
    leaves = list(categories)
    for major in {name[0] for name in leaves}:
        categories[major] = union(categories, [name for name in leaves if name[0] == major])
    categories["LC"] = union(categories, ["Lu", "Ll", "Lt"])
    return categories


def named_sets(folder: Path) -> dict[str, CodePoints]:
    """Each name starts with its namespace: g category, s script, b binary, : POSIX class."""
    category = general_categories(folder)
    scripts = sets_by_value(folder / "Scripts.txt")
    scripts["Unknown"] = EVERY & ~union(scripts, list(scripts))
    binary = sets_by_value(folder / "DerivedCoreProperties.txt")
    binary["White_Space"] = sets_by_value(folder / "PropList.txt")["White_Space"]

    named = {"bany": EVERY, "bascii": span(0, 0x7F)}
    for name in ("Alphabetic", "Uppercase", "Lowercase", "White_Space"):
        named["b" + loose(name)] = binary[name]
    for kind, *aliases in records(folder / "PropertyValueAliases.txt"):
        if kind == "gc":
            named.update({"g" + loose(alias): category[aliases[0]] for alias in aliases})
        elif kind == "sc":
            named.update({"s" + loose(alias): scripts[aliases[1]] for alias in aliases})

    digit = listed("0123456789")
    graph = EVERY & ~(binary["White_Space"] | union(category, ["Cc", "Cs", "Cn"]))
    named.update({
        ":alpha": binary["Alphabetic"],
        ":upper": binary["Uppercase"],
        ":lower": binary["Lowercase"],
        ":digit": digit,
        ":xdigit": digit | listed("ABCDEFabcdef"),
        ":alnum": binary["Alphabetic"] | digit,
        ":word": union(category, ["L", "M", "Nd"]) | listed("_"),
        ":space": binary["White_Space"],
        ":blank": category["Zs"] | listed("\t"),
        ":cntrl": category["Cc"],
        ":punct": union(category, ["P", "S"]) & ~binary["Alphabetic"],
        ":graph": graph,
        ":print": graph | category["Zs"],
    })
    return named


def ranges(points: CodePoints) -> list[tuple[int, int]]:
    bits = bin(points)[:1:-1]
    return [(run.start(), run.end() - 1) for run in re.finditer("1+", bits)]


def case_cycles(folder: Path) -> list[tuple[int, int]]:
    """Links the symbols of each simple case folding into a cycle."""
    alike: dict[int, set[int]] = defaultdict(set)
    for point, status, folded, *_ in records(folder / "CaseFolding.txt"):
        if status in ("C", "S"):
            alike[int(folded, 16)] |= {int(point, 16), int(folded, 16)}
    cycles = [sorted(members) for members in alike.values()]
    return sorted(link for cycle in cycles for link in zip(cycle, cycle[1:] + cycle[:1]))


def print_array(declaration: str, rows: list[str]) -> None:
    print(f"\nconst {declaration}[] = {{")
    print("".join(f"    {{{row}}},\n" for row in rows) + "};")


def main(folder: Path) -> None:
    pool: list[tuple[int, int]] = []
    places: dict[CodePoints, str] = {}
    properties = []
    for name, points in sorted(named_sets(folder).items()):
        if len(name) >= NAME_SIZE:
            sys.exit(f"the name {name} does not fit UNICODE_NAME_SIZE")
        if points not in places:
            runs = ranges(points)
            places[points] = f"{len(pool)}, {len(runs)}"
            pool += runs
        properties.append(f'"{name}", {places[points]}')
    links = case_cycles(folder)

    print("/* Generated from the Unicode Character Database by generate_tables.py. */")
    print('#include "unicode/unicode.h"')
    print_array("struct range unicode_ranges", [f"{a:#x}, {b:#x}" for a, b in pool])
    print_array("struct unicode_set unicode_sets", properties)
    print(f"const size_t unicode_set_count = {len(properties)};")
    print_array("struct case_link unicode_case_links", [f"{a:#x}, {b:#x}" for a, b in links])
    print(f"const size_t unicode_case_link_count = {len(links)};")


if __name__ == "__main__":
    database = Path(sys.argv[1])
    if not (database / "CaseFolding.txt").is_file():
        sys.exit(f"no Unicode data in {database}: run `make setup`, or set UNICODE_DATA")
    main(database)
