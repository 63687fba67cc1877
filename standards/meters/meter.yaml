# What every flow meter has in common.
format: 1
title: A flow meter in series with a standard

extends: any-instrument.yaml

equations:
  mdot:
    description: Mass flow by the standard
    is: standard.mdot  # if it has no mdot: extend any-instrument.yaml, or give `equations: {mdot: ...}` in the job
    unit: g/s

calibration:
  setting: standard.flow
  reference: mdot
  adapt:
    volumetric-standard:
      description: A standard that gives a volume flow F at a pressure P_A and a temperature T_gas, as a piston prover does
      with: [F, P_A, T_gas]
      without: mdot
      apply:
        inputs:
          density_ratio:
            description: True density at the standard over that of the equation of state; its uncertainty is assumed
            value: 1
            uncertainty: {equation_of_state: 0.01 % of value}
        equations:
          mdot: standard.F * fluid.density(standard.P_A, standard.T_gas) * density_ratio
    standard-of-known-gas:
      description: A standard whose own model depends on the gas
      with: gas.M
      apply:
        calibration:
          checks:
            same_gas:
              that: abs(standard.gas.M / fluid.molar_mass - 1) < 0.001  # wide enough for the water left in dried air
              reason: The job's fluid is not the standard's gas. Choose the standard's case for this gas.
              refuse: true
