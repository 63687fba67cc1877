"""Which column a wanted name or a mapping means."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from measurand.datafiles.headings import plain, split_bracket, split_unit
from measurand.model.table import Heading


def matches(text: str, headings: Sequence[Heading], any_case: bool = True) -> tuple[list[Heading], str]:
    """The columns that answer best to the text, and the unit that the text adds to their header."""
    folds: list[Callable[[str], str]] = [plain, _folded] if any_case else [plain]
    for fold in folds:
        for name, unit, whole in _readings(plain(text)):
            found = [h for h in headings if fold(name) in map(fold, _names(h, whole))]
            # A column's own name goes before the name of a group of columns.
            found = [h for h in found if fold(name) == fold(h.name)] or found
            if len(found) > 1 and unit:
                found = [h for h in found if h.unit == unit] or found
            if found:
                # Letter case is part of a unit: mPa is not MPa.
                is_retyped = whole and not unit and plain(found[0].text) != name and found[0].unit
                return found, split_unit(name)[1] if is_retyped else unit
    name, unit = split_bracket(plain(text))
    if name[:1] == "#" and name[1:].isdecimal() and len(name) < 8:
        return [h for h in headings if h.index + 1 == int(name[1:])], unit
    return [], ""


def _folded(text: str) -> str:
    return plain(text).casefold().replace("_", " ").replace("-", " ")


def _names(heading: Heading, whole: bool) -> tuple[str, ...]:
    return (heading.text,) if whole else (heading.name, *heading.aliases)


def _readings(text: str) -> Iterator[tuple[str, str, bool]]:
    """A name, a unit, and whether the name is the whole header. A bracket is first taken as part of it."""
    if split_unit(text)[1]:
        yield text, "", True
    yield text, "", False
    for name, unit in (split_bracket(text), split_unit(text)):
        if name and unit:
            yield name, unit, False
            yield name, unit, True
