# The published figures of ea402-s4-gauge-block.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: ea402.s4.length, source: &source "EA-4/02, S4", figure: l_X, printed: 49.999926 mm}
  - {id: ea402.s4.u, source: *source, figure: u_second_order(l_X), printed: 34.3 nm}
  - id: ea402.s4.mc.u
    source: *source
    figure: mc_u(l_X)
    printed: 34.3 nm
    tolerance: 0.15
    reason: >-
      The printed figure is of second order, which is exact here at 34.27 nm. The u of 10^6 trials scatters about it by
      0.024 nm.

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-values
    id: own.ea402-s4-gauge-block.values.l_X
    kind: own
    source: Worked out apart from the engine
    description: >-
      The reference's length plus the difference, less the two thermal terms and the off-centre contact.
    set: {dt: 0.31 K, d_alpha: 1.7e-6 1/K, theta: -0.8 K, dl_V: 0.013 um}
    figure: l_X
    printed: 49.9998028 mm
