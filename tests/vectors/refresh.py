"""Brings corpus/vectors up to date, or with --check says whether it is.

The stored files are the source of the named and the random questions; the families are the source
of the rest. The reference answers every question afresh, and each goes to its profile's file.
"""
import argparse
import json
import subprocess
import sys
from pathlib import Path

import classes
import families
import scales

FAMILIES = families.FAMILIES | classes.FAMILIES | scales.FAMILIES


def questions(folder: Path) -> list[str]:
    stored = [line for path in sorted(folder.glob("*.jsonl"))
              for line in path.read_text(encoding="utf-8").split("\n") if line.strip()]
    kept = [line for line in stored if json.loads(line)["id"].split("/")[0] not in FAMILIES]
    return kept + [json.dumps({"id": f"{family}/{name}", "why": why} | request)
                   for family, make in FAMILIES.items() for name, why, request in make()]


def rank(line: str) -> int:
    """Named cases come first, since their failures are the easiest to understand."""
    family = json.loads(line)["id"].split("/")[0]
    return 2 if family == "random" else 1 if family in FAMILIES else 0


def fresh_files(conform: str, folder: Path) -> dict[Path, str]:
    answered = subprocess.run([conform, "answer", "-"], input="\n".join(questions(folder)),
                              stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout
    files = {path: "" for path in folder.glob("*.jsonl")}
    for line in sorted(answered.splitlines(), key=rank):
        path = folder / f"{json.loads(line)['profiles'][-1]}.jsonl"
        files[path] = files.get(path, "") + line + "\n"
    return files


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="change nothing; fail if stale")
    parser.add_argument("conform", help="the arex-conform program")
    parser.add_argument("folder", type=Path)
    options = parser.parse_args()

    stale = {path: text for path, text in fresh_files(options.conform, options.folder).items()
             if not path.exists() or path.read_text(encoding="utf-8") != text}
    for path, text in stale.items():
        if options.check:
            print(f"{path} is stale: run `make corpus`, and review the changes", file=sys.stderr)
        else:
            path.write_text(text, encoding="utf-8")
    return int(options.check and bool(stale))


if __name__ == "__main__":
    sys.exit(main())
