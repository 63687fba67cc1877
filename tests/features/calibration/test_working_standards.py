"""A calibration as a standard file, and the chain that goes on from it."""

import json
import math
import statistics
from pathlib import Path

import GTC
import numpy as np
import pytest
import yaml

import measurand
from measurand.simulate.trial import Trial
from measurand.uncertainty.point import Point
from measurand.workflows.workspace import Workspace

pytestmark = pytest.mark.filterwarnings("ignore::measurand.MeasurandWarning")

BENCH = """
format: 1
settings: {flow: 10 g/s}
inputs:
  V: {value: 1, uncertainty: {volume: {half_width: 0.1 % of value}, survey: {u: 0.02 % of value, type: A, dof: 6}}}
sensors:
  scale:
    serial: S-1
    correlated: {zero: 0.004 g/s}
    per_occasion: {drift: 0.03 % of reading}
readings:
  weighed: {sensor: scale, nominal: flow, unit: g/s}
equations:
  mdot: {is: V * weighed, unit: g/s}
results: {mdot: {unit: g/s}}
"""
FLOWS = (10, 20, 30, 40)
SHOWN = {10: (10.203, 10.207, 10.202), 20: (20.46, 20.45, 20.47), 30: (30.67, 30.69, 30.66), 40: (41.02, 41.05, 41.01)}


def export(lab, name="gauge-1.yaml", job="", shown=SHOWN, bench=BENCH):
    """Calibrates from rows, and gives the JSON."""
    lab.write("bench.yaml", bench)
    lab.data([(flow, flow, each) for flow in FLOWS for each in shown[flow]], "flow [g/s],weighed [g/s],shown [g/s]")
    lab.job(f"repeats: 3\ncertificate: {{performed: 2025-01-02, issued: 2025-01-03}}\n{job}")
    found = lab.calibrate("--data", "runs.csv")
    outcome = lab.run("certificate", "job.yaml", "-o", name)
    assert outcome.status == 0, outcome.err
    return found


def load(lab, uses, equation, rest=""):
    lab.write("user.yaml", f"format: 1\nuses: {uses}\nequations: {{y: '{equation}'}}\nresults: {{y: {{}}}}\n{rest}")
    return measurand.load("user.yaml")


def assert_is_the_curve(lab, found):
    unit, result = found["against"]["unit"], found["result"]["unit"]
    lab.write(
        "user.yaml",
        "format: 1\nuses: {g: gauge-1.yaml}\n"
        f"readings: {{x: {{nominal: {found['points'][1]['x']}, unit: '{unit}'}}}}\n"
        f"equations: {{y: g.curve(x)}}\nresults: {{y: {{unit: '{result}'}}}}",
    )
    evaluate, band = measurand.load("user.yaml").evaluator({"x": unit}), found["curve"]["band"]
    got = evaluate(np.array([each["x"] for each in band]))["y"]
    assert got.value == pytest.approx([each["value"] for each in band], rel=1e-11)
    assert got.u == pytest.approx([each["u"] for each in band], rel=1e-9)
    for point in found["points"]:
        dof = evaluate(point["x"])["y"].dof
        assert dof == pytest.approx(point["curve"]["dof"]) if point["curve"]["dof"] else not math.isfinite(dof)


def test_the_file_gives_the_curve_with_its_lack_of_fit(lab):
    found = export(lab)
    assert found["curve"]["lack_of_fit"] > 0
    assert_is_the_curve(lab, found)


def constant_in_gtc(shown, volume, zero):
    """K with the curve [1]: the mean of the points, which have equal weights as no repeatability is declared."""
    drift, points = GTC.ureal(0, 0.0003), []
    for flow in FLOWS:
        mdot = volume * (flow * (1 + drift) + zero)
        scatter = statistics.stdev(shown[flow]) / flow / math.sqrt(3)
        points.append(statistics.fmean(shown[flow]) / mdot + GTC.ureal(0, scatter, 2))
    return GTC.function.mean(points)


def flat(factor):
    return {flow: [flow * (factor + each * flow / 1e5) for each in (-1, 0, 1)] for flow in FLOWS}


