"""What a dossier keeps of a model that is too large to be read whole. The figures are always those of all of it."""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import replace
from itertools import count

from measurand.features.dossier.charts import BARS
from measurand.features.dossier.data import Stage
from measurand.model.budget import Budget, InputRow
from measurand.model.standard import Model, Quantity, Role

_MOST_QUANTITIES, _MOST_EQUATIONS = 1000, 300
"""With more behind its results, a dossier is abridged. Cells do not count: one stands for its column."""
_STAGES_KEPT, _SOURCES_KEPT = 24, 24
_LONGEST_BUDGET, _LINES_KEPT = 30, 20


def is_too_large(model: Model, reached: Collection[int]) -> bool:
    roles = [model.quantities[index].role for index in reached if not model.quantities[index].column]
    return len(roles) > _MOST_QUANTITIES or roles.count(Role.EQUATION) > _MOST_EQUATIONS


def shortened(budget: Budget) -> tuple[Budget, InputRow | None]:
    """A budget with only the largest of the quantities that it reads, and one row that stands for the others.

    That row's contribution is the root of the sum of their squares, so the shares still add up as they did.
    """
    read = [row for row in budget.inputs if row.kind == "quantity"]
    if len(read) <= _LONGEST_BUDGET:
        return budget, None
    read.sort(key=lambda row: -abs(row.contribution))
    kept, others = read[:_LINES_KEPT], read[_LINES_KEPT:]
    contribution, share = math.hypot(*(row.contribution for row in others)), math.fsum(row.share for row in others)
    rest = InputRow("", math.nan, "", math.nan, math.nan, contribution, share, "column", rows=len(others))
    return replace(budget, inputs=(*kept, *(row for row in budget.inputs if row.kind != "quantity"))), rest


def chief_stages(
    model: Model, reached: Collection[int], results: Mapping[int, Budget], make: Callable[[int], Stage | None]
) -> dict[int, Stage]:
    """The stages of the results, those by which most of their uncertainty comes, and those of the largest sources.

    They come in the model's order of errors.
    """
    stages: dict[int, Stage | None] = {}
    order, room = count(), _STAGES_KEPT
    queue = [(-1.0, next(order), index) for index in results]
    while queue:
        priority, _, index = heapq.heappop(queue)
        takes_room = index not in results and not _fits_in_a_line(model.quantities[index])
        if index in stages or (takes_room and not room):
            continue
        room -= takes_room
        stages[index] = stage = make(index)
        for quantity, part in _parts(stage) if stage else ():
            heapq.heappush(queue, (priority * part, next(order), quantity))
    for index in _owners_of_chief_sources(model, reached, results.values()):
        if index not in stages:
            stages[index] = make(index)
    return {index: stage for index in model.error_order if (stage := stages.get(index))}


def _parts(stage: Stage) -> Iterator[tuple[int, float]]:
    """Each quantity that a stage reads, and the fraction of its u that comes that way."""
    u = stage.budget.u
    for line in stage.lines:
        if line.quantity is not None:
            yield line.quantity, min(1.0, abs(line.row.contribution) / u) if u else 0.0


def _fits_in_a_line(quantity: Quantity) -> bool:
    return quantity.role is not Role.EQUATION and len(quantity.components) <= 1 and not quantity.inherited


def _owners_of_chief_sources(model: Model, reached: Collection[int], budgets: Collection[Budget]) -> Iterator[int]:
    """The quantities that own the largest sources, and the inputs from certificates, whose dates must be judged."""
    owners: dict[str, int] = {}
    certified: dict[str, int] = {}
    for index in sorted(reached):
        for source in (model.sources[component.source] for component in model.quantities[index].components):
            owners.setdefault(source.name, index)
            owners.setdefault(source.family, index)
            if source.certificate and not source.sensor:
                certified.setdefault(source.certificate, index)
    yield from certified.values()
    for number, budget in enumerate(budgets):
        yield from (owners[row.name] for row in budget.families[: BARS if number else _SOURCES_KEPT])
