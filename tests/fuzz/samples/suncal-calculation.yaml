- mode: uncertainty
  name: density
  description: A cylinder
  correlations: [{var1: d, var2: h, cor: 0.3}]
  functions:
  - {name: rho, expr: 'm / (pi * d**2 / 4 * h) * (1 + [2e-5 1/kelvin] * dT)', units: gram / centimeter ** 3}
  - {name: side, expr: 'side**2 - d * h = 0; side~3', units: centimeter}
  inputs:
  - {name: m, units: gram, typea: [50.01, 50.03, 49.98], numnewmeas: 2, uncerts: [{dist: resolution, a: 0.01}]}
  - name: d
    mean: 2
    units: centimeter
    uncerts:
    - {name: gauge, dist: t, unc: .1% + .01%range(10), conf: 0.95, degf: 9, units: millimeter}
    - {name: form, dist: curvtrap, a: 0.002, d: 0.001}
  - {name: h, mean: 5, units: centimeter, uncerts: [{dist: normal, std: 0.01}, {dist: lognorm, std: 0.1, mu: -5}]}
  - name: dT
    mean: 1
    units: delta_degree_Celsius
    uncerts:
    - {dist: gamma, alpha: 4, beta: 10}
    - {dist: hist, hist: [1, 2], edges: [0, 0.1, 0.2]}
    - {dist: beta, a: 2, b: 3, scale: 0.1}
    - {dist: binom, n: 4, p: 0.01}
