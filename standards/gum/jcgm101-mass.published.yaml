# The published figures of jcgm101-mass.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: jcgm101.mass.value, source: &source "JCGM 101:2008, 9.3, Table 6", figure: dm, printed: 1.2340 mg}
  - {id: jcgm101.mass.u, source: *source, figure: u(dm), printed: 0.0539 mg}
  - id: jcgm101.mass.mc.mean
    source: *source
    figure: mc_mean(dm)
    printed: 1.2341 mg
    tolerance: 0.00052
    reason: >-
      Both figures are samples. The mean of 10^6 trials scatters by 0.000075 mg, and the printed one is 0.0001 mg above
      the exact 1.2340 mg.
  - id: jcgm101.mass.mc.u
    source: *source
    figure: mc_u(dm)
    printed: 0.0754 mg
    tolerance: 0.00037
    reason: >-
      Both figures are samples. The u of 10^6 trials scatters by 0.00005 mg, and the printed one is 0.00008 mg below the
      exact 0.07548 mg.
  - id: jcgm101.mass.mc.shortest-low
    source: *source
    figure: mc_shortest_low(dm)
    printed: 1.0834 mg
    tolerance: 0.005
    reason: &sliding >-
      Both figures are samples. The width of an interval hardly changes as it slides, so the ends of the shortest one
      scatter by about 0.001 mg in 10^6 trials.
  - {id: jcgm101.mass.mc.shortest-high, source: *source, figure: mc_shortest_high(dm), printed: 1.3825 mg, tolerance: 0.0051, reason: *sliding}

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-values
    id: own.jcgm101-mass.values.dm
    kind: own
    source: Worked out apart from the engine
    description: >-
      The reference and the added weight, with the buoyancy of the difference in volume, less the nominal mass.
    set: {rho_a: 1.13 kg/m^3, rho_W: 7400 kg/m^3, rho_R: 8030 kg/m^3}
    figure: dm
    printed: 1.15978415 mg
