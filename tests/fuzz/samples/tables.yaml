format: 1
sensors:
  gauge: {range: 10 mm, correlated: {calibration: 0.5 um}, uncorrelated: {noise: 0.2 um}}
tables:
  bank:
    rows: [A, B, C]
    columns:
      open: {unit: "1", values: [1, 0, 1]}
      U: {unit: "1", values: [0.0010, 0.0012, 0.0016]}
      Cd:
        unit: "1"
        values: [0.9902, 0.9917, 0.9929]
        correlated: {primary: 0.02 % of value}
        uncorrelated: {point: {expanded: U, k: 2}}
      d: {unit: mm, values: [2.0012, 2.8291, 4.0021], sensor: gauge}
      area: {is: pi / 4 * Cd * d^2, unit: mm^2}
      side: {solve: side^2 = area, start: 1 mm}
  cycles:
    columns:
      day: {values: [Mon, Mon, Tue, Tue]}
      R:
        unit: ohm
        values: [100.012, 100.014, 100.021, 100.018]
        uncorrelated: {drift: {u: 1 mohm, per: day}}
      t:
        unit: degC
        values: [19.5, 20.0, 20.5, 21.5]
        covariance: [[0.02, 0.01, 0, 0], [0.01, 0.02, 0, 0], [0, 0, 0.02, 0], [0, 0, 0, 0.02]]
inputs:
  R: {observations: cycles.R, by: day}
  size: 3.0(1) mm
equations:
  A: sum(bank.open * bank.area)
  Cd: interpolate(size, bank.d, bank.Cd)
  spread: stdev(bank.side) + max(bank.d) - bank.d[B]
  warm: count(cycles.t > 20[degC]) * mean(cycles.R)
results: {A: mm^2, Cd: "1", spread: mm, warm: ohm, R: ohm, bank.area: mm^2}
