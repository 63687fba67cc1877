"""The process of one run or job. It takes orders only through the pipes that it was started with."""

from __future__ import annotations

import os
import pickle
import sys
import threading
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import BinaryIO, NoReturn

from measurand.diagnostics import printable
from measurand.kernel import fluid_loading
from measurand.workbench.running import wording
from measurand.workbench.running.board import Board
from measurand.workbench.running.carrying_out import Carrier
from measurand.workbench.running.messages import STOP_PRESSED, Ending, Stop
from measurand.workbench.running.stop_line import StopLine

SERVER_GONE = "the workbench was closed"
_INTERVAL = 0.2


def main() -> NoReturn:
    fluid_loading.allow_lean_loading()
    commands, news = _take_pipes()
    try:
        order, origins = pickle.load(commands)
    except EOFError:
        os._exit(0)
    board, has_ended, is_alone = Board(Path(order.path).stem), threading.Event(), threading.Event()
    line = _open_line(origins, board, has_ended)
    threading.Thread(target=_obey, args=(commands, board, is_alone), daemon=True).start()
    sender = threading.Thread(target=_send, args=(news, board, has_ended), daemon=True)
    sender.start()
    with ExitStack() as held:
        ending = Carrier(board, held).carry_out(order)
        board.end_run()
        board.show(ending=ending)
        has_ended.set()
        if is_alone.is_set() or ending.needs_a_person:
            _tell_terminal(ending)
    sender.join()
    if line is not None:
        line.close()
    # The rig and the store are closed. A thread that still waits on a pipe would upset an ordinary exit.
    os._exit(0)


def _take_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Move them aside, so that a library that prints, or reads a line, cannot get among the messages."""
    commands, news = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nothing = os.open(os.devnull, os.O_RDWR)
    os.dup2(nothing, 0)
    os.dup2(nothing, 1)
    return commands, news


def _open_line(origins: tuple[str, ...], board: Board, has_ended: threading.Event) -> StopLine | None:
    """Where it cannot be opened, Stop still arrives through the server."""

    def stop() -> str:
        board.stop(STOP_PRESSED)
        has_ended.wait()
        return wording.last_word(board.copy())

    try:
        line = StopLine(origins, stop)
    except OSError:
        return None
    board.show(stop_address=line.address)
    return line


def _obey(commands: BinaryIO, board: Board, is_alone: threading.Event) -> None:
    """However the server ends, the system closes its end of the pipe, and that stops the run."""
    try:
        with suppress(EOFError, OSError, pickle.UnpicklingError):
            while True:
                command = pickle.load(commands)
                if isinstance(command, Stop):
                    board.stop(command.reason)
                else:
                    board.answer(command)
    finally:
        is_alone.set()
        board.stop(SERVER_GONE)


def _send(news: BinaryIO, board: Board, has_ended: threading.Event) -> None:
    """Each message is the whole state, so a slow server gets fewer of them, and only this thread waits for it."""
    try:
        with suppress(OSError):
            while True:
                progress = board.copy()
                news.write(pickle.dumps(progress))
                news.flush()
                if progress.ending is not None:
                    return
                has_ended.wait(_INTERVAL)
    finally:
        board.stop(SERVER_GONE)


def _tell_terminal(ending: Ending) -> None:
    """No page may be left to say it."""
    heading, detail = wording.safety(ending)
    lines = [" ".join(filter(None, (f"{wording.outcome(ending)}.", wording.sentence(ending.reason), heading, detail)))]
    lines += [f"  {name}: {cause}" for name, cause in ending.unsafe]
    with suppress(OSError, ValueError):
        print("\n".join(map(printable, lines)), file=sys.stderr, flush=True)
