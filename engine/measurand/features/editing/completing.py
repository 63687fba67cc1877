"""The keys, names, units and files that may be typed at a place."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

from measurand.diagnostics import Location
from measurand.features.editing import meanings
from measurand.features.editing.explaining import description_of
from measurand.features.editing.keys import Rule, rule_at
from measurand.features.editing.links import SketchedFile
from measurand.features.editing.scopes import Scope, Sort, local_names, scope_at
from measurand.features.editing.sketch import Entry, sketch_of
from measurand.model import bundle
from measurand.model.fluid import SIGNATURES
from measurand.model.procedure import STATISTICS
from measurand.resolve.figures import NAMES_TAKEN
from measurand.resolve.names import BUILT_IN, OF_COLUMNS, YIELDING
from measurand.units.symbols import USUAL_SYMBOLS

_CURSOR = "\0"
"""No text that is read holds one. It is put into the text, so that there is something to find even on a blank line."""
_WORD_AT_END = re.compile(r"\w*$")
_SYMBOL_AT_END = re.compile(r"(?:[^\W\d]|[%°])[\w%°]*$|$")
_OWNER_AT_END = re.compile(r"([^\W\d][\w.]*)\.\w*$")
_CHOICE = re.compile(r"[A-Za-z][A-Za-z-]*")
_OF_A_FIT: dict[str, Sort] = {"at": "function", "chi_squared": "quantity", "dof": "quantity", "s": "quantity"}
_LONGEST_WORD = 200


class Offer(NamedTuple):
    text: str
    sort: Sort | Literal["key", "unit", "choice", "path", "anchor"]
    description: str = ""


@dataclass(frozen=True)
class Completions:
    typed: Location
    """What an offer replaces. The editor narrows the offers down by it."""
    offers: list[Offer]


def completions_at(file: SketchedFile, line: int, column: int) -> Completions:
    lines = file.text.split("\n")
    typed, offers = "", list[Offer]()
    if line <= len(lines):
        text = lines[line - 1]
        lines[line - 1] = text[: column - 1] + _CURSOR + text[column - 1 :]
        sketch = sketch_of.__wrapped__(file.path, "\n".join(lines))
        if piece := next((piece for piece in sketch.pieces if _CURSOR in piece.text), None):
            before = piece.text.partition(_CURSOR)[0][-_LONGEST_WORD:]
            if re.fullmatch(r"\*[\w-]*", before) and piece.entry.values[:1] == [piece]:
                earlier = (name for name, anchor in sketch.anchors.items() if anchor.location.line <= line)
                typed, offers = before[1:], [Offer(name, "anchor") for name in earlier]
            elif piece.is_key and piece.entry.parent:
                typed, offers = _keys(file, piece.entry.parent, before, colon="")
            elif piece.stands_alone and _takes_keys(file, piece.entry, before):
                typed, offers = _keys(file, piece.entry, before, colon=": ")
            else:
                typed, offers = _values(file, piece.entry, before)
    first_of_each = {offer.text: offer for offer in reversed(offers)}
    place = Location(file.path, line, column - len(typed), len(typed))
    return Completions(place, [first_of_each[text] for text in dict.fromkeys(offer.text for offer in offers)])


def _takes_keys(file: SketchedFile, entry: Entry, before: str) -> bool:
    is_mapping = entry.children or rule_at(file.kind, entry.path).keys or meanings.sorts_in_keys(entry)
    return bool(is_mapping) and bool(re.fullmatch(r"[\w.-]*", before))


def _keys(file: SketchedFile, parent: Entry, before: str, colon: str) -> tuple[str, list[Offer]]:
    rule, scope = rule_at(file.kind, parent.path), scope_at(file, parent.path)
    offers = list(_names(scope, parent, before, meanings.sorts_in_keys(parent)))
    if "." not in before:
        keys = [Offer(key, "key", rule.of(key).description) for key in dict.fromkeys(_inherited(scope, parent, rule))]
        offers += [key._replace(text=key.text + colon) for key in keys]
    absent = [offer for offer in offers if offer.text.removesuffix(colon) not in parent.children]
    return _last(_WORD_AT_END, before), absent


def _inherited(scope: Scope, parent: Entry, rule: Rule) -> Iterator[str]:
    """The format's keys, and then the names that a file or a case may give anew."""
    yield from rule.keys
    is_in_case = parent.path[:1] == ("cases",) and len(parent.path) > 2
    path = parent.path[2:] if is_in_case else parent.path
    if path and all(isinstance(step, str) for step in path):  # A list is replaced whole.
        for base in scope.files if is_in_case else scope.files[1:]:
            yield from (name for name, _ in base.root.named(*path))


