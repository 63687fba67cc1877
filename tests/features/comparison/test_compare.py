import math
import statistics
from pathlib import Path

import GTC
import pytest

import measurand
from measurand.model.identity import identities
from measurand.simulate.trial import Trial

SCALE = """
format: 1
sensors:
  scale:
    correlated: {gain: 0.2 % of reading}
    per_occasion: {drift: 0.05 % of reading}
    uncorrelated: {noise: {u: 0.01 g, type: A, dof: 8}}
"""
RIG = """
format: 1
uses: {lab: scale.yaml}
inputs:
  own: {value: 1, uncertainty: {volume: 0.1 % of value}}
readings:
  m: {sensor: lab.scale, nominal: 100 g}
  t: 10 s
  n: 1 g/s
equations: {K: own * m / t / n}
results: {K: {coverage: 95 %}}
cases:
  other: {description: The same rig used in another way}
"""
FIRST = [(100.11, 10, 10), (100.09, 10, 10), (100.05, 20, 5), (100.02, 50, 2)]
SECOND = [(100.0, 10, 10), (100.01, 20, 5), (99.99, 50, 2)]


@pytest.fixture
def files(write):
    write("scale.yaml", SCALE), write("a.yaml", RIG), write("b.yaml", "format: 1\nextends: a.yaml\n")
    for name, rows in (("a.csv", FIRST), ("b.csv", SECOND)):
        write(name, "m [g],t [s],n [g/s]\n" + "".join(f"{m},{t},{n}\n" for m, t, n in rows))
    return "compare", "a.csv", "b.csv", "--at", "n", "--standard", "a.yaml"


def differences(is_one_rig=False, is_one_occasion=False):
    """By GTC, at n = 2, 5 and 10 g/s."""
    gain, drift, own = GTC.ureal(0, 0.002), GTC.ureal(0, 0.0005), GTC.ureal(1, 0.001)
    drifts = drift, drift if is_one_occasion else GTC.ureal(0, 0.0005)
    owns = own, own if is_one_rig else GTC.ureal(1, 0.001)
    noises = (
        x for count in ([7] if is_one_rig else [4, 3]) for x in GTC.multiple_ureal([0] * count, [0.01] * count, 8)
    )
    sides = [
        [(n, own * (m * (1 + gain + drift) + next(noises)) / t / n) for m, t, n in rows]
        for rows, drift, own in zip((FIRST, SECOND), drifts, owns, strict=True)
    ]
    means = [[GTC.function.mean([k for n, k in side if n == at]) for side in sides] for at in (2, 5, 10)]
    return [a / b - 1 for a, b in means]


@pytest.mark.parametrize(
    ("words", "sharing"),
    [
        (["--standard", "b.yaml"], {}),
        (["--standard", "b.yaml", "--same-occasion"], {"is_one_occasion": True}),
        (["--second-case", "other"], {"is_one_rig": True}),
    ],
)
def test_normalised_errors_allow_for_what_is_shared(fields, files, words, sharing):
    points = fields(*files, *words)["points"]
    for point, expected in zip(points, differences(**sharing), strict=True):
        assert (point["difference"]["value"], point["difference"]["u"]) == pytest.approx((expected.x, expected.u))
        assert point["En"] == pytest.approx(expected.x / expected.u / 1.96, rel=1e-3)
        assert point["difference"]["u_unshared"] > 0.003


def test_the_slope_is_free_of_errors_that_all_points_share(fields, files):
    fit = fields(*files, "--standard", "b.yaml", "--against", "1/t", "--plot", "fit.svg", status=1)["fit"]
    own = [math.sqrt(2) * 1e-4, math.sqrt(2) * 1e-4, math.sqrt(1.5) * 1e-4]
    intercept, slope = GTC.type_b.line_fit_wls([1 / 50, 1 / 20, 1 / 10], differences(), own).a_b
    assert (fit["slope"]["value"], fit["slope"]["u"]) == pytest.approx((slope.x, slope.u), rel=1e-3)
    assert (fit["intercept"]["value"], fit["intercept"]["u"]) == pytest.approx((intercept.x, intercept.u), rel=1e-3)
    assert fit["slope"]["unit"] == "s" and fit["slope"]["dof"] == pytest.approx(slope.df, rel=1e-2)
    assert "changes with 1/t" in Path("fit.svg").read_text(encoding="utf-8")


