"""The usual wording of a budget's columns, in English, German, French and Spanish, and the row that holds them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import NamedTuple

from measurand.datafiles.cells import Cells
from measurand.datafiles.headings import split_unit, unwrapped
from measurand.datafiles.sheet import Cell
from measurand.datafiles.unit_text import looks_like_unit

CORRELATION = r"[ck]orr[eé]la[tc]i|[ck]ovarian"
# In order: the first that is found in a heading decides.
_ROLES = {
    "correlation": rf"{CORRELATION}|^correlated|^korreliert|^r$",
    "derived": r"varian|squared|\^ ?[24]|[u)iy] ?[24]\b|index|\bshare|percent(age)? (of total|contrib)|of total|anteil"
    r"|^% ?contrib|significance|\brank|^(no|nr|n[°o]|#|pos|row|line|id|i)$",
    "unit": r"\bunits?$|^units? of|^einheit|^uom$|^unités?$|^unidad(es)?$",
    "dof": r"freedom|^n ?- ?1$|\bd ?o? ?f\b|freiheit|^(ν|v|nu) ?(i|eff)?\b( or .*)?$|libert|^[dg]dl$",
    "sensitivity": r"sensitiv|\bsens\b|empfindlich|^c ?i?$|^coeff|∂|^d\w+ ?/ ?d\w+$|derivative|influence coeff"
    r"|sensibili",
    "divisor": r"divis|\bdiv\b|divider|teiler|coverage|erweiterungsfaktor|^k( ?i| factor)?$|^d$"
    r"|élargissement|cobertura",
    "distribution": r"distr|\bdist\b|\bpdf\b|verteilung|^shape|\bloi\b",
    "type": r"(?<!incertitude.)\btype?\b|^a ?/ ?b$|^evaluation|^tipo",
    "source": r"source|quelle|component|komponente|contributor|influence|einflu|^(uncertainty )?(name|item|factor)$"
    r"|composante|fuente",
    "contribution": r"contrib|beitrag|^u ?i? ?\( ?y ?\)|\bc ?i? ?\|? ?[*·×x]? ?u|\bu ?(i|\(x ?i?\))? ?[*·×x] ?c",
    "standard": r"(standard|std|stand) ?(mess)?(unc|unsich|u\b)|^u ?i?$|^u ?\( ?x ?i? ?\)"
    r"|incertitude.type|incertidumbre (típica|estándar)",
    "estimate": r"(?<!uncertainty )estimate(?!d unc| of unc)|nominal|schätzwert"
    r"|(measured|quantity|input|expected) value|^x ?i$|^mean|messwert"
    r"|estimation$|estimée|estimación|estimado",
    "size": r"uncert|\bunc\b|unsicher|limit|half|semi|±|\+/-|toleran|bound|magnitude|grenz|halbbreite|^a$|error|^spec"
    r"|incerti|demi|étendue|límite",
    "value": r"value|\bwert\b|amount|\bsize\b|valeur|\bvalor",
    "symbol": r"symbol|formelzeichen|símbolo",
    "quantity": r"quantity|gr(ö|oe)(ß|ss)e|parameter|variable|^input|\bterm\b|effect|grandeur|magnitud",
    "description": r"descri|beschreib|bezeichn",
    "comment": r"comment|\bnotes?\b|remark|reference|evidence|basis|justif|bemerk|kommentar|remarque|observaci",
}
_NAMING = ("source", "quantity", "description", "symbol")
SIZES = ("size", "value", "standard", "contribution")
_HEADER_ROWS = 200


class Column(NamedTuple):
    position: int
    text: str
    role: str
    unit: str


@dataclass(frozen=True)
class Header:
    first: int
    last: int
    columns: tuple[Column, ...]

    @property
    def merit(self) -> int:
        """How many kinds of column it has; zero unless they could make a budget."""
        roles = {column.role for column in self.columns} - {"", "derived", "correlation"}
        return len(roles) if roles & set(SIZES) and (roles & set(_NAMING) or len(roles) > 2) else 0


def text_of(cell: Cell) -> str:
    return " ".join((f"{cell:.15g}" if type(cell) in (int, float) else str(cell)).split())


def find_header(cells: Cells) -> Header | None:
    """The first row that names the most kinds of column. A header may run over two rows."""
    numbers, found = list(cells.rows)[:_HEADER_ROWS], []
    for number in numbers:
        row, below = cells.rows[number], cells.rows.get(number + 1, [])
        if _has_number(row) or sum(bool(text_of(cell)) for cell in row) < 2:
            continue
        single = Header(number, number, _columns(row, []))
        double = Header(number, number + 1, _columns(row, below))
        goes_on = bool(below) and not _has_number(below) and _continues(single, below)
        found.append(double if goes_on and double.merit >= single.merit else single)
    best = max(found, key=lambda header: header.merit, default=None)
    return best if best and best.merit else None


def is_header(row: Sequence[Cell]) -> bool:
    return not _has_number(row) and Header(0, 0, _columns(row, [])).merit > 2


def _has_number(row: Sequence[Cell]) -> bool:
    return any(re.match(r"=|[-+±]? ?[.,]?[0-9]", text_of(cell)) and text_of(cell) != "1" for cell in row)


def _continues(header: Header, below: Sequence[Cell]) -> bool:
    """Whether the row below is part of the header, as a row of units or symbols is and a group's title is not."""
    filled = [(n, text_of(cell)) for n, cell in enumerate(below) if text_of(cell)]
    said = [text for n, text in filled if _role(text) or (n and looks_like_unit(unwrapped(text)))]
    sized = {column.position for column in header.columns if column.role in SIZES}
    is_under_a_size = any(n in sized and text in said for n, text in filled)
    return 2 * len(said) > len(filled) > 1 or (is_under_a_size and len(said) == len(filled))


