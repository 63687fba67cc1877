"""What a job says of its fluid."""

from __future__ import annotations

from dataclasses import replace

from measurand.features.calibration.job import JobFluid
from measurand.model import tree
from measurand.model.expression import Call, Expression, Formula
from measurand.resolve.scope import Scope
from measurand.resolve.usage import names_mentioned


def read_fluid(root: Scope) -> JobFluid | None:
    """None for a meter that has no fluid."""
    if "fluid" not in root.fluids:
        return None
    standard, idle = root.uses.get("standard"), []
    if standard is not None:
        mentioned = names_mentioned(standard.tree)
        idle = [_declared(standard, alias) for alias in standard.fluids if alias not in mentioned]
    may_differ = root.tree.mapping("fluids").mapping("fluid").flag("differs_from_standard")
    return replace(_declared(root, "fluid"), may_differ=may_differ, idle_in_standard=tuple(idle))


def _declared(scope: Scope, alias: str) -> JobFluid:
    spec, node = scope.fluids[alias]._replace(name="molar_mass"), scope.tree.mapping("fluids").mapping(alias)
    molar_mass: Expression | None = None
    if spec.composition:
        molar_mass = scope.quantities[f"{alias}.molar_mass"].reference().expression
    elif spec.fluid and spec.family == "pure":
        molar_mass = Call(spec, ())
    formula = None if molar_mass is None else scope.model.add_formula(Formula((), molar_mass))
    written = node.values.get("mixture") or node.values.get("name") or node
    return JobFluid(spec.fluid, formula, written.location)


def in_words(scope: Scope, alias: str) -> tree.Scalar | None:
    """The fluid as a certificate states it, at the place where it was given."""
    node = scope.tree.mapping("fluids").mapping(alias)
    if (mixture := node.values.get("mixture")) is not None:
        if isinstance(mixture, tree.Mapping):
            parts = [f"{name} {tree.as_scalar(fraction).text.strip()}" for name, fraction in mixture.entries()]
        else:
            column = scope.column(tree.as_scalar(mixture).text.strip())
            cells = zip(column.table.rows, column.cells, strict=False) if column else ()
            parts = [row if column and column.is_equation else f"{row} {cell.text}" for row, cell in cells]
        return tree.Scalar(f"Mixture, by mole fraction: {', '.join(parts)}", mixture.location)
    name = node.scalar("name")
    if name is not None and "humidity" in node:
        state = " and ".join(tree.as_scalar(part).text.strip() for part in node.sequence("at"))
        return tree.Scalar(f"Humid air, of relative humidity {node.text('humidity')} at {state}", name.location)
    return name
