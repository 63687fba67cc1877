"""The model as a function of its errors, for Monte Carlo and for second-order terms.

Sizes stay as they are at the point: they are evaluated on values alone.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass

from measurand.kernel.compiled import Routine
from measurand.kernel.specialising import Specialiser, new_arguments, routine
from measurand.kernel.tape import Tape
from measurand.kernel.tracing import Traced, Value, as_float, total
from measurand.model.standard import EvaluationType, Result, Role, Source
from measurand.uncertainty.fit_trials import NonlinearFit, nonlinear_fits
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Link, Route


@dataclass(frozen=True)
class Perturbation:
    routine: Routine
    """Each result in its own unit, from a sequence that has one error of unit variance for each of `sources`.

    The parameters of each of `fits` follow those errors. Each item is read once, when it is first needed.
    """
    sources: tuple[int, ...]
    """One of them may stand for several independent ones that enter only as a sum."""
    fits: dict[NonlinearFit, Routine]
    """Those to solve again in each trial, each with the values of its origins from the same sequence."""


def perturb(
    point: Point, results: Sequence[Result], can_merge: Callable[[Source], bool], *, refits: bool = True
) -> Perturbation:
    """Compiles the results as a function of the errors. `can_merge` says which sources may be drawn as one sum.

    Without `refits`, a nonlinear fit's parameters follow their errors to first order, as a linear fit's do.
    """
    model, compiled = point.model, point.kernel.program.quantities
    reached = point.jacobian.sweep(Link(Route(result.quantity), 1.0) for result in results).sensitivities
    routes = list(reversed(reached))
    fits = nonlinear_fits(point, routes) if refits else []
    refitted = dict.fromkeys(route for fit in fits for route in fit.parameters)
    sizes = _merged_sizes(point, [route for route in routes if route not in refitted], can_merge)
    tape = Tape()
    arguments = new_arguments(tape, 1)
    items = [
        Traced(tape, tape.emit("member", arguments[0].register, detail=i)) for i in range(len(sizes) + len(refitted))
    ]
    parameters = dict(zip(refitted, items[len(sizes) :], strict=True))
    errors: dict[int, list[tuple[EvaluationType, Value]]] = defaultdict(list)
    for (source, owners), error in zip(sizes.items(), items, strict=False):
        for quantity, size in owners.items():
            errors[quantity].append((model.sources[source].type, error * size))
    worlds = {only: Specialiser(point.kernel.program.operations, point.registers, tape) for only in (None, "A", "B")}
    for world in worlds.values():
        world.adjust_fluid = point.kernel.fluids.for_trials
    values: dict[Route, Value] = {}
    for route in routes:
        quantity, world = route.quantity, worlds[route.only]
        register = compiled[quantity].value
        if route in parameters:
            values[route] = parameters[route]
            world.bind(register, values[route])
            continue
        value: Value = point.value(quantity)
        if model.quantities[quantity].role is Role.EQUATION:
            value = world.read(point.kernel.program.operations[register].operands[0])
        terms = [value, *(error for kind, error in errors[quantity] if route.only in (None, kind))]
        for _, link in point.jacobian.inherited_links(route):
            if isinstance(moved := values[link.origin], Traced):
                terms.append(total([moved, -point.value(link.origin.quantity)]) * as_float(link.slope))
        values[route] = total(terms)
        if isinstance(values[route], Traced):
            world.bind(register, values[route])
    outputs = [total([values[Route(r.quantity)], -r.unit.offset]) * (1 / r.unit.factor) for r in results]
    origins = {fit: routine(point.kernel, tape, arguments, [values[route] for route in fit.origins]) for fit in fits}
    return Perturbation(routine(point.kernel, tape, arguments, outputs), tuple(sizes), origins)


def _merged_sizes(
    point: Point, routes: list[Route], can_merge: Callable[[Source], bool]
) -> dict[int, dict[int, float]]:
    """For each source, its size on each quantity. Sources whose sizes are in proportion become one."""
    sizes: dict[int, dict[int, float]] = defaultdict(dict)
    for route in routes:
        for source, size in point.jacobian.sizes(route):
            if size:
                sizes[source][route.quantity] = size
    types_matter = any(route.only for route in routes)
    groups: dict[Hashable, list[int]] = defaultdict(list)
    for index, owners in sorted(sizes.items()):
        declared, first = point.model.sources[index], next(iter(owners.values()))
        pattern = tuple((quantity, f"{size / first:.13g}") for quantity, size in owners.items())
        if point.covariance.is_correlated(index) or not can_merge(declared):
            groups[index].append(index)
        else:
            # Behind a `from` with `only`, Type A and Type B errors take different routes, so they must stay apart.
            groups[pattern, declared.type if types_matter else None].append(index)
    merged = {}
    for members in groups.values():
        firsts = [next(iter(sizes[member].values())) for member in members]
        growth = math.hypot(*firsts) / abs(firsts[0])
        merged[members[0]] = {quantity: size * growth for quantity, size in sizes[members[0]].items()}
    return merged
