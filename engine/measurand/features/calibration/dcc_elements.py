"""The XML elements that all parts of a Digital Calibration Certificate are built from."""

from __future__ import annotations

import re
from xml.etree.ElementTree import Element

from measurand.features.calibration.data import Outcome
from measurand.version import __version__

_NOT_XML = re.compile("[^\t\n\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_OUTCOMES = {"conditional pass": "conditionalPass", "conditional fail": "conditionalFail"}
Part = Element | None


def node(tag: str, *parts: Part, **attributes: str) -> Element:
    element = Element(tag if ":" in tag else f"dcc:{tag}", {key: text for key, text in attributes.items() if text})
    element.extend(part for part in parts if part is not None)
    return element


def leaf(tag: str, text: str, **attributes: str) -> Part:
    """None for no text, which the schema does not allow."""
    element = node(tag, **attributes)
    element.text = _NOT_XML.sub(" ", text).strip()
    return element if element.text else None


def text_node(tag: str, *texts: str) -> Part:
    """The texts are lines of one `content`, since a second would be read as a translation of the first."""
    content = leaf("content", "\n".join(filter(None, texts)), lang="en")
    return None if content is None else node(tag, content)


def software() -> Element:
    # PTB's Schematron rules want a letter before the release's number.
    return node("software", text_node("name", "measurand"), leaf("release", f"v{__version__}"))


def statement(name: str, text: str, *parts: Part, tag: str = "statement", **attributes: str) -> Element:
    return node(tag, text_node("name", name), text_node("declaration", text), *parts, **attributes)


def identification(issuer: str, value: str, name: str, **attributes: str) -> Element:
    return node("identification", leaf("issuer", issuer), leaf("value", value), text_node("name", name), **attributes)


def outcome_word(outcome: Outcome) -> str:
    return _OUTCOMES.get(outcome, outcome)
