"""Writes each engine's C tables from corpus/unicode.json. Each set's ranges take one line."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
DATA: dict[str, Any] = json.loads((ROOT / "corpus/unicode.json").read_text())
HEADING = f"""/*
 * Generated from corpus/unicode.json by `make unicode`; do not edit.
 * The data is from the Unicode Character Database {DATA["unicode"]}, copyright 2022 Unicode, Inc.
 */
"""


def plain(name: str) -> str:
    return re.sub("[ _-]", "", name).lower()


def pairs(values: Iterable[tuple[int, int]]) -> str:
    return "".join(f"{{{one:#x},{other:#x}}}," for one, other in values)


def array(declaration: str, rows: Iterable[str]) -> str:
    return f"\n{declaration}[] = {{\n" + "".join(f"{row}\n" for row in rows if row) + "};\n"


def pooled(sets: list[dict[str, Any]]) -> tuple[Iterable[str], list[tuple[str, str, str]]]:
    """The lines of one array of ranges; and for each name its kind and its place in that array."""
    places: dict[str, int] = {}
    names = []
    used = 0
    for entry in sets:
        line, count = pairs(entry["ranges"]), len(entry["ranges"])
        if line not in places:
            places[line] = used
            used += count
        names += [(entry["kind"], plain(name), f"{places[line]}, {count}")
                  for name in entry["names"]]
    return places, names


def case_cycles() -> list[tuple[int, int]]:
    """Links the symbols that fold alike into a cycle."""
    alike: dict[int, set[int]] = defaultdict(set)
    for point, folded in DATA["foldings"]:
        alike[folded] |= {point, folded}
    cycles = [sorted(members) for members in alike.values()]
    return sorted(link for cycle in cycles for link in zip(cycle, cycle[1:] + cycle[:1]))


def production_tables() -> str:
    namespaces = {"binary": "b", "category": "g", "script": "s", "class": ":"}
    lines, names = pooled(DATA["sets"])
    sets = sorted({(namespaces[kind] + name, place) for kind, name, place in names})
    return (HEADING + array("const struct range unicode_ranges", lines)
            + array("const struct unicode_set unicode_sets",
                    (f'{{"{name}", {place}}},' for name, place in sets))
            + array("const struct case_link unicode_case_links", [pairs(case_cycles())]))


def reference_tables() -> str:
    """The reference builds the named classes itself, so that a slip in the data's would show."""
    lines, names = pooled([entry for entry in DATA["sets"] if entry["kind"] != "class"])
    return (HEADING + array("static const struct range ranges", lines)
            + array("static const struct property properties",
                    (f'{{{kind.upper()}, "{name}", {place}}},' for kind, name, place in names))
            + array("static const struct folding foldings", [pairs(DATA["foldings"])]))


TABLES = {ROOT / "production/library/unicode/tables.inc": production_tables,
          ROOT / "reference/base/unicode_tables.inc": reference_tables}

if __name__ == "__main__":
    for path, make in TABLES.items():
        path.write_text(make())
