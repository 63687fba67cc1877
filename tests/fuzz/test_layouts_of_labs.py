"""A certificate's points, a table's file and a budget, as laboratories write them. All figures are made up."""

import math
import re
from pathlib import Path

import openpyxl
import pytest

HEAD = "indication [hPa],correction [hPa],U [hPa]\n"
POINTS = HEAD + "800.5,-0.12,0.08\n1000.5,0.18,0.1\n"
SENSOR = """format: 1
sensors: {g: {certificates: [{number: C, date: 2024-01-01, k: 2, points: {file: points, %s}}]}}
readings: {x: {sensor: g, nominal: 900.5 hPa}}
results: {x: hPa}
"""


def write(name, content, merged=(), formats=()):
    """Text as it is, or as a workbook if any of its cells are merged or formatted."""
    if not merged and not formats:
        Path(name).write_text(content, encoding="utf-8")
        return
    book = openpyxl.Workbook()
    for line in content.splitlines():
        cells = re.split("[,;]", line)
        book.active.append([float(cell) if re.fullmatch(r"-?[\d.]+", cell) else cell or None for cell in cells])
    for cells in merged:
        book.active.merge_cells(cells)
    for cell in formats:
        book.active[cell].number_format = formats[cell]
    book.save(name)


def certify(content, keys="", **workbook):
    write("points", content, **workbook)
    write("s.yaml", SENSOR % keys)


@pytest.mark.parametrize(
    "content",
    [
        HEAD + "800.5,-0.12,±0.08\n1000.5,0.18,+/- 0.1\n",
        "indication;correction;U\nhPa;hPa;± hPa\n1.000,5;+0,18;± 0,10\n800,5;−0,12;± 0,08\n",
        "indication,correction,U\n800.5 hPa,-12 Pa,±8 Pa\n1000.5 hPa,18 Pa,±0.1 hPa\n",
        HEAD + "800.5,-1.2 × 10⁻¹,8.0·10⁻²\n1000.5,1.8x10^-1,0.1\n",
        POINTS.replace("U [", "U (k=2) ["),
        POINTS.replace("U [", "±U ["),
        HEAD.strip() + ",u [hPa]\n800.5,-0.12,0.08,0.04\n1000.5,0.18,0.1,0.05\n",
        HEAD.strip() + ",Coverage factor\n800.5,-0.12,0.12,3\n1000.5,0.18,0.11,2.2\n",
        HEAD.replace("U [hPa]", "U [% of reading]") + f"800.5,-0.12,{8 / 800.5}\n1000.5,0.18,{10 / 1000.5}\n",
    ],
)
def test_points_give_the_mean_correction_and_uncertainty_halfway_between_them(bench, content):
    certify(content)
    found = bench.results("budget s.yaml")
    assert (found["x", "value"], found["x", "u"]) == pytest.approx((900.53, 0.045), rel=1e-9)


@pytest.mark.parametrize(
    ("content", "keys", "status", "words"),
    [
        (POINTS.replace("correction", "Abweichung"), "correction: Abweichung", 0, "write 'error' in place of"),
        (POINTS.replace("correction", "Corrección"), "error: Corrección", 0, "write 'correction' in place of"),
        (POINTS.replace("U [", "u ["), "U: {}", 0, "is named like a standard uncertainty"),
        (POINTS.replace("U [", "Incertitude élargie ["), "u: Incertitude élargie", 0, "named like an expanded"),
        (HEAD.strip() + ",K\n800.5,-0.12,0.12,3\n1000.5,0.18,0.15,3\n", "", 0, "write 'k: K'"),
        (POINTS.replace("U [", "U (k=3) ["), "", 2, "has k = 3, but the certificate's 'k' is 2"),
        (POINTS.replace("U [hPa]", "U [% FS]"), "U: {unit: '%'}", 2, "is a part of the span"),
        (POINTS.replace("-0.12", "±0.12"), "", 2, "holds '±0.12', which is not a number"),
        (POINTS.replace("-0.12", "-0.12 ± 0.08"), "", 2, "a column each"),
        (POINTS + POINTS, "", 2, "choose it with 'header_row: 4'"),
        ("indication [hPa],800.5,1000.5\ncorrection [hPa],-0.12,0.18\nU [hPa],0.08,0.1\n", "", 2, "transpose"),
        (POINTS.replace("indication", "Anzeige"), "", 2, "it has 'Anzeige', 'correction', 'U'"),
    ],
)
def test_points_that_may_be_misread_say_what_to_set(bench, call_main, content, keys, status, words):
    certify(content, keys)
    found, _, said = call_main("budget", "s.yaml")
    assert (found, words in said) == (status, True), said


