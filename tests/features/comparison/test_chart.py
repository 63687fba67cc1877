import math
import random
import statistics
from pathlib import Path

import GTC
import pytest

from measurand.features.comparison import control_chart

STEADY = [10.1, 9.9, 10.0, 10.2, 9.8, 10.0, 10.1, 9.9, 9.8, 10.2, 10.0, 10.1]


def column(write, values):
    return write("a.csv", "Date,m [g]\n" + "".join(f"2026-01-{2 * n + 1:02},{x}\n" for n, x in enumerate(values)))


def test_limits_bound_one_further_value(fields, write):
    found = fields("chart", column(write, STEADY), "--baseline", 11)
    # JCGM 100:2008, Table G.2: t is 3.96 for 10 degrees of freedom at 99.73 %.
    reach = 3.96 * statistics.stdev(STEADY[:11]) * math.sqrt(12 / 11)
    assert found["limits"] == pytest.approx([10 - reach, 10 + reach], abs=0.001) and found["in_control"]


@pytest.mark.parametrize("sigma", ["100 mg", "1 %"])
def test_a_point_outside_given_limits_trips_it(command, fields, write, sigma):
    words = "chart", column(write, [10.0, 10.29, 9.69, 10.1]), "--centre", "0.01 kg", "--sigma", sigma
    assert [point["outside"] for point in fields(*words, status=1)["points"]] == [False, False, True, False]
    assert "1 of 4 points is outside the limits" in command(*words)[1]


@pytest.mark.parametrize(("name", "start"), [("a.png", b"\x89PNG"), ("a.pdf", b"%PDF"), ("a.svg", b"<svg")])
def test_a_drift_within_the_limits_trips_it(fields, write, name, start):
    values = [x + 0.07 * n for n, x in enumerate(STEADY)]
    found = fields("chart", column(write, values), "--dates", "Date", "--baseline", 12, "--plot", name, status=1)
    slope = GTC.type_a.line_fit(range(0, 24, 2), values).slope
    assert (found["drift"]["value"], found["drift"]["u"], found["drift"]["per"]) == pytest.approx(
        (slope.x, slope.u, "day")
    )
    assert not any(point["outside"] for point in found["points"]) and Path(name).read_bytes().startswith(start)
    if name == "a.svg":
        # The two limits, and their sample in the legend.
        assert Path(name).read_text(encoding="utf-8").count("stroke-dasharray") == 3


def test_false_alarms_are_as_rare_as_stated():
    scatter, alarms, trials = random.Random(1), 0, 6000
    for _ in range(trials):
        values = [scatter.gauss(0, 1) for _ in range(6)]
        centre, _, reach = control_chart.limits(values[:5], None, None)
        alarms += (abs(values[5] - centre) > reach) + control_chart.drift(range(6), values).is_significant
    expected = 2 * 0.0027 * trials
    assert abs(alarms - expected) < 3 * math.sqrt(expected)


def test_readings_are_charted_through_a_standard(fields, write):
    write("a.csv", "m [g],t [s]\n" + "".join(f"{x},2\n" for x in STEADY) + "9.9E37,2\n")
    found = fields("chart", "a.csv", "--standard", "bench.yaml")
    assert [point["value"] for point in found["points"]] == pytest.approx([x / 2 for x in STEADY])
    assert any("a.csv:14:1" in text for text in found["warnings"])


@pytest.mark.parametrize(
    ("text", "words", "cause"),
    [
        ("m [g]\n1\n2\n", [], "need a baseline of 5 points"),
        ("m [g]\n" + "1\n" * 6, [], "there are no limits"),
        ("m [g],t [s]\n1,2\n", [], "name one with --of"),
        ("Date,m [g]\n01/02/2026,1\n", ["--dates", "Date"], "could be 2026-01-02 or 2026-02-01"),
        ("m [g]\n1\n2\n", ["--centre", "1", "--sigma", "1 g"], "'m' needs a unit"),
    ],
)
def test_refusals(command, write, text, words, cause):
    status, out, err = command("chart", write("a.csv", text), *words)
    assert (status, out) == (2, "") and cause in err


def test_every_quantity_that_is_asked_for_comes_from_the_rows_and_never_from_a_nominal(write, fields, command):
    extra = "settings: {flow: 10 g/s}\nreadings: {rho: 1 g/mL}\nequations: {Q: {is: q / rho, unit: mL/s}}"
    write("more.yaml", f"format: 1\nextends: bench.yaml\n{extra}")
    rows = [f"{100 + n % 2},10,0.5,{flow}" for flow in (10, 20) for n in range(6)]
    write("a.csv", "\n".join(["m [g],t [s],rho [g/mL],flow [g/s]", *rows, ""]))
    found = fields("chart", "a.csv", "--standard", "more.yaml", "--of", "Q", "--where", "flow=20 g/s")
    assert [point["value"] for point in found["points"]] == pytest.approx([20, 20.2] * 3)

    write("b.csv", "m [g],t [s],flow [g/s]\n100,10,10\n100,10,20\n")
    found = fields("compare", "a.csv", "b.csv", "--standard", "more.yaml")
    assert [point["at"] for point in found["points"]] == pytest.approx([10, 20])
    status, _, err = command("compare", "a.csv", "b.csv", "--standard", "more.yaml", "--of", "Q")
    assert status == 2
    assert "no column for the reading 'rho'" in err


def test_a_size_that_is_infinite_or_negative_is_refused(write, command):
    write("a.csv", "q [g],u(q) [g]\n1,0.1\n2,-0.1\n")
    write("b.csv", "q [g],u(q) [g]\n1,0.1\n")
    assert command("chart", "a.csv", "--centre", "1 g", "--sigma", "inf ppm")[0] == 2
    assert "a.csv:3:3: error: 'u(q)' is negative" in command("compare", "a.csv", "b.csv")[2]
