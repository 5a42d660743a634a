"""What is made from the tables of options: --help, the man pages and the completions."""

import json
import os
import pty
import select
import shutil
import subprocess
import sys

import pytest
from programs import BUILD, PATIENCE, ROOT, SEARCHERS, printed

COMPLETIONS = ROOT / "production/programs/completions"


def check_freshness(root):
    return subprocess.run([sys.executable, "-B", root / "tests/manuals/refresh.py", "--check",
                           BUILD], capture_output=True, text=True, check=False)


def test_what_is_committed_is_fresh():
    done = check_freshness(ROOT)
    assert done.returncode == 0, done.stderr


def test_a_stale_file_is_noticed(tmp_path):
    for folder in "specs", "production/programs", "tests/kit", "tests/manuals":
        shutil.copytree(ROOT / folder, tmp_path / folder)
    stale = ["production/programs/arex/arex.1", "production/programs/completions/bash/arex",
             "production/programs/completions/zsh/_arex", "specs/guides/arex.md"]
    for name in stale:
        (tmp_path / name).write_text((ROOT / name).read_text().replace("colour`", "c`").replace(
            "-colour", "-c"))
    done = check_freshness(tmp_path)
    assert done.returncode == 1 and done.stderr.endswith(f"refresh {', '.join(stale)}\n")


@pytest.mark.parametrize("command", [*SEARCHERS, "arex-serve", "arex-conform", "arex-conform run",
                                     "arex-seq", "arex-conform generate", "arex-conform answer"])
def test_the_full_help_has_every_option_and_fits_a_terminal(command):
    lines = printed(command, "--help=all").splitlines()
    assert max(map(len, lines)) <= 80
    for group in json.loads(printed(command, "--help=json"))["groups"]:
        for option in group["options"]:
            assert any(line.startswith("  " + ", ".join(option["names"])) for line in lines)


# In each shell, Ctrl-T prints the line as it stands, and clears it.
SHELLS = {
    "bash": (["bash", "--norc", "-i"],
             f"for f in '{COMPLETIONS}'/bash/*; do . \"$f\"; done; "
             r"""bind -x '"\C-t": printf "<%s|%s>" "$READLINE_LINE" end; READLINE_LINE='"""),
    "zsh": (["zsh", "-f", "-i"],
            f"fpath=('{COMPLETIONS}/zsh' $fpath); autoload -U compinit; compinit -u -D; "
            "show() { printf '<%s|%s>' $BUFFER end; BUFFER=; }; zle -N show; bindkey '^T' show")}


@pytest.fixture(scope="module", params=SHELLS)
def completed(request, tmp_path_factory):
    """A function that types some text and a tab into a real shell, and returns the line."""
    folder = tmp_path_factory.mktemp("shell")
    (folder / "ocr.json").touch()
    command, setup = SHELLS[request.param]
    ours, theirs = pty.openpty()

    def type_until(keys, ending):
        os.write(ours, keys.encode())
        shown = b""
        while ending not in shown:
            assert select.select([ours], [], [], PATIENCE)[0], shown
            shown += os.read(ours, 4096)
        return shown[:shown.index(ending)].decode()

    with subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs, cwd=folder,
                          env={"PATH": os.environ["PATH"], "HOME": str(folder), "TERM": "vt100"},
                          start_new_session=True) as shell:
        try:
            type_until(setup + "; PS1=rea''dy:\n", b"ready:")
            yield lambda text: type_until(text + "\t\x14", b"|end>").rpartition("<")[2].rstrip("= ")
        finally:
            shell.kill()
    os.close(ours)
    os.close(theirs)


@pytest.mark.parametrize("typed, added", [
    ("arex --max-e", "rrors"), ("arex -1 --color=al", "ways"), ("arex --policy pr", "e-order"),
    ("arex --costs o", "cr.json"), ("arex --costs=o", "cr.json"), ("arex cat o", "cr.json"),
    ("arex --color o", "cr.json"), ("arex -E o", ""), ("arex-tool sim", "plify"),
    ("arex-tool dfa --format=eq", "uations"), ("arex-tool dfa --min", "imal"),
    ("arex-conform cer", "tify"), ("arex-conform certify --df", "a"), ("arex-conform run --df", ""),
    ("arex-conform run --profile we", "ighted"), ("arex-serve pro", "duction"),
    ("arex-seq lo", "cate"), ("arex-seq locate --strand b", "oth")])
def test_completion(completed, typed, added):
    assert completed(typed) == typed + added
