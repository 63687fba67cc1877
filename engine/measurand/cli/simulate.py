"""`measurand simulate`"""

from __future__ import annotations

import argparse
import os
import signal
import time
from contextlib import suppress
from pathlib import Path

from measurand.cli import common, console
from measurand.features.rigs.serving import Simulator
from measurand.report import json_fields
from measurand.report.blocks import Heading, OnTerminal, line, table
from measurand.simulate.serving import KINDS, Servers

EXAMPLE = """
    measurand simulate pvtt-34l-simulated --write served.yaml
    measurand run pvtt-34l --profile served.yaml    # in another terminal
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("profile", metavar="PROFILE", help="a simulated profile: a YAML file, or a bundled name")
    parser.add_argument("--standard", help="the standard to simulate; default: the one the profile names")
    common.add_variations(parser)
    parser.add_argument("--seed", type=common.whole_number(0), metavar="N", help="repeats a simulated world exactly")
    parser.add_argument(
        "--speed", type=common.whole_number(1), default=1, metavar="N", help="times as fast as the wall clock"
    )
    parser.add_argument(
        "--write", type=Path, metavar="FILE", help="use free ports, and write a profile with which 'run' finds them"
    )
    parser.add_argument("--fault", action="append", default=[], metavar="NAME", help="a fault that the plant declares")
    parser.add_argument(
        "--link-fault",
        action="append",
        default=[],
        metavar="INSTRUMENT:KIND[:N]",
        help=f"spoil the instrument's Nth reading; KIND is one of {', '.join(KINDS)}",
    )
    common.add_format(parser, "json")


def run(arguments: argparse.Namespace) -> int:
    simulator = Simulator(
        arguments.profile, arguments.standard, arguments.case, common.assignments(arguments.set), arguments.date
    )
    console.show_diagnostics(simulator.standard.warnings)
    seed = int.from_bytes(os.urandom(4)) if arguments.seed is None else arguments.seed
    servers = simulator.servers(seed, arguments.fault, arguments.link_fault, arguments.speed, bool(arguments.write))
    with servers, suppress(KeyboardInterrupt):
        if arguments.write:
            simulator.write_profile(arguments.write, servers)
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        describe = _json if arguments.format == "json" else _table
        print(describe(simulator, servers, seed), flush=True)
        while True:
            time.sleep(60)
    return 0


def _resource(port: int) -> str:
    return f"TCPIP::127.0.0.1::{port}::SOCKET"


def _table(simulator: Simulator, servers: Servers, seed: int) -> str:
    rows = []
    for name, instrument in simulator.bindings.instruments.items():
        where = _resource(servers.ports[name]) if name in servers.ports else "only by the profile from --write"
        rows.append((name, instrument.driver, where))
    heading = Heading(f"SIMULATED instruments of {simulator.name}, seed {seed}", 1)
    listing = table("<<<", rows, ("Instrument", "Command set", "Resource"), on_terminal=OnTerminal(is_ruled=False))
    return console.as_text([heading, listing, line("Press Ctrl-C to stop.")])


def _json(simulator: Simulator, servers: Servers, seed: int) -> str:
    instruments = {
        name: {"driver": simulator.bindings.instruments[name].driver, "resource": _resource(port), "port": port}
        for name, port in servers.ports.items()
    }
    return json_fields.dumps({"profile": simulator.name, "simulated": True, "seed": seed, "instruments": instruments})
