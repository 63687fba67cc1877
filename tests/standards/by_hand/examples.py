"""The worked examples whose published figures leave an equation untried, or hide its signs behind zeros."""

import math
import statistics

from .points import point


@point("gum/ea402-s2-weight", "values", "dm: 23 mg, dB: 7 mg")
def weight(v):
    """The reference's mass, with the difference and the buoyancy correction added."""
    return {"m_X": (10.000005 + v.dm + v.dB, "g")}


@point("gum/ea402-s4-gauge-block", "values", "dt: 0.31 K, d_alpha: 1.7e-6 1/K, theta: -0.8 K, dl_V: 0.013 um")
def gauge_block(v):
    """The reference's length plus the difference, less the two thermal terms and the off-centre contact."""
    thermal = 0.05 * 11.5e-6 * v.dt + 0.05 * v.d_alpha * v.theta
    return {"l_X": (50.00002e-3 - 94e-9 - thermal - v.dl_V, "mm")}


@point("gum/gum-h1-end-gauge", "values", "d_alpha: 1.7e-6 1/K, d_theta: 0.31 K, t_bed: 292.35 K")
def end_gauge(v):
    """Equation H.3."""
    standard = 50000623e-9
    return {"l": (standard * (1 - v.d_alpha * (v.t_bed - 293.15) - 11.5e-6 * v.d_theta) + 215e-9, "mm")}


@point("gum/jcgm101-mass", "values", "rho_a: 1.13 kg/m^3, rho_W: 7400 kg/m^3, rho_R: 8030 kg/m^3")
def conventional_mass(v):
    """The reference and the added weight, with the buoyancy of the difference in volume, less the nominal mass."""
    mass = 0.1 + 1.234e-6
    return {"dm": (1.234e-6 + (v.rho_a - 1.2) * (mass / v.rho_W - mass / v.rho_R), "mg")}


@point("gum/jcgm101-loss-zero", "values", "X1: 0.013, X2: -0.007")
def loss(v):
    """The squared modulus of the reflection coefficient."""
    return {"dY": (abs(complex(v.X1, v.X2)) ** 2, "")}


@point("gum/gum-h5-zener", "values", "")
def variance_ratio(_):
    """Five times the variance of the daily means, over the pooled variance, both in square microvolts."""
    means = [172, 116, 13, 144, 106, 31, 60, 125, 163, 41]
    pooled = sum(s * s for s in (60, 77, 111, 101, 67, 93, 80, 73, 88, 86)) / 10
    return {"F": (5 * statistics.variance(means) / pooled, "")}


BY_FITTING = (1e-6, "The fit here meets the certified coefficients to about seven digits.")


@point("gum/strd-misra1a", "values", "", within=BY_FITTING)
def misra(_):
    """The curve at 400, with the certified coefficients."""
    return {"y_at_400": (-238.94212918 * math.expm1(-5.5015643181e-4 * 400), "")}


@point("gum/strd-pontius", "values", "", within=BY_FITTING)
def pontius(_):
    """The smaller root of the quadratic, with the certified coefficients."""
    a, b, c = -0.316081871345029e-14, 0.732059160401003e-6, 0.673565789473684e-3 - 1.5
    return {"load": (-2 * c / (b + math.sqrt(b * b - 4 * a * c)), "")}
