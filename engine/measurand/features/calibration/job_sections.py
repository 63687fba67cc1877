"""The sections of a job that are no part of its measurement model."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import cast, get_args

from measurand.diagnostics import Diagnostic, Location, already_reported, error, listed, warning
from measurand.features.calibration.fingerprints import fingerprints
from measurand.features.calibration.job import (
    PHASES,
    Job,
    Method,
    OnFault,
    Rule,
    Specification,
)
from measurand.features.calibration.job_fluid import in_words, read_fluid
from measurand.features.calibration.job_particulars import read_particulars
from measurand.features.calibration.method import read_method
from measurand.model import tree
from measurand.model.expression import Formula
from measurand.model.unit import DIMENSIONLESS, ONE
from measurand.resolve import values
from measurand.resolve.dimensions import Typer
from measurand.resolve.procedure.names import suit
from measurand.resolve.scope import Scope
from measurand.resolve.sizes import read_size
from measurand.units import Literal

_RELATIVE = re.compile(r"(?P<number>[-+−]?[0-9.]+) ?(?P<unit>%|ppm)(?P<base> of [a-z ]+)?")
_MOST_REPEATS = 1000
_MOST_RETRIES = 100
_SHARINGS = ("correlated", "per_occasion", "uncorrelated")


def read_job(root: Scope) -> Job:
    """An `attach` pass, for a tree that `declare.jobs` has joined."""
    job, findings = root.tree, root.model.findings
    if "meter" not in job:
        advice = "a job names a 'standard', a 'meter' and 'points'; 'measurand list' shows examples"
        raise error("this is not a calibration job", job.location, advice)
    particulars, repeats, capability, specification = None, 0, [], None
    with findings.collecting():
        particulars = read_particulars(root)
    with findings.collecting():
        repeats = _whole_number(job, "repeats", 3, 1, _MOST_REPEATS)
    on_fault, phases = OnFault(), tuple[str, ...]()
    with findings.collecting():
        on_fault = _on_fault(job.mapping("on_fault"))
    with findings.collecting():
        phases = _phases(job)
    stated, assumed = _stated(root)
    method = read_method(root)
    points = tuple(_points(root, method))
    for name, size in _capabilities(root, method):
        with findings.collecting():
            owner = root.quantity(name, job.mapping("capability").keys.get(name, size.location))
            formula = Formula((), read_size(root, tree.as_scalar(size)).on(owner))
            capability.append((owner.index, root.model.add_formula(formula)))
    if "conformity" in job:
        with findings.collecting():
            specification = _specification(root, job.mapping("conformity"), method)
    if particulars is None:
        raise already_reported()
    fluid = read_fluid(root)
    items = tuple(tree.as_scalar(case).text for case in job.sequence("items"))
    return Job(
        method,
        points,
        repeats,
        "procedure" in job,
        tuple(capability),
        specification,
        particulars,
        stated,
        assumed,
        fingerprints(root),
        fluid,
        on_fault,
        phases,
        items,
    )


def _whole_number(node: tree.Mapping, key: str, default: int, least: int, most: int) -> int:
    text = node.text(key, str(default))
    if not re.fullmatch(r"[0-9]{1,4}", text) or not least <= int(text) <= most:
        raise error(f"'{key}' must be a whole number from {least} to {most}", node.values[key].location)
    return int(text)


def _on_fault(node: tree.Mapping) -> OnFault:
    then = node.scalar("then")
    goes_on = then is not None and then.keyword("stop", "next-point") == "next-point"
    return OnFault(_whole_number(node, "retry", 0, 0, _MOST_RETRIES), goes_on)


def _phases(job: tree.Mapping) -> tuple[str, ...]:
    phases = tuple(tree.as_scalar(node).keyword(*PHASES) for node in job.sequence("phases"))
    if len(phases) > 1 and phases != PHASES:
        advice = f"write 'phases: [{', '.join(PHASES)}]'"
        raise error("a phase comes twice, or out of order", job.values["phases"].location, advice)
    adjustment = job.mapping("certificate").scalar("adjustment")
    if len(phases) > 1 and adjustment and adjustment.text.strip().casefold() in ("before", "after"):
        message = "with 'phases', there are results from both before and after the adjustment"
        raise error(message, adjustment.location, "remove 'adjustment', or set it to null")
    return phases


def _points(root: Scope, method: Method) -> Iterator[dict[str, tree.Scalar]]:
    nodes = root.tree.sequence("points")
    if not nodes and not root.tree.damaged:
        place = root.tree.keys.get("points", root.tree.location)
        root.model.findings.error("the job has no points", place, f"list values of '{method.setting}' under 'points'")
    for node in nodes:
        with root.model.findings.collecting():
            if not isinstance(node, tree.Mapping):
                yield {method.setting: tree.as_scalar(node)}
                continue
            own = method.setting.rpartition(".")[2]
            names = {key: method.setting if key == own and own not in root.quantities else key for key in node.values}
            yield {names[key]: tree.as_scalar(value) for key, value in node.entries()}


def _capabilities(root: Scope, method: Method) -> list[tuple[str, tree.Node]]:
    node = root.tree.values.get("capability")
    if isinstance(node, tree.Mapping):
        return list(node.entries())
    return [] if node is None else [(root.model.quantities[method.reference].name, node)]


def _specification(root: Scope, node: tree.Mapping, method: Method) -> Specification:
    limits: dict[str, int] = {}
    wanted, unit = root.model.quantities[method.result].defined()
    for key in ("lower", "upper"):
        with root.model.findings.collecting():
            if scalar := node.scalar(key):
                _refuse_relative_limit(root, scalar, method)
                written = values.literal_or_syntax(root, scalar)
                if not isinstance(written, Literal):
                    typed = Typer(root).value(written)
                elif written.has_unit or unit == ONE or not written.number:
                    typed, _ = values.typed_literal(written, unit, f"the {key} limit", scalar)
                else:
                    raise error(f"the {key} limit has no unit", scalar.location, f"write '{scalar.text} {unit.text}'")
                suit(typed, wanted, f"the {key} limit", scalar.location)
                limits[key] = root.model.add_formula(Formula((), typed.expression))
    place = root.tree.keys["conformity"]
    if "lower" not in node and "upper" not in node and not node.damaged:
        root.model.findings.error("'conformity' has no limit", place, "give 'lower', 'upper' or both")
    with root.model.findings.collecting():
        node.required("specification", "'conformity'", "say in words where the limits come from")
    rule = node.required("rule", "'conformity'", f"choose from {listed(get_args(Rule))}").keyword(*get_args(Rule))
    return Specification(node.text("specification"), cast(Rule, rule), limits.get("lower"), limits.get("upper"), place)


def _refuse_relative_limit(root: Scope, written: tree.Scalar, method: Method) -> None:
    """A data sheet's `0.02 % of reading` does not say which quantity the reading is."""
    result, against = (root.model.quantities[index] for index in (method.result, method.against))
    dimension, found = result.defined()[0].dimension, _RELATIVE.fullmatch(written.text.strip())
    if not found or (dimension == DIMENSIONLESS and not found["base"]):
        return
    if dimension == DIMENSIONLESS:
        advice = f"if '{result.name}' is itself relative to that, write '{found['number']} {found['unit']}'"
    else:
        base = against.name if against.defined()[0].dimension == dimension else "NAME"
        advice = f"give it a unit, or write an expression such as '{found['number']}[{found['unit']}] * abs({base})'"
    raise error(f"a limit of '{result.name}' cannot be written as a part of something else", written.location, advice)


