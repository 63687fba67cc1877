format: 1
name: jcgm101-loss-zero
title: Comparison loss of a power meter, x1 = 0 (JCGM 101, 9.4.2)
references:
  - "JCGM 101:2008, Propagation of distributions using a Monte Carlo method, 9.4.2"

inputs:
  X1:
    value: 0
    uncertainty:
      reflection: 0.005
  X2:
    value: 0
    uncertainty:
      reflection: 0.005

equations:
  dY: X1^2 + X2^2

results:
  dY: {unit: '1', coverage: 95 %}

published: {file: jcgm101-loss-zero.published.yaml}
