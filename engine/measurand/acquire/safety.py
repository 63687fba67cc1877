"""Putting every output in its safe state. Nothing here touches the record or the display."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress

from measurand.acquire.interlocks import Interlocks
from measurand.model.rig import ChannelDeclaration, Rig

RETRY_PAUSES = (0.0, 0.25, 0.75, 2.0)
"""Seconds before each further attempt: an instrument may need a moment to accept a new connection."""


class Safety:
    """Outputs go in the order declared, except that one waits for the others if it could trip an interlock.

    Each is tried once before any is tried again, so that a dead instrument does not hold up the rest.
    """

    def __init__(
        self, rig: Rig, channels: Sequence[ChannelDeclaration], interlocks: Interlocks, by_hand: Collection[str]
    ) -> None:
        self._rig = rig
        self._safe = {channel.name: channel.safe for channel in channels if channel.safe is not None}
        self._interlocks = interlocks
        self._by_hand = self._safe.keys() & set(by_hand)

    def make_safe(self, believed: Mapping[str, float | str], pauses: Sequence[float]) -> dict[str, str]:
        """Set every output to its safe state, and return those that failed, each with its cause.

        `believed` holds the outputs whose present state is known. A failure is tried again after each of `pauses`.
        """
        known, failures = dict(believed), dict[str, str]()
        last = [name for name in self._safe if self._waits_for_operator(name, known)]
        first = [name for name in self._safe if name not in last]
        for pending in (first, last):
            for pause in (0.0, *pauses):
                if pause and pending:
                    with suppress(Exception):
                        self._rig.clock.sleep(pause)
                self._attempt(list(pending), known, failures)
                # An operator who gave no answer is not asked again.
                pending = [name for name in pending if name in failures and name not in self._by_hand]
        return failures

    def _waits_for_operator(self, name: str, known: Mapping[str, float | str]) -> bool:
        """An operator may be slow to come, so no other output waits for one unless an interlock says that it must."""
        if not self._by_hand:
            return False
        return name in self._by_hand or self._interlocks.could_trip(name, known)

    def _attempt(self, pending: list[str], known: dict[str, float | str], failures: dict[str, str]) -> None:
        while pending:
            harmless = (name for name in pending if not self._interlocks.could_trip(name, known))
            # If each could trip an interlock, they must still be made safe, and go in the order declared.
            name = next(harmless, pending[0])
            pending.remove(name)
            try:
                self._rig.channel(name).write(self._safe[name])
            except Exception as failure:
                failures[name] = str(failure) or type(failure).__name__
                known.pop(name, None)
            else:
                failures.pop(name, None)
                known[name] = self._safe[name]
