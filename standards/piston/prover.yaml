# The model that the three cells share. A cell's file gives its own `flow`, piston, detectors, dead volume,
# leak, gauge and scatter; the values here are those of the paper's example piston, in the medium cell.
format: 1
title: Dry piston prover with a clearance seal
description: >-
  Gas lifts a graphite piston in a glass tube, and the piston is timed between two optical detectors. The swept
  volume is referred to ambient pressure, and the leak past the piston is added. All that is called "assumed"
  is not in the paper: replace it with your own figures.
references:
  - H. Padden, Uncertainty Analysis of a High-speed Dry Piston Flow Prover, Measurement Science Conference, 2002

uses:
  clearance: clearance.yaml

standard_conditions: {temperature: 293.15 K, pressure: 101.325 kPa}  # assumed: the paper does not standardise

settings:
  flow:
    description: Volume flow at ambient pressure and the gas's temperature
    value: 4000 mL/min
    range: [25 mL/min, 8000 mL/min]
  strokes: {description: How many a run averages; the paper's budget is for one, value: 1, range: [1, 1000]}

geometry:
  D_m:
    description: Piston diameter, the mean of six laser micrometer readings
    value: 24 mm
    uncertainty:
      micrometer: {expanded: 40 microinch, k: 2, evidence: "Padden 2002, Measured Piston Diameter"}
  h: {value: 12 mm, description: Height of the piston}
  w: {value: 6.7 g, description: Mass of the piston}
  gap_factor:
    description: Mean gap over the concentric gap, between a tapered bore and an elliptical piston
    value: 0.685
    uncertainty:
      # The paper's divisor. The case `arcsine-divisor` has the usual sqrt(2).
      shape: {half_width: gap_half_width, distribution: arcsine, divisor: sqrt(4.5), evidence: "Padden 2002, Appendix I"}
  z_lower:
    description: Trip point of the lower detector
    value: 0 in
    uncertainty:
      # Table 3 heads this "tolerance", and uses it as a standard uncertainty.
      location: {u: 36 microinch, evidence: "Padden 2002, Table 3"}
      drift: {half_width: drift_limit, distribution: rectangular, evidence: "Padden 2002, Table 4"}
  z_upper:
    description: Trip point of the upper detector
    value: 4.00 in
    uncertainty:
      location: {u: 56 microinch, evidence: "Padden 2002, Table 3"}
      drift: {half_width: drift_limit, distribution: rectangular, evidence: "Padden 2002, Table 4"}
  slit_image: {value: 0.0074 in, description: Optical width of a detector}
  V_D:
    description: Dead volume below the lower detector (assumed); it counts only when p_1 and p_2 differ
    value: 50 mL
    uncertainty:
      assumed: {half_width: 10 %, distribution: rectangular}

inputs:
  g: {value: 9.807 m/s^2, description: Gravity}
  mu: {value: 1.835e-5 Pa*s, description: "Viscosity of the gas in the leak test, here air"}
  gap_half_width: {value: 0.160, description: Half the span of the gap factor}
  signal_steps: {value: 20, description: Fewest converter steps between a dark and a lit detector}
  alpha: {value: 7e-6 1/K, description: Linear expansion coefficient of the graphite and the glass}
  dT:
    description: Temperature of the cell, less that at which it was measured; not corrected for
    value: 0 K
    uncertainty:
      room: {half_width: 3 K, distribution: rectangular, evidence: "Padden 2002, Thermal Drift"}
  u_pressure: {value: 22 ppm, description: "Standard uncertainty of the gauge, as a fraction of ambient pressure"}
  usual_leak: {value: 0.3 mL/min, description: Leak that a budget takes until a leak test is timed}
  s_leak: {value: 14.9 %, description: Relative standard deviation of leak tests}
  leak_factor:
    description: Leak during the strokes over that in the leak test; averaging strokes does not reduce its scatter
    value: 1
    uncertainty:
      # 18 tests tilted and 8 upright, taken here as one series.
      scatter: {u: s_leak, type: A, dof: 25, evidence: "Padden 2002, Appendix I"}

sensors:
  timer:
    description: Counter on the base unit's crystal
    correlated:
      time_base: {half_width: 50 ppm of reading, distribution: rectangular, evidence: "Padden 2002, Time Base"}
  gauge:
    description: Pressure at the tube's inlet, above ambient
    range: 2.5 cmH2O_20C
    correlated:
      # The paper gives one lumped figure. As an offset it cancels in p_2 - p_1, so it has no dead-volume term.
      calibration: {u: u_pressure * P_A, evidence: "Padden 2002, Pressure Correction"}
  barometer:
    description: Ambient pressure; its uncertainty is assumed
    correlated:
      assumed: {half_width: 50 Pa, distribution: rectangular}
  thermometer:
    description: Probe in the gas below the tube; its uncertainty is assumed
    correlated:
      assumed: {half_width: 0.2 K, distribution: rectangular}

readings:
  t_leak:
    description: Time that the piston takes to sink from the upper detector to the lower, with the inlet sealed
    sensor: timer
    nominal: V_piston / usual_leak
    unit: s
  t:
    description: Mean time of a stroke, from the lower detector to the upper
    sensor: timer
    nominal: V_M * C_P / (flow - F_leak)
    unit: s
    uncertainty:
      # Holds the piston's oscillation and rocking, the detectors' sampling and the display's rounding.
      reproducibility: {u: s_stroke / sqrt(strokes) of reading, type: A, dof: 99, evidence: "Padden 2002, Table 1"}
  p_1: {sensor: gauge, nominal: p_piston, unit: Pa, description: Gauge pressure at the lower detector}
  p_2: {sensor: gauge, nominal: p_piston, unit: Pa, description: Gauge pressure at the upper detector}
  P_A: {sensor: barometer, nominal: 101.325 kPa, description: Ambient pressure (nominal assumed)}
  T_gas: {sensor: thermometer, nominal: 296.15 K, description: Gas temperature (nominal assumed)}

equations:
  s_stroke: {is: "0.030[%]", unit: "%", description: Largest relative standard deviation of 100 strokes at one flow}
  drift_limit:
    description: How far a trip point can move, with its threshold set anew before each stroke
    is: slit_image / signal_steps
    unit: um
  p_piston: {is: 4 * w * g / (pi * D_m^2), unit: Pa, description: Pressure that carries the piston}
  L: {is: z_upper - z_lower, unit: mm, description: Timed length}

  # The leak test
  V_piston: {is: pi / 4 * D_m^2 * L, unit: mL, description: Volume that the piston's face sweeps}
  F_test: {is: V_piston / t_leak, unit: mL/min, description: Leak found by the test}
  F_leak: {is: F_test * leak_factor, unit: mL/min, description: Leak past the piston during a stroke}
  d_0:
    # The paper leaves the leak's scatter out of the diameter. The case `shared-leak` puts it in.
    description: Gap that a centred piston would need for this leak
    is: clearance.concentric_gap(F_test, mu, h, D_m, w * g)
    unit: um
  D: {is: D_m + gap_factor * d_0, unit: mm, description: "Effective diameter, to the middle of the gap"}

  # A stroke
  expansion: {is: 1 + alpha * dT, description: Thermal expansion of each length}
  V_M: {is: pi / 4 * D^2 * L * expansion^3, unit: mL, description: Measured volume}
  C_P:
    description: Dynamic pressure correction, for an ideal gas at constant temperature
    is: (P_A + p_2) / P_A + (p_2 - p_1) / P_A * V_D / V_M
  F:
    description: Volume flow at ambient pressure and the gas's temperature
    is: V_M * C_P / t + F_leak
    unit: mL/min
  F_std:
    description: Standardised flow of an ideal gas; rests on an assumed barometer and thermometer
    is: F * (P_A / P_std) * (T_std / T_gas)
    unit: sccm

cases:
  arcsine-divisor:
    description: The gap factor's limits divided by sqrt(2), as for any U-shaped distribution
    geometry:
      gap_factor:
        uncertainty:
          shape: {half_width: gap_half_width, distribution: arcsine, evidence: "Padden 2002, Appendix I"}
  shared-leak:
    description: The leak's scatter acts on the effective diameter as well as on the leak correction
    equations:
      d_0: clearance.concentric_gap(F_leak, mu, h, D_m, w * g)
  detector-sampling:
    description: Counts the detectors' sampling on its own, for strokes faster than those whose scatter was measured
    inputs:
      sample_interval: {value: 150 us, description: Time between two samples of a detector}
    readings:
      t:
        uncertainty:
          start: {resolution: sample_interval, evidence: "Padden 2002, Timer Quantization"}
          stop: {resolution: sample_interval, evidence: "Padden 2002, Timer Quantization"}

published: {file: prover.published.yaml}
