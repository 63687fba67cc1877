# The checks of piston-drycal.yaml, which `measurand validate` runs. They never feed the model.
format: 1

published:
  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-reading
    id: own.piston-drycal.reading.F_std
    kind: own
    source: Worked out apart from the engine
    description: >-
      The same amount of an ideal gas, at standard conditions.
    set: {F_shown: 1243.7 mL/min, P_A: 98.7 kPa, T_gas: 297.4 K}
    figure: F_std
    printed: 1194.16712 sccm
