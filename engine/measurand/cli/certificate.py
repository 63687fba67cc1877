"""`measurand certificate`"""

from __future__ import annotations

import argparse
import getpass
import os
import re
import sys
from contextlib import ExitStack
from pathlib import PurePath
from typing import TYPE_CHECKING

from measurand.cli import console
from measurand.cli.stores import add_store, show_damage
from measurand.diagnostics import Diagnostic, Findings, error, printable
from measurand.features.calibration import documents, issuing, wording
from measurand.features.calibration.issuance import Issuance
from measurand.report.output import replacing
from measurand.workflows.runs.records import RecordDamaged, Records

if TYPE_CHECKING:
    from measurand.features.calibration.signing import SigningKey

EXAMPLE = """
    measurand certificate example-venturi --draft -o draft.pdf
    measurand certificate example-venturi --issue --by "A. Signatory" -o venturi.pdf -o venturi.xml
"""
PASSWORD = "MEASURAND_KEY_PASSWORD"
_NO_SENSOR = "none"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "job",
        metavar="JOB",
        help="a job, for its latest calibration; or the number of a run, for that run's calibration",
    )
    parser.add_argument(
        "-o",
        "--output",
        action="append",
        default=[],
        metavar="FILE",
        help="a .pdf, a .xml for a Digital Calibration Certificate, or a .yaml for a working standard; may be repeated",
    )
    parser.add_argument(
        "--item",
        default="",
        metavar="SERIAL",
        help="one of a job's items; default: each, with its number in the files' names",
    )
    add_store(parser)
    stage = parser.add_mutually_exclusive_group()
    stage.add_argument("--draft", action="store_true", help="mark every page as a draft")
    stage.add_argument("--issue", action="store_true", help="put it in the store's register, with its files")
    issue = parser.add_argument_group("with --issue").add_argument
    issue("--by", metavar="NAME", help="who issues it")
    issue("--reviewed-by", metavar="NAME", help="who reviewed it")
    issue("--deviation", metavar="REASON", help="why it is issued although a sensor was overdue")
    issue("--sign", metavar="KEY.p12", help=f"sign it; the password is asked for, or taken from {PASSWORD}")
    amend = parser.add_argument_group("an amendment").add_argument
    amend("--amends", metavar="NUMBER", help="replace this certificate, from its runs, under the job's new number")
    amend("--reason", metavar="TEXT", help="why, as the certificate prints it")
    amend("--recalculate", action="store_true", help="with the standard as it is now, and its sensors as later found")
    amend(
        "--as-found",
        action="append",
        metavar="SERIAL",
        help=f"take only this sensor as later found, or '{_NO_SENSOR}'; may be repeated",
    )


def run(arguments: argparse.Namespace) -> int:
    _check_flags(arguments)
    endings = {name: documents.ending_of(name) for name in arguments.output}
    texts = {name: getattr(arguments, name) or "" for name in ("by", "reviewed_by", "deviation", "amends", "reason")}
    asked = Issuance(**texts, is_recalculated=arguments.recalculate, is_draft=arguments.draft)
    as_found = arguments.as_found and [serial for serial in arguments.as_found if serial != _NO_SENSOR]
    key, findings = None if arguments.sign is None else _key(arguments.sign), Findings()
    try:
        with Records(arguments.store) as records, ExitStack() as outputs:
            every = [
                issuing.prepare(records, arguments.job, asked, endings.values(), findings, item, as_found)
                for item in issuing.items_meant(records, arguments.job, asked, arguments.item)
            ]
            names = _file_names(endings, every)
            read = (path for each in every for path in issuing.files_read(records, each))
            inputs = [records.path, *read, arguments.sign or ""]
            # Opened first, so that a name that cannot be written does not use up a number.
            streams = {name: outputs.enter_context(replacing(name, inputs)) for own in names for name in own}
            if arguments.issue:
                every = _issue(records, every, findings, key)
            else:
                console.show_diagnostics(findings.warnings)
            for prepared, own in zip(every, names, strict=True):
                files = issuing.write(records, prepared)
                for name, ending in own.items():
                    streams[name].write(files[ending])
    except RecordDamaged as failure:
        status = show_damage(arguments.store, failure)
        print("error: no certificate is issued, since the record does not verify", file=sys.stderr)
        return status
    for prepared, own in zip(every, names, strict=True):
        marks = [wording.DRAFT] * arguments.draft + [wording.SIMULATED] * prepared.found.provenance.simulated
        for name in own:
            console.say(f"Wrote {name}" + "".join(f" ({mark})" for mark in marks))
    return 0


