"""A certificate's correction, taken backwards: from what is true to what the instrument indicates."""

from __future__ import annotations

import math

from measurand.kernel.specialising import Specialiser, new_arguments, routine
from measurand.kernel.tape import Tape
from measurand.uncertainty.point import Point

_MOST_PASSES = 200
"""Each pass multiplies the error by the correction's slope, which is small, so a few are usually enough."""


class Correction:
    """The correction of one reading.

    Beyond the certificate's points a real gauge still shows something, so there the nearest point's correction holds.
    """

    def __init__(self, point: Point, reading: int) -> None:
        model, program, tape = point.model, point.kernel.program, Tape()
        certificate = model.certificate_of(model.quantities[reading])
        self._span = (certificate and certificate.points.span) or (-math.inf, math.inf)
        arguments = new_arguments(tape, 1)
        specialiser = Specialiser(program.operations, point.registers, tape)
        specialiser.bind(program.quantities[model.given_to(reading)].value, arguments[0])
        (corrected,) = program.operations[program.quantities[reading].value].operands
        self._corrected = routine(point.kernel, tape, arguments, [specialiser.read(corrected)]).on_floats

    def held(self, indication: float) -> float:
        """The nearest indication within the certificate's points."""
        return min(max(indication, self._span[0]), self._span[1])

    def removed_from(self, value: float) -> float:
        """The indication that, with its correction, gives this value."""
        indication = value
        for _ in range(_MOST_PASSES if math.isfinite(value) else 0):
            within, before = self.held(indication), indication
            indication = value - (self._corrected(within)[0] - within)
            if abs(indication - before) <= 4 * math.ulp(max(abs(value), abs(indication))):
                break
        return indication
