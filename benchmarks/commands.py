"""Whole commands: `budget` beside scripts with uncertainties, and `report` and `calibrate` beside the last release.

    pip install ".[benchmarks]" && python benchmarks/commands.py

Exits 1 if answers disagree or a target is missed. It needs Linux, and a clone for the release.
"""

import argparse
import html
import itertools
import json
import math
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import release
from measuring import COMMAND, HERE, agree, failures, process, report
from peers import translation

import measurand
from measurand.model.bundle import STANDARDS

SCRIPT = """
import sys
{prelude}
from uncertainties import ufloat
from {module} import mass_flow
result = mass_flow(lambda u, dof=None, is_rectangular=False: ufloat(0.0, u))
print(result.nominal_value, result.std_dev)
"""
WITHOUT_NUMPY = "sys.modules['numpy'] = None"
"""uncertainties imports NumPy wherever that is installed. This makes it start as it does where it is not."""
STATED_RESULT = re.compile(r"\([\d.]+ ± [\d.]+\) (?:g/s|slm)")


def least_times(contenders, rounds):
    """Each is a command and what to do before it. They take turns, so that a slow minute slows them all."""
    times = [[process(command, 1, before)[0] for command, before in contenders] for _ in range(rounds)]
    return [min(each) for each in zip(*times, strict=True)]


def output_of(command):
    return process(command, 1)[2]


def nothing():
    pass


def script(folder, module, prelude=""):
    path = folder / f"script_{module}_{len(prelude)}.py"
    path.write_text(SCRIPT.format(prelude=prelude, module=module), encoding="utf-8")
    return [sys.executable, path]


def mass_flow_of(standard):
    found = json.loads(output_of([*COMMAND, "budget", standard, "--format", "json"]))["results"]["mdot"]
    return found["value"], found["u"]


def budget(folder, cache):
    shutil.copy(HERE / "peers" / "condensed.py", folder)
    source = translation.script(measurand.load("pvtt-677l"), "mdot", ("P_f", "dt"))
    (folder / "full.py").write_text(source, encoding="utf-8")
    scripts = {
        "uncertainties, the condensed model": (script(folder, "condensed"), HERE / "condensed.yaml"),
        "uncertainties, the full model": (script(folder, "full"), "pvtt-677l"),
        "uncertainties without NumPy, condensed": (script(folder, "condensed", WITHOUT_NUMPY), HERE / "condensed.yaml"),
    }
    for name, (command, standard) in scripts.items():
        # The condensed script is written by hand, with its collection time to eight digits.
        tolerance = 1e-7 if standard == "pvtt-677l" else 1e-3
        agree(name, tuple(map(float, output_of(command).split())), mass_flow_of(standard), tolerance)

    def forget_output():
        for entry in cache.glob("*/outputs-*"):
            entry.unlink()

    warm = [*COMMAND, "budget", "pvtt-677l"]
    if output_of(warm) != output_of(warm):
        report("The kept budget differs from the computed one", "", is_met=False)
    contenders = [(warm, forget_output), (warm, nothing), *((command, nothing) for command, _ in scripts.values())]
    computed, kept, *theirs = least_times(contenders, 10)
    for name, seconds in zip(scripts, theirs, strict=True):
        report(name, f"{seconds:.3f} s", f"{seconds / theirs[0]:.2f} of the first")
    report("budget pvtt-677l, warm", f"{kept:.3f} s", f"{kept / theirs[0]:.2f} of the first", kept <= theirs[0])
    report("  without its kept output", f"{computed:.3f} s", f"{computed / theirs[0]:.2f} of the first")
    after_edits(folder, theirs[0])


def after_edits(folder, script_seconds):
    shutil.copytree(STANDARDS, folder / "standards")
    part = folder / "standards" / "pvtt" / "collection.yaml"
    original, edits = part.read_text(encoding="utf-8"), itertools.count(1)

    def editing(old, new):
        assert old in original
        return lambda: part.write_text(original.replace(old, new(next(edits))), encoding="utf-8")

    command = [*COMMAND, "budget", part.with_name("pvtt-677l.yaml")]
    output_of(command)
    for work, edit in (
        ("  after an edit to a value", editing("u: 20 ppm", lambda n: f"u: 2{n} ppm")),
        ("  after an edit to an equation", editing("dm_I) / t", lambda n: f"dm_I) / t * (t / dt)^{n}")),
    ):
        seconds = process(command, 3, edit)[0]
        report(work, f"{seconds:.3f} s", f"{seconds / script_seconds:.2f} of the first")


