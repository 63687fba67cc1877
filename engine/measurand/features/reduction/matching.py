"""What a form needs in order to match a file's columns to a standard's quantities, and to save the choices."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import asdict
from typing import NamedTuple

from measurand.datafiles import DataFile, Options
from measurand.datafiles.choosing import matches
from measurand.features.reduction.columns import found_by_name, position_of
from measurand.features.reduction.needs import needed_by
from measurand.model.standard import Role
from measurand.model.table import Heading
from measurand.workflows.standard import Names, Standard


class Suppliable(NamedTuple):
    """A quantity that the results rest on, and that the rows could supply."""

    name: str
    role: Role
    unit: str
    description: str
    namesake: Heading | None
    """The column that supplies it unless another is chosen."""


def suppliable(standard: Standard, data: DataFile, of: Names = None) -> list[Suppliable]:
    """The readings come first, then the settings, and then the inputs."""
    model, point = standard.model, standard.point()
    by_name = found_by_name(model, data)
    roots = point.upstream(result.quantity for result in standard.results(point, of))
    own = {i: q for i, q in enumerate(model.quantities) if model.files[q.file].is_live and not q.occasion}
    # What only a reading's nominal rests on has no part in a row that gives the reading.
    readings = {index for index, quantity in own.items() if quantity.role is Role.READING}
    indications = {quantity.indication for quantity in own.values()}
    needed, found = (needed_by(point, roots, readings) & own.keys()) - indications, []
    for role in (Role.READING, Role.SETTING, Role.INPUT):
        for index in sorted(needed):
            if (quantity := own[index]).role is role:
                position = position_of(by_name[index], data) if index in by_name and role is not Role.INPUT else None
                namesake = next((each for each in data.headings if each.index == position), None)
                found.append(Suppliable(quantity.name, role, quantity.unit.text, quantity.description, namesake))
    return found


def column_text(heading: Heading, data: DataFile) -> str:
    """What chooses this column and no other. Its header does, if it can, since that still holds when columns move."""
    is_unmistakable = bool(heading.text) and matches(heading.text, data.headings) == ([heading], "")
    return heading.text if is_unmistakable else f"#{heading.index + 1}"


def mapping_file(columns: Mapping[str, str], options: Options) -> bytes:
    """The choices as a file for `--mapping`. A string of JSON is one of YAML too, whatever it holds."""
    lines = ["format: 1", "columns:" if columns else "columns: {}"]
    lines += (f"  {_quoted(name)}: {_quoted(text)}" for name, text in columns.items())
    stated = asdict(options) | {"decimal": options.decimal and {".": "point", ",": "comma"}[options.decimal]}
    lines += (f"{key}: {_quoted(value)}" for key, value in stated.items() if value is not None)
    return "".join(f"{line}\n" for line in lines).encode("utf-8", "replace")


def _quoted(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)
