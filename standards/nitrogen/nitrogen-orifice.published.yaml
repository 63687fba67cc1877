# The published figures of nitrogen-orifice.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  # Lines that are the same in every column, or in every column of a pipe.
  - &time-type-b {id: nitrogen.t11.time-type-b.large-6kpa, source: TN 1364 Table 11, figure: u_b(t) / t, printed: 0.001 %}
  - {<<: *time-type-b, id: nitrogen.t11.time-type-b.large-44kpa}
  - {<<: *time-type-b, id: nitrogen.t11.time-type-b.small-25kpa}
  - {<<: *time-type-b, id: nitrogen.t11.time-type-b.small-174kpa}
  - &mass-type-a {id: nitrogen.t11.mass-type-a.large-6kpa, source: TN 1364 Table 11, figure: u_a(m) / m, printed: 0.058 %}
  - {<<: *mass-type-a, id: nitrogen.t11.mass-type-a.large-44kpa}
  - {<<: *mass-type-a, id: nitrogen.t11.mass-type-a.small-25kpa}
  - {<<: *mass-type-a, id: nitrogen.t11.mass-type-a.small-174kpa}
  - &mass-type-b
    id: nitrogen.t11.mass-type-b.large-6kpa
    source: TN 1364 Table 11
    figure: u_b(m) / m
    printed: 0.068 %
    erratum:
      expected: 0.0670 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. √(0.0670² + 0.002²) = 0.0670 %.
  - {id: nitrogen.t11.mass-type-b.large-6kpa.as-printed, source: TN 1364 Table 11, case: as-printed, figure: u_b(m) / m, printed: 0.068 %}
  - {<<: *mass-type-b, id: nitrogen.t11.mass-type-b.large-44kpa}
  - {<<: *mass-type-b, id: nitrogen.t11.mass-type-b.small-25kpa}
  - {<<: *mass-type-b, id: nitrogen.t11.mass-type-b.small-174kpa}
  - &term-mass {id: nitrogen.t11.term-mass.large-6kpa, source: TN 1364 Table 11, figure: "abs(contribution(CY, m)) / CY", printed: 0.089 %}
  - {<<: *term-mass, id: nitrogen.t11.term-mass.large-44kpa}
  - {<<: *term-mass, id: nitrogen.t11.term-mass.small-25kpa}
  - {<<: *term-mass, id: nitrogen.t11.term-mass.small-174kpa}
  - &term-time {id: nitrogen.t11.term-time.large-6kpa, source: TN 1364 Table 11, figure: "abs(contribution(CY, t)) / CY", printed: 0.001 %}
  - {<<: *term-time, id: nitrogen.t11.term-time.large-44kpa}
  - {<<: *term-time, id: nitrogen.t11.term-time.small-25kpa}
  - {<<: *term-time, id: nitrogen.t11.term-time.small-174kpa}
  - &term-density {id: nitrogen.t11.term-density.large-6kpa, source: TN 1364 Table 11, figure: "abs(contribution(CY, rho_orifice)) / CY", printed: 0.069 %}
  - {<<: *term-density, id: nitrogen.t11.term-density.large-44kpa}
  - {<<: *term-density, id: nitrogen.t11.term-density.small-25kpa}
  - {<<: *term-density, id: nitrogen.t11.term-density.small-174kpa}
  - &term-fa
    id: nitrogen.t11.term-fa.large-6kpa
    source: TN 1364 Table 11
    figure: abs(contribution(CY, Fa)) / CY
    printed: 2.62E-04 %
    tolerance: 9e-7
    reason: The paper starts from T16's rounded lines. Their last digits can move this figure by 2e-6 %.
  - {<<: *term-fa, id: nitrogen.t11.term-fa.large-44kpa}
  - {<<: *term-fa, id: nitrogen.t11.term-fa.small-25kpa}
  - {<<: *term-fa, id: nitrogen.t11.term-fa.small-174kpa}
  - &term-pipe {id: nitrogen.t11.term-pipe.large-6kpa, source: TN 1364 Table 11, figure: "abs(contribution(CY, D)) / CY", printed: 0.013 %}
  - {<<: *term-pipe, id: nitrogen.t11.term-pipe.large-44kpa}
  - &term-pipe-small {id: nitrogen.t11.term-pipe.small-25kpa, source: TN 1364 Table 11, case: small-pipe, figure: "abs(contribution(CY, D)) / CY", printed: 0.024 %}
  - {<<: *term-pipe-small, id: nitrogen.t11.term-pipe.small-174kpa}
  - &term-orifice {id: nitrogen.t11.term-orifice.large-6kpa, source: TN 1364 Table 11, figure: "abs(contribution(CY, d)) / CY", printed: 0.009 %}
  - {<<: *term-orifice, id: nitrogen.t11.term-orifice.large-44kpa}
  - &term-orifice-small
    id: nitrogen.t11.term-orifice.small-25kpa
    source: TN 1364 Table 11
    case: small-pipe
    figure: abs(contribution(CY, d)) / CY
    printed: 0.019 %
    tolerance: 0.001
    reason: 2 / (1 − 0.6653⁴) × 0.00254 mm / 34.93 mm = 0.0181 %, which the paper rounds up. No total moves.
  - {<<: *term-orifice-small, id: nitrogen.t11.term-orifice.small-174kpa}

  # Each column. The paper keeps 1.814 kg/s at every pressure, so only relative figures mean anything.
  - {id: nitrogen.t11.term-dp.large-6kpa, source: TN 1364 Table 11, set: {dp: 6.221 kPa}, figure: "abs(contribution(CY, dp)) / CY", printed: 0.185 %}
  - {id: nitrogen.t11.total.large-6kpa, source: TN 1364 Table 11, set: {dp: 6.221 kPa}, figure: u(CY) / CY, printed: 0.217 %}
  - id: nitrogen.t11.expanded.large-6kpa
    source: TN 1364 Table 11
    set: {dp: 6.221 kPa}
    figure: U(CY) / CY
    printed: 0.434 %
    erratum:
      expected: 0.433 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. 2 × √(0.1846² + 0.0888² + 0.0685² + 0.0127² + 0.0092²) = 0.433 %.
  - {id: nitrogen.t11.expanded.large-6kpa.as-printed, source: TN 1364 Table 11, case: as-printed, set: {dp: 6.221 kPa}, figure: U(CY) / CY, printed: 0.434 %}
  - id: nitrogen.t11.term-dp.large-44kpa
    source: TN 1364 Table 11
    set: {dp: 43.55 kPa}
    figure: abs(contribution(CY, dp)) / CY
    printed: 0.053 %
    erratum:
      expected: 0.037 %
      cause: transcription
      root: nitrogen.t11.dp-heading.large-6kpa
      reason: This cell belongs to 24.88 kPa. At 43.55 kPa, √(0.0624² + 0.0388²) / 2 = 0.037 %.
  - {id: nitrogen.t11.term-dp.large-44kpa.as-printed, source: TN 1364 Table 11, case: as-printed, set: {dp: 24.88 kPa}, figure: "abs(contribution(CY, dp)) / CY", printed: 0.053 %}
  - id: nitrogen.t11.total.large-44kpa
    source: TN 1364 Table 11
    set: {dp: 43.55 kPa}
    figure: u(CY) / CY
    printed: 0.126 %
    erratum:
      expected: 0.119 %
      cause: transcription
      root: nitrogen.t11.dp-heading.large-6kpa
      reason: This cell belongs to 24.88 kPa. At 43.55 kPa, √(0.0368² + 0.0888² + 0.0685² + 0.0127² + 0.0092²) = 0.119 %.
  - {id: nitrogen.t11.total.large-44kpa.as-printed, source: TN 1364 Table 11, case: as-printed, set: {dp: 24.88 kPa}, figure: u(CY) / CY, printed: 0.126 %}
  - id: nitrogen.t11.expanded.large-44kpa
    source: TN 1364 Table 11
    set: {dp: 43.55 kPa}
    figure: U(CY) / CY
    printed: 0.252 %
    erratum:
      expected: 0.238 %
      cause: transcription
      root: nitrogen.t11.dp-heading.large-6kpa
      reason: This cell belongs to 24.88 kPa. At 43.55 kPa, 2 × 0.1191 % = 0.238 %.
  - id: nitrogen.t11.expanded.large-44kpa.as-printed
    source: TN 1364 Table 11
    case: as-printed
    set: {dp: 24.88 kPa}
    figure: U(CY) / CY
    printed: 0.252 %
    tolerance: 0.001
    reason: The paper doubles its rounded total, 0.126 %.
  - {id: nitrogen.t11.term-dp.small-25kpa, source: TN 1364 Table 11, case: small-pipe, set: {dp: 24.88 kPa}, figure: "abs(contribution(CY, dp)) / CY", printed: 0.230 %}
  - id: nitrogen.t11.total.small-25kpa
    source: TN 1364 Table 11
    case: small-pipe
    set: {dp: 24.88 kPa}
    figure: u(CY) / CY
    printed: 0.258 %
    erratum:
      expected: 0.257 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. √(0.2296² + 0.0888² + 0.0685² + 0.0236² + 0.0181²) = 0.257 %.
  - {id: nitrogen.t11.total.small-25kpa.as-printed, source: TN 1364 Table 11, case: [small-pipe, as-printed], set: {dp: 24.88 kPa}, figure: u(CY) / CY, printed: 0.258 %}
  - id: nitrogen.t11.expanded.small-25kpa
    source: TN 1364 Table 11
    case: small-pipe
    set: {dp: 24.88 kPa}
    figure: U(CY) / CY
    printed: 0.516 %
    erratum:
      expected: 0.515 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. 2 × 0.2573 % = 0.515 %.
  - id: nitrogen.t11.expanded.small-25kpa.as-printed
    source: TN 1364 Table 11
    case: [small-pipe, as-printed]
    set: {dp: 24.88 kPa}
    figure: U(CY) / CY
    printed: 0.516 %
    tolerance: 0.001
    reason: The paper doubles its rounded total, 0.258 %.
  - id: nitrogen.t11.term-dp.small-174kpa
    source: TN 1364 Table 11
    case: small-pipe
    set: {dp: 174.2 kPa}
    figure: abs(contribution(CY, dp)) / CY
    printed: 0.066 %
    erratum:
      expected: 0.0417 %
      cause: transcription
      root: nitrogen.t11.dp-heading.large-6kpa
      reason: This cell belongs to 99.54 kPa. At 174.2 kPa, √(0.0734² + 0.0393²) / 2 = 0.0417 %.
  - {id: nitrogen.t11.term-dp.small-174kpa.as-printed, source: TN 1364 Table 11, case: [small-pipe, as-printed], set: {dp: 99.54 kPa}, figure: "abs(contribution(CY, dp)) / CY", printed: 0.066 %}
  - id: nitrogen.t11.total.small-174kpa
    source: TN 1364 Table 11
    case: small-pipe
    set: {dp: 174.2 kPa}
    figure: u(CY) / CY
    printed: 0.124 %
    erratum:
      expected: 0.123 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. √(0.0417² + 0.0888² + 0.0685² + 0.0236² + 0.0181²) = 0.123 %.
  - {id: nitrogen.t11.total.small-174kpa.as-printed, source: TN 1364 Table 11, case: [small-pipe, as-printed], set: {dp: 174.2 kPa}, figure: u(CY) / CY, printed: 0.124 %}
  - id: nitrogen.t11.expanded.small-174kpa
    source: TN 1364 Table 11
    case: small-pipe
    set: {dp: 174.2 kPa}
    figure: U(CY) / CY
    printed: 0.248 %
    erratum:
      expected: 0.2465 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: >-
        Inherits Table 4's 0.012 % for 0.007 %. The rows give 2 × 0.1233 % = 0.2466 %, and T16 cancels by 0.0001 % between
        the density and Fa.
  - {id: nitrogen.t11.expanded.small-174kpa.as-printed, source: TN 1364 Table 11, case: [small-pipe, as-printed], set: {dp: 174.2 kPa}, figure: U(CY) / CY, printed: 0.248 %}

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-draft
    id: own.nitrogen-orifice.draft.CY
    kind: own
    source: Worked out apart from the engine
    description: >-
      The weighed flow over the flow that Bernoulli's equation gives for the expanded plate.
    set: {E_exc_unloaded: 10.02 V, E_out_unloaded: 3.11 mV, E_exc_loaded: 9.97 V, E_out_loaded: 16.73 mV,
      E_exc_start: 10.01 V, E_out_start: 4.37 mV, E_exc_end: 9.98 V, E_out_end: 9.71 mV, t: 93.41 s, P9: 531 kPa,
      T13: 86.2 K, P9_start: 524 kPa, P9_end: 539 kPa, T13_start: 85.9 K, T13_end: 86.6 K, TS_start: 88.3 K,
      TS_end: 87.1 K, P16: 3840 kPa, T16: 286.2 K, dp: 7.43 kPa}
    figure: CY
    printed: 0.545040183
