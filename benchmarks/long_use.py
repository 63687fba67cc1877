"""The workbench through many edits and simulated runs, and the language server through as many edits.

    python benchmarks/long_use.py [--standard pvtt/pvtt-677l.yaml] [--edits 2000] [--runs 50] [--only workbench|lsp]

No text comes twice. One edit in ten is an error, and one in twenty changes an equation. Now and then the typing rests,
so that the whole check runs, and the file is saved. Exits 1 if anything still grows in the second half.
"""

import argparse
import asyncio
import json
import subprocess
import sys
import time
from typing import NamedTuple

import psutil
from measuring import COMMAND, failures, report
from serving import STANDARD, lab, workbench
from tab import Tab

SAMPLES = 10
EDITS_PER_REST = 40
EDITS_PER_TAB = 200
FILE = "lab.yaml"


class Footprint(NamedTuple):
    memory_mb: float
    cache_mb: float
    open_files: int
    threads: int
    children: int


ALLOWED_GROWTH = Footprint(memory_mb=10, cache_mb=1, open_files=2, threads=2, children=0)


def footprint(pid, cache):
    process = psutil.Process(pid)
    stored = sum(path.stat().st_size for path in cache.rglob("*") if path.is_file())
    counts = process.num_fds(), process.num_threads(), len(process.children(recursive=True))
    found = Footprint(round(process.memory_info().rss / 1e6), round(stored / 1e6, 1), *counts)
    print(f"    {found}", flush=True)
    return found


def judge(samples):
    """The last two samples against the two around the middle, since one may catch work in progress."""
    middle, last = samples[len(samples) // 2 - 1 :][:2], samples[-2:]
    for name, allowed in ALLOWED_GROWTH._asdict().items():
        before, after = (min(getattr(each, name) for each in pair) for pair in (middle, last))
        report(f"{name}, at the middle and at the end", f"{before:g}, {after:g}", is_met=after - before <= allowed)


def edited(standard, number):
    """The lab's own file, which extends a bundled standard."""
    value = f"{number} ppm" + " +" * (number % 10 == 3)
    factor = f" * {number}" * (number % 20 == 7)
    lines = [
        "format: 1",
        f"extends: {standard}",
        "inputs:",
        f"  trim: {{value: {value}, uncertainty: {{guess: 5 ppm absolute}}}}",
    ]
    return "\n".join([*lines, "equations:", f"  trimmed: (1 + trim){factor}", "results: {trimmed: {k: 2}}", ""])


async def use_workbench(standard, edits, runs):
    """One tab edits while another carries out runs of the saved file."""
    with lab() as (folder, cache), workbench(folder) as bench:
        (folder / FILE).write_text(edited(standard, 0), encoding="utf-8")
        tab, samples = await Tab.open(bench, f"/edit?file={FILE}"), []
        for first in range(0, edits, EDITS_PER_REST):
            last = first + EDITS_PER_REST
            due = last * runs // edits - first * runs // edits
            await asyncio.gather(type_into(tab, standard, range(first + 1, last + 1)), carry_out(bench, due))
            await tab.find("No problems")
            await tab.send(await tab.find('"type": "save"'), "save")
            while (folder / FILE).read_text(encoding="utf-8") != edited(standard, last):
                await asyncio.sleep(0.05)
            if last % (edits // SAMPLES) < EDITS_PER_REST:
                samples.append(footprint(bench.server.pid, cache))
            if last % EDITS_PER_TAB == 0:
                await tab.close()
                tab = await Tab.open(bench, f"/edit?file={FILE}")
        await tab.close()
        judge(samples)


async def type_into(tab, standard, numbers):
    """Each edit waits for the answer to the last, so that none is skipped."""
    editor = await tab.find("code_editor")
    for number in numbers:
        await tab.send(editor, "edit", {"text": edited(standard, number), "version": number})
        await tab.until(lambda n=number: tab.elements[editor]["props"].get("marks", {}).get("version") == n)


async def carry_out(bench, runs):
    for _ in range(runs):
        form = await Tab.open(bench, f"/run/standard?file={FILE}")
        await form.send(await form.find("Your name"), "update:value", "Operator A")
        await form.send(await form.find("Start on the simulated rig"), "click")
        await form.until(lambda tab=form: tab.has_been_sent_on)
        await form.close()
        progress = await Tab.open(bench, "/run")
        await progress.find("Finished")
        await progress.close()


class Editor:
    """Speaks just enough of the protocol."""

    def __init__(self, server):
        self._server, self._checked = server, None
        self.ask("initialize", processId=None, capabilities={})
        self.tell("initialized")

    def _send(self, **message):
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self._server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self._server.stdin.flush()

    def _receive(self):
        length = int(self._server.stdout.readline().partition(b":")[2])
        while self._server.stdout.readline().strip():
            pass
        message = json.loads(self._server.stdout.read(length))
        self._checked = message.get("params", {}).get("version", self._checked)
        return message

    def wait_for_diagnostics(self, version):
        while self._checked != version:
            self._receive()

    def tell(self, method, **params):
        self._send(method=method, params=params)

    def ask(self, method, **params):
        self._send(id=1, method=method, params=params)
        while "id" not in (message := self._receive()):
            pass
        return message["result"]


def use_language_server(standard, edits):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with lab() as (folder, cache), subprocess.Popen([*COMMAND, "lsp"], **pipes) as server:
        file, editor, samples = folder / FILE, Editor(server), []
        original, document = edited(standard, 0), {"uri": file.as_uri()}
        file.write_text(original, encoding="utf-8")
        opened = document | {"version": 0, "languageId": "yaml", "text": original}
        editor.tell("textDocument/didOpen", textDocument=opened)
        for number in range(1, edits + 1):
            text = edited(standard, number)
            changed = document | {"version": number}
            editor.tell("textDocument/didChange", textDocument=changed, contentChanges=[{"text": text}])
            place = {"textDocument": document, "position": {"line": 3, "character": 4}}
            editor.ask("textDocument/completion", **place)
            while "still being computed" in str(editor.ask("textDocument/hover", **place)):
                time.sleep(0.03)
            if number % EDITS_PER_REST == 0:
                editor.wait_for_diagnostics(number)
                file.write_text(text, encoding="utf-8")
            if number % (edits // SAMPLES) == 0:
                samples.append(footprint(server.pid, cache))
        server.terminate()
        judge(samples)


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("--standard", default=STANDARD)
    parser.add_argument("--edits", type=int, default=2000)
    parser.add_argument("--runs", type=int, default=50)
    parser.add_argument("--only", choices=("workbench", "lsp"))
    arguments = parser.parse_args()
    if arguments.only != "lsp":
        print(f"The workbench, through {arguments.edits} edits and {arguments.runs} simulated runs")
        asyncio.run(use_workbench(arguments.standard, arguments.edits, arguments.runs))
    if arguments.only != "workbench":
        print(f"The language server, through {arguments.edits} edits")
        use_language_server(arguments.standard, arguments.edits)
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main())
