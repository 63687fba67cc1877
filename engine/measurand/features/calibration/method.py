"""A meter's `calibration` section."""

from __future__ import annotations

from collections.abc import Iterator

from measurand.diagnostics import already_reported, error, one_of
from measurand.features.calibration.job import Check, Method, Term
from measurand.features.calibration.term_functions import standing_alone
from measurand.model import tree
from measurand.model.expression import Formula
from measurand.model.standard import Role
from measurand.model.unit import DIMENSIONLESS
from measurand.resolve.dimensions import Typer
from measurand.resolve.scope import QuantityDraft, Scope
from measurand.resolve.syntax import parse
from measurand.resolve.typed import argument, expect


def read_method(scope: Scope) -> Method:
    """Reports all that is wrong to the model's findings, and raises if it cannot go on."""
    node, findings, named = scope.tree.mapping("calibration"), scope.model.findings, {}
    for key in ("result", "against", "reference", "setting"):
        with findings.collecting():
            named[key] = _quantity(scope, node.required(key, "the section 'calibration'"))
    lists: dict[str, list[int]] = {"beside": [], "conditions": []}
    for key, found in lists.items():
        for item in node.sequence(key):
            with findings.collecting():
                found.append(_quantity(scope, tree.as_scalar(item)).index)
    checks = []
    for label, entry in node.mapping("checks").entries():
        with findings.collecting():
            checks.append(_check(scope, label, tree.as_mapping(entry)))
    if len(named) < 4:
        raise already_reported()
    results = [name for name, _ in scope.tree.mapping("results").entries()]
    if node.text("result") not in results:
        message = f"'{node.text('result')}' is not one of the results"
        findings.error(message, node.values["result"].location, one_of(node.text("result"), results))
    if named["setting"].role is not Role.SETTING:
        findings.error(f"'{node.text('setting')}' is not a setting", node.values["setting"].location)
    if "beside" not in node and _needs_its_reference(named, lists["conditions"]):
        lists["beside"].append(named["reference"].index)
    terms = []
    for item in node.sequence("curve"):
        with findings.collecting():
            terms.append(_term(scope, tree.as_scalar(item), node.text("against"), named["against"]))
    return Method(
        node.text("title") or "Calibration",
        node.text("description"),
        named["result"].index,
        named["against"].index,
        named["reference"].index,
        named["setting"].name,
        tuple(terms),
        tuple(lists["beside"]),
        tuple(lists["conditions"]),
        frozenset(_resolution(scope)),
        tuple(checks),
    )


def _needs_its_reference(named: dict[str, QuantityDraft], conditions: list[int]) -> bool:
    """A reader of an error of indication would otherwise take the set point for the standard's value."""
    result, against, reference = (named[key] for key in ("result", "against", "reference"))
    is_shown = reference.index in (result.index, against.index, *conditions)
    return not is_shown and result.defined()[0].dimension == reference.defined()[0].dimension


def _quantity(scope: Scope, name: tree.Scalar) -> QuantityDraft:
    draft = scope.quantity(name.text.strip(), name.location)
    draft.defined()
    return draft


def _check(scope: Scope, label: str, node: tree.Mapping) -> Check:
    written = node.required("that", f"check '{label}'")
    formula = scope.model.add_formula(Formula((), Typer(scope).condition(parse(written)).expression))
    reason = node.text("reason") or f"'{written.text.strip()}' does not hold."
    return Check(formula, " ".join(written.text.split()), reason, node.flag("refuse"), written.location)


def _term(scope: Scope, written: tree.Scalar, name: str, against: QuantityDraft) -> Term:
    """A term may read only the curve's x, so that a customer can evaluate the curve from the certificate alone."""
    variable, unit = against.defined()
    constant = f"100[{unit.for_differences().text}]"
    typed = Typer(scope, {name: argument("x", variable.dimension, variable.kind)}).text(written)
    for index in scope.model.reads(typed.expression):
        message = f"a term of the curve can read only '{name}', and this reads '{scope.model.quantities[index].name}'"
        raise error(message, written.location, f"write a constant as a number with its unit, as in {constant}")
    advice = f"divide it by a number with its unit, as in {name} / {constant}"
    expect(typed, DIMENSIONLESS, "a term of the curve", written.location, advice)
    formula = scope.model.add_formula(Formula(("x",), typed.expression, differentiated=1))
    text, functions = " ".join(written.text.split()), dict[str, object]()
    return Term(text, formula, written.location, standing_alone(scope, text, functions), functions)


def _resolution(scope: Scope) -> Iterator[int]:
    """Components of the meter's own readings that are given as a `resolution`, or have that label."""
    for name, draft in scope.quantities.items():
        if draft.role is not Role.READING or draft.occasion:
            continue
        sections = [draft.node.mapping("uncertainty")]
        if sensor := scope.find(draft.node.text("sensor"), lambda owner: owner.sensors):
            sections.append(sensor[0].tree.mapping("sensors").mapping(sensor[1]).mapping("uncorrelated"))
        for section in sections:
            for label, _ in section.entries():
                referent = scope.errors.get(f"{name}.{label}")
                if referent and referent.kind == "source" and "resolution" in (label, *section.mapping(label).values):
                    yield referent.index
