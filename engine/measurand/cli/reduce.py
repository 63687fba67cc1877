"""`measurand reduce`"""

from __future__ import annotations

import argparse
import io
import shutil
import sys
import tempfile
from contextlib import ExitStack, closing
from pathlib import Path
from typing import IO

from measurand.cli import common, console, data_options
from measurand.diagnostics import Findings, error
from measurand.features.reduction.as_csv import CsvRows
from measurand.features.reduction.as_json import JsonRows
from measurand.features.reduction.data import Layout, RowWriter
from measurand.features.reduction.reducer import Reducer
from measurand.features.reduction.view import TableRows
from measurand.report.output import refuse_inputs, replacing
from measurand.workflows.standard import Standard

EXAMPLE = """
    measurand reduce pvtt-677l collections.csv
    measurand reduce pvtt-677l log.xlsx --column "P_f=Tank P [kPa]" -o flows.xlsx
    measurand reduce pvtt-677l log.lvm --mapping log-columns.yaml --format json
"""
_FORMS = {".csv": "csv", ".json": "json", ".xlsx": "xlsx"}
_OTHER_FORMS = (".xls", ".xlsm", ".ods", ".tsv", ".pdf", ".html", ".yaml", ".yml", ".lvm", ".tdms")


def configure(parser: argparse.ArgumentParser) -> None:
    common.add_standard(parser)
    parser.add_argument("data", metavar="DATA", help="CSV, text, .xlsx, .lvm, TDMS or a logger's export")
    data_options.add(parser)
    common.add_of(parser)
    parser.add_argument("-o", "--output", metavar="FILE", help="write the rows to a .csv, .json or .xlsx file")
    parser.add_argument("--format", choices=("table", "json", "csv"), help="default: table, or as FILE's name says")


def run(arguments: argparse.Namespace) -> int:
    standard, findings = common.load_standard(arguments), Findings()
    # Standard output waits in a file, so that an error in the last row leaves no half of a table there.
    with tempfile.TemporaryFile() as printed:
        try:
            _reduce(arguments, standard, printed, findings)
        finally:
            # How a number was read may be the very cause of a refusal.
            console.show_diagnostics(findings.warnings)
        printed.seek(0)
        with io.TextIOWrapper(printed, "utf-8", newline="") as text:
            shutil.copyfileobj(text, sys.stdout)
    return 0


def _reduce(arguments: argparse.Namespace, standard: Standard, printed: IO[bytes], findings: Findings) -> None:
    output, stored = arguments.output, _stored_form(arguments)
    request = data_options.request(arguments, standard.workspace, findings)
    reducer = Reducer(standard, arguments.data, request, findings, arguments.of)
    inputs = [arguments.data, *filter(None, [arguments.mapping]), *standard.compiled.files.contents]
    with ExitStack() as stack:
        writers = []
        if output:
            stream = stack.enter_context(replacing(output, inputs))
            writers.append(_writer(stored, reducer.layout, stream, stack, is_stored=True))
        if output and not arguments.format:
            writers.append(TableRows(reducer.layout, printed, console.width(), most=0))
        elif arguments.format != stored:
            writers.append(_writer(arguments.format or "table", reducer.layout, printed, stack, is_stored=False))
        with console.progress("Reducing") as progress:
            for rows in reducer.rows(progress):
                for writer in writers:
                    writer.add(rows)
        summary = reducer.summary()
        for writer in writers:
            writer.finish(summary)
        if output and reducer.waveforms:
            refuse_inputs(output, reducer.waveforms.paths)


def _stored_form(arguments: argparse.Namespace) -> str:
    if arguments.output is None:
        return ""
    suffix = Path(arguments.output).suffix.lower()
    if suffix in _OTHER_FORMS or not arguments.output:
        raise error(f"cannot write '{arguments.output}'", None, "end the name in .csv, .json, .xlsx or .txt")
    if suffix == ".txt":
        return arguments.format or "table"
    return _FORMS.get(suffix) or arguments.format or "csv"


def _writer(form: str, layout: Layout, stream: IO[bytes], stack: ExitStack, is_stored: bool) -> RowWriter:
    if form == "xlsx":
        from measurand.features.reduction.as_workbook import WorkbookRows

        return stack.enter_context(closing(WorkbookRows(layout, stream)))
    if form == "json":
        return JsonRows(layout, stream, stack.enter_context(tempfile.TemporaryFile()))
    if form == "csv":
        return CsvRows(layout, stream, for_excel=is_stored)
    return TableRows(layout, stream, most=sys.maxsize) if is_stored else TableRows(layout, stream, console.width())
