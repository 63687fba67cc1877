"""The exported calibrations that a standard uses, known by the reference that `working_standard` writes in them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from measurand.declare import read_tree
from measurand.diagnostics import Findings
from measurand.model import tree
from measurand.workflows.standard import Standard


class ExportInUse(NamedTuple):
    path: str
    item: str
    serial: str
    certificate: str
    performed: str
    seal: str
    """Of the last run of its calibration."""
    coefficients: tuple[str, ...]
    """As written."""


def exports_in_use(standard: Standard) -> Iterator[ExportInUse]:
    files = standard.compiled.files
    for path in dict.fromkeys(path for file in standard.model.files for path in (file.path, *file.extended)):
        if b"record" not in files.contents.get(path, b""):
            continue
        written = read_tree(path, "standard", files, standard.workspace.memo, Findings())
        for reference in written.sequence("references"):
            if isinstance(reference, tree.Mapping) and "certificate" in reference and "record" in reference:
                item, _, serial = written.text("title").partition(": ")[2].partition(", serial number ")
                inputs = written.mapping("inputs")
                values = (inputs.mapping(name).text("value") for name in inputs.values if name.startswith("a"))
                facts = (reference.text(key) for key in ("certificate", "performed", "record"))
                number, performed, seal = facts
                yield ExportInUse(path, item, serial, number, performed, seal, tuple(values))