def test_two_meters_and_their_standard_share_its_errors_as_in_gtc(lab):
    export(lab, "gauge-1.yaml", "curve: [1]", flat(1.02))
    export(lab, "gauge-2.yaml", "curve: [1]\nitem: {serial: '008'}", flat(0.97))
    volume, zero = GTC.ureal(1, 0.001 / math.sqrt(3)) + GTC.ureal(0, 0.0002, 6), GTC.ureal(0, 0.004)
    one, two = (constant_in_gtc(flat(factor), volume, zero) for factor in (1.02, 0.97))
    primary = volume * (10 * (1 + GTC.ureal(0, 0.0003)) + zero)
    uses, at = "{a: gauge-1.yaml, b: gauge-2.yaml, p: bench.yaml}", "curve(20[g/s])"
    for equation, expected in (
        (f"a.{at}", one),
        (f"a.{at} / b.{at}", one / two),
        (f"a.{at} * p.mdot / 1[g/s]", one * primary),
    ):
        found = load(lab, uses, equation).budget()["y"]
        assert (found.value, found.u, found.dof) == pytest.approx((expected.x, expected.u, expected.df), rel=1e-8)


def test_a_customers_u_is_that_of_the_whole_chain_in_gtc(lab):
    export(lab, "gauge-1.yaml", "curve: [1]", flat(1.02))
    lab.write(
        "working.yaml",
        "format: 1\nuses: {ref: gauge-1.yaml}\nsettings: {flow: 20 g/s}\n"
        "readings: {q: {nominal: flow, unit: g/s, uncertainty: {display: {u: 0.01 g/s, id: display}}}}\n"
        "equations: {mdot: {is: q / ref.curve(q), unit: g/s}}\nresults: {mdot: {}}",
    )
    lab.job("standard: working.yaml\npoints: [20 g/s]\nrepeats: 3\ncurve: []")
    shown = (19.50, 19.52, 19.55)
    lab.data([(20, 20, each) for each in shown], "flow [g/s],q [g/s],shown [g/s]")
    (found,) = lab.calibrate("--data", "runs.csv")["points"]
    volume = GTC.ureal(1, 0.001 / math.sqrt(3)) + GTC.ureal(0, 0.0002, 6)
    mdot = GTC.ureal(20, 0.01) / constant_in_gtc(flat(1.02), volume, GTC.ureal(0, 0.004))
    expected = GTC.type_a.estimate(shown) / mdot
    assert (found["value"], found["u"], found["dof"]) == pytest.approx((expected.x, expected.u, expected.df), rel=1e-8)


def ids(name):
    components = yaml.load(Path(name).read_text(encoding="utf-8"), yaml.BaseLoader)["inputs"]["a0"]["uncertainty"]
    return {label: component["id"] for label, component in components.items()}


def test_a_recalibration_makes_a_new_error(lab):
    def with_certificate(number):
        points = "{indication: {unit: g/s, values: [20]}, correction: {unit: g/s, values: [0]}, "
        points += "u: {unit: g/s, values: [0.01]}}"
        return BENCH.replace(
            "S-1", f"S-1\n    certificates: [{{number: {number}, date: 2024-01-01, points: {points}}}]"
        )

    export(lab, "gauge-1.yaml", bench=with_certificate("A"))
    export(lab, "gauge-2.yaml", bench=with_certificate("A") + "# A remark\n")
    export(lab, "gauge-3.yaml", bench=with_certificate("B"))
    first, again, recalibrated = (ids(f"gauge-{n}.yaml") for n in (1, 2, 3))
    of_volume = {"standard.V.volume", "standard.V.survey"}
    of_scale = {"standard.scale.zero", "standard.scale.certificate"}
    assert {name for name in first if first[name] == again[name]} == of_volume | of_scale
    assert {name for name in first if first[name] == recalibrated[name]} == of_volume


SERIES = """\
  p: {observations: [1.001, 0.999, 1.002, 0.998], series: s}
  r: {observations: [1.002, 0.999, 1.001, 0.997], series: s}
"""
PAIR = "  p: {value: 1, uncertainty: {e: {u: 0.002DOF}}}\n  r: {value: 1, uncertainty: {e: {half_width: 0.002}}}\n"
SHAPES = """\
  p: {value: 1, uncertainty: {e: {u: 0.002, distribution: lognormal}, f: {half_width: 0.002, inexact: 0.001}}}
  r: {value: 1, uncertainty: {e: {limits: [0.999, 1.003]}, f: {u: 0.0005, distribution: trapezoidal, beta: 0.5}}}
"""
FIT = """
fits:
  line:
    equation: v = a + b * t
    parameters: {a: {}, b: {}}
    data: {t: {unit: "1", values: [1, 2, 3, 4, 5]}, v: {unit: "1", values: [1.001, 0.999, 1.002, 1.000, 1.003]}}
"""
DECLARED = "correlations: [{between: [p, r], r: 0.6}]\n"
WITH_NOISE = "correlations: [{between: [p.e, weighed.noise], r: 0.6}]\n"


