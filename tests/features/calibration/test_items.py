"""Several meters in series, in one collection."""

import json
import math
from pathlib import Path

import pytest

ITEMS = """items:
  - {serial: A, certificate: C-A}
  - {serial: B, name: Second gauge, certificate: {number: C-B}, profile: low.yaml, curve: [1]}
"""


@pytest.fixture
def two(lab):
    lab.write("low.yaml", Path("gauge-simulated.yaml").read_text(encoding="utf-8").replace("1.02", "0.97"))
    lab.job(ITEMS)
    return lab


def test_each_meter_has_its_own_results_from_the_same_runs(two):
    first, second = two.calibrate("--seed", 1)["items"]
    assert len(two.runs()) == 8
    assert [each["item"]["name"] for each in (first, second)] == ["Gauge", "Second gauge"]
    assert [len(each["curve"]["coefficients"]) for each in (first, second)] == [2, 1]
    for one, other in zip(first["points"], second["points"], strict=True):
        assert (one["truth"], other["truth"], one["runs"]) == (1.02, 0.97, other["runs"])
        # The bench's error is in both, and cancels here.
        assert one["value"] / other["value"] == pytest.approx(1.02 / 0.97, abs=0.002)
        assert other["u_shared"] == pytest.approx(0.001 * other["value"], rel=1e-3)


def test_an_item_gets_what_it_would_get_alone(two):
    rows = [(q, q * 1.02 + step, q * 0.97 - 3 * step) for q in (10, 20, 30, 40) for step in (0, 0.01)]
    two.data(rows, "mdot [g/s],shown [g/s],item_2.shown [g/s]")
    second = two.calibrate("--data", "runs.csv")["items"][1]["points"][0]
    assert second["value"] == pytest.approx(0.9685)
    assert second["u"] == pytest.approx(math.hypot(0.0009685, 0.0015), rel=1e-6)
    two.data([row[:2] for row in rows])
    assert "item_2.shown" in two.refusal("calibrate", "job.yaml", "--data", "runs.csv")


def test_a_rejected_run_is_made_up_for_every_item(two):
    two.calibrate()
    found = two.calibrate("--redo", 1, "--reason", "leak")
    assert [each["points"][0]["runs"] for each in found["items"]] == [[9, 10], [9, 10]]
    assert two.calibrate("--recorded", job="last")["items"] == found["items"]
    assert two.run("runs", "replay", 9).status == 0


def test_each_item_has_a_certificate_of_its_own(two):
    two.calibrate("--seed", 1)
    assert "choose one with --item: A" in two.refusal("certificate", "job.yaml", "--item", "Z", "-o", "c.xml")
    for chosen, number, other, value in (("A", "C-A", "C-B", ">1.0"), ("2", "C-B", "C-A", ">0.9")):
        outcome = two.run("certificate", "job.yaml", "--item", chosen, "--issue", "--by", "Q", "-o", "c.xml")
        assert outcome.status == 0, outcome.err
        written = Path("c.xml").read_text(encoding="utf-8")
        assert (number in written, other in written, value in written) == (True, False, True)


def test_without_a_choice_each_item_is_certified_under_its_number(two):
    two.calibrate("--seed", 1)
    for job in ("job.yaml", "last"):
        outcome = two.run("certificate", job, "--issue", "--by", "Q", "-o", "c.xml")
        assert outcome.status == 0, outcome.err
        for name, value in (("c-C-A.xml", ">1.0"), ("c-C-B.xml", ">0.9")):
            assert value in Path(name).read_text(encoding="utf-8")
    register = json.loads(two.run("register", "--format", "json").out)["certificates"]
    assert [each["number"] for each in register] == ["C-A", "C-B"]


def test_each_items_warnings_are_shown_once(two):
    two.job(ITEMS + "laboratory: {country: ZZ}\n")
    two.calibrate("--seed", 1)
    for _ in range(2):
        outcome = two.run("certificate", "job.yaml", "--issue", "--by", "Q", "-o", "c.xml")
    warnings = [line for line in outcome.err.splitlines() if "warning: " in line]
    assert any(not line.startswith("warning: ") for line in warnings)  # Those with a place are sorted last.
    assert sum("nothing is added to the register" in line for line in warnings) == 2
    assert len(set(warnings)) == len(warnings)


def test_paperwork_may_change_but_not_the_items(two):
    two.calibrate()
    two.write("renamed.yaml", "format: 1\nextends: base.yaml\n" + ITEMS.replace("C-B", "C-9"))
    assert len(two.calibrate("--recorded", job="renamed.yaml")["items"]) == 2
    two.job(ITEMS.replace("serial: B", "serial: Z"))
    assert "has changed" in two.refusal("calibrate", "job.yaml", "--recorded")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("items: []", "job.yaml:3:1: error: 'items' must list"),
        ("items: [{serial: A}, {serial: B}]", "the same certificate number"),
        ("items: [{certificate: 1}, {certificate: 2}]", "nothing tells item 2"),
        ("items: [{serial: A, points: [1 g/s]}]", "job.yaml:3:21"),
        ("items: [{serial: A}, {serial: B, certificate: 2, profile: lost.yaml}]", "job.yaml:3:59"),
    ],
)
def test_a_mistake_is_shown_in_its_place(lab, text, cause):
    lab.job(text)
    assert cause in lab.refusal("calibrate", "job.yaml")


def test_two_meters_cannot_be_read_from_one_counter(lab):
    text = "standard: pvtt-677l\nmeter: turbine\nfluid: Nitrogen\npoints: [500 slm]\ncurve: []\nprofile: turbine-real\n"
    lab.job(text + "items: [{serial: A}, {serial: B, certificate: C-2}]")
    assert "items 1 and 2 are read from the very same instruments" in lab.refusal("calibrate", "job.yaml")


def test_a_job_on_a_piston_prover_tests_for_leaks_once(lab):
    lab.job(
        "standard: piston-medium\nmeter: mass-flow-controller\nfluid: Nitrogen\ninputs: {step: 1 sccm}\n"
        "standard_conditions: {temperature: 0 degC, pressure: 101.325 kPa}\n"
        "points: [1 L/min, 2 L/min, 4 L/min, 6 L/min, 8 L/min]\nrepeats: 3\ncurve: [1]\n"
    )
    lab.calibrate("--seed", 1)
    first, *others = json.loads(lab.run("runs", "export", "--format", "json").out)["runs"]
    assert [run["once"]["from_run"] for run in others] == [1] * 14
    assert sum(run["duration"] for run in others) < first["duration"]
