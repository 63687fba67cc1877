"""What one compilation hands to the next, so that an edit costs only the work that it touches."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from typing import Any, TypeVar

T = TypeVar("T")

Steps = Mapping[Hashable, tuple[object, Any]]
"""By its key, the inputs and the outcome of each piece of work. Threads share them, so neither may ever change."""


class Reuse:
    """Serves one compilation. A key only says where to look: it is the inputs that must be equal."""

    def __init__(self, earlier: Steps | None = None) -> None:
        self._earlier = earlier or {}
        self.steps: dict[Hashable, tuple[object, Any]] = {}
        """All that this compilation has done or used again, and nothing older."""

    def step(self, key: Hashable, inputs: object, work: Callable[[], T]) -> T:
        """The outcome of work that depends on nothing but its inputs, and has no other effect."""
        found = self._earlier.get(key)
        outcome: T = found[1] if found and (found[0] is inputs or found[0] == inputs) else work()
        self.steps[key] = inputs, outcome
        return outcome

    def earlier(self, key: Hashable, inputs: object) -> Any:
        """The outcome that was kept for these inputs, or None."""
        found = self._earlier.get(key)
        return found[1] if found and found[0] == inputs else None

    def keep(self, key: Hashable, inputs: object, outcome: object) -> None:
        self.steps[key] = inputs, outcome
