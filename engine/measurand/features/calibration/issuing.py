"""From a job to its certificate: `prepare` it, and then either `write` it or `issue` it."""

from __future__ import annotations

from collections.abc import Collection
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from typing import TYPE_CHECKING

from measurand.diagnostics import Findings, MeasurandError, error, listed
from measurand.features.calibration import amending, certifying, documents, evaluating, register, wording
from measurand.features.calibration import records as job_records
from measurand.features.calibration.content import content_of, differences
from measurand.features.calibration.data import Calibration
from measurand.features.calibration.documents import DCC, PDF
from measurand.features.calibration.evaluating import Evaluated
from measurand.features.calibration.issuance import Issuance
from measurand.features.calibration.loading import load_job
from measurand.features.calibration.logo import read_logo
from measurand.features.calibration.plan import Plan
from measurand.features.calibration.register import Issued
from measurand.workflows.runs.records import Records
from measurand.workflows.workspace import Workspace

if TYPE_CHECKING:
    from measurand.features.calibration.signing import SigningKey

_ISSUED_WITH = {"by": "--by", "reviewed_by": "--reviewed-by", "deviation": "--deviation", "reason": "--reason"}


@dataclass(frozen=True)
class Prepared:
    """A certificate that is complete, and does not contradict the register."""

    found: Calibration
    basis: Evaluated
    endings: tuple[str, ...]
    """Of the files that were asked for."""
    logo: bytes
    earlier: Issued | None
    """This very certificate, if it has been issued already."""


def items_meant(records: Records, job: str, asked: Issuance, item: str = "") -> tuple[str, ...]:
    """What to `prepare` as `item`: the one asked for, the one that is amended, or else each of the job's."""
    if item or asked.amends:
        return (item,)
    if not certifying.names_a_run(job):
        workspace = Workspace()
        with suppress(MeasurandError):  # It may still be sound with the bundled files as they were stored.
            return load_job(workspace, workspace.locate(job)).job.items or ("",)
    return certifying.recorded_collection(records, job)[0].job.items or ("",)


def prepare(
    records: Records,
    job: str,
    asked: Issuance,
    endings: Collection[str],
    findings: Findings,
    item: str = "",
    as_found: Collection[str] | None = None,
) -> Prepared:
    """`job` is a job's name or a run's number. `as_found` is as in `amending.amended`.

    Raises `RecordDamaged` unless the whole store verifies.
    """
    asked = _checked(asked)
    records.verify()
    basis = amending.evaluated_for(records, job, item, asked, findings, as_found)
    stated_date = basis.found.job.particulars.issued
    found = certifying.for_certificate(basis.found, DCC in endings, findings)
    earlier = register.look_up(records, found.job.particulars.number)
    if earlier:
        _refuse_other_content(earlier, found, asked, stated_date)
        if earlier.replaced_by:
            findings.warn(f"certificate {earlier.number} has been replaced by {earlier.replaced_by}")
        about = replace(found.job.particulars, issued=earlier.date)
        issuance = replace(earlier.issuance, is_draft=asked.is_draft)
        found = replace(found, job=replace(found.job, particulars=about), issuance=issuance)
    else:
        found = replace(
            found, issuance=replace(asked, amends=found.issuance.amends, is_recalculated=found.issuance.is_recalculated)
        )
    needs_pdf = PDF in endings or bool(asked.by)
    is_given_back = earlier is not None and not asked.is_draft
    logo = _logo(found, certifying.names_a_run(job), findings) if needs_pdf and not is_given_back else b""
    return Prepared(found, basis, tuple(dict.fromkeys(endings)), logo, earlier)


def files_read(records: Records, prepared: Prepared) -> list[str]:
    """The paths of the job's files, and of those that its runs needed, such as profiles and a data file."""
    start = records.stored(prepared.basis.runs[-1].id or 0).entries[0]
    return [*prepared.basis.loaded.whole.compiled.files.contents, *records.files(start).contents]


def write(records: Records, prepared: Prepared) -> dict[str, bytes]:
    """The files that were asked for, by ending. Those that have been issued come from the register, as they were."""
    earlier = None if prepared.found.issuance.is_draft else prepared.earlier
    return {
        ending: register.document(records, earlier, ending)
        if earlier and ending in earlier.endings
        else documents.written(prepared.found, ending, prepared.logo)
        for ending in prepared.endings
    }


def issue(records: Records, prepared: Prepared, findings: Findings, key: SigningKey | None = None) -> Prepared:
    """Put it in the register, with its files, in one step. Returns it with its `earlier`, for `write`.

    Issuing the same again adds nothing, so a command that was cut short can simply be repeated.
    """
    found = prepared.found
    if not found.issuance.by or found.issuance.is_draft:
        raise error("a certificate is issued by a person, and not as a draft", None, "give --by NAME")
    if prepared.earlier:
        _refuse_other_key(prepared.earlier, key)
        findings.warn(f"{_history(prepared.earlier)}, and nothing is added to the register")
        return prepared
    check_for_issue(records, prepared, findings)
    # Both forms are kept where both can be made, since the other could never be issued under this number later.
    endings = dict.fromkeys([PDF, *([DCC] if found.job.particulars.laboratory.country else []), *prepared.endings])
    files = {ending: documents.written(found, ending, prepared.logo) for ending in endings}
    if key:
        files = {ending: documents.signed(content, ending, key) for ending, content in files.items()}
    sources, about = prepared.basis.loaded.whole.compiled.files, found.job.particulars
    body = {
        "number": about.number,
        "issued": about.issued,
        "issuance": asdict(found.issuance),
        "content": content_of(found),
        "calibration": prepared.basis.recorded.notes["calibration"],
        "simulated": found.provenance.simulated,
        "signer": key and {"subject": key.subject, "fingerprint": key.fingerprint},
        "documents": list(files),
        **evaluating.basis_body(prepared.basis),
    }
    contents = sources.contents | {register.document_name(ending): content for ending, content in files.items()}
    kind = register.AMENDMENT if found.issuance.amends else register.ISSUE
    records.add(kind, body, contents, guard=lambda: _refuse_if_overtaken(records, prepared))
    return replace(prepared, earlier=register.find(records, about.number))


