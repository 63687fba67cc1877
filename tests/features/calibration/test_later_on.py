"""What happens to a calibration after it is made: an upgrade, an edited data file, more points, an amendment."""

import json
import math
import shutil
from pathlib import Path

import pytest
from pypdf import PdfReader
from pytest import approx

from measurand.model import bundle

ISSUE = ("certificate", "job.yaml", "--issue", "--by", "Ann")
ROWS = [(flow, K * flow) for flow in (10, 20, 30, 40) for K in (1.0199, 1.0201)]
DATED = "certificate: {performed: 2025-01-02}\n"


def amend(lab, number, *words):
    """Gives the new certificate's text."""
    lab.done(*ISSUE, "--amends", number, "--reason", "A correction", "-o", "new.pdf", *words)
    return " ".join(" ".join(page.extract_text() for page in PdfReader("new.pdf").pages).split())


def install(folder, gain, bench):
    """A release whose bundled bench takes its gain from a second bundled file."""
    standards = Path(folder).resolve()
    shutil.copytree(bundle.STANDARDS / "meters", standards / "meters", dirs_exist_ok=True)
    (standards / "bench").mkdir(exist_ok=True)
    (standards / "bench" / "parts.yaml").write_text(bench.replace("0.1 % of", f"{gain} % of"), encoding="utf-8")
    (standards / "bench" / "shipped.yaml").write_text("format: 1\nextends: parts.yaml\n", encoding="utf-8")
    return standards


@pytest.mark.parametrize("later_folder", ["first", "elsewhere"])
@pytest.mark.parametrize("standard", ["shipped", "own.yaml"])
def test_a_job_keeps_its_calibration_when_a_release_changes_its_standard(lab, monkeypatch, standard, later_folder):
    bench = Path("bench.yaml").read_text(encoding="utf-8").partition("hardware:")[0]
    second = install("second", 0.3, bench)
    monkeypatch.setattr(bundle, "STANDARDS", install("first", 0.1, bench))
    lab.write("own.yaml", "format: 1\nextends: measurand:shipped\n")
    lab.job(f"standard: {standard}\n{DATED}")
    lab.data(ROWS)
    before = lab.calibrate("--data", "runs.csv")
    shutil.rmtree("first")
    monkeypatch.setattr(bundle, "STANDARDS", second.rename(Path(later_folder).resolve()))

    lab.job(f"standard: {standard}\ncustomer: {{name: Renamed}}\n{DATED}")
    after = lab.calibrate("--recorded")
    assert after["points"] == before["points"]
    assert after["points"][0]["u_shared"] == approx(1.02 * 0.001)
    assert "as they were stored" in after["warnings"][0]
    lab.done(*ISSUE, "-o", "c.xml")
    assert "Renamed" in Path("c.xml").read_text(encoding="utf-8")
    lab.job(f"standard: {standard}\nitem: {{serial: other}}\n{DATED}")
    assert "has changed" in lab.refusal("calibrate", "job.yaml", "--recorded")
    lab.job(f"standard: {standard}\ncertificate: {{number: C-2, performed: 2025-01-02}}\n")
    assert "0.0020" in amend(lab, "C-1")
    lab.job(f"standard: {standard}\ncertificate: {{number: C-3, performed: 2025-01-02}}\n")
    assert "0.0061" in amend(lab, "C-2", "--recalculate")


def test_a_calibration_goes_on_after_an_upgrade_with_the_standard_that_it_began_with(lab, monkeypatch):
    bench = Path("bench.yaml").read_text(encoding="utf-8").replace("profile: bench-simulated.yaml", "")
    second = install("second", 0.3, bench)
    monkeypatch.setattr(bundle, "STANDARDS", install("first", 0.1, bench))
    lab.job("standard: {file: shipped, profile: bench-simulated.yaml}\n")
    lab.calibrate("--seed", 1)
    shutil.rmtree("first")
    monkeypatch.setattr(bundle, "STANDARDS", second)
    for words, runs, gain in ((("--redo", 1, "--reason", "A leak"), [9, 10], 0.001), ((), [11, 12], 0.003)):
        point = lab.calibrate(*words)["points"][0]
        assert (point["runs"], point["u_shared"]) == (runs, approx(point["value"] * gain))


