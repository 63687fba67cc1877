"""Runs and rows as observations of any of a standard's quantities, with errors that can be matched across models."""

from __future__ import annotations

import re
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import NamedTuple, Protocol

from measurand.diagnostics import error
from measurand.features.comparison.data import Observation
from measurand.features.reduction.columns import ending_in, full_name
from measurand.model import bundle
from measurand.model.identity import BY_ID, Identity, estimate_id, identities, written_ids
from measurand.model.standard import Model, Source
from measurand.model.unit import Scale, Unit
from measurand.uncertainty.combination import NO_BLOCK, Variable
from measurand.uncertainty.linear_errors import LinearError, Term
from measurand.uncertainty.point import Point
from measurand.uncertainty.queries import result_for
from measurand.uncertainty.renewal import Split
from measurand.uncertainty.variance import VarianceEstimate
from measurand.units import check_rotation, located
from measurand.workflows.standard import Standard
from measurand.workflows.values import find_quantity


class Described(NamedTuple):
    unit: Unit
    k: float = 2.0
    coverage: float | None = None
    standard_conditions: tuple[float, float] | None = None


class Observations(Protocol):
    """What a comparison or a control chart is made from."""

    title: str
    is_simulated: bool
    source_names: dict[Hashable, str]
    """The source behind each variable that `observe` has given and that other observations could share."""

    def results(self) -> list[str]: ...

    def settings(self) -> list[str]: ...

    def describe(self, name: str) -> Described: ...

    def observe(self, names: Sequence[str], with_errors: bool) -> list[Observation]:
        """The values of these quantities in each run or row, with the error of the first if that is asked for."""


class Once(NamedTuple):
    """The readings that an observation has from a `once` step, and what tells that step's occasions apart."""

    readings: frozenset[int] = frozenset()
    origin: str = ""


class Evaluation(NamedTuple):
    """A run or a row, not yet evaluated."""

    label: str
    origin: Hashable
    """Tells it from every other run and row."""
    standard: Standard
    given: Mapping[int, float]
    taken: frozenset[int]
    occasion: str
    date: datetime | None
    once: Once = Once()


@dataclass
class Evaluated:
    """Observations that a standard stands behind."""

    title: str
    is_simulated: bool
    rows: Sequence[Evaluation]
    source_names: dict[Hashable, str] = field(default_factory=dict)
    ids_elsewhere: frozenset[str] = frozenset()
    """The written ids of what it is compared with. A source of its own that has one of them is that source."""

    def written_ids(self) -> frozenset[str]:
        standards = dict.fromkeys(row.standard for row in self.rows)
        return self.ids_elsewhere.union(*(written_ids(standard.model) for standard in standards))

    def results(self) -> list[str]:
        return [result.name for result in self.rows[0].standard.model.results]

    def settings(self) -> list[str]:
        model = self.rows[0].standard.model
        return [_short_name(model, index) for index in model.live_settings()]

    def describe(self, name: str) -> Described:
        standard = self.rows[0].standard
        model, index = standard.model, _find(standard.model, name)
        result = result_for(Point(model, standard.compiled.kernel, self.rows[0].given), index)
        conditions = model.files[model.quantities[index].file].standard_conditions
        return Described(result.unit, result.k, result.coverage, conditions)

    def observe(self, names: Sequence[str], with_errors: bool) -> list[Observation]:
        indices: dict[Standard, dict[str, int]] = {}
        variables: dict[tuple[Standard, frozenset[int], frozenset[int]], _Variables] = {}
        observations, written = [], self.written_ids()
        for row in self.rows:
            standard, errors = row.standard, LinearError()
            point = Point(standard.model, standard.compiled.kernel, row.given)
            if standard not in indices:
                indices[standard] = {name: _find(standard.model, name) for name in names}
                self._check_alike(row, indices[standard])
            if with_errors:
                if (key := (standard, row.taken, row.once.readings)) not in variables:
                    variables[key] = _Variables(point, row, self.source_names, written)
                errors = variables[key].of(point.contributions(indices[standard][names[0]]), row)
            values = {name: point.finite_value(index) for name, index in indices[standard].items()}
            observations.append(Observation(row.label, values, errors, row.occasion, row.date))
        return observations

    def _check_alike(self, row: Evaluation, indices: Mapping[str, int]) -> None:
        for name in indices:
            check_alike(name, self.describe(name), Evaluated("", False, [row]).describe(name))


