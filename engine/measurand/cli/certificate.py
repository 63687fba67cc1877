"""`measurand certificate`"""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from measurand.cli import console
from measurand.cli.stores import add_store, show_damage
from measurand.diagnostics import Findings, error, printable
from measurand.features.calibration import certifying
from measurand.features.calibration.data import Calibration
from measurand.features.calibration.wording import SIMULATED
from measurand.workflows.output import refuse_inputs, replacing
from measurand.workflows.runs.records import RecordDamaged, Records

EXAMPLE = """
    measurand calibrate example-venturi
    measurand certificate example-venturi -o venturi.pdf -o venturi.xml
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "job",
        metavar="JOB",
        help="a job, for its latest calibration; or the number of a run, for that run's calibration",
    )
    parser.add_argument(
        "-o",
        "--output",
        action="append",
        required=True,
        metavar="FILE",
        help="a .pdf file, or a .xml file for a Digital Calibration Certificate; may be repeated",
    )
    add_store(parser)


def run(arguments: argparse.Namespace) -> int:
    endings = {name: Path(name).suffix.casefold() for name in arguments.output}
    for name, ending in endings.items():
        if ending not in (".pdf", ".xml"):
            raise error(f"'{name}' ends in neither .pdf nor .xml", None, "the ending chooses the kind of certificate")
    findings = Findings()
    try:
        with Records(arguments.store) as records:
            records.verify()
            loaded, recorded = certifying.recorded_job(records, arguments.job)
            found = certifying.calibration_of(records, loaded, recorded, findings)
    except RecordDamaged as failure:
        status = show_damage(arguments.store, failure)
        print("error: no certificate is issued, since the record does not verify", file=sys.stderr)
        return status
    found = certifying.for_certificate(found, ".xml" in endings.values(), findings)
    console.show_diagnostics(findings.warnings)
    for name in endings:
        refuse_inputs(name, [records.path, *loaded.standard.compiled.files.contents])
    for name, content in {name: _content(found, ending) for name, ending in endings.items()}.items():
        with replacing(name) as stream:
            stream.write(content)
        print(printable(f"Wrote {name}" + f" ({SIMULATED})" * found.provenance.simulated), file=sys.stderr)
    return 0


def _content(found: Calibration, ending: str) -> bytes:
    if ending == ".xml":
        from measurand.features.calibration import dcc

        return dcc.certificate(found)
    from measurand.features.calibration.certificate import certificate
    from measurand.report import writing

    return writing.render(certificate(found), "pdf")
