"""What an import did, as blocks."""

from __future__ import annotations

from collections.abc import Iterator

from measurand.features.importing.data import Imported, Remarks, Total
from measurand.report import rounding
from measurand.report.blocks import Block, Paragraph, group, table, titled

_TOTALS = {"u": "combined standard uncertainty", "U": "expanded uncertainty", "dof": "number of degrees of freedom"}


def about_total(total: Total) -> str:
    stated, recomputed = rounding.exact(total.stated, 6), rounding.exact(total.recomputed, 6)
    verdict = "agrees with" if total.agrees else "DIFFERS from"
    return f"The sheet's {_TOTALS[total.name]}, {stated}, {verdict} the recomputed {recomputed}."


def lists(remarks: Remarks) -> list[tuple[str, list[str]]]:
    headed = {
        "NOT carried over, so the result may be wrong": remarks.lost,
        "Not carried over": remarks.left,
        "To check": remarks.doubts,
    }
    return [(heading, list(dict.fromkeys(texts))) for heading, texts in headed.items() if texts]


def report(found: Imported) -> Iterator[Block]:
    yield Paragraph(f"Wrote {found.path} from {found.translation.origin}.")
    rows = [
        (
            each.name,
            rounding.to_match(each.value, each.u / 100),
            rounding.significant(each.u, 4),
            rounding.significant(each.U, 4),
            "" if each.unit == "1" else each.unit,
            rounding.coverage_factor(each.k),
            rounding.degrees_of_freedom(each.dof),
        )
        for each in found.results
    ]
    yield table("<>>><>>", rows, ("Result", "Value", "u", "U", "Unit", "k", "dof"))
    said = [about_total(total) for total in found.totals] or ["The original holds no total to compare this with."]
    yield group(*map(Paragraph, said))
    for heading, texts in lists(found.translation.remarks):
        yield titled(heading, *(Paragraph(f"- {text}", hanging=2) for text in texts))
