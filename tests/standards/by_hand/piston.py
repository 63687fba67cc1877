"""The piston provers, from the equations of Padden (2002)."""

import math

from .points import point

# Diameter, height and mass of the piston, place of the upper detector, dead volume; and the time of a stroke in s.
CELLS = {
    "small": (9.24e-3, 6.44e-3, 1.0e-3, 5 * 0.0254, 10e-6, 7.31),
    "medium": (24e-3, 12e-3, 6.7e-3, 4 * 0.0254, 50e-6, 2.87),
    "large": (46.2e-3, 21e-3, 25e-3, 4 * 0.0254, 200e-6, 1.43),
}
GIVEN = (
    "t_leak: 9140 s, leak_factor: 1.12, p_1: 139 Pa, p_2: 171 Pa, P_A: 98.7 kPa, T_gas: 297.4 K, dT: 2.6 K, "
    "z_lower: 0.013 in"
)


def stroke(v, cell, leak_in_gap=1.0):
    diameter, height, mass, upper, dead_volume, _ = CELLS[cell]
    length, weight = upper - v.z_lower, mass * 9.807
    face = math.pi * (diameter / 2) ** 2
    leak = face * length / v.t_leak
    gap = 0.685 * math.cbrt(3 * leak * leak_in_gap * 1.835e-5 * height * diameter / weight)
    swept = math.pi * ((diameter + gap) / 2) ** 2 * length * (1 + 7e-6 * v.dT) ** 3
    gained = ((v.P_A + v.p_2) * (dead_volume + swept) - (v.P_A + v.p_1) * dead_volume) / v.P_A
    flow = gained / v.t + leak * v.leak_factor
    return {
        "F": (flow, "mL/min"),
        "F_std": (flow * v.P_A / v.T_gas * 293.15 / 101325, "sccm"),
        "p_piston": (weight / face, "Pa"),
    }


for cell, (*_, seconds) in CELLS.items():

    @point(f"piston/piston-{cell}", "stroke", f"t: {seconds} s, {GIVEN}")
    def flow(v, cell=cell):
        """The gas under the piston at the upper detector less that at the lower, by Boyle's law, over the time. The gas
        that leaked past the piston is added."""
        return stroke(v, cell)


@point("piston/prover", "shared-leak", f"t: 2.87 s, {GIVEN}", "shared-leak")
def shared_leak(v):
    """A stroke of the medium cell, with the gap found from the leak during the stroke."""
    return {"F": stroke(v, "medium", v.leak_factor)["F"]}


@point("piston/piston-drycal", "reading", "F_shown: 1243.7 mL/min, P_A: 98.7 kPa, T_gas: 297.4 K")
def drycal(v):
    """The same amount of an ideal gas, at standard conditions."""
    return {"F_std": (v.F_shown * v.P_A / v.T_gas * 293.15 / 101325, "sccm")}


@point("piston/clearance", "gap", "")
def clearance(_):
    """The mean cube of the gap 1 + 0.6 cos(angle) over 360 angles, and the example's gap in the paper's units."""
    mean_cube = sum((1 + 0.6 * math.cos(math.radians(angle))) ** 3 for angle in range(360)) / 360
    gap_in_cm = math.cbrt(3 * 0.005 * 1.835e-4 * 1.2 * 2.4 / (6.7 * 980.7))
    return {"shape_factor(0.6)": (1 / math.cbrt(mean_cube), ""), "d_0": (gap_in_cm / 100, "um")}
