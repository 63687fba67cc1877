# The published figures of collection.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - &A8 {id: pvtt.a8.timer.u_rel, source: Wright 2003 Table A8, set: {dt: 100 s}, figure: u(dt) / t, printed: 0 ppm}
  - {<<: *A8, id: pvtt.a8.timer.contrib, figure: "share(t, dt)", printed: 0 %}
  - {<<: *A8, id: pvtt.a8.start.u_rel, figure: u(dt_i) / t, printed: 2 ppm}
  - {<<: *A8, id: pvtt.a8.start.u, figure: u(dt_i), printed: 0.19 ms}
  - {<<: *A8, id: pvtt.a8.start.contrib, figure: "share(t, dt_i)", printed: 50 %}
  - {<<: *A8, id: pvtt.a8.stop.u_rel, figure: u(dt_f) / t, printed: 2 ppm}
  - {<<: *A8, id: pvtt.a8.stop.u, figure: u(dt_f), printed: 0.19 ms}
  - {<<: *A8, id: pvtt.a8.stop.contrib, figure: "share(t, dt_f)", printed: 50 %}
  - {<<: *A8, id: pvtt.a8.rss.u_rel, figure: u(t) / t, printed: 3 ppm}
  - {<<: *A8, id: pvtt.a8.rss.u, figure: u(t), printed: 0.3 ms}

  - id: pvtt.text.sampling_u
    source: Wright 2003 Sec. 6.5
    figure: sample_period / sqrt(12)
    printed: 0.19 ms
    erratum:
      expected: 0.095 ms
      cause: paper
      reason: >-
        A window 0.33 ms wide gives 0.33 / √12 = 0.095 ms. The paper divides by √3, and the model follows it, to the
        safe side.
  - {id: pvtt.text.trigger_effect, source: Wright 2003 Sec. 4.1, figure: "10e-6 / 1[kPa] * 3[kPa]", printed: 30 ppm}

  # In Tables A14 and A15 the correlated and the uncorrelated rows each add to 100 %. The paper adds a sensor's lag in
  # quadrature with the correlated rows, so these figures do too, although the model holds it as an offset.
  - &A14
    id: pvtt.a14.calibration.u_rel
    source: Wright 2003 Table A14
    set: {flow: 2000 slm, P_I_i: 100 kPa, P_I_f: 100 kPa}
    figure: u(P_I_i.calibration) / P_I_i
    printed: 3000 ppm
  - <<: *A14
    id: pvtt.a14.calibration.contrib
    figure: (u(P_I_i.calibration) / hypot(P_lag, contribution(P_I_i, P_I_i.calibration, P_I_i.stagnation)))^2
    printed: 0 %
  - {<<: *A14, id: pvtt.a14.time_response.u_rel, figure: P_lag / P_I_i, printed: 1350000 ppm, kind: echo}
  - <<: *A14
    id: pvtt.a14.time_response.contrib
    figure: (P_lag / hypot(P_lag, contribution(P_I_i, P_I_i.calibration, P_I_i.stagnation)))^2
    printed: 100 %
  - {<<: *A14, id: pvtt.a14.stagnation.u_rel, figure: u(P_I_i.stagnation) / P_I_i, printed: 710 ppm, kind: echo}
  - <<: *A14
    id: pvtt.a14.stagnation.contrib
    figure: (u(P_I_i.stagnation) / hypot(P_lag, contribution(P_I_i, P_I_i.calibration, P_I_i.stagnation)))^2
    printed: 0 %
  - <<: *A14
    id: pvtt.a14.rss_correlated.u_rel
    figure: hypot(P_lag, contribution(P_I_i, P_I_i.calibration, P_I_i.stagnation)) / P_I_i
    printed: 1350004 ppm
  - <<: *A14
    id: pvtt.a14.rss_correlated.u
    figure: hypot(P_lag, contribution(P_I_i, P_I_i.calibration, P_I_i.stagnation))
    printed: 135 kPa
  - {<<: *A14, id: pvtt.a14.repeatability.u_rel, figure: u(P_I_i.repeatability) / P_I_i, printed: 3.00E+02 ppm}
  - <<: *A14
    id: pvtt.a14.repeatability.contrib
    figure: (u(P_I_i.repeatability) / contribution(P_I_i, P_I_i.repeatability, P_I_i.spatial))^2
    printed: 0 %
  - {<<: *A14, id: pvtt.a14.spatial.u_rel, figure: u(P_I_i.spatial) / P_I_i, printed: 3.00E+04 ppm, kind: echo}
  - <<: *A14
    id: pvtt.a14.spatial.contrib
    figure: (u(P_I_i.spatial) / contribution(P_I_i, P_I_i.repeatability, P_I_i.spatial))^2
    printed: 100 %
  - <<: *A14
    id: pvtt.a14.rss_uncorrelated.u_rel
    figure: contribution(P_I_i, P_I_i.repeatability, P_I_i.spatial) / P_I_i
    printed: 30001 ppm
  - <<: *A14
    id: pvtt.a14.rss_uncorrelated.u
    figure: contribution(P_I_i, P_I_i.repeatability, P_I_i.spatial)
    printed: 3.0 kPa

  - &A15
    id: pvtt.a15.calibration.u_rel
    source: Wright 2003 Table A15
    set: {flow: 2000 slm}
    figure: u(T_I_i.calibration) / T_I_i
    printed: 337 ppm
  - <<: *A15
    id: pvtt.a15.calibration.contrib
    figure: (u(T_I_i.calibration) / hypot(T_lag, contribution(T_I_i, T_I_i.calibration, T_I_i.stagnation)))^2
    printed: 0 %
  - {<<: *A15, id: pvtt.a15.time_response.u_rel, figure: T_lag / T_I_i, printed: 168350 ppm, kind: echo}
  - <<: *A15
    id: pvtt.a15.time_response.contrib
    figure: (T_lag / hypot(T_lag, contribution(T_I_i, T_I_i.calibration, T_I_i.stagnation)))^2
    printed: 97 %
    erratum:
      expected: 100 %
      cause: paper
      reason: This one share is taken over both groups, 50² / (50² + 9²) = 97 %. The others are taken within their own.
  - <<: *A15
    id: pvtt.a15.stagnation.u_rel
    figure: u(T_I_i.stagnation) / T_I_i
    printed: 50 ppm
    kind: echo
    tolerance: 0.6
    reason: The row's 15 mK is itself rounded.
  - <<: *A15
    id: pvtt.a15.stagnation.contrib
    figure: (u(T_I_i.stagnation) / hypot(T_lag, contribution(T_I_i, T_I_i.calibration, T_I_i.stagnation)))^2
    printed: 0 %
  - <<: *A15
    id: pvtt.a15.rss_correlated.u_rel
    figure: hypot(T_lag, contribution(T_I_i, T_I_i.calibration, T_I_i.stagnation)) / T_I_i
    printed: 168351 ppm
  - <<: *A15
    id: pvtt.a15.rss_correlated.u
    figure: hypot(T_lag, contribution(T_I_i, T_I_i.calibration, T_I_i.stagnation))
    printed: 50000 mK
  - {<<: *A15, id: pvtt.a15.repeatability.u_rel, figure: u(T_I_i.repeatability) / T_I_i, printed: 286 ppm}
  - <<: *A15
    id: pvtt.a15.repeatability.contrib
    figure: (u(T_I_i.repeatability) / contribution(T_I_i, T_I_i.repeatability, T_I_i.spatial))^2
    printed: 0 %
  - {<<: *A15, id: pvtt.a15.spatial.u_rel, figure: u(T_I_i.spatial) / T_I_i, printed: 30303 ppm, kind: echo}
  - <<: *A15
    id: pvtt.a15.spatial.contrib
    figure: (u(T_I_i.spatial) / contribution(T_I_i, T_I_i.repeatability, T_I_i.spatial))^2
    printed: 100 %
  - <<: *A15
    id: pvtt.a15.rss_uncorrelated.u_rel
    figure: contribution(T_I_i, T_I_i.repeatability, T_I_i.spatial) / T_I_i
    printed: 30304 ppm
  - <<: *A15
    id: pvtt.a15.rss_uncorrelated.u
    figure: contribution(T_I_i, T_I_i.repeatability, T_I_i.spatial)
    printed: 9000 mK

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-inventory
    id: own.collection.inventory.rho_I_i
    kind: own
    source: Worked out apart from the engine
    description: >-
      Eq. (A10), with the compressibility factor of standard conditions, carried to 129.5 kPa and 297 K.
    set: {P_I_i: 127.3 kPa, P_I_f: 131.9 kPa, T_I_i: 297.4 K, T_I_f: 299.1 K}
    figure: rho_I_i
    printed: 1.44253278 kg/m^3
  - {<<: *own-inventory, id: own.collection.inventory.dm_I_sensed, figure: dm_I_sensed / inventory.V, printed: 0.0437857895 kg/m^3}
