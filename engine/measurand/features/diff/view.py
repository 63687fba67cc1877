"""The diff of two standards, as blocks."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from decimal import Decimal

from measurand.diagnostics import listed
from measurand.features.diff.data import Change, Diff, Effect, ResultDiff, Version
from measurand.report import budget_cells, rounding
from measurand.report.blocks import (
    Block,
    Group,
    Heading,
    Paragraph,
    group,
    line,
    table,
    titled,
)
from measurand.report.columns import counted
from measurand.uncertainty.columns import gathered
from measurand.version import __version__

_MOST = 20
_LONGEST_TEXT = 300
_MOST_VALUES = 6
_PLAIN_PLACES = range(-10, 7)


def report(diff: Diff, show_all: bool = False) -> Iterator[Block]:
    yield group(_version("Old", diff.old), _version("New", diff.new), line(f"measurand {__version__}"))
    changes = diff.changes
    shown = changes if show_all else changes[:_MOST]
    entries = [_change(number, change, show_all) for number, change in enumerate(shown, 1)]
    if rest := len(changes) - len(shown):
        entries.append(group(line(f"And {rest} more, which --all lists."), indent=5))
    title = f"{counted(len(changes), 'change')} in meaning" if changes else "No change in meaning."
    yield group(Heading(title), *entries)
    for column, cells in gathered(diff.results.items(), lambda item: "" if show_all else item[1].new.column):
        name, result = max(cells, key=lambda item: _movement(item[1]))
        about = [Paragraph(_about_column(column, [each for _, each in cells]))] if column else []
        yield group(*about, *_result(name, result, changes, len(shown)), group(*_measured(name, result), indent=2))
    if any(any(result.total) or any(result.interaction) for result in diff.results.values()):
        yield Paragraph("Each change is made alone to the old standard. The interaction is what they do only together.")
    if diff.notes:
        yield titled("Also", *(Paragraph(note, hanging=2) for note in diff.notes))


def _movement(result: ResultDiff) -> float:
    return max(abs(result.total.value), abs(result.total.U))


def _about_column(column: str, cells: list[ResultDiff]) -> str:
    moved = sum(any(cell.total) for cell in cells)
    which = "This one moves most; --all shows each." if moved else "This is the first."
    return f"Of the {len(cells)} rows of {column} that both have, {moved or 'none'} moved. {which}"


def _version(label: str, version: Version) -> Paragraph:
    subject = version.subject
    values = listed((f"{name} = {value}" for name, value in subject.values), _MOST_VALUES)
    facts = (
        version.origin + " (SIMULATED readings)" * version.is_simulated,
        f"case {', '.join(subject.cases)}" * bool(subject.cases),
        values,
        *budget_cells.certificates(subject),
        f"model {subject.digest[:12]}",
        budget_cells.SIMULATED * subject.is_simulated,
    )
    return Paragraph(f"{label}: {'; '.join(filter(None, facts))}", hanging=5)


def _change(number: int, change: Change, show_all: bool) -> Group:
    names = ", ".join(change.names) if show_all else listed(change.names, 3)
    action = " added" if not change.old else " removed" if not change.new else ""
    sides = []
    for label, words in (("was", change.old), ("now", change.new)):
        if words:
            cut = words if show_all or len(words) <= _LONGEST_TEXT else words[:_LONGEST_TEXT] + "…"
            sides.append(Paragraph(f"{label} {cut}", hanging=4))
    return group(Paragraph(f"{number:>3}. {names}: {change.kind}{action}", hanging=5), Group(sides, indent=5))


def _result(name: str, result: ResultDiff, changes: tuple[Change, ...], shown: int) -> Iterator[Block]:
    """A result before and after, and what each change does to it. Changes after the first `shown` share a row."""
    old, new = result.old, result.new
    moving = [(n, c) for n, c in enumerate(changes, 1) if not c.is_separable or any(c.effects.get(name, ()))]
    if not moving and not any(result.total):
        yield Paragraph(f"{budget_cells.statement(new)}, as before", hanging=2)
        return

    parts = {f"{n}. {c.names[0]}": c.effects.get(name) for n, c in moving if n <= shown}
    if others := [change.effects[name] for number, change in moving if number > shown and change.is_separable]:
        parts[f"{len(others)} more"] = Effect(*map(sum, zip(*others, strict=True)))
    if any(result.interaction):
        parts["interaction"] = result.interaction
    # One last digit for each column, so that it can be added up. A value goes at least as far as it is stated.
    effects = [result.total, *(effect for effect in parts.values() if effect is not None)]
    value_place = _place(effect.value for effect in effects)
    if new.U:
        value_place = min(value_place, rounding.last_place(new.U))
    place = _place(effect.U for effect in effects)

    def row(label: str, effect: Effect | None) -> tuple[str, ...]:
        if effect is None:
            return label, "not alone", "not alone", ""
        relative = _signed(100 * effect.U / old.U, -1) if old.U else ""
        return label, _signed(effect.value, value_place), _signed(effect.U, place), relative

    for label, budget in (("Old", old), ("New", new)):
        relative = budget_cells.relative(budget, budget.U)
        yield Paragraph(f"{label}: {budget_cells.statement(budget)}{relative and f'; U = {relative}'}", hanging=5)
    unit = "" if new.unit == "1" else f", {new.unit}"
    headings = "Change", f"Value{unit}", f"U{unit}", "% of old U"
    rows = [row(*part) for part in parts.items()]
    yield group(table("<>>>", rows, headings, [row("Total", result.total)]), indent=2)


def _measured(name: str, result: ResultDiff) -> list[Paragraph]:
    """Where the nominal readings changed too, say what the changes would do to a real measurement."""
    moved, total = result.at_old_readings, result.total.value
    if not moved or math.isclose(moved, total, rel_tol=1e-3):
        return []
    relative = budget_cells.relative(result.old, moved)
    amount = rounding.with_unit(rounding.signed(moved, 3), result.new.unit) + (relative and f" ({relative})")
    about = f"The two differ in their readings too. From the old readings, a measured {name} would change by {amount}."
    return [Paragraph(about)]


def _place(numbers: Iterable[float]) -> int:
    """The decimal place of the third significant digit of the largest number."""
    return rounding.last_place(max(map(abs, numbers)) or 1.0) - 1


def _signed(number: float, place: int) -> str:
    text = rounding.to_place(number, place)
    # Within a column, either no number has an exponent or each does.
    aligned = f"{Decimal(text):+f}" if place in _PLAIN_PLACES else f"{Decimal(text):+e}"
    return aligned if float(text) else "0"
