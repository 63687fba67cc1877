"""Monte Carlo's refits beside a loop over SciPy's least_squares, and the cost of a fit as its table grows.

    python benchmarks/fits.py

Exits 1 if answers disagree or a target is missed.
"""

import os
import sys
import tempfile
import time
import tracemalloc
from pathlib import Path

import numpy as np
from scipy.optimize import least_squares

import measurand

# NIST's Statistical Reference Datasets, MGH10: a thermistor's resistance against temperature.
X = np.arange(50.0, 126.0, 5.0)
Y = np.array([34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030, 6005, 5147, 4427, 3820, 3307, 2872.0])
THERMISTOR = f"""
format: 1
fits:
  f:
    equation: y = b1 * exp(b2 / (x + b3))
    parameters: {{b1: {{start: 0.02}}, b2: {{start: 4000}}, b3: {{start: 250}}}}
    data: {{x: {{values: {X.tolist()}}}, y: {{values: {Y.tolist()}}}}}
equations: {{y_80: f.at(80)}}
results: {{y_80: {{}}}}
"""
LINE = """
format: 1
tables:
  log:
    file: log.csv
    columns:
      x: {unit: s, uncorrelated: {jitter: 0.01 s}}
      y: {unit: V, uncorrelated: {noise: 0.1 V}, correlated: {gain: 1 % of value, offset: 0.1 V}}
fits:
  f: {equation: y = a + b * x, data: log, parameters: {a: V, b: V/s}}
results: {f.b: {}}
"""
TRIALS, PEER_TRIALS = 200_000, 2000


def curve(b, x=X):
    return b[0] * np.exp(b[1] / (x + b[2]))


def jacobian(b, _):
    return curve(b)[:, None] * np.column_stack([np.full_like(X, 1 / b[0]), 1 / (X + b[2]), -b[1] / (X + b[2]) ** 2])


def scipy_trials(estimates, s):
    """With the exact Jacobian and SciPy's fastest method, from the estimate."""
    generator, dof = np.random.default_rng(1), len(X) - len(estimates)
    for _ in range(PEER_TRIALS):
        y = curve(estimates) + s * np.sqrt(dof / generator.chisquare(dof)) * generator.standard_normal(len(X))
        found = least_squares(lambda b, y: curve(b) - y, estimates, jacobian, method="lm", x_scale="jac", args=(y,))
        yield curve(found.x, 80.0)


def timed(work):
    """The least processor time of three runs, and the result."""
    times = []
    for _ in range(3):
        start, result = time.process_time(), work()
        times.append(time.process_time() - start)
    return min(times), result


def report(work, figure, is_met):
    print(f"  {work:<52}{figure:>34}  {'met' if is_met else 'MISSED'}")
    return is_met


def refits(folder):
    (folder / "thermistor.yaml").write_text(THERMISTOR, encoding="utf-8")
    standard = measurand.load(folder / "thermistor.yaml")
    *estimates, s = (each.value for each in standard.budget(of=["f.b1", "f.b2", "f.b3", "f.s"]).values())
    ours, found = timed(lambda: standard.monte_carlo(TRIALS, seed=1)["y_80"])
    theirs, values = timed(lambda: list(scipy_trials(np.array(estimates), s)))
    ours, theirs, u = 1e6 * ours / TRIALS, 1e6 * theirs / PEER_TRIALS, np.std(values, ddof=1)
    return [
        report("u by refits, against SciPy's", f"{found.u:.3f}, {u:.3f}", abs(found.u / u - 1) < 0.06),
        report(
            "A trial on one core: 30 times as fast as SciPy",
            f"{ours:.1f} µs, {theirs:.0f} µs: {theirs / ours:.0f} times",
            theirs > 30 * ours,
        ),
    ]


def cost(folder, rows):
    """The time and the most memory that the budget of a loaded standard takes, on made-up data."""
    x = np.linspace(0, 10, rows)
    table = np.column_stack([x, 100 + 2 * x + np.random.default_rng(1).normal(0, 0.1, rows)])
    np.savetxt(folder / "log.csv", table, "%.6f", ",", header="x [s],y [V]", comments="")
    (folder / "line.yaml").write_text(LINE, encoding="utf-8")
    standard = measurand.load(folder / "line.yaml")
    seconds, _ = timed(standard.budget)
    tracemalloc.start()
    standard.budget()
    most = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, most / 1e6


def scaling(folder):
    figures = zip(("time", "memory"), ("s", "MB"), cost(folder, 1000), cost(folder, 10_000), strict=True)
    return [
        report(
            f"10 000 rows: at most 12 times the {name} of 1000",
            f"{few:.3g} {unit}, {many:.3g} {unit}: {many / few:.1f} times",
            many <= 12 * few,
        )
        for name, unit, few, many in figures
    ]


def main():
    with tempfile.TemporaryDirectory() as name:
        os.environ.update(MEASURAND_CACHE=str(Path(name) / "cache"), MEASURAND_THREADS="1")
        return int(not all([*refits(Path(name)), *scaling(Path(name))]))


if __name__ == "__main__":
    sys.exit(main())
