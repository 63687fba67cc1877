"""How to change what a bundled file says. It depends on how the open standard comes by that file."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from measurand.model.standard import UsedFile
from measurand.workbench.lab import Lab, is_bundled


class WayToChange(NamedTuple):
    advice: str
    base: str = ""
    """The file to extend, as `Lab.name_of` gives it; empty if no new file is needed."""


def way_to_change(lab: Lab, path: str, standard: str, parts: Sequence[UsedFile]) -> WayToChange | None:
    """None unless `path` is a bundled file that can be named. `parts` are the files of the open `standard`."""
    if not is_bundled(path) or lab.name_of(path) == path:
        return None
    own = Path(standard).name
    if is_bundled(standard):
        which = "it" if path == standard else own
        advice = f"This file is bundled. To change it, extend {which} in a file of your own."
        return WayToChange(advice, lab.name_of(standard))
    if any(part.path == standard and path in part.extended for part in parts):
        return WayToChange(f"This file is bundled. To change an entry, write it under the same headings in {own}.")
    # A file that is only extended by a used one lacks the rest, so it is the used one that is replaced.
    for part in parts:
        if is_bundled(part.path) and path in (part.path, *part.extended):
            which = "it" if path == part.path else Path(part.path).name
            advice = f"This file is bundled. To change it, extend {which}, and name the new file under 'uses' instead."
            return WayToChange(advice, lab.name_of(part.path))
    return None
