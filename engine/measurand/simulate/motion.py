"""A plant through time: its states integrated, and its events found and carried out.

The solver (LSODA, since a plant is usually stiff) runs ahead of the clock in steps as long as it likes, and the present
is interpolated. So an hour's wait costs a few steps, and how often channels are read does not change the physics.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from scipy.integrate import LSODA

from measurand.diagnostics import Location, MeasurandError, error
from measurand.simulate.equations import Equations, Held

_TOLERANCE = 1e-9
_SMALLEST_ERROR = 1e-12
"""In SI, for a state that has been zero so far."""
_FIRST_STEP = 1e-6
_INSTANT = 1e-10
"""Events are placed to within this many seconds."""
_FAR = 1e9
"""Seconds that the solver may run ahead."""
_STALLED_STEPS, _STALLED_SECONDS = 5000, 1e-3
"""Time has stopped moving if so many steps cover less than so many seconds."""
_LONGEST_CASCADE = 100


def _truths(conditions: Sequence[float]) -> tuple[bool, ...]:
    """A condition that cannot be computed does not hold."""
    return tuple(condition == 1 for condition in conditions)


class Motion:
    """`moving` and `held` are the plant's values at the present. `notify` hears of an event before it acts."""

    def __init__(self, equations: Equations, inputs: Mapping[str, float], notify: Callable[[int], None]) -> None:
        self._equations = equations
        self._notify = notify
        self.moving: list[float]
        self.held: Held
        self._take([inputs.get(name, 0.0) for name in equations.position])
        starts = equations.starts.on_floats(*self.values)
        self._assign([state.name for state in equations.states], starts, "the start of")
        self._largest = np.zeros(len(equations.moving))
        self._conditions = (False,) * len(equations.plant.events)
        self._solver: Any = None
        self._reached = self.moving
        """The moving values at the end of the solver's last step."""
        self._path: Any = None
        """Interpolates that step. It is made on first need, since many steps are passed over whole."""
        self.horizon = 0.0
        """That step holds good up to this time, and no event comes before it."""
        self._is_switching = False
        """A condition changes at the horizon."""
        self._undefined: tuple[float, int] | None = None
        """A time at which the solver met a rate that is not finite, and which rate."""
        self._steps, self._checkpoint = 0, 0.0
        self._settle()

    @property
    def values(self) -> list[float]:
        return [*self.moving, *self.held]

    def __getitem__(self, name: str) -> float:
        return self.values[self._equations.position[name]]

    def __setitem__(self, name: str, value: float) -> None:
        if self[name] != value:
            values = self.values
            values[self._equations.position[name]] = value
            self._take(values)
            self._settle()
            self._break_off()

    def advance(self, time: float) -> None:
        self.solve_until(time)
        self._move(time)

    def solve_until(self, time: float) -> None:
        """Carry out the events up to this time, and bring the horizon to it or beyond. The present may stay behind."""
        while self.horizon < time or (self._is_switching and self.horizon == time):
            self._move(self.horizon)
            if self._is_switching:
                self._switch()
            else:
                self._step()

    def pass_through(self, times: Sequence[float]) -> Sequence[Sequence[float]]:
        """Advance through these times, none of which is past the horizon, and give the moving values at each."""
        if len(times) == 1:
            self._move(times[0])
            return [self.moving]
        states = self._interpolated(times)[: len(self._equations.moving)].tolist()
        instants = list(zip(times, *states, strict=True))
        self.moving = list(instants[-1])
        return instants

    def _take(self, values: list[float]) -> None:
        first_held = self._equations.first_held
        self.moving, self.held = values[:first_held], tuple(values[first_held:])

    def _assign(self, names: Sequence[str], new: Sequence[float], what: str) -> None:
        """Give states new values. `what` goes before a state's name in a message."""
        values = self.values
        for name, value in zip(names, new, strict=True):
            position = self._equations.position[name]
            if not math.isfinite(value):
                raise self._failure(f"{what} '{name}' is not finite", self._equations.states[position - 1].location)
            values[position] = float(value)
        self._take(values)

    def _move(self, time: float) -> None:
        if time > self.moving[0]:
            self.moving = self._at(time)

    def _at(self, time: float) -> list[float]:
        """The moving values at a time within the solver's last step."""
        return self._reached if time == self._reached[0] else self._with_time(time, self._interpolated(time))

    def _interpolated(self, times: float | Sequence[float]) -> Any:
        if self._path is None:
            self._path = self._solver.dense_output()
        return self._path(times)

    def _with_time(self, time: float, states: Any) -> list[float]:
        # Without states that have rates, the solver's is an idle one.
        return [time, *states.tolist()] if self._equations.moving else [time]

    def _differs(self, moving: Sequence[float]) -> bool:
        """Whether any condition is other than at the present."""
        found = self._equations.conditions.holding(self.held)(*moving)
        return found != self._conditions and _truths(found) != self._conditions

    def _break_off(self) -> None:
        """What the solver has worked out beyond the present no longer holds."""
        self._solver, self.horizon, self._is_switching = None, self.moving[0], False

    def _switch(self) -> None:
        before = self.values
        self._check_progress()
        self._settle()
        if self.values == before:
            self._look_ahead()
        else:
            self._break_off()

    def _settle(self) -> None:
        """Carry out the events that are due, and those that they set off."""
        equations, events = self._equations, self._equations.plant.events
        for state, duration in zip(equations.timed, equations.durations.on_floats(*self.values), strict=True):
            if not duration > 0:
                raise self._failure(f"the time of '{state.name}' is {duration:g} s, and not above zero", state.location)
        for _ in range(_LONGEST_CASCADE):
            before = self._conditions
            self._conditions = _truths(equations.conditions.holding(self.held)(*self.moving))
            due = [index for index in range(len(events)) if self._conditions[index] and not before[index]]
            if not due:
                return
            for index in due:
                self._notify(index)
                changes = equations.changes[index].on_floats(*self.values)
                self._assign([name for name, _ in events[index].assignments], changes, "the new")
        raise self._failure("events set one another off without end", events[due[0]].location)

    def _rates(self, rates_at: Callable[..., tuple[float, ...]], time: float, states: Any) -> Sequence[float]:
        rates = rates_at(time, *states.tolist())
        if math.isfinite(sum(rates)):
            return rates
        # An exception must not pass through the solver's own code.
        culprit = next((index for index, rate in enumerate(rates) if not math.isfinite(rate)), 0)
        self._undefined = self._undefined or (time, culprit)
        return [0.0] * len(rates)

    def _restart(self, reach: float) -> None:
        now, *states = self.moving
        self._largest = np.maximum(self._largest, np.abs(states))
        allowed = [
            state.precision or max(_TOLERANCE * largest, _SMALLEST_ERROR)
            for state, largest in zip(self._equations.moving, self._largest, strict=True)
        ]
        first = min(_FIRST_STEP, reach / 2)
        if states:
            rates = partial(self._rates, self._equations.rates.holding(self.held))
            self._solver = LSODA(rates, now, states, now + reach, first, rtol=_TOLERANCE, atol=allowed)
        else:
            # A plant of events alone still needs steps, so it is given one idle state.
            self._solver = LSODA(lambda *_: [0.0], now, [0.0], now + reach, first, rtol=_TOLERANCE, atol=1.0)

    def _step(self) -> None:
        now = self.moving[0]
        self._check_progress()
        if self._solver is None or self._solver.status != "running":
            self._restart(_FAR)
        try:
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
        self._reached, self._path = self._with_time(self._solver.t, self._solver.y), None
        self._look_ahead()

    def _look_ahead(self) -> None:
        """Put the horizon at the end of the solver's step, or just after a condition changes within it."""
        before, after = self.moving[0], self._reached[0]
        self._is_switching = self._differs(self._reached)
        while self._is_switching and after - before > _INSTANT and before < (middle := (before + after) / 2) < after:
            if self._differs(self._at(middle)):
                after = middle
            else:
                before = middle
        self.horizon = after

    def _check_progress(self) -> None:
        self._steps += 1
        if self._steps % _STALLED_STEPS == 0:
            before, self._checkpoint = self._checkpoint, self.moving[0]
            if self._checkpoint - before < _STALLED_SECONDS:
                advice = (
                    "a rate or an event switches back and forth: hold the mode in a state, and let events change it"
                )
                raise self._failure("time has stopped moving", None, advice)

    def _failure(self, cause: str, place: Location | None, advice: str = "") -> MeasurandError:
        return error(f"in the simulated rig, {self.moving[0]:.6g} s into the run, {cause}", place, advice)