def _values(file: SketchedFile, entry: Entry, before: str) -> tuple[str, list[Offer]]:
    if (bundled := file.bundled_for(entry)) is not None:
        return before, [Offer(name, "path") for name in _files(file, entry, before, bundled)]
    field, sorts = meanings.field_of(entry, file), meanings.sorts_in_value(file, entry)
    if sorts and meanings.is_in_unit(file, entry, before):
        return _last(_SYMBOL_AT_END, before), [Offer(symbol, "unit") for symbol in USUAL_SYMBOLS]
    scope = scope_at(file, entry.path)
    if sorts == ("case",):
        cases = meanings.cases_for(scope, entry)
        return before, [Offer(case.name, "case", description_of([case])) for case in cases]
    examples = rule_at(file.kind, entry.path).examples
    if field and (len(examples) > 1 or not sorts) and examples and all(map(_CHOICE.fullmatch, examples)):
        return before, [Offer(example, "choice") for example in examples]
    typed = _last(_WORD_AT_END, before)
    is_in_number = typed[:1].isdigit() or re.search(r"(?<!\w)\d+\.$", before)
    return typed, [] if is_in_number else list(_names(scope, entry, before, sorts))


def _names(scope: Scope, entry: Entry, before: str, sorts: tuple[Sort, ...]) -> Iterator[Offer]:
    owner = found[1] if (found := _OWNER_AT_END.search(before)) else ""
    for each in scope.members(owner) if owner else (*local_names(scope, entry), *scope.members("")):
        if each.sort in sorts:
            yield Offer(each.name.rpartition(".")[2], each.sort, description_of([each]))
    if "function" not in sorts:
        return
    owners = {each.sort for each in scope.find(owner)}
    if "fluid" in owners:
        yield from (Offer(name, "function" if takes else "quantity") for name, (takes, _) in SIGNATURES.items())
    if "fit" in owners:
        yield from (Offer(name, sort) for name, sort in _OF_A_FIT.items())
    if not owner:
        yield from (Offer(name, "function") for name in (*_own_functions(entry), *BUILT_IN, *YIELDING, *OF_COLUMNS))
        yield Offer("pi", "quantity")


def _own_functions(entry: Entry) -> Iterable[str]:
    """Those that only a published figure, or only a run, can call."""
    if entry.path[-1:] == ("figure",):
        return NAMES_TAKEN
    is_in_run = not {"procedure", "routines", "interlocks"}.isdisjoint(entry.path)
    return (*STATISTICS, "elapsed") if is_in_run else ()


def _files(file: SketchedFile, entry: Entry, before: str, bundled: Iterable[str]) -> Iterator[str]:
    folder = before[: before.rfind("/") + 1]
    takes_standard = not {"extends", "uses"}.isdisjoint(entry.path)
    with suppress(OSError, ValueError), os.scandir(Path(file.path).parent / folder) as beside:
        names = sorted(each.name + "/" * each.is_dir() for each in beside if not each.name.startswith("."))
        if bundled or takes_standard:
            names = [name for name in names if name.casefold().endswith((".yaml", ".yml", "/"))]
        yield from (folder + name for name in names if folder or name != Path(file.path).name)
    yield from bundled
    if not bundled and takes_standard:
        for path in bundle.standards().values():
            yield bundle.PREFIX + path.relative_to(bundle.STANDARDS).as_posix()


def _last(pattern: re.Pattern[str], text: str) -> str:
    return found[0] if (found := pattern.search(text)) else ""
