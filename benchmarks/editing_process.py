"""A living process for `editing.py`. It takes one edit on each line, and answers with the time to the new budget.

The release runs it too, so the way `load` uses nothing but the public interface.
"""

import json
import sys
import time
from pathlib import Path

import measurand


def load(path, file, text):
    file.write_text(text, encoding="utf-8")
    start = time.perf_counter()
    budgets = measurand.load(path).budget()
    return time.perf_counter() - start, budgets


def unsaved(path, file, text):
    from measurand.features.editing.analysis import analyse

    start = time.perf_counter()
    analysis = analyse(workspace.with_unsaved({str(file): text.encode()}), path)
    return time.perf_counter() - start, analysis.budgets.results


way, path = sys.argv[1:]
workspace = measurand.load(path).workspace
for line in sys.stdin:
    name, text = json.loads(line)
    seconds, budgets = {"load": load, "unsaved": unsaved}[way](path, Path(name), text)
    print(json.dumps([seconds, budgets["mdot"].value, budgets["mdot"].u]), flush=True)
