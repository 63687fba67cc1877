"""The questions that an assessor asks of a budget, each answered with the size of its effect."""

from __future__ import annotations

import datetime
import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence

from measurand.features.audit.coverage import contradicted, unsupported_k
from measurand.features.audit.data import Audit, Improvement, NoEvidence, Overdue, ResultAudit
from measurand.features.audit.exact import taken_as_exact
from measurand.features.audit.fitted_points import independent_points
from measurand.features.audit.sharing import Twins
from measurand.features.audit.what_if import WhatIf
from measurand.model.budget import Budget, BudgetSet
from measurand.model.meaning import label_of, last_name, source_label
from measurand.model.standard import Model, Result, Role, Sensor
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Link, Route

_LARGE_SHARE = 0.05
_CANDIDATES, _IMPROVEMENTS = 40, 3


def audit(
    point: Point, results: Sequence[Result], budgets: BudgetSet, date: datetime.date, no_monte_carlo: str = ""
) -> Audit:
    """Put every question to each result. `no_monte_carlo` says why Monte Carlo could not be run, if it could not."""
    twins, declarations, sensors = Twins(point), _declarations(point.model), _sensors_in_use(point.model)
    entry_of = {source: entry for entry, sources in enumerate(declarations) for source in sources}
    dated = ((copies, datetime.date.fromisoformat(copies[0].due)) for copies in sensors if copies[0].due)
    late = [(copies, (date - due).days) for copies, due in dated if date > due]
    read_now = {quantity.sensor for quantity in point.model.quantities if not quantity.occasion}

    def audit_result(what_if: WhatIf, budget: Budget) -> ResultAudit:
        counted_twice, shared = twins.findings(what_if)
        entries = sorted({entry_of[source] for source in what_if.contributions})
        parts = [part for entry in entries if (part := what_if.part(declarations[entry]))]
        parts.sort(key=lambda part: -math.hypot(*part.values()))
        unfounded = _without_evidence(what_if)
        overdue = [*_overdue(what_if, late, read_now), *_overdue_inputs(what_if, date)]
        overdue.sort(key=lambda found: -found.share)
        exact = sorted(taken_as_exact(what_if), key=lambda found: found.relative_u_to_matter or math.inf)
        return ResultAudit(
            budget,
            counted_twice=(*counted_twice, *independent_points(what_if)),
            u_if_shared=point.covariance.deviation(shared),
            U_if_shared=what_if.expanded(shared),
            no_evidence=tuple(_no_evidence(what_if, parts, unfounded)),
            share_without_evidence=_share_of_squares(what_if, unfounded),
            overdue=tuple(overdue),
            unsupported_k=tuple(unsupported_k(what_if, budget)),
            contradicted=tuple(contradicted(what_if, budget)),
            taken_as_exact=tuple(exact),
            improvements=_improvements(what_if, parts),
        )

    audits = {result.name: audit_result(WhatIf(point, result), budgets.results[result.name]) for result in results}
    undated = tuple(copies[0].name for copies in sensors if not copies[0].due)
    return Audit(budgets, date, audits, undated, no_monte_carlo)


def _share_of_squares(what_if: WhatIf, sources: set[int]) -> float:
    """These sources' fraction of the sum of squared contributions. It ignores correlation, so it is at most one."""
    squares = math.fsum(part * part for part in what_if.contributions.values())
    return math.fsum(what_if.contributions[source] ** 2 for source in sources) / squares if squares else 0.0


def _declarations(model: Model) -> list[list[int]]:
    """Group the sources by the entry that declares them: a sensor's component on each reading, a series, a fit."""
    entries: dict[int, Hashable] = {}
    for quantity in model.quantities:
        for component in quantity.components:
            source = model.sources[component.source]
            label = last_name(source.family) if source.family else source_label(source, quantity)
            entry = source.location, last_name(source.sensor or quantity.column or quantity.name), label
            # A column's source acts on many cells, and is still one entry.
            entries.setdefault(component.source, source.group or source.family or entry)
    groups: dict[Hashable, list[int]] = defaultdict(list)
    for index, declared_by in entries.items():
        groups[declared_by].append(index)
    return list(groups.values())


