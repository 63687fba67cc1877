"""The lab's data files, and the place to drop another."""

from __future__ import annotations

import datetime
import itertools
from collections.abc import Callable
from functools import partial
from pathlib import Path, PurePath

from nicegui import ui

from measurand.diagnostics import error
from measurand.workbench.dropping import drop_zone
from measurand.workbench.forms import cell, listing, row, safe_name
from measurand.workbench.frame import address, heading
from measurand.workbench.guard import UPLOAD_BYTES
from measurand.workbench.lab import Lab
from measurand.workbench.working import Panel

ENDINGS = (".csv", ".tsv", ".txt", ".dat", ".log", ".xlsx", ".xlsm", ".xls", ".ods", ".lvm", ".tdms")
_FOLDER = "data"
_MOST_LISTED = 200
_ABOUT = f"CSV, text, a workbook, LabVIEW, TDMS or a logger's export. A copy is kept in {_FOLDER}/."


def keep(lab: Lab, given_name: str, content: bytes) -> Path:
    """Put a copy of a dropped file in the lab's folder, under a safe name."""
    if not content:
        raise error(f"'{given_name}' is empty")
    given = PurePath(given_name)
    # A file is recognised by its content. Under its own ending, it might be taken for a standard or a program.
    stem, ending = (given.stem, given.suffix) if given.suffix.lower() in ENDINGS else (given.name, ".dat")
    return keep_as(lab, f"{_FOLDER}/{safe_name(stem)}", ending, content)


def keep_as(lab: Lab, stem: str, ending: str, content: bytes) -> Path:
    """Nothing is overwritten: a name that another file has gets a number, and the same file is kept once."""
    for number in itertools.count(1):
        path = lab.writable(f"{stem}{f'-{number}' if number > 1 else ''}{ending}")
        if not path.exists():
            break
        if path.is_file() and path.stat().st_size == len(content) and path.read_bytes() == content:
            return path
    return lab.create(path, content)


def show(lab: Lab) -> None:
    offer_to_drop(lab, lambda path: ui.navigate.to(address("/data", file=lab.name_of(path))))
    heading("In the lab's folder")
    Panel().load(partial(latest, lab), _show_list, "Looking")


def offer_to_drop(lab: Lab, on_kept: Callable[[Path], object]) -> None:
    def take(name: str, content: bytes, outcome: Panel) -> None:
        outcome.load(partial(keep, lab, name, content), on_kept, "Keeping a copy")

    drop_zone(_ABOUT, UPLOAD_BYTES, "copy a larger one into the lab's folder yourself", take)


def latest(lab: Lab) -> list[tuple[float, str, int]]:
    states = ((path, path.stat()) for path in lab.files(*ENDINGS) if path.is_file())
    return sorted(((state.st_mtime, lab.name_of(path), state.st_size) for path, state in states), reverse=True)


def _show_list(found: list[tuple[float, str, int]]) -> None:
    if not found:
        ui.label("There is no data file yet.").classes("muted")
        return
    with listing(["File", "Changed", "Size"]):
        for changed, name, size in found[:_MOST_LISTED]:
            with row():
                cell(name, address("/data", file=name))
                cell(f"{datetime.datetime.fromtimestamp(changed):%Y-%m-%d %H:%M}")
                cell(f"{size / 2**20:.1f} MB" if size >= 2**20 else f"{max(1, round(size / 2**10))} kB")
    if len(found) > _MOST_LISTED:
        ui.label(f"These are the latest {_MOST_LISTED} of {len(found)}.").classes("muted")
