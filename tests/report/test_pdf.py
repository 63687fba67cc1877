"""The PDF writer takes any document, not only a dossier or a certificate."""

import io

from pypdf import PdfReader

from measurand.report import writing
from measurand.report.blocks import (
    Column,
    Document,
    Heading,
    Paragraph,
    Row,
    Section,
    Span,
    Table,
    group,
    table,
    titled,
)


def read(report):
    return PdfReader(io.BytesIO(writing.render(report, "pdf")))


def pages(report):
    return [" ".join(page.extract_text().split()) for page in read(report).pages]


def test_bare_blocks_are_written_in_order_as_plain_text():
    facts = table("<>", [("mass", "<b>1</b> kg")], caption="Facts")
    remark = Paragraph([Span("Old", style="label"), "a & b"], hanging=5)
    anchored = Table([Column("Name", "<")], [Row(["last"], anchor="row")])
    (page,) = pages([Heading("Report", 1), titled("Part", facts, group(remark)), anchored])
    assert "Report Part Facts mass <b>1</b> kg Old a & b Name last" in page


def test_an_empty_report_is_one_page():
    assert pages([]) == pages([group()]) == ["Page 1 of 1"]


def test_a_group_is_kept_on_one_page_unless_it_is_longer_than_one():
    filler = [Paragraph("filler")] * 35
    _, second = pages([*filler, group(*(Paragraph(f"line{n}") for n in range(15)))])
    assert "line0" in second
    long = pages([titled("Long", table("<", [[f"row{n}"] for n in range(200)], ["Name"]))])
    assert [word for page in long for word in page.split() if word.startswith("row")] == [f"row{n}" for n in range(200)]


def test_a_heading_stays_with_its_table():
    for count in range(36, 43):
        written = pages([*[Paragraph("filler")] * count, Heading("Totals"), table("<", [["cell"]] * 3, ["Name"])])
        assert all(("Totals" in page) == ("cell" in page) for page in written)


def test_sections_need_no_anchor():
    inner = Section("inner", "", "Inner", [Paragraph("text")])
    sections = [Section("", "", "Plain", [inner]), Section("a", "1", "First", []), Section("b", "2", "Second", [])]
    assert [mark.title for mark in read(Document("Title", sections)).outline] == ["Inner", "1 First", "2 Second"]


def test_line_breaks_are_kept_on_request():
    page = read([Paragraph("one\ntwo", keeps_breaks=True), Paragraph("three\nfour")]).pages[0]
    assert "one\ntwo\nthree four" in page.extract_text()
