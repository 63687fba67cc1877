"""Runs killed at random moments, and many processes on one cold cache.

    python benchmarks/endurance.py [--kills 200] [--processes 20]

Exits 1 if a reading is lost, the store does not verify, or a process gets a wrong answer.
`killed_jobs.py` does the like for jobs and certificates.
"""

import argparse
import json
import os
import random
import socketserver
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter
from pathlib import Path

COMMAND = [sys.executable, "-m", "measurand"]
SAMPLES = 300
STANDARD = """
format: 1
readings: {x: {nominal: 1 V, uncertainty: {noise: 1 mV}}}
results: {x: V}
hardware: {profile: bench.yaml, channels: {meter: V}}
procedure: [read: {x: {channel: meter, samples: %d}}]
"""
PROFILE = """
format: 1
instruments: {rack: {driver: scpi, resource: "TCPIP::127.0.0.1::%d::SOCKET"}}
channels: {meter: {instrument: rack, query: "READ?", unit: V}}
"""


class Counting(socketserver.StreamRequestHandler):
    """A simulated meter that answers 1, 2, 3…, so that a gap in the record shows."""

    def handle(self):
        self.server.connected.set()
        try:
            for line in self.rfile:
                self.server.count += line.startswith(b"READ?")
                self.wfile.write(b"%d\n" % self.server.count if line.startswith(b"READ?") else b"simulated,meter,0,0\n")
        except OSError:
            pass


def runs(action, folder):
    done = subprocess.run([*COMMAND, "runs", action, "--format", "json"], cwd=folder, capture_output=True, check=False)
    if done.returncode:
        sys.exit(f"runs {action} exits with {done.returncode}: {(done.stdout + done.stderr).decode()}")
    return json.loads(done.stdout)


def kill_runs(folder, kills):
    server = socketserver.ThreadingTCPServer(("127.0.0.1", 0), Counting)
    server.daemon_threads, server.count, server.connected = True, 0, threading.Event()
    threading.Thread(target=server.serve_forever, daemon=True).start()
    (folder / "standard.yaml").write_text(STANDARD % SAMPLES, encoding="utf-8")
    (folder / "bench.yaml").write_text(PROFILE % server.server_address[1], encoding="utf-8")

    def start():
        server.connected.clear()
        process = subprocess.Popen(
            [*COMMAND, "run", "standard.yaml"], cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        if not server.connected.wait(60):
            sys.exit("a run did not reach the rig")
        return process

    start().wait()
    chance, served = random.Random(1), [range(1, server.count + 1)]
    for _ in range(kills):
        first, process = server.count + 1, start()
        # By the count and not the clock, or most kills would come as Python exits. Some come before or after the steps.
        moment = first + min(chance.randint(-15, SAMPLES + 15), SAMPLES - 1)
        while server.count < moment and process.poll() is None:
            time.sleep(0.0002)
        time.sleep(chance.uniform(0, 0.005))
        process.kill()
        process.wait()
        runs("verify", folder)
        served.append(range(first, server.count + 1))
    server.shutdown()
    recorded = runs("export", folder)["runs"]
    stored = Counter(entry["value"] for run in recorded for entry in run["entries"] if entry["kind"] == "sample")
    # A run asks for a reading only once it has stored the one before, so only its last can have been in flight.
    lost = [number for numbers in served for number in numbers[:-1] if stored[number] != 1]
    statuses = ", ".join(f"{count} {status}" for status, count in Counter(run["status"] for run in recorded).items())
    print(f"{kills} kills: the store verified after each; {statuses}; {stored.total()} samples, {len(lost)} lost")
    return not lost


def share_cold_cache(folder, count):
    environment = os.environ | {"MEASURAND_CACHE": str(folder / "cold")}
    words = [*COMMAND, "budget", str(Path(__file__).with_name("condensed.yaml")), "--format", "json"]
    processes = [subprocess.Popen(words, stdout=subprocess.PIPE, env=environment) for _ in range(count)]
    answers = [json.loads(process.communicate()[0])["results"]["mdot"]["u"] for process in processes]
    right = sum(abs(u / 3.6671921e-4 - 1) < 2e-8 for u in answers)  # as GTC gives it
    print(f"{count} processes on one cold cache: {right} right")
    return right == count


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--processes", type=int, default=20)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        return not all([kill_runs(Path(name), arguments.kills), share_cold_cache(Path(name), arguments.processes)])


if __name__ == "__main__":
    sys.exit(main())
