"""From a profile's name to its instruments, ready to open."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import PurePath
from typing import TYPE_CHECKING

from measurand.cache import DiskMemo
from measurand.diagnostics import Findings, Location
from measurand.model import bundle
from measurand.model.bindings import Bindings
from measurand.model.rig import ChannelDeclaration
from measurand.model.tree import Document
from measurand.uncertainty.point import Point
from measurand.units import Units
from measurand.workflows.workspace import Workspace

if TYPE_CHECKING:
    from measurand.instruments import HardwareRig, ServedRig
    from measurand.resolve.scope import Scope


def locate_profile(
    name: str, workspace: Workspace, relative_to: str | None = None, named_at: Location | None = None
) -> str:
    """A path, which counts from the file `relative_to` if one is given, or a bundled name."""
    from measurand.declare.profiles import find_profile

    return find_profile(name, workspace.files, relative_to, named_at)


def standard_of(path: str, workspace: Workspace) -> str | None:
    """The path of the standard that a profile names, if it names one."""
    from measurand.declare.profiles import read_profile
    from measurand.declare.reading import read_tree

    findings = Findings()
    tree = read_profile(path, workspace.files, workspace.memo, findings).tree
    findings.raise_errors()
    named = tree.mapping("plant").scalar("standard") or tree.scalar("standard")
    if named is None:
        return None
    name = named.text.strip()
    if name in bundle.standards():
        return workspace.files.locate(bundle.PREFIX + name, None)
    found = workspace.files.locate(name if PurePath(name).suffix else f"{name}.yaml", named.location.file)
    # Refuses, without quoting it, a file that does not say what it is.
    read_tree(found, "standard", workspace.files, workspace.memo, Findings(), named.location)
    return found


def bind_profile(
    root: Scope, profile: Document, channels: Sequence[ChannelDeclaration] | None, workspace: Workspace
) -> Bindings:
    """An `attach` pass. With `channels=None` no standard declares them, and each is taken as the profile has it."""
    from measurand.declare.profiles import read_definition
    from measurand.resolve.profile.bindings import read_bindings

    findings = root.model.findings
    return read_bindings(
        root, profile, channels, lambda name: read_definition(name, workspace.files, workspace.memo, findings)
    )


def open_rig(
    bindings: Bindings,
    point: Point,
    ask_operator: Callable[[str], str],
    while_waiting: Callable[[], None] | None = None,
) -> HardwareRig | ServedRig:
    """Nothing is sent until the rig is used. `point` is of the model that the bindings were attached to."""
    from measurand.instruments import HardwareRig, ServedRig

    def connect(wired: Bindings) -> HardwareRig:
        return HardwareRig(
            wired,
            point.formula,
            ask_operator,
            Units(DiskMemo()),
            is_paced=not bindings.simulator,
            while_waiting=while_waiting,
        )

    if bindings.simulator is None:
        return connect(bindings)
    return ServedRig(bindings, connect, [quantity.name for quantity in point.model.quantities])
