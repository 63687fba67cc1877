"""One sheet of a budget: its cells as figures, by the part that each column plays."""

from __future__ import annotations

import math
import re
from decimal import Decimal

from measurand.datafiles.cells import Cells
from measurand.datafiles.headings import unwrapped
from measurand.datafiles.numerals import PLUS_MINUS, tidied, with_exponent
from measurand.datafiles.sheet import Labelled
from measurand.diagnostics import Location, error
from measurand.features.importing.arithmetic import calculate
from measurand.features.importing.data import Figure, Remarks
from measurand.features.importing.headings import SIZES, Column, Header, text_of

_BLANK = re.compile(r"[-–—/]*|n[./]? ?a\.?|none|nil|n[eé]glig\w*|negl?\.?|vernachl\w*|despreciable", re.IGNORECASE)
_NUMBER = re.compile(r"([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?) ?((?:[^\W\d_]|[%‰°/]|1/).*)?")
_NO_ONE_NUMBER = re.compile(r"[0-9.]+( ?- ?[0-9.]+)+|[0-9.]+ ?([^\W\deE]|%).*\+ ?[0-9.].*")
"""A range or a date, which is no subtraction; and a specification such as 0.1 % + 2 digits."""
_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9.,eE])")
_SHARED = ("type", "distribution", "divisor", "sensitivity")
_WITH_UNITS = (*SIZES, "estimate", "sensitivity")