def test_an_edit_to_a_tables_data_file_is_a_change_of_the_standard(lab):
    lab.write("factors.csv", "c\n1\n1\n")
    table = "tables: {factors: {file: factors.csv, columns: {c: {unit: '1'}}}}\n"
    lab.job(f"{table}equations: {{mdot: standard.mdot * mean(factors.c)}}\n")
    lab.calibrate("--seed", 1)
    lab.write("factors.csv", "c\n1.0\n1.00\n")
    lab.calibrate("--recorded")
    lab.write("factors.csv", "c\n1\n1.01\n")
    assert "has changed" in lab.refusal("calibrate", "job.yaml", "--recorded")
    assert "to go on with" in lab.refusal("calibrate", "job.yaml", "--continue")


@pytest.mark.parametrize(
    ("addition", "sign"),
    [("points: [10 g/s, 17 g/s, 20 g/s, 30 g/s, 40 g/s]\n", "17 g/s"), ("phases: [as-found, as-left]\n", "as left")],
)
def test_an_amendment_has_what_was_added_since_only_if_its_job_has(lab, addition, sign):
    lab.calibrate("--seed", 1)
    lab.done(*ISSUE)
    lab.job(addition)
    lab.calibrate("--continue")
    assert "differs from it" in lab.refusal(*ISSUE)
    lab.job("certificate: {number: C-2}\n")
    assert sign not in amend(lab, "C-1").lower()
    lab.job(f"certificate: {{number: C-3}}\n{addition}")
    assert sign in amend(lab, "C-2").lower()
    lab.job(f"certificate: {{number: C-4}}\n{addition}")
    assert sign in amend(lab, "C-3", "--recalculate").lower()
    lab.job("certificate: {number: C-5}\npoints: [10 g/s, 20 g/s]\n")
    assert "not those that were measured" in lab.refusal(*ISSUE, "--amends", "C-4", "--reason", "Fewer")


def certificate(number, year, percent):
    sizes = f"correction: {{unit: '%', values: [{percent}]}}, U: {{unit: '%', values: [0.1]}}"
    dates = f"date: {year}-01-01, due: {year + 1}-01-01"
    return f"{{number: {number}, {dates}, k: 2, points: {{indication: {{unit: g/s, values: [20]}}, {sizes}}}}}"


def certify(lab, *certificates):
    sensor = f"{{serial: SC-9, certificates: [{', '.join(certificates)}]}}"
    lab.write("certified.yaml", f"format: 1\nextends: bench.yaml\nsensors: {{scale: {sensor}}}\n")


def test_both_phases_are_recalculated_and_date_says_which_certificate_is_the_newest(lab):
    certify(lab, certificate("S-20", 2020, 0))
    job = "standard: certified.yaml\nphases: [as-found, as-left]\ncertificate: {number: C-1, performed: 2020-06-01}\n"
    lab.job(job)
    rows = [(*row, "as-found") for row in ROWS] + [(q, shown * 0.9, "as-left") for q, shown in ROWS]
    lab.data(rows, "mdot [g/s],shown [g/s],phase")
    assert "'performed' on 2020-06-01" in lab.refusal(
        "calibrate", "job.yaml", "--data", "runs.csv", "--date", "2020-07-01"
    )
    lab.calibrate("--data", "runs.csv", "--date", "2020-06-01")
    lab.done(*ISSUE)
    certify(lab, certificate("S-20", 2020, 0), certificate("S-21", 2021, 1), certificate("S-22", 2022, 2))
    asked = ("impact", "certified.yaml", "--sensor", "SC-9", "--format", "json")
    (moved,) = json.loads(lab.done(*asked, "--date", "2021-06-01").out)["certificates"]
    assert [each["new_value"] for each in moved["points"]] == approx([1.02 / 1.01] * 4 + [0.918 / 1.01] * 4)
    lab.job(job.replace("C-1", "C-2"))
    text = amend(lab, "C-1", "--recalculate")
    assert ("1.0000" in text, "0.9000" in text) == (True, True)


