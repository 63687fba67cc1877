"""A certificate's files, by their endings."""

from __future__ import annotations

from pathlib import PurePath
from typing import TYPE_CHECKING

from measurand.diagnostics import error
from measurand.features.calibration.data import Calibration

if TYPE_CHECKING:
    from measurand.features.calibration.signing import SigningKey

PDF, DCC, STANDARD = ".pdf", ".xml", ".yaml"


def ending_of(name: str) -> str:
    ending = PurePath(name).suffix.casefold()
    if ending in (STANDARD, ".yml"):
        return STANDARD
    if ending not in (PDF, DCC):
        advice = "the ending chooses the kind of certificate"
        raise error(f"'{name}' ends in neither .pdf nor .xml nor .yaml", None, advice)
    return ending


def written(found: Calibration, ending: str, logo: bytes = b"") -> bytes:
    if ending == STANDARD:
        from measurand.features.calibration.working_standard import standard_file

        return standard_file(found)
    if ending == DCC:
        from measurand.features.calibration import dcc

        return dcc.certificate(found)
    from measurand.features.calibration.certificate import certificate
    from measurand.report import writing

    return writing.render(certificate(found, logo), "pdf")


def signed(content: bytes, ending: str, key: SigningKey) -> bytes:
    from measurand.features.calibration import signing

    if ending == STANDARD:
        return content  # YAML has no form of signature. The register's hash chain covers the file.
    return {PDF: signing.signed_pdf, DCC: signing.signed_xml}[ending](content, key)
