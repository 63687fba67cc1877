"""Ten times the size may cost at most twelve times the time and the memory.

Each case is a whole process on a model that the cache has not seen, at the full size, at a tenth, and at a size that
costs only the start-up. The ratio is judged whole, and with the start-up subtracted. Time is CPU time.
"""

import argparse
import json
import math
import os
import sys
import tempfile
from pathlib import Path

import large_models as models
from measuring import COMMAND, agree, empty_cache, failures, process, report

ALLOWED = 12
SMALLEST = {5000: 20, 1000: 2, 10_000: 50}
TOO_SMALL_TO_JUDGE = 0.15, 5
"""Seconds and megabytes. A tenth that costs less than this beyond the start-up is lost in the noise."""
JSON = "--format json"
CASES = [
    ("flat", 5000, f"diff {JSON}", "values"),
    ("tree", 5000, "diff", "uncertainties"),
    ("tree", 5000, "diff", "names"),
    ("chain", 5000, "diff", "values"),
    ("product", 5000, "diff", "values"),
    ("sensors", 5000, "diff", "additions"),
    ("flat", 5000, f"audit {JSON}", ""),
    ("sensors", 5000, "audit", ""),
    ("flat", 5000, "report -o out.xlsx", ""),
    ("tree", 5000, "report -o out.pdf", ""),
    ("chain", 5000, "report -o out.html", ""),
    ("chain", 5000, "budget", ""),
    ("results_of_one_input", 1000, "budget", ""),
    ("results_of_one_input", 1000, f"budget {JSON}", ""),
    ("results_of_one_input", 1000, "audit", ""),
    ("results_of_one_input", 1000, "report -o out.html", ""),
    ("results_of_one_chain", 1000, "budget", ""),
    ("inline", 10_000, "check", ""),
    ("integral", 10_000, "budget", ""),
    ("fit", 10_000, "budget", ""),
    ("interpolation", 10_000, "budget --mc 10000", ""),
    ("means", 10_000, "audit", ""),
    ("integral", 10_000, "report -o out.xlsx", ""),
    ("integral", 10_000, "report -o out.html", ""),
    ("integral", 10_000, "diff", "values"),
]
QUADRATIC = {("results_of_one_input", f"budget {JSON}"), ("results_of_one_chain", "budget")}
"""Their answers go as the square: a coefficient for each pair, or every source in each result.

Only the whole ratio is judged."""


def write(name, shape, size, edit=""):
    if hasattr(models, shape):
        text = getattr(models, shape)(size, edit)
    elif shape == "inline":
        text = models.table(models.log(size, edit))
    else:
        Path(f"{name}.csv").write_text(models.as_csv(models.log(size, edit)), encoding="utf-8")
        text = models.table(None, shape, f"{name}.csv")
    Path(f"{name}.yaml").write_text(text, encoding="utf-8")


def cost(folder, shape, size, command, edit, repeats):
    def in_a_new_folder():
        os.chdir(tempfile.mkdtemp(dir=folder))
        write("old", shape, size)
        write("new", shape, size, edit)

    name, *options = command.split()
    words = [*COMMAND, name, "old.yaml", *["new.yaml"] * bool(edit), *options]
    if size in SMALLEST.values() and name in ("audit", "report") and "xlsx" not in command:
        words += ["--mc", "1000"]  # A small model would run a million trials, which are no part of the start-up.
    seconds, megabytes, output = process(words, repeats, in_a_new_folder, is_cpu_time=True)
    if JSON in command:
        compare_with_closed_forms(shape, size, json.loads(output))
    return seconds, megabytes


def compare_with_closed_forms(shape, size, fields):
    values, uncertainties = zip(*map(models.figures, range(size)), strict=True)
    if shape == "flat":
        found = fields["results"]["total"].get("old", fields["results"]["total"])
        agree("The sum", (math.fsum(values), math.hypot(*uncertainties)), (found["value"], found["u"]), 1e-9)
    for change in fields.get("changes", ()):
        n = int(change["names"][0].removeprefix("x"))
        expected = models.figures(n, "values")[0] - values[n]
        agree(f"The change in x{n}", (expected, 1), (change["effects"]["total"]["value"], 1), 1e-9)
    if "correlations" in fields:
        shared = [0.001 * x / math.hypot(0.001 * x, 1.02 * u) for x, u in zip(values, uncertainties, strict=True)]
        agree("The last correlation", (shared[-2] * shared[-1], 1), (fields["correlations"][-1]["r"], 1), 1e-9)


def judge(folder, shape, size, command, edit, repeats):
    smaller = SMALLEST[size], size // 10
    for each in smaller:  # This puts their units and slopes in the cache, so that SymPy's import is not counted.
        cost(folder, shape, each, command, edit, 1)
    start, tenth = (cost(folder, shape, each, command, edit, repeats + 1) for each in smaller)
    full = cost(folder, shape, size, command, edit, repeats)
    whole = [large / small for large, small in zip(full, tenth, strict=True)]
    net = [
        (large - base) / (small - base) if small - base >= least else math.nan
        for large, small, base, least in zip(full, tenth, start, TOO_SMALL_TO_JUDGE, strict=True)
    ]
    judged = whole if (shape, command) in QUADRATIC else whole + net
    ratios = "{:.1f} and {:.1f} times; net {:.1f} and {:.1f}  ".format(*whole, *net)
    is_met = not any(ratio > ALLOWED for ratio in judged)
    report(f"{command} {edit}: {shape}, {size}", "{:.1f} s, {:.0f} MB".format(*full), ratios, is_met)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", metavar="WORD", help="the cases with this in their shape or command")
    parser.add_argument("--repeats", type=int, default=2, help="of which the least time counts")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        empty_cache(folder)
        for shape, size, command, edit in CASES:
            if arguments.only in f"{shape} {command}":
                judge(folder, shape, size, command, edit, arguments.repeats)
        os.chdir(Path(folder).parent)
    return int(bool(failures))


if __name__ == "__main__":
    sys.exit(main())
