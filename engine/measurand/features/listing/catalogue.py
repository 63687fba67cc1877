"""What ships with the engine."""

from __future__ import annotations

from measurand import declare
from measurand.diagnostics import Findings
from measurand.model import bundle, tree
from measurand.model.catalogue import Listing
from measurand.workflows.workspace import Workspace


def bundled_standards(workspace: Workspace) -> list[Listing]:
    """List the bundled standards. A file with no `name` of its own is only a part of one, and is left out."""
    composer, listings = declare.Composer(workspace.files, workspace.memo, Findings()), []
    for name, path in bundle.standards().items():
        flat, _ = composer.flatten(workspace.locate(bundle.PREFIX + name))
        if flat.text("name"):
            cases = tuple(case for case, node in flat.mapping("cases").entries() if isinstance(node, tree.Mapping))
            listings.append(Listing(name, path.parent.name, flat.text("title"), cases))
    # Worked examples, which have no cases, come last.
    with_cases = {entry.family for entry in listings if entry.cases}
    return sorted(listings, key=lambda entry: (entry.family not in with_cases, entry.family, entry.name))


def bundled_jobs(workspace: Workspace) -> list[Listing]:
    """List the bundled jobs, without the files that are only their parts."""
    composer = declare.Composer(workspace.files, workspace.memo, Findings())
    flats = {name: composer.flatten(workspace.locate(bundle.PREFIX + name))[0] for name in bundle.jobs()}
    return [Listing(name, "jobs", flat.text("title")) for name, flat in flats.items() if flat.text("name")]


def bundled_profiles() -> list[Listing]:
    return [Listing(name, path.parent.name) for name, path in bundle.profiles().items()]


def case_names(workspace: Workspace, standard: str) -> list[str]:
    flat, _ = declare.Composer(workspace.files, workspace.memo, Findings()).flatten(workspace.locate(standard))
    return [name for name, _ in flat.mapping("cases").entries()]
