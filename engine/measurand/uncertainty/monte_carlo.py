"""Propagation of distributions, and the verdict on first order (JCGM 101:2008, clauses 7 and 8)."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from measurand.diagnostics import Findings, MeasurandError, error, listed
from measurand.kernel.arrays import in_threads
from measurand.model import limits
from measurand.model.budget import MonteCarlo
from measurand.model.protocols import Progress
from measurand.model.standard import Result
from measurand.uncertainty.budget import effective_dof
from measurand.uncertainty.columns import with_correlations
from measurand.uncertainty.combination import coverage_factor
from measurand.uncertainty.fit_trials import FitInTrials
from measurand.uncertainty.least_squares import Array
from measurand.uncertainty.perturbation import Perturbation, perturb
from measurand.uncertainty.point import Point
from measurand.uncertainty.sampling import ErrorsOnDemand, Sampler, is_gaussian
from measurand.uncertainty.stated_interval import implied_probability, judge
from measurand.uncertainty.trial_correlations import trial_correlations

_COVERAGE = 0.95
_LARGEST_BLOCK = 32_000
"""From 2**15 values on, NumPy inspects the stack to reuse a temporary array, and holds other threads up meanwhile."""
_DRAWS_PER_BLOCK = 2**22
_MOST_DRAWS_PER_BLOCK, _MOST_DRAWS_ON_DEMAND = 2**23, 2**25
_FEWEST_BATCHES = 10
_MOST_ADAPTIVE_VALUES = 30_000_000
_BINS = 80

_Block = Callable[[int, int], Array]
"""The results of so many trials of the block with this number, one row for each result."""


def run_trials(
    point: Point,
    results: Sequence[Result],
    trials: int | None,
    seed: int,
    findings: Findings,
    progress: Progress = lambda done, total: None,
) -> dict[str, MonteCarlo]:
    """`trials=None` runs until the figures are stable enough for the verdict (7.9 and 8.2)."""
    for result in results:
        point.finite_value(result.quantity)
    perturbation = perturb(point, results, is_gaussian)
    _warn_of_heavy_tails(point, perturbation, findings)
    sampler = Sampler(point, perturbation.sources, findings)
    evaluate = perturbation.routine.on_arrays
    refits = [FitInTrials(point, fit, origins) for fit, origins in perturbation.fits.items()]
    parameters = sum(len(fit.parameters) for fit in perturbation.fits)
    draws = len(perturbation.sources) + sum(fit.solved.fit.points for fit in perturbation.fits)
    # The size of a block depends on the model alone, and each has its own generator: threads change nothing.
    size = min(_LARGEST_BLOCK, max(_smallest_block(draws, bool(refits)), _DRAWS_PER_BLOCK // max(1, draws)))

    def with_refits(generator: np.random.Generator, count: int) -> list[Array]:
        spreads: dict[str, Array] = {}
        errors = sampler.draw(generator, count, spreads)
        for refit in refits:
            # A fit reads only those before it, so the parameters that are still to come can be anything.
            unsolved = [0.0] * (len(perturbation.sources) + parameters - len(errors))
            errors += list(refit([*errors, *unsolved], generator, count, spreads))
        return errors

    def block(number: int, count: int) -> Array:
        def new_generator() -> np.random.Generator:
            return np.random.Generator(np.random.SFC64(np.random.SeedSequence(seed, spawn_key=(number,))))

        with np.errstate(all="ignore"):  # A t with a fraction of a degree of freedom can overflow: a failed trial.
            errors = with_refits(new_generator(), count) if refits else ErrorsOnDemand(sampler, new_generator, count)
        return np.array([np.broadcast_to(output, count) for output in evaluate(errors)])

    if trials is None:
        values = _adaptive(block, size, results, findings, progress)
    else:
        _check_trials(trials, results)
        values = _fixed(block, size, len(results), trials, progress)
    # This comes first, since a summary sorts its row.
    paired = [result.name for result in with_correlations(results)]
    rows = values if len(paired) == len(results) else values[np.isin([result.name for result in results], paired)]
    correlations = trial_correlations(paired, rows)
    return {
        result.name: replace(
            _summary(point, result, row, seed, findings), correlations=correlations.get(result.name, {})
        )
        for result, row in zip(results, values, strict=True)
    }


def _smallest_block(draws: int, are_drawn_at_once: bool) -> int:
    """Enough trials to repay the calls that a block takes, unless their draws would fill the memory."""
    most = _MOST_DRAWS_PER_BLOCK if are_drawn_at_once else _MOST_DRAWS_ON_DEMAND
    return min(2**11, max(2**6, most // max(1, draws)))


def _check_trials(trials: int, results: Sequence[Result]) -> None:
    fewest = max(_fewest_trials(result) for result in results)
    if trials < fewest:
        raise error(
            f"{trials} trials are too few for a coverage interval", None, f"use {fewest} at least; 1000000 is usual"
        )
    if trials * len(results) > limits.TRIAL_VALUES:
        raise error(f"trials times results is past the limit of {limits.TRIAL_VALUES}", None, "use fewer, or --of")


def _probability(result: Result) -> float:
    """The coverage probability of the intervals."""
    return result.coverage or _COVERAGE


def _fewest_trials(result: Result) -> int:
    return round(2 / (1 - _probability(result)))


def _fixed(block: _Block, size: int, rows: int, trials: int, progress: Progress) -> Array:
    values = np.empty((rows, trials))

    def fill(start: int) -> int:
        end = min(start + size, trials)
        values[:, start:end] = block(start // size, end - start)
        return end

    for done in in_threads(fill, range(0, trials, size)):
        progress(done, trials)
    return values


def _adaptive(block: _Block, size: int, results: Sequence[Result], findings: Findings, progress: Progress) -> Array:
    probabilities = [_probability(result) for result in results]
    blocks_per_batch = math.ceil(max(10_000, *(100 / (1 - p) for p in probabilities)) / size)
    batch = blocks_per_batch * size
    _check_trials(batch * _FEWEST_BATCHES, results)
    most = max(_FEWEST_BATCHES, _MOST_ADAPTIVE_VALUES // (batch * len(results)))
    values = np.empty((len(results), most * batch))

    def run_batch(number: int) -> list[list[float]]:
        found = np.hstack([block(number * blocks_per_batch + part, size) for part in range(blocks_per_batch)])
        values[:, number * batch : (number + 1) * batch] = found
        kept = (_finite_sorted(row) for row in found)
        return [[*_moments(row), *_symmetric(row, p)] for row, p in zip(kept, probabilities, strict=True)]

    figures = []
    for summary in in_threads(run_batch, range(most)):
        figures.append(summary)
        progress(len(figures) * batch, None)
        if len(figures) >= _FEWEST_BATCHES and _is_stable(np.array(figures)):
            break
    else:
        message = f"Monte Carlo stopped at {most * batch} trials, before its figures were as stable as JCGM 101 asks"
        findings.warn(message, None, "give a larger number of trials")
    return values[:, : len(figures) * batch]


def _is_stable(figures: Array) -> bool:
    """Whether more batches are needless (7.9.4). `figures` has the mean, u and interval of each batch and result."""
    standard_errors = figures.std(axis=0, ddof=1).max(axis=1) / math.sqrt(len(figures))
    # A fifth of the tolerance, as 8.2 asks where first order is to be judged. The rest allows for rounding.
    allowed = [_tolerance(u) / 5 + 1e-15 * abs(mean) for mean, u, *_ in figures.mean(axis=0)]
    return not np.any(2 * standard_errors > allowed)


def _finite_sorted(values: Array) -> Array:
    """The finite values in rising order. It sorts in place, since a copy would double the memory."""
    values.sort()
    return values[values.searchsorted(-np.inf, "right") : values.searchsorted(np.inf, "left")]


def _moments(ordered: Array) -> tuple[float, float]:
    """The mean and the standard deviation, summed in pieces to spare memory."""
    if len(ordered) < 2:
        return math.nan, math.nan
    centre, pieces = float(ordered[len(ordered) // 2]), np.array_split(ordered, len(ordered) // 2**16 + 1)
    with np.errstate(all="ignore"):
        mean = centre + sum(float((piece - centre).sum()) for piece in pieces) / len(ordered)
        return mean, math.sqrt(sum(float(np.square(piece - mean).sum()) for piece in pieces) / (len(ordered) - 1))


def _ranks(count: int, probability: float) -> tuple[int, int]:
    """The ranks, counted from zero, of the ends of the probabilistically symmetric interval (7.7.2)."""
    covered = min(count - 1, int(probability * count + 0.5))
    low = (count - covered + 1) // 2 - 1
    return low, low + covered


def _symmetric(ordered: Array, probability: float) -> tuple[float, float]:
    if len(ordered) < 2:
        return math.nan, math.nan
    low, high = _ranks(len(ordered), probability)
    return float(ordered[low]), float(ordered[high])


def _tolerance(u: float) -> float:
    """Half a unit of the second significant digit (7.9.2)."""
    return 0.5 * 10.0 ** (int(f"{u:.1e}".partition("e")[2]) - 1) if 0 < u < math.inf else 0.0


def _summary(point: Point, result: Result, values: Array, seed: int, findings: Findings) -> MonteCarlo:
    ordered, probability = _finite_sorted(values), _probability(result)
    count, failed = len(ordered), len(values) - len(ordered)
    if failed:
        message = (
            f"{failed} of {len(values)} trials ({100 * failed / len(values):.3g} %) give no finite '{result.name}'"
        )
        advice = "an input's distribution reaches outside the domain of an equation, or into another phase"
        advice += ", or a fit does not converge" if point.fits else ""
        if count < _fewest_trials(result):
            raise error(message, result.location, advice)
        findings.warn(f"{message}; the Monte Carlo figures are those of the rest", result.location, advice)
    mean, u = _moments(ordered)
    ranks, interval = _ranks(count, probability), _symmetric(ordered, probability)
    covered = ranks[1] - ranks[0]
    start = int(np.argmin(ordered[covered:] - ordered[: count - covered]))
    first_order, first_order_u = _first_order(point, result, probability)
    tolerance = _tolerance(first_order_u) or _tolerance(u)
    # How far each end of the first-order interval misses, beyond the tolerance and rounding (8.2).
    excess = [abs(a - b) - tolerance - 4e-16 * abs(b) for a, b in zip(first_order, interval, strict=True)]
    agrees = not failed and all(over <= 0 for over in excess)
    noise = [_quantile_noise(ordered, rank, probability) for rank in ranks]
    # Failed trials refute first order whatever the ends are.
    is_conclusive = bool(failed) or _is_conclusive(excess, noise)
    value = result.unit.from_si(point.value(result.quantity))
    # The U that the budget states: from Student's t if a coverage is declared, and otherwise from the declared k.
    expanded = first_order[1] - value if result.coverage else result.k * first_order_u
    stated = None if math.isnan(expanded) else judge(ordered, len(values), value, expanded, implied_probability(result))
    edges = np.linspace(ordered[count // 2000], ordered[-1 - count // 2000], _BINS + 1)
    return MonteCarlo(
        len(values),
        seed,
        mean,
        u,
        probability,
        interval,
        (float(ordered[start]), float(ordered[start + covered])),
        agrees,
        result.unit.text,
        failed,
        is_conclusive,
        tolerance,
        first_order,
        (tuple(edges.tolist()), tuple(np.diff(ordered.searchsorted(edges)).tolist())),
        stated=stated,
    )


def _quantile_noise(ordered: Array, rank: int, probability: float) -> float:
    """How far an end of the interval might move with another seed: two standard deviations of its binomial rank."""
    count = len(ordered)
    spread = math.ceil(2 * math.sqrt(count * (1 - probability) / 2))
    return float(ordered[min(count - 1, rank + spread)] - ordered[max(0, rank - spread)]) / 2


def _is_conclusive(excess: Sequence[float], noise: Sequence[float]) -> bool:
    """Whether another seed would give the same verdict, from each end's excess over the tolerance and its noise."""
    ends = list(zip(excess, noise, strict=True))
    # One end that misses by more than its noise settles the matter, whatever the other does.
    if any(over > 0 and over >= wobble for over, wobble in ends):
        return True
    is_too_close_to_call = any(abs(over) < wobble for over, wobble in ends)
    return not is_too_close_to_call


def _first_order(point: Point, result: Result, probability: float) -> tuple[tuple[float, float], float]:
    """The interval for the same probability, and u. NaN where first order gives none."""
    try:
        contributions = point.contributions(result.quantity)
    except MeasurandError:
        return (math.nan, math.nan), math.nan
    value = result.unit.from_si(point.value(result.quantity))
    u = point.covariance.deviation(contributions) / result.unit.factor
    dof = effective_dof(point, contributions)
    half_width = u * coverage_factor(probability, math.inf if math.isnan(dof) else dof)
    return (value - half_width, value + half_width), u


def _warn_of_heavy_tails(point: Point, perturbation: Perturbation, findings: Findings) -> None:
    scatters = (fit.solved.fit.scatter.source for fit in perturbation.fits if fit.draws_residuals)
    sources = (point.model.sources[index] for index in dict.fromkeys([*perturbation.sources, *scatters]))
    if heavy := [source for source in sources if source.distribution == "normal" and source.dof <= 2]:
        findings.warn(
            f"{listed(repr(source.name) for source in heavy)}: a t distribution with 2 degrees of freedom or fewer "
            "has no variance, so the Monte Carlo u will not settle",
            heavy[0].location,
            "rely on the intervals",
        )
