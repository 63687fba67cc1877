"""`measurand list`"""

from __future__ import annotations

import argparse
from collections.abc import Iterator, Sequence
from itertools import groupby

from measurand.cli import common, console
from measurand.features.listing.catalogue import bundled_jobs, bundled_profiles, bundled_standards
from measurand.model.catalogue import Listing
from measurand.report import json_fields
from measurand.report.blocks import Block, Group, Paragraph, Span, group, line, titled
from measurand.workflows.workspace import Workspace

EXAMPLE = "measurand list"


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_format(parser, "json")


def run(arguments: argparse.Namespace) -> int:
    workspace = Workspace()
    standards, jobs, profiles = bundled_standards(workspace), bundled_jobs(workspace), bundled_profiles()
    if arguments.format == "json":
        listed = {"standards": [entry._asdict() for entry in standards], "profiles": [entry.name for entry in profiles]}
        print(json_fields.dumps(listed | {"jobs": [{"name": job.name, "title": job.title} for job in jobs]}))
    else:
        print(console.as_text(_report(standards, jobs, profiles)))
    return 0


def _report(standards: Sequence[Listing], jobs: Sequence[Listing], profiles: Sequence[Listing]) -> Iterator[Block]:
    margin = 2 + max(len(entry.name) for entry in standards)
    for family, entries in groupby(standards, lambda entry: entry.family):
        yield titled(f"Standards in {family}/", *(_standard(entry, margin) for entry in entries))
    yield titled("Calibration jobs", *(group(line(job.name), group(Paragraph(job.title), indent=2)) for job in jobs))
    families = groupby(profiles, lambda entry: entry.family)
    yield titled("Profiles", *(Paragraph(", ".join(entry.name for entry in entries)) for _, entries in families))


def _standard(entry: Listing, margin: int) -> Group:
    name = Paragraph([Span(f"{entry.name} ", style="label"), entry.title], hanging=margin)
    cases = Paragraph(f"cases: {', '.join(entry.cases)}" if entry.cases else "", hanging=2)
    return group(name, group(cases, indent=margin))