def _issue(
    records: Records, every: list[issuing.Prepared], findings: Findings, key: SigningKey | None
) -> list[issuing.Prepared]:
    for prepared in every:
        issuing.check_for_issue(records, prepared, Findings())
    issued, shown = [], set[Diagnostic]()
    for prepared in every:
        issued.append(issuing.issue(records, prepared, findings, key))
        console.show_diagnostics(found for found in findings.warnings if found not in shown)
        shown.update(findings.warnings)
        if not prepared.earlier:
            console.say(_issued(issued[-1]))
    return issued


def _file_names(endings: dict[str, str], every: list[issuing.Prepared]) -> list[dict[str, str]]:
    """For each certificate, its files with their endings. Of several, each has its number in the name."""
    if len(every) == 1:
        return [endings]
    marks = [re.sub(r"[^\w.-]+", "-", each.found.job.particulars.number) for each in every]
    if len({mark.casefold() for mark in marks}) < len(marks):
        marks = [f"{place}-{mark}" for place, mark in enumerate(marks, 1)]
    paths = {PurePath(name): ending for name, ending in endings.items()}
    return [{str(path.with_stem(f"{path.stem}-{mark}")): ending for path, ending in paths.items()} for mark in marks]


def _check_flags(arguments: argparse.Namespace) -> None:
    if not arguments.output and not arguments.issue:
        raise error("there is no file to write", None, "give -o FILE, ending in .pdf, .xml or .yaml")
    if arguments.issue and not arguments.by:
        raise error("--issue needs the name of whoever issues the certificate", None, "add --by NAME")
    if arguments.amends is not None and not arguments.amends.strip():
        raise error("--amends is empty")
    # A draft shows all that the issued certificate will say, but it is nobody's yet.
    allowed = () if not arguments.draft else ("reviewed_by", "deviation", "amends")
    for name in ("by", "sign", "reviewed_by", "deviation", "amends"):
        if getattr(arguments, name) is not None and not arguments.issue and name not in allowed:
            raise error(f"--{name.replace('_', '-')} goes only with --issue", None, "add that, or remove it")
    if arguments.as_found and not arguments.recalculate:
        raise error("--as-found goes only with --recalculate", None, "add that, or remove it")


def _key(path: str) -> SigningKey:
    """The password is never an argument, since other users can see a command line and shells keep it."""
    from measurand.features.calibration import signing

    if not signing.needs_password(path):
        return signing.load_key(path)
    if PASSWORD in os.environ:
        return signing.load_key(path, os.environ[PASSWORD])
    if not (sys.stdin and sys.stdin.isatty()):
        raise error(f"'{path}' needs its password, and there is no terminal to ask at", None, f"set {PASSWORD}")
    try:
        return signing.load_key(path, getpass.getpass(printable(f"Password of {path}: ")))
    except EOFError:
        raise error("no password was given") from None


def _issued(prepared: issuing.Prepared) -> str:
    issued = prepared.earlier
    assert issued
    signed = f", signed as {issued.signer['subject']}" if issued.signer else ""
    replaced = f" It replaces {issued.issuance.amends}." if issued.issuance.amends else ""
    recalculated = wording.about_recalculation(prepared.found)
    return f"Issued {issued.number}{signed}, with the seal {issued.entry.hash[:16]}.{replaced} {recalculated}".strip()
