"""A calibration as a standard file, whose function `curve` other standards use."""

from __future__ import annotations

import math
import re
from typing import Any

from measurand.declare.writing import Inline, plain_to_text
from measurand.diagnostics import MeasurandError, error
from measurand.features.calibration.curve_errors import CurveErrors, CurveSource, curve_errors
from measurand.features.calibration.data import Calibration, Curve
from measurand.features.calibration.wording import DRAFT, SIMULATED
from measurand.model.file_copies import FileCopies
from measurand.model.identity import hashed
from measurand.model.standard import Model, Source
from measurand.model.unit import DIMENSIONLESS, Scale, Unit
from measurand.uncertainty.point import Point
from measurand.workflows.workspace import Workspace

_HEAD = """\
# A calibration as a working standard. Name this file under `uses`, and call its function `curve`.
# It is a certificate: do not edit it. Components with one `id` are one error, here and in any other file.
"""
_RESERVED = re.compile(r"[ae]\d+|calibrated|departure|inside|curve|T_std|P_std|.*\..*|.*\[.*")
"""Names that the curve's argument cannot keep in the file."""
_UNBROKEN = 10_000
"""A width at which each source has one line."""
_ROUNDING = 1e-6
"""Of u: by this much the file's own arithmetic may differ from the calibration's."""

Entry = dict[str, Any]


def standard_file(found: Calibration) -> bytes:
    """The file is read back before it is handed over, and must give the certificate's curve."""
    curve = found.curve
    if curve is None or curve.basis is None:
        place = found.job.particulars.places["certificate"]
        raise error("the job has no curve, so it cannot become a standard file", place, "list its terms under 'curve'")
    if curve.band[0][0] == curve.band[-1][0]:
        message = f"all points have one value of '{found.against.label.name}', so there is no calibrated range"
        raise error(message, None, "calibrate at two points or more")
    occasion = hashed(*(run.seal for run in found.provenance.runs))
    item = found.job.particulars.item
    errors = curve_errors(curve.basis, occasion, hashed(item.name, item.serial, found.result.name))
    entries = _Writer(found, curve, errors, curve.basis.split.point.model).entries()
    _check(found, curve, entries)
    return (_HEAD + plain_to_text(entries, _UNBROKEN)).encode()


