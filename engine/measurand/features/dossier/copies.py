"""Stages that differ in name alone, which a dossier shows once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping

from measurand.features.dossier.data import (
    Stage,
)
from measurand.model.standard import Model


def alike(model: Model, stages: Mapping[int, Stage], results: Iterable[int]) -> dict[int, int]:
    """Map each stage to the one that stands for it in the dossier.

    Copies of a file give stages that differ in name alone. The one with the shortest route stands for them all.
    """
    kinds: dict[Hashable, int] = {}
    kind_of: dict[int | None, int] = {}
    members: dict[int, list[int]] = defaultdict(list)
    apart = set(results)
    for index, stage in stages.items():
        quantity = model.quantities[index]
        lines = tuple(
            (
                f"{line.row.value:.12g} {line.row.u:.12g} {line.row.sensitivity:.12g} {line.row.share:.12g}",
                kind_of.get(line.quantity),
                None if line.source is None else model.sources[line.source].location,
            )
            for line in stage.lines
        )
        own = quantity.name.removeprefix(f"{model.files[quantity.file].route}.")
        # A result always keeps a stage of its own.
        result_name = quantity.name if index in apart else None
        key = result_name, quantity.location, own, quantity.text, stage.budget.value, lines
        kind_of[index] = kinds.setdefault(key, len(kinds))
        members[kind_of[index]].append(index)

    def route(index: int) -> tuple[int, str]:
        return model.quantities[index].name.count("."), model.quantities[index].name

    first = {kind: min(group, key=route) for kind, group in members.items()}
    return {index: first[kind_of[index]] for index in stages}
