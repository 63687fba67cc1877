"""Completion, hover and the way to a declaration: what `measurand lsp` gives, as the page's editor takes it."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from measurand.diagnostics import Location, MeasurandError
from measurand.features.editing.completing import completions_at
from measurand.features.editing.explaining import explanation_at, hover_text
from measurand.features.editing.links import SketchedFile
from measurand.features.editing.meanings import definition_at
from measurand.workbench.editing.desk import Desk
from measurand.workbench.editing.outlook import Outlook, notes_of
from measurand.workbench.working import in_thread


async def answer(
    desk: Desk, outlook: Outlook | None, go_to: Callable[[Location], object], question: str, place: Location
) -> object:
    """`outlook` is the latest, which may be of an earlier desk. None means that there is nothing to show."""
    if Path(place.file).suffix.lower() not in (".yaml", ".yml"):
        return None
    with suppress(MeasurandError):
        if question == "completions":
            return await in_thread(lambda: _completions(desk, place))
        if question == "explanation":
            return await in_thread(lambda: _explanation(desk, outlook, place))
        if question == "notes":
            return await in_thread(lambda: _notes(desk, outlook, place))
        if found := await in_thread(lambda: definition_at(_sketched(desk, place), place.line, place.column)):
            go_to(found)
    return None


def _sketched(desk: Desk, place: Location) -> SketchedFile:
    return SketchedFile(desk.workspace().files, place.file)


def _completions(desk: Desk, place: Location) -> dict[str, object]:
    file = _sketched(desk, place)
    found = completions_at(file, place.line, place.column)
    text_of_line = "".join(file.text.split("\n")[place.line - 1 : place.line])
    offers = [
        {"label": offer.text.removesuffix(": "), "apply": offer.text, "detail": offer.sort, "info": offer.description}
        for offer in found.offers
        # The workbench does not show what lies outside the lab's folder.
        if offer.sort != "path" or "/" not in offer.text or desk.lab.holds(Path(place.file).parent / offer.text)
    ]
    return {"typed": text_of_line[found.typed.column - 1 : place.column - 1], "offers": offers}


def _notes(desk: Desk, outlook: Outlook | None, place: Location) -> list[tuple[int, str]] | None:
    """Those around a line of a file that is too long to have them all at once."""
    if outlook is None or outlook.desk is not desk or outlook.analysis.point is None:
        return None
    return list(notes_of(desk.workspace(), outlook.analysis.point, place.file, place.line).items())


def _explanation(desk: Desk, outlook: Outlook | None, place: Location) -> str:
    found = explanation_at(_sketched(desk, place), place.line, place.column)
    if found is None:
        return ""
    if outlook is None or outlook.desk is not desk:
        return hover_text(found, None, "awaited")
    # Unlike a language server's, these values follow the cases and settings that are chosen on the page.
    is_varied = bool(desk.cases or desk.values)
    found = replace(found, is_in_variation=found.is_in_variation and not is_varied)
    if outlook.analysis.point is None:
        return hover_text(found, None, "old" if outlook.analysis.errors else "current")
    text = hover_text(found, outlook.analysis.point, "current")
    return f"{text}\n\nWith the cases and settings that are chosen." if is_varied and found.may_have_value else text
