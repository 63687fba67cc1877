"""A calibration lab's primary standard as one YAML file: its model, uncertainty budget and validation."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from measurand.diagnostics import Diagnostic, MeasurandError, MeasurandWarning
from measurand.version import __version__ as __version__

if TYPE_CHECKING:
    from measurand.interface import Standard, load, run
    from measurand.workflows.validation import validate

__all__ = ["Diagnostic", "MeasurandError", "MeasurandWarning", "Standard", "load", "run", "validate"]

_MODULE_OF = {
    "Standard": "interface",
    "load": "interface",
    "run": "interface",
    "validate": "workflows.validation",
}


def __getattr__(name: str) -> object:
    """Each name is imported on first use, so that a command starts with only what it needs."""
    if name not in _MODULE_OF:
        raise AttributeError(f"module 'measurand' has no attribute {name!r}")
    return getattr(import_module(f"measurand.{_MODULE_OF[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
