"""A simulated rig's errors are those that the standard declares, and are shared as it declares."""

import numpy as np
import pytest
from scipy import stats

STILL = """
parameters: {level: {value: 5, scatter: 0.5}}
channels:
  mass: {is: "if(valve == open, 20[kg], 10[kg])", like: m}
  x: twice / 1[kg]
  y: {is: level, noise: 0.1}
  timer: error(q) * 1[s^2/kg]
"""


def runs(make, channel, seeds=300):
    """A row for each seed, with a reading from each of two runs."""
    rows = []
    for seed in range(seeds):
        rig = make(seed)
        first = rig.channel(channel).read()
        rig.begin_run({})
        rows.append((first, rig.channel(channel).read()))
    return np.array(rows)


@pytest.mark.parametrize(
    ("channel", "mean", "systematic", "fresh"),
    [("mass", 10, 0.1, 0.2), ("x", 20, 0.2, 0), ("y", 5, 0, 0.51), ("timer", 0, 0.4, 0.3)],
)
def test_repeats_share_what_is_systematic_and_nothing_else(plant, channel, mean, systematic, fresh):
    rows, u = runs(plant(STILL), channel), np.hypot(systematic, fresh)
    # With 300 seeds a mean is known to 0.06 u and a standard deviation to 4 %. These are three times that.
    assert rows.mean() == pytest.approx(mean, abs=0.18 * u)
    assert rows.std() == pytest.approx(u, rel=0.12)
    assert np.diff(rows).std() / np.sqrt(2) == pytest.approx(fresh, rel=0.12)


def test_a_seed_repeats_exactly(plant):
    make = plant(STILL)
    assert runs(make, "y", 3).tolist() == runs(make, "y", 3).tolist()


def test_an_uncorrelated_error_lasts_until_something_happens(plant):
    rig = plant(STILL)()
    mass = rig.channel("mass")
    first = mass.read()
    rig.clock.sleep(10)
    assert mass.read() == first
    capture = rig.capture(["mass"], 10, 1)
    rig.channel("drive").write(1.0)
    rig.clock.sleep(1)
    assert set(capture.finish().samples["mass"]) == {first}
    assert mass.read() != first


def test_a_gain_error_follows_the_value_shown(plant):
    rig = plant(STILL.replace("like: m", "like: m, except: noise"))()
    low = rig.channel("mass").read()
    rig.channel("valve").write("open")
    assert low != 10
    assert rig.channel("mass").read() == pytest.approx(2 * low)


def test_a_sensor_calibrated_against_a_reference_shows_its_declared_value(plant):
    make = plant("channels: {mass: {is: reference, like: m_2}, x: 'reference / 1[kg]'}")
    for rig in map(make, range(5)):
        error = rig.channel("x").read() / 10 - 1
        assert rig.channel("mass").read() == pytest.approx(10 * (1 - error**2), rel=1e-9)
        assert error != 0


def test_a_rig_draws_skewed_errors_and_solves_systems_with_them(plant):
    standard = """
        format: 1
        inputs:
          total: {value: 10, uncertainty: {handbook: {limits: [9, 13]}}}
          leak: {value: 1, uncertainty: {estimate: {u: 1, distribution: gamma}}}
        equations:
          net: {solve: [a + b = total, a = 3 * b], start: {a: 1, b: 1}}
        hardware: {channels: {x: {unit: "1"}, y: {unit: "1"}}}
    """
    make = plant("channels: {x: 4 * net.b, y: leak}", standard)
    totals, leaks = np.array([[rig.channel(name).read() for name in "xy"] for rig in map(make, range(150))]).T
    assert stats.kstest(totals, stats.uniform(9, 4).cdf).pvalue > 0.01
    assert stats.kstest(leaks, stats.expon.cdf).pvalue > 0.01
