"""Runs each job of jobs.jsonl.

Its `files` are written into an empty folder, and its `command` is run there in bash, with the
programs on PATH. It must print `stdout`, and its standard error must hold `warns`.
"""

import json
import os
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
BUILD = Path(os.environ.get("AREX_BUILD", HERE.parents[1] / "build")).resolve()
JOBS = [json.loads(line) for line in (HERE / "jobs.jsonl").read_bytes().splitlines()]


@pytest.mark.parametrize("job", JOBS, ids=lambda job: f"{job['topic']}: {job['why']}")
def test_job(job, tmp_path):
    for name, content in job.get("files", {}).items():
        (tmp_path / name).write_bytes(content.encode())
    done = subprocess.run(["bash", "-c", job["command"]], cwd=tmp_path, stdin=subprocess.DEVNULL,
                          env={**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"},
                          capture_output=True, timeout=120, check=False)
    assert done.stdout.decode() == job["stdout"], done.stderr.decode()
    assert job.get("warns", "") in done.stderr.decode()
