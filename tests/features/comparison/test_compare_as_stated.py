"""A proficiency test, scored by En as in ISO 13528. The results are made up."""

import json
import math

import pytest


@pytest.fixture
def compare(call_main, tmp_path):
    def compare(ours, *flags):
        (tmp_path / "a.csv").write_text(ours)
        (tmp_path / "b.csv").write_text("x [L],m [g],U(m) [g],k\n1,10.0,0.04,2\n2,20.0,0.12,2\n")
        status, out, err = call_main("compare", tmp_path / "a.csv", tmp_path / "b.csv", "--format", "json", *flags)
        return status, [point["En"] for point in json.loads(out)["points"]] if out else err

    return compare


OURS = "x [L],m [g],U [mg],k\n1,10.04,30,3\n2,19.74,50,2.5\n"


def test_en_is_the_difference_over_the_two_stated_uncertainties(compare):
    assert compare(OURS, "--as-stated", "--at", "x", "--of", "m") == (1, pytest.approx([0.8, -2.0]))


def test_otherwise_each_is_divided_by_its_own_k(compare):
    _, scores = compare(OURS, "--at", "x", "--of", "m", "--absolute")
    assert scores == pytest.approx([0.02 / math.hypot(0.01, 0.02), -0.13 / math.hypot(0.02, 0.06)])


def test_stated_results_are_never_averaged_nor_an_expanded_one_taken_as_standard(compare):
    assert "tell them apart with --at" in compare(OURS, "--as-stated", "--of", "m")[1]
    assert "no column 'k'" in compare("m [g],U(m) [g]\n10,0.1\n")[1]


def test_a_job_has_the_uncertainty_of_its_certificate(call_main, tmp_path, monkeypatch):
    from measurand.model import bundle

    monkeypatch.chdir(tmp_path)
    example = (bundle.STANDARDS.parent / "jobs" / "example-mass-flow-controller.yaml").as_posix()
    job = f"format: 1\nextends: '{example}'\npoints: [25 slm]\nrepeats: 2\ncapability: {{E: 1.2 % absolute}}\n"
    (tmp_path / "job.yaml").write_text(job + "calibration: {curve: null}\n")
    status, _, err = call_main("calibrate", "job.yaml", "--seed", 1, "--store", "s.sqlite")
    assert status == 0, err
    (tmp_path / "pilot.csv").write_text("E [%],U(E) [%],k\n0.5,0.3,2\n")
    _, out, err = call_main("compare", "s.sqlite", "pilot.csv", "--as-stated", "--format", "json")
    assert out, err
    assert json.loads(out)["points"][0]["difference"]["U"] == pytest.approx(math.hypot(1.2, 0.3))
