# The published figures of nitrogen-facility.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: nitrogen.text.pipe-density-change, source: TN 1364 Section 3.2.4, figure: u(m.storage) / (V_line * rho_meter), printed: 0.05 %}
  - id: nitrogen.text.pipe-mass-change
    source: TN 1364 Section 3.2.4
    figure: u(m.storage)
    printed: 0.019 kg
    tolerance: 0.0009
    reason: The paper rounds 0.067 K × 0.703 %/K = 0.047 % up to 0.05 % first, and so gets 0.0193 kg, or 0.0107 %.
  - id: nitrogen.text.pipe-mass-relative
    source: TN 1364 Section 3.2.4
    figure: u(m.storage) / m
    printed: 0.011 %
    tolerance: 0.001
    reason: The paper rounds 0.067 K × 0.703 %/K = 0.047 % up to 0.05 % first, and so gets 0.0193 kg, or 0.0107 %.
  - id: nitrogen.t6.pipe-mass.type-a
    source: TN 1364 Table 6
    figure: u(m.storage) / m
    printed: 0.011 %
    tolerance: 0.001
    reason: The paper rounds 0.067 K × 0.703 %/K = 0.047 % up to 0.05 % first, and so gets 0.0193 kg, or 0.0107 %.
  - {id: nitrogen.t6.load-cell.type-a, source: TN 1364 Table 6, figure: "abs(sensitivity(m, S)) * u_a(S) / m", printed: 0.050 %}
  - {id: nitrogen.t6.load-cell.type-b, source: TN 1364 Table 6, figure: "abs(sensitivity(m, S)) * u_b(S) / m", printed: 0.002 %}
  - {id: nitrogen.t6.load-cell.combined, source: TN 1364 Table 6, figure: "abs(contribution(m, S)) / m", printed: 0.050 %, kind: echo}
  - {id: nitrogen.t6.buoyancy.type-a, source: TN 1364 Table 6, figure: "abs(sensitivity(m, buoyancy)) * u_a(buoyancy) / m", printed: 0.0001 %, kind: inferred}
  - id: nitrogen.t6.buoyancy.type-b
    source: TN 1364 Table 6
    figure: abs(sensitivity(m, buoyancy)) * u_b(buoyancy) / m
    printed: 0.068 %
    erratum:
      expected: 0.0670 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. √(0.0068² + 0.0658² + 0.0035² + 0.01²) = 0.0670 %.
  - {id: nitrogen.t6.buoyancy.type-b.as-printed, source: TN 1364 Table 6, case: as-printed, figure: "abs(sensitivity(m, buoyancy)) * u_b(buoyancy) / m", printed: 0.068 %}
  - id: nitrogen.t6.buoyancy.combined
    source: TN 1364 Table 6
    figure: abs(contribution(m, buoyancy)) / m
    printed: 0.068 %
    kind: repeat
    erratum:
      expected: 0.0670 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. √(0.0068² + 0.0658² + 0.0035² + 0.01²) = 0.0670 %.
  - {id: nitrogen.t6.buoyancy.combined.as-printed, source: TN 1364 Table 6, case: as-printed, figure: "abs(contribution(m, buoyancy)) / m", printed: 0.068 %}
  - {id: nitrogen.t6.mass.type-a, source: TN 1364 Table 6, figure: u_a(m) / m, printed: 0.051 %}
  - id: nitrogen.t6.mass.type-b
    source: TN 1364 Table 6
    figure: u_b(m) / m
    printed: 0.068 %
    erratum:
      expected: 0.0670 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. √(0.0670² + 0.002²) = 0.0670 %.
  - {id: nitrogen.t6.mass.type-b.as-printed, source: TN 1364 Table 6, case: as-printed, figure: u_b(m) / m, printed: 0.068 %}
  - id: nitrogen.t6.mass.combined
    source: TN 1364 Table 6
    figure: u(m) / m
    printed: 0.085 %
    erratum:
      expected: 0.0842 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. √(0.0510² + 0.0670²) = 0.0842 %.
  - {id: nitrogen.t6.mass.combined.as-printed, source: TN 1364 Table 6, case: as-printed, figure: u(m) / m, printed: 0.085 %}
  - id: nitrogen.t6.mass.expanded
    source: TN 1364 Table 6
    figure: U(m) / m
    printed: 0.170 %
    erratum:
      expected: 0.168 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. 2 × √(0.0510² + 0.0670²) = 0.168 %.
  - {id: nitrogen.t6.mass.expanded.as-printed, source: TN 1364 Table 6, case: as-printed, figure: U(m) / m, printed: 0.170 %}
  - {id: nitrogen.t6.time.type-b, source: TN 1364 Table 6, figure: "abs(sensitivity(mdot, t)) * u_b(t) / mdot", printed: 0.001 %}
  - {id: nitrogen.t6.time.combined, source: TN 1364 Table 6, figure: "abs(contribution(mdot, t)) / mdot", printed: 0.001 %}
  - {id: nitrogen.t6.mass-flow.type-a, source: TN 1364 Table 6, figure: u_a(mdot) / mdot, printed: 0.051 %}
  - id: nitrogen.t6.mass-flow.type-b
    source: TN 1364 Table 6
    figure: u_b(mdot) / mdot
    printed: 0.068 %
    erratum:
      expected: 0.0670 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. √(0.0670² + 0.002²) = 0.0670 %.
  - {id: nitrogen.t6.mass-flow.type-b.as-printed, source: TN 1364 Table 6, case: as-printed, figure: u_b(mdot) / mdot, printed: 0.068 %}
  - id: nitrogen.t6.mass-flow.combined
    source: TN 1364 Table 6
    figure: u(mdot) / mdot
    printed: 0.085 %
    erratum:
      expected: 0.0842 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. √(0.0510² + 0.0670²) = 0.0842 %.
  - {id: nitrogen.t6.mass-flow.combined.as-printed, source: TN 1364 Table 6, case: as-printed, figure: u(mdot) / mdot, printed: 0.085 %}
  - id: nitrogen.t6.mass-flow.expanded
    source: TN 1364 Table 6
    figure: U(mdot) / mdot
    printed: 0.170 %
    erratum:
      expected: 0.168 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. 2 × √(0.0510² + 0.0670²) = 0.168 %.
  - {id: nitrogen.t6.mass-flow.expanded.as-printed, source: TN 1364 Table 6, case: as-printed, figure: U(mdot) / mdot, printed: 0.170 %}
  - {id: nitrogen.t7.miprops.type-b, source: TN 1364 Table 7, figure: "abs(contribution(Q, rho_meter.equation_of_state)) / Q", printed: 0.25 %}
  - {id: nitrogen.t7.temperature.type-a, source: TN 1364 Table 7, figure: "abs(sensitivity(Q, T10)) * u_a(T10) / Q", printed: 0.025 %}
  - {id: nitrogen.t7.temperature.type-b, source: TN 1364 Table 7, figure: "abs(sensitivity(Q, T10)) * u_b(T10) / Q", printed: 0.013 %}
  - {id: nitrogen.t7.pressure.type-a, source: TN 1364 Table 7, figure: "abs(sensitivity(Q, P7)) * u_a(P7) / Q", printed: 0.0002 %}
  - {id: nitrogen.t7.pressure.type-b, source: TN 1364 Table 7, figure: "abs(sensitivity(Q, P7)) * u_b(P7) / Q", printed: 0.0002 %}
  - {id: nitrogen.t7.mass-flow.type-a, source: TN 1364 Table 7, figure: "abs(sensitivity(Q, mdot)) * u_a(mdot) / Q", printed: 0.051 %}
  - id: nitrogen.t7.mass-flow.type-b
    source: TN 1364 Table 7
    figure: abs(sensitivity(Q, mdot)) * u_b(mdot) / Q
    printed: 0.068 %
    kind: repeat
    erratum:
      expected: 0.0670 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. √(0.0670² + 0.002²) = 0.0670 %.
  - {id: nitrogen.t7.mass-flow.type-b.as-printed, source: TN 1364 Table 7, case: as-printed, figure: "abs(sensitivity(Q, mdot)) * u_b(mdot) / Q", printed: 0.068 %}
  - {id: nitrogen.t7.total.type-a, source: TN 1364 Table 7, figure: u_a(Q) / Q, printed: 0.057 %}
  - {id: nitrogen.t7.total.type-b, source: TN 1364 Table 7, figure: u_b(Q) / Q, printed: 0.259 %}
  - {id: nitrogen.t7.expanded, source: TN 1364 Table 7, figure: U(Q) / Q, printed: 0.531 %}
  - id: nitrogen.t7.expanded-without-miprops
    source: TN 1364 Table 7
    case: agreed-density
    figure: U(Q) / Q
    printed: 0.179 %
    erratum:
      expected: 0.1775 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. 2 × √(0.0568² + 0.0670² + 0.0126²) = 0.1775 %.
  - {id: nitrogen.t7.expanded-without-miprops.as-printed, source: TN 1364 Table 7, case: [agreed-density, as-printed], figure: U(Q) / Q, printed: 0.179 %}
  - {id: nitrogen.text.volume-flow-without-miprops, source: TN 1364 Section 3.3, case: agreed-density, figure: U(Q) / Q, printed: 0.18 %}
  - id: nitrogen.t13.liquid-mass-flow.with-miprops
    source: TN 1364 Table 13
    figure: U(mdot) / mdot
    printed: 0.170 %
    erratum:
      expected: 0.168 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. 2 × √(0.0510² + 0.0670²) = 0.168 %.
  - {id: nitrogen.t13.liquid-mass-flow.with-miprops.as-printed, source: TN 1364 Table 13, case: as-printed, figure: U(mdot) / mdot, printed: 0.170 %}
  - id: nitrogen.t13.liquid-mass-flow.without-miprops
    source: TN 1364 Table 13
    case: agreed-density
    figure: U(mdot) / mdot
    printed: 0.170 %
    erratum:
      expected: 0.168 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. 2 × √(0.0510² + 0.0670²) = 0.168 %.
  - {id: nitrogen.t13.liquid-mass-flow.without-miprops.as-printed, source: TN 1364 Table 13, case: [agreed-density, as-printed], figure: U(mdot) / mdot, printed: 0.170 %}
  - id: nitrogen.t13.liquid-volume-flow.with-miprops
    source: TN 1364 Table 13
    figure: U(Q) / Q
    printed: 0.530 %
    tolerance: 0.0006
    reason: The figure is 0.5306 %. Table 7 rounds it up to 0.531 %, and this table down.
  - id: nitrogen.t13.liquid-volume-flow.without-miprops
    source: TN 1364 Table 13
    case: agreed-density
    figure: U(Q) / Q
    printed: 0.178 %
    tolerance: 0.0006
    reason: The figure is 0.1775 %, on the edge between two last digits. Table 7 prints 0.179 % for it.

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-draft
    id: own.nitrogen-facility.draft.mdot
    kind: own
    source: Worked out apart from the engine
    description: >-
      Equations 3 and 4 as a balance of the load at the two levels, solved for the volume collected.
    set: {E_exc_unloaded: 10.02 V, E_out_unloaded: 3.11 mV, E_exc_loaded: 9.97 V, E_out_loaded: 16.73 mV,
      E_exc_start: 10.01 V, E_out_start: 4.37 mV, E_exc_end: 9.98 V, E_out_end: 9.71 mV, t: 93.41 s, P9: 531 kPa,
      T13: 86.2 K, P9_start: 524 kPa, P9_end: 539 kPa, T13_start: 85.9 K, T13_end: 86.6 K, TS_start: 88.3 K,
      TS_end: 87.1 K, P7: 634 kPa, T10: 84.3 K, N: 41273}
    figure: mdot
    printed: 1.92663698 kg/s
  - {<<: *own-draft, id: own.nitrogen-facility.draft.Q, figure: Q, printed: 2.47952087 L/s}
  - {<<: *own-draft, id: own.nitrogen-facility.draft.K, figure: K, printed: 178.198850 1/L}
