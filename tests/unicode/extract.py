"""extract.py FOLDER: prints corpus/unicode.json, from a copy of the Unicode Character Database."""

import json
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

VERSION = "15.0.0"
CREDIT = (f"Derived from the Unicode Character Database {VERSION}, copyright 2022 Unicode, Inc. "
          "The data is selected and rearranged; unicode-licence.txt has its terms.")

# A set of code points is an integer with a bit for each, which makes the algebra below instant.
CodePoints = int
EVERY: CodePoints = (1 << 0x110000) - 1


def span(first: int, last: int) -> CodePoints:
    return (1 << last + 1) - (1 << first)


def listed(symbols: str) -> CodePoints:
    return sum(1 << ord(symbol) for symbol in symbols)


def union(sets: dict[str, CodePoints], names: list[str]) -> CodePoints:
    result = 0
    for name in names:
        result |= sets[name]
    return result


def has_version(folder: Path) -> bool:
    scripts = folder / "Scripts.txt"
    return scripts.is_file() and scripts.read_bytes().startswith(f"# Scripts-{VERSION}.".encode())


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


def general_categories(folder: Path) -> dict[str, CodePoints]:
    categories = sets_by_value(folder / "extracted" / "DerivedGeneralCategory.txt")
    leaves = list(categories)
    for major in {name[0] for name in leaves}:
        categories[major] = union(categories, [name for name in leaves if name[0] == major])
    categories["LC"] = union(categories, ["Lu", "Ll", "Lt"])
    return categories


def bracket_classes(category: dict[str, CodePoints],
                    binary: dict[str, CodePoints]) -> dict[str, CodePoints]:
    """The table of named classes in specs/standard/syntax.md."""
    digit = listed("0123456789")
    graph = EVERY & ~(binary["White_Space"] | union(category, ["Cc", "Cs", "Cn"]))
    return {
        "alpha": binary["Alphabetic"],
        "upper": binary["Uppercase"],
        "lower": binary["Lowercase"],
        "digit": digit,
        "xdigit": digit | listed("ABCDEFabcdef"),
        "alnum": binary["Alphabetic"] | digit,
        "word": union(category, ["L", "M", "Nd"]) | listed("_"),
        "space": binary["White_Space"],
        "blank": category["Zs"] | listed("\t"),
        "cntrl": category["Cc"],
        "punct": union(category, ["P", "S"]) & ~binary["Alphabetic"],
        "graph": graph,
        "print": graph | category["Zs"],
    }


def named_sets(folder: Path) -> Iterator[tuple[str, list[str], CodePoints]]:
    """The kind, the names and the members of each set that a pattern can name."""
    category = general_categories(folder)
    scripts = sets_by_value(folder / "Scripts.txt")
    scripts["Unknown"] = EVERY & ~union(scripts, list(scripts))
    for kind, *names in records(folder / "PropertyValueAliases.txt"):
        if kind == "gc":
            yield "category", names, category[names[0]]
        elif kind == "sc":
            yield "script", list(dict.fromkeys(names)), scripts[names[1]]

    binary = sets_by_value(folder / "DerivedCoreProperties.txt")
    binary |= sets_by_value(folder / "PropList.txt") | {"Any": EVERY, "ASCII": span(0, 0x7F)}
    for name in "Any", "ASCII", "Alphabetic", "Uppercase", "Lowercase", "White_Space":
        yield "binary", [name], binary[name]
    for name, members in bracket_classes(category, binary).items():
        yield "class", [name], members


def ranges(points: CodePoints) -> list[tuple[int, int]]:
    bits = bin(points)[:1:-1]
    return [(run.start(), run.end() - 1) for run in re.finditer("1+", bits)]


def compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


def data_file(folder: Path) -> str:
    """JSON with one set to a line."""
    sets = ",\n".join(compact({"kind": kind, "names": names, "ranges": ranges(members)})
                      for kind, names, members in named_sets(folder))
    foldings = [(int(point, 16), int(folded, 16))
                for point, status, folded, *_ in records(folder / "CaseFolding.txt")
                if status in ("C", "S")]
    return (f'{{"unicode":"{VERSION}",\n"credit":{compact(CREDIT)},\n'
            f'"sets":[\n{sets}],\n"foldings":{compact(foldings)}}}\n')


if __name__ == "__main__":
    database = Path(sys.argv[1])
    if not has_version(database):
        sys.exit(f"{database} does not hold the data of Unicode {VERSION}: set UNICODE_DATA")
    sys.stdout.write(data_file(database))
