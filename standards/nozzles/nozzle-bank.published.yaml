# The checks of nozzle-bank.yaml, which `measurand validate` runs. They never feed the model.
format: 1

published:
  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-ABD
    id: own.nozzle-bank.ABD.mdot
    kind: own
    source: Worked out apart from the engine
    description: >-
      The sum over the open nozzles. The flux is dry air's largest on the isentrope, times the ratio that ideal
      gases give for humid air over dry.
    set: {flow: 5.6 g/s, P_0: 98.3 kPa, T_0: 295.4 K, RH: 38 %, flux_ratio: 1.003}
    reason: The water vapour is mixed in here as an ideal gas.
    figure: mdot
    printed: 5.3190 g/s
    tolerance: 0.0005
  - &own-BC
    id: own.nozzle-bank.BC.mdot
    kind: own
    source: Worked out apart from the engine
    description: >-
      The sum over the open nozzles. The flux is dry air's largest on the isentrope, times the ratio that ideal
      gases give for humid air over dry.
    set: {flow: 2.9 g/s, P_0: 98.3 kPa, T_0: 295.4 K, RH: 38 %, flux_ratio: 1.003}
    reason: The water vapour is mixed in here as an ideal gas.
    figure: mdot
    printed: 2.8969 g/s
    tolerance: 0.0003
