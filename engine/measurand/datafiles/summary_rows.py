"""Rows of means, totals and extremes, which are not observations."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import cast

import numpy as np

from measurand.datafiles.doubts import ending_above
from measurand.datafiles.numerals import is_number, shown
from measurand.datafiles.sheet import Cells, Chunk, Flaw
from measurand.diagnostics import Findings
from measurand.model.table import FaultKind


def _words(text: str) -> list[str]:
    """In small letters, without accents."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    return re.findall(r"[^\W\d_]+|[∑⌀]", letters)


_STATISTICS = frozenset(
    _words(
        """mean means average averages avg total totals subtotal sum stdev stddev deviation variance rsd ∑ Σ Ø ⌀
        Mittelwert Mittelwerte Mittel Durchschnitt Summe Zwischensumme Gesamt Gesamtsumme Gesamtergebnis insgesamt
        Standardabweichung Stabw Stdabw Varianz moyenne moy somme totaux écart écartype
        media média promedio suma soma somma totale desviación desvio deviazione scarto
        gemiddelde gemiddeld totaal standaardafwijking standaarddeviatie
        medel medelvärde summa totalt standardavvikelse gennemsnit gjennomsnitt middelværdi middelverdi
        standardafvigelse standardavvik keskiarvo yhteensä keskihajonta średnia razem odchylenie
        průměr priemer součet súčet celkem spolu odchylka átlag összeg összesen szórás
        medie povprečje prosjek ukupno skupaj ortalama toplam среднее сумма итого всего середнє μέσος σύνολο
        平均 平均値 平均值 合計 合计"""
    )
)
# These may as well name set points, channels or operators.
_EXTREMES = frozenset(
    _words(
        """min max minimum maximum median std sd dev count range span spread cv mw sem som ave
        Minimalwert Maximalwert Spannweite Anzahl médiane étendue mini maxi mínimo máximo mediana massimo
        mediaan maks maksimum minimi maksimi мин макс минимум максимум"""
    )
)
_FILLERS = frozenset(
    _words(
        """value values of all the runs grand overall arithmetic standard st rel relative Wert arithmetischer Abw
        valeur type sous général valor valore estándar típica padrão tipo standardowe směrodatná значение όρος"""
    )
)
_NOT_IN_WORDS = b"0123456789.,:+-/ "
_LONGEST_LABEL = 60


class SummaryRows:
    """Finds them by their labels, in one pass over a file."""

    def __init__(self, chosen: Collection[int], findings: Findings) -> None:
        self._chosen, self._findings = chosen, findings
        self._modes: set[int] | None = None
        """The columns that say `Average` or the like in every row, as a logger's column of modes does."""

    def find(self, chunk: Chunk) -> dict[int, Flaw]:
        labels = {
            index: found
            for index, cells in enumerate(chunk.columns)
            if (index == 0 or index not in self._chosen) and (found := _labels(cells))
        }
        if self._modes is None:
            self._modes = {index for index, found in labels.items() if len(found) == len(chunk.lines)}
        flaws = {}
        for index in labels.keys() - self._modes:
            for row in self._summaries(chunk, index, labels[index]):
                cause = f"this row is labelled {shown(chunk.columns[index][row])}, so it is not an observation"
                flaws[row] = FaultKind.SUMMARY_ROW, cause
        return flaws

    def _summaries(self, chunk: Chunk, index: int, labels: dict[int, list[str]]) -> list[int]:
        ordinary = [row for row in range(len(chunk.lines)) if row not in labels][:50]
        is_numbering = _is_numbering([chunk.columns[index][row] for row in ordinary])
        filled = [
            cells
            for other, cells in enumerate(chunk.columns)
            if other not in self._chosen and all(str(cells[row]).strip() for row in ordinary)
        ]
        has_statistic = any(_is_plain(words) and not _STATISTICS.isdisjoint(words) for words in labels.values())
        last_ordinary = max((row for row in range(len(chunk.lines)) if row not in labels), default=-1)
        found = []
        for row, words in labels.items():
            lacks_a_cell = any(not str(cells[row]).strip() for cells in filled)
            if is_numbering or lacks_a_cell or (has_statistic and _is_plain(words)):
                found.append(row)
            elif row > last_ordinary:
                message = f"this row is labelled {shown(chunk.columns[index][row])}, but is read as an observation"
                self._findings.warn(message, chunk.locate(row, index), ending_above(chunk, last_ordinary + 1))
        return found


def _is_plain(words: Sequence[str]) -> bool:
    """Unlike a note that merely holds such a word, as `total reset` does."""
    return all(word in _STATISTICS or word in _EXTREMES or word in _FILLERS for word in words)


def _is_numbering(cells: Cells) -> bool:
    return all(is_number(cell) or re.match(r"\s*\d+[-./:]\d", str(cell)) for cell in cells)


def _labels(cells: Cells) -> dict[int, list[str]]:
    """The words of each cell that holds the name of a statistic, by row."""
    if isinstance(cells, np.ndarray):
        return {}
    # Columns of numbers, time stamps or numbered names come down to a few texts without their digits.
    with suppress(TypeError):  # A workbook's cells are not all text.
        letters = "\n".join(cast(Sequence[str], cells)).encode("utf-8", "replace").translate(None, _NOT_IN_WORDS)
        if len(letters) < len(cells):  # Only the line ends are left.
            return {}
        first = letters[: letters.find(b"\n") + 1]
        is_uniform = first * len(cells) == letters + b"\n"
        kinds = {first} if is_uniform else set(letters.split(b"\n"))
        if len(kinds) < _LONGEST_LABEL and not any(map(_may_hold_a_name, kinds)):
            return {}
    named = {cell: words for cell in set(cells) if isinstance(cell, str) and (words := _label(cell))}
    return {row: named[cell] for row, cell in enumerate(cells) if cell in named} if named else {}


@lru_cache(maxsize=256)
def _may_hold_a_name(letters: bytes) -> bool:
    text = "".join(_words(letters.decode()))
    return any(name in text for name in _STATISTICS | _EXTREMES)


def _label(cell: str) -> list[str]:
    if len(cell) > _LONGEST_LABEL or not _HINT.search(cell):
        return []
    words = _words(re.sub(r"\(.*\)|\[.*\]", "", cell))
    # A number makes it a name or a value, as in `5 min` and `Ø 12`.
    if not words or (re.search(r"\d", cell) and (words[0] not in _STATISTICS or len(words[0]) == 1)):
        return []
    return words if not _STATISTICS.isdisjoint(words) or not _EXTREMES.isdisjoint(words[:2]) else []


# A quick test that spares most cells of a large file the splitting into words.
_HINT = re.compile(r"[^\0-\x7f]|\b(?:" + "|".join(sorted(_STATISTICS | _EXTREMES)) + ")", re.IGNORECASE)
