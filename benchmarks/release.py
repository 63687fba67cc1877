"""An earlier release as the baseline of a benchmark. It comes from the repository's history, so it needs a clone."""

import io
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from measuring import HERE

COMMIT = "f31b7f0"
FOLDERS = ("engine", "standards", "schemas", "hardware_profiles", "jobs")


def unpack(folder):
    """Write the release's package and its bundled files into a new folder within `folder`, and return that."""
    target = Path(tempfile.mkdtemp(prefix=f"{COMMIT}-", dir=folder))
    command = ["git", "-C", HERE.parent, "archive", "--format=zip", COMMIT, *FOLDERS]
    with zipfile.ZipFile(io.BytesIO(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)) as archive:
        archive.extractall(target)
    # An installed package has its bytecode, so the release is not timed compiling itself.
    subprocess.run([sys.executable, "-m", "compileall", "-q", target / "engine"], check=True)
    return target


def python(unpacked, cache):
    """The words that start Python with the unpacked release as `measurand`, and `cache` as its cache.

    Add `-m measurand` and a command, or a script. The release uses the libraries that are installed.
    """
    return ["env", f"PYTHONPATH={unpacked / 'engine'}", f"MEASURAND_CACHE={cache}", sys.executable]
