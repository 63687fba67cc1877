"""What generated code calls when it runs on blocks of rows, and the threads that share the blocks."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, TypeVar

import numpy as np

from measurand.kernel import array_lookups
from measurand.kernel.floats import COMPARISONS, ELEMENTARY, FLOOR_SLACK, LARGEST_FLOOR_SLACK
from measurand.kernel.root_search import find_roots
from measurand.kernel.systems import solve_arrays

T = TypeVar("T")
R = TypeVar("R")

_WORKING_SET = 30 * 2**20
_COMPARING = (np.less, np.less_equal, np.greater, np.greater_equal, np.equal, np.not_equal)


def _erf(x: Any) -> Any:
    from scipy.special import erf

    return erf(x)


def _floor(x: Any) -> Any:
    return np.floor(x + np.minimum(np.abs(x) * FLOOR_SLACK, LARGEST_FLOOR_SLACK))


_UFUNCS: dict[str, Any] = {name: _erf if name == "erf" else getattr(np, name) for name in ELEMENTARY}
_UFUNCS |= {"div": np.divide, "floor": _floor, "round": lambda x: np.copysign(_floor(np.abs(x) + 0.5), x) + 0.0}


def _careful(function: Callable[..., Any]) -> Callable[..., Any]:
    def guarded(*operands: Any) -> Any:
        result = function(*operands)
        is_finite = np.isfinite(result)
        for operand in operands:
            is_finite = is_finite & np.isfinite(operand)
        return np.where(is_finite, result, np.nan)

    return guarded


def raising(function: Callable[..., Any]) -> Callable[..., Any]:
    """For a function that gives NaN without the floating-point flag that NumPy would raise on."""

    def checked(*operands: Any) -> Any:
        with np.errstate(all="ignore"):
            result = function(*operands)
        if np.isnan(result).any():
            raise FloatingPointError
        return result

    return checked


_COMMON = {"nan": np.nan, "inf": np.inf, "abs": np.abs, **array_lookups.CAREFUL}

RAISING: dict[str, Any] = {
    **_COMMON,
    **_UFUNCS,
    **{code: raising(find) for code, find in array_lookups.SEARCHES.items()},
    "select": np.where,
    "root": raising(find_roots),
    "system": raising(solve_arrays),
}

CAREFUL: dict[str, Any] = {
    **_COMMON,
    **{name: _careful(ufunc) for name, ufunc in (*_UFUNCS.items(), *zip(COMPARISONS, _COMPARING, strict=True))},
    "ratio": lambda above, below: np.where(below == 0, np.inf, np.divide(above, below)),
    "weigh": lambda x, weight: np.where(weight == 0, 0.0, x * weight),
    "select": lambda condition, a, b: np.where(np.isnan(condition), np.nan, np.where(condition, a, b)),
    "root": find_roots,
    "system": solve_arrays,
}


def cores() -> int:
    """`MEASURAND_THREADS`, or else the cores that this process may use."""
    chosen = os.environ.get("MEASURAND_THREADS", "")
    if chosen.isdecimal() and int(chosen) > 0:
        return int(chosen)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_threads(work: Callable[[T], R], blocks: Iterable[T]) -> Iterator[R]:
    """Results in the order of the blocks. Few are started ahead, so stopping early wastes little."""
    threads = cores()
    # glibc returns a block's arrays to the system and faults them in again, which triples the time, until it has
    # seen one larger allocation freed (mallopt(3), M_MMAP_THRESHOLD). This one is never touched, so it costs nothing.
    np.empty(_WORKING_SET, np.uint8)
    with ThreadPoolExecutor(threads) as pool:
        running: deque[Future[R]] = deque()
        for block in blocks:
            running.append(pool.submit(work, block))
            if len(running) > threads:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
