# The published figures of orifice-plate.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: nitrogen.tg1.pipe.type-b, source: TN 1364 Table G.1, set: {D: 10.2 cm}, figure: u(D) / D, printed: 0.025 %}
  - {id: nitrogen.tg1.orifice.type-b, source: TN 1364 Table G.1, set: {d: 6.35 cm}, figure: u(d) / d, printed: 0.004 %}
  - {id: nitrogen.t11.fa-coefficient, source: TN 1364 Table 11, figure: "sensitivity(Fa, T16)", printed: 0.000015 1/K, kind: echo}
  - {id: nitrogen.t12.fa-coefficient, source: TN 1364 Table 12, figure: "sensitivity(Fa, T16)", printed: 0.0000151 1/K, kind: echo}

  # Tables 11 and 12 repeat these in every column of a pipe.
  - &fa {id: nitrogen.t11.fa.large-6kpa, source: TN 1364 Table 11, figure: Fa, printed: 1.000, kind: echo}
  - {<<: *fa, id: nitrogen.t11.fa.large-44kpa, kind: repeat}
  - {<<: *fa, id: nitrogen.t11.fa.small-25kpa, kind: repeat}
  - {<<: *fa, id: nitrogen.t11.fa.small-174kpa, kind: repeat}
  - {<<: *fa, id: nitrogen.t12.fa.large-6kpa, source: TN 1364 Table 12, kind: repeat}
  - {<<: *fa, id: nitrogen.t12.fa.large-25kpa, source: TN 1364 Table 12, kind: repeat}
  - {<<: *fa, id: nitrogen.t12.fa.large-44kpa, source: TN 1364 Table 12, kind: repeat}
  - {<<: *fa, id: nitrogen.t12.fa.small-25kpa, source: TN 1364 Table 12, kind: repeat}
  - {<<: *fa, id: nitrogen.t12.fa.small-100kpa, source: TN 1364 Table 12, kind: repeat}
  - {<<: *fa, id: nitrogen.t12.fa.small-174kpa, source: TN 1364 Table 12, kind: repeat}
  - &beta
    id: nitrogen.t11.beta.large-6kpa
    source: TN 1364 Table 11
    figure: beta
    printed: 0.674
    tolerance: 0.0006
    reason: The bore is rounded to 103.7 mm. At 103.69 mm the ratio already rounds to 0.674.
  - {<<: *beta, id: nitrogen.t11.beta.large-44kpa}
  - {<<: *beta, id: nitrogen.t12.beta.large-6kpa, source: TN 1364 Table 12}
  - {<<: *beta, id: nitrogen.t12.beta.large-25kpa, source: TN 1364 Table 12}
  - {<<: *beta, id: nitrogen.t12.beta.large-44kpa, source: TN 1364 Table 12}
  - &beta-small {id: nitrogen.t11.beta.small-25kpa, source: TN 1364 Table 11, case: small-pipe, figure: beta, printed: 0.665}
  - {<<: *beta-small, id: nitrogen.t11.beta.small-174kpa}
  - {<<: *beta-small, id: nitrogen.t12.beta.small-25kpa, source: TN 1364 Table 12}
  - {<<: *beta-small, id: nitrogen.t12.beta.small-100kpa, source: TN 1364 Table 12}
  - {<<: *beta-small, id: nitrogen.t12.beta.small-174kpa, source: TN 1364 Table 12}
  # Appendix G relates the pipe's tolerance to its nominal size, 4 in or 2 in, and not to its bore.
  - &pipe-type-b
    id: nitrogen.t11.pipe-type-b.large-6kpa
    source: TN 1364 Table 11
    figure: u_b(D) / 4[in]
    printed: 0.025 %
  - {id: nitrogen.t11.pipe-type-b.large-6kpa.as-printed, source: TN 1364 Table 11, case: as-printed, figure: u_b(D) / D, printed: 0.025 %, kind: repeat}
  - {<<: *pipe-type-b, id: nitrogen.t11.pipe-type-b.large-44kpa}
  - {<<: *pipe-type-b, id: nitrogen.t12.pipe-type-b.large-6kpa, source: TN 1364 Table 12}
  - {<<: *pipe-type-b, id: nitrogen.t12.pipe-type-b.large-25kpa, source: TN 1364 Table 12}
  - {<<: *pipe-type-b, id: nitrogen.t12.pipe-type-b.large-44kpa, source: TN 1364 Table 12}
  - &pipe-type-b-small
    id: nitrogen.t11.pipe-type-b.small-25kpa
    source: TN 1364 Table 11
    case: small-pipe
    figure: u_b(D) / 2[in]
    printed: 0.050 %
  - {id: nitrogen.t11.pipe-type-b.small-25kpa.as-printed, source: TN 1364 Table 11, case: [small-pipe, as-printed], figure: u_b(D) / D, printed: 0.050 %, kind: repeat}
  - {<<: *pipe-type-b-small, id: nitrogen.t11.pipe-type-b.small-174kpa}
  - {<<: *pipe-type-b-small, id: nitrogen.t12.pipe-type-b.small-25kpa, source: TN 1364 Table 12}
  - {<<: *pipe-type-b-small, id: nitrogen.t12.pipe-type-b.small-100kpa, source: TN 1364 Table 12}
  - {<<: *pipe-type-b-small, id: nitrogen.t12.pipe-type-b.small-174kpa, source: TN 1364 Table 12}
  - &orifice-type-b {id: nitrogen.t11.orifice-type-b.large-6kpa, source: TN 1364 Table 11, figure: u_b(d) / d, printed: 0.004 %}
  - {<<: *orifice-type-b, id: nitrogen.t11.orifice-type-b.large-44kpa}
  - {<<: *orifice-type-b, id: nitrogen.t12.orifice-type-b.large-6kpa, source: TN 1364 Table 12}
  - {<<: *orifice-type-b, id: nitrogen.t12.orifice-type-b.large-25kpa, source: TN 1364 Table 12}
  - {<<: *orifice-type-b, id: nitrogen.t12.orifice-type-b.large-44kpa, source: TN 1364 Table 12}
  - &orifice-type-b-small {id: nitrogen.t11.orifice-type-b.small-25kpa, source: TN 1364 Table 11, case: small-pipe, figure: u_b(d) / d, printed: 0.007 %}
  - {<<: *orifice-type-b-small, id: nitrogen.t11.orifice-type-b.small-174kpa}
  - {<<: *orifice-type-b-small, id: nitrogen.t12.orifice-type-b.small-25kpa, source: TN 1364 Table 12}
  - {<<: *orifice-type-b-small, id: nitrogen.t12.orifice-type-b.small-100kpa, source: TN 1364 Table 12}
  - {<<: *orifice-type-b-small, id: nitrogen.t12.orifice-type-b.small-174kpa, source: TN 1364 Table 12}
