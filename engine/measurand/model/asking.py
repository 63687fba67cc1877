"""A request for a reading that the operator types."""

from __future__ import annotations


class ReadingWanted(str):
    """The line that a terminal shows. A display with fields and buttons takes its parts instead."""

    prompt: str
    unit: str
    """Empty for a pure number or a state."""
    choices: tuple[str, ...]
    """The words for its states, if it has any."""
    complaint: str
    """Why the last answer was refused; empty at first."""

    def __new__(cls, prompt: str, unit: str, choices: tuple[str, ...], complaint: str) -> ReadingWanted:
        hint = unit or "/".join(choices)
        refusal = f"{complaint}\n" if complaint else ""
        self = super().__new__(cls, f"{refusal}{prompt} [{hint}]: " if hint else f"{refusal}{prompt}: ")
        self.prompt, self.unit, self.choices, self.complaint = prompt, unit, choices, complaint
        return self
