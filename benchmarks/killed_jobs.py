"""A job that is killed while it retries, and certificates that are killed while they are issued, signed or amended.

    python benchmarks/killed_jobs.py [--kills 50] [--stride 1] [--only WORD] [--few]

Each is killed before each of its writes, and at random moments. The rig is simulated. Exits 1 unless, after every kill,
the store verifies, every file that was left is one that the register holds, and the same command finishes the work.
"""

import argparse
import datetime
import itertools
import json
import shutil
import sys
import tempfile
import time
from collections import Counter
from contextlib import chdir
from functools import partial
from pathlib import Path

import killing
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12

SAMPLES = Path(__file__).resolve().parents[1] / "tests" / "fuzz" / "samples"
STORE = "measurand-runs.sqlite"
ENDINGS = (".pdf", ".xml")
CALIBRATE = "calibrate job.yaml --seed 1 --fault high@2,4 --format json"
ISSUE = "--issue --by Signatory -o out.pdf -o out.xml"


def require(condition, failure):
    if not condition:
        sys.exit(failure)


def run(command):
    status, out, err = killing.call(command.split())
    require(status == 0, f"'{command}' exits with {status}: {out}{err}")
    return json.loads(out) if command.endswith("json") else out


def files_left():
    """Those that the commands have made, but for the store with its log."""
    own = {STORE, f"{STORE}-wal", f"{STORE}-shm", "key.p12", "amended.yaml", *(path.name for path in SAMPLES.iterdir())}
    return {path.name: path.read_bytes() for path in Path().iterdir() if path.name not in own}


def check_job(command):
    """Every run that was complete counts, and none is made twice."""
    kept = []
    if Path(STORE).exists():
        run("runs verify")
        kept = [each["id"] for each in run("runs list --format json")["runs"] if each["status"] == "complete"]
    found = run("calibrate job.yaml --recorded --format json" if len(kept) == 6 else command)
    runs = [point["runs"] for point in found["points"]]
    require([len(each) for each in runs] == [2, 2, 2], f"the job has ended with the runs {runs}")
    require(set(kept) <= {number for each in runs for number in each}, f"of the runs {kept}, not all are in {runs}")
    run("runs verify")
    require(len(kept) == 6 or not files_left(), f"the job has left {list(files_left())}")
    return f"{len(kept)} runs kept"


def registered():
    """The files that the register gives back, by number and ending. It verifies the store first."""
    found = {}
    with tempfile.TemporaryDirectory() as folder:
        for each in run("register --format json")["certificates"]:
            paths = {ending: Path(folder, f"back{ending}") for ending in ENDINGS}
            outputs = [word for path in paths.values() for word in ("-o", str(path))]
            require(killing.call(["register", each["number"], *outputs])[0] == 0, f"{each['number']} has no files")
            require((each["number"], ".pdf") not in found, f"{each['number']} is in the register twice")
            found |= {(each["number"], ending): path.read_bytes() for ending, path in paths.items()}
    return found


def check_certificates(numbers, command):
    """`numbers` are all that the register is to hold in the end, each with its status."""
    before, left = registered(), files_left()
    strays = [name for name, content in left.items() if content not in before.values()]
    require(not strays, f"the register lacks what these files hold: {strays}")
    run(command)
    after = registered()
    require(before.items() <= after.items(), "a certificate in the register has changed")
    statuses = {each["number"]: each["status"] for each in run("register --format json")["certificates"]}
    require(statuses == numbers, f"the register holds {statuses}")
    valid = {content for (number, _), content in after.items() if numbers[number] == "valid"}
    require(set(files_left().values()) == valid, "the files are not those of the register")
    return f"{len(before) // len(ENDINGS)} in the register"


def write_key():
    key, name = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string("CN=Example Laboratory")
    span = (datetime.datetime.now(datetime.UTC) + datetime.timedelta(days) for days in (-1, 1))
    certificate = x509.CertificateBuilder(name, name, key.public_key(), 1, *span).sign(key, hashes.SHA256())
    content = pkcs12.serialize_key_and_certificates(b"lab", key, certificate, None, serialization.NoEncryption())
    Path("key.p12").write_bytes(content)


WORK = {
    "a job with retries": ([], CALIBRATE, check_job, (2, 20, 36)),
    "issuing two certificates": (
        ["calibrate series.yaml --seed 1"],
        f"certificate series.yaml {ISSUE}",
        partial(check_certificates, {"C-2": "valid", "C-3": "valid"}),
        (2, 3, 6),
    ),
    "a signed amendment": (
        [CALIBRATE, "certificate job.yaml --issue --by Signatory"],
        f"certificate amended.yaml {ISSUE} --amends C-1 --reason Misprint --sign key.p12",
        partial(check_certificates, {"C-1": "replaced", "C-1-A": "valid"}),
        (2, 4),
    ),
}
"""The commands that come first, the one that is killed, the check after each kill, and the steps for --few."""


def kill_work(folder, title, arguments):
    first, command, check, few = WORK[title]
    lab, saved = folder / "lab", folder / "saved"

    def afresh(origin):
        """Always under one name, since a record holds its files' paths."""
        shutil.rmtree(lab, ignore_errors=True)
        return chdir(shutil.copytree(origin, lab))

    def duration():
        with afresh(saved):
            start = time.perf_counter()
            run(command)
            return time.perf_counter() - start

    with afresh(SAMPLES):
        write_key()
        Path("amended.yaml").write_text("format: 1\nextends: job.yaml\ncertificate: {number: C-1-A}\n", "utf-8")
        for each in first:
            run(each)
    shutil.rmtree(saved, ignore_errors=True)
    shutil.copytree(lab, saved)
    ways = {"before a step": killing.at_each_step(few if arguments.few else itertools.count(1))}
    # The first time includes the imports, which the killed commands then need not make.
    seconds = min(duration() for _ in range(1 if arguments.few else 2))
    if not arguments.few:
        ways["at random"] = killing.at_random(arguments.kills, seconds)
        ways["before a system call"] = killing.at_each_system_call(arguments.stride)
    for way, moments in ways.items():
        states = Counter()
        for kill in moments:
            with afresh(saved):
                if kill(command.split()):
                    states[check(command)] += 1
        counts = ", ".join(f"{count} with {state}" for state, count in sorted(states.items()))
        print(f"{title}, killed {way}: {states.total()} kills, all sound; {counts}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--kills", type=int, default=50, help="at random moments, for each kind of work")
    parser.add_argument("--stride", type=int, default=1, help="kill before only one in so many writes of a page")
    parser.add_argument("--only", default="", help="a word of the work's title: job, issuing or amendment")
    parser.add_argument("--few", action="store_true", help="kill only before a few steps, as the tests do")
    arguments = parser.parse_args()
    require(arguments.few or shutil.which("strace"), "install strace, or give --few")
    with tempfile.TemporaryDirectory() as name:
        for title in (title for title in WORK if arguments.only in title):
            kill_work(Path(name), title, arguments)


if __name__ == "__main__":
    main()
