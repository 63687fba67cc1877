"""The rate-of-rise standard on its simulated rig, whose plant holds the true flow."""

import pytest

import measurand
from measurand.features.rigs.serving import Simulator


@pytest.mark.parametrize("flow", ["10 sccm", "100 sccm", "1000 sccm"])
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_runs_and_their_mean_find_the_truth_within_four_u(flow, seed):
    series = measurand.run("rate-of-rise", set={"flow": flow}, seed=seed, repeat=2)
    assert [(run.status, run.warnings) for run in series.runs] == [("complete", ())] * 2
    for found in (*(run.results for run in series.runs), series.mean):
        for name, truth in series.runs[0].truth.items():
            assert found[name].value == pytest.approx(truth, abs=4 * found[name].u)
            assert found[name].u < 1e-3 * truth


def test_the_real_drivers_poll_the_fill(tmp_path):
    simulator = Simulator("rate-of-rise-simulated")
    with simulator.servers(seed=4, any_ports=True) as servers:
        simulator.write_profile(tmp_path / "served.yaml", servers)
        (run,) = measurand.run("rate-of-rise", tmp_path / "served.yaml").runs
    assert (run.reason, run.warnings) == ("", ())
    assert run.results["q"].value == pytest.approx(run.truth["q"], abs=4 * run.results["q"].u)


def test_a_leak_stops_the_run():
    (run,) = measurand.run("rate-of-rise", seed=1, fault="leak").runs
    assert "The tank leaks" in run.reason
