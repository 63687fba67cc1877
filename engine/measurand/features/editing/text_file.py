"""A file as an editor holds it. Saving keeps the bytes that were not edited, and never overwrites another's change."""

from __future__ import annotations

import codecs
import difflib
import re
import threading
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from measurand.declare.text import decode
from measurand.diagnostics import Findings, Location, MeasurandError, error, shown_path
from measurand.report.output import replacing
from measurand.workflows.files import DiskFiles

_MARKS = {codecs.BOM_UTF8: "utf-8", codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}
_LINE_END = re.compile("(\r\n|\r|\n)")
_END_OF_FILE = "\x1a"
"""Old DOS editors write it."""
_SAVING = threading.Lock()


class ChangedElsewhere(MeasurandError):
    """The file is no longer what was read, so saving would lose someone's change."""


@dataclass(frozen=True)
class TextFile:
    path: str
    content: bytes
    """As it was read, or last saved."""
    text: str
    """As the engine reads it: every line ends in LF, and there is no byte order mark."""

    @classmethod
    def read(cls, path: str) -> TextFile:
        try:
            content = DiskFiles().read(path)
        except OSError as failure:
            raise error(f"cannot read '{shown_path(path)}': {failure.strerror}") from None
        return cls(path, content, decode(path, content, Findings()))

    def is_current(self) -> bool:
        """Whether the disk still holds these very bytes."""
        try:
            return DiskFiles().read(self.path) == self.content
        except OSError:
            return False

    def encoded(self, text: str) -> bytes:
        """The bytes that saving this text would write: in the file's encoding, with each line's own ending."""
        if text == self.text:
            return self.content
        mark, encoding = _encoding_of(self.content)
        body = self.content.removeprefix(mark).decode(encoding, "surrogateescape")
        closing = _END_OF_FILE if body.endswith(_END_OF_FILE) else ""
        pieces = _LINE_END.split(body.removesuffix(closing))
        written, endings = pieces[::2], pieces[1::2]
        usual_ending = Counter(endings or ["\n"]).most_common(1)[0][0]
        endings.append(usual_ending)  # For the last line, if another is added after it.
        old, new = self.text.split("\n"), text.split("\n")
        origins, edited = _origins(old, new), ""
        for number, line in enumerate(new):
            origin = origins.get(number)
            if origin is not None and old[origin] == line:
                edited += written[origin]
            else:
                self._check_encodable(line, number + 1, encoding)
                edited += line
            if number + 1 < len(new):
                ending = usual_ending if origin is None else endings[origin]
                # A lone CR and then an empty line's LF would be read as one line end.
                edited += "\r\n" if ending == "\n" and edited.endswith("\r") else ending
        return mark + (edited + closing).encode(encoding, "surrogateescape")

    def save(self, text: str) -> TextFile:
        """Write the text, whole or not at all, and give the file as it then is. Raises `ChangedElsewhere`."""
        content = self.encoded(text)
        with _SAVING, replacing(self.path) as stream:
            stream.write(content)
            if not self.is_current():
                cause = "changed" if Path(self.path).exists() else "moved or deleted"
                message = f"'{shown_path(self.path)}' has been {cause} since it was opened, so it is not saved"
                raise ChangedElsewhere(*error(message).diagnostics)
        return TextFile(self.path, content, text)

    def _check_encodable(self, line: str, number: int, encoding: str) -> None:
        try:
            line.encode(encoding)
        except UnicodeEncodeError as failure:
            place = Location(self.path, number, failure.start + 1)
            message = f"U+{ord(line[failure.start]):04X} cannot be written in this file's encoding, {encoding}"
            raise error(message, place, "leave it out, or convert the file to UTF-8") from None


def _encoding_of(content: bytes) -> tuple[bytes, str]:
    """The byte order mark, which may be empty, and the encoding in which the engine reads the file."""
    mark = next((mark for mark in _MARKS if content.startswith(mark)), b"")
    encoding = _MARKS.get(mark, "utf-8")
    try:
        content.decode(encoding)
    except UnicodeDecodeError:
        return b"", "windows-1252"
    return mark, encoding


def _origins(old: list[str], new: list[str]) -> dict[int, int]:
    """For each new line that is an old one, or stands in an old one's place, the index of that line."""
    # An edit is usually in one place, and setting aside what lies around it spares a long file's comparison.
    shorter = min(len(old), len(new))
    head = next((n for n in range(shorter) if old[n] != new[n]), shorter)
    tail = next((n for n in range(shorter - head) if old[-1 - n] != new[-1 - n]), shorter - head)
    origins = {n: n for n in range(head)} | {len(new) - 1 - n: len(old) - 1 - n for n in range(tail)}
    matcher = difflib.SequenceMatcher(None, old[head : len(old) - tail], new[head : len(new) - tail])
    for _, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        pairs = zip(range(new_start, new_end), range(old_start, old_end), strict=False)
        origins |= {head + in_new: head + in_old for in_new, in_old in pairs}
    return origins
