import csv
import io
import math
import os
import random
import statistics
from pathlib import Path

import openpyxl
import pytest

import measurand

ROWS = "note,m [g],t [s]\nfirst,100,10\nsecond,400,20\n"
FAULTY = "m [g],t [s]\n100,10\n,10\n\n9.9E37,10\n1500,10\n100,0\nn/a,10\n102,10\n"


def u_of(m, t):
    return m / t * math.hypot(0.001, 0.002, 0.3 / m, 0.04 / t)


def test_each_row_has_its_own_sensitivities_and_the_mean_keeps_common_errors(fields, write):
    found = fields("reduce", "bench.yaml", write("a.csv", ROWS))
    for row, (m, t) in zip(found["rows"], [(100, 10), (400, 20)], strict=True):
        u = u_of(m, t)
        assert row == {"q": pytest.approx({"value": m / t, "unit": "g/s", "u": u, "dof": None, "k": 2, "U": 2 * u})}
    fresh = math.hypot(0.03, 0.04, 0.015, 0.04) / 2
    assert found["mean"]["q"]["u"] == pytest.approx(math.hypot(0.015, 0.03, fresh))
    assert found["mean"]["q"]["scatter"] == pytest.approx(statistics.stdev([10, 20]))
    assert [each["columns"] for each in found["inputs"]] == [{"note": "first"}, {"note": "second"}]


def test_the_mean_of_many_blocks(write):
    scatter = random.Random(1)
    rows = [(scatter.gauss(100, 0.3), scatter.gauss(10, 0.04)) for _ in range(40_000)]
    found = measurand.load("bench.yaml").reduce(
        write("a.csv", "m [g],t [s]\n" + "".join(f"{m},{t}\n" for m, t in rows))
    )
    values = [m / t for m, t in rows]
    fresh = math.fsum((0.3 / t) ** 2 + (0.04 * m / t**2) ** 2 for m, t in rows) / len(rows) ** 2
    assert found.rows["q"].value == pytest.approx(values, rel=1e-14)
    assert found.mean["q"].value == pytest.approx(statistics.fmean(values), rel=1e-14)
    assert found.mean["q"].u ** 2 == pytest.approx(statistics.fmean(values) ** 2 * 5e-6 + fresh, rel=1e-12)
    assert found.statistics["q"].scatter == pytest.approx(statistics.stdev(values), rel=1e-12)
    assert not found.warnings


def test_correlated_readings_in_a_file(write):
    text = Path("bench.yaml").read_text() + "correlations:\n  - {between: [m.noise, t.gate], r: 0.5}\n"
    found = measurand.load(write("b.yaml", text)).reduce(write("a.csv", "m [g],t [s]\n" + "100,10\n" * 4))
    assert found.mean["q"].u ** 2 == pytest.approx(0.01**2 + 0.02**2 + (0.03**2 + 0.04**2 - 0.03 * 0.04) / 4)


def test_faulty_rows_are_marked_and_not_averaged(command, fields, write):
    found = fields("reduce", "bench.yaml", write("a.csv", FAULTY))
    assert [row["q"]["value"] for row in found["rows"]] == pytest.approx([10, None, None, None, None, None, 10.2])
    kinds = {each["line"]: each["faults"][0]["kind"] for each in found["inputs"] if each["faults"]}
    assert kinds == {3: "empty", 5: "overload", 6: "out of range", 7: "no result", 8: "not a number"}
    assert (found["mean"]["q"]["value"], found["mean"]["q"]["n"]) == (pytest.approx(10.1), 2)
    _, out, err = command("reduce", "bench.yaml", "a.csv")
    assert "a.csv:6:1: warning: column 'm [g]' holds 1500 g, outside the range of sensor 'scale'" in err
    assert "division by zero" in out and "7 rows, 5 marked" in out


