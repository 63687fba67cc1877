"""Tables, systems and distributions in the dossier, the workbook, `audit` and `diff`. All figures are made up."""

import json
import math
import re
import shutil
import subprocess

import pytest

BANK = """\
format: 1
tables:
  bank:
    rows: [A, B, C]
    columns:
      open: {unit: "1", values: [1, 1, 1]}
      q:
        unit: g/s
        values: [1, 2, 4]
        correlated: {primary: 1 % of value}
        uncorrelated: {point: {u: 0.05 g/s, evidence: One certificate}, drift: 0.1 g/s}
      flow: {is: open * q, unit: g/s}
equations:
  Q: sum(bank.flow)
results: {Q: g/s, bank.flow: g/s}
"""
MIXED = """\
format: 1
tables:
  cal:
    columns:
      x: {unit: "1", values: [0, 2]}
      y: {unit: "1", values: [1, 3], covariance: [[0.04, 0.02], [0.02, 0.04]]}
  log:
    columns:
      z: {unit: "1", values: [1, 2, 3, 4, 5, 6, 7, 8, 9], correlated: {gain: 1 % of value}, uncorrelated: {noise: 0.12}}
inputs:
  Q: {value: 20, uncertainty: {meter: {u: 0.5, distribution: lognormal}}}
  a: {value: 1, uncertainty: {handbook: {limits: [0.4, 1.6]}}}
equations:
  y: interpolate(1, cal.x, cal.y)
  net: {solve: [q1 + q2 = Q, q1 - q2 = a], start: {q1: 10, q2: 10}}
results: {y: {}, net.q1: {}, log.z: {}}
"""


def log(rows):
    times = list(range(rows))
    return f"""\
format: 1
tables:
  log:
    columns:
      t: {{unit: s, values: {times}}}
      q: {{unit: L/s, values: {[5 + t % 3 for t in times]}, uncorrelated: {{noise: 0.1 L/s}}}}
      twice: {{is: 2 * q, unit: L/s}}
equations:
  V: integrate(log.twice, log.t)
results: {{V: L, log.twice: L/s}}
"""


