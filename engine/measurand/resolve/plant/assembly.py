"""A profile's `plant`, with those of the profiles that it uses, checked against the standard that it simulates."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import PurePath

from measurand.diagnostics import error, nearest, one_of
from measurand.model import tree
from measurand.model.expression import Local
from measurand.model.plant import Definition, Fault, Indication, Plant
from measurand.model.rig import ChannelDeclaration
from measurand.resolve.plant.channels import onset, read_fault, read_indication
from measurand.resolve.plant.expressions import PlantDraft, Section
from measurand.resolve.plant.fluids import with_own_fluids
from measurand.resolve.plant.physics import Overrides, Physics
from measurand.resolve.scope import Scope
from measurand.resolve.typed import expect


def has_plant(profile: tree.Document) -> bool:
    """Whether a profile is simulated, by a plant of its own or by one of a profile that it uses."""
    return "plant" in profile.tree or any(used is not None and has_plant(used) for used in profile.uses.values())


def read_plant(root: Scope, profile: tree.Document, channels: Iterable[ChannelDeclaration]) -> Plant:
    """An `attach` pass: what is wrong goes to the model's findings."""
    draft = PlantDraft(root.model, {channel.name: channel for channel in channels})
    sections = list(_sections(draft, root, profile, ""))
    physics = Physics(sections)
    overrides: Overrides = defaultdict(list)
    faults = [found for section in sections for found in _faults(section, physics, overrides)]
    definitions = physics.definitions(overrides)
    onsets: list[Definition] = []
    for section, fault, node in faults:
        with root.model.findings.collecting():
            onsets.append(onset(section, fault, node))
    # Timers come before the other events, and so see each state as it arrives at the edge.
    indications = _indications(sections)
    for section in sections:
        physics.read_events(section)
    truth = dict(entry for section in reversed(sections) for entry in _truth(section))
    return Plant(
        profile.tree.text("name") or PurePath(profile.path).stem,
        (*onsets, *definitions),
        tuple(draft.events),
        tuple(draft.comparisons.values()),
        draft.channels,
        indications,
        truth,
        {fault.name: fault for _, fault, _ in faults},
        tuple(draft.scatters),
        draft.errors,
        tuple(sorted(draft.known)),
    )


def _sections(
    draft: PlantDraft, scope: Scope, profile: tree.Document, prefix: str, meter: Scope | None = None
) -> Iterator[Section]:
    plant = profile.tree.mapping("plant")
    scope = with_own_fluids(scope, plant, meter)
    yield Section(draft, scope, plant, prefix)
    for alias, used in profile.uses.items():
        if alias not in scope.document.live:
            message = f"the standard uses no live file as '{alias}'"
            place = profile.tree.mapping("uses").keys[alias]
            draft.model.findings.error(message, place, one_of(alias, sorted(scope.document.live)))
        elif used is not None and (inner := scope.uses[alias]) is not None:
            yield from _sections(draft, inner, used, f"{prefix}{alias}.", scope)


def _faults(section: Section, physics: Physics, overrides: Overrides) -> Iterator[tuple[Section, Fault, tree.Mapping]]:
    parameters = physics.names("parameters", section)
    for label, written in section.node.mapping("faults").entries():
        with section.scope.model.findings.collecting():
            node = tree.as_mapping(written)
            fault, changes = read_fault(section, label, node), node.mapping("parameters")
            for word, value in changes.entries():
                if word not in parameters:
                    raise error(f"the plant has no parameter '{word}'", changes.keys[word], one_of(word, parameters))
                overrides[section.prefix + word].append((fault.begun, section, tree.as_scalar(value)))
            yield section, fault, node


def _indications(sections: list[Section]) -> dict[str, Indication]:
    """A channel that the standard lacks is passed over, since a case may have removed it."""
    draft, findings = sections[0].draft, sections[0].scope.model.findings
    written = {
        section.prefix + word: (section, node)
        for section in reversed(sections)
        for word, node in section.node.mapping("channels").entries()
    }
    indications = {}
    for name, channel in draft.channels.items():
        with findings.collecting():
            if channel.is_set and channel.safe is None:
                message = f"a simulated rig starts from the safe states, and channel '{name}' has none"
                raise error(message, channel.location, "add 'safe:' here")
            if name in written:
                indications[name] = read_indication(written[name][0], channel, written[name][1])
            elif channel.safe is None and (channel.is_read or channel.is_armed or channel.is_captured):
                owner = max((s for s in sections if name.startswith(s.prefix)), key=lambda s: len(s.prefix))
                if not owner.node.damaged:
                    near = nearest(name, written.keys() - draft.channels)
                    place = owner.node.keys.get("channels", owner.node.location)
                    message = f"the plant does not say what channel '{name}' shows"
                    raise error(message, place, f"is it '{near}'?" if near else "add it under plant.channels")
    return indications


def _truth(section: Section) -> Iterator[tuple[str, int]]:
    node = section.node.mapping("truth")
    # A name that the standard lacks is there for a meter's plant to read, whatever results the standard has. It is
    # refused only if the plant has no truth for the standard at all.
    has_truth = any(word in section.scope.quantities for word in node.values)
    lacking = [name for name, _ in section.scope.tree.mapping("results").entries() if name not in node]
    for word, written in node.entries():
        if (has_truth or not lacking) and word not in section.scope.quantities:
            if near := nearest(word, lacking):
                message = f"the plant has a truth for '{word}', and none for the result '{near}'"
                section.scope.model.findings.warn(message, node.keys[word], f"if they are one, write '{near}'")
            continue
        with section.scope.model.findings.collecting():
            result, _ = section.scope.quantity(word, node.keys[word]).defined()
            name = f"{section.prefix}truth.{word}"
            if (typed := section.draft.names[name]) is not None:
                expect(typed, result.dimension, f"the truth of '{word}'", written.location)
                yield section.prefix + word, section.draft.formula(Local(name))
