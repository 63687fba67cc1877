"""The work behind a certificate's form. Nothing here touches a page."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from measurand.declare.kinds import Kind
from measurand.diagnostics import Diagnostic, Findings, error, listed
from measurand.features.calibration import documents, evaluating, issuing, register
from measurand.features.calibration import records as job_records
from measurand.features.calibration.certificate import certificate
from measurand.features.calibration.content import content_of, differences
from measurand.features.calibration.issuance import Issuance
from measurand.features.calibration.loaded_job import LoadedJob
from measurand.features.calibration.register import Issued
from measurand.report import web
from measurand.workbench.advice import in_page_words
from measurand.workbench.forms import failing_in_page_words
from measurand.workbench.lab import is_bundled
from measurand.workbench.offered import of_kind
from measurand.workbench.review.store import Store
from measurand.workflows.runs.records import Records

FLAGS = {
    "--by": "Issued by",
    "--reviewed-by": "Reviewed by",
    "--deviation": "Deviation",
    "--reason": "Reason for the amendment",
    "--recalculate": "Recalculate",
    "--as-found": "Sensors to take as found",
    "--item": "Item",
    "--amends": "Amend",
}
AS_STORED = ""
"""In place of a job's name: the job as it was stored with the runs."""


class Subject(NamedTuple):
    """The calibration that a form is about, and what there is to choose from."""

    calibration: str
    run: int
    jobs: list[str]
    """The files that may give its paperwork. The likeliest is first."""
    items: dict[str, str]
    """Of a job with several, each one's description by its serial number or name."""
    keys: list[str]
    amends: str
    amended_item: str
    """Of a job with several."""
    is_superseded: bool
    """Whether its job has been run again since."""
    is_from_data: bool


@dataclass(frozen=True)
class Asked:
    subject: Subject
    job: str
    item: str
    issuance: Issuance
    as_found: tuple[str, ...] | None


class Draft(NamedTuple):
    asked: Asked
    number: str
    content: dict[str, Any]
    html: str
    warnings: list[Diagnostic]
    is_issued: bool


def subject_of(store: Store, run: str, amends: str = "") -> Subject:
    """The calibration of a run, or else that of the certificate which is to be amended."""
    lab = store.lab
    with store.open() as records:
        replaced = register.find(records, amends) if amends else None
        recorded = job_records.holding(records, replaced.runs[0] if replaced else records.find(run))
        number, loaded = recorded.runs[-1].id or 0, job_records.stored_job(records, recorded)
        path = replaced.entry.body["path"] if replaced else records.stored(number).entries[0].body["path"]
        # A job stands for its latest calibration, so it cannot give the paperwork of an earlier one.
        is_superseded = any(
            each.notes["job"] == recorded.notes["job"] and (each.runs[-1].id or 0) > number
            for each in job_records.calibrations(records)
        )
        amended_item = (
            evaluating.as_issued(records, replaced, Findings()).loaded.item if replaced and loaded.items else ""
        )
    others = of_kind(lab, Kind.JOB)
    own = [lab.name_of(path)] if is_bundled(path) or lab.name_of(path) in others else []
    if replaced:
        jobs = [*own, *others]  # An amendment needs a new number, which the stored job cannot give.
    elif is_superseded:
        jobs = [AS_STORED]
    else:
        jobs = [*own, AS_STORED, *others]
    keys = [lab.name_of(each) for each in lab.files(".p12", ".pfx")]
    items = {} if replaced else _items(loaded)
    amended = replaced.number if replaced else ""
    return Subject(
        recorded.notes["calibration"],
        number,
        list(dict.fromkeys(jobs)),
        items,
        keys,
        amended,
        amended_item,
        is_superseded,
        recorded.is_from_data_file,
    )


def _items(loaded: LoadedJob) -> dict[str, str]:
    items = (each.job.particulars.item for each in loaded.items)
    return {item.identity: ", ".join(filter(None, (item.name, item.serial))) for item in items}


def draft(store: Store, asked: Asked) -> Draft:
    findings = Findings()
    with failing_in_page_words(FLAGS), store.open() as records:
        prepared = _prepare(store, records, asked, replace(asked.issuance, is_draft=True), [], findings)
        if not (prepared.earlier or asked.issuance.amends):
            _warn_of_rivals(records, prepared, findings)
    found, warnings = prepared.found, in_page_words(findings.warnings, FLAGS)
    html = web.fragment(certificate(found).blocks, 3)
    return Draft(asked, found.job.particulars.number, content_of(found), html, warnings, bool(prepared.earlier))


def _warn_of_rivals(records: Records, prepared: issuing.Prepared, findings: Findings) -> None:
    """Issuing warns of this too, but by then the second certificate cannot be taken back."""
    calibration, item = prepared.basis.recorded.notes["calibration"], content_of(prepared.found)["item"]
    for other in register.issued_certificates(records):
        if other.status == "valid" and (other.calibration, other.content["item"]) == (calibration, item):
            message = f"certificate {other.number} states the same calibration, and would stay valid"
            findings.warn(message, None, "to take its place, amend it from the register")


def draft_file(store: Store, asked: Asked, ending: str) -> bytes:
    with failing_in_page_words(FLAGS), store.open() as records:
        prepared = _prepare(store, records, asked, replace(asked.issuance, is_draft=True), [ending], Findings())
        return issuing.write(records, prepared)[ending]


def issue(
    store: Store, read: Draft, by: str, key_name: str, password: str, has_standard: bool
) -> tuple[Issued, list[Diagnostic]]:
    """Issue the draft that was `read`, and nothing else: its job or its runs may have changed in the meantime."""
    if not by:
        raise error("a certificate needs the name of whoever issues it", None, f"fill in “{FLAGS['--by']}”")
    findings, key = Findings(), None
    if key_name:
        from measurand.features.calibration import signing

        path = store.lab.inside(key_name)
        key = signing.load_key(path, password if signing.needs_password(path) else "")
    with failing_in_page_words(FLAGS), store.open() as records:
        endings = [documents.STANDARD] * has_standard
        prepared = _prepare(store, records, read.asked, replace(read.asked.issuance, by=by), endings, findings)
        if changed := differences(read.content, content_of(prepared.found)):
            message = f"nothing is issued, since this is no longer the draft shown. It differs in: {listed(changed)}"
            raise error(message, None, "refresh the draft, and read it again")
        issued = issuing.issue(records, prepared, findings, key).earlier
    assert issued
    return issued, in_page_words(findings.warnings, FLAGS)


def _prepare(
    store: Store, records: Records, asked: Asked, issuance: Issuance, endings: list[str], findings: Findings
) -> issuing.Prepared:
    job = str(asked.subject.run) if asked.job == AS_STORED else store.lab.locate(asked.job)
    prepared = issuing.prepare(records, job, issuance, endings, findings, asked.item, asked.as_found)
    recorded = prepared.basis.recorded
    if recorded.notes["calibration"] != asked.subject.calibration:
        message = f"'{asked.job}' stands for another calibration, which began with run {recorded.runs[0].id}"
        raise error(message, None, "choose another job, or the job as it was stored")
    return prepared
