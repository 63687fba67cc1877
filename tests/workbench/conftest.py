"""One server and one browser for each module.

    def test_something(bench, visit):
        (bench.folder / "mine.yaml").write_text(...)
        page = visit("/edit?file=mine.yaml")
        expect(page.get_by_text("...")).to_be_visible()

A test fails if a page raises a script error or asks for anything from another address, or if the server prints a
traceback. `start_bench(folder)` gives a further server, for a test that ends it or needs a folder of its own.
"""

import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
_STOP_LINE = re.compile(r"http://127\.0\.0\.1:\d+/stop-the-run")
_PATIENCE_MS = 60_000
expect.set_options(timeout=_PATIENCE_MS)


@dataclass
class Bench:
    folder: Path
    origin: str
    """Such as http://127.0.0.1:40123."""
    token: str
    process: subprocess.Popen
    log: Path
    """The server's standard error."""

    def address(self, path="/"):
        return f"{self.origin}{path}{'&' if '?' in path else '?'}token={self.token}"


@pytest.fixture(scope="module")
def start_bench(tmp_path_factory):
    processes = []

    def start(folder):
        log = tmp_path_factory.mktemp("server") / "stderr.txt"
        command = [sys.executable, "-m", "measurand", "serve", str(folder), "--port", "0", "--no-browser"]
        with log.open("w") as stream:
            processes.append(process := subprocess.Popen(command, stdout=subprocess.PIPE, stderr=stream, text=True))
        origin, _, token = process.stdout.readline().strip().partition("/?token=")
        assert token, log.read_text()
        return Bench(Path(folder), origin, token, process, log)

    yield start
    for process in processes:
        process.terminate()
        try:
            process.wait(20)
        finally:
            process.kill()
            process.stdout.close()


@pytest.fixture(scope="module")
def bench(start_bench, tmp_path_factory):
    """`measurand serve` on a folder that is empty at first."""
    return start_bench(tmp_path_factory.mktemp("lab"))


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if program is None:
        pytest.skip("needs a Chromium browser")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=_FLAGS)


@pytest.fixture
def visit(browser, bench):
    """`visit(path)` opens a tab, and gives its page once it is connected. `on` names another server than `bench`."""
    context = browser.new_context(viewport={"width": 1440, "height": 900})
    context.set_default_timeout(_PATIENCE_MS)
    faults, requests, servers = [], [], [bench]
    context.on("weberror", lambda fault: faults.append(str(fault.error)))
    context.on("request", lambda request: requests.append(request.url))
    logged = len(bench.log.read_text())

    def open_tab(path="/", on=bench):
        servers.append(on)
        page = context.new_page()
        page.goto(on.address(path))
        page.wait_for_function("window.did_handshake")
        return page

    yield open_tab
    context.close()
    own = ("data:", "blob:", *(f"{server.origin}/" for server in servers))
    assert [url for url in requests if not (url.startswith(own) or _STOP_LINE.fullmatch(url))] == []
    assert faults == []
    assert "Traceback" not in (log := bench.log.read_text()[logged:]), log
