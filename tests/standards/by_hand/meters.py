"""The meters, the nozzle bank and the rate-of-rise standard. Properties come straight from CoolProp."""

import math

from CoolProp.CoolProp import HAPropsSI, PropsSI
from scipy.optimize import minimize_scalar

from .points import point
from .pvtt import STANDARD_DENSITY

BY_COOLPROP = (1e-6, "Versions of CoolProp may differ in the last digits.")


def nitrogen(name, P, T):
    return PropsSI(name, "P", P, "T", T, "Nitrogen")


def choked_flux(P, T, fluid):
    """The largest mass flux on the isentrope from a stagnation state."""
    h, s = (PropsSI(name, "P", P, "T", T, fluid) for name in ("H", "S"))

    def flux(ratio):
        rho, h_throat = (PropsSI(name, "P", ratio * P, "S", s, fluid) for name in ("D", "H"))
        return rho * math.sqrt(2 * (h - h_throat))

    return -minimize_scalar(lambda ratio: -flux(ratio), bounds=(0.45, 0.6), method="bounded").fun


def mass_flow(v):
    return v.standard_flow * STANDARD_DENSITY


@point(
    "meters/mass-flow-controller", "run", "standard.flow: 7.3 slm, q_ind: 9.41 slm, rho_ratio: 1.003", "", BY_COOLPROP
)
def controller(v):
    """The mass flow indicated, less the true one, over the true one."""
    indicated = v.q_ind * nitrogen("D", 101325, 293.15) * v.rho_ratio
    return {"E": ((indicated - mass_flow(v)) / mass_flow(v), "%")}


@point(
    "meters/turbine",
    "run",
    "standard.flow: 310 L/min, f: 71.9 Hz, P: 147.2 kPa, T: 297.3 K, rho_ratio: 1.003",
    "",
    BY_COOLPROP,
)
def turbine(v):
    """The pulses in a second, over the volume that passes the meter in a second."""
    return {"K": (v.f * nitrogen("D", v.P, v.T) * v.rho_ratio / mass_flow(v), "1/L")}


@point(
    "meters/venturi",
    "run",
    "standard.flow: 9.2 L/min, P_1: 402.7 kPa, T_1: 297.3 K, D: 1.3 mm, C_star_ratio: 1.003",
    "",
    BY_COOLPROP,
)
def venturi(v):
    """The flow over the throat's area times the largest mass flux on the isentrope, found by search. The pipe is narrow
    so that the stagnation corrections show."""
    kappa = nitrogen("isentropic_expansion_coefficient", v.P_1, v.T_1)
    mach = (0.5e-3 / v.D) ** 2 / ((kappa + 1) / 2) ** ((kappa + 1) / (kappa - 1) / 2)
    heating = (kappa - 1) * mach**2 / 2
    P, T = v.P_1 * (1 + heating) ** (1 / (1 - 1 / kappa)), v.T_1 * (1 + 0.25 * heating)
    flux = mass_flow(v) / (math.pi * 0.25e-3**2)
    return {
        "Cd": (flux / (choked_flux(P, T, "Nitrogen") * v.C_star_ratio), ""),
        "Re": (flux * 0.5e-3 / nitrogen("V", P, T), ""),
    }


DEPARTURE = 0.0004
WORKING = "P_0: 512.7 kPa, T_0: 297.3 K, cfv.a0: 0.9968, cfv.a1: -3.1, stability: 1.002, C_star_ratio: 1.003" + "".join(
    f', "cfv.calibrated.departure[{end}]": {DEPARTURE}' for end in ("lowest", "highest")
)


@point("working/working-venturi", "run", WORKING, "", BY_COOLPROP)
def working_venturi(v):
    """The largest mass flux on the isentrope, times a Cd that is found by substitution from its own Reynolds number."""
    ideal, Cd = choked_flux(v.P_0, v.T_0, "Nitrogen") * v.C_star_ratio, 1
    for _ in range(20):
        Re = Cd * ideal * 0.7e-3 / nitrogen("V", v.P_0, v.T_0)
        Cd = (v.cfv_a0 + v.cfv_a1 / math.sqrt(Re) + DEPARTURE) * v.stability
    return {"mdot": (Cd * ideal * math.pi * 0.35e-3**2, "g/s")}


def reader_harris(beta, Re, D, L_1, L_2):
    """ISO 5167-2:2003, 5.3.2.1."""
    A, M = (19000 * beta / Re) ** 0.8, 2 * L_2 / (1 - beta)
    terms = [
        0.5961,
        0.0261 * beta**2,
        -0.216 * beta**8,
        0.000521 * (1e6 * beta / Re) ** 0.7,
        (0.0188 + 0.0063 * A) * beta**3.5 * (1e6 / Re) ** 0.3,
        (0.043 + 0.080 / math.exp(10 * L_1) - 0.123 / math.exp(7 * L_1)) * (1 - 0.11 * A) / (beta**-4 - 1),
        -0.031 * (M - 0.8 * M**1.1) * beta**1.3,
        0.011 * (0.75 - beta) * (2.8 - D / 0.0254) if D < 0.07112 else 0,
    ]
    return sum(terms)


PLATE = "standard.flow: 1730 L/min, dp: 2.31 kPa, P_1: 108.4 kPa, T_1: 301.7 K, d_20: 31.2 mm, rho_ratio: 1.003"


