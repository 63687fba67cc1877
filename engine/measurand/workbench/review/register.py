"""The register of issued certificates, and the way from one of them to its amendment."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from nicegui import ui

from measurand.diagnostics import Findings, printable
from measurand.features.calibration import register, register_view
from measurand.features.calibration.register import Issued
from measurand.workbench.forms import cell, listing, row, verdict
from measurand.workbench.lab import Lab
from measurand.workbench.pieces import badge, button, empty, show_blocks, show_diagnostics
from measurand.workbench.review import certificates
from measurand.workbench.review.finding import Found, search_field
from measurand.workbench.review.issued_files import offer_files
from measurand.workbench.review.store import Store, review_frame
from measurand.workbench.working import Panel
from measurand.workflows.runs.records import DEFAULT_STORE, Records


def add_pages(lab: Lab) -> None:
    @ui.page("/review/register")
    def every_certificate(store: str = DEFAULT_STORE) -> None:
        own, findings = Store(lab, store), Findings()
        with review_frame(own, "Register"):
            read = partial(own.every, partial(_verified, None, findings))
            Panel().load(read, partial(_show_list, own, findings), "Verifying the record")

    @ui.page("/review/certificate")
    def one_certificate(number: str = "", store: str = DEFAULT_STORE) -> None:
        own, findings = Store(lab, store), Findings()

        def read() -> Issued:
            with own.open() as records:
                return _verified(number, findings, records)[0]

        with review_frame(own, "Register", "Issued certificate"):
            Panel().load(read, partial(_show_one, own, findings), "Verifying the record")

    @ui.page("/review/amend")
    def amend(number: str = "", store: str = DEFAULT_STORE) -> None:
        own = Store(lab, store)
        with review_frame(own, "Register", f"Amend {number}"):
            certificates.offer(own, amends=number)


def _verified(number: str | None, findings: Findings, records: Records) -> list[Issued]:
    # Entries that are sound one by one would not show that an amendment has been cut off the end.
    records.verify()
    found = register.issued_certificates(records) if number is None else [register.find(records, number)]
    register.question_rejected_runs(records, found, findings)
    return found


def _show_list(store: Store, findings: Findings, found: list[Issued]) -> None:
    if not found:
        with empty("No certificate has been issued", "A finished calibration has a draft, which you read and issue."):
            button("See the calibrations", lambda: ui.navigate.to(store.address("/calibrations")), "main")
        return
    show_diagnostics(findings.warnings)
    search = search_field("a number, a customer, a serial number")
    Found(search, "certificate", found[::-1], _words, partial(_show_rows, store))


def _words(issued: Issued) -> list[str]:
    return [issued.number, issued.date, issued.issuance.by, issued.customer, issued.item, issued.status]


def _show_rows(store: Store, found: Sequence[Issued]) -> None:
    with listing(["Number", "Issued", "Customer", "Item", "Status"]):
        for each in found:
            with row():
                cell(each.number, store.address("/certificate", number=each.number)).classes("unbroken")
                with cell(each.date).classes("unbroken"):
                    ui.label(printable(each.issuance.by)).classes("muted small")
                cell(each.customer)
                cell(each.item)
                with cell(""):
                    badge(*((f"replaced by {each.replaced_by}", "plain") if each.replaced_by else ("valid", "good")))
                    if each.is_simulated:
                        badge("SIMULATED", "simulated")


def _show_one(store: Store, findings: Findings, issued: Issued) -> None:
    if issued.is_simulated:
        verdict("SIMULATED: this certificate is a specimen.", "warn")
    if issued.replaced_by:
        verdict(f"It has been replaced by {issued.replaced_by}.", "bad")
    show_diagnostics(findings.warnings)
    show_blocks(register_view.details(issued))
    offer_files(store, issued)
    with ui.element("div").classes("line").style("gap: 1.25rem"):
        if issued.replaced_by:
            ui.link(f"Open {issued.replaced_by}", store.address("/certificate", number=issued.replaced_by))
        else:
            button("Amend", lambda: ui.navigate.to(store.address("/amend", number=issued.number)))
        ui.link("Its calibration", store.address("/calibration", run=issued.runs[0]))
