"""A damaged file gives figures that are finite, or an error with its place. It never gives a traceback or a hang."""

from pathlib import Path

import pytest

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def of_standard(name):
    return [f"budget {name} --format json", f"budget {name} --mc 100 --seed 1 --depth 2"]


def of_import(name):
    return [f"import {name} -o out.yaml", "budget out.yaml --format json"]


FROM_DATA = ["calibrate job.yaml --data runs.csv --format json", "certificate job.yaml -o out.xml -o out.yaml"]
READERS = {
    "tables.yaml": (12, of_standard("tables.yaml")),
    "log.yaml": (10, of_standard("log.yaml")),
    "log.csv": (10, of_standard("log.yaml")),
    "sensor.yaml": (12, of_standard("sensor.yaml")),
    "points.csv": (10, of_standard("sensor.yaml")),
    "digital.yaml": (5, of_standard("digital.yaml")),
    "digital.xml": (20, of_standard("digital.yaml")),
    "exported.yaml": (10, of_standard("working.yaml")),
    "budget.csv": (10, of_import("budget.csv")),
    "suncal-calculation.yaml": (8, of_import("suncal-calculation.yaml")),
    "suncal-system.yaml": (8, of_import("suncal-system.yaml")),
    "job.yaml": (6, FROM_DATA),
    "gauge.yaml": (4, FROM_DATA),
    "runs.csv": (5, FROM_DATA),
    "series.yaml": (4, ["calibrate series.yaml --seed 1", "certificate series.yaml -o out.xml"]),
}
"""For each file, how often it is damaged for one seed, and the commands that go on from it as long as they can."""


@pytest.mark.parametrize("name", READERS)
def test_the_samples_are_sound(bench, name):
    assert all(bench.run(command) is not None for command in READERS[name][1])


@pytest.mark.parametrize("name", READERS)
def test_a_damaged_file_is_read_or_refused(bench, chance, name):
    rounds, commands = READERS[name]
    for _ in range(rounds):
        with bench.damaged(chance, name):
            for command in commands:
                if bench.run(command) is None:
                    break


@pytest.mark.parametrize(
    ("name", "command"),
    [
        *((name, f"budget {name}") for name in ("tables.yaml", "log.yaml", "sensor.yaml", "digital.yaml")),
        ("exported.yaml", "budget working.yaml"),
        ("job.yaml", "calibrate job.yaml --data runs.csv"),
    ],
)
def test_the_order_of_keys_and_the_style_change_no_figure(bench, chance, name, command):
    expected = bench.results(command)
    with bench.reworded(chance, name):
        assert bench.results(command) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("job.yaml", "{file: bench.yaml}", "null", "the job's 'standard' is empty"),
        ("job.yaml", "curve: [1,", "curve: [1e160,", "cannot tell the curve's terms apart"),
        ("gauge.yaml", "95.45 %", "1e-170", "is not a coverage probability"),
        ("suncal-calculation.yaml", "std: 0.1,", "std: 1000,", "has no standard deviation"),
    ],
)
def test_damage_that_takes_many_seeds_to_find(bench, call_main, name, old, new, words):
    with bench.holding(name, Path(name).read_bytes().replace(old.encode(), new.encode())):
        status, _, said = call_main(*READERS[name][1][0].split())
    assert (status, words in said) == (2, True), said
