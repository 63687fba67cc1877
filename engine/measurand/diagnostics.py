"""What the engine says about bad input: the place, the cause and a suggestion."""

from __future__ import annotations

import difflib
import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

_EXCERPT_WIDTH = 100


class Location(NamedTuple):
    """A span within one line of a file. Lines and columns count from 1."""

    file: str
    line: int
    column: int
    length: int = 1
    text: str = ""
    """The whole line, for the excerpt; empty where it must not be echoed."""

    def __str__(self) -> str:
        return f"{shown_path(self.file)}:{self.line}:{self.column}"


def shown_path(path: str) -> str:
    """A path as the user would type it: relative, if it lies below the working folder."""
    try:
        return path.removeprefix(f"{Path.cwd()}{os.sep}")
    except OSError:
        return path


@dataclass(frozen=True)
class Diagnostic:
    """One error or warning. `str` gives what the command prints."""

    message: str
    location: Location | None = None
    suggestion: str = ""
    severity: Literal["error", "warning"] = "error"
    related: tuple[tuple[str, Location], ...] = ()
    """Other places that take part, each with a note."""

    @property
    def summary(self) -> str:
        """One line with the place, the cause and the suggestion."""
        place = f"{self.location}: " if self.location else ""
        return place + self.message + (f"; {self.suggestion}" if self.suggestion else "")

    def __str__(self) -> str:
        place = f"{self.location}: " if self.location else ""
        lines = [f"{place}{self.severity}: {self.message}", *_excerpt(self.location, self.suggestion)]
        for note, location in self.related:
            lines += [f"{location}: note: {note}", *_excerpt(location, "")]
        return "\n".join(printable(line) for line in lines)


class WithWarnings:
    """A result that carries warnings. Its `diagnostics` keep their places, so that an editor can point at them.

    A public result also declares `warnings` as a field with `init=False`. The property below still gives its value,
    and `repr` and `dataclasses.asdict` then include it.
    """

    diagnostics: tuple[Diagnostic, ...]

    @property
    def warnings(self) -> tuple[str, ...]:
        """One line of text for each, as JSON and reports give them."""
        return tuple(found.summary for found in self.diagnostics)


def printable(text: str) -> str:
    """Replace control characters, so that a file's text cannot drive the terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def _excerpt(location: Location | None, suggestion: str) -> list[str]:
    if location is None or not location.text:
        return [f"  {suggestion}"] if suggestion else []
    skipped = max(0, location.column - 1 - _EXCERPT_WIDTH * 2 // 3)
    shown = location.text[skipped : skipped + _EXCERPT_WIDTH]
    start = location.column - 1 - skipped
    carets = " " * start + "^" * max(1, min(location.length, len(shown) - start))
    gutter = f"  {' ' * len(str(location.line))} | "
    lines = [f"  {location.line} | {shown}"]
    if len(gutter + carets + suggestion) < _EXCERPT_WIDTH or not suggestion:
        return [*lines, f"{gutter}{carets} {suggestion}".rstrip()]
    return [*lines, gutter + carets, gutter + suggestion]


class MeasurandError(Exception):
    """Bad input. `diagnostics` holds every error that was found, as the command prints them."""

    def __init__(self, *diagnostics: Diagnostic) -> None:
        super().__init__(*diagnostics)
        self.diagnostics = diagnostics

    def __str__(self) -> str:
        return "\n".join(str(diagnostic) for diagnostic in self.diagnostics)


class MeasurandWarning(UserWarning):
    """Category of the warnings that the Python interface raises where it has no result to carry them."""


def error(message: str, location: Location | None = None, suggestion: str = "") -> MeasurandError:
    """An exception with a single diagnostic."""
    return MeasurandError(Diagnostic(message, location, suggestion))


def warning(message: str, location: Location | None = None, suggestion: str = "") -> Diagnostic:
    return Diagnostic(message, location, suggestion, "warning")


def already_reported() -> MeasurandError:
    """Abandons a piece of work whose fault is on record, so that one mistake gives one message."""
    return MeasurandError()


class Findings:
    """Collects diagnostics, so that every error is reported in one go."""

    def __init__(self, diagnostics: Iterable[Diagnostic] = ()) -> None:
        self._found = dict.fromkeys(diagnostics)
        self.has_skipped_work = False
        self.reports = 0
        """How often something has been reported, even if it was known already."""

    def add(self, *diagnostics: Diagnostic) -> None:
        self.reports += 1
        self._found.update(dict.fromkeys(diagnostics))

    def error(self, message: str, location: Location | None = None, suggestion: str = "") -> None:
        self.add(Diagnostic(message, location, suggestion))

    def warn(self, message: str, location: Location | None = None, suggestion: str = "") -> None:
        self.add(warning(message, location, suggestion))

    def collecting(self) -> _Collecting:
        """Record a `MeasurandError` raised in the block, and carry on after it."""
        return _Collecting(self)

    @property
    def are_many(self) -> bool:
        """More than anyone reads, so that a costly suggestion is not worth looking for."""
        return len(self._found) > 100

    @property
    def errors(self) -> tuple[Diagnostic, ...]:
        return self._in_file_order("error")

    @property
    def warnings(self) -> tuple[Diagnostic, ...]:
        return self._in_file_order("warning")

    def raise_errors(self) -> None:
        if errors := self.errors:
            raise MeasurandError(*errors)

    def _in_file_order(self, severity: str) -> tuple[Diagnostic, ...]:
        found = (d for d in self._found if d.severity == severity)
        return tuple(sorted(found, key=lambda d: d.location[:3] if d.location else ("", 0, 0)))


class _Collecting:
    """A compilation enters thousands of these, and one made by `contextmanager` takes four times as long."""

    def __init__(self, findings: Findings) -> None:
        self._findings = findings

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, failure: BaseException | None, trace: object) -> bool:
        if not isinstance(failure, MeasurandError):
            return False
        self._findings.has_skipped_work = True
        self._findings.add(*failure.diagnostics)
        return True


def nearest(word: str, known: Iterable[str]) -> str:
    """The known word that a mistyped one is most like; empty if it is like none."""
    by_folded = {candidate.casefold(): candidate for candidate in known}
    # Long lists are cut down first: a file may hold thousands of names, and thousands of mistakes.
    near = sorted(by_folded, key=lambda c: abs(len(c) - len(word)))[:500]
    folded = word.casefold()[:100]
    matches = [folded] if folded in by_folded else difflib.get_close_matches(folded, near, n=1, cutoff=0.65)
    return by_folded[matches[0]] if matches else ""


def did_you_mean(word: str, known: Iterable[str], otherwise: str = "") -> str:
    return f"did you mean '{near}'?" if (near := nearest(word, known)) else otherwise


def one_of(word: str, known: Iterable[str]) -> str:
    """Suggest the nearest word, or else list the choices."""
    choices = list(known)
    return did_you_mean(word, choices, f"choose from {listed(choices, 16)}" if choices else "there are none")


def listed(words: Iterable[str], most: int = 8) -> str:
    """Words joined by commas, cut short where there are many."""
    items = list(words)
    rest = f" and {len(items) - most} more" if len(items) > most else ""
    return ", ".join(items[:most]) + rest
