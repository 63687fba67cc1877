"""What stays of a quantity when a case or an extending file gives it a new value."""

from __future__ import annotations

from dataclasses import replace

from measurand.model import tree
from measurand.model.tree import REPLACED_OBSERVED, REPLACED_STATED, REPLACED_VALUE
from measurand.model.unit import ONE, Scale, Unit
from measurand.resolve import values
from measurand.resolve.scope import QuantityDraft, Scope
from measurand.units import LOWEST_TEMPERATURE, Literal, are_turns_and_radians


def stated_uncertainty(draft: QuantityDraft, unit: Unit) -> tuple[Literal, tree.Scalar] | None:
    """The earlier value that was written with its uncertainty, as in 100.021(15) g, and where it stands."""
    found = _earlier(draft.scope, draft.node.mapping(REPLACED_STATED))
    if found is None or found[0].standard_uncertainty is None or found[0].unit.dimension != unit.dimension:
        return None
    question_added_components(draft, REPLACED_STATED, "stated")
    return found


def unit_of_observations(draft: QuantityDraft) -> Unit:
    """The observations keep the unit that they were written in, whatever the new value's is."""
    is_replaced = REPLACED_OBSERVED in draft.node
    return draft.scope.optional_unit(draft.node.mapping(REPLACED_OBSERVED) if is_replaced else draft.node) or ONE


def question_added_components(draft: QuantityDraft, key: str, label: str) -> None:
    """A component that came with the new value may be meant in place of the old uncertainty, or beside it."""
    for added, place in draft.node.mapping(key).mapping("uncertainty").keys.items():
        draft.scope.model.findings.warn(
            f"'{draft.name}' keeps the source '{label}' of its earlier value, beside '{added}'",
            place,
            f"add '{label}: null' to the uncertainty to drop it; to keep it, give the value its own, as in 1.23(4)",
        )


def question_new_unit(draft: QuantityDraft, new: Literal, written: tree.Scalar) -> None:
    """Warn of a new value that has the old one's dimension, but that the equations would take in another sense."""
    found = _earlier(draft.scope, draft.node.mapping(REPLACED_VALUE))
    if found is None or found[0].unit.dimension != new.unit.dimension:
        return
    old, stays_in_unit = found[0], "unit" in draft.node
    was_difference = old.unit.scale is Scale.DIFFERENCE or (
        old.unit.scale is Scale.RATIO and old.si < LOWEST_TEMPERATURE
    )
    if are_turns_and_radians(old.unit, new.unit):
        cause = "no factor of 2π is put in"
    elif new.unit.scale is Scale.CELSIUS and was_difference:
        cause = "it is read as a temperature, and not as a difference"
    elif not new.has_unit and not stays_in_unit and old.unit.factor != 1 and new.number:
        cause = "it is read as a pure number"
    elif new.has_unit and new.unit.is_standard_volume != old.unit.is_standard_volume:
        cause = "no gas state is converted"
    else:
        return
    draft.scope.model.findings.warn(
        f"'{draft.name}' was in {old.unit.text} and is now {written.text.strip()}: {cause}",
        written.location,
        f"give it in {old.unit.text}, or state its 'unit' beside the new value",
    )


def _earlier(scope: Scope, node: tree.Mapping) -> tuple[Literal, tree.Scalar] | None:
    written = node.scalar("value")
    if written is None or (literal := values.quiet_literal(scope, written.text)) is None:
        return None
    if not literal.has_unit and (one := values.quiet_literal(scope, f"1 {node.text('unit')}")):
        literal = replace(literal, unit=one.unit)
    return literal, written
