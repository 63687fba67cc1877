"""What workbooks and TDMS files know besides their values. All the numbers are made up."""

import datetime
import io
import math
import zipfile

import numpy as np
import openpyxl
import pytest
import xlsxwriter
import xlwt
from nptdms import ChannelObject, TdmsWriter

import measurand
from measurand.diagnostics import MeasurandError

# Each format's sheet has a merged header, a hidden second run, a cell in per cent and a duration.
HEADER = ["Up", "Down", "RH [%]", "t [s]"]


def xlsx():
    book = openpyxl.Workbook()
    sheet = book.active
    lap = datetime.timedelta(seconds=90.5)
    for row in (["Ref (bar)"], HEADER, [1.5, 1.6, 0.45, lap], [9, 9, 0.9, lap]):
        sheet.append(row)
    sheet.merge_cells("A1:B1")
    sheet["C3"].number_format = "0%"
    sheet.row_dimensions[4].hidden = True
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("Runs")
    sheet.write_merge(0, 0, 0, 1, "Ref (bar)")
    for column, shown in enumerate(["General", "General", "0%", "mm:ss.0"]):
        sheet.write(1, column, HEADER[column])
        for row, values in ((2, [1.5, 1.6, 0.45, 90.5 / 86400]), (3, [9, 9, 0.9, 0.001])):
            sheet.write(row, column, values[column], xlwt.easyxf(num_format_str=shown))
    sheet.row(3).hidden = True
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def ods():
    def text(words, more=""):
        return f'<t:table-cell o:value-type="string" {more}><x:p>{words}</x:p></t:table-cell>'

    def number(value, kind="float", more=""):
        return f'<t:table-cell o:value-type="{kind}" o:value="{value}" {more}/>'

    lap = '<t:table-cell o:value-type="time" o:time-value="PT00H01M30.5S"><x:p>01:30.5</x:p></t:table-cell>'
    rows = [
        ("", text("Ref (bar)", 't:number-columns-spanned="2"') + "<t:covered-table-cell/>"),
        ("", "".join(map(text, HEADER))),
        ("", number(1.5) + number(1.6) + number(0.45, "percentage") + lap),
        ('t:visibility="filter"', number(9, more='t:number-columns-repeated="4"')),
        ('t:number-rows-repeated="1048000"', '<t:table-cell t:number-columns-repeated="16384"/>'),
    ]
    spaces = {"o": "office", "t": "table", "x": "text"}
    names = " ".join(f'xmlns:{key}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for key, name in spaces.items())
    body = "".join(f"<t:table-row {more}>{cells}</t:table-row>" for more, cells in rows)
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        table = f'<o:body><o:spreadsheet><t:table t:name="Runs">{body}</t:table></o:spreadsheet></o:body>'
        archive.writestr("content.xml", f"<o:document-content {names}>{table}</o:document-content>")
    return stream.getvalue()


@pytest.mark.parametrize("make", [xlsx, xls, ods])
def test_every_format_reads_as_it_is_shown(read, refusal, make):
    data = read(make(), "Ref Down", "RH", "t")
    assert [column[0] for column in data.numbers] == [1.6, 45, 90.5]
    assert data.units[0].text == "bar"
    assert data.faults == [(4, None, "hidden row")]
    assert "contradicts" in refusal(make(), "#2 [kPa]")
    assert "damaged" in refusal(make()[:600], "RH")


def test_a_formula_tells_a_summary_that_has_no_label(read):
    with xlsxwriter.Workbook(stream := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["m [g]", "So far"])
        for row, (mass, total) in enumerate([(1, 1), (2, 3), (6, 9)], 1):
            sheet.write(row, 0, mass)
            sheet.write_formula(row, 1, f"=SUM(A$2:A{row + 1})", None, total)
        sheet.write_formula(4, 0, "=AVERAGE(A2:A4)", None, 3)
    assert read(stream.getvalue(), "m").faults == [(5, None, "summary row")]


def tdms(delay_ms):
    def channel(name, values, delay):
        start = np.datetime64("2026-01-05T10:00:00") + np.timedelta64(delay, "ms")
        properties = {"unit_string": "V", "wf_start_time": start, "wf_increment": 0.5}
        return ChannelObject("g", name, np.array(values, float), properties)

    with TdmsWriter(stream := io.BytesIO()) as writer:
        writer.write_segment([channel("a", [1, 2, 3], 0), channel("b", [2, 3, 4], delay_ms)])
    return stream.getvalue()


def test_channels_that_start_apart_share_only_their_common_times(read, refusal):
    a, b, time = read(tdms(500), "a", "b", "Time").numbers
    assert [row for row in zip(a, b, time, strict=True) if not math.isnan(sum(row))] == [(2, 2, 0.5), (3, 3, 1)]
    assert read(tdms(500), "b").numbers == [[2, 3, 4]]
    assert "share no rows" in refusal(tdms(250), "a", "b")
    assert "share no rows" in refusal(tdms(60_000), "a", "b")


FIT = """format: 1
fits:
  f:
    equation: y = a + b*x
    parameters: {a: {unit: V}, b: {unit: V/bar}}
    data: {file: points.csv%s}
equations: {b: f.b}
results: {b: {unit: V/bar}}
"""


def slope(folder, content, options=""):
    (folder / "points.csv").write_bytes(content)
    (folder / "s.yaml").write_text(FIT % options)
    return measurand.load(folder / "s.yaml").budget()["b"].value


@pytest.mark.filterwarnings("ignore::measurand.diagnostics.MeasurandWarning")
def test_a_fit_takes_the_options_that_its_errors_advise(tmp_path):
    points = b"x [bar],y [V]\n0,1\n1,3.1\n2,5\n"  # The slope of three evenly spaced points is that of the ends.
    assert slope(tmp_path, points + b"\n,Gradient\n") == pytest.approx(2)
    with pytest.raises(MeasurandError, match="'last_row: 4', beside 'file'"):
        slope(tmp_path, points + b"Gradient,2\n")
    assert slope(tmp_path, points + b"Gradient,2\n", ", last_row: 4") == pytest.approx(2)
    bare = "0;1,000\n1;3,100\n2;5,000\n".encode("utf-32-be")
    options = ', header_row: 0, decimal: comma, encoding: utf-32-be, x: "#1 [bar]", y: "#2 [V]"'
    assert slope(tmp_path, bare, options) == pytest.approx(2)


@pytest.mark.filterwarnings("ignore::measurand.diagnostics.MeasurandWarning")
def test_a_table_leaves_a_summary_out_of_its_texts_as_of_its_numbers(tmp_path):
    (tmp_path / "log.csv").write_text("day,V [V]\nMon,1\nMean,1\nTue,3\nTue,5\nMean,4\n")
    (tmp_path / "s.yaml").write_text(
        "format: 1\ntables:\n  log:\n    file: log.csv\n    columns:\n      day: {}\n"
        "      V: {unit: V, uncorrelated: {drift: {u: 1 V, per: day}}}\n"
        "equations: {S: sum(log.V)}\nresults: {S: {unit: V}}\n"
    )
    total = measurand.load(tmp_path / "s.yaml").budget()["S"]
    assert (total.value, total.u) == pytest.approx((9, math.hypot(1, 2)))


def test_a_hidden_sheet_with_a_table_is_named(read):
    book = openpyxl.Workbook()
    for sheet in (book.active, book.create_sheet("Old")):
        sheet.append(["m [g]"])
        sheet.append([1.5])
    book["Old"].sheet_state = "hidden"
    book.save(stream := io.BytesIO())
    assert "hidden sheet 'Old'" in read(stream.getvalue(), "m").warnings
    assert not read(stream.getvalue(), "m", sheet="Sheet").warnings
