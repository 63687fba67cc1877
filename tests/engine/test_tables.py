"""Tables, as a user writes them. The figures are made up, except where a source is named."""

import math
import statistics

import numpy as np
import pytest
from pytest import approx
from scipy import stats

BANK = """
    sensors:
      gauge: {correlated: {calibration: 0.5 um}, uncorrelated: {repeat: 0.2 um}}
    tables:
      bank:
        rows: [A, B, C]
        columns:
          open: {unit: "1", values: [1, 0, 1]}
          U: {unit: "1", values: [0.0010, 0.0012, 0.0016]}
          Cd:
            unit: "1"
            values: [0.9902, 0.9917, 0.9929]
            correlated: {primary: 0.02 % of value}
            uncorrelated: {point: {expanded: U, k: 2}}
          d: {unit: mm, values: [2.0012, 2.8291, 4.0021], sensor: gauge}
          area: {is: pi / 4 * Cd * d^2, unit: mm^2}
    equations:
      y: {is: sum(bank.open * bank.area), unit: mm^2}
      share: bank.area / y
    results: {y: {}, bank.area: {k: 3}}
"""
AREAS = [math.pi / 4 * cd * d**2 for cd, d in ((0.9902, 2.0012), (0.9917, 2.8291), (0.9929, 4.0021))]
CURVE = """
    tables:
      cal:
        columns:
          x: {unit: kPa, values: [80, 100, 115]}
          c: {unit: Pa, values: [12, 18, 31], uncorrelated: {point: 4 Pa}}
    readings:
      P: {nominal: 85 kPa, uncertainty: {noise: 1 kPa}}
    equations:
      y: {is: "interpolate(P, cal.x, cal.c)", unit: Pa}
    results: {y: {}}
"""
U_CURVE = math.hypot(0.75 * 4, 0.25 * 4, 0.3)


def table(columns, rest="equations: {y: sum(t.x)}"):
    return f"tables:\n  t:\n    columns: {{{columns}}}\n{rest}\n"


def test_a_column_is_one_line_that_depth_opens(lab):
    standard = lab.load(BANK)
    budget = standard.budget()["y"]
    assert budget.value == approx(AREAS[0] + AREAS[2])
    assert [(row.name, row.rows) for row in budget.inputs] == [("bank.open", 3), ("bank.area", 3)]
    assert budget.inputs[1].contribution == approx(budget.u)
    sizes = {source.name: source.contribution for source in budget.sources}
    assert sizes["bank.Cd.primary"] == approx(2e-4 * budget.value)
    assert sizes["bank.Cd[C].point"] == approx(AREAS[2] * 0.0008 / 0.9929)
    assert sizes["bank.d[A].repeat"] == approx(2 * AREAS[0] * 0.0002 / 2.0012)
    opened = standard.budget(depth=2)["y"].inputs[1].inputs
    assert [row.name for row in opened] == [f"bank.area[{row}]" for row in "ABC"]
    assert [row.sensitivity for row in opened] == approx([1, 0, 1])


def test_a_column_is_a_result_and_cells_can_be_set(lab):
    lab.write(BANK)
    results = lab.run("budget", "main.yaml", "--format", "json", "--set", "bank.open[2]=1").json["results"]
    assert list(results) == ["y", "bank.area[A]", "bank.area[B]", "bank.area[C]"]
    assert (results["y"]["value"], results["bank.area[B]"]["k"]) == (approx(sum(AREAS)), 3)
    assert "Row" in lab.run("budget", "main.yaml").out
    shares = lab.load(BANK).budget(of="share")
    assert shares["share[B]"].value == approx(AREAS[1] / (AREAS[0] + AREAS[2]))


def test_a_thousand_rows_are_one_screen(lab):
    (lab.folder / "log.csv").write_text("Flow [L/s]\n" + "".join(f"{10 + row % 7}\n" for row in range(1000)))
    text = "tables: {t: {file: log.csv, columns: {x: {column: Flow, uncorrelated: {noise: 0.1 L/s}}}}}\n"
    lab.write(text + "equations: {y: mean(t.x)}\nresults: {y: L/s}")
    for flags in ((), ("--of", "t.x")):
        assert len(lab.run("budget", "main.yaml", *flags).out.splitlines()) < 35
    assert lab.run("budget", "main.yaml", "--format", "json").json["results"]["y"]["u"] == approx(0.1 / 1000**0.5)


def test_used_files_cases_and_figures_reach_cells(lab):
    lab.write(BANK + "    cases: {all: {tables: {bank: {columns: {open: {values: [1, 1, 1]}}}}}}", "bank.yaml")
    checks = lab.validate("""
        uses: {b: {file: bank.yaml, case: all}}
        equations: {y: b.y - sum(b.bank.area)}
        published:
          - {id: cell, source: made up, figure: "b.bank.d[2]", printed: 2.8291 mm}
          - {id: u, source: made up, figure: "u(b.bank.Cd[2].point)", printed: "0.00060"}
          - {id: slope, source: made up, figure: "sensitivity(b.y, b.bank.area[B])", printed: "1.000"}
    """)
    assert {check["status"] for check in checks.values()} == {"agrees"}


