"""From a file's name to a compiled model, through the cache."""

from __future__ import annotations

import copy
import datetime
import os
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Generic, TypeVar, overload

from measurand.cache import DiskMemo, default_root
from measurand.diagnostics import Findings, MeasurandError
from measurand.kernel.compiled import Code, Kernel, compile_program
from measurand.kernel.fluids import Fluids
from measurand.model.certificate import Certificate
from measurand.model.file_copies import CopyingFiles, FileCopies
from measurand.model.garbage import without_collection
from measurand.model.program import Program
from measurand.model.protocols import Files
from measurand.model.reuse import Reuse, Steps
from measurand.model.standard import Model
from measurand.units import Units, with_doubts_noted
from measurand.workflows.files import DiskFiles, UnsavedFiles, locate_named

if TYPE_CHECKING:
    from measurand.resolve.scope import Scope

_BYTES_PER_PART = 64
"""About what an operation or a step of a compilation would add to a pickle."""
_FRAMES = 3000
"""An expression that nests as deep as the format allows needs more than Python's 1000."""


A = TypeVar("A")
A_co = TypeVar("A_co", covariant=True)

Attach = Callable[["Scope", "Workspace"], A]
"""Reads more than the model, such as a procedure or a rig, from a standard whose names have been resolved.

It must read any further files through the workspace that it is given, which notes them for the cache and the record.
"""


@dataclass(frozen=True)
class Compiled(Generic[A_co]):
    model: Model
    kernel: Kernel
    files: FileCopies
    """Every file that was read for the model and for what is attached."""
    digest: str
    """The model's hash: of the standard's own files and its cases, not of what was attached."""
    attached: A_co
    """What the `attach` callback gave, or None."""
    bytewise_digest: str

    def is_model(self, recorded: str) -> bool:
        """Whether a hash in a run's record is this model's. In older records it depends on the files' line ends."""
        return recorded in (self.digest, self.bytewise_digest)


@dataclass(frozen=True)
class _Entry:
    """A compiled model as the cache keeps it."""

    model: Model
    program: Program
    code: Code
    files: FileCopies
    digest: str
    bytewise_digest: str
    attached: object
    companion: FileCopies
    """The file of published figures, if it was read. It is apart from `files`, which are hashed and stored."""

    def is_current_in(self, files: Files) -> bool:
        return self.files.are_current_in(files) and self.companion.are_current_in(files)


@dataclass(frozen=True)
class _Last:
    """A standard's last compilation in this process, from which the next takes all that an edit has not touched."""

    entry: _Entry
    key: Hashable
    steps: Steps

    @property
    def size(self) -> int:
        return _BYTES_PER_PART * (len(self.steps) + len(self.entry.program.operations)) + self.entry.files.size


@lru_cache(maxsize=1)
def _libraries(_cache: Path) -> tuple[DiskMemo, Units, Fluids]:
    """Workspaces that share the cache on disk share its memory too, so that `load` after an edit is quick."""
    memo = DiskMemo()
    return memo, Units(memo), Fluids(memo)


