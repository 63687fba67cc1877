# The checks of working-venturi.yaml, which `measurand validate` runs. They never feed the model.
format: 1

published:
  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-run
    id: own.working-venturi.run.mdot
    kind: own
    source: Worked out apart from the engine
    description: >-
      The largest mass flux on the isentrope, times a Cd that is found by substitution from its own Reynolds number.
    set: {P_0: 512.7 kPa, T_0: 297.3 K, cfv.a0: 0.9968, cfv.a1: -3.1, stability: 1.002, C_star_ratio: 1.003,
      "cfv.calibrated.departure[lowest]": 0.0004, "cfv.calibrated.departure[highest]": 0.0004}
    reason: Versions of CoolProp may differ in the last digits.
    figure: mdot
    printed: 0.4500167 g/s
    tolerance: 5e-07
