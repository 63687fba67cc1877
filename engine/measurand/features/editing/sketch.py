"""The keys and values of a file that may be half typed, with their places.

YAML's parser stops at the first fault, and text that is being typed nearly always has one. This reader goes by
indentation and refuses nothing. It serves only to find places: no number is ever taken from it.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from measurand.diagnostics import Location

Step = str | int
"""A key, or the index of an item in a list."""

_KEY = re.compile(r"""(?:"([^"]*)" *|'([^']*)' *|([^\s"'#{\[](?:[^:#]|:(?=\S)|(?<=\S)\#)*)):(?=\s|$)""")
_DASH = re.compile(r"-(?:\s+|$)")
_BLANKS_AND_ANCHOR = re.compile(r"\s*(?:&([\w-]+)\s*)?")
_ALIAS = re.compile(r"\*[\w-]+")
_MERGE = "<<"
_COMMENT = re.compile(r"(?<!\S)#")
_DEEPEST = 100


@dataclass(frozen=True)
class Piece:
    """A key, or as much of a value as stands on one line."""

    text: str
    location: Location
    entry: Entry
    is_key: bool = False
    stands_alone: bool = False
    """Nothing shows yet whether it is a value of its entry, or a key within it that still lacks its colon."""
    anchor: Anchor | None = None
    """What it stands for, if it is a YAML alias."""


class Anchor(NamedTuple):
    location: Location
    """Of its name."""
    entry: Entry


@dataclass(eq=False)
class Entry:
    path: tuple[Step, ...]
    location: Location
    parent: Entry | None = None
    children: dict[Step, Entry] = field(default_factory=dict)
    values: list[Piece] = field(default_factory=list)

    @property
    def text(self) -> str:
        return " ".join(piece.text for piece in self.values)

    @property
    def is_null(self) -> bool:
        return self.text in ("null", "~")

    def at(self, *path: Step) -> Entry | None:
        entry: Entry | None = self
        for step in path:
            entry = entry and entry.children.get(step)
        return entry

    def named(self, *path: Step) -> Iterator[tuple[str, Entry]]:
        """The entries of a mapping whose keys are the author's names."""
        for key, entry in section.children.items() if (section := self.at(*path)) else ():
            if isinstance(key, str) and (key != "description" or entry.children):
                yield key, entry

    def listed(self, *path: Step) -> list[Piece]:
        """The items of a list. A single value counts as a list of one."""
        entry = self.at(*path)
        if entry is None:
            return []
        items = [entry, *(item for index, item in entry.children.items() if isinstance(index, int))]
        return [item.values[0] for item in items if item.values]


@dataclass(frozen=True)
class Sketch:
    root: Entry
    pieces: list[Piece]
    anchors: dict[str, Anchor] = field(default_factory=dict)
    """The last of each name."""

    def piece_at(self, line: int, column: int) -> Piece | None:
        """A cursor just after a piece is on it too."""
        for piece in self.pieces:
            if piece.location.line == line and 0 <= column - piece.location.column <= len(piece.text):
                return piece
        return None


@lru_cache(maxsize=64)
def sketch_of(path: str, text: str) -> Sketch:
    """Every line of the text must end in LF."""
    reader = _Reader(path)
    for line in text.split("\n"):
        reader.read(line)
    _follow_aliases(reader.sketch)
    return reader.sketch


def _follow_aliases(sketch: Sketch) -> None:
    """Give each alias what its anchor holds. Those entries keep the anchor's paths and places."""
    for piece in sketch.pieces:
        if piece.anchor is None:
            continue
        entry, source = piece.entry, piece.anchor.entry
        key = entry.parent if entry.parent and isinstance(entry.path[-1], int) else entry
        if key.parent and key.path[-1] == _MERGE:
            entry = key.parent
            entry.children.pop(_MERGE, None)
        else:
            entry.values = source.values
        # A mapping's own keys win over those that are merged into it.
        entry.children = source.children | entry.children