class Versions:
    """This version and the release, each with a cache and a folder for its output."""

    def __init__(self, folder, cache, rounds):
        self.caches, self.rounds = (cache, folder / "cache-of-release"), rounds
        self.starts = COMMAND, [*release.python(release.unpack(folder), self.caches[1]), "-m", "measurand"]
        self.outputs = folder / "ours", folder / "theirs"

    def compare(self, work, words_for, is_cold=False, has_target=False):
        """`words_for` gives a command's words for a folder of output. Gives what each version printed."""
        contenders = []
        for start, cache, output in zip(self.starts, self.caches, self.outputs, strict=True):

            def prepare(cache=cache, output=output):
                for each in (output, cache) if is_cold else (output,):
                    shutil.rmtree(each, ignore_errors=True)
                output.mkdir()

            contenders.append(([*start, *words_for(output)], prepare))
        printed = [] if is_cold else [process(command, 1, prepare)[2] for command, prepare in contenders]
        ours, theirs = least_times(contenders, self.rounds)
        is_met = ours <= theirs / 2 if has_target else None
        report(work, f"{ours:.2f} s", f"{ours / theirs:.2f} of {theirs:.2f} s", is_met)
        return printed


def dossier(versions):
    def words_for(ending):
        return lambda output: ["report", "pvtt-677l", "-o", output / f"dossier.{ending}"]

    versions.compare("report pvtt-677l, HTML", words_for("html"), has_target=True)
    pages = (html.unescape((output / "dossier.html").read_text(encoding="utf-8")) for output in versions.outputs)
    ours, theirs = (set(STATED_RESULT.findall(page)) for page in pages)
    if not ours or ours != theirs:
        report(f"The release disagrees: {theirs} against {ours}", "", is_met=False)
    versions.compare("  PDF", words_for("pdf"))
    versions.compare("  HTML, on an empty cache", words_for("html"), is_cold=True)
    versions.compare("  PDF, on an empty cache", words_for("pdf"), is_cold=True)


def calibration(versions):
    def words_for(output):
        return ["calibrate", "example-venturi", "--seed", 1, "--format", "json", "--store", output / "runs.sqlite"]

    printed = versions.compare("calibrate example-venturi", words_for, has_target=True)
    for ours, theirs in zip(*(json.loads(each)["points"] for each in printed), strict=True):
        # The two versions draw a simulated rig's errors differently, so their values agree only within U.
        is_alike = math.isclose(ours["capability"], theirs["capability"], rel_tol=1e-3)
        if not is_alike or abs(ours["value"] - theirs["value"]) > ours["U"]:
            report(f"The release disagrees at {ours['setting']}", "", is_met=False)
    versions.compare("  on an empty cache", words_for, is_cold=True)


def main():
    parts = ("budget", "report", "calibrate")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, action="append")
    parser.add_argument("--rounds", type=int, default=3, help="of report and calibrate; the least time counts")
    arguments = parser.parse_args()
    wanted = arguments.only or parts
    # An installed package has its bytecode, and finds its cache in the user's own folder.
    subprocess.run([sys.executable, "-m", "compileall", "-q", Path(measurand.__file__).parent], check=True)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ.pop("MEASURAND_CACHE", None)
        os.environ["XDG_CACHE_HOME"] = name
        cache = folder / "measurand"
        if "budget" in wanted:
            print("Against a script")
            budget(folder, cache)
        if "report" in wanted or "calibrate" in wanted:
            print(f"Against {release.COMMIT}")
            versions = Versions(folder, cache, arguments.rounds)
            if "report" in wanted:
                dossier(versions)
            if "calibrate" in wanted:
                calibration(versions)
    return int(bool(failures))


if __name__ == "__main__":
    sys.exit(main())
