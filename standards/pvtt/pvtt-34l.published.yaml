# The published figures of pvtt-34l.yaml, which `measurand validate` checks. They never feed the model.
# JFE is Wright, Moldover, Johnson and Mizuno, J. Fluids Eng. 125, 1058 (2003).
format: 1

published:
  - &high
    id: pvtt.t2.initial_density.u_rel
    source: Wright 2003 Table 2
    case: maximum-flow
    figure: u(rho_i) / rho_f
    printed: 10 ppm
  - <<: *high
    id: pvtt.t2.volume.u_rel
    figure: u(tank.V) / tank.V
    printed: 116 ppm
    tolerance: 0.9
    reason: &rounded_rows >-
      The rows of Table A13 are rounded, its density terms to two digits. As printed they add to 114.9 ppm.
  - <<: *high
    id: pvtt.t2.volume.u
    figure: u(tank.V)
    printed: 3.95 cm^3
    tolerance: 0.04
    reason: *rounded_rows
  - <<: *high
    id: pvtt.t2.initial_density.u
    figure: u(rho_i)
    printed: 2.27e-12 g/cm^3
    erratum:
      expected: 1.14e-8 g/cm^3
      cause: paper
      root: pvtt.t1.initial_density.u
      reason: >-
        5 % of the initial 2.28e-7 g/cm³ is 1.14e-8, as JFE prints. This figure is 10 ppm of the initial density, but
        the 10 ppm is relative to the final one.
  - {<<: *high, id: pvtt.t2.final_density.u_rel, figure: u(rho_f) / rho_f, printed: 68 ppm}
  - <<: *high
    id: pvtt.t2.final_density.u
    set: {P_f: 101 kPa, T_f: 297 K}
    figure: u(rho_f)
    printed: 7.82e-8 g/cm^3
    tolerance: 2e-10
    reason: &room >-
      The paper copies the large tank's figure. More of the small tank stands out of the water, so its room term is
      1.2 mK and not 0.3 mK.
  - {<<: *high, id: pvtt.t2.inventory.u, figure: u(dm_I), printed: 0.007 g, kind: inferred}
  - <<: *high
    id: pvtt.t2.time.u_rel
    figure: u(t) / t
    printed: 15 ppm
    tolerance: 2
    reason: The paper divides the rounded 0.3 ms by 20 s.
  - {<<: *high, id: pvtt.t2.time.u, figure: u(t), printed: 0.3 ms}
  - {<<: *high, id: pvtt.t2.repeatability.u, figure: u(mdot.repeatability), printed: 4e-5 g/s}
  - {<<: *high, id: pvtt.t2.inventory.u_rel_max, figure: u(dm_I) / (mdot * t), printed: 170 ppm, kind: inferred}
  - {<<: *high, id: pvtt.t2.volume.contrib_max, figure: "share(mdot, tank.V)", printed: 28 %}
  - {<<: *high, id: pvtt.t2.initial_density.contrib_max, figure: "share(mdot, rho_i)", printed: 0 %}
  - {<<: *high, id: pvtt.t2.final_density.contrib_max, figure: "share(mdot, rho_f)", printed: 10 %}
  - {<<: *high, id: pvtt.t2.inventory.contrib_max, figure: "share(mdot, dm_I)", printed: 61 %}
  - {<<: *high, id: pvtt.t2.time.contrib_max, figure: "share(mdot, t)", printed: 0 %}
  - {<<: *high, id: pvtt.t2.repeatability.contrib_max, figure: "share(mdot, mdot.repeatability)", printed: 1 %}
  - <<: *high
    id: pvtt.t2.combined.u_rel_max
    figure: u(mdot) / mdot
    printed: 219 ppm
    tolerance: 1
    reason: &high_total The paper's volume term is 1 ppm higher (see Table A13), and it doubles the rounded total.
  - <<: *high
    id: pvtt.t2.expanded.k2_rel_max
    figure: U(mdot) / mdot
    printed: 438 ppm
    tolerance: 2
    reason: *high_total

  - &low
    id: pvtt.t2.volume.contrib_min
    source: Wright 2003 Table 2
    case: minimum-flow
    figure: share(mdot, tank.V)
    printed: 72 %
  - <<: *low
    id: pvtt.t2.inventory.u_rel_min
    figure: u(dm_I) / (mdot * t)
    printed: 0 ppm
    tolerance: 3
    reason: >-
      The paper takes this term as zero at minimum flow. The model keeps the sensors' repeatability and 1 % of the
      spatial errors.
  - {<<: *low, id: pvtt.t2.initial_density.contrib_min, figure: "share(mdot, rho_i)", printed: 1 %}
  - {<<: *low, id: pvtt.t2.final_density.contrib_min, figure: "share(mdot, rho_f)", printed: 25 %}
  - {<<: *low, id: pvtt.t2.inventory.contrib_min, figure: "share(mdot, dm_I)", printed: 0 %}
  - {<<: *low, id: pvtt.t2.time.contrib_min, figure: "share(mdot, t)", printed: 0 %}
  - {<<: *low, id: pvtt.t2.repeatability.contrib_min, figure: "share(mdot, mdot.repeatability)", printed: 2 %}
  - <<: *low
    id: pvtt.t2.combined.u_rel_min
    figure: u(mdot) / mdot
    printed: 137 ppm
    tolerance: 2
    reason: &low_total >-
      The paper adds rounded rows, seems to keep the 15 ppm of a short collection at minimum flow, and doubles the
      rounded total.
  - <<: *low
    id: pvtt.t2.expanded.k2_rel_min
    figure: U(mdot) / mdot
    printed: 274 ppm
    tolerance: 3
    reason: *low_total

  - &JFE {id: pvtt.jfe_t2.initial_density.u, source: JFE Table 2, case: maximum-flow, figure: u(rho_i), printed: 1.14E-08 g/cm^3}
  - <<: *JFE
    id: pvtt.jfe_t2.volume.u
    figure: u(tank.V)
    printed: 4.0 cm^3
    kind: repeat
    tolerance: 0.09
    reason: *rounded_rows
  - <<: *JFE
    id: pvtt.jfe_t2.final_density.u
    figure: u(rho_f)
    printed: 7.77E-08 g/cm^3
    tolerance: 2e-10
    reason: *room
  - {<<: *JFE, id: pvtt.jfe_t2.inventory.u_min, case: minimum-flow, figure: u(dm_I), printed: 0 g}
  - <<: *JFE
    id: pvtt.jfe_t2.time.u
    figure: u(t)
    printed: 0.287 ms
    erratum:
      expected: 0.270 ms
      cause: paper
      root: pvtt.jfe_t1.time.u
      reason: Table A8 gives √(0.01² + 2 × 0.1905²) = 0.270 ms. A timer term of 0.1 ms in place of 0.01 ms would give 0.287.
  - <<: *JFE
    id: pvtt.jfe_t2.repeatability.u
    figure: u(mdot.repeatability)
    printed: 4.0E-05 g/s
    tolerance: 2e-6
    reason: The paper takes 1.94 g/s as 2 g/s.

  # Table A19 leaves out the errors that cancel between start and stop.
  - &A19
    id: pvtt.a19.volume.u_rel
    source: Wright 2003 Table A19
    case: maximum-flow
    figure: u(inventory.V) / inventory.V
    printed: 1661 ppm
  - {<<: *A19, id: pvtt.a19.volume.u, figure: u(inventory.V), printed: 0.123 cm^3}
  - {<<: *A19, id: pvtt.a19.volume.contrib, figure: "share(dm_I, inventory.V)", printed: 0 %}
  - <<: *A19
    id: pvtt.a19.initial_density.u_rel
    figure: contribution(rho_I_i, P_I_i.repeatability, P_I_i.spatial, T_I_i.repeatability, T_I_i.spatial) / rho_I_i
    printed: 42643 ppm
  - <<: *A19
    id: pvtt.a19.initial_density.contrib
    figure: share(dm_I, P_I_i.repeatability, P_I_i.spatial, T_I_i.repeatability, T_I_i.spatial)
    printed: 50 %
  - <<: *A19
    id: pvtt.a19.final_density.u_rel
    figure: contribution(rho_I_f, P_I_f.repeatability, P_I_f.spatial, T_I_f.repeatability, T_I_f.spatial) / rho_I_f
    printed: 42643 ppm
  - <<: *A19
    id: pvtt.a19.final_density.contrib
    figure: share(dm_I, P_I_f.repeatability, P_I_f.spatial, T_I_f.repeatability, T_I_f.spatial)
    printed: 50 %
  - {<<: *A19, id: pvtt.a19.rss.u, figure: u(dm_I), printed: 6.58e-3 g, kind: inferred}

  - id: pvtt.text.volume_ratio_34
    source: Wright 2003 Sec. 2.2.1
    figure: tank.V / inventory.V
    printed: 500
    tolerance: 50
    reason: &round The text gives a round figure.
  - id: pvtt.text.expanded_34_min
    source: Wright 2003 Sec. 3
    case: minimum-flow
    figure: U(mdot) / mdot
    printed: 270 ppm
    kind: repeat
    tolerance: 2
    reason: *round
  - id: pvtt.text.expanded_34_max
    source: Wright 2003 Sec. 3
    case: maximum-flow
    figure: U(mdot) / mdot
    printed: 440 ppm
    kind: repeat
    tolerance: 4
    reason: *round
  - id: pvtt.text.expanded_34_air
    source: Wright 2003 Sec. 3
    case: [air, maximum-flow]
    figure: U(mdot) / mdot
    printed: 500 ppm
    erratum:
      expected: 579 ppm
      cause: paper
      material: true
      reason: >-
        The text calls this nearly constant over the range. Adding air's 190 ppm to Table 2 gives 2 √(136² + 190²) = 467
        ppm at minimum flow, and 2 √(218² + 190²) = 579 ppm at maximum.
  - id: pvtt.text.collection_time_25
    source: Wright 2003 Sec. 2.2.2
    set: {flow: 25 slm}
    figure: t
    printed: 82 s
    tolerance: 3
    reason: The flow and the final pressure of this example are round figures; 103 kPa gives 82 s.
  - id: pvtt.text.collection_time_100
    source: Wright 2003 Sec. 2.2.4
    case: maximum-flow
    figure: t
    printed: 18 s
    tolerance: 2
    reason: The flow is a round figure. The tank fills in 19.9 s at 100 slm, and in 18 s at the 110 slm of Sec. 4.1.
  - id: pvtt.text.timing_error_effect
    source: Wright 2003 Sec. 2.2.1
    case: maximum-flow
    figure: 4[ms] / t
    printed: 200 ppm
    tolerance: 0.7
    reason: *round
  - id: pvtt.text.comparison_mass_flow_min
    source: Wright 2003 Sec. 4.1
    set: {flow: 3 slm}
    figure: mdot
    printed: 3.6 g/min
    tolerance: 0.2
    reason: 3 slm is a round figure; 3.1 slm gives this one.
  - id: pvtt.text.comparison_mass_flow_max
    source: Wright 2003 Sec. 4.1
    set: {flow: 110 slm}
    figure: mdot
    printed: 138 g/min
    erratum:
      expected: 128 g/min
      cause: paper
      reason: 110 slm × 1.1648 g/L = 128 g/min. The printed figure needs the density at 0 °C, 1.2504 g/L.
  - id: pvtt.text.inventory_34
    source: Wright 2003 Sec. 4.1
    case: maximum-flow
    figure: u(dm_I) / (mdot * t)
    printed: 135 ppm
    kind: inferred
    erratum:
      expected: 170 ppm
      cause: paper
      reason: >-
        The text takes 61 % of 219 ppm, but 61 % is a share of variance. 219 × √0.61 = 171 ppm, and Table 2 prints 170.
  - {id: pvtt.jfe_text.inventory_max, source: JFE abstract, case: maximum-flow, figure: u(dm_I) / (mdot * t), printed: 0.017 %}
  - {id: pvtt.jfe_text.inventory_34, source: JFE text, case: maximum-flow, figure: u(dm_I) / (mdot * t), printed: 170 ppm}
  - {id: pvtt.jfe_text.comparison_mass_flow_min, source: JFE text, set: {flow: 3 slm}, figure: mdot, printed: 0.06 g/s}
  - id: pvtt.jfe_text.comparison_mass_flow_max
    source: JFE text
    case: maximum-flow
    figure: mdot
    printed: 2.3 g/s
    erratum:
      expected: 1.94 g/s
      cause: inherited
      root: pvtt.text.comparison_mass_flow_max
      reason: 100 slm × 1.1648 g/L = 1.94 g/s. The printed figure is the other paper's 138 g/min.

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-collection
    id: own.pvtt-34l.collection.t
    kind: own
    source: Worked out apart from the engine
    description: >-
      Eq. (2) for each litre of the tank. It starts to collect dt_i after the counter starts, and stops dt_f after.
    set: {P_i: 37 Pa, T_i: 295.8 K, P_f: 98.73 kPa, T_f: 296.62 K, dt: 23.417 s, dt_i: 31 ms, dt_f: 74 ms,
      P_I_i: 127.3 kPa, P_I_f: 131.9 kPa, T_I_i: 297.4 K, T_I_f: 299.1 K}
    figure: t
    printed: 23.4600000 s
  - {<<: *own-collection, id: own.pvtt-34l.collection.mdot, figure: "mdot / tank.V * 1[L]", printed: 0.0477947004 g/s}
  - {<<: *own-collection, id: own.pvtt-34l.collection.q, figure: "q / tank.V * 1[L]", printed: 2.46187518 slm}
