# The published figures of piston-medium.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: piston.t1.medium.maximum, source: "Padden 2002, Table 1", figure: s_stroke, printed: 0.030 %, kind: echo}
  - {id: piston.t2.medium.leakage, source: &t2 "Padden 2002, Table 2", figure: F_test, printed: 0.11 mL/min, kind: echo}
  - id: piston.t2.medium.correction
    source: *t2
    figure: (D - D_m) / D_m
    printed: +0.023 %
    tolerance: 0.0013
    reason: >-
      0.685 * 7.62 um / 24 mm = 0.0217 %, one less in the last digit. All three rows of this column are printed a little
      high, and no uncertainty depends on them.
  - {id: piston.t2.medium.variation, source: *t2, figure: gap_half_width * d_0 / D_m, printed: 51 ppm}
  - {id: piston.t2.medium.u, source: *t2, figure: "contribution(D, gap_factor) / D_m", printed: 24 ppm}
  - {id: piston.t3.medium.lower.u, source: &t3 "Padden 2002, Table 3", figure: u(z_lower.location) / L, printed: 9 ppm}
  - {id: piston.t3.medium.upper.u, source: *t3, figure: u(z_upper.location) / L, printed: 14 ppm}
  - {id: piston.t4.medium.variation, source: &t4 "Padden 2002, Table 4", figure: drift_limit / L, printed: 93 ppm}
  - {id: piston.t4.medium.u, source: *t4, figure: "contribution(L, z_lower.drift, z_upper.drift) / L", printed: 76 ppm}

  - id: piston.t5.reproducibility.medium.u
    source: &t5 Padden 2002, Table 5
    figure: u(t.reproducibility) / t
    printed: 320 ppm
    kind: echo
    erratum:
      expected: 300 ppm
      cause: paper
      root: piston.t5.reproducibility.small.u
      reason: This column exchanges the small and medium cells. Table 1 has 0.030 %, and the net column 300 ppm.
  - {id: piston.t5.reproducibility.medium.net, source: *t5, figure: "abs(contribution(F, t.reproducibility)) / F", printed: 300 ppm, kind: echo}
  - {id: piston.t5.measured-diameter.medium.u, source: *t5, figure: u(D_m) / D_m, printed: 21 ppm}
  - {id: piston.t5.measured-diameter.medium.net, source: *t5, figure: "contribution(F, D_m) / F", printed: 42 ppm}
  - {id: piston.t5.effective-diameter.medium.u, source: *t5, figure: "contribution(D, gap_factor) / D_m", printed: 24 ppm}
  - {id: piston.t5.effective-diameter.medium.net, source: *t5, figure: "contribution(F, gap_factor) / F", printed: 48 ppm}
  - id: piston.t5.upper-detector.medium.u
    source: *t5
    figure: u(z_upper.location) / L
    printed: 9 ppm
    erratum: &upper
      expected: 14.0 ppm
      cause: paper
      root: piston.t5.upper-detector.small.u
      reason: Table 5 exchanges the two detectors. Table 3 gives 56 microinch / 4.00 in = 14 ppm for the upper one.
  - id: piston.t5.upper-detector.medium.net
    source: *t5
    figure: contribution(F, z_upper.location) / F
    printed: 9 ppm
    kind: repeat
    erratum: *upper
  - id: piston.t5.lower-detector.medium.u
    source: *t5
    figure: u(z_lower.location) / L
    printed: 14 ppm
    erratum: &lower
      expected: 9.0 ppm
      cause: paper
      root: piston.t5.upper-detector.small.u
      reason: Table 5 exchanges the two detectors. Table 3 gives 36 microinch / 4.00 in = 9 ppm for the lower one.
  - id: piston.t5.lower-detector.medium.net
    source: *t5
    figure: abs(contribution(F, z_lower.location)) / F
    printed: 14 ppm
    kind: repeat
    erratum: *lower
  - {id: piston.t5.time-base.medium.u, source: *t5, figure: u(t.time_base) / t, printed: 29 ppm}
  - {id: piston.t5.time-base.medium.net, source: *t5, figure: "abs(contribution(F, timer.time_base)) / F", printed: 29 ppm, kind: echo}
  - {id: piston.t5.pressure.medium.u, source: *t5, figure: u(p_2) / P_A, printed: 22 ppm, kind: echo}
  - {id: piston.t5.pressure.medium.net, source: *t5, figure: "contribution(F, gauge.calibration) / F", printed: 22 ppm, kind: echo}
  - {id: piston.t5.thermal.medium.u, source: *t5, figure: u(expansion), printed: 12 ppm}
  - {id: piston.t5.thermal.medium.net, source: *t5, figure: "contribution(F, dT) / F", printed: 36 ppm}
  - {id: piston.t5.detector-drift.medium.u, source: *t5, figure: "contribution(L, z_lower.drift, z_upper.drift) / L", printed: 76 ppm}
  - {id: piston.t5.detector-drift.medium.net, source: *t5, figure: "contribution(F, z_lower.drift, z_upper.drift) / F", printed: 76 ppm}
  # Table 5 leaves out the leak's scatter.
  - {id: piston.t5.combined.medium, source: *t5, set: {s_leak: 0}, figure: u(F) / F, printed: 0.032 %}
  - {id: piston.t5.expanded.medium, source: *t5, set: {s_leak: 0}, figure: U(F) / F, printed: 0.064 %}

  - {id: piston.text.expanded.min, source: "Padden 2002, Abstract", figure: U(F) / F, printed: 0.064 %}
  - id: piston.text.diameter-u.medium
    source: Padden 2002, Measured Piston Diameter
    figure: u(D_m) / D_m
    printed: 22 ppm
    tolerance: 0.9
    reason: The text rounds 0.508 um / 24 mm = 21.2 ppm up. Table 5 prints 21.
  - id: piston.text.pressure-ratio.small-medium
    source: Padden 2002, Pressure Correction
    figure: 2.5[cmH2O_20C] / P_A
    printed: 0.0025
    tolerance: 0.00009
    reason: The paper takes an atmosphere as 1000 cm of water; 101.325 kPa is 1033 cm.
  - {id: piston.text.leakage-u.medium, source: "Padden 2002, Leakage", figure: u(F_leak), printed: 0.016 mL/min}
  - id: piston.text.lowest-flow.medium
    source: Padden 2002, Uncertainty Statement
    figure: u(F_leak) / sqrt((0.1[%] / 2)^2 - (1 - share(F, leak_factor)) * (u(F) / F)^2)
    printed: 25 mL/min
    erratum:
      expected: 42.7 mL/min
      cause: paper
      root: piston.text.lowest-flow.small
      material: true
      reason: >-
        U is 0.1 % at 0.01639 mL/min / sqrt(500^2 - 320.5^2) ppm = 42.7 mL/min. Taking 14.9 % of Table 2's leak as a
        rectangular half-width would give 24.7 mL/min.

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-stroke
    id: own.piston-medium.stroke.F
    kind: own
    source: Worked out apart from the engine
    description: >-
      The gas under the piston at the upper detector less that at the lower, by Boyle's law, over the time. The gas
      that leaked past the piston is added.
    set: {t: 2.87 s, t_leak: 9140 s, leak_factor: 1.12, p_1: 139 Pa, p_2: 171 Pa, P_A: 98.7 kPa, T_gas: 297.4 K,
      dT: 2.6 K, z_lower: 0.013 in}
    figure: F
    printed: 960.742087 mL/min
  - {<<: *own-stroke, id: own.piston-medium.stroke.F_std, figure: F_std, printed: 922.478580 sccm}
  - {<<: *own-stroke, id: own.piston-medium.stroke.p_piston, figure: p_piston, printed: 145.244138 Pa}
