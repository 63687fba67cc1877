"""The names that a place in a file can see. They come from sketches, so a file with errors has them too."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from measurand.declare.kinds import QUANTITY_SECTIONS, Kind
from measurand.features.editing.links import SketchedFile
from measurand.features.editing.sketch import Entry, Step
from measurand.model import bundle, limits

Sort = Literal[
    "quantity", "column", "local", "function", "fluid", "table", "fit", "file",
    "source", "sensor", "channel", "instrument", "routine", "case",
]  # fmt: skip

_SECTIONS: dict[tuple[str, ...], Sort] = {
    **{(section,): "quantity" for section in QUANTITY_SECTIONS},
    **{("plant", section): "local" for section in ("parameters", "states", "variables")},
    ("functions",): "function",
    ("fluids",): "fluid",
    ("plant", "fluids"): "fluid",
    ("tables",): "table",
    ("fits",): "fit",
    ("uses",): "file",
    ("sensors",): "sensor",
    ("hardware", "channels"): "channel",
    ("channels",): "channel",
    ("plant", "channels"): "channel",
    ("instruments",): "instrument",
    ("routines",): "routine",
    ("cases",): "case",
}
_COMPONENTS: dict[str, Sort] = dict.fromkeys(("correlated", "per_occasion", "uncorrelated"), "source")
_MEMBERS: dict[Sort, dict[str, Sort]] = {
    "quantity": {"start": "quantity", "uncertainty": "source"},
    "table": {"columns": "column"},
    "fit": {"parameters": "quantity"},
    "sensor": _COMPONENTS,
    "column": _COMPONENTS,
}
"""The keys under which something declares the names that follow its own and a dot."""
_STANDARD_CONDITIONS = {"T_std": "temperature", "P_std": "pressure"}


@dataclass(frozen=True)
class Declaration:
    name: str
    """As its own file writes it, such as `line.slope`."""
    sort: Sort
    entry: Entry
    aliases: tuple[str, ...] = ()
    """Those that lead to its file from where the name was looked up."""


@dataclass(frozen=True)
class _Layer:
    """A file or one of its cases."""

    file: SketchedFile
    entry: Entry


class Scope:
    """The names of a file, merged over those that it extends and under the cases given."""

    def __init__(self, file: SketchedFile, cases: Iterable[str] = (), aliases: tuple[str, ...] = ()) -> None:
        self._aliases = aliases
        self.files = _with_bases(file)
        every = [(name, _Layer(each, case)) for each in self.files for name, case in each.root.named("cases")]
        chosen = [layer for wanted in reversed(list(cases)) for name, layer in every if name == wanted]
        # The other cases come last, so that a name which only one of them declares is still found.
        self._layers = [*chosen, *(_Layer(each, each.root) for each in self.files), *(layer for _, layer in every)]
        self._used: dict[str, Scope | None] = {}

    @cached_property
    def declarations(self) -> list[Declaration]:
        """Where several layers declare one name, the one that counts is first."""
        found: list[Declaration] = []
        removed: set[tuple[str, Sort]] = set()
        for layer in self._layers:
            for name, sort, entry in _declared(layer.entry):
                if entry.is_null:
                    removed.add((name, sort))
                elif (name, sort) not in removed:
                    found.append(Declaration(name, sort, entry, self._aliases))
        return found

    def find(self, name: str) -> list[Declaration]:
        """All that a dotted name may stand for, here or in a used file."""
        if found := self._by_name.get(name):
            return found
        alias, _, rest = name.partition(".")
        if rest and (used := self.used(alias)):
            return used.find(rest)
        return self._standard_of_profile.find(name) if self._standard_of_profile else []

    def members(self, owner: str) -> list[Declaration]:
        """What may follow a name and a dot; for an empty name, all that needs no dot."""
        alias, _, rest = owner.partition(".")
        if used := self.used(alias):
            return used.members(rest)
        own = [each for each in self.declarations if each.name.rpartition(".")[0] == owner]
        return own + (self._standard_of_profile.members(owner) if self._standard_of_profile else [])

    def used(self, alias: str) -> Scope | None:
        if alias not in self._used:
            self._used[alias] = self._open(alias) if len(self._aliases) < limits.NESTING else None
        return self._used[alias]

    @cached_property
    def _standard_of_profile(self) -> Scope | None:
        """A profile's expressions may use its standard's names as they are."""
        if standard := self.files[0].simulated_standard:
            return Scope(standard, (), (*self._aliases, "standard"))
        return self.used("standard") if self.files[0].kind is Kind.PROFILE else None

    @cached_property
    def _by_name(self) -> dict[str, list[Declaration]]:
        found: dict[str, list[Declaration]] = {}
        for each in self.declarations:
            found.setdefault(each.name, []).append(each)
        return found

    def _open(self, alias: str) -> Scope | None:
        uses = [each.entry for each in self._by_name.get(alias, ()) if each.sort == "file"]
        cases = next((use.listed("case") for use in uses if use.at("case")), [])
        by_path = {file.path: file for file in self.files}
        for name in (name for use in uses for name in use.listed("file") or use.values):
            target = by_path[name.location.file].target_of(name)
            return Scope(target, (case.text for case in cases), (*self._aliases, alias)) if target else None
        return None


def scope_at(file: SketchedFile, path: tuple[Step, ...]) -> Scope:
    """A companion's names are those of the standard after which it is named."""
    if file.kind is Kind.COMPANION:
        file = file.open(file.path.removesuffix(bundle.COMPANION_ENDING) + ".yaml") or file
    return Scope(file, map(str, path[1:2]) if path[:1] == ("cases",) else ())


