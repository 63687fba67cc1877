"""A YAML document as text with positions. Scalars stay text until the format gives them a meaning."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from measurand.diagnostics import Location, already_reported, error, one_of
from measurand.model import limits

# Merging keeps an earlier value under these keys, which no file can hold since the schema refuses them.
REPLACED_VALUE = "replaced value"
REPLACED_STATED = "replaced value with a stated uncertainty"
REPLACED_OBSERVED = "replaced mean of observations"
KEPT_BY_MERGING = (REPLACED_VALUE, REPLACED_STATED, REPLACED_OBSERVED)


@dataclass(frozen=True, slots=True)
class Scalar:
    text: str
    location: Location
    is_null: bool = False
    """Written as `null` or `~`, which removes a key when files are merged."""
    continuation: tuple[str, ...] = ()
    """The further lines of a scalar that spans several."""

    def at(self, offset: int, length: int = 1) -> Location:
        """Where a character of the text stands in the file."""
        file, first_line, column, _, first_text = self.location
        for start in (column - 1, column):  # The second is for text in quotes.
            if first_text.startswith(self.text, start):
                return Location(file, first_line, start + offset + 1, length, first_text)
        lines = (first_text, *self.continuation)
        places = _places(self.text[: limits.EXPRESSION_CHARACTERS], lines, column - 1)
        if offset >= len(places):
            return self.location
        number, index = places[offset]
        return Location(file, first_line + number, index + 1, length, lines[number])

    def keyword(self, *choices: str) -> str:
        """The choice that this text names, in any letter case."""
        for choice in choices:
            if choice.casefold() == self.text.strip().casefold():
                return choice
        raise error(f"'{self.text}' is not allowed here", self.location, one_of(self.text, choices))

    def flag(self) -> bool:
        return self.keyword("true", "false") == "true"


@lru_cache(maxsize=8)
def _places(text: str, lines: tuple[str, ...], index: int) -> list[tuple[int, int]]:
    """The line and index of each character of a folded or escaped text, as far as it can be followed."""
    places, number = [], 0
    for character in text:
        if character.isspace():
            places.append((number, index))
            continue
        while (index := lines[number].find(character, index)) < 0:
            number, index = number + 1, 0
            if number == len(lines):
                return places
        places.append((number, index))
        index += 1
    return places


@dataclass(frozen=True, slots=True)
class Sequence:
    items: tuple[Node, ...]
    location: Location


@dataclass(frozen=True, slots=True)
class Invalid:
    """Stands in for a value that has been reported as wrong."""

    location: Location


@dataclass(frozen=True, slots=True)
class Mapping:
    """Its accessors trust the schema: a value of another shape has been reported already."""

    location: Location
    values: dict[str, Node] = field(default_factory=dict)
    keys: dict[str, Location] = field(default_factory=dict)
    damaged: bool = False
    """An unknown key was dropped, so a missing one is probably the same mistake."""

    def __eq__(self, other: object) -> bool:
        """The order of the entries counts, since it is the order of all that is made from them."""
        if not isinstance(other, Mapping):
            return NotImplemented
        return self._in_order() == other._in_order()

    def _in_order(self) -> tuple[object, ...]:
        return self.location, self.damaged, self.values, self.keys, [*self.values], [*self.keys]

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def entries(self) -> Iterator[tuple[str, Node]]:
        """The entries of a mapping whose keys are the author's names."""
        return ((key, node) for key, node in self.values.items() if key != "description" or isinstance(node, Mapping))

    def scalar(self, key: str) -> Scalar | None:
        node = self.values.get(key)
        return None if node is None else as_scalar(node)

    def required(self, key: str, owner: str, suggestion: str = "") -> Scalar:
        if key in self.values:
            return as_scalar(self.values[key])
        if self.damaged:
            raise already_reported()
        raise error(f"{owner} has no '{key}'", self.location, suggestion or f"add '{key}: ...'")

    def text(self, key: str, default: str = "") -> str:
        node = self.values.get(key)
        return node.text.strip() if isinstance(node, Scalar) else default

    def flag(self, key: str) -> bool:
        node = self.scalar(key)
        return node is not None and node.flag()

    def mapping(self, key: str) -> Mapping:
        """A nested mapping; an empty one if the key is absent or has nothing after it."""
        node = self.values.get(key)
        if node is None or _is_blank(node):
            return Mapping(self.keys.get(key, self.location))
        return node if isinstance(node, Mapping) else Mapping(self.location, damaged=True)

    def sequence(self, key: str) -> tuple[Node, ...]:
        """The items of a list. A single value counts as a list of one."""
        node = self.values.get(key)
        if node is None or _is_blank(node):
            return ()
        return node.items if isinstance(node, Sequence) else (node,)


Node = Scalar | Sequence | Mapping | Invalid


def _is_blank(node: Node) -> bool:
    return isinstance(node, Scalar) and (node.is_null or not node.text)


def as_scalar(node: Node) -> Scalar:
    if isinstance(node, Scalar):
        return node
    raise already_reported()


def as_mapping(node: Node) -> Mapping:
    if isinstance(node, Mapping):
        return node
    raise already_reported()


@dataclass(eq=False)
class Document:
    """One file as one thing in the world: merged over what it extends, with its cases applied."""

    path: str
    cases: tuple[str, ...]
    tree: Mapping
    extended: tuple[str, ...] = ()
    """Paths of the files that it was merged over."""
    uses: dict[str, Document | None] = field(default_factory=dict)
    """By alias; None for a file that could not be read."""
    live: frozenset[str] = frozenset()
    """Aliases of the used files that take part in this file's run."""
    is_copy: bool = False
    """Made by `independent: true`, here or further up."""
    added_by_case: frozenset[str] = frozenset()
    """Names of quantities that only a case declares."""
