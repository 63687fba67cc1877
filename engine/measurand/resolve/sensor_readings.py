"""Which of a sensor's readings share a source."""

from __future__ import annotations

from collections import defaultdict

from measurand.model.standard import Sharing
from measurand.resolve.scope import QuantityDraft

KINDS = (Sharing.CORRELATED, Sharing.PER_OCCASION, Sharing.UNCORRELATED)
Reading = tuple[str, QuantityDraft]
"""With its name in its own file."""


def sharing_groups(readings: list[Reading], sharing: Sharing) -> dict[str, list[Reading]]:
    """Group the readings that share one source. Each key is the ending of that source's name, such as `@filling`."""
    occasions: dict[tuple[str, bool], list[Reading]] = defaultdict(list)
    for name, draft in readings:
        if sharing is Sharing.PER_OCCASION:
            # A used file is an occasion of its own, apart from one that an author has given the same name.
            is_named = bool(draft.node.text("occasion"))
            occasions[draft.occasion, is_named].append((name, draft))
        else:
            occasions["", False].append((name, draft))
    groups: dict[str, list[Reading]] = {}
    for (occasion, _), group in occasions.items():
        suffix = f"@{occasion}" if occasion and len(occasions) > 1 else ""
        if suffix in groups:
            suffix += "'"
        groups[suffix] = group
    return groups
