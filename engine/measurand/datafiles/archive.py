"""The limit on what a workbook may unpack to."""

from __future__ import annotations

import zipfile

from measurand.datafiles.source import Source

_UNPACKED_BYTES = 2_000_000_000
_HARMLESS_BYTES = 1_000_000
_MOST_PACKING = 100
"""Every cell has an address of its own, so even a sheet of one repeated number packs less tightly than this."""


def check_size(source: Source, archive: zipfile.ZipFile) -> None:
    unpacked = sum(part.file_size for part in archive.infolist())
    if unpacked > min(_UNPACKED_BYTES, max(_HARMLESS_BYTES, _MOST_PACKING * source.size())):
        limit = "2 GB" if unpacked > _UNPACKED_BYTES else f"{_MOST_PACKING} times its size"
        raise source.refusal(f"this workbook unpacks to more than the limit of {limit}", "save the sheet as CSV")
