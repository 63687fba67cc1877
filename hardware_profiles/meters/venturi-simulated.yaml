format: 1
name: venturi-simulated
title: Simulated critical flow venturi
description: It sits on the simulated rig of whatever standard it is used with. All its figures are assumed.

extends: venturi-real.yaml
uses: null

plant:
  standard: venturi

  parameters:
    Cd_infinite: {value: 0.9972, description: "The hidden curve is Cd_infinite - layer / sqrt(Re)"}
    layer: 3.1
    wander: {value: 1, scatter: 30 ppm, description: The venturi's own repeatability}
    T_line: {value: 296 K, scatter: 0.1 K}
    P_line: {value: 100 kPa, description: After the venturi}

  variables:
    # Never zero, so that the curve has a value while the rig is idle.
    through: "max(standard.mass_flow, 1[mg/s])"
    ideal_pressure: through * sqrt(fluid.gas_constant * T_line / fluid.molar_mass) / A
    P_total:
      solve: >-
        P_total * fluid.critical_flow_factor(P_total, T_line) * C_star_ratio * wander
        * (Cd_infinite - layer / sqrt(4 * through / (pi * d * fluid.viscosity(P_total, T_line)))) = ideal_pressure
      start: ideal_pressure / 0.67
    speed: "through / (fluid.density(P_total, T_line) * pi * D^2 / 4)"
    P_mean: standard.truth.mdot * sqrt(fluid.gas_constant * T_line / fluid.molar_mass) / (0.67 * A)

  channels:
    pressure: {is: "P_total - fluid.density(P_total, T_line) * speed^2 / 2", like: P_1, except: resolution, step: 1 Pa}
    temperature: {is: T_line, like: T_1, except: resolution, step: 1 mK}
    back_pressure: P_line

  truth:
    Cd: Cd_infinite - layer / sqrt(4 * standard.truth.mdot / (pi * d * fluid.viscosity(P_mean, T_line)))
    mdot: standard.truth.mdot

  faults:
    unchoked:
      description: The pressure after the venturi is too high
      parameters: {P_line: 2 MPa}
