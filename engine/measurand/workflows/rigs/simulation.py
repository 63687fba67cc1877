"""A simulated rig, from a profile's plant."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace

from measurand.diagnostics import error, one_of
from measurand.model.plant import Fault, Plant
from measurand.model.rig import SimulatedRig
from measurand.uncertainty.point import Point


def simulated_rig(plant: Plant, point: Point, seed: int, faults: Iterable[str] = ()) -> SimulatedRig:
    """`point` is of the model that the plant was attached to. A seed gives one world, and one series of runs."""
    chosen = dict.fromkeys(_fault_in_runs(plant, written) for written in faults)
    from measurand.simulate.rig import PlantRig

    return PlantRig(plant, point, seed, tuple(chosen))


def _fault_in_runs(plant: Plant, written: str) -> Fault:
    """`leak` acts in every run, and `leak@2,5` in the second and the fifth."""
    name, at, runs = written.partition("@")
    if not at or written in plant.faults:
        return _fault(plant, written)
    if not re.fullmatch(r"[1-9][0-9]{0,8}(,[1-9][0-9]{0,8})*", runs):
        raise error(f"'{written}' does not say in which runs the fault acts", None, f"write '{name}@2' or '{name}@2,5'")
    return replace(_fault(plant, name), runs=frozenset(map(int, runs.split(","))))


def _fault(plant: Plant, name: str) -> Fault:
    """A used profile's fault needs its dotted name only if another has the same label."""
    if name in plant.faults:
        return plant.faults[name]
    found = [fault for full, fault in plant.faults.items() if full.endswith(f".{name}")]
    if len(found) != 1:
        raise error(f"the simulated rig '{plant.name}' has no fault '{name}'", None, one_of(name, plant.faults))
    return found[0]
