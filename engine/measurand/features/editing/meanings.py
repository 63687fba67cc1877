"""What the word at a place stands for, where that is declared, and where else it is used."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from measurand.diagnostics import Location
from measurand.features.editing.keys import rule_at
from measurand.features.editing.links import SketchedFile
from measurand.features.editing.scopes import Declaration, Scope, Sort, local_names, scope_at
from measurand.features.editing.sketch import Entry, Piece
from measurand.resolve.syntax import NAME

IN_EXPRESSIONS: tuple[Sort, ...] = ("local", "column", "quantity", "function", "fluid", "table", "fit", "file")
_SORTS_BY_KEY: dict[str, tuple[Sort, ...]] = {
    "sensor": ("sensor", "file"),
    "instrument": ("instrument",),
    "call": ("routine", "file"),
    "run": ("file",),
    "data": ("table", "file"),
    **dict.fromkeys(("case", "cases"), ("case",)),
    **dict.fromkeys(("channel", "channels"), ("channel", "file")),
    **dict.fromkeys(("between", "figure"), (*IN_EXPRESSIONS, "source", "sensor")),
}
_PROSE = frozenset({
    "description", "title", "references", "evidence", "reason", "prompt", "name", "source", "substance", "remarks",
    "id", "serial", "number", "issuer", "column", "sheet", "rows", "values", "query", "reply", "resource", "occasion",
    "series", "distribution", "type", "only", "kind", "cause", "root", "origin", "states", "safe", "measure",
})  # fmt: skip
_PROSE_SECTIONS = ("customer", "item", "laboratory", "certificate")
_EXPRESSION_KEYS = ("is", "solve", "returns", "equation", "when", "that", "until", "figure")

_DOTTED = re.compile(rf"(?<![\w.]){NAME.pattern}(?:\.{NAME.pattern}|\[[^\[\]]+\])*")
_SEGMENT = re.compile(r"\[[^\]]*\]|[^.\[]+")
_ROW = re.compile(r"\[[^\]]*\]")
_NUMBER = r"(?<![\w.])(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?(?:\(\d+\))?"
_UNIT_IN_BRACKETS = re.compile(rf"{_NUMBER}\s*\[[^\]]*$")
_UNIT_AFTER_NUMBER = re.compile(rf"{_NUMBER}(?:\s+|\s*(?:[^\W\d]|[%‰°]|/(?!\s))(?:[^\s+,]| [*/] )*)$")


@dataclass(frozen=True)
class Meaning:
    location: Location
    """Of the word."""
    name: str
    """As it is written, from the start of a dotted name to the end of the word."""
    declarations: list[Declaration]
    """The one that counts, and then those that it is merged over."""
    ending: str = ""
    """What follows the declared name, such as a column's row or a fluid's property."""


def field_of(entry: Entry, file: SketchedFile) -> str:
    """The format's key that an entry's value belongs to. An author's name is none, even if it is spelled like one."""
    while entry.parent and isinstance(entry.path[-1], int):
        entry = entry.parent
    key = str(entry.path[-1]) if entry.path else ""
    return key if key in rule_at(file.kind, entry.path[:-1]).keys else ""


def is_in_unit(file: SketchedFile, entry: Entry, before: str) -> bool:
    """Whether a unit is being written, where a value's text so far is `before`."""
    field, before = field_of(entry, file), before[-100:]
    if field == "unit" or _UNIT_IN_BRACKETS.search(before):
        return True
    match entry.path:
        case (*_, "results" | "args", str()) | (*_, "fits", _, "parameters", str()) if not field:
            return True
        case (*_, "hardware", "channels", str()) if not field:
            return True
        case (*_, "equations" | "where", str()):
            return False
    return field not in _EXPRESSION_KEYS and bool(_UNIT_AFTER_NUMBER.search(before))


def sorts_in_value(file: SketchedFile, entry: Entry) -> tuple[Sort, ...]:
    """What the names in an entry's value may stand for, the likeliest first. Prose has no names."""
    field = field_of(entry, file)
    if field in _PROSE or not entry.path or entry.path[0] in _PROSE_SECTIONS:
        return ()
    if field in _SORTS_BY_KEY:
        return _SORTS_BY_KEY[field]
    match entry.path:
        case (*_, "read", str()):
            return _SORTS_BY_KEY["channel"]
    has_channels = not {"procedure", "routines", "hardware", "plant", "channels"}.isdisjoint(entry.path)
    return (*IN_EXPRESSIONS, "channel") if has_channels else IN_EXPRESSIONS


def sorts_in_keys(parent: Entry) -> tuple[Sort, ...]:
    """What the keys of a mapping name, where they name what is declared elsewhere."""
    match parent.path:
        case (*_, "set"):
            return ("channel", "quantity", "local", "file")
        case (*_, "results" | "read" | "let" | "crossing" | "sample") | ("points", int()):
            return ("quantity", "column", "local", "table", "fit", "file")
    return ()


def cases_for(scope: Scope, entry: Entry) -> list[Declaration]:
    """The cases that an entry may choose from: a used file's, or else the file's own."""
    keys = [step for step in entry.path if isinstance(step, str)]
    owner = scope.used(keys[-2]) if keys[-3:-2] == ["uses"] or keys == ["standard", "case"] else scope
    return [each for each in owner.declarations if each.sort == "case"] if owner else []


