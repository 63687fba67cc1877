# The published figures of differential-pressure.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: nitrogen.te6.datalogger.6kpa.type-b, source: TN 1364 Table E.6, set: {dp: 6.221 kPa}, figure: u(dp.datalogger) / dp, printed: 0.0035 %}
  - {id: nitrogen.te6.total.6kpa.type-a, source: TN 1364 Table E.6, set: {dp: 6.221 kPa}, figure: u_a(dp) / dp, printed: 0.364 %}
  - {id: nitrogen.te6.total.6kpa.type-b, source: TN 1364 Table E.6, set: {dp: 6.221 kPa}, figure: u_b(dp) / dp, printed: 0.062 %}
  - {id: nitrogen.te6.datalogger.25kpa.type-b, source: TN 1364 Table E.6, set: {dp: 24.88 kPa}, figure: u(dp.datalogger) / dp, printed: 0.0035 %}
  - id: nitrogen.te6.total.25kpa.type-a
    source: TN 1364 Table E.6
    set: {dp: 24.88 kPa}
    figure: u_a(dp) / dp
    printed: 0.091 %
    erratum:
      expected: 0.0985 %
      cause: paper
      reason: √(0.090² + 0.040²) = 0.0985 %, not 0.091 %.
  - {id: nitrogen.te6.total.25kpa.type-a.as-printed, source: TN 1364 Table E.6, case: as-printed, set: {dp: 24.88 kPa}, figure: u_a(dp) / dp, printed: 0.091 %}
  - {id: nitrogen.te6.total.25kpa.type-b, source: TN 1364 Table E.6, set: {dp: 24.88 kPa}, figure: u_b(dp) / dp, printed: 0.056 %}
  - {id: nitrogen.te6.datalogger.44kpa.type-b, source: TN 1364 Table E.6, set: {dp: 43.55 kPa}, figure: u(dp.datalogger) / dp, printed: 0.0035 %}
  - {id: nitrogen.te6.total.44kpa.type-a, source: TN 1364 Table E.6, set: {dp: 43.55 kPa}, figure: u_a(dp) / dp, printed: 0.062 %}
  - {id: nitrogen.te6.total.44kpa.type-b, source: TN 1364 Table E.6, set: {dp: 43.55 kPa}, figure: u_b(dp) / dp, printed: 0.039 %}
  - {id: nitrogen.te7.datalogger.25kpa.type-b, source: TN 1364 Table E.7, case: small-pipe, set: {dp: 24.88 kPa}, figure: u(dp.datalogger) / dp, printed: 0.0035 %}
  - {id: nitrogen.te7.total.25kpa.type-a, source: TN 1364 Table E.7, case: small-pipe, set: {dp: 24.88 kPa}, figure: u_a(dp) / dp, printed: 0.454 %}
  - {id: nitrogen.te7.total.25kpa.type-b, source: TN 1364 Table E.7, case: small-pipe, set: {dp: 24.88 kPa}, figure: u_b(dp) / dp, printed: 0.072 %}
  - {id: nitrogen.te7.datalogger.100kpa.type-b, source: TN 1364 Table E.7, case: small-pipe, set: {dp: 99.54 kPa}, figure: u(dp.datalogger) / dp, printed: 0.0035 %}
  - {id: nitrogen.te7.total.100kpa.type-a, source: TN 1364 Table E.7, case: small-pipe, set: {dp: 99.54 kPa}, figure: u_a(dp) / dp, printed: 0.119 %}
  - id: nitrogen.te7.total.100kpa.type-b
    source: TN 1364 Table E.7
    case: small-pipe
    set: {dp: 99.54 kPa}
    figure: u_b(dp) / dp
    printed: 0.057 %
    tolerance: 0.0006
    reason: The total is 0.05752 %, which the rounding of the converter's 0.0555 % can bring below 0.0575 %.
  - {id: nitrogen.te7.datalogger.174kpa.type-b, source: TN 1364 Table E.7, case: small-pipe, set: {dp: 174.2 kPa}, figure: u(dp.datalogger) / dp, printed: 0.0035 %}
  - {id: nitrogen.te7.total.174kpa.type-a, source: TN 1364 Table E.7, case: small-pipe, set: {dp: 174.2 kPa}, figure: u_a(dp) / dp, printed: 0.073 %}
  - {id: nitrogen.te7.total.174kpa.type-b, source: TN 1364 Table E.7, case: small-pipe, set: {dp: 174.2 kPa}, figure: u_b(dp) / dp, printed: 0.039 %}

  # Tables 11 and 12
  - id: nitrogen.t11.dp-heading.large-6kpa
    source: TN 1364 Table 11
    set: {dp: 6.221 kPa}
    figure: dp
    printed: 24.88 kPa
    erratum:
      expected: 6.221 kPa
      cause: transcription
      reason: >-
        Table 11 was read from a transcription, which has four columns for the six of Table 12, and headings and cells
        left over from the other two. The original was not seen. The two other headings of this column say 6.221 kPa,
        and its cells agree with them.
  - id: nitrogen.t11.dp-heading.small-174kpa
    source: TN 1364 Table 11
    case: small-pipe
    set: {dp: 174.2 kPa}
    figure: dp
    printed: 99.54 kPa
    erratum:
      expected: 174.2 kPa
      cause: transcription
      root: nitrogen.t11.dp-heading.large-6kpa
      reason: A stray heading. The two other headings of this column say 174.2 kPa, and its total agrees with them.
  - &dp-type-a {id: nitrogen.t11.dp-type-a.large-6kpa, source: TN 1364 Table 11, set: {dp: 6.221 kPa}, figure: u_a(dp) / dp, printed: 0.364 %}
  - &dp-type-b {id: nitrogen.t11.dp-type-b.large-6kpa, source: TN 1364 Table 11, set: {dp: 6.221 kPa}, figure: u_b(dp) / dp, printed: 0.062 %}
  - id: nitrogen.t11.dp-type-a.large-44kpa
    source: TN 1364 Table 11
    set: {dp: 43.55 kPa}
    figure: u_a(dp) / dp
    printed: 0.091 %
    erratum:
      expected: 0.0624 %
      cause: transcription
      root: nitrogen.t11.dp-heading.large-6kpa
      reason: This cell belongs to 24.88 kPa. At 43.55 kPa, √(0.051² + 0.036²) = 0.0624 %.
  - id: nitrogen.t11.dp-type-b.large-44kpa
    source: TN 1364 Table 11
    set: {dp: 43.55 kPa}
    figure: u_b(dp) / dp
    printed: 0.056 %
    erratum:
      expected: 0.0388 %
      cause: transcription
      root: nitrogen.t11.dp-heading.large-6kpa
      reason: This cell belongs to 24.88 kPa. At 43.55 kPa, √(0.007² + 0.0035² + 0.038²) = 0.0388 %.
  - &dp-type-a-small {id: nitrogen.t11.dp-type-a.small-25kpa, source: TN 1364 Table 11, case: small-pipe, set: {dp: 24.88 kPa}, figure: u_a(dp) / dp, printed: 0.454 %}
  - &dp-type-b-small {id: nitrogen.t11.dp-type-b.small-25kpa, source: TN 1364 Table 11, case: small-pipe, set: {dp: 24.88 kPa}, figure: u_b(dp) / dp, printed: 0.072 %}
  - id: nitrogen.t11.dp-type-a.small-174kpa
    source: TN 1364 Table 11
    case: small-pipe
    set: {dp: 174.2 kPa}
    figure: u_a(dp) / dp
    printed: 0.119 %
    erratum:
      expected: 0.0734 %
      cause: transcription
      root: nitrogen.t11.dp-heading.large-6kpa
      reason: This cell belongs to 99.54 kPa. At 174.2 kPa, √(0.064² + 0.036²) = 0.0734 %.
  - id: nitrogen.t11.dp-type-b.small-174kpa
    source: TN 1364 Table 11
    case: small-pipe
    set: {dp: 174.2 kPa}
    figure: u_b(dp) / dp
    printed: 0.057 %
    erratum:
      expected: 0.0393 %
      cause: transcription
      root: nitrogen.t11.dp-heading.large-6kpa
      reason: This cell belongs to 99.54 kPa. At 174.2 kPa, √(0.0096² + 0.0035² + 0.038²) = 0.0393 %.
  - {<<: *dp-type-a, id: nitrogen.t12.dp-type-a.large-6kpa, source: TN 1364 Table 12}
  - {<<: *dp-type-b, id: nitrogen.t12.dp-type-b.large-6kpa, source: TN 1364 Table 12}
  - id: nitrogen.t12.dp-type-a.large-25kpa
    source: TN 1364 Table 12
    set: {dp: 24.88 kPa}
    figure: u_a(dp) / dp
    printed: 0.091 %
    erratum:
      expected: 0.0985 %
      cause: inherited
      root: nitrogen.te6.total.25kpa.type-a
      reason: Inherits from Table E.6, where √(0.090² + 0.040²) = 0.0985 %, not 0.091 %.
  - {id: nitrogen.t12.dp-type-a.large-25kpa.as-printed, source: TN 1364 Table 12, case: as-printed, set: {dp: 24.88 kPa}, figure: u_a(dp) / dp, printed: 0.091 %}
  - {id: nitrogen.t12.dp-type-b.large-25kpa, source: TN 1364 Table 12, set: {dp: 24.88 kPa}, figure: u_b(dp) / dp, printed: 0.056 %}
  - {id: nitrogen.t12.dp-type-a.large-44kpa, source: TN 1364 Table 12, set: {dp: 43.55 kPa}, figure: u_a(dp) / dp, printed: 0.062 %}
  - {id: nitrogen.t12.dp-type-b.large-44kpa, source: TN 1364 Table 12, set: {dp: 43.55 kPa}, figure: u_b(dp) / dp, printed: 0.039 %}
  - {<<: *dp-type-a-small, id: nitrogen.t12.dp-type-a.small-25kpa, source: TN 1364 Table 12}
  - {<<: *dp-type-b-small, id: nitrogen.t12.dp-type-b.small-25kpa, source: TN 1364 Table 12}
  - {id: nitrogen.t12.dp-type-a.small-100kpa, source: TN 1364 Table 12, case: small-pipe, set: {dp: 99.54 kPa}, figure: u_a(dp) / dp, printed: 0.119 %}
  - id: nitrogen.t12.dp-type-b.small-100kpa
    source: TN 1364 Table 12
    case: small-pipe
    set: {dp: 99.54 kPa}
    figure: u_b(dp) / dp
    printed: 0.039 %
    erratum:
      expected: 0.0575 %
      cause: transcription
      reason: >-
        Exchanged with the cell for 174.2 kPa, in a transcription that displaces whole rows of this table. The original
        was not seen. √(0.0147² + 0.0035² + 0.0555²) = 0.0575 %, which the table's own term of 0.066 % needs.
  - {id: nitrogen.t12.dp-type-a.small-174kpa, source: TN 1364 Table 12, case: small-pipe, set: {dp: 174.2 kPa}, figure: u_a(dp) / dp, printed: 0.073 %}
  - id: nitrogen.t12.dp-type-b.small-174kpa
    source: TN 1364 Table 12
    case: small-pipe
    set: {dp: 174.2 kPa}
    figure: u_b(dp) / dp
    printed: 0.057 %
    erratum:
      expected: 0.0393 %
      cause: transcription
      root: nitrogen.t12.dp-type-b.small-100kpa
      reason: Exchanged with the cell for 99.54 kPa. √(0.0096² + 0.0035² + 0.038²) = 0.0393 %.

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-beyond
    id: own.differential-pressure.beyond.u
    kind: own
    source: Worked out apart from the engine
    description: >-
      Above Table E.6, the percentage of its last row.
    set: {dp: 58 kPa}
    figure: u(dp.fit)
    printed: 29.5800000 Pa
  - &own-beyond-small
    id: own.differential-pressure.beyond-small.u
    kind: own
    source: Worked out apart from the engine
    description: >-
      Above Table E.7, the percentage of its last row.
    case: small-pipe
    set: {dp: 213 kPa}
    figure: u(dp.fit)
    printed: 136.320000 Pa
  - &own-other-columns
    id: own.differential-pressure.other-columns.tabulated.e6_bourdon_gauge
    kind: own
    source: Worked out apart from the engine
    description: >-
      The same for the tables' other columns.
    figure: "tabulated.e6_bourdon_gauge(58[kPa])"
    printed: 4.06000000 Pa
  - {<<: *own-other-columns, id: own.differential-pressure.other-columns.tabulated.e6_converter, figure: "tabulated.e6_converter(58[kPa])", printed: 22.0400000 Pa}
  - {<<: *own-other-columns, id: own.differential-pressure.other-columns.tabulated.e6_dynamics, figure: "tabulated.e6_dynamics(58[kPa])", printed: 20.8800000 Pa}
  - {<<: *own-other-columns, id: own.differential-pressure.other-columns.tabulated.e7_bourdon_gauge, figure: "tabulated.e7_bourdon_gauge(213[kPa])", printed: 20.4480000 Pa}
  - {<<: *own-other-columns, id: own.differential-pressure.other-columns.tabulated.e7_converter, figure: "tabulated.e7_converter(213[kPa])", printed: 80.9400000 Pa}
  - {<<: *own-other-columns, id: own.differential-pressure.other-columns.tabulated.e7_dynamics, figure: "tabulated.e7_dynamics(213[kPa])", printed: 76.6800000 Pa}
  - &own-low
    id: own.differential-pressure.low.table_e6
    kind: own
    source: Worked out apart from the engine
    description: >-
      NumPy's interpolation in pascals between three made-up percentages, and the last percentage above them.
    set: {dp: 13.7 kPa}
    figure: "table_e6(0.41, 0.13, 0.07)"
    printed: 28.2469036 Pa
  - {<<: *own-low, id: own.differential-pressure.low.table_e7, figure: "table_e7(0.41, 0.13, 0.07)", printed: 102.008000 Pa}
  - &own-middle
    id: own.differential-pressure.middle.table_e6
    kind: own
    source: Worked out apart from the engine
    description: >-
      NumPy's interpolation in pascals between three made-up percentages, and the last percentage above them.
    set: {dp: 31.9 kPa}
    figure: "table_e6(0.41, 0.13, 0.07)"
    printed: 31.6450080 Pa
  - {<<: *own-middle, id: own.differential-pressure.middle.table_e7, figure: "table_e7(0.41, 0.13, 0.07)", printed: 104.583755 Pa}
  - &own-high
    id: own.differential-pressure.high.table_e6
    kind: own
    source: Worked out apart from the engine
    description: >-
      NumPy's interpolation in pascals between three made-up percentages, and the last percentage above them.
    set: {dp: 131.3 kPa}
    figure: "table_e6(0.41, 0.13, 0.07)"
    printed: 91.9100000 Pa
  - {<<: *own-high, id: own.differential-pressure.high.table_e7, figure: "table_e7(0.41, 0.13, 0.07)", printed: 126.227702 Pa}
