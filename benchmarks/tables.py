"""Ten times the rows of a table may cost at most twelve times the time and the memory.

Each size is budgeted in a process of its own with an empty cache, on made-up figures. The ratio that is judged is of
the whole command. The net ratio, which is only shown, leaves out what two rows cost, since that is mostly imports.
"""

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

ALLOWED_RATIO = 12
STANDARD = """\
format: 1
inputs:
  R: {value: 287.05 J/(kg*K), uncertainty: {composition: 100 ppm}}
tables:
  log:
    file: log.csv
    columns:
      t: {unit: s}
      q: {unit: L/s, correlated: {gain: 0.2 %}, uncorrelated: {noise: 0.05 L/s}}
      P: {unit: kPa, correlated: {offset: 10 Pa}, uncorrelated: {noise: 2 Pa}}
      T: {unit: K, correlated: {offset: 0.05 K}, uncorrelated: {noise: 0.01 K}}
      mdot: {is: q * P / (R * T)}
equations:
  m: integrate(log.mdot, log.t)
results: {m: kg}
"""


def cost(rows: int) -> tuple[float, float]:
    """CPU seconds and peak megabytes."""
    generator = random.Random(rows)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        lines = (
            f"{row},{generator.gauss(12, 1):.4f},{generator.gauss(101, 1):.4f},{generator.gauss(293, 1):.4f}"
            for row in range(rows)
        )
        (folder / "log.csv").write_text("\n".join(["t,q,P,T", *lines, ""]))
        (folder / "log.yaml").write_text(STANDARD)
        command = [sys.executable, "-m", "measurand", "budget", str(folder / "log.yaml")]
        environment = os.environ | {"MEASURAND_CACHE": str(folder / "cache")}
        process = subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"the budget of {rows} rows failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=10_000, help="of the larger table")
    rows = parser.parse_args().rows
    base, small, large = (cost(count) for count in (2, rows // 10, rows))
    report = {
        what: {"2 rows": b, f"{rows // 10} rows": s, f"{rows} rows": big, "ratio": big / s, "net": (big - b) / (s - b)}
        for what, b, s, big in zip(("seconds", "megabytes"), base, small, large, strict=True)
    }
    print(json.dumps(report, indent=2))
    return any(figures["ratio"] > ALLOWED_RATIO for figures in report.values())


if __name__ == "__main__":
    sys.exit(main())
