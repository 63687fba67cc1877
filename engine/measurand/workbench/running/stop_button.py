"""Stop. It tells the server, and it tells the run's own process, whichever hears first."""

from __future__ import annotations

from collections.abc import Callable

from nicegui import ui

from measurand.workbench.pieces import button
from measurand.workbench.running.messages import Progress, StopAddress

_PRESS = """async (event) => {
    emit();
    const {line, secret, reply} = event.currentTarget.dataset;
    const say = (text) => { const place = document.getElementById(reply); if (place) place.textContent = text };
    if (!line) return;
    say("Stopping, and making the rig safe…");
    try {
        const answer = await fetch(line, {method: "POST", body: secret});
        say(answer.ok ? await answer.text() : "");
    } catch {
        say("");
    }
}"""


class StopButton:
    """What the process replies is shown only until the page has caught up, which it usually does first."""

    def __init__(self, stop: Callable[[], object], classes: str = "") -> None:
        self._button = button("Stop", None, "danger").classes(classes).on("click", stop, js_handler=_PRESS)
        self._replies = ui.element("div").classes("stop-reply").props("role=status")
        self._address: StopAddress | None = None

    def follow(self, progress: Progress) -> None:
        for part in (self._button, self._replies):
            part.set_visibility(progress.ending is None)
        if progress.stop_address != self._address:
            self._address = progress.stop_address
            url, secret = self._address or ("", "")
            with self._replies.clear():
                reply = ui.element("div")
            self._button.props.update({"data-line": url, "data-secret": secret, "data-reply": reply.html_id})
