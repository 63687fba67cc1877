"""What a user may say about a data file, in arguments, in Python or in YAML."""

from __future__ import annotations

import io
from collections.abc import Mapping
from dataclasses import replace

from measurand.datafiles.sheet import Mark, Options
from measurand.diagnostics import Findings, Location, error
from measurand.model.tree import Scalar

_DECIMAL_MARKS: dict[str, Mark] = {"point": ".", "comma": ",", ".": ".", ",": ","}
DATE_ORDERS = ("dmy", "mdy", "ymd")


def with_option(options: Options, key: str, text: str, place: Location | None = None) -> Options:
    """The options with one of them stated. `key` is a field of `Options`."""
    match key:
        case "sheet":
            return replace(options, sheet=text)
        case "header_row":
            return replace(options, header_row=_row(text, 0, place))
        case "last_row":
            return replace(options, last_row=_row(text, 1, place))
        case "encoding":
            return replace(options, encoding=_encoding(text, place))
        case "decimal":
            if text.lower() not in _DECIMAL_MARKS:
                raise error(f"'{text}' is not a decimal mark", place, "write point or comma")
            return replace(options, decimal=_DECIMAL_MARKS[text.lower()])
        case "date_order":
            if text.lower() not in DATE_ORDERS:
                raise error(f"'{text}' is not an order of day, month and year", place, "write dmy, mdy or ymd")
            return replace(options, date_order=text.lower())
    raise KeyError(key)


def written_options(written: Mapping[str, Scalar]) -> Options:
    """The options that a YAML file states. Raises all errors in one go."""
    options, findings = Options(), Findings()
    for key, value in written.items():
        with findings.collecting():
            if text := value.text.strip():
                options = with_option(options, key, text, value.location)
    findings.raise_errors()
    return options


def _row(text: str, least: int, place: Location | None) -> int:
    if not (text.isdecimal() and len(text) < 10 and int(text) >= least):
        raise error(f"'{text}' is not the number of a row", place, "rows count from 1")
    return int(text)


def _encoding(text: str, place: Location | None) -> str:
    try:
        io.TextIOWrapper(io.BytesIO(b"1"), text, "replace").read()
    except (LookupError, ValueError):
        if text.lower().replace("-", "") not in ("utf16", "utf32"):  # These two want a byte-order mark.
            advice = "write one such as utf-8, windows-1250, shift-jis or gbk"
            raise error(f"'{text}' is not a known encoding", place, advice) from None
    return text