def test_a_workbooks_formats_and_merged_cells_are_not_misread(bench, call_main):
    certify(POINTS, formats={"C2": "0%", "C3": "0%"})
    assert "this cell shows 8%, but is read as 0.08 hPa" in call_main("budget", "s.yaml")[2]
    certify(POINTS, formats={"A2": '0.0" hPa"', "C2": '0.00" kPa"'})
    assert re.findall("this cell shows (.*),", call_main("budget", "s.yaml")[2]) == ["0.08 kPa"]
    certify(POINTS, merged=["C2:C3"])
    assert "even where cells are merged" in call_main("budget", "s.yaml")[2]


def log(*times):
    rows = (f"{number},Mon,{time},2,20\n" for number, time in enumerate(times))
    write("log.csv", "run,day,time [hh:mm:ss],flow [g/s],T [degC]\n" + "".join(rows))
    write("log.yaml", Path("log.yaml").read_text("utf-8").replace(", by: day", ""))


@pytest.mark.parametrize("times", [("23:59:50", "00:00:10"), ("23:59:30", "23:59:50", "00:00:10", "00:00:30")])
def test_times_of_day_that_pass_midnight_are_refused_with_advice_that_works(bench, call_main, times):
    log(*times)
    status, _, said = call_main("budget", "log.yaml")
    assert (status, f"log.csv:{times.index('00:00:10') + 2}:1" in said, "24:00:10" in said) == (2, True, True)
    log(*(re.sub("^00", "24", time) for time in times))
    assert bench.results("budget log.yaml")["m", "value"] == pytest.approx(2 * 20 * (len(times) - 1))


def test_a_12_hour_clock_is_refused_and_falling_durations_are_not(bench, call_main):
    log("12:50:00", "1:00:00", "1:10:00")
    assert "13:00:10" in call_main("budget", "log.yaml")[2]
    log("12:00:00", "6:00:00", "1:00:00")
    assert bench.results("budget log.yaml")["m", "value"] == pytest.approx(-2 * 11 * 3600)


def test_a_table_on_its_side_is_named_as_such(bench, call_main):
    rows = (line.split(",") for line in Path("log.csv").read_text("utf-8").splitlines())
    write("log.csv", "\n".join(map(",".join, zip(*rows, strict=True))))
    assert "transpose the table" in call_main("budget", "log.yaml")[2]


def test_groups_that_look_alike_are_one_or_get_a_warning(bench, call_main):
    whole, expected = Path("log.csv").read_text("utf-8"), bench.results("budget log.yaml")
    write("log.csv", whole.replace("Mon", "S\u00e1b", 1).replace("Mon", "Sa\u0301b"))
    assert bench.results("budget log.yaml") == expected
    write("log.csv", whole.replace("Mon", "Mon.", 1))
    assert "'Mon' and 'Mon.' are two groups" in call_main("budget", "log.yaml")[2]
    write("log.csv", whole.replace("b,Mon", "b,〃"))
    assert "has a ditto mark" in call_main("budget", "log.yaml")[2]


def test_a_run_that_was_pasted_twice_gets_a_warning(bench, call_main):
    assert "very same readings" not in call_main("calibrate", "job.yaml", "--data", "runs.csv")[2]
    write("runs.csv", Path("runs.csv").read_text("utf-8").replace("19.98,20.372", "20.02,20.431"))
    said = call_main("calibrate", "job.yaml", "--data", "runs.csv")[2]
    assert "runs.csv:5:1: warning: this row has the very same readings as line 4" in said


