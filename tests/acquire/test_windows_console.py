"""A run in a console of its own on Windows, whose keys another process presses."""

import signal
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "win32", reason="needs a Windows console")
HOLD = """
  - set: {setpoint: flow, inlet: open}
  - wait: 1 min
  - read: {P_i: pressure, P_f: pressure}
"""
ATTACH = """
import ctypes, sys
kernel32 = ctypes.windll.kernel32
kernel32.FreeConsole()
assert kernel32.AttachConsole(int(sys.argv[1]))
"""
SEND_EVENT = """
# The sender ignores Ctrl-C. A handler of its own could be called after Python has freed it.
kernel32.SetConsoleCtrlHandler(None, True)
kernel32.GenerateConsoleCtrlEvent(int(sys.argv[2]), 0)
"""
TYPE = """
import msvcrt, struct
with open("CONIN$", "r+b", buffering=0) as keyboard:
    for key in sys.argv[2] + "\\r":
        # An INPUT_RECORD for a key that goes down once.
        record = struct.pack("<HxxiHHHHI", 1, 1, 1, 13 * (key == "\\r"), 0, ord(key), 0)
        handle = ctypes.c_void_p(msvcrt.get_osfhandle(keyboard.fileno()))
        assert kernel32.WriteConsoleInputW(handle, record, 1, ctypes.byref(ctypes.c_ulong()))
"""


def at_console_of(child, code, argument):
    subprocess.run([sys.executable, "-c", ATTACH + code, str(child.pid), str(argument)], check=True, timeout=30)


def test_ctrl_c_leaves_the_rig_safe(bench, command):
    bench.write(HOLD)
    assert command("check", "tank.yaml").status == 0  # It fills the cache, so that the child starts in time.
    child = bench.start(creationflags=subprocess.CREATE_NO_WINDOW)
    at_console_of(child, SEND_EVENT, int(signal.CTRL_C_EVENT))
    _, err = child.communicate(timeout=20)
    assert (child.returncode, "Ctrl-C" in err) == (3, True), err
    bench.ends_safe()


@pytest.mark.parametrize("name", ["SIGBREAK", "SIGTERM"])
def test_another_signal_leaves_the_rig_safe(bench, name):
    """It is raised within the process, since Wine 8 does not deliver Ctrl-Break to a console."""
    bench.write(HOLD)

    def answer():
        bench.rack.when_open = None
        signal.raise_signal(getattr(signal, name))
        return "+1E+4\n"

    bench.rack.when_open = answer
    done = bench.run()
    assert (done.status, name in done.err) == (3, True), done.err
    bench.ends_safe()


def test_the_operators_keys_are_read_whatever_the_code_page(tmp_path, monkeypatch, until):
    monkeypatch.chdir(tmp_path)
    reader = """
import pathlib
from measurand.cli.console import read_line
pathlib.Path("ready").touch()
pathlib.Path("typed").write_text(read_line(), encoding="utf-8")
"""
    with subprocess.Popen([sys.executable, "-c", reader], creationflags=subprocess.CREATE_NO_WINDOW) as child:
        try:
            until(Path("ready").exists)
            at_console_of(child, TYPE, "20 °C, 5 µΩ")
            child.wait(20)
        finally:
            child.kill()
    assert Path("typed").read_text(encoding="utf-8") == "20 °C, 5 µΩ"
