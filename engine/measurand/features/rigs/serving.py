"""A simulated profile's instruments, served on loopback."""

from __future__ import annotations

import datetime
import json
from collections.abc import Iterable, Mapping
from pathlib import Path, PurePath

from measurand.declare.profiles import read_profile
from measurand.diagnostics import error, one_of
from measurand.model.bindings import Bindings
from measurand.model.plant import Plant
from measurand.model.standard import Role
from measurand.report.output import write_atomically
from measurand.resolve.plant.assembly import has_plant, read_plant
from measurand.resolve.procedure.assembly import read_procedure
from measurand.resolve.scope import Scope
from measurand.simulate.serving import KINDS, LinkFault, Servers, SharedRig
from measurand.workflows.rigs.live_profiles import with_live_profiles
from measurand.workflows.rigs.optional_channels import bound_by, present
from measurand.workflows.rigs.profiles import bind_profile, locate_profile, standard_of
from measurand.workflows.rigs.simulation import simulated_rig
from measurand.workflows.run_cases import run_cases
from measurand.workflows.standard import Standard
from measurand.workflows.workspace import Workspace

_HEADING = "# Written by 'measurand simulate', and good only while that is running."


class Simulator:
    """`standard` replaces the one that the profile names."""

    def __init__(
        self,
        profile: str,
        standard: str | None = None,
        cases: Iterable[str] = (),
        values: Mapping[str, object] | None = None,
        date: datetime.date | None = None,
    ) -> None:
        workspace = Workspace(date=date)
        self._path = path = locate_profile(profile, workspace)
        standard_path = workspace.locate(standard) if standard else standard_of(path, workspace)
        if standard_path is None:
            raise error(f"profile '{profile}' names no standard", None, "give --standard, or 'standard' under 'plant'")

        def attach(root: Scope, workspace: Workspace) -> tuple[Plant, Bindings]:
            document = read_profile(path, workspace.files, workspace.memo, root.model.findings)
            document = with_live_profiles(root, document, workspace)
            if not has_plant(document):
                advice = "name a simulated profile: one that has 'plant', and extends this one"
                raise error(f"profile '{profile}' has no plant to simulate", document.tree.location, advice)
            if "channels" not in document.tree and not document.uses:
                advice = "make it extend the profile of the real rig"
                raise error(f"profile '{profile}' has no instruments to serve", document.tree.location, advice)
            channels = present(read_procedure(root).channels, bound_by(document, in_plant=False))
            return read_plant(root, document, channels), bind_profile(root, document, channels, workspace)

        compiled = workspace.compile(standard_path, run_cases(workspace, standard_path, cases), attach=attach)
        self.standard = Standard(workspace, compiled, values)
        self._plant, self.bindings = compiled.attached
        self.name = self._plant.name

    def servers(
        self,
        seed: int,
        faults: Iterable[str] = (),
        link_faults: Iterable[str] = (),
        speed: float = 1.0,
        any_ports: bool = False,
    ) -> Servers:
        """`faults` are the plant's. Each of `link_faults` is INSTRUMENT:KIND, or INSTRUMENT:KIND:N."""
        point = self.standard.point()
        injected = [self._link_fault(text) for text in link_faults]
        shared = SharedRig(simulated_rig(self._plant, point, seed, faults), point.formula, speed)
        settings = {q.name: index for index, q in enumerate(point.model.quantities) if q.role is Role.SETTING}
        return Servers(shared, self.bindings, settings, injected, any_ports)

    def write_profile(self, path: Path, servers: Servers) -> None:
        """A profile for `run` and `probe`, which puts the real drivers on these servers and shares their clock."""
        if path.exists() and not path.read_bytes().startswith(_HEADING.encode()):
            raise error(f"'{path}' is there already, and was not written by this command", None, "choose another name")
        entries = {
            "name": f"{PurePath(self._path).stem}-served",
            "extends": self._path,
            "simulator": f"TCPIP::127.0.0.1::{servers.control_port}::SOCKET",
        }
        lines = (f"{key}: {json.dumps(value, ensure_ascii=False)}" for key, value in entries.items())
        write_atomically(path, "\n".join((_HEADING, "format: 1", *lines, "")).encode("utf-8"))

    def _link_fault(self, text: str) -> LinkFault:
        name, kind, reading = (*text.split(":", 2), "", "")[:3]
        served = self.bindings.wired_instruments()
        if name not in served:
            raise error(f"no instrument '{name}' is served", None, one_of(name, served))
        if kind not in KINDS:
            raise error(f"'{text}' names no kind of link fault", None, one_of(kind, KINDS))
        if reading and not (reading.isascii() and reading.isdecimal() and len(reading) < 10 and int(reading)):
            raise error(f"'{reading}' is not the number of a reading", None, f"write it like {name}:{kind}:5")
        return LinkFault(name, kind, int(reading or 1))
