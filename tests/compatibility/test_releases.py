"""What each release offered and stored, against today's build.

A release's folder holds its header, a client of it, and files that it wrote. Its commands.jsonl has
command lines, each with the output and status that it gave in that folder.
"""

import json
import os
import re
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
INCLUDE = HERE.parents[1] / "production/include"
BUILD = Path(os.environ.get("AREX_BUILD", HERE.parents[1] / "build")).resolve()
RELEASES = sorted(HERE.glob("[0-9]*"))

each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def run(*command, check=True, **options):
    environment = {"PATH": f"{BUILD}:{os.environ['PATH']}", "LC_ALL": "C.UTF-8"}
    done = subprocess.run(command, capture_output=True, encoding="utf-8", env=environment,
                          **{"input": "", **options})
    assert done.returncode == 0 or not check, done.stderr
    return done


def build_and_run(folder, *arguments, **options):
    run("cc", "-Wall", "-Werror", *arguments, "-o", folder / "program", **options)
    return run(folder / "program").stdout


def functions(release):
    """Each prototype, by its function's name."""
    header = (release / "arex.h").read_text()
    return {name: prototype for prototype, name
            in re.findall(r"^(AREX_API [^(]*\b(arex_\w+)\([^;]*;)", header, re.MULTILINE)}


@pytest.fixture
def shared_library(tmp_path):
    """Today's library, under the name that programs linked with a release ask for."""
    link = tmp_path / "libarex.so.0"
    link.symlink_to(max(BUILD.glob("libarex.so.*.*"), key=os.path.getmtime))
    return link


@each_release
def test_its_functions_are_exported(release, shared_library):
    for library in ["-D", shared_library], ["-g", BUILD / "libarex.a"]:
        exported = run("nm", "--defined-only", "--format=just-symbols", *library).stdout.split()
        assert len(functions(release)) > 50 and set(functions(release)) <= set(exported)


@each_release
def test_its_prototypes_agree_with_the_header(release):
    source = "#include <arex.h>\n" + "\n".join(functions(release).values())
    run("cc", "-fsyntax-only", "-Werror", f"-I{INCLUDE}", "-x", "c", "-", input=source)


@each_release
def test_its_constants_and_layouts_are_unchanged(release, tmp_path):
    """A stated maximum may rise, and a structure that only the library allocates may grow."""
    header = (release / "arex.h").read_text()
    values = sorted(set(re.findall(r"\bAREX_(?!H\b|API|VERSION)\w+", header)))
    for name, body in re.findall(r"typedef struct (\w+) \{(.*?)\}", header, re.DOTALL):
        for field in re.findall(r"(\w+)(?:\[\d+\])?;", body):
            values += [f"offsetof({name}, {field})", f"sizeof((({name} *)0)->{field})"]
        if name not in ("arex_edit", "arex_edge"):
            values.append(f"sizeof({name})")
    source = ("#include <arex.h>\n#include <stdio.h>\nint main(void) {"
              + "".join(f'printf("%lld\\n", (long long){value});' for value in values) + "}")
    then, now = (map(int, build_and_run(tmp_path, f"-I{folder}", "-x", "c", "-",
                                        input=source).split()) for folder in (release, INCLUDE))
    assert [value for value, old, new in zip(values, then, now, strict=True)
            if new != old and not (value.startswith("AREX_MAX_") and new > old)] == []


@each_release
def test_its_client_runs_as_built_then_and_as_built_now(release, tmp_path, shared_library):
    for header, linking in [(release, [shared_library, f"-Wl,-rpath,{tmp_path}"]),
                            (INCLUDE, [BUILD / "libarex.a"])]:
        output = build_and_run(tmp_path, f"-I{header}", release / "client.c", *linking)
        assert output == (release / "client.out").read_text()


def has_all_of(new, old):
    """JSON may gain fields."""
    if isinstance(old, dict):
        return isinstance(new, dict) and all(
            key in new and has_all_of(new[key], old[key]) for key in old)
    if isinstance(old, list):
        return isinstance(new, list) and len(new) == len(old) and all(map(has_all_of, new, old))
    return new == old


def parsed(output):
    try:
        return [json.loads(line) for line in output.splitlines()]
    except ValueError:
        return output


@pytest.mark.parametrize("release, job", [
    pytest.param(release, job, id=job["command"][:60]) for release in RELEASES
    for job in map(json.loads, (release / "commands.jsonl").read_text().splitlines())])
def test_its_command_lines(release, job):
    done = run("bash", "-c", job["command"], cwd=release, check=False)
    assert done.returncode == job["status"], done.stderr
    assert has_all_of(parsed(done.stdout), parsed(job["stdout"])), done.stdout


@each_release
def test_its_report_has_lost_no_field(release):
    old = json.loads((release / "report.json").read_text())
    done = run("arex-conform", "run", "--json", "-", "--corpus", "vectors.jsonl", "--only",
               old["failures"][0]["id"], "--shrink-time", "0", "--", "python3", "port.py",
               cwd=release, check=False)
    new = json.loads(done.stdout)
    assert set(old) <= set(new) and set(old["failures"][0]) <= set(new["failures"][0])
    for field in "format", "passed", "total", "stale":
        assert has_all_of(new[field], old[field])
    for field in "id", "outcome", "known", "request", "expected", "reply":
        assert has_all_of(new["failures"][0][field], old["failures"][0][field])
