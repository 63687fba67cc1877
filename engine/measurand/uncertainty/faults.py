"""Traces a value or an uncertainty that is not finite back to the equation that made it so."""

from __future__ import annotations

import math

from measurand.diagnostics import MeasurandError, error, listed
from measurand.kernel.compiled import Kernel, Registers
from measurand.kernel.fluids import FluidStateError
from measurand.kernel.tape import upstream, within_equation
from measurand.model.fluid import FluidProperty
from measurand.model.program import SystemOutcome
from measurand.model.standard import Model, Quantity, Role
from measurand.model.unit import quoted, quoted_range
from measurand.uncertainty.propagation import Jacobian, Link, Route

_OUTSIDE_DOMAIN = {
    "sqrt": "it takes the square root of a negative number",
    "log": "it takes the logarithm of a number that is not positive",
    "log10": "it takes the logarithm of a number that is not positive",
    "asin": "it takes the arcsine of a number outside -1 to 1",
    "acos": "it takes the arccosine of a number outside -1 to 1",
    "direction": "it interpolates in abscissae that do not rise or fall throughout",
    "root": "it has no root at which its two sides cross",
}
_UNSOLVED: dict[object, tuple[str, str]] = {
    SystemOutcome.SINGULAR: (
        "the system is singular, so its equations do not determine every unknown",
        "see whether one equation repeats or contradicts the others; if none does, try another 'start'",
    ),
    SystemOutcome.NO_ROOT: (
        "the system has no root that can be reached from its start, or is singular there",
        "check the equations, or try a 'start' nearer to the root",
    ),
    SystemOutcome.UNDEFINED_AT_START: (
        "one of the system's equations has no value at its start",
        "choose a 'start' at which every side can be computed",
    ),
}
_OVERFLOW = "it overflows, past the limit of 1.8e308"


def value_fault(model: Model, kernel: Kernel, registers: Registers, quantity: int) -> MeasurandError:
    return _fault(model, kernel, registers, kernel.program.quantities[quantity].value, quantity, "")


def slope_fault(
    model: Model, kernel: Kernel, registers: Registers, jacobian: Jacobian[float], quantity: int
) -> MeasurandError:
    """Follow what is not finite from the result towards the sources, to the last link that makes it so."""

    def spoils(link: Link) -> bool:
        return not all(map(math.isfinite, jacobian.sweep([link]).contributions.values()))

    route = Route(quantity)
    while True:
        compiled, owner = kernel.program.quantities[route.quantity], model.quantities[route.quantity]
        for register in (*compiled.sizes, *compiled.scales):
            if not math.isfinite(registers[register]):
                return _fault(model, kernel, registers, register, route.quantity, "the uncertainty of ")
        link = next(filter(spoils, jacobian.all_links(route)), None)
        if link is None:
            return error(f"the uncertainty of '{owner.name}' is too large to compute with", owner.location)
        if isinstance(link.slope, float) and not math.isfinite(link.slope):
            break
        route = link.origin
    return error(
        f"equation '{owner.name}' has no finite slope in '{model.quantities[link.origin.quantity].name}'"
        + _values_read(model, kernel, registers, route.quantity),
        owner.location,
        "first-order propagation does not hold at this point: move the estimate, or rewrite the equation",
    )


def _fault(
    model: Model, kernel: Kernel, registers: Registers, register: int, quantity: int, part: str
) -> MeasurandError:
    operations = kernel.program.operations
    while True:
        code, operands, detail = operations[register]
        if code == "quantity" and isinstance(detail, int):
            quantity, part = detail, ""
        if code == "select" and math.isfinite(registers[operands[0]]):
            operands = (operands[1] if registers[operands[0]] else operands[2],)
        if code == "member":
            system = operands[0]
            code, operands, detail = "system", operations[system].operands, registers[system][-1]
        # Only a residual's own operations have no value at the point.
        read = upstream(operands, lambda r: operations[r].operands if registers[r] is None else ())
        spoilt = next((r for r in read if registers[r] is not None and not math.isfinite(registers[r])), None)
        if spoilt is None:
            break
        register = spoilt
    owner = model.quantities[quantity]
    owner = next((reading for reading in model.quantities if reading.indication == quantity), owner)
    if code == "segment" and owner.certificate and quantity != owner.indication and not part:
        return _outside_certificate(owner, [registers[operand] for operand in operands])
    if code == "number" and owner.role is Role.READING and not part:
        advice = f"give it a 'nominal', or --set \"{owner.name}=... {owner.unit.text}\""
        return error(f"reading '{owner.name}' has no value", owner.location, advice)
    subject = f"{part or ('equation ' if owner.role is Role.EQUATION else 'the nominal of ')}'{owner.name}'"
    values = f", with {owner.name} = {quoted(registers[kernel.program.quantities[quantity].value], owner.unit)}"
    cause = _cause(kernel, code, detail, [registers[operand] for operand in operands])
    advice = "try a 'start' nearer to the root" if code == "root" else "check these values and the equation"
    if code == "segment":
        cause, advice = _outside_table(model, kernel, registers, operands), "a table is never extrapolated"
    if code == "system":
        cause, advice = _UNSOLVED[detail]
    return error(
        f"{subject} cannot be computed{values if part else _values_read(model, kernel, registers, quantity)}: {cause}",
        owner.location,
        advice,
    )


def _outside_certificate(reading: Quantity, operands: list[float]) -> MeasurandError:
    indication, _, first, *_, last = operands
    return error(
        f"'{reading.name}' is indicated as {quoted(indication, reading.unit)}, outside the points of certificate "
        f"{reading.certificate} of sensor '{reading.sensor}' ({quoted_range((first, last), reading.unit)})",
        reading.location,
        "a certificate is never extrapolated",
    )


def _outside_table(model: Model, kernel: Kernel, registers: Registers, operands: tuple[int, ...]) -> str:
    x, _, first, *_, last = operands
    named = (kernel.program.operations[register] for register in (first, x))
    units = [
        model.quantities[each.detail].unit for each in named if each.code == "quantity" and isinstance(each.detail, int)
    ]
    at, start, end = (quoted(registers[r], units[0]) if units else f"{registers[r]:g} (SI)" for r in (x, first, last))
    return f"it interpolates at {at}, outside its table, which runs from {start} to {end}"


def _cause(kernel: Kernel, code: str, detail: object, operands: list[float]) -> str:
    if isinstance(detail, FluidProperty):
        try:
            kernel.fluids.remembered(detail)(*operands)
        except FluidStateError as failure:
            return str(failure)
    if (code == "div" and operands[1] == 0) or (code == "pow" and operands[0] == 0):
        return "it has a division by zero"
    if code == "pow" and operands[0] < 0:
        return "it raises a negative number to a power that is not whole"
    return _OUTSIDE_DOMAIN.get(code, _OVERFLOW)


def _values_read(model: Model, kernel: Kernel, registers: Registers, quantity: int) -> str:
    operations = kernel.program.operations
    read = within_equation(operations, kernel.program.quantities[quantity].value)
    values = [
        f"{model.quantities[index].name} = {quoted(registers[register], model.quantities[index].unit)}"
        for register in read
        if operations[register].code == "quantity" and isinstance(index := operations[register].detail, int)
    ]
    # The cells of a table would crowd out the few values that say where it was read.
    values.sort(key=lambda text: "[" in text.partition(" = ")[0])
    return f" at {listed(values)}" if values else ""
