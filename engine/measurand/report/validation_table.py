"""Published figures as blocks: a few lines of counts, and the detail on request."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import PurePath

from measurand.model.published import Cause, Check, Kind, Status
from measurand.report import rounding
from measurand.report.blocks import Block, Group, OnTerminal, Paragraph, Table, group, line, table, titled
from measurand.report.columns import counted

_PASSES: dict[Status, str] = {"agrees": "Agree", "within_tolerance": "In tolerance", "erratum": "Errata"}
_NOT_COUNTED: dict[Kind, tuple[str, str]] = {
    "echo": ("echo of an input", "echoes of an input"),
    "inferred": ("figure that an input was chosen to give", "figures that an input was chosen to give"),
    "repeat": ("repeat of another entry", "repeats of another entry"),
    "own": ("check that is not from a publication", "checks that are not from a publication"),
}
CAUSES: dict[Cause, str] = {
    "paper": "slip in the publication",
    "inherited": "follows from an earlier erratum",
    "transcription": "transcription suspected",
    "undecided": "cause undecided",
    "other-model": "rests on another model",
}


def report(checks: Sequence[Check], detail: bool = False, errata: bool = False) -> Iterator[Block]:
    """Failures and material errata are always listed; `errata` adds the other errata, and `detail` every figure."""
    if not checks:
        yield line("There are no published figures to check.")
        return
    by_status = {status: [check for check in checks if check.status == status] for status in (*_PASSES, "fails")}
    if detail and by_status["agrees"]:
        yield titled("Agree within half of the last printed digit", _brief(by_status["agrees"]))
    if detail and by_status["within_tolerance"]:
        yield titled("Within a tolerance that the file declares", *map(_full, by_status["within_tolerance"]))
    faults = by_root(by_status["erratum"])
    if material := [fault for fault in faults if is_material(fault)]:
        yield titled("Material errata: these change a stated result", *(_fault(f, detail or errata) for f in material))
    if (detail or errata) and (minor := faults[len(material) :]):
        yield titled("Other errata" if material else "Errata", *(_fault(fault, True) for fault in minor))
    if by_status["fails"]:
        yield titled("FAIL", *map(_full, by_status["fails"]))
    yield _counts(checks)
    if summary := [sentence for sentence in (not_counted(checks), causes(faults)) if sentence]:
        yield group(*map(Paragraph, summary))
    yield _closing(checks, detail, errata)


def computed(check: Check) -> str:
    """The computed value, with one digit more than the publication printed."""
    if math.isnan(check.computed):
        return "nothing"
    place = math.floor(math.log10(check.last_digit) + 1e-9) - 1 if 0 < check.last_digit < math.inf else 0
    return rounding.with_unit(rounding.to_place(check.computed, place), check.unit)


def by_root(errata: Iterable[Check]) -> list[list[Check]]:
    """The errata of each fault, its root first if it is among them. Material faults lead, and then go by cause."""
    errata = list(errata)
    # Two files may use one id, and then each means its own.
    ids = {(check.location.file, check.id) for check in errata}
    file_of = {check.id: check.location.file for check in errata}
    faults: dict[tuple[str, str], list[Check]] = defaultdict(list)
    for check in sorted(errata, key=lambda check: (check.id != check.root, check.cause == "inherited")):
        file = check.location.file if (check.location.file, check.root) in ids else file_of.get(check.root, "")
        faults[file, check.root].append(check)
    return sorted(faults.values(), key=lambda fault: (not is_material(fault), list(CAUSES).index(_cause(fault[0]))))


def is_material(fault: Sequence[Check]) -> bool:
    return any(check.material for check in fault)


def cause_in_words(check: Check) -> str:
    return CAUSES[_cause(check)]


def not_counted(checks: Sequence[Check]) -> str:
    """A sentence on the entries that were not computed from other figures; empty if there are none."""
    counts = Counter(check.kind for check in checks)
    parts = [counted(counts[kind], *nouns) for kind, nouns in _NOT_COUNTED.items() if counts[kind]]
    return f"Checked, but not counted as computed: {', '.join(parts)}." if parts else ""


def causes(faults: Sequence[Sequence[Check]]) -> str:
    """A sentence that counts errata by their roots; empty if there are none."""
    if not faults:
        return ""
    counts = Counter(_cause(fault[0]) for fault in faults)
    parts = "; ".join(f"{words}: {counts[cause]}" for cause, words in CAUSES.items() if counts[cause])
    entries, roots = counted(sum(map(len, faults)), "entry", "entries"), counted(len(faults), "root")
    return f"Errata of all kinds: {entries} from {roots}, {sum(map(is_material, faults))} of them material ({parts})."


def _cause(erratum: Check) -> Cause:
    return erratum.cause or "undecided"


def _brief(checks: Sequence[Check]) -> Table:
    rows = [(check.id, check.printed, computed(check), check.kind) for check in checks]
    return table("<>><", rows, ("Figure", "Printed", "Computed", "Kind"), on_terminal=OnTerminal(is_ruled=False))


def _named(check: Check) -> str:
    return f"{check.id} ({check.source})" if check.source else check.id


def _figures(check: Check) -> str:
    expected = f", expected {check.expected}" if check.expected else ""
    return f"printed {check.printed}{expected}, computed {computed(check)}"


def _full(check: Check) -> Group:
    kind = "" if check.kind == "computed" else f" ({check.kind})"
    place_or_reason = Paragraph(str(check.location) if check.status == "fails" else check.reason)
    cause = [Paragraph(check.reason)] if math.isnan(check.computed) else []
    body = group(Paragraph(_figures(check) + kind), *cause, place_or_reason, indent=2)
    return group(Paragraph(_named(check), hanging=2), body)


def _fault(fault: Sequence[Check], with_followers: bool) -> Group:
    """A root and its reason, and then each other entry with its reason if that is new."""
    root, *followers = fault
    blocks: list[Block] = [Paragraph(_figures(root)), Paragraph(root.reason)]
    if root.id != root.root:
        blocks.append(Paragraph(f"It starts at {root.root}."))
    reasons = {root.reason}
    for check in followers if with_followers else ():
        reason = "" if check.reason in reasons else f" {check.reason}"
        reasons.add(check.reason)
        words = "follows from it" if check.cause == "inherited" and root.id == root.root else cause_in_words(check)
        blocks.append(Paragraph(f"- {check.id} ({words}): {_figures(check)}.{reason}", hanging=2))
    if followers and not with_followers:
        blocks.append(Paragraph(f"It reaches {counted(len(followers), 'more entry', 'more entries')}."))
    return group(Paragraph(f"{_named(root)}: {cause_in_words(root)}", hanging=2), group(*blocks, indent=2))


def _counts(checks: Sequence[Check]) -> Table:
    """Many files are counted by folder, so that a standard with all its stages is one line."""
    is_by_folder = len({check.location.file for check in checks}) > 3
    groups: dict[str, list[Check]] = defaultdict(list)
    for check in checks:
        groups[PurePath(check.location.file).parent.name if is_by_folder else check.standard].append(check)
    rows = [_row(name, members) for name, members in groups.items()]
    totals = [_row("All", checks)] if len(groups) > 1 else []
    return table("<>>>>>>", rows, ("Standard", "Computed", *_PASSES.values(), "Not counted", "Fail"), totals)


def _row(name: str, checks: Sequence[Check]) -> list[str]:
    """Only computed figures count as agreeing, but a failure counts whatever its kind."""
    counts = Counter(check.status for check in checks if check.kind == "computed")
    failed = sum(check.status == "fails" for check in checks)
    figures = [counts.total(), *(counts[status] for status in _PASSES), len(checks) - counts.total(), failed]
    return [name, *map(str, figures)]


def _closing(checks: Sequence[Check], detail: bool, errata: bool) -> Paragraph:
    counts = Counter(check.status for check in checks)
    if counts["fails"]:
        return line(f"Failed: {counts['fails']} of {counted(len(checks), 'figure')}.")
    closing = "No figure fails."
    if counts["erratum"] and not (detail or errata):
        closing += " Errata are printed figures that the model does not give: --errata explains each."
    return Paragraph(closing + ("" if detail or errata else " --detail shows every figure."))
