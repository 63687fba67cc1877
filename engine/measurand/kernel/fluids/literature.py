"""The publications on which CoolProp's properties rest, from its own records."""

from __future__ import annotations

import re
from importlib import metadata
from pathlib import Path

from measurand.kernel.fluids.coolprop import CoolProp
from measurand.model.fluid import INCOMPRESSIBLE, FluidModel, FluidProperty


def model_of(spec: FluidProperty) -> FluidModel:
    """What gives this property: the correlation for a viscosity, and otherwise the equation of state."""
    kind = "VISCOSITY" if spec.name == "viscosity" else "EOS"
    if spec.family == "humid air":
        cited = "ASHRAE RP-1485 (Herrmann, Kretzschmar and Gatley, 2009)"
    elif spec.family == "incompressible":
        cited = "CoolProp's fit to the data of this liquid, which it takes as incompressible"
    elif spec.family == "mixture":
        parts = "; ".join(f"{name}: {_citation(name, kind)}" for name in spec.composition)
        cited = f"CoolProp's {'mixing rule' if kind == 'VISCOSITY' else 'multi-fluid model'}, from {parts}"
    else:
        cited = _citation(spec.fluid, kind)
    name = spec.fluid.removeprefix(INCOMPRESSIBLE).replace("&", " + ")
    gives = "Viscosity" if kind == "VISCOSITY" else "Equation of state"
    return FluidModel(name, gives, cited, f"CoolProp {metadata.version('CoolProp')}")


def _citation(fluid: str, kind: str) -> str:
    """CoolProp's keys have the first author, the journal and the year, as in Span-JPCRD-2000."""
    keys = filter(None, map(str.strip, CoolProp.get_BibTeXKey(fluid, kind).split(",")))
    return ", ".join(key + _doi(key) for key in keys) or "CoolProp cites no publication"


def _doi(key: str) -> str:
    path = Path(str(metadata.distribution("CoolProp").locate_file("CoolProp/CoolPropBibTeXLibrary.bib")))
    entries = path.read_text("utf-8").split("\n@") if path.exists() else []
    entry = next((each for each in entries if each.partition("{")[2].startswith(f"{key},")), "")
    found = re.search(r"\bdoi\s*=[\s{\"]*(10\.[^}\"\s]+)", entry, re.IGNORECASE)
    return f" (doi:{found[1]})" if found else ""
