"""The workbench on a copy of the bundled standards, with a cache of its own, and Chromium to work it."""

import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from measuring import COMMAND, HERE, empty_cache
from playwright.sync_api import BrowserContext, sync_playwright

STANDARD = "pvtt/pvtt-677l.yaml"
_FLAGS = ["--disable-gpu", "--no-first-run", "--disable-background-networking", "--disable-component-update"]


class Workbench(NamedTuple):
    server: subprocess.Popen
    origin: str
    token: str
    browser: BrowserContext

    def open(self, path):
        page = self.browser.new_page()
        page.goto(f"{self.origin}{path}&token={self.token}")
        page.wait_for_function("window.did_handshake")
        return page

    def open_editor(self, file=STANDARD):
        page = self.open(f"/edit?file={file}")
        page.wait_for_selector(".budget .stated")
        return page


@contextmanager
def lab():
    """Gives the lab's folder and that of the cache."""
    with tempfile.TemporaryDirectory() as scratch:
        empty_cache(scratch)
        folder = shutil.copytree(HERE.parent / "standards", Path(scratch, "lab"))
        yield folder.resolve(), Path(os.environ["MEASURAND_CACHE"])


@contextmanager
def workbench(folder):
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))))
    command = [*COMMAND, "serve", folder, "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as playwright:
        try:
            origin, _, token = server.stdout.readline().strip().partition("/?token=")
            browser = playwright.chromium.launch(executable_path=program, args=_FLAGS)
            context = browser.new_context(viewport={"width": 1440, "height": 900})
            context.set_default_timeout(120_000)
            yield Workbench(server, origin, token, context)
        finally:
            server.terminate()
