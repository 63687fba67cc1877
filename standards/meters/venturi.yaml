format: 1
name: venturi
title: Critical flow venturi, discharge coefficient against Reynolds number
description: The instruments' figures are assumed. A job replaces them with the laboratory's own.
references: ["ISO 9300, Measurement of gas flow by means of critical flow nozzles"]

extends: meter.yaml

fluids:
  fluid: {name: Nitrogen, phase: gas}

geometry:
  # Exact by convention: whoever uses Cd uses this same d, and its error cancels.
  d: {value: 0.5 mm, description: Throat diameter}
  D: {value: 10 mm, description: Bore of the approach pipe}

inputs:
  recovery: {value: 0.75, description: Recovery factor of the thermometer}
  C_star_ratio:
    description: True critical flow factor over that of the equation of state; its uncertainty is assumed
    value: 1
    uncertainty: {equation_of_state: 0.01 % of value}
  choking_limit: {value: 0.5, description: Largest ratio of back pressure to inlet pressure that is taken as choked}
  peak_choking_limit:
    description: The same for the brief peak of a diversion, if it is the larger of the two. It assumes a long diffuser.
    value: 0.8

sensors:
  barometer:
    description: Absolute pressure gauge before the venturi
    correlated: {calibration: 0.008 % of reading, zero: 5 Pa}
    uncorrelated: {resolution: {resolution: 1 Pa}}
  thermometer:
    description: Thermometer before the venturi
    correlated: {calibration: 20 mK}
    uncorrelated: {resolution: {resolution: 1 mK}}

readings:
  P_1:
    description: Static pressure before the venturi
    sensor: barometer
    nominal: mdot * sqrt(R * T_1 / fluid.molar_mass) / (0.67 * A)
    unit: kPa
  T_1: {description: Temperature before the venturi, sensor: thermometer, nominal: 296 K}
  P_2: {description: Pressure after the venturi. It only shows that the flow is choked., nominal: 0 kPa}

equations:
  # C_star is defined with this same constant, so it cancels. The SI's is up to a few ppm away.
  R: {is: fluid.gas_constant, unit: J/(mol*K), description: Molar gas constant of the equation of state}
  A: {is: pi * d^2 / 4, unit: mm^2, description: Throat area}
  kappa: {is: "fluid.isentropic_exponent(P_1, T_1)", description: Isentropic exponent}
  Ma:
    description: Mach number in the approach pipe, to first order in the area ratio
    is: (d / D)^2 * (2 / (kappa + 1))^((kappa + 1) / (2 * kappa - 2))
  P_0: {is: P_1 * (1 + (kappa - 1) / 2 * Ma^2)^(kappa / (kappa - 1)), unit: kPa, description: Stagnation pressure}
  T_0: {is: T_1 * (1 + (kappa - 1) / 2 * Ma^2 * (1 - recovery)), unit: K, description: Stagnation temperature}
  C_star: {is: "fluid.critical_flow_factor(P_0, T_0) * C_star_ratio", description: Real-gas critical flow factor}
  Cd: {is: mdot * sqrt(R * T_0 / fluid.molar_mass) / (A * C_star * P_0), description: Discharge coefficient}
  Re: {is: "4 * mdot / (pi * d * fluid.viscosity(P_0, T_0))", description: Throat Reynolds number}

results:
  Cd: {coverage: 95.45 %}
  mdot: {unit: g/s, coverage: 95.45 %}

calibration:
  title: Calibration of a critical flow venturi
  description: >-
    The venturi was run in series with the standard. For choked flow Cd = mdot √(R T_0 / M) / (A C_star P_0). A is the area
    of the stated throat diameter, which is taken as exact, and C_star is the real-gas critical flow factor at the
    stagnation state. Re = 4 mdot / (π d μ), with the viscosity μ at that state. Properties are from CoolProp.
  result: Cd
  against: Re
  curve: [1, 1 / sqrt(Re)]  # a laminar boundary layer
  beside: [P_0, C_star]
  conditions: [mdot, P_0, T_0]
  stated: [fluid, d, D, barometer, thermometer]
  checks:
    choked:
      that: P_2 < choking_limit * P_1
      reason: The venturi may not be choked. Lower the pressure after it, or give its own 'choking_limit' under 'inputs'.
      refuse: true
    approach: {that: d <= 0.25 * D, reason: "The throat is over a quarter of the pipe's bore, so the stagnation state is approximate."}

hardware:
  profile: venturi-simulated
  channels:
    pressure: {unit: kPa, description: Before the venturi}
    temperature: {unit: K, description: Before the venturi}
    back_pressure: {unit: kPa, description: After the venturi}

routines:
  read_meter:
    - read: {P_1: pressure, T_1: temperature, P_2: back_pressure}
    - require: {that: P_2 < choking_limit * P_1, reason: The venturi may not be choked}
  # A PVTt standard dead-ends the line at each diversion, and the pressure after the venturi then peaks.
  check_meter:
    - require:
        that: standard.P_peak < max(choking_limit, peak_choking_limit) * P_1
        reason: The venturi may unchoke during a diversion
        only_with: standard.P_peak

published: {file: venturi.published.yaml}
