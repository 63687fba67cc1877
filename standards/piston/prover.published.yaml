# The published figures of prover.yaml, which `measurand validate` checks. They never feed the model.
format: 1

# Figures that hold for every cell.
published:
  - {id: piston.t5.reproducibility.dof, source: &t5 "Padden 2002, Table 5", figure: dof(t.reproducibility), printed: 99}
  - {id: piston.t5.reproducibility.sensitivity, source: *t5, figure: "abs(sensitivity(F, t)) * t / F", printed: 1, kind: echo}
  - {id: piston.t5.measured-diameter.sensitivity, source: *t5, figure: "sensitivity(F, D_m) * D_m / F", printed: 2}
  - {id: piston.t5.effective-diameter.sensitivity, source: *t5, figure: "sensitivity(F, D) * D / F", printed: 2}
  - {id: piston.t5.upper-detector.sensitivity, source: *t5, figure: "sensitivity(F, z_upper) * L / F", printed: 1}
  - {id: piston.t5.lower-detector.sensitivity, source: *t5, figure: "abs(sensitivity(F, z_lower)) * L / F", printed: 1}
  - {id: piston.t5.time-base.sensitivity, source: *t5, figure: "abs(sensitivity(F, t) * t + sensitivity(F, t_leak) * t_leak) / F", printed: 1, kind: echo}
  - {id: piston.t5.pressure.sensitivity, source: *t5, figure: "sensitivity(F, C_P) * C_P / F", printed: 1}
  - {id: piston.t5.thermal.sensitivity, source: *t5, figure: "sensitivity(F, expansion) * expansion / F", printed: 3}
  - {id: piston.t5.detector-drift.sensitivity, source: *t5, figure: "sensitivity(F, L) * L / F", printed: 1}

  - {id: piston.text.diameter-u, source: "Padden 2002, Measured Piston Diameter", figure: u(D_m), printed: 0.51 um}
  - {id: piston.text.time-base-u, source: "Padden 2002, Time Base", figure: u(t.time_base) / t, printed: 29 ppm}
  - {id: piston.text.thermal-variation, source: &thermal "Padden 2002, Thermal Drift", figure: sqrt(3) * u(expansion), printed: 21 ppm, kind: echo}
  - {id: piston.text.thermal-u, source: *thermal, figure: u(expansion), printed: 12 ppm}
  - {id: piston.appendix.spacing-u, source: "Padden 2002, Appendix I", figure: (1 + u(leak_factor))^(1/3) - 1, printed: 4.7 %}
  - id: piston.text.quantization
    source: Padden 2002, Timer Quantization
    case: detector-sampling
    figure: sqrt(3) * u(t.start)
    printed: 75 us
  - id: piston.text.leakage-effect
    source: Padden 2002, Leakage
    case: shared-leak
    figure: contribution(D, leak_factor) / contribution(D, gap_factor)
    printed: 5 %
    erratum:
      expected: 45.1 %
      cause: paper
      reason: >-
        14.9 % / 3 = 5 % is a fraction of the diameter's correction, 0.685 gaps. Of its uncertainty,
        0.160 / sqrt(4.5) = 0.0754 gaps, it is 0.0497 * 0.685 / 0.0754 = 45 %.
  - id: piston.text.u-shaped-divisor-squared
    source: Padden 2002, Effective Piston Diameter
    case: arcsine-divisor
    figure: (gap_half_width / u(gap_factor))^2
    printed: 4.5
    erratum:
      expected: 2.00
      cause: paper
      material: true
      reason: >-
        A U-shaped distribution of half-width a has the variance a^2 / 2. Dividing by 4.5 gives less than even
        a rectangular one's a^2 / 3. The paper's tables use 4.5, and so does the model by default.
  - id: piston.text.drift-reduction
    source: Padden 2002, Detector Drift
    figure: slit_image / (sqrt(3) * u(z_upper.drift))
    printed: 40
    kind: echo
    erratum:
      expected: 20.0
      cause: paper
      reason: >-
        Half a step in 20 would be 40:1, but Table 4 is worked with the 20:1 of the section Measurement Length
        Drift: 0.0074 in / 4.00 in / 20 = 93 ppm. The model follows the table.

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-shared-leak
    id: own.prover.shared-leak.F
    kind: own
    source: Worked out apart from the engine
    description: >-
      A stroke of the medium cell, with the gap found from the leak during the stroke.
    case: shared-leak
    set: {t: 2.87 s, t_leak: 9140 s, leak_factor: 1.12, p_1: 139 Pa, p_2: 171 Pa, P_A: 98.7 kPa, T_gas: 297.4 K,
      dT: 2.6 K, z_lower: 0.013 in}
    figure: F
    printed: 960.764560 mL/min
