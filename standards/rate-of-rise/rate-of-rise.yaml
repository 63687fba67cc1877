format: 1
name: rate-of-rise
title: Rate-of-rise standard for small flows of nitrogen; made-up figures
description: >-
  Gas flows into an evacuated tank of known volume, and the flow follows from how fast the pressure rises. Every size and
  uncertainty is made up, and describes no real laboratory.
standard_conditions: {temperature: 273.15 K, pressure: 101.325 kPa}

settings:
  flow: {value: 100 sccm, range: [10 sccm, 1000 sccm]}

geometry:
  V: {description: Of the tank and its piping, value: 10 L, uncertainty: {expansion_method: 0.03 %}}

inputs:
  R: {description: "Molar gas constant, exact in the SI", value: 8.314462618 J/(mol*K)}
  M: {description: Molar mass of nitrogen, value: 28.0134 g/mol, uncertainty: {purity: 10 ppm}}
  B: {description: Second virial coefficient, value: -5.3 cm^3/mol, uncertainty: {data: 0.5 cm^3/mol}}
  gain: {description: True rise of pressure over that shown, value: 1, uncertainty: {calibration: 0.04 % of value}}
  clock: {description: True time over that shown by the computer, value: 1, uncertainty: {crystal: 50 ppm of value}}
  rise: {description: Of the pressure while it is recorded, value: 5 kPa}

sensors:
  gauge: {description: Capacitance diaphragm gauge, range: 13.3 kPa, correlated: {zero: 1 Pa}}
  thermometer: {range: [288 K, 303 K], correlated: {calibration: 0.02 K}, uncorrelated: {sampling: 0.05 K}}

readings:
  P: {description: Mean pressure of the fill, sensor: gauge, nominal: 3 kPa}
  T: {description: Mean temperature of the gas, sensor: thermometer, nominal: 296 K}
  dPdt:
    description: Slope of the pressure
    nominal: nominal_slope
    unit: Pa/s
    uncertainty: {fit: {u: s_dPdt, type: A, dof: 118}}
  dTdt: {description: Slope of the temperature, nominal: 0 mK/s, uncertainty: {fit: {u: s_dTdt, type: A, dof: 118}}}
  leak: {description: Slope of the pressure with no flow, nominal: 2 mPa/s, uncertainty: {fit: {u: s_leak, type: A, dof: 118}}}
  s_dPdt: {description: Standard error of dPdt, nominal: 0.1 mPa/s}
  s_dTdt: {description: Standard error of dTdt, nominal: 0.002 mK/s}
  s_leak: {description: Standard error of leak, nominal: 0.05 mPa/s}

equations:
  nominal_slope: {is: "flow * P_std / V * 296[K] / T_std", unit: Pa/s}
  ndot:
    description: The derivative in time of n = P V / (R T + B P), less the leak
    is: V * R * gain * (T * (dPdt - leak) - P * dTdt) / (R * T + B * gain * P)^2 / clock
    unit: umol/s
  mdot: {is: ndot * M, unit: mg/s, description: Mass flow}
  q: {is: ndot * R * T_std / P_std, unit: sccm, description: Standard flow of an ideal gas}

results:
  mdot: {unit: mg/s}
  q: {unit: sccm}

hardware:
  profile: rate-of-rise-simulated
  channels:
    inlet: {states: [open, closed], safe: closed, description: From the source to the tank}
    pump: {states: [open, closed], safe: closed, description: From the tank to the vacuum pump}
    setpoint: {unit: sccm, safe: 0 sccm, range: 1000 sccm}
    pressure: Pa
    temperature: K
  interlocks:
    - {when: "pressure > 12[kPa] and inlet == open", reason: The gauge is near the end of its range}

procedure:
  - once:
      - call: evacuate
      - set: {pump: closed}
      - wait: 1 min
      - description: Test for leaks
        capture: {name: sealed, channels: [pressure], rate: 0.2 Hz, for: 10 min}
      - let: {leak: slope(sealed.pressure), s_leak: slope_error(sealed.pressure)}
      - require: {that: "leak < 20[mPa/s]", reason: The tank leaks}
  - call: evacuate
  - set: {inlet: open, setpoint: flow}
  - {description: Let the flow settle, wait: 30 s}
  - set: {pump: closed}
  - {description: Let the gas's temperature settle, wait: 15 s}
  - description: Fill the tank
    capture:
      name: fill
      channels: [pressure, temperature]
      rate: 120 * nominal_slope / rise
      for: rise / nominal_slope
      during: [meanwhile]
  - set: {setpoint: 0 sccm, inlet: closed}
  - let:
      P: average(fill.pressure)
      T: average(fill.temperature)
      dPdt: slope(fill.pressure)
      dTdt: slope(fill.temperature)
      s_dPdt: slope_error(fill.pressure)
      s_dTdt: slope_error(fill.temperature)

routines:
  evacuate:
    - set: {pump: open}
    - wait: {until: "pressure < 50[Pa]", timeout: 10 min}

cases:
  low-flow:
    description: The smallest flow, where the leak counts most
    settings: {flow: 10 sccm}

published: {file: rate-of-rise.published.yaml}