def _stated(root: Scope) -> tuple[tuple[tuple[str, str], ...], tuple[Diagnostic, ...]]:
    """The values that the meter's file lists under `stated`, and warnings of the sensors that are only assumed.

    A value that the job has not replaced is only that file's example, and is refused.
    """
    stated, assumed, place = [], [], root.tree.keys["meter"]
    for item in root.tree.mapping("calibration").sequence("stated"):
        with root.model.findings.collecting():
            name = tree.as_scalar(item).text.strip()
            example = None if item.location.file == root.document.path else item.location.file
            if name in root.sensors:
                sensor = root.tree.mapping("sensors").mapping(name)
                if all(
                    part.location.file == example for kind in _SHARINGS for _, part in sensor.mapping(kind).entries()
                ):
                    message = f"sensor '{name}' has the meter file's assumed uncertainties"
                    assumed.append(warning(message, place, "give your instrument's own under 'sensors' in the job"))
                continue
            about, written, advice = _statement(root, name, item.location)
            if written is not None and written.location.file == example:
                raise error(f"the job does not give the meter's '{name}'", place, advice)
            if written is not None:
                unit = root.quantities[name].node.text("unit") if name in root.quantities else ""
                is_bare = unit and not root.literal(written).has_unit
                stated.append((about, written.text.strip() + (f" {unit}" if is_bare else "")))
    return tuple(stated), tuple(assumed)


def _statement(root: Scope, name: str, place: Location) -> tuple[str, tree.Scalar | None, str]:
    """What a name stands for, its value as written, and how a job gives it."""
    job = root.tree
    if name in root.fluids:
        advice = "add one such as 'fluid: Nitrogen'" if name == "fluid" else "give it under 'fluids'"
        return "Fluid", in_words(root, name), advice
    if key := {"T_std": "temperature", "P_std": "pressure"}.get(name):
        return f"Standard {key}", job.mapping("standard_conditions").scalar(key), "add the item's 'standard_conditions'"
    draft = root.quantity(name, place)
    section = next((key for key in ("geometry", "settings") if name in job.mapping(key)), "inputs")
    about = draft.node.text("description")
    advice = f"add '{section}: {{{name}: ...}}'" + (f": {about}" if about else "")
    return ", ".join(filter(None, (about, name))), draft.node.scalar("value"), advice
