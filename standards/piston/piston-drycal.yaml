format: 1
name: piston-drycal
title: Commercial dry piston prover, read over its serial port (DryCal ML-500)
description: >-
  The instrument times its own piston, corrects for its leak and its back pressure, and reports a volume flow. Its
  dimensions and stroke time are not reported, so the budget is its stated accuracy. Padden's 0.07 % is for lengthened
  cells that were measured one by one, and does not apply. Replace all that is "assumed" with your own figures.
references:
  - H. Padden, Uncertainty Analysis of a High-speed Dry Piston Flow Prover, Measurement Science Conference, 2002

standard_conditions: {temperature: 293.15 K, pressure: 101.325 kPa}

settings:
  flow:
    description: Volume flow at ambient pressure and the gas's temperature; narrow the range to your cell's
    value: 1000 mL/min
    range: [25 mL/min, 50000 mL/min]
  strokes: {description: How many a run averages, value: 10, range: [1, 1000]}

inputs:
  s_stroke: {value: 0.034 %, description: "Scatter of strokes; assumed as the largest in Padden 2002, Table 1"}

sensors:
  prover:
    description: The instrument's volume flow
    correlated:
      # The paper calls the ML-500 a ±0.35 % instrument, and gives no coverage. That is taken here as a limit.
      specification: {half_width: 0.35 % of reading, distribution: rectangular, evidence: "Padden 2002, on the ML-500"}
  barometer:
    description: The instrument's own; its uncertainty is assumed
    correlated:
      assumed: {half_width: 100 Pa, distribution: rectangular}
    uncorrelated:
      resolution: {resolution: 0.1 mmHg}
  thermometer:
    description: The instrument's own; its uncertainty is assumed
    correlated:
      assumed: {half_width: 0.3 K, distribution: rectangular}
    uncorrelated:
      resolution: {resolution: 0.1 K}

readings:
  F_shown:
    description: Mean of the volume flows that the instrument reports
    sensor: prover
    nominal: flow
    unit: mL/min
    uncertainty:
      reproducibility: {u: s_stroke / sqrt(strokes) of reading, type: A, dof: 99, evidence: "Padden 2002, Table 1"}
      display: {resolution: 0.01 mL/min}
  P_A: {sensor: barometer, nominal: 101.325 kPa, description: Ambient pressure}
  T_gas: {sensor: thermometer, nominal: 296.15 K, description: Gas temperature}

equations:
  F: {is: F_shown, unit: mL/min, description: Volume flow at ambient pressure and the gas's temperature}
  F_std:
    description: Standardised flow of an ideal gas
    is: F * (P_A / P_std) * (T_std / T_gas)
    unit: sccm

results:
  F: {unit: mL/min, k: 2}
  F_std: {unit: sccm, k: 2}

hardware:
  profile: piston-drycal-simulated
  channels:
    setpoint: {unit: mL/min, safe: 0 mL/min, description: Volume flow asked of the source}
    volume_flow: {unit: mL/min, description: Of one stroke}
    ambient_pressure: kPa
    gas_temperature: K

procedure:
  - set: {setpoint: flow}
  - {description: Let the flow settle, wait: 30 s}
  - description: Take the strokes
    repeat: {times: strokes, steps: [read: {F_shown: volume_flow}]}
  - meanwhile
  - description: Each of these takes a further stroke
    read: {P_A: ambient_pressure, T_gas: gas_temperature}

published: {file: piston-drycal.published.yaml}