class Workspace:
    """Where files are read from, with the cache and the libraries. Threads may share it, for as long as they like.

    `date` is the day whose certificates are in force in all that it compiles. Without one, that is today.
    """

    def __init__(self, files: Files | None = None, date: datetime.date | None = None) -> None:
        self.date = date
        self._swaps_between_points = False
        self.hindsight: Mapping[str, Certificate] = {}
        self._files: Files = files or DiskFiles()
        sys.setrecursionlimit(max(sys.getrecursionlimit(), _FRAMES))
        self.memo, self.units, self.fluids = _libraries(default_root())

    @property
    def files(self) -> Files:
        return self._files

    def locate(self, name: str | os.PathLike[str]) -> str:
        """Find the file that a user's name means."""
        return locate_named(self.files, name)

    @overload
    def compile(
        self, path: str, cases: Iterable[str] = (), figures: tuple[str, ...] | None = None
    ) -> Compiled[None]: ...

    @overload
    def compile(
        self,
        path: str,
        cases: Iterable[str] = (),
        figures: tuple[str, ...] | None = None,
        *,
        attach: Attach[A],
        attach_key: Hashable = None,
    ) -> Compiled[A]: ...

    def compile(
        self,
        path: str,
        cases: Iterable[str] = (),
        figures: tuple[str, ...] | None = None,
        *,
        attach: Attach[object] | None = None,
        attach_key: Hashable = None,
    ) -> Compiled[object]:
        """Compile a standard under these cases, or take it from the cache if none of its files has changed.

        `figures` asks for the published figures that name those cases. With `attach`, the cache is used only if
        there is an `attach_key`, which must hold everything but the files that the callback's answer depends on.
        """
        cases = tuple(cases)
        day = self.date or datetime.date.today()
        # Only a model with certificates depends on the day, so only that is compiled again each morning.
        undated = (path, cases, figures, attach_key)
        dated = (*undated, day.isoformat(), self._swaps_between_points)
        uses_cache = (attach is None or attach_key is not None) and not self.hindsight
        keys = (undated, dated) if uses_cache else ()
        # Only a plain model is edited keystroke by keystroke. After its first compilation it stays off the disk.
        is_plain = attach is None and figures is None
        place = (undated, attach is None)
        with without_collection():
            last: _Last | None = self.memo.held("compilations", place)
            if last and is_plain:
                kept: Iterable[_Entry | None] = [last.entry] if last.key in keys else []
            else:
                kept = (self.memo.fetch("models", key) for key in keys)
            found = next((each for each in kept if each and each.is_current_in(self.files)), None)
            reuse = Reuse(last.steps if last else None)
            entry = found or self._translate(path, cases, figures, attach, day, reuse, last)
            key = (dated if entry.model.day else undated) if uses_cache else None
            if uses_cache and not found and not (last and is_plain):
                self.memo.keep("models", key, entry)
            latest = _Last(entry, key, last.steps if last and found else reuse.steps)
            self.memo.hold("compilations", place, latest, latest.size)
        kernel = Kernel(entry.program, entry.code, self.fluids)
        return Compiled(entry.model, kernel, entry.files, entry.digest, entry.attached, entry.bytewise_digest)

    def on(self, date: datetime.date | None) -> Workspace:
        """The same files, cache and libraries, with the certificates that are in force on another day."""
        other = copy.copy(self)
        other.date = date
        return other

    def with_other_between_points(self) -> Workspace:
        """One in which every sensor has the `between_points` that it does not declare."""
        other = copy.copy(self)
        other._swaps_between_points = True
        return other

    def with_hindsight(self, certificates: Mapping[str, Certificate]) -> Workspace:
        """One in which the sensors of these names have these certificates, whichever was in force."""
        other = copy.copy(self)
        other.hindsight = dict(certificates)
        return other

    def with_unsaved(self, contents: Mapping[str, bytes]) -> Workspace:
        """One in which the files at these paths, as `locate` gives them, have these contents.

        Such text lasts for a keystroke, so what is made from it stays out of the cache on disk.
        """
        if not contents:
            return self
        other = self.with_files(UnsavedFiles(self.files, contents))
        other.memo = self.memo.in_memory_for("models", "trees", "outlines")
        return other

    def with_files(self, files: Files) -> Workspace:
        """Another workspace with the same cache and libraries. This one stays as it is, for the other threads."""
        other = copy.copy(self)
        other._files = files
        return other

    def _translate(
        self,
        path: str,
        cases: tuple[str, ...],
        figures: tuple[str, ...] | None,
        attach: Attach[object] | None,
        day: datetime.date,
        reuse: Reuse,
        last: _Last | None,
    ) -> _Entry:
        from measurand import codegen, declare, resolve
        from measurand.workflows.data_tables import DataFileTables

        findings = Findings()
        copying, companion = CopyingFiles(self.files), CopyingFiles(self.files)
        digests, attached = ("", ""), None

        def last_pass(root: Scope) -> None:
            nonlocal digests, attached
            # The hash is taken first, so that it is the same whatever is attached.
            digests = copying.copies.digest(cases), copying.copies.bytewise_digest(cases)
            attached = attach(root, self.with_files(copying)) if attach else None

        try:
            document = declare.Composer(copying, self.memo, findings, reuse).compose(path, cases)
            if figures is not None:
                document.tree = declare.with_figures(document.tree, companion, self.memo, findings)
            tables = DataFileTables(copying, self.units, findings)
            model = resolve.build_model(
                document,
                self.units,
                self.fluids,
                tables,
                findings,
                figures,
                last_pass,
                day,
                self._swaps_between_points,
                self.hindsight,
                reuse,
            )
        except MeasurandError as failure:
            findings.add(*failure.diagnostics)
            raise MeasurandError(*with_doubts_noted(findings)) from None
        if last and (program := codegen.with_new_numbers(last.entry.program, last.entry.model, model)):
            code = last.entry.code
        else:
            program = codegen.generate(model, self.memo)
            code = compile_program(program)
        return _Entry(model, program, code, copying.copies, *digests, attached, companion.copies)
