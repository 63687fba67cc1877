# The checks of venturi.yaml, which `measurand validate` runs. They never feed the model.
format: 1

published:
  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-run
    id: own.venturi.run.Cd
    kind: own
    source: Worked out apart from the engine
    description: >-
      The flow over the throat's area times the largest mass flux on the isentrope, found by search. The pipe is
      narrow so that the stagnation corrections show.
    set: {standard.flow: 9.2 L/min, P_1: 402.7 kPa, T_1: 297.3 K, D: 1.3 mm, C_star_ratio: 1.003}
    reason: Versions of CoolProp may differ in the last digits.
    figure: Cd
    printed: 0.9708245
    tolerance: 1e-06
  - {<<: *own-run, id: own.venturi.run.Re, figure: Re, printed: 25587.40, tolerance: 0.03}
