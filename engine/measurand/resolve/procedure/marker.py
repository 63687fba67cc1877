"""Where in a live file's procedure the steps of its `during` are carried out."""

from __future__ import annotations

from collections.abc import Iterable

from measurand.model import limits, tree
from measurand.resolve.scope import Scope

MARKER = "meanwhile"


def holds(scope: Scope, nodes: Iterable[tree.Node], word: str) -> bool:
    """Whether these steps, or any within them, are the marker or the action of this name."""
    pending, called = list(nodes), set[str]()
    while pending:
        node = pending.pop()
        if isinstance(node, tree.Scalar) and node.text.strip() == word:
            return True
        if isinstance(node, tree.Mapping):
            if word in node:
                return True
            pending += (*node.sequence("during"), *node.mapping("capture").sequence("during"))
            pending += node.mapping("repeat").sequence("steps")
            # What is read once is not read in every run, and so is no guide to where the marker belongs.
            pending += node.sequence("once") if word != "read" else ()
            if "call" in node and node.text("call") not in called:
                called.add(node.text("call"))
                pending += scope.tree.mapping("routines").sequence(node.text("call"))
    return False


def with_marker(scope: Scope, nodes: list[tree.Node], depth: int = 0) -> list[tree.Node]:
    """The steps with the marker before the last that reads, which may lie in a routine."""
    last = max((i for i, node in enumerate(nodes) if holds(scope, [node], "read")), default=len(nodes))
    node = nodes[last] if last < len(nodes) else None
    if isinstance(node, tree.Mapping) and "call" in node and depth < limits.NESTING:
        inner = with_marker(scope, list(scope.tree.mapping("routines").sequence(node.text("call"))), depth + 1)
        return [*nodes[:last], *inner, *nodes[last + 1 :]]
    return [*nodes[:last], tree.Scalar(MARKER, scope.tree.location), *nodes[last:]]
