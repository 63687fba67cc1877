"""The workbook's formulas, worked out by LibreOffice from nothing, against the engine and against closed forms."""

import math
import shutil
import subprocess
import zipfile
from xml.etree import ElementTree

import openpyxl
import pytest

import measurand
from measurand.features.workbook.exporting import write_workbook

OFFICE = shutil.which("soffice") or shutil.which("libreoffice")
BUNDLED = ("pvtt-677l", "nitrogen-facility", "piston-small", "gum-h1-end-gauge", "gum-h2-impedance", "strd-filip")
FIGURES = {
    "Standard uncertainty u": "u",
    "Type A": "u_a",
    "Type B": "u_b",
    "Degrees of freedom": "dof",
    "Coverage factor k": "k",
    "Coverage factor k, from Student's t": "k",
    "Expanded uncertainty U": "U",
}

MIXED = """
format: 1
sensors:
  gauge:
    correlated: {gain: %(gain)s ppm}
readings:
  P_1: {sensor: gauge, nominal: 100 kPa}
  P_2: {sensor: gauge, nominal: -40 kPa}
inputs:
  a: {value: 1 kPa, uncertainty: {cal: %(a)s Pa}}
  b: {value: 2 kPa, uncertainty: {cal: {u: 4 Pa, type: A}}}
  c: {value: 0 kPa, uncertainty: {scatter: {u: %(c)s Pa, type: A, dof: %(dof)s}, later: %(later)s Pa}}
  t: {value: 20 degC, uncertainty: {cal: 5 mK}}
  copy: {value: 5 kPa, uncertainty: {taken: {from: c, only: B}}}
correlations:
  - {between: [a, b], r: %(r)s}
equations:
  y: {is: a - b + c + P_1 + P_2, unit: kPa}
  Y: {is: -c - a, unit: Pa, uncertainty: {gain: 0.1 %%, other: {from: copy}}}
results:
  y: {unit: Pa, coverage: 95 %%}
  Y: {unit: kPa, k: 2}
  t: {unit: degF}
  c: {unit: Pa, coverage: 95 %%}
"""
BEFORE = {"gain": 50, "a": 3, "c": 2, "dof": 4, "later": 0, "r": 0.5}
AFTER = {"gain": 100, "a": 6, "c": 12, "dof": 3, "later": 1, "r": -0.25}
EDITS = {"gauge.gain": 100, "a.cal": 6, "c.scatter": 12, "c.later": 1}
ODD = """
format: 1
title: "=HYPERLINK(\\"x\\") <b>ρ</b> {x} \\x01\\e[31m \\uFFFE"
inputs:
  a: {value: 1 m, uncertainty: {"=1+1": {u: 1 mm, dof: 0.5, evidence: "@SUM(A1)", description: "<r>a & b</r>"}}}
  b: {value: 1 m, uncertainty: {cal: {u: 1 mm, dof: 5, evidence: "{=1+2}", description: "+1 _x0041_"}}}
  c: {value: 1 m, uncertainty: {cal: 1 mm}}
  e: 2 m
  z: {value: 0 m, uncertainty: {none: 0 m}}
correlations:
  - {between: [b, c], r: 1}
equations:
  cancelled: b - c
  a_name_that_is_far_too_long_for_a_tab: {is: "e + sqrt(z * e)", description: "-2+3"}
  alone: 3[m]
results:
  a: {unit: mm, coverage: 90 %}
  cancelled: {unit: mm}
  a_name_that_is_far_too_long_for_a_tab: {unit: m}
  alone: {unit: m}
"""


DIGITS = """
format: 1
inputs:
  a: {value: 0.99627, uncertainty: {c: 0.05}}
  b: {value: 9.996 m, uncertainty: {c: 0.0498 m}}
  c: {value: 1234567.891 Pa, uncertainty: {c: 6250 Pa}}
  d: {value: -2.125e-9 m, uncertainty: {c: 0.0625e-9 m}}
  e: {value: 9.9996e11 Hz, uncertainty: {c: 2e9 Hz}}
  f: {value: 0 m, uncertainty: {c: {u: 3e-7 m, dof: 1}}}
results: {a: {}, b: {}, c: {unit: Pa}, d: {}, e: {unit: Hz}, f: {coverage: 95 %}}
"""
LONG = f"""
format: 1
tables:
  log:
    columns:
      m: {{unit: g, values: {list(range(1, 201))}, correlated: {{zero: 1 mg}}, uncorrelated: {{noise: 1 %}}}}
equations: {{total: sum(log.m), last: "log.m[200] - mean(log.m)"}}
results: {{total: g, last: g}}
"""


