"""A budget that is printed from the cache is the one that would be computed. Each test changes one thing."""

import datetime
import json
import os
import subprocess
import sys
from types import SimpleNamespace

import pytest

from measurand.cache import fingerprint
from measurand.cli import budget, console, kept_output
from measurand.workflows import workspace

CERTIFIED = """
format: 1
sensors:
  gauge:
    certificates:
      - number: A
        date: 2020-01-01
        k: 2
        points:
          indication: {unit: V, values: [0, 9]}
          correction: {unit: V, values: [1, 1]}
          U: {unit: V, values: [1, 1]}
      - number: B
        date: 2021-01-01
        k: 2
        points:
          indication: {unit: V, values: [0, 9]}
          correction: {unit: V, values: [2, 2]}
          U: {unit: V, values: [1, 1]}
readings:
  y: {sensor: gauge, nominal: 3 V}
results: {y: V}
"""
CURVED = "format: 1\ninputs: {x: {value: 0, uncertainty: {e: 1}}}\nequations: {y: x^2}\nresults: {y: {}}\n"


@pytest.fixture
def computed(monkeypatch):
    """Gains an item whenever a budget is computed."""
    calls, compute = [], budget._at_one_point
    monkeypatch.setattr(budget, "_at_one_point", lambda arguments: calls.append(1) or compute(arguments))
    return calls


@pytest.fixture
def y(command):
    def value(*words):
        status, output, errors = command("budget", *words, "--format", "json")
        assert status == 0, errors
        return json.loads(output)["results"]["y"]["value"]

    return value


@pytest.mark.parametrize("form", ["table", "json", "csv", "md"])
def test_text_warnings_and_status_are_repeated_without_computing(command, folder, computed, form):
    (folder / "curved.yaml").write_text(CURVED)
    first = command("budget", "curved.yaml", "--format", form)
    assert first[0] == 0
    assert "zero slope" in first[2]
    assert command("budget", "curved.yaml", "--format", form) == first
    assert len(computed) == 1


def test_an_edit_to_any_file_is_seen(y, command, folder, edit):
    (folder / "points.csv").write_text("v [V]\n1\n3\n")
    fit = "fits: {level: {equation: v = c, parameters: {c: V}, data: {file: points.csv}}}"
    (folder / "base.yaml").write_text(f"format: 1\nuses: {{part: sum.yaml}}\ninputs: {{g: 1}}\n{fit}\n")
    top = "format: 1\nextends: base.yaml\nequations: {y: g * part.y + level.c}\nresults: {y: V}\n"
    (folder / "top.yaml").write_text(top)
    assert y("top.yaml") == pytest.approx(4)
    for name, old, new, expected in [
        ("sum.yaml", "3 V,", "4 V,", 5),
        ("base.yaml", "g: 1", "g: 2", 8),
        ("points.csv", "3", "5", 9),
        ("top.yaml", "+", "-", 3),
    ]:
        edit(folder / name, old, new)
        assert y("top.yaml") == pytest.approx(expected)
    (folder / "points.csv").unlink()
    assert command("budget", "top.yaml", "--format", "json")[0] == 2


def test_options_and_their_order_are_seen(y):
    assert y("sum.yaml") == 2
    assert y("sum.yaml", "--set", "a=5 V", "--set", "a=7 V") == 6
    assert y("sum.yaml", "--set", "a=7 V", "--set", "a=5 V") == 4


def test_a_name_that_comes_to_mean_another_file_is_seen(y, folder):
    assert y("sum") == 2
    (folder / "sum").write_text((folder / "sum.yaml").read_text().replace("a - b", "a + b"))
    assert y("sum") == 4


@pytest.mark.skipif(os.name != "posix", reason="making a link may need a privilege")
def test_a_link_that_is_turned_to_another_file_is_seen(y, folder):
    (folder / "other.yaml").write_text((folder / "sum.yaml").read_text().replace("a - b", "a + b"))
    (folder / "top.yaml").write_text("format: 1\nextends: link.yaml\n")
    for target, expected in (("sum.yaml", 2), ("other.yaml", 4)):
        (folder / "link.yaml").unlink(missing_ok=True)
        (folder / "link.yaml").symlink_to(target)
        assert y("top.yaml") == expected


def test_a_new_day_brings_its_certificate(y, folder, monkeypatch):
    (folder / "certified.yaml").write_text(CERTIFIED)
    for today, expected in ((datetime.date(2020, 12, 31), 4), (datetime.date(2021, 1, 1), 5)):
        clock = SimpleNamespace(date=SimpleNamespace(today=lambda today=today: today))
        for module in (kept_output, workspace):
            monkeypatch.setattr(module, "datetime", clock)
        assert y("certified.yaml") == pytest.approx(expected)


def test_the_width_of_the_terminal_is_seen(command, monkeypatch):
    wide = command("budget", "sum.yaml")[1]
    monkeypatch.setattr(console, "width", lambda: 40)
    narrow = command("budget", "sum.yaml")[1]
    assert max(map(len, narrow.splitlines())) < max(map(len, wide.splitlines()))


def test_a_warning_names_its_file_from_the_working_folder(command, folder, monkeypatch):
    (path := folder / "curved.yaml").write_text(CURVED)
    for working, shown in ((folder, path.name), (folder.parent, str(path.relative_to(folder.parent)))):
        monkeypatch.chdir(working)
        assert json.loads(command("budget", path, "--format", "json")[1])["warnings"][0].startswith(shown)


def test_another_version_computes_again(y, computed, monkeypatch):
    y("sum.yaml")
    monkeypatch.setattr(fingerprint, "of_this_engine", lambda: "0" * 16)
    y("sum.yaml")
    assert len(computed) == 2


def test_monte_carlo_and_errors_are_never_kept(command, computed):
    for _ in range(2):
        assert command("budget", "sum.yaml", "--mc", 1000)[0] == 0
        assert command("budget", "sum.yaml", "--of", "nothing")[0] == 2
    assert len(computed) == 4


def test_a_kept_budget_takes_each_consoles_encoding_and_imports_no_engine(command):
    assert "2.0 ± 1.0" in command("budget", "sum.yaml")[1]
    environment = os.environ | {"PYTHONIOENCODING": "ascii", "PYTHONPROFILEIMPORTTIME": "1"}
    words = [sys.executable, "-m", "measurand", "budget", "sum.yaml"]
    done = subprocess.run(words, capture_output=True, env=environment, check=True)
    assert b"2.0 +/- 1.0" in done.stdout
    assert b"measurand.cache" in done.stderr
    assert b"measurand.uncertainty" not in done.stderr