@pytest.mark.parametrize(
    ("inputs", "factor", "rest"),
    [
        (SERIES, "p / r", ""),
        (SERIES, "p / r", "correlations: [{between: [p, V.volume], r: 0.1}]\n"),
        (PAIR.replace("DOF", ""), "p / r", DECLARED),
        (PAIR.replace("DOF", ", dof: 5"), "p / r", DECLARED),
        (PAIR.replace("DOF", ""), "p / r", WITH_NOISE),
        (PAIR.replace("DOF", ", dof: 5"), "p / r", WITH_NOISE),
        (SHAPES, "p / r", ""),
        ("", "(line.a + 3 * line.b)", FIT),
    ],
    ids=["series", "series and r", "r", "r and dof", "r with a reading", "that with dof", "shapes", "fit"],
)
def test_correlations_and_distributions_survive(lab, inputs, factor, rest):
    bench = BENCH.replace("inputs:\n", f"inputs:\n{inputs}").replace("V * weighed", f"V * weighed * {factor}") + rest
    bench = bench.replace("    per_occasion", "    uncorrelated: {noise: 0.01 g/s}\n    per_occasion")
    job = "results: {K: {k: 2}}"
    assert_is_the_curve(lab, export(lab, job=job, bench=bench))
    export(lab, "gauge-2.yaml", job, bench=bench)
    # K is over the standard's flow, so all that lasts in the standard cancels, by whichever file it comes.
    uses, at = "{a: gauge-1.yaml, b: gauge-2.yaml, p: bench.yaml}", "curve(25[g/s])"
    alone = load(lab, uses, f"a.{at}")
    assert alone.monte_carlo(2000, 1)["y"].failed == 0
    for equation in (f"a.{at} / b.{at}", f"a.{at} * p.mdot / p.weighed"):
        sources = load(lab, uses, equation).budget()["y"].sources
        lasting = [each for each in sources if each.name.split(".")[1] in ("p", "r", "V", "line")]
        assert lasting
        if rest != WITH_NOISE:
            assert max(abs(each.contribution) for each in lasting) < 1e-5
    twice = load(lab, "{a: gauge-1.yaml, b: {file: gauge-1.yaml, independent: true}}", f"a.{at} - b.{at}")
    assert twice.budget()["y"].u == pytest.approx(math.sqrt(2) * alone.budget()["y"].u)


def test_outside_the_range_is_an_error_a_marked_row_and_a_failed_trial(lab):
    export(lab)
    reading = "readings: {x: {nominal: 41 g/s, uncertainty: {e: 0.1 g/s}}}"
    standard = load(lab, "{g: gauge-1.yaml}", "g.curve(x)", reading)
    with pytest.raises(measurand.MeasurandError, match=r"outside .* 10\.204 g/s to 41\.0266"):
        standard.budget({"x": "42 g/s"})
    assert standard.monte_carlo(4000, 1)["y"].failed == pytest.approx(4000 * 0.395, rel=0.1)
    lab.data([(20,), (9,), (30,)], "x [g/s]")
    assert json.loads(lab.run("reduce", "user.yaml", "runs.csv", "--format", "json").out)["marked"]


@pytest.mark.parametrize(("equation", "unit"), [("shown / mdot - 1", "%"), ("20[degC] + 1[K] * shown / mdot", "degF")])
def test_results_in_other_units(lab, equation, unit):
    job = f"equations: {{K: {{is: '{equation}', unit: '{unit}'}}}}\ncalibration: {{against: standard.mdot}}\n"
    assert_is_the_curve(lab, export(lab, job=job + "curve: [1, 'standard.mdot / 1[g/s]']"))


def test_users_text_stays_text_and_the_chain_ends_at_the_certificate(lab):
    name = 'null # {a: [1]} &x *y "q"\nsimulated: true'
    export(lab, job=f"item: {{name: {json.dumps(name)}}}")
    written = yaml.safe_load(Path("gauge-1.yaml").read_text(encoding="utf-8"))
    assert name in written["title"]
    assert "simulated" not in written
    assert str(written["references"][0]["date"]) == "2025-01-03"
    load(lab, "{g: gauge-1.yaml}", "g.curve(20[g/s])")
    for command in (("check", "gauge-1.yaml"), ("audit", "user.yaml"), ("report", "user.yaml", "-o", "user.html")):
        outcome = lab.run(*command)
        assert outcome.status == 0, outcome
    diagram = Path("user.html").read_text(encoding="utf-8").partition("<svg")[2]
    assert "Certificate C-1 of" in diagram.rpartition("</svg>")[0]