@pytest.fixture
def write(tmp_path):
    def written(text, name="s.yaml"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return written


def dossier_words(call_main, path):
    status, _, errors = call_main("report", path, "-o", path.with_suffix(".html"), "--mc", 10000)
    assert status == 0, errors
    page = path.with_suffix(".html").read_text(encoding="utf-8")
    assert set(re.findall(r'href="#([^"]+)"', page)) <= set(re.findall(r'id="([^"]+)"', page))
    return re.sub(r"<style.*?</style>|<[^>]+>", "", page, flags=re.DOTALL)


def test_a_dossier_typesets_a_sum_and_a_row_equation_once(call_main, write):
    words = dossier_words(call_main, write(BANK))
    assert "Q=Σi(bank.flow[i])" in words
    assert words.count("bank.flow[i]=bank.open[i]⋅bank.q[i]") == 1
    assert "r, Monte Carlo" in words


def test_a_dossier_does_not_grow_with_its_table(call_main, write):
    short, long = (dossier_words(call_main, write(log(rows))) for rows in (70, 210))
    assert "integrate(log.twice,log.t)" in long
    assert len(long) < 1.05 * len(short)


def test_a_dossier_has_interpolation_and_a_system(call_main, write):
    assert "interpolate(1,cal.x,cal.y)" in dossier_words(call_main, write(MIXED))


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_a_workbook_recalculates_to_the_closed_forms(call_main, write, tmp_path):
    openpyxl = pytest.importorskip("openpyxl")
    assert call_main("report", write(MIXED), "-o", tmp_path / "b.xlsx")[0] == 0
    # Saving it again drops the stored values, so that LibreOffice must compute them.
    openpyxl.load_workbook(tmp_path / "b.xlsx").save(tmp_path / "b.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "out", "b.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=120)
    book = openpyxl.load_workbook(tmp_path / "out" / "b.xlsx", data_only=True)
    u = {row[0]: row[3] for sheet in ("Results", "3 log.z") for row in book[sheet].iter_rows(values_only=True)}
    assert u["log.z[9]"] == pytest.approx(math.hypot(0.09, 0.12))
    assert u["y"] == pytest.approx(math.sqrt((0.04 + 0.04 + 2 * 0.02) / 4))
    assert u["net.q1"] == pytest.approx(math.hypot(0.5, 1.2 / math.sqrt(12)) / 2)


def test_an_audit_says_a_columns_finding_once(call_main, write):
    _, out, _ = call_main("audit", write(BANK), "--mc", 10000, "--all")
    assert "Is one thing counted as two? None found." in out
    assert out.count("No evidence is cited for bank.q.drift") == 1
    assert out.count("bank.open is exact") + out.count("] = 1 is exact") == 1


def changes(call_main, write, text, *replacements):
    edited = text
    for old, new in replacements:
        assert old in edited
        edited = edited.replace(old, new)
    _, out, errors = call_main("diff", write(text), write(edited, "new.yaml"), "--format", "json")
    assert out, errors
    return json.loads(out)["changes"]


@pytest.mark.parametrize(
    ("replacements", "kind", "name", "value"),
    [
        ([("1, 2, 4", "1, 2.5, 4")], "value", "bank.q[B]", 0.5),
        ([("open * q", "2 * open * q")], "equation", "bank.flow", 7),
        ([("drift: 0.1", "drift: 0.2")], "uncertainty", "bank.q.drift", 0),
        ([("A, B, C", "A, C"), ("1, 1, 1", "1, 1"), ("1, 2, 4", "1, 4")], "rows", "bank", -2),
        ([("A, B, C", "A, B, C, D"), ("1, 1, 1", "1, 1, 1, 1"), ("1, 2, 4", "1, 2, 4, 8")], "rows", "bank", 8),
        ([("1, 1, 1", "2, 2, 2"), ("1, 2, 4", "2, 3, 5")], "cells", "bank", 13),
    ],
)
def test_a_diff_tells_an_edit_of_a_table_once(call_main, write, replacements, kind, name, value):
    (change,) = changes(call_main, write, BANK, *replacements)
    assert (change["kind"], change["names"]) == (kind, [name])
    assert change["effects"]["Q"]["value"] == pytest.approx(value)


def test_a_row_put_between_numbered_rows_shifts_no_other(call_main, write):
    (change,) = changes(call_main, write, log(4), ("[0, 1, 2", "[0, 0.5, 1, 2"), ("[5, 6,", "[5, 9.5, 6,"))
    assert change["new"] == "row 2 (t = 0.5 s, q = 9.5 L/s)"
    assert change["effects"]["V"]["value"] == pytest.approx(4)


@pytest.mark.parametrize("edit", [("0.02", "0.01"), ("q2 = a", "q2 = 2 * a"), ("0.4, 1.6", "0.3, 1.7")])
def test_a_covariance_a_system_and_limits_are_one_change_each(call_main, write, edit):
    (change,) = changes(call_main, write, MIXED, edit)
    assert change["old"] != change["new"]
    assert any(effect["u"] for effect in change["effects"].values())


def test_a_standard_may_add_a_result_that_its_plant_has_no_truth_for(call_main, write):
    text = (
        "format: 1\nextends: measurand:piston/piston-medium.yaml\nequations: {half: F / 2}\nresults: {half: mL/min}\n"
    )
    status, _, errors = call_main("check", write(text), "--profile", "piston-medium-simulated")
    assert status == 0, errors


def test_a_row_moved_to_another_group_is_one_change(call_main, write):
    text = """\
format: 1
tables: {t: {columns: {day: {values: [a, a, b, b]}, x: {unit: "1", values: [1, 2, 3, 7], correlated: {gain: 0.1}}}}}
inputs: {x: {observations: t.x, by: day}}
results: {x: {}}
"""
    (change,) = changes(call_main, write, text, ("a, a, b, b", "a, a, a, b"))
    assert change["new"] == "row 3 (day = a, x = 3)"
    assert change["effects"]["x"]["value"] == pytest.approx((2 + 7) / 2 - (1.5 + 5) / 2)
