# The published figures of weigh-tank.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: nitrogen.t2.miprops.type-b, source: TN 1364 Table 2, figure: "abs(contribution(m_tank, rho_tank.equation_of_state)) / m_tank", printed: 0.004 %}
  - {id: nitrogen.t2.temperature.type-b, source: TN 1364 Table 2, figure: "abs(contribution(m_tank, T13)) / m_tank", printed: 0.006 %}
  - {id: nitrogen.t2.pressure.type-a, source: TN 1364 Table 2, figure: "abs(sensitivity(m_tank, P9)) * u_a(P9) / m_tank", printed: 0 %}
  - {id: nitrogen.t2.pressure.type-b, source: TN 1364 Table 2, figure: "abs(sensitivity(m_tank, P9)) * u_b(P9) / m_tank", printed: 0 %}
  - {id: nitrogen.t2.total.type-a, source: TN 1364 Table 2, figure: "abs(sensitivity(m_tank, rho_tank)) * u_a(rho_tank) / m_tank", printed: 0 %}
  - {id: nitrogen.t2.total.type-b, source: TN 1364 Table 2, figure: "abs(sensitivity(m_tank, rho_tank)) * u_b(rho_tank) / m_tank", printed: 0.007 %}
  - {id: nitrogen.t3.total.type-a, source: TN 1364 Table 3, figure: "abs(sensitivity(m_tank, rho_ullage)) * u_a(rho_ullage) / m_tank", printed: 0.0001 %, kind: inferred}
  - {id: nitrogen.t3.total.type-b, source: TN 1364 Table 3, figure: "abs(sensitivity(m_tank, rho_ullage)) * u_b(rho_ullage) / m_tank", printed: 0.066 %, kind: inferred}
  - id: nitrogen.t4.liquid-density.type-b
    source: TN 1364 Table 4
    figure: abs(sensitivity(m_tank, rho_tank)) * u_b(rho_tank) / m_tank
    printed: 0.012 %
    erratum:
      expected: 0.0068 %
      cause: paper
      reason: Table 2 totals √(0.0039² + 0.0055²) = 0.0068 %, and prints 0.007 %. All later tables build on the 0.012 %.
  - {id: nitrogen.t4.liquid-density.type-b.as-printed, source: TN 1364 Table 4, case: as-printed, figure: "abs(sensitivity(m_tank, rho_tank)) * u_b(rho_tank) / m_tank", printed: 0.012 %}
  - {id: nitrogen.t4.ullage-density.type-a, source: TN 1364 Table 4, figure: "abs(sensitivity(m_tank, rho_ullage)) * u_a(rho_ullage) / m_tank", printed: 0.0001 %}
  - {id: nitrogen.t4.ullage-density.type-b, source: TN 1364 Table 4, figure: "abs(sensitivity(m_tank, rho_ullage)) * u_b(rho_ullage) / m_tank", printed: 0.066 %}
  - {id: nitrogen.t4.diffuser.type-b, source: TN 1364 Table 4, figure: "abs(contribution(m_tank, displaced)) / m_tank", printed: 0.0035 %, kind: inferred}
  - {id: nitrogen.t4.volume-before-point.type-b, source: TN 1364 Table 4, figure: "abs(contribution(m_tank, m_heel)) / m_tank", printed: 0.01 %, kind: echo}
  - {id: nitrogen.t4.total.type-a, source: TN 1364 Table 4, figure: u_a(buoyancy) / buoyancy, printed: 0.0001 %, kind: inferred}
  - id: nitrogen.t4.total.type-b
    source: TN 1364 Table 4
    figure: u_b(buoyancy) / buoyancy
    printed: 0.068 %
    erratum:
      expected: 0.0670 %
      cause: inherited
      root: nitrogen.t4.liquid-density.type-b
      reason: Inherits Table 4's 0.012 % for 0.007 %. √(0.0068² + 0.0658² + 0.0035² + 0.01²) = 0.0670 %.
  - {id: nitrogen.t4.total.type-b.as-printed, source: TN 1364 Table 4, case: as-printed, figure: u_b(buoyancy) / buoyancy, printed: 0.068 %}
  - {id: nitrogen.t5.time.type-b, source: TN 1364 Table 5, figure: u_b(t) / t, printed: 0.001 %}

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-real-vapour
    id: own.weigh-tank.real-vapour.mixture
    kind: own
    source: Worked out apart from the engine
    description: >-
      Ideal helium, and nitrogen whose compressibility factor falls in a straight line from one at no pressure.
    case: real-vapour
    reason: Versions of CoolProp may differ in the last digits.
    figure: "mixture(531[kPa], 86.2[K], 88.3[K])"
    printed: 12.12446 kg/m^3
    tolerance: 1e-05
