"""Ways of killing a command with SIGKILL at a chosen moment. They need a POSIX system.

The command runs in a fork of this process, which has done its imports, so a kill lands in the command's own work.
Each way yields a function for each moment, which runs the command and says whether it was killed before its end.
"""

import io
import itertools
import os
import random
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import redirect_stderr, redirect_stdout
from functools import partial

from measurand.cli import main

WRITING_CALLS = ("write", "pwrite64", "fsync", "fdatasync", "ftruncate", "rename", "link", "linkat", "unlink")
CHANGING_EVENTS = ("os.rename", "os.link", "os.remove", "os.chmod")


def call(words):
    """Run a command in this process. Gives its exit status, standard output and standard error."""
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err:
        status = main(words)
    return status, out.getvalue(), err.getvalue()


def start(words, prepare=lambda: None):
    sys.stdout.flush()
    if child := os.fork():
        return child
    status = 1
    try:
        prepare()
        status = call(words)[0]
    finally:
        os._exit(status)


def was_killed(child):
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if status not in (0, -signal.SIGKILL):
        sys.exit(f"a command that was not killed has failed, with the status {status}")
    return status != 0


def until_it_ends(kill, moments):
    """Moments are counted on until the command ends before one."""
    outcomes = []

    def at(moment, words):
        outcomes.append(kill(moment, words))
        return outcomes[-1]

    for moment in moments:
        yield partial(at, moment)
        if not outcomes[-1]:
            return


def at_each_step(moments):
    """Before each commit to the store and each change to a file, as Python sees them. They count from 1."""

    def arm(moment):
        steps, connect, fsync = itertools.count(1), sqlite3.connect, os.fsync

        def step(is_one=True):
            if is_one and next(steps) == moment:
                os.kill(os.getpid(), signal.SIGKILL)

        def traced(*arguments, **options):
            connection = connect(*arguments, **options)
            connection.set_trace_callback(lambda statement: step(statement == "COMMIT"))
            return connection

        sqlite3.connect, os.fsync = traced, lambda descriptor: (step(), fsync(descriptor))
        sys.addaudithook(lambda event, _: step(event in CHANGING_EVENTS))

    return until_it_ends(lambda moment, words: was_killed(start(words, partial(arm, moment))), moments)


def at_each_system_call(stride):
    """Before each system call that writes, those within SQLite's commits among them. This needs strace.

    Most calls write one of SQLite's pages, and of those only one in `stride` is taken.
    """

    def kill(name, moment, words):
        gate, opener = os.pipe()
        child = start(words, lambda: os.read(gate, 1))
        # The ? lets strace pass over a call that this processor does not have.
        injection = f"inject=?{name}:signal=KILL:when={moment}"
        tracing = ["strace", "-o", os.devnull, "-e", f"trace=?{name}", "-e", injection, "-p", str(child)]
        with subprocess.Popen(tracing, stderr=subprocess.PIPE, text=True) as tracer:
            said = tracer.stderr.readline()
            os.write(opener, b"1")
            is_killed = was_killed(child)
        os.close(gate)
        os.close(opener)
        if "attached" not in said:
            sys.exit(said)
        return is_killed

    for name in WRITING_CALLS:
        yield from until_it_ends(partial(kill, name), itertools.count(1, stride if name == "pwrite64" else 1))


def at_random(kills, seconds):
    """`seconds` is how long the command takes. A moment that comes too late is drawn again."""
    chance, outcomes = random.Random(1), []

    def kill(words):
        child = start(words)
        time.sleep(chance.uniform(0, 1.5 * seconds))
        os.kill(child, signal.SIGKILL)
        outcomes.append(was_killed(child))
        return outcomes[-1]

    while sum(outcomes) < kills:
        yield kill
