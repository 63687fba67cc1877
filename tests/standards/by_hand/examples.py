"""The worked examples whose published estimates are zero, and so hide the signs in their equations."""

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
