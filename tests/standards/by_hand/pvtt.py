"""The PVTt standard, from the equations of Wright, Johnson and Moldover, J. Res. NIST 108, 21 (2003)."""

import math

from .points import point

R = 8.314471
# The molar mass in g/mol, and the polynomials in T of B in cm³/mol and of C in cm⁶/mol².
GASES = {
    "nitrogen": (28.01348, (-131.21, 0.65125, -7.636e-4), (3454.2, -11.35, 0.015)),
    "air": (28.9537, (-137.06, 0.66785, -7.833e-4), (3528.9, -12.40, 0.016)),
    "argon": (39.948, (-147.832, 0.68210, -7.9976e-4), (3391.5, -12.784, 0.016667)),
}


def density(P, T, gas="nitrogen"):
    molar_mass, *polynomials = GASES[gas]
    B, C = (a + b * T + c * T**2 for a, b, c in polynomials)
    moles_per_cm3 = 0.0
    for _ in range(50):
        Z = 1 + B * moles_per_cm3 + C * moles_per_cm3**2
        moles_per_cm3 = 1e-6 * P / (Z * R * T)
    return 1e3 * molar_mass * moles_per_cm3


STANDARD_DENSITY = density(101325, 293.15)


def room_air(v):
    vapour = v.h_room * 1.7526e11 * math.exp(-5315.56 / v.T_room)
    return 0.0034848 * (v.P_room - 0.37960 * vapour) / v.T_room


for gas in GASES:
    case = "" if gas == "nitrogen" else gas

    @point("pvtt/tank-density", gas, "P_f: 1870 kPa, T_f: 303.4 K, gas.Z_ratio: 1.0007", case)
    def tank_density(v, gas=gas):
        """Eq. (3), with the virial equation solved by substitution. The pressure is high so that C shows."""
        return {"rho_f": (density(v.P_f, v.T_f, gas) / v.gas_Z_ratio, "kg/m^3")}


COLLECTION = (
    "P_i: 37 Pa, T_i: 295.8 K, P_f: 98.73 kPa, T_f: 296.62 K, dt: 23.417 s, dt_i: 31 ms, dt_f: 74 ms, "
    "P_I_i: 127.3 kPa, P_I_f: 131.9 kPa, T_I_i: 297.4 K, T_I_f: 299.1 K"
)


@point("pvtt/pvtt-677l", "collection", COLLECTION)
@point("pvtt/pvtt-34l", "collection", COLLECTION)
def collection(v):
    """Eq. (2) for each litre of the tank. It starts to collect dt_i after the counter starts, and stops dt_f after."""
    start, stop = v.dt_i, v.dt + v.dt_f
    flow = (density(v.P_f, v.T_f) - density(v.P_i, v.T_i)) / (stop - start)
    return {
        "t": (stop - start, "s"),
        "mdot / tank.V * 1[L]": (flow * 1e-3, "g/s"),
        "q / tank.V * 1[L]": (flow * 1e-3 / STANDARD_DENSITY, "slm"),
    }


@point("pvtt/collection", "inventory", "P_I_i: 127.3 kPa, P_I_f: 131.9 kPa, T_I_i: 297.4 K, T_I_f: 299.1 K")
def inventory(v):
    """Eq. (A10), with the compressibility factor of standard conditions, carried to 129.5 kPa and 297 K."""
    states = ((v.P_I_i, v.T_I_i), (v.P_I_f, v.T_I_f), (129.5e3, 297))
    start, stop, stated = (STANDARD_DENSITY * 293.15 / 101325 * P / T for P, T in states)
    change = stated * (math.log(stop) - math.log(start))
    return {"rho_I_i": (start, "kg/m^3"), "dm_I_sensed / inventory.V": (change, "kg/m^3")}


def inventory_densities(v, part=""):
    states = ((getattr(v, f"P_I_{end}{part}"), getattr(v, f"T_I_{end}{part}")) for end in "if")
    return [STANDARD_DENSITY * 293.15 / 101325 * P / T for P, T in states]


@point("pvtt/pvtt-677l", "no-cancellation", COLLECTION, "no-cancellation")
def without_cancellation(v):
    """The mass collected beyond the tank's own gain is the inventory's gain."""
    start, stop = inventory_densities(v)
    return {"(mdot * t - tank.V * (rho_f - rho_i)) / inventory.V": (stop - start, "kg/m^3")}


SECOND_PART = (
    "dt_2: 3.871 s, dt_i_2: 53 ms, dt_f_2: 22 ms, "
    "P_I_i_2: 125.1 kPa, P_I_f_2: 132.4 kPa, T_I_i_2: 298.2 K, T_I_f_2: 296.9 K"
)


@point("pvtt/pvtt-677l", "double-diversion", f"{COLLECTION}, {SECOND_PART}", "double-diversion")
def double_diversion(v):
    """The two parts' times added, and their inventories' ratios of density multiplied."""
    time = (v.dt + v.dt_f + v.dt_2 + v.dt_f_2) - (v.dt_i + v.dt_i_2)
    ratio = math.prod(stop / start for start, stop in (inventory_densities(v), inventory_densities(v, "_2")))
    stated = STANDARD_DENSITY * 293.15 / 101325 * 129.5e3 / 297
    return {"t": (time, "s"), "dm_I_sensed / inventory.V": (stated * math.log(ratio), "kg/m^3")}


