# The checks of mass-flow-controller.yaml, which `measurand validate` runs. They never feed the model.
format: 1

published:
  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-run
    id: own.mass-flow-controller.run.E
    kind: own
    source: Worked out apart from the engine
    description: >-
      The mass flow indicated, less the true one, over the true one.
    set: {standard.flow: 7.3 slm, q_ind: 9.41 slm, rho_ratio: 1.003}
    reason: Versions of CoolProp may differ in the last digits.
    figure: E
    printed: 29.29012 %
    tolerance: 3e-05
