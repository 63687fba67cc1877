"""Files as sketches, and the places where one names another."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from measurand.declare.kinds import Kind, Outline, is_job
from measurand.declare.text import decode
from measurand.diagnostics import Findings, MeasurandError
from measurand.features.editing.sketch import Entry, Piece, Sketch, sketch_of
from measurand.model import bundle, limits
from measurand.model.protocols import Files

_TELLING_KEYS = frozenset({"format", "equations", "readings", "meter", "instruments", "plant"})
_ENDINGS = (".yaml", ".yml")


@dataclass(eq=False)
class SketchedFile:
    """Make one for each question, since it keeps the files that it has read."""

    files: Files
    path: str
    _opened: dict[str, SketchedFile] = field(default_factory=dict)

    @cached_property
    def text(self) -> str:
        try:
            return decode(self.path, self.files.read(self.path), Findings())
        except (OSError, MeasurandError):
            return ""

    @cached_property
    def sketch(self) -> Sketch:
        return sketch_of(self.path, self.text)

    @property
    def root(self) -> Entry:
        return self.sketch.root

    @property
    def is_yaml(self) -> bool:
        return self.path.casefold().endswith(_ENDINGS)

    @property
    def is_ours(self) -> bool:
        """An editor sends every YAML file, and one that is meant for another program must be left in peace."""
        return not _TELLING_KEYS.isdisjoint(self.root.children) or self._own_kind is Kind.COMPANION

    @cached_property
    def kind(self) -> Kind:
        file: SketchedFile | None = self
        for _ in range(limits.NESTING):
            if file is None or file._own_kind:
                break
            # It has no key of its own to tell by, so it is what its first base is.
            bases = (file.open_named(name, bundle.profiles()) for name in file.root.listed("extends"))
            file = next(bases, None)
        kind = (file and file._own_kind) or Kind.STANDARD
        return Kind.JOB if kind is Kind.STANDARD and is_job(self._keys) else kind

    @cached_property
    def simulated_standard(self) -> SketchedFile | None:
        """For a plant that does not say what it simulates, the first file beside it that names it as its profile."""
        if self.kind is not Kind.PROFILE or not self.root.at("plant"):
            return None
        profiles = (self, *(each for each in self.reached() if each.is_yaml and each.kind is Kind.PROFILE))
        if any(each.root.at("standard") or each.root.at("plant", "standard") for each in profiles):
            return None
        for other in (each for each in self._neighbours() if each.kind is not Kind.PROFILE):
            if any(other.target_of(name) is self for name in other.root.listed("hardware", "profile")):
                return other
        return None

    @property
    def checked_through(self) -> str:
        """The path of the file whose check finds this one's faults."""
        return (self.simulated_standard or self).path

    def _neighbours(self) -> Iterator[SketchedFile]:
        """The YAML files in its folder that mention it."""
        path = Path(self.path)
        with suppress(OSError, ValueError):
            names = sorted(each.name for each in path.parent.iterdir() if each.name.casefold().endswith(_ENDINGS))
            yield from (file for name in names[: limits.FILES] if (file := self.open(name)) and path.stem in file.text)

    @property
    def _keys(self) -> frozenset[str]:
        return frozenset(key for key in self.root.children if isinstance(key, str))

    @property
    def _own_kind(self) -> Kind | None:
        figure = self.root.at(0) or self.root.at("published", 0)
        has_figures = bool(figure and figure.at("printed")) and self._keys <= {"format", "description", "published"}
        return Outline(self._keys, is_list_of_figures=has_figures or self.path.endswith(bundle.COMPANION_ENDING)).kind

    def bundled_for(self, entry: Entry) -> dict[str, Path] | None:
        """The bundled files that this entry may give by bare name. None if its value is not a file's name."""
        keys = [step for step in entry.path if isinstance(step, str)]
        is_profile = self.kind is Kind.PROFILE
        match keys:
            case ["extends"] | ["uses", _] | ["uses", _, "file"] | ["cases", _, "uses", _]:
                return None if keys[-1] == "description" else bundle.profiles() if is_profile else {}
            case ["standard" | "meter"] | ["standard" | "meter", "file"] | ["plant", "standard"] | ["items", "meter"]:
                return bundle.standards()
            case ["profile" | "simulator"] | [*_, "hardware" | "standard" | "items", "profile"]:
                return bundle.profiles()
            case ["instruments", _, "driver"]:
                return bundle.definitions()
            case [*_, "file"] | [*_, "inputs" | "geometry", _, "certificate"] | ["laboratory", "logo"]:
                return {}
        return None

    def target_of(self, piece: Piece) -> SketchedFile | None:
        """The file that a value names, if it names one that exists."""
        bundled = None if piece.is_key else self.bundled_for(piece.entry)
        return None if bundled is None else self.open_named(piece, bundled)

    def open_named(self, name: Piece, bundled: dict[str, Path]) -> SketchedFile | None:
        text = name.text.strip()
        stem = Path(text.removeprefix(bundle.PREFIX)).stem if text.startswith(bundle.PREFIX) else text
        if stem in bundled:
            return self.open(str(bundled[stem]))
        endings = ("", *_ENDINGS) if bundled else ("",)
        return next((file for ending in endings if (file := self.open(text + ending))), None)

    def open(self, name: str) -> SketchedFile | None:
        path = self.files.locate(name, self.path)
        self._opened.setdefault(self.path, self)
        if path not in self._opened:
            try:
                self.files.read(path)
            except OSError:
                return None
            self._opened[path] = SketchedFile(self.files, path, self._opened)
        return self._opened[path]

    def links(self) -> Iterator[tuple[Piece, SketchedFile]]:
        return ((piece, target) for piece in self.sketch.pieces if (target := self.target_of(piece)))

    def reached(self) -> dict[SketchedFile, Piece]:
        """Each file that this one leads to, with the name in this one by which it is first reached."""
        found: dict[SketchedFile, Piece] = {}
        pending = list(self.links())
        for name, file in pending:
            if file not in found and file is not self and len(found) < limits.FILES:
                found[file] = name
                if file.is_yaml:
                    pending += [(name, further) for _, further in file.links()]
        return found
