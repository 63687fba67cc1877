"""Opens a data file and chooses its columns."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from measurand.datafiles import decimal_mark
from measurand.datafiles.choosing import matches
from measurand.datafiles.column_units import UnitReader
from measurand.datafiles.doubts import check_column
from measurand.datafiles.durations import is_pattern
from measurand.datafiles.formats import read_sheet
from measurand.datafiles.headings import split_unit
from measurand.datafiles.numerals import Notation
from measurand.datafiles.remarks import Remarks
from measurand.datafiles.row_units import RowUnits, unit_source, with_row_units
from measurand.datafiles.sheet import Options, Sheet
from measurand.datafiles.source import Source
from measurand.datafiles.table import Table
from measurand.diagnostics import Findings, Location, error, listed, one_of
from measurand.model.table import Column, Heading, StandardConditions
from measurand.model.unit import TIME
from measurand.units import Units

_MOST_TRANSPOSED = 50
_CODE_PAGES = (
    "windows-1250",
    "windows-1251",
    "windows-1253",
    "windows-1254",
    "shift-jis",
    "gbk",
    "big5",
    "euc-kr",
    "cp850",
)


class DataFile:
    """A file whose header has been read. It holds nothing open."""

    def __init__(self, source: Source, sheet: Sheet, options: Options) -> None:
        self.path = source.path
        self._source = source
        self.format = sheet.format
        self.headings: Sequence[Heading] = sheet.headings
        self.options = options
        self.warnings = sheet.warnings
        self.has_header = not sheet.around.is_headerless
        self._sheet = sheet
        self._decimal = options.decimal or sheet.decimal

    @property
    def naming_advice(self) -> str:
        """What to try when none of the wanted names is found."""
        if self._sheet.around.is_headerless:
            return f'no row names the columns, so give a number and a unit, as in "#{len(self.headings)} [unit]"'
        return f"if line {self.headings[0].location.line} is not the header, state it with --header-row"

    def present(self, names: Iterable[str]) -> list[str]:
        """Those of the names that some column answers to."""
        wanted = {name: name for name in names}
        return [name for name in wanted if self._matches(name, wanted)[0]]

    def heading(self, name: str, wanted: Mapping[str, str]) -> Heading:
        """The column of one wanted name, for a caller that wants its text."""
        return self._heading(name, wanted)[0]

    def first_text(self, heading: Heading) -> str:
        first = next(self._sheet.chunks(), None)
        return str(first.columns[heading.index][0]) if first else ""

    def texts(self, heading: Heading) -> dict[int, str]:
        """A whole column as it was written, by line."""
        cells = (zip(chunk.lines, chunk.columns[heading.index], strict=True) for chunk in self._sheet.chunks())
        return {int(line): str(cell) for chunk in cells for line, cell in chunk}

    def first_rows(self, most: int) -> dict[int, list[str]]:
        """The cells of the first rows as they were written, by line."""
        chunk = next(self._sheet.chunks(), None)
        lines = chunk.lines[:most] if chunk else ()
        return {int(line): [str(cells[row]) for cells in chunk.columns] for row, line in enumerate(lines) if chunk}

    def choose(
        self,
        wanted: Mapping[str, str],
        units: Units,
        findings: Findings,
        *,
        dimensionless: Collection[str] = (),
        standard_conditions: StandardConditions | Mapping[str, StandardConditions] | None = None,
        sizes: Collection[str] = (),
    ) -> Table:
        """`wanted` maps a name to its column, as "t" or "Bath T [degC]". Raises all errors in one go.

        `standard_conditions` are those to convert to: for all columns, or by name. The numbers of `sizes` may
        follow a ±.
        """
        findings.add(*self._sheet.warnings)
        columns, row_units, notations, failures = {}, {}, {}, Findings()
        first = next(self._sheet.chunks(), None)
        for name in wanted:
            own = standard_conditions.get(name) if isinstance(standard_conditions, Mapping) else standard_conditions
            reader = UnitReader(units, findings, own, self.format in ("LVM", "TDMS"), self._sheet.around)
            with failures.collecting():
                heading, stated = self._heading(name, wanted)
                self._check_earlier_tables(heading)
                source = unit_source(heading, self.headings, first) if first else None
                column, rows = with_row_units(reader, heading, stated, name in dimensionless, source)
                columns[name] = column
                notations[heading.index] = replace(self._notation(column, stated, rows), is_size=name in sizes)
                if rows:
                    row_units[name] = rows
                if first:
                    check_column(column, stated, first, findings)
        failures.raise_errors()
        self._check_sampling(columns.values())
        sheet = self._sheet.aligned(notations) if self._sheet.aligned else self._sheet
        others = [heading for heading in self.headings if heading.index not in notations]
        parse = UnitReader(units, findings, None, False, self._sheet.around).in_row
        remarks = Remarks(list(columns.values()), others, parse)
        findings.add(*remarks.above_header(self._sheet.around))
        return Table(columns, others, sheet, self._with_decimal_mark(notations, findings), row_units, remarks, findings)

    def _check_earlier_tables(self, heading: Heading) -> None:
        for table in self._sheet.around.earlier:
            if heading.name.casefold() in table.names:
                line = heading.location.line
                message = (
                    f"two tables have a column '{heading.name}': their headers are on lines {table.line} and {line}"
                )
                advice = f"state {table.options} for the first, or --header-row {line} for the second"
                raise error(message, heading.location, advice)

    def _matches(self, name: str, wanted: Mapping[str, str]) -> tuple[list[Heading], str]:
        """Another letter case will not do if a second name could claim the column, as T and t could."""
        text = wanted[name]
        if text.startswith("#") and not self._sheet.is_surely_table:
            return [], ""
        if (exact := matches(text, self.headings, any_case=False))[0]:
            return exact
        found, unit = matches(text, self.headings)
        rivals = (other for other in wanted.values() if other != text)
        return ([], "") if found and any(matches(other, found)[0] for other in rivals) else (found, unit)

    def _heading(self, name: str, wanted: Mapping[str, str]) -> tuple[Heading, str]:
        text = wanted[name]
        found, unit = self._matches(name, wanted)
        if len(found) == 1:
            return found[0], unit
        if found:
            choices = listed(f"#{heading.index + 1} '{heading.text}'" for heading in found)
            message = f"'{text}' could be any of the columns {choices}"
            raise error(message, found[1].location, f"name one by its number, as in #{found[0].index + 1}")
        message = f"there is no column '{text}'" + (f" for '{name}'" if text != name else "")
        place = Location(self.path, self.headings[0].location.line, 1)
        if self._are_names_of_rows(wanted.values()):
            raise error(
                message, place, "these are names of rows: transpose the table, so that each quantity is a column"
            )
        if self._sheet.around.is_headerless and self._sheet.is_surely_table:
            raise error(message, place, self.naming_advice)
        if table := next((t for t in self._sheet.around.earlier if split_unit(text)[0].casefold() in t.names), None):
            raise error(message, place, f"it is in a table further up; state {table.options}")
        if self._sheet.is_encoding_assumed and not text.isascii():
            raise error(message, place, f"the file is not in UTF-8; {self._encoding_advice(text)}")
        if self._sheet.is_surely_table or any(self._matches(other, wanted)[0] for other in wanted):
            raise error(message, place, one_of(text, (h.name[:60] for h in self.headings if h.name)))
        raise error(message, place, "check that the file is a table with a row of column names")

    def _are_names_of_rows(self, wanted: Iterable[str]) -> bool:
        """One alone may be the first cell of a header that was not found."""
        names = {split_unit(cells[0].strip())[0] for cells in self.first_rows(_MOST_TRANSPOSED).values()}
        return len(names & {split_unit(text)[0] for text in wanted}) > 1

    def _encoding_advice(self, text: str) -> str:
        head, name = self._source.head(), split_unit(text)[0]
        fitting = next((each for each in _CODE_PAGES if name in head.decode(each, "replace")), None)
        return f"state --encoding {fitting}" if fitting else "state its encoding with --encoding"

    def _check_sampling(self, columns: Iterable[Column]) -> None:
        sampling = self._sheet.sampling
        by_base = {sampling[c.heading.index]: c.heading for c in columns if c.heading.index in sampling}
        if len(by_base) > 1:
            one, other, *_ = by_base.values()
            message = f"'{one.text}' and '{other.text}' were sampled at different times, so they share no rows"
            raise error(message, other.location, "resample them to one time base")

    def _notation(self, column: Column, stated: str, rows: RowUnits | None) -> Notation:
        heading, unit = column.heading, column.unit
        return Notation(
            # A logger's count of records passes through 7999 like any other number.
            sentinels=() if heading.name == "RECORD" else self._sheet.sentinels,
            unit=heading.unit or unit.text,
            has_suffixes=rows is not None and rows.source.index == heading.index,
            seconds=unit.factor if unit.dimension == TIME else None,
            clock_pattern=next(filter(is_pattern, (stated, heading.unit)), ""),
        )

    def _with_decimal_mark(self, notations: dict[int, Notation], findings: Findings) -> dict[int, Notation]:
        if self._decimal is None:
            return decimal_mark.decide(self._sheet, notations, findings)
        is_stated = self._sheet.decimal is None
        return {i: replace(n, mark=self._decimal, trusts_groups=is_stated) for i, n in notations.items()}


def open_data(path: str, content: bytes | None = None, options: Options | None = None) -> DataFile:
    """Recognises a file and reads its header. Without `content`, it is streamed from `path`."""
    options = options or Options()
    source = Source(path, content, options.encoding)
    return DataFile(source, read_sheet(source, options), options)
