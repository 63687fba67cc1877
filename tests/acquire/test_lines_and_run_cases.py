"""A sample from a fitted line, and the cases that every run of a standard takes."""

import numpy as np
import pytest

import measurand
from measurand.acquire import waveforms

STANDARD = """\
format: 1
inputs: {gain: 1}
readings: {x: {nominal: 1 V, uncertainty: {noise: 1 mV}}}
equations: {y: {is: gain * x, unit: V}}
results: {y: V}
cases:
  doubled: {inputs: {gain: 2}}
  tripled: {inputs: {gain: 3}}
hardware:
  profile: rig.yaml
  cases: CASES
  channels: {signal: V}
procedure:
  - capture: {name: trace, channels: [signal], rate: 10 Hz, for: 10 s}
  - sample: {x: {in: trace, channel: signal, at: 2 s, line: LINE}}
"""
RIG = """\
format: 1
plant:
  channels: {signal: "1[V/s^2] * time^2"}
  truth: {y: 4 V}
"""


@pytest.fixture
def standard(tmp_path):
    def written(line="{from: 2 s, to: 4 s}", cases="[]"):
        (tmp_path / "rig.yaml").write_text(RIG, encoding="utf-8")
        (tmp_path / "s.yaml").write_text(STANDARD.replace("LINE", line).replace("CASES", cases), encoding="utf-8")
        return tmp_path / "s.yaml"

    return written


def one_run(path, **options):
    (run,) = measurand.run(path, seed=1, **options).runs
    return run


def fitted():
    times = np.linspace(2, 4, 21)
    return np.polyval(np.polyfit(times, times**2, 1), 2)


def test_a_line_takes_the_samples_between_its_times_and_no_others(standard):
    assert one_run(standard()).results["y"].value == pytest.approx(fitted(), rel=1e-9)


def test_a_line_through_unevenly_polled_samples():
    times, samples = np.array([0.0, 0.1, 0.7, 1.9]), np.array([1.0, 1.4, 2.1, 5.0])
    assert waveforms.line_at(samples, times, 1.5) == pytest.approx(np.polyval(np.polyfit(times, samples, 1), 1.5))


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("{from: 2 s, to: 11 s}", "leaves the capture"),
        ("{from: 2 s, to: 2.05 s}", "needs two samples, and has 1"),
        ("{from: 4 s, to: 2 s}", "needs two samples, and has 0"),
    ],
)
def test_a_line_without_its_samples_stops_the_run(standard, line, reason):
    assert reason in one_run(standard(line)).reason


def test_a_line_needs_both_ends(standard):
    with pytest.raises(measurand.MeasurandError, match="'to'"):
        one_run(standard("{from: 2 s}"))


@pytest.mark.parametrize(
    ("chosen", "taken", "gain"),
    [([], ("doubled",), 2), (["doubled"], ("doubled",), 2), (["tripled"], ("doubled", "tripled"), 3)],
)
def test_a_run_takes_its_cases_once_and_before_those_chosen(standard, chosen, taken, gain):
    run = one_run(standard(cases="[doubled]"), case=chosen)
    assert run.cases == taken
    assert run.results["y"].value == pytest.approx(gain * fitted())


def test_a_budget_takes_none_of_them(standard):
    assert measurand.load(standard(cases="doubled")).budget()["y"].value == 1


@pytest.mark.parametrize(("live", "gain"), [("true", 2), ("false", 1)])
def test_a_used_file_takes_them_only_if_it_is_live(standard, live, gain):
    path = standard(cases="doubled").with_name("user.yaml")
    text = f"format: 1\nuses: {{s: {{file: s.yaml, live: {live}}}}}\nequations: {{z: s.y}}\nresults: {{z: V}}\n"
    path.write_text(text, encoding="utf-8")
    assert measurand.load(path).budget()["z"].value == gain


def test_a_misspelt_case_is_refused_where_it_is_written(standard):
    with pytest.raises(measurand.MeasurandError, match=r"s\.yaml:11:.*has no case 'dubled'"):
        one_run(standard(cases="[dubled]"))