def local_names(scope: Scope, place: Entry) -> list[Declaration]:
    """The names that hold only around this entry: in its function, table or fit, or in a procedure."""
    path = place.path[2:] if place.path[:1] == ("cases",) else place.path
    match path:
        case ("functions", str(owner), *_):
            return _within(scope, owner, "function", "args", "where")
        case ("tables", str(owner), "columns", *_):
            return [each for each in scope.members(owner) if each.sort == "column"]
        case ("fits", str(owner), *_):
            tables = (data.text for fit in scope.find(owner) if (data := fit.entry.at("data")) and data.text)
            columns = (column for table in tables for column in scope.members(table))
            return [*scope.members(owner), *columns, *_within(scope, owner, "fit", "data")]
        case ("equations", str(owner), "solve", *_):
            return [each for each in scope.members(owner) if each.sort == "quantity"]
        case ("procedure" | "routines", *_):
            return [each for each in _variables(scope) if not scope.find(each.name)]
    return []


def _within(scope: Scope, owner: str, sort: Sort, *sections: str) -> list[Declaration]:
    owners = (each.entry for each in scope.find(owner) if each.sort == sort)
    entries = (pair for entry in owners for section in sections for pair in entry.named(section))
    return [Declaration(name, "local", entry) for name, entry in entries if name != "file"]


def _variables(scope: Scope) -> Iterator[Declaration]:
    """What a procedure's steps give a name to."""
    for piece in (piece for file in scope.files for piece in file.sketch.pieces):
        match piece.entry.path:
            case (*_, "let" | "read" | "crossing" | "sample" | "each", str()) if piece.is_key:
                yield Declaration(piece.text, "local", piece.entry)
            case (*_, "capture", "name") if not piece.is_key:
                yield Declaration(piece.text, "local", piece.entry)


def _with_bases(file: SketchedFile) -> list[SketchedFile]:
    """The file, and then those that it is merged over, the one that counts most first. A job lies over its meter."""
    found, pending = [], [file]
    while pending:
        if (next_file := pending.pop()) in found:
            continue
        found.append(next_file)
        root = next_file.root
        names = [*root.listed("meter"), *root.listed("meter", "file"), *root.listed("extends")]
        pending += [base for name in names if (base := next_file.target_of(name))]
    return found


def _declared(layer: Entry) -> Iterator[tuple[str, Sort, Entry]]:
    if standard := layer.at("standard") or layer.at("plant", "standard"):
        yield "standard", "file", standard
    for name, key in _STANDARD_CONDITIONS.items():
        if condition := layer.at("standard_conditions", key):
            yield name, "quantity", condition
    for section, sort in _SECTIONS.items():
        for name, entry in layer.named(*section):
            yield from _with_members(name, sort, entry)


def _with_members(name: str, sort: Sort, entry: Entry) -> Iterator[tuple[str, Sort, Entry]]:
    yield name, sort, entry
    for key, inner_sort in _MEMBERS.get(sort, {}).items():
        for label, inner in entry.named(key):
            if inner_sort == sort:  # It has no members of its own, and through aliases they could go on for ever.
                yield f"{name}.{label}", sort, inner
            else:
                yield from _with_members(f"{name}.{label}", inner_sort, inner)
