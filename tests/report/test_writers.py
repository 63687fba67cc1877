"""Every kind of block goes through every writer, and users' text stays text."""

import io
import re
import typing

import pytest
from lxml import html
from markdown_it import MarkdownIt
from pypdf import PdfReader

from measurand.model.notation import Math, equality, operator, row, upright
from measurand.report import blocks as b
from measurand.report import markdown, notebook, text, web, writing
from measurand.report.drawing import Drawing, Label

FORMATS = typing.get_args(writing.Format)
MARKUP = "<i>a</i>&amp;*b*_c_|`d`[e](f){{7*7}}"
"""It means something in HTML, in Markdown, in ReportLab's markup and in a template."""


def samples(say):
    """One block of each kind. `say` gives the text for each place that can hold a user's."""
    drawing = Drawing(300, 40, [Label(5, 20, "axis")])
    cell = b.Cell([b.Span(say("cell"), style="code")], say("cellnote"))
    rows = [b.Row([say("name"), cell], "row", note=say("rownote")), b.Row([say("total"), "1"], style="total")]
    answers = b.Answers([("Holds", say("answer"))])
    return [
        b.Heading(say("heading")),
        b.Paragraph([say("words"), " ", b.Span(say("link"), "row"), " ", b.Span(say("alarm"), style="alert")]),
        b.Statement(say("about"), say("result"), [("U", b.Span("2 %"), "")], say("coverage"), answers),
        b.Answers([("Due", [b.Span(say("verdict"), style="strong")])]),
        b.Formulas([([upright(say("formula"))], say("value"))], "list"),
        b.Table([b.Column(say("column"), "<"), b.Column("n", "<")], rows, say("caption")),
        b.Figure(drawing, drawing, say("figure")),
        b.Fold(say("summary"), [b.Paragraph(say("folded"))]),
        b.titled(say("group"), b.table("<>", [(say("headless"), "2")])),
        b.Section("part", "1", say("section"), [b.line(say("inner"))], say("aside")),
    ]


def as_read(written, form):
    """What a reader sees, by a parser that is not ours, without the spaces that depend on the layout."""
    if form == "pdf":
        seen = "".join(page.extract_text() for page in PdfReader(io.BytesIO(written)).pages)
    elif form == "text":
        seen = written.decode()
    else:
        page = written.decode() if form == "html" else MarkdownIt().enable("table").render(written.decode())
        seen = html.document_fromstring(page).body.text_content()
    return re.sub(r"\s", "", seen)


@pytest.fixture
def sample():
    """A document with every kind of block, and the texts that were put into it."""
    said = []

    def say(place):
        said.append(f"{place}{MARKUP}")
        return said[-1]

    about = {place: say(place) for place in ("conditions", "identity", "alert")}
    return b.Document(say("title"), samples(say), "Sample", **about), said


def test_the_samples_hold_every_kind_of_block():
    assert {type(block) for block in samples(str)} == set(typing.get_args(b.Block))


@pytest.mark.parametrize("form", FORMATS)
def test_users_text_is_read_back_as_it_was_written(sample, form):
    document, said = sample
    seen = as_read(writing.render(document, form), form)
    assert [words for words in said if words not in seen] == []


@pytest.mark.parametrize("write", [web.fragment, notebook.render])
def test_a_fragment_has_the_blocks_and_no_page_around_them(write):
    said = []
    written = write(samples(lambda place: said.append(place + MARKUP) or said[-1]))
    assert not re.search("<(html|head|body|style|i)[ >]", written)
    seen = as_read(written.encode(), "html")
    assert [words for words in said if words not in seen] == []


@pytest.mark.parametrize("form", FORMATS)
def test_blocks_need_no_document_and_may_be_empty(form):
    empty = [b.Paragraph(""), b.group(), b.table("<>", []), b.Formulas([], "list")]
    seen = as_read(writing.render(iter([*empty, b.line("Nothing else.")]), form), form)
    assert seen.replace("Page1of1", "") == "Nothingelse."


@pytest.mark.parametrize("form", ["text", "md", "html"])
def test_control_characters_are_not_written(form):
    assert b"\x1b" not in writing.render(samples(lambda place: f"{place}\x1b[2J"), form)


@pytest.mark.parametrize("words", ["- 5 K", "+ 5 K", "1. Fill", "2) Fill", "---", "# 3", "> 5", "    deep", "-5 K"])
def test_a_paragraph_of_markdown_stays_a_paragraph(words):
    page = html.fromstring(MarkdownIt().render(markdown.render([b.Paragraph(words)])))
    assert (page.tag, page.text) == ("p", words.strip())


def test_text_sets_blocks_apart_and_keeps_a_group_together():
    table = b.table("<>", [("mass", "1.5")], ("Input", "u"), [("All", "12.5")])
    written = text.render([b.titled("Budget", table), b.Paragraph("one two three four", hanging=2)], width=16)
    assert written.splitlines() == [
        "Budget",
        "  Input     u",
        "  -----------",
        "  mass    1.5",
        "  -----------",
        "  All    12.5",
        "",
        "one two three",
        "  four",
    ]


def test_a_wide_table_is_split_between_its_groups_of_columns():
    on_terminal = b.OnTerminal(is_ruled=False, column_groups=[2, 2])
    table = b.table(">>>>>", ["12345"], "nabcd", caption="Both", on_terminal=on_terminal)
    assert text.render([table], width=13) == "Both\nn  a  b  c  d\n1  2  3  4  5"
    assert text.render([table], width=12) == "Both\nn  a  b\n1  2  3\n\nBoth\nn  c  d\n1  4  5"


def test_a_formula_in_text_keeps_its_meaning():
    a, c, y = (Math("mi", text=name) for name in "acy")
    formula = equality(y, Math("mfrac", (row(a, operator("+"), c), c)))
    assert text.render([b.Formulas([([formula], "")], "display")]).strip() == "y = (a + c) / c"


@pytest.mark.parametrize("form", FORMATS)
def test_a_document_that_opens_with_its_own_title_gets_no_second_one(form):
    document = b.Document("Spare", [b.Heading("Certificate", 1), b.Paragraph("Lab\nStreet", keeps_breaks=True)])
    seen = as_read(writing.render(document, form), form)
    assert "CertificateLabStreet" in seen
    # A PDF repeats the title at the head of each page.
    assert seen.count("Spare") == (form == "pdf")