def test_per_and_covariance(lab):
    grouped = table("day: {values: [a, a, b]}, x: {values: [1, 2, 3], uncorrelated: {drift: {u: 0.1, per: day}}}")
    assert {s.name: s.contribution for s in lab.one(grouped).sources} == approx(
        {"t.x.drift@a": 0.2, "t.x.drift@b": 0.1}
    )
    standard = lab.load(table("x: {unit: mm, values: [1, 2], covariance: [[4, -1], [-1, 9]]}"))
    assert standard.budget(of="y")["y"].u == approx(math.sqrt(11) * 1e-3)
    assert standard.monte_carlo(50_000, 1, of="y")["y"].u == approx(math.sqrt(11) * 1e-3, rel=0.02)


def test_solve_and_own_functions_act_row_by_row(lab):
    columns = 'a: {values: [4, 9]}, x: {solve: "x^2 = count(a)", start: a}'
    rest = 'functions: {count: {args: {v: "1"}, returns: v}}\nequations: {y: sum(t.x)}'
    assert lab.one(table(columns, rest)).value == approx(5)


def test_celsius_columns_keep_their_scale(lab):
    rest = "equations: {y: mean(t.x), s: stdev(t.x), n: 'count(t.x > 20[degC])'}"
    budgets = lab.budget(table("x: {unit: degC, values: [20, 21, 22]}", rest), ["y", "s", "n"])
    assert [(b.value, b.unit) for b in budgets.values()] == [(approx(21), "degC"), (approx(1), "K"), (2, "1")]


def test_interpolation_in_every_kind_of_evaluation(lab):
    standard = lab.load(CURVE)
    budget = standard.budget(second_order=True, trials=50_000, seed=1)["y"]
    assert (budget.value, budget.u_first_order) == approx((13.5, U_CURVE))
    assert budget.u**2 == approx(U_CURVE**2 + 2 * (4 / 20) ** 2)  # x times each of the two ordinates
    assert budget.monte_carlo.u == approx(budget.u, rel=0.02)
    evaluate = standard.evaluator({"P": "kPa"})
    assert evaluate(115.0)["y"].value == approx(31)
    found = evaluate(np.array([85.0, 80.0, 109.0]))["y"]
    assert (list(found.value), found.u[0]) == (approx([13.5, 12, 25.8]), approx(U_CURVE))


def test_a_table_is_not_extrapolated(lab):
    assert "at 120 kPa, outside its table, which runs from 80 kPa to 115 kPa" in lab.refusal(
        CURVE, "--set", "P=120 kPa"
    )
    assert "do not rise or fall" in lab.refusal(CURVE, "--set", "cal.x[2]=120 kPa")
    found = lab.load(CURVE).budget({"P": "114 kPa"}, trials=20_000, seed=1)["y"].monte_carlo
    assert found.failed / found.trials == approx(stats.norm.sf(1), abs=0.01)
    (lab.folder / "rows.csv").write_text("P [kPa]\n85\n70\n90\n")
    outcome = lab.run("reduce", "main.yaml", "rows.csv")
    assert "outside its table" in outcome.out + outcome.err


@pytest.mark.parametrize(("noise", "is_by_scatter"), [(0.1, True), (5, False)])
@pytest.mark.parametrize("column", ["x", "twice"])
def test_observations_take_the_scatter_or_the_rows_errors(lab, noise, is_by_scatter, column):
    x = f"x: {{values: [1, 2, 4, 5], correlated: {{zero: 0.3}}, uncorrelated: {{noise: {noise}}}}}"
    inputs = f"inputs: {{y: {{observations: t.{column}}}, k: {{value: 2, uncertainty: {{gain: 0.1}}}}}}"
    budget = lab.one(table(f"{x}, twice: {{is: k * x}}", inputs))
    u = math.hypot(0.3, (statistics.stdev([1, 2, 4, 5]) if is_by_scatter else noise) / 2)
    assert (budget.value, budget.u) == approx((3, u) if column == "x" else (6, math.hypot(2 * u, 0.3)))
    assert math.isfinite(budget.dof) == is_by_scatter


def test_observations_of_one_table_are_a_series(lab):
    """JCGM 100:2008, H.2, tables H.2 and H.3."""
    columns = (
        "V: {unit: V, values: [5.007, 4.994, 5.005, 4.990, 4.999]},"
        "I: {unit: mA, values: [19.663, 19.639, 19.640, 19.685, 19.678]},"
        "phi: {values: [1.0456, 1.0438, 1.0468, 1.0428, 1.0433]}"
    )
    inputs = "inputs: {V: {observations: t.V}, I: {observations: t.I}, phi: {observations: t.phi}}\n"
    budgets = lab.budget(table(columns, inputs + "equations: {R: V / I * cos(phi), X: V / I * sin(phi)}"), ["R", "X"])
    assert (budgets["R"].value, budgets["R"].u, budgets["R"].dof) == approx((127.732, 0.071, 4), abs=5e-4)
    assert budgets.correlations[0].r == approx(-0.588, abs=5e-4)


