"""Declared fluids.

A pure fluid's properties are calls of the kernel. Those of a fluid with a composition are declared here as functions
that pass its mole fractions on, so the fractions' errors reach every property as any other quantity's do.
"""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import cast

from measurand.diagnostics import Location, already_reported, error
from measurand.model import limits, tree
from measurand.model.expression import Call, Expression, Function, Local
from measurand.model.fluid import FRACTIONS_TOLERANCE, HUMID_AIR, SIGNATURES, FluidProperty, Phase
from measurand.model.standard import Role
from measurand.model.unit import DIMENSIONLESS, PRESSURE, TEMPERATURE, Dimension
from measurand.resolve import names, values
from measurand.resolve.dimensions import Typer
from measurand.resolve.scope import Draft, FunctionDraft, QuantityDraft, Scope
from measurand.resolve.typed import Kind, Typed, argument, expect
from measurand.units import Literal, si_unit

_HUMIDITY_EXAMPLE = "{name: HumidAir, humidity: 45 %, at: [101.325 kPa, 20 degC]}"

_BY_MASS = re.compile(r"[kmuµ]?g ?/ ?k?g")


@dataclass(eq=False, kw_only=True)
class _Composition(Draft):
    fractions: tuple[Expression, ...] = ()
    """Empty until it is defined, and if that fails."""


def declare_fluids(scope: Scope) -> None:
    """Comes after every file has entered its quantities and columns, which a composition may read."""
    for alias, place, node in scope.named(scope.tree.mapping("fluids")):
        scope.fluids[alias] = FluidProperty("", "")
        with scope.model.findings.collecting():
            if alias in scope.uses or alias in scope.tree.mapping("fits"):
                raise error(f"'{alias}' names both a fluid and a fit or a used file", place, "rename one")
            scope.fluids[alias] = _declare(scope, alias, place, node)


def _declare(scope: Scope, alias: str, place: Location, node: tree.Mapping) -> FluidProperty:
    phase = phase_of(node)
    composition = _Composition(scope.qualified(alias), place, scope, node)
    if node.text("name") != HUMID_AIR:
        for key in ("humidity", "at"):
            if key in node:
                raise error(f"'{key}' belongs to {HUMID_AIR}", node.keys[key], f"write {_HUMIDITY_EXAMPLE}")
    if "mixture" in node:
        components = _plan_mixture(composition)
        fluid = FluidProperty("&".join(components), "", phase, composition=components)
    else:
        fluid = named_fluid(scope, node.required("name", f"fluid '{alias}'", "give it a 'name' or a 'mixture'"), phase)
        if "humidity" in node or "at" in node:
            _plan_humidity(composition)
            fluid = fluid._replace(composition=("Water",))
    if fluid.composition:
        scope.model.drafts.append(composition)
        for name in fluid.offered:
            _declare_property(composition, f"{alias}.{name}", fluid._replace(name=name))
    return fluid


def phase_of(node: tree.Mapping) -> Phase:
    written = node.scalar("phase")
    return cast(Phase, written.keyword("gas", "liquid", "any") if written else "any")


def named_fluid(scope: Scope, name: tree.Scalar, phase: Phase) -> FluidProperty:
    fluid = FluidProperty(name.text.strip(), "", phase)
    if (suggestion := scope.model.fluids.check_name(fluid.fluid)) is not None:
        raise error(f"CoolProp has no fluid '{name.text}'", name.location, suggestion)
    only_phase = {"humid air": "gas", "incompressible": "liquid"}.get(fluid.family)
    if only_phase and phase not in ("any", only_phase):
        message = f"{fluid.fluid} is a {only_phase}, and the phase that is asked for is {phase}"
        raise error(message, name.location, "choose another fluid or phase")
    return fluid


