"""All that a run touches beside the model."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from measurand.acquire.signals import Signals
from measurand.model.record import Journal
from measurand.model.rig import Rig
from measurand.model.watcher import Watcher


@dataclass(frozen=True)
class Surroundings:
    rig: Rig
    journal: Journal
    signals: Signals
    is_virtual: bool = False
    """The rig keeps a simulated time, in which a wait costs nothing, and it has no operator."""
    watcher: Watcher | None = None
    ask: Callable[[str], str] = input
    """Puts a question to the operator and returns the answer. Raises `EOFError` if nobody is there."""
    by_hand: frozenset[str] = frozenset()
    """The channels that the operator reads or sets."""
    polled: frozenset[str] = frozenset()
    """The channels that have no sample clock, so that a capture must read them itself."""
    apart: frozenset[str] = frozenset()
    """The channels that share no link with any that an interlock reads, so that both can be asked at once."""
