"""The blocks that every report is made of. `writing` turns them into text, Markdown, HTML or PDF.

Every string is plain text, which the writers escape. Every command imports this module, so the blocks are named
tuples, which are several times quicker to define than data classes.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    from measurand.model.notation import Math
    from measurand.report.drawing import Drawing

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Span(NamedTuple):
    """A piece of text with one link or style."""

    text: str
    link: str = ""
    """The anchor that it leads to."""
    style: Literal["", "label", "alert", "code", "strong"] = ""


Text = Sequence[str | Span]
"""A plain string, or a sequence of strings and spans."""


def spans(text: Text) -> list[Span]:
    parts = [text] if isinstance(text, str) else text
    return [Span(part) if isinstance(part, str) else part for part in parts if part]


def plain(text: Text) -> str:
    """The words alone, without links or styles."""
    return text if isinstance(text, str) else "".join(span.text for span in spans(text))


def joined(texts: Iterable[Text], separator: str = ", ", most: int = 12) -> list[Span]:
    """Join texts into a list. Empty texts are left out, and those after the first `most` are only counted."""
    kept = [parts for parts in map(spans, texts) if parts]
    rest = [Span(f" and {len(kept) - most} more")] if len(kept) > most else []
    return [part for parts in kept[:most] for part in (Span(separator), *parts)][1:] + rest


def paragraphs(text: str) -> list[str]:
    """Split an author's text at blank lines and list items, and at its other line breaks unless it was wrapped."""
    found: list[str] = []
    for part in re.split(r"\n\s*\n|\n(?=\s*(?:[-*•]|\d+[.)]) )", text):
        lines = [each.strip() for each in part.splitlines() if each.strip()]
        is_wrapped = not all(each.endswith((".", "!", "?", ":")) for each in lines[:-1])
        found += [" ".join(lines)] if is_wrapped else lines
    return found


def name_parts(text: str, longest: int) -> list[str]:
    """Cut a text after each dot of every dotted name in it that has more than so many characters."""
    names = re.finditer(rf"\S{{{longest + 1},}}", text)
    cuts = [name.start() + dot.end() for name in names for dot in re.finditer(r"\.(?=[^\W\d])", name[0])]
    return [text[start:end] for start, end in zip([0, *cuts], [*cuts, len(text)], strict=True)]


def in_print(text: str) -> str:
    """Units as a printer sets them: g/cm³, °C."""
    text = re.sub(r"(?:\^|\*\*)(-?\d+)(?![\d.])", lambda power: power[1].translate(_RAISED), text)
    return re.sub(r"\b(?:delta_)?deg([CF])\b", r"°\1", text).replace("*", "·")


class Heading(NamedTuple):
    """A title over the blocks that follow it. Unlike a `Section`, it is not listed in the contents."""

    text: str
    level: int = 2
    """Level 1 is the title of the whole report."""
    wraps: bool = False
    """Whether a terminal breaks it into lines."""


class Paragraph(NamedTuple):
    text: Text
    style: Literal["", "note", "alert", "banner", "closing"] = ""
    """A banner is an alert about the whole document, and a closing is the line that marks its end."""
    hanging: int = 0
    """On a terminal, the indent of each line after the first. An opening span styled `label` is set in that margin."""
    wraps: bool = True
    """Whether a terminal breaks it into lines."""
    keeps_breaks: bool = False
    """Whether the line breaks in the text are kept. It may then lose its links and styles."""


class Answers(NamedTuple):
    """What a reader wants to know at a glance. Each item is a topic, and a sentence or two on it."""

    items: Sequence[tuple[str, Text]]


class Statement(NamedTuple):
    """A stated result. Each of its `figures` is a name, a value in large type, and a second value in small type."""

    about: str
    text: str
    figures: Sequence[tuple[str, Span, str]]
    coverage: Text
    answers: Answers = Answers(())


class Formulas(NamedTuple):
    """Each item is a formula, in pieces between which a line may break, and its value, which may be empty."""

    items: Sequence[tuple[Sequence[Math], str]]
    style: Literal["display", "list"]


