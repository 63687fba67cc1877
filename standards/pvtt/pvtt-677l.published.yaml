# The published figures of pvtt-677l.yaml, which `measurand validate` checks. They never feed the model.
# JFE is Wright, Moldover, Johnson and Mizuno, J. Fluids Eng. 125, 1058 (2003).
format: 1

published:
  - &high {id: pvtt.t1.volume.u_rel, source: Wright 2003 Table 1, case: maximum-flow, figure: u(tank.V) / tank.V, printed: 71 ppm}
  - <<: *high
    id: pvtt.t1.volume.u
    figure: u(tank.V)
    printed: 48.44 cm^3
    tolerance: 0.2
    reason: &round_volume The tank's volume and the cylinder's masses are printed only as round figures.
  - {<<: *high, id: pvtt.t1.initial_density.u_rel, figure: u(rho_i) / rho_f, printed: 10 ppm}
  - <<: *high
    id: pvtt.t1.initial_density.u
    figure: u(rho_i)
    printed: 2.27e-12 g/cm^3
    erratum:
      expected: 1.14e-8 g/cm^3
      cause: paper
      reason: >-
        5 % of the initial 2.28e-7 g/cm³ is 1.14e-8, as JFE prints. This figure is 10 ppm of the initial density, but
        the 10 ppm is relative to the final one.
  - {<<: *high, id: pvtt.t1.final_density.u_rel, figure: u(rho_f) / rho_f, printed: 68 ppm}
  - <<: *high
    id: pvtt.t1.final_density.u
    set: {P_f: 101 kPa, T_f: 297 K}
    figure: u(rho_f)
    printed: 7.82e-8 g/cm^3
    tolerance: 6e-11
    reason: &virial >-
      The paper takes the compressibility factor as an independent input. Here it follows from pressure and temperature,
      which makes the density 0.3 % more sensitive to temperature and adds 0.03 ppm.
  - {<<: *high, id: pvtt.t1.inventory.u, figure: u(dm_I), printed: 0.084 g, kind: inferred}
  - <<: *high
    id: pvtt.t1.time.u_rel
    figure: u(t) / t
    printed: 5 ppm
    erratum:
      expected: 13.6 ppm
      cause: paper
      reason: 0.27 ms in a collection of 19.8 s is 13.6 ppm. Table 2 and JFE print 15, so a digit was probably lost.
  - {<<: *high, id: pvtt.t1.time.u, figure: u(t), printed: 0.3 ms}
  - {<<: *high, id: pvtt.t1.repeatability.u, figure: u(mdot.repeatability), printed: 0.001 g/s}
  - {<<: *high, id: pvtt.t1.inventory.u_rel_max, figure: u(dm_I) / (mdot * t), printed: 109 ppm, kind: inferred}
  - {<<: *high, id: pvtt.t1.volume.contrib_max, figure: "share(mdot, tank.V)", printed: 23 %}
  - {<<: *high, id: pvtt.t1.initial_density.contrib_max, figure: "share(mdot, rho_i)", printed: 0 %}
  - {<<: *high, id: pvtt.t1.final_density.contrib_max, figure: "share(mdot, rho_f)", printed: 21 %}
  - {<<: *high, id: pvtt.t1.inventory.contrib_max, figure: "share(mdot, dm_I)", printed: 53 %}
  - {<<: *high, id: pvtt.t1.time.contrib_max, figure: "share(mdot, t)", printed: 1 %}
  - {<<: *high, id: pvtt.t1.repeatability.contrib_max, figure: "share(mdot, mdot.repeatability)", printed: 2 %}
  - {<<: *high, id: pvtt.t1.combined.u_rel_max, figure: u(mdot) / mdot, printed: 150 ppm}
  - <<: *high
    id: pvtt.t1.expanded.k2_rel_max
    figure: U(mdot) / mdot
    printed: 300 ppm
    tolerance: 0.9
    reason: The paper doubles the rounded 150 ppm.

  - &low
    id: pvtt.t1.volume.contrib_min
    source: Wright 2003 Table 1
    case: minimum-flow
    figure: share(mdot, tank.V)
    printed: 50 %
  - <<: *low
    id: pvtt.t1.inventory.u_rel_min
    figure: u(dm_I) / (mdot * t)
    printed: 0 ppm
    tolerance: 2
    reason: >-
      The paper takes this term as zero at minimum flow. The model keeps the sensors' repeatability and 1 % of the
      spatial errors.
  - {<<: *low, id: pvtt.t1.initial_density.contrib_min, figure: "share(mdot, rho_i)", printed: 1 %}
  - <<: *low
    id: pvtt.t1.final_density.contrib_min
    figure: share(mdot, rho_f)
    printed: 45 %
    tolerance: 0.6
    reason: The share lies at a rounding boundary, closer than the rounded inputs can decide.
  - {<<: *low, id: pvtt.t1.inventory.contrib_min, figure: "share(mdot, dm_I)", printed: 0 %}
  - {<<: *low, id: pvtt.t1.time.contrib_min, figure: "share(mdot, t)", printed: 0 %}
  - {<<: *low, id: pvtt.t1.repeatability.contrib_min, figure: "share(mdot, mdot.repeatability)", printed: 4 %}
  - <<: *low
    id: pvtt.t1.combined.u_rel_min
    figure: u(mdot) / mdot
    printed: 102 ppm
    tolerance: 0.9
    reason: &low_total >-
      The paper adds rounded rows, seems to keep the 15 ppm of a short collection at minimum flow, and doubles the
      rounded total.
  - <<: *low
    id: pvtt.t1.expanded.k2_rel_min
    figure: U(mdot) / mdot
    printed: 204 ppm
    tolerance: 2
    reason: *low_total

  - &JFE {id: pvtt.jfe_t1.initial_density.u, source: JFE Table 1, case: maximum-flow, figure: u(rho_i), printed: 1.14e-8 g/cm^3}
  - <<: *JFE
    id: pvtt.jfe_t1.volume.u
    figure: u(tank.V)
    printed: 48.5 cm^3
    kind: repeat
    tolerance: 0.3
    reason: *round_volume
  - <<: *JFE
    id: pvtt.jfe_t1.final_density.u
    figure: u(rho_f)
    printed: 7.77e-8 g/cm^3
    tolerance: 8e-11
    reason: *virial
  - {<<: *JFE, id: pvtt.jfe_t1.inventory.u_min, case: minimum-flow, figure: u(dm_I), printed: 0 g}
  - <<: *JFE
    id: pvtt.jfe_t1.time.u_rel
    figure: u(t) / t
    printed: 15 ppm
    tolerance: 2
    reason: The paper divides the rounded 0.3 ms by 20 s.
  - <<: *JFE
    id: pvtt.jfe_t1.time.u
    figure: u(t)
    printed: 0.287 ms
    erratum:
      expected: 0.270 ms
      cause: paper
      reason: Table A8 gives √(0.01² + 2 × 0.1905²) = 0.270 ms. A timer term of 0.1 ms in place of 0.01 ms would give 0.287.

  # Table A18 leaves out the errors that cancel between start and stop.
  - &A18
    id: pvtt.a18.volume.u_rel
    source: Wright 2003 Table A18
    case: maximum-flow
    figure: u(inventory.V) / inventory.V
    printed: 1419 ppm
  - {<<: *A18, id: pvtt.a18.volume.u, figure: u(inventory.V), printed: 1.35 cm^3}
  - {<<: *A18, id: pvtt.a18.volume.contrib, figure: "share(dm_I, inventory.V)", printed: 0 %}
  - <<: *A18
    id: pvtt.a18.initial_density.u_rel
    figure: contribution(rho_I_i, P_I_i.repeatability, P_I_i.spatial, T_I_i.repeatability, T_I_i.spatial) / rho_I_i
    printed: 42643 ppm
  - <<: *A18
    id: pvtt.a18.initial_density.contrib
    figure: share(dm_I, P_I_i.repeatability, P_I_i.spatial, T_I_i.repeatability, T_I_i.spatial)
    printed: 50 %
  - <<: *A18
    id: pvtt.a18.final_density.u_rel
    figure: contribution(rho_I_f, P_I_f.repeatability, P_I_f.spatial, T_I_f.repeatability, T_I_f.spatial) / rho_I_f
    printed: 42643 ppm
  - <<: *A18
    id: pvtt.a18.final_density.contrib
    figure: share(dm_I, P_I_f.repeatability, P_I_f.spatial, T_I_f.repeatability, T_I_f.spatial)
    printed: 50 %
  - {<<: *A18, id: pvtt.a18.rss.u, figure: u(dm_I), printed: 8.42e-2 g, kind: inferred}

  - id: pvtt.text.volume_ratio_677
    source: Wright 2003 Sec. 2.2.1
    figure: tank.V / inventory.V
    printed: 700
    tolerance: 20
    reason: &round The text gives a round figure.
  - id: pvtt.text.expanded_677_min
    source: Wright 2003 Sec. 3
    case: minimum-flow
    figure: U(mdot) / mdot
    printed: 200 ppm
    kind: repeat
    tolerance: 3
    reason: *round
  - id: pvtt.text.expanded_677_max
    source: Wright 2003 Sec. 5
    case: maximum-flow
    figure: U(mdot) / mdot
    printed: 300 ppm
    tolerance: 0.9
    reason: *round
  - id: pvtt.text.expanded_677_air
    source: Wright 2003 Sec. 3
    case: [air, maximum-flow]
    figure: U(mdot) / mdot
    printed: 500 ppm
    tolerance: 30
    reason: The text gives a round upper bound.
  - {id: pvtt.text.expanded_min, source: Wright 2003 abstract, case: minimum-flow, figure: U(mdot) / mdot, printed: 0.02 %}
  - {id: pvtt.text.expanded_max, source: Wright 2003 abstract, case: [air, maximum-flow], figure: U(mdot) / mdot, printed: 0.05 %}
  - {id: pvtt.text.longest_collection, source: Wright 2003 Sec. 4.1, set: {flow: 3 slm}, figure: t, printed: 4 h}

  # The mean of the shares at maximum flow, and with the two terms that vanish at low flow taken away.
  - id: pvtt.text.air_density_contribution
    source: Wright 2003 Sec. 3
    case: [air, maximum-flow]
    figure: mean(share(mdot, rho_f), share(mdot, rho_f) / (1 - share(mdot, dm_I, t)))
    printed: 80 %
    tolerance: 2
    reason: *round

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-collection
    id: own.pvtt-677l.collection.t
    kind: own
    source: Worked out apart from the engine
    description: >-
      Eq. (2) for each litre of the tank. It starts to collect dt_i after the counter starts, and stops dt_f after.
    set: {P_i: 37 Pa, T_i: 295.8 K, P_f: 98.73 kPa, T_f: 296.62 K, dt: 23.417 s, dt_i: 31 ms, dt_f: 74 ms,
      P_I_i: 127.3 kPa, P_I_f: 131.9 kPa, T_I_i: 297.4 K, T_I_f: 299.1 K}
    figure: t
    printed: 23.4600000 s
  - {<<: *own-collection, id: own.pvtt-677l.collection.mdot, figure: "mdot / tank.V * 1[L]", printed: 0.0477947004 g/s}
  - {<<: *own-collection, id: own.pvtt-677l.collection.q, figure: "q / tank.V * 1[L]", printed: 2.46187518 slm}
  - &own-no-cancellation
    id: own.pvtt-677l.no-cancellation.mdot
    kind: own
    source: Worked out apart from the engine
    description: >-
      The mass collected beyond the tank's own gain is the inventory's gain.
    case: no-cancellation
    set: {P_i: 37 Pa, T_i: 295.8 K, P_f: 98.73 kPa, T_f: 296.62 K, dt: 23.417 s, dt_i: 31 ms, dt_f: 74 ms,
      P_I_i: 127.3 kPa, P_I_f: 131.9 kPa, T_I_i: 297.4 K, T_I_f: 299.1 K}
    figure: (mdot * t - tank.V * (rho_f - rho_i)) / inventory.V
    printed: 0.0436308670 kg/m^3
  - &own-double-diversion
    id: own.pvtt-677l.double-diversion.t
    kind: own
    source: Worked out apart from the engine
    description: >-
      The two parts' times added, and their inventories' ratios of density multiplied.
    case: double-diversion
    set: {P_i: 37 Pa, T_i: 295.8 K, P_f: 98.73 kPa, T_f: 296.62 K, dt: 23.417 s, dt_i: 31 ms, dt_f: 74 ms,
      P_I_i: 127.3 kPa, P_I_f: 131.9 kPa, T_I_i: 297.4 K, T_I_f: 299.1 K, dt_2: 3.871 s, dt_i_2: 53 ms,
      dt_f_2: 22 ms, P_I_i_2: 125.1 kPa, P_I_f_2: 132.4 kPa, T_I_i_2: 298.2 K, T_I_f_2: 296.9 K}
    figure: t
    printed: 27.3000000 s
  - {<<: *own-double-diversion, id: own.pvtt-677l.double-diversion.dm_I_sensed, figure: dm_I_sensed / inventory.V, printed: 0.133543896 kg/m^3}