def check_for_issue(records: Records, prepared: Prepared, findings: Findings) -> None:
    """`issue` does this too. Of several certificates, none should be issued before all have passed it."""
    if not prepared.earlier:
        _refuse_overdue(prepared.found)
        _question_names_and_runs(records, prepared, findings)


def _checked(asked: Issuance) -> Issuance:
    texts = {name: " ".join(getattr(asked, name).split()) for name in (*_ISSUED_WITH, "amends")}
    for name, text in texts.items():
        if getattr(asked, name) and not text:
            raise error(f"--{name.replace('_', '-')} is empty")
    if texts["amends"] and not texts["reason"]:
        raise error("an amendment needs its reason, which the certificate prints", None, "add --reason TEXT")
    if not texts["amends"] and (texts["reason"] or asked.is_recalculated):
        flag = "--reason" if texts["reason"] else "--recalculate"
        raise error(f"{flag} goes only with --amends", None, "name the certificate that is replaced, or remove it")
    return Issuance(**texts, is_recalculated=asked.is_recalculated, is_draft=asked.is_draft)


def _logo(found: Calibration, is_of_stored_job: bool, findings: Findings) -> bytes:
    named = found.job.particulars.logo
    try:
        return read_logo(named) if named else b""
    except MeasurandError as failure:
        if not is_of_stored_job:
            raise
        # A stored job cannot be corrected, and its folder may have gone long ago.
        findings.warn(f"{failure.diagnostics[0].message}, so it is left out")
        return b""


def _history(issued: Issued) -> str:
    return f"certificate {issued.number} was issued on {issued.date} by {issued.issuance.by}"


def _refuse_other_content(earlier: Issued, found: Calibration, asked: Issuance, stated_date: str) -> None:
    parts = differences(earlier.content, content_of(found))
    parts += ["date of issue"] if stated_date and stated_date != earlier.date else []
    parts += [
        flag for name, flag in _ISSUED_WITH.items() if getattr(asked, name) not in ("", getattr(earlier.issuance, name))
    ]
    if parts:
        amend = f"add --amends {earlier.number} --reason TEXT if it replaces that one"
        advice = f"give the job a new 'number', and {amend}; 'measurand register' gives back what was issued"
        message = f"{_history(earlier)}, and this differs from it in: {listed(parts)}"
        raise error(message, found.job.particulars.places["certificate"], advice)


def _refuse_other_key(earlier: Issued, key: SigningKey | None) -> None:
    if key and key.fingerprint != (earlier.signer or {}).get("fingerprint"):
        message = f"{_history(earlier)}, {'with another key' if earlier.signer else 'unsigned'}"
        raise error(message, None, "its files cannot change: amend it under a new number")


def _refuse_overdue(found: Calibration) -> None:
    failures = Findings()
    for each in found.references:
        if each.is_overdue and not found.issuance.deviation:
            message = f"sensor {wording.instrument(each)} was overdue when it was used: it was due on {each.due}"
            failures.error(
                message, None, "to issue all the same, give --deviation REASON, which the certificate prints"
            )
    failures.raise_errors()


def _question_names_and_runs(records: Records, prepared: Prepared, findings: Findings) -> None:
    issuance, about = prepared.found.issuance, prepared.found.job.particulars
    if issuance.reviewed_by.casefold() == issuance.by.casefold():
        findings.warn(f"{issuance.by} both issues and reviews this certificate")
    content = content_of(prepared.found)
    for other in register.issued_certificates(records):
        if other.replaced_by and any(each.certificate == other.number for each in prepared.found.references):
            message = f"this rests on certificate {other.number}, which has been replaced by {other.replaced_by}"
            findings.warn(message, None, f"'measurand register {other.replaced_by} -o FILE' gives back its successor")
        if other.status != "valid" or other.number == issuance.amends:
            continue
        if register.is_same_number(other.number, about.replaces):
            message = f"the job 'replaces' {other.number}, which the register would still list as valid"
            raise error(message, about.places["certificate"], f"add --amends {other.number} --reason TEXT")
        if (
            other.content["item"] == content["item"]
            and other.calibration == prepared.basis.recorded.notes["calibration"]
        ):
            message = f"certificate {other.number} states the same calibration, and stays valid"
            findings.warn(message, None, "a certificate that takes another's place is issued with --amends")


def _refuse_if_overtaken(records: Records, prepared: Prepared) -> None:
    """Called under the store's lock: another process may have written since the certificate was prepared."""
    found = prepared.found
    if other := register.look_up(records, found.job.particulars.number):
        raise error(f"{_history(other)}, while this one was being made", None, "'measurand register' shows it")
    if found.issuance.amends:
        amending.refuse_if_replaced(register.find(records, found.issuance.amends))
    recorded, plan = prepared.basis.recorded, Plan.of(prepared.basis.loaded)
    runs = recorded.within(plan).runs
    now = job_records.as_far_as_made(records, runs[0].id or 0).within(plan).runs
    if [(run.id, run.is_usable) for run in now] != [(run.id, run.is_usable) for run in runs]:
        raise error("the calibration's runs changed while its certificate was being made", None, "look at them again")