def meaning_at(file: SketchedFile, line: int, column: int) -> Meaning | None:
    piece = file.sketch.piece_at(line, column)
    meanings = _meanings_in(file, piece, scope_at(file, piece.entry.path)) if piece else ()
    under_cursor = [each for each in meanings if 0 <= column - each.location.column <= each.location.length]
    return under_cursor[-1] if under_cursor else None


def definition_at(file: SketchedFile, line: int, column: int) -> Location | None:
    """A name's declaration, an alias's anchor, or a named file. From a declaration, the one that it is merged over."""
    piece = file.sketch.piece_at(line, column)
    if piece and piece.anchor:
        return piece.anchor.location
    if piece and (target := file.target_of(piece)):
        return Location(target.path, 1, 1, 0)
    meaning = meaning_at(file, line, column)
    if meaning is None:
        return None
    places = [each.entry.location for each in meaning.declarations]
    beneath = places[places.index(meaning.location) + 1 :] if meaning.location in places else []
    # A case is listed after the file that it changes, though it lies over it.
    in_cases = {each.entry.location for each in meaning.declarations if each.entry.path[0] == "cases"}
    return next((place for place in beneath if place not in in_cases), places[0])


def uses_of(meaning: Meaning, files: Iterable[SketchedFile]) -> list[Meaning]:
    """Each word in these files that stands for the same thing, its declarations too."""
    declared = {each.entry.location for each in meaning.declarations}
    word = _SEGMENT.findall(meaning.declarations[0].name)[-1]
    found = []
    for file in files:
        scopes: dict[object, Scope] = {}
        for piece in (piece for piece in file.sketch.pieces if word in piece.text):
            if (section := piece.entry.path[:2] if piece.entry.path[:1] == ("cases",) else ()) not in scopes:
                scopes[section] = scope_at(file, section)
            for other in _meanings_in(file, piece, scopes[section]):
                if not other.ending and not declared.isdisjoint(each.entry.location for each in other.declarations):
                    found.append(other)
    return found


def _meanings_in(file: SketchedFile, piece: Piece, scope: Scope) -> Iterator[Meaning]:
    entry = piece.entry
    local = local_names(scope, entry)
    if piece.is_key:
        if own := next((each for each in (*scope.declarations, *local) if each.entry.location == piece.location), None):
            alike = [each for each in scope.find(own.name) if each.sort == own.sort and own.sort != "local"]
            yield Meaning(piece.location, own.name, alike or [own])
            return
        sorts = sorts_in_keys(entry.parent) if entry.parent else ()
    elif file.bundled_for(entry) is None and piece.anchor is None:
        sorts = sorts_in_value(file, entry)
    else:
        return
    if sorts == ("case",):
        if cases := [each for each in cases_for(scope, entry) if each.name == piece.text]:
            yield Meaning(piece.location, piece.text, cases)
        return
    # A sensor or a routine may have a name that no expression could hold, such as one with a hyphen.
    if not _DOTTED.fullmatch(piece.text) and (whole := _looked_up(piece.text, sorts, scope, local)):
        yield Meaning(piece.location, piece.text, whole)
        return
    for dotted in _DOTTED.finditer(piece.text):
        if piece.is_key or not is_in_unit(file, entry, piece.text[: dotted.start() + 1]):
            is_called = piece.text[dotted.end() :].lstrip().startswith("(")
            yield from _segments(piece, dotted, sorts, scope, local, is_called)


def _segments(
    piece: Piece,
    dotted: re.Match[str],
    sorts: tuple[Sort, ...],
    scope: Scope,
    local: list[Declaration],
    is_called: bool,
) -> Iterator[Meaning]:
    """A meaning for each word of a dotted name: `tank` is a used file, and `tank.V` a quantity in it."""
    found: list[Declaration] = []
    declared_end = 0
    for segment in _SEGMENT.finditer(dotted[0]):
        name, is_last = dotted[0][: segment.end()], segment.end() == len(dotted[0])
        wanted = sorts
        if is_last and is_called:
            wanted = tuple(sort for sort in sorts if sort == "function")
        elif not is_last:
            wanted = tuple(sorted(sorts, key=lambda sort: sort not in ("file", "table", "fit", "fluid")))
        if not segment[0].startswith("[") and (exact := _looked_up(_ROW.sub("", name), wanted, scope, local)):
            found, declared_end = exact, segment.end()
        elif not found or found[0].sort == "file":
            return
        column = piece.location.column + dotted.start() + segment.start()
        yield Meaning(piece.location._replace(column=column, length=len(segment[0])), name, found, name[declared_end:])


def _looked_up(name: str, sorts: tuple[Sort, ...], scope: Scope, local: list[Declaration]) -> list[Declaration]:
    if nearest := [each for each in local if each.name.rpartition(".")[2] == name and each.sort in sorts]:
        return nearest
    found = scope.find(name)
    return next((alike for sort in sorts if (alike := [each for each in found if each.sort == sort])), [])
