import os

import pytest

SUM = """
format: 1
inputs:
  a: {value: 3 V, uncertainty: {meter: 0.3 V}}
  b: {value: 1 V, uncertainty: {meter: {u: 400 mV, type: A, dof: 4}}}
equations:
  y: a - b
results:
  y: {unit: V, k: 2}
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The working folder, with `sum.yaml` in it: y = 2 V, and u = 0.5 V by Pythagoras."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "sum.yaml").write_text(SUM, encoding="utf-8")
    return tmp_path


@pytest.fixture
def command(folder, call_main):
    return call_main


@pytest.fixture
def edit():
    """Edits a file and keeps its size and time, which therefore cannot be what a cache goes by."""

    def edit(path, old, new):
        before = path.stat()
        path.write_text(path.read_text().replace(old, new))
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))

    return edit
