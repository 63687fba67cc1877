"""What the pages of this section share."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal

from nicegui import ui

from measurand.diagnostics import Diagnostic, MeasurandError
from measurand.workbench.pieces import button
from measurand.workbench.running.messages import Rig

STYLE = Path(__file__).with_name("style.css")

# The second half of a double click may land on whatever has taken the button's place.
_FIRST_CLICK_ONLY = "(event) => { if (!(event.detail > 1)) emit() }"


@contextmanager
def mistakes_for_the_engineer() -> Iterator[None]:
    """An operator cannot mend a file, and should not be left to wonder whether to try."""
    try:
        yield
    except MeasurandError as failure:
        if any(each.location for each in failure.diagnostics):
            lead = Diagnostic(
                "This cannot be run until its files are mended.", None, "Show this to whoever keeps them."
            )
            raise MeasurandError(lead, *failure.diagnostics) from None
        raise


def large_button(
    text: str, on_click: Callable[[], object], kind: Literal["plain", "main", "danger"] = "plain"
) -> ui.button:
    return button(text, None, kind).classes("large").on("click", on_click, js_handler=_FIRST_CLICK_ONLY)


def rig_banner(rig: Rig) -> None:
    """The two differ in words, colour and pattern."""
    with ui.element("div").classes("rig simulated" if rig.is_simulated else "rig real"):
        ui.label("Simulated rig" if rig.is_simulated else "Real rig").classes("kind")
        ui.label("This is no measurement. It drives nothing." if rig.is_simulated else "This drives the instruments.")
        ui.label(rig.profile).classes("profile")
    if rig.has_simulated_instrument:
        with ui.element("div").classes("rig simulated"):
            ui.label("Simulated readings").classes("kind")
            ui.label("An instrument says that it is simulated, so these runs are no measurement.")
