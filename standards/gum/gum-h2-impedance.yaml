format: 1
name: gum-h2-impedance
title: Resistance and reactance from simultaneous readings (GUM H.2)
references:
  - "JCGM 100:2008, Guide to the expression of uncertainty in measurement, H.2"

inputs:
  V: {observations: [5.007, 4.994, 5.005, 4.990, 4.999], unit: V, series: run}
  I: {observations: [19.663, 19.639, 19.640, 19.685, 19.678], unit: mA, series: run}
  phi: {observations: [1.0456, 1.0438, 1.0468, 1.0428, 1.0433], unit: rad, series: run}

equations:
  R: V / I * cos(phi)
  X: V / I * sin(phi)
  Z: V / I

results:
  R: {unit: ohm, k: 2}
  X: {unit: ohm, k: 2}
  Z: {unit: ohm, k: 2}

published: {file: gum-h2-impedance.published.yaml}
