"""The protocol's requests and notifications. All of them are handled on one event loop."""

from __future__ import annotations

import asyncio
import os
import sys
from contextlib import suppress
from typing import BinaryIO

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from measurand.diagnostics import Diagnostic
from measurand.features.editing import meanings
from measurand.features.editing.completing import completions_at
from measurand.features.editing.explaining import explanation_at
from measurand.features.editing.links import SketchedFile
from measurand.lsp import answers, problems
from measurand.lsp.checker import Checker, Outcome
from measurand.lsp.documents import Document, Documents, path_of
from measurand.version import __version__

_LONGEST_WAIT_FOR_A_VALUE = 1.0
"""In seconds. Other requests are answered meanwhile."""

_AtPosition = types.HoverParams | types.DefinitionParams | types.ReferenceParams | types.CompletionParams


class Server(LanguageServer):
    def __init__(self) -> None:
        super().__init__("measurand", __version__, types.TextDocumentSyncKind.Full)
        self.checker = Checker(self._hear_news)
        self.is_shut_down = False
        self._loop: asyncio.AbstractEventLoop | None = None
        self._news = asyncio.Event()
        self._shown: dict[str, tuple[int | None, list[types.Diagnostic]]] = {}

    @property
    def documents(self) -> Documents:
        return self.checker.documents

    def take_text(self, uri: str, text: str, version: int) -> None:
        self._loop = asyncio.get_running_loop()
        counting = types.PositionEncodingKind(self.workspace.position_encoding or "utf-16").value
        self.checker.take(self.documents.with_document(Document(uri, path_of(uri), text, version), counting))

    def close(self, uri: str) -> None:
        self.checker.take(self.documents.without(path_of(uri)))
        self._publish()

    def place_of(self, asked: _AtPosition) -> tuple[SketchedFile, int, int] | None:
        """The file, line and column of a request. None in a file that is not open, or is another program's."""
        path = path_of(asked.text_document.uri)
        file = self.documents.sketched(path)
        is_new = not file.root.children
        if path not in self.documents.by_path or not (is_new or file.is_ours):
            return None
        return file, *self.documents.place_of(path, asked.position)

    async def outcome_for(self, documents: Documents, path: str) -> Outcome | None:
        """What is known of a file for this very text, if that is ready soon."""
        with suppress(TimeoutError):
            async with asyncio.timeout(_LONGEST_WAIT_FOR_A_VALUE):
                while (outcome := self.checker.outcomes.get(path)) is None or outcome.documents is not documents:
                    self._news.clear()
                    await self._news.wait()
                return outcome
        return None

    def _hear_news(self) -> None:
        if self._loop:
            with suppress(RuntimeError):  # The loop has closed.
                self._loop.call_soon_threadsafe(self._publish)

    def _publish(self) -> None:
        """Send each file's diagnostics where they have changed. Several open files may find fault with one."""
        self._news.set()
        documents = self.documents
        outcomes = {path: each for path, each in self.checker.outcomes.items() if path in documents.by_path}
        current = {
            path for path, each in outcomes.items() if each.documents is documents and not each.are_diagnostics_old
        }
        found: dict[str, dict[Diagnostic, None]] = {path: {} for path in current}
        for path, outcome in outcomes.items():
            for file, each in problems.placed(outcome.documents, path, outcome.diagnostics):
                # A place in text that has been edited since would underline the wrong word.
                if outcome.documents.by_path.get(file) is documents.by_path.get(file):
                    found.setdefault(file, {})[each] = None
        waiting = {each.uri for path, each in documents.by_path.items() if path not in current}
        wanted = {uri: (None, list[types.Diagnostic]()) for uri in self._shown} | {
            documents.uri_of(path): (
                documents.by_path[path].version if path in documents.by_path else None,
                [problems.for_editor(documents, each) for each in diagnostics],
            )
            for path, diagnostics in found.items()
        }
        for uri, (version, diagnostics) in wanted.items():
            if uri not in waiting and self._shown.get(uri) != (version, diagnostics):
                self._shown[uri] = version, diagnostics
                self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, diagnostics, version))


def _opened(ls: Server, told: types.DidOpenTextDocumentParams) -> None:
    ls.take_text(told.text_document.uri, told.text_document.text, told.text_document.version)


def _forget_finished_work(server: Server) -> None:
    """pygls keeps a future for each notification that it has handled, which would add up with every keystroke."""
    futures = getattr(server.protocol, "_request_futures", {})
    for key in [key for key, future in futures.items() if future.done()]:
        del futures[key]


def _changed(ls: Server, told: types.DidChangeTextDocumentParams) -> None:
    _forget_finished_work(ls)
    uri = told.text_document.uri
    ls.take_text(uri, ls.workspace.get_text_document(uri).source, told.text_document.version)


def _closed(ls: Server, told: types.DidCloseTextDocumentParams) -> None:
    ls.close(told.text_document.uri)


def _shut_down(ls: Server, _: None) -> None:
    ls.is_shut_down = True


async def _hover(ls: Server, asked: types.HoverParams) -> types.Hover | None:
    documents, place = ls.documents, ls.place_of(asked)
    if place is None or (explanation := explanation_at(*place)) is None:
        return None
    outcome = await ls.outcome_for(documents, place[0].path) if explanation.may_have_value else None
    return answers.hover(documents, explanation, outcome)


def _definition(ls: Server, asked: types.DefinitionParams) -> types.Location | None:
    place = ls.place_of(asked)
    found = meanings.definition_at(*place) if place else None
    return ls.documents.location_of(found) if found else None


def _references(ls: Server, asked: types.ReferenceParams) -> list[types.Location] | None:
    """In the open files, and in all that they lead to."""
    place = ls.place_of(asked)
    if place is None or (meaning := meanings.meaning_at(*place)) is None:
        return None
    opened = [file for path in ls.documents.by_path if (file := place[0].open(path)) and file.is_ours]
    files = dict.fromkeys(each for file in opened for each in (file, *file.reached()) if each.is_yaml)
    places = [
        use.location
        for use in meanings.uses_of(meaning, files)
        if asked.context.include_declaration or all(use.location != each.entry.location for each in use.declarations)
    ]
    return [ls.documents.location_of(each) for each in places]


def _completion(ls: Server, asked: types.CompletionParams) -> types.CompletionList | None:
    place = ls.place_of(asked)
    return answers.completion_list(ls.documents, completions_at(*place)) if place else None


def serve() -> int:
    """Answer an editor until it says `exit` or goes away. The status is 0 if it said `shutdown` first."""
    streams = _private_streams()
    server = Server()
    server.feature(types.TEXT_DOCUMENT_DID_OPEN)(_opened)
    server.feature(types.TEXT_DOCUMENT_DID_CHANGE)(_changed)
    server.feature(types.TEXT_DOCUMENT_DID_CLOSE)(_closed)
    server.feature(types.SHUTDOWN)(_shut_down)
    server.feature(types.TEXT_DOCUMENT_HOVER)(_hover)
    server.feature(types.TEXT_DOCUMENT_DEFINITION)(_definition)
    server.feature(types.TEXT_DOCUMENT_REFERENCES)(_references)
    server.feature(types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(trigger_characters=[".", "["]))(_completion)
    server.start_io(*streams)
    return 0 if server.is_shut_down else 1


def _private_streams() -> tuple[BinaryIO, BinaryIO]:
    """Keep standard input and output for the protocol alone. What a library prints goes to standard error."""
    sys.stdout.flush()
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nothing = os.open(os.devnull, os.O_RDONLY)
    os.dup2(nothing, 0)
    os.close(nothing)
    os.dup2(2, 1)
    return incoming, outgoing
