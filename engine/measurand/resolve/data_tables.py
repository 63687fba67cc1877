"""What `resolve` asks of the data files that a standard names."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Protocol

from measurand.diagnostics import Location
from measurand.model import tree
from measurand.model.digital_certificate import DigitalCertificate
from measurand.model.table import Heading, StandardConditions
from measurand.model.unit import Unit


class DataTables(Protocol):
    """Reads the data file that a fit or a table names. `options` come from `data_files.reading_options`."""

    is_simulated: bool
    """Whether a file that it has read is marked as simulated."""

    def certificate(self, file: tree.Scalar) -> DigitalCertificate: ...

    def column_names(self, file: tree.Scalar, options: Mapping[str, tree.Scalar] | None = None) -> list[str]: ...

    def columns(
        self,
        file: tree.Scalar,
        wanted: Mapping[str, str],
        dimensionless: Collection[str],
        options: Mapping[str, tree.Scalar] | None = None,
        conditions: StandardConditions | None = None,
        otherwise: Mapping[str, str] | None = None,
        sizes: Collection[str] = (),
        has_row_names: bool = False,
    ) -> dict[str, tuple[Unit, list[float]]]:
        """`otherwise` has headings to try for the columns whose own unit is not the one in `wanted`.

        `sizes` names those whose numbers may follow a ±. With `has_row_names`, a first row need not be numbered.
        """

    def headings(
        self, file: tree.Scalar, wanted: Mapping[str, str], options: Mapping[str, tree.Scalar]
    ) -> dict[str, Heading]:
        """What the file itself says of each wanted column."""

    def texts(
        self, file: tree.Scalar, headings: Mapping[str, str], names: Collection[str], options: Mapping[str, tree.Scalar]
    ) -> dict[str, list[str]]:
        """The text of each of these columns for which neither the file nor its entry in `headings` has a unit."""

    def place(
        self, file: tree.Scalar, headings: Mapping[str, str], options: Mapping[str, tree.Scalar], name: str, row: int
    ) -> Location: ...
