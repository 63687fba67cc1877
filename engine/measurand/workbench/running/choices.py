"""What an operator can start, found without compiling anything."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from measurand import declare
from measurand.declare import kinds
from measurand.diagnostics import Findings, MeasurandError
from measurand.features.editing.analysis import kind_of
from measurand.model import bundle, tree
from measurand.model.record import Run
from measurand.workbench.lab import Lab
from measurand.workflows.runs.records import RecordDamaged, Records

_PAPERWORK = frozenset({"format", "name", "extends", "customer", "item", "items", "certificate"})
_RECENT_RUNS = 200


class Choice(NamedTuple):
    file: str
    """As `Lab.name_of` gives it."""
    title: str
    detail: str
    is_bundled: bool = False


class Choices(NamedTuple):
    templates: list[Choice]
    jobs: list[Choice]
    """The lab's that name an item, the newest first."""
    standards: list[Choice]
    unreadable: list[str]


def choices_in(lab: Lab) -> Choices:
    found = Choices([], [], [], [])
    own = sorted(lab.files(".yaml", ".yml"), key=lambda path: -path.stat().st_mtime)
    bundled = [path.resolve() for path in (*bundle.jobs().values(), *bundle.standards().values())]
    for path, flat, _ in _flattened(lab, [*own, *bundled], found.unreadable):
        name, is_bundled = lab.name_of(path), path in bundled
        if is_bundled and not flat.text("name"):
            continue
        choice = Choice(name, flat.text("title") or path.stem, path.stem if is_bundled else name, is_bundled)
        if kinds.is_job(flat.values):
            _add_job(lab, path, flat, choice, found)
        elif flat.sequence("procedure") and "calibration" not in flat:
            found.standards.append(choice)
    for each in (found.templates, found.standards):
        each.sort(key=lambda choice: choice.detail.casefold())
    return found


def _add_job(lab: Lab, path: Path, flat: tree.Mapping, choice: Choice, found: Choices) -> None:
    if "meter" not in flat or "points" not in flat:
        return
    if not outline(lab, path).keys <= _PAPERWORK:
        found.templates.append(choice)
    if _serials(flat) and not choice.is_bundled:
        item, customer = item_and_customer(flat)
        about = filter(None, (customer, *_numbers(flat), choice.file))
        found.jobs.append(choice._replace(title=item, detail=" · ".join(about)))


def item_and_customer(job: tree.Mapping) -> tuple[str, str]:
    name, serials = _named(job, "item") or _items(job)[0].text("name"), _serials(job)
    return ", ".join(filter(None, (name, serials and f"serial {serials}"))), _named(job, "customer")


def _serials(job: tree.Mapping) -> str:
    return ", ".join(filter(None, (item.text("serial") for item in _items(job))))


def certificate_numbers(lab: Lab) -> dict[str, str]:
    """Those that the lab's jobs have, in lower case, each with its file."""
    flats = _flattened(lab, list(lab.files(".yaml", ".yml")), [])
    return {number.casefold(): lab.name_of(path) for path, flat, _ in flats for number in _numbers(flat)}


def is_extended(lab: Lab, path: str) -> bool:
    return any(path in bases for *_, bases in _flattened(lab, list(lab.files(".yaml", ".yml")), []))


def profiles_in(lab: Lab) -> list[Path]:
    return [path for path in lab.files(".yaml", ".yml") if kind_of(lab.workspace, str(path)) is kinds.Kind.PROFILE]


def last_real_run(lab: Lab) -> Run | None:
    """A damaged store is reported where it is reviewed."""
    if lab.store.is_file():
        with suppress(MeasurandError, RecordDamaged), Records(lab.store) as records:
            recent = map(records.summary, reversed(records.numbers()[-_RECENT_RUNS:]))
            return next((run for run in recent if run.has_real_rig), None)
    return None


def _flattened(
    lab: Lab, paths: list[Path], unreadable: list[str]
) -> Iterator[tuple[Path, tree.Mapping, tuple[str, ...]]]:
    """Each with the paths of the files that it extends."""
    composer = declare.Composer(lab.workspace.files, lab.workspace.memo, Findings())
    for path in paths:
        seen = outline(lab, path)
        is_ours = seen.kind is not None or seen.first_base is not None
        if is_ours and kind_of(lab.workspace, str(path)) in (kinds.Kind.JOB, kinds.Kind.STANDARD):
            try:
                yield path, *composer.flatten(str(path))
            except MeasurandError:
                unreadable.append(lab.name_of(path))


def outline(lab: Lab, path: Path) -> kinds.Outline:
    return kinds.outline_of(str(path), lab.workspace.files, lab.workspace.memo)


def _named(flat: tree.Mapping, key: str) -> str:
    return flat.mapping(key).text("name") or flat.text(key)


def _items(flat: tree.Mapping) -> list[tree.Mapping]:
    return [node for node in flat.sequence("items") if isinstance(node, tree.Mapping)] or [flat.mapping("item")]


def _numbers(flat: tree.Mapping) -> list[str]:
    holders = _items(flat) if "items" in flat else [flat]
    numbers = (each.mapping("certificate").text("number") or each.text("certificate") for each in holders)
    return [" ".join(number.split()) for number in numbers if number]
