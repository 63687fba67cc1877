"""Channels that a rig may lack. The checks that read one are then left out."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from measurand.diagnostics import Diagnostic, listed, warning
from measurand.model import procedure as p
from measurand.model.rig import ChannelDeclaration
from measurand.model.tree import Document


def bound_by(profile: Document, in_plant: bool) -> set[str]:
    """The channels of a profile and of those that it uses: its plant's, or else its instruments'."""
    section = profile.tree.mapping("plant") if in_plant else profile.tree
    names = {name for name, _ in section.mapping("channels").entries()}
    for alias, used in profile.uses.items():
        if used is not None:
            names |= {f"{alias}.{name}" for name in bound_by(used, in_plant)}
    return names


def present(channels: Iterable[ChannelDeclaration], available: Collection[str]) -> tuple[ChannelDeclaration, ...]:
    """All but the optional channels that are not available."""
    return tuple(channel for channel in channels if not channel.is_optional or channel.name in available)


def fitted_to(procedure: p.Procedure, available: Collection[str]) -> p.Procedure:
    """The procedure without the optional channels that are not available, nor the checks that read them."""
    channels = present(procedure.channels, available)
    absent = {channel.name for channel in procedure.channels} - {channel.name for channel in channels}
    if not absent:
        return procedure
    left_out: list[Diagnostic] = []

    def kept(steps: Iterable[p.Step]) -> Iterator[p.Step]:
        for step in steps:
            action = step.action
            if isinstance(action, p.Repeat | p.Once | p.CaptureWaveforms):
                yield replace(step, action=replace(action, steps=tuple(kept(action.steps))))
            elif isinstance(action, p.Require) and (lacking := _inputs(action.condition, absent)):
                message = f"the rig has no {listed(map(repr, lacking))}, so '{action.condition.text}' is not checked"
                left_out.append(warning(message, step.location, "give the profile each channel that the rig has"))
            else:
                yield step

    steps = tuple(kept(procedure.steps))
    return replace(procedure, channels=channels, steps=steps, left_out=tuple(dict.fromkeys(left_out)))


def _inputs(term: p.Term, among: Collection[str]) -> list[str]:
    return [argument.name for argument in term.arguments if argument.kind == "input" and argument.name in among]
