# The published figures of piston-large.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: piston.t1.large.maximum, source: "Padden 2002, Table 1", figure: s_stroke, printed: 0.034 %, kind: echo}
  - {id: piston.t2.large.leakage, source: &t2 "Padden 2002, Table 2", figure: F_test, printed: 0.31 mL/min, kind: echo}
  - id: piston.t2.large.correction
    source: *t2
    figure: (D - D_m) / D_m
    printed: +0.016 %
    kind: inferred
    tolerance: 0.0007
    reason: Worked back from 36 ppm, the correction is 0.0154 %; 36.3 ppm, which prints the same, gives 0.016 %.
  - {id: piston.t2.large.u, source: *t2, figure: "contribution(D, gap_factor) / D_m", printed: 17 ppm, kind: inferred}
  - {id: piston.t3.large.lower.u, source: &t3 "Padden 2002, Table 3", figure: u(z_lower.location) / L, printed: 9 ppm}
  - {id: piston.t3.large.upper.u, source: *t3, figure: u(z_upper.location) / L, printed: 14 ppm}
  - id: piston.t4.large.variation
    source: &t4 Padden 2002, Table 4
    figure: drift_limit / L
    printed: 87 ppm
    tolerance: 0.8
    reason: The slit image has two digits. 0.0069 in gives 86.25 ppm, and 0.00693 in would give 87.
  - id: piston.t4.large.u
    source: *t4
    figure: contribution(L, z_lower.drift, z_upper.drift) / L
    printed: 71 ppm
    tolerance: 0.6
    reason: &drift The paper goes on from its rounded 87 ppm, which gives 71.0; 86.25 ppm gives 70.4.

  - {id: piston.t5.reproducibility.large.u, source: &t5 "Padden 2002, Table 5", figure: u(t.reproducibility) / t, printed: 340 ppm, kind: echo}
  - {id: piston.t5.reproducibility.large.net, source: *t5, figure: "abs(contribution(F, t.reproducibility)) / F", printed: 340 ppm, kind: echo}
  - {id: piston.t5.measured-diameter.large.u, source: *t5, figure: u(D_m) / D_m, printed: 11 ppm, kind: inferred}
  - {id: piston.t5.measured-diameter.large.net, source: *t5, figure: "contribution(F, D_m) / F", printed: 22 ppm, kind: inferred}
  - {id: piston.t5.effective-diameter.large.u, source: *t5, figure: "contribution(D, gap_factor) / D_m", printed: 17 ppm}
  - {id: piston.t5.effective-diameter.large.net, source: *t5, figure: "contribution(F, gap_factor) / F", printed: 34 ppm, kind: inferred}
  - id: piston.t5.upper-detector.large.u
    source: *t5
    figure: u(z_upper.location) / L
    printed: 9 ppm
    erratum: &upper
      expected: 14.0 ppm
      cause: paper
      root: piston.t5.upper-detector.small.u
      reason: Table 5 exchanges the two detectors. Table 3 gives 56 microinch / 4.00 in = 14 ppm for the upper one.
  - id: piston.t5.upper-detector.large.net
    source: *t5
    figure: contribution(F, z_upper.location) / F
    printed: 9 ppm
    kind: repeat
    erratum: *upper
  - id: piston.t5.lower-detector.large.u
    source: *t5
    figure: u(z_lower.location) / L
    printed: 14 ppm
    erratum: &lower
      expected: 9.0 ppm
      cause: paper
      root: piston.t5.upper-detector.small.u
      reason: Table 5 exchanges the two detectors. Table 3 gives 36 microinch / 4.00 in = 9 ppm for the lower one.
  - id: piston.t5.lower-detector.large.net
    source: *t5
    figure: abs(contribution(F, z_lower.location)) / F
    printed: 14 ppm
    kind: repeat
    erratum: *lower
  - {id: piston.t5.time-base.large.u, source: *t5, figure: u(t.time_base) / t, printed: 29 ppm}
  - {id: piston.t5.time-base.large.net, source: *t5, figure: "abs(contribution(F, timer.time_base)) / F", printed: 29 ppm, kind: echo}
  - id: piston.t5.pressure.large.u
    source: *t5
    figure: u(p_2) / P_A
    printed: 44 ppm
    kind: echo
    tolerance: 1
    reason: &pressure The table doubles the smaller cells' rounded 22 ppm. The model takes the 45 ppm of the text.
  - id: piston.t5.pressure.large.net
    source: *t5
    figure: contribution(F, gauge.calibration) / F
    printed: 44 ppm
    kind: echo
    tolerance: 1
    reason: *pressure
  - {id: piston.t5.thermal.large.u, source: *t5, figure: u(expansion), printed: 12 ppm}
  - {id: piston.t5.thermal.large.net, source: *t5, figure: "contribution(F, dT) / F", printed: 36 ppm}
  - id: piston.t5.detector-drift.large.u
    source: *t5
    figure: contribution(L, z_lower.drift, z_upper.drift) / L
    printed: 71 ppm
    tolerance: 0.6
    reason: *drift
  - id: piston.t5.detector-drift.large.net
    source: *t5
    figure: contribution(F, z_lower.drift, z_upper.drift) / F
    printed: 71 ppm
    kind: repeat
    tolerance: 0.6
    reason: *drift
  # Table 5 leaves out the leak's scatter.
  - {id: piston.t5.combined.large, source: *t5, set: {s_leak: 0}, figure: u(F) / F, printed: 0.036 %}
  - {id: piston.t5.expanded.large, source: *t5, set: {s_leak: 0}, figure: U(F) / F, printed: 0.071 %}

  - id: piston.text.type-a-share.max
    source: Padden 2002, Abstract
    set: {s_leak: 0}
    figure: share(F, t.reproducibility)
    printed: 88 %
    erratum:
      expected: 91.3 %
      cause: paper
      reason: >-
        Table 5 gives (340 / 355.9)^2 = 91.3 % for this cell, the most of the three. 88 % is the medium cell's share.
  - {id: piston.text.pressure-ratio.large, source: "Padden 2002, Pressure Correction", figure: "5[cmH2O_20C] / P_A", printed: 0.005}
  - {id: piston.text.leakage-u.large, source: "Padden 2002, Leakage", figure: u(F_leak), printed: 0.046 mL/min}
  - id: piston.text.lowest-flow.large
    source: Padden 2002, Uncertainty Statement
    figure: u(F_leak) / sqrt((0.1[%] / 2)^2 - (1 - share(F, leak_factor)) * (u(F) / F)^2)
    printed: 80 mL/min
    erratum:
      expected: 131.5 mL/min
      cause: paper
      root: piston.text.lowest-flow.small
      material: true
      reason: >-
        U is 0.1 % at 0.04619 mL/min / sqrt(500^2 - 355.9^2) ppm = 131.5 mL/min. Taking 14.9 % of Table 2's leak as a
        rectangular half-width would give 75.9 mL/min.

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-stroke
    id: own.piston-large.stroke.F
    kind: own
    source: Worked out apart from the engine
    description: >-
      The gas under the piston at the upper detector less that at the lower, by Boyle's law, over the time. The gas
      that leaked past the piston is added.
    set: {t: 1.43 s, t_leak: 9140 s, leak_factor: 1.12, p_1: 139 Pa, p_2: 171 Pa, P_A: 98.7 kPa, T_gas: 297.4 K,
      dT: 2.6 K, z_lower: 0.013 in}
    figure: F
    printed: 7143.17097 mL/min
  - {<<: *own-stroke, id: own.piston-large.stroke.F_std, figure: F_std, printed: 6858.67966 sccm}
  - {<<: *own-stroke, id: own.piston-large.stroke.p_piston, figure: p_piston, printed: 146.252181 Pa}
