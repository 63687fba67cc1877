"""Budgets from spreadsheets and from Suncal. All that are written here are made up."""

import math

import openpyxl
import pytest

import measurand

R3 = math.sqrt(3)


@pytest.fixture
def imported(call_main, tmp_path):
    def imported(content, name="budget.csv", *flags):
        path, output = tmp_path / name, tmp_path / "out.yaml"
        if isinstance(content, str):
            path.write_text(content, encoding="utf-8")
        else:
            book = openpyxl.Workbook()
            for row in content:
                book.active.append(row)
            book.save(path)
        output.unlink(missing_ok=True)
        status, out, err = call_main("import", path, "-o", output, *flags)
        if status > 1:
            assert not output.exists()
            return status, err, None
        assert call_main("check", output)[0] == 0
        return status, " ".join(out.split()), list(measurand.load(output).budget().results.values())[-1]

    return imported


UKAS = """Gauge block, 50 mm
Symbol,Source of uncertainty,Value ±,Unit,Probability distribution,Divisor,ci,ui (nm),vi or veff
Ls,Expanded uncertainty of the reference,30,nm,Normal,2,1,15.0,∞
dD,Total drift,0.015,µm,Triangular,√6,1,6.12,∞
dt,Temperature difference,0.05,°C,Rectangular,√3,-575,16.6,inf
R,Repeatability,8,nm,Normal,1,1,8.0,9
uc,Combined standard uncertainty,,,Normal,,,24.5,796
U,Expanded uncertainty,,,Normal (k=2),,,49,
"""
U_UKAS = math.hypot(15, 15 / math.sqrt(6), 575 * 0.05 / R3, 8)
SHEETS = {
    "as in UKAS M3003": (UKAS, U_UKAS, "nm"),
    "as in EA-4/02": (
        "Quantity,Estimate,Standard uncertainty,Distribution,Sensitivity coefficient,Uncertainty contribution\n"
        "mS,10000.005 g,22.5 mg,normal,1.0,22.5 mg\ndm,0.020 g,14.4 mg,rectangular,1.0,14.4 mg\n"
        "mX,10000.025 g,,,,26.7 mg\n",
        math.hypot(22.5, 14.4),
        "mg",
    ),
    "German": (
        "Quelle;Verteilung;Wert;Einheit;Teiler;Empfindlichkeit;Beitrag [K]\nNormal;Normal;0,020;K;2;1;0,010\n"
        "Brücke;Rechteck;0,004;Ohm;1,732;2,5;0,0058\nKombinierte Standardunsicherheit;;;;;;0,0115\n",
        math.hypot(0.01, 0.01 / 1.732),
        "K",
    ),
    "relative": (
        "Sens. coeff.\tComponent\tDist.\tUncertainty (%)\tDOF\n1\tVolume\tnormal, k=2\t0.04\t\n"
        "-0.5\tPressure\tuniform\t300 ppm\t50\n\tCombined\t\t0.0218\t\n",
        math.hypot(0.02, 0.015 / R3),
        "%",
    ),
    "two rows of headings, and the standard uncertainty after the sensitivity": (
        "Source,Value,Distribution,Divisor,Sensitivity,Standard uncertainty\n,,,,,[mV]\n"
        "Meter,0.2 mV,N,2,1,0.1\nRoom,2 K,R,sqrt(3),0.3,0.346\nResolution,0.1 mV,R,2√3,1,0.029\nTotal,,,,,0.362\n",
        math.hypot(0.1, 0.6 / R3, 0.05 / R3),
        "mV",
    ),
    "a sensitivity with a unit, and shares": (
        "Input,Nominal,Limit,Type,Distribution,Sensitivity,Contribution %\n"
        "Length,100 mm,3 um,B,rectangular,1,42.9\nTemperature,20 °C,2000 mK,B,normal,1 um/K,57.1\nRSS,,2.65 um\n",
        math.sqrt(7),
        "um",
    ),
}


@pytest.mark.parametrize("name", SHEETS)
def test_a_sheet_gives_its_own_total(imported, name):
    text, u, unit = SHEETS[name]
    status, said, result = imported(text)
    assert (status, result.u, result.unit) == (0, pytest.approx(u, rel=1e-9), unit), said
    assert "agrees with" in said


def test_a_formula_rounds_halves_as_a_spreadsheet_does(imported):
    rows = [["Source", "Value [g]", "Divisor"], ["Scale", "=ROUND(0.125,2)", 1], ["Air", "=ROUND(2.5,0)", 100]]
    assert imported(rows, "budget.xlsx")[2].u == pytest.approx(math.hypot(0.13, 0.03))


