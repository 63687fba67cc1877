"""Which of a data file's columns supplies which of a standard's quantities."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from measurand.datafiles import DataFile, Table
from measurand.datafiles.choosing import matches
from measurand.diagnostics import Findings, Location, MeasurandError, did_you_mean, error, listed
from measurand.features.reduction.needs import needed_by, read_by_formulas
from measurand.features.reduction.request import Request
from measurand.model.expression import Reference
from measurand.model.standard import Model, Result, Role
from measurand.model.table import Column, StandardConditions
from measurand.model.unit import ONE, Unit
from measurand.workflows.standard import Standard
from measurand.workflows.values import Values, shown_name

if TYPE_CHECKING:
    from measurand.features.reduction.waveforms import WaveformFiles


@dataclass(frozen=True)
class Binding:
    table: Table
    """Its columns go by the names of their quantities."""
    units: dict[int, Unit]
    """Of each quantity that a column supplies, in the order of the table's columns."""
    waveforms: WaveformFiles | None
    nominal: tuple[str, ...]


def bind(
    standard: Standard, results: Iterable[Result], data: DataFile, request: Request, findings: Findings
) -> Binding:
    model, point, failures = standard.model, standard.point(), Findings()
    roots = point.upstream(result.quantity for result in results)
    indices = {quantity.name: index for index, quantity in enumerate(model.quantities)}
    named = [indices.get(_origin(model, name), -1) for name in request.columns]
    # A name that is unknown claims no column, lest its error bring on a second.
    claimed = {position_of(text, data) for text, i in zip(request.columns.values(), named, strict=True) if i >= 0}
    claimed.discard(None)
    found = {
        i: text
        for i, text in found_by_name(model, data).items()
        if i not in named and position_of(text, data) not in claimed
    }

    def lacking(supplied: Collection[int], needed: Iterable[int]) -> tuple[str, ...]:
        absent = (model.quantities[i] for i in sorted(needed) if i not in supplied and i not in standard.given)
        return tuple(quantity.name for quantity in absent if quantity.role is Role.READING and not quantity.occasion)

    # The procedure takes time to read, and has no part in a file that holds every reading.
    waveforms, supplied = None, {*named, *found}
    if -1 in named or lacking(supplied, needed_by(point, roots, supplied)):
        from measurand.features.reduction.waveforms import WaveformFiles

        waveforms = WaveformFiles(standard, data, request.columns, request.options)
    mapped = _mapped(standard, request, waveforms.names if waveforms else (), failures)
    derived = waveforms.steps.gives if waveforms and waveforms.headings else set()
    for index in derived & (mapped.keys() | standard.given.keys()):
        failures.error(f"'{model.quantities[index].name}' is given, but the waveforms give it too", None, "choose one")
    supplied |= derived
    needed = needed_by(point, roots, supplied) | (waveforms.needs(supplied) if waveforms and derived else set())
    needed |= read_by_formulas(point, request.formulas, supplied)
    welcome = needed | read_by_formulas(point, request.checks, supplied)
    welcome |= {i for i in found if request.takes_settings and model.quantities[i].role is Role.SETTING}
    wanted = mapped | _accepted(standard, {i: found[i] for i in found if i in welcome}, derived, findings)
    missing = lacking({*wanted, *derived}, needed)
    if missing and request.allow_nominal and (wanted or derived):
        message = f"the file lacks {listed(map(repr, missing), 30)}: every row has the nominal value"
        findings.warn(message, None, "its errors count as common to all rows")
    elif missing or not (wanted or derived):
        failures.add(*_refusal(model, data, missing, wanted.values(), waveforms).diagnostics)
    values, units = Values(model, standard.workspace.units, findings), {}
    with failures.collecting():
        table = _choose(standard, data, wanted, findings)
        for index, column in zip(wanted, table.columns.values(), strict=True):
            with failures.collecting():
                units[index] = _unit(values, index, column)
    failures.raise_errors()
    return Binding(table, units, waveforms if derived else None, missing)


def full_name(model: Model, name: str) -> str:
    """A live file's quantity may go without its prefix, as `t` for `standard.t`."""
    name = shown_name(model, name)
    found = ending_in(model, name)
    return found[0] if len(found) == 1 and all(quantity.name != name for quantity in model.quantities) else name


def ending_in(model: Model, name: str) -> list[str]:
    return [q.name for q in model.quantities if model.files[q.file].is_live and q.name.rpartition(".")[2] == name]


def _origin(model: Model, name: str) -> str:
    """What a column for this name supplies. `mdot: standard.mdot` only passes a quantity on under its own name."""
    name = full_name(model, name)
    for quantity in model.quantities:
        if quantity.name == name and quantity.role is Role.EQUATION and isinstance(quantity.expression, Reference):
            origin = model.quantities[quantity.expression.quantity]
            if origin.name.endswith(f".{name}") and origin.role is not Role.EQUATION:
                return origin.name
    return name