@pytest.mark.parametrize(
    ("text", "words", "cause"),
    [
        ("m [g]\n100\n", [], "no column for the reading 't'"),
        ("m,t [s]\n100,10\n", [], "column 'm' has no unit"),
        ("m [K],t [s]\n100,10\n", [], "a.csv:1:1: error: 'm' is in g, and cannot be given in K"),
        ("m [g];t [s]\n101,325;10\n", [], "could be 101.325 or 101325"),
        ("m [g],t [s]\n9.9E37,10\n", [], "no row of 'a.csv' gives a result"),
        ("a [g],b [s]\n100,10\n", ["--allow-nominal"], "no column for the readings"),
        ("m [g],t [s]\n100,10\nm [kg],t [s]\n1,10\n", ["--format", "csv"], "a second header"),
        (ROWS, ["--column", "mm=m"], "did you mean 'm'?"),
        (ROWS, ["--column", "q=m"], "'q' is computed"),
        (ROWS, ["--column", "m=Mass"], "there is no column 'Mass'"),
        (ROWS, ["--column", "m=m", "--set", "m=1 g"], "given twice"),
        (ROWS, ["--decimal", "dot"], "not a decimal mark"),
        (ROWS, ["-o", "a.xls"], "end the name in"),
        (ROWS, ["-o", "absent/a.csv"], "cannot be written"),
    ],
)
def test_refusals(command, write, text, words, cause):
    status, out, err = command("reduce", "bench.yaml", write("a.csv", text), *words)
    assert (status, out) == (2, "") and cause in err


@pytest.mark.parametrize("words", [["--allow-nominal"], ["--set", "t=10 s"]])
def test_a_reading_that_the_rows_lack_does_not_average_down(fields, write, words):
    found = fields("reduce", "bench.yaml", write("a.csv", "m [g]\n" + "100\n" * 9), *words)
    assert found["mean"]["q"]["u"] == pytest.approx(math.hypot(0.01, 0.02, 0.04, 0.03 / 3))


def test_an_input_is_taken_from_a_column_only_on_request(fields, write):
    write("a.csv", "m [g],t [s],buoyancy\n100,10,2\n100,10,2\n")
    unasked = fields("reduce", "bench.yaml", "a.csv")
    assert unasked["mean"]["q"]["value"] == pytest.approx(10) and "only passes through" in unasked["warnings"][0]
    asked = fields("reduce", "bench.yaml", "a.csv", "--column", "buoyancy=buoyancy")["mean"]["q"]
    assert (asked["value"], asked["u_common"]) == pytest.approx((20, math.hypot(0.02, 0.04)))


def test_a_column_that_is_mapped_to_one_reading_does_not_answer_for_another(command, write):
    text = Path("bench.yaml").read_text().replace("equations:", "  tare: {nominal: 0 g}\nequations:")
    write("b.yaml", text.replace("* m /", "* (m - tare) /"))
    status, _, err = command("reduce", "b.yaml", write("a.csv", ROWS), "--column", "tare=m")
    assert status == 2 and "no column for the reading 'm'" in err


def test_mapping_file_of_format_1(command, fields, write):
    mapping = Path(__file__).parents[2] / "fixtures" / "format-1" / "mapping.yaml"
    write("a.csv", "Bench log\nScale;Other;Timer\n101,325;202,650;10\n")
    assert fields("reduce", "bench.yaml", "a.csv", "--mapping", mapping)["mean"]["q"]["value"] == pytest.approx(10.1325)
    found = fields("reduce", "bench.yaml", "a.csv", "--mapping", mapping, "--column", "m=Other [g]")
    assert found["mean"]["q"]["value"] == pytest.approx(20.265)
    status, _, err = command("reduce", "bench.yaml", "a.csv", "--mapping", write("m.yaml", "format: 1\ncolums: {}\n"))
    assert status == 2 and "m.yaml:2:1" in err and "did you mean 'columns'?" in err


NOTES = ["=1+1", "@SUM(A1)", "-2+3", "-5.2", "007", 'a "b", c', "two\nlines", "Müller"]


