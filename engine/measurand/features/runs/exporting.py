"""Recorded runs in forms that need no measurand to read."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from pathlib import Path, PureWindowsPath

from measurand.model.record import StoredRun
from measurand.report import json_fields
from measurand.report.runs import fields as run_fields
from measurand.workflows.runs.records import Records


def as_csv(records: Records, numbers: Iterable[int]) -> str:
    return run_fields.runs_csv([records.stored(number).run for number in numbers])


def as_json(records: Records, numbers: Iterable[int]) -> str:
    runs = []
    for stored in map(records.stored, numbers):
        contents = records.files(stored.entries[0]).contents
        texts = {path: content.decode("utf-8", "backslashreplace") for path, content in contents.items()}
        runs.append(run_fields.whole(stored, texts, records.captures(stored)))
    return json_fields.dumps({"runs": runs})


def write_folder(records: Records, numbers: Sequence[int], folder: Path) -> None:
    _write(folder / "runs.csv", as_csv(records, numbers))
    for number in numbers:
        _write_run(records, records.stored(number), folder / f"run-{number}")


def _write_run(records: Records, stored: StoredRun, folder: Path) -> None:
    _write(folder / "record.json", json_fields.dumps(run_fields.stored(stored)))
    _write(folder / "samples.csv", run_fields.samples_csv(stored))
    for capture in records.captures(stored):
        _write(_unused(folder / "captures", f"{capture.name}.csv"), run_fields.capture_csv(capture, stored.run))
    for path, content in records.files(stored.entries[0]).contents.items():
        _write(_unused(folder / "files", PureWindowsPath(path).name), content)


def _unused(folder: Path, name: str) -> Path:
    """A path in the folder that is not yet taken. The name is made plain, so that it cannot lead outside."""
    plain = Path(re.sub(r"[^\w .-]", "_", name).lstrip(".") or "file")
    path, count = folder / plain, 1
    while path.exists():
        count += 1
        path = folder / f"{plain.stem}-{count}{plain.suffix}"
    return path


def _write(path: Path, content: str | bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else f"{content}\n".encode())
