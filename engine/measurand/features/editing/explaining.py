"""What an editor shows over a word: a quantity's value and standard uncertainty, or what a key means."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from measurand.diagnostics import Location
from measurand.features.editing.estimates import estimate_of
from measurand.features.editing.keys import rule_at
from measurand.features.editing.links import SketchedFile
from measurand.features.editing.meanings import Meaning, meaning_at
from measurand.features.editing.scopes import Declaration
from measurand.model.standard import Model, UsedFile
from measurand.uncertainty.point import Point

_MOST_CELLS = 12
_VARIATIONS = frozenset({"cases", "items", "published", "adapt", "points"})


@dataclass(frozen=True)
class Explanation:
    location: Location
    words: str
    meaning: Meaning | None = None
    """None for a key of the format."""
    is_in_variation: bool = False
    """The word stands in a case or the like, where its value need not be the one in the file's own budget."""

    @property
    def may_have_value(self) -> bool:
        if self.meaning is None:
            return False
        return self.meaning.declarations[0].sort in ("quantity", "column") or bool(self.meaning.ending)


def explanation_at(file: SketchedFile, line: int, column: int) -> Explanation | None:
    piece = file.sketch.piece_at(line, column)
    if piece is None:
        return None
    path = piece.entry.path
    if meaning := meaning_at(file, line, column):
        words = description_of(meaning.declarations) or summary_of(meaning.declarations[0])
        return Explanation(meaning.location, words, meaning, not _VARIATIONS.isdisjoint(path))
    if piece.is_key and (words := rule_at(file.kind, path).description):
        return Explanation(piece.location, words)
    return None


def description_of(declarations: list[Declaration]) -> str:
    """The author's own."""
    return next((found.text for each in declarations if (found := each.entry.at("description"))), "")


def summary_of(declaration: Declaration) -> str:
    """Such as `under readings`."""
    keys = [step for step in declaration.entry.path[:-1] if isinstance(step, str)]
    return f"Declared under {' > '.join(keys)}" if keys else "Declared at the top of the file"


def hover_text(explanation: Explanation, point: Point | None, state: Literal["current", "old", "awaited"]) -> str:
    """Plain text: the word's figures at the last good point, and then what it means."""
    paragraphs = ["\n".join(_figures(explanation, point, state)), explanation.words]
    return "\n\n".join(filter(None, paragraphs))


def _figures(explanation: Explanation, point: Point | None, state: str) -> list[str]:
    if explanation.meaning is None or not explanation.may_have_value:
        return []
    if state == "awaited":
        return ["Its value is still being computed."]
    lines = _estimates_for(explanation.meaning, point) if point else []
    if state == "old":
        return [*lines, "This is old: the file now has errors." if lines else "No value, since the file has errors."]
    if lines and explanation.is_in_variation:
        return [*lines, "This is from the file's own budget, without what is changed here."]
    return lines


def _estimates_for(meaning: Meaning, point: Point) -> list[str]:
    """The word may stand in the point's own file, or in one that it uses, perhaps more than once."""
    own = [file for file in point.model.files if meaning.location.file in (file.path, *file.extended)]
    if own[:1] == [point.model.files[0]]:
        own = own[:1]
    return [
        f"In {file.route}: {line}" if len(own) > 1 else line for file in own for line in _in_file(meaning, point, file)
    ]


def _in_file(meaning: Meaning, point: Point, file: UsedFile) -> list[str]:
    """A line for a quantity, or one for each of a column's first cells."""
    declaration, model = meaning.declarations[0], point.model
    route = _route(model, file, declaration.aliases)
    if route is None or declaration.sort == "local":
        return []
    name = (f"{route}." if route else "") + declaration.name + meaning.ending
    indices = [index for index, quantity in enumerate(model.quantities) if name in (quantity.name, quantity.column)]
    estimates = (estimate_of(point, index) for index in indices[:_MOST_CELLS])
    lines = [f"{meaning.name}{estimate.name.removeprefix(name)} = {estimate}" for estimate in estimates]
    if len(indices) > _MOST_CELLS:
        lines.append(f"and {len(indices) - _MOST_CELLS} more rows")
    return lines


def _route(model: Model, file: UsedFile, aliases: tuple[str, ...]) -> str | None:
    """A file that is reached in two ways has its quantities named after only one of them."""
    for alias in aliases:
        if alias not in file.uses:
            return None
        file = model.files[file.uses[alias]]
    return file.route
