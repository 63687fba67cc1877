# The checks of turbine.yaml, which `measurand validate` runs. They never feed the model.
format: 1

published:
  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-run
    id: own.turbine.run.K
    kind: own
    source: Worked out apart from the engine
    description: >-
      The pulses in a second, over the volume that passes the meter in a second.
    set: {standard.flow: 310 L/min, f: 71.9 Hz, P: 147.2 kPa, T: 297.3 K, rho_ratio: 1.003}
    reason: Versions of CoolProp may differ in the last digits.
    figure: K
    printed: 19.99525 1/L
    tolerance: 2e-05
