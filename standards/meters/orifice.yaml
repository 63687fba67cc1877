format: 1
name: orifice
title: Orifice plate, C·Y against Reynolds number, beside ISO 5167
description: >-
  A square-edged plate with flange taps, unless a case names others. The instruments' figures are assumed. A job replaces
  them with the laboratory's own.
references: ["ISO 5167-2:2003, Orifice plates"]

extends: meter.yaml

uses:
  standard: ../pvtt/pvtt-677l.yaml

fluids:
  fluid: {name: Nitrogen, phase: any}

geometry:
  # Exact by convention: whoever uses CY uses these same diameters, and their errors cancel.
  d_20: {value: 15.75 mm, description: Bore of the orifice at 20 °C}
  D_20: {value: 52.5 mm, description: Bore of the pipe at 20 °C}
  l_1: {value: 25.4 mm, description: Distance of the upstream tap from the plate}
  l_2: {value: 25.4 mm, description: Distance of the downstream tap from the plate}

inputs:
  alpha: {value: 16e-6 1/K, description: Linear expansion coefficient of the plate and the pipe}
  P_nominal: {value: 400 kPa, description: Pressure that a budget and a simulation take}
  T_nominal: {value: 296 K, description: Temperature that a budget and a simulation take}
  rho_ratio:
    description: True density at the meter over that of the equation of state; its uncertainty is assumed
    value: 1
    uncertainty: {equation_of_state: 0.01 % of value}

sensors:
  manometer:
    description: Differential pressure gauge across the plate
    correlated: {calibration: 0.02 % of reading, zero: 0.3 Pa}
    uncorrelated: {resolution: {resolution: 0.1 Pa}}
  barometer:
    description: Absolute pressure gauge at the upstream tap
    correlated: {calibration: 0.008 % of reading, zero: 5 Pa}
    uncorrelated: {resolution: {resolution: 1 Pa}}
  thermometer:
    description: Thermometer at the meter
    correlated: {calibration: 20 mK}
    uncorrelated: {resolution: {resolution: 1 mK}}

readings:
  dp: {description: Differential pressure, sensor: manometer, nominal: (mdot / (0.6 * area))^2 / (2 * rho), unit: kPa}
  P_1: {description: Pressure at the upstream tap, sensor: barometer, nominal: P_nominal, unit: kPa}
  T_1: {description: Upstream temperature, sensor: thermometer, nominal: T_nominal, unit: K}

functions:
  discharge:
    description: The Reader-Harris/Gallagher equation. L_1 and L_2 are the taps' distances over D.
    args: {beta: "1", Re: "1", D: m, L_1: "1", L_2: "1"}
    where:
      A: (19000 * beta / Re)^0.8
      M_2: 2 * L_2 / (1 - beta)
      infinite: 0.5961 + 0.0261 * beta^2 - 0.216 * beta^8
      slope: 0.000521 * (1e6 * beta / Re)^0.7 + (0.0188 + 0.0063 * A) * beta^3.5 * (1e6 / Re)^0.3
      upstream: (0.043 + 0.080 * exp(-10 * L_1) - 0.123 * exp(-7 * L_1)) * (1 - 0.11 * A) * beta^4 / (1 - beta^4)
      downstream: -0.031 * (M_2 - 0.8 * M_2^1.1) * beta^1.3
      small_pipe: 0.011 * (0.75 - beta) * max(0, 2.8 - D / 25.4[mm])
    returns: infinite + slope + upstream + downstream + small_pipe
  expansibility:
    args: {beta: "1", ratio: "1", kappa: "1"}
    returns: 1 - (0.351 + 0.256 * beta^4 + 0.93 * beta^8) * (1 - ratio^(1 / kappa))

