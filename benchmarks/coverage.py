"""How often the 95 % interval of a simulated run holds the true value.

    python benchmarks/coverage.py [STANDARD...] [--seeds N] [--case NAME] [--jobs N]

Seeds are 1, 2, 3..., so every run has systematic errors of its own. With no standard, it takes each bundled one with
a procedure and a simulated rig, but no meter: a meter's own repeatability is found by a job, and one run lacks it.
Exits 1 if a run stops, or if 300 seeds or more give a coverage below 91 %.
"""

import argparse
import functools
import math
import os
import sys
import time
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor

from measurand.features.listing.catalogue import bundled_standards
from measurand.model.plant import Plant
from measurand.uncertainty.combination import coverage_factor
from measurand.workflows.runs.preparing import prepare, with_hardware
from measurand.workflows.runs.running import Session
from measurand.workflows.workspace import Workspace

PROBABILITY = 0.95
LEAST = 0.91
"""Three standard deviations below 95 %, for 300 runs."""
ENOUGH_SEEDS = 300


def simulated_standards():
    """The family of each, by its name."""
    workspace, found = Workspace(), {}
    for listing in bundled_standards(workspace):
        hardware = with_hardware(workspace, workspace.locate(listing.name), (), None, None).compiled.attached
        if hardware.procedure.steps and isinstance(hardware.rig, Plant) and not hardware.meter:
            found[listing.name] = listing.family
    return found


@functools.cache
def prepared(name, cases):
    workspace = Workspace()
    return prepare(workspace, workspace.locate(name), cases)


def trial(name, cases, seed):
    """Why the run stopped, if it did; and for each result its error in units of u, and whether the interval holds."""
    with Session(prepared(name, cases), seed=seed) as session:
        run = session.run()
    if run.status != "complete" or not run.truth:
        return run.reason or "the plant gives no truth", {}
    scores = {}
    for result, truth in run.truth.items():
        estimate = run.results[result]
        dof = math.inf if estimate.dof is None or math.isnan(estimate.dof) else estimate.dof
        z = (estimate.value - truth) / estimate.u
        scores[result] = z, abs(z) <= coverage_factor(PROBABILITY, dof)
    return "", scores


def summary(scores):
    count = len(scores)
    errors = [z for z, _ in scores]
    coverage = sum(is_held for _, is_held in scores) / count
    spread = math.sqrt(sum(z * z for z in errors) / count)
    return coverage, f"{100 * coverage:8.1f} % {sum(errors) / count:+7.2f} {spread:7.2f} {max(map(abs, errors)):8.2f}"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("standards", nargs="*")
    parser.add_argument("--seeds", type=int, default=ENOUGH_SEEDS)
    parser.add_argument("--case", action="append", default=[])
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    arguments = parser.parse_args()
    families = dict.fromkeys(arguments.standards, "") or simulated_standards()
    seeds, failures, by_family = range(1, arguments.seeds + 1), [], defaultdict(list)
    print(f"Simulated runs, seeds 1 to {arguments.seeds}. z is (result - truth) / u.")
    print(f"{'standard':26}{'result':12}{'coverage':>10}{'mean z':>8}{'rms z':>8}{'worst z':>9}{'s/run':>7}")
    with ProcessPoolExecutor(arguments.jobs) as pool:
        for name, family in families.items():
            began, results = time.perf_counter(), defaultdict(list)
            outcomes = pool.map(functools.partial(trial, name, tuple(arguments.case)), seeds)
            for seed, (reason, scores) in zip(seeds, outcomes, strict=True):
                failures += [f"{name}, seed {seed}: {reason}"] if reason else []
                for result, score in scores.items():
                    results[result].append(score)
            each = (time.perf_counter() - began) * min(arguments.jobs, len(seeds)) / len(seeds)
            for result, scores in results.items():
                coverage, figures = summary(scores)
                print(f"{name:26}{result:12}{figures}{each:7.2f}", flush=True)
                by_family[family] += scores
                if coverage < LEAST and len(seeds) >= ENOUGH_SEEDS:
                    failures.append(f"{name}: '{result}' is covered in fewer than {100 * LEAST:g} % of runs")
    for family, scores in by_family.items():
        if family:
            print(f"{'family ' + family:26}{'all':12}{summary(scores)[1]}")
    print("With one seed, standards share the errors of sources that they share, so their rows are not independent.")
    print("Above 99 %, with rms z well below 1, the budget holds sources that the plant does not simulate in full.")
    for failure in failures:
        print(failure, file=sys.stderr)
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main())