def test_date_dates_the_rows_of_a_job_that_does_not(lab):
    certify(lab, certificate("S-20", 2020, 0), certificate("S-21", 2021, 2))
    lab.job("standard: certified.yaml\n")
    lab.data(ROWS)
    assert lab.calibrate("--data", "runs.csv", "--date", "2020-06-01")["points"][0]["value"] == approx(1.02)
    assert lab.calibrate("--recorded")["points"][0]["value"] == approx(1.02)
    assert "--date goes only with --data" in lab.refusal("calibrate", "job.yaml", "--date", "2020-06-01")


@pytest.mark.parametrize(("day", "status"), [("2020-12-01", 0), ("2021-02-01", 2)])
def test_a_sensor_is_overdue_by_the_day_of_its_earlier_occasion(lab, day, status):
    sensor = f"sensors: {{old: {{serial: OLD-1, certificates: [{certificate('S-20', 2020, 0)}]}}}}\n"
    reading = f"readings: {{tare: {{sensor: old, nominal: 20 g/s, occasion: survey, date: {day}}}}}\n"
    lab.job(f"{sensor}{reading}equations: {{mdot: 'standard.mdot * tare / 20[g/s]'}}\n{DATED}")
    lab.data(ROWS, "standard.mdot [g/s],shown [g/s]")
    lab.calibrate("--data", "runs.csv")
    outcome = lab.run(*ISSUE)
    assert (outcome.status, "OLD-1" in outcome.err and "overdue" in outcome.err) == (status, bool(status)), outcome.err


def test_an_export_holds_the_functions_that_its_terms_call(lab):
    inner = "half: {args: {z: '1'}, returns: z / 2}"
    outer = "shape: {args: {q: kg/s}, where: {r: 'half(q / 1[g/s])'}, returns: sqrt(r)}"
    lab.write("shapes.yaml", f"format: 1\nfunctions: {{{inner}, {outer}}}\n")
    own = "functions: {half: {args: {q: g/s}, returns: 1 / shapes.shape(q)}}\n"
    lab.job(f"uses: {{shapes: shapes.yaml}}\n{own}curve: [1, half(shown)]\n{DATED}")
    lab.data(
        [
            (shown / (1 + 0.1 / math.sqrt(shown / 2)) + step, shown)
            for shown in (10, 20, 30, 40)
            for step in (-1e-5, 1e-5)
        ]
    )
    lab.calibrate("--data", "runs.csv")
    lab.done("certificate", "job.yaml", "-o", "g.yaml")
    Path("shapes.yaml").unlink()
    lab.write("user.yaml", "format: 1\nuses: {g: g.yaml}\nequations: {y: 'g.curve(32[g/s])'}\nresults: {y: {}}\n")
    assert json.loads(lab.done("budget", "user.yaml", "--format", "json").out)["results"]["y"]["value"] == approx(1.025)


def test_a_dcc_has_the_countrys_iso_code(lab):
    lab.job("laboratory: {country: UK}\n")
    lab.calibrate("--seed", 1)
    lab.done("certificate", "job.yaml", "-o", "c.xml")
    assert [code in Path("c.xml").read_text(encoding="utf-8") for code in (">GB<", ">UK<")] == [True, False]
    lab.job("laboratory: {country: EN}\n")
    assert "no country's code" in lab.done("certificate", "job.yaml", "-o", "c.xml").err


def test_an_export_never_takes_the_place_of_a_profile_that_the_job_ran_on(lab):
    lab.calibrate("--seed", 1)
    for name in ("gauge-simulated.yaml", "bench-simulated.yaml"):
        assert "reads that file" in lab.refusal("certificate", "job.yaml", "-o", name)
        assert "plant:" in Path(name).read_text(encoding="utf-8")


def test_a_recalculation_that_moves_nothing_says_so(lab):
    lab.calibrate("--seed", 1)
    lab.done(*ISSUE)
    lab.job("certificate: {number: C-2}\n")
    assert "moves no result of C-1" in lab.done(*ISSUE, "--amends", "C-1", "--reason", "Drift", "--recalculate").err
