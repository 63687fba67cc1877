"""A plant through time: its states integrated, and its events found and carried out.

The solver (LSODA, since a plant is usually stiff) runs ahead of the clock in steps as long as it likes, and the present
is interpolated. So an hour's wait costs a few steps, and how often channels are read does not change the physics.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from scipy.integrate import LSODA

from measurand.diagnostics import Location, MeasurandError, error
from measurand.simulate.equations import Equations

_TOLERANCE = 1e-9
_SMALLEST_ERROR = 1e-12
"""In SI, for a state that has been zero so far."""
_FIRST_STEP = 1e-6
_INSTANT = 1e-10
"""Events are placed to within this many seconds."""
_FAR = 1e9
_STALLED = 5000, 1e-3
"""So many steps in less than so many seconds."""
_LONGEST_CASCADE = 100


class Motion:
    """`values` is the list that `Equations` describes, at the present. `notify` hears of an event before it acts."""

    def __init__(self, equations: Equations, inputs: Mapping[str, float], notify: Callable[[int], None]) -> None:
        self._equations = equations
        self._notify = notify
        self._held = 1 + len(equations.moving)
        self.values = [0.0] * len(equations.position)
        for name, value in inputs.items():
            self.values[equations.position[name]] = value
        for position, start in enumerate(equations.starts(*self.values)):
            self.values[1 + position] = self._finite(
                start, f"the start of '{equations.states[position].name}'", position
            )
        self._largest = np.zeros(len(equations.moving))
        self._conditions = [False] * len(equations.plant.events)
        self._solver: Any = None
        self._path: Any = None
        """Interpolates the solver's last step. It is made on first need, since many steps are passed over whole."""
        self._horizon = 0.0
        """The solver's last step holds good up to this time."""
        self._is_switching = False
        """A condition changes at the horizon."""
        self._undefined: tuple[float, int] | None = None
        """A time at which the solver met a rate that is not finite, and which rate."""
        self._steps, self._checkpoint = 0, 0.0
        self._settle()

    def __getitem__(self, name: str) -> float:
        return self.values[self._equations.position[name]]

    def __setitem__(self, name: str, value: float) -> None:
        if self[name] != value:
            self.values[self._equations.position[name]] = value
            self._settle()
            self._break_off()

    def advance(self, time: float) -> None:
        while self._horizon < time or (self._is_switching and self._horizon == time):
            self._move(self._horizon)
            if self._is_switching:
                self._switch()
            else:
                self._step()
        self._move(time)

    def _move(self, time: float) -> None:
        if time > self.values[0]:
            self.values = self._at(time)

    def _at(self, time: float) -> list[float]:
        """The values at a time within the solver's last step."""
        if time == self._solver.t:
            states = self._solver.y
        else:
            if self._path is None:
                self._path = self._solver.dense_output()
            states = self._path(time)
        return [time, *states.tolist()[: self._held - 1], *self.values[self._held :]]

    def _tested(self, values: Sequence[float]) -> list[bool]:
        return [condition == 1 for condition in self._equations.conditions(*values)]

    def _break_off(self) -> None:
        """What the solver has worked out beyond the present no longer holds."""
        self._solver, self._horizon, self._is_switching = None, self.values[0], False

    def _switch(self) -> None:
        before = self.values.copy()
        self._check_progress(before[0])
        self._settle()
        if self.values == before:
            self._look_ahead()
        else:
            self._break_off()

    def _settle(self) -> None:
        """Carry out the events that are due, and those that they set off."""
        events, position = self._equations.plant.events, self._equations.position
        for state, duration in zip(self._equations.timed, self._equations.durations(*self.values), strict=True):
            if not duration > 0:
                raise self._failure(f"the time of '{state.name}' is {duration:g} s, and not above zero", state.location)
        for _ in range(_LONGEST_CASCADE):
            before, self._conditions = self._conditions, self._tested(self.values)
            due = [index for index in range(len(events)) if self._conditions[index] and not before[index]]
            if not due:
                return
            for index in due:
                self._notify(index)
                changes = self._equations.changes[index](*self.values)
                for (name, _), value in zip(events[index].assignments, changes, strict=True):
                    self.values[position[name]] = self._finite(value, f"the new '{name}'", position[name] - 1)
        raise self._failure("events set one another off without end", events[due[0]].location)

    def _rates(self, time: float, states: Any) -> Sequence[float]:
        rates = self._equations.rates(time, *states.tolist()[: self._held - 1], *self.values[self._held :])
        if math.isfinite(sum(rates)):
            return rates or (0.0,)
        # An exception must not pass through the solver's own code.
        culprit = next((index for index, rate in enumerate(rates) if not math.isfinite(rate)), 0)
        self._undefined = self._undefined or (time, culprit)
        return [0.0] * len(rates)

    def _restart(self, reach: float) -> None:
        now, states = self.values[0], self.values[1 : self._held]
        self._largest = np.maximum(self._largest, np.abs(states))
        allowed = [
            state.precision or max(_TOLERANCE * largest, _SMALLEST_ERROR)
            for state, largest in zip(self._equations.moving, self._largest, strict=True)
        ]
        first = min(_FIRST_STEP, reach / 2)
        # A plant of events alone still needs steps, so it is given one idle state.
        self._solver = LSODA(
            self._rates, now, states or [0.0], now + reach, first, rtol=_TOLERANCE, atol=allowed or 1.0
        )

    def _step(self) -> None:
        now = self.values[0]
        self._check_progress(now)
        if self._solver is None or self._solver.status != "running":
            self._restart(_FAR)
        try:
            with np.errstate(all="ignore"):
                self._solver.step()
        except UserWarning:
            # LSODA warns as it fails, and the program may have made warnings errors.
            self._solver.status = "failed"
        if self._undefined is not None:
            # The trouble may lie in a future that the procedure never reaches, so approach it by halves.
            (time, culprit), self._undefined, self._solver = self._undefined, None, None
            if time - now < 10 * _INSTANT:
                state = self._equations.moving[culprit]
                raise self._failure(f"the rate of '{state.name}' is not finite", state.location)
            self._restart((time - now) / 2)
            return
        if self._solver.status == "failed":
            raise self._failure(
                "the states cannot be integrated", None, "look for a rate that jumps or grows without limit"
            )
        self._path = None
        self._look_ahead()

    def _look_ahead(self) -> None:
        """Put the horizon at the end of the solver's step, or just after a condition changes within it."""
        before, after = self.values[0], self._solver.t
        self._is_switching = self._tested(self._at(after)) != self._conditions
        while self._is_switching and after - before > _INSTANT and before < (middle := (before + after) / 2) < after:
            if self._tested(self._at(middle)) == self._conditions:
                before = middle
            else:
                after = middle
        self._horizon = after

    def _check_progress(self, now: float) -> None:
        self._steps += 1
        if self._steps % _STALLED[0] == 0:
            checkpoint, self._checkpoint = self._checkpoint, now
            if now - checkpoint < _STALLED[1]:
                advice = (
                    "a rate or an event switches back and forth: hold the mode in a state, and let events change it"
                )
                raise self._failure("time has stopped moving", None, advice)

    def _finite(self, value: float, what: str, state: int) -> float:
        if not math.isfinite(value):
            raise self._failure(f"{what} is not finite", self._equations.states[state].location)
        return float(value)

    def _failure(self, cause: str, place: Location | None, advice: str = "") -> MeasurandError:
        return error(f"in the simulated rig, {self.values[0]:.6g} s into the run, {cause}", place, advice)
