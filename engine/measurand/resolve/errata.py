"""Errata: why a printed figure is not met, and the entry at which that starts."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import cast, get_args

from measurand.diagnostics import Findings, did_you_mean, error
from measurand.model import tree
from measurand.model.published import Cause, Origin


def read_origin(name: str, erratum: tree.Mapping) -> Origin:
    """The cause and the root of the erratum of this id. One that names no root is its own."""
    root = erratum.text("root").strip() or name
    cause: Cause = "undecided" if root == name else "inherited"
    if written := erratum.scalar("cause"):
        cause = cast(Cause, written.keyword(*get_args(Cause)))
        if cause == "inherited" and root == name:
            advice = "give 'root' the id of the erratum that it follows from"
            raise error("an inherited erratum needs another entry as its 'root'", written.location, advice)
    return Origin(cause, root, erratum.flag("material"))


def check_roots(entries: Sequence[tree.Node], others: Callable[[], Iterable[tree.Node]], findings: Findings) -> None:
    """Each `root` among one file's entries must be an erratum that starts a fault.

    `others` gives the entries of other files. It is called only for a root that is not in this one.
    """
    own = _by_id(entries)
    roots: list[tree.Scalar] = []
    for entry in own.values():
        with findings.collecting():
            if root := _root(entry):
                roots.append(root)
    known = own if all(root.text.strip() in own for root in roots) else _by_id(others()) | own
    for root in dict.fromkeys(roots):
        with findings.collecting():
            _check_root(root, known)


def _by_id(entries: Iterable[tree.Node]) -> dict[str, tree.Mapping]:
    mappings = (entry for entry in entries if isinstance(entry, tree.Mapping))
    return {name.text: entry for entry in mappings if isinstance(name := entry.values.get("id"), tree.Scalar)}


def _root(entry: tree.Mapping) -> tree.Scalar | None:
    return entry.mapping("erratum").scalar("root")


def _check_root(root: tree.Scalar, known: dict[str, tree.Mapping]) -> None:
    name = root.text.strip()
    if name not in known:
        errata = [other for other, entry in known.items() if "erratum" in entry]
        advice = did_you_mean(name, errata, "name an erratum of this standard, or of a companion in this folder")
        raise error(f"no published figure has the id '{name}'", root.location, advice)
    if "erratum" not in known[name]:
        raise error(f"the root '{name}' is not an erratum", root.location, "name the erratum where the fault starts")
    if (earlier := _root(known[name])) and earlier.text.strip() != name:
        message = f"the fault does not start at '{name}', which has the root '{earlier.text.strip()}'"
        raise error(message, root.location, "name the first erratum, and give that one no root")
