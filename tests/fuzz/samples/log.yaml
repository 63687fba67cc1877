format: 1
tables:
  log:
    file: log.csv
    rows: run
    columns:
      run: {}
      day: {}
      t: {column: time, unit: s}
      flow: {correlated: {gain: 0.1 % of value}, uncorrelated: {zero: {u: 2 mg/s, per: day}}}
      T: {unit: degC, range: [0 degC, 50 degC]}
inputs:
  T: {observations: log.T, by: day}
equations:
  m: integrate(log.flow, log.t)
results: {m: g, T: K}
