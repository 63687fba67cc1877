"""The impact of a recalibration for readers, and as the fields of its JSON."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from measurand.features.calibration import wording
from measurand.features.calibration.impact_data import CertificateImpact, Impact, Move, Reliance, RunImpact
from measurand.report import rounding
from measurand.report.blocks import Block, Paragraph, table, titled
from measurand.report.columns import counted, headed
from measurand.report.json_fields import Fields


def fields(found: Impact, warnings: list[str]) -> Fields:
    return {
        "sensor": {"name": found.sensor, "serial": found.serial},
        "certificate": {"number": found.newest.number, "date": found.newest.date.isoformat()},
        "since": found.since and found.since.isoformat(),
        "runs": [_run_fields(each) for each in found.runs],
        "certificates": [_certificate_fields(each) for each in found.certificates],
        "warnings": warnings,
    }


def _move_fields(move: Move) -> Fields:
    return move._asdict() | {"shift": move.shift}


def _reliance_fields(reliance: Reliance, obstacle: str) -> Fields:
    return {"under": reliance.under or None, "through": reliance.through, "obstacle": obstacle or None}


def _run_fields(run: RunImpact) -> Fields:
    about = {"id": run.number, "standard": run.standard, "day": run.day.isoformat(), "simulated": run.is_simulated}
    return (
        about | _reliance_fields(run.reliance, run.obstacle) | {"results": {m.name: _move_fields(m) for m in run.moves}}
    )


def _certificate_fields(found: CertificateImpact) -> Fields:
    issued = found.issued
    return {
        "number": issued.number,
        "status": issued.status,
        "customer": issued.customer,
        "item": issued.content["item"],
        "runs": issued.runs,
        "simulated": issued.is_simulated,
        **_reliance_fields(found.reliance, found.obstacle),
        "conformity_changes": found.changes_conformity,
        "points": [
            {"setting": point.setting, "phase": point.phase or None}
            | _move_fields(point.move)
            | {"outcome": point.outcome, "new_outcome": point.new_outcome}
            for point in found.points
        ],
    }


def report(found: Impact) -> Iterator[Block]:
    valid = [each for each in found.certificates if each.issued.status == "valid"]
    since = f" since {found.since}" if found.since else ""
    yield Paragraph(
        f"Sensor '{found.sensor}' (serial {found.serial}), under {found.newest.title}: "
        f"{counted(len(found.runs), 'run')} and {counted(len(valid), 'valid certificate')}{since} rest on it."
    )
    if any(each.is_simulated for each in found.runs):
        yield Paragraph("Some of these results are SIMULATED.", "alert")
    if found.runs:
        yield titled("Runs, with the largest shift of each result", *_runs(found))
    for each in valid:
        yield _certificate(each, found.newest.number)
    if replaced := [each.issued for each in found.certificates if each.issued.replaced_by]:
        yield Paragraph(
            "Replaced already: " + ", ".join(f"{each.number} by {each.replaced_by}" for each in replaced) + "."
        )
    if valid:
        yield Paragraph(_summary(valid))


def _how(reliance: Reliance, newest: str) -> str:
    parts = [f"through {', '.join(reliance.through)}"] if reliance.through else []
    if reliance.under not in ("", newest):
        parts.append(f"as found by {reliance.under}, before it was adjusted")
    return "; ".join(parts)


def _shift(move: Move) -> tuple[str, str]:
    """In its unit, and as a multiple of U."""
    if not _moves(move):
        return "0", "0"
    shift = rounding.with_unit("+" * (move.shift > 0) + rounding.significant(move.shift), move.unit)
    return shift, rounding.significant(abs(move.shift) / move.U) if move.U else ""


def _moves(move: Move) -> bool:
    """Whether the result moves by more than the arithmetic's own rounding."""
    return abs(move.shift) > max(1e-6 * move.U, 1e-12 * abs(move.value))


def _runs(found: Impact) -> Iterator[Block]:
    groups: dict[tuple[str, str, str, str], list[RunImpact]] = defaultdict(list)
    for run in found.runs:
        groups[run.day.isoformat(), run.standard, _how(run.reliance, found.newest.number), run.obstacle].append(run)
    rows, notes = [], []
    for (day, standard, how, obstacle), runs in groups.items():
        numbers, moves = wording.numbered([run.number for run in runs]), [move for run in runs for move in run.moves]
        for name in dict.fromkeys(move.name for move in moves):
            largest = max((move for move in moves if move.name == name), key=lambda move: abs(move.shift))
            rows.append((numbers, day, standard, name, *_shift(largest)))
        rows += [(numbers, day, standard, "", "not known", "")] if obstacle else []
        if how or obstacle:
            notes.append(Paragraph(f"Runs {numbers}: {'; '.join(filter(None, (how, obstacle)))}.", hanging=2))
    yield table("<<<<>>", rows, ("Runs", "Day", "Standard", "Result", "Shift", "Shift / U"))
    yield from notes


def _certificate(found: CertificateImpact, newest: str) -> Block:
    issued, how = found.issued, _how(found.reliance, newest)
    title = f"{issued.number}: {issued.customer}; {issued.item}" + f"; {how}" * bool(how)
    if found.obstacle:
        return titled(title, Paragraph(f"How far it would move is not known: {found.obstacle}.", "alert"))
    rows = []
    for point in found.points:
        move, outcome = point.move, str(point.outcome or "")
        if point.new_outcome != point.outcome:
            outcome = f"{point.outcome}, would be {str(point.new_outcome).upper()}"
        values = wording.matched(move.value, move.U), wording.matched(move.new_value, move.U)
        rows.append((f"{point.setting} {point.phase}".strip(), *values, *_shift(move), outcome))
    first = found.points[0].move
    name = headed(first.name, first.unit)
    outcome = "Outcome" if found.points[0].outcome else ""
    return titled(title, table("<>>>><", rows, ("Point", name, "Would be", "Shift", "Shift / U", outcome)))


def _summary(valid: list[CertificateImpact]) -> str:
    changed = ", ".join(each.issued.number for each in valid if each.changes_conformity)
    unknown = ", ".join(each.issued.number for each in valid if each.obstacle)
    sentences = [f"A statement of conformity would change in {changed}."] if changed else []
    sentences += [f"Whether one would change is not known for {unknown}."] if unknown else []
    sentences = sentences or ["No statement of conformity would change."]
    if any(_moves(point.move) for each in valid for point in each.points):
        command = "measurand certificate JOB --issue --by NAME --amends NUMBER --reason TEXT --recalculate"
        sentences.append(f"To replace a certificate, give its job a new number, and run '{command}'.")
        if working := dict.fromkeys(number for each in valid for number in each.reliance.through):
            sentences.append(f"Begin with {', '.join(working)}, and write each one's standard file again with -o.")
    return " ".join(sentences)
