"""An entry of `correlations` that gives a `root`: the correlations of a series or a fit, carried to another file."""

from __future__ import annotations

import math
from collections.abc import Sequence

from measurand.diagnostics import error
from measurand.model import tree
from measurand.model.standard import CorrelatedSources
from measurand.resolve.numbers import measured_numbers
from measurand.resolve.scope import ModelDraft

_ROUNDING = 1e-9


def add_root(model: ModelDraft, node: tree.Mapping, sources: Sequence[int]) -> None:
    place = node.keys["root"]
    if "r" in node:
        raise error("a correlation has both 'r' and 'root'", place, "keep one")
    lines = [tree.Mapping(line.location, {"line": line}) for line in node.sequence("root")]
    root = tuple(tuple(measured_numbers(line, "line")) for line in lines)
    if len(root) != len(sources) or len(set(map(len, root))) != 1:
        raise error(f"'root' needs {len(sources)} rows of one length", place, "give a row for each source")
    for line, row in zip(lines, root, strict=True):
        # A row of zeros is that of observations that are all equal.
        if any(row) and not math.isclose(math.hypot(*row), 1, abs_tol=_ROUNDING):
            raise error("the squares of this row do not add up to 1", line.location, "give it with all its digits")
    if any(model.sources[source].distribution != "normal" for source in sources):
        raise error("a 'root' is for normal distributions", place, "declare each coefficient with 'r'")
    fitted = ({each.source for each in fit.parameters} for fit in model.fits)
    for known in (*fitted, *(set(series.sources) for series in model.series)):
        if known == set(sources):
            return  # The series or the fit itself is here, or another file has brought it.
        if not known.isdisjoint(sources):
            message = "some of these sources have their correlations from another series, fit or 'root'"
            raise error(message, place, "remove this entry, or name the same sources in both")
    model.series.append(CorrelatedSources(tuple(sources), root))
