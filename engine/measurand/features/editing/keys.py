"""What the schemas say of a place in a file: the keys that may stand there, its description and its examples."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from measurand.declare.kinds import Kind
from measurand.features.editing.sketch import Step
from measurand.model import bundle

SCHEMA_NAMES = {
    Kind.STANDARD: "standard",
    Kind.JOB: "job",
    Kind.PROFILE: "profile",
    Kind.INSTRUMENT_DEFINITION: "instrument",
    Kind.COLUMN_MAPPING: "mapping",
    Kind.COMPANION: "published",
}


@dataclass(frozen=True)
class Rule:
    """The parts of the schemas that apply to one place, each with its file's name. An unknown place has none."""

    parts: tuple[tuple[str, dict[str, Any]], ...]

    @property
    def description(self) -> str:
        return next((str(part["description"]) for _, part in self.parts if "description" in part), "")

    @property
    def keys(self) -> list[str]:
        return list(dict.fromkeys(key for _, part in self.parts for key in part.get("properties", ())))

    @property
    def examples(self) -> list[str]:
        given = (each for _, part in self.parts for each in (*part.get("enum", ()), *part.get("examples", ())))
        scalars = (each for each in given if isinstance(each, str | int | float))
        return list(dict.fromkeys(each if isinstance(each, str) else json.dumps(each) for each in scalars))

    def of(self, step: Step) -> Rule:
        inner: list[tuple[str, dict[str, Any]]] = []
        for file, part in self.parts:
            if isinstance(step, int):
                inner += _followed(file, part.get("items"))
            else:
                inner += _followed(file, part.get("properties", {}).get(step, part.get("additionalProperties")))
        return Rule(tuple(inner))


def rule_at(kind: Kind, path: Iterable[Step]) -> Rule:
    file = f"{SCHEMA_NAMES[kind]}.schema.json"
    rule = Rule(tuple(_followed(file, _schema(file))))
    for depth, step in enumerate(path):
        is_bare_list = kind is Kind.COMPANION and depth == 0 and isinstance(step, int)
        rule = (rule.of("published") if is_bare_list else rule).of(step)
    return rule


def _followed(file: str, part: object) -> Iterator[tuple[str, dict[str, Any]]]:
    """A part of a schema, with all that it refers to and all of its alternatives."""
    if not isinstance(part, dict):
        return
    yield file, part
    if "$ref" in part:
        other, _, pointer = part["$ref"].partition("#")
        target = _schema(other or file)
        for step in pointer.split("/")[1:]:
            target = target[step]
        yield from _followed(other or file, target)
    for alternative in (part.get("then"), part.get("else"), *part.get("anyOf", ()), *part.get("oneOf", ())):
        yield from _followed(file, alternative)


@cache
def _schema(file: str) -> Any:
    return json.loads((bundle.SCHEMAS / file).read_text(encoding="utf-8"))
