"""The hashes by which a job finds its calibrations in a store."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from dataclasses import replace

from measurand.features.calibration.job import Fingerprints
from measurand.model import tree
from measurand.model.expression import Number
from measurand.resolve.scope import ColumnDraft, Scope

_PAPERWORK = ("name", "title", "description", "extends", "customer", "item", "laboratory", "certificate")
_EVALUATION = ("calibration", "capability", "conformity")
_NO_PART = ("published", "cases", "references", "title", "description", "evidence", "profile")
_CONDUCT = ("on_fault",)
_PLAN = ("points", "repeats", "phases")


def fingerprints(root: Scope) -> Fingerprints:
    left_out = (*_PAPERWORK, *_EVALUATION, *_CONDUCT)
    return Fingerprints(_fingerprint(root, left_out), _fingerprint(root, (*left_out, *_PLAN)))


def _fingerprint(root: Scope, left_out_of_job: tuple[str, ...]) -> str:
    """Of the trees, so a comment or a folder's name changes nothing. Of the item, only what identifies it counts."""
    digests: dict[tree.Document, str] = {}
    cases = [tree.as_scalar(case).text for case in root.tree.sequence("items")]
    other_items = [document for case in cases[1:] if (document := root.document.uses[case])]

    def of_document(document: tree.Document | None) -> str:
        if document is not None and document not in digests:
            is_job = document is root.document or document in other_items
            left_out, sections = left_out_of_job if is_job else ("extends",), dict(document.tree.values)
            if document is root.document and other_items:
                # These entries hold the name of the job's own file.
                uses = document.tree.mapping("uses")
                sections["uses"] = replace(uses, values={k: v for k, v in uses.values.items() if k not in cases})
            own = [(k, _plain(v)) for k, v in sorted(sections.items()) if k not in (*left_out, *_NO_PART)]
            used = [(alias, of_document(document.uses[alias])) for alias in sorted(document.uses)]
            digests[document] = hashlib.sha256(ascii((own, used)).encode()).hexdigest()
        return "" if document is None else digests[document]

    whole = of_document(root.document), _identity(root.document), list(_data(root)), *map(_identity, other_items)
    return hashlib.sha256(ascii(whole).encode()).hexdigest()


def _data(root: Scope) -> Iterator[object]:
    """What the trees do not hold, since it is read from other files."""
    for fit in root.model.fits:
        yield tuple(column.values for column in fit.columns)
    for draft in root.model.drafts:
        if isinstance(draft, ColumnDraft) and "file" in draft.table.node:
            yield draft.values or draft.texts
    for quantity in root.model.quantities:
        if "certificate" in quantity.node:
            yield quantity.text, [part.size for part in quantity.components if isinstance(part.size, Number)]


def _identity(job: tree.Document) -> str:
    item = job.tree.mapping("item")
    return item.text("serial") or item.text("name")


def _plain(node: tree.Node) -> object:
    """Entries keep their order, which matters in a procedure's `set` and `let`."""
    if isinstance(node, tree.Mapping):
        kept = ((k, v) for k, v in node.values.items() if k not in _NO_PART or not isinstance(v, tree.Scalar))
        # A later certificate changes no earlier day's result. Each run's record names those that it was made under.
        kept = ((k, v) for k, v in kept if k != "certificates" or not isinstance(v, tree.Sequence))
        return [(key, _plain(value)) for key, value in kept if key not in tree.KEPT_BY_MERGING]
    if isinstance(node, tree.Sequence):
        return [_plain(item) for item in node.items]
    return " ".join(node.text.split()) if isinstance(node, tree.Scalar) else None
