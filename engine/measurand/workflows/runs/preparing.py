"""A standard with its procedure and a profile, checked as far as can be before anything moves."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import PurePath
from typing import TYPE_CHECKING

from measurand.diagnostics import Findings, Location, error
from measurand.model.bindings import Address, Bindings, Question, Tap, Terminal
from measurand.model.plant import Plant
from measurand.model.procedure import Procedure
from measurand.model.rig import ChannelDeclaration
from measurand.model.standard import Model
from measurand.workflows.rigs.optional_channels import bound_by, fitted_to, present
from measurand.workflows.rigs.profiles import bind_profile, locate_profile
from measurand.workflows.run_cases import run_cases
from measurand.workflows.standard import Standard, StandardWith
from measurand.workflows.workspace import Workspace

if TYPE_CHECKING:
    from measurand.resolve.scope import Scope


@dataclass(frozen=True)
class Hardware:
    procedure: Procedure
    profile: str = ""
    """Its name; empty if none is named."""
    rig: Plant | Bindings | None = None
    meter: Location | None = None
    """Of its `calibration` section, if it is a meter under test."""


@dataclass(frozen=True)
class Prepared:
    standard: Standard
    procedure: Procedure
    profile: str
    rig: Plant | Bindings

    @property
    def is_virtual(self) -> bool:
        """Whether the rig is simulated and lends its clock, in this process or from `measurand simulate`."""
        return isinstance(self.rig, Plant) or self.rig.simulator is not None

    @property
    def by_hand(self) -> frozenset[str]:
        """The channels that the operator reads or sets."""
        return self._channels_with(lambda tap: isinstance(tap.access, Question))

    @property
    def polled(self) -> frozenset[str]:
        """The channels that no sample clock serves. A plant serves all that it gives without a driver."""
        unclocked = self._channels_with(lambda tap: not _has_sample_clock(tap))
        if isinstance(self.rig, Bindings) and self.is_virtual:
            return frozenset(name for name in unclocked if self.rig.is_wired(self.rig.channels[name]))
        return unclocked

    @property
    def apart(self) -> frozenset[str]:
        """The channels that share no link with any that an interlock reads."""
        if not isinstance(self.rig, Bindings):
            return frozenset()
        instruments, channels = self.rig.instruments, self.rig.channels

        def links(tap: Tap) -> set[Address | None]:
            return {instruments[name].address for name in (tap.instrument, *(switch for switch, _ in tap.through))}

        watched = {a.name for each in self.procedure.interlocks for a in each.when.arguments if a.kind == "input"}
        in_use = {link for name in watched & channels.keys() for tap in channels[name].taps for link in links(tap)}
        return frozenset(channels) - self._channels_with(lambda tap: bool(links(tap) & in_use))

    def _channels_with(self, is_such: Callable[[Tap], bool]) -> frozenset[str]:
        bound = self.rig.channels.values() if isinstance(self.rig, Bindings) else ()
        return frozenset(each.name for each in bound if any(map(is_such, each.taps)))


def _has_sample_clock(tap: Tap) -> bool:
    return isinstance(tap.access, Terminal) and tap.access.kind == "analog_input" and not tap.through


def prepare(
    workspace: Workspace,
    path: str,
    cases: Iterable[str] = (),
    values: Mapping[str, object] | None = None,
    profile: str | None = None,
    relative_to: str | None = None,
    is_for_job: bool = False,
) -> Prepared:
    """`profile` is a bundled name or a path, which counts from the file `relative_to` if one is given."""
    standard, findings = with_hardware(workspace, path, cases, values, profile, relative_to), Findings()
    hardware = standard.compiled.attached
    if not hardware.procedure.steps:
        raise error(f"'{standard.name}' has no procedure", standard.model.start, "add 'hardware' and 'procedure'")
    if hardware.rig is None:
        advice = "give --profile, or name one as 'profile' under 'hardware'"
        raise error(f"'{standard.name}' names no profile", standard.model.start, advice)
    check_run(standard, findings)
    if hardware.meter and not is_for_job:
        message = "the uncertainty of these runs leaves out the meter's own repeatability"
        findings.warn(message, hardware.meter, "'measurand calibrate' finds that from the repeats of a job")
    findings.raise_errors()
    standard.warnings += findings.warnings
    return Prepared(standard, hardware.procedure, hardware.profile, hardware.rig)


def with_hardware(
    workspace: Workspace,
    path: str,
    cases: Iterable[str],
    values: Mapping[str, object] | None,
    profile: str | None,
    relative_to: str | None = None,
    figures: tuple[str, ...] | None = None,
) -> StandardWith[Hardware]:
    """Compile a standard with its procedure and, if one is named here or in the file, its profile.

    It takes the cases that its runs need as well as those given.
    """
    compiled = workspace.compile(
        path,
        run_cases(workspace, path, cases),
        figures,
        attach=lambda root, workspace: _read_hardware(root, workspace, profile, relative_to),
        attach_key=("hardware", profile, relative_to),
    )
    return StandardWith(workspace, compiled, values)


def _read_hardware(root: Scope, workspace: Workspace, profile: str | None, relative_to: str | None) -> Hardware:
    from measurand.resolve.procedure.assembly import read_procedure

    procedure = read_procedure(root)
    if profile is not None:
        path = locate_profile(profile, workspace, relative_to)
        named_at = Location(relative_to, 1, 1) if relative_to else None
    elif (named := procedure.profile) is not None:
        path, named_at = locate_profile(named.text, workspace, named.location.file, named.location), named.location
    else:
        return Hardware(procedure)
    name, rig = read_rig(root, path, procedure.channels, workspace, named_at)
    return Hardware(fitted_to(procedure, rig.channels), name, rig, root.tree.keys.get("calibration"))


def read_rig(
    root: Scope,
    path: str,
    channels: Sequence[ChannelDeclaration] | None,
    workspace: Workspace,
    named_at: Location | None = None,
) -> tuple[str, Plant | Bindings]:
    """A profile's name and its rig. With `channels=None` no standard declares them."""
    from measurand.declare.profiles import read_profile
    from measurand.resolve.plant.assembly import has_plant, read_plant
    from measurand.workflows.rigs.live_profiles import with_live_profiles

    document = read_profile(path, workspace.files, workspace.memo, root.model.findings, named_at)
    document = with_live_profiles(root, document, workspace)
    name = document.tree.text("name") or PurePath(path).stem
    is_plant = has_plant(document) and "simulator" not in document.tree
    if channels is not None:
        channels = present(channels, bound_by(document, in_plant=is_plant))
    if not is_plant:
        return name, bind_profile(root, document, channels, workspace)
    # Its instruments are the real ones of the profile that it extends, and must not be opened.
    if channels is None:
        advice = "add 'standard' under 'plant'; if it is only a part, name a profile that extends it"
        raise error(f"profile '{name}' does not say which standard it simulates", None, advice)
    return name, read_plant(root, document, channels)


def check_run(standard: StandardWith[Hardware], findings: Findings) -> None:
    """What depends on the values given: readings that no step takes, and set points out of range."""
    from measurand.acquire.runner import check_set_points

    procedure = standard.compiled.attached.procedure
    if procedure.steps:
        check_readings(procedure, standard.model, standard.given, findings)
        with findings.collecting():
            check_set_points(procedure, standard.point(), findings)


def check_readings(procedure: Procedure, model: Model, given: Mapping[int, float], findings: Findings) -> None:
    for index, variable in procedure.untaken:
        if index not in given:
            quantity = model.quantities[index]
            advice = "add a 'read' step, give it with --set, or declare it under inputs"
            if variable:
                advice = f"a step gives a value to '{variable}': did you mean '{quantity.name}' there?"
            findings.error(f"no step of the procedure takes reading '{quantity.name}'", quantity.location, advice)
    for index in sorted(given.keys() & procedure.taken):
        quantity = model.quantities[index]
        message = f"the procedure takes reading '{quantity.name}', so the value given stands in only until then"
        findings.warn(message, quantity.location)