def test_groups_are_analysed_as_scipy_does(lab):
    groups = [[1.0, 2.0, 1.5], [4.0, 5.0, 4.2], [2.0, 2.9, 3.1]]
    columns = f"day: {{values: [1, 1, 1, 2, 2, 2, 3, 3, 3]}}, x: {{values: {np.ravel(groups).tolist()}}}"
    found = lab.budget(
        table(columns, "inputs: {y: {observations: t.x, by: day}}"), ["y", "y.within", "y.between", "y.F"]
    )
    means, within = np.mean(groups, axis=1), np.var(groups, axis=1, ddof=1).mean()
    assert (found["y"].value, found["y"].u, found["y"].dof) == approx((means.mean(), stats.sem(means), 2))
    assert (found["y.F"].value, found["y.F"].u) == approx((stats.f_oneway(*groups).statistic, 0))
    assert found["y.within"].value ** 2 == approx(within)
    assert found["y.between"].value ** 2 == approx(means.var(ddof=1) - within / 3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (table("x: {values: [1, 2]}, z: {values: [1, 2, 3]}"), "differ in length"),
        (table("x: {unit: m, values: [1, 2.o]}"), "2.o"),
        (table("x: {values: [a, b]}"), "holds text"),
        (table("x: {unit: m}"), "has no values"),
        (table("x: {values: [1, 3, 2, 4]}", "equations: {y: 'interpolate(1, t.x, t.x)'}"), "2 follows 3"),
        (table("x: {values: [1, 3, 2]}", "equations: {y: 'integrate(t.x, 2 * t.x)'}"), "rise or fall"),
        (table("x: {values: [1]}", "equations: {y: stdev(t.x)}"), "needs 2 rows"),
        (table("x: {values: [1, 2], covariance: [[1, 2], [2, 1]]}"), "cannot be"),
        (table("x: {values: [1, 2], covariance: [[1, 0], [0.5, 1]]}"), "not symmetric"),
        (table("x: {values: [1, 2, 3], covariance: [[1, 1, 0], [1, 1, 1], [0, 1, 1]]}"), "semi-definite"),
        (table("x: {values: [1, 2]}", "  s: {columns: {x: {values: [1, 2]}}}\nequations: {y: sum(t.x * s.x)}"), "mix"),
        (table("x: {values: [1, 2]}", "equations: {y: 't.x[3]'}"), "no row '3'"),
        (table("x: {values: [1, 2]}", "inputs: {y: {value: 1, uncertainty: {a: t.x}}}"), "one value is needed"),
        (table("x: {values: [1, 2], correlated: {a: {u: 1, per: x}}}"), "'per'"),
        (table("m: {values: [1]}, x: {unit: m, values: [1], correlated: {a: 5 % * m}}"), "would be read as a unit"),
        (table("x: {unit: degC, values: [1, 2]}"), "Celsius"),
        (table("x: {is: 2 * x}, z: {values: [1]}"), "depends on itself"),
        ("tables: {t: {file: log.csv, columns: {x: {}}}}", "log.csv:3:"),
        ("tables: {t: {file: log.csv, columns: {z: {}}}}\nequations: {y: 'integrate(t.z, t.z)'}", "log.csv:4:"),
    ],
)
def test_bad_tables_are_refused_with_a_place(lab, text, message):
    (lab.folder / "log.csv").write_text("x [m],z [s]\n1,1\noops,3\n3,2\n4,5\n")
    assert message in lab.refusal(text, "--of", "y")


def test_the_other_commands_take_a_table(lab):
    lab.write(BANK)
    lab.write(BANK.replace("2.8291", "2.83").replace("[1, 0, 1]", "[1, 1, 1]"), "new.yaml")
    assert "bank.open[B]" in lab.run("diff", "main.yaml", "new.yaml").out
    assert "bank.Cd.point" in lab.run("audit", "main.yaml", "--mc", 1000).out
    for name in ("bank.html", "bank.xlsx"):
        assert lab.run("report", "main.yaml", "-o", name).status == 0


def test_too_many_rows_are_refused(lab):
    (lab.folder / "log.csv").write_text("x [m]\n" + "1\n" * 20_001)
    assert "limit of 20000" in lab.refusal("tables: {t: {file: log.csv, columns: {x: {}}}}")


def test_the_worked_cases(lab, shared):
    batch, zener = (
        lab.run("budget", shared / "examples" / "tables" / name, "--format", "json").json["results"]
        for name in ("batch.yaml", "zener.yaml")
    )
    assert (batch["V"]["value"], batch["V"]["u"]) == approx((2459.0, 7.366086))
    assert (zener["V_s"]["u"], zener["V_s"]["dof"], zener["F"]["value"]) == approx((18.0533e-6, 9, 2.26152), rel=3e-6)
