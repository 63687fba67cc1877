"""How two standards differ, and what each change does. Figures are unrounded, in the newer result's unit."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from measurand.diagnostics import Diagnostic, WithWarnings
from measurand.model.budget import Budget, Subject


class Effect(NamedTuple):
    value: float
    u: float
    U: float


@dataclass(frozen=True)
class Change:
    kind: str
    """What changed: value, equation, uncertainty, function, fit, observations, correlation, result, evidence..."""
    names: tuple[str, ...]
    """All that one edit reaches: a sensor's component is on each reading, a file's entry in each copy."""
    old: str
    """Empty for what is added."""
    new: str
    """Empty for what is removed."""
    effects: dict[str, Effect] = field(default_factory=dict)
    """The effect on each result of making only this change to the older standard."""
    is_separable: bool = True
    """False if the older standard cannot be computed with this change alone. Its effect is in the interaction."""


@dataclass(frozen=True)
class ResultDiff:
    old: Budget
    new: Budget
    total: Effect
    interaction: Effect
    """The total, less the sum of the separate effects of the changes."""
    at_old_readings: float | None
    """The change in the value if both are given the older one's readings. None if the newer cannot take them."""


@dataclass(frozen=True)
class Version:
    subject: Subject
    origin: str
    """The name, path or run that was asked for."""
    is_simulated: bool = False
    """Its readings are those of a simulated run."""


@dataclass(frozen=True)
class Diff(WithWarnings):
    old: Version
    new: Version
    results: dict[str, ResultDiff]
    """The results that both versions have."""
    changes: tuple[Change, ...]
    notes: tuple[str, ...]
    """What differs without changing the meaning: names, wording, the unit of a result, cases that are not in force."""
    diagnostics: tuple[Diagnostic, ...]
