"""The engine's errors and warnings as an editor underlines them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import PurePath

from lsprotocol import types

from measurand.diagnostics import Diagnostic, Location
from measurand.lsp.documents import Documents


def placed(documents: Documents, path: str, diagnostics: Iterable[Diagnostic]) -> Iterator[tuple[str, Diagnostic]]:
    """The findings of one open file, each with a location, and with the file in which it is to be shown.

    An error in another file is also shown at the name that leads there, since that file may not be open.
    """
    start = Location(path, 1, 1, len(documents.by_path[path].text.partition("\n")[0]))
    names: dict[str, Location] | None = None
    for found in diagnostics:
        place = found.location or start
        yield place.file, replace(found, location=place)
        if place.file != path and found.severity == "error":
            if names is None:
                names = {file.path: name.location for file, name in documents.sketched(path).reached().items()}
            message = f"in {PurePath(place.file).name}, line {place.line}: {found.message}"
            related = (("the error is here", place), *found.related)
            yield path, replace(found, message=message, location=names.get(place.file, start), related=related)


def for_editor(documents: Documents, found: Diagnostic) -> types.Diagnostic:
    assert found.location is not None
    related = [types.DiagnosticRelatedInformation(documents.location_of(place), note) for note, place in found.related]
    return types.Diagnostic(
        documents.range_of(found.location),
        message=found.message + (f"; {found.suggestion}" if found.suggestion else ""),
        severity=types.DiagnosticSeverity.Error if found.severity == "error" else types.DiagnosticSeverity.Warning,
        source="measurand",
        related_information=related or None,
    )
