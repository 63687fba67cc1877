"""The register for readers, and as the fields of its JSON."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from measurand.features.calibration import wording
from measurand.features.calibration.register import Issued
from measurand.report.blocks import Block, line, table, titled
from measurand.report.json_fields import Fields


def fields(certificates: Sequence[Issued]) -> Fields:
    return {"certificates": [_fields(each) for each in certificates]}


def _fields(issued: Issued) -> Fields:
    issuance = issued.issuance
    return {
        "number": issued.number,
        "issued": issued.date,
        "by": issuance.by,
        "status": issued.status,
        "replaces": issued.replaces or None,
        "replaced_by": issued.replaced_by or None,
        "reviewed_by": issuance.reviewed_by or None,
        "reason": issuance.reason or None,
        "deviation": issuance.deviation or None,
        "recalculated": issuance.is_recalculated,
        "customer": issued.customer,
        "item": issued.content["item"],
        "runs": issued.runs,
        "files": issued.endings,
        "signer": issued.signer,
        "simulated": issued.is_simulated,
        "recorded": issued.entry.at,
        "seal": issued.entry.hash,
    }


def _status(issued: Issued) -> str:
    status = f"replaced by {issued.replaced_by}" if issued.replaced_by else "valid"
    return f"{status}, SIMULATED" if issued.is_simulated else status


def listing(certificates: Sequence[Issued]) -> Iterator[Block]:
    rows = [
        (each.number, each.date, each.issuance.by, each.customer, each.item, _status(each)) for each in certificates
    ]
    headings = ("Number", "Issued", "By", "Customer", "Item", "Status")
    yield table("<<<<<<", rows, headings) if rows else line("No certificate has been issued.")


def details(issued: Issued) -> Iterator[Block]:
    issuance = issued.issuance
    rows = [
        ("Status", _status(issued)),
        ("Customer", issued.customer),
        ("Item", issued.item),
        ("Issued", f"{issued.date} by {issuance.by}"),
        ("Reviewed by", issuance.reviewed_by),
        ("Replaces", issued.replaces and issued.replaces + ", recalculated" * issuance.is_recalculated),
        ("Reason", issuance.reason),
        ("Deviation", issuance.deviation),
        ("Runs", wording.numbered(issued.runs)),
        ("Files", ", ".join(issued.endings)),
        ("Signed as", issued.signer["subject"] if issued.signer else "not signed"),
        ("Seal", issued.entry.hash[:16]),
    ]
    yield titled(f"Certificate {issued.number}", table("<<", [row for row in rows if row[1]]))
