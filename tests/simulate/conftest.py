import textwrap

import pytest

from measurand.declare.profiles import read_profile
from measurand.resolve.plant.assembly import read_plant
from measurand.resolve.procedure.assembly import read_procedure
from measurand.uncertainty.point import Point
from measurand.workflows.rigs.simulation import simulated_rig
from measurand.workflows.workspace import Workspace

BENCH = """
format: 1
settings:
  flow: 2 kg/s
inputs:
  reference: {value: 10 kg, uncertainty: {certificate: 0.1 kg}}
sensors:
  scale:
    correlated: {gain: 1 %}
    uncorrelated: {noise: 0.2 kg}
  compared:
    correlated: {calibration: {from: reference, relative: true}}
readings:
  m: {sensor: scale, nominal: 10 kg}
  m_2: {sensor: compared, nominal: 5 kg}
functions:
  share: {args: {of: kg}, returns: of / m}
equations:
  twice: 2 * reference
  q:
    is: m / 5[s]
    uncertainty: {repeatability: {u: 0.3 kg/s, type: A}, method: 0.4 kg/s}
results:
  q: {unit: g/s}
hardware:
  channels:
    valve: {states: [open, closed], safe: closed}
    drive: {unit: N, safe: 0 N}
    x: {unit: "1"}
    y: {unit: "1"}
    mass: {unit: kg}
    timer: {unit: s}
    lamp: {states: [dark, lit]}
"""


@pytest.fixture
def plant(tmp_path):
    """Compiles the text of a `plant` section, and gives a function that makes rigs of it."""

    def compiled(section, standard=BENCH, header=""):
        (tmp_path / "bench.yaml").write_text(textwrap.dedent(standard), encoding="utf-8")
        profile = tmp_path / "profile.yaml"
        body = textwrap.indent(textwrap.dedent(section).strip("\n"), "  ")
        profile.write_text(f"format: 1\n{header}plant:\n{body}\n", encoding="utf-8")
        workspace = Workspace()

        def attach(root, workspace):
            document = read_profile(str(profile), workspace.files, workspace.memo, root.model.findings)
            return read_plant(root, document, read_procedure(root).channels)

        built = workspace.compile(workspace.locate(tmp_path / "bench.yaml"), attach=attach)
        point = Point(built.model, built.kernel, {})

        def rig(seed=1, faults=()):
            made = simulated_rig(built.attached, point, seed, faults)
            made.begin_run({})
            return made

        rig.index = {quantity.name: index for index, quantity in enumerate(built.model.quantities)}
        return rig

    return compiled
