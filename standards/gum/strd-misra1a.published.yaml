# The published figures of strd-misra1a.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - id: strd.misra1a.b1
    source: &source "NIST StRD, Misra1a"
    figure: B1
    printed: 2.3894212918e2
    tolerance: 2.3e-5
    reason: &digits NIST certifies more digits than double precision keeps through a fit. One part in 10^7 is asked.
  - {id: strd.misra1a.b1.u, source: *source, figure: u(B1), printed: 2.7070075241, tolerance: 2.7e-7, reason: *digits}
  - {id: strd.misra1a.b2, source: *source, figure: B2, printed: 5.5015643181e-4, tolerance: 5.5e-11, reason: *digits}
  - {id: strd.misra1a.b2.u, source: *source, figure: u(B2), printed: 7.2668688436e-6, tolerance: 7.2e-13, reason: *digits}

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-values
    id: own.strd-misra1a.values.y_at_400
    kind: own
    source: Worked out apart from the engine
    description: >-
      The curve at 400, with the certified coefficients.
    reason: The fit here meets the certified coefficients to about seven digits.
    figure: y_at_400
    printed: 47.19858
    tolerance: 5e-05
