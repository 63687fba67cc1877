"""measurand beside GTC, uncertainties, MetroloPy, Suncal and plain NumPy, in one run.

    pip install ".[benchmarks]" && python benchmarks/speed.py

Exits 1 if answers disagree or a target is missed. It needs a POSIX system, for the memory of a process.
"""

import argparse
import importlib
import json
import math
import os
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

import numpy as np
from measuring import COMMAND, HERE, agree, empty_cache, failures, peer_script, per_call, process, report
from peers import libraries, translation

import measurand

READINGS = dict.fromkeys(("P_i", "P_f", "P_I_i", "P_I_f"), "Pa") | dict.fromkeys(("T_i", "T_f", "T_I_i", "T_I_f"), "K")
READINGS["dt"] = "s"


def installed(peer):
    if find_spec(peer) is None:
        report(f"{peer} is not installed", "")
    return find_spec(peer) is not None


def evaluator(standard, script, has_targets):
    """All nine readings are bound. A peer too works out once whatever does not depend on them."""
    evaluate = standard.evaluator(READINGS, of="mdot")
    readings = script.mass_flow.__defaults__
    ours = evaluate(*readings)["mdot"]
    one = per_call(lambda: evaluate(*readings))
    generator = np.random.default_rng(1)
    columns = [reading * generator.uniform(0.999, 1.001, 10**6) for reading in readings]
    many = per_call(lambda: evaluate(*columns)) / 10**6
    report("One set of nine readings", f"{one * 1e6:.1f} µs")
    report("10^6 sets, for each", f"{many * 1e6:.3f} µs")
    for peer in filter(installed, ("GTC", "uncertainties", "metrolopy")):
        error, estimate = getattr(libraries, f"{peer.lower()}_errors")()
        model = script.prepare(error)
        agree(peer, estimate(model(*readings)), (ours.value, ours.u), 1e-7)
        theirs = per_call(lambda estimate=estimate, model=model: estimate(model(*readings)))
        is_met = theirs >= 50 * one if has_targets and peer == "GTC" else None
        report(f"  {peer}", f"{theirs * 1e6:.0f} µs", f"{theirs / one:.0f} times one set", is_met)
        if peer == "GTC":
            report("", "", f"{theirs / many:.0f} times a row", theirs >= 1000 * many if has_targets else None)


def translated(standard, folder, name):
    (folder / f"{name}.py").write_text(translation.script(standard, "mdot", READINGS), encoding="utf-8")
    importlib.invalidate_caches()
    return importlib.import_module(name)


def monte_carlo(name, module, over_numpy, has_targets):
    def ours(trials, repeats):
        command = [*COMMAND, "budget", name, "--of", "mdot", "--mc", trials, "--seed", 1, "--format", "json"]
        seconds, megabytes, output = process(command, repeats)
        found = json.loads(output)["results"]["mdot"]["monte_carlo"]
        is_small = megabytes <= (120 if trials == 10**6 else 300)
        work = f"Monte Carlo, 10^{math.log10(trials):.0f} trials, whole process"
        report(work, f"{seconds:.2f} s, {megabytes:.0f} MB", "", is_small if has_targets else None)
        return seconds, (found["mean"], found["u"])

    ours(10**7, 1)
    seconds, answer = ours(10**6, 5)
    theirs, megabytes, output = process(peer_script(module, "tuned_numpy_trials", 10**6))
    *found, importing = map(float, output.split())
    agree("tuned NumPy", found, answer, 0.01)
    theirs -= importing
    report(
        "  NumPy with our draws, blocks and threads",
        f"{theirs:.2f} s, {megabytes:.0f} MB",
        f"{theirs / seconds:.1f} times",
    )
    for peer, target in (("numpy", over_numpy), ("suncal", 6 if has_targets else None), ("metrolopy", None)):
        if installed(peer):
            theirs, megabytes, output = process(
                peer_script(module, f"{peer}_trials", 10**6), 5 if peer == "numpy" else 1
            )
            agree(peer, tuple(map(float, output.split())), answer, 0.01)
            is_met = theirs >= target * seconds if target else None
            report(f"  {peer}", f"{theirs:.2f} s, {megabytes:.0f} MB", f"{theirs / seconds:.1f} times", is_met)


def main():
    parts = ("evaluator", "monte-carlo")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, action="append")
    wanted, path = parser.parse_args().only or parts, HERE / "condensed.yaml"
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        empty_cache(folder)
        os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [name, os.environ.get("PYTHONPATH")]))
        sys.path.append(name)
        print("The condensed model")
        script = translated(standard := measurand.load(path), folder, "condensed_chain")
        if "evaluator" in wanted:
            evaluator(standard, script, has_targets=True)
        if "monte-carlo" in wanted:
            monte_carlo(path, "condensed", over_numpy=2, has_targets=True)
        print("The full 34 L chain")
        script = translated(standard := measurand.load("pvtt-34l"), folder, "full_chain")
        if "evaluator" in wanted:
            evaluator(standard, script, has_targets=False)
        if "monte-carlo" in wanted:
            monte_carlo("pvtt-34l", "full_chain", over_numpy=3, has_targets=False)
    return int(bool(failures))


if __name__ == "__main__":
    sys.exit(main())
