"""What kind of file this is. No file says so in words, so its top-level keys decide."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from enum import Enum, auto

from measurand.declare import text
from measurand.diagnostics import Findings, MeasurandError
from measurand.model.protocols import Files, Memo
from measurand.model.tree import Mapping, Node, Scalar, Sequence


class Kind(Enum):
    STANDARD = auto()
    JOB = auto()
    PROFILE = auto()
    INSTRUMENT_DEFINITION = auto()
    COLUMN_MAPPING = auto()
    COMPANION = auto()


QUANTITY_SECTIONS = ("settings", "geometry", "inputs", "readings", "equations")
JOB_KEYS = frozenset({"meter", "customer", "item", "items", "laboratory", "capability", "certificate", "conformity"})
_JOB_VARIATION_KEYS = frozenset({"standard", "profile", "fluid", "points", "repeats", "curve", "on_fault", "phases"})
_STANDARD_KEYS = frozenset({"inputs", "readings", "equations", "results", "hardware", "procedure"})
_PROFILE_KEYS = frozenset({"instruments", "channels", "plant", "simulator"})
_COLUMN_MAPPING_KEYS = frozenset({"columns", "sheet", "header_row", "last_row", "decimal", "encoding", "date_order"})


@dataclass(frozen=True)
class Outline:
    """As much of a file as it takes to tell its kind."""

    keys: frozenset[str] = frozenset()
    first_base: str | None = None
    """The first file that it `extends`, as written."""
    is_list_of_figures: bool = False

    @property
    def kind(self) -> Kind | None:
        """None for a file with no key that is peculiar to one kind."""
        if self.is_list_of_figures:
            return Kind.COMPANION
        if "identify" in self.keys:
            return Kind.INSTRUMENT_DEFINITION
        # A standard may hold 'channels' by a slip of indentation, and is still to be checked as a standard.
        if self.keys & _PROFILE_KEYS and not self.keys & _STANDARD_KEYS:
            return Kind.PROFILE
        if self.keys & _COLUMN_MAPPING_KEYS:
            return Kind.COLUMN_MAPPING
        if self.keys & _STANDARD_KEYS:
            return Kind.JOB if is_job(self.keys) else Kind.STANDARD
        # The keys that vary a job decide nothing here, since a profile may have 'standard' too.
        return Kind.JOB if self.keys & JOB_KEYS else None


def is_job(keys: Collection[str]) -> bool:
    """Whether a file that is read in a standard's place is a job, or a part of one for others to extend."""
    if not JOB_KEYS.isdisjoint(keys):
        return True
    # In a file that extends no other, 'points' or 'fluid' alone is more likely a slip in a standard.
    return "extends" in keys and not _JOB_VARIATION_KEYS.isdisjoint(keys)


def holds_only_figures(tree: Node | None) -> bool:
    """Whether a file has the shape of a companion: a bare list, or a list under `published` with no model beside it."""
    if isinstance(tree, Mapping):
        has_no_model = set(tree.values) <= {"format", "description", "published"}
        return has_no_model and isinstance(tree.values.get("published"), Sequence)
    return isinstance(tree, Sequence)


def outline_of(path: str, files: Files, memo: Memo) -> Outline:
    """Reports no fault: whichever reader takes the file will. A file that cannot be read has an empty outline."""
    try:
        content = files.read(path)
    except OSError:
        return Outline()
    return memo.recall_for_file("outlines", path, content, lambda: _outline(path, content))


def _outline(path: str, content: bytes) -> Outline:
    from measurand.declare import yaml_tree

    lines: list[str] = []
    try:
        lines = text.decode(path, content, Findings()).split("\n")
        text.check_characters(path, lines)
        tree = yaml_tree.parse(path, lines, Findings())
    except MeasurandError:
        # It is not YAML as it stands. What starts its lines still shows which reader should say so.
        return Outline(frozenset(line.partition(":")[0] for line in lines if ":" in line))
    if holds_only_figures(tree) and any("printed" in line for line in lines):
        return Outline(is_list_of_figures=True)
    if not isinstance(tree, Mapping):
        return Outline()
    bases = [base.text for base in tree.sequence("extends") if isinstance(base, Scalar)]
    return Outline(frozenset(tree.values), bases[0] if bases else None)
