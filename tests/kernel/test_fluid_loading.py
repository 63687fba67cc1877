"""CoolProp loaded lean, as the command loads it, against CoolProp loaded whole."""

import json
import os
import subprocess
import sys
from importlib.metadata import version

import pytest

PROPERTIES = """
import json, sys
from measurand.kernel import fluid_loading
from measurand.kernel.fluids import FluidStateError, Fluids
from measurand.model.fluid import HUMID_AIR, FluidProperty

def answers(names):
    from measurand.kernel.fluids.coolprop import helmholtz_state

    def ask(spec, *state):
        try:
            return Fluids().scalar(spec)(*state).hex()
        except FluidStateError as refusal:
            return str(refusal)

    found = [ask(FluidProperty(HUMID_AIR, name), 1e5, 295.0, 0.4) for name in ("density", "viscosity")]
    for name in names:
        state = helmholtz_state(name)
        P, T = state.p_critical(), state.T_critical()
        found += [P.hex(), T.hex()]
        for each in ("density", "viscosity", "critical_flow_factor"):
            found += [ask(FluidProperty(name, each), a * P, b * T) for a in (0.02, 0.6, 2) for b in (0.7, 0.95, 1.4)]
    mixture = helmholtz_state("Methane&Ethane")
    mixture.set_mole_fractions([0.9, 0.1])
    mixture.update(sys.modules["CoolProp"].PQ_INPUTS, 1e6, 1)
    return [*found, mixture.T().hex()]
"""
# Oxygen's critical point moves most without its superancillaries, and R14's viscosity is scaled from nitrogen's.
FLUIDS = ["R14", "Oxygen", "N2", "Nitrogen", "Water", "CarbonDioxide", "Air", "R410A"]
UNUSED_FLUID = "import CoolProp; CoolProp.AbstractState('HEOS', 'Argon').update_QT_pure_superanc(1, 100)"


def python(script):
    buffered = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, env=buffered, check=False)


@pytest.mark.skipif(os.name != "posix" or not version("CoolProp").startswith("8.1."), reason="it is loaded whole")
def test_lean_loading_changes_no_bit_and_prints_nothing():
    whole = {}
    exec(PROPERTIES, whole)
    script = [PROPERTIES, "fluid_loading.allow_lean_loading()", f"print(json.dumps(answers({FLUIDS})))", UNUSED_FLUID]
    done = python("\n".join(script))
    assert "superancillar" in done.stderr.lower().splitlines()[-1], "an unused fluid should have been left incomplete"
    assert json.loads(done.stdout) == whole["answers"](FLUIDS)


def test_a_program_that_uses_the_package_keeps_all_of_coolprop():
    done = python(f"import measurand.kernel.fluids.substances\n{UNUSED_FLUID}")
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
