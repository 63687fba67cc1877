"""XML from outside, as elements with their places. Nothing is loaded but the bytes that are given."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from measurand.diagnostics import Location, error

_DEEPEST = 64


@dataclass
class Element:
    tag: str
    """Without its namespace, which differs between versions."""
    location: Location
    attributes: dict[str, str] = field(default_factory=dict)
    children: list[Element] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return " ".join("".join(self.pieces).split())

    def all(self, path: str) -> list[Element]:
        """The elements at a path such as `items/item`."""
        found = [self]
        for tag in path.split("/"):
            found = [child for parent in found for child in parent.children if child.tag == tag]
        return found

    def text_at(self, path: str) -> str:
        return next((each.text for each in self.all(path)), "")

    def descendants(self) -> Iterator[Element]:
        for child in self.children:
            yield child
            yield from child.descendants()

    def contents(self, path: str) -> list[str]:
        """A text in each of its languages, English first."""
        found = sorted(self.all(f"{path}/content"), key=lambda each: each.attributes.get("lang") != "en")
        return [each.text for each in found or self.all(path) if each.text]

    @property
    def types(self) -> list[str]:
        return self.attributes.get("refType", "").split()

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(filter(None, (*self.contents("name"), *self.types, self.attributes.get("id"))))


def parse(path: str, content: bytes) -> Element:
    parser = expat.ParserCreate()
    open_elements = [Element("", Location(path, 1, 1))]

    def here() -> Location:
        return Location(path, parser.CurrentLineNumber, parser.CurrentColumnNumber + 1)

    def start(tag: str, attributes: dict[str, str]) -> None:
        if len(open_elements) > _DEEPEST:
            raise error(f"this XML is nested deeper than the limit of {_DEEPEST}", here())
        element = Element(tag.rpartition(":")[2], here(), attributes)
        open_elements[-1].children.append(element)
        open_elements.append(element)

    def refuse_document_type(*_: object) -> None:
        # Entities can be declared nowhere else, so with this refused there is none to expand or to fetch.
        raise error("this XML has a DOCTYPE, which could load entities", here(), "a DCC has none; ask its issuer")

    parser.StartDoctypeDeclHandler = refuse_document_type
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: open_elements.pop()
    parser.CharacterDataHandler = lambda text: open_elements[-1].pieces.append(text)
    try:
        parser.Parse(content, True)
    except expat.ExpatError as failure:
        advice = "a DCC is an XML file; a table of points goes under 'points: {file: ...}'" * (failure.lineno == 1)
        message = f"this is not well-formed XML: {expat.ErrorString(failure.code)}"
        raise error(message, Location(path, failure.lineno, failure.offset + 1), advice) from None
    except (ValueError, LookupError):
        raise error("this XML's encoding cannot be read", Location(path, 1, 1), "ask for it in UTF-8") from None
    return open_elements[0].children[0]
