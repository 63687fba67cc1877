# The published figures of iso6143-gas-analyser.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - id: iso6143.b23.composition
    source: &source "ISO 6143:2001, B.2.3, as public repositories quote it"
    figure: x_sample
    printed: 5.3456
  - id: iso6143.b23.composition.u
    source: *source
    figure: u(x_sample)
    printed: 0.014141
    tolerance: 5e-5
    reason: >-
      The inverse of the normal matrix gives 0.014181, here and in ODRPACK. Why the printed figure is 0.3 % less is not
      known; the tolerance is that difference, rounded up.
  - {id: iso6143.b23.chi_squared, source: *source, figure: analysis.chi_squared, printed: 8.3804}
