"""Keeps Python's garbage collector from making large models and large imports slow."""

from __future__ import annotations

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType

_MANY_OBJECTS = 200_000


@contextmanager
def without_collection(is_last_work: bool = False) -> Iterator[None]:
    """A large table makes millions of objects that all stay, and the garbage collector would search them many times.

    After the last work of a process, they are not searched even once.
    """
    # Only a thread that will turn it on again turns it off, or two that overlap could leave it off for good.
    if was_enabled := gc.isenabled():
        gc.disable()
    try:
        yield
    finally:
        if is_last_work and gc.get_count()[0] > _MANY_OBJECTS:
            gc.freeze()
        if was_enabled:
            gc.enable()


def import_for_good(name: str) -> ModuleType:
    """Import a module, and keep the garbage collector from ever searching what the process has made so far.

    Classes and functions last as long as the process, and searching them would slow every start. It is for commands:
    in a user's program it would keep that program's garbage too.
    """
    if name in sys.modules or not gc.isenabled():
        return import_module(name)
    gc.disable()
    try:
        return import_module(name)
    finally:
        gc.freeze()
        gc.enable()
