"""A Suncal project as a standard: an uncertainty calculation of either layout, or a measurement system."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from measurand.declare.foreign import read_plain
from measurand.diagnostics import Location, error, listed
from measurand.features.importing.data import Remarks, Translation, name_from, with_unit, written
from measurand.features.importing.suncal_expressions import Expressions, unit_text
from measurand.features.importing.suncal_inputs import Entry, Variable, entries, number, text
from measurand.units import UnitError, Units

_COMMENTS = {
    "inputs": "Suncal's variables, each with its components of uncertainty.",
    "correlations": "Suncal correlates whole variables. Where one has several sources, each takes its share.",
}
_OTHER_MODES = {"sweep": "sweep", "reverse": "target", "reversesweep": "sweep and the target"}


def translate_suncal(path: str, content: str, asked: str | None, units: Units) -> Translation:
    remarks = Remarks()
    item = _chosen(path, read_plain(path, content), asked, remarks)
    quantities = entries(item, "quantities")
    inputs = entries(item, "inputs") + [each for each in quantities if text(each, "type") == "direct"]
    functions = entries(item, "functions") + [each for each in quantities if text(each, "type") == "indirect"]
    symbols = [text(each, "symbol", "name") or f"f_{n - len(inputs)}" for n, each in enumerate(inputs + functions)]
    if len(set(symbols)) < len(symbols):
        raise error("two quantities of this project have the same symbol", Location(path, 1, 1))
    names: dict[str, str] = {}
    for symbol in symbols:
        names[symbol] = name_from(symbol, names.values(), "x")
    variables = {}
    for symbol, entry in zip(symbols, inputs, strict=False):
        with _about(path, symbol):
            variables[symbol] = Variable(names[symbol], entry, units, remarks)
    expressions = Expressions(names, [symbol for symbol, each in variables.items() if each.unit.offset])
    equations, results = {}, {}
    with _about(path, "correlations"):
        correlations = list(_correlations(item, variables))
        # Welch-Satterthwaite does not hold for correlated inputs, so neither does a k that is taken from it.
        coverage = {"k": "2"} if correlations else {"coverage": _confidence(item)}
    for symbol, entry in zip(symbols[len(inputs) :], functions, strict=True):
        with _about(path, symbol):
            unit = unit_text(text(entry, "units"))
            equations[names[symbol]] = _equation(entry, expressions, unit)
            results[names[symbol]] = {"unit": unit, **coverage}
    if quantities and text(item, "correlate") != "false":
        _join_series(item, variables, remarks)
    if correlations:
        remarks.doubts.append("Inputs are correlated, so k is 2 and is not taken from the degrees of freedom.")
    _note_the_rest(item, inputs + functions, remarks)
    title, _, description = text(item, "description", "desc").partition("\n")
    sections = {
        "title": title,
        "description": description.strip(),
        "inputs": {each.name: each.declared for each in variables.values()},
        "correlations": correlations,
        "equations": equations,
        "results": results or {each.name: {"unit": each.unit.text, **coverage} for each in variables.values()},
    }
    return Translation(f"the Suncal project '{Path(path).name}'", sections, _COMMENTS, remarks)


@contextmanager
def _about(path: str, name: str) -> Iterator[None]:
    try:
        yield
    except (ValueError, ArithmeticError, UnitError) as failure:
        cause = failure.message if isinstance(failure, UnitError) else failure
        raise error(f"'{name}' cannot be imported: {cause}", Location(path, 1, 1), "change it in Suncal") from None


def _chosen(path: str, project: object, asked: str | None, remarks: Remarks) -> Entry:
    items = [each for each in (project if isinstance(project, list) else [project]) if isinstance(each, dict)]
    titles = [f"({n}) '{text(each, 'name', 'mode')}'" for n, each in enumerate(items, 1)]
    usable = [n for n, each in enumerate(items) if entries(each, "functions", "quantities") and "format" not in each]
    wanted = [n for n in usable if asked in (None, str(n + 1), text(items[n], "name"))]
    if not wanted:
        message = (
            f"this project has no calculation '{asked}'" if usable else "this is no Suncal uncertainty calculation"
        )
        raise error(message, Location(path, 1, 1), f"it has {listed(titles[n] for n in usable)}" if usable else "")
    for n, title in enumerate(titles):
        if n != wanted[0]:
            remarks.left.append(f"The project's part {title}." + f" Choose it with --sheet {n + 1}." * (n in usable))
    return items[wanted[0]]


def _confidence(item: Entry) -> str:
    return f"{written(100 * number(item.get('confidence') or '0.95', 'the confidence'))} %"


def _equation(entry: Entry, expressions: Expressions, unit: str) -> Entry:
    """An implicit one is written `x^2 - a = 0; x~1.5`, with its unknown and a guess."""
    formula, _, unknown = text(entry, "expr", "equation").partition(";")
    sides = formula.split("=")
    about = {"description": text(entry, "desc", "description")}
    if len(sides) == 1 or (len(sides) == 2 and not unknown and sides[0].strip() == text(entry, "symbol", "name")):
        return about | {"is": expressions.translate(sides[-1])}
    start = with_unit(number(unknown.partition("~")[2].strip() or "1", "its guess"), unit)
    return about | {"solve": " = ".join(map(expressions.translate, sides)), "start": start}


def _correlations(item: Entry, variables: Mapping[str, Variable]) -> Iterator[Entry]:
    """With r times each source's part of its variable's u, the covariance of the two is r u(a) u(b)."""
    for entry in entries(item, "correlations"):
        pair, r = [text(entry, "var1"), text(entry, "var2")], number(entry.get("cor"), "a coefficient")
        if unknown := [symbol for symbol in pair if symbol not in variables]:
            raise ValueError(f"'{unknown[0]}' is not among the inputs")
        firsts, seconds = (_parts(variables[symbol]) for symbol in pair)
        for first, first_part in firsts.items():
            for second, second_part in seconds.items():
                if r:
                    yield {"between": [first, second], "r": written(r * first_part * second_part)}


def _parts(variable: Variable) -> dict[str, float]:
    u = math.hypot(*variable.sources.values())
    return {f"{variable.name}.{label}": size / u for label, size in variable.sources.items() if size}


def _join_series(item: Entry, variables: Mapping[str, Variable], remarks: Remarks) -> None:
    """A measurement system takes equally long lists of measurements as made together."""
    declared = {text(entry, key) for entry in entries(item, "correlations") for key in ("var1", "var2")}
    by_length = defaultdict(list)
    for symbol, each in variables.items():
        if "observations" in each.declared and not isinstance(each.entry["typea"][0], list):
            by_length[len(each.observations)].append(symbol)
    for length, symbols in by_length.items():
        together = [variables[symbol] for symbol in symbols if symbol not in declared]
        names = listed(map(repr, symbols))
        if len(symbols) > 2 and len(together) < len(symbols):
            remarks.lost.append(f"The correlation of the measurements of {names}, where one has a coefficient too.")
        for each in together if len(together) > 1 else ():
            each.declared["series"] = f"series-of-{length}"
        if len(together) > 1 and any(len(each.sources) > 1 for each in together):
            remarks.doubts.append(
                f"Only the measurements of {names} are correlated. In Suncal their Type B parts are too."
            )


def _note_the_rest(item: Entry, quantities: list[Entry], remarks: Remarks) -> None:
    for each in quantities:
        if each.get("tolerance"):
            remarks.left.append(f"The tolerance of '{text(each, 'symbol', 'name')}'.")
    for each in entries(item, "quantities"):
        if text(each, "type") not in ("direct", "indirect"):
            remarks.lost.append(f"The curve '{text(each, 'fitmodel')}'. Declare it under 'fits'.")
    if mode := _OTHER_MODES.get(text(item, "mode")):
        remarks.left.append(f"The {mode}.")
    if text(item, "unitdefs"):
        remarks.left.append(f"The project's own units: {text(item, 'unitdefs')}")
    if settings := [f"{key}: {text(item, key)}" for key in ("samples", "seed") if text(item, key)]:
        remarks.left.append(f"The settings for Monte Carlo ({', '.join(settings)}), which are options of 'budget'.")
