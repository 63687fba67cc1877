"""Hover text and completions in the protocol's terms."""

from __future__ import annotations

from lsprotocol import types
from lsprotocol.types import CompletionItemKind

from measurand.features.editing.completing import Completions
from measurand.features.editing.explaining import Explanation, hover_text
from measurand.lsp.checker import Outcome
from measurand.lsp.documents import Documents

_ICONS = {
    "key": CompletionItemKind.Property,
    "unit": CompletionItemKind.Unit,
    "choice": CompletionItemKind.EnumMember,
    "case": CompletionItemKind.EnumMember,
    "anchor": CompletionItemKind.Reference,
    "path": CompletionItemKind.File,
    "function": CompletionItemKind.Function,
    "routine": CompletionItemKind.Function,
    "column": CompletionItemKind.Field,
    **dict.fromkeys(("file", "table", "fit", "fluid"), CompletionItemKind.Module),
}


def hover(documents: Documents, explanation: Explanation, outcome: Outcome | None) -> types.Hover:
    """`outcome` is None if the text as it stands has not been analysed yet."""
    if outcome is None:
        text = hover_text(explanation, None, "awaited")
    else:
        text = hover_text(explanation, outcome.point, "old" if outcome.is_point_old else "current")
    # Plain text, so that a description in someone's file cannot become a link or a picture.
    return types.Hover(types.MarkupContent(types.MarkupKind.PlainText, text), documents.range_of(explanation.location))


def completion_list(documents: Documents, completions: Completions) -> types.CompletionList:
    typed = documents.range_of(completions.typed)
    items = [
        types.CompletionItem(
            offer.text.removesuffix(": "),
            kind=_ICONS.get(offer.sort, CompletionItemKind.Variable),
            detail=offer.sort,
            documentation=offer.description or None,
            sort_text=f"{index:05}",
            text_edit=types.TextEdit(typed, offer.text),
        )
        for index, offer in enumerate(completions.offers)
    ]
    return types.CompletionList(is_incomplete=False, items=items)
