# What `certificate job.yaml -o exported.yaml` wrote from runs.csv, with a series added by hand.
format: 1
title: 'Certificate C-1 of 2024-01-09: Gauge, serial number 007'
description: K against shown, with its lack of fit. The uncertainty is not raised to the laboratory's capability, and allows for no drift since.
references:
- {certificate: C-1, date: 2024-01-09, performed: 2024-01-08, laboratory: Example Laboratory, standard: bench, record: ab48f974b958bbdf4be44dd3d80ee4bbce1e0ec288a3e5d857bda755df07f0ee}
functions:
  curve:
    description: Meter factor
    args: {shown: g/s}
    where: {departure: 'interpolate(shown, calibrated.shown, calibrated.departure)'}
    returns: a0 + a1 * (1[g/s] / shown) + departure + b - c
    unit: 1
tables:
  calibrated:
    description: The calibrated range, outside which the curve has no value
    rows: [lowest, highest]
    columns:
      shown:
        unit: g/s
        values: [10.218499999999999, 30.612499999999997]
      departure:
        description: Of the meter from the curve
        unit: 1
        values: [0, 0]
inputs:
  a0:
    description: Coefficient of 1
    value: 1.0202500205319003
    unit: 1
    uncertainty:
      standard.scale.gain: {id: a49ec6d755ed671c, u: -0.0010202500205319003, dof: 20, evidence: Certificate C-1, origin: [bench.yaml, scale.gain]}
      point_1.scatter: {id: cc4a8aeab9a68568, u: -0.00024203044617530898, type: A, dof: 1, description: Observed scatter at point 1, evidence: Certificate C-1}
      point_2.scatter: {id: 1f5acf4caae341c3, u: 0.0002796074671464834, type: A, dof: 1, description: Observed scatter at point 2, evidence: Certificate C-1}
      point_3.scatter: {id: 7566c35529608d2b, u: 0.0003226309505783275, type: A, dof: 1, description: Observed scatter at point 3, evidence: Certificate C-1}
  a1:
    description: Coefficient of 1[g/s] / shown
    value: -0.0043872996570405685
    unit: 1
    uncertainty:
      standard.scale.gain: {id: a49ec6d755ed671c, u: 4.387299657036825e-06, dof: 20}
      point_1.scatter: {id: cc4a8aeab9a68568, u: 0.0061012077415982646, type: A, dof: 1}
      point_2.scatter: {id: 1f5acf4caae341c3, u: -0.0021399059053556274, type: A, dof: 1}
      point_3.scatter: {id: 7566c35529608d2b, u: -0.0036634189298387996, type: A, dof: 1}
  b: {value: 0, uncertainty: {fit: {id: b1, estimate: line, u: 0.0001, type: A, dof: 4}}}
  c: {value: 0, uncertainty: {fit: {id: c1, estimate: line, u: 0.0002, type: A, dof: 4}}}
correlations:
- {between: [b.fit, c.fit], root: [[1, 0], [0.6, 0.8]]}
