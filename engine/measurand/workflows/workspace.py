"""From a file's name to a compiled model, through the cache."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from measurand.cache import DiskMemo
from measurand.diagnostics import Findings, MeasurandError, did_you_mean, error
from measurand.kernel.compiled import Code, Kernel, compile_program
from measurand.kernel.fluids import Fluids
from measurand.model import bundle
from measurand.model.program import Program
from measurand.model.protocols import Files
from measurand.model.standard import Model
from measurand.units import Units
from measurand.workflows.files import CopyingFiles, DiskFiles, FileCopies

if TYPE_CHECKING:
    from measurand.resolve.scope import Scope

_FRAMES = 3000
"""An expression that nests as deep as the format allows needs more than Python's 1000."""


@dataclass(frozen=True)
class Compiled:
    model: Model
    kernel: Kernel
    files: FileCopies
    """All that was read through the workspace's `files` while it was compiled."""
    digest: str
    """The model's hash: of the standard's own files and its cases, not of what was attached."""
    attached: Any = None


@dataclass(frozen=True)
class _Entry:
    model: Model
    program: Program
    code: Code
    files: FileCopies
    digest: str
    attached: Any
    companion: FileCopies
    """The file of published figures, if it was read. It is apart from `files`, which are hashed and stored."""

    def is_current_in(self, files: Files) -> bool:
        return self.files.are_current_in(files) and self.companion.are_current_in(files)


class Workspace:
    """The files, the cache and the libraries that one command works with."""

    def __init__(self, files: Files | None = None) -> None:
        self.files: Files = files or DiskFiles()
        sys.setrecursionlimit(max(sys.getrecursionlimit(), _FRAMES))
        self.memo = DiskMemo()
        self.units = Units(self.memo)
        self.fluids = Fluids(self.memo)

    def locate(self, name: str | os.PathLike[str]) -> str:
        """A path, a bundled name, or a path without its `.yaml`; in that order."""
        name = os.fspath(name)
        if name.startswith(bundle.PREFIX) or os.path.isfile(name):  # noqa: PTH113 - it never raises
            return self.files.locate(name, None)
        bundled = bundle.standards() | bundle.jobs()
        if name in bundled:
            return self.files.locate(bundle.PREFIX + name, None)
        if os.path.isfile(f"{name}.yaml"):  # noqa: PTH113
            return self.files.locate(f"{name}.yaml", None)
        nearby = (*bundled, *(path.name for path in Path().glob("*.y*ml")))
        advice = did_you_mean(name, nearby, "give the path of a YAML file, or a name from 'measurand list'")
        raise error(f"'{name}' is neither a file nor a bundled standard", None, advice)

    def compile(
        self,
        path: str,
        cases: Iterable[str] = (),
        figures: tuple[str, ...] | None = None,
        attach: Callable[[Scope], Any] | None = None,
        attach_key: Hashable = None,
    ) -> Compiled:
        """`figures` asks for the published figures that name those cases. `attach` is one more pass of `resolve`.

        What it gives is cached only under an `attach_key`, which must hold all that shapes it beside the files.
        """
        key, is_kept = (path, tuple(cases), figures), attach is None or attach_key is not None
        entry: _Entry | None = self.memo.fetch("models", (*key, attach_key)) if is_kept else None
        if entry is None or not entry.is_current_in(self.files):
            entry = self._translate(*key, attach)
            if is_kept:
                self.memo.keep("models", (*key, attach_key), entry)
        kernel = Kernel(entry.program, entry.code, self.fluids)
        return Compiled(entry.model, kernel, entry.files, entry.digest, entry.attached)

    def _translate(
        self, path: str, cases: tuple[str, ...], figures: tuple[str, ...] | None, attach: Callable[[Scope], Any] | None
    ) -> _Entry:
        from measurand import codegen, declare, resolve
        from measurand.workflows.fit_data import FitData

        source, findings = self.files, Findings()
        copying = self.files = CopyingFiles(source)
        companion = CopyingFiles(source)
        digest, attached = "", None

        def last_pass(root: Scope) -> None:
            nonlocal digest, attached
            digest = copying.copies.digest(cases)
            attached = attach(root) if attach else None

        try:
            document = declare.Composer(copying, self.memo, findings).compose(path, cases)
            if figures is not None:
                document.tree = declare.with_figures(document.tree, companion, self.memo, findings)
            tables = FitData(copying, self.units, findings)
            model = resolve.build_model(document, self.units, self.fluids, tables, findings, figures, last_pass)
        except MeasurandError as failure:
            findings.add(*failure.diagnostics)
            raise MeasurandError(*findings.errors) from None
        finally:
            self.files = source
        program = codegen.generate(model, self.memo)
        return _Entry(model, program, compile_program(program), copying.copies, digest, attached, companion.copies)