class _Writer:
    def __init__(self, found: Calibration, curve: Curve, errors: CurveErrors, model: Model) -> None:
        self._found, self._curve, self._errors, self._model = found, curve, errors, model
        self._about, against = found.job.particulars, found.against.label.name
        self._x = "x" if _RESERVED.fullmatch(against) else against
        self._unit = _of_differences(found.result.unit)
        self._evidence = f"Certificate {self._about.number}" + f" ({DRAFT})" * found.issuance.is_draft
        shaped = (each.source.name for each in errors.sources if each.shape)
        self._carriers = {name: f"e{number}" for number, name in enumerate(shaped, 1)}
        """A distribution with limits takes its shape from its quantity, so each such source gets one of its own."""

    def entries(self) -> Entry:
        found, about, origin = self._found, self._about, self._found.provenance
        serial = f", serial number {about.item.serial}" if about.item.serial else ""
        reference = {
            "certificate": about.number,
            "date": about.issued,
            "performed": " to ".join(dict.fromkeys(about.performed)),
            "laboratory": about.laboratory.name,
            "standard": origin.standard,
            "record": origin.runs[-1].seal,
        }
        summary = (
            f"{found.result.name} against {found.against.label.name}, with its lack of fit. "
            "The uncertainty is not raised to the laboratory's capability, and allows for no drift since."
        )
        entries = {
            "format": "1",
            "title": f"{self._evidence} of {about.issued}: {about.item.name}{serial}",
            "description": " ".join((*[f"{SIMULATED}."] * origin.simulated, summary, *found.notes)),
            "references": [reference],
            "simulated": "true" if origin.simulated else None,
            "standard_conditions": self._standard_conditions(),
            "functions": {"curve": self._function(), **self._called()},
            "tables": {"calibrated": self._range()},
            "inputs": self._inputs(),
            "correlations": self._correlations(),
        }
        return {key: entry for key, entry in entries.items() if entry}

    def _standard_conditions(self) -> Entry | None:
        method, model = self._found.job.method, self._model
        stated = ((method.against, self._found.against.label.unit), (method.result, self._found.result.unit))
        files = [model.quantities[index].file for index, unit in stated if unit.is_standard_volume]
        conditions = next(filter(None, (model.files[file].standard_conditions for file in files)), None)
        return {"temperature": f"{conditions[0]!r} K", "pressure": f"{conditions[1]!r} Pa"} if conditions else None

    def _function(self) -> Entry:
        found, x = self._found, self._x
        against = re.compile(rf"(?<![\w.\[]){re.escape(found.against.label.name)}(?![\w.(])")
        parts = [f"0[{found.result.unit.text}]"] if found.result.unit.scale is Scale.CELSIUS else []
        for number, declared in enumerate(found.job.method.terms):
            term = against.sub(x, declared.exported)
            parts.append(self._coefficient(number) + ("" if term == "1" else f" * ({term})"))
        parts.append("departure")
        departure = "calibrated.departure"
        return {
            "description": found.result.description or found.result.name,
            "args": {x: found.against.label.unit.text},
            "where": {"departure": f"interpolate({x}, calibrated.{x}, {departure})"},
            "returns": " + ".join(parts),
            "unit": found.result.unit.text,
        }

    def _called(self) -> Entry:
        return {name: declared for term in self._found.job.method.terms for name, declared in term.functions.items()}

    def _coefficient(self, number: int) -> str:
        parts = [f"a{number}"]
        for source, sizes, shape in self._errors.sources:
            if shape:
                value, size = shape
                parts.append(f"{sizes[number] / size!r}[{self._unit}] * ({self._carriers[source.name]} - {value!r}[1])")
        return parts[0] if len(parts) == 1 else f"({' + '.join(parts)})"

    def _range(self) -> Entry:
        departure: Entry = {"description": "Of the meter from the curve", "unit": self._unit, "values": ["0", "0"]}
        if lack := self._errors.lack_of_fit:
            departure["correlated"] = {lack.source.name: self._component(lack.source, lack.sizes[0], is_first=True)}
        ends = [repr(self._curve.band[end][0]) for end in (0, -1)]
        return {
            "description": "The calibrated range, outside which the curve has no value",
            "rows": ["lowest", "highest"],
            "columns": {self._x: {"unit": self._found.against.label.unit.text, "values": ends}, "departure": departure},
        }

    def _inputs(self) -> Entry:
        inputs: Entry = {}
        plain = [each for each in self._errors.sources if not each.shape]
        for number, coefficient in enumerate(self._curve.coefficients):
            components = {
                source.name: self._component(source, sizes[number], is_first=not number)
                for source, sizes, _ in plain
                if sizes[number] or not number
            }
            inputs[f"a{number}"] = {
                "description": f"Coefficient of {coefficient.term}",
                "value": repr(coefficient.value),
                "unit": self._unit,
            } | ({"uncertainty": components} if components else {})
        return inputs | {self._carriers[e.source.name]: self._carrier(e) for e in self._errors.sources if e.shape}

    def _carrier(self, of: CurveSource) -> Entry:
        source, (value, size) = of.source, of.shape or (0.0, 0.0)
        component = self._component(source, size, is_first=True)
        component["u"] = repr(size)
        if source.limits:
            component["limits"] = [repr(end) for end in source.limits]
        if source.distribution == "rectangular":
            del component["u"]
        description = f"The quantity that {source.name} acts on, in SI"
        return {"description": description, "value": repr(value), "uncertainty": {source.name: component}}

    def _component(self, source: Source, u: float, is_first: bool) -> Entry:
        """The description and the evidence are written only where the source first acts."""
        component: Entry = {"id": source.id}
        if source.distribution == "curvilinear":
            half_width = u * 3 / math.sqrt(3 + source.beta**2)  # JCGM 101:2008, 6.4.3.3
            half_width = half_width or math.ulp(1.0) ** 8  # The shape is a ratio to this, so it cannot be zero.
            component |= {"half_width": self._size(half_width), "inexact": self._size(abs(half_width) * source.beta)}
        else:
            component["u"] = self._size(u)
        facts = {
            "distribution": "" if source.distribution in ("normal", "curvilinear") else source.distribution,
            "beta": repr(source.beta) if source.distribution == "trapezoidal" else "",
            "type": "A" if source.type == "A" else "",
            "dof": repr(source.dof).removesuffix(".0") if math.isfinite(source.dof) else "",
            "estimate": source.group,
        }
        told = {"description": source.description, "evidence": self._evidence, "origin": list(source.origin)}
        said = facts | told if is_first else facts
        return Inline(component | {key: fact for key, fact in said.items() if fact})

    def _size(self, number: float) -> str:
        if self._unit == "1":
            return repr(number + 0.0)
        return f"{number + 0.0!r} {self._unit}" + " absolute" * (self._found.result.unit.dimension == DIMENSIONLESS)

    def _correlations(self) -> list[Entry]:
        entries = []
        for names, r, root in self._errors.correlations:
            entry: Entry = {"between": [f"{self._carriers.get(name, 'a0')}.{name}" for name in names]}
            entry |= {"root": [[repr(each) for each in row] for row in root]} if r is None else {"r": repr(r)}
            entries.append(entry | {"evidence": self._evidence})
        return entries


def _of_differences(unit: Unit) -> str:
    if unit.scale is not Scale.CELSIUS:
        return unit.text
    return "delta_degC" if math.isclose(unit.factor, 1) else "delta_degF"


def _check(found: Calibration, curve: Curve, entries: Entry) -> None:
    x_unit, unit = found.against.label.unit, found.result.unit
    places = [curve.band[0], curve.band[len(curve.band) // 2], curve.band[-1]]
    equations = {f"at_{n}": f"curve({x!r}[{x_unit.text}])" for n, (x, _) in enumerate(places)}
    files = FileCopies({"curve.yaml": plain_to_text(entries | {"equations": equations}).encode()})
    advice = "write each term under 'curve' with numbers and functions alone, and no fluid's property"
    try:
        compiled = Workspace(files).compile("curve.yaml")
        point = Point(compiled.model, compiled.kernel, {})
        indices = {quantity.name: index for index, quantity in enumerate(compiled.model.quantities)}
        results = [(point.finite_value(indices[name]), point.contributions(indices[name])) for name in equations]
    except MeasurandError as failure:
        cause = failure.diagnostics[0].message
        raise error(f"the curve cannot stand alone in a file: {cause}", None, advice) from None
    for (value, contributions), (_, stated) in zip(results, places, strict=True):
        u = point.covariance.deviation(contributions) / unit.factor
        for now, then in ((unit.from_si(value), stated.estimate.value), (u, stated.estimate.u)):
            if not math.isclose(now, then, rel_tol=1e-9, abs_tol=_ROUNDING * stated.estimate.u):
                message = f"as a file, the curve would give {now:.10g} where the calibration has {then:.10g}"
                raise error(message, None, "choose terms that are less alike over the range")
