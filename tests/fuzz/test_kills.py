"""A few of the kills of `benchmarks/killed_jobs.py`, which judges what each of them leaves."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from measurand.report.output import write_atomically

BENCHMARK = Path(__file__).parents[2] / "benchmarks" / "killed_jobs.py"
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a kill may leave a hidden draft")


def test_a_killed_job_or_certificate_loses_nothing_and_can_be_finished():
    words = [sys.executable, BENCHMARK, "--few"]
    done = subprocess.run(words, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stderr
    job, issuing, amending = (set(re.findall(r"with (\d)", line)) for line in done.stdout.splitlines())
    # The kills came both before and after what matters.
    assert len(job) > 2
    assert (issuing, amending) == ({"0", "1", "2"}, {"1", "2"})


def test_a_file_is_written_where_its_draft_cannot_be_linked(tmp_path, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError

    monkeypatch.setattr(os, "link", refuse)
    write_atomically(tmp_path / "a", b"whole")
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [("a", b"whole")]
