"""Where the files that ship with the engine are."""

from __future__ import annotations

from pathlib import Path

PREFIX = "measurand:"
"""Starts the name of a bundled file, as in `measurand:gases/nitrogen.yaml`."""

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the folders inside the package; a checkout has them at its top.
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parents[1]

STANDARDS = _ROOT / "standards"
SCHEMAS = _ROOT / "schemas"
PROFILES = _ROOT / "hardware_profiles"
DEFINITIONS = PROFILES / "instruments"
JOBS = _ROOT / "jobs"

COMPANION_ENDING = ".published.yaml"
"""Of a file that holds a standard's published figures."""


def standards() -> dict[str, Path]:
    """Every bundled standard file, the parts of a standard too, by its name without the ending."""
    paths = (path for path in STANDARDS.glob("*/*.yaml") if not path.name.endswith(COMPANION_ENDING))
    return {path.stem: path for path in sorted(paths, key=lambda path: path.parts)}


def jobs() -> dict[str, Path]:
    """Every bundled job file, likewise."""
    return {path.stem: path for path in sorted(JOBS.glob("*.yaml"))}


def profiles() -> dict[str, Path]:
    return {path.stem: path for path in sorted(PROFILES.glob("*/*.yaml")) if path.parent != DEFINITIONS}


def definitions() -> dict[str, Path]:
    """Of instruments."""
    return {path.stem: path for path in sorted(DEFINITIONS.glob("*.yaml"))}
