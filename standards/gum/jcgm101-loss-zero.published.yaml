# The published figures of jcgm101-loss-zero.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: jcgm101.loss.u, source: &source "JCGM 101:2008, 9.4.2, Table 8", figure: u(dY), printed: 0e-6}
  - {id: jcgm101.loss.mc.mean, source: *source, figure: mc_mean(dY), printed: 50e-6}
  - {id: jcgm101.loss.mc.u, source: *source, figure: mc_u(dY), printed: 50e-6}
  - {id: jcgm101.loss.mc.shortest-low, source: *source, figure: mc_shortest_low(dY), printed: 0e-6}
  - id: jcgm101.loss.mc.shortest-high
    source: *source
    figure: mc_shortest_high(dY)
    printed: 150e-6
    tolerance: 1.5e-6
    reason: The exact end is 149.8e-6, and that of 10^6 trials scatters about it by 0.22e-6.

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-values
    id: own.jcgm101-loss-zero.values.dY
    kind: own
    source: Worked out apart from the engine
    description: >-
      The squared modulus of the reflection coefficient.
    set: {X1: 0.013, X2: -0.007}
    figure: dY
    printed: 0.000218000000
