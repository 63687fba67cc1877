"""An input whose value and uncertainty are a result of a Digital Calibration Certificate."""

from __future__ import annotations

import math

from measurand.diagnostics import error
from measurand.model import tree
from measurand.model.digital_certificate import DigitalCertificate, StatedResult
from measurand.model.expression import Number
from measurand.model.published import Referent
from measurand.model.standard import Component, Source
from measurand.model.unit import Unit
from measurand.resolve.certificates import choosing
from measurand.resolve.certificates.digital_columns import coverage_factors, require_readable
from measurand.resolve.certificates.reading import coverage_factor
from measurand.resolve.scope import QuantityDraft


def certified_value(draft: QuantityDraft, name: str) -> tree.Scalar:
    """Add the source `NAME.certificate`, and return the value as it would have been typed."""
    scope, node = draft.scope, draft.node
    file = node.required("certificate", f"'{name}'")
    if "observations" in node or "certificate" in node.mapping("uncertainty"):
        advice = "it has no 'observations' then, and no other component called 'certificate'"
        raise error(f"'{name}' takes its value and uncertainty from a certificate", file.location, advice)
    found = scope.model.tables.certificate(file)
    result = _chosen(found, node, file, scope.optional_unit(node))
    column = result.columns[0]
    require_readable(column)
    if not column.sizes:
        raise error(f"'{result.title}' has no uncertainty", file.location, "choose another result, or type its value")
    (k,) = coverage_factors(column, coverage_factor(scope, node), scope.model.findings)
    unit = column.unit.for_differences()
    if not math.isfinite(u := unit.to_si(column.sizes[0] / k)):
        raise error(f"the uncertainty of '{result.title}' is too large to compute with", column.location)
    referent = _source(draft, found, result, file)
    scope.model.attach(draft, Component(referent.index, Number(u), unit))
    scope.errors[f"{name}.certificate"] = referent
    value = f"{column.numbers[0]!r} {column.unit.text}".removesuffix(" 1")
    return node.scalar("value") or tree.Scalar(value, file.location)


def _chosen(found: DigitalCertificate, node: tree.Mapping, file: tree.Scalar, unit: Unit | None) -> StatedResult:
    results = [each for each in found.values if each.columns[0].sizes or each.columns[0].problem]
    if not results:
        advice = "a table of points belongs under a sensor's 'certificates'" * bool(found.tables)
        raise error("this certificate has no single value with an uncertainty", file.location, advice)
    asked = node.scalar("result")
    fitting = choosing.as_left(choosing.named(results, asked) if asked else results)
    if unit is not None:
        fitting = [
            r for r in fitting if r.columns[0].problem or r.columns[0].unit.dimension == unit.dimension
        ] or fitting
    if len(fitting) > 1:
        raise choosing.ambiguity(fitting, results, asked or file)
    return fitting[0]


def _source(draft: QuantityDraft, found: DigitalCertificate, result: StatedResult, file: tree.Scalar) -> Referent:
    """Two inputs that are the same result of one certificate have the same error."""
    scope = draft.scope
    evidence = f"Certificate {found.number}" + f" of {found.date}" * bool(found.date)
    evidence += f", by {found.issuer}" * bool(found.issuer)
    description = f"{result.title}, result {[id(each) for each in found.values].index(id(result)) + 1} of its file"
    for index, other in enumerate(scope.model.sources):
        if (other.file, other.evidence, other.description) == (scope.index, evidence, description):
            return Referent("source", index, other.name)
    source = Source(
        f"{draft.name}.certificate",
        file.location,
        file=scope.index,
        description=description,
        evidence=evidence,
        certificate=found.number,
        due=found.due,
    )
    if overdue := source.overdue_on(scope.model.day):
        scope.model.findings.add(overdue)
    return Referent("source", scope.model.add_source(source), source.name)
