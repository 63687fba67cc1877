"""The cache stays within its bounds, drops what was used least recently, and belongs to one version of the code."""

import os
import sys
import time
import tracemalloc

import pytest

from measurand.cache import DiskMemo
from measurand.cache.fingerprint import fingerprint
from measurand.units import Units

BLOCK = 4096


@pytest.fixture
def root(tmp_path, monkeypatch):
    monkeypatch.setenv("MEASURAND_CACHE", str(tmp_path))
    return tmp_path


def is_known(memo, key):
    computed = []
    memo.recall("test", key, lambda: computed.append(key))
    return not computed


def age(root, seconds):
    for path in root.glob("engine-*/*"):
        os.utime(path, (path.stat().st_mtime - seconds,) * 2)


def test_memory_drops_the_answer_that_was_used_least_recently(root):
    memo = DiskMemo(memory_bytes=35_000, disk_bytes=0)
    for key in "abcad":
        memo.recall("test", key, lambda: bytes(10_000))
    assert [is_known(memo, key) for key in "acdb"] == [True, True, True, False]


def test_the_disk_stays_within_its_limit_though_each_process_writes_little(root):
    for key in range(120):
        DiskMemo(disk_bytes=32 * BLOCK).keep("test", key, "a few bytes")
        assert len(list(root.glob("engine-*/*"))) <= 32
    assert len(list(root.glob("engine-*/*"))) >= 28


def test_the_disk_keeps_an_old_entry_that_is_still_in_use(root):
    memo = DiskMemo(disk_bytes=16 * BLOCK)
    memo.keep("test", "used", 1)
    memo.keep("test", "unused", 2)
    for key in range(30):
        age(root, 86_400)
        assert memo.fetch("test", "used") == 1
        memo.keep("test", key, 0)
    assert memo.fetch("test", "unused") is None


def test_a_trim_takes_from_older_versions_and_leaves_other_files(root):
    old, own = root / "engine-0123456789abcdef" / "models-0", root / "engine-notes" / "mine.txt"
    for path in (old, own):
        path.parent.mkdir()
        path.write_bytes(bytes(8 * BLOCK))
        os.utime(path, (time.time() - 100,) * 2)
    memo = DiskMemo(disk_bytes=16 * BLOCK)
    for key in range(12):
        memo.keep("test", key, 0)
    assert (old.exists(), own.exists()) == (False, True)


def test_endless_spellings_of_units_do_not_fill_the_memory(root):
    units = Units(DiskMemo())

    def held_after(numbers):
        for number in numbers:
            units.parse(f"m{' ' * (number % 50)}/{' ' * (number // 50)}s")
        return tracemalloc.get_traced_memory()[0]

    units.parse("m/s")
    tracemalloc.start()
    try:
        assert 1.5 * held_after(range(1100)) > held_after(range(1100, 2500))
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("changed", ["package/new/deep/module.py", "schemas/a.json", "site/any-2.0.dist-info"])
def test_any_module_schema_or_library_changes_the_fingerprint(tmp_path, monkeypatch, changed):
    for name in ("package/new/deep/module.py", "schemas/a.json", "site/any-1.0.dist-info"):
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text("1")
    monkeypatch.setattr(sys, "path", [str(tmp_path / "site")])
    folders = tmp_path / "package", tmp_path / "schemas"
    before = fingerprint(*folders)
    assert fingerprint(*folders) == before
    (tmp_path / changed).write_text("2")
    assert fingerprint(*folders) != before


def test_a_setting_of_coolprop_in_the_environment_changes_the_fingerprint(tmp_path, monkeypatch):
    # This one moves the density of a natural gas by 5 parts in a million.
    before = fingerprint(tmp_path, tmp_path)
    monkeypatch.setenv("COOLPROP_NORMALIZE_GAS_CONSTANTS", "false")
    assert fingerprint(tmp_path, tmp_path) != before
