"""The nitrogen flow facility, from the equations of NIST Technical Note 1364 (1994)."""

import math

import numpy as np
from CoolProp.CoolProp import PropsSI

from .meters import BY_COOLPROP
from .points import point

WEIGHTS = (255.3371 + 247.7215 + 252.3294 + 247.5275) * 0.45359237
DRAFT = (
    "E_exc_unloaded: 10.02 V, E_out_unloaded: 3.11 mV, E_exc_loaded: 9.97 V, E_out_loaded: 16.73 mV, "
    "E_exc_start: 10.01 V, E_out_start: 4.37 mV, E_exc_end: 9.98 V, E_out_end: 9.71 mV, t: 93.41 s, "
    "P9: 531 kPa, T13: 86.2 K, P9_start: 524 kPa, P9_end: 539 kPa, T13_start: 85.9 K, T13_end: 86.6 K, "
    "TS_start: 88.3 K, TS_end: 87.1 K"
)
COUNT = "N: 2731, t: 104.37 s, P17: 3910 kPa, T17: 291.3 K"
PLATE = "P16: 3840 kPa, T16: 286.2 K, dp: 7.43 kPa"


def liquid(P, T):
    return 773.02 * math.exp(5e-9 * (P - 586e3)) / math.exp(0.00703 * (T - 85))


def gas(P, T):
    return 44.53 * math.exp(2.5e-7 * (P - 3790e3)) / math.exp(0.00378 * (T - 288.7))


def ullage(P, T_liquid, T_gas):
    nitrogen = 228.9e3 * math.exp(697 / 85 - 697 / T_liquid) / P
    return P * (nitrogen * 28.0134e-3 + (1 - nitrogen) * 4.0026e-3) / (8.314463 * T_gas)


def weighed(v):
    """The mass collected, from the load at each level: the liquid, less the gas it displaces, plus the pipe's lift."""
    sensitivity = WEIGHTS / (v.E_out_loaded / v.E_exc_loaded - v.E_out_unloaded / v.E_exc_unloaded)
    gain = sensitivity * (v.E_out_end / v.E_exc_end - v.E_out_start / v.E_exc_start)
    rho, heel = liquid(v.P9, v.T13), 0.05
    before, after = ullage(v.P9_start, v.T13_start, v.TS_start), ullage(v.P9_end, v.T13_end, v.TS_end)
    # gain = (heel + volume) (rho - after) + 0.007 volume rho - heel (rho - before)
    volume = (gain + heel * (rho - before) - heel * (rho - after)) / (1.007 * rho - after)
    return volume * rho


def counted(v):
    return v.N * 1.597e-3 * gas(v.P17, v.T17)


def coefficient(v, mass):
    pipe, throat = (math.pi * radius**2 for radius in (103.7e-3 / 2, 69.84e-3 / 2))
    rho = gas(v.P16, v.T16)
    speed = math.sqrt(2 * v.dp / rho / (1 - (throat / pipe) ** 2))
    return mass / v.t / (rho * speed * throat * (1 + 1.51e-5 * (v.T16 - 293.15)))


@point("nitrogen/nitrogen-facility", "draft", f"{DRAFT}, P7: 634 kPa, T10: 84.3 K, N: 41273")
def facility(v):
    """Equations 3 and 4 as a balance of the load at the two levels, solved for the volume collected."""
    mass = weighed(v)
    volume = mass / liquid(v.P7, v.T10)
    return {"mdot": (mass / v.t, "kg/s"), "Q": (volume / v.t, "L/s"), "K": (v.N / volume, "1/L")}


@point("nitrogen/nitrogen-gas", "draft", DRAFT)
def gas_flow(v):
    """Equations 3 and 4 as a balance of the load at the two levels, solved for the volume collected."""
    return {"mdot": (weighed(v) / v.t, "kg/s")}


@point("nitrogen/nitrogen-turbine", "count", COUNT)
def turbine(v):
    """The volume counted, at the density that Table B.1's slopes give, over the time."""
    return {"mdot": (counted(v) / v.t, "kg/s")}


for name, count in (("above-knee", 2731), ("below-knee", 412)):

    @point("nitrogen/nitrogen-turbine", name, COUNT.replace("2731", str(count)), "turbine-curve")
    def turbine_curve(v):
        """From 25 Hz down the upper line, and past the knee at 7 Hz down the lower one. The inverse gives 4 Hz back."""
        frequency = v.N / v.t
        pulses = 25 - 0.999 * (25 - max(frequency, 7)) - 0.996 * max(7 - frequency, 0)
        return {"mdot": (pulses * 1.597e-3 * gas(v.P17, v.T17), "kg/s"), "frequency(volume_flow(4[Hz]))": (4, "Hz")}


