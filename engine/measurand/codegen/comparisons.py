"""Comparisons as an author means them. In SI, 700 mm is 0.7000000000000001 m, and must still equal 0.7 m."""

from __future__ import annotations

from measurand.kernel.floats import FLOOR_SLACK
from measurand.kernel.tape import Tape


def beyond_rounding(tape: Tape, code: str, left: int, right: int) -> int:
    """The register of a comparison in which values that differ only by rounding are equal."""
    slack = tape.emit("mul", tape.emit("abs", right), tape.number(FLOOR_SLACK))
    if code in ("eq", "ne"):
        distance = tape.emit("abs", tape.emit("sub", left, right))
        return tape.emit("le" if code == "eq" else "gt", distance, slack)
    return tape.emit(code, left, tape.emit("add" if code in ("le", "gt") else "sub", right, slack))