ENGLISH = "Source;Value;Unit;Distribution;Divisor;Sensitivity;Contribution [mK]"
BUDGET = f"""{ENGLISH}
Reference;20;mK;normal;2;1;10.0
Bridge;4;mohm;rectangular;√3;2.5;5.77
Pressure;1500;Pa;rectangular;√3;-0.01;8.66
"""
BARE = re.sub(r"(?m);[^;]*$", "", BUDGET.strip()) + "\n"
COMMAS = re.sub(r"(?<=\d)\.", ",", BUDGET)
FRENCH = "Source d'incertitude;Valeur;Unité;Loi de probabilité;Diviseur;Coefficient de sensibilité;Contribution [mK]"
SPANISH = "Fuente de incertidumbre;Valor;Unidad;Distribución;Divisor;Coeficiente de sensibilidad;Contribución [mK]"
U_BUDGET = math.hypot(10, 10 / math.sqrt(3), 15 / math.sqrt(3))


def imported(bench, call_main, content, **workbook):
    write("sheet", content, **workbook)
    status, out, _ = call_main("import", "sheet", "-o", "out.yaml")
    return status, " ".join(out.split()), bench.results("budget out.yaml")["y", "u"]


@pytest.mark.parametrize(
    ("content", "workbook"),
    [
        (COMMAS.replace(ENGLISH, FRENCH).replace("√3", "racine(3)") + "Incertitude-type composée;;;;;;14,4\n", {}),
        (COMMAS.replace(ENGLISH, SPANISH) + "Incertidumbre combinada;;;;;;14,4\nIncertidumbre expandida;;;;;;29\n", {}),
        (COMMAS.replace("1500", "1.500").replace("√3", "1.732"), {}),
        (BARE.replace("Sensitivity", "∂T/∂x").replace("normal;2", "normal 95 %;"), {}),
        (BUDGET + "Standard uncertainty of T;;;;;;14.4\n", {}),
        (BUDGET.replace("Bridge", "Viscosity correlation") + "No correlation between them is assumed\n", {}),
        (BARE, {"merged": ["D3:D4", "E3:E4"]}),
        (
            "Source;Uncertainty;Divisor\na;20;2\nb;0.01;1.732\nc;15;1.732",
            {"formats": {"B2": '0" mK"', "B3": "0\\ \\K"}},
        ),
    ],
)
def test_a_budget_gives_the_root_sum_of_squares_of_its_rows(bench, call_main, content, workbook):
    status, said, u = imported(bench, call_main, content, **workbook)
    assert (status, u) == (0, pytest.approx(U_BUDGET, rel=1e-4)), said


@pytest.mark.parametrize(
    "content",
    [
        BUDGET + "Covariance term;;;;;;-57.7\n",
        BUDGET + "r(Reference, Bridge);0.5\n",
        BUDGET + "\nCorrelation matrix\n;Reference;Bridge\nReference;1;0.5\nBridge;0.5;1\n",
        BUDGET.replace("[mK]", "[mK];Correlated with").replace("10.0", "10.0;Bridge"),
        BUDGET + "Combined;;;;;;14.4\nThe reference and the bridge are fully correlated\n",
    ],
)
def test_a_budgets_correlations_are_reported_and_never_become_sources(bench, call_main, content):
    status, said, u = imported(bench, call_main, content)
    assert (status, said.count("Correlations are not read"), u) == (1, 1, pytest.approx(U_BUDGET)), said


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (BARE.replace("Sensitivity", "Weight"), "Column 6, 'Weight', and the sheet has no total"),
        (BARE.replace("ity\n", "ity;Used\n").replace(";1\n", ";1;no\n"), "Every row is counted"),
        (BARE.replace(";4;", ";2-4;"), "'2-4' cannot be read"),
        (BARE.replace(";20;mK", ";20 mK + 5 ppm;"), "'20 mK + 5 ppm' cannot be read"),
    ],
)
def test_a_budget_that_may_be_misread_fails(bench, call_main, content, words):
    status, said, _ = imported(bench, call_main, content)
    assert (status, words in said) == (1, True), said
