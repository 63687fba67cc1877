"""What a job's checks and limits read from a data file, and damaged job and mapping files."""

import random
import re

import pytest

VENTURI = """
format: 1
standard: bench.yaml
meter: venturi
fluid: Nitrogen
geometry: {d: 5 mm, D: 50 mm}
points: [10 g/s]
repeats: 1
curve: []
"""
HEADER = "mdot [g/s],P_1 [kPa],T_1 [K]"


def test_a_row_that_is_not_choked_is_refused_and_without_a_back_pressure_a_note_says_so(lab):
    lab.write("job.yaml", VENTURI)
    lab.data([(10, 223, 296, 200)], HEADER + ",P_2 [kPa]")
    assert "runs.csv:2:1: error: The venturi may not be choked" in lab.refusal(
        "calibrate", "job.yaml", "--data", "runs.csv"
    )
    lab.data([(10, 223, 296, 100)], HEADER + ",P_2 [kPa]")
    assert "not tested" not in str(lab.calibrate("--data", "runs.csv")["notes"])
    lab.data([(10, 223, 296)], HEADER)
    assert "not tested, since the runs do not record P_2" in str(lab.calibrate("--data", "runs.csv")["notes"])


def test_a_limit_takes_its_reading_from_the_file_and_never_from_the_nominal(lab):
    conformity = "conformity: {specification: Wider when warm, upper: '1 + T / 1000[K]', rule: simple}"
    lab.job(f"points: [10 g/s]\nrepeats: 1\ncurve: []\nreadings: {{T: 293 K}}\n{conformity}")
    lab.data([(10, 10.1)])
    assert "no column for the reading 'T'" in lab.refusal("calibrate", "job.yaml", "--data", "runs.csv")
    lab.data([(10, 10.1, 350)], "mdot [g/s],shown [g/s],T [K]")
    assert lab.calibrate("--data", "runs.csv")["points"][0]["conformity"]["upper"] == pytest.approx(1.35)


MAPPING = "format: 1\ncolumns: {mdot: '#1', shown: 'shown [g/s]'}\nheader_row: 1\ndecimal: point\n"
JOB = """format: 1
extends: base.yaml
standard: {file: bench.yaml}
meter: {file: gauge.yaml}
points: [10 g/s, {flow: 20 g/s, samples: 1}]
repeats: 1
curve: [1]
capability: {mdot: 0.1 %}
item: {name: Gauge, received: 2026-01-05}
conformity: {specification: Two per cent, lower: 0.98, upper: 1.02, rule: simple}
calibration: {result: K, against: shown, beside: [mdot], stated: [samples], checks: {a: {that: K > 0, refuse: true}}}
"""
WORDS = [
    "",
    "null",
    "[]",
    "{}",
    "[[1]]",
    "[null]",
    "{a: 1}",
    "0",
    "-1",
    "1e999",
    "²",
    "K",
    "shown",
    "standard",
    "job.yaml",
    "1/0",
    "5 K",
]


def damaged(text, chance):
    """One value or key, or a whole list or mapping, is replaced."""
    pattern = chance.choice((r"(?<=[ \[{])[^\[\]{}:,\n]+", r"(?<=: )(\[[^\]]*\]|\{[^{}]*\})|(?<=: ).*"))
    start, end = chance.choice([match.span() for match in re.finditer(pattern, text)])
    return text[:start] + chance.choice(WORDS) + text[end:]


@pytest.mark.parametrize("name", ["job.yaml", "map.yaml"])
def test_a_damaged_job_or_mapping_is_carried_out_or_refused(lab, name):
    files, chance = {"job.yaml": JOB, "map.yaml": MAPPING}, random.Random(name)
    lab.data([(10, 10.1), (20, 20.1)])
    for trial in range(20):
        for each, text in files.items():
            lab.write(each, damaged(text, chance) if trial and each == name else text)
        outcome = lab.run("calibrate", "job.yaml", "--data", "runs.csv", "--mapping", "map.yaml")
        assert outcome.status == 0 or (trial and outcome.status == 2 and "error: " in outcome.err), outcome.err


def test_check_knows_a_mapping_file(lab):
    lab.write("map.yaml", MAPPING)
    assert lab.run("check", "map.yaml")[:2] == (0, "map.yaml: ok\n")
    lab.write("map.yaml", MAPPING.replace("point", "dot"))
    assert "map.yaml:4:10: error" in lab.run("check", "map.yaml").err


def test_a_job_may_correct_its_readings_with_a_fit_of_its_own(lab):
    data = "{x: {unit: V, values: [1, 2, 3]}, y: {unit: V, values: [2, 4, 6]}}"
    fit = f"fits: {{f: {{equation: y = a*x, parameters: {{a: {{unit: '1'}}}}, data: {data}}}}}"
    lab.job(f"points: [10 g/s]\nrepeats: 1\ncurve: []\n{fit}\nequations: {{K: f.a * shown / mdot}}")
    lab.data([(10, 10.1)])
    assert lab.calibrate("--data", "runs.csv")["points"][0]["value"] == pytest.approx(2.02)


def test_a_mapping_may_leave_out_the_standards_prefix_and_a_wrong_name_is_one_error(lab):
    lab.job("points: [10 g/s]\nrepeats: 1\ncurve: []")
    lab.data([(10, 10.1)], "Reference [g/s],shown [g/s]")
    words = "--data", "runs.csv", "--column", "mdot=Reference"
    assert lab.calibrate(*words)["points"][0]["value"] == pytest.approx(1.01)
    assert lab.refusal("calibrate", "job.yaml", *words, "--column", "shwn=shown").count("error:") == 1


def test_a_condition_with_no_value_is_not_taken_to_hold(lab):
    lab.job("repeats: 1\ncalibration: {checks: {fast: {that: 'sqrt(mdot / 15[g/s] - 1) > 0.5', refuse: true}}}")
    lab.data([(flow, flow) for flow in (10, 20, 30, 40)])
    (note,) = (note for note in lab.calibrate("--data", "runs.csv")["notes"] if "not tested" in note)
    assert note.startswith("Point 1: The condition sqrt(") and note.endswith("since it has no value.")
