"""Faults, rejected runs, added points and phases."""

import json
import statistics
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from measurand.cli.run_display import Display
from measurand.features.calibration import calibrating, outliers
from measurand.features.calibration import records as job_records
from measurand.features.calibration.loading import load_job
from measurand.workflows.runs.running import Session
from measurand.workflows.workspace import Workspace

RETRY = "on_fault: {retry: 2}\n"
PHASES = "phases: [as-found, as-left]\n"
DCC = {"": "https://ptb.de/dcc"}


def runs_of(found):
    return [point["runs"] for point in found["points"]]


def statuses(lab):
    return "".join("r" if run["rejected"] else run["status"][0] for run in lab.runs())


def reject(lab, *numbers):
    for number in numbers:
        assert lab.run("runs", "reject", number, "--reason", "door open", "--by", "Q").status == 0


def certificate(lab, job="job.yaml"):
    outcome = lab.run("certificate", job, "-o", "c.xml", "-o", "c.pdf")
    assert outcome.status == 0, outcome.err
    return Path("c.xml").read_text(encoding="utf-8")


def change(lab, name, old, new):
    text = Path(name).read_text(encoding="utf-8")
    assert old in text
    lab.write(name, text.replace(old, new))


def test_a_passing_fault_is_tried_again_and_counted(lab):
    lab.job(RETRY)
    found = lab.calibrate("--fault", "high@5,6,9", "--operator", "N. Owl")
    assert statuses(lab) == "ccccssccscc"
    assert (runs_of(found), found["failed_tries"]) == ([[1, 2], [3, 4], [7, 8], [10, 11]], 3)
    written = certificate(lab)
    assert "3 (runs 5, 6, 9, stopped" in written
    assert "N. Owl" in written


def test_the_job_stops_after_its_last_try(lab):
    lab.job(RETRY)
    assert lab.run("calibrate", "job.yaml", "--fault", "high").status == 3
    assert statuses(lab) == "ccccsss"


def test_a_point_that_fails_is_passed_over_and_can_be_dropped_or_made_up(lab):
    rest = "on_fault: {retry: 1, then: next-point}\n"
    lab.job(f"points: [10 g/s, 30 g/s, 20 g/s]\n{rest}")
    outcome = lab.run("calibrate", "job.yaml", "--fault", "high", "--format", "json")
    assert (outcome.status, json.loads(outcome.out)["done"], statuses(lab)) == (3, 4, "ccsscc")
    assert "has only 4 of its 6 runs" in lab.refusal("certificate", "job.yaml", "-o", "c.pdf")
    lab.job(f"points: [10 g/s, 20 g/s]\n{rest}")
    assert runs_of(lab.calibrate("--recorded")) == runs_of(lab.calibrate("--continue")) == [[1, 2], [5, 6]]
    lab.job(f"points: [10 g/s, 30 g/s, 20 g/s]\n{rest}")
    found = lab.calibrate()
    assert runs_of(found) == [[1, 2], [7, 8], [5, 6]]
    assert len({round(value, 9) for point in found["points"] for value in point["values"]}) == 6


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        ("bench.yaml", "hardware:\n", 'hardware:\n  interlocks: [{when: "rate > 25[g/s]"}]\n', "interlock"),
        ("bench.yaml", "hardware:\n", 'hardware:\n  interlocks: [{when: "setpoint > 25[g/s]"}]\n', "interlock"),
        ("bench-simulated.yaml", "overload: rate", "lost_link: [rate, setpoint], permanent: true", "NOT be put"),
    ],
)
def test_nothing_follows_an_interlock_or_an_output_that_is_not_safe(lab, name, old, new, cause):
    change(lab, name, old, new)
    lab.job("on_fault: {retry: 2, then: next-point}")
    outcome = lab.run("calibrate", "job.yaml", *(["--fault", "high"] if "simulated" in name else []))
    assert (outcome.status, statuses(lab)) == (3, "ccccs")
    assert cause in outcome.err


