"""arex-conform run --time: campaigns, and what they save."""
import json
import re
import signal
import subprocess
import time

import pytest
from kit import CONFORM, SERVE, conform, fake, report_of

RIGHT = ["--", SERVE, "production"]
# It is wrong on the first case that has a match, and after ten it has nothing more to save.
LIAR = fake("lie", "", profiles=["core"], ops=["best"])


def saved(folder):
    return {path.name: path.read_bytes() for path in folder.glob("*")}


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def stopped_at_a_find(folder, how, *arguments):
    """The status and the output of a long campaign that gets a signal once it has a new find."""
    before = saved(folder)
    command = [CONFORM, "run", "--time", "1h", "--save", folder, *arguments]
    with subprocess.Popen(map(str, command), stdout=subprocess.PIPE, text=True,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as kit:
        try:
            wait_for(lambda: any(path.name not in before for path in folder.glob("*")))
            time.sleep(0.2)
        finally:
            kit.send_signal(how)
        output = kit.stdout.read()
    return kit.returncode, output


def test_a_right_port_passes_on_fresh_seeds_and_nothing_is_saved(tmp_path):
    reports = [report_of("--time", "0.5s", "--cases", 1, "--save", tmp_path / "finds", *RIGHT)
               for _ in range(2)]
    for report in reports:
        assert report["status"] == 0 and report["seconds"] >= 0.5
        assert f"--seed {report['seed']}\n" in report["text"]
    assert reports[0]["seed"] != reports[1]["seed"] and not list(tmp_path.iterdir())


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_finds_outlast_a_signal_and_are_vectors(tmp_path, how):
    finds, report = tmp_path / "finds", tmp_path / "report.json"
    status, output = stopped_at_a_find(finds, how, "--json", report, *LIAR)
    if how != signal.SIGKILL:
        assert status == 1 and "interrupted" in output
        assert json.loads(report.read_text())["campaign"]["saved"] == len(saved(finds))
    wrong = report_of("--corpus", finds, "--shrink-time", 0, *LIAR)
    assert wrong["total"]["wrong"] == len(saved(finds)) > 0
    assert report_of("--corpus", finds, *RIGHT)["total"]["passed"] == len(saved(finds))


def test_a_seed_repeats_a_campaign_and_no_find_is_overwritten(tmp_path):
    def first_failure(*options):
        _, output = stopped_at_a_find(tmp_path / "other", signal.SIGINT, "--json", "-", *options)
        return json.loads(output)["failures"][0]

    finds = tmp_path / "finds"
    _, output = stopped_at_a_find(finds, signal.SIGINT, "--json", tmp_path / "report", *LIAR)
    seed = re.search(r"--seed (\d+)", output)[1]
    failure = json.loads((tmp_path / "report").read_text())["failures"][0]
    assert first_failure("--seed", seed, *LIAR)["request"] == failure["request"]
    smallest = failure.get("shrunk", failure)["request"]
    assert any(smallest.items() <= json.loads(line).items() for line in saved(finds).values())

    for path in finds.iterdir():
        path.write_bytes(path.read_bytes().replace(b'"why":"', b'"why":"mine: '))
    before = saved(finds)
    assert conform("run", "--time", 1, "--seed", seed, "--save", finds, *LIAR).returncode == 1
    assert before.items() <= saved(finds).items()
    assert conform("run", "--corpus", finds, *RIGHT).returncode == 0


@pytest.mark.parametrize("arguments, cause", [
    (["--time", "0"], "10m"), (["--time", "10x"], "10m"), (["--time", "10ms"], "10m"),
    (["--time", "nan"], "10m"), (["--time", "m"], "10m"), (["--time", "400d"], "365"),
    (["--time", "1", "--known-failures", "x"], "only new cases"), (["--save", "x"], "--time"),
    (["--time", "1", "--save", "/no/finds"], "/no/finds"),
    (["--time", "1", "--save", __file__], "Not a directory"), (["--tim", "x"], "--timeout")])
def test_bad_usage(arguments, cause):
    done = conform("run", *arguments, *RIGHT)
    assert done.returncode == 2 and cause in done.stderr
