"""The difference between two standards, for the terminal."""

from __future__ import annotations

import math
from collections.abc import Iterable
from decimal import Decimal

from measurand import __version__
from measurand.diagnostics import listed
from measurand.features.diff.data import Change, Difference, Effect, ResultDifference, Version
from measurand.report import budget_cells, rounding
from measurand.report.columns import RULE, WIDTH, counted, paragraph, table

_MOST = 20
_LONGEST_TEXT = 300
_MOST_VALUES = 6
_PLAIN_PLACES = range(-10, 7)


def text(difference: Difference, show_all: bool = False, width: int = WIDTH) -> str:
    lines = [*_version("Old", difference.old, width), *_version("New", difference.new, width)]
    changes = difference.changes
    shown = changes if show_all else changes[:_MOST]
    lines += [
        f"measurand {__version__}",
        "",
        counted(len(changes), "change") + " in meaning" if changes else "No change in meaning.",
    ]
    for number, change in enumerate(shown, 1):
        lines += _change(number, change, show_all, width)
    if len(shown) < len(changes):
        lines.append(f"     And {len(changes) - len(shown)} more, which --all lists.")
    for name, result in difference.results.items():
        lines += ["", *_result(name, result, changes, len(shown), width), *_measured(name, result, width)]
    if any(any(result.total) or any(result.interaction) for result in difference.results.values()):
        about = "Each change is made alone to the old standard. The interaction is what they do only together."
        lines += ["", *paragraph(about, width)]
    if difference.notes:
        lines += ["", "Also"]
    return "\n".join([*lines, *(line for note in difference.notes for line in paragraph(note, width, 2, 2))])


def _version(label: str, version: Version, width: int) -> list[str]:
    subject = version.subject
    values = listed((f"{name} = {value}" for name, value in subject.values), _MOST_VALUES)
    facts = (
        version.origin + " (SIMULATED readings)" * version.is_simulated,
        f"case {', '.join(subject.cases)}" * bool(subject.cases),
        values,
        f"model {subject.digest[:12]}",
        budget_cells.SIMULATED * subject.is_simulated,
    )
    return paragraph(f"{label}: {'; '.join(filter(None, facts))}", width, hanging=5)


def _change(number: int, change: Change, show_all: bool, width: int) -> list[str]:
    names = ", ".join(change.names) if show_all else listed(change.names, 3)
    action = " added" if not change.old else " removed" if not change.new else ""
    lines = paragraph(f"{number:>3}. {names}: {change.kind}{action}", width, hanging=5)
    for label, words in (("was", change.old), ("now", change.new)):
        if words:
            cut = words if show_all or len(words) <= _LONGEST_TEXT else words[:_LONGEST_TEXT] + "…"
            lines += paragraph(f"{label} {cut}", width, indent=5, hanging=4)
    return lines


def _result(name: str, result: ResultDifference, changes: tuple[Change, ...], shown: int, width: int) -> list[str]:
    old, new = result.old, result.new
    moving = [(n, c) for n, c in enumerate(changes, 1) if not c.is_separable or any(c.effects.get(name, ()))]
    if not moving and not any(result.total):
        return paragraph(f"{budget_cells.statement(new)}, as before", width, hanging=2)

    parts = {f"{n}. {c.names[0]}": c.effects.get(name) for n, c in moving if n <= shown}
    if others := [change.effects[name] for number, change in moving if number > shown and change.is_separable]:
        parts[f"{len(others)} more"] = Effect(*map(sum, zip(*others, strict=True)))
    if any(result.interaction):
        parts["interaction"] = result.interaction
    # One last digit for each column, so that it can be added up. A value goes at least as far as it is stated.
    effects = [result.total, *(effect for effect in parts.values() if effect is not None)]
    value_place = min(_place(effect.value for effect in effects), _place([new.U]) + 1 if new.U else 99)
    place = _place(effect.U for effect in effects)

    def row(label: str, effect: Effect | None) -> tuple[str, ...]:
        if effect is None:
            return label, "not alone", "not alone"
        relative = _signed(100 * effect.U / old.U, -1) if old.U else ""
        return label, _signed(effect.value, value_place), _signed(effect.U, place), relative

    unit = "" if new.unit == "1" else f", {new.unit}"
    rows = [("Change", f"Value{unit}", f"U{unit}", "% of old U"), RULE]
    rows += [*(row(*part) for part in parts.items()), RULE, row("Total", result.total)]
    lines = []
    for label, budget in (("Old", old), ("New", new)):
        relative = budget_cells.relative(budget, budget.U)
        lines += paragraph(f"{label}: {budget_cells.statement(budget)}{relative and f'; U = {relative}'}", width, 0, 5)
    return [*lines, *table(rows, "<>>>", width, indent=2)]


def _measured(name: str, result: ResultDifference, width: int) -> list[str]:
    moved, total = result.at_old_readings, result.total.value
    if not moved or math.isclose(moved, total, rel_tol=1e-3):
        return []
    relative = budget_cells.relative(result.old, moved)
    amount = rounding.with_unit(rounding.signed(moved, 3), result.new.unit) + (relative and f" ({relative})")
    about = f"The two differ in their readings too. From the old readings, a measured {name} would change by {amount}."
    return paragraph(about, width, indent=2)


def _place(numbers: Iterable[float]) -> int:
    """Of the third digit of the largest."""
    return rounding.last_place(max(map(abs, numbers)) or 1.0) - 1


def _signed(number: float, place: int) -> str:
    text = rounding.to_place(number, place)
    # Within a column, either no number has an exponent or each does.
    aligned = f"{Decimal(text):+f}" if place in _PLAIN_PLACES else f"{Decimal(text):+e}"
    return aligned if float(text) else "0"
