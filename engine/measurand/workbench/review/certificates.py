"""A certificate's form, beside its draft. What is issued is the draft that is shown."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from nicegui import ui

from measurand.diagnostics import Diagnostic, error
from measurand.features.calibration import documents, register_view
from measurand.features.calibration.issuance import Issuance
from measurand.features.calibration.register import Issued
from measurand.workbench.forms import action, hinted, safe_name, typed, verdict
from measurand.workbench.frame import address, heading
from measurand.workbench.pieces import button, choice, empty, field, show_blocks, show_diagnostics, show_html
from measurand.workbench.review import drafting, paperwork
from measurand.workbench.review.drafting import AS_STORED, FLAGS, Asked, Draft, Subject
from measurand.workbench.review.issued_files import offer_files
from measurand.workbench.review.store import Store
from measurand.workbench.working import Panel

_UNSIGNED = ""
_NO_SENSOR = "none"


def offer(store: Store, run: str = "", amends: str = "") -> None:
    page = Panel()
    page.load(partial(drafting.subject_of, store, run, amends), partial(_show_form, store, page), "Reading the record")


def _show_form(store: Store, page: Panel, subject: Subject) -> None:
    if subject.jobs:
        _Form(store, page, subject)
        return
    with empty("The lab's folder has no job", "An amendment takes its new number and its paperwork from a job."):
        pass


class _Form:
    def __init__(self, store: Store, page: Panel, subject: Subject) -> None:
        self._store, self._page, self._subject = store, page, subject
        self._shown: Draft | None = None
        with ui.element("div").classes("beside"):
            with ui.element("div").classes("stack side"):
                with ui.element("div").classes("box stack"):
                    heading("What it says")
                    self._add_content_fields()
                with ui.element("div").classes("box stack last") as self._issuing:
                    heading("Issue")
                    self._add_issuing_fields()
            self._preview = Panel()
        self._refresh()

    def _add_content_fields(self) -> None:
        subject = self._subject
        jobs = {name: name or "The job as it was stored with the runs" for name in subject.jobs}
        self._job = choice("Paperwork from", jobs, subject.jobs[0])
        self._item = choice(FLAGS["--item"], subject.items, next(iter(subject.items), None))
        self._item.set_visibility(bool(subject.items))
        with ui.element("div").classes("line spread") as self._correcting:
            button(paperwork.TITLE, self._correct)
            self._edit = ui.link("Edit the job", new_tab=True)
        with ui.element("div").classes("stack") as amendment:
            self._reason = hinted(FLAGS["--reason"], "as the certificate prints it")
            self._recalculate = ui.checkbox(f"{FLAGS['--recalculate']} with the standard as it is now")
            self._as_found = hinted(FLAGS["--as-found"], f"all; or serial numbers, or {_NO_SENSOR}")
            self._as_found.bind_visibility_from(self._recalculate, "value")
        amendment.set_visibility(bool(subject.amends))
        self._reviewer = hinted(FLAGS["--reviewed-by"], "optional")
        self._deviation = hinted(FLAGS["--deviation"], "only if a sensor was overdue")
        for box in (self._reason, self._as_found, self._reviewer, self._deviation):
            box.props("debounce=500").on_value_change(self._refresh)
        for chooser in (self._job, self._item, self._recalculate):
            chooser.on_value_change(self._refresh)
        button("Refresh the draft", self._refresh)

    def _add_issuing_fields(self) -> None:
        self._by = field(FLAGS["--by"])
        keys = {_UNSIGNED: "Not signed"} | {name: name for name in self._subject.keys}
        self._key = choice("Signing key", keys, _UNSIGNED)
        if not self._subject.keys:
            ui.label("To sign, put a .p12 key in the lab's folder.").classes("muted small")
        self._password = hinted("Password of the key", "used once, and not kept")
        self._password.props("type=password autocomplete=off").bind_visibility_from(self._key, "value", bool)
        self._has_standard = ui.checkbox("Also as a working standard")
        ui.label("An issued certificate cannot be changed, only amended.").classes("muted small")
        text = "Issue the amendment" if self._subject.amends else "Issue the certificate"
        action(text, Panel(), self._prepare_issue, self._show_issued, "Issuing", "main")

    def _correct(self) -> None:
        def take(job: str) -> None:
            self._job.set_options({job: job} | dict(self._job.options), value=job)
            self._refresh()

        item = self._item.value or self._subject.amended_item
        paperwork.open_dialog(self._store.lab, self._subject, self._job.value, item, take)

    def _asked(self) -> Asked:
        is_recalculated, serials = bool(self._recalculate.value), typed(self._as_found)
        issuance = Issuance(
            reviewed_by=typed(self._reviewer),
            deviation=typed(self._deviation),
            amends=self._subject.amends,
            reason=typed(self._reason),
            is_recalculated=is_recalculated,
        )
        named = tuple(each for each in map(str.strip, serials.split(",")) if each not in ("", _NO_SENSOR))
        as_found = named if is_recalculated and serials else None
        return Asked(self._subject, self._job.value, self._item.value or "", issuance, as_found)

    def _refresh(self) -> None:
        asked, self._shown = self._asked(), None
        self._issuing.set_visibility(True)
        self._edit.props["href"] = address("/edit", file=asked.job)
        self._correcting.set_visibility(asked.job != AS_STORED)
        if asked.issuance.amends and not asked.issuance.reason:
            advice = "Correct the paperwork, with a new number. Then give the reason, and its draft appears here."
            with self._preview.reset(), empty(f"An amendment takes the place of {asked.issuance.amends}", advice):
                return
        self._preview.load(partial(drafting.draft, self._store, asked), self._show_draft, "Verifying and drafting")

    def _show_draft(self, draft: Draft) -> None:
        self._shown = draft
        self._issuing.set_visibility(not draft.is_issued)
        if draft.is_issued:
            verdict(f"Certificate {draft.number} has been issued already.", "good")
            ui.link("Open it in the register", self._store.address("/certificate", number=draft.number))
            return
        show_diagnostics(draft.warnings)
        buttons, outcome = ui.element("div").classes("line"), Panel()
        with buttons:
            self._offer_draft_file(draft, "Download the draft", documents.PDF, outcome)
            self._offer_draft_file(draft, "Download it as a DCC", documents.DCC, outcome)
        show_html(draft.html).classes("paper")

    def _offer_draft_file(self, draft: Draft, text: str, ending: str, outcome: Panel) -> None:
        save = partial(ui.download.content, filename=f"{safe_name(draft.number)}-draft{ending}")
        action(text, outcome, lambda: partial(drafting.draft_file, self._store, draft.asked, ending), save, "Writing")

    def _prepare_issue(self) -> Callable[[], tuple[Issued, list[Diagnostic]]]:
        if self._shown is None or self._shown.asked != self._asked():
            raise error("nothing is issued, since no draft is shown", None, "read the draft first")
        password = self._password.value or ""
        self._password.set_value("")
        has_standard = bool(self._has_standard.value)
        return partial(
            drafting.issue, self._store, self._shown, typed(self._by), self._key.value, password, has_standard
        )

    def _show_issued(self, outcome: tuple[Issued, list[Diagnostic]]) -> None:
        issued, warnings = outcome
        with self._page.reset():
            verdict(f"Certificate {issued.number} is issued.", "good")
            show_diagnostics(warnings)
            show_blocks(register_view.details(issued))
            offer_files(self._store, issued)
            ui.link("Open it in the register", self._store.address("/certificate", number=issued.number))
