"""`measurand probe`"""

from __future__ import annotations

import argparse

from measurand.cli import common, console
from measurand.features.rigs.probing import Probe, Reading, probe
from measurand.model.record import RunStopped
from measurand.model.unit import quoted
from measurand.report import json_fields
from measurand.report.blocks import Block, Heading, OnTerminal, table

EXAMPLE = "measurand probe pvtt-34l-simulated"
_FAULT = 3


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("profile", metavar="PROFILE", help="a YAML file, or a name from 'measurand list'")
    parser.add_argument("--standard", help="check the channels against this one; default: the one the profile names")
    common.add_case(parser)
    parser.add_argument("--date", type=common.day, metavar="YYYY-MM-DD", help="the day whose certificates are in force")
    common.add_format(parser, "json")


def run(arguments: argparse.Namespace) -> int:
    try:
        found = probe(arguments.profile, arguments.standard, arguments.case, arguments.date)
    except RunStopped as failure:
        console.say(f"error: {failure}")
        return _FAULT
    console.show_diagnostics(found.warnings)
    is_json = arguments.format == "json"
    print(json_fields.dumps(_fields(found)) if is_json else console.as_text(_report(found)), flush=True)
    faults = [each.fault for each in found.instruments] + [each.fault for each in found.channels]
    for fault in filter(None, faults):
        console.say(f"error: {fault}")
    return _FAULT if any(faults) else 0


def _report(found: Probe) -> list[Block]:
    instruments = [(each.name, "FAULT" if each.fault else each.identity) for each in found.instruments]
    channels = [(each.name, _shown(each)) for each in found.channels]
    rows = [*instruments, ("", ""), ("Channel", "Reading"), *channels]
    heading = found.profile + (": SIMULATED, not a measurement" if found.is_simulated else "")
    # An identity may be long, and is better left to run on than to squeeze the names.
    on_terminal = OnTerminal(is_ruled=False, runs_on=True)
    return [Heading(heading, 1), table("<<", rows, ("Instrument", "Identity"), on_terminal=on_terminal)]


def _shown(reading: Reading) -> str:
    if reading.value is None:
        return "FAULT" if reading.fault else f"not read: {reading.skipped}"
    return (
        quoted(reading.value, reading.unit) if reading.unit and isinstance(reading.value, float) else str(reading.value)
    )


def _fields(found: Probe) -> json_fields.Fields:
    return {
        "profile": found.profile,
        "simulated": found.is_simulated,
        "instruments": {
            each.name: {"identity": each.identity or None, "fault": each.fault or None} for each in found.instruments
        },
        "channels": {
            each.name: {
                "value": each.unit.from_si(each.value) if each.unit and isinstance(each.value, float) else each.value,
                "unit": each.unit.text if each.unit else None,
                "skipped": each.skipped or None,
                "fault": each.fault or None,
            }
            for each in found.channels
        },
    }
