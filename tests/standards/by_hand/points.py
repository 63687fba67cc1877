"""Operating points, and the YAML of the checks at them."""

import math
import re
import textwrap
from collections import defaultdict
from decimal import Decimal
from pathlib import Path
from types import SimpleNamespace

STANDARDS = Path(__file__).parents[3] / "standards"
MARK = "  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.\n"

IN_SI = {
    **dict.fromkeys(["", "K", "s", "Pa", "Pa/s", "K/s", "V", "kg", "kg/s", "kg/m^3", "Hz", "1/K"], 1),
    **dict.fromkeys(["g", "g/s", "mm", "ms", "mV", "mV/V", "L", "L/s"], 1e-3),
    **dict.fromkeys(["cm^3", "mL", "mg", "mg/s", "um"], 1e-6),
    **dict.fromkeys(["kPa", "g/cm^3", "1/L"], 1e3),
    **dict.fromkeys(["mL/min", "sccm"], 1e-6 / 60),
    **dict.fromkeys(["L/min", "slm"], 1e-3 / 60),
    "%": 1e-2,
    "in": 0.0254,
}
_entries = defaultdict(list)


def point(file, name, given, case="", within=None):
    """Declares checks of a standard at the values given, as "P_f: 98.7 kPa, T_f: 296.3 K".

    The function takes those values in SI, with `_` for a dot in a name, and returns each figure's value in SI and the
    unit to write it in. Its docstring says how they are found. They are written to nine digits, unless `within` gives
    a relative tolerance and its reason.
    """

    def register(work_out):
        values = {}
        for key, number, unit in re.findall(r"([\w.]+): ([^ ,]+) ?([^,]*)", given):
            values[key.replace(".", "_")] = float(number) * IN_SI[unit]
        how = " ".join(work_out.__doc__.split())
        _entries[file].append((name, given, case, within, how, work_out(SimpleNamespace(**values))))
        return work_out

    return register


def companions():
    """What each companion file should hold: its published figures as they are, and then these checks."""
    texts = {}
    for file, points in _entries.items():
        path = STANDARDS / f"{file}.published.yaml"
        head = f"# The checks of {Path(file).name}.yaml, which `measurand validate` runs. They never feed the model.\n"
        old = path.read_text(encoding="utf-8") if path.exists() else f"{head}format: 1\n\npublished:\n"
        kept = old.partition(MARK)[0].rstrip()
        gap = "\n" if kept.endswith("published:") else "\n\n"
        texts[path] = kept + gap + MARK + "".join(_yaml(Path(file).name, *each) for each in points)
    return texts


def _yaml(standard, name, given, case, within, how, figures):
    shared = ["kind: own", "source: Worked out apart from the engine"]
    shared += ["description: >-", *(f"  {line}" for line in textwrap.wrap(how, 110))]
    shared += [f"case: {case}"] if case else []
    if given:
        unbroken = given.replace(" ", "\0").replace(",\0", ", ")
        lines = textwrap.wrap(f"set: {{{unbroken}}}", 112, subsequent_indent="  ", break_on_hyphens=False)
        shared += [line.replace("\0", " ") for line in lines]
    shared += [f"reason: {within[1]}"] if within else []
    text = ""
    for figure, (value, unit) in figures.items():
        label = re.search(r"[\w.]+", figure)[0]
        number = value / IN_SI[unit]
        digits = 1 - math.floor(math.log10(within[0])) if within else 9
        written = f'"{figure}"' if re.search(r"[,\[]", figure) else figure
        own = [
            f"id: own.{standard}.{name}.{label}",
            f"figure: {written}",
            f"printed: {_digits(number, digits)} {unit}".strip(),
        ]
        own += [f"tolerance: {abs(number) * within[0]:.1g}"] if within else []
        if text:
            text += f"  - {{<<: *own-{name}, {', '.join(own)}}}\n"
        else:
            text += f"  - &own-{name}\n" + "".join(f"    {line}\n" for line in (own[0], *shared, *own[1:]))
    return text


def _digits(number, digits):
    return format(Decimal(f"{number:.{digits - 1}e}"), "f" if abs(number) > 1e-4 else "e")