def test_ready_results_and_scatter_that_is_not_declared(fields, write):
    values = [10.0, 10.4, 9.7, 10.3]
    write("a.csv", "x [V],u(x) [mV]\n" + "".join(f"{x},20\n" for x in values))
    found = fields("compare", "a.csv", write("b.csv", "x [mV],u(x) [mV]\n10000,50\n"), "--absolute")
    difference = found["points"][0]["difference"]
    expected = 0.1, math.hypot(statistics.stdev(values) / 2, 0.05)
    assert (difference["value"], difference["u"]) == pytest.approx(expected)
    assert any("added as Type A" in text for text in found["warnings"])


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--against", "log(t)"], "write a name, 1/NAME or NAME^POWER"),
        (["--against", "1/t", "--where", "n=5 g/s"], "a line needs points at two values"),
        (["--where", "n=7 g/s"], "has n = 7 g/s"),
        (["--of", "KK"], "did you mean 'K'?"),
        (["--plot", "a.gif"], "must end in .png"),
    ],
)
def test_refusals(command, files, words, cause):
    status, out, err = command(*files, *words)
    assert (status, out) == (2, "") and cause in err


def test_a_file_is_not_compared_with_itself(command, files):
    assert "every error in common" in command("compare", "a.csv", "a.csv", *files[3:])[2]


def test_the_two_tanks_rest_on_one_volume():
    """Wright 2003, Tables A12 and A13: of the small tank's 116 ppm, 71 ppm is the large tank's, which leaves 91."""
    errors, drawn = [], []
    for standard in map(measurand.load, ("pvtt-34l", "pvtt-677l")):
        point, index = standard.point(), [q.name for q in standard.model.quantities].index("tank.V")
        known, value = identities(standard.model, str), point.value(index)
        assert len(set(known)) == len(known)
        errors.append({known[source]: part / value for source, part in point.contributions(index).items()})
        trial = Trial(point, 1)
        drawn.append({known[source]: trial.draw(source) for source in point.contributions(index)})
    small, large = errors
    assert math.hypot(*(small[key] - large.get(key, 0) for key in small)) == pytest.approx(91e-6, abs=1e-6)
    assert drawn[1].items() <= drawn[0].items()


@pytest.fixture
def venturi(write):
    write("small.yaml", "format: 1\nextends: measurand:meters/venturi.yaml\ngeometry: {d: 1 mm}\n")
    write("large.yaml", 'format: 1\nextends: small.yaml\nuses: {standard: "measurand:pvtt-677l"}\n')

    def run(standard, flow, repeat, **options):
        values = {"standard.flow": f"{flow} slm", "samples": 1}
        with pytest.warns(measurand.MeasurandWarning, match="repeatability"):
            measurand.run(standard, set=values, repeat=repeat, seed=1, store="measurand-runs.sqlite", **options)

    return run


def test_a_timing_error_of_4_ms_in_the_small_tank_is_found(command, fields, venturi):
    for flow, repeat in ((20, 12), (100, 60)):
        venturi("small.yaml", flow, repeat, fault="timing-error")
    for flow in (20, 100):
        venturi("large.yaml", flow, 6)
    found = fields("compare", "1-72", "73-", "--against", "1/t", "--same-occasion", status=1)
    slope = found["fit"]["slope"]
    assert slope["significant"] and abs(slope["value"] - 0.004) < slope["U"] and found["simulated"]
    assert "standard.tank.known.V.repeatability" in [source["name"] for source in found["shared"]]
    assert "72 of small; 73-74 of large" in command("compare", "72-74", "75")[2]


def test_single_against_double_diversion_cancels_all_that_is_systematic(fields, venturi, write):
    write("double.yaml", "format: 1\nextends: large.yaml\nuses: {standard: {case: double-diversion}}\n")
    venturi("double.yaml", 100, 1), venturi("large.yaml", 100, 1)
    [point] = fields("compare", "1", "2", "--same-occasion")["points"]
    # What is left is one run's repeatability on each side: 20 ppm of Tables 1 and 2, 14 ppm of Table A2, and a little.
    assert math.sqrt(2) * math.hypot(20e-6, 14e-6) < point["difference"]["u"] < 45e-6
    assert point["difference"]["u_unshared"] > 200e-6


def test_a_drifting_gauge_trips_the_chart(fields, venturi):
    venturi("large.yaml", 100, 16, fault="drift")
    found = fields("chart", status=1)
    assert (
        found["drift"]["significant"] and abs(found["drift"]["value"] / found["centre"] - 20e-6) < found["drift"]["U"]
    )
