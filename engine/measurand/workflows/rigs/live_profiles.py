"""The profiles of the files that a standard uses live, so that one meter's profile serves with any standard."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from measurand.declare.profiles import find_profile, read_profile
from measurand.diagnostics import error
from measurand.model.tree import Document
from measurand.resolve.plant.assembly import has_plant
from measurand.workflows.workspace import Workspace

if TYPE_CHECKING:
    from measurand.resolve.scope import Scope


def with_live_profiles(scope: Scope, profile: Document, workspace: Workspace) -> Document:
    """A job's choice goes first, then what the profile itself says, and last the live file's own default."""
    uses = dict(profile.uses)
    channels = (*profile.tree.mapping("channels").values, *profile.tree.mapping("plant").mapping("channels").values)
    for alias in sorted(scope.document.live):
        inner, named = scope.uses[alias], scope.tree.mapping("uses").mapping(alias).scalar("profile")
        if inner is not None and inner.route != scope.qualified(alias):
            # Meters in series share one standard, and it has one profile: the one at the route that names it.
            uses.pop(alias, None)
            continue
        if inner is None or (not named and (alias in uses or any(c.startswith(f"{alias}.") for c in channels))):
            continue
        if named := named or inner.tree.mapping("hardware").scalar("profile"):
            path = find_profile(named.text, workspace.files, named.location.file, named.location)
            used = read_profile(path, workspace.files, workspace.memo, scope.model.findings, named.location)
            if has_plant(used) != ("plant" in profile.tree) and any(channels):
                kinds = ("simulated", "real") if has_plant(used) else ("real", "simulated")
                message = f"the profile '{named.text}' of '{alias}' is {kinds[0]}, and the run's own is {kinds[1]}"
                raise error(message, named.location, "in a job, name both: 'profile', and 'profile' under 'standard'")
            uses[alias] = with_live_profiles(inner, used, workspace)
    return replace(profile, uses=uses)