class BudgetSheet:
    def __init__(self, path: str, cells: Cells, header: Header, remarks: Remarks) -> None:
        self.path, self.cells, self.header, self.remarks = path, cells, header, remarks
        self.columns: dict[str, Column] = {}
        self.unit_columns: dict[str, int] = {}
        self._calculated: dict[tuple[int, int], float] = {}
        self.body = [number for number in cells.rows if number > header.last]
        texts = [cell for number in self.body for cell in cells.rows[number] if isinstance(cell, str)]
        sure = (re.match(r"[-+±]? ?[0-9]*([.,])[0-9]", t.strip()) for t in texts if not _THOUSANDS.match(t.strip()))
        self._decimal_marks = {match[1] for match in sure if match}
        self.unknown: list[Column] = []
        """The columns that hold something, and whose headings say nothing."""
        self._assign_columns()
        self._fill_merged()

    def _assign_columns(self) -> None:
        for column in self.header.columns:
            role = column.role
            if role == "divisor" and role in self.columns and "div" in column.text.casefold():
                self.remarks.left.append(f"Column '{self.columns.pop(role).text}', since there is a divisor too.")
            if role == "source" and role in self.columns and "uncertainty" in column.text.casefold():
                role = "standard"  # As in "standard uncertainty component".
            if role == "standard" and role in self.columns:
                role = "contribution"  # The second is the first times the sensitivity.
            if role == "contribution" and self._is_share(column):
                role = "derived"
            if role == "unit":
                self._assign_units(column)
            elif role and role != "derived" and role not in self.columns:
                self.columns[role] = column
            elif role in ("size", "value"):
                message = f"both '{self.columns[role].text}' and '{column.text}' could hold the uncertainties"
                advice = "keep one budget in a sheet; call a column 'Estimate' if it holds the quantities' values"
                raise error(message, self.place(self.header.first, column.position), advice)
            elif role != "derived" and any(self.text_at(number, column.position) for number in self.body):
                self.unknown.append(column)

    def _fill_merged(self) -> None:
        """A merged unit or divisor holds for each of its rows. A merged size is that of them all, and counts once."""
        shared = {*self.unit_columns.values(), *(each.position for each in self.header.columns if each.role in _SHARED)}
        rows = self.cells.rows
        for top, left, bottom, _ in self.cells.merges:
            if left in shared and top > self.header.last and self.text_at(top, left):
                for number in (number for number in self.body if top < number <= bottom):
                    rows[number] += [""] * (left + 1 - len(rows[number]))
                    rows[number][left] = rows[top][left]

    def _is_share(self, column: Column) -> bool:
        """Contributions in per cent are shares of the variance if they add up to a hundred."""
        figures = [self.figure_or_none(number, column.position) for number in self.body]
        if column.unit != "%" and not any(each and each.unit == "%" for each in figures):
            return False
        total = sum(each.value for each in figures if each)
        return abs(total - 100) < 2 or abs(total - 200) < 2

    def _assign_units(self, column: Column) -> None:
        """A column of units serves the one that it names, or else the nearest on its left."""
        others = [each for each in self.header.columns if each.role in _WITH_UNITS]
        word = column.text.casefold().replace("units", "").replace("unit", "").replace(" of ", "").strip(" ()")
        named = [each for each in others if word and each.text.casefold().startswith(word[:4])]
        before = [each for each in others if each.position < column.position][::-1]
        is_alone = sum(each.role == "unit" for each in self.header.columns) == 1
        beside = [each for each in before if each.role != "sensitivity" or not is_alone]
        if is_alone and not named:
            # The only one is of the inputs, wherever it stands.
            beside = [each for role in ("size", "value", "standard") for each in others if each.role == role] or beside
        for owner in (named or beside or others)[:1]:
            self.unit_columns.setdefault(owner.role, column.position)
            if is_alone and not named:
                self.unit_columns.setdefault("estimate", column.position)

    def place(self, row: int, position: int = 0) -> Location:
        return Location(self.path, row, position + 1)

    def text_at(self, row: int, position: int) -> str:
        cells = self.cells.rows.get(row, [])
        return text_of(cells[position]) if position < len(cells) else ""

    def texts(self, row: int) -> list[str]:
        return list(filter(None, map(text_of, self.cells.rows[row])))

    def text(self, row: int, role: str) -> str:
        text = self.text_at(row, self.columns[role].position) if role in self.columns else ""
        return "" if _BLANK.fullmatch(text) else text

    def figure(self, row: int, role: str) -> Figure | None:
        """None for a blank. Raises ValueError, with the cell's text, for anything else that is no number."""
        if not self.text(row, role):
            return None
        found, column = self.figure_at(row, self.columns[role].position), self.columns[role]
        beside = unwrapped(self.text_at(row, self.unit_columns[role])) if role in self.unit_columns else ""
        return found._replace(unit=found.unit or ("1" if beside and not beside.strip("-–—") else beside) or column.unit)

    def figure_or_none(self, row: int, position: int) -> Figure | None:
        try:
            return self.figure_at(row, position)
        except ValueError:
            return None

    def figure_at(self, row: int, position: int) -> Figure:
        text = self.text_at(row, position)
        if text.startswith("="):
            return Figure(self._formula(row, position))
        cell = self.cells.rows[row][position] if text else ""
        is_divisor = any(each.role == "divisor" and each.position == position for each in self.header.columns)
        found = self.read(text, row if isinstance(cell, str) else None, is_divisor)
        return found._replace(unit=cell.unit) if isinstance(cell, Labelled) else found

    def read(self, text: str, typed_in: int | None, is_divisor: bool = False) -> Figure:
        """`typed_in` is the row of a text, whose decimal mark may be a comma. It is None for a stored number."""
        plain = PLUS_MINUS.sub("", re.sub(r"^k ?= ?", "", with_exponent(tidied(text))))
        if typed_in is not None:
            plain = self._with_point(re.sub(r"(?<=[0-9])[ '’](?=[0-9]{3}\b)", "", plain), typed_in, is_divisor)
        if _NO_ONE_NUMBER.fullmatch(plain):
            raise ValueError(text)
        match = _NUMBER.fullmatch(plain)
        try:
            if match and not re.match(r"/ ?[0-9√(]|/? ?(sqrt|root)", match[2] or "", re.IGNORECASE):
                last_place = min(int(Decimal(match[1]).as_tuple().exponent), 300)
                return Figure(calculate(match[1]), 10.0**last_place / 2, match[2] or "")
            return Figure(calculate(plain))
        except (ValueError, ArithmeticError):
            raise ValueError(text) from None

    def _with_point(self, text: str, row: int, is_divisor: bool) -> str:
        """Write a typed number with a decimal point. The sheet's other numbers decide what a text like 1,234 means."""
        if match := _THOUSANDS.match(text):
            if is_divisor:  # It is 1.732 in any language.
                return text.replace(",", ".")
            mark, sure = match[1], self._decimal_marks
            usual = "," if self.cells.separator == ";" else "."
            # With nothing to go by, a point stays a point.
            is_decimal = mark in (sure or {usual, "."})
            plain = (text if is_decimal else text.replace(mark, "", 1)).replace(",", ".")
            is_beyond_doubt = sure == {mark} if sure else mark == usual == "."
            if not is_beyond_doubt:
                self.remarks.doubts.append(f"Row {row}: '{text}' is read as {plain}.")
            return plain
        if re.match(r"[-+]?[0-9]{1,3}(,[0-9]{3})+(\.|,[0-9]{3})", text):
            return text.replace(",", "")
        if re.match(r"[-+]?[0-9]{1,3}(\.[0-9]{3})+,", text):
            text = text.replace(".", "")
        return text.replace(",", ".")

    def _formula(self, row: int, position: int) -> float:
        text = self.text_at(row, position)
        if (row, position) not in self._calculated:
            self._calculated[row, position] = math.nan  # One that refers to itself then fails.
            try:
                self._calculated[row, position] = calculate(text, self._number_for_formula)
            except ValueError:
                raise ValueError(text) from None
        if math.isnan(number := self._calculated[row, position]):
            raise ValueError(text)
        return number

    def _number_for_formula(self, row: int, position: int) -> float | None:
        if self.text_at(row, position).startswith("="):
            return self._formula(row, position)
        found = self.figure_or_none(row, position)
        return found and found.value / (100 if found.unit == "%" else 1)
