"""Hover text and completions in the protocol's terms."""

from __future__ import annotations

from lsprotocol import types
from lsprotocol.types import CompletionItemKind

from measurand.features.editing.completing import Completions
from measurand.features.editing.explaining import Explanation, estimates_for
from measurand.lsp.checker import Outcome
from measurand.lsp.documents import Documents

_ICONS = {
    "key": CompletionItemKind.Property,
    "unit": CompletionItemKind.Unit,
    "choice": CompletionItemKind.EnumMember,
    "case": CompletionItemKind.EnumMember,
    "path": CompletionItemKind.File,
    "function": CompletionItemKind.Function,
    "routine": CompletionItemKind.Function,
    "column": CompletionItemKind.Field,
    **dict.fromkeys(("file", "table", "fit", "fluid"), CompletionItemKind.Module),
}


def hover(documents: Documents, explanation: Explanation, outcome: Outcome | None) -> types.Hover:
    """`outcome` is None if the text as it stands has not been analysed yet."""
    paragraphs = ["\n".join(_figures(explanation, outcome)), explanation.words]
    # Plain text, so that a description in someone's file cannot become a link or a picture.
    contents = types.MarkupContent(types.MarkupKind.PlainText, "\n\n".join(filter(None, paragraphs)))
    return types.Hover(contents, documents.range_of(explanation.location))


def _figures(explanation: Explanation, outcome: Outcome | None) -> list[str]:
    if explanation.meaning is None or not explanation.may_have_value:
        return []
    if outcome is None:
        return ["Its value is still being computed."]
    lines = estimates_for(explanation.meaning, outcome.point) if outcome.point else []
    if outcome.is_point_old:
        return [*lines, "This is old: the file now has errors." if lines else "No value, since the file has errors."]
    if lines and explanation.is_in_variation:
        return [*lines, "This is from the file's own budget, without what is changed here."]
    return lines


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
