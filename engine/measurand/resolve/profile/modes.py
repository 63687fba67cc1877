"""A reading's `mode`: the instrument's own setting that decides which quantity the number is."""

from __future__ import annotations

from measurand.diagnostics import error
from measurand.model import tree
from measurand.model.bindings import Mode
from measurand.model.tree import Scalar, as_mapping, as_scalar
from measurand.model.unit import Unit
from measurand.resolve.profile.commands import Wording
from measurand.units import located


def read_mode(reading: tree.Mapping, channel: tree.Mapping, wording: Wording) -> Mode | None:
    """None if the channel's unit does not tell the modes apart, as a percentage of full scale does not."""
    written, stated = reading.mapping("mode"), channel.scalar("unit")
    if "mode" not in reading or stated is None:
        return None
    query = wording.query(written, "'mode'")
    if not all(form.has("state") for form in query.replies):
        raise error("the reply has no {state}", written.values["reply"].location, "put it where the mode's word is")

    def unit_of(text: Scalar) -> Unit:
        with located(text.location):
            return wording.units.parse(text.text.strip())

    unit = unit_of(stated)
    kind = unit.dimension, unit.is_standard_volume or "standard_conditions" in channel
    meanings, fitting = {}, []
    for word, node in written.mapping("answers").entries():
        answer = as_mapping(node)
        meanings[word] = answer.required("is", f"the answer '{word}'").text
        examples = (unit_of(as_scalar(each)) for each in answer.sequence("like"))
        if any((example.dimension, example.is_standard_volume) == kind for example in examples):
            fitting.append(word)
    return Mode(query, meanings, tuple(fitting)) if fitting else None
