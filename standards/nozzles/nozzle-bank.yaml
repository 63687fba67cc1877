format: 1
name: nozzle-bank
title: Bank of sonic nozzles on humid air (made-up figures)
description: >-
  A vacuum pump draws room air through up to four critical flow nozzles, each twice the area of the one before.
  The valves that are open choose the flow. Every figure is made up: replace them with your own certificates'.
references: ["ISO 9300, Measurement of gas flow by means of critical flow nozzles"]

settings:
  flow: {value: 3.5 g/s, range: [0.5 g/s, 7.5 g/s], description: The bank gives the nearest multiple of its step}

fluids: {air: HumidAir}

tables:
  bank:
    rows: [A, B, C, D]
    columns:
      size: {unit: "1", values: [1, 2, 4, 8], description: Flow in steps}
      d: {unit: mm, values: [1.650, 2.330, 3.290, 4.650], description: "Throat diameter, exact since Cd was found with it"}
      U: {unit: "%", values: [0.10, 0.08, 0.06, 0.06], description: Expanded uncertainty that each nozzle has alone}
      a:
        description: Discharge coefficient at an infinite Reynolds number
        unit: "1"
        values: [0.9978, 0.9984, 0.9981, 0.9987]
        correlated: {primary_standard: {expanded: 0.05 % of value, k: 2, evidence: Made up}}
        uncorrelated: {calibration: {expanded: U, k: 2, evidence: Made up}}
      b: {unit: "1", values: [3.44, 3.39, 3.42, 3.37], description: Effect of the boundary layer}
      open: {is: floor(steps / size) - 2 * floor(steps / (2 * size)), description: 1 if its valve is open}
      Re: {is: "flux * d / air.viscosity(P_0, T_0, RH)", description: Throat Reynolds number of the ideal flow}
      q: {is: (a - b / sqrt(Re)) * pi / 4 * d^2 * flux, unit: g/s, description: Flow through the nozzle when open}

inputs:
  step: {value: 0.5 g/s, description: Nominal flow of the smallest nozzle}
  choking_limit: {value: 0.5, description: Largest ratio of back pressure to inlet pressure that is taken as choked}
  flux_ratio:
    description: True mass flux over that of the equation of state
    value: 1
    uncertainty: {equation_of_state: {u: 0.02 % of value, evidence: Made up}}

sensors:
  barometer:
    correlated: {calibration: {expanded: 0.02 % of reading, k: 2, evidence: Made up}}
    uncorrelated: {resolution: {resolution: 1 Pa, evidence: Made up}}
  thermometer:
    correlated: {calibration: {expanded: 0.05 K, k: 2, evidence: Made up}}
    uncorrelated: {sampling: {u: 0.05 K, evidence: Made up}}
  hygrometer:
    correlated: {calibration: {expanded: 2 % absolute, k: 2, evidence: Made up}}

# The plenum is so wide that its pressure and temperature are the stagnation state.
readings:
  P_0: {sensor: barometer, nominal: 100 kPa, description: Pressure in the plenum}
  T_0: {sensor: thermometer, nominal: 293.15 K, description: Temperature in the plenum}
  RH: {sensor: hygrometer, nominal: 45 %, description: Relative humidity in the plenum}

equations:
  steps: {is: round(flow / step), description: Its binary digits say which valves are open}
  M: {is: "air.molar_mass(P_0, T_0, RH)", unit: g/mol, description: Molar mass of the humid air}
  C_star: {is: "air.critical_flow_factor(P_0, T_0, RH)", description: Real-gas critical flow factor}
  flux:
    description: Ideal mass flow through unit area of a throat
    is: flux_ratio * C_star * P_0 / sqrt(air.gas_constant * T_0 / M)
    unit: kg/(m^2*s)
  mdot:
    description: Mass flow of humid air
    is: sum(bank.open * bank.q)
    unit: g/s
    uncertainty: {repeatability: {u: 0.01 % of value, type: A, dof: 19, evidence: Made up}}

results:
  mdot: {unit: g/s, k: 2}

hardware:
  profile: nozzle-bank-simulated
  channels:
    valves: {unit: "1", safe: 0, range: [0, 15], description: "A bit for each nozzle's valve, with A the lowest"}
    pressure: {unit: kPa, description: In the plenum}
    temperature: {unit: K, description: In the plenum}
    humidity: {unit: "%", description: In the plenum}
    back_pressure: {unit: kPa, description: After the nozzles}
  interlocks:
    - {when: "pressure < 80[kPa]", reason: The inlet is blocked}

procedure:
  - set: {valves: steps}
  - description: Let the plenum settle
    wait: {stable: pressure, within: 5 Pa, for: 10 s, timeout: 5 min}
  - require: &choked {that: back_pressure < choking_limit * pressure, reason: The nozzles may not be choked}
  - read: {P_0: pressure, T_0: temperature, RH: humidity}
  - meanwhile
  - require: *choked

published: {file: nozzle-bank.published.yaml}
