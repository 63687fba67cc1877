"""What a job says of the laboratory, the customer, the item and the certificate."""

from __future__ import annotations

import datetime
import re

from measurand.diagnostics import one_of
from measurand.features.calibration.job import (
    Item,
    Particulars,
    Party,
)
from measurand.model import tree
from measurand.resolve.scope import Scope


def read_particulars(root: Scope) -> Particulars:
    job, findings = root.tree, root.model.findings
    sections = ("laboratory", "customer", "item", "certificate")
    laboratory, customer, item, certificate = map(job.mapping, sections)
    if (country := laboratory.text("country")) and not re.fullmatch("[A-Za-z]{2}", country):
        message = f"'{country}' is not a country's two-letter code"
        findings.error(message, laboratory.values["country"].location, "write it like US or DE")
    adjustment, kinds = certificate.text("adjustment").casefold(), ("none", "before", "after")
    if adjustment and adjustment not in kinds:
        place = certificate.values["adjustment"].location
        findings.error(f"'adjustment' cannot be '{adjustment}'", place, one_of(adjustment, kinds))
    performed = sorted(_date(root, node) for node in certificate.sequence("performed"))
    signatory = certificate.mapping("authorised_by")
    return Particulars(
        Party(laboratory.text("name"), laboratory.text("address"), country.upper(), laboratory.text("accreditation")),
        Party(customer.text("name"), customer.text("address")),
        Item._make([*map(item.text, Item._fields[:-1]), _date(root, item.values.get("received"))]),
        " ".join(certificate.text("number").split()),
        signatory.text("name") or certificate.text("authorised_by"),
        signatory.text("role"),
        certificate.text("traceability"),
        certificate.text("ambient"),
        adjustment,
        certificate.text("place"),
        tuple(performed),
        _date(root, certificate.values.get("issued")),
        certificate.text("replaces"),
        certificate.text("remarks"),
        {key: job.keys.get(key, job.location) for key in sections},
        laboratory.scalar("logo"),
    )


def _date(root: Scope, node: tree.Node | None) -> str:
    if not isinstance(node, tree.Scalar):
        return ""
    try:
        return datetime.date.fromisoformat(node.text.strip()).isoformat()
    except ValueError:
        root.model.findings.error(f"'{node.text}' is not a date", node.location, "write YYYY-MM-DD")
        return ""
