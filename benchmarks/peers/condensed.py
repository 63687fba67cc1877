"""condensed.yaml as a lab would script it, for any kind of number that has arithmetic. Units are SI.

`error(u, dof, is_rectangular)` makes a new error of zero mean in the peer's own kind of number.
"""

import math

R, M = 8.314471, 28.01348e-3
P_F, DT = 100e3, 198.41516
ROOT_3 = math.sqrt(3)


def density(P, T, R=R, M=M, Z_error=1.0):
    B = (-131.21 + 0.65125 * T - 7.636e-4 * T * T) * 1e-6
    C = (3454.2 - 11.35 * T + 0.015 * T * T) * 1e-12
    ideal = n = P / (R * T * Z_error)
    for _ in range(3):  # each pass gains three and a half digits
        n = ideal / (1 + B * n + C * n * n)
    return n * M


V_T = (4.2 - 3.77624) / (density(55e3, 296.5) - density(1.0, 296.5)) - 1e-6
RHO_I, FULL_FLOW = density(20.0, 296.5), 2 / 60 * density(101325.0, 293.15)


def mass_flow(error):
    """In g/s."""
    nominal = V_T * (density(P_F, 296.5) - RHO_I) / DT
    load = nominal / FULL_FLOW
    gas = R + error(2e-6 * R), M + error(1e-6 * M), 1 + error(10e-6) + error(1e-6)
    gauge = error(12e-6) + error(6e-6) + error(1e-6) + error(0.2e-6) + error(10e-6)
    thermistor = error(1.2e-3) + error(1e-3) + error(2e-3)

    def density_change(P_start, P_end):
        bath = 296.5 + thermistor + error(10e-3 / ROOT_3, is_rectangular=True)
        T_start, T_end = (bath + error(1e-3) + error(1e-3) + error(1.2e-3) for _ in range(2))
        end = P_end * (1 + gauge + error(1e-4 / ROOT_3, is_rectangular=True) + error(14e-6))
        return density(end, T_end, *gas) - density(P_start + error(0.05 * P_start), T_start, *gas)

    discharged = (4.2 + error(3.85e-6)) - (3.77624 + error(3.76e-6))
    volume = discharged / density_change(1.0, 55e3) - (1e-6 + error(0.5e-6)) + error(16e-6 * V_T, dof=5)
    P_I, T_I = 130e3 + error(300.0) + error(71 * load), 297 + error(0.1)
    start, stop = (
        density(P_I + error(30.0) + error(3e3 * load), T_I + error(0.085) + error(9 * load), *gas) for _ in range(2)
    )
    inventory = (950e-6 + error(1419e-6 * 950e-6)) * (stop - start)
    edge = 0.33e-3 / ROOT_3
    time = DT + error(1e-5) + error(edge, is_rectangular=True) + error(edge, is_rectangular=True)
    return 1e3 * ((volume * density_change(20.0, P_F) + inventory) / time + error(20e-6 * nominal))
