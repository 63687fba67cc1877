"""Requests to stop a run, from Ctrl-C, another signal or another thread. None can cut a write or the clean-up short."""

from __future__ import annotations

import _thread
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import ExitStack, suppress
from typing import Any, TypeVar

T = TypeVar("T")

CTRL_C = "Ctrl-C was pressed"
# Ctrl-Z would freeze a run with its valves open, so it stops the run too.
_NAMES = ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGTSTP", "SIGBREAK")
_OTHER_NAMES = (
    *("SIGUSR1", "SIGUSR2", "SIGALRM", "SIGVTALRM", "SIGPROF", "SIGXCPU", "SIGXFSZ", "SIGPIPE"),
    *("SIGPOLL", "SIGPWR", "SIGSTKFLT", "SIGABRT", "SIGTRAP", "SIGSYS", "SIGEMT"),
)
"""These end the process unless the program has a use for them, and are then left to it.

SIGSEGV, SIGBUS, SIGFPE and SIGILL are not caught: the faulty instruction would be tried again for ever.
"""
_BACKGROUND_NAMES = ("SIGTTIN", "SIGTTOU")
"""These freeze a background job that touches its terminal. While they are ignored it writes, and reads no input."""
_CTRL_CLOSE_EVENT = 2


class Signalled(BaseException):
    """A stop was requested. It is not an `Exception`, so that no driver's handler takes it for a fault."""


def _numbers(names: tuple[str, ...]) -> list[int]:
    return [getattr(signal, name) for name in names if hasattr(signal, name)]


def _real_time_numbers() -> list[int]:
    ends = _numbers(("SIGRTMIN", "SIGRTMAX"))
    return list(range(ends[0], ends[1] + 1)) if ends else []


def _name_of(number: int) -> str:
    return next((known.name for known in signal.Signals if known == number), f"signal {number}")


class Signals:
    """Within `with`, which may nest, a signal is only noted, unless it arrives during `interruptibly`."""

    def __init__(self) -> None:
        self.received = ""
        """The cause of the first request to stop; empty until there is one."""
        self._interruptible_thread: int | None = None
        """The thread that is within `interruptibly`, if one is."""
        self.are_caught = False
        """Python lets only the main thread catch signals, so that thread must have entered this."""
        self._depth = 0
        self._undo = ExitStack()

    def __enter__(self) -> Signals:
        if not self._depth and threading.current_thread() is threading.main_thread():
            for name in (name for name in _NAMES if hasattr(signal, name)):
                number = getattr(signal, name)
                former = signal.getsignal(number)
                # Under nohup the run is meant to outlive its terminal.
                if former is not None and (name != "SIGHUP" or former is not signal.SIG_IGN):
                    self._undo.callback(signal.signal, number, signal.signal(number, self._handle))
            self._replace_defaults(_numbers(_OTHER_NAMES) + _real_time_numbers(), self._handle)
            self._replace_defaults(_numbers(_BACKGROUND_NAMES), signal.SIG_IGN)
            self._outlast_console()
            self.are_caught = True
            self._undo.callback(setattr, self, "are_caught", False)
        self._depth += 1
        return self

    def _replace_defaults(self, numbers: list[int], handler: Callable[[int, Any], None] | signal.Handlers) -> None:
        for number in numbers:
            if signal.getsignal(number) is signal.SIG_DFL:
                # A debugger or an emulator may keep some for itself.
                with suppress(OSError, ValueError):
                    self._undo.callback(signal.signal, number, signal.signal(number, handler))

    def __exit__(self, *_: object) -> None:
        self._depth -= 1
        if not self._depth:
            self._undo.close()

    def _outlast_console(self) -> None:
        """When a console is closed, Windows ends the process as soon as a handler returns. Python's does at once."""
        if sys.platform == "win32":
            import ctypes

            has_left = threading.Event()

            def hold(event: int) -> bool:
                if event == _CTRL_CLOSE_EVENT:
                    self.request_stop("the console was closed")
                    _thread.interrupt_main()
                    has_left.wait()
                return False

            # Kept, since it may still be running after the block.
            self._routine = ctypes.WINFUNCTYPE(ctypes.c_int, ctypes.c_ulong)(hold)
            register = ctypes.windll.kernel32.SetConsoleCtrlHandler
            register(self._routine, True)
            self._undo.callback(register, self._routine, False)
            self._undo.callback(has_left.set)

    def _handle(self, number: int, _: object) -> None:
        cause = CTRL_C if number == signal.SIGINT else f"{_name_of(number)} was received"
        self.request_stop(cause)
        self.interrupt_if_stopped()

    def request_stop(self, cause: str) -> None:
        """Note a request, from any thread. The run meets it at its next `check` or `interrupt_if_stopped`."""
        # No lock: a signal's handler calls this too, and could find its own thread holding it.
        if not self.received:
            self.received = cause

    def check(self) -> None:
        """Raises `Signalled` if a stop has been requested."""
        if self.received:
            raise Signalled

    def interruptibly(self, call: Callable[..., T], *arguments: Any) -> T:
        """Make a call that a stop may abandon at any point, such as a read or a sleep."""
        former = self._interruptible_thread
        try:
            self._interruptible_thread = threading.get_ident()
            self.check()
            return call(*arguments)
        finally:
            self._interruptible_thread = None if self.received else former

    def interrupt_if_stopped(self) -> None:
        """As `check`, but only within `interruptibly`. A driver calls it while it waits for a reply."""
        # A signal's handler runs on the main thread, which may be busy with something other than the run.
        if self.received and self._interruptible_thread == threading.get_ident():
            self._interruptible_thread = None
            raise Signalled
