"""The workbench on a copy of the bundled standards, with a cache of its own."""

import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from measuring import COMMAND, HERE, empty_cache

STANDARD = "pvtt/pvtt-677l.yaml"


class Workbench(NamedTuple):
    server: subprocess.Popen
    origin: str
    token: str


@contextmanager
def lab():
    """Gives the lab's folder and that of the cache."""
    with tempfile.TemporaryDirectory() as scratch:
        empty_cache(scratch)
        folder = shutil.copytree(HERE.parent / "standards", Path(scratch, "lab"))
        yield folder.resolve(), Path(os.environ["MEASURAND_CACHE"])


@contextmanager
def workbench(folder):
    command = [*COMMAND, "serve", folder, "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            origin, _, token = server.stdout.readline().strip().partition("/?token=")
            yield Workbench(server, origin, token)
        finally:
            server.terminate()