def test_a_simulated_calibration_marks_whatever_uses_it(lab):
    lab.calibrate()
    assert lab.run("certificate", "job.yaml", "-o", "gauge-1.yaml").status == 0
    assert load(lab, "{g: gauge-1.yaml}", "g.curve(20[g/s])").budget().to_dict()["simulated"]


def test_an_issued_number_keeps_its_file_and_a_draft_is_marked(lab):
    export(lab)
    assert lab.run("certificate", "job.yaml", "--draft", "-o", "draft.yaml").status == 0
    assert "DRAFT" in yaml.safe_load(Path("draft.yaml").read_text(encoding="utf-8"))["title"]
    assert lab.run("certificate", "job.yaml", "--issue", "--by", "A. Signatory", "-o", "issued.yaml").status == 0
    assert lab.run("register", "C-1", "-o", "back.yaml").status == 0
    assert Path("back.yaml").read_bytes() == Path("issued.yaml").read_bytes() == Path("gauge-1.yaml").read_bytes()
    lab.write("job.yaml", Path("job.yaml").read_text(encoding="utf-8") + "curve: [1]")
    assert "C-1 was issued" in lab.refusal("certificate", "job.yaml", "-o", "other.yaml")


def test_refusals(lab):
    export(lab)
    assert "bench.yaml" in lab.refusal("certificate", "job.yaml", "-o", "bench.yaml")
    assert Path("bench.yaml").read_text(encoding="utf-8") == BENCH.lstrip("\n")
    job = Path("job.yaml").read_text(encoding="utf-8")
    lab.write("job.yaml", job + "curve: []")
    assert "has no curve" in lab.refusal("certificate", "job.yaml", "-o", "none.yaml")
    assert not Path("none.yaml").exists()


@pytest.mark.parametrize("factor", ["1", "p / r"], ids=["plain", "series"])
def test_a_comparison_with_the_primary_standard_allows_for_what_is_shared(lab, factor):
    bench = BENCH.replace("inputs:\n", f"inputs:\n{SERIES}").replace("V * weighed", f"V * weighed * {factor}")
    export(lab, "gauge-1.yaml", "curve: [1]", flat(1.02), bench)
    lab.write(
        "working.yaml",
        "format: 1\nuses: {ref: gauge-1.yaml}\nreadings: {q: 20 g/s}\n"
        "equations: {mdot: {is: q / ref.curve(q), unit: g/s}}\nresults: {mdot: {}}",
    )
    lab.write("a.csv", "q [g/s]\n20.4\n"), lab.write("b.csv", "weighed [g/s]\n20\n")
    words = "compare", "a.csv", "b.csv", "--standard", "working.yaml", "--standard", "bench.yaml", "--format", "json"
    (point,) = json.loads(lab.run(*words).out)["points"]
    volume, zero = GTC.ureal(1, 0.001 / math.sqrt(3)) + GTC.ureal(0, 0.0002, 6), GTC.ureal(0, 0.004)
    ratio = 20.4 / constant_in_gtc(flat(1.02), volume, zero) / (volume * (20 * (1 + GTC.ureal(0, 0.0003)) + zero))
    assert point["difference"]["u"] == pytest.approx(ratio.u, rel=1e-6)  # The series cancels.


def test_a_simulated_rig_draws_an_exported_error_as_its_standards_rig_does(lab):
    export(lab)
    draws = []
    for name in ("bench.yaml", "gauge-1.yaml"):
        compiled = Workspace().compile(str(Path(name).resolve()))
        trial = Trial(Point(compiled.model, compiled.kernel, {}), 5)
        draws.append({source.id: trial.draw(index) for index, source in enumerate(compiled.model.sources)})
    shared = draws[0].keys() & draws[1].keys()
    assert len(shared) == 3
    assert all(draws[0][each] == draws[1][each] for each in shared)


def test_the_bundled_chain_meets_the_simulated_truth(lab):
    lab.write("job.yaml", "format: 1\nextends: measurand:example-customer-meter\npoints: [12 slm, 30 slm]\ncurve: []")
    found = lab.calibrate("--seed", "1")
    assert found["simulated"]
    assert all(abs(point["value"] - point["truth"]) < 1.5 * point["U"] for point in found["points"])
