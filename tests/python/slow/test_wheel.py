"""What `make wheel` built, as a user gets it: installed offline, in a venv outside the checkout."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[3]
BUILD = Path(os.environ.get("AREX_BUILD", ROOT / "build")).resolve()
PACKAGE = ROOT / "production/python/arex"


def run(*command, **options):
    environment = {"PATH": os.environ["PATH"], "PIP_NO_INDEX": "1", "PIP_NO_CACHE_DIR": "1",
                   "PIP_CONFIG_FILE": os.devnull, "PIP_DISABLE_PIP_VERSION_CHECK": "1"}
    done = subprocess.run(command, capture_output=True, encoding="utf-8",
                          **{"env": environment, **options})
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def built(suffix):
    (path,) = BUILD.glob(f"wheel/*{suffix}")
    return path


def install(what, folder):
    run(sys.executable, "-m", "venv", folder / "venv")
    run(folder / "venv/bin/pip", "install", what)
    return folder / "venv/bin/python"


def repository(folder):
    """The files as they stand, since the checkout may have changes, or be no repository."""
    run("cp", "-r", ROOT / "pyproject.toml", ROOT / "production", ROOT / "specs", folder)
    for command in ["init"], ["add", "."], ["commit", "-m", "arex"]:
        run("git", "-c", "user.name=test", "-c", "user.email=test@localhost", *command, cwd=folder)
    return f"git+{folder.as_uri()}"


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    return install(built(".whl"), tmp_path_factory.mktemp("wheel"))


@pytest.mark.parametrize("source", ["wheel", "sdist", "git"])
def test_the_example_of_the_readme(source, python, tmp_path, tmp_path_factory):
    if source != "wheel":
        what = built(".tar.gz") if source == "sdist" else repository(tmp_path_factory.mktemp("git"))
        python = install(what, tmp_path)
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    example, output = re.search(r"(?s)```python\n(.*?)```\s*```text\n(.*?)```", readme).groups()
    assert run(python, "-c", example, cwd=tmp_path) == output


def test_it_has_every_file_and_needs_nothing(python):
    folder = Path(run(python, "-c", "import arex; print(*arex.__path__)", cwd="/").strip())
    assert {path.name for path in folder.glob("*.*")} == {
        "_core.abi3.so", *(path.name for path in PACKAGE.glob("*.*"))}
    assert "Requires: \n" in run(python, "-m", "pip", "show", "arex")
    module = folder / "_core.abi3.so"
    assert re.findall(r"NEEDED +(\S+)", run("objdump", "-p", module)) == ["libc.so.6"]
    assert run("nm", "-D", "--defined-only", "--format=just-symbols", module) == "PyInit__core\n"


def test_it_passes_the_whole_kit(python):
    run(BUILD / "arex-conform", "run", "--timeout", "60", "--", python, "-B",
        ROOT / "tests/kit/ports/python_arex.py")


def test_the_stubs_agree_with_the_module(tmp_path):
    run(sys.executable, "-B", "-m", "mypy.stubtest", "arex._core", cwd=tmp_path,
        env={"PYTHONPATH": BUILD / "python", "MYPYPATH": BUILD / "python"})


def test_a_users_type_checker_sees_the_types(python, tmp_path):
    (tmp_path / "user.py").write_text("""import arex
pattern: arex.Pattern[str] = arex.compile("a", arex.I | arex.M, k=1)
if match := pattern.search("a", timeout=1):
    reveal_type((match[0], match.word, match.span(), match.cost, match.fuzzy_counts[0]))
reveal_type(next(arex.Set([b"a"]).finditer(b"a")).group())
""")
    output = run(sys.executable, "-m", "mypy", "--strict", "--python-executable", python, "user.py",
                 cwd=tmp_path)
    assert re.findall(r'type is "(.*)"', output.replace("builtins.", "")) == [
        "Tuple[str, str, Tuple[int, int], int, int]", "bytes"]
