"""Keeps Python's garbage collector from making large models slow."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager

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
