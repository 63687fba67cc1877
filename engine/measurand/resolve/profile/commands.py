"""Commands and replies as a profile or a definition writes them. No text of a user's becomes a second command."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from measurand.diagnostics import error, one_of
from measurand.model import tree
from measurand.model.bindings import Command, Commands
from measurand.model.forms import NUMBER, Field, Form
from measurand.model.tree import Scalar, as_scalar
from measurand.model.unit import TIME
from measurand.units import Literal, Units, located, parse_literal

_BRACES = re.compile(r"\{\{|\}\}|\{([^{}]*)\}|[{}]")
_WILDCARDS = ("number", "word", "field", "any", "changing")
_MOST_ANY = 3
_LONGEST_WAIT = 86_400.0


def literal(scalar: Scalar, units: Units) -> Literal:
    with located(scalar.location):
        return parse_literal(scalar.text, units)


def duration(node: tree.Mapping, key: str, units: Units) -> float | None:
    if (written := node.scalar(key)) is None:
        return None
    time = literal(written, units)
    if time.unit.dimension != TIME or not 0 < time.si <= _LONGEST_WAIT:
        raise error(f"'{key}' must be a time above zero, and at most a day", written.location, "write it like 2 s")
    return time.si


def whole_number(written: Scalar, lowest: int, highest: int) -> int:
    text = written.text.strip()
    if re.fullmatch(r"[0-9]{1,9}|0[xX][0-9a-fA-F]{1,8}", text):
        number = int(text, 16 if "x" in text.casefold() else 10)
        if lowest <= number <= highest:
            return number
    raise error(f"'{text}' is not a whole number from {lowest} to {highest}", written.location)


def one_line(written: Scalar) -> str:
    text = written.text.strip()
    if not text:
        raise error("the command is empty", written.location, "a command that starts with # needs quotes")
    if stray := re.search(r"[^ -~\xa1-\xff]", text):
        name = "a line break" if stray[0] in "\r\n" else f"U+{ord(stray[0]):04X}"
        advice = "a command is one line of plain characters; the driver adds its ending"
        raise error(f"an instrument cannot be sent {name}", written.location, advice)
    return text


def verbatim(node: tree.Mapping, key: str) -> Commands:
    """Commands that are sent as written, braces and all."""
    return tuple(Command(Form((one_line(as_scalar(item)),))) for item in node.sequence(key))


@dataclass(frozen=True)
class Wording:
    """Reads forms, given what the names in braces stand for."""

    units: Units
    declared: tree.Mapping
    """The definition's parameters."""
    given: tree.Mapping
    """Their values, from the profile."""
    fields: Mapping[str, Field] = field(default_factory=dict)
    """The further names that a reply may hold."""

    def check_given(self) -> None:
        for name, _ in self.given.entries():
            if name not in self.declared:
                known = (other for other, _ in self.declared.entries())
                raise error(f"the driver has no parameter '{name}'", self.given.keys[name], one_of(name, known))
            self._parameter(name)

    def commands(self, node: tree.Mapping, key: str, has_value: bool = False) -> Commands:
        commands = tuple(self._command(item, has_value) for item in node.sequence(key))
        if has_value and key in node and not any(command.send.has("value") for command in commands):
            advice = 'put {value} where the number goes, as in "SOUR:FLOW {value}"'
            raise error("the command has no place for the number", node.values[key].location, advice)
        return commands

    def query(self, node: tree.Mapping, owner: str) -> Command:
        send = self._form(node.required("query", owner), {})
        if not (replies := self.replies(node, "reply")):
            node.required("reply", owner, "add the form of the whole reply, such as '{value}'")
        return Command(send, replies)

    def replies(self, node: tree.Mapping, key: str) -> tuple[Form, ...]:
        return tuple(self.reply(as_scalar(item)) for item in node.sequence(key))

    def reply(self, written: Scalar) -> Form:
        form = self._form(written, {**{kind: Field(kind) for kind in _WILDCARDS}, **self.fields}, is_reply=True)
        kinds = [each.kind for each in form.fields]
        for kind, most in (("value", 1), ("unit", 1), ("state", 1), ("any", _MOST_ANY)):
            if kinds.count(kind) > most:
                advice = "skip a number with {number}, and the text between two commas with {field}"
                raise error(f"a reply may hold at most {most} of {{{kind}}}", written.location, advice)
        if Field("changing") in map(_bare, form.parts[:-1]):
            raise error("{changing} takes the rest of the reply", written.location, "remove what follows it")
        for first, second in zip(form.parts, form.parts[1:], strict=False):
            if Field("value") in (_bare(first), _bare(second)) and {_bare(first), _bare(second)} & _GREEDY:
                advice = "put the text that parts them between, such as a comma or a blank"
                raise error("it is not clear where {value} starts or ends", written.location, advice)
        return form

    def _command(self, node: tree.Node, has_value: bool) -> Command:
        fields = {"value": Field("value")} if has_value else {}
        if not isinstance(node, tree.Mapping):
            return Command(self._form(as_scalar(node), fields))
        send = self._form(node.required("send", "the command"), fields)
        return Command(send, self.replies(node, "reply"), duration(node, "wait", self.units) or 0.0)

    def _form(self, written: Scalar, fields: Mapping[str, Field], is_reply: bool = False) -> Form:
        text, end = one_line(written), 0
        parts: list[str | Field] = []
        for brace in _BRACES.finditer(text):
            _append(parts, text[end : brace.start()])
            end = brace.end()
            name, _, sample = (brace[1] or "").partition(":") if is_reply else (brace[1] or "", "", "")
            if brace[0] in ("{{", "}}"):
                _append(parts, brace[0][0])
            elif is_reply and re.fullmatch(f"={NUMBER}", name):
                parts.append(Field("equal", name[1:]))
            elif name in fields:
                parts.append(fields[name]._replace(sample=sample or fields[name].sample))
            elif name in self.declared:
                value, is_number = self._parameter(name)
                _append(parts, Field("equal", value) if is_reply and is_number else value)
            else:
                known = [*fields, *(other for other, _ in self.declared.entries())]
                advice = f"{one_of(name, known)}; write {{{{ and }}}} for the braces themselves"
                raise error(f"'{brace[0]}' stands for nothing here", written.at(brace.start(), len(brace[0])), advice)
        _append(parts, text[end:])
        return Form(tuple(parts))

    def _parameter(self, name: str) -> tuple[str, bool]:
        """Its value, and whether that is a number."""
        entry, details = self.declared.values[name], self.declared.mapping(name)
        default = entry if isinstance(entry, Scalar) and entry.text else details.scalar("default")
        written = self.given.scalar(name) or default
        if written is None:
            advice = f"add 'with: {{{name}: ...}}'. {details.text('description')}".strip()
            raise error(f"the driver needs a value for '{name}'", self.given.location, advice)
        value, form = written.text.strip(), details.text("form")
        if not re.fullmatch(_pattern_of(form), value):
            legend = "; # is a digit" if "#" in form else "; A is a capital letter" if form == "A" else ""
            advice = f"its form is {form}{legend}" if form else "use letters, digits and . + - _ !"
            raise error(f"'{name}' cannot be '{value}'", written.location, advice)
        return value, form == "number"


_GREEDY = {Field("any"), Field("changing"), Field("field"), Field("number")}


def _bare(part: str | Field) -> str | Field:
    return part if isinstance(part, str) else Field(part.kind)


def _append(parts: list[str | Field], part: str | Field) -> None:
    if isinstance(part, str) and parts and isinstance(parts[-1], str):
        parts[-1] += part
    elif part:
        parts.append(part)


def _pattern_of(form: str) -> str:
    if not form:
        return r"[A-Za-z0-9.+_!-]{1,40}"
    named = {"number": NUMBER, "A": "[A-Z]"}
    return "|".join(named.get(choice) or re.escape(choice).replace(r"\#", "[0-9]") for choice in form.split("|"))
