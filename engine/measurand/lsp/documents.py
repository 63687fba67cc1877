"""The editor's open files at one moment, and its way of naming files and places."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from urllib.parse import quote

from lsprotocol import types
from pygls import uris

from measurand.diagnostics import Location, MeasurandError
from measurand.features.editing.links import SketchedFile
from measurand.features.editing.text_file import TextFile
from measurand.model.protocols import Files
from measurand.workflows.files import DiskFiles, UnsavedFiles

_LINE_END = re.compile("\r\n|\r|\n")
_BYTE_ORDER_MARK = "\ufeff"
_CODE_UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
"""For each way of counting along a line that an editor may choose, the codec and the bytes in a unit."""


@dataclass(frozen=True)
class Document:
    uri: str
    path: str
    text: str
    version: int

    @cached_property
    def content(self) -> bytes:
        return self.text.encode("utf-8", "replace")

    @property
    def is_saved(self) -> bool:
        try:
            return TextFile.read(self.path).text == _LINE_END.sub("\n", self.text)
        except MeasurandError:
            return False


def path_of(uri: str) -> str:
    """The path as the engine gives it. Text that has no file, or an older version of one, gets a name of its own."""
    on_disk = uris.to_fs_path(re.sub("^file://localhost/", "file:///", uri))
    return DiskFiles().locate(on_disk or quote(uri, safe=""), None)


@dataclass(frozen=True)
class Documents:
    """It never changes, so that the thread that checks it needs no lock."""

    by_path: dict[str, Document] = field(default_factory=dict)
    """The one that was edited last is first."""
    counting: str = "utf-16"
    _lines: dict[str, list[str]] = field(default_factory=dict, init=False)

    def with_document(self, document: Document, counting: str) -> Documents:
        return Documents({document.path: document, **self.without(document.path).by_path}, counting)

    def without(self, path: str) -> Documents:
        return Documents({other: each for other, each in self.by_path.items() if other != path}, self.counting)

    @cached_property
    def files(self) -> Files:
        return UnsavedFiles(DiskFiles(), {path: each.content for path, each in self.by_path.items()})

    def sketched(self, path: str) -> SketchedFile:
        return SketchedFile(self.files, path)

    def uri_of(self, path: str) -> str:
        """An open file keeps the spelling that the editor gave it, which may lead through a link."""
        return self.by_path[path].uri if path in self.by_path else uris.from_fs_path(path) or Path(path).as_uri()

    def place_of(self, path: str, position: types.Position) -> tuple[int, int]:
        """The line and the column, in characters and from 1."""
        line = self._line(path, position.line)
        codec, width = _CODE_UNITS[self.counting]
        before = line.encode(codec, "replace")[: position.character * width].decode(codec, "ignore")
        return position.line + 1, len(before.removeprefix(_BYTE_ORDER_MARK)) + 1

    def range_of(self, place: Location) -> types.Range:
        number = max(place.line - 1, 0)
        line = self._line(place.file, number) if place.file in self.by_path else place.text
        codec, width = _CODE_UNITS[self.counting]

        def position(index: int) -> types.Position:
            if not line and place.file not in self.by_path:  # The engine does not quote every line.
                return types.Position(number, index)
            return types.Position(number, len(line[:index].encode(codec, "replace")) // width)

        start = max(place.column - 1, 0) + line.startswith(_BYTE_ORDER_MARK)
        return types.Range(position(start), position(start + place.length))

    def location_of(self, place: Location) -> types.Location:
        return types.Location(self.uri_of(place.file), self.range_of(place))

    def _line(self, path: str, number: int) -> str:
        if path not in self._lines:
            self._lines[path] = _LINE_END.split(self.by_path[path].text)
        return "".join(self._lines[path][number : number + 1])