def _columns(row: Sequence[Cell], below: Sequence[Cell]) -> tuple[Column, ...]:
    columns = []
    for position, pair in enumerate(zip_longest(row, below, fillvalue="")):
        upper, lower = (text_of(cell)[:200] for cell in pair)
        name, unit = _split(upper)
        if lower and not _role(lower.strip("[]")) and looks_like_unit(unwrapped(lower)):
            role, unit = _role(name), unit or unwrapped(lower)
        else:
            more, other = _split(lower)
            role, unit = _role(f"{name} {more}") or _role(name) or _role(more), unit or other
        columns.append(Column(position, f"{upper} {lower}".strip(), role, "" if unit in "-–" else unit))
    roles = {column.role for column in columns}
    if "divisor" in roles and not roles & {"size", "value"}:
        # Something is divided, so here the estimates are those of the uncertainties.
        return tuple(column._replace(role="value") if column.role == "estimate" else column for column in columns)
    return tuple(columns)


def _split(text: str) -> tuple[str, str]:
    """A heading's name and unit. The x of u(x), and a ± or k = 2 in brackets, are no units."""
    name, unit = split_unit(text)
    if not unit and (match := re.fullmatch(r"(.+?) ?(%|\bppm)", text)):
        name, unit = match[1], match[2]
    unit = re.sub(r"^(±|\+/-) ?", "", unit)
    if re.fullmatch(r"[xyu]_?[iᵢ]?|[cvν]_?[iᵢ]|ν|u.*\(.*\)|.*=.*|A ?/ ?B|B|1 ?σ|dof", unit):
        return text, ""
    return name, unit


def _role(text: str) -> str:
    if re.fullmatch(r"U( ?\(.*\))?", text):
        return "size"
    if re.fullmatch(r"X_?i?", text):
        return "symbol"
    plain = " ".join(re.sub(r"[_.:]", " ", unicodedata.normalize("NFKC", text).casefold()).split()).strip("|")
    if plain.startswith("(") and plain.endswith(")"):
        plain = plain[1:-1]
    return next((role for role, pattern in _ROLES.items() if re.search(pattern, plain)), "")
