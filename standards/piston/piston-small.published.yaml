# The published figures of piston-small.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - {id: piston.t1.small.maximum, source: "Padden 2002, Table 1", figure: s_stroke, printed: 0.032 %, kind: echo}
  - id: piston.t2.small.leakage
    source: &t2 Padden 2002, Table 2
    figure: F_test
    printed: 0.039 mL/min
    kind: echo
    erratum:
      expected: 0.050 mL/min
      cause: undecided
      reason: >-
        The text gives 0.05 mL/min, and its 0.0075 mL/min is 14.9 % of that. The paper does not say which is right; the
        model takes the larger.
  - id: piston.t2.small.correction
    source: *t2
    figure: (D - D_m) / D_m
    printed: +0.049 %
    kind: inferred
    tolerance: 0.0007
    reason: Worked back from 113 ppm, the correction is 0.0484 %; 113.3 ppm, which prints the same, gives 0.049 %.
  - {id: piston.t2.small.u, source: *t2, figure: "contribution(D, gap_factor) / D_m", printed: 53 ppm, kind: inferred}
  - {id: piston.t3.small.lower.u, source: &t3 "Padden 2002, Table 3", figure: u(z_lower.location) / L, printed: 6 ppm}
  - {id: piston.t3.small.upper.u, source: *t3, figure: u(z_upper.location) / L, printed: 11 ppm}
  - id: piston.t4.small.slit-image
    source: &t4 Padden 2002, Table 4
    figure: slit_image
    printed: 0.00079 in
    kind: inferred
    erratum:
      expected: 0.0079 in
      cause: undecided
      reason: >-
        The row's 79 ppm needs 79 ppm * 5.00 in * 20 = 0.0079 in. The extra zero is a misprint, or a fault of the
        transcription.
  - {id: piston.t4.small.variation, source: *t4, figure: drift_limit / L, printed: 79 ppm, kind: inferred}
  - id: piston.t4.small.u
    source: *t4
    figure: contribution(L, z_lower.drift, z_upper.drift) / L
    printed: 64 ppm
    tolerance: 0.6
    reason: &drift The slit image has two digits. 0.0079 in gives 64.503 ppm, a hair over the point where it rounds to 65.

  - id: piston.t5.reproducibility.small.u
    source: &t5 Padden 2002, Table 5
    figure: u(t.reproducibility) / t
    printed: 300 ppm
    kind: echo
    erratum:
      expected: 320 ppm
      cause: paper
      reason: This column exchanges the small and medium cells. Table 1 has 0.032 %, and the net column 320 ppm.
  - {id: piston.t5.reproducibility.small.net, source: *t5, figure: "abs(contribution(F, t.reproducibility)) / F", printed: 320 ppm, kind: echo}
  - {id: piston.t5.measured-diameter.small.u, source: *t5, figure: u(D_m) / D_m, printed: 55 ppm, kind: inferred}
  - {id: piston.t5.measured-diameter.small.net, source: *t5, figure: "contribution(F, D_m) / F", printed: 110 ppm, kind: inferred}
  - {id: piston.t5.effective-diameter.small.u, source: *t5, figure: "contribution(D, gap_factor) / D_m", printed: 53 ppm}
  - {id: piston.t5.effective-diameter.small.net, source: *t5, figure: "contribution(F, gap_factor) / F", printed: 107 ppm, kind: inferred}
  - id: piston.t5.upper-detector.small.u
    source: *t5
    figure: u(z_upper.location) / L
    printed: 6 ppm
    erratum: &upper
      expected: 11.2 ppm
      cause: paper
      root: piston.t5.upper-detector.small.u
      reason: Table 5 exchanges the two detectors. Table 3 gives 56 microinch / 5.00 in = 11.2 ppm for the upper one.
  - id: piston.t5.upper-detector.small.net
    source: *t5
    figure: contribution(F, z_upper.location) / F
    printed: 6 ppm
    kind: repeat
    erratum: *upper
  - id: piston.t5.lower-detector.small.u
    source: *t5
    figure: u(z_lower.location) / L
    printed: 11 ppm
    erratum: &lower
      expected: 6.2 ppm
      cause: paper
      root: piston.t5.upper-detector.small.u
      reason: Table 5 exchanges the two detectors. Table 3 gives 31 microinch / 5.00 in = 6.2 ppm for the lower one.
  - id: piston.t5.lower-detector.small.net
    source: *t5
    figure: abs(contribution(F, z_lower.location)) / F
    printed: 11 ppm
    kind: repeat
    erratum: *lower
  - {id: piston.t5.time-base.small.u, source: *t5, figure: u(t.time_base) / t, printed: 29 ppm}
  - {id: piston.t5.time-base.small.net, source: *t5, figure: "abs(contribution(F, timer.time_base)) / F", printed: 29 ppm, kind: echo}
  - {id: piston.t5.pressure.small.u, source: *t5, figure: u(p_2) / P_A, printed: 22 ppm, kind: echo}
  - {id: piston.t5.pressure.small.net, source: *t5, figure: "contribution(F, gauge.calibration) / F", printed: 22 ppm, kind: echo}
  - {id: piston.t5.thermal.small.u, source: *t5, figure: u(expansion), printed: 12 ppm}
  - {id: piston.t5.thermal.small.net, source: *t5, figure: "contribution(F, dT) / F", printed: 36 ppm}
  - id: piston.t5.detector-drift.small.u
    source: *t5
    figure: contribution(L, z_lower.drift, z_upper.drift) / L
    printed: 64 ppm
    tolerance: 0.6
    reason: *drift
  - id: piston.t5.detector-drift.small.net
    source: *t5
    figure: contribution(F, z_lower.drift, z_upper.drift) / F
    printed: 64 ppm
    kind: repeat
    tolerance: 0.6
    reason: *drift
  # Table 5 leaves out the leak's scatter.
  - {id: piston.t5.combined.small, source: *t5, set: {s_leak: 0}, figure: u(F) / F, printed: 0.036 %}
  - {id: piston.t5.expanded.small, source: *t5, set: {s_leak: 0}, figure: U(F) / F, printed: 0.073 %}

  - {id: piston.text.expanded.max, source: "Padden 2002, Abstract", figure: U(F) / F, printed: 0.073 %}
  - id: piston.text.type-a-share.min
    source: Padden 2002, Abstract
    set: {s_leak: 0}
    figure: share(F, t.reproducibility)
    printed: 75 %
    tolerance: 2.2
    reason: The abstract gives a round three quarters for (320 / 364.4)^2 = 77.1 %.
  - {id: piston.text.leakage-u.small, source: "Padden 2002, Leakage", figure: u(F_leak), printed: 0.0075 mL/min}
  - id: piston.text.lowest-flow.small
    source: Padden 2002, Uncertainty Statement
    figure: u(F_leak) / sqrt((0.1[%] / 2)^2 - (1 - share(F, leak_factor)) * (u(F) / F)^2)
    printed: 10 mL/min
    erratum:
      expected: 21.8 mL/min
      cause: paper
      material: true
      reason: >-
        U is 0.1 % at 0.00745 mL/min / sqrt(500^2 - 364.4^2) ppm = 21.8 mL/min. Taking 14.9 % of Table 2's leak as a
        rectangular half-width would give 9.8 mL/min.

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-stroke
    id: own.piston-small.stroke.F
    kind: own
    source: Worked out apart from the engine
    description: >-
      The gas under the piston at the upper detector less that at the lower, by Boyle's law, over the time. The gas
      that leaked past the piston is added.
    set: {t: 7.31 s, t_leak: 9140 s, leak_factor: 1.12, p_1: 139 Pa, p_2: 171 Pa, P_A: 98.7 kPa, T_gas: 297.4 K,
      dT: 2.6 K, z_lower: 0.013 in}
    figure: F
    printed: 70.0011295 mL/min
  - {<<: *own-stroke, id: own.piston-small.stroke.F_std, figure: F_std, printed: 67.2131922 sccm}
  - {<<: *own-stroke, id: own.piston-small.stroke.p_piston, figure: p_piston, printed: 146.252181 Pa}
