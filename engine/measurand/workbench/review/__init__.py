"""Reviewing: runs, calibrations with their certificates, charts and comparisons, and the register."""

from __future__ import annotations

from measurand.workbench.lab import Lab
from measurand.workbench.review import calibrations, checks, register, runs


def add_pages(lab: Lab) -> None:
    for part in (runs, calibrations, checks, register):
        part.add_pages(lab)
