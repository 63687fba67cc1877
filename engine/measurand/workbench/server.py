"""The server: NiceGUI behind the guard, on loopback."""

from __future__ import annotations

import os
import secrets
import socket
import tempfile
import threading
import webbrowser
from collections.abc import Callable
from html import escape
from pathlib import Path

import uvicorn

from measurand.diagnostics import error
from measurand.workbench.guard import Guard
from measurand.workbench.lab import Lab
from measurand.workbench.running.desk import desk_of

_LOOPBACK = "127.0.0.1"
_USUAL_PORT = 8765


def serve(lab: Lab, port: int | None, announce: Callable[[str], None], opens_browser: bool) -> None:
    """Serve until interrupted. `announce` is given the address, with the token, once connections are accepted."""
    os.chdir(lab.folder)
    with _listen(port) as listener, tempfile.TemporaryDirectory(prefix="measurand-") as private:
        port, token = int(listener.getsockname()[1]), secrets.token_hex(24)
        address = f"http://{_LOOPBACK}:{port}/?token={token}"
        announce(address)
        _isolate_nicegui(private)
        from measurand.workbench.pages import application

        if opens_browser:
            _open_browser(address, Path(private))
        guarded = Guard(application(lab), port, token)
        desk_of(lab).origins = guarded.origins
        config = uvicorn.Config(
            guarded, log_level="warning", access_log=False, proxy_headers=False, workers=1, timeout_graceful_shutdown=2
        )
        uvicorn.Server(config).run([listener])


def _listen(port: int | None) -> socket.socket:
    try:
        return socket.create_server((_LOOPBACK, _USUAL_PORT if port is None else port))
    except (OSError, OverflowError) as failure:
        if port is None:
            return _listen(0)
        cause = os.strerror(failure.errno) if isinstance(failure, OSError) and failure.errno else "there is none such"
        raise error(f"port {port} cannot be used: {cause}", None, "--port 0 takes a free one") from None


def _isolate_nicegui(private: str) -> None:
    """As it is imported, NiceGUI takes a Redis server from the environment, and a folder in the working folder."""
    for name in [name for name in os.environ if name.startswith("NICEGUI_")]:
        del os.environ[name]
    os.environ["NICEGUI_STORAGE_PATH"] = str(Path(private, "storage"))


def _open_browser(address: str, private: Path) -> None:
    """Open a private file that leads to the address, since other users can read a browser's command line."""
    page = private / "open.html"
    page.write_text(f'<!doctype html><meta http-equiv="refresh" content="0;url={escape(address)}">', encoding="utf-8")
    threading.Thread(target=webbrowser.open, args=(page.as_uri(),), daemon=True).start()
