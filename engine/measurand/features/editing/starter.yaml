# A standard is one file. This one works as it stands: change it, and look
# at its budget again. Sections may come in any order.
format: 1
title: Volume flow by timed collection

# What the operator chooses. It is exact, and can be swept across its range.
settings:
  flow: {value: 10 L/min, range: [1 L/min, 50 L/min]}

# What is known before a run. A plain value is exact. Each uncertainty has
# a label of your choice.
geometry:
  V_20:
    description: Volume of the measure at 20 °C
    value: 20.003 L
    uncertainty:
      calibration: {expanded: 4 mL, k: 2, evidence: Certificate of the measure}
      wetting: {half_width: 2 mL, distribution: rectangular}

inputs:
  gamma:
    description: Cubic expansion coefficient of the measure
    value: 48e-6 /K
    uncertainty:
      handbook: {half_width: 10 %}

# How each instrument errs. A `correlated` error is the same in all of its
# readings, so it cancels in a difference and never averages down. An
# `uncorrelated` one is new in each reading.
sensors:
  timer:
    correlated:
      time_base: 20 ppm of reading
    uncorrelated:
      display: {resolution: 0.01 s}
  thermometer:
    range: [0 degC, 50 degC]
    correlated:
      calibration: 0.05 K

# What a run measures. `nominal` stands in until a run or a data file gives
# the reading.
readings:
  t: {description: Time to fill the measure, sensor: timer, nominal: V_20 / flow, unit: s}
  T: {description: Temperature of the measure, sensor: thermometer, nominal: 22 degC}

# The model. Write a number with a unit as 20[degC]. Sensitivities are
# derived for you.
equations:
  V: {is: "V_20 * (1 + gamma * (T - 20[degC]))", unit: L}
  q:
    description: Mean volume flow
    is: V / t
    uncertainty:
      repeatability: {u: 0.02 %, type: A, dof: 9}

# What is reported. `coverage: 95 %` in place of `k` uses Student's t.
results:
  q: {unit: L/min, k: 2}

# Variations that can be chosen by name.
cases:
  maximum-flow:
    settings: {flow: 50 L/min}
