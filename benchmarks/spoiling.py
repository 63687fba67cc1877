"""Spoils each operator and constant of each bundled equation in turn, and counts how many `validate` catches.

The equations are those under `equations` and `functions` and in tables' columns, in every case. A + becomes a -, a *
a /, and the reverse; a power becomes a product; and a constant grows by 1 %. The work is done on a copy of the files.
Exits with 1 if a spoiling that changes a result is missed.
"""

import argparse
import math
import os
import random
import re
import shutil
import sys
import tempfile
from collections import Counter
from pathlib import Path

import yaml

from measurand.diagnostics import Findings, MeasurandError
from measurand.model import bundle
from measurand.model.standard import Role
from measurand.uncertainty.point import Point
from measurand.workflows.standard import Standard
from measurand.workflows.validation import check_figures, figure_groups
from measurand.workflows.workspace import Workspace

OTHER = {"+": "-", "-": "+", "*": "/", "/": "*", "^": "*", "pi": "(1.01 * pi)"}
TOKEN = re.compile(r"^[>|].*|\[.*?\]|[^\W\d][\w.]*|(?P<number>\d+\.?\d*(?:e[-+]?\d+)?)|[-+*/^]")
EQUATION = re.compile(
    r"(cases/[^/]+/|calibration/adapt/[^/]+/apply/)?"
    r"(equations/(?!description$)[^/]+(/is|/solve)?"
    r"|functions/[^/]+/(returns|where/[^/]+(/is|/solve)?)"
    r"|tables/[^/]+/columns/[^/]+/is)"
)
REFUSED, FAILED, HARMLESS, MISSED = "refused by its units", "a check fails", "changes no result", "missed"


def equations(node, keys=()):
    """The YAML scalars that hold equations."""
    if isinstance(node, yaml.MappingNode):
        for key, value in node.value:
            yield from equations(value, (*keys, key.value))
    elif isinstance(node, yaml.ScalarNode) and EQUATION.fullmatch("/".join(keys)):
        yield node


def spoilings(text):
    """Each spoiled text, with its line and what was done."""
    for node in dict.fromkeys(equations(yaml.compose(text))):
        start, end = node.start_mark.index, node.end_mark.index
        for token in TOKEN.finditer(text[start:end]):
            wrong = f"{float(token[0]) * 1.01 or 0.01:.12g}" if token["number"] else OTHER.get(token[0])
            if wrong:
                before, after = text[: start + token.start()], text[start + token.end() :]
                line, column = before.count("\n") + 1, len(before) - before.rfind("\n")
                yield before + wrong + after, f"{line}:{column}: {token[0]} as {wrong}"


def groups_by_file(workspace, paths):
    """For each file, the groups of figures that `validate` computes from it: own checks first, and small ones first."""
    found = {path: [] for path in paths}
    for path, cases in figure_groups(workspace, paths, Findings(), None):
        model = workspace.compile(path, cases, figures=cases).model
        order = (not any(figure.kind == "own" for figure in model.figures), len(model.quantities))
        for file in {name for used in model.files for name in (used.path, *used.extended)}:
            found[file].append((order, path, cases))
    return {file: [(path, cases) for _, path, cases in sorted(groups)] for file, groups in found.items()}


def verdict(workspace, groups):
    """How `validate` catches the files as they now are, or None. The group that does is tried first the next time."""
    for path, cases in groups:
        try:
            standard = Standard(workspace, workspace.compile(path, cases, figures=cases), None)
        except MeasurandError:
            return REFUSED
        if any(entry.check.status == "fails" for entry in check_figures(standard)):
            groups.insert(0, groups.pop(groups.index((path, cases))))
            return FAILED
    return None


def results(workspace, path, groups):
    """The value and u of each result that the file can reach, in each of its cases, at nominal and at moved inputs."""
    own_cases = yaml.safe_load(Path(path).read_text(encoding="utf-8")).get("cases", {})
    heirs = [other for other, _ in groups if path in workspace.compile(other).model.files[0].extended]
    numbers = []
    for standard, cases in dict.fromkeys(
        [*groups, *((each, (case,)) for each in (path, *heirs) for case in own_cases)]
    ):
        compiled = workspace.compile(standard, cases)
        model, draw = compiled.model, random.Random(1)
        nominal = Point(model, compiled.kernel, {})
        moved = {
            index: nominal.value(index) * draw.uniform(0.999, 1.001) or draw.uniform(1e-9, 2e-9)
            for index, quantity in enumerate(model.quantities)
            if quantity.role in (Role.INPUT, Role.READING)
        }
        for point in (nominal, Point(model, compiled.kernel, moved)):
            for result in model.results:
                numbers += [
                    point.value(result.quantity),
                    point.covariance.deviation(point.contributions(result.quantity)),
                ]
    return numbers


def spoil(workspace, path, groups):
    """The outcome of each spoiling of one file."""
    file = Path(path)
    text = file.read_text(encoding="utf-8")
    uncaught = []
    for spoiled, what in spoilings(text):
        file.write_text(spoiled, encoding="utf-8")
        if caught := verdict(workspace, groups):
            yield what, caught
        else:
            uncaught.append((spoiled, what))
    file.write_text(text, encoding="utf-8")
    sound = results(workspace, path, groups) if uncaught else []
    for spoiled, what in uncaught:
        file.write_text(spoiled, encoding="utf-8")
        try:
            pairs = zip(sound, results(workspace, path, groups), strict=True)
            is_harmless = all(math.isclose(*pair, rel_tol=1e-12) for pair in pairs)
        except MeasurandError:
            is_harmless = False
        # Only a job applies a meter's adaptations, so no result here can show that they are harmless.
        yield what, HARMLESS if is_harmless and not is_adaptation(text, what) else MISSED
    file.write_text(text, encoding="utf-8")


def is_adaptation(text, what):
    line = int(what.partition(":")[0])
    section = re.findall(r"^(\w+):", "\n".join(text.splitlines()[:line]), re.MULTILINE)[-1]
    return section == "calibration"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", default=["*/*.yaml"], help="patterns under standards/, such as 'piston/*'")
    patterns = parser.parse_args().files
    counts = Counter()
    with tempfile.TemporaryDirectory() as folder:
        os.environ["MEASURAND_CACHE"] = str(Path(folder, "cache"))
        copy = shutil.copytree(bundle.STANDARDS, Path(folder, "standards"))
        workspace = Workspace()
        files = [file for file in sorted(copy.glob("*/*.yaml")) if not file.name.endswith(bundle.COMPANION_ENDING)]
        groups = groups_by_file(workspace, [workspace.locate(file) for file in files])
        for file in (file for file in files if any(map(file.match, patterns))):
            path = workspace.locate(file)
            # Groups that fail already would seem to catch everything.
            if any(spoilings(file.read_text(encoding="utf-8"))) and verdict(workspace, groups[path]):
                sys.exit(f"{file.relative_to(copy)} does not validate as it stands")
            for what, outcome in spoil(workspace, path, groups[path]):
                counts[outcome] += 1
                if outcome in (HARMLESS, MISSED):
                    print(f"{file.relative_to(copy)}:{what}: {outcome}", flush=True)
    print(*(f"{counts[each]:5}  {each}" for each in (REFUSED, FAILED, MISSED, HARMLESS)), sep="\n")
    caught = counts[REFUSED] + counts[FAILED]
    print(f"validate catches {caught} of the {caught + counts[MISSED]} spoilings that change a result.")
    return int(counts[MISSED] > 0)


if __name__ == "__main__":
    sys.exit(main())