def test_nothing_follows_a_request_to_stop(lab):
    lab.job("on_fault: {retry: 2, then: next-point}")
    workspace = Workspace()
    loaded = load_job(workspace, workspace.locate("job.yaml"))
    work = calibrating.afresh(loaded, "s.sqlite", 1)
    with Session(calibrating.prepare_job(loaded, None), work.store, work.seed) as session:
        runs = list(calibrating.carry_out(work, session, lambda turn: turn.slot.point == 2 and session.stop()))
    assert [run.status for run in runs] == ["complete", "complete", "stopped"]


_DIES_IN_A_RETRY = """
import os
from measurand.cli import main
from measurand.records.writing import Store

append = Store.append
def dying(store, *arguments):
    run, seal = append(store, *arguments)
    return os._exit(9) if run == 6 else (run, seal)
Store.append = dying
main(["calibrate", "job.yaml", "--fault", "high@5"])
"""


def test_a_job_that_dies_in_a_retry_verifies_and_resumes(lab):
    lab.job(RETRY)
    assert subprocess.run([sys.executable, "-c", _DIES_IN_A_RETRY], check=False).returncode == 9
    assert (lab.run("runs", "verify").status, statuses(lab)) == (0, "ccccsi")
    found = lab.calibrate()
    assert (runs_of(found), found["failed_tries"]) == ([[1, 2], [3, 4], [7, 8], [9, 10]], 2)


def test_a_rejected_run_is_left_out_and_made_up_for(lab):
    lab.job("repeats: 3")
    before = lab.calibrate("--seed", 1)["points"][1]["values"]
    reject(lab, 5)
    found = lab.calibrate("--recorded")
    assert found["points"][1]["value"] == pytest.approx((before[0] + before[2]) / 2, rel=1e-12)
    assert "Run 5 was rejected by Q, and is left out: door open." in certificate(lab)
    point = lab.calibrate("--continue")["points"][1]
    assert point["runs"] == [4, 6, 13]
    assert point["values"][2] not in before
    assert runs_of(lab.calibrate("--continue"))[1] == [4, 6, 13]
    assert runs_of(lab.calibrate())[0] == [14, 15, 16]


def test_a_point_with_no_run_left_has_no_certificate(lab):
    lab.calibrate()
    reject(lab, 3, 4)
    assert "every run of point 2, 20 g/s, has been" in lab.refusal("certificate", "job.yaml", "-o", "c.pdf")


def test_a_point_is_measured_again(lab):
    lab.calibrate()
    for words, cause in ((("--redo", 2), "with a reason"), (("--redo", 5, "--reason", "x"), "no point 5")):
        assert cause in lab.refusal("calibrate", "job.yaml", *words)
    found = lab.calibrate("--redo", 2, "--reason", "leak", "--operator", "N")
    assert (runs_of(found), statuses(lab)) == ([[1, 2], [9, 10], [5, 6], [7, 8]], "ccrrcccccc")
    assert [(each["run"], each["by"], each["reason"]) for each in found["rejected"]] == [
        (n, "N", "leak") for n in (3, 4)
    ]


def test_points_and_repeats_are_added_anywhere(lab):
    assert "no store" in lab.refusal("calibrate", "job.yaml", "--continue")
    before = lab.calibrate()
    lab.job("points: [10 g/s, 15 g/s, 20 g/s, 30 g/s, 40 g/s, 10 g/s]")
    assert "--continue" in lab.refusal("certificate", "job.yaml", "-o", "c.pdf")
    found = lab.calibrate("--continue")
    assert runs_of(found) == [[1, 2], [9, 10], [3, 4], [5, 6], [7, 8], [11, 12]]
    assert found["points"][2]["value"] == before["points"][1]["value"]
    assert lab.calibrate("--recorded", job=1)["points"] == found["points"]
    lab.job("points: [10 g/s, 15 g/s, 20 g/s, 30 g/s, 40 g/s, 10 g/s]\nrepeats: 3")
    assert runs_of(lab.calibrate("--continue"))[2] == [3, 4, 15]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("points: [10 g/s, 20 g/s, 35 g/s, 40 g/s]", "no longer has point 3, 30 g/s"),
        ("points: [20 g/s, 10 g/s, 30 g/s, 40 g/s]", "order"),
        ("repeats: 1", "less than 2"),
        ("phases: [as-left]", "phases have changed"),
        ("item: {serial: '008'}", "no calibration"),
    ],
)
def test_a_calibration_does_not_go_on_as_another(lab, text, cause):
    lab.calibrate()
    lab.job(text)
    assert cause in lab.refusal("calibrate", "job.yaml", "--continue")


