"""What the benchmarks share: timing a call or a process, comparing answers, and reporting against a target.

The memory of a process can be read only on a POSIX system.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
COMMAND = [sys.executable, "-m", "measurand"]
# A child's peak memory starts from that of the process that forked it, so a small one stands in between.
MEASURING = """
import json, os, subprocess, sys, time
start = time.perf_counter()
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.PIPE, text=True)
output = child.stdout.read()
_, status, usage = os.wait4(child.pid, 0)
megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
print(json.dumps([time.perf_counter() - start, megabytes, output, usage.ru_utime + usage.ru_stime]))
sys.exit(bool(status))
"""
failures = []


def report(work, figure, ratio="", is_met=None):
    print(f"  {work:<44}{figure:>20}  {ratio:<22}{'' if is_met is None else 'met' if is_met else 'MISSED'}".rstrip())
    if is_met is False:
        failures.append(work)


def agree(peer, theirs, ours, tolerance):
    """The difference in value is judged against u."""
    if abs(theirs[0] - ours[0]) > max(tolerance * ours[1], 1e-11 * ours[0]) or abs(theirs[1] / ours[1] - 1) > tolerance:
        report(f"{peer} disagrees: {theirs} against {ours}", "", is_met=False)


def per_call(function, seconds=0.2):
    """The best of five batches."""
    function()
    batches = []
    for _ in range(5):
        start, count = time.perf_counter(), 0
        while (elapsed := time.perf_counter() - start) < seconds or not count:
            function()
            count += 1
        batches.append(elapsed / count)
    return min(batches)


def process(command, repeats=5, before=lambda: None, is_cpu_time=False):
    """The least time, the most memory, and the output. CPU time is that of all threads together."""
    runs = []
    for _ in range(repeats):
        before()
        words = [sys.executable, "-S", "-c", MEASURING, *map(str, command)]
        runs.append(json.loads(subprocess.run(words, stdout=subprocess.PIPE, check=True).stdout))
    return min(run[3 if is_cpu_time else 0] for run in runs), max(run[1] for run in runs), runs[0][2]


def peer_script(module, function, *trials):
    return [sys.executable, HERE / "peers" / "libraries.py", module, function, *trials]


def empty_cache(folder):
    os.environ["MEASURAND_CACHE"] = tempfile.mkdtemp(dir=folder)
