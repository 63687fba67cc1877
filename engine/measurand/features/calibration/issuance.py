"""What a certificate says of its own issuing, and of the instruments that its results rest on."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple


class ReferenceInstrument(NamedTuple):
    """A sensor under one of its certificates. Dates are YYYY-MM-DD, and what is not declared is empty."""

    name: str
    serial: str
    certificate: str
    calibrated: str
    due: str
    is_overdue: bool = False
    """Whether it was past its due date when it was used."""
    is_as_found: bool = False
    """Whether the certificate is a later one, whose as-found points were used in a recalculation."""


@dataclass(frozen=True)
class Issuance:
    """All is empty for a certificate that is written without being issued."""

    by: str = ""
    reviewed_by: str = ""
    deviation: str = ""
    """Why it is issued although a sensor was overdue."""
    amends: str = ""
    """The number of the certificate that it replaces."""
    reason: str = ""
    """For the amendment."""
    is_recalculated: bool = False
    """Whether the results come from another state of the standard than the one that the runs were recorded with."""
    is_draft: bool = False