HANGINGS = (
    "dE_1_low: 0.3471 mV/V, dE_2_low: 0.6852 mV/V, dE_4_low: 1.3671 mV/V, "
    "dE_1_middle: 0.3476 mV/V, dE_2_middle: 0.6859 mV/V, dE_4_middle: 1.3692 mV/V, "
    "dE_1_high: 0.3479 mV/V, dE_2_high: 0.6871 mV/V, dE_4_high: 1.3707 mV/V, "
    "P9_low: 423 kPa, P9_middle: 571 kPa, P9_high: 738 kPa, P9_span: 512 kPa"
)


@point("nitrogen/nitrogen-gas", "cell-surface", f"{DRAFT}, {HANGINGS}", "cell-surface")
def cell_surface(v):
    """A plane by NumPy's least squares. The load that it gives is differenced between the two levels, and scaled so
    that the run's own four weights come out right."""
    loads = {1: 255.3371 * 0.45359237, 2: (255.3371 + 247.7215) * 0.45359237, 4: WEIGHTS}
    levels = ("low", "middle", "high")
    rows = [(loads[n], getattr(v, f"dE_{n}_{level}"), getattr(v, f"P9_{level}")) for n in loads for level in levels]
    design = [(1, rise * 1e3, P * 1e-6) for _, rise, P in rows]
    a, b, c = map(float, np.linalg.lstsq(design, [mass / rise for mass, rise, _ in rows], rcond=None)[0])

    def load(ratio, P):
        rise = ratio - v.E_out_unloaded / v.E_exc_unloaded
        return (a + b * rise * 1e3 + c * P * 1e-6) * rise

    gain = load(v.E_out_end / v.E_exc_end, v.P9) - load(v.E_out_start / v.E_exc_start, v.P9)
    return {"m_indicated": (gain * WEIGHTS / load(v.E_out_loaded / v.E_exc_loaded, v.P9_span), "kg")}


@point("nitrogen/nitrogen-orifice", "draft", f"{DRAFT}, {PLATE}")
def orifice(v):
    """The weighed flow over the flow that Bernoulli's equation gives for the expanded plate."""
    return {"CY": (coefficient(v, weighed(v)), "")}


@point("nitrogen/nitrogen-orifice-turbine", "count", f"{COUNT}, {PLATE}")
def orifice_by_turbine(v):
    """The turbine's flow over the flow that Bernoulli's equation gives for the expanded plate."""
    return {"CY": (coefficient(v, counted(v)), "")}


@point("nitrogen/differential-pressure", "beyond", "dp: 58 kPa")
def above_table_e6(v):
    """Above Table E.6, the percentage of its last row."""
    return {"u(dp.fit)": (0.051e-2 * v.dp, "Pa")}


@point("nitrogen/differential-pressure", "beyond-small", "dp: 213 kPa", "small-pipe")
def above_table_e7(v):
    """Above Table E.7, the percentage of its last row."""
    return {"u(dp.fit)": (0.064e-2 * v.dp, "Pa")}


@point("nitrogen/differential-pressure", "other-columns", "")
def other_columns(_):
    """The same for the tables' other columns."""
    last_rows = {
        ("e6", 58): {"bourdon_gauge": 0.007, "converter": 0.038, "dynamics": 0.036},
        ("e7", 213): {"bourdon_gauge": 0.0096, "converter": 0.038, "dynamics": 0.036},
    }
    return {
        f"tabulated.{table}_{column}({dp}[kPa])": (percent / 100 * dp * 1e3, "Pa")
        for (table, dp), row in last_rows.items()
        for column, percent in row.items()
    }


for name, dp in (("low", 13.7), ("middle", 31.9), ("high", 131.3)):

    @point("nitrogen/differential-pressure", name, f"dp: {dp} kPa")
    def own_transducer(v):
        """NumPy's interpolation in pascals between three made-up percentages, and the last percentage above them."""
        percentages, figures = np.array([0.41, 0.13, 0.07]), {}
        for table, pressures in (("e6", [6221, 24880, 43550]), ("e7", [24880, 99540, 174200])):
            u = np.interp(v.dp, pressures, percentages / 100 * pressures, right=percentages[-1] / 100 * v.dp)
            figures[f"table_{table}(0.41, 0.13, 0.07)"] = (float(u), "Pa")
        return figures


@point("nitrogen/weigh-tank", "real-vapour", "", "real-vapour", BY_COOLPROP)
def real_vapour(_):
    """Ideal helium, and nitrogen whose compressibility factor falls in a straight line from one at no pressure."""
    R, P, T_liquid, T_gas = 8.314463, 531e3, 86.2, 88.3
    saturated = PropsSI("P", "T", T_liquid, "Q", 1, "Nitrogen")
    slope = (PropsSI("Z", "P", saturated / 2, "T", T_liquid, "Nitrogen") - 1) / (saturated / 2)
    nitrogen = saturated * 28.0134e-3 / (R * T_gas * (1 + slope * saturated))
    return {"mixture(531[kPa], 86.2[K], 88.3[K])": (nitrogen + (P - saturated) * 4.0026e-3 / (R * T_gas), "kg/m^3")}