def test_both_phases_are_in_one_certificate(lab):
    lab.job(
        PHASES + "conformity: {specification: 1 %, upper: 1.01, rule: simple}\ncertificate: {performed: 2025-01-02}"
    )
    rows = [
        (q, q * (gain + step), phase)
        for phase, gain in (("As found", 1.03), ("as-left", 1.0))
        for q in (10, 20, 30, 40)
        for step in (0, 0.002)
    ]
    lab.data(rows, "mdot [g/s],shown [g/s],Phase")
    found = lab.calibrate("--data", "runs.csv")
    for phase, name, value, outcome in zip(
        found["phases"], ("as-found", "as-left"), (1.031, 1.001), ("fail", "pass"), strict=True
    ):
        assert phase["name"] == name
        assert [point["value"] for point in phase["points"]] == pytest.approx([value] * 4)
        assert {point["conformity"]["outcome"] for point in phase["points"]} == {outcome}
    assert found["points"] == found["phases"][1]["points"]
    results = ElementTree.fromstring(certificate(lab)).findall(".//measurementResult", DCC)
    assert [each.findtext(".//status", None, DCC) for each in results] == ["beforeAdjustment", "afterAdjustment"]
    lab.job()
    assert "the job has no phases" in lab.refusal("calibrate", "job.yaml", "--data", "runs.csv")


def test_the_item_is_not_adjusted_until_every_point_is_measured_as_found(lab, monkeypatch):
    asked = []
    monkeypatch.setattr(Session, "confirm", lambda _, text: asked.append(text))
    lab.job(PHASES + "points: [10 g/s, 30 g/s, 20 g/s]\nrepeats: 1\non_fault: {then: next-point}")
    assert lab.run("calibrate", "job.yaml", "--fault", "high").status == 3
    assert (statuses(lab), asked) == ("csc", [])
    found = lab.calibrate()
    assert [runs_of(phase) for phase in found["phases"]] == [[[1], [4], [3]], [[5], [6], [7]]]
    assert "has not been adjusted" in asked[0]
    assert asked[1:] == [calibrating.ADJUST]


def test_a_real_rig_waits_for_the_adjustment_and_asks_again_after_a_stop(lab, monkeypatch):
    by_hand = "format: 1\nchannels:\n"
    lab.write("by-hand.yaml", by_hand + "  setpoint: {instrument: operator}\n  rate: {instrument: operator}\n")
    lab.write("meter-by-hand.yaml", by_hand + "  display: {instrument: operator}\n")
    profiles = "profile: meter-by-hand.yaml\nstandard: {profile: by-hand.yaml}\nsettings: {sample_interval: 0 s}\n"
    lab.job(PHASES + profiles + "points: [10 g/s]\nrepeats: 1\ncurve: []")
    answers = [EOFError, ""]

    def operator(_, question):
        if calibrating.ADJUST not in question:
            return "10 g/s"
        if answers.pop(0):
            raise EOFError
        return ""

    monkeypatch.setattr(Display, "ask", operator)
    outcome = lab.run("calibrate", "job.yaml")
    assert (outcome.status, statuses(lab)) == (3, "c")
    assert "the job needs an operator" in outcome.err
    assert [runs_of(phase) for phase in lab.calibrate()["phases"]] == [[[1]], [[2]]]
    assert not answers


def test_a_calibration_from_before_plans_were_kept_gains_a_point(lab, monkeypatch):
    opening = job_records.opening_notes
    with monkeypatch.context() as patched:
        released = ("calibration", "job", "runs")
        patched.setattr(job_records, "opening_notes", lambda *given: {k: opening(*given)[k] for k in released})
        lab.calibrate()
    lab.job("points: [5 g/s, 10 g/s, 20 g/s, 30 g/s, 40 g/s]")
    lab.calibrate("--continue")
    assert runs_of(lab.calibrate("--redo", 2, "--reason", "leak")) == [[9, 10], [11, 12], [3, 4], [5, 6], [7, 8]]


