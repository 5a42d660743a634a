"""The build backend (PEP 517) that pyproject.toml names.

pip builds in an empty environment, into which it would first have to download any other backend.
This one needs only the standard library and a C compiler, so the package installs offline. It
compiles libarex and the extension into one module, and honours CC, CFLAGS and LDFLAGS.
"""

import base64
import gzip
import hashlib
import io
import os
import re
import shlex
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HERE = ROOT / "production/python"
LIBRARY = ROOT / "production/library"
HEADER = ROOT / "production/include/arex.h"
DESCRIPTION = ROOT / "specs/guides/python.md"

VERSION = re.findall(r'#define AREX_VERSION "(.*)"', HEADER.read_text(encoding="utf-8"))[0]
STEM = f"arex-{VERSION}"


def metadata() -> bytes:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    fields = {"Metadata-Version": "2.2", "Name": project["name"], "Version": VERSION,
              "Summary": project["description"], "Requires-Python": project["requires-python"],
              "Description-Content-Type": "text/markdown"}
    head = "".join(f"{name}: {value}\n" for name, value in fields.items())
    return head.encode() + b"\n" + DESCRIPTION.read_bytes()


def setting(name: str, default: str = "") -> list[str]:
    return shlex.split(os.environ.get(name, default))


def run(*command: str | Path) -> None:
    try:
        subprocess.run(command, check=True)
    except FileNotFoundError:
        sys.exit(f"arex needs a C compiler, and {command[0]} was not found; CC can name another")


def compile_extension(folder: Path) -> bytes:
    python_headers = Path(sysconfig.get_path("include"))
    if not (python_headers / "Python.h").is_file():
        sys.exit(f"{python_headers} has no Python.h; on Debian, install python3-dev")
    compiler = [*setting("CC", "cc"), "-O2", *setting("CFLAGS")]
    sources = sorted([*LIBRARY.glob("*/*.c"), *HERE.glob("core/*.c")])

    def compile_one(source: Path) -> Path:
        target = folder / f"{source.parent.name}-{source.stem}.o"
        headers = LIBRARY if source.is_relative_to(LIBRARY) else python_headers
        run(*compiler, "-std=c11", "-fPIC", "-fvisibility=hidden", f"-I{HEADER.parent}",
            f"-I{headers}", "-c", source, "-o", target)
        return target

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        objects = list(pool.map(compile_one, sources))
    # Hiding libarex's own names keeps another copy of it in the process from taking their place.
    linking = (["-undefined", "dynamic_lookup"] if sys.platform == "darwin"
               else [f"-Wl,--version-script={HERE / 'core/exports.map'}"])
    run(*compiler, "-shared", *linking, *setting("LDFLAGS"), *objects, "-o", folder / "core.so")
    return (folder / "core.so").read_bytes()


def files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*")
                  if path.is_file() and "__pycache__" not in path.parts)


def record_of(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    tag = "cp311-abi3-" + re.sub("[-.]", "_", sysconfig.get_platform())
    info = f"{STEM}.dist-info"
    files = {path.relative_to(HERE).as_posix(): path.read_bytes()
             for path in files_in(HERE / "arex")}
    with tempfile.TemporaryDirectory() as folder:
        files["arex/_core.abi3.so"] = compile_extension(Path(folder))
    files[f"{info}/METADATA"] = metadata()
    files[f"{info}/WHEEL"] = (f"Wheel-Version: 1.0\nGenerator: arex\nRoot-Is-Purelib: false\n"
                              f"Tag: {tag}\n").encode()
    records = "".join(record_of(name, content) for name, content in files.items())
    files[f"{info}/RECORD"] = f"{records}{info}/RECORD,,\n".encode()

    wheel = Path(wheel_directory, f"{STEM}-{tag}.whl")
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)  # with a fixed date, so that builds are reproducible
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    paths = [ROOT / "pyproject.toml", ROOT / "corpus/unicode-licence.txt", DESCRIPTION, HEADER,
             *files_in(LIBRARY), *files_in(HERE)]
    files = {path.relative_to(ROOT).as_posix(): path.read_bytes() for path in paths}
    files["PKG-INFO"] = metadata()

    plain = io.BytesIO()
    with tarfile.open(fileobj=plain, mode="w") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"{STEM}/{name}")
            entry.size, entry.mtime = len(content), 1 << 30  # zip, and so pip, needs 1980 or later
            archive.addfile(entry, io.BytesIO(content))
    sdist = Path(sdist_directory, f"{STEM}.tar.gz")
    sdist.write_bytes(gzip.compress(plain.getvalue(), mtime=0))
    return sdist.name


if __name__ == "__main__":
    for built in build_sdist(sys.argv[1]), build_wheel(sys.argv[1]):
        print(Path(sys.argv[1], built))
