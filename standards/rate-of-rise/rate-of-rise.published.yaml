# The checks of rate-of-rise.yaml, which `measurand validate` runs. They never feed the model.
format: 1

published:
  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-fill
    id: own.rate-of-rise.fill.mdot
    kind: own
    source: Worked out apart from the engine
    description: >-
      The amount of gas in the tank as a function of time, differentiated by a complex step. The leak's part of the
      rise is taken out first.
    set: {P: 3.4 kPa, T: 297.2 K, dPdt: 17.3 Pa/s, dTdt: 0.004 K/s, leak: 0.013 Pa/s, gain: 1.02, clock: 0.997}
    figure: mdot
    printed: 1.99969054 mg/s
  - {<<: *own-fill, id: own.rate-of-rise.fill.q, figure: q, printed: 95.9990640 sccm}
  - {<<: *own-fill, id: own.rate-of-rise.fill.nominal_slope, figure: nominal_slope, printed: 18.3002014 Pa/s}
