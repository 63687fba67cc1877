"""A new job as a small file that extends another. It measures as the template does, and has its own paperwork."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from measurand import declare
from measurand.declare import merging
from measurand.declare.writing import plain_to_text, to_text
from measurand.diagnostics import Findings, MeasurandError, error
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.model import tree

_OF_ONE_CALIBRATION = ("performed", "issued", "replaces", "remarks")
"""What a template's certificate may say of its own item, which would be false of the next."""
_OF_ONE_ITEM = ("customer", "name", "manufacturer", "model", "serial", "condition", "received", "certificate")


class NewItem(NamedTuple):
    name: str
    manufacturer: str
    model: str
    serial: str
    condition: str
    certificate: str


class Paperwork(NamedTuple):
    customer: str
    address: str
    items: Sequence[NewItem]
    """One for each of the template's."""


def tidied(paperwork: Paperwork) -> Paperwork:
    """Without stray spaces and characters that cannot be seen. Raises with all that a job needs and lacks."""
    address = "\n".join(filter(None, map(one_line, paperwork.address.splitlines())))
    items = [NewItem._make(map(one_line, item)) for item in paperwork.items]
    customer = one_line(paperwork.customer)
    missing = [] if customer else [error("the customer's name is missing")]
    for number, item in enumerate(items, 1):
        which = f" for item {number}" if len(items) > 1 else ""
        if not item.name:
            missing.append(error(f"the item's name is missing{which}"))
        if not item.serial:
            advice = "if the item has none, give the mark on its label"
            missing.append(error(f"the serial number is missing{which}", None, advice))
    if missing:
        raise MeasurandError(*(found for each in missing for found in each.diagnostics))
    return Paperwork(customer, address, items)


def one_line(text: str) -> str:
    is_unwritable = ("Cc", "Cs", "Cn")
    return "".join(c for c in " ".join(text.split()) if unicodedata.category(c) not in is_unwritable)


def job_text(template: LoadedJob, extends: str, name: str, paperwork: Paperwork) -> str:
    """`extends` is how the new file names the template. With `items` it must lie in the template's folder."""
    flat = _flattened(template)
    first = paperwork.items[0]
    item = {key: "" if template.items else text for key, text in first._asdict().items() if key != "certificate"}
    certificate = {"number": "" if template.items else first.certificate} | dict.fromkeys(_OF_ONE_CALIBRATION, "")
    sections = {
        "customer": {"name": paperwork.customer, "address": paperwork.address},
        "item": item | {"received": ""},
        "certificate": certificate,
    }
    plain: dict[str, Any] = {"format": "1", "name": name, "extends": extends}
    for key, texts in sections.items():
        # What is left empty must remove the template's, and not inherit it.
        if own := {part: text or None for part, text in texts.items() if text or part in flat.mapping(key)}:
            plain[key] = own
    if not template.items:
        return plain_to_text(plain)
    entries = tuple(map(_entry, flat.sequence("items"), paperwork.items))
    return plain_to_text(plain) + to_text({"items": tree.Sequence(entries, flat.location)})


def extending_text(job: LoadedJob, extends: str) -> str:
    """A job that says all that this one does. It has its own copy of any `items`, so that one can be changed."""
    text = plain_to_text({"format": "1", "name": job.standard.name, "extends": extends})
    return text + to_text({"items": _flattened(job).values["items"]}) if job.items else text


def _flattened(job: LoadedJob) -> tree.Mapping:
    workspace = job.standard.workspace
    return declare.Composer(workspace.files, workspace.memo, Findings()).flatten(job.standard.model.files[0].path)[0]


def _entry(node: tree.Node, item: NewItem) -> tree.Node:
    """A list is replaced whole, so each entry's wiring and settings are written out again."""
    kept = merging.without(tree.as_mapping(node), *_OF_ONE_ITEM)
    own = {key: tree.Scalar(text, node.location) for key, text in item._asdict().items() if text}
    return replace(kept, values={**own, **kept.values})


def check_reads_back(loaded: LoadedJob, paperwork: Paperwork) -> None:
    """The new job must say just what was typed, whatever else its template holds."""
    for job, item in zip(loaded.each, paperwork.items, strict=True):
        about = job.job.particulars
        read = about.customer.name, about.customer.address, *about.item[:5], about.number
        for found, typed in zip(read, (paperwork.customer, paperwork.address, *item), strict=True):
            if found.split() != typed.split():
                raise error(f"the new job would say '{found}' in place of '{typed}'", None, "choose another template")
