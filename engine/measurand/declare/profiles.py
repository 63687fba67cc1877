"""A hardware profile and all that it extends and uses, and the instrument definitions that it names."""

from __future__ import annotations

from pathlib import Path, PurePath

from measurand.declare.composition import Composer
from measurand.declare.kinds import Kind, outline_of
from measurand.declare.merging import drop_nulls
from measurand.declare.reading import read_tree
from measurand.diagnostics import Findings, Location, MeasurandError, error, one_of
from measurand.model import bundle, limits
from measurand.model.protocols import Files, Memo
from measurand.model.tree import Document, Mapping, Scalar


def find_profile(name: str, files: Files, relative_to: str | None, named_at: Location | None = None) -> str:
    """The path of a profile. As with standards, a bundled name comes before a path without its `.yaml`."""
    return _find("profile", name.strip(), bundle.profiles(), files, relative_to, named_at)


def is_profile(name: str, files: Files, memo: Memo) -> bool:
    """Whether a name that a command takes for a standard's is a profile's. Raises for an instrument definition."""
    named_in = None
    for _ in range(limits.NESTING + 2):  # A file that extends itself is refused when it is read.
        try:
            path = find_profile(name, files, named_in)
        except MeasurandError:
            return False
        outline = outline_of(path, files, memo)
        if outline.kind is Kind.INSTRUMENT_DEFINITION:
            raise error(f"'{name}' is an instrument definition", None, "check a profile that names it as its 'driver'")
        if outline.kind is not None or outline.first_base is None:
            return outline.kind is Kind.PROFILE
        # It has no key of its own to tell by, so it is what its first base is.
        name, named_in = outline.first_base, path
    return False


def read_profile(path: str, files: Files, memo: Memo, findings: Findings, named_at: Location | None = None) -> Document:
    """Read a profile, with all that it extends and uses.

    Faults that leave the rest readable go to `findings`; any other is raised. `named_at` is the place where
    another file names it, as for `read_tree`.
    """
    composer = _ProfileComposer(files, memo, findings)
    composer.flatten(path, named_at)
    return composer.compose(path)


def read_definition(name: Scalar, files: Files, memo: Memo, findings: Findings) -> Mapping:
    """The instrument definition that a profile names as a `driver`."""
    path = _find("driver", name.text.strip(), bundle.definitions(), files, name.location.file, name.location)
    return drop_nulls(read_tree(path, "instrument", files, memo, findings, name.location), findings)


class _ProfileComposer(Composer):
    schema = "profile"

    def _locate(self, name: Scalar) -> str:
        return find_profile(name.text, self._files, name.location.file, name.location)


def _find(
    kind: str, name: str, bundled: dict[str, Path], files: Files, relative_to: str | None, named_at: Location | None
) -> str:
    """The bundled file of this name, or else a file at this path, whose ending may be left out."""
    stem = PurePath(name.removeprefix(bundle.PREFIX)).stem if name.startswith(bundle.PREFIX) else name
    if stem in bundled:
        return files.locate(str(bundled[stem]), None)
    if PurePath(name).suffix.casefold() in (".yaml", ".yml"):
        return files.locate(name, relative_to)
    for candidate in (name, f"{name}.yaml", f"{name}.yml"):
        path = files.locate(candidate, relative_to)
        try:
            files.read(path)
        except OSError:
            continue
        return path
    built_in = ("scpi", "modbus", "nidaqmx", "operator") if kind == "driver" else ()
    raise error(f"there is no {kind} '{name}'", named_at, one_of(name, [*built_in, *bundled]))
