"""Text that matplotlib's typeface can draw."""

from __future__ import annotations

from matplotlib.font_manager import FontProperties, findfont, get_font


def drawable(text: str) -> str:
    """A character that the typeface lacks is spelled as its code point, as on a PDF page, so that nothing is lost."""
    font = get_font(findfont(FontProperties()))
    return "".join(c if c == "\n" or font.get_char_index(ord(c)) else f"[U+{ord(c):04X}]" for c in text)
