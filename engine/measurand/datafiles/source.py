"""A file's bytes, and its text in whatever encoding it was saved."""

from __future__ import annotations

import codecs
import io
import re
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from measurand.diagnostics import Location, MeasurandError, error

_HEAD_BYTES = 65_536
_PIECE_CHARACTERS = 500_000
_LONGEST_LINE = 1_000_000
_MARKED_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def _as_windows_1252(failure: UnicodeError) -> tuple[str, int]:
    assert isinstance(failure, UnicodeDecodeError)
    return failure.object[failure.start : failure.end].decode("cp1252", "replace"), failure.end


# A file that starts as plain ASCII may turn out to be Windows-1252 a million rows later.
codecs.register_error("measurand-1252", _as_windows_1252)


@dataclass(frozen=True)
class Piece:
    """Whole lines of a text file, without their ends."""

    first: int
    lines: list[str]
    done: int
    """Bytes read so far."""
    is_unended: bool
    """The file stops within the last of these lines."""


@dataclass(frozen=True)
class Source:
    path: str
    content: bytes | None = None
    encoding: str | None = None
    """As the user states it."""

    def refusal(self, message: str, suggestion: str = "", line: int = 1) -> MeasurandError:
        """An error that quotes nothing of the file."""
        return error(message, Location(self.path, line, 1), suggestion)

    @contextmanager
    def open(self) -> Iterator[BinaryIO]:
        if self.content is not None:
            yield io.BytesIO(self.content)
            return
        try:
            # A pipe cannot be read twice, and a device may never end.
            if not stat.S_ISREG(Path(self.path).stat().st_mode):
                raise error(f"cannot read '{self.path}': it is not an ordinary file")
            with Path(self.path).open("rb") as stream:
                yield stream
        except OSError as failure:
            raise error(f"cannot read '{self.path}': {failure.strerror or failure}") from None

    def size(self) -> int:
        with self.open() as stream:
            return stream.seek(0, io.SEEK_END)

    def head(self) -> bytes:
        with self.open() as stream:
            return stream.read(_HEAD_BYTES)

    def pieces(self) -> Iterator[Piece]:
        encoding = self._encoding()
        errors = "measurand-1252" if encoding.startswith("utf-8") else "replace"
        with self.open() as stream, io.TextIOWrapper(stream, encoding, errors) as reader:
            first = 1
            while text := reader.read(_PIECE_CHARACTERS):
                rest = reader.readline(_LONGEST_LINE)
                lines = (text + rest).removesuffix("\x1a").split("\n")
                if len(rest) == _LONGEST_LINE:
                    message = f"a line is longer than {_LONGEST_LINE} characters, so this is not a data table"
                    raise self.refusal(message, line=first + len(lines) - 1)
                is_unended = bool(lines[-1])
                if not is_unended:
                    lines.pop()
                yield Piece(first, lines, stream.tell(), is_unended)
                first += len(lines)

    def _encoding(self) -> str:
        head = self.head()
        for mark, encoding in _MARKED_ENCODINGS:
            if head.startswith(mark):
                return encoding
        if self.encoding:
            return {"utf-16": "utf-16-le", "utf-32": "utf-32-le"}.get(name := codecs.lookup(self.encoding).name, name)
        start = head[:512]
        for zeros, others, encoding in ((1, 0, "utf-16-le"), (0, 1, "utf-16-be")):
            if start[zeros::2].count(0) > len(start) * 0.4 and start[others::2].count(0) < len(start) * 0.05:
                return encoding
        # A power cut leaves zeros after the last row that was written, and a serial line the odd one.
        start = start.rstrip(b"\0")
        if len(re.findall(rb"[\0-\x08\x0e-\x19]", start)) > 1 + len(start) // 50:
            raise self.refusal(
                "this is not a data table in a known format", "save it as CSV, text, .xlsx, .ods, .lvm or TDMS"
            )
        try:
            codecs.getincrementaldecoder("utf-8")().decode(head)
        except UnicodeDecodeError:
            return "cp932" if _is_japanese(head) else "cp1252"
        return "utf-8"

    def is_encoding_assumed(self) -> bool:
        return not self.encoding and self._encoding() in ("cp1252", "cp932")


def _is_japanese(head: bytes) -> bool:
    """Shift-JIS starts most characters with bytes that are rare signs in Windows-1252, and never several in a row."""
    try:
        text = codecs.getincrementaldecoder("cp932")().decode(head)
    except UnicodeDecodeError:
        return False
    return bool(
        re.search(r"℃|[\u3041-\u30ff\u4e00-\u9fff]{2}", text) and re.search(rb"[\x81-\x9f].[\x81-\x9f]|\x81\x8e", head)
    )