def plate(v, L_1, L_2):
    beta, growth = v.d_20 / 52.5e-3, 1 + 16e-6 * (v.T_1 - 293.15)
    rho, kappa = nitrogen("D", v.P_1, v.T_1) * v.rho_ratio, nitrogen("isentropic_expansion_coefficient", v.P_1, v.T_1)
    CY = 4 * mass_flow(v) * math.sqrt((1 - beta**4) / (2 * rho * v.dp)) / (math.pi * (v.d_20 * growth) ** 2)
    Y = 1 - (0.351 + 0.256 * beta**4 + 0.93 * beta**8) * (1 - ((v.P_1 - v.dp) / v.P_1) ** (1 / kappa))
    pipe = 52.5e-3 * growth
    Re = mass_flow(v) / (math.pi * pipe**2 / 4) * pipe / nitrogen("V", v.P_1, v.T_1)
    C_iso = reader_harris(beta, Re, 52.5e-3, L_1, L_2)
    values = {"CY": CY, "C": CY / Y, "Re": Re, "C_iso": C_iso, "deviation + 1": CY / (C_iso * Y)}
    return {figure: (value, "") for figure, value in values.items()}


@point("meters/orifice", "flange", f"{PLATE}, l_1: 7 mm, l_2: 23 mm", "", BY_COOLPROP)
def orifice(v):
    """The equations of ISO 5167-2 for the flow, the expansibility and the discharge coefficient."""
    return plate(v, v.l_1 / 52.5e-3, v.l_2 / 52.5e-3)


@point("meters/orifice", "radius", PLATE, "radius-taps", BY_COOLPROP)
def radius_taps(v):
    """The same, with the tap distances that ISO 5167-2 gives for taps at D and D/2."""
    return {"C_iso": plate(v, 1, 0.47)["C_iso"]}


@point("meters/orifice", "liquid", PLATE, "liquid", BY_COOLPROP)
def liquid(v):
    """The same for a fluid that does not expand."""
    return {"C": plate(v, 1, 1)["CY"]}


@point("meters/orifice", "formulas", "")
def formulas(_):
    """The two formulas of ISO 5167-2 alone, in a large pipe and at the limit of the pressure ratio."""
    return {
        "discharge(0.71, 9000, 150[mm], 0.17, 0.23)": (reader_harris(0.71, 9000, 0.15, 0.17, 0.23), ""),
        "expansibility(0.71, 0.76, 1.3)": (
            1 - (0.351 + 0.256 * 0.71**4 + 0.93 * 0.71**8) * (1 - 0.76 ** (1 / 1.3)),
            "",
        ),
    }


# The throat's diameter, and a and b of Cd = a - b / √Re.
NOZZLES = {
    "A": (1.65e-3, 0.9978, 3.44),
    "B": (2.33e-3, 0.9984, 3.39),
    "C": (3.29e-3, 0.9981, 3.42),
    "D": (4.65e-3, 0.9987, 3.37),
}
BY_MIXING = (1e-4, "The water vapour is mixed in here as an ideal gas.")


def ideal_flux(water, T):
    """In proportion to the choked flux of an ideal mixture of air with this mole fraction of water."""
    molar_mass, heat_capacity = (
        sum(x * PropsSI(name, "P", 100, "T", T, gas) for gas, x in (("Air", 1 - water), ("Water", water)))
        for name in ("M", "CP0MOLAR")
    )
    gamma = heat_capacity / (heat_capacity - 8.314462618)
    return math.sqrt(molar_mass * gamma * (2 / (gamma + 1)) ** ((gamma + 1) / (gamma - 1)))


for flow, opened in ((5.6, "ABD"), (2.9, "BC")):

    @point(
        "nozzles/nozzle-bank",
        opened,
        f"flow: {flow} g/s, P_0: 98.3 kPa, T_0: 295.4 K, RH: 38 %, flux_ratio: 1.003",
        "",
        BY_MIXING,
    )
    def nozzle_bank(v, opened=opened):
        """The sum over the open nozzles. The flux is dry air's largest on the isentrope, times the ratio that ideal
        gases give for humid air over dry."""
        state = ("P", v.P_0, "T", v.T_0, "R", v.RH)
        water = HAPropsSI("psi_w", *state)
        flux = choked_flux(v.P_0, v.T_0, "Air") * ideal_flux(water, v.T_0) / ideal_flux(0, v.T_0) * v.flux_ratio
        total = 0
        for d, a, b in map(NOZZLES.get, opened):
            total += (a - b * math.sqrt(HAPropsSI("mu", *state) / (flux * d))) * flux * math.pi * (d / 2) ** 2
        return {"mdot": (total, "g/s")}


RISE = "P: 3.4 kPa, T: 297.2 K, dPdt: 17.3 Pa/s, dTdt: 0.004 K/s, leak: 0.013 Pa/s, gain: 1.02, clock: 0.997"


@point("rate-of-rise/rate-of-rise", "fill", RISE)
def rate_of_rise(v):
    """The amount of gas in the tank as a function of time, differentiated by a complex step. The leak's part of the
    rise is taken out first."""
    R = 8.314462618

    def moles(seconds):
        P, T = v.gain * (v.P + (v.dPdt - v.leak) * seconds), v.T + v.dTdt * seconds
        return 0.01 / (R * T / P - 5.3e-6)

    rate = moles(1e-20j).imag / 1e-20 / v.clock
    nominal_slope = 100e-6 / 60 / 0.01 * 101325 * 296 / 273.15
    return {
        "mdot": (rate * 28.0134e-3, "mg/s"),
        "q": (rate * R * 273.15 / 101325, "sccm"),
        "nominal_slope": (nominal_slope, "Pa/s"),
    }
