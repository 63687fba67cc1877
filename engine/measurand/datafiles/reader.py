"""Opens a data file and chooses its columns."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from measurand.datafiles import decimal_mark
from measurand.datafiles.choosing import matches
from measurand.datafiles.column_units import UnitReader
from measurand.datafiles.formats import read_sheet
from measurand.datafiles.numerals import Notation
from measurand.datafiles.sheet import Options, Sheet
from measurand.datafiles.source import Source
from measurand.datafiles.table import Table
from measurand.diagnostics import Findings, Location, error, listed, one_of
from measurand.model.table import Column, Heading, StandardConditions
from measurand.model.unit import Unit
from measurand.units import Units


class DataFile:
    """A file whose header has been read. It holds nothing open."""

    def __init__(self, path: str, sheet: Sheet, options: Options) -> None:
        self.path = path
        self.format = sheet.format
        self.headings: Sequence[Heading] = sheet.headings
        self.options = options
        self._sheet = sheet
        self._decimal = options.decimal or sheet.decimal

    def present(self, names: Iterable[str]) -> list[str]:
        """Those of the names that some column answers to."""
        wanted = {name: name for name in names}
        return [name for name in wanted if self._matches(name, wanted)[0]]

    def heading(self, name: str, wanted: Mapping[str, str]) -> Heading:
        """The column of one wanted name, for a caller that wants its text."""
        return self._heading(name, wanted)[0]

    def texts(self, heading: Heading) -> dict[int, str]:
        """A whole column as it was written, by line."""
        cells = (zip(chunk.lines, chunk.columns[heading.index], strict=True) for chunk in self._sheet.chunks())
        return {int(line): str(cell) for chunk in cells for line, cell in chunk}

    def choose(
        self,
        wanted: Mapping[str, str],
        units: Units,
        findings: Findings,
        *,
        dimensionless: Collection[str] = (),
        standard_conditions: StandardConditions | Mapping[str, StandardConditions] | None = None,
    ) -> Table:
        """`wanted` maps a name to its column, as "t" or "Bath T [degC]". Raises all errors in one go.

        `standard_conditions` are those to convert to: for all columns, or by name.
        """
        findings.add(*self._sheet.warnings)
        columns, failures = {}, Findings()
        for name in wanted:
            own = standard_conditions.get(name) if isinstance(standard_conditions, Mapping) else standard_conditions
            reader = UnitReader(units, findings, own, self.format in ("LVM", "TDMS"))
            with failures.collecting():
                columns[name] = reader.column(*self._heading(name, wanted), name in dimensionless)
        failures.raise_errors()
        self._check_sampling(columns.values())
        notations = self._notations(columns.values(), findings)
        others = [heading for heading in self.headings if heading.index not in notations]
        return Table(columns, others, self._sheet, notations, findings)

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
        if self._sheet.is_surely_table or any(self._matches(other, wanted)[0] for other in wanted):
            raise error(message, place, one_of(text, (h.name[:60] for h in self.headings if h.name)))
        raise error(message, place, "check that the file is a table with a row of column names")

    def _check_sampling(self, columns: Iterable[Column]) -> None:
        sampling = self._sheet.sampling
        by_base = {sampling[c.heading.index]: c.heading for c in columns if c.heading.index in sampling}
        if len(by_base) > 1:
            one, other, *_ = by_base.values()
            message = f"'{one.text}' and '{other.text}' were sampled at different times, so they share no rows"
            raise error(message, other.location, "resample them to one time base")

    def _notations(self, columns: Iterable[Column], findings: Findings) -> dict[int, Notation]:
        notations = {
            # A logger's count of records passes through 7999 like any other number.
            heading.index: Notation(
                sentinels=() if heading.name == "RECORD" else self._sheet.sentinels,
                unit=heading.unit or unit.text,
            )
            for heading, unit in ((column.heading, column.unit) for column in columns)
        }
        if self._decimal is None:
            return decimal_mark.decide(self._sheet, notations, findings)
        is_stated = self._sheet.decimal is None
        return {i: replace(n, mark=self._decimal, trusts_groups=is_stated) for i, n in notations.items()}


def open_data(path: str, content: bytes | None = None, options: Options | None = None) -> DataFile:
    """Recognises a file and reads its header. Without `content`, it is streamed from `path`."""
    options = options or Options()
    return DataFile(path, read_sheet(Source(path, content), options), options)


def column_names(path: str, content: bytes) -> list[str]:
    """The names in the header, without their units."""
    return [heading.name for heading in open_data(path, content).headings if heading.name]


def read_columns(
    path: str,
    content: bytes,
    wanted: Mapping[str, str],
    units: Units,
    findings: Findings,
    *,
    dimensionless: Collection[str] = (),
    standard_conditions: StandardConditions | None = None,
) -> dict[str, tuple[Unit, list[float]]]:
    """Whole columns of a small file, each in its own unit. Any faulty cell or row is an error."""
    table = open_data(path, content).choose(
        wanted, units, findings, dimensionless=dimensionless, standard_conditions=standard_conditions
    )
    return table.whole_columns()
