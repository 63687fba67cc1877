"""Identifies a profile's instruments and reads its channels. No output is set, not even to its safe state."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass

from measurand.acquire.locks import holding_rig
from measurand.diagnostics import Diagnostic
from measurand.model.bindings import Binding, Bindings, Exchange, Question, Terminal
from measurand.model.plant import Plant
from measurand.model.rig import InstrumentFault, Rig, is_simulated
from measurand.model.unit import Unit
from measurand.resolve.procedure.assembly import read_procedure
from measurand.resolve.scope import Scope
from measurand.workflows.files import UnsavedFiles
from measurand.workflows.rigs.profiles import locate_profile, open_rig, standard_of
from measurand.workflows.rigs.simulation import simulated_rig
from measurand.workflows.run_cases import run_cases
from measurand.workflows.runs.preparing import read_rig
from measurand.workflows.standard import StandardWith
from measurand.workflows.workspace import Workspace

_NO_STANDARD = "<no standard>"


@dataclass(frozen=True)
class Identity:
    name: str
    identity: str = ""
    fault: str = ""


@dataclass(frozen=True)
class Reading:
    name: str
    value: float | str | None = None
    """In SI."""
    unit: Unit | None = None
    skipped: str = ""
    """Why it was not read."""
    fault: str = ""


@dataclass(frozen=True)
class Probe:
    profile: str
    is_simulated: bool
    instruments: tuple[Identity, ...]
    channels: tuple[Reading, ...]
    warnings: tuple[Diagnostic, ...]


def load_profile(
    profile: str, standard: str | None = None, cases: Iterable[str] = (), workspace: Workspace | None = None
) -> StandardWith[tuple[str, Plant | Bindings]]:
    """Compile a profile's name and rig onto a standard: the one given, the one that it names, or an empty one."""
    # A profile's expressions need a standard to be compiled in, if only an empty one.
    workspace = workspace or Workspace()
    workspace = workspace.with_files(UnsavedFiles(workspace.files, {_NO_STANDARD: b"format: 1\n"}))
    path = locate_profile(profile, workspace)
    standard_path = workspace.locate(standard) if standard else standard_of(path, workspace)

    def attach(root: Scope, workspace: Workspace) -> tuple[str, Plant | Bindings]:
        return read_rig(root, path, read_procedure(root).channels if standard_path else None, workspace)

    base = standard_path or _NO_STANDARD
    return StandardWith(workspace, workspace.compile(base, run_cases(workspace, base, cases), attach=attach))


def probe(
    profile: str, standard: str | None = None, cases: Iterable[str] = (), date: datetime.date | None = None
) -> Probe:
    """Raises `RunStopped` if a run holds the rig."""
    loaded = load_profile(profile, standard, cases, Workspace(date=date))
    has_standard = loaded.model.files[0].path != _NO_STANDARD
    name, described = loaded.compiled.attached
    if isinstance(described, Plant):
        identities, readings = _probe_plant(described, simulated_rig(described, loaded.point(), seed=0))
        return Probe(name, True, identities, readings, loaded.warnings)
    with holding_rig(described.resources), closing(open_rig(described, loaded.point(), input)) as rig:
        identities = tuple(_identity(each, rig.identify_one) for each in described.instruments)
        absent = {each.name for each in identities if each.fault}
        readings = tuple(
            _reading(rig, each.name, each.unit, next(_reasons_to_skip(each, absent, has_standard), ""))
            for each in described.channels.values()
        )
    is_served = bool(described.simulator) or is_simulated({each.name: each.identity for each in identities})
    return Probe(name, is_served, identities, readings, loaded.warnings)


def _probe_plant(plant: Plant, rig: Rig) -> tuple[tuple[Identity, ...], tuple[Reading, ...]]:
    readings = (
        _reading(rig, name, channel.unit, "it needs a trigger" if channel.is_armed else "")
        for name, channel in plant.channels.items()
        if name in plant.indications or channel.safe is not None
    )
    return tuple(Identity(*each) for each in rig.identify().items()), tuple(readings)


def _identity(name: str, ask: Callable[[str], str]) -> Identity:
    try:
        return Identity(name, ask(name))
    except InstrumentFault as failure:
        return Identity(name, fault=str(failure))


def _reading(rig: Rig, name: str, unit: Unit | None, skipped: str) -> Reading:
    try:
        return Reading(name, None if skipped else rig.channel(name).read(), unit, skipped)
    except InstrumentFault as failure:
        return Reading(name, unit=unit, fault=str(failure))


def _reasons_to_skip(binding: Binding, absent: set[str], has_standard: bool) -> Iterator[str]:
    for tap in binding.taps:
        if absent & {tap.instrument, *(switch for switch, _ in tap.through)}:
            yield "its instrument did not answer"
        if isinstance(tap.access, Question):
            yield "it is the operator's"
        if not tap.is_readable:
            yield "it is an output"
        if tap.needs_arming:
            yield "it needs a trigger"
        if isinstance(tap.access, Exchange) and tap.access.moves:
            yield "reading it would move something"
        # To read a line makes it an input, which would let go of whatever it drives.
        if isinstance(tap.access, Terminal) and tap.access.kind == "line" and not has_standard:
            yield "it may be an output; give --standard"