class _Reader:
    def __init__(self, path: str) -> None:
        self._path = path
        self.sketch = Sketch(Entry((), Location(path, 1, 1)), [])
        self._line, self._number = "", 0
        self._blocks = [(-1.0, self.sketch.root)]
        """The entries that are open, each with its indentation."""
        self._brackets: list[tuple[str, Entry]] = []
        self._awaiting_value: Entry | None = None
        """Within braces, the key whose colon has been read."""
        self._is_in_text = False
        """Within a block of text or an open quotation, where a colon makes no key."""
        self._anchor: tuple[str, Location] | None = None
        """One that has been read, and awaits its value."""

    def read(self, line: str) -> None:
        self._line, self._number = line, self._number + 1
        start = len(line) - len(line.lstrip())
        if start == len(line) or line.rstrip() == "---":
            return
        indent, entry = self._blocks[-1]
        if self._is_in_text and start > indent:
            self._add_value(entry, start, len(line))
        elif line[start] == "#":
            return
        elif self._brackets and (start > indent or line[start] in "]}"):
            self._read_flow(start)
        else:
            # A bracket or a quotation that was left open ends with its block, and so spoils nothing after it.
            self._brackets, self._awaiting_value, self._is_in_text = [], None, False
            self._read_block(start)

    def _read_block(self, start: int) -> None:
        while dash := _DASH.match(self._line, start):
            # A list may be indented no further than its key, and still lies within it.
            parent = self._enclosing(start + 0.5)
            self._blocks.append((start + 0.5, self._add_item(parent, start)))
            start = dash.end()
        parent = self._enclosing(start)
        if key := _KEY.match(self._line, self._after_blanks(start)):
            entry = self._add_key(parent, *key.span(key.lastindex or 0))
            self._blocks.append((start, entry))
            self._read_value(entry, key.end(), stands_alone=False)
        else:
            self._read_value(parent, start, stands_alone=bool(parent.children) or not parent.values)

    def _enclosing(self, indent: float) -> Entry:
        while self._blocks[-1][0] >= indent or len(self._blocks) > _DEEPEST:
            self._blocks.pop()
        return self._blocks[-1][1]

    def _read_value(self, entry: Entry, start: int, stands_alone: bool) -> None:
        start = self._after_blanks(start)
        self._attach_anchor(entry)
        first = self._line[start : start + 1]
        if first in ("{", "[") and not entry.values:
            self._awaiting_value = entry
            self._read_flow(start)
        elif first in ("|", ">") and not entry.values:
            self._is_in_text = True
        elif first in ("'", '"'):
            end = self._closing_quote(start)
            self._add_value(entry, start + 1, end)
            self._is_in_text = end == len(self._line)
        else:
            comment = _COMMENT.search(self._line, start)
            self._add_value(entry, start, comment.start() if comment else len(self._line), stands_alone)

    def _read_flow(self, index: int) -> None:
        line = self._line
        while (index := self._after_blanks(index)) < len(line) and line[index] != "#":
            if line[index] in "{[" and len(self._brackets) < _DEEPEST:
                owner = self._awaiting_value or self._add_item(self._brackets[-1][1], index)
                self._attach_anchor(owner)
                self._brackets.append((line[index], owner))
            elif line[index] in "}]":
                self._brackets.pop()
            elif line[index] not in ",:{[":
                index = self._read_flow_scalar(index)
                continue
            self._awaiting_value = None
            index += 1
            if not self._brackets:
                return

    def _read_flow_scalar(self, start: int) -> int:
        """Read a key or a value between brackets, and give the index after it."""
        if self._line[start] in "'\"":
            start, end = start + 1, self._closing_quote(start)
            after = end + 1
        else:
            after = end = self._end_of_plain(start)
        bracket, owner = self._brackets[-1]
        if self._line[after : after + 1] == ":":
            self._awaiting_value = self._add_key(owner if bracket == "{" else self._add_item(owner, start), start, end)
            return after + 1
        if self._awaiting_value:
            self._add_value(self._awaiting_value, start, end)
        elif bracket == "[":
            self._add_value(self._add_item(owner, start), start, end)
        else:
            self._add_value(owner, start, end, stands_alone=True)
        return after

    def _end_of_plain(self, start: int) -> int:
        """An expression keeps its own brackets and commas here, though YAML will ask for quotes around it."""
        depth = 0
        for index in range(start + 1, len(self._line)):
            character, pair = self._line[index], self._line[index : index + 2]
            if character == "}" or pair in (": ", ":", " #") or (character in ",]" and depth <= 0):
                return index
            depth += (character in "([") - (character in ")]")
        return len(self._line)

    def _closing_quote(self, start: int) -> int:
        end = self._line.find(self._line[start], start + 1)
        return end if end >= 0 else len(self._line)

    def _after_blanks(self, start: int) -> int:
        skipped = _BLANKS_AND_ANCHOR.match(self._line, start)
        if skipped and skipped[1]:
            self._anchor = skipped[1], self._place(skipped.start(1), len(skipped[1]))
        return skipped.end() if skipped else start

    def _attach_anchor(self, entry: Entry) -> None:
        if self._anchor:
            name, place = self._anchor
            self.sketch.anchors[name], self._anchor = Anchor(place, entry), None

    def _add_key(self, parent: Entry, start: int, end: int) -> Entry:
        key = self._line[start:end].rstrip()
        place = self._place(start, len(key))
        entry = parent.children.setdefault(key, Entry((*parent.path, key), place, parent))
        self._anchor = None
        self.sketch.pieces.append(Piece(key, place, entry, is_key=True))
        return entry

    def _add_item(self, parent: Entry, start: int) -> Entry:
        index = len(parent.children)
        return parent.children.setdefault(index, Entry((*parent.path, index), self._place(start, 1), parent))

    def _add_value(self, entry: Entry, start: int, end: int, stands_alone: bool = False) -> None:
        if text := self._line[start:end].rstrip():
            self._attach_anchor(entry)
            # On a further line of an expression, `*b` is a product.
            is_alias = _ALIAS.fullmatch(text) and not entry.values
            anchor = self.sketch.anchors.get(text[1:]) if is_alias else None
            place = self._place(start, len(text))
            entry.values.append(Piece(text, place, entry, stands_alone=stands_alone, anchor=anchor))
            self.sketch.pieces.append(entry.values[-1])

    def _place(self, start: int, length: int) -> Location:
        return Location(self._path, self._number, start + 1, length, self._line)
