"""One Monte Carlo trial of a standard: the world that a simulated rig lives in.

As in JCGM 101:2008, the truth is an estimate plus its errors. So an instrument shows the truth less its errors.
"""

from __future__ import annotations

import hashlib
import math
import operator
from collections.abc import Collection, Sequence
from pathlib import PurePath

import numpy as np

from measurand.diagnostics import Findings
from measurand.kernel.compiled import Registers
from measurand.kernel.specialising import Specialiser, new_arguments, routine
from measurand.kernel.tape import Tape
from measurand.kernel.tracing import Traced
from measurand.model.identity import identities
from measurand.model.standard import Result, Role, Sharing
from measurand.model.unit import ONE
from measurand.simulate.correction import Correction
from measurand.uncertainty.perturbation import perturb
from measurand.uncertainty.point import Point
from measurand.uncertainty.propagation import Route
from measurand.uncertainty.sampling import Sampler


def generator(seed: int, *purpose: str | int) -> np.random.Generator:
    """A stream for one purpose, so that no draw depends on how many others were made."""
    digest = hashlib.sha256(repr((seed, *purpose)).encode()).digest()
    return np.random.Generator(np.random.SFC64(int.from_bytes(digest[:16], "little")))


class Trial:
    """At one point of the standard. A source's draw depends on the seed and on its name and file, and on no point."""

    def __init__(self, point: Point, seed: int) -> None:
        self.point = point
        self._seed = seed
        # Rigs with one seed are in one world: what their standards share has the same error in both.
        self._identities = identities(point.model, lambda path: PurePath(path).name)
        self._blocks = {source: block for block in point.covariance.blocks for source in block.sources}
        self._samplers: dict[int, Sampler] = {}

    def draw(self, index: int, *occasion: str | int) -> float:
        """A source's error, in units of its size. With no occasion, it is the systematic one."""
        block = self._blocks.get(index)
        members = block.sources if block else (index,)
        thing, name, _ = self._identities[members[0]]
        stream = generator(self._seed, *thing, name, *occasion)
        if members[0] not in self._samplers:
            self._samplers[members[0]] = Sampler(self.point, members, Findings())
        errors = self._samplers[members[0]].draw(stream, 1, {})
        return float(errors[members.index(index)][0])

    def true_registers(self, quantities: Sequence[int]) -> Registers:
        """The model with these quantities, all known before the run, at their true values."""
        point = self.point
        for index in quantities:
            point.finite_value(index)
        wanted = [Result("", index, ONE, point.model.quantities[index].location) for index in quantities]
        perturbation = perturb(point, wanted, lambda _: False, refits=False)
        truths = perturbation.routine.remembering([self.draw(source) for source in perturbation.sources])
        return point.kernel.evaluate(point.given | dict(zip(quantities, truths, strict=True)))


class OwnError:
    """The sum of the components that act directly on one reading or equation."""

    def __init__(self, trial: Trial, index: int, omitted: Collection[str] = ()) -> None:
        point = trial.point
        quantity, compiled = point.model.quantities[index], point.kernel.program.quantities[index]
        self._trial = trial
        self._draws: list[float] = []
        self._fresh: dict[int, int] = {}
        """The sources that `renew` draws again, by their place among the draws."""
        registers: list[int] = []
        for component, size in zip(quantity.components, compiled.sizes, strict=True):
            source = point.model.sources[component.source]
            if source.name not in omitted:
                # An error is drawn again if it is of a kind that averages down in the mean of repeats.
                is_own = source.sharing in (Sharing.OWN, Sharing.UNCORRELATED)
                is_renewed = is_own if quantity.role is Role.READING else source.type == "A"
                if is_renewed and not source.is_lasting:
                    self._fresh[len(registers)] = component.source
                self._draws.append(trial.draw(component.source))
                registers.append(size)
        for inherited, scale in zip(quantity.inherited, compiled.scales, strict=True):
            if inherited.name not in omitted:
                parts = point.gradient(Route(inherited.quantity, inherited.only)).contributions
                self._draws.append(math.fsum(part * trial.draw(source) for source, part in parts.items()))
                registers.append(scale)
        tape = Tape()
        arguments = new_arguments(tape, 2)
        specialiser = Specialiser(point.kernel.program.operations, point.registers, tape)
        specialiser.bind(compiled.value, arguments[0])
        self._correction = None
        if quantity.indication is not None:
            self._correction = Correction(point, index)
            specialiser.bind(point.kernel.program.quantities[quantity.indication].value, arguments[1])
        sizes = [specialiser.read(register) for register in registers]
        self._sizes = routine(point.kernel, tape, arguments, sizes).on_floats
        self._follows_value = any(isinstance(size, Traced) for size in sizes)
        self._latest: float | None = None
        """The error at the last value that was asked for, until the next draw."""

    def renew(self, *occasion: str | int) -> None:
        """Draw again all that is not systematic."""
        for position, source in self._fresh.items():
            self._draws[position] = self._trial.draw(source, *occasion)
        self._latest = None

    def at(self, value: float) -> float:
        """Sizes are taken at this value of the quantity, and at the nominal of every other."""
        if self._follows_value or self._latest is None:
            indication = self._correction.held(self._correction.removed_from(value)) if self._correction else value
            self._latest = float(sum(map(operator.mul, self._sizes(value, indication), self._draws)))
        return self._latest
