"""From an edit to the new budget of pvtt-677l in a living process, against the last release.

    python benchmarks/editing.py [EDITS]

Each process has a copy of the standards and a cache of its own. They take every edit in turn, so that a busy moment
slows them all, and no text comes twice. The release's files differ from today's, so today's engine gets both.
"""

import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import release
from measuring import HERE, agree, failures, report

VALUES = {
    "A setting, in the top file": ("pvtt/pvtt-677l.yaml", "value: 200 slm", "value: {:.6f} slm", 200),
    "An input, in a file that it extends": ("pvtt/collection.yaml", "value: 0.33 ms", "value: {:.6f} ms", 0.33),
    "A nominal, which moves a gas's state": ("pvtt/tank-677l.yaml", "nominal: 55 kPa", "nominal: {:.6f} kPa", 55),
    "A size, in a used file": ("pvtt/tank-677l.yaml", "u: 16 ppm", "u: {:.6f} ppm", 16),
    "A sensor's size": ("pvtt/pressure-gauges.yaml", "u: 60 ppm", "u: {:.6f} ppm", 60),
    "A molar mass, which every density reads": ("gases/nitrogen.yaml", "28.01348 g", "{:.6f} g", 28),
}
STANDARD = "pvtt/pvtt-677l.yaml"


class Process:
    def __init__(self, python, way, standards, scratch):
        self.folder = Path(shutil.copytree(standards, Path(tempfile.mkdtemp(dir=scratch)) / "standards")).resolve()
        self._standards = standards
        command = [*python, HERE / "editing_process.py", way, self.folder / STANDARD]
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def edit(self, file, old="", new=""):
        """The seconds that it took, and the value and u. Without `old`, the file is put back as it was."""
        text = (self._standards / file).read_text(encoding="utf-8")
        assert old in text, (file, old)
        print(json.dumps([str(self.folder / file), text.replace(old, new, 1)]), file=self._process.stdin, flush=True)
        seconds, *answer = json.loads(self._process.stdout.readline())
        return seconds, answer

    def close(self):
        self._process.communicate()


def medians(processes, file, old, texts):
    times = []
    for new in texts:
        seconds, answers = zip(*(process.edit(file, old, new) for process in processes), strict=True)
        agree("The release", answers[0], answers[1], 1e-9)
        agree("Unsaved text", answers[3], answers[2], 1e-15)
        times.append(seconds)
    for process in processes:
        process.edit(file)
    return [statistics.median(column) for column in zip(*times, strict=True)]


def show(work, times, baseline, most):
    print(f"{work}: the release takes {times[0] * 1e3:.0f} ms")
    for way, seconds in zip(("load, the release's files", "load", "unsaved text"), times[1:], strict=True):
        report(way, f"{seconds * 1e3:.0f} ms", f"{seconds / baseline:.2f} of the release", seconds / baseline <= most)


def main(edits):
    with tempfile.TemporaryDirectory() as scratch:
        old = release.unpack(scratch)
        os.environ["MEASURAND_CACHE"] = tempfile.mkdtemp(dir=scratch)
        today = HERE.parent / "standards"
        processes = [
            Process(release.python(old, tempfile.mkdtemp(dir=scratch)), "load", old / "standards", scratch),
            Process([sys.executable], "load", old / "standards", scratch),
            Process([sys.executable], "load", today, scratch),
            Process([sys.executable], "unsaved", today, scratch),
        ]
        released = []
        for work, (file, text, form, value) in VALUES.items():
            times = medians(processes, file, text, (form.format(value * (1 + n / 1000)) for n in range(1, edits + 1)))
            show(work, times, times[0], 1 / 3)
            released.append(times[0])
        # Each has a shape that SymPy has not seen. It is held against the release's quickest kind of value.
        equation = "is: dt + dt_f - dt_i"
        shapes = (f"{equation} + 1[ns] * (dt_f / dt_i)^{n % 15 + 2}{' + 1[ns]' * (n // 15)}" for n in range(edits))
        show("An equation", medians(processes, "pvtt/collection.yaml", equation, shapes), min(released), 1)
        for process in processes:
            process.close()
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 21))
