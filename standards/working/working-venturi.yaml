format: 1
name: working-venturi
title: A calibrated venturi as a working standard (simulated calibration, made-up figures)
description: >-
  The reference venturi was calibrated on the 34 L PVTt standard, and now measures nitrogen for customers' meters.
  Its calibration is simulated, and the instruments' figures are made up: replace both with your own.
references: ["ISO 9300, Measurement of gas flow by means of critical flow nozzles"]

uses: {cfv: reference-venturi.yaml}

standard_conditions: {temperature: 293.15 K, pressure: 101.325 kPa}

fluids:
  fluid: {name: Nitrogen, phase: gas}

settings:
  flow: {value: 20 slm, range: [11 slm, 31 slm], description: Within the calibrated range}

geometry:
  d: {value: 0.7 mm, description: "Throat diameter, exact since Cd was found with it"}

inputs:
  C_star_ratio:
    description: True critical flow factor over that of the equation of state. It cancels against the calibration's.
    value: 1
    uncertainty:
      equation_of_state: {u: 0.01 % of value, id: critical-flow-factor-of-nitrogen, evidence: Made up}
  stability:
    description: Cd now, over Cd when it was calibrated
    value: 1
    uncertainty: {drift: {half_width: 0.02 % of value, evidence: Made up}}
  choking_limit: {value: 0.5, description: Largest ratio of back pressure to inlet pressure that is taken as choked}

sensors:
  gauge:
    correlated: {calibration: {expanded: 0.02 % of reading, k: 2, evidence: Made up}}
    uncorrelated: {resolution: {resolution: 1 Pa, evidence: Made up}}
  thermometer:
    correlated: {calibration: {expanded: 0.05 K, k: 2, evidence: Made up}}
    uncorrelated: {sampling: {u: 0.02 K, evidence: Made up}}

# The plenum is so wide that its pressure and temperature are the stagnation state.
readings:
  P_0:
    description: Pressure in the plenum
    sensor: gauge
    nominal: flow * fluid.density(P_std, T_std) * sqrt(R_gas * T_0) / (0.67 * A)
    unit: kPa
  T_0: {description: Temperature in the plenum, sensor: thermometer, nominal: 296 K}

equations:
  R_gas: {is: fluid.gas_constant / fluid.molar_mass, unit: J/(kg*K), description: Specific gas constant}
  A: {is: pi * d^2 / 4, unit: mm^2, description: Throat area}
  C_star: {is: "fluid.critical_flow_factor(P_0, T_0) * C_star_ratio", description: Real-gas critical flow factor}
  ideal: {is: A * C_star * P_0 / sqrt(R_gas * T_0), unit: g/s, description: Mass flow if Cd were 1}
  Re_ideal: {is: "4 * ideal / (pi * d * fluid.viscosity(P_0, T_0))", description: Reynolds number of that flow}
  Cd: {solve: Cd = stability * cfv.curve(Cd * Re_ideal), start: 0.98, description: Discharge coefficient}
  mdot: {is: Cd * ideal, unit: g/s, description: Mass flow}

results:
  mdot: {unit: g/s, coverage: 95.45 %}

hardware:
  profile: working-venturi-simulated
  channels:
    setpoint: {unit: slm, safe: 0 slm, range: [0 slm, 35 slm], description: Flow asked of the regulator}
    pressure: {unit: kPa, description: In the plenum}
    temperature: {unit: K, description: In the plenum}
    back_pressure: {unit: kPa, description: After the venturi}
  interlocks:
    - {when: "pressure > 850[kPa]", reason: The venturi is blocked}

procedure:
  - set: {setpoint: flow}
  - description: Let the plenum settle
    wait: {stable: pressure, within: 10 Pa, for: 10 s, timeout: 5 min}
  - require: &choked {that: back_pressure < choking_limit * pressure, reason: The venturi may not be choked}
  - read: {P_0: pressure, T_0: temperature}
  - meanwhile
  - require: *choked

published: {file: working-venturi.published.yaml}