equations:
  expansion: {is: "1 + alpha * (T_1 - 293.15[K])", description: Thermal expansion of each length}
  beta: {is: d_20 / D_20, description: Diameter ratio}
  L_1: l_1 / D_20
  L_2: l_2 / D_20
  area:
    description: Area of the orifice, times the velocity of approach factor
    is: pi / 4 * (d_20 * expansion)^2 / sqrt(1 - beta^4)
    unit: mm^2
  rho: {is: "fluid.density(P_1, T_1) * rho_ratio", unit: kg/m^3, description: Upstream density}
  CY: {is: mdot / (area * sqrt(2 * rho * dp)), description: Discharge coefficient times expansibility}
  Re: {is: "4 * mdot / (pi * D_20 * expansion * fluid.viscosity(P_1, T_1))", description: Pipe Reynolds number}
  Y: {is: "expansibility(beta, 1 - dp / P_1, fluid.isentropic_exponent(P_1, T_1))", description: Expansibility by ISO 5167-2}
  C: {is: CY / Y, description: Discharge coefficient}
  C_iso: {is: "discharge(beta, Re, D_20, L_1, L_2)", description: Discharge coefficient by ISO 5167-2}
  CY_iso: {is: C_iso * Y, description: C·Y by ISO 5167-2}
  deviation: {is: CY / CY_iso - 1, unit: "%", description: Of the result from ISO 5167-2}

results:
  CY: {coverage: 95.45 %}
  mdot: {unit: g/s, coverage: 95.45 %}

calibration:
  title: Calibration of an orifice plate
  description: >-
    The plate was run in series with the standard. CY = 4 mdot √(1 − β⁴) / (π d² √(2 ρ dp)), with the upstream density ρ.
    The stated diameters are taken as exact, and are corrected for thermal expansion. Re is the pipe Reynolds number.
    A curve of CY holds at the line pressure of this calibration only. Properties are from CoolProp.
  result: CY
  against: Re
  curve: [1, (10000 / Re)^0.7, (Re / 100000)^2]  # at one line pressure, 1 - Y grows as Re^2
  beside: [CY_iso, deviation]
  conditions: [mdot, P_1, T_1, dp]
  stated: [fluid, d_20, D_20, manometer, barometer, thermometer]
  checks:
    size:
      that: d_20 >= 12.5[mm] and D_20 >= 50[mm] and D_20 <= 1[m] and beta >= 0.1 and beta <= 0.75
      reason: The diameters are outside the limits of ISO 5167-2, so its value is only a guide.
    reynolds:
      that: Re >= 5000 and Re >= 170 * beta^2 * D_20 / 1[mm]
      reason: The Reynolds number is below the limit of ISO 5167-2, so its value is only a guide.
    pressure_ratio:
      that: dp <= 0.25 * P_1
      reason: The pressure ratio is below the limit of ISO 5167-2, so its expansibility is only a guide.

hardware:
  profile: orifice-simulated
  channels:
    differential: {unit: kPa, description: Across the plate}
    pressure: {unit: kPa, description: At the upstream tap}
    temperature: {unit: K, description: Upstream}

routines:
  read_meter:
    - read: {dp: differential, P_1: pressure, T_1: temperature}

cases:
  corner-taps:
    geometry: {l_1: 0 mm, l_2: 0 mm}
    calibration: &other_taps
      checks:
        reynolds: {that: Re >= 5000 and (beta <= 0.56 or Re >= 16000 * beta^2)}
  radius-taps:
    description: Taps at D and D/2
    geometry: {l_1: null, l_2: null}
    equations: {L_1: 1, L_2: 0.47}
    calibration: *other_taps
  liquid:
    description: For a liquid or a solution, which does not expand
    equations: {Y: 1}
  discharge-coefficient:
    description: C in place of C·Y, for use at other line pressures. It rests on the expansibility of ISO 5167-2.
    equations:
      Y:
        uncertainty:
          formula: {expanded: "0.035 * dp / (fluid.isentropic_exponent(P_1, T_1) * P_1) of value", k: 2, evidence: ISO 5167-2}
    results: {CY: null, C: {coverage: 95.45 %}}
    calibration:
      result: C
      curve: [1, (10000 / Re)^0.7]
      beside: [C_iso, deviation]
      description: >-
        The plate was run in series with the standard. C = 4 mdot √(1 − β⁴) / (π d² Y √(2 ρ dp)), with the upstream density ρ
        and the expansibility Y of ISO 5167-2. The stated diameters are taken as exact, and are corrected for thermal
        expansion. Re is the pipe Reynolds number. Properties are from CoolProp.

published: {file: orifice.published.yaml}
