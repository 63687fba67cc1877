"""Loads CoolProp in a seventh of its usual time, with the very same numbers.

CoolProp spends most of its import on the superancillaries, which are series for the saturation line, of all its
fluids. It can be told to leave them out, but critical points and saturation pressures then change. So each fluid that
is used is entered again from CoolProp's own data, this time with its superancillaries.
"""

from __future__ import annotations

import os
import re
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

_SWITCH = "COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY"
_NOTICE = re.compile(rb"CoolProp: superancillaries have been disabled.*\n")
_TRIED_VERSIONS = "8.1."
"""Those that read the switch anew for each fluid. Any other is loaded whole, until it has been tried."""
_REFERENCE_FLUID = re.compile(r'"reference_fluid": ?"([^"]+)"')

# CoolProp's fluids belong to the whole process, and so does what is known of them.
_is_allowed = False
_is_lean = False
_completed: set[str] = set()
_completing = threading.RLock()


def allow_lean_loading() -> None:
    """Only for a process in which nothing else uses CoolProp, since that would find the other fluids incomplete."""
    global _is_allowed
    _is_allowed = True


@contextmanager
def lean_if_allowed() -> Iterator[None]:
    """Surrounds the import of CoolProp."""
    global _is_lean
    caught = _scratch_file() if _can_be_lean() else None
    if caught is None:
        yield
        return
    _is_lean = True
    os.environ[_SWITCH] = "1"
    try:
        with _without_notice(caught):
            yield
    finally:
        del os.environ[_SWITCH]


def complete(coolprop: Any, fluid: str) -> None:
    """Give a pure fluid its superancillaries, and likewise any fluid from which its viscosity is scaled."""
    if not _is_lean:
        return
    with _completing:
        name = coolprop.get_fluid_param_string(fluid, "name")
        if name in _completed:
            return
        data = coolprop.get_fluid_param_string(name, "JSON")
        for reference in _REFERENCE_FLUID.findall(data):
            complete(coolprop, reference)
        coolprop.set_config_bool(coolprop.OVERWRITE_FLUIDS, True)
        coolprop.add_fluids_as_JSON("HEOS", data)
        _completed.add(name)


def _can_be_lean() -> bool:
    # On Windows a library may keep a copy of the environment, in which the switch could not be turned off again.
    return _is_allowed and os.name == "posix" and "CoolProp" not in sys.modules and _is_tried_version()


def _scratch_file() -> IO[bytes] | None:
    import tempfile

    try:
        return tempfile.TemporaryFile()
    except OSError:
        return None


def _is_tried_version() -> bool:
    from importlib import metadata

    try:
        return metadata.version("CoolProp").startswith(_TRIED_VERSIONS)
    except metadata.PackageNotFoundError:
        return False


@contextmanager
def _without_notice(caught: IO[bytes]) -> Iterator[None]:
    """CoolProp announces the switch on standard output, where it would spoil a command's JSON or CSV.

    Whatever another thread prints meanwhile is passed on.
    """
    import ctypes

    with caught, os.fdopen(os.dup(1), "wb") as output:
        try:
            os.dup2(caught.fileno(), 1)
            yield
        finally:
            ctypes.CDLL(None).fflush(None)
            os.dup2(output.fileno(), 1)
            caught.seek(0)
            output.write(_NOTICE.sub(b"", caught.read()))