@point("pvtt/piston-gauge", "load", "m: 3.1 kg, P_bell: 2.7 Pa")
def piston_gauge(v):
    """The load's weight over the piston's area, on top of the pressure under the bell jar."""
    return {"P": (v.P_bell + v.m * 9.801011 / 336e-6, "kPa")}


ROOM = "P_room: 99.2 kPa, T_room: 295.1 K, h_room: 47 %"


@point("pvtt/balance-room", "air", f"{ROOM}, room_air.formula: 1.0003")
def balance_room(v):
    """The formula of Jaeger and Davis for moist air."""
    return {"rho_air": (room_air(v) * v.room_air_formula, "kg/m^3")}


@point("pvtt/cylinder-volume", "immersion", f"{ROOM}, m_in_air: 4683.2 g, m_in_water: 2.9 g, T_water: 299.3 K")
def cylinder_volume(v):
    """Eq. (6): the two apparent masses differ by the water displaced, less the air displaced."""
    water, air = (rho * (1 + 69.3e-6 * (T - 296.5)) for rho, T in ((997.46, v.T_water), (room_air(v), v.T_room)))
    return {"V": ((v.m_in_air - v.m_in_water) / (water - air), "cm^3")}


@point("pvtt/weighing", "full", f"{ROOM}, S_cylinder: 4239.71 g, S_ref: 4236.18 g, m_ref: 4237.02 g", "full")
def weighing(v):
    """Eq. (5), less the buoyancy of the empty cylinder's volume, which has its own check."""
    force_of_masses = v.m_ref - room_air(v) * v.m_ref / 7800
    mass = force_of_masses * v.S_cylinder / v.S_ref + room_air(v) * 11.5e-6
    return {"m - rho_air * cylinder.V": (mass, "g")}


@point("pvtt/tank-677l", "discharge", "P_i: 14 Pa, T_i: 296.1 K, P_f: 54.62 kPa, T_f: 296.9 K, V_extra: 38 cm^3")
def gravimetric_volume(v):
    """Eq. (4), for each gram that the cylinder lost. The gas fills the tank and the extra volume."""
    volume = 1e-3 / (density(v.P_f, v.T_f) - density(v.P_i, v.T_i))
    return {"(V + 38[cm^3]) / (full.m - empty.m) * 1[g]": (volume, "L")}


EXPANSION = "T: 295.7 K, P_end: 148.3 kPa, dP: 6.91 kPa, V_extra: 3 cm^3"


def expansion_ratio(v):
    return density(v.P_end + v.dP, v.T) / density(v.P_end, v.T) - 1


@point("pvtt/tank-34l", "expansion", EXPANSION)
def small_tank(v):
    """Eq. (7), as a ratio of volumes: what the known ones lose, the tank and the extra volume gain."""
    return {"(V + 3[cm^3]) / (known.V + known_inventory.V)": (expansion_ratio(v), "")}


@point("pvtt/inventory-677l", "expansion", EXPANSION)
@point("pvtt/inventory-34l", "expansion", EXPANSION)
def inventory_volume(v):
    """Eq. (7), as a ratio of volumes: what the tank loses, the inventory and the extra volume gain."""
    return {"(V + 3[cm^3]) / known.V": (expansion_ratio(v), "")}


@point(
    "pvtt/pvtt-677l-volume",
    "room-air",
    "P_f: 54.62 kPa, empty.P_room: 99.2 kPa, V_coupling: 310 cm^3, V_extra: 38 cm^3",
)
def volume_with_room_air(v):
    """Eq. (4): the tank gains what the cylinder lost, and the air that fills the coupling to the room's pressure."""
    admitted = 310e-6 * (v.empty_P_room - v.P_f) / v.empty_P_room
    return {"((V + 38[cm^3]) * (rho_f - rho_i) - full.m + empty.m) / empty.rho_air": (admitted, "cm^3")}


READINGS = "P_empty: 43 Pa, P_start: 155.21 kPa, T_start: 296.2 K, P_end: 148.3 kPa, T: 295.7 K"


@point("pvtt/pvtt-34l-volume", "head", f"{READINGS}, rise: 1900 mm, V_extra: 3 cm^3")
def volume_with_head(v):
    """Eq. (7), where the pressure in the higher tank is less by the weight of the gas between the two."""
    lower = density(v.P_end, v.T)
    gained = density(v.P_end - lower * 9.801011 * v.rise, v.T) - density(v.P_empty, v.T_start)
    return {"(V + 3[cm^3]) / (known.V + known_inventory.V)": ((density(v.P_start, v.T_start) - lower) / gained, "")}


@point("pvtt/water-bath", "room", "dT_room: 1.7 K")
def room_effect(_):
    """Eq. (A4) for 41 cm³ of 34 L."""
    return {"room_effect(41[cm^3], 34[L])": (1.7 * 41 / 34000, "K")}
