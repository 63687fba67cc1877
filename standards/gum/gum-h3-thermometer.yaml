format: 1
name: gum-h3-thermometer
title: Straight-line correction of a thermometer (GUM H.3)
references:
  - "JCGM 100:2008, Guide to the expression of uncertainty in measurement, H.3"

inputs:
  t_use: 30 degC

fits:
  line:
    equation: b = y1 + y2 * (t - 20[degC])
    parameters:
      y1: {unit: K}
      y2: {unit: '1'}
    data:
      t:
        unit: degC
        values: [
          21.521, 22.012, 22.512, 23.003, 23.507, 23.999, 24.513, 25.002, 25.503, 26.010, 26.511]
      b:
        unit: K
        values: [
          -0.171, -0.169, -0.166, -0.159, -0.164, -0.165, -0.156, -0.157, -0.159, -0.161, -0.160]

equations:
  intercept: line.y1
  slope: line.y2
  correction: line.y1 + line.y2 * (t_use - 20[degC])

results:
  intercept: {unit: K, k: 2}
  slope: {unit: '1', k: 2}
  correction: {unit: K, coverage: 95 %}

published: {file: gum-h3-thermometer.published.yaml}
