"""Whatever an editor holds, each of its requests gets an answer, with places that lie in the text.

These call what the language server calls, without the protocol, so that they can try many more texts.
"""

import re
from pathlib import Path

import pytest
from lsprotocol import types

from measurand.diagnostics import Findings
from measurand.features.check.checking import check_file
from measurand.features.editing import meanings
from measurand.features.editing.analysis import analyse
from measurand.features.editing.completing import completions_at
from measurand.features.editing.explaining import explanation_at
from measurand.lsp import answers, problems
from measurand.lsp.checker import Outcome
from measurand.lsp.documents import Document, Documents, path_of
from measurand.workflows.workspace import Workspace

NAMES = ["tables", "log", "sensor", "digital", "working", "exported", "bench", "bench-simulated", "gauge", "series"]
SLIPS = [*"{}[]():,'\"#-&*!|>?.%@\\\t\n\r\0\u2028\ufeff😀\ud800", ": ", "- ", "\n  ", "<<: ", "\n---\n", "uses: {a: .}"]


def half_typed(chance, whole):
    """A text, and the place in it of the last keystroke."""
    lines, at = whole.splitlines(keepends=True), chance.randrange(len(whole))
    number = whole.count("\n", 0, at)
    above, line, below = "".join(lines[:number]), lines[number], "".join(lines[number + 1 :])
    before, after = chance.choice(
        [
            (whole[:at], ""),
            (whole[:at], "\n" + below),
            (whole[:at], whole[at + chance.choice([1, 2, 8]) :]),
            (whole[:at] + "".join(chance.choices(SLIPS, k=chance.randint(1, 3))), whole[at:]),
            (above, below),
            (above + line + line.rstrip(), "\n" + below),
            (above + chance.choice([line.lstrip(), "  " + line, chance.choice(lines)]).rstrip(), "\n" + below),
        ]
    )
    return before + after, len(before)


def position_of(text, index):
    lines = re.split("\r\n|\r|\n", text[:index])
    return types.Position(len(lines) - 1, len(lines[-1].encode("utf-16-le", "replace")) // 2)


class Buffer:
    """One unsaved text, after the checks that the server makes of it."""

    def __init__(self, workspace, name, text):
        uri = Path(name).absolute().as_uri()
        self.path, self.text = path_of(uri), text
        document = Document(uri, self.path, text, 1)
        self.documents = Documents().with_document(document, "utf-16")
        self.file = self.documents.sketched(self.path)
        workspace, findings = workspace.with_unsaved({self.path: document.content}), Findings()
        analysis = analyse(workspace, self.path)
        self.outcome = Outcome(self.documents, point=analysis.point)
        check_file(workspace, self.path, (), {}, findings)
        found = (*analysis.diagnostics, *findings.errors, *findings.warnings)
        for path, each in problems.placed(self.documents, self.path, found):
            shown = problems.for_editor(self.documents, each)
            if path == self.path:
                self.require_within(shown.range)

    def require_within(self, span):
        """A fault at the very end may be placed on the line after the last."""
        assert span.start <= span.end
        assert span.end.line <= position_of(self.text, len(self.text)).line + 1

    def ask_all(self, position):
        place = self.file, *self.documents.place_of(self.path, position)
        if explanation := explanation_at(*place):
            hover = answers.hover(self.documents, explanation, self.outcome)
            self.require_within(hover.range)
            assert not re.search(r"\bnan\b", hover.contents.value)
        if definition := meanings.definition_at(*place):
            self.documents.location_of(definition)
        if meaning := meanings.meaning_at(*place):
            for use in meanings.uses_of(meaning, [self.file, *(each for each in self.file.reached() if each.is_yaml)]):
                self.documents.location_of(use.location)
        for item in answers.completion_list(self.documents, completions_at(*place)).items[:1]:
            # An editor drops a completion whose range does not hold the cursor, or runs over two lines.
            assert item.text_edit.range.start.line == item.text_edit.range.end.line == position.line
            assert item.text_edit.range.start <= position


@pytest.mark.parametrize("name", NAMES)
def test_every_request_is_answered(bench, chance, name):
    whole, workspace = Path(f"{name}.yaml").read_text("utf-8"), Workspace()
    for _ in range(5):
        text, cursor = half_typed(chance, whole)
        with bench.watching(text):
            buffer = Buffer(workspace, f"{name}.yaml", text)
            for index in (cursor, 0, len(text), *chance.choices(range(len(text) + 1), k=3)):
                buffer.ask_all(position_of(text, index))
            buffer.ask_all(types.Position(position_of(text, cursor).line, 999))
            buffer.ask_all(types.Position(999, 0))
