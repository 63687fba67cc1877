"""Chooses the stages that a traceability diagram shows: those that matter most, and one of every file."""

from __future__ import annotations

import heapq
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count

from measurand.features.dossier.data import Stage
from measurand.features.dossier.index import Index
from measurand.model.certificate import Certificate

DEEPEST = 4
_MOST_BY_WEIGHT, _MOST_FILES, _MOST_CHILDREN = 26, 12, 8
_LEAST_WEIGHT, _RELAYED = 0.02, 0.75
_PER_LEVEL = 0.75
"""Each level multiplies a route's priority by this, so that of two equal routes the shorter is shown."""


@dataclass(eq=False)
class Node:
    stage: Stage
    weight: float
    """How much of the result's standard uncertainty comes this way, as a fraction."""
    parent: Node | None = None
    depth: int = 0
    starts_file: bool = False
    """It is declared in another file than its parent."""
    is_indirect: bool = False
    """Stages between it and its parent are not shown."""
    children: list[Node] = field(default_factory=list)
    certificate: Certificate | None = None
    """Set where the node is not the stage itself, but the certificate at which that reading's chain ends."""


def chain(index: Index, result: int, drawn: set[int]) -> Node:
    """Choose the tree of stages to draw for a result, and return its root.

    `drawn` holds the stages of earlier diagrams, which are not opened again. This diagram's are added to it.
    """
    root, *nodes = _every_route(index, result, drawn)
    kept, passed = [root], set()
    below = _levels_below(nodes)

    def keep(node: Node, parent: Node) -> None:
        node.depth, node.is_indirect = parent.depth + 1, parent is not node.parent
        parent.children.append(node)
        kept.append(node)

    for node in nodes:
        parent = next(each for each in _ancestors(node) if each not in passed)
        has_place = parent in kept and parent.depth < DEEPEST
        is_negligible = node.weight < _LEAST_WEIGHT and node.parent is not root
        if not has_place or is_negligible:
            continue
        # Where the chain is too long for the page, a stage that only hands an uncertainty on gives up its column.
        is_relay = node.parent and node.weight >= _RELAYED * node.parent.weight and not node.starts_file
        is_too_long = parent.depth + below[node] >= DEEPEST
        if is_relay and is_too_long and parent is not root:
            passed.add(node)
        elif len(kept) <= _MOST_BY_WEIGHT and len(parent.children) < _MOST_CHILDREN:
            keep(node, parent)
    # However little it contributes, each file is shown by its heaviest stage.
    files = {_path(index, stage) for stage in (*drawn, *(node.stage.quantity for node in kept))}
    room = len(kept) + _MOST_FILES
    for node in nodes:
        if _path(index, node.stage.quantity) not in files and len(kept) < room:
            files.add(_path(index, node.stage.quantity))
            keep(node, next(each for each in _ancestors(node) if each in kept and each.depth < DEEPEST))
    for node in kept:
        certificate = index.model.certificate_of(index.model.quantities[node.stage.quantity])
        if certificate and node.depth < DEEPEST:
            weight = node.weight * _part_of_certificate(index, node.stage)
            node.children.append(Node(node.stage, weight, node, node.depth + 1, certificate=certificate))
    drawn.update(index.dossier.alike[node.stage.quantity] for node in kept)
    return root


def _part_of_certificate(index: Index, stage: Stage) -> float:
    """The fraction of a reading's standard uncertainty that its certificates give it."""
    own = (line for line in stage.lines if line.source is not None and index.model.sources[line.source].certificate)
    return min(1.0, math.hypot(*(line.row.contribution for line in own)) / stage.budget.u) if stage.budget.u else 0.0


def _ancestors(node: Node) -> Iterator[Node]:
    while node.parent:
        node = node.parent
        yield node


def _levels_below(nodes: list[Node]) -> Counter[Node]:
    """Count the levels below each node that weigh enough to be shown. In `nodes`, a parent precedes its children."""
    levels: Counter[Node] = Counter()
    for node in reversed(nodes):
        if node.parent and node.weight >= _LEAST_WEIGHT:
            levels[node.parent] = max(levels[node.parent], levels[node] + 1)
    return levels


def _path(index: Index, quantity: int) -> str:
    return index.model.files[index.model.quantities[quantity].file].path


def _every_route(index: Index, result: int, drawn: set[int]) -> list[Node]:
    """List the routes from the result to its stages, heaviest first. A stage is opened only where first reached."""
    found, opened, order = [], drawn - {result}, count()
    queue = [(0.0, next(order), Node(index.dossier.stages[result], 1.0))]
    while queue:
        node = heapq.heappop(queue)[2]
        found.append(node)
        is_repeat = index.dossier.alike[node.stage.quantity] in opened
        opened.add(index.dossier.alike[node.stage.quantity])
        u = node.stage.budget.u
        for line, stage in () if is_repeat else index.behind(node.stage):
            is_uncertain = line.row.type if line.row.kind == "column" else line.row.u
            if is_uncertain or not u:
                # Lines that cancel can each exceed their sum; no more than the sum reaches the result.
                weight = node.weight * (min(1.0, abs(line.row.contribution) / u) if u else 0.0)
                is_new_file = _path(index, stage.quantity) != _path(index, node.stage.quantity)
                child = Node(stage, weight, node, node.depth + 1, starts_file=is_new_file)
                heapq.heappush(queue, (-weight * _PER_LEVEL**child.depth, next(order), child))
    return found
