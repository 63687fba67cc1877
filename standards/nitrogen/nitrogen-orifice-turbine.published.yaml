# The published figures of nitrogen-orifice-turbine.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  # Lines that are the same in every column, or in every column of a pipe.
  - &time-type-b {id: nitrogen.t12.time-type-b.large-6kpa, source: TN 1364 Table 12, figure: u_b(t) / t, printed: 0.001 %}
  - {<<: *time-type-b, id: nitrogen.t12.time-type-b.large-25kpa}
  - {<<: *time-type-b, id: nitrogen.t12.time-type-b.large-44kpa}
  - {<<: *time-type-b, id: nitrogen.t12.time-type-b.small-25kpa}
  - {<<: *time-type-b, id: nitrogen.t12.time-type-b.small-100kpa}
  - {<<: *time-type-b, id: nitrogen.t12.time-type-b.small-174kpa}
  - &mass-type-a {id: nitrogen.t12.mass-type-a.large-6kpa, source: TN 1364 Table 12, figure: u_a(m) / m, printed: 0.204 %}
  - {<<: *mass-type-a, id: nitrogen.t12.mass-type-a.large-25kpa}
  - {<<: *mass-type-a, id: nitrogen.t12.mass-type-a.large-44kpa}
  - {<<: *mass-type-a, id: nitrogen.t12.mass-type-a.small-25kpa}
  - {<<: *mass-type-a, id: nitrogen.t12.mass-type-a.small-100kpa}
  - {<<: *mass-type-a, id: nitrogen.t12.mass-type-a.small-174kpa}
  - &mass-type-b {id: nitrogen.t12.mass-type-b.large-6kpa, source: TN 1364 Table 12, figure: u_b(m) / m, printed: 0.156 %}
  - {<<: *mass-type-b, id: nitrogen.t12.mass-type-b.large-25kpa}
  - {<<: *mass-type-b, id: nitrogen.t12.mass-type-b.large-44kpa}
  - {<<: *mass-type-b, id: nitrogen.t12.mass-type-b.small-25kpa}
  - {<<: *mass-type-b, id: nitrogen.t12.mass-type-b.small-100kpa}
  - {<<: *mass-type-b, id: nitrogen.t12.mass-type-b.small-174kpa}
  - &term-mass {id: nitrogen.t12.term-mass.large-6kpa, source: TN 1364 Table 12, figure: "abs(contribution(CY, m)) / CY", printed: 0.257 %}
  - {<<: *term-mass, id: nitrogen.t12.term-mass.large-25kpa}
  - {<<: *term-mass, id: nitrogen.t12.term-mass.large-44kpa}
  - {<<: *term-mass, id: nitrogen.t12.term-mass.small-25kpa}
  - {<<: *term-mass, id: nitrogen.t12.term-mass.small-100kpa}
  - {<<: *term-mass, id: nitrogen.t12.term-mass.small-174kpa}
  - &term-time {id: nitrogen.t12.term-time.large-6kpa, source: TN 1364 Table 12, figure: "abs(contribution(CY, t)) / CY", printed: 0.001 %}
  - {<<: *term-time, id: nitrogen.t12.term-time.large-25kpa}
  - {<<: *term-time, id: nitrogen.t12.term-time.large-44kpa}
  - {<<: *term-time, id: nitrogen.t12.term-time.small-25kpa}
  - {<<: *term-time, id: nitrogen.t12.term-time.small-100kpa}
  - {<<: *term-time, id: nitrogen.t12.term-time.small-174kpa}
  - &term-density {id: nitrogen.t12.term-density.large-6kpa, source: TN 1364 Table 12, figure: "abs(contribution(CY, rho_orifice)) / CY", printed: 0.069 %}
  - {<<: *term-density, id: nitrogen.t12.term-density.large-25kpa}
  - {<<: *term-density, id: nitrogen.t12.term-density.large-44kpa}
  - {<<: *term-density, id: nitrogen.t12.term-density.small-25kpa}
  - {<<: *term-density, id: nitrogen.t12.term-density.small-100kpa}
  - {<<: *term-density, id: nitrogen.t12.term-density.small-174kpa}
  - &term-fa
    id: nitrogen.t12.term-fa.large-6kpa
    source: TN 1364 Table 12
    figure: abs(contribution(CY, Fa)) / CY
    printed: 2.62E-04 %
    tolerance: 9e-7
    reason: The paper starts from T16's rounded lines. Their last digits can move this figure by 2e-6 %.
  - {<<: *term-fa, id: nitrogen.t12.term-fa.large-25kpa}
  - {<<: *term-fa, id: nitrogen.t12.term-fa.large-44kpa}
  - {<<: *term-fa, id: nitrogen.t12.term-fa.small-25kpa}
  - {<<: *term-fa, id: nitrogen.t12.term-fa.small-100kpa}
  - {<<: *term-fa, id: nitrogen.t12.term-fa.small-174kpa}
  - &term-pipe {id: nitrogen.t12.term-pipe.large-6kpa, source: TN 1364 Table 12, figure: "abs(contribution(CY, D)) / CY", printed: 0.013 %}
  - {<<: *term-pipe, id: nitrogen.t12.term-pipe.large-25kpa}
  - {<<: *term-pipe, id: nitrogen.t12.term-pipe.large-44kpa}
  - &term-pipe-small {id: nitrogen.t12.term-pipe.small-25kpa, source: TN 1364 Table 12, case: small-pipe, figure: "abs(contribution(CY, D)) / CY", printed: 0.024 %}
  - {<<: *term-pipe-small, id: nitrogen.t12.term-pipe.small-100kpa}
  - {<<: *term-pipe-small, id: nitrogen.t12.term-pipe.small-174kpa}
  - &term-orifice {id: nitrogen.t12.term-orifice.large-6kpa, source: TN 1364 Table 12, figure: "abs(contribution(CY, d)) / CY", printed: 0.009 %}
  - {<<: *term-orifice, id: nitrogen.t12.term-orifice.large-25kpa}
  - {<<: *term-orifice, id: nitrogen.t12.term-orifice.large-44kpa}
  - &term-orifice-small
    id: nitrogen.t12.term-orifice.small-25kpa
    source: TN 1364 Table 12
    case: small-pipe
    figure: abs(contribution(CY, d)) / CY
    printed: 0.019 %
    tolerance: 0.001
    reason: 2 / (1 − 0.6653⁴) × 0.00254 mm / 34.93 mm = 0.0181 %, which the paper rounds up. No total moves.
  - {<<: *term-orifice-small, id: nitrogen.t12.term-orifice.small-100kpa}
  - {<<: *term-orifice-small, id: nitrogen.t12.term-orifice.small-174kpa}

  # Each column. The paper keeps 1.814 kg/s at every pressure, so only relative figures mean anything.
  - {id: nitrogen.t12.term-dp.large-6kpa, source: TN 1364 Table 12, set: {dp: 6.221 kPa}, figure: "abs(contribution(CY, dp)) / CY", printed: 0.185 %}
  - {id: nitrogen.t12.total.large-6kpa, source: TN 1364 Table 12, set: {dp: 6.221 kPa}, figure: u(CY) / CY, printed: 0.324 %}
  - id: nitrogen.t12.expanded.large-6kpa
    source: TN 1364 Table 12
    set: {dp: 6.221 kPa}
    figure: U(CY) / CY
    printed: 0.848 %
    erratum:
      expected: 0.648 %
      cause: transcription
      reason: 2 × 0.324 % = 0.648 %. The transcription probably read a 6 as an 8; the original was not seen.
  - id: nitrogen.t12.term-dp.large-25kpa
    source: TN 1364 Table 12
    set: {dp: 24.88 kPa}
    figure: abs(contribution(CY, dp)) / CY
    printed: 0.053 %
    erratum:
      expected: 0.0568 %
      cause: inherited
      root: nitrogen.te6.total.25kpa.type-a
      reason: Inherits Table E.6's 0.091 % for 0.0985 %. √(0.0985² + 0.0564²) / 2 = 0.0568 %.
  - {id: nitrogen.t12.term-dp.large-25kpa.as-printed, source: TN 1364 Table 12, case: as-printed, set: {dp: 24.88 kPa}, figure: "abs(contribution(CY, dp)) / CY", printed: 0.053 %}
  - {id: nitrogen.t12.total.large-25kpa, source: TN 1364 Table 12, set: {dp: 24.88 kPa}, figure: u(CY) / CY, printed: 0.272 %}
  - id: nitrogen.t12.expanded.large-25kpa
    source: TN 1364 Table 12
    set: {dp: 24.88 kPa}
    figure: U(CY) / CY
    printed: 0.543 %
    erratum:
      expected: 0.545 %
      cause: inherited
      root: nitrogen.te6.total.25kpa.type-a
      reason: Inherits the slips of Tables 4, 9 and E.6. 2 × √(0.0568² + 0.2569² + 0.0685² + 0.0127² + 0.0092²) = 0.545 %.
  - {id: nitrogen.t12.expanded.large-25kpa.as-printed, source: TN 1364 Table 12, case: as-printed, set: {dp: 24.88 kPa}, figure: U(CY) / CY, printed: 0.543 %}
  - {id: nitrogen.t12.term-dp.large-44kpa, source: TN 1364 Table 12, set: {dp: 43.55 kPa}, figure: "abs(contribution(CY, dp)) / CY", printed: 0.037 %}
  - {id: nitrogen.t12.total.large-44kpa, source: TN 1364 Table 12, set: {dp: 43.55 kPa}, figure: u(CY) / CY, printed: 0.269 %}
  - {id: nitrogen.t12.expanded.large-44kpa, source: TN 1364 Table 12, set: {dp: 43.55 kPa}, figure: U(CY) / CY, printed: 0.538 %}
  - {id: nitrogen.t12.term-dp.small-25kpa, source: TN 1364 Table 12, case: small-pipe, set: {dp: 24.88 kPa}, figure: "abs(contribution(CY, dp)) / CY", printed: 0.230 %}
  - {id: nitrogen.t12.total.small-25kpa, source: TN 1364 Table 12, case: small-pipe, set: {dp: 24.88 kPa}, figure: u(CY) / CY, printed: 0.353 %}
  - {id: nitrogen.t12.expanded.small-25kpa, source: TN 1364 Table 12, case: small-pipe, set: {dp: 24.88 kPa}, figure: U(CY) / CY, printed: 0.705 %}
  - {id: nitrogen.t12.term-dp.small-100kpa, source: TN 1364 Table 12, case: small-pipe, set: {dp: 99.54 kPa}, figure: "abs(contribution(CY, dp)) / CY", printed: 0.066 %}
  - {id: nitrogen.t12.total.small-100kpa, source: TN 1364 Table 12, case: small-pipe, set: {dp: 99.54 kPa}, figure: u(CY) / CY, printed: 0.276 %}
  - {id: nitrogen.t12.expanded.small-100kpa, source: TN 1364 Table 12, case: small-pipe, set: {dp: 99.54 kPa}, figure: U(CY) / CY, printed: 0.551 %}
  - id: nitrogen.t12.term-dp.small-174kpa
    source: TN 1364 Table 12
    case: small-pipe
    set: {dp: 174.2 kPa}
    figure: abs(contribution(CY, dp)) / CY
    printed: 0.041 %
    tolerance: 0.0007
    reason: The paper starts from rounded totals, and √(0.073² + 0.039²) / 2 = 0.0414 %.
  - {id: nitrogen.t12.total.small-174kpa, source: TN 1364 Table 12, case: small-pipe, set: {dp: 174.2 kPa}, figure: u(CY) / CY, printed: 0.271 %}
  - {id: nitrogen.t12.expanded.small-174kpa, source: TN 1364 Table 12, case: small-pipe, set: {dp: 174.2 kPa}, figure: U(CY) / CY, printed: 0.542 %}

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-count
    id: own.nitrogen-orifice-turbine.count.CY
    kind: own
    source: Worked out apart from the engine
    description: >-
      The turbine's flow over the flow that Bernoulli's equation gives for the expanded plate.
    set: {N: 2731, t: 104.37 s, P17: 3910 kPa, T17: 291.3 K, P16: 3840 kPa, T16: 286.2 K, dp: 7.43 kPa}
    figure: CY
    printed: 0.537146617
