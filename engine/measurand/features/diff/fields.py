"""The diff of two standards, as the fields of its JSON."""

from __future__ import annotations

from measurand.features.diff.data import Diff, Effect, Version
from measurand.report import json_fields
from measurand.version import __version__


def fields(diff: Diff) -> json_fields.Fields:
    def version(of: Version) -> json_fields.Fields:
        is_simulated = of.is_simulated or of.subject.is_simulated
        return {**json_fields.subject(of.subject), "origin": of.origin, "simulated": is_simulated}

    results = {
        name: {
            "unit": result.new.unit,
            "old": json_fields.estimate(result.old),
            "new": json_fields.estimate(result.new),
            "total": result.total._asdict(),
            "interaction": result.interaction._asdict(),
            "at_old_readings": result.at_old_readings,
        }
        for name, result in diff.results.items()
    }
    changes = [
        {
            "kind": change.kind,
            "names": change.names,
            "old": change.old or None,
            "new": change.new or None,
            "effects": {
                name: change.effects.get(name, Effect(0.0, 0.0, 0.0))._asdict() if change.is_separable else None
                for name in results
            },
        }
        for change in diff.changes
    ]
    return {
        "old": version(diff.old),
        "new": version(diff.new),
        "engine": __version__,
        "results": results,
        "changes": changes,
        "notes": diff.notes,
        "warnings": diff.warnings,
    }
