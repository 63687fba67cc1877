"""The standard streams, whatever they are connected to."""

from __future__ import annotations

import codecs
import errno
import io
import locale
import os
import stat
import sys
import time
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from typing import TYPE_CHECKING

from measurand.diagnostics import Diagnostic, printable
from measurand.model.protocols import Progress

if TYPE_CHECKING:
    from measurand.report.blocks import Block

_PIPE_WIDTH, _WIDEST = 80, 140
_MOST_DIAGNOSTICS = 200
_STARTED = time.monotonic()
_QUIET_SECONDS, _SHORTEST_SHOWN = 1.0, 0.1
_SIGNS_IN_UNITS = "°µ²³"
_SPELLED = {
    "±": "+/-",
    "−": "-",
    "–": "-",
    "—": "-",
    "×": "x",
    "·": "*",
    "°": "deg",
    "µ": "u",
    "√": "sqrt",
    "²": "^2",
    "³": "^3",
    "≤": "<=",
    "≥": ">=",
    "≈": "~",
    "→": "->",
    "…": "...",
    "’": "'",
    "∞": "inf",
}


def prepare() -> None:
    """A console that cannot show a character gets it spelled out."""
    codecs.register_error("spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell")


def prepare_for_data() -> None:
    """CSV, JSON and Markdown are read by programs, so they are UTF-8 whatever the locale, as they are in files."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")


def _spell(failure: UnicodeError) -> tuple[str, int]:
    assert isinstance(failure, UnicodeEncodeError)
    return "".join(map(_spelled, failure.object[failure.start : failure.end])), failure.end


def _spelled(character: str) -> str:
    name = unicodedata.name(character, "")
    if character not in _SPELLED and name.startswith("GREEK") and " WITH " not in name:
        return name.split()[-1].title() if character.isupper() else name.split()[-1].lower()
    plain = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return _SPELLED.get(character) or plain or character.encode("ascii", "backslashreplace").decode()


def is_closed_pipe(failure: OSError) -> bool:
    """Windows reports a write to a pipe whose reader has gone as an invalid argument."""
    if isinstance(failure, BrokenPipeError):
        return True
    if sys.platform != "win32" or failure.errno != errno.EINVAL or failure.filename is not None:
        return False
    try:
        return stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode)
    except (OSError, ValueError):
        return False


def read_line() -> str | None:
    """A line of standard input, or None at its end.

    It bypasses Python's buffer, since a thread left waiting there can hang Python as it exits.
    """
    line = b""
    while not line.endswith(b"\n"):
        try:
            byte = _read_byte()
        except (OSError, ValueError):
            byte = b""
        if not byte and not line:
            return None
        line += byte or b"\n"
    return _decoded(line).strip()


def _read_byte() -> bytes:
    if sys.platform == "win32" and sys.stdin and sys.stdin.isatty():
        # This gives a console's keys in UTF-8. The descriptor gives them in a code page, which lacks most letters.
        return sys.stdin.buffer.raw.read(1) or b""
    return os.read(0, 1)


def _decoded(line: bytes) -> str:
    """UTF-8 if it can be. Otherwise it is in a code page, and Windows has two: Notepad's, and that of cmd's `echo`."""
    with suppress(UnicodeDecodeError):
        return line.decode("utf-8-sig")
    usual = getattr(sys.stdin, "encoding", None) or locale.getencoding()
    texts = [line.decode(page, "replace") for page in (usual, "oem" if sys.platform == "win32" else "latin-1")]
    return max(texts, key=lambda text: sum(map(text.count, _SIGNS_IN_UNITS)))


def discard_output() -> None:
    """Python flushes standard output again as it exits, and would complain again."""
    with suppress(OSError, ValueError):
        try:
            sys.stdout.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def width() -> int:
    try:
        return min(_WIDEST, os.get_terminal_size(sys.stdout.fileno()).columns or _PIPE_WIDTH)
    except (OSError, ValueError):
        return _PIPE_WIDTH


def as_text(report: Iterable[Block]) -> str:
    """A report, laid out for the width of standard output."""
    from measurand.report import text

    return text.render(report, width())


def print_pieces(pieces: Iterator[str]) -> None:
    """Print a text that is made as it is written. A terminal that shows the text itself needs no bar."""
    with nullcontext() if sys.stdout.isatty() else progress("Writing"):
        sys.stdout.writelines(pieces)
    print()


def say(line: str) -> None:
    """Print a line for the user on standard error. It may hold a file's text."""
    print(printable(line), file=sys.stderr, flush=True)


def show_diagnostics(diagnostics: Iterable[Diagnostic]) -> None:
    found = list(diagnostics)
    for diagnostic in found[:_MOST_DIAGNOSTICS]:
        print(diagnostic, file=sys.stderr)
    if len(found) > _MOST_DIAGNOSTICS:
        print(f"and {len(found) - _MOST_DIAGNOSTICS} more", file=sys.stderr)


@contextmanager
def progress(description: str, counted: str = "") -> Iterator[Progress]:
    """A bar on standard error, if that is a terminal and the command lasts long enough to need one.

    `counted` names the part of the work that reports how far it is, if that is not the whole.
    """
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from measurand.cli.bar import Bar

    # The wait counts from the command's start, since several short stages make a long wait too.
    bar = Bar(description, counted, max(_SHORTEST_SHOWN, _STARTED + _QUIET_SECONDS - time.monotonic()))
    try:
        yield bar.update
    finally:
        bar.close()