def check_alike(name: str, one: Described, other: Described) -> None:
    if (one.unit.dimension, one.unit.is_standard_volume) != (other.unit.dimension, other.unit.is_standard_volume):
        raise error(f"'{name}' is in {one.unit.text} in one place, and in {other.unit.text} in another")
    with located(None):
        check_rotation(f"'{name}'", one.unit, other.unit)
    if {one.unit.scale, other.unit.scale} == {Scale.CELSIUS, Scale.DIFFERENCE}:
        message = f"'{name}' is a temperature in one place, and a difference of temperatures in another"
        raise error(message, None, "give a column of differences in K or delta_degC")
    if one.unit.is_standard_volume and len({one.standard_conditions, other.standard_conditions} - {None}) > 1:
        raise error(f"'{name}' is stated at two different standard conditions", None, "choose a mass flow instead")


class _Variables:
    """Names the variables of one model so that the same error has the same name in any other model."""

    def __init__(self, point: Point, row: Evaluation, names: dict[Hashable, str], written: frozenset[str]) -> None:
        self._split, self._names = Split(point, row.taken), names
        self._each_run = Split(point, row.taken - row.once.readings) if row.once.readings else self._split
        """In this one, what is taken once is not fresh."""
        self._identities = identities(point.model, _known_as, written)

    def of(self, contributions: Mapping[int, float], row: Evaluation) -> LinearError:
        common, fresh = self._split.common(contributions), self._each_run.fresh(contributions)
        terms = {self._term(variable, row, is_fresh=False): part for variable, part in common.items() if part}
        terms |= {self._term(variable, row, is_fresh=True): part for variable, part in fresh.items() if part}
        # What is taken once is new in each series of runs, as another reading's error is in each run.
        series = row._replace(origin=("once", row.once.origin))
        for variable, part in self._split.fresh(contributions).items() if row.once.readings else ():
            if of_the_series := part - fresh.get(variable, 0.0):
                terms[self._term(variable, series, is_fresh=True, is_once=True)] = of_the_series
        return LinearError(terms)

    def _term(self, variable: Variable, row: Evaluation, is_fresh: bool, is_once: bool = False) -> Term:
        point, (block, number) = self._split.point, variable
        members: Sequence[int]
        if block == NO_BLOCK:
            members, column = [number], 0
        else:
            members, column = point.covariance.blocks[block].sources, number
        sources = [point.model.sources[member] for member in members]
        known_as = tuple(self._identities[member] for member in members)
        estimate = _estimate_behind(point.model, sources, known_as)
        name = (known_as, column, estimate, _shared_within(row, known_as, is_fresh))
        if is_once or not is_fresh:
            self._names[name] = sources[0].group or ", ".join(source.name for source in sources)
        return Term(name, estimate)


def _shared_within(row: Evaluation, known_as: Sequence[Identity], is_fresh: bool) -> Hashable:
    """What two observations must have in common to share an error, so that it cancels in their difference."""
    if is_fresh:
        return row.origin  # It is new in each run or row.
    if any(identity.is_of_this_occasion for identity in known_as):
        return row.occasion
    return None  # It lasts, so every observation that has the source shares it.


def _estimate_behind(model: Model, sources: Sequence[Source], known_as: tuple[Identity, ...]) -> VarianceEstimate:
    """The estimate of variance behind a source or a block, under a name that holds across models.

    A block of correlated sources counts as one, with the fewest degrees of freedom of any of them.
    """
    dof = min(source.dof for source in sources)
    if sources[0].group and known_as[0].thing == BY_ID:
        return VarianceEstimate(estimate_id(model, sources[0].group), dof)
    if series_or_fit := sources[0].group:
        # It goes by the fit's name, since a fit's residual has the estimate of its parameters but is in no block.
        return VarianceEstimate((known_as[0].thing, series_or_fit.rpartition(".")[2]), dof)
    return VarianceEstimate(known_as, dof)


def _known_as(path: str) -> str:
    """A bundled file is the same file wherever the engine was installed when a run was recorded."""
    inner = path.removeprefix(str(bundle.STANDARDS)).replace("\\", "/")
    return re.sub(r".*/measurand/bundled/standards/", "/", inner)


def _find(model: Model, name: str) -> int:
    return find_quantity(model, full_name(model, name))


def _short_name(model: Model, index: int) -> str:
    name = model.quantities[index].name
    return short if len(ending_in(model, short := name.rpartition(".")[2])) == 1 else name
