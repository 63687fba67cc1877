"""The commercial piston prover, through its driver and over loopback."""

import pytest

import measurand
from measurand.features.rigs.serving import Simulator


def test_the_budget_is_the_instrument_s_stated_accuracy():
    flow = measurand.load("piston-drycal").budget().to_dict()["results"]["F"]
    # Padden 2002 calls the ML-500 a ±0.35 % instrument; ten strokes scatter by 0.034 % each.
    assert flow["u"] / flow["value"] == pytest.approx((0.0035**2 / 3 + 0.00034**2 / 10) ** 0.5, rel=1e-4)


def test_a_run_through_the_driver_finds_the_flow_that_is_served(tmp_path):
    simulator = Simulator("piston-drycal-simulated")
    with simulator.servers(1, speed=300, any_ports=True) as servers:
        simulator.write_profile(tmp_path / "served.yaml", servers)
        (run,) = measurand.run("piston-drycal", tmp_path / "served.yaml", set={"strokes": 3}).runs
    assert (run.reason, run.simulated) == ("", True)
    assert run.results["F"].value == pytest.approx(998.4, abs=4 * run.results["F"].u)
    assert run.readings["P_A"].value == pytest.approx(101.325, abs=1.5)
    assert run.readings["T_gas"].value == pytest.approx(296.15, abs=1.5)