def _without_evidence(what_if: WhatIf) -> set[int]:
    """The contributing sources that cite no evidence. Evidence on a `from` covers every source that it brings."""
    point, model = what_if.point, what_if.point.model
    founded, links = set(), []
    for index in point.upstream([what_if.result.quantity]):
        quantity = model.quantities[index]
        links += [Link(Route(each.quantity, each.only), 1.0) for each in quantity.inherited if each.evidence]
        for component in quantity.components:
            source = model.sources[component.source]
            # Observations and a fit's data are evidence in themselves.
            is_from_data = quantity.role is Role.PARAMETER or source_label(source, quantity) == "observations"
            if source.evidence or is_from_data:
                founded.add(component.source)
    founded.update(point.jacobian.sweep(links).contributions)
    return what_if.contributions.keys() - founded


def _no_evidence(what_if: WhatIf, parts: Iterable[dict[int, float]], unfounded: set[int]) -> Iterator[NoEvidence]:
    for whole in parts:
        part = what_if.part(source for source in whole if source in unfounded)
        if (share := what_if.share(part)) >= _LARGE_SHARE * (1 - 1e-9):
            place = what_if.point.model.sources[next(iter(part))].location
            yield NoEvidence(what_if.names(part), place, what_if.scaled(part, 2), share)


def _improvements(what_if: WhatIf, parts: list[dict[int, float]]) -> tuple[Improvement, ...]:
    """Rank the entries by how much halving each would lower U.

    Their shares would not tell this where sources are correlated, or where k depends on them.
    """
    sources = what_if.point.model.sources
    found = [
        Improvement(what_if.names(part), sources[next(iter(part))].location, expanded, what_if.share(part))
        for part in parts[:_CANDIDATES]
        if (expanded := what_if.scaled(part, 0.5)) < what_if.U
    ]
    return tuple(sorted(found, key=lambda each: each.U_if)[:_IMPROVEMENTS])


def _sensors_in_use(model: Model) -> list[list[Sensor]]:
    """The sensors that are read, each listed together with its copies in other uses of its file."""
    read = {quantity.sensor for quantity in model.quantities}
    copies: dict[Hashable, list[Sensor]] = defaultdict(list)
    for sensor in model.sensors:
        if sensor.name in read:
            copies[sensor.location, sensor.serial, sensor.due].append(sensor)
    return list(copies.values())


def _overdue(what_if: WhatIf, late: list[tuple[list[Sensor], int]], read_now: set[str]) -> Iterator[Overdue]:
    """`late` has the copies of each sensor that is overdue, and by how many days."""
    if not late:
        return
    own, inherited = _through_sensors(what_if)
    for copies, days in late:
        sensor, names = copies[0], tuple(copy.name for copy in copies)
        part = what_if.point.jacobian.sweep(link for name in names for link in inherited[name]).contributions
        part |= what_if.part(source for name in names for source in own[name])
        facts = sensor.due, days, sensor.serial, what_if.share(part), not read_now.isdisjoint(names)
        yield Overdue(names, sensor.location, what_if.scaled(part, 2), *facts)


def _overdue_inputs(what_if: WhatIf, date: datetime.date) -> Iterator[Overdue]:
    for number in what_if.contributions:
        source = what_if.point.model.sources[number]
        if source.due and date > source.due:
            part, name = what_if.part([number]), source.name.removesuffix(".certificate")
            facts = source.due.isoformat(), (date - source.due).days, "", what_if.share(part), True, source.certificate
            yield Overdue((name,), source.location, what_if.scaled(part, 2), *facts)


def _through_sensors(what_if: WhatIf) -> tuple[dict[str, list[int]], dict[str, list[Link]]]:
    """By sensor: the sources of its error model, and the links by which that takes errors `from` elsewhere."""
    point, model = what_if.point, what_if.point.model
    own, inherited = defaultdict(list), defaultdict(list)
    for source in what_if.contributions:
        own[model.sources[source].sensor].append(source)
    for route, sensitivity in point.gradient(Route(what_if.result.quantity)).sensitivities.items():
        reading = model.quantities[route.quantity]
        for position, link in point.jacobian.inherited_links(route) if reading.sensor else ():
            name = reading.inherited[position].name
            is_declared_by_sensor = name == f"{reading.sensor}.{label_of(name, reading)}"
            if is_declared_by_sensor:
                slope = link.slope * (sensitivity / what_if.result.unit.factor)
                inherited[reading.sensor].append(link._replace(slope=slope))
    return own, inherited
