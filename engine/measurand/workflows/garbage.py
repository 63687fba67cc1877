"""Keeps Python's garbage collector from making large models slow."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def without_collection() -> Iterator[None]:
    """A large table makes millions of objects that all stay, and the garbage collector would search them many times."""
    # Only a thread that will turn it on again turns it off, or two that overlap could leave it off for good.
    if was_enabled := gc.isenabled():
        gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
