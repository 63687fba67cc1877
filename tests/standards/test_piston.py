"""The three dry piston provers of Padden (Measurement Science Conference, 2002)."""

import csv
import math

import pytest
from GTC import ureal

import measurand

CELLS = ["piston-small", "piston-medium", "piston-large"]
CHECKED_KINDS = {"derived", "rounding", "discrepancy"}


@pytest.fixture(scope="module")
def checks():
    return {check.id: check for cell in CELLS for check in measurand.validate(cell)}


@pytest.fixture
def key(shared):
    with (shared / "published/piston.csv").open(encoding="utf-8", newline="") as file:
        return {row["id"]: row for row in csv.DictReader(file) if row["kind"] in CHECKED_KINDS}


def percent_expanded(standard, flow=None):
    result = standard.budget({"flow": f"{flow} mL/min"} if flow else {})["F"]
    return 100 * result.U / result.value


@pytest.mark.parametrize(("cell", "printed"), list(zip(CELLS, [0.073, 0.064, 0.071], strict=True)))
def test_table_5_overall_uncertainty(cell, printed):
    assert percent_expanded(measurand.load(cell)) == pytest.approx(printed, abs=0.0005)


def test_figures_match_the_independent_recomputation(checks, key):
    # The key adds up relative terms, and takes the example's lower gap from a rounded factor.
    for name, row in key.items():
        assert checks[name].computed == pytest.approx(float(row["recomputed"]), rel=0.0025), name


@pytest.mark.parametrize(
    ("cell", "flow", "u_table_5", "leak"),
    [
        ("piston-small", 10, 364.4e-6, 0.05),
        ("piston-small", 100, 364.4e-6, 0.05),
        ("piston-medium", 25, 320.5e-6, 0.11),
        ("piston-large", 80, 355.9e-6, 0.31),
    ],
)
def test_the_leak_takes_over_at_low_flow(cell, flow, u_table_5, leak):
    closed_form = 200 * math.hypot(u_table_5, 0.149 * leak / flow)
    assert percent_expanded(measurand.load(cell), flow) == pytest.approx(closed_form, rel=0.002)


@pytest.mark.parametrize("cell", CELLS)
def test_nominal_readings_give_the_flow_that_is_set(cell):
    budget = measurand.load(cell).budget({"flow": "123 mL/min"})
    assert budget["F"].value == pytest.approx(123, rel=1e-12)


def rectangular(half_width, value=0.0):
    return ureal(value, half_width / math.sqrt(3))


def medium_cell_by_gtc(t, t_leak, p_1, p_2, ambient, temperature, *, shared_leak):
    """The paper's equations in its own centimetres and grams; gives mL/min and sccm."""
    piston = ureal(2.4, 0.508e-4)
    drift = [rectangular(0.0074 / 20) for _ in range(2)]
    length = 2.54 * (ureal(4, 56e-6) - ureal(0, 36e-6) + drift[0] - drift[1])
    clock = rectangular(50e-6, 1)
    tested = math.pi / 4 * piston**2 * length / (t_leak * clock)
    leak = tested * ureal(1, 0.149, 25)
    gap = (3 * (leak if shared_leak else tested) * 1.835e-4 * 1.2 * piston / (6.7 * 980.7)) ** (1 / 3)
    diameter = piston + ureal(0.685, 0.160 / math.sqrt(4.5)) * gap
    volume = math.pi / 4 * diameter**2 * length * (1 + 7e-6 * rectangular(3)) ** 3
    barometer = rectangular(50, ambient)
    offset = ureal(0, 22e-6 * ambient)
    start, end = barometer + p_1 + offset, barometer + p_2 + offset
    correction = end / barometer + (end - start) / barometer * rectangular(5, 50) / volume
    flow = 60 * (volume / (t * (clock + ureal(0, 300e-6, 99))) * correction + leak)
    return {"F": flow, "F_std": flow * barometer / 101325 * 293.15 / rectangular(0.2, temperature)}


@pytest.mark.parametrize("case", [None, "shared-leak"])
def test_a_stroke_far_from_nominal_agrees_with_gtc(case):
    readings = {
        "t": (41.7, "s"),
        "t_leak": (14000, "s"),
        "p_1": (90, "Pa"),
        "p_2": (210, "Pa"),
        "P_A": (84000, "Pa"),
        "T_gas": (299, "K"),
    }
    budget = measurand.load("piston-medium", case=case).budget(
        {name: f"{value} {unit}" for name, (value, unit) in readings.items()}
    )
    values = [value for value, _ in readings.values()]
    for name, peer in medium_cell_by_gtc(*values, shared_leak=bool(case)).items():
        found = budget[name]
        assert (found.value, found.u, found.dof) == pytest.approx((peer.x, peer.u, peer.df), rel=1e-9)


def test_arcsine_divisor_raises_the_small_cell():
    # Table 5's 106.5 ppm grows by sqrt(4.5 / 2) = 1.5; the leak adds 18.6 ppm at 400 mL/min.
    closed_form = 2e-4 * math.sqrt(364.4**2 + (1.5**2 - 1) * 106.5**2 + 18.6**2)
    standard = measurand.load("piston-small", case="arcsine-divisor")
    assert percent_expanded(standard) == pytest.approx(closed_form, rel=0.001)


def test_detector_sampling_counts_at_the_highest_flow():
    # Two edges, each within 75 us, in a stroke of 170.6 mL at 50 L/min.
    sampling = math.sqrt(2 / 3) * 75e-6 / (170.6 / 50000 * 60)
    standard = measurand.load("piston-large", case="detector-sampling")
    closed_form = 200 * math.hypot(355.9e-6, sampling)
    assert percent_expanded(standard, 50000) == pytest.approx(closed_form, rel=0.001)
