"""A certificate's files, by their endings."""

from __future__ import annotations

from pathlib import PurePath
from typing import TYPE_CHECKING

from measurand.diagnostics import error
from measurand.features.calibration.data import Calibration

if TYPE_CHECKING:
    from measurand.features.calibration.signing import SigningKey

PDF, DCC = ".pdf", ".xml"


def ending_of(name: str) -> str:
    ending = PurePath(name).suffix.casefold()
    if ending not in (PDF, DCC):
        raise error(f"'{name}' ends in neither .pdf nor .xml", None, "the ending chooses the kind of certificate")
    return ending


def written(found: Calibration, ending: str, logo: bytes = b"") -> bytes:
    if ending == DCC:
        from measurand.features.calibration import dcc

        return dcc.certificate(found)
    from measurand.features.calibration.certificate import certificate
    from measurand.report import writing

    return writing.render(certificate(found, logo), "pdf")


def signed(content: bytes, ending: str, key: SigningKey) -> bytes:
    from measurand.features.calibration import signing

    return {PDF: signing.signed_pdf, DCC: signing.signed_xml}[ending](content, key)
