"""The progress bar shows on a terminal, even during work that reports nothing, and nowhere else."""

import io
import sys
import threading

import pytest

from measurand.cli import console


class Stream(io.StringIO):
    def __init__(self, is_terminal):
        super().__init__()
        self.is_terminal, self.written = is_terminal, threading.Condition()

    def isatty(self):
        return self.is_terminal

    def write(self, text):
        with self.written:
            self.written.notify_all()
            return super().write(text)

    def shows(self, text, seconds=30):
        with self.written:
            return self.written.wait_for(lambda: text in self.getvalue(), seconds)


@pytest.fixture(autouse=True)
def _late_in_the_command(monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(console, "_QUIET_SECONDS", 0)


def test_silent_work_gets_a_bar_and_counted_work_fills_it(monkeypatch, capsys):
    monkeypatch.setattr(sys, "stderr", terminal := Stream(is_terminal=True))
    with console.progress("Propagating", counted="Monte Carlo") as progress:
        assert terminal.shows("Propagating")
        progress(1, 4)
        assert terminal.shows("Monte Carlo")
        assert terminal.shows("25%")
    assert not capsys.readouterr().out


def test_a_pipe_gets_no_bar(monkeypatch):
    monkeypatch.setattr(sys, "stderr", pipe := Stream(is_terminal=False))
    with console.progress("Compiling") as progress:
        progress(1, 4)
        assert not pipe.shows("Compiling", 0.3)
    assert not pipe.getvalue()


def test_brief_work_gets_no_bar(monkeypatch):
    monkeypatch.setattr(console, "_QUIET_SECONDS", 1e6)
    monkeypatch.setattr(sys, "stderr", terminal := Stream(is_terminal=True))
    with console.progress("Compiling") as progress:
        progress(1, 4)
    assert not terminal.getvalue()
