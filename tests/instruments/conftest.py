"""Scripted instruments that share no code with the product's simulator, and rigs bound to them."""

import os
import select
import socket
import threading
from contextlib import ExitStack, suppress
from textwrap import dedent

import pytest

from measurand.declare.profiles import read_profile
from measurand.diagnostics import MeasurandError
from measurand.resolve.procedure.assembly import read_procedure
from measurand.workflows.rigs.profiles import bind_profile, open_rig
from measurand.workflows.standard import Standard
from measurand.workflows.workspace import Workspace


class Script:
    """Answers each command from `replies`: a text, a function that is given `send`, or a list of them to use up."""

    def __init__(self, replies, hears="\n", says="\n"):
        self.replies = {"*IDN?": "ACME,Model 1,42,1.0", **replies}
        self.heard = []
        self.received = b""
        self.connections = 0
        self.is_over = threading.Event()
        self._hears, self._says = hears.encode(), says

    @property
    def commands(self):
        return [command for command in self.heard if command != "*IDN?"]

    def talk(self, source, receive, send):
        rest = b""
        with suppress(OSError, ValueError):
            while not self.is_over.is_set():
                if not select.select([source], [], [], 0.02)[0]:
                    continue
                if not (data := receive(4096)):
                    return
                self.received += data
                *lines, rest = (rest + data).split(self._hears)
                for line in lines:
                    self._answer(line.decode("latin-1"), send)

    def _answer(self, command, send):
        self.heard.append(command)
        reply = self.replies.get(command)
        if isinstance(reply, list):
            reply = reply.pop(0) if len(reply) > 1 else reply[0]
        if callable(reply):
            reply = reply(send)
        if reply is not None:
            send((reply + self._says).encode("latin-1"))


@pytest.fixture
def on_socket():
    """Starts a script on a free port of loopback."""

    def start(replies, hears="\n", says="\n"):
        script, listener = Script(replies, hears, says), stack.enter_context(socket.create_server(("127.0.0.1", 0)))
        script.resource = f"TCPIP::127.0.0.1::{listener.getsockname()[1]}::SOCKET"
        script.hang_up = lambda: script.connection.shutdown(socket.SHUT_RDWR)

        def serve(connection):
            with connection:
                script.talk(connection, connection.recv, connection.sendall)

        def accept():
            with suppress(OSError, ValueError):
                while not script.is_over.is_set():
                    if select.select([listener], [], [], 0.02)[0]:
                        script.connection, _ = listener.accept()
                        script.connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                        script.connections += 1
                        threading.Thread(target=serve, args=(script.connection,), daemon=True).start()

        acceptor = threading.Thread(target=accept, daemon=True)
        acceptor.start()
        stack.callback(acceptor.join)
        stack.callback(script.is_over.set)
        return script

    with ExitStack() as stack:
        yield start


@pytest.fixture
def on_pty():
    """Starts a script on a pseudo-terminal, which stands in for a serial line."""
    tty = pytest.importorskip("tty")

    def start(replies, hears="\n", says="\n"):
        script, (master, slave) = Script(replies, hears, says), os.openpty()
        tty.setraw(slave)
        script.resource, script.send = os.ttyname(slave), lambda data: os.write(master, data)
        talker = threading.Thread(target=script.talk, args=(master, lambda n: os.read(master, n), script.send))
        talker.start()
        for undo in (lambda: os.close(master), lambda: os.close(slave), talker.join, script.is_over.set):
            stack.callback(undo)
        return script

    with ExitStack() as stack:
        yield start


@pytest.fixture(params=["on_socket", "on_pty"])
def on_link(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def unused_resource():
    """A port of loopback that is ours, and on which nobody listens."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"TCPIP::127.0.0.1::{held.getsockname()[1]}::SOCKET"


@pytest.fixture
def bind(tmp_path):
    """Compiles a standard that declares `channels` with a profile. `more` is further text of the standard."""

    def compile_both(channels, profile, more=""):
        conditions = "standard_conditions: {temperature: 20 degC, pressure: 101.325 kPa}"
        standard = f"format: 1\n{conditions}\nhardware:\n  channels: {{{channels}}}\n{dedent(more)}"
        (tmp_path / "standard.yaml").write_text(standard, encoding="utf-8")
        (tmp_path / "profile.yaml").write_text(f"format: 1\n{dedent(profile)}", encoding="utf-8")
        workspace = Workspace()

        def attach(root, workspace):
            path = workspace.files.locate(str(tmp_path / "profile.yaml"), None)
            document = read_profile(path, workspace.files, workspace.memo, root.model.findings)
            return bind_profile(root, document, read_procedure(root).channels, workspace)

        return Standard(workspace, workspace.compile(workspace.locate(tmp_path / "standard.yaml"), attach=attach))

    return compile_both


@pytest.fixture
def refusal(bind):
    """What is said of a profile that is wrong."""

    def said(*texts):
        with pytest.raises(MeasurandError) as raised:
            bind(*texts)
        assert all(found.location for found in raised.value.diagnostics)
        return "\n".join(found.summary for found in raised.value.diagnostics)

    return said


@pytest.fixture
def rig_for(bind):
    def opened(channels, profile, more="", ask=input):
        standard = bind(channels, profile, more)
        rig = open_rig(standard.compiled.attached, standard.point(), ask)
        stack.callback(rig.close)
        return rig

    with ExitStack() as stack:
        yield opened


@pytest.fixture
def channel_on(rig_for):
    """The one channel, `x`, of a rig with the one instrument, `box`."""

    def opened(script, declared, binding, driver="scpi", options="timeout: 10 s", more=""):
        profile = f"""
            instruments: {{box: {{driver: {driver}, resource: "{script.resource}", {options}}}}}
            channels: {{x: {{instrument: box, {binding}}}}}
        """
        return rig_for(f"x: {declared}", profile, more).channel("x")

    return opened
