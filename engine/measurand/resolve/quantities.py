"""Settings, inputs and readings: the quantities whose estimates are given."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

from measurand.diagnostics import already_reported, error
from measurand.model import tree
from measurand.model.expression import Number
from measurand.model.published import Referent
from measurand.model.standard import Component, Role, Source
from measurand.model.unit import PRESSURE, TEMPERATURE, Unit, is_within, quoted_range
from measurand.resolve import names, replaced, temperature, values
from measurand.resolve.certificates.inputs import certified_value
from measurand.resolve.dimensions import Typer
from measurand.resolve.equations import plan_equation
from measurand.resolve.misreadings import question_gas_state
from measurand.resolve.observations import define_observed
from measurand.resolve.reusing import plan_or_reuse
from measurand.resolve.scope import QuantityDraft, Scope
from measurand.resolve.systems import declare_system, is_system, unknown_names
from measurand.resolve.tables.observed import ObservedColumn, declare_observed
from measurand.resolve.typed import Kind, Typed, expect
from measurand.units import Literal

_ROLES = {
    "settings": Role.SETTING,
    "geometry": Role.INPUT,
    "inputs": Role.INPUT,
    "readings": Role.READING,
    "equations": Role.EQUATION,
}
_CONDITIONS = {"T_std": ("temperature", TEMPERATURE), "P_std": ("pressure", PRESSURE)}
_USUAL_CONDITIONS = {"temperature": (250.0, 330.0), "pressure": (50e3, 150e3)}


def declare_quantities(scope: Scope, observed: list[ObservedColumn]) -> list[partial[None]]:
    """Enter the names. Returns the work that must wait until every file has entered its own.

    The inputs whose observations are a column are added to `observed`.
    """
    if "standard_conditions" in scope.tree:
        _define_standard_conditions(scope)
    plans = []
    for section, role in _ROLES.items():
        for name, place, node in scope.named(scope.tree.mapping(section)):
            if role is Role.EQUATION and any(own in scope.columns for own in (name, *unknown_names(name, node))):
                continue
            with scope.model.findings.collecting():
                if role is Role.EQUATION and is_system(node):
                    plans.append(declare_system(scope, name, place, node))
                    continue
                draft = scope.add_quantity(name, place, role, node)
                if isinstance(node.values.get("observations"), tree.Scalar) and node.text("observations"):
                    observed.append(declare_observed(draft, name))
                    plans.append(partial(ObservedColumn.plan, observed[-1]))
                    continue
                plan = {Role.EQUATION: plan_equation, Role.READING: _plan_reading}.get(role, _define_given)
                plans.append(partial(plan_or_reuse, draft, partial(plan, draft, name)))
    return plans


def _define_standard_conditions(scope: Scope) -> None:
    node = scope.tree.mapping("standard_conditions")
    for name, (key, dimension) in _CONDITIONS.items():
        about = tree.Mapping(node.location, {"description": tree.Scalar(f"Standard {key}", node.location)})
        draft = scope.add_quantity(name, node.keys.get(key, node.location), Role.INPUT, about)
        with scope.model.findings.collecting():
            written = node.required(key, "standard_conditions")
            literal = scope.literal(written)
            typed, unit = values.typed_literal(literal, None, f"the standard {key}", written)
            expect(typed, dimension, f"the standard {key}", written.location, "give it a unit, as in 293.15 K")
            if literal.si <= 0 or literal.standard_uncertainty is not None:
                raise error(f"the standard {key} must be exact and above zero", written.location)
            low, high = _USUAL_CONDITIONS[key]
            if not low <= literal.si <= high:
                message = f"{written.text} is far from any usual standard {key}"
                scope.model.findings.warn(message, written.location, "check the unit")
            # However it was written, T_std is there to go into the gas law.
            draft.typed = replace(typed, kind=Kind.ABSOLUTE) if dimension == TEMPERATURE else typed
            draft.unit, draft.text = unit, written.text


def _define_given(draft: QuantityDraft, name: str) -> None:
    scope, node = draft.scope, draft.node
    if "by" in node and not node.damaged:
        raise error("'by' belongs with a column as 'observations'", node.keys["by"], "name a column, or remove it")
    if "certificate" in node:
        written = certified_value(draft, name)
        _define_literal(draft, name, _given_literal(scope, name, written), written)
        return
    for key in ("result", "k"):
        if key in node and not node.damaged:
            raise error(f"'{key}' belongs with 'certificate'", node.keys[key], "add that, or remove it")
    if "observations" in node:
        define_observed(draft, name)
        return
    for key in ("pooled", "series"):
        if key in node and not node.damaged:
            raise error(f"'{key}' belongs with 'observations'", node.keys[key], "add them, or remove it")
    written = node.required("value", f"'{name}'", "give it a value like 101.325 kPa; null removes a quantity")
    _define_literal(draft, name, _given_literal(scope, name, written), written)
    if bounds := values.read_range(scope, node):
        typed, unit = draft.defined()
        draft.range = values.range_in_si(bounds, unit, f"'{name}'", node.keys["range"])
        if not is_within(typed.constant or 0.0, draft.range):
            message = f"'{name}' is {written.text}, outside its range of {quoted_range(draft.range, unit)}"
            raise error(message, written.location, "choose a value within the range, or widen it")


def _given_literal(scope: Scope, name: str, written: tree.Scalar) -> Literal:
    literal = values.as_literal(scope, written)
    if literal is None and values.is_expression(scope, written):
        message = f"the value of '{name}' is an expression, and must be a number and a unit"
        raise error(message, written.location, "declare it under equations")
    return literal or scope.literal(written)


def _define_literal(draft: QuantityDraft, name: str, literal: Literal, written: tree.Scalar) -> None:
    scope = draft.scope
    declared = scope.optional_unit(draft.node)
    typed, unit = values.typed_literal(literal, declared, f"'{name}'", written)
    replaced.question_new_unit(draft, literal, written)
    if not literal.has_unit:
        literal = replace(literal, unit=unit)
    question_gas_state(scope.model.findings, (literal.unit, unit), f"'{name}'", written.location)
    temperature.question_name(scope.model, name, literal.unit, written.location)
    _add_stated(draft, name, replaced.stated_uncertainty(draft, unit) or (literal, written))
    draft.typed, draft.unit, draft.text = typed, unit, written.text.strip()


def _add_stated(draft: QuantityDraft, name: str, value: tuple[Literal, tree.Scalar]) -> None:
    """Add the source of a value that is written with its uncertainty, as 8.314471(15) is."""
    scope, (literal, written) = draft.scope, value
    if literal.standard_uncertainty is None:
        return
    if draft.role is Role.SETTING:
        raise error("a setting is exact", written.location, "declare an uncertain quantity under inputs")
    given_in = literal.unit.for_differences()
    source = scope.model.add_source(Source(f"{draft.name}.stated", written.location, file=scope.index))
    scope.model.attach(draft, Component(source, Number(given_in.to_si(literal.standard_uncertainty)), given_in))
    scope.errors[f"{name}.stated"] = Referent("source", source, f"{draft.name}.stated")


def _plan_reading(draft: QuantityDraft, name: str) -> None:
    scope, node = draft.scope, draft.node
    draft.occasion = scope.occasion_of(node)
    written, unit = node.scalar("nominal"), scope.optional_unit(node)
    if written is None:
        _define_without_nominal(draft, name, unit)
        return
    # An expression comes with a unit, so without one `100 /L` is a literal whatever the file calls L.
    literal = values.as_literal(scope, written) if unit is None else None
    nominal = literal or values.literal_or_syntax(scope, written)
    if isinstance(nominal, Literal):
        _define_literal(draft, name, nominal, written)
        return
    draft.needs, draft.text = names.dependencies(scope, [nominal]), written.text.strip()

    def define() -> None:
        typed = Typer(scope).value(nominal)
        if unit is not None and temperature.kind_of(unit) is Kind.CELSIUS and typed.kind is Kind.ABSOLUTE:
            typed = replace(typed, kind=Kind.CELSIUS)
        draft.typed, draft.unit = values.in_unit(scope, typed, node, f"the nominal of '{name}'")
        if stated := replaced.stated_uncertainty(draft, draft.unit):
            _add_stated(draft, name, stated)

    draft.define = define


def _define_without_nominal(draft: QuantityDraft, name: str, unit: Unit | None) -> None:
    if draft.node.damaged:
        raise already_reported()
    if unit is None or draft.occasion:
        advice = "add 'nominal:' with a typical value, such as 100 kPa"
        raise error(f"reading '{name}' has no 'nominal'", draft.location, advice)
    temperature.question_name(draft.scope.model, name, unit, draft.location)
    draft.typed, draft.unit = Typed(Number(math.nan), unit.dimension, temperature.kind_of(unit)), unit