def test_nothing_is_measured_as_found_after_the_adjustment(lab):
    lab.calibrate()
    lab.job(PHASES)
    lab.calibrate("--continue")
    reject(lab, 1, 9)
    lab.job(PHASES + "points: [10 g/s, 15 g/s, 20 g/s, 30 g/s, 40 g/s]")
    found, left = lab.calibrate("--continue")["phases"]
    assert runs_of(found) == [[2], [3, 4], [5, 6], [7, 8]]
    assert runs_of(left) == [[10, 17], [18, 19], [11, 12], [13, 14], [15, 16]]
    assert "There is no as-found result at 15 g/s." in certificate(lab)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("on_fault: {retry: -1}", "job.yaml:3:19: error: 'retry' must be a whole number"),
        ("on_fault: {then: next}", "job.yaml:3:18"),
        ("phases: [as-left, as-found]", "job.yaml:3:9"),
        ("phases: [as found, as-left]", "as-found"),
        (PHASES + "certificate: {adjustment: after}", "job.yaml:4:27"),
    ],
)
def test_a_mistake_is_shown_in_its_place(lab, text, cause):
    lab.job(text)
    assert cause in lab.refusal("calibrate", "job.yaml")


def test_what_a_rejected_run_read_once_is_read_again(lab):
    change(lab, "bench.yaml", "procedure:\n", "procedure:\n  - once: [{read: {zero: rate}}]\n")
    change(lab, "bench.yaml", "readings:\n", "readings:\n  zero: {nominal: 0 g/s}\n")
    workspace = Workspace()
    loaded = load_job(workspace, workspace.locate("job.yaml"))
    work = calibrating.afresh(loaded, "measurand-runs.sqlite", 1)
    with Session(calibrating.prepare_job(loaded, None), work.store, work.seed) as session:
        runs = list(calibrating.carry_out(work, session, lambda turn: turn.slot[1:] == (2, 1) and reject(lab, 1)))
    assert [run.once.from_run for run in runs] == [None, 1, None, 3, 3, 3, 3, 3]
    assert "(standard.zero) is still used in these runs: 2." in certificate(lab)


@pytest.mark.parametrize(
    ("count", "printed"), [(3, 1.155), (4, 1.481), (5, 1.715), (6, 1.887), (8, 2.126), (10, 2.290), (20, 2.709)]
)
def test_grubbs_and_beck_1972_critical_values(count, printed):
    # The upper 2.5 % points, as ASTM E178 prints them in Table 1. They are good to one in the last digit.
    assert outliers.critical_value(count) == pytest.approx(printed, abs=0.001)


def test_nist_handbook_1_3_5_17_1_outlier():
    values = [199.31, 199.53, 200.19, 200.82, 201.92, 201.95, 202.18, 245.57]
    assert outliers.outlier_among(values, range(1, 9), 0.0)[:2] == (8, pytest.approx(2.4687, abs=1e-4))
    assert outliers.critical_value(8, 0.1) == pytest.approx(2.032, abs=5e-4)
    assert outliers.outlier_among(values[:-1], range(1, 8), 0.0) is None
    assert outliers.outlier_among([5.0, 5.0, 5.1], range(3), 0.1 / 12**0.5) is None


def test_two_of_three_runs_that_agree_by_chance_flag_nothing():
    assert outliers.outlier_among([5.0, 5.0, 5.1], range(3), 0.0, [[1.0, 1.05, 1.1]] * 4) is None
    assert outliers.outlier_among([5.0, 5.0, 5.1], range(3), 0.0, [[1.0, 1.01, 1.02]] * 4).run == 2


def test_an_outlier_is_flagged_and_stays_in_the_mean(lab):
    lab.job("points: [10 g/s]\nrepeats: 5\ncurve: []")
    shown = [10.01, 10.02, 10.5, 10.0, 10.01]
    lab.data([(10, each) for each in shown])
    found = lab.calibrate("--data", "runs.csv")
    assert found["points"][0]["outlier"]["run"] == 3
    assert found["points"][0]["value"] == pytest.approx(statistics.fmean(shown) / 10)
    assert "run 3, at 10 g/s, may be an outlier" in found["warnings"][0]
