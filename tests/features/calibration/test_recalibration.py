"""A job whose standard has certificates. The figures are made up."""

from pathlib import Path

import pytest
from pytest import approx

ROWS = [(flow, flow + step) for flow in (10, 20, 30, 40) for step in (-0.001, 0.001)]


def certificate(number, date, percent):
    points = "indication: {unit: g/s, values: [50]}, u: {unit: '%', values: [0.1]}"
    return f"{{number: {number}, date: {date}, points: {{{points}, correction: {{unit: '%', values: [{percent}]}}}}}}"


def certify(*certificates):
    bench = Path("bench.yaml")
    lines = [line for line in bench.read_text().splitlines() if "certificates:" not in line]
    lines.insert(lines.index("  scale:") + 1, f"    certificates: [{', '.join(certificates)}]")
    bench.write_text("\n".join(lines))


OLD, NEW = certificate("A", "2024-01-01", 1), certificate("B", "2025-01-01", 2)


@pytest.mark.parametrize(("day", "factor"), [("2024-06-01", 1 / 1.01), ("2025-06-01", 1 / 1.02)])
def test_a_data_file_is_corrected_as_on_the_day_performed(lab, day, factor):
    certify(OLD, NEW)
    lab.job(f"certificate: {{performed: {day}}}")
    lab.data(ROWS)
    found = lab.calibrate("--data", "runs.csv")
    assert found["points"][0]["value"] == approx(factor)
    assert found["certificates"][0]["date"] == f"{day[:4]}-01-01"
    assert lab.calibrate("--recorded", job="1")["points"] == found["points"]


def test_a_later_certificate_leaves_a_recorded_calibration_as_it_was(lab):
    certify(OLD)
    lab.job("certificate: {performed: 2024-06-01}")
    lab.data(ROWS)
    found = lab.calibrate("--data", "runs.csv")
    certify(OLD, NEW)
    assert lab.calibrate("--recorded")["points"] == found["points"]
    certify(certificate("A", "2024-01-01", 3), NEW)
    assert "no longer give the result" in lab.refusal("calibrate", "job.yaml", "--recorded")


def test_a_job_cannot_span_a_recalibration(lab):
    certify(OLD, NEW)
    lab.job("certificate: {performed: [2024-12-30, 2025-01-02]}")
    lab.data(ROWS)
    assert "spans a recalibration" in lab.refusal("calibrate", "job.yaml", "--data", "runs.csv")


def test_a_job_is_not_resumed_across_a_recalibration(lab):
    certify(OLD)
    lab.job()
    assert lab.run("calibrate", "job.yaml", "--seed", 1, "--fault", "high").status == 3
    certify(OLD, NEW)
    assert "has been recalibrated" in lab.refusal("calibrate", "job.yaml")
