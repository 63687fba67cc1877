"""The certificates that a store has issued. Each is one entry of its hash chain, with its files."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal

from measurand.diagnostics import Findings, did_you_mean, error, listed, shown_path
from measurand.features.calibration.issuance import Issuance
from measurand.model.record import Entry
from measurand.workflows.runs.records import Records

ISSUE, AMENDMENT = "issue", "amendment"
"""The kinds of entry. A review is part of the entry that it allowed, so that neither is ever there alone."""


@dataclass(frozen=True)
class Issued:
    entry: Entry
    replaced_by: str = ""

    @property
    def number(self) -> str:
        return str(self.entry.body["number"])

    @property
    def date(self) -> str:
        """The date of issue that it bears."""
        return str(self.entry.body["issued"])

    @property
    def status(self) -> Literal["valid", "replaced"]:
        return "replaced" if self.replaced_by else "valid"

    @property
    def issuance(self) -> Issuance:
        return Issuance(**self.entry.body["issuance"])

    @property
    def content(self) -> dict[str, Any]:
        """What it says, as `content.content_of` gives it."""
        return dict(self.entry.body["content"])

    @property
    def replaces(self) -> str:
        """It may name a certificate from before there was a register."""
        return str(self.content["replaces"])

    @property
    def calibration(self) -> str:
        """What the notes of its runs call their calibration."""
        return str(self.entry.body["calibration"])

    @property
    def runs(self) -> list[int]:
        return [number for number, _ in self.content["runs"]]

    @property
    def customer(self) -> str:
        return str(self.content["customer"]["name"])

    @property
    def item(self) -> str:
        return ", ".join(filter(None, (self.content["item"]["name"], self.content["item"]["serial"])))

    @property
    def signer(self) -> dict[str, str] | None:
        """The `subject` and the SHA-256 `fingerprint` of the key's certificate."""
        signer: dict[str, str] | None = self.entry.body["signer"]
        return signer

    @property
    def is_simulated(self) -> bool:
        return bool(self.entry.body["simulated"])

    @property
    def endings(self) -> list[str]:
        """Of the files that were issued."""
        return list(self.entry.body["documents"])


def document_name(ending: str) -> str:
    """Among an entry's files, whose other names are all whole paths."""
    return f"certificate{ending}"


def is_same_number(one: str, other: str) -> bool:
    """A reader would take c-1 for C-1."""
    return " ".join(one.casefold().split()) == " ".join(other.casefold().split())


def issued_certificates(records: Records) -> list[Issued]:
    """In the order of issue."""
    entries = records.of_no_run(ISSUE, AMENDMENT)
    successors = {each.body["issuance"]["amends"]: each.body["number"] for each in entries if each.kind == AMENDMENT}
    return [Issued(each, successors.get(each.body["number"], "")) for each in entries]


def look_up(records: Records, number: str) -> Issued | None:
    return next((each for each in issued_certificates(records) if is_same_number(each.number, number)), None)


def find(records: Records, number: str) -> Issued:
    if found := look_up(records, number):
        return found
    numbers = [each.number for each in reversed(issued_certificates(records))]
    advice = did_you_mean(number, numbers, f"its latest are {listed(numbers, 5)}") if numbers else "it has issued none"
    raise error(f"'{shown_path(str(records.path))}' has issued no certificate '{number}'", None, advice)


def document(records: Records, issued: Issued, ending: str) -> bytes:
    """One of its files, byte for byte."""
    if ending not in issued.endings:
        message = f"certificate {issued.number} was not issued as {f'a {ending} file' if ending else 'such a file'}"
        raise error(message, None, f"end the name in {' or '.join(issued.endings)}")
    return records.contents(issued.entry)[document_name(ending)]


def question_rejected_runs(records: Records, certificates: Iterable[Issued], findings: Findings) -> None:
    """Warn of each valid certificate that rests on a run which was rejected after its issue."""
    for each in certificates:
        if each.status == "valid" and (rejected := [str(run) for run in each.runs if records.summary(run).rejected]):
            message = f"certificate {each.number} rests on runs that have since been rejected: {listed(rejected)}"
            findings.warn(message, None, "an amendment leaves them out")
