# What every meter has in common. A job puts its own standard in place of the one named here.
format: 1
title: A flow meter in series with a standard

uses:
  standard: {file: ../pvtt/pvtt-34l.yaml, live: true}

equations:
  mdot:
    description: Mass flow by the standard
    is: standard.mdot  # if your standard has no mdot, give `equations: {mdot: ...}` in the job
    unit: g/s

settings:
  samples: {value: 10, range: [1, 100000], description: Readings of the meter that are averaged in one run}
  sample_interval:
    description: Between those readings. All of them must fit within the standard's collection.
    value: 1 s
    range: [0 s, 1 h]

procedure:
  - call: set_meter
  - run: standard
    during:
      - description: Read the meter
        repeat:
          times: samples
          steps:
            - wait: sample_interval
            - call: read_meter
  - call: check_meter

routines:
  set_meter: []
  read_meter: []
  check_meter: []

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
