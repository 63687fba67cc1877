"""CSV at full precision, in which users' text cannot become a spreadsheet's formula."""

from __future__ import annotations

import csv
import io
import math
from collections.abc import Iterable, Iterator, Sequence

from measurand.model.budget import Budget, BudgetSet, InputRow, Subject, Sweep
from measurand.report import rounding
from measurand.version import __version__

Cell = str | float | None

_COLUMNS = ("result", "name", "value", "unit", "u", "distribution", "type", "dof", "sensitivity", "contribution")
_MORE_COLUMNS = ("share", "k", "U", "stated", "row", "depth")


def as_text(text: str) -> str:
    """With an apostrophe before what a spreadsheet would take for a formula."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r")) else text


def written(rows: Iterable[Sequence[Cell]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows([_cell(cell) for cell in row] for row in rows)
    return buffer.getvalue().removesuffix("\n")


def _cell(cell: Cell) -> str:
    if isinstance(cell, str):
        return as_text(cell)
    return "" if cell is None or math.isnan(cell) else repr(cell)


def budget_set(budgets: BudgetSet) -> str:
    columns = (*_COLUMNS, *_MORE_COLUMNS)
    rows = ({"result": name, **row} for name, budget in budgets.results.items() for row in _budget(budget))
    return _with_origin(budgets.subject, columns, ([row.get(column) for column in columns] for row in rows))


def _with_origin(subject: Subject, headings: Sequence[str], rows: Iterable[Sequence[Cell]]) -> str:
    """On every row, since rows get copied apart."""
    origin = {"model": subject.digest, "engine": __version__, "simulated": "yes" if subject.is_simulated else "no"}
    if subject.certificates:
        origin["certificates"] = "; ".join(map(str, subject.certificates))
    return written([(*headings, *origin), *((*row, *origin.values()) for row in rows)])


def _budget(budget: Budget) -> Iterator[dict[str, Cell]]:
    yield from _inputs(budget.inputs, budget.correlation_share, 1)
    for kind, part in (("A", budget.u_a), ("B", budget.u_b)):
        yield {"row": "subtotal", "name": f"Type {kind}", "type": kind, "unit": budget.unit, "u": part}
    figures = {name: getattr(budget, name) for name in ("name", "value", "unit", "u", "dof", "k", "U")}
    yield {
        "row": "result",
        **figures,
        "stated": f"{budget.name} = {rounding.stated(budget.value, budget.U, budget.unit)}",
    }
    if found := budget.monte_carlo:
        common: dict[str, Cell] = {"row": "monte_carlo", "unit": budget.unit}
        yield {**common, "name": "mean", "value": found.mean, "u": found.u}
        ends = ("interval low", "interval high", "shortest low", "shortest high")
        for name, end in zip(ends, (*found.interval, *found.shortest), strict=True):
            yield {**common, "name": name, "value": end}
        for name in ("trials", "failed", "seed", "coverage", "agrees"):
            yield {"row": "monte_carlo", "name": name, "value": getattr(found, name)}


def _inputs(rows: tuple[InputRow, ...], correlation_share: float, depth: int) -> Iterator[dict[str, Cell]]:
    for row in rows:
        yield {"row": "input", "depth": depth, **{name: getattr(row, name) for name in (*_COLUMNS[1:], "share")}}
        yield from _inputs(row.inputs, row.correlation_share, depth + 1)
    if correlation_share:
        yield {"row": "correlation", "depth": depth, "name": "correlation", "share": correlation_share}


def sweep(found: Sweep) -> str:
    """One row for each result at each point, with the share of each of its inputs."""
    budgets = [(point.setting, budget) for point in found.points for budget in point.budgets.values()]
    inputs = list(dict.fromkeys(row.name for _, budget in budgets for row in budget.inputs))
    figures = ("value", "unit", "u", "dof", "k", "U")
    shares = (f"share of {name}" for name in (*inputs, "correlation"))
    rows: list[Sequence[Cell]] = []
    for setting, budget in budgets:
        own = {row.name: row.share for row in budget.inputs}
        numbers = (getattr(budget, name) for name in figures)
        rows.append((setting, budget.name, *numbers, *map(own.get, inputs), budget.correlation_share))
    return _with_origin(found.subject, (f"{found.setting} [{found.unit.text}]", "result", *figures, *shares), rows)
