"""A new standard file: a small example, or one that extends another."""

from __future__ import annotations

import os
import textwrap
from dataclasses import replace
from pathlib import Path

from measurand import declare
from measurand.declare.writing import to_text
from measurand.diagnostics import Findings, error
from measurand.model import bundle, tree
from measurand.workflows.workspace import Workspace

_STARTER = Path(__file__).with_name("starter.yaml")
_SHOWN = ("uses", "standard_conditions", "geometry", "inputs", "sensors", "readings", "equations", "results")
_ADVICE = """
# All else comes from the file that this one extends, and is shown below as it stands. To change a part, take the `# `
# from its line and from the headings above it. Keys are merged one by one; a component is replaced whole, and `null`
# removes one. To change a used file, start another that extends it, and name that under `uses`.
"""


def write_new(name: str, base: str | None = None) -> Path:
    """Never overwrites."""
    path = Path(name if name.endswith((".yaml", ".yml")) else f"{name}.yaml")
    if not Path(name).name.strip(". ") or name.endswith(("/", os.sep)):
        raise error(f"'{name}' cannot be the name of a file", None, "give one such as my-standard")
    schema = f"# yaml-language-server: $schema={(bundle.SCHEMAS / 'standard.schema.json').as_uri()}\n"
    text = _STARTER.read_text(encoding="utf-8") if base is None else _extending(base, path)
    try:
        with path.open("x", encoding="utf-8") as file:
            file.write(schema + text.replace("format: 1\n", f"format: 1\n{to_text({'name': path.stem})}", 1))
    except FileExistsError:
        raise error(f"'{path}' exists already, and is left as it is", None, "choose another name") from None
    return path


def _extending(base: str, new: Path) -> str:
    workspace = Workspace()
    path = workspace.locate(base)
    workspace.compile(path)
    flat, _ = declare.Composer(workspace.files, workspace.memo, Findings()).flatten(path)
    sections = {**flat.values, "uses": _uses_from(new, flat.mapping("uses"), workspace)}
    own = [{"extends": _name_from(new, path)}, *({key: sections[key]} for key in ("title", "settings") if key in flat)]
    shown = (textwrap.indent(to_text({key: sections[key]}), "# ") for key in _SHOWN if key in flat)
    return "".join(["format: 1\n", *map(to_text, own), _ADVICE, *(f"\n{text}" for text in shown)])  # type: ignore[arg-type]


def _uses_from(new: Path, uses: tree.Mapping, workspace: Workspace) -> tree.Mapping:
    def moved(use: tree.Node) -> tree.Node:
        if not isinstance(use, tree.Mapping) or (file := use.scalar("file")) is None:
            return use
        name = _name_from(new, workspace.files.locate(file.text.strip(), file.location.file))
        return replace(use, values={**use.values, "file": replace(file, text=name)})

    return replace(uses, values={alias: moved(use) for alias, use in uses.values.items()})


def _name_from(new: Path, path: str) -> str:
    """How the new file names another."""
    if Path(path).is_relative_to(bundled := bundle.STANDARDS.resolve()):
        return bundle.PREFIX + Path(path).relative_to(bundled).as_posix()
    try:
        return Path(os.path.relpath(path, new.resolve().parent)).as_posix()
    except ValueError:  # It is on another drive.
        return path
