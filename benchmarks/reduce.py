"""`measurand reduce` on a million rows of CSV, in and out, beside a plain copy through Python's csv module.

    python benchmarks/reduce.py

Exits 1 if a target is missed. It needs a POSIX system, for the memory of a process.
"""

import argparse
import os
import sys
import tempfile
from pathlib import Path

import numpy as np
from measuring import COMMAND, failures, process, report

SECONDS, MEGABYTES = 15, 300
READINGS = {
    "P_i [Pa]": (20, 0.1),
    "T_i [K]": (296.5, 0.001),
    "P_f [kPa]": (100, 0.001),
    "T_f [degC]": (23.35, 0.001),
    "dt [s]": (198.4, 0.002),
    "dt_i [ms]": (40, 0.2),
    "dt_f [ms]": (40, 0.2),
    "P_I_i [kPa]": (129.5, 0.03),
    "P_I_f [kPa]": (129.5, 0.03),
    "T_I_i [K]": (297, 0.1),
    "T_I_f [K]": (297, 0.1),
}
COPY = "import csv, sys; csv.writer(open(sys.argv[2], 'w', newline='')).writerows(csv.reader(open(sys.argv[1])))"


def write_rows(path, count):
    """A number for each row, which passes through, and the eleven readings of pvtt-677l."""
    generator = np.random.default_rng(1)
    columns = [np.arange(count), *(generator.normal(mean, scatter, count) for mean, scatter in READINGS.values())]
    formats = ["%d"] + ["%.4f"] * len(READINGS)
    np.savetxt(path, np.column_stack(columns), formats, ",", header=",".join(["Run", *READINGS]), comments="")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--repeats", type=int, default=3, help="the least time of this many is taken")
    repeats, seconds = parser.parse_args().repeats, {}
    with tempfile.TemporaryDirectory() as folder:
        os.environ["MEASURAND_CACHE"] = str(Path(folder, "cache"))
        data, output = Path(folder, "in.csv"), Path(folder, "out.csv")
        for count in (10, 100_000, 1_000_000):
            write_rows(data, count)
            seconds[count], megabytes, _ = process([*COMMAND, "reduce", "pvtt-677l", data, "-o", output], repeats)
            with output.open("rb") as file:
                is_whole = sum(1 for _ in file) == count + 1
            if count > 10:  # Ten rows only fill the cache.
                is_met = is_whole and seconds[count] < SECONDS and megabytes < MEGABYTES
                report(f"{count} rows", f"{seconds[count]:.1f} s, {megabytes:.0f} MB", is_met=is_met)
        ratio = seconds[1_000_000] / seconds[100_000]
        report("ten times the rows", "", f"{ratio:.1f} times the time", ratio <= 10)
        copied = process([sys.executable, "-c", COPY, data, output], repeats)[0]
        report(
            "the csv module, copying the input",
            f"{copied:.1f} s",
            f"reduce takes {seconds[1_000_000] / copied:.1f} times that",
        )
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main())