def found_by_name(model: Model, data: DataFile) -> dict[int, str]:
    """This run's quantities that have a column of their name. A live file's may go without their prefix."""
    live = {i: q for i, q in enumerate(model.quantities) if model.files[q.file].is_live and not q.occasion}
    # A heading such as `R [ohm]` does not name the cell `R[1]`.
    live = {i: q for i, q in live.items() if not q.column}
    for indication in live.keys() & {quantity.indication for quantity in model.quantities}:
        del live[indication]
    short = {index: quantity.name.rpartition(".")[2] for index, quantity in live.items()}
    # An equation that only passes a quantity on, as a meter's `mdot: standard.mdot` does, is no second of that name.
    origins = {i: q.expression for i, q in live.items() if q.role is Role.EQUATION}
    repeated = {i for i, e in origins.items() if isinstance(e, Reference) and short.get(e.quantity) == short[i]}
    counts = Counter(name for index, name in short.items() if index not in repeated)
    texts = {i: [q.name, *([short[i]] if counts[short[i]] == 1 else [])] for i, q in live.items()}
    # Computed quantities take part only as rivals: a column `t` is not the reading `T` where `t` is an equation.
    present = set(data.present(text for each in texts.values() for text in each))
    return {
        index: next(text for text in each if text in present)
        for index, each in texts.items()
        if present.intersection(each) and live[index].role in (Role.READING, Role.SETTING, Role.INPUT)
    }


def position_of(text: str, data: DataFile) -> int | None:
    found, _ = matches(text, data.headings, any_case=False)
    found = found or matches(text, data.headings)[0]
    return found[0].index if found else None


def _mapped(standard: Standard, request: Request, others: Collection[str], failures: Findings) -> dict[int, str]:
    model, mapped = standard.model, dict[int, str]()
    known = {quantity.name for quantity in model.quantities}
    for name, text in request.columns.items():
        if name in others and shown_name(model, name) not in known:
            continue
        try:
            index = Values(model, standard.workspace.units, failures).settable(_origin(model, name))
            if model.quantities[index].occasion:
                raise error(f"'{name}' was read on a past occasion, and keeps its nominal", None, "use --set or a case")
            if index in mapped or index in standard.given:
                raise error(f"'{name}' is given twice", None, "give it one column, or one value with --set")
            mapped[index] = text
        except MeasurandError as failure:
            failures.add(*(replace(d, location=request.places.get(name, d.location)) for d in failure.diagnostics))
    return mapped


def _accepted(
    standard: Standard, found: Mapping[int, str], derived: Collection[int], findings: Findings
) -> dict[int, str]:
    accepted = {}
    for index, text in found.items():
        quantity, passed = standard.model.quantities[index], f"column '{text}' only passes through"
        if index in standard.given:
            findings.warn(f"{passed}, since '{quantity.name}' is set to one value")
        elif index in derived:
            findings.warn(f"{passed}, since the waveforms give '{quantity.name}'")
        elif quantity.role is Role.INPUT:
            advice = f'to take it from the rows, add --column "{quantity.name}={text}"'
            findings.warn(f"{passed}, since '{quantity.name}' is an input and not a reading", None, advice)
        else:
            accepted[index] = text
    return accepted


def _refusal(
    model: Model, data: DataFile, names: tuple[str, ...], used: Collection[str], waveforms: WaveformFiles | None
) -> MeasurandError:
    place = Location(data.path, data.headings[0].location.line, 1)
    if not names:
        return error(f"no column supplies a reading of '{model.name}'", place, 'name one with --column "NAME=COLUMN"')
    headers = [
        heading.name for heading in data.headings if heading.name and not any(matches(t, [heading])[0] for t in used)
    ]
    name, near = next(((n, hint) for n in names if (hint := did_you_mean(n, headers))), (names[0], ""))
    advice = f'name each with --column "{name}=COLUMN"' + (f" ({near})" if near and used else "")
    if waveforms and (absent := [label for label in waveforms.labels if label not in waveforms.headings]):
        advice += f", or name waveform files in the columns {listed(map(repr, absent))}"
    if used:
        advice += ", or accept nominal values with --allow-nominal"
    else:
        advice += f"; {data.naming_advice}"
    return error(
        f"there is no column for the reading{'s' * (len(names) > 1)} {listed(map(repr, names), 30)}", place, advice
    )


def _choose(standard: Standard, data: DataFile, wanted: Mapping[int, str], findings: Findings) -> Table:
    model = standard.model
    quantities = [model.quantities[index] for index in wanted]
    # A meter's slm need not be its standard's.
    conditions = {
        quantity.name: StandardConditions(*stated)
        for quantity in quantities
        if (stated := model.files[quantity.file].standard_conditions or model.files[0].standard_conditions)
    }
    return data.choose(
        {quantity.name: text for quantity, text in zip(quantities, wanted.values(), strict=True)},
        standard.workspace.units,
        findings,
        # A bare 45 for a quantity in % could as well be 0.45.
        dimensionless=[quantity.name for quantity in quantities if quantity.unit.text == ONE.text],
        standard_conditions=conditions,
    )


def _unit(values: Values, index: int, column: Column) -> Unit:
    try:
        return values.unit(index, column.unit.text)
    except MeasurandError as failure:
        raise MeasurandError(*(replace(d, location=column.heading.location) for d in failure.diagnostics)) from None
