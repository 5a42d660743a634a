"""Finds each #include that the table in specs/internals/source.md forbids."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

PUBLIC_HEADER = "production/include/"
COMMON = "production/programs/common/"
PROOF = ["specs/standard/acsl/", "reference/proof/lemmas/"]  # logic, and no code
KIT_MAY_USE = [PUBLIC_HEADER, "reference/include/", COMMON]


def in_order(parent: str, folders: str, base: list[str]) -> dict[str, list[str]]:
    """Each of these folders may use `base` and the folders before it."""
    paths = [f"{parent}{folder}/" for folder in folders.split()]
    return {path: base + paths[:i] for i, path in enumerate(paths)}


KIT_LIBRARIES = in_order("tests/kit/", "protocol engines generator judge compare support",
                         KIT_MAY_USE)

# What the files of a folder may include besides each other. A file goes by the longest folder that
# holds it, so one that is put in a new folder of a product may include nothing until it is listed.
MAY_USE: dict[str, list[str]] = {
    "reference/core/": PROOF,
    "reference/include/": [],
    "reference/": ["specs/standard/acsl/"],
    **in_order("production/library/",
               "base unicode syntax terms automata filters submatch search sets algebra",
               [PUBLIC_HEADER, *PROOF]),
    COMMON: [PUBLIC_HEADER],
    "production/programs/arex/": [PUBLIC_HEADER, COMMON],
    "production/programs/arex-seq/": [PUBLIC_HEADER, COMMON],
    "production/programs/arex-tool/": [PUBLIC_HEADER, COMMON],
    "production/python/": [PUBLIC_HEADER],
    "production/web/": [PUBLIC_HEADER],
    **KIT_LIBRARIES,
    **{f"tests/kit/{program}/": [*KIT_MAY_USE, *KIT_LIBRARIES]
       for program in ("serve", "conform", "ports")},
    "fuzz/": [*KIT_MAY_USE, "production/programs/arex-seq/", "tests/kit/"],
}

ENGINES = ("reference/", "production/library/", PUBLIC_HEADER)
ENGINES_MAY_USE = re.compile(r"(std\w+|string|setjmp|limits|inttypes|float|immintrin|__fc_\w+)\.h")

# Where compilers are told to look. A name that several of them hold means the includer's own.
SEARCH_PATH = ["production/library/", "production/programs/", PUBLIC_HEADER, "production/",
               "reference/", "reference/include/", "specs/standard/acsl/", "tests/kit/", "fuzz/",
               "tests/", ""]


def resolve(root: Path, source: str, name: str) -> str | None:
    own_first = sorted(SEARCH_PATH, key=lambda folder: not source.startswith(folder))
    paths = (os.path.normpath(os.path.join(folder, name))
             for folder in [os.path.dirname(source), *own_first])
    return next((path for path in paths if (root / path).is_file()), None)


def is_allowed(source: str, name: str, target: str | None) -> bool:
    if target is None:
        return not source.startswith(ENGINES) or bool(ENGINES_MAY_USE.fullmatch(name))
    home = max((folder for folder in MAY_USE if source.startswith(folder)), key=len, default="")
    return target.startswith((home, *MAY_USE[home])) if home else False


def violations(root: Path) -> Iterator[str]:
    for top in "reference", "production", "fuzz", "tests/kit":
        for path in sorted((root / top).rglob("*")):
            if path.suffix not in (".c", ".h", ".inc"):
                continue
            source = path.relative_to(root).as_posix()
            for name in re.findall(r'^\s*#\s*include\s*["<](.*?)[">]', path.read_text(), re.M):
                target = resolve(root, source, name)
                if not is_allowed(source, name, target):
                    yield f"{source} may not include {target or name}"
