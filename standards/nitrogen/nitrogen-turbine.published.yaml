# The published figures of nitrogen-turbine.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - id: nitrogen.text.turbine-mass-type-b
    source: TN 1364 Section 4.2.2.2
    figure: u_b(weighed.m) / weighed.m
    printed: 0.068 %
    erratum:
      expected: 0.0670 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. √(0.0670² + 0.002²) = 0.0670 %.
  - {id: nitrogen.text.turbine-mass-type-b.as-printed, source: TN 1364 Section 4.2.2.2, case: as-printed, figure: u_b(weighed.m) / weighed.m, printed: 0.068 %}
  - {id: nitrogen.text.turbine-pulses, source: TN 1364 Section 4.2.2.3, figure: "abs(contribution(mdot, N)) / mdot", printed: 0.04 %, kind: inferred}
  - {id: nitrogen.text.turbine-time, source: TN 1364 Section 4.2.2.3, figure: "abs(contribution(mdot, t)) / mdot", printed: 0.001 %}
  - id: nitrogen.t9.mass.type-b
    source: TN 1364 Table 9
    figure: abs(contribution(m, pulse_volume.weighing)) / m
    printed: 0.068 %
    erratum:
      expected: 0.0670 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. √(0.0670² + 0.002²) = 0.0670 %.
  - {id: nitrogen.t9.mass.type-b.as-printed, source: TN 1364 Table 9, case: as-printed, figure: "abs(contribution(m, pulse_volume.weighing)) / m", printed: 0.068 %}
  - {id: nitrogen.t9.pulses.type-b, source: TN 1364 Table 9, figure: "abs(contribution(m, N)) / m", printed: 0.040 %, kind: inferred}
  - {id: nitrogen.t9.miprops.type-b, source: TN 1364 Table 9, figure: "abs(contribution(m, rho_turbine.equation_of_state)) / m", printed: 0.10 %}
  - id: nitrogen.t9.temperature.type-a
    source: TN 1364 Table 9
    figure: abs(sensitivity(m, T17)) * u_a(T17) / m
    printed: 0.029 %
    erratum:
      expected: 0.0308 %
      cause: paper
      reason: 0.0815 K × 0.378 %/K = 0.0308 %. Table 10 prints 0.031 % from the same inputs.
  - {id: nitrogen.t9.temperature.type-a.as-printed, source: TN 1364 Table 9, case: as-printed, figure: "abs(sensitivity(m, T17)) * u_a(T17) / m", printed: 0.029 %}
  - id: nitrogen.t9.temperature.type-b
    source: TN 1364 Table 9
    figure: abs(sensitivity(m, T17)) * u_b(T17) / m
    printed: 0.057 %
    tolerance: 0.0006
    reason: The paper rounds the thermometer to 0.152 K first, and 0.152 K × 0.378 %/K = 0.05746 %.
  - {id: nitrogen.t9.pressure.type-a, source: TN 1364 Table 9, figure: "abs(sensitivity(m, P17)) * u_a(P17) / m", printed: 0.026 %}
  - {id: nitrogen.t9.pressure.type-b, source: TN 1364 Table 9, figure: "abs(sensitivity(m, P17)) * u_b(P17) / m", printed: 0.070 %}
  - {id: nitrogen.t9.total.type-a, source: TN 1364 Table 9, figure: u_a(m) / m, printed: 0.204 %}
  - {id: nitrogen.t9.total.type-b, source: TN 1364 Table 9, figure: u_b(m) / m, printed: 0.156 %}
  - id: nitrogen.t9.expanded
    source: TN 1364 Table 9
    figure: U(m) / m
    printed: 0.513 %
    tolerance: 0.001
    reason: The paper adds its rounded lines, with 0.029 % for 0.031 % and 0.068 % for 0.067 %, and so gets 0.5134 %.
  - {id: nitrogen.t9.expanded-without-miprops, source: TN 1364 Table 9, case: agreed-density, figure: U(m) / m, printed: 0.473 %}
  - id: nitrogen.t13.turbine-mass-flow.with-miprops
    source: TN 1364 Table 13
    figure: U(mdot) / mdot
    printed: 0.513 %
    tolerance: 0.001
    reason: The paper adds its rounded lines, with 0.029 % for 0.031 % and 0.068 % for 0.067 %, and so gets 0.5134 %.
  - {id: nitrogen.t13.turbine-mass-flow.without-miprops, source: TN 1364 Table 13, case: agreed-density, figure: U(mdot) / mdot, printed: 0.473 %}

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-count
    id: own.nitrogen-turbine.count.mdot
    kind: own
    source: Worked out apart from the engine
    description: >-
      The volume counted, at the density that Table B.1's slopes give, over the time.
    set: {N: 2731, t: 104.37 s, P17: 3910 kPa, T17: 291.3 K}
    figure: mdot
    printed: 1.89873439 kg/s
  - &own-above-knee
    id: own.nitrogen-turbine.above-knee.mdot
    kind: own
    source: Worked out apart from the engine
    description: >-
      From 25 Hz down the upper line, and past the knee at 7 Hz down the lower one. The inverse gives 4 Hz back.
    case: turbine-curve
    set: {N: 2731, t: 104.37 s, P17: 3910 kPa, T17: 291.3 K}
    figure: mdot
    printed: 1.89864974 kg/s
  - {<<: *own-above-knee, id: own.nitrogen-turbine.above-knee.frequency, figure: "frequency(volume_flow(4[Hz]))", printed: 4.00000000 Hz}
  - &own-below-knee
    id: own.nitrogen-turbine.below-knee.mdot
    kind: own
    source: Worked out apart from the engine
    description: >-
      From 25 Hz down the upper line, and past the knee at 7 Hz down the lower one. The inverse gives 4 Hz back.
    case: turbine-curve
    set: {N: 412, t: 104.37 s, P17: 3910 kPa, T17: 291.3 K}
    figure: mdot
    printed: 0.288636146 kg/s
  - {<<: *own-below-knee, id: own.nitrogen-turbine.below-knee.frequency, figure: "frequency(volume_flow(4[Hz]))", printed: 4.00000000 Hz}