def _plan_mixture(composition: _Composition) -> tuple[str, ...]:
    """Gives the components' proper names."""
    scope, node = composition.scope, composition.node
    written = node.values["mixture"]
    if "name" in node:
        raise error("a fluid has a 'name' or a 'mixture', and this has both", node.keys["mixture"], "keep one")
    terms: list[Callable[[], Typed]]
    if isinstance(written, tree.Mapping):
        if written.damaged:
            raise already_reported()
        places = {name: written.keys[name] for name, _ in written.entries()}
        terms = [
            _term(composition, tree.as_scalar(value), f"the mole fraction of {name}", DIMENSIONLESS)
            for name, value in written.entries()
        ]
    else:
        places, terms = _from_column(composition, tree.as_scalar(written))
    components = _components(scope, places, node.keys["mixture"])

    def define() -> None:
        fractions = [term() for term in terms]
        _check_fractions(places, [fraction.constant for fraction in fractions], node.keys["mixture"])
        composition.fractions = tuple(fraction.expression for fraction in fractions)

    composition.define = define
    return components


def _from_column(draft: Draft, name: tree.Scalar) -> tuple[dict[str, Location], list[Callable[[], Typed]]]:
    column = draft.scope.column(name.text.strip())
    if column is None:
        otherwise = "name a table's column, as in analysis.x, or list the fractions, as in {Methane: 0.9, Ethane: 0.1}"
        advice = draft.scope.suggest(name.text.strip(), lambda scope: scope.columns, otherwise)
        raise error(f"unknown column '{name.text.strip()}'", name.location, advice)
    if not column.table.is_sound:
        raise already_reported()
    if not column.cells:
        raise error(f"'{column.name}' holds text, and no mole fractions", name.location, "give it a unit, such as %")
    if all(row.isdecimal() for row in column.table.rows):
        advice = "name them as fluids, as in 'rows: [Methane, Ethane]'"
        raise error(f"the rows of '{column.table.name}' have no names", name.location, advice)
    draft.needs.append(column)

    def fraction(cell: QuantityDraft) -> Typed:
        own, unit = cell.defined()
        expect(own, DIMENSIONLESS, f"'{column.name}', a mole fraction,", name.location)
        if _BY_MASS.fullmatch(unit.text):
            message = f"'{column.name}' is in {unit.text}, a mass fraction, and a mixture takes mole fractions"
            raise error(message, name.location, "divide each by its molar mass, and then by the sum of those")
        return Typed(cell.reference().expression, constant=own.constant)

    listed_rows = column.table.node.values.get("rows")
    items = listed_rows.items if isinstance(listed_rows, tree.Sequence) else ()
    named_at = {item.text.strip(): item.location for item in items if isinstance(item, tree.Scalar)}
    places = {row: named_at.get(row, name.location) for row in column.table.rows}
    return places, [partial(fraction, cell) for cell in column.cells]


def _components(scope: Scope, places: dict[str, Location], whole: Location) -> tuple[str, ...]:
    fluids, found = scope.model.fluids, dict[str, Location]()
    if not 2 <= len(places) <= limits.MIXTURE_COMPONENTS:
        message = f"a mixture has from 2 to {limits.MIXTURE_COMPONENTS} components, and this has {len(places)}"
        raise error(message, whole, "give a pure fluid by its name alone" if len(places) < 2 else "leave out traces")
    for name, place in places.items():
        if (suggestion := fluids.check_name(name)) is not None:
            raise error(f"CoolProp has no fluid '{name}'", place, suggestion)
        proper = fluids.proper_name(name)
        if proper in ("Air", HUMID_AIR) or FluidProperty(name, "").family != "pure":
            advice = "list its own components: Nitrogen, Oxygen and Argon for air; or use HumidAir"
            raise error(f"{name} is no pure fluid, so it cannot be a component", place, advice)
        if proper in found:
            raise error(f"{proper} is in the mixture twice", place, "give it one fraction")
        found[proper] = place
    for first, second in itertools.combinations(found, 2):
        if not fluids.can_mix(first, second):
            advice = "leave one out, or count it with a component that is like it"
            raise error(f"CoolProp has no model of {first} mixed with {second}", found[second], advice)
    return tuple(found)


