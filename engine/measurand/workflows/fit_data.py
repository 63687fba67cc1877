"""The data files that fits name."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from measurand.diagnostics import Findings, error, shown_path
from measurand.model import limits
from measurand.model.protocols import Files
from measurand.model.table import says_simulated
from measurand.model.tree import Scalar
from measurand.model.unit import Unit
from measurand.units import Units


@dataclass
class FitData:
    files: Files
    units: Units
    findings: Findings
    is_simulated: bool = False

    def column_names(self, file: Scalar) -> list[str]:
        from measurand import datafiles

        return datafiles.column_names(*self._read(file))

    def columns(
        self, file: Scalar, wanted: Mapping[str, str], dimensionless: Collection[str]
    ) -> dict[str, tuple[Unit, list[float]]]:
        from measurand import datafiles

        path, content = self._read(file)
        columns = datafiles.read_columns(path, content, wanted, self.units, self.findings, dimensionless=dimensionless)
        if "simulated" in datafiles.column_names(path, content):
            data = datafiles.open_data(path, content)
            table = data.choose(wanted, self.units, Findings(), dimensionless=dimensionless)
            if any(says_simulated(table.others, block) for block in table.blocks()):
                self.is_simulated = True
                self.findings.warn("a fit rests on simulated data, not on measurements", file.location)
        return columns

    def _read(self, file: Scalar) -> tuple[str, bytes]:
        path = self.files.locate(file.text.strip(), file.location.file)
        try:
            content = self.files.read(path)
        except OSError as failure:
            message = f"cannot read '{shown_path(path)}': {failure.strerror}"
            raise error(message, file.location, "a path is relative to the file that names it") from None
        if len(content) > limits.FILE_BYTES:
            raise error(f"'{shown_path(path)}' is larger than the limit of 5 MB", file.location, "fit fewer points")
        return path, content