def load_text(folder, name, text):
    (folder / f"{name}.yaml").write_text(text, encoding="utf-8")
    return measurand.load(folder / f"{name}.yaml")


def rows_by_name(sheet):
    return {row[0].value: row for row in reversed(list(sheet.iter_rows()))}


def figures(book, number):
    sheet = next(sheet for sheet in book if sheet.title.startswith(f"{number} "))
    found = {FIGURES[name]: row[1].value for name, row in rows_by_name(sheet).items() if name in FIGURES}
    return found | {"dof": {"infinite": math.inf, "not defined": math.nan}.get(found["dof"], found["dof"])}


def assert_agrees(book, standard):
    for number, budget in enumerate(standard.budget().values(), 1):
        expected = {name: getattr(budget, name) for name in FIGURES.values()}
        assert figures(book, number) == pytest.approx(expected, rel=1e-7, abs=0, nan_ok=True), budget.name


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("workbooks")


@pytest.fixture(scope="module")
def standards(folder):
    found = {name: measurand.load(name) for name in BUNDLED}
    found |= {"mixed": load_text(folder, "mixed", MIXED % BEFORE), "odd": load_text(folder, "odd", ODD)}
    found |= {"digits": load_text(folder, "digits", DIGITS), "long": load_text(folder, "long", LONG)}
    for name, standard in found.items():
        write_workbook(standard, folder / f"{name}.xlsx")
    return found


@pytest.fixture(scope="module")
def recalculated(standards, folder):
    """openpyxl saves formulas without their values, so LibreOffice has to work out every one."""
    if OFFICE is None:
        pytest.skip("needs LibreOffice")
    books = {name: openpyxl.load_workbook(folder / f"{name}.xlsx") for name in standards}
    for name in ("mixed", "pvtt-677l", "gum-h2-impedance", "long"):
        books[f"{name}-edited"] = openpyxl.load_workbook(folder / f"{name}.xlsx")
    sources = rows_by_name(books["mixed-edited"]["Sources"])
    for name, size in EDITS.items():
        sources[name][1].value = size
    sources["c.scatter"][3].value = AFTER["dof"]
    rows_by_name(books["mixed-edited"]["Correlations"])["a.cal"][2].value = AFTER["r"]
    rows_by_name(books["pvtt-677l-edited"]["Sources"])["gauges.transducer.drift"][1].value = 10
    rows_by_name(books["gum-h2-impedance-edited"]["Sources"])["V.observations"][1].value *= 3
    rows_by_name(books["long-edited"]["Sources"])["log.m.noise"][1].value *= 2
    (folder / "bare").mkdir()
    for name, book in books.items():
        book.save(folder / "bare" / f"{name}.xlsx")
    command = [OFFICE, f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to", "xlsx"]
    files = (folder / "bare").iterdir()
    subprocess.run([*command, "--outdir", folder / "done", *files], check=True, capture_output=True, timeout=300)
    return {name: openpyxl.load_workbook(folder / "done" / f"{name}.xlsx", data_only=True) for name in books}


@pytest.mark.parametrize("name", [*BUNDLED, "mixed", "odd", "long"])
def test_formulas_give_the_figures_of_the_engine(name, standards, recalculated):
    assert_agrees(recalculated[name], standards[name])


@pytest.mark.parametrize("name", [*BUNDLED, "mixed", "odd", "long"])
def test_every_stored_value_is_what_its_formula_gives(name, folder, recalculated):
    for sheet in openpyxl.load_workbook(folder / f"{name}.xlsx", data_only=True):
        again = recalculated[name][sheet.title]
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.value not in (None, "")):
            found, place = again[cell.coordinate].value, f"{sheet.title}!{cell.coordinate}"
            assert cell.data_type != "e", place
            if isinstance(cell.value, str):
                assert found == cell.value or "_x0041_" in cell.value, place
            else:
                noise = 1e-9 if "%" in cell.number_format else 1e-20
                assert found == pytest.approx(cell.value, rel=1e-6, abs=noise), place


def test_a_viewer_that_does_not_calculate_sees_the_budget(standards, folder):
    assert_agrees(openpyxl.load_workbook(folder / "mixed.xlsx", data_only=True), standards["mixed"])