class Cell(NamedTuple):
    text: Text = ""
    note: Text = ""
    bar: float | None = None
    """A fraction from 0 to 1, drawn as a bar beneath the text."""


class Column(NamedTuple):
    heading: str
    align: Literal["<", ">"]
    width: float = 1
    """Its width on paper, relative to the other columns."""


class Row(NamedTuple):
    cells: Sequence[str | Cell]
    anchor: str = ""
    style: Literal["", "part", "total"] = ""
    note: Text = ""
    """Runs beneath the whole row."""


class OnTerminal(NamedTuple):
    """How a table is fitted to a terminal. The other formats have no use for this."""

    is_ruled: bool = True
    """Whether a line is drawn under the headings and over the totals."""
    runs_on: bool = False
    """Whether long rows run past the edge, rather than squeeze the first column."""
    column_groups: Sequence[int] | None = None
    """Lets a wide table be split into several, which each repeat the first column.

    The other columns stay together in groups of these sizes.
    """
    abbreviated: Table | None = None
    """The table to show if this one does not fit."""


_AS_IT_COMES = OnTerminal()


class Table(NamedTuple):
    columns: Sequence[Column]
    rows: Sequence[Row]
    caption: str = ""
    on_terminal: OnTerminal = _AS_IT_COMES

    @property
    def is_headed(self) -> bool:
        return any(column.heading for column in self.columns)


class Figure(NamedTuple):
    wide: Drawing
    narrow: Drawing
    """The same picture, drawn for a phone."""
    caption: str


class Fold(NamedTuple):
    """Detail that a screen shows on request, and paper always."""

    summary: str
    blocks: Sequence[Block]


class Group(NamedTuple):
    """Blocks that belong together. A terminal leaves no blank line between them, and a PDF keeps them on one page."""

    blocks: Sequence[Block]
    indent: int = 0
    """In characters."""


class Section(NamedTuple):
    """A part of a long document, which links can lead to. The outermost sections are listed in the contents."""

    anchor: str
    label: str
    title: str
    blocks: Sequence[Block]
    about: str = ""


Block = Heading | Paragraph | Answers | Statement | Formulas | Table | Figure | Fold | Group | Section


class Document(NamedTuple):
    """Blocks with a title, and with what each printed page repeats."""

    title: str
    blocks: Sequence[Block]
    kind: str = ""
    """What sort of document it is, as in "Uncertainty dossier"."""
    conditions: str = ""
    identity: str = ""
    """What it was made from, such as the model's hash, the engine's version and the seed."""
    alert: str = ""
    """A mark that no reader may miss, such as that of simulated data."""
    logo: bytes = b""
    """A PNG or JPEG picture for the head of the first printed page."""

    @property
    def has_own_title(self) -> bool:
        """Whether the blocks open with a heading of level 1, so that a writer should not add `title` above them."""
        return any(isinstance(block, Heading) and block.level == 1 for block in self.blocks[:1])

    @property
    def sections(self) -> list[Section]:
        return [block for block in self.blocks if isinstance(block, Section)]


def table(
    align: str,
    rows: Iterable[Sequence[str]],
    headings: Sequence[str] = (),
    totals: Iterable[Sequence[str]] = (),
    caption: str = "",
    on_terminal: OnTerminal = _AS_IT_COMES,
) -> Table:
    """A table of plain strings. `align` has `<` or `>` for each column."""
    named = zip(headings or [""] * len(align), align, strict=True)
    columns = [Column(heading, "<" if side == "<" else ">") for heading, side in named]
    return Table(columns, [*map(Row, rows), *(Row(cells, style="total") for cells in totals)], caption, on_terminal)


def group(*blocks: Block, indent: int = 0) -> Group:
    return Group(blocks, indent)


def titled(title: str, *blocks: Block) -> Group:
    """A heading, with blocks indented beneath it."""
    return group(Heading(title), Group(blocks, indent=2))


def line(text: str) -> Paragraph:
    """A paragraph that a terminal keeps on one line."""
    return Paragraph(text, wraps=False)
