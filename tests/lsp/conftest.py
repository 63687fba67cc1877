"""An editor in miniature, which speaks the protocol to a real `measurand lsp`."""

import itertools
import json
import queue
import re
import subprocess
import sys
import threading

import pytest

PATIENCE = 90
"""In seconds. It is only ever used up by a test that fails."""


class Editor:
    def __init__(self, *words, capabilities=None):
        self.process = subprocess.Popen([sys.executable, *words], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.texts, self.versions, self.shown, self.published = {}, {}, {}, []
        self._numbers, self._inbox = itertools.count(1), queue.Queue()
        threading.Thread(target=self._listen, daemon=True).start()
        self.capabilities = self.ask("initialize", processId=None, capabilities=capabilities or {})["capabilities"]
        self.tell("initialized")

    def _listen(self):
        """Anything on standard output that is not a message ends up in the inbox as bytes, and fails the test."""
        stream = self.process.stdout
        while line := stream.readline():
            if not (length := re.fullmatch(rb"Content-Length: (\d+)\r\n", line)):
                break
            while stream.readline().strip():
                pass
            self._inbox.put(json.loads(stream.read(int(length[1]))))
        self._inbox.put(line)

    def _send(self, **message):
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def _receive(self):
        message = self._inbox.get(timeout=PATIENCE)
        assert isinstance(message, dict), message
        assert message.get("method") in (None, "textDocument/publishDiagnostics"), message
        if "method" in message:
            self.published.append(message["params"])
            self.shown[message["params"]["uri"]] = message["params"]
        return message

    def tell(self, method, **params):
        self._send(method=method, params=params)

    def ask(self, method, **params):
        number = next(self._numbers)
        self._send(id=number, method=method, **({"params": params} if params else {}))
        while (message := self._receive()).get("id") != number:
            pass
        assert "error" not in message, message
        return message["result"]

    def write(self, uri, text):
        """Open a file with this text, or change its text. Nothing is saved."""
        document = {"uri": uri, "version": next(self._numbers)}
        if uri in self.texts:
            self.tell("textDocument/didChange", textDocument=document, contentChanges=[{"text": text}])
        else:
            self.tell("textDocument/didOpen", textDocument=document | {"languageId": "yaml", "text": text})
        self.texts[uri], self.versions[uri] = text, document["version"]

    def close(self, uri):
        self.tell("textDocument/didClose", textDocument={"uri": uri})
        del self.texts[uri], self.versions[uri]

    def problems(self, uri, until=bool):
        """The diagnostics of the text as it stands, once they are as `until` wants them."""
        while not (
            (shown := self.shown.get(uri))
            and shown.get("version") == self.versions.get(uri)
            and until(shown["diagnostics"])
        ):
            self._receive()
        return shown["diagnostics"]

    def becomes_sound(self, uri):
        return self.problems(uri, until=lambda found: not found) == []

    def at(self, request, uri, marked, **params):
        """Ask at the place that ¦ marks in a stretch of the text."""
        index = self.texts[uri].index(marked.replace("¦", "")) + marked.index("¦")
        lines = re.split("\r\n|\r|\n", self.texts[uri][:index])
        position = {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16-le")) // 2}
        return self.ask(f"textDocument/{request}", textDocument={"uri": uri}, position=position, **params)

    def hover(self, uri, marked):
        while (found := self.at("hover", uri, marked)) and "still being computed" in found["contents"]["value"]:
            pass
        return found and found["contents"]["value"]

    def quit(self):
        self.ask("shutdown")
        self._send(method="exit")
        return self.process.wait(PATIENCE)


@pytest.fixture(scope="session")
def start_editor():
    started = []

    def start(*words, **options):
        started.append(Editor(*words, **options))
        return started[-1]

    yield start
    for each in started:
        each.process.kill()
        each.process.wait()


@pytest.fixture(scope="session")
def _shared_editor(start_editor):
    return start_editor("-m", "measurand", "lsp", "--stdio")


@pytest.fixture
def editor(_shared_editor):
    yield _shared_editor
    for uri in list(_shared_editor.texts):
        _shared_editor.close(uri)


TANK = """\
format: 1
geometry:
  V:
    description: Volume of the tank
    value: 30 L
    uncertainty: {survey: 0.09 L}
sensors:
  timer: {correlated: {base: 0.04 s}}
functions:
  twice: {args: {x: L}, returns: 2 * x}
cases:
  warm: {geometry: {V: 31 L}}
"""
BASE = """\
format: 1
inputs:
  leak: 0 L
"""
FLOW = """\
format: 1
extends: base.yaml
uses:
  tank: {file: tank.yaml}
readings:
  t: {sensor: tank.timer, nominal: 10 s}
tables:
  bank:
    rows: [A, B]
    columns:
      x: {unit: m, values: [1, 2], uncorrelated: {each: 0.1 m}}
      y: {is: 2 * x}
equations:
  q: (tank.V - leak) / t
  span: sum(bank.y) + bank.x[B]
  both: tank.twice(tank.V)
results:
  q: L/s
  span: m
  both: L
"""


@pytest.fixture
def lab(tmp_path):
    """A folder of three made-up files, with a name that a URI must escape."""
    folder = tmp_path.resolve() / "flow lab #2 é"
    folder.mkdir()
    for name, text in {"tank": TANK, "base": BASE, "flow": FLOW}.items():
        (folder / f"{name}.yaml").write_text(text, encoding="utf-8")
    return folder


@pytest.fixture
def flow(editor, lab):
    """The URI of the lab's standard, which is open."""
    editor.write(uri := (lab / "flow.yaml").as_uri(), FLOW)
    return uri
