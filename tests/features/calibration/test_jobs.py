"""Jobs on a rig and from data files, and what is refused."""

import json
import signal
import socket
from pathlib import Path

import pytest
from pytest import approx

from measurand.workflows.runs.running import Session

ROWS = [(flow, 1.02 * flow) for flow in (10, 10, 20, 20, 30, 30, 40, 40)]


def figures(found):
    return [(point["values"], point["U"]) for point in found["points"]]


def test_a_stopped_job_resumes_and_gives_what_an_unbroken_one_does(lab):
    whole = lab.calibrate("--seed", 5, "--store", "whole.db")
    stopped = lab.run("calibrate", "job.yaml", "--seed", 5, "--fault", "high", "--format", "json")
    assert stopped.status == 3
    assert json.loads(stopped.out)["done"] == 4
    assert "has only 4 of its 8 runs" in lab.refusal("certificate", "job.yaml", "-o", "c.pdf")
    lab.job("# A comment and the paperwork may change meanwhile.\ncustomer: {address: 3 Example Street}")
    resumed = lab.calibrate()
    assert figures(resumed) == figures(whole)
    assert [point["runs"] for point in resumed["points"]] == [[1, 2], [3, 4], [6, 7], [8, 9]]
    assert lab.calibrate()["points"][0]["runs"] == [10, 11]


def test_ctrl_c_between_two_runs_stops_the_job_and_loses_nothing(lab, monkeypatch):
    run = Session.run

    def interrupted(self, values, notes):
        if (notes["point"], notes["repeat"]) == (2, 2):
            signal.raise_signal(signal.SIGINT)
        return run(self, values, notes)

    with monkeypatch.context() as patch:
        patch.setattr(Session, "run", interrupted)
        assert lab.run("calibrate", "job.yaml").status == 3
    assert [point["runs"] for point in lab.calibrate()["points"]] == [[1, 2], [3, 5], [6, 7], [8, 9]]


@pytest.mark.parametrize(
    ("change", "flags"),
    [
        ("item: {serial: '008'}", ()),
        ("readings: {shown: {uncertainty: {noise: 1 mg/s}}}", ()),
        ("", ("--restart",)),
        ("", ("--seed", 6)),
    ],
)
def test_runs_of_another_item_model_or_rig_are_never_mixed_in(lab, change, flags):
    assert lab.run("calibrate", "job.yaml", "--seed", 5, "--fault", "high").status == 3
    lab.job(change)
    assert lab.calibrate(*flags)["points"][0]["runs"] == [6, 7]


def test_a_recorded_job_can_be_fitted_again_and_its_runs_replayed(lab):
    first = lab.calibrate("--seed", 1)
    lab.job("curve: [1]")
    again = lab.calibrate("--recorded")
    assert figures(again) == figures(first)
    assert len(again["curve"]["coefficients"]) == 1
    for path in Path().glob("*.yaml"):
        path.unlink()
    assert lab.calibrate("--recorded", job="3")["curve"] == first["curve"]
    assert lab.run("runs", "replay", 3).status == 0
    assert len(lab.runs()) == 8


def test_the_table_marks_simulated_data_and_fits_80_columns(lab):
    shown = lab.run("calibrate", "job.yaml", "--seed", 1).out
    assert "SIMULATED" in shown
    assert max(map(len, shown.splitlines())) <= 80


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ("points: [10 g/s, 200 g/s]", "job.yaml:3:18: error: 'standard.flow' cannot be 200 g/s"),
        ("points: [10 g/s, 95 g/s]", "outside the range of channel 'standard.setpoint'"),
        ("points: [10, 20]", "needs a unit"),
        ("points: [10 g/s, {shown: 1 g/s}]", "'shown' is not a setting"),
        ("points: [10 g/s, 10 g/s]", "needs as many different points"),
        ("points: []", "has no points"),
        ("repeats: 0", "whole number"),
        ("curve: [1, 2]", "cannot tell the curve's terms apart"),
        ("curve: [1, shown]", "must be dimensionless"),
        ("curve: [1, shown / mdot]", "can read only 'shown'"),
        ("meter: bench.yaml", "is not a meter"),
        ("meter: ventury", "did you mean 'venturi'"),
        ("meter: {case: wet}", "has no case 'wet'"),
        ("capability: {samples: 1}", "does not depend"),
        ("conformity: {specification: Ours, lower: 2, upper: 1, rule: simple}", "not below the upper"),
        ("conformity: {specification: Ours, lower: 1}", "has no 'rule'"),
        ("certificate: {issued: 1/2/2026}", "is not a date"),
        ("custommer: Example Customer", "did you mean 'customer'"),
    ],
)
def test_a_bad_job_is_refused_before_anything_is_run(lab, change, cause):
    lab.job(change + "\nitem: Gauge")
    assert cause.replace("job.yaml", "") in lab.refusal("calibrate", "job.yaml")
    assert not Path("measurand-runs.sqlite").exists()