@pytest.fixture
def noted(write):
    with Path("a.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("=note", "m [g]", "t [s]"), *((note, 100, 3) for note in NOTES), ("x", "", 3)])
    return "a.csv"


def test_csv_output_keeps_text_as_text_and_every_digit(command, fields, noted):
    assert command("reduce", "bench.yaml", noted, "-o", "out.csv")[0] == 0
    rows = list(csv.DictReader(io.StringIO(Path("out.csv").read_bytes().decode("utf-8-sig"))))
    assert [row["'=note"] for row in rows] == ["'=1+1", "'@SUM(A1)", "'-2+3", *NOTES[3:], "x"]
    first = fields("reduce", "bench.yaml", noted)["rows"][0]["q"]
    assert [float(rows[0][f"{name} [g/s]"]) for name in ("q", "U(q)")] == [first["value"], first["U"]]
    assert (rows[0]["dof(q) [1]"], rows[-1]["q [g/s]"], rows[-1]["marked"]) == ("inf", "", "column 'm [g]' is empty")


def test_workbook_output_keeps_text_as_text(command, noted):
    assert command("reduce", "bench.yaml", noted, "-o", "out.xlsx")[0] == 0
    book = openpyxl.load_workbook("out.xlsx")
    assert [(cell.value, cell.data_type) for cell in book["Rows"]["B"]] == [(t, "s") for t in ("=note", *NOTES, "x")]
    assert (book["Rows"]["E2"].value, book["Mean"]["C2"].value) == pytest.approx((100 / 3, 100 / 3))


@pytest.mark.parametrize("name", ["out.csv", "out.json", "out.xlsx"])
def test_a_failure_leaves_the_earlier_output_and_nothing_else(command, write, name):
    write(name, "earlier")
    assert command("reduce", "bench.yaml", write("a.csv", "m [g],t [s]\n,1\n1,\n1,0\n"), "-o", name)[0] == 2
    assert Path(name).read_text() == "earlier" and {path.name for path in Path().iterdir()} == {
        "bench.yaml",
        "a.csv",
        name,
    }


def test_the_input_is_never_the_output(command, write):
    os.link(write("a.csv", ROWS), "same.csv")
    for name in ("a.csv", "./a.csv", "same.csv"):
        assert "this command reads that file" in command("reduce", "bench.yaml", "a.csv", "-o", name)[2]
    assert Path("a.csv").read_text() == ROWS


def test_python_gives_what_the_command_gives(fields, write):
    with pytest.warns(measurand.MeasurandWarning):
        found = measurand.load("bench.yaml").reduce(write("a.csv", FAULTY))
    assert found.to_dict() == fields("reduce", "bench.yaml", "a.csv")
    assert list(found.marked) == [1, 2, 3, 4, 5] and "Mean of 2 rows" in repr(found)


@pytest.mark.parametrize(
    ("file", "column", "unit", "rows", "first", "last"),
    [
        ("short.lvm", "Excitation (Trigger)", "N", 10, 0.914018, 0.680572),
        ("short.lvm", "Response (Trigger)", "m/s^2", 10, 1.204792, 1.212775),
        ("with_comments.lvm", "Pressão ABS.", "MPa", 9, 1.833787, 1.717152),
        ("with_comments.lvm", "X_Value [s]", "s", 9, 0.0, 9.723275),
        ("multi_time_column.lvm", "Voltage", "V", 3, -0.035229, -0.034191),
        ("multi_time_column.lvm", "Acceleration", "m/s^2", 3, 0.532608 * 9.80665, 0.467541 * 9.80665),
        ("raw1.tdms", "First  Channel", "V", 2000, -0.18402661214026306, 0.0009155552842799158),
        ("campbell_toa5_first60.dat", "BP_kPa_Avg", "kPa", 60, 102.4, 103.1),
        ("20220912_Defender.csv", "DryCal", "sccm", 187, 18.068, 17.934),
    ],
)
def test_real_files(fields, write, shared, file, column, unit, rows, first, last):
    conditions = "standard_conditions: {temperature: 0 degC, pressure: 1 atm}"
    write("x.yaml", f"format: 1\n{conditions}\nreadings:\n  x: 1 {unit}\nresults:\n  x:\n    unit: {unit}\n")
    found = fields("reduce", "x.yaml", shared / "lab-files" / file, "--column", f"x={column}")["rows"]
    assert (len(found), found[0]["x"]["value"], found[-1]["x"]["value"]) == pytest.approx((rows, first, last))


def test_each_column_is_converted_to_the_standard_conditions_of_its_own_quantity(fields, write):
    at = "standard_conditions: {{temperature: {} K, pressure: 1 atm}}\n".format
    write("inner.yaml", f"format: 1\n{at(300)}readings: {{b: 1 slm}}\n")
    outer = "uses: {rig: {file: inner.yaml, live: true}}\nreadings: {a: 1 slm}\n"
    outer += "results: {a: {unit: slm}, rig.b: {unit: slm}}"
    write("a.csv", "a [slm at 250 K, 1 atm];b [slm at 300 K, 1 atm]\n5;7\n")
    [row] = fields("reduce", write("r.yaml", f"format: 1\n{at(250)}{outer}"), "a.csv")["rows"]
    assert (row["a"]["value"], row["rig.b"]["value"]) == pytest.approx((5, 7))
