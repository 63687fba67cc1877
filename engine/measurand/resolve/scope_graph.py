"""From the graph of documents to a scope for each."""

from __future__ import annotations

from collections import deque

from measurand.model.tree import Document
from measurand.resolve.scope import ModelDraft, Scope


def build_scopes(model: ModelDraft, root: Document) -> list[Scope]:
    """A scope for each document, named by its shortest route and then the first alphabetically."""
    scopes = {root: Scope(model, root, 0, "")}
    pending = deque(scopes.values())
    while pending:
        scope = pending.popleft()
        for alias, _, _ in sorted(scope.named(scope.tree.mapping("uses"))):
            used = scope.document.uses[alias]
            if used is not None and used not in scopes:
                scopes[used] = Scope(model, used, len(scopes), scope.qualified(alias))
                pending.append(scopes[used])
            scope.uses[alias] = None if used is None else scopes[used]
    pending.append(scopes[root])
    while pending:
        scope = pending.popleft()
        if not scope.is_live:
            scope.is_live = True
            pending.extend(live for alias in scope.document.live if (live := scope.uses[alias]))
    return list(scopes.values())
