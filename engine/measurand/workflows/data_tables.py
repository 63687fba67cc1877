"""The data files that fits, tables and certificates name."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING

from measurand.diagnostics import Diagnostic, Findings, Location, MeasurandError, error, shown_path
from measurand.model import limits
from measurand.model.digital_certificate import DigitalCertificate
from measurand.model.protocols import Files
from measurand.model.table import Heading, StandardConditions, says_simulated
from measurand.model.tree import Scalar
from measurand.model.unit import TIME, Unit
from measurand.units import Units

if TYPE_CHECKING:
    from measurand.datafiles import DataFile

_SECOND = Unit("s", TIME)
_FLAG = re.compile(r"--(sheet|header-row|last-row|decimal|encoding)(?: (\d+|[a-z]+-?[a-z]*\d+|point|comma)\b)?")


@dataclass
class DataFileTables:
    """What `resolve.data_tables.DataTables` asks for, from files."""

    files: Files
    units: Units
    findings: Findings
    is_simulated: bool = False
    _lines: dict[Location, list[int]] = field(default_factory=dict)
    """By the place that names a file, the lines whose numbers were taken. Texts must come from the same."""

    def column_names(self, file: Scalar, options: Mapping[str, Scalar] | None = None) -> list[str]:
        with _advice_in_yaml():
            return [heading.name for heading in self._open(file, options).headings if heading.name]

    def columns(
        self,
        file: Scalar,
        wanted: Mapping[str, str],
        dimensionless: Collection[str],
        options: Mapping[str, Scalar] | None = None,
        conditions: StandardConditions | None = None,
        otherwise: Mapping[str, str] | None = None,
        sizes: Collection[str] = (),
        has_row_names: bool = False,
    ) -> dict[str, tuple[Unit, list[float]]]:
        found = Findings()
        with _advice_in_yaml():
            data = self._open(file, options)
            choose = partial(data.choose, units=self.units, dimensionless=dimensionless, standard_conditions=conditions)
            stamped = _time_stamps(data, wanted)
            numeric = {name: text for name, text in wanted.items() if name not in stamped}
            for name, heading in (otherwise or {}).items():
                if name in numeric and not _can(choose, name, numeric[name]) and _can(choose, name, heading):
                    numeric[name] = heading
            table = replace(choose(numeric, findings=found, sizes=sizes), has_row_names=has_row_names)
            columns = table.whole_columns()
            lines = self._lines[file.location] = table.whole_lines()
            columns |= {name: (_SECOND, _elapsed(data, heading, lines)) for name, heading in stamped.items()}
        self.findings.add(*map(_in_yaml, found.warnings))
        if any(says_simulated(table.others, block) for block in table.blocks()):
            self.is_simulated = True
            self.findings.warn("a table or a fit rests on simulated data, not on measurements", file.location)
        return {name: columns[name] for name in wanted}

    def headings(self, file: Scalar, wanted: Mapping[str, str], options: Mapping[str, Scalar]) -> dict[str, Heading]:
        data = self._open(file, options)
        return {name: data.heading(name, wanted) for name in wanted}

    def texts(
        self, file: Scalar, headings: Mapping[str, str], names: Collection[str], options: Mapping[str, Scalar]
    ) -> dict[str, list[str]]:
        from measurand.datafiles.headings import split_unit

        with _advice_in_yaml():
            data = self._open(file, options)
            found = {name: data.heading(name, headings) for name in names}
            lines = set(self._lines.get(file.location, ()))
            return {
                name: [text.strip() for line, text in data.texts(heading).items() if line in lines or not lines]
                for name, heading in found.items()
                if not heading.unit and (headings[name] == heading.text or not split_unit(headings[name])[1])
            }

    def place(
        self, file: Scalar, headings: Mapping[str, str], options: Mapping[str, Scalar], name: str, row: int
    ) -> Location:
        data = self._open(file, options)
        table = data.choose({}, self.units, Findings())
        wanted = (self._lines.get(file.location) or table.whole_lines())[row : row + 1]
        for block in table.blocks():
            if wanted and wanted[0] in (lines := block.lines.tolist()):
                return block.locate(lines.index(wanted[0]), data.heading(name, headings).index)
        return file.location

    def certificate(self, file: Scalar) -> DigitalCertificate:
        from measurand.datafiles.dcc import read_dcc

        found = read_dcc(*self._read(file), self.units, self.findings)
        if found.is_simulated:
            self.is_simulated = True
            self.findings.warn("this certificate rests on simulated data, not on measurements", file.location)
        return found

    def _open(self, file: Scalar, options: Mapping[str, Scalar] | None) -> DataFile:
        from measurand.datafiles import open_data
        from measurand.datafiles.options import written_options

        return open_data(*self._read(file), written_options(options or {}))

    def _read(self, file: Scalar) -> tuple[str, bytes]:
        path = self.files.locate(file.text.strip(), file.location.file)
        try:
            content = self.files.read(path)
        except OSError as failure:
            message = f"cannot read '{shown_path(path)}': {failure.strerror}"
            raise error(message, file.location, "a path is relative to the file that names it") from None
        if len(content) > limits.FILE_BYTES:
            raise error(f"'{shown_path(path)}' is larger than the limit of 5 MB", file.location, "use fewer rows")
        return path, content


def _can(choose: Callable[..., object], name: str, heading: str) -> bool:
    try:
        choose({name: heading}, findings=Findings())
    except MeasurandError:
        return False
    return True


def _time_stamps(data: DataFile, wanted: Mapping[str, str]) -> dict[str, Heading]:
    """The wanted columns that start with a date and a time of day. One that is not found is reported later."""
    from measurand.datafiles.dates import is_time_stamp

    headings = {}
    for name in wanted:
        with suppress(MeasurandError):
            headings[name] = data.heading(name, wanted)
    return {name: heading for name, heading in headings.items() if is_time_stamp(data.first_text(heading))}


def _elapsed(data: DataFile, heading: Heading, lines: Sequence[int]) -> list[float]:
    from measurand.datafiles.dates import elapsed_seconds

    texts = data.texts(heading)
    return elapsed_seconds({line: texts[line] for line in lines}, heading)


def _in_yaml(diagnostic: Diagnostic) -> Diagnostic:
    """The reader's advice names a command's flags, but here they are keys beside `file`."""

    def key(flag: re.Match[str]) -> str:
        return f"'{flag[1].replace('-', '_')}: {flag[2] or '...'}'"

    advice, count = _FLAG.subn(key, diagnostic.suggestion)
    return replace(diagnostic, suggestion=advice + ", beside 'file'") if count else diagnostic


@contextmanager
def _advice_in_yaml() -> Iterator[None]:
    try:
        yield
    except MeasurandError as failure:
        raise MeasurandError(*map(_in_yaml, failure.diagnostics)) from None
