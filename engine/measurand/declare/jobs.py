"""A calibration job as a standard: the job merged over its meter, which uses the job's standard live.

So every command that takes a standard takes a job too. The job's other sections stay in the tree.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import PurePath

from measurand.declare import kinds, merging
from measurand.diagnostics import Location, error, one_of
from measurand.model import bundle
from measurand.model.protocols import Files
from measurand.model.tree import Document, Mapping, Node, Scalar, as_mapping, as_scalar

_TO_EXTEND = ("any-instrument", "meter")
"""The bundled files that hold what meters have in common."""

Flatten = Callable[[str, Location], tuple[Mapping, tuple[str, ...]]]
Use = Callable[[Mapping], Document]


def with_long_forms(job: Mapping) -> Mapping:
    """Write `meter: venturi` out as `meter: {file: venturi}`, and so on, so that these merge key by key."""
    short = {"standard": "file", "meter": "file", "customer": "name", "item": "name", "laboratory": "name"}
    values = dict(job.values)
    for key, inner in (short | {"fluid": "name"}).items():
        if isinstance(node := values.get(key), Scalar) and not node.is_null:
            values[key] = _holding(inner, node)
    return replace(job, values=values)


def joined(job: Mapping, files: Files, flatten: Flatten, use: Use) -> tuple[Mapping, tuple[str, ...]]:
    """The job laid over its meter, and the paths of the meter's files."""
    if _is_only_a_part(job):
        return job, ()
    for key, example in (("meter", "venturi"), ("standard", "pvtt-34l")):
        if isinstance(node := job.values.get(key), Scalar):  # Only a null has not been given its long form.
            raise error(f"the job's '{key}' is empty", node.location, f"name one, such as {example}")
        if key not in job:
            job.required(key, "the job", f"add one, such as '{key}: {example}'")
    named, standard = as_mapping(job.values["meter"]), as_mapping(job.values["standard"])
    name = _file(named, "meter", files)
    path = files.locate(name.text, name.location.file)
    meter, extended = flatten(path, name.location)
    _check_is_meter(meter, path, name.location)
    live = Scalar("true", standard.location)
    entry = replace(standard, values={**standard.values, "file": _file(standard, "standard", files), "live": live})
    used = use(entry)
    tree = _adapted(meter, path, used, _meter_cases(meter, job))
    if not used.tree.sequence("procedure"):
        # The standard cannot be run, so neither can the meter: the job's readings will come from a data file.
        tree = merging.without(tree, "procedure", "hardware")
        job = merging.without(job, "profile")
    return _laid_over(tree, job, entry), (*extended, path)


def _meter_cases(meter: Mapping, job: Mapping) -> list[Scalar]:
    """Those that every run of the meter takes, and then those that the job chooses."""
    chosen = _scalars(job.mapping("meter"), "case")
    hardware = job.mapping("hardware") if "cases" in job.mapping("hardware") else meter.mapping("hardware")
    names = {case.text for case in chosen}
    return [*(case for case in _scalars(hardware, "cases") if case.text not in names), *chosen]


def _is_only_a_part(job: Mapping) -> bool:
    """Whether it is there for jobs to extend, as a file with a laboratory's address is."""
    return "meter" not in job and "points" not in job and any(key in job for key in kinds.JOB_KEYS)


def _check_is_meter(tree: Mapping, path: str, named_at: Location) -> None:
    if "result" not in tree.mapping("calibration") or kinds.is_job(tree.values):
        folder = (stem for stem, at in bundle.standards().items() if at.parent.name == "meters")
        meters = ", ".join(stem for stem in folder if stem not in _TO_EXTEND)
        advice = f"a meter has a section 'calibration'; the bundled ones are {meters}"
        raise error(f"'{PurePath(path).name}' is not a meter", named_at, advice)


def _adapted(meter: Mapping, path: str, standard: Document, chosen_cases: list[Scalar]) -> Mapping:
    """The meter, changed first as it says it must be for such a standard, and then by the job's choice of cases."""
    cases = dict(meter.mapping("cases").entries())
    tree = merging.without(meter, "name", "published", "extends")
    for change in _adaptations(meter, standard):
        tree = merging.merge(tree, change)
    for case in chosen_cases:
        if case.text not in cases:
            raise error(f"'{PurePath(path).name}' has no case '{case.text}'", case.location, one_of(case.text, cases))
        tree = merging.merge(tree, as_mapping(cases[case.text]))
    return tree


def _laid_over(meter: Mapping, job: Mapping, standard: Mapping) -> Mapping:
    """Merge the job over the meter. Four of a job's keys stand for entries that lie deeper in a standard."""
    # The meter's own standard is replaced and not merged with, since its cases are not those of the job's standard.
    tree = replace(meter, values={**meter.values, "uses": merging.without(meter.mapping("uses"), "standard")})
    moved = {
        ("uses", "standard"): standard,
        ("hardware", "profile"): job.values.get("profile"),
        ("fluids", "fluid"): job.values.get("fluid"),
        ("calibration", "curve"): job.values.get("curve"),
    }
    tree = merging.merge(tree, merging.without(job, "standard", "profile", "fluid", "curve"))
    for (section, key), node in moved.items():
        if node is not None:
            tree = merging.merge(tree, _holding(section, _holding(key, node)))
    return tree


def _holding(key: str, node: Node) -> Mapping:
    return Mapping(node.location, {key: node}, {key: node.location})


def _scalars(node: Mapping, key: str) -> list[Scalar]:
    return [as_scalar(item) for item in node.sequence(key)]


def _file(node: Mapping, kind: str, files: Files) -> Scalar:
    """The meter's or standard's file. A bundled name comes first, since a job is often named after its meter."""
    name = node.required("file", f"the job's {kind}", "give a bundled name, or a path")
    text, bundled = name.text.strip(), bundle.standards()
    if text in bundled:
        return replace(name, text=bundle.PREFIX + text)
    if text.startswith(bundle.PREFIX) or PurePath(text).suffix.casefold() in (".yaml", ".yml"):
        return replace(name, text=text)
    try:
        files.read(files.locate(f"{text}.yaml", name.location.file))
    except OSError:
        fitting = [stem for stem, path in bundled.items() if (path.parent.name == "meters") == (kind == "meter")]
        raise error(f"there is no {kind} '{text}'", name.location, one_of(text, fitting)) from None
    return replace(name, text=f"{text}.yaml")


def _adaptations(meter: Mapping, standard: Document) -> Iterator[Mapping]:
    """The meter's `adapt` entries for which the standard has all the quantities `with`, and none `without`."""
    for _, node in meter.mapping("calibration").mapping("adapt").entries():
        present, absent = (
            [_declares(standard, name.text.strip()) for name in _scalars(as_mapping(node), key)]
            for key in ("with", "without")
        )
        if all(present) and not any(absent):
            yield merging.expand_short_forms(as_mapping(node).mapping("apply"))


def _declares(document: Document | None, name: str) -> bool:
    if document is None:
        return False
    alias, _, rest = name.partition(".")
    if rest:
        return _declares(document.uses.get(alias), rest)
    return any(name in document.tree.mapping(section) for section in kinds.QUANTITY_SECTIONS)
