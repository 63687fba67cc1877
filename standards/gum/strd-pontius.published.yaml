# The published figures of strd-pontius.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - id: strd.pontius.b0
    source: &source "NIST StRD, Pontius"
    figure: B0
    printed: 0.673565789473684e-3
    tolerance: 6.7e-11
    reason: &digits NIST certifies more digits than double precision keeps through a fit. One part in 10^7 is asked.
  - {id: strd.pontius.b0.u, source: *source, figure: u(B0), printed: 0.107938612033077e-3, tolerance: 1.0e-11, reason: *digits}
  - {id: strd.pontius.b1, source: *source, figure: B1, printed: 0.732059160401003e-6, tolerance: 7.3e-14, reason: *digits}
  - {id: strd.pontius.b1.u, source: *source, figure: u(B1), printed: 0.157817399981659e-9, tolerance: 1.5e-17, reason: *digits}
  - {id: strd.pontius.b2, source: *source, figure: B2, printed: -0.316081871345029e-14, tolerance: 3.1e-22, reason: *digits}
  - {id: strd.pontius.b2.u, source: *source, figure: u(B2), printed: 0.486652849992036e-16, tolerance: 4.8e-24, reason: *digits}

  # Own checks, at made-up readings that are not symmetric. tests/standards/by_hand writes the rest.
  - &own-values
    id: own.strd-pontius.values.load
    kind: own
    source: Worked out apart from the engine
    description: >-
      The smaller root of the quadratic, with the certified coefficients.
    reason: The fit here meets the certified coefficients to about seven digits.
    figure: load
    printed: 2066534
    tolerance: 2
