# The published figures of iso28037-correlated-line.yaml, which `measurand validate` checks. They never feed the model.
format: 1

published:
  - id: iso28037.9.intercept
    source: &source "ISO/TS 28037:2010, clause 9, as public repositories quote it"
    figure: line.a
    printed: -0.6456
  - {id: iso28037.9.slope, source: *source, figure: line.b, printed: 2.2014}
