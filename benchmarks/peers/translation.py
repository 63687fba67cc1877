"""Writes a whole chain of files as one script in the style of condensed.py, so that the peers can take it.

The script has the equations but no slopes. Its sizes are fixed at the nominal point, which spares the peers some work.
"""

import re

from measurand.kernel.tape import upstream
from measurand.uncertainty.propagation import Route

_OPERATORS = {"add": "{} + {}", "sub": "{} - {}", "mul": "{} * {}", "div": "{} / {}", "neg": "-{}", "pow": "{} ** {}"}
_OPERATORS |= {"sqrt": "{} ** 0.5", "exp": "math.e ** {}"}
_VARIABLE = re.compile(r"\b[ves]\d+\b")


def script(standard, result, readings):
    """The source of two functions, which take SI and give the result in its own unit.

    `mass_flow(error)` works at the nominal point. `prepare(error)` works out once all that does not depend on
    `readings`, as an evaluator does, and returns a function of them.
    """
    point, model = standard.point(), standard.model
    (target,) = standard.results(point, result)
    writer = _Writer(point)
    for route in reversed(point.gradient(Route(target.quantity)).sensitivities):
        name = model.quantities[route.quantity].name
        writer.quantity(route, name if name in readings else None)
    nominals = {q.name: point.value(index) for index, q in enumerate(model.quantities)}
    arguments = ", ".join(f"{name}={nominals[name]!r}" for name in readings)
    returned = f"return v{point.kernel.program.quantities[target.quantity].value} / {target.unit.factor!r}"
    once, each_time = _parted(writer.lines, readings)
    inner = _function(f"def of_readings({arguments}):", [*each_time, returned])
    lines = [
        "import math",
        *_function(f"def mass_flow(error, {arguments}):", _freeing(writer.lines, returned)),
        *_function("def prepare(error):", [*once, *inner, "return of_readings"]),
    ]
    return "\n".join(lines) + "\n"


def _function(header, body):
    return [header, *(f"    {line}" for line in body)]


def _parted(lines, readings):
    """The lines that do not depend on the readings, and those that do."""
    varying, once, each_time = set(readings), [], []
    for line in lines:
        assigned, *read = re.findall(r"\w+", line)
        if varying.isdisjoint(read):
            once.append(line)
        else:
            varying.add(assigned)
            each_time.append(line)
    return once, each_time


def _freeing(lines, returned):
    """Each variable is deleted after its last use, so that arrays of trials do not pile up."""
    alive, backwards = set(_VARIABLE.findall(returned)), [returned]
    for line in reversed(lines):
        assigned, *read = _VARIABLE.findall(line)
        if dead := set(read) - alive:
            backwards.append(f"del {', '.join(sorted(dead))}")
        alive = (alive - {assigned}) | set(read)
        backwards.append(line)
    return backwards[::-1]


class _Writer:
    def __init__(self, point):
        self.point = point
        self.operations = point.kernel.program.operations
        self.lines = []
        self.texts = {}
        self.errors = set()

    def quantity(self, route, argument):
        point, register = self.point, self.point.kernel.program.quantities[route.quantity].value
        is_equation = point.model.quantities[route.quantity].role == "equation"
        value = self.text(self.operations[register].operands[0]) if is_equation else repr(point.value(route.quantity))
        terms = []
        for index, size in point.jacobian.sizes(route):
            source = point.model.sources[index]
            if size and index not in self.errors:
                self.errors.add(index)
                self.lines.append(f"e{index} = error(1.0, float('{source.dof}'), {source.distribution != 'normal'})")
            terms += [f"{size!r} * e{index}"] if size else []
        for _, link in point.jacobian.inherited_links(route):
            origin = point.kernel.program.quantities[link.origin.quantity].value
            terms.append(f"{link.slope!r} * (v{origin} - {point.registers[origin]!r})")
        if terms:
            self.lines.append(f"s{register} = {' + '.join(terms)}")
        self.lines.append(f"v{register} = {argument or value}" + (f" + s{register}" if terms else ""))
        self.texts[register] = f"v{register}"

    def text(self, register):
        for inner in upstream([register], self._needs, self.texts.__contains__):
            code, operands, _ = self.operations[inner]
            if code in ("number", "quantity"):
                self.texts[inner] = f"({self.point.registers[inner]!r})"
                continue
            if code == "root":
                written = self._root(inner)
            elif code == "log":
                written = self._log(inner)
            else:
                written = _OPERATORS[code].format(*map(self.texts.get, operands))
            self.lines.append(f"v{inner} = {written}")
            self.texts[inner] = f"v{inner}"
        return self.texts[register]

    def _needs(self, register):
        code, operands, _ = self.operations[register]
        return () if code in ("quantity", "root") else operands

    def _root(self, register):
        """One step of Newton's method from the nominal root, which gives the exact slopes."""
        unknown, residual, slope, _ = self.operations[register].operands
        self.texts[unknown] = f"({self.point.registers[register]!r})"
        return f"{self.texts[unknown]} - {self.text(residual)} / {self.text(slope)}"

    def _log(self, register):
        """About the nominal, to second order, since each peer has another name for the logarithm."""
        (operand,) = self.operations[register].operands
        x, nominal = self.texts[operand], self.point.registers[operand]
        return f"{self.point.registers[register]!r} + 2 * ({x} - {nominal!r}) / ({x} + {nominal!r})"
