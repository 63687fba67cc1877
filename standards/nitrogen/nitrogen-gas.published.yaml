# The published figures of nitrogen-gas.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: nitrogen.t8.load-cell.type-a, source: TN 1364 Table 8, figure: "abs(sensitivity(m, S)) * u_a(S) / m", printed: 0.050 %}
  - {id: nitrogen.t8.load-cell.type-b, source: TN 1364 Table 8, figure: "abs(sensitivity(m, S)) * u_b(S) / m", printed: 0.002 %}
  - {id: nitrogen.t8.load-cell.combined, source: TN 1364 Table 8, figure: "abs(contribution(m, S)) / m", printed: 0.050 %, kind: echo}
  - {id: nitrogen.t8.buoyancy.type-a, source: TN 1364 Table 8, figure: "abs(sensitivity(m, buoyancy)) * u_a(buoyancy) / m", printed: 0.0001 %, kind: inferred}
  - id: nitrogen.t8.buoyancy.type-b
    source: TN 1364 Table 8
    figure: abs(sensitivity(m, buoyancy)) * u_b(buoyancy) / m
    printed: 0.068 %
    erratum:
      expected: 0.0670 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. √(0.0068² + 0.0658² + 0.0035² + 0.01²) = 0.0670 %.
  - {id: nitrogen.t8.buoyancy.type-b.as-printed, source: TN 1364 Table 8, case: as-printed, figure: "abs(sensitivity(m, buoyancy)) * u_b(buoyancy) / m", printed: 0.068 %}
  - id: nitrogen.t8.buoyancy.combined
    source: TN 1364 Table 8
    figure: abs(contribution(m, buoyancy)) / m
    printed: 0.068 %
    kind: repeat
    erratum:
      expected: 0.0670 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. √(0.0068² + 0.0658² + 0.0035² + 0.01²) = 0.0670 %.
  - {id: nitrogen.t8.buoyancy.combined.as-printed, source: TN 1364 Table 8, case: as-printed, figure: "abs(contribution(m, buoyancy)) / m", printed: 0.068 %}
  - id: nitrogen.t8.total.type-a
    source: TN 1364 Table 8
    figure: u_a(m) / m
    printed: 0.050 %
    erratum:
      expected: 0.0583 %
      cause: undecided
      reason: >-
        √(0.050² + 0.030²) = 0.0583 %, as Table 11 has it and as this row's 0.089 % needs. It is a misprint, or the
        transcription read an 8 as a 0.
  - id: nitrogen.t8.total.type-b
    source: TN 1364 Table 8
    figure: u_b(m) / m
    printed: 0.068 %
    erratum:
      expected: 0.0670 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. √(0.0670² + 0.002²) = 0.0670 %.
  - {id: nitrogen.t8.total.type-b.as-printed, source: TN 1364 Table 8, case: as-printed, figure: u_b(m) / m, printed: 0.068 %}
  - {id: nitrogen.t8.total.combined, source: TN 1364 Table 8, figure: u(m) / m, printed: 0.089 %}
  - id: nitrogen.t8.expanded
    source: TN 1364 Table 8
    figure: U(m) / m
    printed: 0.179 %
    erratum:
      expected: 0.178 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. 2 × √(0.0583² + 0.0670²) = 0.178 %.
  - {id: nitrogen.t8.expanded.as-printed, source: TN 1364 Table 8, case: as-printed, figure: U(m) / m, printed: 0.179 %}
  - id: nitrogen.t13.gas-mass-flow.with-miprops
    source: TN 1364 Table 13
    figure: U(mdot) / mdot
    printed: 0.179 %
    erratum:
      expected: 0.178 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. 2 × √(0.0583² + 0.0670²) = 0.178 %.
  - {id: nitrogen.t13.gas-mass-flow.with-miprops.as-printed, source: TN 1364 Table 13, case: as-printed, figure: U(mdot) / mdot, printed: 0.179 %}
  - id: nitrogen.t13.gas-mass-flow.without-miprops
    source: TN 1364 Table 13
    figure: U(mdot) / mdot
    printed: 0.179 %
    erratum:
      expected: 0.178 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. 2 × √(0.0583² + 0.0670²) = 0.178 %.
  - {id: nitrogen.t13.gas-mass-flow.without-miprops.as-printed, source: TN 1364 Table 13, case: as-printed, figure: U(mdot) / mdot, printed: 0.179 %}

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-draft
    id: own.nitrogen-gas.draft.mdot
    kind: own
    source: Worked out apart from the engine
    description: >-
      Equations 3 and 4 as a balance of the load at the two levels, solved for the volume collected.
    set: {E_exc_unloaded: 10.02 V, E_out_unloaded: 3.11 mV, E_exc_loaded: 9.97 V, E_out_loaded: 16.73 mV,
      E_exc_start: 10.01 V, E_out_start: 4.37 mV, E_exc_end: 9.98 V, E_out_end: 9.71 mV, t: 93.41 s, P9: 531 kPa,
      T13: 86.2 K, P9_start: 524 kPa, P9_end: 539 kPa, T13_start: 85.9 K, T13_end: 86.6 K, TS_start: 88.3 K,
      TS_end: 87.1 K}
    figure: mdot
    printed: 1.92663698 kg/s
  - &own-cell-surface
    id: own.nitrogen-gas.cell-surface.m_indicated
    kind: own
    source: Worked out apart from the engine
    description: >-
      A plane by NumPy's least squares. The load that it gives is differenced between the two levels, and scaled so
      that the run's own four weights come out right.
    case: cell-surface
    set: {E_exc_unloaded: 10.02 V, E_out_unloaded: 3.11 mV, E_exc_loaded: 9.97 V, E_out_loaded: 16.73 mV,
      E_exc_start: 10.01 V, E_out_start: 4.37 mV, E_exc_end: 9.98 V, E_out_end: 9.71 mV, t: 93.41 s, P9: 531 kPa,
      T13: 86.2 K, P9_start: 524 kPa, P9_end: 539 kPa, T13_start: 85.9 K, T13_end: 86.6 K, TS_start: 88.3 K,
      TS_end: 87.1 K, dE_1_low: 0.3471 mV/V, dE_2_low: 0.6852 mV/V, dE_4_low: 1.3671 mV/V, dE_1_middle: 0.3476 mV/V,
      dE_2_middle: 0.6859 mV/V, dE_4_middle: 1.3692 mV/V, dE_1_high: 0.3479 mV/V, dE_2_high: 0.6871 mV/V,
      dE_4_high: 1.3707 mV/V, P9_low: 423 kPa, P9_middle: 571 kPa, P9_high: 738 kPa, P9_span: 512 kPa}
    figure: m_indicated
    printed: 178.656355 kg