def test_check_and_budget_take_a_job(lab):
    assert json.loads(lab.run("budget", "job.yaml", "--format", "json").out)["results"]["K"]["u"] == approx(1e-3)
    lab.job("repeats: many")
    assert "'repeats' must be" in lab.run("check", "job.yaml").err


def test_a_real_meter_is_never_run_on_a_simulated_standard(lab):
    lab.write("real.yaml", "format: 1\nchannels: {display: {instrument: eye}}\ninstruments: {eye: {driver: operator}}")
    lab.job("profile: real.yaml")
    assert "is simulated, and the run's own is real" in lab.refusal("calibrate", "job.yaml")


def test_rows_find_their_points_in_any_order_and_are_recorded(lab):
    lab.data([(x * 1.03, y * 1.03) for x, y in reversed(ROWS)])
    found = lab.calibrate("--data", "runs.csv")
    assert [point["runs"] for point in found["points"]] == [[7, 8], [5, 6], [3, 4], [1, 2]]
    assert (found["simulated"], found["data"]["name"]) == (False, "runs.csv")
    Path("runs.csv").unlink()
    assert figures(lab.calibrate("--recorded", job="last")) == figures(found)
    for words in (("verify",), ("show", 1), ("export",), ("export", 1, "-o", "folder")):
        assert lab.run("runs", *words).status == 0


def test_a_set_point_that_comes_twice_needs_the_column_point(lab):
    lab.job("points: [10 g/s, 20 g/s, 10 g/s]\nrepeats: 1")
    lab.data([(10, 10), (20, 20), (10, 11)])
    assert "any of the points 1, 3" in lab.refusal("calibrate", "job.yaml", "--data", "runs.csv")
    lab.data([(1, 10, 10), (2, 20, 20), (3, 10, 11)], "Point,mdot [g/s],shown [g/s]")
    assert [point["value"] for point in lab.calibrate("--data", "runs.csv")["points"]] == approx([1, 1, 1.1])


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([*ROWS, (20, "")], "runs.csv:10:"),
        ([*ROWS, (20, "9.9E37")], "runs.csv:10:"),
        ([*ROWS, (130, 130)], "outside the range of sensor"),
        ([*ROWS, (25, 25)], "over 10 % from"),
        (ROWS[:6], "no row is at point 4, 40 g/s"),
    ],
)
def test_a_doubtful_row_is_never_dropped_or_used(lab, rows, cause):
    lab.data(rows)
    assert cause in lab.refusal("calibrate", "job.yaml", "--data", "runs.csv")
    assert not Path("measurand-runs.sqlite").exists()


def test_rows_exported_from_a_simulation_stay_simulated(lab):
    first = lab.calibrate("--seed", 1)
    assert lab.run("runs", "export", "-o", "runs.csv").status == 0
    again = lab.calibrate("--data", "runs.csv")
    assert again["simulated"]
    assert [point["U"] for point in again["points"]] == approx([point["U"] for point in first["points"]])


def test_a_standard_with_no_procedure_serves_for_data(lab):
    lab.write("paper.yaml", "format: 1\nextends: bench.yaml\nprocedure: null\nhardware: null")
    lab.job("standard: paper.yaml")
    lab.data(ROWS)
    assert lab.run("check", "job.yaml").status == 0
    assert "--data" in lab.refusal("calibrate", "job.yaml")
    assert lab.calibrate("--data", "runs.csv")["points"][0]["value"] == approx(1.02)


def test_a_nominal_never_stands_in_for_the_meters_own_indication(lab):
    lab.data([row[:1] for row in ROWS], "mdot [g/s]")
    assert "no nominal value can stand in" in lab.refusal(
        "calibrate", "job.yaml", "--data", "runs.csv", "--allow-nominal"
    )
    lab.job("readings: {gain: 1}\nequations: {K: gain * shown / mdot}")
    lab.data(ROWS)
    assert "nominal values were used: gain" in lab.calibrate("--data", "runs.csv", "--allow-nominal")["notes"][0]


def test_a_job_that_is_stopped_on_served_instruments_is_marked_as_simulated(lab):
    channels = {"display": "query: 'D?'", "standard.rate": "query: 'R?'", "standard.setpoint": "write: 'S {value}'"}
    bound = "".join(f"  {name}: {{instrument: box, {how}, unit: g/s}}\n" for name, how in channels.items())
    real = f"format: 1\ninstruments: {{box: {{driver: scpi, resource: COM250}}}}\nchannels:\n{bound}"
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        lab.write("served.yaml", f"{real}simulator: '127.0.0.1:{held.getsockname()[1]}'\n")
        stopped = lab.run("calibrate", "job.yaml", "--profile", "served.yaml", "--format", "json")
    assert (stopped.status, json.loads(stopped.out)["simulated"]) == (3, True)
