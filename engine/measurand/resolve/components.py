"""Uncertainty components: what each declares, and the sources that a quantity's own ones make."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from functools import partial
from typing import cast

from measurand.diagnostics import Location, already_reported, error
from measurand.model import tree
from measurand.model.expression import Apply, Expression, Number, Reference
from measurand.model.published import Referent
from measurand.model.standard import Component, EvaluationType, InheritedError, Source
from measurand.model.unit import DIMENSIONLESS
from measurand.resolve.declarations import declaration
from measurand.resolve.dimensions import Typer
from measurand.resolve.distributions import Limits, curvilinear_divisor, half_width_squared, read_limits, shaped
from measurand.resolve.misreadings import question_coverage_factor, refuse_rotation
from measurand.resolve.numbers import degrees_of_freedom
from measurand.resolve.reusing import reused
from measurand.resolve.scope import ModelDraft, QuantityDraft, Scope
from measurand.resolve.sizes import Size, read_size
from measurand.resolve.typed import Kind, expect

_OF_A_SOURCE = ("type", "dof", "distribution", "beta", "id", "estimate", "origin")
_FORMS = {
    "u": (*_OF_A_SOURCE, "limits"),
    "half_width": (*_OF_A_SOURCE, "divisor", "inexact"),
    "expanded": (*_OF_A_SOURCE, "k", "limits"),
    "resolution": (*_OF_A_SOURCE, "divisor"),
    "limits": _OF_A_SOURCE,
    "from": ("relative", "only"),
}
"""The keys that go with each way of giving a size."""
_KEYS = {key.replace("_", "") for form, keys in _FORMS.items() for key in (form, *keys, "evidence")}
_KEYS -= {"limits", "inexact", "id", "estimate", "origin"}  # Files have these as labels.


@dataclass(frozen=True)
class DeclaredSource:
    """A component with a size of its own. `source` has no name yet."""

    source: Source
    size: Size | Limits
    divisor: Expression | None
    limits: Limits | None = None

    def add_to(self, model: ModelDraft, name: str) -> int:
        """Add its source under this name, and give the index."""
        return model.add_source(
            model.reuse.step(("source", name), self.source, lambda: replace(self.source, name=name))
        )

    def act_on(self, owner: QuantityDraft, source: int) -> None:
        model, work = owner.scope.model, partial(self._component, owner, source)
        if owner.column:
            model.attach(owner, work())
        else:
            inputs = self.size, self.divisor, self.limits, owner.role, owner.typed, owner.unit, owner.range
            model.attach(owner, reused(model, ("component", owner.index, source), inputs, work))

    def _component(self, owner: QuantityDraft, source: int) -> Component:
        if self.limits is not None:
            self.limits.check(owner)
        size, unit = (self.size.width, None) if isinstance(self.size, Limits) else (self.size.on(owner), self.size.unit)
        if self.divisor is not None:
            size = Apply("product", (size, Apply("inv", (self.divisor,))))
        return Component(source, size, unit)


@dataclass(frozen=True)
class DeclaredInheritance:
    """A `from` component."""

    origin: QuantityDraft
    location: Location
    is_relative: bool
    only: EvaluationType | None
    node: tree.Mapping

    def act_on(self, owner: QuantityDraft, name: str) -> Referent:
        (given, given_unit), (taken, taken_unit) = self.origin.defined(), owner.defined()
        scale: Expression = Number(1.0)
        if self.is_relative:
            if Kind.CELSIUS in (given.kind, taken.kind):
                message = "a relative error of a Celsius temperature is ambiguous"
                raise error(message, self.location, "declare both in K, or remove 'relative'")
            scale = Apply("product", (Reference(owner.index), Apply("inv", (Reference(self.origin.index),))))
        elif given.dimension != taken.dimension:
            message = f"'{self.origin.name}' is in {given_unit.text}, but '{owner.name}' is in {taken_unit.text}"
            raise error(message, self.location, "add 'relative: true' to take over its relative error")
        else:
            units = self.origin.reference().written_in, owner.reference().written_in
            refuse_rotation(f"the error of '{self.origin.name}'", *units, self.location)
        about = self.node.text("description"), self.node.text("evidence")
        owner.inherited.append(InheritedError(name, self.origin.index, scale, self.only, *about))
        return Referent("inherited", owner.index, name)


Declared = DeclaredSource | DeclaredInheritance


def read_components(scope: Scope, parent: tree.Mapping, key: str) -> dict[str, Declared]:
    """The components under `key` that can be read, by label. The rest are reported."""
    written = parent.values.get(key)
    if isinstance(written, tree.Scalar):
        scope.model.findings.error(f"'{key}' is empty", written.location, "add a component, or remove the key")
    if written is None:
        return {}
    components, found = parent.mapping(key), {}
    for label, node in components.entries():
        with scope.model.findings.collecting():
            if key != "uncertainty":
                _refuse_renewed_id(components.mapping(label), key)
            found[label] = _read_or_reuse(scope, label, components.keys[label], node)
    return found


def _read_or_reuse(scope: Scope, label: str, place: Location, node: tree.Node) -> Declared:
    read = partial(_read_component, scope, label, place, node)
    if scope.rows is not None:
        return read()
    key = "declared", scope.index, label, place
    return reused(scope.model, key, node, read, lambda declared: isinstance(declared, DeclaredSource))


def _read_component(scope: Scope, label: str, place: Location, node: tree.Node) -> Declared:
    if isinstance(node, tree.Scalar):
        if re.sub(r"[-_ ]", "", label.casefold()) in _KEYS:
            raise error(
                f"'{label}' is a key of a component, and here it would be read as a label",
                place,
                "put it under a label of your own, as in 'calibration: {half_width: 1 K}'",
            )
        long_form = declaration(tree.Mapping(place, {"u": node}))
        return DeclaredSource(Source("", place, file=scope.index, declaration=long_form), read_size(scope, node), None)
    node = tree.as_mapping(node)
    form = _form(label, node)
    if form == "from":
        name, only = node.required("from", label), node.scalar("only")
        origin = scope.quantity(name.text.strip(), name.location)
        return DeclaredInheritance(origin, name.location, node.flag("relative"), _type(only) if only else None, node)
    evaluation, dof = node.scalar("type"), node.scalar("dof")
    source = Source(
        "",
        place,
        _type(evaluation) if evaluation else "B",
        dof=degrees_of_freedom(dof) if dof else math.inf,
        file=scope.index,
        description=node.text("description"),
        evidence=node.text("evidence"),
        declaration=declaration(node),
    )
    source = _with_id(shaped(scope, source, form, node), node)
    limits = read_limits(scope, node) if "limits" in node else None
    size = limits if limits and form == "limits" else read_size(scope, node.required(form, label), "id" in node)
    divisor = _divisor(scope, form, node, source)
    return DeclaredSource(replace(source, limits=limits.in_si if limits else None), size, divisor, limits)


def _with_id(source: Source, node: tree.Mapping) -> Source:
    written = node.scalar("id")
    if written is None:
        for key in ("estimate", "origin"):
            if key in node and not node.damaged:
                raise error(f"'{key}' belongs with an 'id'", node.keys[key], "add one, or remove it")
        return source
    if not written.text.strip():
        raise error("'id' is empty", written.location, "give the error a name that no other has, or remove the key")
    estimate = node.text("estimate")
    if estimate and source.distribution != "normal":
        raise error("'estimate' belongs to a normal distribution", node.keys["estimate"], "remove it")
    return replace(
        source,
        id=written.text.strip(),
        has_written_id=True,
        is_lasting=True,
        # Sources with other degrees of freedom cannot rest on the same estimate.
        group=f"{estimate} (dof {source.dof:g})" if estimate else "",
        origin=tuple(tree.as_scalar(item).text for item in node.sequence("origin")),
    )


def _refuse_renewed_id(node: tree.Mapping, kind: str) -> None:
    """For a component that stands under `kind` in a sensor or a column."""
    if "id" in node and kind != "correlated":
        message = f"an 'id' names one lasting error, and a component under '{kind}' makes a new one each time"
        raise error(message, node.keys["id"], "move it under 'correlated', or remove the 'id'")


def _type(written: tree.Scalar) -> EvaluationType:
    return cast(EvaluationType, written.keyword("A", "B"))


def _form(label: str, node: tree.Mapping) -> str:
    forms = [form for form in _FORMS if form in node]
    if forms[1:] == ["limits"] and "limits" in _FORMS[forms[0]]:
        forms.pop()  # They are those of a beta distribution.
    if not forms:
        if node.damaged:
            raise already_reported()
        advice = "give one of u, half_width, expanded, resolution, limits or from; a component is replaced whole"
        raise error(f"component '{label}' has no size", node.location, advice)
    if len(forms) > 1:
        raise error(f"component '{label}' has both '{forms[0]}' and '{forms[1]}'", node.keys[forms[1]], "keep one")
    for key in node.values:
        if key not in (forms[0], *_FORMS[forms[0]], "description", "evidence"):
            partners = " or ".join(f"'{form}'" for form, keys in _FORMS.items() if key in keys)
            raise error(f"'{key}' does not go with '{forms[0]}'", node.keys[key], f"it goes with {partners}")
    return forms[0]


def _divisor(scope: Scope, form: str, node: tree.Mapping, source: Source) -> Expression | None:
    """What the declared size is divided by to give a standard uncertainty; None if it is one already."""
    if form == "u":
        return None
    if form == "expanded" or "divisor" in node:
        key = "k" if form == "expanded" else "divisor"
        written = node.required(key, "an expanded uncertainty", "add the coverage factor, as in 'k: 2'")
        typed = Typer(scope).text(written)
        expect(typed, DIMENSIONLESS, f"'{key}'", written.location)
        if typed.constant is not None and typed.constant <= 0:
            raise error(f"'{key}' must be above zero", written.location)
        if key == "k":
            question_coverage_factor(scope.model.findings, typed.constant, written.location)
        return typed.expression if typed.constant else Apply("abs", (typed.expression,))
    if source.distribution == "normal":
        advice = "add 'divisor', or write {expanded: ..., k: ...}"
        raise error("a normal distribution has no limits", node.keys["distribution"], advice)
    if source.distribution == "curvilinear":
        return curvilinear_divisor(source)
    squared = half_width_squared(source)
    if form in ("resolution", "limits"):
        squared *= 4  # These give the whole width, which is twice the half-width (JCGM 100:2008, F.2.2.1).
    return Apply("sqrt", (Number(squared),))


def add_component(owner: QuantityDraft, name: str, label: str, declared: Declared) -> None:
    """Give a quantity a component that it shares with no other quantity. `name` is the quantity's within its file."""
    scope, full_name = owner.scope, f"{owner.name}.{label}"
    if f"{name}.{label}" in scope.errors:
        place = declared.source.location if isinstance(declared, DeclaredSource) else declared.location
        raise error(f"two components are both named '{full_name}'", place, "give one another label")
    if isinstance(declared, DeclaredInheritance):
        scope.errors[f"{name}.{label}"] = declared.act_on(owner, full_name)
    else:
        source = declared.add_to(scope.model, full_name)
        scope.errors[f"{name}.{label}"] = Referent("source", source, full_name)
        declared.act_on(owner, source)


def add_own_components(scope: Scope) -> None:
    for name, draft in scope.quantities.items():
        for label, declared in read_components(scope, draft.node, "uncertainty").items():
            with scope.model.findings.collecting():
                add_component(draft, name, label, declared)
