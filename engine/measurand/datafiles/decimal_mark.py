"""Decides, once for a whole file, whether its decimal mark is a point or a comma."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import cast

import numpy as np

from measurand.datafiles.numerals import MARK_NAMES, OTHER_MARK, Notation, value_of
from measurand.datafiles.sheet import Cells, Chunk, Mark, Sheet
from measurand.datafiles.unit_text import looks_like_unit
from measurand.diagnostics import Findings, Location, MeasurandError, error
from measurand.model.table import Heading

_ADVICE = "state the decimal mark: --decimal point or --decimal comma"

_IDENTIFIER = re.compile(
    r"(?i)vers|firmw|softw|serial|dat(?:e|um)|\b(?:fw|rev\w*|id|n[or]|num\w*|run|test|step|point|punkt|schritt|pos|item"
    r"|day|tag|time|zeit|ch|channels?|kanal|clause|section|notes?|comments?)\b"
)

_Example = tuple[str, Location]


@dataclass
class _Evidence:
    """What the numbers of some columns say."""

    votes: Counter[Mark] = field(default_factory=Counter)
    witnesses: dict[Mark, _Example] = field(default_factory=dict)
    """The first number that can only have this decimal mark."""
    doubtful: dict[tuple[int, Mark], _Example] = field(default_factory=dict)
    """By column, the first number in which this mark could stand for decimals or for thousands."""
    with_decimals: set[int] = field(default_factory=set)
    with_groups: set[int] = field(default_factory=set)

    def gather(self, chunk: Chunk, index: int, notation: Notation) -> None:
        cells = chunk.columns[index]
        for cell, count in _with_marks(cells).items():
            text = notation.bare(cell)
            marks = [mark for mark in OTHER_MARK if value_of(text, mark) is not None]
            # A full stop ends an ordinal, as in "1.", and says nothing of decimals.
            if not marks or not text[-1].isdigit() or not ("." in text or "," in text):
                continue
            mark = marks[0] if len(marks) == 1 else "." if "." in text else ","
            if len(marks) > 1:
                if (index, mark) not in self.doubtful:
                    self.doubtful[index, mark] = text, chunk.locate(list(cells).index(cell), index)
            # 192.168.100.200 is an address.
            elif text.count(".") != 3:
                self.votes[mark] += count
                (self.with_groups if OTHER_MARK[mark] in text else self.with_decimals).add(index)
                if mark not in self.witnesses:
                    self.witnesses[mark] = text, chunk.locate(list(cells).index(cell), index)

    def doubts(self, mark: Mark) -> bool:
        return any(written == mark for _, written in self.doubtful)


def _with_marks(cells: Cells) -> Counter[str]:
    if isinstance(cells, np.ndarray):
        return Counter()
    with suppress(TypeError):  # A workbook's cells are not all text.
        joined = "".join(cast(Sequence[str], cells))
        if "." not in joined and "," not in joined:
            return Counter()
    return Counter([cell for cell in cells if isinstance(cell, str) and ("." in cell or "," in cell)])


def decide(sheet: Sheet, chosen: Mapping[int, Notation], findings: Findings) -> dict[int, Notation]:
    """The chosen columns speak first: a version "1.2" in a column of notes must not outvote them."""
    own, others = _survey(sheet, chosen)
    deciding = own if own.votes else others
    mark = _mark(sheet, own, deciding)
    decided = {}
    for index, notation in chosen.items():
        # Among 99.8 and 100.25, a 101,325 is more likely a slip than a thousand times as much.
        grouped = own.doubtful.get((index, OTHER_MARK[mark]))
        is_plausible = index in own.with_groups or (grouped is not None and index not in own.with_decimals)
        trusts_groups = is_plausible and len(deciding.votes) == 1
        # A column with no unit may hold anything, so it does not settle a factor of 1000 in silence.
        is_hearsay = not own.votes and len(others.votes) == 1 and not (mark == "." and sheet.point_is_usual)
        is_hearsay &= not any(sheet.headings[other].unit for other in others.with_decimals)
        doubtful = None  # A number whose mark could be read in the other way.
        if trusts_groups:
            doubtful = grouped
        elif is_hearsay:
            doubtful = own.doubtful.get((index, mark))
        if doubtful:
            (text, place), (witness, where) = doubtful, deciding.witnesses[mark]
            cause = f"'{witness}' on line {where.line} shows that the decimal mark is a {MARK_NAMES[mark]}"
            findings.warn(f"'{text}' is read as {value_of(text, mark):g}, since {cause}", place)
        decided[index] = replace(notation, mark=mark, trusts_groups=trusts_groups)
    return decided


def _mark(sheet: Sheet, own: _Evidence, deciding: _Evidence) -> Mark:
    votes = deciding.votes
    if len(votes) == 1 or (own.votes and votes["."] != votes[","]):
        return votes.most_common(1)[0][0]
    if own.votes:
        raise _mixed(own)
    if not own.doubtful or (sheet.point_is_usual and (own.doubts(".") or deciding.doubts("."))):
        return "."
    text, place = next(iter(own.doubtful.values()))
    small, large = sorted((value_of(text, mark) or 0.0 for mark in OTHER_MARK), key=abs)
    raise error(f"'{text}' could be {small:g} or {large:g}, and no other number settles it", place, _ADVICE)


def _mixed(own: _Evidence) -> MeasurandError:
    (point, where), (comma, place) = own.witnesses["."], own.witnesses[","]
    message = f"'{comma}' has a decimal comma, but '{point}' on line {where.line} has a decimal point"
    return error(message, place, "use one decimal mark throughout the file")


def _may_be_measured(column: Heading, cells: Cells) -> bool:
    """A version 2.1, a step 3.2 or a day 20.12 is written so under either decimal mark."""
    if looks_like_unit(column.unit):
        return True
    is_constant = len(cells) > 1 and len(set(cells)) == 1
    return not is_constant and not _IDENTIFIER.search(column.text)


def _survey(sheet: Sheet, chosen: Mapping[int, Notation]) -> tuple[_Evidence, _Evidence]:
    """Reads until the mark is settled, which is nearly always within the first chunk."""
    own, others = _Evidence(), _Evidence()
    for chunk in sheet.chunks():
        for index, notation in chosen.items():
            own.gather(chunk, index, notation)
        if own.votes:
            break
        if not others.votes:
            for index in range(len(chunk.columns)):
                if index not in chosen and _may_be_measured(sheet.headings[index], chunk.columns[index]):
                    others.gather(chunk, index, Notation())
        if len(others.votes) == 1 and own.doubtful:
            break
        # A later decimal comma in such a file is a fault of its own cell.
        if sheet.point_is_usual and len(chunk.columns) > 1 and own.doubts("."):
            break
    return own, others
