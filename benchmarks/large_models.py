"""Made-up standards of any size, in the shapes that large models take.

Each shape gives the text of a standard. Its `edit` changes a fifth of the inputs: their values, uncertainties or
names, or by additions.
"""

import random


def figures(n, edit=""):
    """The value and u of an input, in kg."""
    value, u = 1 + (n % 97) / 970, 0.001 * (1 + n % 7)
    if n % 5 == 0 and edit == "values":
        value *= 1.01
    if n % 5 == 0 and edit == "uncertainties":
        u *= 1.5
    return round(value, 6), u


def _input(n, edit):
    value, u = figures(n, edit)
    return f"{{value: {value:.6f} kg, uncertainty: {{own: {u:.5f} kg}}}}"


def _names(size, edit):
    """An edit may rename a fifth of the inputs, or add that many."""
    names = {n: f"y{n}" if edit == "names" and n % 5 == 0 else f"x{n}" for n in range(size)}
    if edit == "additions":
        names = {m: f"x{m}" for n in names for m in ([n, size + n] if n % 5 == 0 else [n])}
    return names


def _standard(inputs, equations, results="total: kg"):
    return "\n".join(
        ["format: 1", *inputs, "equations:", *(f"  {e}" for e in equations), f"results: {{{results}}}", ""]
    )


def _inputs(names, edit):
    return ["inputs:", *(f"  {name}: {_input(n, edit)}" for n, name in names.items())]


def _groups(names, size, count):
    groups = [[] for _ in range(-(-size // count))]
    for n, name in names.items():
        groups[n % size // count].append(name)
    return groups


def flat(size, edit=""):
    """One sum of all the inputs."""
    names = _names(size, edit)
    return _standard(_inputs(names, edit), ["total: " + " + ".join(names.values())])


def tree(size, edit=""):
    """Root sums of squares of ten, level upon level."""
    names, equations = _names(size, edit), []
    groups = _groups(names, size, 10)
    while len(groups) > 1:
        level = [f"s{len(equations) + n}" for n in range(len(groups))]
        equations += [f"{s}: sqrt({' + '.join(f'{x}^2' for x in xs)})" for s, xs in zip(level, groups, strict=True)]
        groups = [level[start : start + 10] for start in range(0, len(level), 10)]
    return _standard(_inputs(names, edit), [*equations, "total: " + " + ".join(groups[0])])


def _links(names, size):
    groups = _groups(names, size, 1)
    steps = (f"c{n}: 0.9999 * c{n - 1} + sqrt({xs[0]} * ({' + '.join(xs)}))" for n, xs in enumerate(groups) if n)
    return [f"c0: {' + '.join(groups[0])}", *steps]


def chain(size, edit=""):
    """Each equation reads the one before it, and an input of its own."""
    names = _names(size, edit)
    return _standard(_inputs(names, edit), [*_links(names, size), f"total: c{size - 1}"])


def product(size, edit=""):
    """A product of products of fifty factors."""
    names = _names(size, edit)
    groups = _groups(names, size, 50)
    equations = [f"p{n}: " + " * ".join(f"({x} / 1.05[kg])" for x in xs) for n, xs in enumerate(groups)]
    return _standard(
        _inputs(names, edit), [*equations, "total: 1[kg] * " + " * ".join(f"p{n}" for n in range(len(groups)))]
    )


def sensors(size, edit=""):
    """Readings of ten balances, each with a gain error that its readings share, summed by the hundred."""
    names = _names(size, edit)
    lines = ["sensors:"]
    for n in range(10):
        gain = 0.03 if edit == "uncertainties" and n % 5 == 0 else 0.02
        lines.append(f"  b{n}: {{correlated: {{gain: {gain} %}}, uncorrelated: {{noise: {{half_width: 2 g}}}}}}")
    lines.append("readings:")
    for n, name in names.items():
        value = (1 + (n % 97) / 970) * (1.01 if edit == "values" and n % 5 == 0 else 1)
        lines.append(f"  {name}: {{sensor: b{n % 10}, nominal: {value:.6f} kg}}")
    sums = [f"s{n}: " + " + ".join(xs) for n, xs in enumerate(_groups(names, size, 100))]
    return _standard(lines, [*sums, "total: " + " + ".join(f"s{n}" for n in range(len(sums)))])


def results_of_one_input(size, edit=""):
    """Each result has an input of its own, and one that all share."""
    names = _names(size, edit)
    inputs = [*_inputs(names, edit), "  gain: {value: 1.02, uncertainty: {own: 0.001}}"]
    equations = [f"r{n}: gain * ({' + '.join(xs)})" for n, xs in enumerate(_groups(names, size, 1))]
    return _standard(inputs, equations, ", ".join(f"r{n}: kg" for n in range(size)))


def results_of_one_chain(size, edit=""):
    """Every link of a chain is a result, so that the sources of all results together go as the square."""
    names = _names(size, edit)
    return _standard(_inputs(names, edit), _links(names, size), ", ".join(f"c{n}: kg" for n in range(size)))


_COLUMNS = {
    "t": "unit: s",
    "q": "unit: L/s, correlated: {gain: 0.2 %}, uncorrelated: {noise: 0.05 L/s}",
    "P": "unit: kPa, correlated: {offset: 10 Pa}, uncorrelated: {noise: 2 Pa}",
    "T": "unit: K, correlated: {offset: 0.05 K}, uncorrelated: {noise: 0.01 K}",
}
_USES = {
    "integral": "equations: {total: 'integrate(log.mdot, log.t)'}",
    "means": "equations: {total: 'mean(log.mdot) * 1[s] + sum(log.q) * 1[kg*s/m^3]'}",
    "interpolation": "equations: {total: 'interpolate(41.5[s], log.t, log.mdot) * 1[s]'}",
    "fit": """\
fits:
  line: {data: log, equation: q = a + b * t, parameters: {a: {unit: L/s}, b: {unit: L/s^2}}}
equations: {total: 'line.at(40[s]) * 1[kg*s/L]'}""",
}


def log(size, edit=""):
    """The columns of a logger's file, by name."""
    generator = random.Random(1)
    rows = [(t, generator.gauss(12, 0.05), generator.gauss(101, 1), generator.gauss(293, 1)) for t in range(size)]
    if edit:
        rows = [(t, q * 1.001 if t % 5 == 0 else q, *rest) for t, q, *rest in rows]
    return {
        name: [f"{cell:.4f}" for cell in cells] for name, cells in zip(_COLUMNS, zip(*rows, strict=True), strict=True)
    }


def table(columns, use="integral", file=None):
    """A table with shared errors and errors of single cells. Its numbers are inline, unless a `file` holds them."""
    lines = ["format: 1", "inputs:", "  R: {value: 287.05 J/(kg*K), uncertainty: {composition: 100 ppm}}"]
    lines += ["tables:", "  log:", *([f"    file: {file}"] if file else []), "    columns:"]
    for name, declared in _COLUMNS.items():
        lines.append(f"      {name}: {{{declared}" + ("}" if file else f", values: [{', '.join(columns[name])}]}}"))
    return "\n".join([*lines, "      mdot: {is: q * P / (R * T)}", _USES[use], "results: {total: kg}", ""])


def as_csv(columns):
    return "\n".join(map(",".join, [columns, *zip(*columns.values(), strict=True)])) + "\n"
