"""One standard on many days."""

from __future__ import annotations

import datetime

from measurand.model.certificate import in_force_on
from measurand.workflows.standard import Standard


class ByDay:
    """Compiles the standard once for each set of certificates. Its quantities keep their indices in all of them."""

    def __init__(self, standard: Standard) -> None:
        self._standard = standard
        self._known: dict[tuple[tuple[str, bool], ...], Standard] = {}

    def on(self, day: datetime.date | None) -> Standard:
        model = self._standard.model
        if day is None or model.day is None:
            return self._standard
        in_force = (in_force_on(sensor.certificates, day) for sensor in model.sensors)
        # A day past a due date is told apart, so that it gets its warning.
        key = tuple((each.number, bool(each.due and day > each.due)) if each else ("", False) for each in in_force)
        if key not in self._known:
            workspace = self._standard.workspace.on(day)
            self._known[key] = Standard(workspace, workspace.compile(model.files[0].path, model.cases))
            self._known[key].given = self._standard.given
        return self._known[key]
