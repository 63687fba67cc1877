format: 1
name: gum-h5-zener
title: A Zener voltage standard read on ten days (GUM H.5)
description: >-
  Each day has five readings, of which the example gives the mean and the standard deviation. The uncertainty is taken
  from the scatter of the daily means, which holds whether or not the days differ by more than their readings explain.
references:
  - "JCGM 100:2008, Guide to the expression of uncertainty in measurement, H.5. The data are as public repositories
    quote them; the original was not at hand."

tables:
  days:
    columns:
      V:
        description: The day's mean
        unit: V
        values: [
          10.000172, 10.000116, 10.000013, 10.000144, 10.000106, 10.000031, 10.000060, 10.000125, 10.000163, 10.000041]
      s:
        description: The standard deviation of the day's readings
        unit: uV
        values: [60, 77, 111, 101, 67, 93, 80, 73, 88, 86]

inputs:
  V_s: {observations: days.V}

equations:
  F:
    description: The variance of one reading as the daily means give it, over that within the days
    is: 5 * stdev(days.V)^2 / mean(days.s^2)

results:
  V_s: {unit: V, coverage: 95 %}
  F: {}

published: {file: gum-h5-zener.published.yaml}
