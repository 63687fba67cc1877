"""`measurand report`"""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from measurand.cli import common, console
from measurand.diagnostics import error, printable
from measurand.model.garbage import without_collection
from measurand.report.budget_cells import SIMULATED
from measurand.report.columns import counted
from measurand.report.output import refuse_inputs
from measurand.workflows.standard import Standard

EXAMPLE = """
    measurand report pvtt-677l --case maximum-flow -o dossier.html
    measurand report piston-small -o dossier.pdf
    measurand report piston-small -o budget.xlsx
"""
_ENDINGS = (".html", ".htm", ".pdf", ".xlsx")


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_standard(parser)
    parser.add_argument(
        "-o", "--output", required=True, metavar="FILE", help="a dossier, .html or .pdf; or a workbook, .xlsx"
    )
    common.add_of(parser)
    parser.add_argument(
        "--mc",
        type=common.trials,
        metavar="TRIALS",
        help="Monte Carlo trials, or 'auto'; default: 1e6, or fewer if the model is large",
    )
    parser.add_argument("--seed", type=common.whole_number(0), metavar="N", help="for Monte Carlo; default: 1")


@without_collection(is_last_work=True)
def run(arguments: argparse.Namespace) -> int:
    path = Path(arguments.output)
    _check(path)
    standard = common.load_standard(arguments)
    refuse_inputs(path, standard.compiled.files.contents)
    if path.suffix.lower() == ".xlsx":
        from measurand.features.workbook.exporting import write_workbook

        with console.progress("Writing the workbook"):
            warnings = write_workbook(standard, path, arguments.of)
        console.show_diagnostics(warnings)
        if arguments.mc or arguments.seed is not None:
            print("warning: a workbook has no Monte Carlo, so --mc and --seed are passed over", file=sys.stderr)
    else:
        _write_dossier(standard, path, arguments)
    print(f"Wrote {printable(arguments.output)}" + f" ({SIMULATED})" * standard.is_simulated)
    return 0


def _check(path: Path) -> None:
    """Before the work, which can take a while."""
    if path.suffix.lower() not in _ENDINGS:
        raise error(f"the name '{path}' does not say which format to write", None, "end it in .html, .pdf or .xlsx")
    if not path.parent.is_dir():
        raise error(f"'{path}' cannot be written: there is no folder '{path.parent}'", None, "make the folder first")


def _write_dossier(standard: Standard, path: Path, arguments: argparse.Namespace) -> None:
    from measurand.features.dossier.gathering import SEED, gather, write_dossier

    seed = SEED if arguments.seed is None else arguments.seed
    with console.progress("Writing the dossier", counted="Monte Carlo") as progress:
        dossier = gather(standard, arguments.of, arguments.mc, seed, progress)
        write_dossier(dossier, path)
    console.show_diagnostics(dossier.warnings)
    if failed := sum(check.status == "fails" for check in dossier.checks):
        print(f"warning: the dossier shows {counted(failed, 'published figure')} failing", file=sys.stderr)
