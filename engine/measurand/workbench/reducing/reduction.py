"""The work behind a data file's page, as `measurand reduce` does it. Nothing here touches a page."""

from __future__ import annotations

import io
from collections.abc import Mapping
from contextlib import closing
from dataclasses import dataclass, field
from typing import NamedTuple

from measurand.datafiles import DataFile, open_data
from measurand.diagnostics import Diagnostic, Findings, MeasurandError
from measurand.features.listing.catalogue import case_names
from measurand.features.reduction import matching
from measurand.features.reduction.as_csv import CsvRows
from measurand.features.reduction.data import RowWriter, Summary
from measurand.features.reduction.matching import Suppliable
from measurand.features.reduction.reducer import Reducer
from measurand.features.reduction.request import Request, make_request
from measurand.features.reduction.view import TableRows, means
from measurand.model.protocols import Progress
from measurand.report import web
from measurand.report.blocks import table
from measurand.workbench.advice import in_page_words
from measurand.workbench.forms import day_of, failing_in_page_words
from measurand.workbench.lab import Lab
from measurand.workflows.standard import Standard

FLAGS = {
    "--sheet": "Sheet",
    "--header-row": "Header row",
    "--last-row": "Last row",
    "--decimal": "Decimal mark",
    "--encoding": "Encoding",
    "--column": "Column",
    "--set": "Or one value",
    "--date": "Taken on",
    "--of": "Results",
    "--allow-nominal": "Use the nominal of a reading that has no column",
}
_FIRST_ROWS = 5
_ROWS_SHOWN = 200
_COLUMNS_SHOWN = 40


@dataclass(frozen=True)
class Choices:
    """All that the form says, as it was typed."""

    file: str
    options: Mapping[str, str]
    standard: str = ""
    cases: tuple[str, ...] = ()
    day: str = ""
    columns: Mapping[str, str] = field(default_factory=dict)
    values: Mapping[str, str] = field(default_factory=dict)
    allow_nominal: bool = False
    of: tuple[str, ...] = ()


class Opened(NamedTuple):
    about: str
    html: str
    warnings: list[Diagnostic]


class Matchable(NamedTuple):
    cases: list[str]
    quantities: list[Suppliable]
    columns: dict[str, str]
    """The label of each, by the text that chooses it."""
    results: list[str]
    """Every quantity that can be asked for; first those that the standard declares as its results."""


class Reduced(NamedTuple):
    """Without a summary, the file was refused, and the diagnostics say why."""

    diagnostics: list[Diagnostic]
    summary: Summary | None = None
    about: str = ""
    means: str = ""
    rows: str = ""


def request_of(lab: Lab, choices: Choices) -> Request:
    return make_request(lab.workspace, Findings(), choices.columns, None, choices.allow_nominal, **choices.options)


def saved_request(lab: Lab, mapping: str) -> Request:
    return make_request(lab.workspace, Findings(), mapping=lab.locate(mapping))


def _open(lab: Lab, choices: Choices) -> DataFile:
    return open_data(str(lab.inside(choices.file)), options=request_of(lab, choices).options)


def standard_of(lab: Lab, choices: Choices) -> Standard:
    workspace = lab.workspace.on(day_of(choices.day))
    return Standard(workspace, workspace.compile(lab.locate(choices.standard), choices.cases), choices.values)


def opened(lab: Lab, choices: Choices) -> Opened:
    with failing_in_page_words(FLAGS):
        data = _open(lab, choices)
        first = data.first_rows(_FIRST_ROWS)
    headings = data.headings[:_COLUMNS_SHOWN]
    about = f"Read as {data.format}, with {_header_of(data)}."
    about += f" These are {len(headings)} of its {len(data.headings)} columns." * (len(headings) < len(data.headings))
    rows = [["Unit", *(each.unit or "none" for each in headings)]]
    rows += ([f"Line {line}", *(cells[each.index] for each in headings)] for line, cells in first.items())
    names = ["", *(each.name or f"#{each.index + 1}" for each in headings)]
    html = web.fragment([table(">" * len(names), rows, names)])
    return Opened(about, html, in_page_words(data.warnings, FLAGS))


def _header_of(data: DataFile) -> str:
    if data.format == "TDMS":
        return "a column for each channel"
    return f"the header in row {data.headings[0].location.line}" if data.has_header else "no header"


def matchable(lab: Lab, choices: Choices) -> Matchable:
    with failing_in_page_words(FLAGS):
        data, standard = _open(lab, choices), standard_of(lab, choices)
    columns = {matching.column_text(each, data): f"{each.index + 1}. {each.text}" for each in data.headings}
    model = standard.model
    declared = [each.column or each.name for each in model.results]
    results = list(dict.fromkeys(declared + [each.column or each.name for each in model.quantities]))
    # A case may take away a quantity that was chosen. The form must stay, so that the choice can be taken back.
    of = [name for name in choices.of if name in results]
    quantities = matching.suppliable(standard, data, of) if of or model.results else []
    return Matchable(case_names(lab.workspace, lab.locate(choices.standard)), quantities, columns, results)


def _reducer(lab: Lab, choices: Choices, findings: Findings) -> Reducer:
    path = str(lab.inside(choices.file))
    return Reducer(standard_of(lab, choices), path, request_of(lab, choices), findings, choices.of)


def _pour(reducer: Reducer, writer: RowWriter, progress: Progress | None = None) -> Summary:
    for rows in reducer.rows(progress):
        writer.add(rows)
    return reducer.summary()


def reduced(lab: Lab, choices: Choices, progress: Progress) -> Reduced:
    """`progress` gives the work up by raising an error."""
    findings = Findings()
    try:
        reducer = _reducer(lab, choices, findings)
        shown = TableRows(reducer.layout, io.BytesIO(), most=_ROWS_SHOWN)
        summary = _pour(reducer, shown, progress)
    except MeasurandError as failure:
        # How a number was read may be the very cause of a refusal.
        return Reduced(in_page_words([*failure.diagnostics, *findings.warnings], FLAGS))
    layout, mark = reducer.layout, reducer.decimal_mark
    about = [f"{name} is read from '{layout.origins[name]}', in {unit}" for name, unit in layout.readings.items()]
    about += [f"the decimal mark is a {'point' if mark == '.' else 'comma'}"] if mark else []
    rows = web.fragment(shown.rows(summary, "the workbook and the CSV file have them all"), 4)
    warnings = in_page_words(findings.warnings, FLAGS)
    return Reduced(warnings, summary, "; ".join(about) + ".", web.fragment(means(summary)), rows)


def written(lab: Lab, choices: Choices, ending: str) -> bytes:
    """Every row, as an `.xlsx` or a `.csv` file."""
    from measurand.features.reduction.as_workbook import WorkbookRows

    stream = io.BytesIO()
    with failing_in_page_words(FLAGS):
        reducer = _reducer(lab, choices, Findings())
        if ending == ".csv":
            _pour(reducer, CsvRows(reducer.layout, stream, for_excel=True))
        else:
            with closing(WorkbookRows(reducer.layout, stream)) as book:
                book.finish(_pour(reducer, book))
    return stream.getvalue()
