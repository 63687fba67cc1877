"""One file to a tree that has passed its schema."""

from __future__ import annotations

import re

from measurand.declare import jobs, kinds, quick_check, text
from measurand.diagnostics import Diagnostic, Findings, Location, MeasurandError, error, shown_path
from measurand.model import bundle, limits
from measurand.model.protocols import Files, Memo
from measurand.model.tree import Mapping, Node, Scalar, Sequence

_DECLARES_FORMAT = re.compile(r"""^["']?format["']?[ \t]*:[ \t]*["']?1["']?[ \t]*(#.*)?$""", re.MULTILINE)
_HAS_A_FIGURE = re.compile(r"""\bprinted["']?[ \t]*:""")


def read_tree(
    path: str, schema: str, files: Files, memo: Memo, findings: Findings, named_at: Location | None = None
) -> Mapping:
    """Read a file of the kind that `schema` names. `named_at` is the place where another file names it.

    Faults that leave the rest readable go to `findings`; any other is raised.
    """
    try:
        content = files.read(path)
    except OSError as failure:
        advice = "a path is relative to the file that names it" if named_at else ""
        raise error(f"cannot read '{shown_path(path)}': {failure.strerror}", named_at, advice) from None
    tree, diagnostics = memo.recall_for_file(
        "trees", (path, schema, named_at is None), content, lambda: _parse(path, content, schema, named_at)
    )
    findings.add(*diagnostics)
    return tree


def _parse(path: str, content: bytes, schema: str, named_at: Location | None) -> tuple[Mapping, tuple[Diagnostic, ...]]:
    from measurand.declare import yaml_tree

    findings = Findings()
    source = text.decode(path, content, findings)
    start = Location(path, 1, 1)
    kind = "companion" if schema == "published" else schema
    lines = source.split("\n")
    is_companion = path.endswith(bundle.COMPANION_ENDING)
    # One file can name any other. Lines are quoted in errors only from a file that says what it is.
    if named_at is not None and not is_companion and not _says_what_it_is(path, source, schema):
        message = f"'{shown_path(path)}' is not a {kind} file: it has no 'format: 1'"
        raise error(message, named_at, "start that file with 'format: 1'")
    text.check_characters(path, lines)
    tree = yaml_tree.parse(path, lines, findings)
    if is_companion and schema != "published" and kinds.holds_only_figures(tree):
        message = f"'{shown_path(path)}' holds published figures, and is not a {schema} file"
        raise error(message, named_at or start, "name the standard that the figures belong to")
    if schema == "published" and isinstance(tree, Sequence):
        tree = _as_section("published", tree)
    if not isinstance(tree, Mapping):
        raise error(f"this is not a {kind} file: it has no sections", start, "start it with 'format: 1'")
    if "format" not in tree:
        raise error("the file has no 'format'", tree.location, "start it with 'format: 1'")
    if tree.text("format") != "1":
        place = tree.values["format"].location
        raise error(f"format '{tree.text('format')}' is not known to this version", place, "write 'format: 1'")
    if count_quantities(tree) > limits.QUANTITIES:
        raise error(f"the file declares more than the limit of {limits.QUANTITIES} quantities", start)
    if schema == "standard" and kinds.is_job(tree.values):
        conformed = jobs.with_long_forms(_conformed(tree, "job", findings))
    else:
        conformed = _conformed(tree, schema, findings)
    return conformed, findings.errors + findings.warnings


def _conformed(tree: Mapping, schema: str, findings: Findings) -> Mapping:
    if quick_check.surely_conforms(tree, schema):
        return tree
    from measurand.declare.schema import conform

    return conform(tree, schema, findings)


def _says_what_it_is(path: str, source: str, schema: str) -> bool:
    if schema == "published" and _HAS_A_FIGURE.search(source):
        return True  # A bare list has no place for 'format'.
    return bool(_DECLARES_FORMAT.search(source)) or _holds_format(path, source.split("\n"))


def _as_section(key: str, items: Sequence) -> Mapping:
    """A file that is a bare list, as if it had been written under `key` in a file of this format."""
    values: dict[str, Node] = {"format": Scalar("1", items.location), key: items}
    return Mapping(items.location, values, dict.fromkeys(values, items.location))


def _holds_format(path: str, lines: list[str]) -> bool:
    """For a file that is indented as a whole, or written as JSON."""
    from measurand.declare import yaml_tree

    try:
        tree = yaml_tree.parse(path, lines, Findings())
    except MeasurandError:
        return False
    return isinstance(tree, Mapping) and tree.text("format") == "1"


def count_quantities(tree: Mapping) -> int:
    return sum(len(tree.mapping(section).values) for section in kinds.QUANTITY_SECTIONS)
