"""A job's points so far, as a table and a plot."""

from __future__ import annotations

from nicegui import ui

from measurand.features.calibration import wording
from measurand.features.calibration.certificate_plot import plot_points
from measurand.report import web
from measurand.workbench.frame import heading
from measurand.workbench.pieces import badge, show_html
from measurand.workbench.running.messages import PointRow, PointTable

_PLOT_WIDTH = 540


def show_points(tables: tuple[PointTable, ...]) -> None:
    for table in tables:
        _show_table(table)


def _show_table(table: PointTable) -> None:
    found = [row.found for row in table.rows if row.found]
    heading(f"Points: {table.title}" if table.title else "Points")
    headings = ["Set point", "Runs", wording.heading(found[0].result) if found else "Result", "U", "k"]
    headings += ["Lower", "Upper", "Outcome"] if table.has_limits else []
    with ui.element("div").classes("table-and-plot"):
        with ui.element("div").classes("points stack"):
            with ui.element("table"):
                with ui.element("tr"):
                    for text in headings:
                        ui.label(text).tag = "th"
                for row in table.rows:
                    _show_row(row, table, len(headings))
            if any(each.point.result.is_raised for each in found):
                ui.label(f"{wording.RAISED} Raised to the laboratory's capability.").classes("muted small")
        points = [each.point for each in found]
        if found and (drawing := plot_points(points, found[0].result, found[0].against, None, _PLOT_WIDTH)):
            show_html(web.svg(drawing))


def _show_row(row: PointRow, table: PointTable, columns: int) -> None:
    is_whole = row.runs >= table.repeats
    cells, decision = [row.setting, f"{row.runs} of {table.repeats}"], None
    if row.found:
        result, decision = row.found.point.result, row.found.point.decision
        cells += [wording.figures(result)[0], wording.marked(result), wording.factor(result)]
        cells += [wording.limit(limit, result.U) for limit in (decision.lower, decision.upper)] if decision else []
    with ui.element("tr").classes("" if is_whole else "muted"):
        for text in cells:
            ui.label(text).tag = "td"
        for _ in range(columns - len(cells)):
            with ui.element("td"):
                # Until a point has all its runs, its U lacks their scatter, so it gets no verdict.
                if decision and is_whole:
                    outcome = decision.outcome
                    badge(outcome, "good" if outcome == "pass" else "bad" if outcome == "fail" else "warn")
