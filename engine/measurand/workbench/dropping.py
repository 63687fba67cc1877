"""A place to drop a file, or to choose one."""

from __future__ import annotations

from collections.abc import Callable

from nicegui import events, ui

from measurand.diagnostics import Diagnostic
from measurand.workbench.pieces import waiting
from measurand.workbench.working import Panel

_INSIDE = """
<div class="inside">
  <div class="text-weight-medium">Drop the file here</div>
  <q-btn class="main" unelevated no-caps label="Choose a file" @click="props.pickFiles">
    <q-uploader-add-trigger />
  </q-btn>
  <div class="muted small">{about}</div>
</div>"""
_ENVELOPE = 2**16
"""The request that carries a file is a little larger than the file."""


def drop_zone(about: str, most_bytes: int, if_larger: str, take: Callable[[str, bytes, Panel], object]) -> None:
    """`take` is given the file's name, its content, and the panel beneath. `about` is HTML, and never users' text."""
    limit = f"{most_bytes // 2**20} MB"

    async def receive(upload: events.UploadEventArguments) -> None:
        if upload.file.size() > most_bytes:
            refuse_as_too_large()
            return
        content = await upload.file.read()
        zone.reset()
        take(upload.file.name, content, outcome)

    def begin() -> None:
        with outcome.reset():
            waiting("Receiving…")

    def refuse(message: str, advice: str) -> None:
        zone.reset()
        outcome.fail(Diagnostic(message, None, advice))

    def refuse_as_too_large() -> None:
        refuse(f"a file may have up to {limit}", if_larger)

    zone = ui.upload(auto_upload=True, max_file_size=most_bytes - _ENVELOPE, on_begin_upload=begin, on_upload=receive)
    zone.on_rejected(refuse_as_too_large).classes("drop")
    zone.add_slot("header", _INSIDE.format(about=f"{about} It may have up to {limit.replace(' ', '&nbsp;')}."))
    zone.on("failed", lambda: refuse("the file did not arrive", "drop it again"), args=[])
    outcome = Panel()
