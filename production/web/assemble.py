"""Writes the playground's one file: index.html, with each {{name}} replaced by that part."""

import argparse
import base64
import html
import json
import re
import sys
from pathlib import Path

HERE = Path(__file__).parent


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def script(path: Path) -> str:
    code = read(path)
    if found := re.search(r"</script|<!--", code, re.IGNORECASE):
        sys.exit(f"{path} cannot stand in a script element, because it holds {found[0]}")
    return code


def notice(name_and_path: str) -> str:
    name, path = name_and_path.split("=", 1)
    return f"<h3>{html.escape(name)}</h3>\n<pre>{html.escape(read(Path(path)))}</pre>\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("built", type=Path, help="the folder of libarex.wasm and the two bundles")
    parser.add_argument("--tables", type=Path, nargs="+", required=True)
    parser.add_argument("--notices", metavar="NAME=FILE", nargs="+", required=True)
    given = parser.parse_args()
    embedded = {"wasm": base64.b64encode((given.built / "libarex.wasm").read_bytes()).decode(),
                "worker": read(given.built / "worker.js"),
                "tables": {path.stem: json.loads(read(path)) for path in given.tables}}
    parts = {"style": read(HERE / "style.css"),
             "notices": "".join(map(notice, given.notices)),
             "embedded": json.dumps(embedded).replace("<", r"\u003c"),
             "script": script(given.built / "page.js")}
    page = re.sub(r"\{\{(\w+)\}\}", lambda found: parts[found[1]], read(HERE / "index.html"))
    sys.stdout.buffer.write(page.encode())


if __name__ == "__main__":
    main()
