"""The application, with every section's pages."""

from __future__ import annotations

from importlib import import_module

import nicegui
from fastapi import FastAPI
from nicegui import ui

from measurand.workbench.lab import Lab

_SECTIONS = [
    "home",
    "editing",
    "running.pages",
    "review",
    "reducing",
]
"""Modules of this package, each with `add_pages(lab)`."""

_ICON = """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16">
<rect width="16" height="16" rx="3" fill="#155e8a"/>
<path d="M4 6.5h8M8 2.5v8M4 13h8" stroke="#fff" stroke-width="1.6"/></svg>"""
_RECONNECT_SECONDS = 60
"""How long a page's state, unsaved text included, waits for a browser that has lost its connection."""


def application(lab: Lab) -> FastAPI:
    for name in _SECTIONS:
        import_module(f"{__package__}.{name}").add_pages(lab)
    nicegui.app.on_shutdown(_stop_updating_pages)
    app = FastAPI(openapi_url=None)
    ui.run_with(
        app,
        title="measurand",
        favicon=_ICON,
        dark=None,
        language="en-US",
        tailwind=False,
        reconnect_timeout=_RECONNECT_SECONDS,
        gzip_middleware_factory=None,
        show_welcome_message=False,
    )
    return app


def _stop_updating_pages() -> None:
    """NiceGUI only cancels the tasks that do it. Python 3.11 loses a cancellation that arrives with an update."""
    for client in nicegui.Client.instances.values():
        client.outbox.stop()
