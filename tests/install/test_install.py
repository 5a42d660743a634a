"""Installs arex as a user would, and uses what was installed with the source gone."""

import os
import re
import shlex
import shutil
import subprocess

import pytest
from examples import follow
from pages import ROOT, blocks_of, dead_links

# None of the calling make's variables, and no optimisation, which is most of a build's time.
ENVIRONMENT = {"PATH": os.environ["PATH"], "CFLAGS": "-O0", "LC_ALL": "C"}


def run(*command, env=None, **options):
    result = subprocess.run(command, capture_output=True, encoding="utf-8", check=False,
                            env={**ENVIRONMENT, **(env or {})}, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def make(source, *arguments):
    return run("make", "-C", source, f"-j{os.cpu_count()}", *arguments)


def files_in(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*")
            if path.is_symlink() or not path.is_dir()}


def unpack_tarball(folder):
    make(ROOT, f"BUILD={folder}", "dist")
    [tarball] = folder.glob("arex-*.tar.gz")
    run("tar", "-xzf", tarball, "-C", folder)
    return folder / tarball.name.removesuffix(".tar.gz")


def clone(folder):
    if not (ROOT / ".git").exists():
        pytest.skip("this is not a git checkout")
    run("git", "clone", "--quiet", ROOT, folder / "arex")
    return folder / "arex"


class Installation:
    """The steps are taken in the order that needs only one build, and their traces kept."""

    def __init__(self, source, folder):
        self.prefix = folder / "my prefix"
        self.core_log = make(source, "V=1", "install-core", f"prefix={folder}/core")
        self.core = folder / "core"
        make(source, "install", f"PREFIX={self.prefix}")

        # The guides' $(pkg-config ...) needs a prefix with no space.
        self.plain = folder / "plain"
        make(source, "install", "python", f"PREFIX={self.plain}")
        shutil.copytree(source / "build/python", self.plain / "python")

        stage = folder / "stage"
        staging = f"DESTDIR={stage}", "PREFIX=/opt/arex"
        make(source, "install", *staging)
        self.staged_files = files_in(stage)
        self.staged_pkg_config = (stage / "opt/arex/lib/pkgconfig/arex.pc").read_text()
        (stage / "opt/arex/share/arex/corpus/tables/mine.json").write_text("{}")
        make(source, "uninstall", *staging)
        self.files_left = files_in(stage)
        shutil.rmtree(source)


@pytest.fixture(scope="module", params=[unpack_tarball, clone], ids=["tarball", "clone"])
def installation(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("install")
    return Installation(request.param(folder), folder)


@pytest.fixture
def prefix(installation):
    return installation.prefix


def test_arex_searches(prefix):
    table = prefix / "share/arex/corpus/tables/ocr.json"
    assert run(prefix / "bin/arex", "-1", "-s", "--costs", table, "modern",
               input="rnodern\nancient\n") == "1:rnodern\n"


def test_arex_conform_finds_its_corpus(prefix):
    report = run("arex-conform", "run", "--profile", "core", "--cases", "0", "--", "arex-serve",
                 "production", cwd="/", env={"PATH": f"{prefix}/bin"})
    assert re.search(r"\b[1-9]\d* passed", report)


@pytest.mark.parametrize("page, name, package", [
    ("README.md", "example.c", "arex"), ("specs/guides/fuzzing.md", "ask.c", "arex-reference"),
    *(("specs/guides/library.md", name, "arex")
      for name in ("best.c", "correct.c", "set.c", "stop.c"))])
@pytest.mark.parametrize("compiler, linking", [
    ("cc -x c -std=c11", ""), ("c++ -x c++", ""), ("cc -x c", "-static")])
def test_examples_build_and_run(prefix, tmp_path, page, name, package, compiler, linking):
    blocks = blocks_of((ROOT / page).read_text(encoding="utf-8"))
    [place] = (place for place, block in enumerate(blocks) if block.mark == f"file: {name}")
    flags = run("pkg-config", "--cflags", "--libs", package,
                env={"PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig"})
    run(*compiler.split(), "-Wall", "-Wextra", "-pedantic", "-Werror", "-", *linking.split(),
        *shlex.split(flags), "-o", tmp_path / "example", input=blocks[place].code)
    output = run(tmp_path / "example", env={"LD_LIBRARY_PATH": f"{prefix}/lib"})
    assert output and f"\n{output}" in blocks[place + 1].code


@pytest.mark.parametrize("linking", [[], ["-static"]])
def test_one_program_links_both_engines(prefix, tmp_path, linking):
    flags = run("pkg-config", "--cflags", "--libs", "arex", "arex-reference",
                env={"PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig"})
    run("cc", "-x", "c", "-", *linking, *shlex.split(flags), "-o", tmp_path / "both", input="""
        #include <arex.h>
        #include <arex_reference.h>
        int main(void)
        {
            struct arex_ref_options options = AREX_REF_OPTIONS_INIT;
            struct arex_ref_error refusal;
            arex_pattern *pattern;
            arex_error error;
            arex_compile(&pattern, "ab)", 3, NULL, &error);
            arex_ref_compile((struct arex_ref_bytes){"ab)", 3}, &options, &refusal);
            return error.offset != 2 || refusal.offset != 2;
        }""")
    run(tmp_path / "both", env={"LD_LIBRARY_PATH": f"{prefix}/lib"})


@pytest.mark.parametrize("command, right, wrong", [
    ("clang++ -fsanitize=fuzzer -x c++ textbook.c $(pkg-config --cflags --libs arex-fuzz)",
     "plus(column[i], 1)", "plus(column[i], 2)"),
    ("rustc $(pkg-config --variable=rust_libfuzzer arex-fuzz) textbook.rs "
     "$(pkg-config --libs arex-fuzz)",
     "Reverse(end)", "Reverse(-end)")], ids=["c++", "rust"])
def test_a_linked_matcher_is_fuzzed(prefix, tmp_path, command, right, wrong):
    def build():
        script = f'eval "{command} -o fuzzer"'  # a plain $(...) would split "my prefix"
        run("sh", "-c", script, cwd=tmp_path, env={
            "PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig", "HOME": os.environ.get("HOME", "/")})

    shutil.copytree(prefix / "share/arex/examples", tmp_path, dirs_exist_ok=True)
    build()
    assert run("./fuzzer", "-seed=1", "-runs=200", cwd=tmp_path) == ""
    for source in tmp_path.glob("textbook.*"):
        source.write_text(source.read_text().replace(right, wrong))
    build()
    report = run("sh", "-c", '! ./fuzzer -seed=1 -runs=20000 > found.jsonl && '
                 '! "$0" run --corpus found.jsonl -- ./fuzzer --serve',
                 prefix / "bin/arex-conform", cwd=tmp_path)
    assert "0 passed, 1 failed" in report


def public_functions(prefix, name="arex.h"):
    header = (prefix / "include" / name).read_text()
    return set(re.findall(r"^AREX_(?:REF_)?API [^(]*\b(arex_\w+)\(", header, re.MULTILINE))


def symbols(*arguments):
    return {line.split()[0].split("@")[0] for line in run("nm", "-P", *arguments).splitlines()
            if not line.endswith(":")}


@pytest.mark.parametrize("name, header", [
    ("arex", "arex.h"), ("arex-reference", "arex_reference.h")])
def test_the_libraries_export_the_header_and_nothing_else(prefix, name, header):
    public = public_functions(prefix, header)
    assert symbols("-D", "--defined-only", prefix / f"lib/lib{name}.so") == public
    assert symbols("-g", "--defined-only", prefix / f"lib/lib{name}.a") == public


def test_the_library_cannot_print_exit_or_allocate_unseen(prefix):
    """The last is so that failing malloc, calloc and realloc fails every allocation."""
    banned = re.compile(r"exit|abort|assert|^(__)?v?[fd]?printf|puts|putc|write|perror|locale|"
                        r"memalign|aligned_alloc|mmap|strn?dup|asprintf")
    imports = symbols("-D", "--undefined-only", prefix / "lib/libarex.so")
    assert "free" in imports and not list(filter(banned.search, imports))


@pytest.mark.parametrize("name", ["arex", "arex-reference"])
def test_the_shared_library_has_a_soname_and_needs_only_libc(prefix, name):
    dynamic = run("readelf", "-d", prefix / f"lib/lib{name}.so")
    assert re.findall(r"\(SONAME\).*\[(.*)\]", dynamic) == [f"lib{name}.so.0"]
    assert re.findall(r"\(NEEDED\).*\[(.*)\]", dynamic) == ["libc.so.6"]


def test_man_pages(prefix):
    pages = [prefix / f"share/man/man1/{program.name}.1" for program in (prefix / "bin").iterdir()]
    library_page = prefix / "share/man/man3/libarex.3"
    reference_page = prefix / "share/man/man3/arex-reference.3"
    for page in *pages, library_page, reference_page, prefix / "share/man/man3/arex-fuzz.3":
        complaints = subprocess.run(["groff", "-man", "-ww", "-z", page], capture_output=True,
                                    check=True).stderr
        assert complaints == b""
    assert public_functions(prefix) <= set(re.findall(r"arex_\w+", library_page.read_text()))
    assert public_functions(prefix, "arex_reference.h") <= set(
        re.findall(r"arex_\w+", reference_page.read_text()))


def test_links_in_the_installed_manual(installation):
    for folder in installation.prefix, installation.core:
        pages = list(folder.rglob("*.md"))
        assert len(pages) > 10 and dead_links(pages) == []


@pytest.mark.parametrize("installation", [unpack_tarball], ids=["tarball"], indirect=True)
@pytest.mark.parametrize("page", sorted(path.name for path in ROOT.glob("specs/guides/*.md")))
def test_each_guide_can_be_followed(installation, tmp_path, page):
    guide = (installation.plain / "share/doc/arex/guides" / page).read_text(encoding="utf-8")
    follow(guide, installation.plain, installation.plain / "python", tmp_path)


def test_the_example_port_is_installed(prefix):
    run(prefix / "bin/arex-conform", "run", "--shard", "1/101", "--", "python3",
        prefix / "share/arex/ports/minimal.py")


def test_a_campaign_and_a_matrix_need_no_source(prefix, tmp_path):
    script = """arex-conform run --time 1s --json no.json -- arex-serve grep -- false {k} {pattern}
                [ $? = 1 ] &&
                arex-conform run --corpus arex-finds --json arex.json -- arex-serve production &&
                arex-conform report no.json arex.json"""
    output = run("bash", "-c", script, cwd=tmp_path,
                 env={"PATH": f"{prefix}/bin:{os.environ['PATH']}"})
    assert "misses a match" in output.partition("<!doctype html>")[2]


def test_the_core_builds_alone(installation):
    assert {"bin/arex", "lib/libarex.a", "lib/libarex.so.0"} <= files_in(installation.core)
    compiled = re.findall(r" -c (\S+)", installation.core_log)
    assert compiled and all(name.startswith("production/") for name in compiled)
    assert "python" not in installation.core_log.partition("arex.pc")[0]
    # libdl is part of the C library.
    assert set(re.findall(r" -l(\w+)", installation.core_log)) <= {"jansson", "arex", "dl"}


def test_destdir_and_uninstall(installation):
    assert installation.staged_files == {
        f"opt/arex/{name}" for name in files_in(installation.prefix)}
    assert "libdir=/opt/arex/lib\n" in installation.staged_pkg_config
    assert installation.files_left == {"opt/arex/share/arex/corpus/tables/mine.json"}