def _check_fractions(places: dict[str, Location], fractions: list[float | None], whole: Location) -> None:
    """Those that are known only at a point are checked there, by the kernel."""
    for (name, place), fraction in zip(places.items(), fractions, strict=True):
        if fraction is not None and fraction < 0:
            raise error(f"the mole fraction of {name} is negative", place)
    if None in fractions:
        return
    total = math.fsum(fraction or 0.0 for fraction in fractions)
    if round(abs(total - 1), 12) > FRACTIONS_TOLERANCE:
        message = f"the mole fractions add up to {total:.6g}, which is over {100 * FRACTIONS_TOLERANCE:g} % from 1"
        are_percentages = abs(total / 100 - 1) <= FRACTIONS_TOLERANCE
        raise error(message, whole, "give them the unit %" if are_percentages else "look for a missing component")


def _plan_humidity(composition: _Composition) -> None:
    """A relative humidity changes with P and T, so it fixes the water content only together with its own state."""
    node, advice = composition.node, f"write {_HUMIDITY_EXAMPLE}"
    humidity, state = node.required("humidity", "humid air with 'at'", advice), node.sequence("at")
    if len(state) != 2:
        message = "a 'humidity' needs 'at', the pressure and the temperature at which it holds"
        raise error(message, node.keys.get("at", node.keys["humidity"]), advice)
    terms = [
        _term(composition, tree.as_scalar(state[0]), "the first entry of 'at'", PRESSURE),
        _term(composition, tree.as_scalar(state[1]), "the second entry of 'at'", TEMPERATURE),
        _term(composition, humidity, "the relative humidity", DIMENSIONLESS),
    ]

    def define() -> None:
        pressure, temperature, relative = (term() for term in terms)
        if temperature.kind is Kind.DIFFERENCE:
            raise error("the second entry of 'at' is a temperature, not a difference", state[1].location)
        if relative.constant is not None and not 0 <= relative.constant <= 1:
            raise error("a relative humidity lies between 0 and 1", humidity.location, "write it as 0.45 or 45 %")
        operands = pressure.expression, temperature.expression, relative.expression
        composition.fractions = (Call(FluidProperty(HUMID_AIR, "water_fraction"), operands),)

    composition.define = define


def _term(draft: Draft, scalar: tree.Scalar, what: str, dimension: Dimension) -> Callable[[], Typed]:
    """A literal or an expression, to be typed once all that it reads has been defined."""
    written = values.literal_or_syntax(draft.scope, scalar)
    if not isinstance(written, Literal):
        draft.needs += names.dependencies(draft.scope, [written])
    elif written.standard_uncertainty is not None:
        raise error(f"{what} cannot have an uncertainty here", scalar.location, "declare it under inputs, and name it")

    def typed() -> Typed:
        if isinstance(written, Literal):
            found, _ = values.typed_literal(written, None, what, scalar)
        else:
            found = Typer(draft.scope).value(written)
        expect(found, dimension, what, scalar.location)
        return found

    return typed


def _declare_property(composition: _Composition, name: str, spec: FluidProperty) -> None:
    """As a function; and as a quantity too if it has no arguments, since it is then written without brackets."""
    scope, place, dimension = composition.scope, composition.location, SIGNATURES[spec.name][1]
    about = f"{spec.name.replace('_', ' ').capitalize()} of {spec.fluid.replace('&', ', ')}, by CoolProp"
    node = tree.Mapping(place, {"description": tree.Scalar(about, place)})
    function = FunctionDraft(scope.qualified(name), place, scope, node, [composition])
    function.arguments = {key: argument(key, of, Kind.ABSOLUTE) for key, of in spec.state.items()}
    scope.functions[name] = function
    scope.model.drafts.append(function)

    def call() -> Call:
        if not composition.fractions:
            raise already_reported()
        return Call(spec, (*map(Local, spec.state), *composition.fractions))

    def define_function() -> None:
        function.index = scope.model.add_function(Function(function.name, tuple(spec.state), (), call(), about))
        function.returns = argument("", dimension, Kind.PLAIN)

    function.define = define_function
    if not spec.state:
        quantity = scope.add_quantity(name, place, Role.EQUATION, node)
        quantity.needs, quantity.text = [composition], f"{name}()"

        def define_quantity() -> None:
            quantity.typed, quantity.unit = Typed(call(), dimension), si_unit(dimension)

        quantity.define = define_quantity
