# The published figures of clearance.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - id: piston.appendix.tangential-factor
    source: &appendix Padden 2002, Appendix I
    figure: touching
    printed: 0.736
    tolerance: 0.0009
    reason: The paper cuts 2.5^(-1/3) = 0.73681 short instead of rounding it.
  - id: piston.appendix.elliptical-factor
    source: *appendix
    figure: shape_factor(1)
    printed: 0.845
    erratum:
      expected: 0.737
      cause: other-model
      reason: >-
        The paper does not give its gap function. A gap of 1 + cos(2*angle) has the mean cube 2.5, and 2.5^(-1/3) =
        0.737. A gap shaped as |sin(angle)| would give 0.847. The model keeps 0.845.
  - {id: piston.appendix.lower-factor, source: *appendix, figure: lower, printed: 0.526}
  - id: piston.appendix.gap-factor
    source: *appendix
    figure: (upper + lower) / 2
    printed: 0.685
    tolerance: 0.0006
    reason: The rounded limits 0.845 and 0.526 give 0.6855, which the paper rounds down.
  - id: piston.appendix.gap-half-width
    source: *appendix
    figure: (upper - lower) / 2
    printed: 0.160
    tolerance: 0.0006
    reason: The rounded limits 0.845 and 0.526 give 0.1595, which the paper rounds up.
  - {id: piston.appendix.leakage-per-second, source: *appendix, figure: F, printed: 0.005 mL/s}
  - {id: piston.appendix.gap.min, source: *appendix, figure: lower * d_0, printed: 6 um}
  - {id: piston.appendix.gap.max, source: *appendix, figure: upper * d_0, printed: 9 um}

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-gap
    id: own.clearance.gap.shape_factor
    kind: own
    source: Worked out apart from the engine
    description: >-
      The mean cube of the gap 1 + 0.6 cos(angle) over 360 angles, and the example's gap in the paper's units.
    figure: shape_factor(0.6)
    printed: 0.865950551
  - {<<: *own-gap, id: own.clearance.gap.d_0, figure: d_0, printed: 10.6455870 um}