def test_edits_move_u_dof_k_and_expanded_uncertainty(recalculated, folder):
    # In Pa: a and b with r = -0.25, c's two sources, and one gain error on 100 kPa - 40 kPa.
    variance = 6**2 + 4**2 + 2 * 0.25 * 6 * 4 + 12**2 + 1**2 + 6**2
    found = figures(recalculated["mixed-edited"], 1)
    assert found["u"] == pytest.approx(math.sqrt(variance))
    assert found["dof"] == pytest.approx(variance**2 / (12**4 / 3))
    assert found["k"] == pytest.approx(2.306, abs=5e-4)  # Student's t for 95 % at 8 degrees of freedom
    assert_agrees(recalculated["mixed-edited"], load_text(folder, "after", MIXED % AFTER))


def test_the_errors_of_a_long_column_are_one_source_that_moves_them_all(recalculated):
    book, squares = recalculated["long-edited"], 200 * 201 * 401 / 6
    assert all(sheet.max_row < 50 for sheet in book)
    assert figures(book, 1)["u"] == pytest.approx(math.sqrt(0.02**2 * squares + (200 * 0.001) ** 2))
    assert rows_by_name(book["1 total"])["log.m, all 200 rows"][9].value == pytest.approx(1)


def test_edits_move_the_rows_of_the_budget_and_its_statement(recalculated, folder):
    book, budget = recalculated["mixed-edited"], load_text(folder, "after", MIXED % AFTER).budget()["Y"]
    rows = rows_by_name(book["2 Y"])
    for line in budget.inputs:
        found = [rows[line.name][column].value for column in (2, 8, 9)]
        assert found == pytest.approx([line.u, line.contribution, line.share])
    summary = rows_by_name(book["Results"])
    assert "y = (59000 ± 36) Pa, k = 2.31 for 95 % coverage" in summary
    assert [summary[name][9].value for name in ("y", "t")] == ["changed", "as issued"]


def test_recalculated_statements_have_the_digits_of_every_other_output(recalculated):
    assert [row[0].value for row in recalculated["digits"]["Results"]["A4:A9"]] == [
        "a = 1.00 ± 0.10, k = 2",
        "b = (10.00 ± 0.10) m, k = 2",
        "c = (1235000 ± 13000) Pa, k = 2",
        "d = (-2.13e-9 ± 0.13e-9) m, k = 2",
        "e = (1.0000e12 ± 0.0040e12) Hz, k = 2",
        "f = (0.0e-6 ± 3.8e-6) m, k = 12.7 for 95 % coverage",
    ]


def test_a_smaller_drift_in_the_pvtt_chain(standards, recalculated):
    before = standards["pvtt-677l"].budget()["mdot"]
    expected = math.sqrt(before.u_rel**2 - 60e-6**2 + 10e-6**2)
    assert figures(recalculated["pvtt-677l-edited"], 1)["u"] / before.value == pytest.approx(expected, rel=1e-3)


def test_a_series_keeps_its_correlation_when_a_size_changes(recalculated):
    # JCGM 100:2008, table H.2, for Z = V / I.
    voltage, current, r = 3 * 0.0032 / 4.9990, 0.0095 / 19.6610, -0.36
    found = figures(recalculated["gum-h2-impedance-edited"], 3)
    assert found["u"] == pytest.approx(
        254.26 * math.sqrt(voltage**2 + current**2 - 2 * r * voltage * current), rel=5e-3
    )
    assert found["dof"] == pytest.approx(4)


def test_users_text_stays_text(standards, folder):
    with zipfile.ZipFile(folder / "odd.xlsx") as archive:
        assert all(ElementTree.fromstring(archive.read(name)) is not None for name in archive.namelist())
    cells = [cell for sheet in openpyxl.load_workbook(folder / "odd.xlsx") for row in sheet.iter_rows() for cell in row]
    texts = {cell.value.strip() for cell in cells if cell.data_type == "s"}
    assert {"a.=1+1", "@SUM(A1)", "{=1+2}", "<r>a & b</r>"} <= texts
    assert any('=HYPERLINK("x") <b>ρ</b> {x}' in text for text in texts)
    formulas = " ".join(cell.value for cell in cells if cell.data_type == "f")
    assert not any(text in formulas for text in ("HYPERLINK", "1+1)", "SUM(A1)", "-2+3"))


def test_it_names_the_model_and_the_engine(standards, folder):
    rows = rows_by_name(openpyxl.load_workbook(folder / "mixed.xlsx")["Results"])
    assert rows["Model, SHA-256"][1].value == standards["mixed"].budget().to_dict()["model"]
    assert rows["Engine"][1].value == f"measurand {measurand.__version__}"