def test_formulas_that_were_never_calculated(imported):
    rows = [
        ["Flow budget"],
        [],
        [None, "Source", "Value [g/s]", "Distribution", "Divisor", "Sensitivity", "Contribution", "dof"],
        [None, "Scale", 0.3, "Rectangular", "=SQRT(3)", "=1/2", "=C4/E4*F4", 1e99],
        [None, "Scatter\n# 1: {a}", 0.2, "Normal", "=SQRT(4)", 1, "=C5/$E$5*F5", 3],
        [None, "Combined uncertainty", None, None, None, None, "=SQRT(SUMSQ(G4:G5))"],
        [None, "Coverage factor k", None, None, None, None, 2.2],
        [None, "Expanded uncertainty", None, None, None, None, "=G6*G7"],
    ]
    status, said, result = imported(rows, "budget.xlsx")
    assert (status, said.count("agrees with")) == (0, 2)
    assert (result.U, result.dof) == pytest.approx((2.2 * math.sqrt(0.0175), 3 * 1.75**2))


def test_a_wrong_total_a_wrong_row_and_a_lost_row_are_told(imported):
    status, said, _ = imported(UKAS.replace("24.5", "18.1").replace("16.6", "1.66"))
    assert status == 1
    assert "18.1, DIFFERS from" in said
    assert "Row 5, 'Temperature difference': its contribution is 16.6, but the sheet has 1.66" in said
    status, said, _ = imported(UKAS.replace("0.015", "see log"))
    assert (status, "'see log' cannot be read" in said) == (1, True)


def test_nothing_is_overwritten_or_made_of_another_table(imported, call_main, tmp_path):
    assert "no uncertainty budget" in imported("t,P\n1,2\n")[1]
    imported(UKAS)
    (tmp_path / "out.yaml").write_text("mine")
    assert call_main("import", tmp_path / "budget.csv", "-o", tmp_path / "out.yaml")[0] == 2
    assert (tmp_path / "out.yaml").read_text() == "mine"


SYSTEM = """
- {mode: risk, name: risk}
- mode: system
  confidence: 0.95
  correlations: [{var1: a, var2: b, cor: '0.5'}]
  quantities:
  - type: direct
    symbol: a
    units: meter
    testpoint: !!python/object/apply:numpy.core.multiarray.scalar
    - !!python/object/apply:numpy.dtype
      args: [f8, false, true]
      state: !!python/tuple [3, <, null, null, null, -1, -1, 0]
    - !!binary AAAAAAAAAEA=
    typeb:
    - {dist: normal, unc: 3%, k: 2, degf: .inf}
    - {dist: normal, std: 40, units: millimeter}
  - {type: direct, symbol: b, units: meter, testpoint: 1, typeb: [{dist: uniform, a: '1%range(10)'}]}
  - {type: direct, symbol: t, units: degree_Celsius, typea: [26, 27.7], tolerance: {low: 1}}
  - {type: indirect, symbol: s, equation: a + b, units: meter}
  - {type: indirect, symbol: f, equation: 's * t / [300 kelvin]', units: meter}
"""


def test_a_measurement_system_with_tags_correlations_and_celsius(imported):
    status, said, result = imported(SYSTEM, "project.yaml")
    variance = 0.05**2 + 0.01 / 3 + 2 * 0.5 * 0.05 * 0.1 / R3 + (3 * 0.85 / 300) ** 2
    assert (status, result.value, result.u) == (0, pytest.approx(3), pytest.approx(math.sqrt(variance)))
    assert "The tolerance of 't'" in said
    assert "'risk'" in said


def test_an_implicit_function_and_no_python_is_run(imported, tmp_path):
    project = "functions: [{name: y, expr: 'y**2 - x = 0; y~3'}]\n"
    project += "inputs: [{name: x, mean: 4, uncerts: [{dist: gamma, alpha: 4, beta: 10}]}]"
    result = imported(project, "p.yaml")[2]
    assert (result.value, result.u) == pytest.approx((2, 0.05))
    call = f"mean: !!python/object/apply:os.mkdir ['{tmp_path / 'made'}']"
    assert "'x' cannot be imported" in imported(project.replace("mean: 4", call), "p.yaml")[1]
    assert not (tmp_path / "made").exists()


@pytest.mark.parametrize(
    ("name", "value", "u"),
    [("endgauge", 50000838.6, 32.0167), ("leakrate", 9.407662e-7, 9.69052e-9), ("viscometer", 5.687408, 1.026894)],
)
def test_the_examples_of_suncal_give_its_results(imported, shared, name, value, u):
    result = imported((shared / "exchange" / "suncal" / f"ex_{name}.yaml").read_text("utf-8"), "p.yaml")[2]
    assert (result.value, result.u) == (pytest.approx(value, rel=1e-7), pytest.approx(u, rel=2e-6))


@pytest.mark.parametrize(("before", "title"), [("#\n# ", "Gauge block 50 mm"), ("#2 ", "#2 Gauge block 50 mm")])
def test_a_comment_above_the_header_is_a_title_without_its_mark(imported, tmp_path, before, title):
    imported(before + UKAS.replace("block,", "block"))
    assert measurand.load(tmp_path / "out.yaml").model.title == title
